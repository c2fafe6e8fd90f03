//! Made-up values in publishers' layouts.

use super::*;
use climatology::Unit;

pub(super) const MIDAS: &str = "Conventions,G,BADC-CSV,1\nobservation_station,G,made-up\nlocation,G,51.5,-1.25\nheight,G,60,m\ndata\n\
    ob_end_time,id,ob_hour_count,version_num,src_id,max_air_temp,max_air_temp_q\n\
    2001-07-01 21:00:00,11,12,1,9001,25.5,6\n2001-07-01 21:00:00,11,12,0,9001,52.5,1\n\
    2001-07-02 09:00:00,12,24,1,9001,26,106\n2001-07-03 09:00:00,12,24,1,9001,NA,NA\nend data\n";
pub(super) const JMA: &str = "ダウンロードした時刻：2020/01/01 00:00:00\n\n,甲,甲,甲,乙,乙\n\
    年月日時,降水量(mm),降水量(mm),降水量(mm),降水量(mm),降水量(mm)\n,,現象なし情報,品質情報,,品質情報\n\
    2019/10/12 9:00:00,0,0,8,31.5,2\n";

/// With the header of Climate Data Online.
fn cdo(titles: &str, rows: &[&str]) -> String {
    let rows: String =
        (1..).zip(rows).map(|(day, row)| format!("\"USC00999999\",\"MADE UP\",\"2021-01-0{day}\",{row}\n")).collect();
    format!("\"STATION\",\"NAME\",\"DATE\",{titles}\n{rows}")
}

fn values(read: &Details) -> Vec<&str> {
    read.rows.iter().map(|row| row.split(' ').nth(3).unwrap()).collect()
}

#[test]
fn the_manual_lists_every_shipped_layout_from_its_file() {
    let row = |layout: &Layout| format!("| `{}` | [{}]({}) |\n", layout.name(), layout.title(), layout.documentation());
    let list: String = Layout::shipped().iter().map(row).collect();
    let manual = include_str!("../../../../../docs/layouts.md");
    assert!(manual.contains(&format!("|---|---|\n{list}\n")), "docs/layouts.md should list:\n{list}");
    assert!(Layout::shipped().iter().all(|layout| layout.documentation().starts_with("http")));
}

#[test]
fn the_manuals_own_layout_reads_the_manuals_table() {
    let manual = include_str!("../../../../../docs/layouts.md");
    let block = |kind: &str| manual.split(&format!("```{kind}\n")).nth(1).unwrap().split("```").next().unwrap();
    let layout = Layout::read(&Source::memory("ours.toml", block("toml"))).unwrap();
    let read = details_with(block("csv"), |options| options.layout = Some(layout)).unwrap();
    let expected = [
        "17 2024-07-01T06:00:00Z temperature_max 41.2 P1D",
        "17 2024-07-01T06:00:00Z precipitation 0 P1D trace",
        "17 2024-07-03T06:00:00Z temperature_max 49.8 P2D suspect",
    ];
    assert_eq!(read.rows, expected);
    assert_eq!(read.account.layouts, ["ours"]);
    assert_eq!(read.account.stations[0].position, Some((29.5, 47.5)));
}

#[test]
fn a_faulty_layout_is_refused_with_its_cause() {
    let fault = |value: &str| {
        let text = format!("[time]\nfrom = \"{{date}}\"\n[[value]]\ncolumn = \"x\"\nelement = \"tmax\"\n{value}");
        Layout::read(&Source::memory("ours.toml", text)).unwrap_err().to_string()
    };
    assert!(fault("").contains("needs its `unit`"));
    assert!(fault("unit = \"mm\"").contains("not a unit of temperature_max"));
    assert!(fault("units = \"K\"").starts_with("ours.toml, line 6: unknown field `units`"));
    assert!(fault("unit = \"K\"\nwhen = { a = \"(\" }").contains("not a regular expression"));
    let misfit = details_with(CLEAN, |options| options.layout = Layout::named("climpact").ok()).unwrap_err();
    assert!(misfit.contains("the layout climpact does not fit"), "{misfit}");
}

