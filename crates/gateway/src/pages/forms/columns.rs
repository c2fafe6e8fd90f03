//! The rows in which somebody says what each column of a table is, and the reading that they amount to.
//!
//! They start from the reader's own understanding. What stays as that had it is left unsaid, since the reader knows
//! more than a row can show: a publisher's codes and flags, or the station that a title names.

use super::fields::{Extra, FieldOf};
use crate::pages::pairs::Pairs;
use climatology::Element;
use contracts::{ColumnChoice, Interpretation, Outline, OutlinedColumn, Purpose, Reading};
use phrasebook::{Phrase, phrase};
use platform::{Error, Result};
use std::collections::BTreeMap;

const ROW: &str = "_column";
/// Before an element's name. The stylesheet shows a row's other controls only for such a choice.
const VALUES_OF: &str = "values:";

fn is_titled(column: &OutlinedColumn, title: &str) -> bool {
    title.trim() == column.title.trim()
}

/// What was chosen stays so, even while a slip in another field keeps the reader from using it.
fn values<'c>(column: &'c OutlinedColumn, reading: &'c Reading) -> Option<&'c ColumnChoice> {
    reading.columns.iter().rfind(|choice| is_titled(column, &choice.title)).or(column.values.as_ref())
}

#[derive(Clone, Copy)]
pub(crate) enum Part {
    Title,
    Holds,
    Unit,
    Scale,
    Period,
}

pub(crate) struct ColumnField(String);

impl Part {
    pub(crate) fn of(self, row: usize) -> ColumnField {
        let name = match self {
            Self::Title => "title",
            Self::Holds => "holds",
            Self::Unit => "unit",
            Self::Scale => "scale",
            Self::Period => "period",
        };
        ColumnField(format!("{ROW}.{row}.{name}"))
    }
}

impl FieldOf<Interpretation> for ColumnField {
    fn name(&self) -> &str {
        &self.0
    }
}

/// In the order in which a reading lists them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TimePart {
    /// One of several that the reader has found by itself.
    Unnamed,
    Date,
    Year,
    Month,
    Day,
    Hour,
    Minute,
    Second,
}

impl TimePart {
    pub(crate) const NAMED: [Self; 7] =
        [Self::Date, Self::Year, Self::Month, Self::Day, Self::Hour, Self::Minute, Self::Second];

    /// The columns of a reading's time are the first of either list, and of the second at least three.
    const FROM_A_DATE: &[Self] = &[Self::Date, Self::Hour, Self::Minute, Self::Second];
    const FROM_A_YEAR: &[Self] = &[Self::Year, Self::Month, Self::Day, Self::Hour, Self::Minute, Self::Second];

    /// That of a column which the reading names. The first one's cells tell a year from a date.
    fn of(column: &OutlinedColumn, outline: &Outline, reading: &Reading) -> Option<Self> {
        let first =
            outline.columns.iter().find(|first| reading.time.first().is_some_and(|title| is_titled(first, title)))?;
        let has_years = reading.time.len() >= 3 && first.cells.first()?.trim_end_matches(".0").len() <= 4;
        let parts = if has_years { Self::FROM_A_YEAR } else { Self::FROM_A_DATE };
        parts.get(reading.time.iter().position(|title| is_titled(column, title))?).copied()
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Holds {
    Nothing,
    Time(TimePart),
    Station,
    /// Of the element with this name.
    Values(String),
    /// Flags or values that the reader takes in a way of its own.
    Other,
}

impl Holds {
    pub(crate) fn code(&self) -> String {
        match self {
            Self::Nothing => "".into(),
            Self::Time(TimePart::Unnamed) => "time".into(),
            Self::Time(TimePart::Date) => "date".into(),
            Self::Time(TimePart::Year) => "year".into(),
            Self::Time(TimePart::Month) => "month".into(),
            Self::Time(TimePart::Day) => "day".into(),
            Self::Time(TimePart::Hour) => "hour".into(),
            Self::Time(TimePart::Minute) => "minute".into(),
            Self::Time(TimePart::Second) => "second".into(),
            Self::Station => "station".into(),
            Self::Other => "other".into(),
            Self::Values(element) => format!("{VALUES_OF}{element}"),
        }
    }

    fn with_code(code: &str) -> Self {
        if let Some(element) = code.strip_prefix(VALUES_OF) {
            return Self::Values(element.into());
        }
        let times = TimePart::NAMED.into_iter().chain([TimePart::Unnamed]).map(Self::Time);
        times.chain([Self::Station, Self::Other]).find(|holds| holds.code() == code).unwrap_or(Self::Nothing)
    }

    /// As the reading has it, or else as the reader takes it.
    pub(crate) fn as_understood(column: &OutlinedColumn, outline: &Outline, reading: &Reading) -> Self {
        if let Some(choice) = values(column, reading) {
            let name = choice.element.parse().map_or(choice.element.as_str(), |element: Element| element.name());
            return Self::Values(name.into());
        }
        if let Some(part) = TimePart::of(column, outline, reading) {
            return Self::Time(part);
        }
        match column.purpose() {
            _ if is_titled(column, &reading.station) && !reading.station.is_empty() => Self::Station,
            Purpose::Time if outline.columns.iter().filter(|other| other.purpose() == Purpose::Time).count() == 1 => {
                Self::Time(TimePart::Date)
            }
            Purpose::Time => Self::Time(TimePart::Unnamed),
            Purpose::Station => Self::Station,
            Purpose::Other => Self::Other,
            Purpose::Unread | Purpose::Values | Purpose::Unspecified => Self::Nothing,
        }
    }
}

/// The columns that one field of a reading names.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    Time,
    Station,
    Values,
}

impl Group {
    const ALL: [Self; 3] = [Self::Time, Self::Station, Self::Values];

