//! What one message says about one station, and which values count where several say something.

use super::granule::{GranuleId, StoredGranule, Version};
use climatology::Element;
use climatology::screening::Site;
use climatology::series::{Flag, Measurement, Span, Time};

use jiff::Timestamp;
use std::collections::BTreeMap;

pub(crate) const HOUR: i64 = 3600;
pub(crate) const DAY: i64 = 24 * HOUR;

/// A [`Measurement`] without its station.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Value {
    pub(crate) element: Element,
    pub(crate) time: Time,
    pub(crate) span: Span,
    pub(crate) value: f64,
    pub(crate) flag: Option<Flag>,
}

impl From<Measurement<'_>> for Value {
    fn from(Measurement { element, time, span, value, flag, .. }: Measurement) -> Self {
        Self { element, time, span, value, flag }
    }
}

impl Value {
    pub(crate) fn at<'s>(&self, station: &'s str) -> Measurement<'s> {
        Measurement::new(station, self.time, self.element, self.value).over(self.span).flagged(self.flag)
    }

    pub(crate) fn is_daily(&self) -> bool {
        matches!(self.time, Time::Day(_))
    }

    /// In seconds since 1970. A date counts as a day in UTC.
    pub(crate) fn end(&self) -> i64 {
        match self.time {
            Time::Day(day) => (day + 1) * DAY,
            Time::Instant(instant) => instant.as_second(),
        }
    }

    pub(crate) fn start(&self) -> i64 {
        match self.span {
            Span::Seconds(seconds) => self.end() - i64::from(seconds),
            _ => self.end(),
        }
    }

    fn moment(&self) -> (i64, bool) {
        (self.end(), self.is_daily())
    }

    fn slot(&self) -> ((i64, bool), Element, Span) {
        (self.moment(), self.element, self.span)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Report {
    pub(crate) station: String,
    pub(crate) granule: GranuleId,
    pub(crate) published: Timestamp,
    /// Its bulletin's count of corrections.
    pub(crate) update: u8,
    /// Latitude and longitude.
    pub(crate) position: Option<(f64, f64)>,
    pub(crate) values: Vec<Value>,
    /// Those of the values that challenged a record when they came. The network only keeps them for the watch.
    pub(crate) sightings: Vec<contracts::Sighting>,
}

impl Report {
    /// The first and the last, in UTC.
    pub(crate) fn days(&self) -> (i64, i64) {
        let days = || self.values.iter().map(|value| value.time.utc_day());
        (days().min().unwrap_or_default(), days().max().unwrap_or_default())
    }

    pub(crate) fn is_within(&self, kilometres: f64, of: &Site) -> bool {
        let place = |(latitude, longitude)| Site { latitude, longitude, ..of.clone() };
        self.position.is_some_and(|position| of.kilometres_to(&place(position)) <= kilometres)
    }
}

/// One version of a granule, with its reports. A deletion has none.
pub(crate) struct Granule {
    pub(crate) id: GranuleId,
    /// The key under which release 0.2.0 has stored it.
    pub(crate) legacy_id: Option<GranuleId>,
    pub(crate) version: Version,
    /// The start of the hash of its data.
    pub(crate) digest: Option<String>,
    pub(crate) reports: Vec<Report>,
    /// Those that join the network. A ship or a buoy is nobody's neighbour.
    pub(crate) sites: Vec<Site>,
}

impl Granule {
    pub(crate) fn empty(id: GranuleId, version: Version) -> Self {
        Self { id, legacy_id: None, version, digest: None, reports: Vec::new(), sites: Vec::new() }
    }

    /// Those under which its earlier versions may be stored.
    pub(crate) fn keys(&self) -> impl Iterator<Item = &GranuleId> {
        std::iter::once(&self.id).chain(&self.legacy_id)
    }

    pub(crate) fn has_sightings(&self) -> bool {
        self.reports.iter().any(|report| !report.sightings.is_empty())
    }

    pub(crate) fn as_stored(&self, received: i64) -> StoredGranule {
        StoredGranule { version: self.version.clone(), digest: self.digest.clone(), received }
    }
}

/// The values of one station that count, in order of time, whatever the order of the reports.
///
/// A correction under a `data_id` of its own takes the place of the whole report for its time. Otherwise the later
/// publication counts, value by value.
pub(crate) fn current(reports: &[Report]) -> Vec<(&Report, Value)> {
    let mut in_order: Vec<&Report> = reports.iter().collect();
    in_order.sort_by_key(|report| (report.update, report.published, &report.granule));
    let mut corrected = BTreeMap::new();
    let mut latest = BTreeMap::new();
    for report in &in_order {
        for value in &report.values {
            latest.insert(value.slot(), &report.granule);
            // A period may end before the time of its report.
            if value.span == Span::Instant || value.is_daily() {
                corrected.insert(value.moment(), report.update);
            }
        }
    }
    let counts = |(report, value): &(&Report, Value)| {
        latest[&value.slot()] == &report.granule
            && corrected.get(&value.moment()).is_none_or(|&update| update <= report.update)
    };
    let all = in_order.iter().flat_map(|&report| report.values.iter().map(move |&value| (report, value)));
    let mut values: Vec<(&Report, Value)> = all.filter(counts).collect();
    values.sort_by_key(|(_, value)| value.slot());
    values
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    /// At an hour of 2026-07-21, in UTC.
    pub(crate) fn reading(hour: i64, value: f64) -> Value {
        let midnight: Timestamp = "2026-07-21T00:00:00Z".parse().unwrap();
        let time = Time::Instant(Timestamp::from_second(midnight.as_second() + hour * HOUR).unwrap());
        Value { element: Element::Temperature, time, span: Span::Instant, value, flag: None }
    }

    fn report(data_id: &str, minute: i64, update: u8, values: &[Value]) -> Report {
        Report {
            station: "a".into(),
            granule: GranuleId(data_id.into()),
            published: Timestamp::from_second(60 * minute).unwrap(),
            update,
            position: None,
            values: values.into(),
            sightings: Vec::new(),
        }
    }

    fn values_in_either_order(mut reports: Vec<Report>) -> Vec<f64> {
        let values = |reports: &[Report]| Vec::from_iter(current(reports).iter().map(|(_, value)| value.value));
        let forwards = values(&reports);
        reports.reverse();
        assert_eq!(values(&reports), forwards);
        forwards
    }

    #[test]
    fn the_later_publication_counts_value_by_value() {
        let first = report("first", 0, 0, &[reading(11, 44.0), reading(12, 54.6)]);
        assert_eq!(values_in_either_order(vec![first, report("again", 5, 0, &[reading(12, 45.6)])]), [44.0, 45.6]);
    }

    #[test]
    fn a_correction_also_takes_away_what_it_leaves_out_and_a_late_original_does_not_bring_it_back() {
        let gust = Value { element: Element::WindGust, span: Span::minutes(10), ..reading(12, 120.0) };
        let original = report("original", 9, 0, &[reading(12, 54.6), gust]);
        assert_eq!(values_in_either_order(vec![original, report("CCA", 5, 1, &[reading(12, 45.6)])]), [45.6]);
    }
}
