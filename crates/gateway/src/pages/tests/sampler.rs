//! Made-up messages and visitors, for the samples of views. They are the same in every run.
//!
//! Users' text is in Greek letters, so that an ASCII word on a page comes from the code. There are few such texts, and
//! so ids and organisations often match.

use crate::pages::context::{Context, Licence, Visitor};
use crate::pages::routes::Param;
use catalogue::Catalogue;
use contracts::names::CallName;
use contracts::{ElementDefinition, Message, Person, Role, schema};
use phrasebook::Phrase;
use platform::Error;
use presentation::words::RegionNames;
use prost_reflect::{DynamicMessage, FieldDescriptor, Kind, MessageDescriptor, Value};
use tonic::Code;

const TEXTS: [&str; 2] = ["Άλφα", "Βήτα"];
const ELEMENTS: [&str; 4] = ["temperature", "precipitation", "sea_level_pressure", "lightning_distance"];
/// One that the archive has defined.
const OWN_ELEMENT: &str = "x1";
const REGIONS: [&str; 5] = ["world", "ra-2", "KW", "KW@07", "x1"];
const TIMES: [&str; 3] = ["2016-07-21T12:00:00.000Z", "2016-07-21T12:30:00.000Z", "2016-07-21T18:00:00.000Z"];
const DATES: [&str; 3] = ["2016-07-21", "2016-07-21", "2019-06-18"];

/// The values of a field that holds a code, a time or a name that a page interprets.
fn codes(field: &FieldDescriptor) -> Option<&'static [&'static str]> {
    Some(match (field.parent_message().name(), field.name()) {
        ("Region", "code") => &["world", "x1"],
        ("Attribution", "organisation") => &["", "Άλφα"],
        ("Author", "person") => &TEXTS,
        ("CorrectedField", "name") => &["latitude"],
        ("Signature", "status") => &["none", "intact", "trusted"],
        ("Preview", "layouts") => &["Άλφα", "dwd"],
        ("Preview", "notes") => &["Άλφα", "Βήτα --column"],
        ("UnitUsed", "origin") => &["file", "layout", "user", "assumed"],
        ("PreviewRow", "flag") => &["", "trace", "estimated", "suspect"],
        ("Record", "source") => &["", "Άλφα", "https://example.org/source"],
        ("Notice", "link") => &["/cases"],
        ("Draft", "form") => &["", "element=temperature"],
        ("Evidence", "name") => &["Άλφα", "Βήτα1.png"],
        (_, "element") => &ELEMENTS,
        (_, "extreme") => &["highest", "lowest"],
        (_, "duration" | "period") => &["", "PT24H"],
        (_, "unit") => &["°C", "mm"],
        (_, "country") => &["KW", ""],
        (_, "region" | "regions" | "holds" | "recognised_for" | "standing_in") => &REGIONS,
        (_, "verdict") => &["consistent", "suspect", "insufficient_data"],
        (_, "strength") => &["firm", "weak", "doubtful", "improbable", "impossible"],
        (_, "medium") => &["air", "liquid"],
        (_, "svg" | "quantity") => &[""],
        ("Gap", "from" | "until") | (_, "at" | "since" | "deadline" | "embargo_until") => &TIMES,
        (_, name) if name.ends_with("_at") => &TIMES,
        (_, name) if name.ends_with("_on") || ["on", "from", "until"].contains(&name) => &DATES,
        (_, "id" | "sha256" | "record_id" | "judged_with" | "members" | "electorate" | "organisation") => &TEXTS,
        _ => return None,
    })
}

pub(crate) struct Sampler {
    state: u64,
    /// A comment can be a reply only to an earlier one, so each gets a number of its own.
    comments: u32,
}

impl Sampler {
    pub(crate) fn new(seed: usize) -> Self {
        Self { state: seed as u64, comments: 0 }
    }