    /// It has the group's [fingerprint](Rows::fingerprint) where the reader has found the columns by itself.
    fn field(self) -> Extra {
        match self {
            Self::Time => Extra::FoundTime,
            Self::Station => Extra::FoundStation,
            Self::Values => Extra::FoundValues,
        }
    }

    fn lack(self) -> Phrase {
        match self {
            Self::Time => phrase!("time-column-needed"),
            Self::Station => phrase!("station-column-stays"),
            Self::Values => phrase!("column-of-values-needed"),
        }
    }

    fn is_stated_in(self, reading: &Reading) -> bool {
        match self {
            Self::Time => !reading.time.is_empty(),
            Self::Station => !reading.station.is_empty(),
            Self::Values => !reading.columns.is_empty(),
        }
    }
}

struct Row {
    number: usize,
    title: String,
    holds: Holds,
    unit: String,
    scale: String,
    period: String,
}

impl Row {
    fn group(&self) -> Option<Group> {
        match self.holds {
            Holds::Nothing => None,
            Holds::Time(_) => Some(Group::Time),
            Holds::Station => Some(Group::Station),
            Holds::Values(_) | Holds::Other => Some(Group::Values),
        }
    }

    fn fault(&self, part: Part, cause: Phrase) -> Error {
        Error::invalid(&part.of(self.number).0, cause)
    }

    fn choice(&self, element: &str) -> Result<ColumnChoice> {
        let scale = (!self.scale.is_empty()).then(|| self.scale.parse()).transpose();
        Ok(ColumnChoice {
            title: self.title.clone(),
            element: element.into(),
            unit: self.unit.clone(),
            scale: scale.map_err(|_| self.fault(Part::Scale, phrase!("field-not-typed-number")))?,
            period: self.period.clone(),
        })
    }
}

pub(crate) struct Rows(Vec<Row>);

/// Showing them.
impl Rows {
    pub(crate) fn as_understood(outline: &Outline, reading: &Reading) -> Self {
        let row = |(number, column): (usize, &OutlinedColumn)| {
            let ColumnChoice { unit, scale, period, .. } = values(column, reading).cloned().unwrap_or_default();
            let scale = scale.map(|scale| scale.to_string()).unwrap_or_default();
            let holds = Holds::as_understood(column, outline, reading);
            Row { number, title: column.title.clone(), holds, unit, scale, period }
        };
        Self(outline.columns.iter().enumerate().map(row).collect())
    }

    /// What their controls start with.
    pub(crate) fn fields(&self) -> Pairs {
        let fields = |row: &Row| {
            [
                (Part::Holds, row.holds.code()),
                (Part::Unit, row.unit.clone()),
                (Part::Scale, row.scale.clone()),
                (Part::Period, row.period.clone()),
            ]
            .map(|(part, value)| (part.of(row.number).0, value))
        };
        self.0.iter().flat_map(fields).collect()
    }

    /// The hidden fields by which a change is told.
    pub(crate) fn found(&self, reading: &Reading) -> Vec<(Extra, String)> {
        let unsaid = Group::ALL.into_iter().filter(|group| !group.is_stated_in(reading));
        unsaid.map(|group| (group.field(), self.fingerprint(group))).collect()
    }

