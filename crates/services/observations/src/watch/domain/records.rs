//! The standing records, and which of them a value challenges.

use super::sighting::{Challenge, Measure, Qualifier, ReportingStation, Sighting, StandingRecord, period_of};
use crate::network::domain::report::Value;
use climatology::metadata::country_at;
use climatology::region::{self, Scope};
use climatology::screening::Site;
use climatology::series::{Span, alias, date_of};
use climatology::{Duration, Element, Extreme};
use contracts::ids::RegionCode;
use std::collections::HashMap;

/// Those that stations report.
pub(crate) const WATCHED: [Element; 7] = [
    Element::Temperature,
    Element::TemperatureMax,
    Element::TemperatureMin,
    Element::Precipitation,
    Element::WindGust,
    Element::SeaLevelPressure,
    Element::WaveHeight,
];

/// How far short of a record a value may fall, since a calibration can move it that much.
fn margin(element: Element, record: f64) -> f64 {
    match element {
        Element::Temperature | Element::TemperatureMax | Element::TemperatureMin => 1.0,
        Element::SeaLevelPressure => 2.0,
        _ => 0.05 * record.abs(),
    }
}

/// The directions in which a value can be a record. The coldest day and the warmest night need a whole day.
fn extremes(value: &Value) -> &'static [Extreme] {
    let is_a_whole_day = value.span == Span::DAY;
    match value.element {
        Element::TemperatureMax if !is_a_whole_day => &[Extreme::Highest],
        Element::TemperatureMin if !is_a_whole_day => &[Extreme::Lowest],
        Element::Precipitation | Element::WindGust | Element::WaveHeight => &[Extreme::Highest],
        _ => &[Extreme::Highest, Extreme::Lowest],
    }
}

/// That of a total. What falls in six hours also falls in twelve.
fn duration(value: &Value) -> Option<Duration> {
    let is_a_total = value.element == Element::Precipitation;
    value.span.to_string().parse().ok().filter(|_| is_a_total)
}

/// A report does not say whether a gust was a cyclone's, so it competes either way. A tornado's is a radar's.
fn competes(record: &StandingRecord, value: &Value, site: &Site) -> bool {
    let is_long_enough = |own: Duration| record.duration.is_some_and(|other| own.hours() <= other.hours());
    let fits_the_qualifier = match &record.qualifier {
        Some(Qualifier::Tornado) => false,
        Some(side @ (Qualifier::Below750Metres | Qualifier::Above750Metres)) => {
            site.elevation.is_none_or(|metres| Qualifier::of_elevation(metres) == *side)
        }
        Some(Qualifier::Other(_)) | None => true,
    };
    fits_the_qualifier && (value.element != Element::Precipitation || duration(value).is_some_and(is_long_enough))
}

fn station(site: &Site, country: Option<&str>, at_sea: bool) -> ReportingStation {
    let is_wigos = site.id.starts_with("0-") && site.id.split('-').count() == 4;
    ReportingStation {
        site: Site { name: super::name(site).into(), ..site.clone() },
        country: country.map(RegionCode::from),
        wmo_id: alias(&site.id).filter(|_| is_wigos && !at_sea),
        wigos_id: is_wigos.then(|| site.id.clone()),
        at_sea,
    }
}

/// By element and extreme, and then by region.
#[derive(Default)]
pub(crate) struct StandingRecords(HashMap<(Element, Extreme), HashMap<RegionCode, Vec<StandingRecord>>>);

impl StandingRecords {
    pub(crate) fn add(&mut self, element: Element, extreme: Extreme, record: StandingRecord) {
        let in_its_region = self.0.entry((element, extreme)).or_default().entry(record.region.clone()).or_default();
        // Equal records stand together, and one of them will do.
        if in_its_region.iter().all(|known| (known.duration, &known.qualifier) != (record.duration, &record.qualifier))
        {
            in_its_region.push(record);
        }
    }

    fn challenges(&self, value: &Value, extreme: Extreme, site: &Site, scopes: &[RegionCode]) -> Vec<Challenge> {
        let Some(by_region) = self.0.get(&(value.element.ranked_as(extreme), extreme)) else { return Vec::new() };
        let mut challenges = Vec::new();
        for record in scopes.iter().filter_map(|scope| by_region.get(scope)).flatten() {
            let excess = (extreme.sign() * (value.value - record.value) * 1e6).round() / 1e6 + 0.0;
            if excess >= -margin(value.element, record.value) && competes(record, value, site) {
                challenges.push(Challenge { record: record.clone(), excess });
            }
        }
        challenges
    }

