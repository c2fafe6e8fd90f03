//! The names of enums' values and of events.

use crate::Result;
use protox::prost_reflect::DescriptorPool;
use std::fmt::Write;

pub(crate) fn code(pool: &DescriptorPool) -> Result<String> {
    let mut code = String::new();
    for name in pool.all_enums().filter(|e| e.package_name() == "extrema.v1") {
        let values = name
            .values()
            .skip(1)
            .map(|value| (value.number(), value.name().split_once('_').map(|parts| parts.1.to_lowercase())));
        let values: Vec<(i32, String)> = values.map(|(number, name)| (number, name.unwrap_or_default())).collect();
        let name = name.name();
        let items = format!("const NAME: &str = {name:?}; const NAMES: &[(i32, &str)] = &{values:?};");
        writeln!(code, "impl crate::Named for {name} {{ {items} }}")?;
    }

    let envelope = pool.get_message_by_name("extrema.v1.Envelope").ok_or("no Envelope")?;
    let mut arms = String::new();
    for field in envelope.fields().filter(|field| field.containing_oneof().is_some()) {
        let name = field.kind().as_message().ok_or("an event is a message")?.name().to_owned();
        writeln!(code, "impl From<{name}> for Event {{ fn from(event: {name}) -> Self {{ Self::{name}(event) }} }}")?;
        write!(arms, "Self::{name}(_) => {name:?},")?;
    }
    writeln!(code, "impl Event {{ pub fn name(&self) -> &'static str {{ match self {{ {arms} }} }} }}")?;
    Ok(code)
}
