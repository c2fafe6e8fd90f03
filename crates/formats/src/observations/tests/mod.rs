//! Every file here is synthetic.

mod bufr;
mod bulletins;
mod coverage;
mod damage;
mod drafts;
mod headers;
mod layouts;
mod netcdf;
mod publishers;
mod remedies;
mod slices;
mod storms;
mod tables;
mod times;
mod units;
mod zips;

use super::*;
use crate::DateOrder;
use climatology::Element;
use climatology::series::Observation;
use std::io::Write;

fn read_with(files: &[&[u8]], change: impl FnOnce(&mut Options)) -> std::result::Result<Vec<String>, String> {
    let mut options = Options { month: Some("2021-03".into()), periods_hidden: true, ..Options::default() };
    change(&mut options);
    let (sources, mut rows): (Vec<Source>, _) =
        (files.iter().map(|bytes| Source::memory("s.csv", bytes)).collect(), Vec::new());
    let row = |measurement: Measurement| {
        let o = Observation::from(measurement);
        rows.push(format!(
            "{} {} {} {}{}",
            o.station,
            o.time,
            o.element,
            o.value,
            o.flag.map(String::from).unwrap_or_default()
        ))
    };
    read_details(&sources, &options, row).map_err(|fault| fault.to_string())?;
    Ok(rows)
}

/// What `read --details` finds, or its refusal.
#[derive(Debug)]
struct Details {
    rows: Vec<String>,
    account: Account,
}

impl Details {
    fn notes(&self) -> String {
        self.account.notes.join("\n")
    }
}

fn details_with(file: impl AsRef<[u8]>, change: impl FnOnce(&mut Options)) -> std::result::Result<Details, String> {
    let mut options = Options { month: Some("2021-03".into()), ..Options::default() };
    change(&mut options);
    let mut rows = Vec::new();
    let row = |m: Measurement| {
        let value = (m.value * 100.0).round() / 100.0;
        let row =
            format!("{} {} {} {value} {} {}", m.station, m.time, m.element, m.span, m.flag.map_or("", |f| f.name()));
        rows.push(row.split_whitespace().collect::<Vec<_>>().join(" "));
    };
    let accounts = read_details(&[Source::memory("s.csv", file)], &options, row).map_err(|fault| fault.to_string())?;
    Ok(Details { rows, account: accounts[0].clone() })
}

fn details(file: impl AsRef<[u8]>) -> Details {
    details_with(file, |_| {}).unwrap()
}

/// The rows of `read --details`, without their station.
fn found(file: impl AsRef<[u8]>) -> Vec<String> {
    found_with(file, |_| {})
}

fn found_with(file: impl AsRef<[u8]>, change: impl FnOnce(&mut Options)) -> Vec<String> {
    let rows = details_with(file, change).unwrap().rows;
    rows.iter().map(|row| row.split_once(' ').unwrap().1.to_owned()).collect()
}

fn choosing(columns: &[&str]) -> impl FnOnce(&mut Options) {
    |options| {
        options.columns = columns.iter().map(|choice| choice.parse().unwrap()).collect();
        options.other_columns_too = true;
    }
}

fn rows(file: impl AsRef<[u8]>) -> Vec<String> {
    read_with(&[file.as_ref()], |_| {}).unwrap()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    read_with(&[file.as_ref()], |_| {}).unwrap_err()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn workbook() -> Vec<u8> {
    use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Notes").unwrap();
    let sheet = book.add_worksheet();
    sheet.write(0, 1, "Daily values").unwrap().write_row(2, 1, ["Date", "Tmax (°C)"]).unwrap();
    for (row, day, value) in [(3, 24, 37.1 + 0.3), (4, 25, -0.4)] {
        let date = ExcelDateTime::from_ymd(2019, 7, day).unwrap();
        sheet
            .write_with_format(row, 1, &date, &Format::new().set_num_format("dd/mm/yy"))
            .unwrap()
            .write(row, 2, value)
            .unwrap();
    }
    book.save_to_buffer().unwrap()
}

fn dly() -> String {
    format!("ZZ000000001202002TMAX  123  6  456 S6{}  -15  6-9999   -9999\n", "-9999   ".repeat(26))
}

const CLEAN: &str = "date,temperature_max\n2019-07-24,37.4\n2019-07-25,-0.4\n";
const TOA5: &str = "\"TOA5\",\"Mast\",\"CR1000\"\n\"TIMESTAMP\",\"RECORD\",\"AirTC_Avg\",\"SoilT\"\n\"TS\",\"RN\",\"Deg F\",\"C\"\n\"\",\"\",\"Avg\",\"Avg\"\n\
                    \"2020-01-01 10:00:00\",1,50,3\n\"2020-01-01 11:00:00\",2,\"NAN\",3\n";
const SYNOP: &str = "SMXX01 ZZZZ 051200\nAAXX 05124\n99001 11970 82405 11004 20/// 49987 60124 222// 10101\n333 10052 55300 10143 20000 91136 444 21053=\n99002 12970 82405 1//// 48339=\n99003 NIL=\n";
