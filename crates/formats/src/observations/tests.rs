//! Every file here is synthetic.

use super::*;
use crate::DateOrder;
use proptest::{prelude::*, test_runner::RngSeed};
use std::io::Write;

fn read_with(files: &[&[u8]], change: impl FnOnce(&mut Options)) -> std::result::Result<Vec<String>, String> {
    let mut options = Options { month: Some("2021-03".into()), ..Options::default() };
    change(&mut options);
    let (sources, mut rows): (Vec<Source>, _) =
        (files.iter().map(|bytes| Source::memory("s.csv", bytes)).collect(), Vec::new());
    let row = |o: Observation| {
        rows.push(format!(
            "{} {} {} {}{}",
            o.station,
            o.time,
            o.element,
            o.value,
            o.flag.map(String::from).unwrap_or_default()
        ))
    };
    read(&sources, &options, row).map_err(|fault| fault.to_string())?;
    Ok(rows)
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

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let expected = ["s 2019-07-24 temperature_max 37.4", "s 2019-07-25 temperature_max -0.4"];
    let utf16 = |bom: &str| format!("{bom}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let saved: [Vec<u8>; 16] = [
        CLEAN.into(), format!("\u{feff}{CLEAN}").into(), utf16("\u{feff}"), utf16(""), gzip(CLEAN.as_bytes()), workbook(),
        CLEAN.replace('\n', "\r").into(), CLEAN.replace(',', "\t").to_uppercase().into(), CLEAN.replace(',', "   ").into(),
        b"Station S\xfcd, Juli 2019\r\n\r\nDatum;Tmax (\xb0C)\r\n24.07.2019;37,4\r\n;\r\n25.07.2019;-0,4\r\n26.07.2019;-9999".into(),
        "Latitude:,52.1\nLongitude:,4.3\nDate,Max Temp\n-,°F\n7/24/2019 0:00,99.32\n7/25/2019 0:00,31.28\n7/26/2019 0:00,N/A".into(),
        "sep=;\nyear;month;day;\"tmax\";\n2019;7;24;\"37,4\";\n2019;7;25;−0,4;".into(),
        "TX = Maximum (in 0.1 degrees Celsius)\n# YYYYMMDD,  TX\n\n20190724, 374\n20190725,  -4\n".into(),
        "station,time,element,value\ns,2019-07-24,TMAX,37.4\nstation,time,element,value\ns,2019-07-25,temperature_max,-.4\n".into(),
        "date|tmax\n24 Jul 2019|37.4 °C\n25 Jul 2019|272.75 K\n".into(), "date,tmax_C\n24/07/2019,+37.4\n25/07/2019,-0.40\n# end\n".into(),
    ];
    for file in saved {
        assert_eq!(
            read_with(&[&file], |_| {}),
            Ok(expected.map(String::from).into()),
            "{}",
            String::from_utf8_lossy(&file)
        );
    }
}

#[test]
fn what_is_ambiguous_names_the_flag_that_settles_it() {
    for (file, flag) in [
        ("date,tmax\n03/04/2017,41.0\n04/04/2017,42.5\n", "--date-order"),
        ("date,slp\n2017-04-03,\"1,013\"\n", "--decimal"),
        ("date,tmax,tx\n2017-04-03,1,2\n", "--value"),
        ("date,reading\n2017-04-03,1\n", "--element"),
        ("date,tmax\n2017-04-03,375\n", "--scale"),
        ("date,tmax (Ré)\n2017-04-03,30\n", "--unit"),
        ("start,end,tmax\n2017-04-03,2017-04-04,30\n", "--time"),
    ] {
        assert!(refusal(file).contains(flag), "{}", refusal(file));
    }
    let settled =
        read_with(&[b"date,tmax\n03/04/2017,41\n"], |options| options.dialect.date_order = Some(DateOrder::MonthFirst));
    assert_eq!(settled.unwrap(), ["s 2017-03-04 temperature_max 41"]);
}