    /// SplitMix64.
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed >> 32) as usize % limit
    }

    pub(crate) fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub(crate) fn flag(&mut self) -> bool {
        self.below(2) == 0
    }

    pub(crate) fn text(&mut self) -> String {
        self.one_of(&TEXTS).into()
    }

    pub(crate) fn maybe<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        (self.below(4) > 0).then(|| make(self))
    }

    /// Up to three.
    pub(crate) fn several<T>(&mut self, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(4)).map(|_| make(self)).collect()
    }

    pub(crate) fn message<M: Message>(&mut self) -> M {
        self.filled(&schema::descriptor::<M>()).transcode_to().unwrap()
    }

    pub(crate) fn messages<M: Message>(&mut self) -> Vec<M> {
        self.several(Self::message)
    }

    pub(crate) fn regions(&mut self) -> RegionNames {
        RegionNames(self.messages())
    }

    pub(crate) fn catalogue(&mut self) -> Catalogue {
        Catalogue::new([ElementDefinition {
            name: OWN_ELEMENT.into(),
            title: self.text(),
            family: self.text(),
            unit: "m".into(),
            extremes: vec!["highest".into()],
            durations: vec!["PT24H".into()],
            ..ElementDefinition::default()
        }])
    }

    /// Our own prose is filled in as an earlier release stored it: as text, with no phrase.
    fn filled(&mut self, descriptor: &MessageDescriptor) -> DynamicMessage {
        let mut message = DynamicMessage::new(descriptor.clone());
        for field in schema::public_fields(descriptor) {
            let value = if field.is_list() {
                Some(Value::List(self.several(|any| any.value(&field))))
            } else if field.supports_presence() {
                self.maybe(|any| any.value(&field))
            } else {
                Some(self.value(&field))
            };
            if let Some(value) = value {
                message.set_field(&field, value);
            }
        }
        message
    }

    fn value(&mut self, field: &FieldDescriptor) -> Value {
        match field.kind() {
            Kind::Message(inner) => Value::Message(self.filled(&inner)),
            Kind::Enum(values) => Value::EnumNumber(self.below(values.values().len()) as i32),
            Kind::Bool => Value::Bool(self.flag()),
            Kind::Double => Value::F64(self.one_of(&[-1.5, 0.0, 0.25, 29.8, 53.9])),
            Kind::Uint32 => Value::U32(self.one_of(&[0, 1, 3])),
            Kind::Uint64 => Value::U64(self.one_of(&[0, 1, 3])),
            Kind::String => Value::String(self.string(field)),
            other => other.default_value(),
        }
    }

    fn string(&mut self, field: &FieldDescriptor) -> String {
        match (field.parent_message().name(), field.name(), codes(field)) {
            ("Comment", "id", _) => {
                self.comments += 1;
                self.comments.to_string()
            }
            ("Comment", "reply_to", _) if self.flag() => (self.comments - 1).to_string(),
            (_, _, Some(codes)) => self.one_of(codes).into(),
            _ => self.one_of(&["", "", TEXTS[0], TEXTS[1]]).into(),
        }
    }

    pub(crate) fn error(&mut self) -> Error {
        let code = self.one_of(&[
            Code::InvalidArgument,
            Code::PermissionDenied,
            Code::NotFound,
            Code::FailedPrecondition,
            Code::OutOfRange,
            Code::Aborted,
            Code::ResourceExhausted,
            Code::Unavailable,
            Code::Internal,
        ]);
        Error::new(code, Phrase::verbatim(self.text()))
    }

    pub(crate) fn visitor(&mut self) -> Visitor {
        Visitor(self.maybe(|any| {
            let roles = [Role::Submitter, Role::Laboratory, Role::Member, Role::Rapporteur, Role::Admin];
            Person { roles: roles.into_iter().filter(|_| any.flag()).map(i32::from).collect(), ..any.message() }
        }))
    }

    pub(crate) fn context(&mut self) -> Context {
        let query = [
            (Param::AsOf, DATES[0]),
            (Param::At, self.one_of(&["station", "event"])),
            (Param::Done, self.one_of(CallName::ALL).as_str()),
            (Param::Draft, TEXTS[0]),
            (Param::Element, self.maybe(|any| any.one_of(&ELEMENTS)).unwrap_or(OWN_ELEMENT)),
            (Param::Template, TEXTS[0]),
        ];
        Context {
            site_title: self.text(),
            site_url: "https://example.org".into(),
            licence: self.maybe(|_| Licence { name: "CC0-1.0".into(), url: "https://example.org/licence".into() }),
            path: "/".into(),
            query: query
                .into_iter()
                .filter(|_| self.flag())
                .map(|(name, value)| (name.name().into(), value.into()))
                .collect(),
            visitor: self.visitor(),
            unread_notices: self.one_of(&[0, 1, 100]),
            ..Context::default()
        }
    }
}
