//! Every file here is synthetic. `tests/outside/test_grids.py` has those that ecCodes and netCDF4 write.

use super::synthetic::{Grib, Variable, grid, netcdf};
use super::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const GRIB: &[u8] = include_bytes!("../../../../examples/network/reanalysed/synthetic.grib");

/// Each field at a place, and then the notes.
fn at(bytes: &[u8], latitude: f64, longitude: f64) -> Result<Vec<String>> {
    let grids = Grids::open(&Source::memory("grid", bytes))?;
    let mut found = Vec::new();
    for entry in grids.entries() {
        let Some(point) = entry.grid.nearest(latitude, longitude) else { continue };
        let value = grids.value(entry, point)?.map_or("none".into(), |value| format!("{value:.2}"));
        let time = entry.label.time.map(|time| time.to_string()).unwrap_or_default();
        found.push(format!("{} {time} {value}", entry.label.quantity));
        grids.field(entry)?;
    }
    Ok([found, grids.notes()].concat())
}

const HOURS: &str = "hours since 2020-7-15 12:00:0.0";
const KELVIN: (&str, &str) = ("units", "K");

#[test]
fn a_variable_is_read_in_its_stated_unit_and_a_value_never_written_is_none() {
    let file = grid("t2m", &[KELVIN], HOURS, 6.0);
    assert_eq!(
        at(&file, 10.2, -1.2).unwrap(),
        ["temperature 2020-07-15T12:00:00Z 26.85", "temperature 2020-07-15T18:00:00Z 30.85"]
    );
    assert_eq!(at(&file, 11.0, 0.0).unwrap()[1], "temperature 2020-07-15T18:00:00Z none");
}

#[test]
fn a_days_extreme_has_a_date() {
    let file = grid("tas", &[KELVIN, ("cell_methods", "area: mean time: maximum")], HOURS, 24.0);
    assert_eq!(
        at(&file, 10.0, -1.0).unwrap(),
        ["temperature_max 2020-07-15 26.85", "temperature_max 2020-07-16 30.85"]
    );
}

#[test]
fn what_is_in_doubt_is_not_read_and_the_reason_is_given() {
    let files = [
        (grid("t2m", &[("long_name", "x")], HOURS, 6.0), "states no unit"),
        (grid("t2m", &[("units", "Pa")], HOURS, 6.0), "is no unit of temperature"),
        (grid("t", &[KELVIN], HOURS, 6.0), "its name"),
        (grid("z", &[("units", "m**2 s**-2")], HOURS, 6.0), "its name"),
        (grid("tp", &[("units", "m")], HOURS, 1.0), "what time its totals cover"),
        (grid("t2m", &[KELVIN], HOURS, 744.0), "a month or more apart"),
        (grid("t2m", &[KELVIN], "hours since 2020-07-15 12:00 MSK", 6.0), "not understood"),
    ];
    for (file, reason) in files {
        let refusal = at(&file, 10.0, 0.0).unwrap_err();
        assert!(refusal.cause.contains(reason), "{refusal}");
    }
}

const HERE: [Variable; 2] =
    [("lat", "lat", &[("units", "degrees_north")], &[10.0]), ("lon", "lon", &[("units", "degrees_east")], &[20.0])];

#[test]
fn a_value_comes_from_the_lowest_expver_that_has_one() {
    let variables: [Variable; 3] = [
        ("time", "time", &[("units", HOURS)], &[0.0, 1.0]),
        ("expver", "expver", &[], &[5.0, 1.0]),
        ("t2m", "time expver lat lon", &[KELVIN, ("_FillValue", "-1")], &[290.0, 300.0, 301.0, -1.0]),
    ];
    let file = netcdf(&[("time", 2), ("expver", 2), ("lat", 1), ("lon", 1)], &[], &[&HERE[..], &variables].concat());
    assert_eq!(
        at(&file, 10.0, 20.0).unwrap()[..2],
        ["temperature 2020-07-15T12:00:00Z 26.85", "temperature 2020-07-15T13:00:00Z 27.85"]
    );
}

#[test]
fn a_rate_of_rain_is_summed_over_its_step() {
    for (unit, step, first) in [
        ("mm/day", 3.0, "2020-07-15T12:00:00Z 37.50"),
        ("mm/day", 24.0, "2020-07-15 300.00"),
        ("mm h-1", 0.5, "2020-07-15T12:00:00Z 150.00"),
        ("Kg/m^2/s", 1.0, "2020-07-15T12:00:00Z 1080000.00"),
    ] {
        let found = at(&grid("pr", &[("units", unit)], HOURS, step), 10.0, -1.0).unwrap();
        assert_eq!(found[0], format!("precipitation {first}"));
    }
    let at_an_instant = grid("pr", &[("units", "mm/h"), ("cell_methods", "time: point")], HOURS, 1.0);
    assert!(at(&at_an_instant, 10.0, 0.0).unwrap_err().cause.contains("no total"));
    let pentads = grid("precip", &[("units", "mm/day")], HOURS, 120.0);
    assert!(at(&pentads, 10.0, 0.0).unwrap_err().cause.contains("over what time"));
}

