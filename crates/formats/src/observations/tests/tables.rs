//! Tables without a layout, as people save them.

use super::*;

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
    let refused = refusal("date,tmax\r\n\r\n2017-04-03,30\r\n2017-04-04,3O\r\n");
    assert!(refused.starts_with("s.csv, line 4: column \"tmax\": \"3O\" is not a number;"), "{refused}");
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
    let plain = read_details(&[Source::file(&path).unwrap()], &Options::default(), |_| {});
    std::fs::remove_file(&path).unwrap();
    assert!(plain.unwrap_err().cause.contains("limit of 1 GiB"));
    let mut packed = gzip(CLEAN.as_bytes());
    packed.resize(2 << 20, 0);
    packed.extend((crate::MAX_SIZE as u32 + 1).to_le_bytes());
    assert!(refusal(packed).contains("limit of 1 GiB when unpacked"));
    assert!(refusal(gzip(format!("{CLEAN}{}", "7".repeat(2 << 20)).as_bytes())).contains("line is longer"));
}

#[test]
fn what_a_spreadsheet_leaves_behind_is_named_and_left_out() {
    let read = details("date,tmax (°C)\n43831,5.5\n43832,#VALUE!\n43833,６．５\n,\nTotal,12\n");
    assert_eq!(read.rows, ["s 2020-01-01 temperature_max 5.5 P1D", "s 2020-01-03 temperature_max 6.5 P1D"]);
    for words in ["43831 is 2020-01-01", "\"#VALUE!\" on line 3", "line 6 (\"Total\")"] {
        assert!(read.notes().contains(words), "{}", read.notes());
    }
    assert!(refusal("date,tmax\n2020-01-01,5\nTotal,5\n2020-01-02,6\n").contains("line 3"));
    assert_eq!(
        rows("date,temp\n43831.75,1\n43832,2\n"),
        ["s 2020-01-01T18:00:00Z temperature 1", "s 2020-01-02T00:00:00Z temperature 2"]
    );
    assert_eq!(rows("date,tmax\n２０２０年１月２日,－１．５\n"), ["s 2020-01-02 temperature_max -1.5"]);
}

#[test]
fn a_sheet_of_days_by_months_needs_its_year_and_its_element() {
    let sheet = "Day,Jan,Feb\n1,1.5,2.5\n30,3.5,\nSum,5,2.5\n";
    let read = details(format!("Station:,Hill,Year: 2001\nElement: Rainfall (mm)\n{sheet}"));
    let days = ["2001-01-01 precipitation 1.5", "2001-01-30 precipitation 3.5", "2001-02-01 precipitation 2.5"];
    assert_eq!(read.rows, days.map(|day| format!("Hill {day} P1D")));
    assert!(refusal(sheet).contains("--year"));
    assert!(refusal(format!("Year: 2001\n{sheet}")).contains("--element"));
    let impossible = format!("Year: 2001,Element: tmax\n{}", sheet.replace("3.5,", "3.5,4"));
    assert!(refusal(impossible).contains("no day 30"));
    assert!(refusal(format!("Year: 2001,Element: tmax\n{sheet}{sheet}")).contains("a second table"));
}