    /// Those among one station's values. They lack their original.
    pub(crate) fn sightings(&self, site: &Site, at_sea: bool, values: &[Value]) -> Vec<Sighting> {
        let country = country_at(site.latitude, site.longitude).filter(|_| !at_sea);
        let regions = region::containing(country.unwrap_or_default(), site.latitude, site.longitude);
        let mut by_month = HashMap::new();
        let mut sightings = Vec::new();
        for value in values {
            let day = date_of(site.day_of(&value.at(&site.id)));
            let scopes = by_month.entry(day.month()).or_insert_with(|| {
                let monthly = regions.iter().filter_map(|region| Scope::in_month_of(region, &day.to_string()));
                let codes = regions.iter().cloned().chain(monthly.map(|scope| scope.to_string()));
                codes.map(RegionCode::from).collect::<Vec<_>>()
            });
            for &extreme in extremes(value) {
                let challenges = self.challenges(value, extreme, site, scopes);
                if challenges.is_empty() {
                    continue;
                }
                let period = period_of(value);
                let span = period.unwrap_or(Span::implied(value.element, value.time));
                sightings.push(Sighting {
                    measure: Measure { element: value.element.ranked_as(extreme), extreme, duration: duration(value) },
                    station: station(site, country, at_sea),
                    reported: Value { span, flag: None, ..*value },
                    period,
                    day,
                    challenges,
                    original: None,
                });
            }
        }
        sightings
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::network::domain::report::tests::reading;

    pub(crate) fn in_kuwait() -> Site {
        let id = "0-20000-0-99001".into();
        Site { id, name: "Synthetic".into(), latitude: 29.8, longitude: 47.35, elevation: Some(120.0) }
    }

    /// Each line has an element, an extreme, a duration, a qualifier, a value and a region.
    fn standing(lines: &[&str]) -> StandingRecords {
        let mut records = StandingRecords::default();
        for line in lines {
            let [element, extreme, duration, qualifier, value, region] =
                line.split(',').collect::<Vec<_>>().try_into().unwrap();
            let record = StandingRecord {
                id: "a".into(),
                region: region.into(),
                duration: duration.parse().ok(),
                qualifier: contracts::present(qualifier.into()),
                value: value.parse().unwrap(),
                station_name: "Synthetic".into(),
            };
            records.add(element.parse().unwrap(), extreme.parse().unwrap(), record);
        }
        records
    }

    pub(crate) fn sighted(value: Value) -> Sighting {
        standing(&["temperature,highest,,,53.9,ra-2"]).sightings(&in_kuwait(), false, &[value]).remove(0)
    }

    fn challenged(records: &[&str], value: Value) -> Vec<(String, f64)> {
        let sightings = standing(records).sightings(&in_kuwait(), false, &[value]);
        sightings
            .into_iter()
            .flat_map(|one| one.challenges)
            .map(|challenge| (challenge.record.region.into(), challenge.excess))
            .collect()
    }

    #[test]
    fn a_value_challenges_the_records_of_its_own_regions_and_month_up_to_the_margin() {
        let records = [
            "temperature,highest,,,56.7,world",
            "temperature,highest,,,55.6,eastern-hemisphere",
            "temperature,highest,,,53.9,ra-2",
            "temperature,highest,,,48.8,ra-6",
            "temperature,highest,,,54.6,KW@07",
            "temperature,highest,,,35,KW@01",
        ];
        let expected = [("eastern-hemisphere".into(), -1.0), ("ra-2".into(), 0.7), ("KW@07".into(), 0.0)];
        assert_eq!(challenged(&records, reading(12, 54.6)), expected);
        assert_eq!(challenged(&records, reading(12, 52.8)), []);
    }

    #[test]
    fn a_value_competes_only_where_its_period_and_its_station_let_it() {
        let of = |element, span, value| Value { element, span, ..reading(12, value) };
        let rain = ["precipitation,highest,PT1H,,305,world", "precipitation,highest,PT12H,,1144,world"];
        assert_eq!(challenged(&rain, of(Element::Precipitation, Span::hours(6), 1150.0)), [("world".into(), 6.0)]);
        assert_eq!(challenged(&rain, of(Element::Precipitation, Span::DAY, 1150.0)), []);
        assert_eq!(challenged(&rain, of(Element::Precipitation, Span::Unstated, 1150.0)), []);

        let nights = ["temperature_min,highest,,,41,KW"];
        assert_eq!(challenged(&nights, of(Element::TemperatureMin, Span::hours(1), 45.0)), []);
        assert_eq!(challenged(&nights, of(Element::TemperatureMin, Span::DAY, 42.0)), [("KW".into(), 1.0)]);

        let highs = [
            "sea_level_pressure,highest,,below-750-m,1083,world",
            "sea_level_pressure,highest,,above-750-m,1089,world",
        ];
        assert_eq!(challenged(&highs, of(Element::SeaLevelPressure, Span::Instant, 1090.0)), [("world".into(), 7.0)]);
    }
}
