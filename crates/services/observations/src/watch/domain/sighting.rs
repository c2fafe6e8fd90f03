//! A sighting is a reported value that beats a record, equals one or comes near one.

use super::original::Original;
use crate::network::domain::report::Value;
use climatology::screening::Site;
use climatology::series::{Span, Time, date_of};
use climatology::{Duration, Element, Extreme};
use contracts::ids::{RecordId, RegionCode};
use jiff::Timestamp;
use jiff::civil::Date;

/// What a value competes as.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Measure {
    /// As records are ranked: the highest daily maximum is the highest temperature.
    pub(crate) element: Element,
    pub(crate) extreme: Extreme,
    /// That of a total.
    pub(crate) duration: Option<Duration>,
}

/// What narrows the category of a record.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Qualifier {
    Tornado,
    Below750Metres,
    Above750Metres,
    /// One that a report says nothing about.
    Other(String),
}

impl Qualifier {
    /// A high pressure at sea level is ranked apart if it was reduced from far above it.
    pub(super) fn of_elevation(metres: f64) -> Self {
        if metres > 750.0 { Self::Above750Metres } else { Self::Below750Metres }
    }
}

/// A record that stands in a region.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct StandingRecord {
    pub(crate) id: RecordId,
    /// With its month, for a monthly record.
    pub(crate) region: RegionCode,
    pub(crate) duration: Option<Duration>,
    pub(crate) qualifier: Option<Qualifier>,
    pub(crate) value: f64,
    pub(crate) station_name: String,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Challenge {
    pub(crate) record: StandingRecord,
    /// How far the value is beyond the record. It is negative if the value falls short.
    pub(crate) excess: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct ReportingStation {
    pub(crate) site: Site,
    /// That in whose outline it lies.
    pub(crate) country: Option<RegionCode>,
    pub(crate) wmo_id: Option<String>,
    pub(crate) wigos_id: Option<String>,
    /// It is a ship or a buoy.
    pub(crate) at_sea: bool,
}

/// A value that a station reported, with the records that it challenges.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Sighting {
    pub(crate) measure: Measure,
    pub(crate) station: ReportingStation,
    /// As it was reported, with the implied span if it has no `period`.
    pub(crate) reported: Value,
    /// The length of time that the report says it covers.
    pub(crate) period: Option<Span>,
    /// The station's day, by mean solar time.
    pub(crate) day: Date,
    pub(crate) challenges: Vec<Challenge>,
    /// `None` until its data have been stored.
    pub(crate) original: Option<Original>,
}

pub(super) fn period_of(value: &Value) -> Option<Span> {
    matches!(value.span, Span::Seconds(_)).then_some(value.span)
}

impl Sighting {
    /// More extreme is larger.
    pub(super) fn score(&self) -> f64 {
        self.measure.extreme.sign() * self.reported.value
    }

    pub(super) fn is_of(&self, value: &Value) -> bool {
        let own = &self.reported;
        (own.element, own.time, own.value) == (value.element, value.time, value.value)
            && self.period == period_of(value)
    }

    /// That of a reading, if its date in UTC is the station's day.
    pub(super) fn instant_on_its_day(&self) -> Option<Timestamp> {
        let Value { time: time @ Time::Instant(instant), span: Span::Instant, .. } = self.reported else { return None };
        (date_of(time.utc_day()) == self.day).then_some(instant)
    }

    /// Those whose record it beats or equals. If there is none, those whose record it comes near.
    pub(crate) fn regions(&self) -> Vec<RegionCode> {
        let beats_any = self.challenges.iter().any(|challenge| challenge.excess >= 0.0);
        let foremost = self.challenges.iter().filter(|challenge| challenge.excess >= 0.0 || !beats_any);
        let mut regions: Vec<RegionCode> = foremost.map(|challenge| challenge.record.region.clone()).collect();
        regions.dedup();
        regions
    }

    pub(crate) fn is_synthetic(&self) -> bool {
        self.original.as_ref().is_some_and(|original| original.synthetic)
    }
}