#[test]
fn the_order_of_the_rows_settles_the_repeated_hour() {
    let hours_in_utc = |clocks: &[&str]| {
        let rows: String = clocks.iter().map(|clock| format!("2022-10-30 {clock},9\n")).collect();
        let read = details_with(format!("time,temp\n{rows}"), |options| options.zone = Some("Europe/Paris".into()));
        read.map(|read| read.rows.iter().map(|row| &row[13..15]).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(hours_in_utc(&["01:00", "02:00", "02:00", "03:00"]).unwrap(), "23 00 01 02");
    assert_eq!(hours_in_utc(&["04:00", "03:00", "02:00", "02:00", "01:00"]).unwrap(), "03 02 01 00 23");
    assert!(hours_in_utc(&["01:00", "02:00", "03:00"]).unwrap_err().contains("line 3: this time comes twice"));
}

#[test]
fn a_title_that_leaves_a_doubt_is_not_read() {
    let doubtful = "Wind_T,T,Mean max temp,Soil - Temperature,Rain avg,Max";
    let read = details(format!("time,{doubtful},Air temp\n2020-01-01 10:00,-10,1,2,3,4,5,6\n"));
    assert_eq!(read.rows, ["s 2020-01-01T10:00:00Z temperature 6"]);
    assert_eq!(rows("date,Tempe\u{301}rature（K）\n2020-01-01,273.15\n"), ["s 2020-01-01 temperature 0"]);
    assert_eq!(rows("date,T (°C),Max (°C)\n2020-01-01,1,2\n").len(), 2);
}

#[test]
fn a_value_says_what_it_covers() {
    assert_eq!(details("date,rain,days\n2020-01-03,30,3\n").rows, ["s 2020-01-03 precipitation 30 P3D"]);
    let file = Source::memory("s.csv", "date,rain,days\n2020-01-03,30,3\n2020-01-04,<0.1,1\n");
    let mut values = Vec::new();
    let options = Options { periods_hidden: true, ..Options::default() };
    let accounts = read_details(&[file], &options, |measurement| values.push(measurement.value)).unwrap();
    assert_eq!(values, [0.0]);
    assert!(accounts[0].notes.iter().any(|note| note.contains("1 value(s) over several days are left out")));

    let stepped = details("time,rain\n2020-01-01 10:00,1\n2020-01-01 10:10,tr\n");
    assert_eq!(stepped.rows[1], "s 2020-01-01T10:10:00Z precipitation 0 PT10M trace");
    assert!(stepped.notes().contains("taken to cover PT10M"));
    let months: String = (1..=8).map(|month| format!("2020-0{month}-01,90\n")).collect();
    assert!(refusal(format!("date,rain\n{months}")).contains("--period P1D"));
}

#[test]
fn the_output_of_details_reads_back_the_same() {
    let table = "station,time,element,value,period,flag\nA,2020-01-03,precipitation,30,P3D,\n\
                 A,2020-01-04T06:00:00Z,temperature_max,9,PT12H,suspect\nA,2020-01-04T06:00:00Z,temperature,2,,\n";
    let expected: Vec<String> = table.lines().skip(1).map(|row| row.replace(',', " ").trim().into()).collect();
    assert_eq!(details(table).rows, expected);
}

#[test]
fn two_stations_are_never_merged_and_one_is_never_split() {
    let two = "Mätplats,date,tmax\nNorr,2020-01-01,1\nSöder,2020-01-01,5\n";
    assert!(refusal(two).contains("line 3: the time of line 2 comes again with another \"Mätplats\""));
    assert_eq!(details_with(two, |options| options.station = Some("Mätplats".into())).unwrap().rows.len(), 2);
    assert!(
        rows("id,date,tmax\n1,2020-01-01,1\n2,2020-01-02,2\n3,2020-01-03,3\n").iter().all(|row| row.starts_with("s "))
    );

    let year = |folder: &str, year: u32| {
        Source::memory(&format!("{folder}/data.csv"), CLEAN.replace("2019", &year.to_string()))
    };
    let refusal = read_details(&[year("a", 2019), year("b", 2019)], &Options::default(), |_| {}).unwrap_err();
    assert!(refusal.file == "b/data.csv" && refusal.cause.contains("--station-id"), "{refusal}");
    assert!(read_details(&[year("a", 2019), year("b", 2020)], &Options::default(), |_| {}).is_ok());
}

#[test]
fn a_code_page_is_named_wherever_its_first_byte_stands() {
    let mut file = format!("station,date,tmax\n{}", "A,2020-01-01,1\n".repeat(20_000)).into_bytes();
    file.extend(b"S\xfcd,2020-01-01,1\n");
    assert!(details(&file).notes().contains("read as windows-1252"));
    assert_eq!(Source::memory("s.csv", file).guessed_code_page(), Some("windows-1252"));
}

#[test]
fn wind_and_irradiance_are_read_on_request_and_never_spoil_the_other_columns() {
    let wide = "time,temp (°C),Wind speed (km/h),SlrW_Avg (W/m^2),Wind (°),Radiation (J/cm²)\n\
                2020-07-01T12:00Z,31.5,18,850,270,306\n";
    let long = "time,element,value\n2020-07-01T12:00Z,temperature,31.5\n\
                2020-07-01T12:00Z,wind_speed,5\n2020-07-01T12:00Z,solar_radiation,850\n";
    let rows =
        ["temperature 31.5", "wind_speed 5", "solar_radiation 850"].map(|row| format!("s 2020-07-01T12:00:00Z {row}"));
    for table in [wide, long] {
        let read = |elements| details_with(table, |options| options.elements = elements).unwrap();
        let usual = read(Elements::OfRecords);
        assert!(usual.rows == rows[..1] && usual.notes().to_lowercase().contains("\"wind"), "{usual:?}");
        assert!(usual.account.passed_over.iter().eq(Element::ACCOMPANYING));
        assert_eq!(read(Elements::All).rows, rows);
        assert_eq!(read(Elements::Accompanying).rows, rows[1..]);
    }
}