#[test]
fn bounds_say_what_a_rate_covers() {
    let variables: [Variable; 3] = [
        ("time", "time", &[("units", HOURS), ("bounds", "time_bnds")], &[1.5]),
        ("time_bnds", "time two", &[], &[0.0, 3.0]),
        ("pr", "time lat lon", &[("units", "kg m-2 s-1")], &[0.001]),
    ];
    let file = netcdf(&[("time", 1), ("two", 2), ("lat", 1), ("lon", 1)], &[], &[&HERE[..], &variables].concat());
    assert_eq!(at(&file, 10.0, 20.0).unwrap(), ["precipitation 2020-07-15T15:00:00Z 10.80"]);
}

/// From west to east along 11° N, and then along 10° N.
const SCREEN: Grib = Grib {
    parameter: [0, 0],
    statistic: None,
    scanning: 0,
    decimals: 0,
    ccsds: false,
    values: [301, 302, 303, 304, 305, 306],
};

#[test]
fn every_scanning_mode_gives_the_same_field_in_either_packing() {
    let orders = [
        (0x00, [1, 2, 3, 4, 5, 6]),
        (0x10, [1, 2, 3, 6, 5, 4]),
        (0x20, [1, 4, 2, 5, 3, 6]),
        (0x30, [1, 4, 5, 2, 3, 6]),
        (0x60, [4, 1, 5, 2, 6, 3]),
        (0xc0, [6, 5, 4, 3, 2, 1]),
        (0xf0, [6, 3, 2, 5, 4, 1]),
    ];
    for ((scanning, order), ccsds) in orders.into_iter().flat_map(|order| [(order, false), (order, true)]) {
        let file = Grib { scanning, ccsds, values: order.map(|place| 300 + place), ..SCREEN }.bytes();
        for (place, kelvins) in (0..).zip(SCREEN.values) {
            let found = at(&file, f64::from(11 - place / 3), f64::from(20 + place % 3)).unwrap();
            assert_eq!(found, [format!("temperature 2020-07-15T12:00:00Z {:.2}", f64::from(kelvins) - 273.15)]);
        }
    }
    assert!(at(&Grib { scanning: 0x08, ..SCREEN }.bytes(), 10.0, 20.0).unwrap_err().cause.contains("only regular"));
}

#[test]
fn gribs_mean_rate_is_summed_over_its_period_and_yields_to_a_total() {
    let mean = Grib { parameter: [1, 7], statistic: Some(0), decimals: 6, ..SCREEN };
    assert_eq!(at(&mean.bytes(), 11.0, 20.0).unwrap(), ["precipitation 2020-07-15T12:00:00Z 6.50"]);
    let in_metres = Grib { parameter: [1, 193], statistic: Some(1), decimals: 4, ..SCREEN };
    for both in [[mean, in_metres], [in_metres, mean]] {
        assert_eq!(
            at(&both.map(Grib::bytes).concat(), 11.0, 20.0).unwrap(),
            ["precipitation 2020-07-15T12:00:00Z 30.10"]
        );
    }
    assert!(at(&Grib { statistic: None, ..mean }.bytes(), 11.0, 20.0).unwrap_err().cause.contains("no total"));
}

#[test]
fn grib_gives_the_ground_the_surface_and_the_air_aloft() {
    let found = at(&[b"TTAA00 ZZZZ 200000\r\r\n", GRIB, &[0; 100]].concat(), -24.0, 119.25).unwrap();
    for wanted in
        ["orography  49", "500 hPa height 2021-01-20T07:00:00Z 5928.0", "850 hPa temperature 2021-01-20T07:00:00Z 32.0"]
    {
        assert!(found.iter().any(|line| line.starts_with(wanted)), "{wanted} not in {found:?}");
    }
    assert!(at(&GRIB[..GRIB.len() - 1], -24.0, 119.0).unwrap_err().cause.contains("cut short"));
}

#[test]
fn a_grid_that_claims_too_many_points_is_refused_before_it_is_unpacked() {
    let mut bytes = GRIB.to_vec();
    let grid_section = 8 + usize::from(bytes[10]);
    bytes[grid_section + 6..][..4].copy_from_slice(&[0xf0, 0, 0xf0, 0]);
    assert!(at(&bytes, -24.0, 119.0).unwrap_err().cause.contains("the limit is 8 million"));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_grid_is_refused_or_gives_no_more_than_it_had(changes: [(prop::sample::Index, u8); 2]) {
        let first_message = usize::from(GRIB[5]) * 256 + usize::from(GRIB[6]);
        for (mut bytes, header) in [
            (GRIB[..first_message].to_vec(), 120),
            (grid("t2m", &[KELVIN], HOURS, 6.0), 400),
            (Grib { scanning: 0x30, ccsds: true, ..SCREEN }.bytes(), 400),
        ] {
            for (place, byte) in changes {
                let place = place.index(header.min(bytes.len()));
                bytes[place] = byte;
            }
            let places = [(10.0, 0.0), (10.0, 20.0), (-24.0, 119.0)];
            prop_assert!(places.into_iter().all(|(north, east)| at(&bytes, north, east).map_or(0, |found| found.len()) <= 4));
        }
    }
}
