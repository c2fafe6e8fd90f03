//! OGC API - Features, Part 1 (OGC 17-069r4), with the records that are not revoked as its one collection.

mod definition;
mod parameters;

use super::{Answer, JSON, exports, geojson, not_allowed, open_to_all, preflight};
use crate::{Gateway, problem};
use actix_web::http::Method;
use actix_web::{HttpRequest, HttpResponse, web};
use contracts::{RecordId, RecordQuery};
use phrasebook::phrase;
use platform::{Error, Result, Settings};
use serde_json::{Value, json};

const COLLECTION: &str = "/collections/records";
const ITEMS: &str = "/collections/records/items";
const CONFORMS_TO: [&str; 2] = [
    "http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/core",
    "http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/geojson",
];
const CRS84: &str = "http://www.opengis.net/def/crs/OGC/1.3/CRS84";

pub(super) fn routes(config: &mut web::ServiceConfig) {
    config.service(web::resource(["/ogc", "/ogc/{path:.*}"]).to(dispatch));
}

async fn dispatch(gateway: web::Data<Gateway>, request: HttpRequest) -> HttpResponse {
    match *request.method() {
        Method::GET | Method::HEAD => match answer(&gateway, &request).await {
            Ok(answer) => answer.public(&request),
            Err(error) => open_to_all(problem::of(error)),
        },
        Method::OPTIONS => preflight(),
        _ => not_allowed("GET"),
    }
}

async fn answer(gateway: &Gateway, request: &HttpRequest) -> Result<Answer> {
    // GDAL sends the filters in its address along with every request, so all resources let them pass.
    let query = parameters::read(request.query_string())?;
    let settings = &gateway.deployment.settings;
    let steps: Vec<&str> = request.match_info().query("path").split_terminator('/').collect();
    let (media_type, document) = match steps[..] {
        [] => (JSON, landing_page(settings)),
        ["api"] => (definition::MEDIA_TYPE, definition::describe(&address(settings, ""), &settings.title)),
        ["conformance"] => (JSON, json!({"conformsTo": CONFORMS_TO})),
        ["collections"] => {
            let links = [link(settings, "self", JSON, "/collections")];
            (JSON, json!({"links": links, "collections": [collection(settings)]}))
        }
        ["collections", "records"] => (JSON, collection(settings)),
        ["collections", "records", "items"] => (geojson::MEDIA_TYPE, items(gateway, query, request).await?),
        ["collections", "records", "items", id] => (geojson::MEDIA_TYPE, item(gateway, id, query.as_of).await?),
        _ => return Err(Error::not_found(phrase!("no-such-route"))),
    };
    Ok(Answer::new(media_type, document.to_string(), None))
}

fn address(settings: &Settings, path: &str) -> String {
    format!("{}/ogc{path}", settings.public_url())
}

fn link(settings: &Settings, relation: &str, media_type: &str, path: &str) -> Value {
    json!({"rel": relation, "type": media_type, "href": address(settings, path)})
}

fn licence(settings: &Settings) -> Option<Value> {
    Some(json!({"rel": "license", "type": "text/html", "href": settings.licence_url()?, "title": settings.licence}))
}

fn landing_page(settings: &Settings) -> Value {
    let mut links = vec![
        link(settings, "self", JSON, ""),
        link(settings, "service-desc", definition::MEDIA_TYPE, "/api"),
        link(settings, "conformance", JSON, "/conformance"),
        link(settings, "data", JSON, "/collections"),
    ];
    links.extend(licence(settings));
    json!({"title": settings.title, "description": phrase!("ogc-description").english(), "links": links})
}

fn collection(settings: &Settings) -> Value {
    let whole = format!("{}/api/v1/records?format=geojson", settings.public_url());
    let mut links = vec![
        link(settings, "self", JSON, COLLECTION),
        link(settings, "items", geojson::MEDIA_TYPE, ITEMS),
        json!({"rel": "enclosure", "type": geojson::MEDIA_TYPE, "href": whole}),
    ];
    links.extend(licence(settings));
    json!({
        "id": "records",
        "title": phrase!("ogc-records-title").english(),
        "description": phrase!("ogc-records-description").english(),
        "itemType": "feature",
        "crs": [CRS84],
        "extent": {"spatial": {"bbox": [[-180, -90, 180, 90]], "crs": CRS84}},
        "links": links,
    })
}

async fn items(gateway: &Gateway, query: RecordQuery, request: &HttpRequest) -> Result<Value> {
    let settings = &gateway.deployment.settings;
    let found = exports::page(gateway, query).await?;
    let page = |relation, query: &str| {
        link(settings, relation, geojson::MEDIA_TYPE, format!("{ITEMS}?{query}").trim_end_matches('?'))
    };
    let mut links = vec![page("self", request.query_string()), link(settings, "collection", JSON, COLLECTION)];
    links.extend(found.next.map(|cursor| page("next", &parameters::with_cursor(request.query_string(), &cursor))));
    let mut document = json!({
        "type": "FeatureCollection",
        "numberMatched": found.total,
        "numberReturned": found.items.len(),
        "links": links,
    });
    document["features"] = found.items.iter().map(geojson::feature).collect();
    Ok(document)
}

async fn item(gateway: &Gateway, id: &str, as_of: String) -> Result<Value> {
    let settings = &gateway.deployment.settings;
    let wanted = RecordId { id: id.into(), as_of, ..RecordId::default() };
    let record = gateway.deployment.peers.archive("").get_record(wanted).await?.into_inner();
    if record.revoked || record.rejected {
        return Err(Error::not_found(phrase!("no-such-record")));
    }
    let mut feature = geojson::feature(&record);
    feature["links"] = json!([
        link(settings, "self", geojson::MEDIA_TYPE, &format!("{ITEMS}/{}", record.id)),
        link(settings, "collection", JSON, COLLECTION),
        {"rel": "alternate", "type": "text/html", "href": format!("{}/records/{}", settings.public_url(), record.id)},
    ]);
    Ok(feature)
}
