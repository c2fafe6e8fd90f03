//! Bulletins, grids, a station's NetCDF and a best track, as `read --details` gives them.

use super::{Rows, extremes, only, read, run};
use crate::harness::rows;
use std::collections::BTreeSet;

/// Each of an element's values with its station, its time and its period; and the notes.
fn found(arguments: &str, element: &str) -> (Vec<String>, String) {
    let done = run(&format!("read --details @awkward/{arguments}"));
    let own = only(&rows(&done.text()), "element", element);
    let described = own.iter().map(|row| {
        let value = (row["value"].parse::<f64>().unwrap() * 100.0).round() / 100.0;
        format!("{} {} {value} {}", row["station"], row["time"], row["period"]).trim().to_owned()
    });
    (described.collect(), done.errors())
}

#[test]
#[ignore = "make conformance"]
fn ogimets_lines_need_no_month() {
    let values = |element| found("ogimet-getsynop.txt", element).0;
    assert_eq!(values("temperature"), ["12999 2019-06-30T18:00:00Z 35.2", "12999 2019-07-01T06:00:00Z 22.1"]);
    assert_eq!(values("temperature_max"), ["12999 2019-06-30T18:00:00Z 38.1 PT12H"]);
    assert_eq!(values("temperature_min"), ["12999 2019-07-01T06:00:00Z 18.7 PT12H"]);
    assert_eq!(values("precipitation"), ["12999 2019-06-30T18:00:00Z 0 PT12H", "12999 2019-07-01T06:00:00Z 5 PT12H"]);
}

#[test]
#[ignore = "make conformance"]
fn metars_stray_groups_and_its_peak_wind() {
    let stray = "metar-stray-groups.txt --month 2021-07";
    assert_eq!(found(stray, "sea_level_pressure").0, ["KZZE 2021-07-09T18:55:00Z 1016.3"]);
    let (gusts, notes) = found(stray, "wind_gust");
    assert_eq!(gusts, ["KZZE 2021-07-09T18:55:00Z 11.32 PT10M"]);
    assert!(notes.contains("ZZAG") && notes.contains("above 99 kt"), "{notes}");
    assert_eq!(
        found("metar-peak-time.txt --month 2021-07", "wind_gust").0,
        ["KZZA 2021-07-15T00:12:00Z 21.09 PT10M", "KZZA 2021-07-14T23:58:00Z 34.47"]
    );
}

#[test]
#[ignore = "make conformance"]
fn synops_gusts_its_most_rain_and_its_regions() {
    assert_eq!(
        found("synop-two-gusts.txt --month 2021-07", "wind_gust").0,
        ["15001 2021-07-21T12:00:00Z 25.72 PT1H", "15001 2021-07-21T12:00:00Z 36.01 PT6H"]
    );
    let or_more = "synop-or-more.txt --month 2021-07";
    let (rain, notes) = found(or_more, "precipitation");
    assert_eq!(rain, ["61980 2021-07-21T12:00:00Z 989 PT12H", "61980 2021-07-21T12:00:00Z 999.8 P1D"]);
    assert_eq!(notes.matches("or more").count(), 2, "{notes}");
    assert_eq!(
        found(or_more, "temperature_max").0,
        ["42182 2021-07-21T12:00:00Z 48 PT12H", "48698 2021-07-21T12:00:00Z 33 P1D"]
    );
}

#[test]
#[ignore = "make conformance"]
fn grids_of_rates_of_two_releases_and_by_columns() {
    let at = |file: &str, place: &str, element: &str| -> Vec<String> {
        let values = found(&format!("{file} --at {place}"), element).0;
        values.iter().map(|value| value.split_once("E ").unwrap().1.to_owned()).collect()
    };
    assert_eq!(
        at("rain-per-day.nc", "10,20", "precipitation"),
        ["2020-01-01T00:00:00Z 10 PT3H", "2020-01-01T03:00:00Z 20 PT3H", "2020-01-01T06:00:00Z 1 PT3H"]
    );
    assert_eq!(at("rain-flux.nc", "10,20", "precipitation"), ["2020-01-01 86.4 P1D", "2020-01-02 17.28 P1D"]);
    assert_eq!(
        at("expver.nc", "10,20", "temperature"),
        ["2021-09-21T08:00:00Z 26.85", "2021-09-21T09:00:00Z 27.85", "2021-09-21T10:00:00Z 28.85"]
    );
    for (place, value) in [("11,20", "10"), ("12,21", "21"), ("10,23", "3")] {
        assert_eq!(read(&format!("@awkward/j-consecutive.grib2 --at {place}"))[0]["value"], value);
    }
}

/// The count, the lowest and the highest value, and the first and the last time.
fn summary(all: &Rows, element: &str) -> String {
    let own = only(all, "element", element);
    let [lowest, highest] = extremes(&own).map(|row| &row["value"]);
    format!("{} {lowest} {highest} {} {}", own.len(), own[0]["time"], own[own.len() - 1]["time"])
}

fn distinct<'r>(rows: &'r Rows, column: &str) -> Vec<&'r str> {
    BTreeSet::from_iter(super::column(rows, column)).into_iter().collect()
}

#[test]
#[ignore = "make conformance"]
fn arms_station_needs_no_place() {
    let all = read("--details @publishers/arm-station.nc");
    assert_eq!(summary(&all, "temperature"), "1440 -5.736 1.577 2019-01-01T00:00:00Z 2019-01-01T23:59:00Z");
    assert_eq!(summary(&all, "precipitation"), "1440 0 0 2019-01-01T00:00:00Z 2019-01-01T23:59:00Z");
    assert_eq!(distinct(&only(&all, "element", "precipitation"), "period"), ["PT1M"]);
    assert_eq!((all.len(), distinct(&all, "station"), distinct(&all, "flag")), (2880, vec!["sgpE13"], vec![""]));
}

#[test]
#[ignore = "make conformance"]
fn each_of_hurdats_storms_is_a_station() {
    let all = read("--details @publishers/hurdat2.txt");
    assert!(summary(&all, "sea_level_pressure").starts_with("486 910 1016 2019-07-10T12:00:00Z"));
    assert_eq!((all.len(), distinct(&all, "station").len()), (486, 19));
    assert_eq!(extremes(&all)[0]["station"], "AL052019");
}
