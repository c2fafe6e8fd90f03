//! The weather situation that a submitter states: checked for plausibility, and left to the committee to interpret.

use crate::{Element, Finding, stated};
use phrasebook::{Phrase, phrase};
use serde::Deserialize;

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Situation {
    pub pressure_hpa: Option<f64>,
    pub wind_speed: Option<f64>,
    pub relative_humidity: Option<f64>,
    pub dew_point: Option<f64>,
    pub height_500_hpa: Option<f64>,
}

/// Above the highest dew points that have been reported, on the shores of the Gulf.
const HIGHEST_DEW_POINT: f64 = 37.0;

pub fn check(situation: &Situation, element: Element, value: f64) -> Vec<Finding> {
    let temperature = element.is_temperature().then_some(value);
    // Magnus' formula, with the constants of WMO-No. 8.
    let vapour = |t: f64| (17.62 * t / (243.12 + t)).exp();
    let warm = temperature.filter(|&t| t > HIGHEST_DEW_POINT);
    let most_humid = warm.map_or(100.0, |t| 100.0 * vapour(HIGHEST_DEW_POINT) / vapour(t));
    let fastest = if element == Element::WindGust { value } else { 90.0 };
    let (lowest_500, highest_500) = match temperature {
        Some(40.0..) => (5600.0, 6100.0),
        Some(..-40.0) => (4500.0, 5700.0),
        _ => (4500.0, 6100.0),
    };
    let stated = [
        (phrase!("check-synoptic-pressure"), situation.pressure_hpa, "hPa", 860.0, 1090.0),
        (phrase!("check-synoptic-wind"), situation.wind_speed, "m/s", 0.0, fastest),
        (phrase!("check-synoptic-humidity"), situation.relative_humidity, "%", 0.0, most_humid),
        (
            phrase!("check-synoptic-dew-point"),
            situation.dew_point,
            "°C",
            -100.0,
            temperature.unwrap_or(f64::MAX).min(HIGHEST_DEW_POINT),
        ),
        (phrase!("check-synoptic-height"), situation.height_500_hpa, "gpm", lowest_500, highest_500),
    ];
    let mut findings = Vec::new();
    let mut lacking = Vec::new();
    for (name, value, unit, low, high) in stated {
        let Some(value) = value else {
            lacking.push(name);
            continue;
        };
        let holds = (low..=high).contains(&value);
        let verdict = if holds { "within" } else { "outside" };
        let said = stated!("range", "check-synoptic-range", name, value, unit, verdict, low, high);
        findings
            .push(Finding::judged("synoptic", holds, said).held_against(value, if value < low { low } else { high }));
    }
    if !lacking.is_empty() {
        findings.push(Finding::no_data(
            "synoptic",
            stated!("not_stated", "check-synoptic-not-stated", lacking = Phrase::commas(lacking)),
        ));
    }
    findings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Outcome;

    #[test]
    fn desert_heat_needs_dry_air_and_a_ridge() {
        let outcomes = |humidity, height| {
            let situation =
                Situation { relative_humidity: Some(humidity), height_500_hpa: Some(height), ..Situation::default() };
            check(&situation, Element::Temperature, 54.0).iter().map(|finding| finding.outcome).collect::<Vec<_>>()
        };
        assert_eq!(outcomes(5.0, 5830.0), [Outcome::Passed, Outcome::Passed, Outcome::NoData]);
        assert_eq!(outcomes(80.0, 5300.0), [Outcome::Suspect, Outcome::Suspect, Outcome::NoData]);
    }
}
