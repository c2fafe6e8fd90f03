//! The gauges of a table that no layout describes: long, with a column for each element, or with one for each station.

use super::codes::{self, Codes};
use super::companions::Companions;
use super::gauge::Gauge;
use super::legend::Legend;
use super::period::Rhythm;
use super::words::{Word, Wording};
use super::{titles, units};
use crate::Result;
use crate::observations::layout::Meanings;
use crate::observations::{Code, Options, Sense};
use crate::table::{Column, Table, Template, key, unit_text};
use climatology::{Element, Unit};

/// All that tells what a column holds.
pub(super) struct Clues<'c> {
    pub(super) legend: Legend,
    pub(super) companions: Companions,
    pub(super) rhythm: Rhythm,
    /// Those that a layout gives for all its values.
    pub(super) codes: Vec<Code>,
    pub(super) options: &'c Options,
}

/// A column of values, with its element and its station where the column fixes them.
struct Chosen {
    column: Column,
    element: Option<Element>,
    station: Option<String>,
}

impl Clues<'_> {
    /// Brackets that hold no unit may be a part of the name, as in "Pressure (msl)".
    fn understood(&self, column: &Column) -> Chosen {
        let unit = column.unit.as_deref();
        let is_words = |unit: &str| unit.starts_with(char::is_alphanumeric) && !unit.contains('/');
        let has_an_unknown_unit = unit.is_some_and(|unit| is_words(unit) && unit_text::whole(unit).is_none());
        if let Some(element) =
            titles::element(&column.title, None).filter(|_| has_an_unknown_unit && column.title.ends_with(')'))
        {
            let column = Column { name: column.title.clone(), unit: None, ..column.clone() };
            return Chosen { column, element: Some(element), station: None };
        }
        if let Some((station, element)) = titles::station_and_element(&column.name, unit) {
            return Chosen { column: column.clone(), element: Some(element), station: Some(station.into()) };
        }
        let is_the_value = || column.name.split('/').any(|name| key(name) == "value");
        let element = match titles::element(&column.name, unit) {
            Some(element) if self.legend.contradicts(column, element) => self.legend.element(column),
            Some(element) => Some(element),
            None if is_the_value() => self.legend.subject(),
            None => self.legend.element(column),
        };
        Chosen { column: column.clone(), element, station: None }
    }

    /// The element of a column, if it is beyond doubt.
    pub(super) fn element(&self, column: &Column) -> Option<Element> {
        self.understood(column).element
    }

    pub(super) fn is_rate(&self, column: &Column, element: Element) -> bool {
        let column = units::of_a_total(column.clone(), !self.rhythm.is_within_days());
        codes::is_an_amount(element) && units::is_rate(&column, &self.legend)
    }

    /// The mean of a day is no reading at the time of its row.
    fn is_a_days_mean(&self, column: &Column, element: Element) -> bool {
        let is_a_mean = Wording::of(&column.name).has(Word::Daily) && super::period::is_reading(element);
        is_a_mean && element != Element::SnowDepth && self.rhythm.is_within_days()
    }

    /// Where there are several, each column is a station's.
    fn as_stations(&self, columns: &[Column], element: Element) -> Vec<Chosen> {
        let chosen = |column: &Column| {
            let station = self.understood(column).station.or_else(|| (columns.len() > 1).then(|| column.name.clone()));
            Chosen { column: column.clone(), element: Some(element), station }
        };
        columns.iter().map(chosen).collect()
    }

    fn by_titles(&self, columns: &[Column]) -> Vec<Chosen> {
        let mut titled: Vec<Chosen> = columns.iter().map(|column| self.understood(column)).collect();
        titled.retain(|chosen| chosen.element.is_some());
        let has_no_element = titled.iter().all(|chosen| chosen.element.is_some_and(|one| !Element::ALL.contains(&one)));
        let a_column_for_each_station = self.companions.station.is_none() && has_no_element;
        // Rain leaves out the snow.
        let says = |chosen: &Chosen, word| Wording::of(&chosen.column.name).has(word);
        let has_all_precipitation =
            titled.iter().any(|chosen| chosen.station.is_none() && says(chosen, Word::Precipitation));
        titled.retain(|chosen| {
            let is_a_value =
                |element| !self.is_rate(&chosen.column, element) && !self.is_a_days_mean(&chosen.column, element);
            chosen.element.is_some_and(|element| self.options.wants(element) && is_a_value(element))
                && !(has_all_precipitation && says(chosen, Word::Rain))
        });
        match self.options.element {
            Some(element) if titled.is_empty() && (columns.len() == 1 || a_column_for_each_station) => {
                self.as_stations(columns, element)
            }
            _ => titled,
        }
    }

    /// `free` are the columns that say nothing of the time or the station.
    pub(super) fn gauges(&self, table: &Table, free: &[Column]) -> Result<Vec<Gauge>> {
        let named: Vec<Column> =
            self.options.value.iter().map(|name| table.required(&[name])).collect::<Result<_>>()?;
        if self.companions.element.is_some() {
            let columns = if named.is_empty() { Vec::from_iter(table.optional(&["value"])?) } else { named };
            return Ok(columns.iter().flat_map(|column| self.of_a_long_table(table, column)).collect());
        }
        let chosen = match self.options.element {
            _ if named.is_empty() => self.by_titles(free),
            Some(element) => self.as_stations(&named, element),
            None => named.iter().map(|column| self.understood(column)).collect(),
        };
        let is_wanted = |element: &Element| self.options.wants(*element);
        let gauge = |Chosen { column, element, station }| {
            let gauge = self.gauge(table, column, element.filter(is_wanted)?);
            Some(Gauge { is_one_of_many: station.is_some(), station, ..gauge })
        };
        // If a column that the user names is not understood, none is read.
        Ok(chosen.into_iter().map(gauge).collect::<Option<_>>().unwrap_or_default())
    }

    /// A unit in the title is that of the elements which it can measure.
    fn of_a_long_table(&self, table: &Table, column: &Column) -> Vec<Gauge> {
        let gauge = |element: Element| {
            let is_foreign = |unit: &&str| unit.parse().is_ok_and(|unit: Unit| unit.measuring(element).is_err());
            let unit = column.unit.as_deref().filter(|unit| !is_foreign(unit)).map(str::to_owned);
            Gauge { is_one_of_many: true, ..self.gauge(table, Column { unit, ..column.clone() }, element) }
        };
        Element::in_files().filter(|&element| self.options.wants(element)).map(gauge).collect()
    }

    /// With all that the file says about the column.
    pub(super) fn gauge(&self, table: &Table, column: Column, element: Element) -> Gauge {
        let column = units::of_a_total(self.understood(&column).column, !self.rhythm.is_within_days());
        let (basis, doubt) = units::infer(&column, element, &self.legend, self.options);
        let mut gauge = Gauge::new(column.clone(), element, basis);
        gauge.doubt = doubt;
        let has_fractions =
            || table.sample().any(|row| gauge.number_in(&row).is_some_and(|number| number.fract() != 0.0));
        if basis.scale != 1.0 && self.options.scale.is_none() && column.unit.is_none() && has_fractions() {
            let reason = format!("the remarks scale it by {}, and yet it has fractions", basis.scale);
            gauge.doubt = Some(units::Doubt { reason, refuses: false, likely: None });
            gauge.basis.scale = 1.0;
        }
        gauge.unit_in_row = Template::cell(self.companions.unit_of(table, &column));
        gauge.flags.extend(self.companions.failed_check.clone().map(|column| (column, Meanings::of_letters())));
        gauge.flags.extend(self.companions.flag.clone().map(|column| (column, Meanings::of_names())));
        gauge.period.is_open = true;
        gauge.period.written = Template::cell(self.companions.period.clone());
        let by_its_entry = || Wording::of(self.legend.entry(&column)).stated_period();
        gauge.period.stated = Wording::of(&column.name).stated_period().or_else(by_its_entry);
        gauge.codes = Codes::usual();
        gauge.codes.add_all(&self.codes);
        gauge.codes.add(Sense::Missing, &self.legend.codes_for_no_value());
        gauge.codes.add(Sense::Trace, &self.legend.code_for_a_trace(&column));
        gauge.codes.two_nines = has_two_nines_for_no_value(table, &gauge);
        gauge
    }
}

/// Where 99 would be a marvel or impossible, and comes again and again.
fn has_two_nines_for_no_value(table: &Table, gauge: &Gauge) -> bool {
    let is_out_of_reach = match gauge.element {
        Element::WindGust | Element::WindSpeed => gauge.basis.unit == Unit::MetrePerSecond,
        Element::WaveHeight => true,
        _ => gauge.basis.unit == Unit::Celsius && gauge.basis.origin == crate::observations::Origin::File,
    };
    let nines = || table.sample().filter(|row| gauge.number_in(row).is_some_and(codes::is_two_nines)).count();
    is_out_of_reach && gauge.basis.scale == 1.0 && nines() > 1
}
