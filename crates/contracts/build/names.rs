//! The names of calls and fields, as items of Rust. `src/names.rs` says what they are for.

use crate::Result;
use protox::prost_reflect::{DescriptorPool, MessageDescriptor, MethodDescriptor};
use std::collections::BTreeSet;
use std::fmt::Write;

fn calls(methods: &[MethodDescriptor]) -> Result<String> {
    let (mut variants, mut all, mut arms, mut types) = (String::new(), String::new(), String::new(), String::new());
    for method in methods {
        let (name, request, reply) = (method.name(), method.input(), method.output());
        let (request, reply) = (request.name(), reply.name());
        write!(variants, "{name},")?;
        write!(all, "Self::{name},")?;
        write!(arms, "Self::{name} => {name:?},")?;
        writeln!(
            types,
            "pub struct {name};
            impl super::TypedCall for {name} {{
                const NAME: super::CallName = super::CallName::{name};
                type Request = crate::{request};
                type Reply = crate::{reply};
            }}"
        )?;
    }
    Ok(format!(
        "#[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum CallName {{ {variants} }}
        impl CallName {{
            pub const ALL: &[Self] = &[{all}];
            pub fn as_str(self) -> &'static str {{ match self {{ {arms} }} }}
        }}
        pub mod calls {{ {types} }}\n"
    ))
}

/// Those of the requests, and of every message within them. A phrase is never typed, and so has none.
fn fields(mut pending: Vec<MessageDescriptor>) -> Result<String> {
    let mut code = String::new();
    let mut done = BTreeSet::new();
    while let Some(message) = pending.pop() {
        let owner = message.name();
        if !done.insert(owner.to_owned()) {
            continue;
        }
        for field in message.fields() {
            let inner = field.kind().as_message().cloned();
            let item = match &inner {
                Some(inner) if inner.name() == "Phrase" => continue,
                Some(inner) => format!("crate::{}", inner.name()),
                None => "()".into(),
            };
            let value = if field.is_list() { format!("List<{item}>") } else { item };
            let (name, constant) = (field.name(), field.name().to_uppercase());
            writeln!(
                code,
                "impl crate::{owner} {{ pub const {constant}: Field<Self, {value}> = Field::new({name:?}); }}"
            )?;
            pending.extend(inner);
        }
    }
    Ok(code)
}

pub(crate) fn code(pool: &DescriptorPool) -> Result<String> {
    let methods: Vec<_> = pool.services().flat_map(|service| service.methods().collect::<Vec<_>>()).collect();
    Ok(calls(&methods)? + &fields(methods.iter().map(MethodDescriptor::input).collect())?)
}
