//! The reports of SYNOP, METAR and BUFR, held back until their corrections are known.

use climatology::Element;
use climatology::series::{Flag, Measurement, Span, Time};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::collections::btree_map::{BTreeMap, Entry};

/// A [`Measurement`] without its station.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Value {
    pub(super) time: Time,
    pub(super) element: Element,
    pub(super) value: f64,
    pub(super) span: Span,
    pub(super) flag: Option<Flag>,
}

impl Value {
    pub(super) fn new(time: Time, element: Element, value: f64, span: Span) -> Self {
        Self { time, element, value, span, flag: None }
    }

    pub(super) fn trace(time: Time, span: Span) -> Self {
        Self { flag: Some(Flag::Trace), ..Self::new(time, Element::Precipitation, 0.0, span) }
    }

    pub(super) fn at<'s>(&self, station: &'s str) -> Measurement<'s> {
        Measurement::new(station, self.time, self.element, self.value).over(self.span).flagged(self.flag)
    }

    fn replaces(&self, other: &Self) -> bool {
        (self.time, self.element, self.span) == (other.time, other.element, other.span)
    }
}

pub(super) struct Report {
    pub(super) station: String,
    pub(super) time: Time,
    /// 0 for the original, and higher for each correction.
    pub(super) version: u8,
    pub(super) values: Vec<Value>,
}

/// For sorting. A date counts as its first moment.
pub(super) fn seconds(time: Time) -> i64 {
    match time {
        Time::Day(day) => day * 86_400,
        Time::Instant(instant) => instant.as_second(),
    }
}

/// The latest version of each station's report at each time.
#[derive(Default)]
pub(super) struct Bulletins(BTreeMap<(i64, bool, String), Report>);

impl Bulletins {
    pub(super) fn put(&mut self, report: Report) {
        let daily = matches!(report.time, Time::Day(_));
        let key = (seconds(report.time), daily, report.station.clone());
        let known = match self.0.entry(key) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                place.insert(report);
                return;
            }
        };
        match report.version.cmp(&known.version) {
            Ordering::Less => {}
            Ordering::Greater => *known = report,
            // The same report again, or another kind of report for the same hour.
            Ordering::Equal => {
                known.values.retain(|old| !report.values.iter().any(|new| new.replaces(old)));
                known.values.extend(report.values);
            }
        }
    }

    pub(super) fn merge(&mut self, later: Self) {
        if self.0.is_empty() {
            *self = later;
            return;
        }
        for report in later.0.into_values() {
            self.put(report);
        }
    }

    pub(super) fn emit(self, sink: &mut dyn FnMut(Measurement)) {
        // A special METAR and the routine one after it both give the peak wind.
        let mut peaks = BTreeSet::new();
        for mut report in self.0.into_values() {
            report.values.sort_by_key(|value| value.element);
            for value in &report.values {
                let is_a_peak = value.element == Element::WindGust && value.span == Span::Instant;
                if !is_a_peak || peaks.insert((report.station.clone(), seconds(value.time), value.value.to_bits())) {
                    sink(value.at(&report.station));
                }
            }
        }
    }
}