    fn of(&self, group: Group) -> impl Iterator<Item = &Row> {
        self.0.iter().filter(move |row| row.group() == Some(group))
    }

    fn fingerprint(&self, group: Group) -> String {
        let said = |Row { number, holds, unit, scale, period, .. }: &Row| match holds {
            Holds::Values(element) => format!("{number} {element} {unit} {scale} {period}\n"),
            other => format!("{number} {}\n", other.code()),
        };
        platform::sha256(self.of(group).map(said).collect::<String>())
    }
}

/// Taking them in.
impl Rows {
    /// None for a form that has no such rows.
    pub(crate) fn as_typed(fields: &Pairs) -> Option<Self> {
        let typed: BTreeMap<&str, &str> = fields.iter().map(|(name, value)| (name.as_str(), value.trim())).collect();
        let row = |number: usize| {
            let value = |part: Part| typed.get(part.of(number).0.as_str()).copied();
            Some(Row {
                number,
                title: value(Part::Title)?.replace("\r\n", "\n"),
                holds: Holds::with_code(value(Part::Holds)?),
                unit: value(Part::Unit)?.into(),
                scale: value(Part::Scale)?.into(),
                period: value(Part::Period)?.into(),
            })
        };
        let rows: Vec<Row> = (0..).map_while(row).collect();
        (!rows.is_empty()).then_some(Self(rows))
    }

    /// Adds to what the form's other fields say.
    pub(crate) fn complete(&self, reading: &mut Reading, fields: &Pairs) -> Result<()> {
        let is_said = |group: Group| group.field().value_in(fields) != self.fingerprint(group);
        // To say nothing of a group is to leave it to the reader, which would only find the same again.
        let was_found = |group: Group| !group.field().value_in(fields).is_empty();
        let is_emptied = |&group: &Group| was_found(group) && is_said(group) && self.chosen(group).next().is_none();
        if let Some(group) = Group::ALL.into_iter().find(is_emptied) {
            return Err(Error::invalid("", group.lack()));
        }
        if is_said(Group::Time) {
            reading.time = self.time()?;
        }
        if is_said(Group::Station) {
            reading.station = self.station()?;
        }
        if is_said(Group::Values) {
            reading.columns = self.values()?;
        }
        Ok(())
    }

    fn chosen(&self, group: Group) -> impl Iterator<Item = &Row> {
        self.of(group).filter(|row| row.holds != Holds::Other)
    }

    fn time(&self) -> Result<Vec<String>> {
        let part = |row: &Row| if let Holds::Time(part) = row.holds { Some(part) } else { None };
        let mut rows: Vec<&Row> = self.of(Group::Time).collect();
        rows.sort_by_key(|row| part(row));
        let has_years = rows.len() >= 3 && part(rows[0]) == Some(TimePart::Year);
        let expected = if has_years { TimePart::FROM_A_YEAR } else { TimePart::FROM_A_DATE };
        match rows.iter().enumerate().find(|(at, row)| part(row) != expected.get(*at).copied()) {
            Some((_, row)) => Err(row.fault(Part::Holds, phrase!("time-columns-incomplete"))),
            None => Ok(rows.iter().map(|row| row.title.clone()).collect()),
        }
    }

    fn station(&self) -> Result<String> {
        match self.of(Group::Station).collect::<Vec<_>>()[..] {
            [] => Ok(String::new()),
            [only] => Ok(only.title.clone()),
            [_, second, ..] => Err(second.fault(Part::Holds, phrase!("second-station-column"))),
        }
    }

    fn values(&self) -> Result<Vec<ColumnChoice>> {
        let choice = |row: &Row| if let Holds::Values(element) = &row.holds { Some(row.choice(element)) } else { None };
        self.0.iter().filter_map(choice).collect()
    }

    /// The control that stands for a field such as `reading.columns.1.unit`.
    pub(crate) fn control_for(&self, field: &str) -> Option<String> {
        let list = Interpretation::READING.and(Reading::COLUMNS);
        let (item, name) = field.strip_prefix(list.path())?.strip_prefix('.')?.split_once('.')?;
        let part = [
            (ColumnChoice::UNIT, Part::Unit),
            (ColumnChoice::SCALE, Part::Scale),
            (ColumnChoice::PERIOD, Part::Period),
        ]
        .into_iter()
        .find_map(|(field, part)| (field.path() == name).then_some(part));
        let row = self.chosen(Group::Values).nth(item.parse().ok()?)?;
        Some(part.unwrap_or(Part::Holds).of(row.number).0)
    }
}
