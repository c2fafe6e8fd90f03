//! The rules that `proto/` sets on the fields of requests.

use crate::{Invalid, Rule, schema};
use phrasebook::{Phrase, phrase};
use prost_reflect::{DynamicMessage, FieldDescriptor, Kind, ReflectMessage, Value};

/// Characters in a text without a rule of its own, which is also the most that counts as one line.
pub const LINE: u32 = 200;
pub const MAX_ITEMS: usize = 100;
/// The largest file inside a request.
pub const MAX_FILE: usize = 8 << 20;

pub fn most_items(rule: Rule) -> usize {
    if rule.max_items == 0 { MAX_ITEMS } else { rule.max_items as usize }
}

pub fn check(message: &DynamicMessage) -> Result<(), Invalid> {
    for field in schema::public_fields(&message.descriptor()) {
        check_field(message, &field).map_err(|fault| fault.within(field.name()))?;
    }
    Ok(())
}

fn check_field(message: &DynamicMessage, field: &FieldDescriptor) -> Result<(), Invalid> {
    let rule = schema::rule(field);
    let value = message.get_field(field);
    let blank = !message.has_field(field) || value.as_str().is_some_and(|text| text.trim().is_empty());
    if blank && rule.required {
        return Err(Invalid::new("", phrase!("field-required")));
    }
    if !message.has_field(field) {
        return Ok(());
    }
    let Value::List(items) = &*value else { return check_value(field, rule, &value) };
    if items.len() > most_items(rule) {
        return Err(Invalid::new("", phrase!("field-too-many-items", limit = most_items(rule))));
    }
    for (at, item) in items.iter().enumerate() {
        check_value(field, rule, item).map_err(|fault| fault.within(&at.to_string()))?;
    }
    Ok(())
}

fn fault_of_number(number: f64, rule: Rule) -> Option<Phrase> {
    if !number.is_finite() {
        return Some(phrase!("field-not-finite"));
    }
    match (rule.min, rule.max) {
        (Some(min), Some(max)) if number < min || number > max => {
            Some(phrase!("field-outside-range", number, min, max))
        }
        (Some(min), _) if number < min => Some(phrase!("field-below", number, min)),
        (_, Some(max)) if number > max => Some(phrase!("field-above", number, max)),
        _ => None,
    }
}

fn check_value(field: &FieldDescriptor, rule: Rule, value: &Value) -> Result<(), Invalid> {
    let longest = if rule.max_length == 0 { LINE } else { rule.max_length };
    let fault = match (value, field.kind()) {
        (Value::Message(inner), _) => return check(inner),
        (Value::F64(number), _) => fault_of_number(*number, rule),
        (Value::U32(number), _) => fault_of_number((*number).into(), rule),
        (Value::U64(number), _) => fault_of_number(*number as f64, rule),
        (Value::String(text), _) if text.chars().count() > longest as usize => {
            Some(phrase!("field-too-long", limit = longest))
        }
        (Value::String(text), _) => {
            let forbidden = |c: char| c.is_control() && !(longest > LINE && matches!(c, '\n' | '\r' | '\t'));
            text.contains(forbidden).then(|| phrase!("field-control-character"))
        }
        (Value::Bytes(bytes), _) if bytes.len() > MAX_FILE => {
            Some(phrase!("field-too-large", mebibytes = MAX_FILE >> 20))
        }
        (Value::EnumNumber(number), Kind::Enum(kind)) if *number == 0 || kind.get_value(*number).is_none() => {
            Some(phrase!("field-unknown-value"))
        }
        _ => None,
    };
    fault.map_or(Ok(()), |cause| Err(Invalid::new("", cause)))
}
