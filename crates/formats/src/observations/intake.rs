//! Where a reader puts what it finds in one file.

use super::account::{Account, Origin, Station, UnitUsed};
use super::bulletins::{Bulletins, Report};
use super::unnamed::Extent;
use crate::{Result, Source, quoted};
use climatology::series::{Measurement, Span, Time};
use climatology::{Element, Unit};
use std::collections::{BTreeMap, BTreeSet};

const MAX_NOTES: usize = 100;
/// Of a station's identifier or name, in bytes. Findings and plots repeat them.
const LONGEST_NAME: usize = 1000;
/// Positions further apart, in degrees, are not one station's, corrected or moved across an airfield.
const UNDER_WAY: f64 = 0.25;

/// The cause, if a text cannot be a station's identifier or name.
pub(crate) fn too_long_for_a_station(text: &str) -> Option<String> {
    (text.len() > LONGEST_NAME)
        .then(|| format!("the station {} is longer than the limit of {LONGEST_NAME} bytes", quoted(text)))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Everything,
    /// Only values whose period goes without saying.
    SelfEvident,
    /// Everything, to be counted: no report is held back for its corrections.
    AsItComes,
}

pub(super) struct Intake<'a> {
    wanted: Wanted,
    sink: &'a mut dyn FnMut(Measurement),
    bulletins: &'a mut Bulletins,
    pub(super) account: Account,
    /// The file in a zip that is being read, for the notes.
    pub(super) member: Option<String>,
    pub(super) extents: Vec<Extent>,
    stations: BTreeMap<String, Station>,
    under_way: BTreeSet<String>,
    /// Those of the account. A table can have a column for each of thousands of stations.
    units_by_column: BTreeMap<Option<String>, Vec<UnitUsed>>,
    over_several_days: u64,
    short_totals: u64,
    further_notes: u64,
    /// Why the file is refused once it has been read.
    refusal: Option<String>,
    pub(super) reports: u64,
}

impl<'a> Intake<'a> {
    pub(super) fn new(
        source: &Source,
        wanted: Wanted,
        sink: &'a mut dyn FnMut(Measurement),
        bulletins: &'a mut Bulletins,
    ) -> Self {
        let account = Account {
            file: source.name().into(),
            format: "",
            columns: Vec::new(),
            notes: Vec::new(),
            layouts: Vec::new(),
            units: Vec::new(),
            stations: Vec::new(),
            passed_over: BTreeSet::new(),
        };
        Self {
            wanted,
            sink,
            bulletins,
            account,
            member: None,
            extents: Vec::new(),
            stations: BTreeMap::new(),
            under_way: BTreeSet::new(),
            units_by_column: BTreeMap::new(),
            over_several_days: 0,
            short_totals: 0,
            further_notes: 0,
            refusal: None,
            reports: 0,
        }
    }

    fn admits(&mut self, station: &str) -> bool {
        let Some(cause) = too_long_for_a_station(station) else { return true };
        self.refusal.get_or_insert(cause);
        false
    }

    pub(super) fn put(&mut self, measurement: Measurement) {
        if !self.admits(measurement.station) {
            return;
        }
        let part_of_a_day = matches!(measurement.time, Time::Day(_)) && self.leaves_out_as_a_short_total(&measurement);
        if !part_of_a_day && !self.leaves_out_for_its_length(&measurement) {
            (self.sink)(measurement);
        }
    }

    /// For a format that may give totals over several periods at one time.
    pub(super) fn put_among_totals(&mut self, measurement: Measurement) {
        if !self.leaves_out_as_a_short_total(&measurement) {
            self.put(measurement);
        }
    }

