//! The OpenAPI 3.1 description, from the descriptors of `proto/`.

use super::{JSON, citations, is_public, paths, takes_query};
use crate::problem;
use contracts::names::CallName;
use contracts::schema::{self, Call};
use contracts::{Named, Role, rules};
use prost_reflect::{FieldDescriptor, FileDescriptor, Kind, MessageDescriptor};
use serde_json::{Map, Value, json};

/// The comment above a definition in its `.proto` file.
pub(crate) fn comment(file: &FileDescriptor, path: &[i32]) -> String {
    let locations = file.file_descriptor_proto().source_code_info.iter().flat_map(|info| &info.location);
    let text =
        locations.filter(|location| location.path == path).find_map(|location| location.leading_comments.as_deref());
    text.unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(crate) fn roles(call: &Call) -> Vec<&'static str> {
    call.route.roles().filter(|&role| role != Role::Service).map(Named::name).collect()
}

/// A response has every field, and a request only those that it needs.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Request,
    Response,
}

#[derive(Default)]
struct Schemas(Map<String, Value>);

impl Schemas {
    fn reference(&mut self, message: &MessageDescriptor, side: Side) -> Value {
        let name = format!("{}{}", message.name(), if side == Side::Request { "Input" } else { "" });
        if !self.0.contains_key(&name) {
            let object = self.object(message, side, "");
            self.0.insert(name.clone(), object);
        }
        json!({"$ref": format!("#/components/schemas/{name}")})
    }

    /// Without the fields that are parameters of `path`.
    fn object(&mut self, message: &MessageDescriptor, side: Side, path: &str) -> Value {
        let fields: Vec<FieldDescriptor> =
            schema::public_fields(message).filter(|field| !in_path(field, path)).collect();
        let always = |field: &&FieldDescriptor| {
            if side == Side::Request { schema::rule(field).required } else { !schema::rule(field).omit_if_unset }
        };
        let mut property = |field: &FieldDescriptor| {
            let mut shape = self.field(field, side);
            if if side == Side::Request {
                !schema::rule(field).required
            } else {
                !field.is_list() && (field.supports_presence() || field.kind().as_enum().is_some())
            } {
                shape = json!({"anyOf": [shape, {"type": "null"}]});
            }
            (field.name().to_owned(), described(shape, comment(&field.parent_file(), field.path())))
        };
        let properties: Map<String, Value> = fields.iter().map(&mut property).collect();
        let mut object = json!({"type": "object", "properties": properties, "required": fields.iter().filter(always).map(FieldDescriptor::name).collect::<Vec<_>>()});
        if side == Side::Request {
            object["additionalProperties"] = false.into();
        }
        described(object, comment(&message.parent_file(), message.path()))
    }

    fn field(&mut self, field: &FieldDescriptor, side: Side) -> Value {
        let mut shape = match field.kind() {
            Kind::Message(inner) => self.reference(&inner, side),
            Kind::Enum(kind) => {
                json!({"type": "string", "enum": kind.values().skip(1).map(|value| schema::value_name(value.name())).collect::<Vec<_>>()})
            }
            Kind::Bool => json!({"type": "boolean"}),
            Kind::Double => json!({"type": "number"}),
            Kind::Uint32 | Kind::Uint64 => json!({"type": "integer", "minimum": 0}),
            Kind::Bytes => json!({"type": "string", "contentEncoding": "base64"}),
            _ => json!({"type": "string"}),
        };
        let rule = schema::rule(field);
        let is_text = field.kind() == Kind::String;
        let longest = if rule.max_length == 0 { rules::LINE } else { rule.max_length };
        let limits = [
            ("minimum", rule.min.map(Value::from)),
            ("maximum", rule.max.map(Value::from)),
            ("maxLength", is_text.then(|| longest.into())),
            ("minLength", (is_text && rule.required).then(|| 1.into())),
        ];
        for (name, limit) in
            limits.into_iter().filter(|_| side == Side::Request).filter_map(|(name, limit)| Some((name, limit?)))
        {
            shape[name] = limit;
        }
        match (field.is_list(), side) {
            (true, Side::Request) => json!({"type": "array", "items": shape, "maxItems": rules::most_items(rule)}),
            (true, Side::Response) => json!({"type": "array", "items": shape}),
            (false, _) => shape,
        }
    }

