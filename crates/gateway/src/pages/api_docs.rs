//! The REST API, to browse.

use super::layout::Page;
use super::visit::Visit;
use crate::api::openapi::{comment, roles};
use contracts::schema::{self, Call};
use maud::{Markup, html};
use platform::Result;
use presentation::table;
use prost_reflect::{FieldDescriptor, Kind, MessageDescriptor};
use std::collections::BTreeMap;

fn kind(field: &FieldDescriptor) -> Markup {
    html! {
        @if field.is_list() { "list of " }
        @match field.kind() {
            Kind::Message(inner) => a href={"#" (inner.name())} { (inner.name()) },
            Kind::Enum(values) =>
                (values.values().skip(1).map(|value| schema::value_name(value.name())).collect::<Vec<_>>().join(" | ")),
            Kind::String => "text",
            Kind::Bool => "true | false",
            Kind::Bytes => "base64",
            _ => "number",
        }
    }
}

fn fields(caption: &str, message: &MessageDescriptor) -> Markup {
    html! {
    @if message.fields().len() > 0 { (table(caption, &["Field", "Type", "Meaning"], schema::public_fields(message).map(|field| [
        html! { code { (field.name()) } @if schema::rule(&field).required { " *" } },
        html! { (kind(&field)) },
        html! { (comment(&field.parent_file(), field.path())) },
    ]))) } }
}

fn collect(message: MessageDescriptor, all: &mut BTreeMap<String, MessageDescriptor>) {
    if all.insert(message.name().into(), message.clone()).is_none() {
        schema::public_fields(&message)
            .filter_map(|field| field.kind().as_message().cloned())
            .for_each(|inner| collect(inner, all));
    }
}

pub(super) async fn page(_: &Visit) -> Result<Page> {
    let mut calls: Vec<&Call> = schema::calls().iter().filter(|call| call.http().is_some()).collect();
    calls.sort_by_key(|call| call.service != "archive");
    let mut types = BTreeMap::new();
    for call in &calls {
        collect(call.method.output(), &mut types);
        call.method
            .input()
            .fields()
            .filter_map(|field| field.kind().as_message().cloned())
            .for_each(|inner| collect(inner, &mut types));
    }
    let body = html! {
        p {
            "Reading the archive needs no account. Everything else takes a bearer token from your account page. \
             Errors are RFC 9457 problem documents. "
            a href="/openapi.json" { "The OpenAPI description" }
            " has the same content for programs."
        }
        @for group in calls.chunk_by(|a, b| a.service == b.service) {
            h2 { (group[0].method.parent_service().name()) }
            @for call in group { details.route {
                summary { code { (call.route.http) } }
                p {
                    (comment(&call.method.parent_file(), call.method.path()))
                    @if !call.route.roles.is_empty() { " For the role of " (roles(call).join(", ")) "." }
                }
                (fields(&format!("Fields of {}", call.method.name()), &call.method.input()))
                p { "Gives " a href={"#" (call.method.output().name())} { (call.method.output().name()) } "." }
            } }
        }
        h2 { "Types" }
        @for (name, message) in &types {
            details.route {
                summary { code { (name) } }
                div id=(name) { p { (comment(&message.parent_file(), message.path())) } (fields(name, message)) }
            }
        }
    };
    Ok(Page::new("The API", body))
}
