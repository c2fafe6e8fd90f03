//! Stations' own NetCDF.

use super::*;
use crate::grids::synthetic::{Attributes, Variable, netcdf};

const HOURS: Attributes = &[("units", "hours since 2021-03-05 03:00:00 +02:00")];
const AIR: Attributes = &[("standard_name", "air_temperature"), ("units", "K")];
const RAIN: Attributes = &[("standard_name", "precipitation_amount"), ("units", "kg m-2")];

/// Four hours from 01:00 UTC at the station Hill.
pub(super) fn hill(variables: &[Variable]) -> Vec<u8> {
    let place: [Variable; 3] = [
        ("time", "time", HOURS, &[0.0, 1.0, 2.0, 3.0]),
        ("lat", "", &[("units", "degrees_north")], &[10.0]),
        ("lon", "", &[("units", "degrees_east")], &[340.0]),
    ];
    netcdf(&[("time", 4), ("height", 2)], &[("station_name", "Hill")], &[&place, variables].concat())
}

pub(super) const READINGS: Variable = ("ta", "time", AIR, &[273.15, 274.15, 275.15, 276.15]);

/// Without the station and the date.
fn by_the_hour(read: &Details) -> Vec<String> {
    read.rows.iter().map(|row| row.replace("Hill 2021-03-05T", "").replace(":00:00Z", "")).collect()
}

#[test]
fn units_times_and_the_station_are_as_the_file_states_them() {
    let read = details(hill(&[READINGS, ("rain", "time", RAIN, &[0.0, 1.5, -1.0, 0.5])]));
    assert_eq!(by_the_hour(&read)[..2], ["01 temperature 0", "02 temperature 1"]);
    assert_eq!(
        by_the_hour(&read)[4..],
        ["01 precipitation 0", "02 precipitation 1.5", "04 precipitation 0.5"].map(|row| format!("{row} PT1H"))
    );
    assert!(read.notes().contains("1 value(s) that no precipitation can have"));
    assert_eq!(read.account.stations[0].position, Some((10.0, -20.0)));

    let no_unit = hill(&[("air_temp", "time", &[], &[50.0; 4])]);
    assert!(refusal(&no_unit).contains("states no unit; give it with --unit"));
    let told = details_with(&no_unit, |options| options.unit = Some(climatology::Unit::Fahrenheit)).unwrap();
    assert_eq!(by_the_hour(&told)[0], "01 temperature 10");
}

#[test]
fn flags_and_the_valid_range_make_a_value_suspect_and_lose_none() {
    let limited = [AIR, &[("valid_max", "276"), ("missing_value", "-9999")]].concat();
    let arm = hill(&[
        ("ta", "time", &limited, &[273.15, -9999.0, 275.15, 276.15]),
        ("qc_ta", "time", &[], &[0.0, 1.0, 8.0, 0.0]),
    ]);
    assert_eq!(
        by_the_hour(&details(arm)),
        ["01 temperature 0", "03 temperature 2 suspect", "04 temperature 3 suspect"]
    );

    let meanings = [("flag_values", "1 2 4 8"), ("flag_meanings", "good_data probably_good bad_data interpolated")];
    let flagged = [AIR, &[("ancillary_variables", "state")]].concat();
    let cf = hill(&[("ta", "time", &flagged, READINGS.3), ("state", "time", &meanings, &[1.0, 2.0, 4.0, 8.0])]);
    assert_eq!(
        by_the_hour(&details(cf)),
        ["01 temperature 0", "02 temperature 1", "03 temperature 2 suspect", "04 temperature 3 estimated"]
    );
}

