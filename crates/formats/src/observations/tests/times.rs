//! Dates in all their forms, and zones wherever a table states them.

use super::*;
use rust_xlsxwriter::{Format, Workbook};

fn times_with(file: impl AsRef<[u8]>, change: impl FnOnce(&mut Options)) -> Vec<String> {
    found_with(file, change).iter().map(|row| row.split(' ').next().unwrap().to_owned()).collect()
}

fn times(file: impl AsRef<[u8]>) -> Vec<String> {
    times_with(file, |_| {})
}

#[test]
fn a_zone_counts_wherever_it_is_stated() {
    for table in [
        "Time (UTC+3),temp\n2020-01-01 15:00,5\n",
        "\"Date Time, GMT-04:00\",temp\n2020-01-01 08:00,5\n",
        "time_cet,temp\n2020-01-01 13:00,5\n",
        "Tid(norsk normaltid),temp\n2020-01-01 13:00,5\n",
        "time,temp\nJST,°C\n2020-01-01 21:00,5\n",
        "time,temp,Time zone\n2020-01-01 14:00,5,Europe/Helsinki\n",
        "time,temp,utc_offset\n2020-01-01 17:30,5,5.5\n",
        "date,time,,temp\n2020-01-01,13:00,CET,5\n",
        "Time zone: UTC -5\ntime,temp\n2020-01-01 07:00,5\n",
        "Timezone,Asia/Kuwait\ntime,temp\n2020-01-01 15:00,5\n",
        "# All times are local (UTC+05:45)\ntime,temp\n2020-01-01 17:45,5\n",
        "lat,utc_offset_seconds,timezone\n1.5,37800,Australia/Perth\n\ntime,temp\n2020-01-01 22:30,5\n",
        "Made on 2024-05-01 09:15 CEST\ntime,temp\n2020-01-01 12:00,5\n",
        "All times UTC (local time = UTC+3)\ntime,temp\n2020-01-01 12:00,5\n",
        "Times in UTC - 10 minute values\ntime,temp\n2020-01-01 12:00,5\n",
        "Exported in Europe/Berlin, times in UTC\ntime,temp\n2020-01-01 12:00,5\n",
        "Compared with the CET series by local observers\ntime,temp\n2020-01-01 12:00,5\n",
        "time,station,temp\n2020-01-01 12:00,MSK,5\n",
        "Time,temp,DateUTC\n2020-01-01 04:00,5,2020-01-01 12:00\n",
        "time,temp\n2020-01-01 13:00 CET,5\n",
        "time,temp\n2020-01-01 14:00:00 +0200 UTC,5\n",
        "dateTime,temp\n1577880000,5\n",
        "Local time,Time (UTC),temp\n2020-01-01 14:00,2020-01-01 12:00,5\n",
    ] {
        assert_eq!(times(table), ["2020-01-01T12:00:00Z"], "{table}");
    }
    let by_row = "time,tz,temp\n2020-03-29 01:00,CET,5\n2020-03-29 03:00,CEST,5\n";
    assert_eq!(times(by_row), ["2020-03-29T00:00:00Z", "2020-03-29T01:00:00Z"]);
}

#[test]
fn a_zone_that_is_not_understood_is_never_taken_for_utc() {
    for heading in [
        "Local time,temp",
        "Date/Time (LST),temp",
        "time (IST),temp",
        "time (WAT),temp",
        "time (Brasilia time),temp",
        "time (UTC+99),temp",
        "time (MEZ/MESZ),temp",
        "time AKST,temp",
        "Time (Beijing),temp",
        "time_utc_plus_3,temp",
        "Time zone: UTC+1 (UTC+2 in summer)\ntime,temp",
        "Time zone: (UTC-05:00) Eastern Time\ntime,temp",
        "Times are not UTC\ntime,temp",
        "Times are Eastern\ntime,temp",
        "Times in HST\ntime,temp",
        "Time zone: Eastern\ntime,temp",
        "Times are in local standard time\ntime,temp",
        "Times in CET\nTimes in UTC+3\ntime,temp",
    ] {
        let table = format!("{heading}\n2020-01-01 15:00,5\n");
        assert!(refusal(&table).contains("--zone"), "{heading}");
        assert_eq!(times_with(table, |options| options.zone = Some("+03:00".into())), ["2020-01-01T12:00:00Z"]);
    }
    assert!(refusal("time,zone,tz,temp\n2020-01-01 15:00,1,Mars,5\n").contains("\"Mars\" does not settle the zone"));
    assert!(refusal("time,temp\n2020-01-01 15:00 MST,5\n").contains("--zone"));
    assert_eq!(times("Local date,temp\n2020-01-01,5\n"), ["2020-01-01"]);
}

