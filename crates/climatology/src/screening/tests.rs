//! Every series here is synthetic.

use super::*;
use crate::Outcome;
use crate::series::{DAY, Measurement, Observations, Span, Time};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const CLAIMED: jiff::civil::Date = jiff::civil::date(2020, 7, 15);

/// Ten years at stations "0", "1", …, which share their weather. `edit` gets the station, the days since the claim
/// and the usual value.
fn observations(
    stations: u32,
    element: Element,
    usual: f64,
    edit: impl Fn(u32, i64, f64) -> Option<f64>,
) -> Observations {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut observations = Observations::default();
    for step in -3650..60 {
        let weather = usual + random.random_range(-3.0..3.0);
        for station in 0..stations {
            if let Some(value) = edit(station, step, weather + random.random_range(-1.0..1.0)) {
                let time = Time::Day(day_number(CLAIMED) + step);
                observations.record(Measurement::new(&station.to_string(), time, element, value));
            }
        }
    }
    observations
}

fn network(observations: Observations) -> Network {
    let site = |n: u32| Site {
        id: n.to_string(),
        name: String::new(),
        latitude: 30.0 + 0.1 * f64::from(n),
        longitude: 0.0,
        elevation: Some(100.0),
    };
    Network::new((0..6).map(site).collect(), observations)
}

fn claim(element: Element, value: f64) -> Claim {
    Claim { station: "0".into(), when: When { date: CLAIMED, instant: None }, element, extreme: None, value }
}

fn screen(observations: Observations, element: Element, value: f64) -> Screening {
    network(observations).screen(&claim(element, value))
}

fn maxima(stations: u32, value: f64, edit: impl Fn(u32, i64, f64) -> Option<f64>) -> Screening {
    screen(observations(stations, Element::TemperatureMax, 34.0, edit), Element::TemperatureMax, value)
}

fn with(screening: &Screening, outcome: Outcome) -> Vec<&'static str> {
    screening.findings.iter().filter(|finding| finding.outcome == outcome).map(|finding| finding.check).collect()
}

#[test]
fn an_all_time_record_that_the_neighbours_share_is_consistent() {
    for lag in [-1, 0, 1] {
        let shared =
            maxima(6, 50.0, |station, step, usual| Some(if station > 0 && step == lag { 48.0 } else { usual }));
        assert_eq!((shared.verdict, with(&shared, Outcome::Notice)), (Verdict::Consistent, vec!["climate"]));
    }
    assert_eq!(
        with(&maxima(6, 50.0, |_, _, usual| Some(usual)), Outcome::Suspect),
        ["neighbours", "rarity", "regression", "climate"]
    );
}

#[test]
fn a_station_that_is_always_hotter_than_its_neighbours_is_not_suspect() {
    assert_eq!(
        maxima(6, 38.0, |station, step, usual| {
            let usual = if step == 0 { 37.5 } else { usual };
            Some(if station > 0 { usual - 13.0 } else { usual })
        })
        .verdict,
        Verdict::Consistent
    );
}

#[test]
fn without_neighbours_the_climate_decides_and_without_data_nothing_does() {
    assert_eq!(maxima(1, 39.0, |_, _, usual| Some(usual)).verdict, Verdict::Consistent);
    assert_eq!(maxima(1, 52.0, |_, _, usual| Some(usual)).verdict, Verdict::Suspect);
    let nothing = maxima(0, 39.0, |_, _, _| None);
    assert_eq!((nothing.verdict, with(&nothing, Outcome::Passed)), (Verdict::InsufficientData, vec!["plausibility"]));
}

#[test]
fn a_station_that_swings_more_than_its_neighbours_may_swing_further_on_the_day() {
    let hollow = |swing: f64| {
        maxima(6, 53.0, |station, step, usual| {
            let usual = if step == 0 { 41.0 } else { usual };
            Some(if station == 0 { 34.0 + swing * (usual - 34.0) } else { usual })
        })
    };
    assert_eq!([hollow(2.5).verdict, hollow(1.0).verdict], [Verdict::Consistent, Verdict::Suspect]);
}