#[test]
fn what_is_no_total_or_no_reading_is_named_and_not_read() {
    let described = |attributes: Attributes<'static>, words| [attributes, &[("long_name", words)]].concat();
    let others: [(Variable, &str); 7] = [
        (("x", "time", RAIN, &[812.0, 812.0, 814.6, 818.8]), "running counter"),
        (("x", "time", &described(RAIN, "Cumulative rain"), &[0.0; 4]), "running counter"),
        (("x", "time", &[("standard_name", "rainfall_rate"), ("units", "mm/hr")], &[6.0, 0.0, 0.0, 0.0]), "a rate"),
        (("x", "time", &described(AIR, "Grass temperature"), READINGS.3), "its description"),
        (("x", "time", &[AIR, &[("cell_methods", "time: range")]].concat(), READINGS.3), "\"range\" of temperature"),
        (("x", "time", AIR, &[300.0; 4]), "unless --value names another"),
        (("x", "time height", RAIN, &[0.0; 8]), "\"height\" is neither time nor station"),
    ];
    for (other, reason) in others {
        let read = details(hill(&[READINGS, other]));
        assert!(read.rows == details(hill(&[READINGS])).rows && read.notes().contains(reason), "{read:?}");
    }
    let climbing: Variable = ("alt", "time", &[("standard_name", "altitude")], &[0.0, 900.0, 1800.0, 2700.0]);
    assert!(refusal(hill(&[READINGS, climbing])).contains("no field that is read"));
}

#[test]
fn a_period_is_that_of_the_bounds_or_the_description_before_that_of_the_steps() {
    let highest = [AIR, &[("cell_methods", "time: maximum")]].concat();
    let bounded = |bounds: &[f32]| {
        let time = [("units", "hours since 2021-03-05"), ("bounds", "ends")];
        let variables: [Variable; 3] =
            [("time", "time", &time, &[12.0]), ("ends", "time two", &[], bounds), ("ta", "time", &highest, &[283.15])];
        details(netcdf(&[("time", 1), ("two", 2)], &[("station_id", "Hill")], &variables)).rows
    };
    assert_eq!(bounded(&[0.0, 24.0]), ["Hill 2021-03-05 temperature_max 10 P1D"]);
    assert_eq!(bounded(&[6.0, 18.0]), ["Hill 2021-03-05T18:00:00Z temperature_max 10 PT12H"]);

    let described = [AIR, &[("long_name", "Minimum of the last 12 hours")]].concat();
    assert_eq!(by_the_hour(&details(hill(&[("ta", "time", &described, READINGS.3)])))[0], "01 temperature_min 0 PT12H");
    let rarer = details(hill(&[("ta", "time", &highest, &[283.15, f32::NAN, 284.15, f32::NAN])]));
    assert_eq!(by_the_hour(&rarer), ["01 temperature_max 10", "03 temperature_max 11"]);
}

#[test]
fn each_of_cfs_layouts_gives_each_station_its_own_values() {
    let ids: Variable = ("id", "station", &[("cf_role", "timeseries_id")], &[7.0, 9.0]);
    let [a, b, c, d] = [274.15, 275.15, 276.15, 277.15];
    let layouts: [&[Variable]; 5] = [
        &[("time", "time", HOURS, &[0.0, 1.0]), ("ta", "station time", AIR, &[a, b, c, d])],
        &[("time", "time", HOURS, &[0.0, 1.0]), ("ta", "time station", AIR, &[a, c, b, d])],
        &[("when", "station time", HOURS, &[0.0, 1.0, 1.0, 0.0]), ("ta", "station time", AIR, &[a, b, d, c])],
        &[
            ("count", "station", &[("sample_dimension", "obs")], &[2.0, 2.0]),
            ("when", "obs", HOURS, &[0.0, 1.0, 0.0, 1.0]),
            ("ta", "obs", AIR, &[a, b, c, d]),
        ],
        &[
            ("index", "obs", &[("instance_dimension", "station")], &[1.0, 0.0, 0.0, 1.0]),
            ("when", "obs", HOURS, &[0.0, 0.0, 1.0, 1.0]),
            ("ta", "obs", AIR, &[c, a, b, d]),
        ],
    ];
    for layout in layouts {
        let dimensions = [("station", 2), ("time", 2), ("obs", 4)];
        let file = netcdf(&dimensions, &[("featureType", "timeSeries")], &[&[ids], layout].concat());
        let expected = [(7, 1, 1), (7, 2, 2), (9, 1, 3), (9, 2, 4)];
        assert_eq!(
            rows(file),
            expected.map(|(id, hour, value)| format!("{id} 2021-03-05T0{hour}:00:00Z temperature {value}"))
        );
    }
}
