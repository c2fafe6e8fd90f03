//! Where a unit comes from, and what happens when there is none.

use super::*;
use climatology::Unit;

fn days(title: &str, values: &[f64]) -> String {
    let rows: String = (1..).zip(values).map(|(day, value)| format!("2020-07-{day:02},{value}\n")).collect();
    format!("date,{title}\n{rows}")
}

#[test]
fn each_unit_has_its_origin_and_an_assumption_is_said_aloud() {
    let table = "date,tmax (K),rain,gust\n2020-07-01,300,1,36\n";
    let read = details_with(table, |options| options.unit = Some(Unit::KilometrePerHour)).unwrap();
    let origins: Vec<_> = read.account.units.iter().map(|used| (used.unit.symbol(), used.origin)).collect();
    assert_eq!(origins, [("K", Origin::File), ("mm", Origin::Assumed), ("km/h", Origin::User)]);
    assert!(read.notes().contains("\"rain\" states no unit for precipitation, and mm is assumed"));
}

#[test]
fn values_that_contradict_an_assumption_refuse_the_whole_file() {
    let mild_fahrenheit = days("tmax", &[41.0, 44.0, 50.0, 39.0, 61.0, 48.0, 66.0, 45.0]);
    assert!(refusal(&mild_fahrenheit).contains("such as 61 on line 6; give their --unit"));
    let stated = details_with(&mild_fahrenheit, |options| options.unit = Some(Unit::Fahrenheit)).unwrap();
    assert_eq!(stated.rows[2], "s 2020-07-03 temperature_max 10 P1D");
    assert!(refusal(days("tmin", &[48.0, 51.0, 40.0, 39.0, 44.0])).contains("--unit"));
    assert!(refusal(days("slp", &[29.9, 30.1])).contains("--unit"));
}

#[test]
fn one_wild_value_among_good_ones_is_kept() {
    let read = details(days("tmax", &[41.0, 44.0, 99.0, 43.0]));
    assert_eq!(read.rows[2], "s 2020-07-03 temperature_max 99 P1D");
    assert!(read.notes().contains("1 value(s) of \"tmax\" are physically implausible, and are kept"));
}

#[test]
fn metric_is_not_assumed_where_the_file_speaks_against_it() {
    let table = "date,tmax (°F),rain\n2020-07-01,50,0.5\n";
    let read = details(table);
    assert_eq!(read.rows, ["s 2020-07-01 temperature_max 10 P1D"]);
    assert!(read.notes().contains("\"rain\" is not read"));
    let stated = details_with(table, |options| options.unit = Some(Unit::Inch)).unwrap();
    assert_eq!(stated.rows[1], "s 2020-07-01 precipitation 12.7 P1D");
    assert!(refusal("date,barometer,temp\n2020-07-01,30.01,33.2\n").contains("beside inHg"));
    assert!(refusal(format!("Units: imperial\n{}", days("tmax", &[41.0, 44.0]))).contains("say \"Units: imperial\""));
}

#[test]
fn a_code_for_no_value_is_not_a_value_in_tenths() {
    let tenths = details_with("date,rain,slp\n2020-07-01,999,9999\n2020-07-02,-9999,10130\n", |options| {
        options.scale = Some(0.1)
    });
    let hot = found_with(days("tmax", &[999.0]), choosing(&["tmax=tmax:0.1 °F"]));
    assert_eq!(hot, ["2020-07-01 temperature_max 37.72 P1D"]);
    assert_eq!(found_with(days("tmax", &[999.0]), choosing(&["tmax=tmax:0.1 °C"])), [""; 0]);
    assert_eq!(
        tenths.unwrap().rows[..2],
        ["s 2020-07-01 precipitation 99.9 P1D", "s 2020-07-01 sea_level_pressure 999.9 P1D"]
    );
}

#[test]
fn a_unit_counts_wherever_it_is_stated() {
    for table in [
        "date,gust (kt)\n2020-07-01,36\n",
        "date,WindSpeedGustKts\n2020-07-01,36\n",
        "date,gust_kn\n2020-07-01,36\n",
        "date,Gust knots max\n2020-07-01,36\n",
        "date,gust\n,knots\n2020-07-01,36\n",
        "date,gust,gust_unit\n2020-07-01,36,kt\n",
        "gust: highest of the day (kt)\ndate,gust\n2020-07-01,36\n",
        "Temperature in °C, wind speed in knots\ndate,gust\n2020-07-01,36\n",
        "Units: °C, mm, kt\ndate,gust\n2020-07-01,36\n",
    ] {
        let read = details(table);
        assert_eq!(read.rows, ["s 2020-07-01 wind_gust 18.52 P1D"], "{table}");
        assert_eq!(read.account.units[0].origin, Origin::File);
    }
    assert_eq!(found(format!("All in Fahrenheit\n{}", days("tmax", &[41.0]))), ["2020-07-01 temperature_max 5 P1D"]);
    assert_eq!(
        found(format!("Rain gauge height (m): 1\n{}", days("rain", &[4.0]))),
        ["2020-07-01 precipitation 4 P1D"]
    );
}

#[test]
fn a_gust_is_never_assumed_against_a_hint() {
    for heading in [
        "date,x,wind (km/h)",
        "wind: mean speed (kt)\ndate,x,wind",
        "x: peak (Bft)\ndate,x,wind",
        "Wind in knots or km/h\ndate,x,wind",
        "Speeds converted from knots\ndate,x,wind",
        "Units: English\ndate,x,wind",
    ] {
        let refused = details_with(format!("{heading}\n2020-07-01,36,20\n"), choosing(&["x=wind_gust"])).unwrap_err();
        assert!(refused.contains("\"x\" is not read: it states no unit"), "{heading}: {refused}");
    }
    assert!(refusal(days("gust", &[35.0, 61.0, 78.0])).contains("--unit"));
}

#[test]
fn a_unit_that_is_only_mentioned_is_not_believed() {
    for remark in ["Thermometer: resolution 0.1 °C", "tmax: daily maximum, resolution 0.1 °C", "Station Beaufort West"]
    {
        assert_eq!(
            found(format!("{remark}\n{}", days("tmax", &[30.0]))),
            ["2020-07-01 temperature_max 30 P1D"],
            "{remark}"
        );
    }
    for remark in ["To get °F multiply by 1.8 and add 32", "All values are in tenths", "Temperatures in 0.1 °C"] {
        assert!(refusal(format!("{remark}\n{}", days("tmax", &[30.5]))).contains("is not read"), "{remark}");
    }
}
