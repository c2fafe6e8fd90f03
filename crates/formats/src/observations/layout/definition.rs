//! A layout as its file writes it. Names in braces stand for a column's cell, or for a text from the preamble.

use super::Pattern;
use crate::observations::{Code, Sense};
use crate::table::zone;
use crate::{DateOrder, Dialect};
use climatology::{Element, Unit};
use serde::{Deserialize, Deserializer};
use std::collections::BTreeMap;
use std::str::FromStr;

/// Whoever saves the table chooses the unit, and the table does not show it.
pub(crate) const UNKNOWN_UNIT: &str = "unknown";

/// A column, or a name of the preamble, with what it has to hold.
type Conditions = BTreeMap<String, Pattern>;

/// One text, or several of which the first that fits is used.
#[derive(Debug, Default, Deserialize)]
#[serde(from = "OneOrMore")]
pub(crate) struct Texts(pub(crate) Vec<String>);

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a text in quotes, or a list of them")]
enum OneOrMore {
    One(String),
    More(Vec<String>),
}

impl From<OneOrMore> for Texts {
    fn from(texts: OneOrMore) -> Self {
        match texts {
            OneOrMore::One(text) => Self(vec![text]),
            OneOrMore::More(texts) => Self(texts),
        }
    }
}

/// Such as a unit or an element, by its name.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Named<T>(pub(crate) T);