    fn operation(&mut self, call: &Call, path: &str) -> Value {
        let input = call.method.input();
        let output = call.method.output();
        let mut parameters = Vec::new();
        for field in
            input.fields().filter(|field| in_path(field, path) || (takes_query(call) && field.kind() != Kind::Bytes))
        {
            let parameter = json!({"name": field.name(), "in": if in_path(&field, path) { "path" } else { "query" }, "required": schema::rule(&field).required, "schema": self.field(&field, Side::Request)});
            parameters.push(described(parameter, comment(&field.parent_file(), field.path())));
        }
        let binary = json!({"schema": {"type": "string", "format": "binary"}});
        let content = match (CallName::named(call.method.name()), output.name()) {
            (_, "Chunk") => {
                json!({"application/octet-stream": binary, "application/zip": binary, "image/png": binary, "image/jpeg": binary})
            }
            (_, "Text") => json!({"text/plain": {"schema": {"type": "string"}}}),
            (Some(CallName::ListRecords), _) => {
                json!({JSON: {"schema": self.reference(&output, Side::Response)}, "text/csv": {"schema": {"type": "string"}}, "application/geo+json": {"schema": {"type": "object"}}})
            }
            _ => json!({JSON: {"schema": self.reference(&output, Side::Response)}}),
        };
        let mut operation = json!({
            "operationId": call.method.name(),
            "tags": [call.method.parent_service().name()],
            "summary": comment(&call.method.parent_file(), call.method.path()),
            "responses": {(if call.route.creates { "201" } else { "200" }): {"description": "Success", "content": content}, "default": {"$ref": "#/components/responses/Problem"}},
            "security": [],
        });
        if is_public(call) && !call.method.is_server_streaming() {
            operation["responses"]["304"] = json!({"description": "If-None-Match has the present ETag"});
        }
        if !call.route.roles.is_empty() {
            (operation["security"], operation["description"]) =
                (json!([{"bearer": []}]), format!("For the role of {}.", roles(call).join(", ")).into());
            if !call.route.http.starts_with("GET") && output.name() != "Secret" {
                parameters.push(json!({"name": "Idempotency-Key", "in": "header", "schema": {"type": "string"}, "description": "A repeat with the same key and request has no further effect."}));
            }
        }
        if call.method.is_client_streaming() {
            operation["requestBody"] = json!({"required": true, "content": {"application/octet-stream": binary}});
        } else if !takes_query(call) && input.fields().any(|field| !in_path(&field, path)) {
            let shape = if path.contains('{') {
                self.object(&input, Side::Request, path)
            } else {
                self.reference(&input, Side::Request)
            };
            operation["requestBody"] = json!({"content": {JSON: {"schema": shape}}, "required": input.fields().any(|field| !in_path(&field, path) && schema::rule(&field).required)});
        }
        operation["parameters"] = parameters.into();
        operation
    }
}

fn in_path(field: &FieldDescriptor, path: &str) -> bool {
    path.contains(&format!("{{{}}}", field.name()))
}

fn described(mut shape: Value, description: String) -> Value {
    if !description.is_empty() {
        shape["description"] = description.into();
    }
    shape
}

fn citation() -> Value {
    let formats = &citations::FORMATS;
    let content: Map<String, Value> = formats.iter().map(|format| (format.media_type.into(), json!({}))).collect();
    let names = Vec::from_iter(formats.iter().map(|format| format.name));
    json!({
        "operationId": "GetCitation",
        "tags": ["Archive"],
        "summary": "Gives a record's citation, with its region and any caution.",
        "security": [],
        "parameters": [
            {"name": "id", "in": "path", "required": true, "schema": {"type": "string"}},
            {"name": "format", "in": "query", "schema": {"type": "string", "enum": names, "default": names[0]}},
        ],
        "responses": {"200": {"description": "Success", "content": content}, "default": {"$ref": "#/components/responses/Problem"}},
    })
}

pub(crate) fn describe() -> Value {
    let mut schemas = Schemas::default();
    let mut described = Map::new();
    for (path, calls) in paths() {
        let operations =
            calls.iter().filter_map(|call| Some((call.http()?.0.to_lowercase(), schemas.operation(call, path))));
        described.insert(path.into(), Value::Object(operations.collect()));
    }
    let plain = [
        ("/healthz", "GetLiveness", "Answers while the process runs.", JSON),
        ("/readyz", "GetReadiness", "Answers 200 while the process can serve, with what is away in `degraded`.", JSON),
        ("/ogc", "GetFeatures", "Gives the landing page of OGC API - Features, which /ogc/api describes.", JSON),
        ("/feed.atom", "GetFeed", "Gives the latest published verdicts as an Atom feed.", "application/atom+xml"),
    ];
    for (path, id, summary, media_type) in plain {
        let responses = json!({"200": {"description": "Success", "content": {media_type: {}}}, "default": {"$ref": "#/components/responses/Problem"}});
        described.insert(path.into(), json!({"get": {"operationId": id, "tags": ["Gateway"], "summary": summary, "security": [], "responses": responses}}));
    }
    described.insert(citations::PATH.into(), json!({"get": citation()}));
    let problem = json!({
        "type": "object",
        "required": ["type", "title", "status", "code", "detail"],
        "properties": {
            "type": {"type": "string"}, "title": {"type": "string"}, "status": {"type": "integer"}, "detail": {"type": "string"},
            "code": {"type": "string", "description": "Says which refusal it is, such as ballot-closed. Unlike the detail, it never changes."},
            "field": {"type": ["string", "null"], "description": "The path of the field at fault, such as station.latitude."},
        },
    });
    json!({
        "openapi": "3.1.0",
        "info": {"title": "Extrema", "version": "1", "description": "Weather records, from submission to a verifiable archive.", "license": {"name": "Apache-2.0", "identifier": "Apache-2.0"}},
        "paths": described,
        "components": {
            "schemas": schemas.0,
            "responses": {"Problem": {"description": "An RFC 9457 problem document", "content": {problem::MEDIA_TYPE: {"schema": problem}}}},
            "securitySchemes": {"bearer": {"type": "http", "scheme": "bearer"}},
        },
    })
}
