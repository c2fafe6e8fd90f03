//! Finding a table's titles and its columns.

use super::*;

#[test]
fn a_blank_cell_among_aligned_ones_is_known_by_its_place() {
    let right = "date        tmax  tmin  rain\n2020-01-01   9.5   1.5   0.0\n2020-01-02              44.0\n";
    let left = "date        tmax  tmin  rain\n2020-01-01  9.5   1.5   0\n2020-01-02              44\n";
    let expected = ["01 temperature_max 9.5", "01 temperature_min 1.5", "01 precipitation 0", "02 precipitation 44"];
    for table in [right, left, &format!("A register\n\n{right}{right}").replace("rain\n", "rain\n------\n")] {
        assert_eq!(found(table)[..4], expected.map(|row| format!("2020-01-{row} P1D")), "{table}");
    }
    let never_filled = "date        Max temp  Min temp  Rain\n2020-01-01                 1.5  44.0\n";
    assert_eq!(found(never_filled), ["2020-01-01 temperature_min 1.5 P1D", "2020-01-01 precipitation 44 P1D"]);
}

#[test]
fn a_blank_cell_that_leaves_no_trace_is_refused() {
    let refused = refusal("date tmax tmin rain\n2020-01-01 19.5 11.5 0.0\n2020-01-02 44.0\n");
    assert!(refused.contains("line 3: 2 cells under a header of 4, and not in line"), "{refused}");
}

#[test]
fn a_title_of_two_words_keeps_both() {
    let table = "time              Soil temp  Air temp\n2020-01-01 10:00        3.5       9.5\n";
    assert_eq!(found(table), ["2020-01-01T10:00:00Z temperature 9.5"]);
}

#[test]
fn the_header_is_found_among_other_tables_and_rows_of_units() {
    let expected = ["2020-01-01 temperature_max 10 P1D", "2020-01-02 temperature_max 0 P1D"];
    for heading in [
        "lat,lon\n1.5,2.5\n\ndate,tmax (°F)\n",
        "from,height\n1990-01-01,12\n\ndate,tmax (°F)\n",
        "date,tmax\nyyyy-mm-dd,degF\n",
        "date,tmax\n,[°F]\n",
        ",Temperature (°F)\ndate,Max\n",
        "Station:,Hill\ndate,\"Max temp, °F (LGR S/N: 1)\"\n",
        "date,AirTempMaxF\n",
    ] {
        assert_eq!(found(format!("{heading}2020-01-01,50\n2020-01-02,32\n")), expected, "{heading}");
    }
}

#[test]
fn the_row_above_the_titles_may_say_that_they_are_not_of_the_air() {
    assert!(refusal(",Soil\ndate,Temp\n2020-01-01,5\n").contains("no column is known"));
    assert!(refusal("Soil temperature at 10 cm\ndate,Temp\n2020-01-01,5\n").contains("no column is known"));
    assert_eq!(found("date,In Temp,Temp Out\n2020-01-01,21,5\n"), ["2020-01-01 temperature 5 P1D"]);
    assert_eq!(found(",Hill\ndate,Temp\n2020-01-01,5\n"), ["2020-01-01 temperature 5 P1D"]);
}

#[test]
fn the_user_names_the_header_or_says_that_there_is_none() {
    let two = "date,rain\n2020-01-01,1\n2020-01-02,2\n2020-01-03,3\n\ndate,tmax\n2021-01-01,4\n";
    let read = details_with(two, |options| options.dialect.header = Some(6)).unwrap();
    assert_eq!(read.rows, ["s 2021-01-01 temperature_max 4 P1D"]);
    assert!(read.notes().contains("the rows above the header on line 6 are not read"));
    assert!(details_with(two, |options| options.dialect.header = Some(5)).unwrap_err().contains("line 5: --header"));

    let bare = found_with("2020-01-01;7;4,5\n", |options| {
        options.dialect.header = Some(0);
        choosing(&["column 3=tmax"])(options);
    });
    assert_eq!(bare, ["2020-01-01 temperature_max 4.5 P1D"]);
}

#[test]
fn titles_are_understood_in_the_usual_languages_and_code_pages() {
    use encoding_rs::{BIG5, EUC_JP, EUC_KR, GBK, SHIFT_JIS, UTF_8, WINDOWS_1251, WINDOWS_1252};
    for (header, encoding) in [
        ("일시,최고기온(℃),강수량(mm)", EUC_KR),
        ("年月日,最高気温(℃),降水量の合計(mm)", SHIFT_JIS),
        ("年月日,最高気温(℃),降水量(mm)", EUC_JP),
        ("日期,最高气温,降水量", GBK),
        ("日期,最高氣溫,雨量", BIG5),
        ("Дата,Максимальная температура воздуха,Количество осадков (мм)", WINDOWS_1251),
        ("Datum,Höchsttemperatur,Niederschlagshöhe", WINDOWS_1252),
        ("Fecha,Temperatura máxima,Precipitación total", UTF_8),
    ] {
        let file = encoding.encode(&format!("{header}\n2020-01-01,9.5,3\n")).0.into_owned();
        let read = found_with(file, |options| options.without_layouts = true);
        assert_eq!(read, ["2020-01-01 temperature_max 9.5 P1D", "2020-01-01 precipitation 3 P1D"], "{header}");
    }
}

