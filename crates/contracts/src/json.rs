//! Messages as JSON, and from the text of queries and forms.
//!
//! This differs from protobuf's canonical JSON where that is awkward for people: fields keep their own names, every
//! number is a number, what is unset is null, and an enum's value is a lower-case word.

use crate::{Invalid, Message, schema};
use base64::prelude::{BASE64_STANDARD, Engine};
use phrasebook::{Phrase, phrase};
use prost_reflect::{DynamicMessage, FieldDescriptor, Kind, MessageDescriptor, ReflectMessage, Value};
use serde_json::Value as Json;

pub fn write(message: &DynamicMessage) -> Json {
    let mut object = serde_json::Map::new();
    for field in schema::public_fields(&message.descriptor()) {
        let unset = !message.has_field(&field);
        if unset && schema::rule(&field).omit_if_unset {
            continue;
        }
        let is_null = unset && field.supports_presence();
        let json = if is_null { Json::Null } else { write_value(&field, &message.get_field(&field)) };
        object.insert(field.name().to_owned(), json);
    }
    Json::Object(object)
}

fn write_value(field: &FieldDescriptor, value: &Value) -> Json {
    match value {
        Value::Bool(flag) => (*flag).into(),
        Value::U32(number) => (*number).into(),
        Value::U64(number) => (*number).into(),
        Value::F64(number) => (*number).into(),
        Value::String(text) => text.as_str().into(),
        Value::Bytes(bytes) => BASE64_STANDARD.encode(bytes).into(),
        Value::EnumNumber(number @ 1..) => {
            field.kind().as_enum().and_then(|kind| kind.get_value(*number)).map(|v| schema::value_name(v.name())).into()
        }
        Value::Message(inner) => write(inner),
        Value::List(items) => items.iter().map(|item| write_value(field, item)).collect(),
        _ => Json::Null,
    }
}

/// How literally the types in JSON are to be taken.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Json,
    /// A server wrote it, perhaps a later release with fields that this one does not know.
    Reply,
    /// Everything was text, and lists are objects keyed by position.
    Text,
}

pub fn read(descriptor: &MessageDescriptor, json: &Json) -> Result<DynamicMessage, Invalid> {
    read_message(descriptor, json, Origin::Json)
}

/// From pairs such as `station.latitude=29.8`, `rows.0.name=…` or a repeated `members=…`. Empty values are unset.
pub fn read_pairs<'a>(
    descriptor: &MessageDescriptor,
    pairs: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Result<DynamicMessage, Invalid> {
    let mut root = Json::Object(Default::default());
    for (path, text) in pairs.into_iter().filter(|(_, text)| !text.trim().is_empty()) {
        let mut node = &mut root;
        for step in path.splitn(8, '.') {
            if !node.is_object() {
                *node = Json::Object(Default::default());
            }
            node = &mut node[step];
        }
        match node {
            Json::Array(texts) => texts.push(text.into()),
            _ => *node = vec![text].into(),
        }
    }
    read_message(descriptor, &root, Origin::Text)
}

fn read_message(descriptor: &MessageDescriptor, json: &Json, origin: Origin) -> Result<DynamicMessage, Invalid> {
    let mut message = DynamicMessage::new(descriptor.clone());
    for (name, json) in json.as_object().ok_or_else(|| Invalid::new("", phrase!("field-not-object")))? {
        let Some(field) = descriptor.get_field_by_name(name).filter(schema::is_public) else {
            if origin == Origin::Reply {
                continue;
            }
            let known = Phrase::commas(schema::public_fields(descriptor).map(|field| field.name().to_owned()));
            return Err(Invalid::new(name, phrase!("field-unknown", known)));
        };
        let item = |at: &str, json| read_value(&field, json, origin).map_err(|fault| fault.within(at));
        let value = match (field.is_list(), json, origin) {
            (_, Json::Null, _) => continue,
            (true, Json::Array(texts), Origin::Text) if field.kind().as_message().is_some() => {
                read_carried(&field, texts)
            }
            (true, Json::Array(items), _) => items
                .iter()
                .enumerate()
                .map(|(at, json)| item(&at.to_string(), json))
                .collect::<Result<_, _>>()
                .map(Value::List),
            (true, Json::Object(items), Origin::Text) => {
                items.iter().map(|(at, json)| item(at, json)).collect::<Result<_, _>>().map(Value::List)
            }
            (true, ..) => Err(Invalid::new("", phrase!("field-not-list"))),
            (false, ..) => read_value(&field, json, origin),
        };
        message.set_field(&field, value.map_err(|fault| fault.within(name))?);
    }
    Ok(message)
}

/// A list of messages that a form does not show, and carries as one text of JSON.
fn read_carried(field: &FieldDescriptor, texts: &[Json]) -> Result<Value, Invalid> {
    let [Json::String(text)] = texts else { return Err(Invalid::new("", phrase!("field-repeated"))) };
    let items: Vec<Json> = serde_json::from_str(text).map_err(|_| Invalid::new("", phrase!("field-not-list")))?;
    items.iter().map(|json| read_value(field, json, Origin::Json)).collect::<Result<_, _>>().map(Value::List)
}

