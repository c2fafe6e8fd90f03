//! A case's claim, in the terms of the checks.

use catalogue::Definition;
use climatology::screening::{Claim, Site};
use climatology::series::{Time, day_number};
use climatology::{Element, Extreme, Period, Unit, When};
use contracts::{Aspect, Case, Field, Invalid, Observed, SliceQuery, Station};
use jiff::Timestamp;
use jiff::civil::Date;

/// The claim of a case, read once.
pub struct Claimed {
    pub stated: contracts::Claim,
    pub observed: Observed,
    pub station: Station,
    pub definition: Definition,
    pub extreme: Extreme,
    /// That of the observation, or the first of its month or year.
    pub(crate) first_day: Date,
}

/// A claim that is a station's reading, on a known day, of an element that series have.
#[derive(Clone, Copy)]
pub struct Measured {
    pub element: Element,
    /// That of the reading.
    pub unit: Unit,
    pub when: When,
}

/// The names by which a series may know the claim's station.
pub(crate) fn names(station: &Station) -> impl Iterator<Item = &String> {
    [&station.wmo_id, &station.wigos_id, &station.name].into_iter().filter(|name| !name.is_empty())
}

impl Claimed {
    pub fn of(case: &Case) -> Result<Self, Invalid> {
        let stated = case.claim.clone().unwrap_or_default();
        let observed = case.observed.clone().unwrap_or_default();
        Ok(Self {
            station: stated.station.clone().unwrap_or_default(),
            definition: catalogue::definition_of(&observed).field("element")?,
            extreme: observed.extreme.parse().field("extreme")?,
            first_day: observed.on.parse::<Period>().field("on")?.first_day,
            stated,
            observed,
        })
    }

    pub fn measured(&self) -> Option<Measured> {
        let stated = Some(&self.stated).filter(|claim| claim.event.is_none())?;
        Some(Measured {
            element: Element::of_readings(&stated.element)?,
            unit: stated.unit.parse().ok()?,
            when: stated.observed_at.parse().ok()?,
        })
    }

    pub(crate) fn is_a_reading_of(&self, element: Element) -> bool {
        self.measured().is_some_and(|measured| measured.element == element)
    }

    /// Not the warmest night, which the sun does not reach.
    pub(crate) fn is_of_a_days_highest_temperature(&self) -> bool {
        self.extreme == Extreme::Highest
            && (self.is_a_reading_of(Element::Temperature) || self.is_a_reading_of(Element::TemperatureMax))
    }

    /// Whether a time is within a month of the event's start, as exactly as that is stated.
    pub(crate) fn may_begin_near(&self, time: Timestamp) -> bool {
        let is_a_year_alone = self.observed.on.len() == 4;
        let days_after = Time::Instant(time).utc_day() - day_number(self.first_day);
        (-31..=if is_a_year_alone { 366 } else { 31 }).contains(&days_after)
    }

    /// The group of the findings on what the claim was observed at.
    pub fn subject(&self) -> Aspect {
        if self.stated.event.is_some() { Aspect::Event } else { Aspect::Station }
    }

    /// The station under its name.
    pub(crate) fn site(&self) -> Site {
        let Station { name, elevation_m, .. } = self.station.clone();
        let latitude = self.station.latitude();
        Site { id: name.clone(), name, latitude, longitude: self.station.longitude(), elevation: elevation_m }
    }

    pub(crate) fn at(&self, station: &str, Measured { element, when, .. }: Measured) -> Claim {
        Claim { station: station.into(), when, element, extreme: Some(self.extreme), value: self.observed.value }
    }

    /// What to ask the reference network for, if series can speak to the claim.
    pub fn slice_query(&self) -> Option<SliceQuery> {
        let measured = self.measured().filter(|_| self.definition.has_series())?;
        let identifiers = [&self.station.wmo_id, &self.station.wigos_id];
        Some(SliceQuery {
            name: self.station.name.clone(),
            identifiers: identifiers.into_iter().filter(|id| !id.is_empty()).cloned().collect(),
            latitude: self.station.latitude(),
            longitude: self.station.longitude(),
            elevation_m: self.station.elevation_m,
            element: self.at("", measured).daily_element().name().into(),
            on: measured.when.date.to_string(),
        })
    }
}
