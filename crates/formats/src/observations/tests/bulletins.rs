//! SYNOP, METAR and ISD.

use super::*;

pub(super) const METAR: &str = "\u{1}\r\r\n001\r\r\nSAUS99 KXXX 051200\r\r\nMETAR\r\r\n\
    KXXA 051153Z 27015G25KT 10SM M00/M05 A3105 RMK AO2 SLP520\r\r\n   P0000 60010 70100 T10031050 10022=\r\r\n\
    EXXB 051150Z 27008MPS 9999 12/// Q1013 TEMPO 27015G30MPS RMK 60005=\r\r\n\u{3}";

pub(super) fn isd() -> String {
    let line = |kind: &str, temperature: &str, rest: &str| {
        format!(
            "0000999990999992020010106004+50500-001250{kind}+006099999V0209999C000019999999N999999999{temperature}+99999999999{rest}\n"
        )
    };
    [
        line("FM-12", "-00112", "ADDAA106001291AA224000021KA1120M+00551OD149901441999REMSYN AA199999999"),
        line("SOD  ", "+99999", "ADDOE11240174321099995"),
        line("SOM  ", "+99999", "ADDAA124100011"),
    ]
    .concat()
}

fn after_the_time(read: &Details) -> Vec<&str> {
    read.rows.iter().map(|row| row.split_once("Z ").unwrap().1).collect()
}

#[test]
fn synop_gives_each_rain_group_with_its_period() {
    let report = |groups: &str| format!("AAXX 05061\n99001 {groups}=");
    let all = report("01470 82520 61372 333 55300 20000 60457 70999");
    assert_eq!(
        after_the_time(&details(&all)),
        ["precipitation 137 PT12H", "precipitation 45 PT3H", "precipitation 99.9 P1D"]
    );
    assert_eq!(rows(&all), ["99001 2021-03-05T06:00:00Z precipitation 99.9"]);
    // The indicator says that section 3 has no rain, so its 6 is radiation.
    assert_eq!(after_the_time(&details(report("11470 82520 69901 333 55300 60457"))), ["precipitation 0 PT6H trace"]);
    assert_eq!(after_the_time(&details(report("11470 82520 69934"))), ["precipitation 0.3 P1D"]);
}

#[test]
fn a_gust_of_unstated_unit_is_not_read() {
    let read = details("AAXX 0506/\n99001 41470 82520 333 91130=");
    assert!(read.rows.is_empty() && read.notes().contains("does not state its unit"));
}

#[test]
fn reports_that_run_into_another_month_are_refused() {
    assert!(refusal("KXXA 312353Z 05/00=\nKXXA 010053Z 04/00=\n").contains("over the end of a month"));
    assert!(refusal("AAXX 31181\n99001 NIL=\nAAXX 01001\n99001 NIL=\n").contains("over the end of a month"));
}

fn in_month(month: &str, file: &str) -> std::result::Result<Details, String> {
    details_with(file, |options| options.month = Some(month.into()))
}

fn times(read: &Details) -> Vec<&str> {
    read.rows.iter().map(|row| row.split(' ').nth(1).unwrap()).collect()
}

#[test]
fn a_heading_settles_the_months_of_a_collective() {
    let metar = "SAXX01 ZZZZ 010000\nKXXA 312353Z 05/00=\nKXXB 010000Z 04/00=\n";
    let read = in_month("2021-01", metar).unwrap();
    assert_eq!(times(&read), ["2020-12-31T23:53:00Z", "2021-01-01T00:00:00Z"]);
    assert!(read.notes().contains("the headings are dated in 2021-01"));
    assert!(in_month("2020-12", metar).unwrap_err().contains("in 2020-11; --month names the heading's month"));

    let synop = "SNXX01 ZZZZ 282300\nAAXX 28231\n99001 41470 82520 10100=\nAAXX 01001\n99001 41470 82520 10090=\n";
    assert_eq!(times(&in_month("2021-02", synop).unwrap()), ["2021-02-28T23:00:00Z", "2021-03-01T00:00:00Z"]);
}

