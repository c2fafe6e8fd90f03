//! A refusal names all that is missing, and its flags mend the table.

use super::*;

fn refused(table: &str) -> crate::Error {
    read_details(&[Source::memory("s.csv", table)], &Options::default(), |_| {}).unwrap_err()
}

#[test]
fn one_refusal_names_everything() {
    let table = "Local time,temp,gust (Bft),Rain,Tmax,TX,P\n01/02/21 10:00,280.5,5,dry,1,2,750.1\n02/02/21 10:00,281.5,6,s/d,1,2,751.2\n";
    let refusal = refused(table);
    assert!(refusal.cause.starts_with("7 things are not settled"), "{refusal}");
    assert_eq!(
        refusal.flags.join(" "),
        "--date-order dmy --century 2000 --zone ZONE --column Tmax=temperature_max --column temp=temperature:K \
         --column gust (Bft)=wind_gust:UNIT --code dry=MEANING --code s/d=MEANING"
    );
    assert!(refusal.cause.contains("at sea level, and not at the station, add --column P=sea_level_pressure:mmHg"));
}

#[test]
fn a_unit_is_suggested_only_where_the_file_leaves_no_other() {
    for (table, flags) in [
        ("date,slp\n2020-01-01,101325\n", "--column slp=sea_level_pressure:Pa"),
        ("date,slp\n2020-01-01,10132\n", "--column slp=sea_level_pressure:0.1 hPa"),
        ("date,tmax\n2020-01-01,95\n", "--column tmax=temperature_max:UNIT"),
        ("date,tmax,rain\n2020-01-01,95.5,1\n", "--column tmax=temperature_max:°F --column rain=precipitation:UNIT"),
        ("date,gust,wind (kt)\n2020-01-01,30,20\n", "--column gust=wind_gust:kt"),
        ("start,end,tmax\n2020-01-01,2020-01-02,5\n", "--time end"),
        ("a,b,c,tmax\n2020,1,2,5\n", "--time a --time b --time c"),
        ("date,tmax\n03/04/2020,5\n", "--date-order ORDER"),
    ] {
        assert_eq!(refused(table).flags.join(" "), flags, "{table}");
    }
}

#[test]
fn a_choice_overrules_a_title_and_leaves_the_other_columns() {
    let table = "date,tmax,X,rain\n2020-01-01,1,500,3\n";
    let both = ["2020-01-01 temperature_max 10 P1D", "2020-01-01 precipitation 3 P1D"];
    assert_eq!(found_with(table.replace("rain", "rain (mm)"), choosing(&["X=tmax:0.1 °F"])), both);
    let alone = found_with(table, |options| options.columns = vec![ColumnChoice::new("rain", Element::Precipitation)]);
    assert_eq!(alone, both[1..]);
    assert!(details_with(table, choosing(&["Y=tmax"])).unwrap_err().contains("no column \"Y\""));
}

#[test]
fn a_choice_is_written_as_it_is_read() {
    for text in [
        "a=b=temperature",
        "X=wind_gust:kt",
        "X=precipitation:0.1 mm:PT6H",
        "X=precipitation::unstated",
        "X=temperature:0.01",
    ] {
        assert_eq!(text.parse::<ColumnChoice>().unwrap().to_string(), text);
    }
    for text in ["X", "=temperature", "X=heat", "X=temperature:mm", "X=temperature:0 K", "X=precipitation:mm:P1M"] {
        assert!(text.parse::<ColumnChoice>().is_err(), "{text}");
    }
}
