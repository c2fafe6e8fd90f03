//! The descriptors of `proto/`, with our options read out of them.

use crate::{Message, Route, Rule};
use prost_reflect::{
    DescriptorPool, DynamicMessage, FieldDescriptor, MessageDescriptor, MethodDescriptor, ServiceDescriptor,
};
use std::collections::HashMap;
use std::sync::LazyLock;

/// A `FileDescriptorSet`, with comments.
pub const DESCRIPTORS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/descriptors.bin"));

static POOL: LazyLock<DescriptorPool> =
    LazyLock::new(|| DescriptorPool::decode(DESCRIPTORS).expect("the build wrote valid descriptors"));

static RULES: LazyLock<HashMap<String, Rule>> = LazyLock::new(|| {
    let fields = POOL.all_messages().flat_map(|message| message.fields().collect::<Vec<_>>());
    fields
        .filter_map(|field| Some((field.full_name().to_owned(), option(&field.options(), "extrema.v1.rule")?)))
        .collect()
});

static CALLS: LazyLock<Vec<Call>> = LazyLock::new(|| {
    let call = |method: MethodDescriptor| Call {
        route: option(&method.options(), "extrema.v1.route").expect("every call says who may make it"),
        path: format!("/{}/{}", method.parent_service().full_name(), method.name()),
        service: served_by(method.parent_service()),
        method,
    };
    POOL.services().flat_map(|service| service.methods().collect::<Vec<_>>()).map(call).collect()
});

fn served_by(service: &ServiceDescriptor) -> String {
    let options = service.options();
    let extension = POOL.get_extension_by_name("extrema.v1.served_by").filter(|named| options.has_extension(named));
    let stated = extension.and_then(|named| options.get_extension(&named).as_str().map(String::from));
    stated.unwrap_or_else(|| service.name().to_lowercase())
}

fn option<T: Message>(options: &DynamicMessage, name: &str) -> Option<T> {
    let extension = POOL.get_extension_by_name(name).filter(|extension| options.has_extension(extension))?;
    options.get_extension(&extension).as_message()?.transcode_to().ok()
}

/// One gRPC method.
#[derive(Debug)]
pub struct Call {
    pub method: MethodDescriptor,
    pub route: Route,
    /// As gRPC has it.
    pub path: String,
    /// The name of the service that answers it.
    pub service: String,
}

impl Call {
    /// The HTTP method and path, unless only services make the call.
    pub fn http(&self) -> Option<(&str, &str)> {
        self.route.http.split_once(' ')
    }
}

pub fn pool() -> &'static DescriptorPool {
    &POOL
}

pub fn calls() -> &'static [Call] {
    &CALLS
}

/// By its name, which is unique among all the services; underscores and case do not matter.
pub fn call(name: &str) -> Option<&'static Call> {
    let letters = |name: &str| {
        name.bytes().filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase()).collect::<Vec<u8>>()
    };
    let wanted = letters(name);
    CALLS.iter().find(|call| call.method.name().as_bytes().eq_ignore_ascii_case(&wanted))
}

/// Those that JSON, forms and the API's description have. Phrases and plots are left out, as their words are there.
pub fn public_fields(message: &MessageDescriptor) -> impl Iterator<Item = FieldDescriptor> {
    message.fields().filter(is_public)
}

pub(crate) fn is_public(field: &FieldDescriptor) -> bool {
    field.kind().as_message().is_none_or(|message| !["Phrase", "Plot"].contains(&message.name()))
}

pub fn rule(field: &FieldDescriptor) -> Rule {
    RULES.get(field.full_name()).copied().unwrap_or_default()
}

pub fn descriptor<M: Message>() -> MessageDescriptor {
    POOL.get_message_by_name(&M::full_name()).expect("the message is one of proto/")
}

pub fn reflect<M: Message>(message: &M) -> DynamicMessage {
    DynamicMessage::decode(descriptor::<M>(), &message.encode_to_vec()[..]).expect("a message decodes as itself")
}

/// The name of an enum's value, without its prefix and in lower case.
pub fn value_name(full: &str) -> String {
    full.split_once('_').map_or(full, |parts| parts.1).to_lowercase()
}
