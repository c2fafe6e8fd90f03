//! The description of these routes, in OpenAPI 3.0, which is what clients of the standard read.

use super::parameters::{DEFAULT_LIMIT, PASSED_ON};
use super::{COLLECTION, ITEMS};
use crate::api::exports::LONGEST_PAGE;
use crate::api::openapi::comment;
use crate::api::{JSON, geojson};
use crate::problem;
use contracts::{RecordQuery, schema};
use phrasebook::{Phrase, phrase};
use serde_json::{Value, json};

pub(super) const MEDIA_TYPE: &str = "application/vnd.oai.openapi+json;version=3.0";

fn parameter(name: &str, description: String, schema: Value) -> Value {
    json!({"name": name, "in": "query", "description": description, "schema": schema, "style": "form", "explode": false})
}

/// One that `/api/v1/records` has too.
fn shared(name: &str, schema: Value) -> Value {
    let field = schema::descriptor::<RecordQuery>().get_field_by_name(name);
    parameter(name, field.map(|field| comment(&field.parent_file(), field.path())).unwrap_or_default(), schema)
}

fn filters() -> Vec<Value> {
    let text = || json!({"type": "string"});
    let lengths = [4, 6].map(|length| json!({"minItems": length, "maxItems": length}));
    let limit = json!({"type": "integer", "minimum": 1, "maximum": LONGEST_PAGE, "default": DEFAULT_LIMIT});
    let mut filters = vec![
        shared("bbox", json!({"type": "array", "oneOf": lengths, "items": {"type": "number"}})),
        parameter("datetime", phrase!("ogc-datetime").english(), text()),
        parameter("limit", phrase!("ogc-limit").english(), limit),
    ];
    filters.extend(PASSED_ON.map(|name| shared(name, text())));
    filters
}

fn operation(id: &str, summary: Phrase, media_type: &str, mut parameters: Vec<Value>) -> Value {
    parameters.push(parameter("f", phrase!("ogc-format").english(), json!({"type": "string", "enum": ["json"]})));
    let response = |description: &str, media_type: &str| json!({"description": description, "content": {media_type: {"schema": {"type": "object"}}}});
    let responses = json!({
        "200": response("Success", media_type),
        "default": response("An RFC 9457 problem document", problem::MEDIA_TYPE),
    });
    json!({"get": {"operationId": id, "summary": summary.english(), "parameters": parameters, "responses": responses}})
}

pub(super) fn describe(address: &str, title: &str) -> Value {
    let id = json!({"name": "featureId", "in": "path", "required": true, "schema": {"type": "string"}});
    let of_one = vec![id, shared("as_of", json!({"type": "string"}))];
    json!({
        "openapi": "3.0.3",
        "info": {"title": title, "version": "1", "description": phrase!("ogc-description").english()},
        "servers": [{"url": address}],
        "paths": {
            "/": operation("getLandingPage", phrase!("ogc-landing-page"), JSON, vec![]),
            "/api": operation("getDefinition", phrase!("ogc-definition"), MEDIA_TYPE, vec![]),
            "/conformance": operation("getConformance", phrase!("ogc-conformance"), JSON, vec![]),
            "/collections": operation("getCollections", phrase!("ogc-collections"), JSON, vec![]),
            COLLECTION: operation("describeCollection", phrase!("ogc-collection"), JSON, vec![]),
            ITEMS: operation("getFeatures", phrase!("ogc-items"), geojson::MEDIA_TYPE, filters()),
            format!("{ITEMS}/{{featureId}}"): operation("getFeature", phrase!("ogc-item"), geojson::MEDIA_TYPE, of_one),
        },
    })
}