#[test]
fn a_heading_moves_no_report_that_it_does_not_settle() {
    let all_on_one_side = "SAXX01 ZZZZ 010000\nKXXA 312353Z 05/00=\n";
    assert_eq!(times(&in_month("2021-08", all_on_one_side).unwrap()), ["2021-08-31T23:53:00Z"]);
    let one_heading_for_a_month = "SAXX01 ZZZZ 010000\nKXXA 010000Z 05/00=\nKXXA 150000Z 05/00=\nKXXA 310000Z 05/00=\n";
    assert_eq!(times(&in_month("2021-08", one_heading_for_a_month).unwrap())[2], "2021-08-31T00:00:00Z");
    let two_months = "SAXX01 ZZZZ 312300\nKXXA 312300Z 05/00=\nSAXX01 ZZZZ 010000\nKXXA 010000Z 05/00=\n";
    assert!(refusal(two_months).contains("over the end of a month"));
}

pub(super) const OGIMET: &str = "WMO_ID,ANO,MES,DIA,HORA,MINUTO,PARTE\n\
    09001,2019,12,31,18,00,AAXX 31181 09001 41470 82520 10100==\n\
    09001,2020,01,01,06,00,AAXX 01061 09001 41470 82520 11020==\n";

#[test]
fn an_archives_stamps_date_synop_whatever_month_is_named() {
    let saved_again = "9001;2019;12;31;18;0;\"AAXX 31181 09001 41470 82520 10100=\"\n\
                       9001;2020;1;1;6;0;\"AAXX 01061 09001 41470 82520 11020=\"\n";
    let as_text = "# SYNOPS from 09001, Nowhere\n201912311800 AAXX 31181 09001 41470 82520\n   10100==\n\
                   # SYNOPS from 09001, Nowhere\n202001010600 AAXX 01061 09001 41470 82520 11020==\n";
    for file in [OGIMET, saved_again, as_text] {
        for read in [details_with(file, |options| options.month = None).unwrap(), details(file)] {
            assert_eq!(
                read.rows,
                ["09001 2019-12-31T18:00:00Z temperature 10", "09001 2020-01-01T06:00:00Z temperature -2"]
            );
            assert_eq!(read.notes(), "");
        }
    }
    assert_eq!(rows("EXXB,2019,12,31,23,50,METAR EXXB 312350Z 04/01=\n"), ["EXXB 2019-12-31T23:50:00Z temperature 4"]);
}

#[test]
fn a_stamp_that_is_wrong_or_missing_dates_nothing() {
    let contradicted = details(OGIMET.replace("AAXX 31181", "AAXX 15181"));
    assert_eq!(times(&contradicted), ["2020-01-01T06:00:00Z"]);
    assert!(contradicted.notes().contains("line 2: \"15181\" is not a time on or next to 2019-12-31"));
    assert!(refusal(OGIMET.replace("2019,12", "2019,13")).contains("is no date"));
    for (sound, garbled) in [("2019,12", "n/a,12"), ("AAXX 31181", "31181")] {
        let read = details(OGIMET.replace(sound, garbled));
        assert!(read.rows.len() == 1 && read.notes().starts_with("line 2") && read.notes().ends_with("is not read"));
    }
    let unstamped = format!("{OGIMET}AAXX 01121 09001 41470 82520 10100=\n");
    assert!(details_with(unstamped, |options| options.month = None).unwrap_err().contains("--month"));
}

#[test]
fn synop_gives_each_gust_with_its_period() {
    let gusts = |groups: &str| details(format!("AAXX 05091\n99001 41470 82520 333 {groups}="));
    assert_eq!(
        after_the_time(&gusts("91012 90710 91115 91208 90760 91199 00101 91120")),
        ["wind_gust 12 PT10M", "wind_gust 15 PT1H", "wind_gust 101 PT6H", "wind_gust 20 PT3H"]
    );
    assert_eq!(after_the_time(&gusts("90710 91208 91115")), ["wind_gust 15"]);
    let cut_short = gusts("91199");
    assert!(cut_short.rows.is_empty() && cut_short.notes().contains("99 m/s or more"));
}

#[test]
fn the_most_rain_that_a_group_can_hold_means_or_more() {
    let read = details("AAXX 05061\n99001 11470 82520 69892 333 79998=");
    assert_eq!(after_the_time(&read), ["precipitation 989 PT12H", "precipitation 999.8 P1D"]);
    assert!(["989", "999.8"].iter().all(|most| read.notes().contains(&format!("{most} mm means that much or more"))));
}

