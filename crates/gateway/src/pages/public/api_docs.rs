//! The REST API, to browse. The comments and names of `proto/` are its own description, and are marked as English.

use crate::api::openapi::{comment, roles};
use crate::pages::prelude::*;
use contracts::RecordQuery;
use contracts::schema::{self, Call};
use prost_reflect::{FieldDescriptor, Kind, MessageDescriptor};
use std::collections::BTreeMap;

pub(crate) struct ApiView {
    /// Those of one service are together, and the archive's come first.
    calls: Vec<&'static Call>,
    /// By their names.
    types: BTreeMap<String, MessageDescriptor>,
}

fn parts(message: &MessageDescriptor) -> Vec<MessageDescriptor> {
    schema::public_fields(message).filter_map(|field| field.kind().as_message().cloned()).collect()
}

impl ApiView {
    fn of_the_schema() -> Self {
        let mut calls: Vec<&Call> = schema::calls().iter().filter(|call| call.http().is_some()).collect();
        calls.sort_by_key(|call| call.service != "archive");
        let mut pending: Vec<_> = calls.iter().map(|call| call.method.output()).collect();
        pending.extend(calls.iter().flat_map(|call| parts(&call.method.input())));
        let mut types = BTreeMap::new();
        while let Some(message) = pending.pop() {
            if types.insert(message.name().into(), message.clone()).is_none() {
                pending.extend(parts(&message));
            }
        }
        Self { calls, types }
    }
}

pub(crate) async fn load(_: &Visit) -> Result<ApiView> {
    Ok(ApiView::of_the_schema())
}

fn english(text: impl maud::Render) -> Markup {
    html! { span lang="en" { (text) } }
}

fn link(message: &MessageDescriptor) -> Markup {
    html! { a href={ "#" (message.name()) } lang="en" { (message.name()) } }
}

fn kind(field: &FieldDescriptor) -> Markup {
    let kind = match field.kind() {
        Kind::Message(inner) => link(&inner),
        Kind::Enum(values) => english(
            values.values().skip(1).map(|value| schema::value_name(value.name())).collect::<Vec<_>>().join(" | "),
        ),
        Kind::Bool => english("true | false"),
        Kind::Bytes => english("base64"),
        Kind::String => html! { (phrase!("page-api-text")) },
        _ => html! { (phrase!("page-api-number")) },
    };
    if field.is_list() { markup!("page-api-list", kind) } else { kind }
}

fn fields(caption: Phrase, message: &MessageDescriptor) -> Markup {
    let row = |field: FieldDescriptor| {
        [
            html! { code { (field.name()) } @if schema::rule(&field).required { " *" } },
            kind(&field),
            english(comment(&field.parent_file(), field.path())),
        ]
    };
    let columns = [Text(phrase!("page-api-field")), Text(phrase!("page-api-type")), Text(phrase!("page-api-meaning"))];
    let rows: Vec<_> = schema::public_fields(message).map(row).collect();
    html! { @if !rows.is_empty() { (table(caption, &columns, rows)) } }
}

fn route(call: &Call) -> Markup {
    let method = &call.method;
    html! {
        details.route {
            summary { code { (call.route.http) } }
            p {
                (english(comment(&method.parent_file(), method.path())))
                @if !call.route.roles.is_empty() {
                    " " (markup!("page-api-roles", roles = english(roles(call).join(", "))))
                }
            }
            (fields(phrase!("page-api-fields-of", call = method.name()), &method.input()))
            p { (markup!("page-api-gives", reply = link(&method.output()))) }
        }
    }
}

fn examples(context: &Context) -> Markup {
    let search = |query: &str| format!("{}?{query}", Route::ApiRecords);
    let examples = [
        (phrase!("page-api-example-world"), search("holds=world")),
        (phrase!("page-api-example-country"), search("q=kuwait&unit=%C2%B0F,mph,in")),
        (phrase!("page-api-example-box"), search("bbox=-10,35,30,60&from=2000&to=2020&format=geojson")),
        (phrase!("page-api-example-past"), search("holds=world&element=temperature&as_of=2010-01-01")),
        (phrase!("page-api-example-all"), search("format=csv")),
        (phrase!("page-api-example-verdicts"), Route::ApiVerdicts.to_string()),
        (phrase!("page-api-example-ogc"), Route::Ogc.to_string()),
    ];
    let citation = html! { code { (Route::Citation(ID)) "?format=bibtex" } };
    html! {
        h2 { (phrase!("page-api-examples")) }
        @for (purpose, address) in examples {
            p.source { (purpose) br; a href=(address) { code { (context.site_url) (address) } } }
        }
        @let others = html! { code { "ris" } ", " code { "csl" } };
        p.source { (markup!("page-api-example-citation", citation, others)) }
    }
}

impl View for ApiView {
    #[cfg(test)]
    const SAMPLES: usize = 1;

    fn render(&self, context: &Context) -> Page {
        let openapi = html! { a href=(Route::OpenApi) { (phrase!("page-api-openapi")) } };
        let body = html! {
            p { (markup!("page-api-introduction", openapi)) }
            (examples(context))
            h2 { (phrase!("page-api-parameters")) }
            (fields(phrase!("page-api-parameters"), &schema::descriptor::<RecordQuery>()))
            @for group in self.calls.chunk_by(|a, b| a.service == b.service) {
                h2 lang="en" { (group[0].method.parent_service().name()) }
                @for call in group { (route(call)) }
            }
            h2 { (phrase!("page-api-types")) }
            @for (name, message) in &self.types {
                details.route {
                    summary { code { (name) } }
                    div id=(name) {
                        p lang="en" { (comment(&message.parent_file(), message.path())) }
                        (fields(Phrase::verbatim(name), message))
                    }
                }
            }
        };
        Page::new(phrase!("page-api-title"), body)
    }

    #[cfg(test)]
    fn sample(_: &mut Sampler) -> Self {
        Self::of_the_schema()
    }
}