#[test]
fn a_station_keeps_its_name_in_any_code_page() {
    let table = |name: &str| format!("station,date,tmax\n,,-\n{name},2020-06-20,38\n");
    let saved = |name: &str, encoding: &'static encoding_rs::Encoding| encoding.encode(&table(name)).0.into_owned();
    for (name, file) in [
        ("Верхоянск", saved("Верхоянск", encoding_rs::WINDOWS_1251)),
        ("吐鲁番气象站", saved("吐鲁番气象站", encoding_rs::GBK)),
        ("São Luís", saved("São\u{a0}Luís", encoding_rs::WINDOWS_1252)),
        ("Jyväskylä", b"station,date,tmax\nJyv\xc3\xa4skyl\xe4,2020-06-20,38\n".into()),
    ] {
        assert_eq!(rows(file), [format!("{name} 2020-06-20 temperature_max 38")]);
    }
}

#[test]
fn every_format_reads_the_same_with_any_line_end() {
    let corrected = format!("SMXX01 ZZZZ 051200 CCA\nAAXX 05124\n99001 11970 82405 10004=\n{SYNOP}");
    for end in ["\r", "\r\n", "\r\r\n"] {
        for file in [CLEAN, TOA5, &corrected, &dly().repeat(2)] {
            let read = |file: &str| read_with(&[file.as_bytes()], |options| options.zone = Some("UTC".into())).unwrap();
            assert_eq!(read(&file.replace('\n', end)), read(file), "{end:?} in {file}");
        }
        assert!(refusal("date,tmax\n\n2017-04-03,30\n2017-04-04,3O".replace('\n', end)).contains("line 4:"));
    }
}

#[test]
fn a_bad_cell_in_the_first_row_is_not_taken_for_a_missing_header() {
    let file = Source::memory("s.csv", "station,latitude,longitude\nA,#DIV/0!,1.5\nB,2.5,3.5\nC,2.5,3.5\n");
    let refusal = crate::lists::sites(&file, &crate::Dialect::default()).unwrap_err().to_string();
    assert_eq!(refusal, "s.csv, line 2: column \"latitude\": \"#DIV/0!\" is not a number");
}

#[test]
fn a_bad_cell_is_refused_with_its_line() {
    assert_eq!(
        refusal("date,tmax\r\n\r\n2017-04-03,30\r\n2017-04-04,3O\r\n"),
        "s.csv, line 4: column \"tmax\": \"3O\" is not a number"
    );
    assert!(refusal("date,tmax\n2017-04-03,30\n2017-04-04,30,5\n").contains("line 3: 3 cells under a header of 2"));
}

#[test]
fn times_become_utc() {
    assert_eq!(
        rows("time,temperature\n2016-07-21 10:59,51\n2016-07-21 24:00,40.1\n"),
        ["s 2016-07-21T10:59:00Z temperature 51", "s 2016-07-22T00:00:00Z temperature 40.1"]
    );
    let zoned = |file: &str| read_with(&[file.as_bytes()], |options| options.zone = Some("Europe/Brussels".into()));
    assert_eq!(zoned("Datum,Tijd,temp\n2022-10-04,01:30:00,9\n").unwrap(), ["s 2022-10-03T23:30:00Z temperature 9"]);
    assert!(zoned("time,temp\n2022-10-30 02:30,9\n").unwrap_err().contains("clocks change"));
}

#[test]
fn a_wide_table_has_a_column_for_each_station() {
    assert_eq!(
        rows("Tijd,A - Temperatuur (°C),B - Temperatuur (°C)\n2023-04-17,14,\n2023-04-18,,15\n"),
        ["A 2023-04-17 temperature 14", "B 2023-04-18 temperature 15"]
    );
    let numbered = read_with(&[b"date,40551,40552\n2023-04-17,14.5,15\n"], |options| {
        options.element = Some(Element::TemperatureMax)
    });
    assert_eq!(numbered.unwrap(), ["40551 2023-04-17 temperature_max 14.5", "40552 2023-04-17 temperature_max 15"]);
}

#[test]
fn toa5_names_its_station_and_its_units() {
    assert_eq!(rows(TOA5), ["Mast 2020-01-01T10:00:00Z temperature 10"]);
}