#[test]
fn the_index_number_gives_the_regions_practice() {
    let report = |station: &str| details(format!("AAXX 05001\n{station} 41470 82520 333 20100 71234="));
    for (station, period) in
        [("48599", "PT12H"), ("48600", "P1D"), ("48799", "P1D"), ("48800", "PT12H"), ("72001", "PT18H")]
    {
        assert_eq!(
            after_the_time(&report(station)),
            [&format!("temperature_min 10 {period}"), "precipitation 123.4 P1D"]
        );
    }
    let antarctic = report("89001");
    assert_eq!(after_the_time(&antarctic), ["temperature_min 10 PT12H"]);
    assert!(antarctic.notes().contains("71234 is not read as precipitation"));
}

#[test]
fn remarks_count_before_rmk_and_without_it() {
    for groups in ["SLP201 T01230050 RMK AO2", "AO2 SLP201 T01230050"] {
        let read = details(format!("KXXA 051153Z 12/05 A3012 {groups}="));
        assert_eq!(after_the_time(&read), ["temperature 12.3", "sea_level_pressure 1020.1"]);
    }
}

#[test]
fn a_gust_beyond_the_code_is_noted() {
    for (wind, words) in [("090P99GP99KT", "above 99 kt"), ("09040GP49MPS", "above 49 m/s")] {
        let read = details(format!("EXXB 051150Z {wind} 25/25="));
        assert_eq!(after_the_time(&read), ["temperature 25"]);
        assert!(read.notes().contains(words), "{}", read.notes());
    }
}

#[test]
fn a_peak_wind_has_its_own_time_and_counts_once() {
    let read = details("SPECI KXXA 010005Z RMK PK WND 27050/2357=\nMETAR KXXA 010053Z RMK PK WND 27050/57=\n");
    assert_eq!(read.rows, ["KXXA 2021-02-28T23:57:00Z wind_gust 25.72"]);
    let after_its_report = details("KXXA 051153Z RMK PK WND 27050/1158=");
    assert_eq!(after_its_report.rows, ["KXXA 2021-03-05T11:53:00Z wind_gust 25.72 PT1H"]);
}

#[test]
fn metar_takes_tenths_from_the_remarks_and_nothing_from_the_forecast() {
    let read = details(METAR);
    assert_eq!(read.rows[0], "EXXB 2021-03-05T11:50:00Z temperature 12");
    assert_eq!(
        after_the_time(&read)[1..],
        [
            "temperature -0.3",
            "temperature_max 2.2 PT6H",
            "precipitation 0 PT1H trace",
            "precipitation 2.54 PT6H",
            "precipitation 25.4 P1D",
            "wind_gust 12.86 PT10M",
            "sea_level_pressure 1052",
        ]
    );
    assert!(details_with(METAR, |options| options.month = None).unwrap_err().contains("--month"));
}

#[test]
fn a_corrected_metar_replaces_the_first_and_a_stamp_gives_the_month() {
    let lines = "201912312350 METAR COR EXXB 312350Z 04/01=\n201912312350 METAR EXXB 312350Z 40/01=\n\
                 202001010000 TAF EXXB 010000Z 0100/0124 27030G50KT=\n";
    let read = details_with(lines, |options| options.month = None).unwrap();
    assert_eq!(read.rows, ["EXXB 2019-12-31T23:50:00Z temperature 4"]);
}

#[test]
fn isd_keeps_its_quality_codes_and_leaves_out_months() {
    let read = details(isd());
    assert_eq!(
        after_the_time(&read),
        [
            "temperature -1.1 suspect",
            "precipitation 1.2 PT6H",
            "precipitation 0 P1D trace",
            "temperature_max 5.5 PT12H",
            "wind_gust 14.4",
            "wind_gust 17.43 P1D",
        ]
    );
    assert_eq!(
        (&*read.account.stations[0].id, read.account.stations[0].position),
        ("999990-99999", Some((50.5, -1.25)))
    );
    assert!(refusal(isd() + "0000999990").contains("line 4"));
}
