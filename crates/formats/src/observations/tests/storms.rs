//! Best tracks, read as series.

use super::*;

#[test]
fn each_storm_is_a_station_with_its_pressures() {
    let read = details(
        "AL982021, MADEUP, 2,\n20210801, 0000, , TS, 20.0N, 60.0W, 40, -999,\n\
         20210801, 0630, L, HU, 21.0N, 61.0W, 70, 980,\n",
    );
    assert_eq!(read.rows, ["AL982021 2021-08-01T06:30:00Z sea_level_pressure 980"]);
    assert_eq!((&*read.account.stations[0].name, read.account.stations[0].position), ("MADEUP", None));
}

#[test]
fn a_table_of_stations_named_like_storms_stays_a_table() {
    let table = "station,date,Tmax (°C)\nAL982021,2021-08-01,30\nAL982021,2021-08-02,31\n";
    assert_eq!(rows(table)[1], "AL982021 2021-08-02 temperature_max 31");
}