impl<'de, T: FromStr<Err: std::fmt::Display>> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map(Self).map_err(serde::de::Error::custom)
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Definition {
    #[serde(default)]
    pub(crate) name: String,
    #[serde(default)]
    pub(crate) title: String,
    #[serde(default)]
    pub(crate) documentation: String,
    /// Shown with every file that is read.
    pub(crate) remark: Option<String>,
    /// What it does not say is found as in a table without a layout.
    #[serde(default)]
    pub(crate) infer: bool,
    /// For every value that lists none of its own.
    #[serde(default)]
    pub(crate) missing: Vec<String>,
    /// These three for all precipitation and snow.
    #[serde(default)]
    pub(crate) trace: Vec<String>,
    #[serde(default)]
    pub(crate) zero: Vec<String>,
    #[serde(default)]
    pub(crate) accumulated: Vec<String>,
    #[serde(default)]
    pub(crate) recognise: Recognise,
    #[serde(default)]
    pub(crate) table: TableForm,
    /// Texts that the lines above the header hold.
    #[serde(default)]
    pub(crate) preamble: BTreeMap<String, Pattern>,
    #[serde(default)]
    pub(crate) station: StationFields,
    #[serde(default)]
    pub(crate) time: TimeFields,
    /// The publisher's words for periods, in lower case.
    #[serde(default)]
    pub(crate) periods: BTreeMap<String, String>,
    #[serde(default, rename = "system")]
    pub(crate) systems: Vec<System>,
    #[serde(default, rename = "value")]
    pub(crate) values: Vec<ValueColumn>,
    #[serde(default, rename = "flag")]
    pub(crate) flags: Vec<Meanings>,
    #[serde(skip)]
    pub(crate) text: String,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Recognise {
    /// The titles that the header has. A list within it is one title in several forms.
    pub(crate) columns: Vec<Texts>,
    /// What one of the first rows of data holds.
    pub(crate) cells: Conditions,
    /// The header has `columns` in their order, and no others.
    pub(crate) exact: bool,
    /// One of the lines above the header.
    pub(crate) above: Option<Pattern>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct TableForm {
    /// For a table without a header.
    pub(crate) titles: Vec<String>,
    /// The row above the header names each column's station, and rows below it add to the titles.
    pub(crate) stations_above: bool,
    /// The rows that count.
    pub(crate) only: Conditions,
    pub(crate) decimal: Option<char>,
    pub(crate) encoding: Option<String>,
    pub(crate) sheet: Option<String>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct StationFields {
    pub(crate) id: Texts,
    pub(crate) name: Texts,
    pub(crate) latitude: Texts,
    pub(crate) longitude: Texts,
    /// In metres.
    pub(crate) elevation: Texts,
    /// A line of the preamble that lists a station, with brackets named as the fields above.
    pub(crate) listed: Option<Pattern>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct TimeFields {
    pub(crate) from: Texts,
    /// In place of `from`: one title, those of a date and a time, or those of its parts from the year down.
    pub(crate) columns: Vec<String>,
    /// A date with 00:00 after it is the day.
    pub(crate) daily: bool,
    pub(crate) zone: Option<String>,
    pub(crate) before: Option<EarlierZone>,
    /// The rows that are in local time, whose zone the user has to give. An empty table means all.
    pub(crate) local: Option<Conditions>,
    pub(crate) date_order: Option<Named<DateOrder>>,
    pub(crate) century: Option<i16>,
}

/// The zone that a publisher had until some date.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct EarlierZone {
    pub(crate) date: Named<jiff::civil::Date>,
    pub(crate) zone: String,
    /// What the first row holds in the tables that had it.
    #[serde(default)]
    pub(crate) when: Conditions,
}

/// One of several sets of units in which a publisher gives the same titles.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct System {
    pub(crate) name: String,
    pub(crate) units: Vec<Named<Unit>>,
    pub(crate) scale: Option<f64>,
    /// The elements that `scale` does not apply to.
    #[serde(default)]
    pub(crate) whole: Vec<Named<Element>>,
    /// Any one of them shows it.
    pub(crate) signs: Vec<Sign>,
}

/// All of its parts have to hold. `temperature` stands for the maximum and the minimum too.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Sign {
    /// How every value of an element is written.
    pub(crate) every: BTreeMap<String, Pattern>,
    /// How at least one is.
    pub(crate) some: BTreeMap<String, Pattern>,
    /// The start of the file, as it is.
    pub(crate) text: Option<Pattern>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ValueColumn {
    pub(crate) column: Texts,
    pub(crate) element: Named<Element>,
    /// In a table with a column for each station.
    pub(crate) station: Option<String>,
    /// A unit, a name in braces that holds one, or [`UNKNOWN_UNIT`].
    pub(crate) unit: Option<String>,
    pub(crate) scale: Option<f64>,
    #[serde(default)]
    pub(crate) period: Texts,
    pub(crate) missing: Option<Vec<String>>,
    #[serde(default)]
    pub(crate) trace: Vec<String>,
    #[serde(default)]
    pub(crate) when: Conditions,
    /// Its first brackets hold the number, in a cell that holds more; or else those named `number`, and then those
    /// named `period` may hold the period.
    pub(crate) number: Option<Pattern>,
    /// What stands for `*` in the titles of its flags, if not its own title.
    pub(crate) flagged_as: Option<String>,
}

/// What the cells of a column of flags mean.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Meanings {
    /// With `*` for the title of the values.
    pub(crate) column: String,
    pub(crate) trace: Option<Pattern>,
    pub(crate) estimated: Option<Pattern>,
    /// Its brackets may hold the letter of the check that failed.
    pub(crate) suspect: Option<Pattern>,
    /// Over days, and the table does not say how many.
    pub(crate) accumulated: Option<Pattern>,
    pub(crate) missing: Option<Pattern>,
}

impl Meanings {
    /// Any letter is that of a failed check.
    pub(crate) fn of_letters() -> Self {
        Self { suspect: String::from("(.).*").try_into().ok(), ..Self::default() }
    }

    /// Each flag is written as its name.
    pub(crate) fn of_names() -> Self {
        let name = |name: &str| format!("(?i){name}").try_into().ok();
        Self { trace: name("trace"), estimated: name("estimated"), suspect: name("suspect"), ..Self::default() }
    }
}

impl Definition {
    /// Those of all its values.
    pub(crate) fn codes(&self) -> Vec<Code> {
        let lists = [
            (Sense::Missing, &self.missing),
            (Sense::Trace, &self.trace),
            (Sense::Zero, &self.zero),
            (Sense::Accumulated, &self.accumulated),
        ];
        lists
            .into_iter()
            .flat_map(|(sense, cells)| cells.iter().map(move |cell| Code { cell: cell.clone(), sense }))
            .collect()
    }

    /// The user's word, and else the layout's.
    pub(crate) fn dialect(&self, users: &Dialect) -> Dialect {
        Dialect {
            date_order: users.date_order.or(self.time.date_order.map(|order| order.0)),
            decimal: users.decimal.or(self.table.decimal),
            encoding: users.encoding.clone().or(self.table.encoding.clone()),
            sheet: users.sheet.clone().or(self.table.sheet.clone()),
            header: users.header,
            century: users.century.or(self.time.century),
        }
    }

    /// What can be checked without a table.
    pub(super) fn validate(&self) -> Result<(), String> {
        let has_a_time = !self.time.from.0.is_empty() || !self.time.columns.is_empty();
        if !self.infer && (self.values.is_empty() || !has_a_time) {
            return Err("a layout needs `from` under [time], and at least one [[value]]".into());
        }
        if self.values.is_empty() && self.recognise.columns.is_empty() && self.table.titles.is_empty() {
            return Err("a layout without a [[value]] needs `columns` under [recognise]".into());
        }
        for name in self.time.zone.iter().chain(self.time.before.as_ref().map(|before| &before.zone)) {
            zone::named(name)?;
        }
        if self.time.century.is_some_and(|century| ![1900, 2000].contains(&century)) {
            return Err("`century` is 1900 or 2000".into());
        }
        if self.table.decimal.is_some_and(|mark| !['.', ','].contains(&mark)) {
            return Err("`decimal` is \".\" or \",\"".into());
        }
        let scales = self.values.iter().map(|value| value.scale).chain(self.systems.iter().map(|system| system.scale));
        if let Some(scale) = scales.flatten().find(|scale| !(1e-9..1e9).contains(scale)) {
            return Err(format!("the scale {scale} is not a usable positive factor"));
        }
        for sign in self.systems.iter().flat_map(|system| &system.signs) {
            for name in sign.every.keys().chain(sign.some.keys()) {
                name.parse::<Element>().map_err(|cause| cause.to_string())?;
            }
        }
        if self.flags.iter().any(|flag| flag.column.is_empty()) {
            return Err("each [[flag]] needs its `column`".into());
        }
        self.values.iter().try_for_each(|value| self.validate_value(value))
    }

    fn validate_value(&self, value: &ValueColumn) -> Result<(), String> {
        let title = value.column.0.first().ok_or("each [[value]] needs its `column`")?;
        let element = value.element.0;
        let measures = |system: &System| system.units.iter().any(|unit| unit.0.measuring(element).is_ok());
        match &value.unit {
            Some(unit) if unit.contains('{') || unit == UNKNOWN_UNIT => Ok(()),
            Some(unit) => {
                let unit = unit.parse().and_then(|unit: Unit| unit.measuring(element));
                unit.map(drop).map_err(|cause| format!("the value {}: {cause}", crate::quoted(title)))
            }
            None if self.infer => Ok(()),
            None if !self.systems.is_empty() && self.systems.iter().all(measures) => Ok(()),
            None => Err(format!("the value {} needs its `unit`", crate::quoted(title))),
        }
    }
}