#[test]
fn a_verdict_has_a_strength() {
    let strength = |value| maxima(6, value, |_, step, usual| Some(if step == 0 { 37.0 } else { usual })).strength;
    let expected = [Strength::Firm, Strength::Doubtful, Strength::Improbable, Strength::Impossible];
    assert_eq!([37.5, 40.5, 50.0, 70.0].map(strength), expected.map(Some));
    let nothing = maxima(0, 39.0, |_, _, _| None);
    assert_eq!((Strength::of(&nothing.findings), nothing.detectable_error), (None, None));
}

#[test]
fn the_highest_temperature_of_a_station_without_a_series_is_held_against_the_neighbours_maxima() {
    let others = observations(6, Element::TemperatureMax, 34.0, |station, _, usual| (station > 0).then_some(usual));
    let network = network(others);
    let verdict = |value| {
        network.screen(&Claim { extreme: Some(Extreme::Highest), ..claim(Element::Temperature, value) }).verdict
    };
    assert_eq!([verdict(38.0), verdict(52.0)], [Verdict::Consistent, Verdict::Suspect]);
}

#[test]
fn slips_are_named() {
    for (value, slip) in
        [(93.2, "°F written as °C"), (-34.0, "a lost sign"), (340.0, "a shifted decimal"), (53.0, "swapped digits")]
    {
        let found = maxima(6, value, |_, step, usual| Some(if step == 0 { 34.0 } else { usual }));
        assert!(found.findings.iter().any(|finding| finding.sentence.contains(slip)), "{value}: {found:?}");
    }
}

#[test]
fn faults_in_the_daily_series_are_found() {
    let flat = maxima(1, 37.0, |_, step, usual| Some(if step.abs() <= 4 { 37.0 } else { usual }));
    assert_eq!(with(&flat, Outcome::Suspect), ["flat_line"]);
    let page = |step: i64| 33.0 + (step * step * 7 % 41) as f64 / 10.0;
    let copied = maxima(1, page(0), |_, step, usual| {
        Some([step, step + 31].into_iter().find(|s| s.abs() <= 8).map_or(usual, page))
    });
    assert_eq!(with(&copied, Outcome::Suspect), ["repeat"]);
    let broken = maxima(1, 36.0, |_, step, usual| (step != -1).then_some(if step > 0 { usual - 18.0 } else { usual }));
    assert_eq!(with(&broken, Outcome::Notice), ["step", "gap"]);
    let mut both = observations(1, Element::TemperatureMax, 34.0, |_, _, usual| Some(usual));
    both.merge(observations(1, Element::TemperatureMin, 20.0, |_, step, usual| {
        Some(if step == 0 { 37.0 } else { usual })
    }));
    assert_eq!(with(&screen(both, Element::TemperatureMax, 35.0), Outcome::Suspect), ["maximum_against_minimum"]);
}

#[test]
fn faults_in_minute_data_are_found() {
    let minutes = |claimed: f64, edit: &dyn Fn(i64, f64) -> Option<f64>| {
        let mut observations = Observations::default();
        let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
        for minute in 0..1440 {
            let usual = 45.0 - ((minute - 840) as f64 / 200.0).powi(2) + random.random_range(-0.1..0.1);
            let time = Time::Instant(jiff::Timestamp::from_second(day_number(CLAIMED) * DAY + minute * 60).unwrap());
            if let Some(value) = edit(minute - 840, usual) {
                observations.record(Measurement::new("0", time, Element::Temperature, value));
            }
        }
        screen(observations, Element::TemperatureMax, claimed)
    };
    let suspect = |claimed, edit: &dyn Fn(i64, f64) -> Option<f64>| with(&minutes(claimed, edit), Outcome::Suspect);
    assert_eq!(minutes(45.1, &|_, usual| Some(usual)).verdict, Verdict::Consistent);
    assert_eq!(suspect(48.0, &|_, usual| Some(usual)), ["sub_daily_extreme"]);
    assert_eq!(suspect(47.6, &|at, usual| Some(if at == 0 { 47.6 } else { usual })), ["sub_daily_spike"]);
    assert_eq!(suspect(49.0, &|at, usual| Some(if at >= 0 { usual + 4.0 } else { usual })), ["sub_daily_step"]);
    assert_eq!(suspect(45.2, &|at, usual| Some(if at.abs() < 50 { 45.2 } else { usual })), ["sub_daily_flat_line"]);
    let twice = |at: i64, usual| {
        Some([at, at + 100].into_iter().find(|at| at.abs() < 20).map_or(usual, |at| 45.5 - at.abs() as f64 / 50.0))
    };
    assert_eq!(suspect(45.5, &twice), ["sub_daily_repeat"]);
    assert!(
        with(&minutes(45.0, &|at, usual| (at.abs() > 20).then_some(usual)), Outcome::Notice).contains(&"sub_daily_gap")
    );
}

