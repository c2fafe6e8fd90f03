//! For each text that has a phrase beside it, an accessor, and the way to it from every message that holds it.

use crate::Result;
use protox::prost_reflect::{DescriptorPool, FieldDescriptor, MessageDescriptor};
use std::fmt::Write;

/// The messages that have more to word than their texts, and the visitor's method for each.
const SPECIAL: [(&str, &str); 2] = [("Figure", "figure"), ("CheckFinding", "finding")];

fn message_of(field: &FieldDescriptor) -> Option<MessageDescriptor> {
    field.kind().as_message().cloned()
}

/// The text that a field is the phrase of.
fn text_of(field: &FieldDescriptor) -> Option<FieldDescriptor> {
    message_of(field).filter(|message| message.name() == "Phrase")?;
    let name = field.name().strip_suffix(if field.is_list() { "_phrases" } else { "_phrase" })?;
    field.parent_message().get_field_by_name(name)
}

/// `above` are the messages that hold this one, so that one which holds itself ends the search.
fn has_words(message: &MessageDescriptor, above: &[MessageDescriptor]) -> bool {
    if above.contains(message) {
        return false;
    }
    let above = [above, std::slice::from_ref(message)].concat();
    SPECIAL.iter().any(|(name, _)| *name == message.name())
        || message.fields().any(|field| text_of(&field).is_some())
        || message.fields().filter_map(|field| message_of(&field)).any(|inner| has_words(&inner, &above))
}

fn upper_camel(name: &str) -> String {
    name.split('_').flat_map(|word| [word[..1].to_uppercase(), word[1..].into()]).collect()
}

fn snake(name: &str) -> String {
    let marked = name.chars().map(|c| if c.is_uppercase() { format!("_{}", c.to_lowercase()) } else { c.into() });
    marked.collect::<String>().trim_start_matches('_').into()
}

pub(crate) fn code(pool: &DescriptorPool) -> Result<String> {
    let mut code = String::new();
    let is_ours = |message: &MessageDescriptor| message.package_name() == "extrema.v1" && message.name() != "Phrase";
    for message in pool.all_messages().filter(is_ours).filter(|message| message.parent_message().is_none()) {
        let name = message.name();
        if !has_words(&message, &[]) {
            writeln!(code, "impl Worded for {name} {{}}")?;
            continue;
        }

        let mut steps = String::new();
        for field in message.fields() {
            if let Some(text) = text_of(&field) {
                writeln!(code, "impl {name} {{ {} }}", accessor(&field, text.name()))?;
            }
            writeln!(steps, "{}", step(&field))?;
        }
        for (_, method) in SPECIAL.iter().filter(|(special, _)| *special == name) {
            write!(steps, "visitor.{method}(self);")?;
        }
        writeln!(code, "impl Worded for {name} {{ fn visit(&mut self, visitor: &dyn Visitor) {{ {steps} }} }}")?;
    }
    Ok(code)
}

fn accessor(field: &FieldDescriptor, text: &str) -> String {
    let phrase = field.name();
    let (result, function) = if field.is_list() { ("Vec", "phrases_or_texts") } else { ("Option", "phrase_or_text") };
    format!(
        "/// The phrase, or else the text as an earlier release or a user wrote it.
        pub fn {phrase}(&self) -> {result}<Phrase> {{ wording::{function}(&self.{phrase}, &self.{text}) }}"
    )
}

/// What a visit does with a field.
fn step(field: &FieldDescriptor) -> String {
    let name = field.name();
    if let Some(text) = text_of(field) {
        let text = text.name();
        if field.is_list() {
            return format!("visitor.texts(&self.{name}, &mut self.{text});");
        }
        return format!("if let Some(phrase) = &self.{name} {{ visitor.text(phrase, &mut self.{text}); }}");
    }
    if !message_of(field).is_some_and(|inner| has_words(&inner, &[])) {
        return String::new();
    }

    let pattern = match field.containing_oneof().filter(|oneof| !oneof.is_synthetic()) {
        Some(oneof) => {
            let choice = format!("{}::{}", snake(field.parent_message().name()), upper_camel(oneof.name()));
            format!("if let Some({choice}::{}(part)) = &mut self.{}", upper_camel(name), oneof.name())
        }
        None if field.is_list() => format!("for part in &mut self.{name}"),
        None => format!("if let Some(part) = &mut self.{name}"),
    };
    format!("{pattern} {{ part.visit(visitor); }}")
}