#[test]
fn the_spelling_of_noaas_numbers_tells_their_units() {
    for (rows, system) in [
        [r#""0.50","50""#, r#""0.00","32""#],
        [r#""12.7","10.0""#, r#""0.0","0.1""#],
        [r#""  127","  100""#, r#""    0","    1""#],
    ]
    .iter()
    .zip(["°F and inches", "in °C and mm", "tenths"])
    {
        let read = details(cdo("PRCP,TMAX", rows));
        assert_eq!(values(&read)[..2], ["10", "12.7"]);
        assert!(read.notes().contains(system), "{}", read.notes());
        assert!(read.account.units.iter().all(|used| used.origin == Origin::Layout));
    }
    assert_eq!(values(&details(cdo("TMAX", &["14", "23"]))), ["-10", "-5"]);

    let unclear = "STATION,DATE,TMAX\nUSC00999999,2021-01-01,50\n";
    assert!(refusal(unclear).contains("--unit"));
    assert_eq!(values(&details_with(unclear, |options| options.unit = Some(Unit::Fahrenheit)).unwrap()), ["10"]);
    assert_eq!(values(&details_with(unclear, |options| options.scale = Some(0.1)).unwrap()), ["5"]);
}

#[test]
fn noaas_flags_and_totals_over_days_are_kept() {
    let file = cdo("PRCP,PRCP_ATTRIBUTES,MDPR,DAPR", &["0.00,\"T,,7,0700\",,", "9.00,\",G,7,0700\",,", ",,1.00,3"]);
    let expected = ["01 precipitation 0 P1D trace", "02 precipitation 228.6 P1D suspect", "03 precipitation 25.4 P3D"];
    assert_eq!(details(&file).rows, expected.map(|row| format!("USC00999999 2021-01-{row}")));
    assert_eq!(rows(&file)[1..], ["USC00999999 2021-01-02 precipitation 228.6G"]);
}

#[test]
fn midas_has_one_station_under_several_ids_and_only_its_current_version_counts() {
    let read = details(MIDAS);
    assert_eq!(
        read.rows,
        [
            "9001 2001-07-01T21:00:00Z temperature_max 25.5 PT12H",
            "9001 2001-07-02T09:00:00Z temperature_max 26 P1D suspect"
        ]
    );
    let site = read.account.stations[0].site().unwrap();
    assert_eq!((site.latitude, site.longitude, site.elevation), (51.5, -1.25, Some(60.0)));
    assert_eq!(crate::lists::sites(&Source::memory("s.csv", MIDAS), &Dialect::default()).unwrap(), [site]);
    assert!(refusal(MIDAS.repeat(2)).contains("line 17: a second table"));
}

#[test]
fn jma_has_each_stations_columns_side_by_side() {
    assert_eq!(
        details(encoding_rs::SHIFT_JIS.encode(JMA).0).rows,
        [
            "甲 2019-10-12T00:00:00Z precipitation 0 PT1H trace",
            "乙 2019-10-12T00:00:00Z precipitation 31.5 PT1H suspect"
        ]
    );
}

#[test]
fn knmis_hours_run_to_24_and_its_stations_are_listed_above() {
    let read = details(
        "# STN LON LAT ALT NAME\n# 999  5.500  52.500  1.50  Made Up\n# STN,YYYYMMDD,HH,T,RH,P\n999,20200101,24,-99,-1,9999\n",
    );
    let expected = ["temperature -9.9", "precipitation 0 PT1H trace", "sea_level_pressure 999.9"];
    assert_eq!(read.rows, expected.map(|row| format!("999 2020-01-02T00:00:00Z {row}")));
    assert_eq!((&*read.account.stations[0].name, read.account.stations[0].position), ("Made Up", Some((52.5, 5.5))));
}

#[test]
fn sef_takes_its_element_and_its_unit_from_the_preamble() {
    let sef = |variable: &str, unit: &str| {
        format!(
            "SEF\t1.0.0\nID\tMadeUp\nVbl\t{variable}\nStat\tsum\nUnits\t{unit}\nYear\tMonth\tDay\tHour\tMinute\tPeriod\tValue\tMeta\n1890\t1\t2\tNA\tNA\tday\t1\t\n"
        )
    };
    assert_eq!(details(sef("rr", "in")).rows, ["MadeUp 1890-01-02 precipitation 25.4 P1D"]);
    assert!(refusal(sef("rr", "lines")).contains("unknown unit \"lines\""));
    assert!(refusal(sef("sd", "cm")).contains("finds nothing to read"));
}

#[test]
fn a_local_time_needs_its_zone() {
    let overseas = "NUM_POSTE;AAAAMMJJHH;T;QT;FXI;FXI3S\n97499001;2024010112;30.5;2;;20.1\n";
    assert!(refusal(overseas).contains("--zone"));
    assert_eq!(
        details_with(overseas, |options| options.zone = Some("+04:00".into())).unwrap().rows,
        ["97499001 2024-01-01T08:00:00Z temperature 30.5 suspect", "97499001 2024-01-01T08:00:00Z wind_gust 20.1 PT1H"]
    );
    let canada = "Climate ID,Date/Time (LST),Temp (°C),Temp Flag\n1119999,2021-06-29 16:00,45.5,\n";
    assert!(refusal(canada).contains("--zone"));
}

#[test]
fn a_total_over_unknown_days_has_no_period_and_is_suspect() {
    let table = "Climate ID,Date/Time,Day,Total Precip (mm),Total Precip Flag\n1119999,2021-06-29,29,80.5,A\n";
    assert_eq!(details(table).rows, ["1119999 2021-06-29 precipitation 80.5 suspect"]);
    assert_eq!(rows(table), [""; 0]);
}

#[test]
fn other_products_of_the_same_publishers() {
    for (file, row) in [
        ("STATION,DATE,MAX\n99999099999.0,2020-01-01,50.0\n", "99999099999 2020-01-01 temperature_max 10 P1D"),
        ("ZZ000000001,20200101,TMAX,55,,,S,,\n", "ZZ000000001 2020-01-01 temperature_max 5.5 P1D"),
        (
            "STATIONS_ID;MESS_DATUM;QN_8;P;P0;eor\n9999;2020010106;3;1020.5;990.1;eor\n",
            "9999 2020-01-01T06:00:00Z sea_level_pressure 1020.5",
        ),
        (
            "STAID, SOUID,    DATE,   RR, Q_RR\n9,1,20200101,  999,    1\n",
            "9 2020-01-01 precipitation 99.9 P1D suspect",
        ),
        (
            "STATION,DATE,REPORT_TYPE,TMP\n99999099999,2020-01-01T06:00:00,FM-12,\"-0011,2\"\n",
            "99999099999 2020-01-01T06:00:00Z temperature -1.1 suspect",
        ),
        (
            "STATION,DATE,PRCP,PRCP_ATTRIBUTES\n99999099999,2020-01-01,1.00,E\n",
            "99999099999 2020-01-01 precipitation 25.4 PT12H",
        ),
        (
            "ID,DATE,ELEMENT,DATA_VALUE,M_FLAG,Q_FLAG,S_FLAG,OBS_TIME\nZZ000000001,20200101,TMIN,-99,,,S,\n",
            "ZZ000000001 2020-01-01 temperature_min -9.9 P1D",
        ),
    ] {
        assert_eq!(details(file).rows, [row]);
    }
}