#[test]
fn rain_gusts_and_pressure_have_checks_of_their_own() {
    for (element, usual, record, nearby) in [
        (Element::Precipitation, 8.0, 320.0, 110.0),
        (Element::WindGust, 12.0, 70.0, 40.0),
        (Element::SeaLevelPressure, 1010.0, 950.0, 958.0),
    ] {
        let verdict = |shared: bool| {
            let edit = |_, step, usual| Some(if shared && step == 0 { nearby } else { usual });
            screen(observations(6, element, usual, edit), element, record).verdict
        };
        assert_eq!([verdict(true), verdict(false)], [Verdict::Consistent, Verdict::Suspect], "{element}");
    }
    assert_eq!(screen(Observations::default(), Element::HailstoneMass, 1.0).verdict, Verdict::InsufficientData);
}

#[test]
fn a_flagged_value_supports_no_other_claim() {
    let mut all = observations(2, Element::TemperatureMax, 34.0, |station, step, usual| {
        (station == 0 || step != 0).then_some(usual)
    });
    all.record(Measurement::new("1", Time::Day(day_number(CLAIMED)), Element::TemperatureMax, 52.0).failing(Some('S')));
    assert_eq!(screen(all, Element::TemperatureMax, 52.0).verdict, Verdict::Suspect);
}

#[test]
fn a_total_over_days_is_no_daily_value_and_exposes_a_claim_of_it() {
    let mut all = observations(6, Element::Precipitation, 5.0, |station, step, usual| {
        (station > 0 || !(-2..=0).contains(&step)).then_some(usual)
    });
    let total = Measurement::new("0", Time::Day(day_number(CLAIMED)), Element::Precipitation, 21.2);
    all.record(total.over(Span::hours(72)));
    let found = screen(all, Element::Precipitation, 21.2);
    assert_eq!(with(&found, Outcome::Suspect), ["source_flag"]);
    assert!(found.findings.iter().any(|finding| finding.sentence.contains("21.2 mm for P3D")));
}

#[test]
fn a_station_under_its_wigos_name_is_not_its_own_neighbour() {
    let mut all = Observations::default();
    let mut sites = Vec::new();
    for id in ["0-20000-0-99001", "99001"] {
        for step in -20..20 {
            all.record(Measurement::new(id, Time::Day(day_number(CLAIMED) + step), Element::TemperatureMax, 50.0));
        }
        sites.push(Site { id: id.into(), name: String::new(), latitude: 30.0, longitude: 0.0, elevation: None });
    }
    let when = When { date: CLAIMED, instant: None };
    let claim = Claim { station: "99001".into(), when, element: Element::TemperatureMax, extreme: None, value: 50.0 };
    let tracks = Network::new(sites, all).screen(&claim).tracks;
    assert_eq!((tracks.len(), tracks[0].values[0]), (1, Some(50.0)));
}