#[test]
fn a_legend_says_what_a_column_holds_and_may_overrule_its_title() {
    let table = "hg: - Highest Gust (kt)\ntemp = Soil temperature at 10 cm\nX1 = Rainfall (in 0.1 mm) (-1 for <0.05 mm)\n\
                 date,hg,temp,X1\n2020-01-01,100,5,-1\n2020-01-02,,5,25\n";
    let expected = ["01 wind_gust 51.44 P1D", "01 precipitation 0 P1D trace", "02 precipitation 2.5 P1D"];
    assert_eq!(found(table), expected.map(|row| format!("2020-01-{row}")));
    assert_eq!(
        found("Daily Minimum Temperature (°F) at Hill\ndate,Value\n2020-01-01,32\n"),
        ["2020-01-01 temperature_min 0 P1D"]
    );
}

#[test]
fn snow_is_read_on_request_in_centimetres() {
    let table = "date,tmin,Snowfall (in),Snow depth (m),snow\n2020-01-01,-5,T,0.25,7\n2020-01-02,-5,10,-0.01,7\n";
    assert!(details(table).notes().contains("--all-elements prints \"Snowfall (in)\", \"Snow depth (m)\""));
    let snow = found_with(table.replace("tmin", "x"), |options| options.elements = Elements::All);
    let expected = ["01 snowfall 0 P1D trace", "01 snow_depth 25 P1D", "02 snowfall 25.4 P1D"];
    assert_eq!(snow, expected.map(|row| format!("2020-01-{row}")));
    let in_millimetres = dly().replace("TMAX", "SNWD");
    assert_eq!(
        found_with(&in_millimetres, |options| options.elements = Elements::All)[0],
        "2020-02-01 snow_depth 12.3 P1D"
    );
    assert_eq!(found(in_millimetres), [""; 0]);
}

#[test]
fn titles_that_match_the_columns_in_number_by_chance_go_by_their_place() {
    let table = "date              tmax  rain  snow\n2021-07-01 09:00  30.1  44.0\n";
    assert_eq!(found(table), ["2021-07-01T09:00:00Z temperature_max 30.1", "2021-07-01T09:00:00Z precipitation 44"]);
    assert_eq!(found("date tmax remark\n2021-07-01 30.1 hot\n2021-07-02 9.1\n").len(), 2);
}

#[test]
fn a_longer_table_of_the_same_kind_does_not_hide_the_rows_above_it() {
    let refused = refusal("date,tmax\n2021-07-01,45\n\nDate,Tmax (F)\n2021-07-02,31\n2021-07-03,31\n");
    assert!(refused.contains("line 4: a second table starts"), "{refused}");
}

#[test]
fn a_remark_below_the_rows_counts_as_one_above_them() {
    for (table, remedy) in [
        ("date,tmax\n2022-07-13,41\n\nTemperatures in °F\n", "--column tmax=temperature_max:°F"),
        (
            "date,tmax (C)\n2022-07-13,2\n# from here on in Fahrenheit\n2022-07-14,41\n",
            "--column tmax (C)=temperature_max:UNIT",
        ),
        ("time,temp\n2022-07-13 10:00,21\nAll times are Pacific Standard Time (UTC-8)\n", "--zone UTC-08"),
        ("Station: A\ndate,tmax\n2022-07-13,21\nStation: B\ndate,tmax\n2022-07-14,22\n", ""),
    ] {
        let refusal = read_details(&[Source::memory("s.csv", table)], &Options::default(), |_| {}).unwrap_err();
        assert_eq!(refusal.flags.join(" "), remedy, "{refusal}");
    }
    assert_eq!(found("Station: A\ndate,tmax\n2022-07-13,21\n".repeat(2)).len(), 2);
}

#[test]
fn a_workbook_may_state_its_units_on_another_sheet_and_merge_its_titles() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write_row(0, 0, ["Units", "°F and inches"]).unwrap();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["Date", "Temperature", "", "Rain (mm)"]).unwrap().write_row(1, 1, ["Max", "Min"]).unwrap();
    sheet.write_row(2, 0, ["2022-01-13", "50", "32", "1"]).unwrap();
    let expected = ["temperature_max 10", "temperature_min 0", "precipitation 1"];
    assert_eq!(found(book.save_to_buffer().unwrap()), expected.map(|row| format!("2022-01-13 {row} P1D")));
}

#[test]
fn a_long_preamble_with_numbers_does_not_make_the_space_a_separator() {
    let table = format!("{}date, tmax, tmin, rain\n2020-01-01, 5, 1, 0\n", "It is measured at 2 m\n".repeat(9));
    assert_eq!(found(table).len(), 3);
}
