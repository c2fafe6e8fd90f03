//! What a tropical cyclone's best track says of its life.

use crate::screening::Site;
use jiff::Timestamp;

/// The most that a track may have: over eight months of three-hourly ones.
pub const MOST_FIXES: usize = 2000;
/// In knots, of a tropical storm.
const STORM_FORCE: f64 = 34.0;
/// In hours, between the fixes of a best track.
const USUAL_STEP: f64 = 6.0;
/// In hours. Nothing is known of a storm across a longer gap in its winds.
const LONGEST_STEP: f64 = 24.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Fix {
    pub time: Timestamp,
    pub latitude: f64,
    pub longitude: f64,
    /// The highest sustained wind.
    pub wind_kt: Option<f64>,
    pub pressure_hpa: Option<f64>,
    pub nature: Nature,
}

#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Nature {
    Tropical,
    Subtropical,
    Extratropical,
    /// A wave, a low or a remnant.
    Disturbance,
    Unknown,
}

impl Fix {
    /// One of unknown nature goes by its wind alone.
    fn is_at_storm_strength(&self) -> bool {
        self.wind_kt.is_some_and(|wind| wind >= STORM_FORCE)
            && !matches!(self.nature, Nature::Extratropical | Nature::Disturbance)
    }

    fn hours_to(&self, later: &Self) -> f64 {
        later.time.duration_since(self.time).as_secs_f64() / 3600.0
    }

    /// Along the great circle.
    pub fn kilometres_to(&self, other: &Self) -> f64 {
        let site = |&Self { latitude, longitude, .. }| Site {
            id: String::new(),
            name: String::new(),
            latitude,
            longitude,
            elevation: None,
        };
        site(self).kilometres_to(&site(other))
    }
}

/// The part of a life that was spent as a tropical or subtropical storm, or more.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct StormStrength {
    pub from: Option<Timestamp>,
    pub days: f64,
    pub kilometres: f64,
    /// How often its winds break off while it is a storm: for more than a day, or before its track ends.
    pub gaps: usize,
}

/// Fixes in the order of their times.
#[derive(Debug, Clone, Copy)]
pub struct Track<'a>(pub &'a [Fix]);

impl Track<'_> {
    /// A fix stands for the time until the next one that has a wind. `None` if none has.
    pub fn at_storm_strength(self) -> Option<StormStrength> {
        let with_a_wind: Vec<&Fix> = self.0.iter().filter(|fix| fix.wind_kt.is_some()).collect();
        let from = with_a_wind.iter().find(|fix| fix.is_at_storm_strength()).map(|fix| fix.time);
        let mut strength = StormStrength { from, ..StormStrength::default() };
        let mut hours = 0.0;
        for pair in with_a_wind.windows(2).filter(|pair| pair[0].is_at_storm_strength()) {
            if pair[0].hours_to(pair[1]) > LONGEST_STEP {
                strength.gaps += 1;
                continue;
            }
            hours += pair[0].hours_to(pair[1]);
            strength.kilometres += pair[0].kilometres_to(pair[1]);
        }
        let (last_wind, last) = with_a_wind.last().zip(self.0.last())?;
        strength.gaps += usize::from(last_wind.is_at_storm_strength() && last_wind.hours_to(last) > USUAL_STEP);
        Some(StormStrength { days: hours / 24.0, ..strength })
    }

    /// From the first fix to the last, whatever its strength.
    pub fn kilometres(self) -> f64 {
        self.0.windows(2).map(|pair| pair[0].kilometres_to(&pair[1])).sum()
    }

    pub fn highest_wind_kt(self) -> Option<f64> {
        self.0.iter().filter_map(|fix| fix.wind_kt).reduce(f64::max)
    }

    pub fn lowest_pressure_hpa(self) -> Option<f64> {
        self.0.iter().filter_map(|fix| fix.pressure_hpa).reduce(f64::min)
    }

    /// The greatest fall of the pressure between two fixes that are at most so many hours apart.
    pub fn deepening_hpa(self, hours: f64) -> Option<f64> {
        let falls_from = |(at, first): (usize, &Fix)| {
            let later = self.0[at + 1..].iter().take_while(|later| first.hours_to(later) <= hours);
            later.filter_map(|later| Some(first.pressure_hpa? - later.pressure_hpa?)).reduce(f64::max)
        };
        self.0.iter().enumerate().filter_map(falls_from).reduce(f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Synthetic: a degree along the equator, across the date line, for each step of six hours.
    fn track(steps: &[(i64, f64, Nature)]) -> Vec<Fix> {
        let fix = |&(step, wind, nature): &(i64, f64, Nature)| Fix {
            time: Timestamp::from_second(step * 6 * 3600).unwrap(),
            latitude: 0.0,
            longitude: (358.0 + step as f64) % 360.0 - 180.0,
            wind_kt: Some(wind),
            pressure_hpa: Some(1010.0 - wind / 2.0),
            nature,
        };
        steps.iter().map(fix).collect()
    }

    #[test]
    fn only_the_time_as_a_tropical_storm_counts_and_a_storm_may_come_back() {
        use Nature::{Extratropical, Subtropical, Tropical};
        let fixes = track(&[
            (0, 30.0, Tropical),
            (1, 35.0, Subtropical),
            (2, 90.0, Tropical),
            (3, 30.0, Tropical),
            (4, 40.0, Tropical),
            (5, 60.0, Extratropical),
            (6, 60.0, Extratropical),
        ]);
        let (track, strength) = (Track(&fixes), Track(&fixes).at_storm_strength().unwrap());
        assert_eq!((strength.from, strength.days, strength.kilometres.round()), (Some(fixes[1].time), 0.75, 334.0));
        assert_eq!((track.kilometres().round(), track.highest_wind_kt()), (667.0, Some(90.0)));
        assert_eq!([6.0, 12.0, 3.0].map(|hours| track.deepening_hpa(hours)), [Some(27.5), Some(30.0), None]);
    }

    #[test]
    fn a_gap_of_days_is_not_counted() {
        let fixes = track(&[0, 1, 20, 21].map(|step| (step, 50.0, Nature::Unknown)));
        let strength = Track(&fixes).at_storm_strength().unwrap();
        assert_eq!((strength.days, strength.gaps), (0.5, 1));

        let mut fixes = track(&[0, 1, 2, 3].map(|step| (step, 50.0, Nature::Tropical)));
        fixes[2..].iter_mut().for_each(|fix| fix.wind_kt = None);
        let strength = Track(&fixes).at_storm_strength().unwrap();
        assert_eq!((strength.days, strength.gaps), (0.25, 1));
    }
}