/// Hourly rain at station "0" through July, and daily rain at its neighbours. `hourly` gets the hours since the
/// claim's day began, and `daily` the days.
fn rain(value: f64, duration: &str, hourly: impl Fn(i64) -> Option<f64>, daily: impl Fn(i64) -> f64) -> Screening {
    let mut observations = Observations::default();
    let day = day_number(CLAIMED);
    for hour in -240..240 {
        let end = Time::Instant(jiff::Timestamp::from_second(day * DAY + (hour + 1) * 3600).unwrap());
        if let Some(depth) = hourly(hour) {
            observations.record(Measurement::new("0", end, Element::Precipitation, depth).over(Span::hours(1)));
        }
    }
    for station in ["1", "2", "3"] {
        for step in -10..10 {
            observations.record(Measurement::new(station, Time::Day(day + step), Element::Precipitation, daily(step)));
        }
    }
    network(observations).screen_over(&claim(Element::Precipitation, value), duration.parse().unwrap())
}

#[test]
fn a_total_is_recomputed_from_the_series_and_held_against_the_neighbours() {
    let storm = |hour: i64| Some(if (6..54).contains(&hour) { 10.0 } else { 0.0 });
    let wet = |day: i64| if (0..2).contains(&day) { 150.0 } else { 0.0 };
    let sound = rain(480.0, "48 hours", storm, wet);
    assert_eq!((sound.verdict, with(&sound, Outcome::Notice)), (Verdict::Consistent, vec![]));
    assert_eq!(with(&rain(580.0, "48 hours", storm, wet), Outcome::Suspect), ["total"]);
    assert_eq!(with(&rain(480.0, "48 hours", storm, |_| 0.0), Outcome::Suspect), ["neighbours"]);
    let with_a_gap = rain(480.0, "48 hours", |hour| storm(hour).filter(|_| !(20..30).contains(&hour)), wet);
    assert_eq!((with(&with_a_gap, Outcome::Notice), with(&with_a_gap, Outcome::Suspect)), (vec!["total"], vec![]));
}

#[test]
fn durations_must_agree_with_each_other_and_with_the_worlds_envelope() {
    let burst = |depth: f64| move |hour: i64| Some(if hour == 12 { depth } else { 0.0 });
    assert_eq!(with(&rain(30.0, "10 minutes", burst(35.0), |_| 20.0), Outcome::Suspect), [""; 0]);
    assert_eq!(with(&rain(60.0, "10 minutes", burst(35.0), |_| 20.0), Outcome::Suspect), ["durations", "durations"]);
    assert_eq!(with(&rain(900.0, "3 days", burst(900.0), |_| 200.0), Outcome::Suspect), ["durations"]);
    assert_eq!(with(&rain(312.0, "1 minute", |_| None, |_| 200.0), Outcome::Suspect), ["envelope"]);
}

#[test]
fn no_world_record_for_rain_is_beyond_the_envelopes_margin() {
    for (depth, duration) in
        [(31.2, "PT1M"), (1144.0, "PT12H"), (2493.0, "PT48H"), (4936.0, "PT96H"), (26_470.0, "P12M")]
    {
        assert_ne!(envelope::check(depth, duration.parse().unwrap()).outcome, Outcome::Suspect, "{duration}");
    }
}

#[test]
fn a_gust_needs_a_wind_and_a_storm_around_it() {
    let outcomes = [28.0, 15.0, 8.0].map(|mean| gust_factor(40.0, Some(mean)).outcome);
    assert_eq!(outcomes, [Outcome::Passed, Outcome::Notice, Outcome::Suspect]);
    let trace = |fall: f64| {
        let mut observations = Observations::default();
        for hour in 0..24 {
            let time = Time::Instant(jiff::Timestamp::from_second(day_number(CLAIMED) * DAY + hour * 3600).unwrap());
            let pressure = 1000.0 - fall / (1 + (hour - 12).abs()) as f64;
            observations.record(Measurement::new("0", time, Element::SeaLevelPressure, pressure));
        }
        screen(observations, Element::WindGust, 60.0).findings.pop().map(|found| (found.check, found.outcome))
    };
    assert_eq!(trace(40.0), Some(("pressure_trace", Outcome::Passed)));
    assert_eq!(trace(0.5), Some(("pressure_trace", Outcome::Notice)));
}
