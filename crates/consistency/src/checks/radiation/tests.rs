//! Every case here is synthetic, and is of 15 July at 29.8° N, 47.3° E and 100 m.

use crate::decoding::{self, Originals};
use crate::frozen::builder::highest;
use crate::{Material, Method};
use contracts::{Claim, Evidence, Instrument, Kind, Screening, Shield, ShieldFit, Situation, Surface, Ventilation};
use formats::Source;

fn screened(change: impl FnOnce(&mut Claim), table: Option<&str>) -> Screening {
    let case = &highest("", "temperature", 45.0).claim(change).case;
    let file =
        |table| (Evidence { kind: Kind::Series.into(), ..Evidence::default() }, Source::memory("log.csv", table));
    let inputs = &decoding::decode(Originals { case, files: &Vec::from_iter(table.map(file)), slice: None }).unwrap();
    Method::PRESENT.judge(Material { case, inputs, slice: None }).unwrap().into()
}

/// In hundredths of a degree.
fn range(screening: &Screening) -> Option<(i32, i32)> {
    screening.radiation_error.map(|error| ((100.0 * error.low).round() as i32, (100.0 * error.high).round() as i32))
}

fn multiplate_over_grass() -> Instrument {
    Instrument {
        shield_kind: Some(Shield::Multiplate.into()),
        surface: Some(Surface::Grass.into()),
        ..Default::default()
    }
}

fn in_a_light_air(instrument: Instrument) -> Option<(i32, i32)> {
    let weather = Situation { wind_speed: Some(1.0), solar_radiation: Some(800.0), ..Situation::default() };
    range(&screened(|claim| (claim.instrument, claim.synoptic) = (Some(instrument), Some(weather)), None))
}

#[test]
fn the_range_holds_the_published_error_and_follows_the_exposure() {
    // 0.3 × (0.13 + 0.853), and 1.5 × (0.13 + 0.853 / 0.7).
    assert_eq!(in_a_light_air(multiplate_over_grass()), Some((29, 202)));
    let fan = Instrument { ventilation: Some(Ventilation::Forced.into()), ..multiplate_over_grass() };
    assert_eq!(in_a_light_air(fan), Some((0, 27)));
    let snow = Instrument { surface: Some(Surface::Snow.into()), ..multiplate_over_grass() };
    assert_eq!(in_a_light_air(snow), Some((40, 659)));
}

#[test]
fn a_shields_own_fit_takes_the_place_of_the_factors() {
    let fit = ShieldFit { c0: Some(0.13), c1: Some(373.4), residual_deviation: Some(0.1), largest_forcing: None };
    assert_eq!(in_a_light_air(Instrument { shield_fit: Some(fit), ..multiplate_over_grass() }), Some((78, 118)));
}

#[test]
fn without_irradiance_the_clear_sky_of_that_time_bounds_it() {
    let at = |time: &str| {
        let stated =
            |claim: &mut Claim| (claim.instrument, claim.observed_at) = (Some(multiplate_over_grass()), time.into());
        range(&screened(stated, None))
    };
    let [noon, evening] = ["2020-07-15T09:00:00Z", "2020-07-15T14:00:00Z"].map(|time| at(time).unwrap());
    assert!(noon == (0, 177) && evening.1 < 100, "{noon:?} {evening:?}");
    assert_eq!((at("2020-07-15"), at("2020-07-15T21:00:00Z")), (Some(noon), None));
}

#[test]
fn the_series_gives_the_sun_and_the_wind_of_the_peak() {
    let log = |wind_title: &str| {
        let row = |hour: i32| {
            let (wind, sun) = if hour == 11 { (3.6, 800) } else { (30.0, 100) };
            format!(
                "2020-07-{}T{:02}:00Z,{},{wind},{sun}\n",
                14 + (hour + 24) / 24,
                (hour + 24) % 24,
                45 - (hour - 11).abs()
            )
        };
        format!("time,temp (°C),{wind_title},Solar radiation (W/m2)\n{}", (-4..24).map(row).collect::<String>())
    };
    let with = |table: &str| screened(|claim| claim.instrument = Some(multiplate_over_grass()), Some(table));
    assert_eq!(range(&with(&log("Wind (km/h)"))), Some((29, 202)));

    let kinds = |screening: Screening| -> Vec<String> {
        screening.groups.last().unwrap().findings.iter().map(|finding| finding.kind.clone()).collect()
    };
    assert_eq!(kinds(with(&log("Wind"))), ["range", "assumed"]);
    // A file with nothing else is read too.
    let alone = with("time,Wind (km/h),Solar radiation (W/m2)\n2020-07-15T11:00Z,3.6,800\n");
    assert_eq!(range(&alone), Some((29, 202)));
    assert!(alone.groups.iter().flat_map(|group| &group.findings).all(|finding| finding.kind != "not_read"));
}

#[test]
fn a_lull_counts_and_neither_a_dead_pyranometer_nor_a_log_of_the_night_hides_the_error() {
    let with = |rows: &str| {
        let table = format!("time,temp (°C),Wind (m/s),Solar radiation (W/m2)\n{rows}");
        screened(|claim| claim.instrument = Some(multiplate_over_grass()), Some(&table))
    };
    let lull = with("2020-07-15T10:50Z,44,6,800\n2020-07-15T11:00Z,45,1,800\n2020-07-15T11:10Z,44,6,800\n");
    assert_eq!(range(&lull), Some((8, 202)));

    let dead = with("2020-07-15T09:00Z,45,1,0\n");
    assert!(range(&dead).unwrap().1 > 200);
    assert!(dead.groups.last().unwrap().findings[0].sentence_phrase().unwrap().english().contains("is passed over"));
    assert_eq!(range(&with("2020-07-15T00:00Z,30,1,0\n2020-07-15T00:10Z,31,1,0\n")), Some((0, 177)));
}
