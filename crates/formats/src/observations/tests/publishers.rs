//! Made-up values under the titles of further publishers, where a layout knows what the file does not say.

use super::*;

#[test]
fn a_layout_knows_what_its_tables_leave_unsaid() {
    for (layout, file, row) in [
        (
            "aemet",
            "Indicativo;Año;Mes;Dia;T.Max;Hora;Prec.\n9999X;2001;1;1;;;Acum\n9999X;2001;1;2;;;12,5\n",
            "9999X 2001-01-02 precipitation 12.5 P2D",
        ),
        (
            "climsoft",
            "wsi_series,wsi_issuer,wsi_issue_number,wsi_local,year,month,day,hour,minute,temp_min_period,temp_minimum\n\
             0,1,0,A,2020,1,2,6,0,-12,273.15\n",
            "0-1-0-A 2020-01-02T06:00:00Z temperature_min 0 PT12H",
        ),
        ("dwd", "STATIONS_ID;MESS_DATUM;TT_10\n9999;199901020300;1.5\n", "9999 1999-01-02T02:00:00Z temperature 1.5"),
        ("dwd", "STATIONS_ID;MESS_DATUM;TT_TU\n9999;1999010203;1.5\n", "9999 1999-01-02T03:00:00Z temperature 1.5"),
        (
            "fmi",
            "Year,m,d,Time,Time zone,Precipitation amount (mm)\n2020,1,1,00:00,UTC,-1\n2020,1,2,00:00,UTC,\n",
            "s 2020-01-01 precipitation 0 P1D",
        ),
        (
            "hko",
            "Daily Total Rainfall (mm) at Nowhere\n年/Year,月/Month,日/Day,數值/Value,數據完整性/data Completeness\n2020,1,2,3.5,#\n",
            "Nowhere 2020-01-02 precipitation 3.5 P1D suspect",
        ),
        (
            "hobo",
            "Plot Title: x\n\"#\",\"Date Time, GMT+02:00\",\"Temp, °F (LGR S/N: 1)\"\n1,01/31/20 02:00:00 PM,50\n",
            "s 2020-01-31T12:00:00Z temperature 10",
        ),
        ("meteostat", "date,tavg,prcp,wdir,wspd,wpgt,pres\n2020-01-01,,,,,36,\n", "s 2020-01-01 wind_gust 10 P1D"),
        (
            "ndbc",
            "#YY MM DD hh mm WDIR GST WVHT PRES\n#yr mo dy hr mn degT m/s m hPa\n2020 01 02 03 10 999 MM 99.00 999.0\n",
            "s 2020-01-02T03:10:00Z sea_level_pressure 999",
        ),
        (
            "noaa-isd-csv",
            "STATION,DATE,REPORT_TYPE,TMP,AA1\n9,2020-01-01T06:00:00,FM-12,,\"06,0125,9,1\"\n9,2020-01-31T23:59:00,SOM,,\"99,0900,9,1\"\n",
            "9 2020-01-01T06:00:00Z precipitation 12.5 PT6H",
        ),
    ] {
        let read = details(file);
        assert_eq!((&read.account.layouts[..], &read.rows[..]), (&[layout.to_owned()][..], &[row.to_owned()][..]));
    }
}

#[test]
fn a_column_whose_meaning_the_publisher_has_changed_is_left_out() {
    let file = "date,tavg,prcp,snow,snwd,wdir,wspd,wpgt,pres\n2020-01-01,,,70,7,,,,\n";
    let read = details_with(file, |options| options.elements = Elements::All).unwrap();
    assert_eq!(read.rows, ["s 2020-01-01 snow_depth 7 P1D"]);
    assert!(read.notes().contains("\"snow\""), "{read:?}");
}

#[test]
fn a_table_that_only_shares_a_loggers_titles_is_not_taken_for_its() {
    for file in ["Date Time,Temp\n2020-01-01 10:00,5\n", "time,temperature_2m\n2020-01-01 10:00,5\n"] {
        assert_eq!(details(file).account.layouts, [""; 0]);
    }
}

#[test]
fn a_gust_whose_unit_the_console_chose_waits_for_it() {
    let file = "\t\tTemp\tHi\tLow\tHi\nDate\tTime\tOut\tTemp\tTemp\tSpeed\n31/01/21\t0:10\t8\t9\t7\t36\n";
    let read = details(file);
    assert!(read.rows.len() == 3 && read.notes().contains("--column 'Hi Speed=wind_gust:UNIT'"), "{read:?}");
    assert_eq!(found_with(file, choosing(&["Hi Speed=wind_gust:km/h"]))[0], "2021-01-31T00:10:00Z wind_gust 10");
}

#[test]
fn a_known_layout_says_which_columns_it_leaves_out_and_can_be_switched_off() {
    let file = "STATIONS_ID;MESS_DATUM;TXK;Gust (kt);XYZ\n9999;20200101;5;36;1\n";
    let notes = details(file).notes();
    assert!(notes.contains("--column 'Gust (kt)=wind_gust'") && notes.contains("columns not read: \"XYZ\""), "{notes}");
    let added = details_with(file, choosing(&["Gust (kt)=wind_gust"])).unwrap();
    assert_eq!((added.rows.len(), added.account.layouts.len()), (2, 1));
    let without = details_with(file, |options| options.without_layouts = true).unwrap();
    assert_eq!((without.rows, without.account.layouts.len()), (added.rows.into_iter().rev().collect(), 0));
}

#[test]
fn a_list_of_stations_may_have_degrees_minutes_and_seconds() {
    let sites = |rows: &str| {
        let list = Source::memory("s.csv", format!("INDICATIVO;NOMBRE;ALTITUD;LATITUD;LONGITUD\n{rows}"));
        crate::lists::sites(&list, &Dialect::default())
    };
    let found = sites("9X;A;98;433000N;081500W\n9Y;B;5;12°30'S;100.5E\n").unwrap();
    let positions: Vec<_> = found.iter().map(|site| (site.latitude, site.longitude, site.elevation)).collect();
    assert_eq!(positions, [(43.5, -8.25, Some(98.0)), (-12.5, 100.5, Some(5.0))]);
    assert!(sites("9X;A;98;437000N;081500W\n").unwrap_err().cause.contains("not degrees, minutes and seconds"));
}

#[test]
fn a_list_of_records_takes_serial_dates_and_a_last_row_of_totals() {
    let list = |dates: &[&str], end: &str| {
        let rows: String =
            dates.iter().map(|date| format!("temperature,highest,50,°C,{date},A,KW,1.5,2.5\n")).collect();
        let header = "element,extreme,value,unit,observed_on,station,recognised_for,latitude,longitude";
        crate::lists::listed_records_with_notes(&Source::memory("s.csv", format!("{header}\n{rows}{end}")))
    };
    let (records, notes) = list(&["42572", "4940", "1913", "-5000"], "Total,,200,,,,,,\n").unwrap();
    let dates: Vec<&str> = records.iter().map(|record| record.observed_on.as_str()).collect();
    assert_eq!(dates, ["2016-07-21", "1913-07-10", "1913", "1886-04-22"]);
    assert!(notes[0].contains("42572 is 2016-07-21") && notes[1].contains("line 6 (\"Total\")"), "{notes:?}");
    assert_eq!(list(&["2016-07-21", ""], "").unwrap_err().line, Some(3));
}