    /// For a format in which a later report may correct this one.
    pub(super) fn put_report(&mut self, mut report: Report) {
        if !self.admits(&report.station) {
            return;
        }
        let Report { station, values, .. } = &mut report;
        self.reports += 1;
        if self.wanted == Wanted::AsItComes {
            for value in values {
                (self.sink)(value.at(station));
            }
            return;
        }
        values.retain(|value| {
            let measurement = value.at(station);
            !self.leaves_out_as_a_short_total(&measurement) && !self.leaves_out_for_its_length(&measurement)
        });
        self.bulletins.put(report);
    }

    fn leaves_out_for_its_length(&mut self, measurement: &Measurement) -> bool {
        let left_out = self.wanted == Wanted::SelfEvident && measurement.covers_several_days();
        self.over_several_days += u64::from(left_out);
        left_out
    }

    fn leaves_out_as_a_short_total(&mut self, measurement: &Measurement) -> bool {
        let left_out = self.wanted == Wanted::SelfEvident
            && measurement.element == Element::Precipitation
            && measurement.span != Span::DAY
            && !measurement.covers_several_days();
        self.short_totals += u64::from(left_out);
        left_out
    }

    /// For what may go wrong line after line. The first hundred are kept.
    pub(super) fn note_fault(&mut self, text: impl AsRef<str>) {
        if self.account.notes.len() < MAX_NOTES {
            self.note(text);
        } else {
            self.further_notes += 1;
        }
    }

    pub(super) fn note(&mut self, text: impl AsRef<str>) {
        let place = self.member.as_ref().map(|member| format!("{member}: ")).unwrap_or_default();
        self.account.notes.push(format!("{place}{}", text.as_ref()));
    }

    pub(super) fn used(&mut self, unit: UnitUsed) {
        let of_its_column = self.units_by_column.entry(unit.column.clone()).or_default();
        if !of_its_column.contains(&unit) {
            of_its_column.push(unit.clone());
            self.account.units.push(unit);
        }
    }

    /// A unit that the format's standard fixes, or lets the file state.
    pub(super) fn used_standard(&mut self, element: Element, unit: Unit) {
        self.used(UnitUsed { element, column: None, unit, scale: 1.0, origin: Origin::File });
    }

    /// What is impossible, such as a code for "unknown", is dropped.
    pub(super) fn describe(&mut self, mut station: Station) {
        if !self.admits(&station.id) || !self.admits(&station.name) {
            return;
        }
        station.position = station.position.filter(|(north, east)| north.abs() <= 90.0 && east.abs() <= 180.0);
        station.elevation = station.elevation.filter(|metres| (-500.0..9000.0).contains(metres));
        if station.name.is_empty() && station.position.is_none() {
            return;
        }
        if let Some(known) = self.stations.get(&station.id) {
            let apart = |(a, b): ((f64, f64), (f64, f64))| (a.0 - b.0).hypot(a.1 - b.1) > UNDER_WAY;
            if known.position.zip(station.position).is_some_and(apart) {
                self.under_way.insert(station.id.clone());
            }
            station.position = known.position.or(station.position);
            station.elevation = known.elevation.or(station.elevation);
        }
        self.stations.insert(station.id.clone(), station);
    }

    pub(super) fn finish(mut self, source: &Source) -> Result<(Account, Vec<Extent>)> {
        if let Some(cause) = self.refusal {
            return Err(source.error(cause));
        }
        self.member = None;
        if self.account.units.is_empty() {
            self.note("it holds no value of an element that is read");
        }
        let counts = [
            (self.further_notes, "more faults are not listed"),
            (self.over_several_days, "value(s) over several days are left out; --details gives them"),
            (self.short_totals, "precipitation total(s) over less than a day are left out; --details gives them"),
            (self.under_way.len() as u64, "station(s) move, and so have no position"),
        ];
        for (count, what) in counts.into_iter().filter(|(count, _)| *count > 0) {
            self.note(format!("{count} {what}"));
        }
        for mut station in self.stations.into_values() {
            if self.under_way.contains(&station.id) {
                station.position = None;
            }
            self.account.stations.push(station);
        }
        Ok((self.account, self.extents))
    }
}
