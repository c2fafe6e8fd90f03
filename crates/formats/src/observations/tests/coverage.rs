//! What a value covers, and what is no value at all.

use super::*;

/// A row for each cell, that many minutes apart.
fn every(minutes: usize, titles: &str, cells: &[&str]) -> String {
    let row = |(at, cell): (usize, &&str)| {
        let minute = at * minutes;
        format!("2020-01-{:02} {:02}:{:02},{cell}\n", 1 + minute / 1440, minute / 60 % 24, (minute + 1) % 60)
    };
    format!("time,{titles}\n{}", cells.iter().enumerate().map(row).collect::<String>())
}

fn periods(table: &str) -> Vec<String> {
    let mut periods: Vec<String> =
        found(table).iter().map(|row| row.split(' ').nth(3).unwrap_or("unstated").into()).collect();
    periods.dedup();
    periods
}

#[test]
fn a_running_counter_is_no_total() {
    let of_the_day: Vec<&str> =
        [["0"; 10], ["1.2"; 10]].concat().into_iter().chain(["3.4"; 4]).cycle().take(72).collect();
    for table in [
        every(10, "Total rain", &["12.4", "12.4", "15.0"]),
        every(10, "rain", &["812.4", "812.4", "812.4"]),
        every(60, "rain", &of_the_day),
    ] {
        assert!(refusal(&table).contains("looks like a running counter"), "{table}");
    }
    assert!(refusal(every(20, "Hourly rain,Daily rain", &["1,1", "3,3", "0,3"])).matches("running total").count() == 2);
    let showers = ["0", "0.2", "0.2", "1.4", "0.2", "0", "0"].repeat(10);
    assert_eq!(periods(&every(10, "Total rain", &showers)), ["PT10M"]);
    let after_all =
        found_with(every(10, "Total rain", &["2", "2", "3"]), choosing(&["Total rain=precipitation:mm:PT10M"]));
    assert_eq!(after_all.len(), 3);
}

#[test]
fn a_rate_is_no_total() {
    for title in ["Rain (mm/h)", "Rain rate", "precipitation in/hr"] {
        let table = every(10, &format!("temp,{title}"), &["5,60", "5,0"]);
        assert!(found(&table).iter().all(|row| row.contains("temperature")), "{title}");
        let chosen = details_with(&table, choosing(&[&format!("{title}=precipitation:mm")])).unwrap();
        assert!(chosen.rows.len() == 2 && chosen.notes().contains("is a rate"), "{chosen:?}");
    }
    assert_eq!(found("date,Rain (mm/day)\n2020-01-01,7\n"), ["2020-01-01 precipitation 7 P1D"]);
}

#[test]
fn a_maximum_that_comes_once_a_day_does_not_cover_the_step() {
    let once_a_day = ["", "", "", "", "", "", "9.5", ""].repeat(3);
    assert_eq!(periods(&every(180, "tmax", &once_a_day)), ["unstated"]);
    assert_eq!(periods(&every(180, "Daily max temp", &once_a_day)), ["P1D"]);
    assert_eq!(periods(&every(180, "Daily max temp", &["9.5"; 8])), ["unstated"]);
    let mut minutes = [""; 1440];
    minutes[1439] = "9.5";
    assert_eq!(periods(&every(1, "tmax", &minutes)), ["unstated"]);
    assert_eq!(periods(&every(60, "tmax", &["1", "2", "3", "", "", "", "", ""])), ["PT1H"]);
}

#[test]
fn an_hours_value_that_is_fetched_once_a_day_does_not_cover_the_day() {
    assert_eq!(periods(&every(1440, "Max temp past hour,rain_1h", &["9.5,1"; 3])), ["PT1H"]);
    assert_eq!(periods(&every(1440, "tmax,tmin", &["9.5,8.9"; 3])), ["unstated"]);
    assert_eq!(periods(&every(1440, "tmax,tmin", &["9.5,1.9"; 3])), ["P1D"]);
}

#[test]
fn negative_rain_is_never_a_value() {
    let table = "date,rain,tmin\n2020-01-01,-1,-1\n2020-01-02,-3276.8,\n";
    let read = details(table);
    assert_eq!(read.rows, ["s 2020-01-01 temperature_min -1 P1D"]);
    assert!(
        read.notes().contains("2 negative value(s) of \"rain\" are left out; if -1 means none, add --code=-1=zero")
    );
    let dry = found_with(table, |options| options.codes = vec!["-1=zero".parse().unwrap()]);
    assert_eq!(dry, ["2020-01-01 precipitation 0 P1D", "2020-01-01 temperature_min -1 P1D"]);
}

#[test]
fn the_value_after_a_run_of_accumulated_days_covers_them() {
    let table = "station,date,rain\nA,2020-01-01,S\nB,2020-01-01,1\nA,2020-01-02,S\nA,2020-01-03,30\nA,2020-01-04,2\n";
    let read = found_with(table, |options| options.codes = vec!["S=accumulated".parse().unwrap()]);
    assert_eq!(
        read,
        ["01 precipitation 1 P1D", "03 precipitation 30 P3D", "04 precipitation 2 P1D"]
            .map(|row| format!("2020-01-{row}"))
    );
}

#[test]
fn two_nines_again_and_again_are_no_gust() {
    assert_eq!(found(every(10, "gust (m/s)", &["99.0", "7.5", "99.0"])).len(), 1);
    assert_eq!(found(every(10, "gust (km/h)", &["99.0", "7.5", "99.0"])).len(), 3);
}

#[test]
fn a_period_is_what_the_table_says_and_ends_at_its_values_time() {
    let start = "Interval start,rain\n2020-01-01 10:00,1\n2020-01-01 11:00,0\n";
    assert_eq!(found(start)[0], "2020-01-01T11:00:00Z precipitation 1 PT1H");
    let bounds =
        found_with("From,To,rain\n2020-01-01 09:00,2020-01-04 09:00,40\n", |options| options.time = vec!["To".into()]);
    assert_eq!(bounds, ["2020-01-04T09:00:00Z precipitation 40 P3D"]);
    assert_eq!(periods("time,tmax,Period(Hrs),rain,Period(Hrs)\n2020-01-04 09:00,9,24,1,48\n"), ["P1D", "P2D"]);
    assert_eq!(periods("date,rain,Sunshine hours measured,Accumulated degree days\n2020-01-04,22,5,500\n"), ["P1D"]);
    let weeks: String = [1, 8, 15, 22, 29].map(|day| format!("2020-01-{day:02},5\n")).concat();
    assert!(refusal(format!("date,rain\n{weeks}2020-02-05,5\n")).contains("for each week"));
}

#[test]
fn the_users_word_overrules_the_look_of_a_counter() {
    let steady = every(10, "rain_total", &["0.2", "0.2", "0.4", "0.4", "0.4", "0.6"]);
    assert!(refusal(&steady).contains("running counter"));
    assert_eq!(found_with(&steady, |options| options.period = "PT10M".parse().ok()).len(), 6);
    assert_eq!(found(every(10, "rain_total", &["0.2", "0.2", "0.4"])).len(), 3);
    assert!(refusal(every(60, "rain", &["300.2", "300.2", "301.4"])).contains("running counter"));
}

#[test]
fn a_code_for_no_value_that_a_remark_declares_is_none() {
    assert_eq!(
        found("# -9 = missing, as is 888; 5 spaces too\ndate,tmin,rain\n2020-01-01,-9,888\n2020-01-02,5,5\n").len(),
        2
    );
}