fn read_value(field: &FieldDescriptor, json: &Json, origin: Origin) -> Result<Value, Invalid> {
    let json = match json {
        Json::Array(texts) if origin == Origin::Text && texts.len() == 1 => &texts[0],
        Json::Array(_) if origin == Origin::Text => return Err(Invalid::new("", phrase!("field-repeated"))),
        json => json,
    };
    let text = json.as_str().filter(|_| origin == Origin::Text).map(str::trim);
    let rule = schema::rule(field);
    let possible = |x: f64| {
        let is_in_range = rule.min.is_none_or(|min| x >= min) && rule.max.is_none_or(|max| x <= max);
        is_in_range && (field.kind() == Kind::Double || x.fract() == 0.0)
    };
    let number = match text.filter(|_| matches!(field.kind(), Kind::Double | Kind::Uint32 | Kind::Uint64)) {
        Some(text) => crate::typed::number(text, possible).map_err(|cause| Invalid::new("", cause))?,
        None => json.as_f64(),
    };
    let whole =
        || json.as_u64().or_else(|| number.filter(|x| x.fract() == 0.0 && (0.0..9e15).contains(x)).map(|x| x as u64));
    let value = match field.kind() {
        Kind::Message(inner) => return read_message(&inner, json, origin).map(Value::Message),
        Kind::Bool => {
            let flag = json.as_bool().or_else(|| text?.parse().ok());
            flag.map(Value::Bool).ok_or_else(|| phrase!("field-not-boolean"))
        }
        Kind::Double if text.is_some() => number.map(Value::F64).ok_or_else(|| phrase!("field-not-typed-number")),
        Kind::Double => number.map(Value::F64).ok_or_else(|| phrase!("field-not-number")),
        Kind::Uint32 => {
            whole().and_then(|n| n.try_into().ok()).map(Value::U32).ok_or_else(|| phrase!("field-not-whole-number"))
        }
        Kind::Uint64 => whole().map(Value::U64).ok_or_else(|| phrase!("field-not-whole-number")),
        Kind::Bytes => {
            let bytes = json.as_str().and_then(|text| BASE64_STANDARD.decode(text).ok());
            bytes.map(|bytes| Value::Bytes(bytes.into())).ok_or_else(|| phrase!("field-not-base64"))
        }
        Kind::Enum(kind) => {
            let names = || kind.values().skip(1).map(|value| (schema::value_name(value.name()), value.number()));
            let found = names().find(|(name, _)| json.as_str().is_some_and(|text| text.eq_ignore_ascii_case(name)));
            let refusal = || phrase!("field-not-among", known = Phrase::commas(names().map(|(name, _)| name)));
            found.map(|(_, number)| Value::EnumNumber(number)).ok_or_else(refusal)
        }
        _ => text.or(json.as_str()).map(|text| Value::String(text.into())).ok_or_else(|| phrase!("field-not-text")),
    };
    value.map_err(|cause| Invalid::new("", cause))
}

fn unfit(cause: impl ToString) -> Invalid {
    Invalid::new("", Phrase::diagnostic(cause))
}

pub fn of<M: Message>(message: &M) -> Json {
    write(&schema::reflect(message))
}

pub fn parse<M: Message>(json: &Json) -> Result<M, Invalid> {
    read(&schema::descriptor::<M>(), json)?.transcode_to().map_err(unfit)
}

/// As [`parse`], for a server's reply.
pub fn parse_reply<M: Message>(json: &Json) -> Result<M, Invalid> {
    read_message(&schema::descriptor::<M>(), json, Origin::Reply)?.transcode_to().map_err(unfit)
}

/// A library's result as the message that mirrors it. A field that the message lacks is an error, not a loss.
pub fn mirror<M: Message>(value: &impl serde::Serialize) -> Result<M, Invalid> {
    parse(&serde_json::to_value(value).map_err(unfit)?)
}

/// The reverse of [`mirror`].
pub fn extract<T: serde::de::DeserializeOwned>(message: &impl Message) -> Result<T, Invalid> {
    serde_json::from_value(of(message)).map_err(unfit)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Claim, Entry, NewVote, Reading};
    use serde_json::json;

    #[test]
    fn a_fault_names_its_field() {
        let fault = |json| parse::<Claim>(&json).unwrap_err().to_string();
        assert_eq!(fault(json!({"neighbours": [{}, {"value": "NaN"}]})), "neighbours.1.value: must be a finite number");
        assert!(fault(json!({"station": {"lat": 1}})).starts_with("station.lat: is not a known field"));
        assert_eq!(
            parse::<NewVote>(&json!({"choice": "aye"})).unwrap_err().cause.english(),
            "must be one of for, against, abstain"
        );
    }

    #[test]
    fn a_form_gives_the_same_message_as_json() {
        let pairs = [
            ("value", "53,9"),
            ("station.name", " A "),
            ("station.wmo_id", ""),
            ("neighbours.3.value", "−1"),
            ("synthetic", "true"),
        ];
        let typed: Claim = read_pairs(&schema::descriptor::<Claim>(), pairs).unwrap().transcode_to().unwrap();
        assert_eq!(
            Ok(&typed),
            parse(&json!({"value": 53.9, "station": {"name": "A"}, "neighbours": [{"value": -1}], "synthetic": true}))
                .as_ref()
        );
        assert_eq!(parse(&of(&typed)), Ok(typed));
    }

    #[test]
    fn a_sealed_entry_has_no_trace_of_the_other_fields() {
        assert_eq!(of(&Entry { index: 7, leaf: vec![0; 3], ..Entry::default() }), json!({"index": 7, "leaf": "AAAA"}));
    }

    #[test]
    fn a_reading_of_an_earlier_release_has_no_trace_of_the_later_fields() {
        let written = of(&Reading::default());
        assert_eq!(
            ["header", "century", "columns", "other_columns_too", "codes"].map(|field| written.get(field)),
            [None; 5]
        );
        assert_eq!(written["time"], json!([]));
    }

    #[test]
    fn no_two_calls_share_a_name() {
        assert!(schema::calls().iter().all(|call| std::ptr::eq(call, schema::call(call.method.name()).unwrap())));
    }
}
