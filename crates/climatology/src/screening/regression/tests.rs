//! Every series here is synthetic.

use crate::screening::{Claim, Network, Rules, Screening, Site, Strength, Verdict};
use crate::series::{Measurement, Observations, Time, date_of};
use crate::{Duration, Element, Extreme, Finding, Outcome, When};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const DAYS: i64 = 3000;
const CLAIMED: i64 = 2000;

/// The maxima of some stations, the first of which is the claim's. They share their weather, and each adds `noise`.
/// The claimed day is the peak of a heat wave.
struct Region {
    maxima: Vec<Vec<f64>>,
    degrees_apart: f64,
}

impl Region {
    fn new(stations: usize, noise: f64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(26);
        let mut bell = move || (0..12).map(|_| random.random_range(-0.5..0.5)).sum::<f64>();
        let mut anomaly = 0.0;
        let mut maxima = vec![Vec::new(); stations];
        for day in 0..DAYS {
            anomaly = if day == CLAIMED { 12.0 } else { 0.7 * anomaly + 3.0 * bell() };
            for (place, series) in maxima.iter_mut().enumerate() {
                series.push(25.0 - 0.3 * place as f64 + anomaly + noise * bell());
            }
        }
        Self { maxima, degrees_apart: 0.1 }
    }

    fn network(&self) -> Network {
        let mut observations = Observations::default();
        let mut sites = Vec::new();
        for (place, series) in self.maxima.iter().enumerate() {
            let id = place.to_string();
            for (day, &value) in (0..).zip(series).filter(|(_, value)| !value.is_nan()) {
                observations.record(Measurement::new(&id, Time::Day(day), Element::TemperatureMax, value));
            }
            let latitude = 52.0 + self.degrees_apart * place as f64;
            sites.push(Site { id, name: String::new(), latitude, longitude: 6.0, elevation: Some(30.0) });
        }
        Network::new(sites, observations)
    }

    fn claim(&self, day: i64, error: f64) -> Claim {
        Claim {
            station: "0".into(),
            when: When { date: date_of(day), instant: None },
            element: Element::TemperatureMax,
            extreme: Some(Extreme::Highest),
            value: self.maxima[0][day as usize] + error,
        }
    }

    fn screen(&self, error: f64) -> Screening {
        self.network().screen(&self.claim(CLAIMED, error))
    }
}

fn regression(screening: &Screening) -> &Finding {
    screening.findings.iter().find(|finding| finding.check == "regression").unwrap()
}

#[test]
fn among_close_neighbours_an_error_that_the_fourth_rules_pass_is_caught() {
    let flat_land = Region::new(13, 0.5);
    assert_eq!(flat_land.screen(0.0).verdict, Verdict::Consistent);
    assert_eq!(regression(&flat_land.screen(4.6)).outcome, Outcome::Suspect);
    let earlier = Rules::FOURTH.screen(&flat_land.network(), &flat_land.claim(CLAIMED, 4.6), Duration::DAY);
    assert_eq!(earlier.verdict, Verdict::Consistent);
}

#[test]
fn the_limit_follows_how_closely_the_neighbours_predict_the_station() {
    for noise in [0.6, 2.0] {
        let scatter = Region::new(13, noise).screen(0.0).prediction.unwrap().scatter;
        assert!((noise..2.0 * noise).contains(&scatter), "{scatter} for {noise}");
    }
    assert_eq!(regression(&Region::new(13, 2.0).screen(3.0)).outcome, Outcome::Passed);
}

#[test]
fn it_is_quiet_where_the_network_is_thin_or_the_series_short() {
    assert_eq!(regression(&Region::new(3, 0.5).screen(5.0)).kind, "too_few_neighbours");
    let mut young = Region::new(13, 0.5);
    young.maxima[0][..CLAIMED as usize - 14].fill(f64::NAN);
    young.maxima[0][CLAIMED as usize + 14..].fill(f64::NAN);
    assert_eq!(regression(&young.screen(5.0)).kind, "too_few_days");
}

#[test]
fn it_is_quiet_where_the_station_is_read_at_another_hour() {
    // Always a day late, and a day late only now and then.
    for is_late in [|_: usize| true, |day: usize| day % 90 < 9] as [fn(usize) -> bool; 2] {
        let mut region = Region::new(13, 0.5);
        let true_dates = region.maxima[0].clone();
        for day in (1..DAYS as usize).filter(|&day| is_late(day)) {
            region.maxima[0][day] = true_dates[day - 1];
        }
        let network = region.network();
        let is_suspect = |&day: &i64| regression(&network.screen(&region.claim(day, 0.0))).outcome == Outcome::Suspect;
        assert_eq!((1800..2000).filter(is_suspect).count(), 0);
    }
}