#[test]
fn a_date_may_stand_in_up_to_six_columns() {
    for (table, time) in [
        ("Año;Mes;Día;temp\n2020;2;3;5\n", "2020-02-03"),
        ("年/Year,月/Month,日/Day,temp\n2020,2,3,5\n", "2020-02-03"),
        ("Tag,Monat,Jahr,temp\n3,2,2020,5\n", "2020-02-03"),
        ("YEAR,DOY,temp\n2020,34,5\n", "2020-02-03"),
        ("YY MM DD hh mm temp\n2020 02 03 04 10 5\n", "2020-02-03T04:10:00Z"),
        ("year,month,day,hour,minute,second,temp\n2020,2,3,4,10,30,5\n", "2020-02-03T04:10:30Z"),
        ("Year,m,d,Time,temp\n2020,2,3,04:10,5\n", "2020-02-03T04:10:00Z"),
        ("date,hour,minute,temp\n2020-02-03,4,10,5\n", "2020-02-03T04:10:00Z"),
        ("date,station,time,temp\n2020-02-03,A,04:10,5\n", "2020-02-03T04:10:00Z"),
        ("Date,UTC,temp\n2020-02-03,4,5\n", "2020-02-03T04:00:00Z"),
        ("date,hour,min,max,temp\n2020-02-03,4,12,25,5\n", "2020-02-03T04:00:00Z"),
        ("date,temp\n20200203:0410,5\n", "2020-02-03T04:10:00Z"),
        ("date,temp\n13022020,5\n", "2020-02-13"),
        ("date,time,,temp\n2020-02-03,4:10,p,5\n", "2020-02-03T16:10:00Z"),
    ] {
        assert_eq!(times(table), [time], "{table}");
    }
    assert_eq!(times("date,hhmm,temp\n2020-02-03,10,5\n2020-02-03,100,5\n")[0], "2020-02-03T00:10:00Z");
    assert!(
        refusal("station,date,x,temp\nA,2020-02-03,1,5\nA,2020-02-03,2,5\nA,2020-02-03,3,5\n")
            .contains("3 rows for one date")
    );
    assert_eq!(times("year,month,day,temp\n2020,2,3,5\nTotal,2,3,5\n"), ["2020-02-03"]);
    let named = |options: &mut Options| options.time = ["c", "b", "a", "d", "e"].map(String::from).into();
    assert_eq!(times_with("a,b,c,d,e,temp\n3,2,2020,4,10,5\n", named), ["2020-02-03T04:10:00Z"]);
}

#[test]
fn the_time_of_an_extreme_is_not_the_time_of_its_row() {
    for table in [
        "date,tmax,time of max\n2020-01-01,5,14:10\n2020-01-02,6,13:05\n",
        "date,time of max,tmax\n2020-01-01,14:10,5\n2020-01-02,13:05,6\n",
        "date,tmax,time\n2020-01-01,5,14:10\n2020-01-02,6,13:05\n",
        "date,tmax,when\n2020-01-01,5,2020-01-01 14:10\n2020-01-02,6,2020-01-03 01:05\n",
        "Año,Mes,Dia,T.Max,Hora,Hora\n2020,1,1,5,14:10,12\n2020,1,2,6,13:05,11\n",
    ] {
        assert_eq!(times(table), ["2020-01-01", "2020-01-02"], "{table}");
    }
    assert_eq!(times("date,temp,time\n2020-01-01,5,10:00\n2020-01-01,6,11:00\n")[1], "2020-01-01T11:00:00Z");
}

#[test]
fn years_of_two_digits_need_their_century() {
    let in_century = |century, dates: &[&str]| {
        let rows: String = dates.iter().map(|date| format!("{date},5\n")).collect();
        times_with(format!("date,tmax\n{rows}"), |options| options.dialect.century = Some(century))
    };
    assert!(refusal("date,tmax\n31/12/25,5\n").contains("--century"));
    assert!(refusal("yy,mm,dd,tmax\n5,12,31,5\n").contains("--century"));
    assert_eq!(in_century(1900, &["31/12/25", "01/01/26"]), ["1925-12-31", "1926-01-01"]);
    assert_eq!(in_century(2000, &["31.12.99", "01.01.00"]), ["1999-12-31", "2000-01-01"]);
    assert_eq!(in_century(1900, &["31.12.98", "31.12.01"]), ["1998-12-31", "2001-12-31"]);
    assert_eq!(in_century(2000, &["21/07/01", "21/07/02", "21/07/03"])[2], "2021-07-03");
}

fn serials(numbers: &[f64], format: &str) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["date", "tmax"]).unwrap();
    for (row, &number) in (1..).zip(numbers) {
        sheet.write_with_format(row, 0, number, &Format::new().set_num_format(format)).unwrap();
        sheet.write(row, 1, 5).unwrap();
    }
    book.save_to_buffer().unwrap()
}

fn counting_from_1904(book: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(book)).unwrap();
    let mut parts = Vec::new();
    for at in 0..archive.len() {
        let part = archive.by_index(at).unwrap();
        let name = part.name().unwrap().to_string();
        parts.push((
            name,
            std::io::read_to_string(part).unwrap().replace("<workbookPr ", "<workbookPr date1904=\"1\" "),
        ));
    }
    zips::zip(&parts.iter().map(|(name, text)| (name.as_str(), text.as_bytes())).collect::<Vec<_>>())
}

#[test]
fn a_workbook_counts_from_its_own_first_day_also_backwards() {
    assert_eq!(times(serials(&[42_572.0], "General")), ["2016-07-21"]);
    assert_eq!(times(counting_from_1904(&serials(&[41_110.0], "General"))), ["2016-07-21"]);
    let around_1904 = counting_from_1904(&serials(&[-1461.0, -1.0, 0.0, 1.0], "yyyy-mm-dd"));
    assert_eq!(times(around_1904), ["1899-12-31", "1903-12-31", "1904-01-01", "1904-01-02"]);
    let around_1900 = serials(&[-5000.0, -1.0, 0.0, 0.0, 1.0, 61.0], "yyyy-mm-dd");
    assert_eq!(
        times(&around_1900),
        ["1886-04-22", "1899-12-29", "1899-12-30", "1899-12-31", "1900-01-01", "1900-03-01"]
    );
    assert!(details(around_1900).notes().contains("day -1 is taken as 1899-12-29"));
}

#[test]
fn a_year_of_the_buddhist_era_is_not_taken_for_one_centuries_ahead() {
    assert!(refusal("date,Tmax (°C)\n2559-04-28,44.6\n").contains("subtract 543"));
}