#[test]
fn ghcn_daily_keeps_its_quality_flags() {
    let days =
        ["2020-02-01 temperature_max 12.3", "2020-02-02 temperature_max 45.6S", "2020-02-29 temperature_max -1.5"];
    assert_eq!(rows(dly()), days.map(|day| format!("ZZ000000001 {day}")));
    assert!(refusal(&dly()[..100]).contains("line 1"));
}

#[test]
fn synop_tells_its_sections_apart_and_takes_corrections_in_any_order() {
    let values =
        ["temperature -0.4", "temperature_max 5.2", "precipitation 12", "wind_gust 18.52", "sea_level_pressure 998.7"];
    assert_eq!(rows(SYNOP), values.map(|value| format!("99001 2021-03-05T12:00:00Z {value}")));
    let correction = b"SMXX01 ZZZZ 051200 CCA\nAAXX 05124\n99001 11970 82405 10004=";
    for files in [[SYNOP.as_bytes(), correction], [correction, SYNOP.as_bytes()]] {
        assert_eq!(read_with(&files, |_| {}).unwrap(), ["99001 2021-03-05T12:00:00Z temperature 0.4"]);
    }
    assert!(read_with(&[SYNOP.as_bytes()], |options| options.month = None).unwrap_err().contains("--month"));
}

#[test]
fn files_over_the_limit_are_refused_before_they_are_read() {
    let path = std::env::temp_dir().join(format!("extrema-sparse-{}.csv", std::process::id()));
    std::fs::File::create(&path).unwrap().set_len(crate::MAX_SIZE + 1).unwrap();
    let plain = read(&[Source::file(&path).unwrap()], &Options::default(), |_| {});
    std::fs::remove_file(&path).unwrap();
    assert!(plain.unwrap_err().cause.contains("limit of 1 GiB"));
    let mut packed = gzip(CLEAN.as_bytes());
    packed.resize(2 << 20, 0);
    packed.extend((crate::MAX_SIZE as u32 + 1).to_le_bytes());
    assert!(refusal(packed).contains("limit of 1 GiB when unpacked"));
    assert!(refusal(gzip(format!("{CLEAN}{}", "7".repeat(2 << 20)).as_bytes())).contains("line is longer"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_reader_panics_on_damaged_input(
        kind in 0..9usize,
        damage in prop::collection::vec((any::<prop::sample::Index>(), 0..4u8, prop::sample::select(&b"09-+.,;:/=\" \n\t#eT<>[]\0\xb0\xe2\xff"[..])), 1..6),
    ) {
        let mut bytes: Vec<u8> = match kind {
            0 => CLEAN.into(),
            1 => TOA5.into(),
            2 => SYNOP.into(),
            3 => dly().into(),
            4 => workbook(),
            5 => gzip(CLEAN.as_bytes()),
            6 => crate::dcc::tests::synthetic("\\degreecelsius").into(),
            7 => "model = 'x^2'\n[[input]]\nname = 'x'\nreadings = [1.0, 2e3]\n".into(),
            _ => "station,date,element,value,latitude,longitude,reference,indication,U\nA,1/2/2020 1:00 pm,TMAX,3,4,5,6,7,8\n".into(),
        };
        for (place, how, byte) in damage {
            let at = place.index(bytes.len().max(1)).min(bytes.len());
            match how {
                0 => bytes.insert(at, byte),
                1 if at < bytes.len() => bytes[at] = byte,
                2 if at < bytes.len() => drop(bytes.remove(at)),
                _ => bytes.truncate(at.max(bytes.len() * 3 / 4)),
            }
        }
        let (source, dialect) = (Source::memory("damaged", &bytes), Dialect::default());
        let mut finite = true;
        let faults = [
            read(std::slice::from_ref(&source), &Options { month: Some("2021-03".into()), ..Options::default() }, |o| finite &= o.value.is_finite()).err(),
            crate::certificate::read(&source, &dialect, None).err(),
            crate::budget::read(&source).err(),
            crate::lists::sites(&source, &dialect).err(),
            crate::lists::claims(&source, &dialect).err(),
            crate::lists::records(&source).err(),
            crate::calibration::reports(&source, &dialect, "").err(),
        ];
        prop_assert!(finite && faults.iter().flatten().all(|fault| fault.file == "damaged" && !fault.cause.is_empty()));
    }
}