#[test]
fn a_gap_or_a_blunder_at_a_neighbour_condemns_no_claim() {
    for blunder in [f64::NAN, -99.9, 0.0, 999.9] {
        let mut region = Region::new(13, 0.5);
        region.maxima[1][CLAIMED as usize] = blunder;
        region.maxima[2].iter_mut().step_by(3).for_each(|value| *value = f64::NAN);
        assert_eq!(regression(&region.screen(0.0)).outcome, Outcome::Passed, "{blunder}");
    }
}

#[test]
fn the_station_under_another_name_does_not_bear_its_own_error_out() {
    let mut region = Region { degrees_apart: 0.01, ..Region::new(13, 0.5) };
    region.maxima[0][CLAIMED as usize] += 5.0;
    region.maxima[1] = region.maxima[0].clone();
    assert_eq!(regression(&region.screen(0.0)).outcome, Outcome::Suspect);
}

#[test]
fn a_claim_far_short_of_the_prediction_is_a_notice() {
    assert_eq!(regression(&Region::new(13, 0.5).screen(-9.0)).outcome, Outcome::Notice);
}

#[test]
fn a_verdict_is_firm_only_if_a_false_record_would_have_shown() {
    let strength = |stations, noise, error| Region::new(stations, noise).screen(error).strength;
    assert_eq!(strength(13, 0.8, 0.0), Some(Strength::Firm));
    // It stands out, though not enough to be suspect.
    assert_eq!(
        strength(13, 1.0, 3.0 - regression(&Region::new(13, 1.0).screen(0.0)).value.unwrap()),
        Some(Strength::Weak)
    );
    // The neighbours go their own ways, or are too few.
    assert_eq!([strength(13, 2.5, 0.0), strength(3, 0.5, 0.0)], [Some(Strength::Weak); 2]);
}

#[test]
fn the_stated_smallest_error_is_honest_and_no_larger_than_it_need_be() {
    // By the regression twice, by the discord alone, and by the climate alone.
    for (stations, noise) in [(13, 0.6), (6, 2.0), (3, 1.0), (1, 1.0)] {
        let region = Region::new(stations, noise);
        let network = region.network();
        let hottest = |first: i64| {
            (first..first + 30).max_by(|&a, &b| region.maxima[0][a as usize].total_cmp(&region.maxima[0][b as usize]))
        };
        let days: Vec<i64> = (0..DAYS).step_by(30).filter_map(hottest).collect();
        let caught = |times: f64| {
            let is_caught = |&&day: &&i64| {
                let smallest = network.screen(&region.claim(day, 0.0)).detectable_error.unwrap();
                network.screen(&region.claim(day, times * smallest)).verdict == Verdict::Suspect
            };
            days.iter().filter(is_caught).count() as f64 / days.len() as f64
        };
        assert!(caught(1.2) >= 0.9 && caught(0.4) < 0.5, "{stations}: {} and {}", caught(1.2), caught(0.4));
    }
}

#[test]
fn a_claim_does_not_seem_better_checked_for_being_wrong() {
    let region = Region::new(13, 1.0);
    let [slightly, badly] = [2.5, 9.0].map(|error| region.screen(error).detectable_error.unwrap());
    assert!((slightly - badly).abs() < 1e-9);
    assert_eq!(
        Rules::FOURTH.screen(&region.network(), &region.claim(CLAIMED, 0.0), Duration::DAY).detectable_error,
        None
    );
}

#[test]
fn a_maximum_that_states_no_extreme_is_a_highest_one_unless_it_is_far_too_low() {
    let region = Region::new(13, 0.8);
    let network = region.network();
    let screened = |day: i64, error: f64| network.screen(&Claim { extreme: None, ..region.claim(day, error) });
    let cool_days: Vec<i64> = (1000..1100).filter(|&day| region.maxima[0][day as usize] < 24.0).collect();
    assert!(cool_days.len() > 20);
    for &day in &cool_days {
        let smallest = screened(day, 0.0).detectable_error.unwrap();
        assert_eq!(screened(day, 1.2 * smallest).verdict, Verdict::Suspect, "{day}");
    }
    assert_eq!(regression(&screened(cool_days[0], -12.0)).outcome, Outcome::Suspect);
}
