//! The names of a form's fields.

use crate::pages::pairs::{Pairs, first};
use contracts::names::Field;
use contracts::{Message, json};
use phrasebook::Phrase;
use serde_json::Value;

/// What a form for the request `R` can have.
pub(crate) trait FieldOf<R> {
    fn name(&self) -> &str;
}

impl<R, V> FieldOf<R> for Field<R, V> {
    fn name(&self) -> &str {
        self.path()
    }
}

/// A field that is about the form, and no part of the request.
#[derive(Clone, Copy)]
pub(crate) enum Extra {
    Call,
    /// The call of a second button.
    Instead,
    /// The form's name on its page.
    Form,
    Csrf,
    IdempotencyKey,
    /// The page to go on to.
    Then,
    /// That of the times which are typed without an offset.
    Zone,
    /// In the form for signing in again, the whole form that was sent.
    Kept,
    Draft,
    DraftRevision,
    /// A file that is attached to the case before the form's own call is made.
    Attachment,
    AttachmentKind,
    AttachmentIsRestricted,
    /// These three stand for the columns of a table as the reader has found them by itself.
    FoundTime,
    FoundStation,
    FoundValues,
}

impl Extra {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Call => "_call",
            Self::Instead => "_instead",
            Self::Form => "_form",
            Self::Csrf => "_csrf",
            Self::IdempotencyKey => "_key",
            Self::Then => "_then",
            Self::Zone => "_zone",
            Self::Kept => "_kept",
            Self::Draft => "_draft",
            Self::DraftRevision => "_based_on",
            Self::Attachment => "_attachment",
            Self::AttachmentKind => "_kind",
            Self::AttachmentIsRestricted => "_restricted",
            Self::FoundTime => "_found_time",
            Self::FoundStation => "_found_station",
            Self::FoundValues => "_found_values",
        }
    }

    pub(crate) fn is_one(name: &str) -> bool {
        name.starts_with('_')
    }

    /// Empty if the form lacks it.
    pub(crate) fn value_in(self, fields: &Pairs) -> &str {
        first(fields, self.as_str())
    }
}

impl<R> FieldOf<R> for Extra {
    fn name(&self) -> &str {
        self.as_str()
    }
}

/// A form has a hundred rows for a track, each with a place alone. It carries any other track whole, as one field.
fn needs_carrying(track: &[Value]) -> bool {
    track.len() > contracts::rules::MAX_ITEMS || track.iter().any(|fix| !fix["time"].is_null())
}

/// How many fixes the text of a field has, if it is a track that is carried whole.
pub(crate) fn carried_fixes(name: &str, text: &str) -> Option<usize> {
    name.ends_with(".track").then(|| serde_json::from_str::<Vec<Value>>(text).ok()).flatten().map(|fixes| fixes.len())
}

fn flatten(name: String, value: &Value, fields: &mut Pairs) {
    match value {
        Value::Object(entries) => {
            entries.iter().for_each(|(key, value)| flatten(format!("{name}.{key}"), value, fields))
        }
        Value::Array(items) if name.ends_with(".track") && needs_carrying(items) => {
            fields.push((name, value.to_string()))
        }
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(at, item)| flatten(format!("{name}.{at}"), item, fields))
        }
        Value::String(text) => fields.push((name, text.clone())),
        Value::Null => {}
        other => fields.push((name, other.to_string())),
    }
}

/// A message as the fields of a form.
pub(crate) fn fields_of(message: &impl Message) -> Pairs {
    let mut fields = Pairs::new();
    flatten(String::new(), &json::of(message), &mut fields);
    fields.into_iter().map(|(name, value)| (name.trim_start_matches('.').into(), value)).collect()
}

/// "Station name" for `claim.station.name`, where no control gives the field a label. One that no request has goes by
/// the name that it was sent with.
pub(crate) fn label_of(field: &str) -> Phrase {
    let steps = field.split('.').filter(|step| *step != "claim" && step.parse::<u32>().is_err());
    let name = steps.collect::<Vec<_>>().join(".");
    Phrase::named("request-field", &name).unwrap_or_else(|| Phrase::verbatim(name))
}

#[cfg(test)]
mod tests {
    use contracts::schema;
    use prost_reflect::MessageDescriptor;
    use std::collections::BTreeSet;

    fn gather(message: &MessageDescriptor, prefix: &str, names: &mut BTreeSet<String>) {
        // A draft's handover is never typed.
        for field in schema::public_fields(message).filter(|field| field.name() != "handover") {
            let step = if field.name() == "claim" { "" } else { field.name() };
            let name = format!("{prefix}-{step}").replace('_', "-").trim_matches('-').to_owned();
            if let Some(inner) = field.kind().as_message() {
                gather(inner, &name, names);
            }
            names.extend(contracts::present::<String>(name));
        }
    }

    #[test]
    fn every_field_that_a_form_can_send_has_a_label() {
        let mut names = BTreeSet::new();
        for call in schema::calls().iter().filter(|call| call.http().is_some_and(|(method, _)| method != "GET")) {
            gather(&call.method.input(), "", &mut names);
        }
        let labelled: BTreeSet<String> = phrasebook::family("request-field").into_iter().map(String::from).collect();
        assert_eq!(Vec::from_iter(names.symmetric_difference(&labelled)), [""; 0]);
    }
}
