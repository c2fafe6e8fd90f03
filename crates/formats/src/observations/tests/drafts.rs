//! Writing down how a table is read, and showing it.

use super::*;

const FIRST: &str = "Logger 1\nStelle;Stamp;Uhr;K1 (°F);K2;K3\nA;31/01/21;10:00;50;25;x\nA;31/01/21;10:10;51;Sp;y\n";

fn fits(layout: &Layout, table: &str) -> bool {
    Layout::which_fit(std::slice::from_ref(layout), &Source::memory("next.csv", table))[0]
}

fn told() -> Options {
    let mut options = Options { zone: Some("+01:00".into()), station: Some("Stelle".into()), ..Options::default() };
    options.dialect.century = Some(2000);
    options.codes = vec!["Sp=trace".parse().unwrap()];
    choosing(&["K1 (°F)=temperature", "K2=precipitation:0.1 mm"])(&mut options);
    options
}

#[test]
fn a_drafted_layout_reads_the_next_file_by_what_that_one_states() {
    let layout = exact_layout(&Source::memory("s.csv", FIRST), &told()).unwrap();
    let next = "Logger 2\nStelle;Stamp;Uhr;K1 (°C);K2;K3\nB;28/02/22;10:00;5;Sp;x\nB;28/02/22;11:00;-9999;7;y\n";
    assert!(fits(&layout, next));
    assert!(!fits(&layout, &next.replace("K2", "K4")));
    let expected =
        ["09:00:00Z temperature 5", "09:00:00Z precipitation 0 PT1H trace", "10:00:00Z precipitation 0.7 PT1H"];
    let read = details_with(next, |options| options.layout = Some(layout)).unwrap();
    assert_eq!(read.rows, expected.map(|row| format!("B 2022-02-28T{row}")));
}

#[test]
fn a_draft_says_what_is_not_settled_and_keeps_an_assumption_one() {
    let draft = draft_layout(&Source::memory("s.csv", FIRST), &Options::default()).unwrap();
    assert!(
        draft.contains("# Not settled: \"31/01/21\" does not say its century") && draft.contains("# column = \"K2\""),
        "{draft}"
    );
    assert!(Layout::read(&Source::memory("draft.toml", draft)).is_ok());

    let layout = exact_layout(&Source::memory("s.csv", CLEAN), &Options::default()).unwrap();
    assert!(details_with(CLEAN, |options| options.layout = Some(layout)).unwrap().notes().contains("°C is assumed"));
}

#[test]
fn every_shape_of_table_can_be_written_down_whatever_its_titles() {
    for table in [
        "station,time,element,value\nA,2020-01-01,TMAX,5\n",
        "date,A - Temperature,B - Temperature\n2020-01-01,5,6\n",
        "date,\"tmax\",\"a \"\"{b}\"\"\n[[value]]\",x,x\n2020-01-01,5,6,7,8\n",
        TOA5,
        layouts::MIDAS,
    ] {
        let source = Source::memory("s.csv", table);
        assert!(fits(&exact_layout(&source, &Options::default()).unwrap(), table), "{table}");
    }
    let overruled = Options { unit: Some(climatology::Unit::Kelvin), ..Options::default() };
    let refusal = exact_layout(&Source::memory("s.csv", "date,tmax (°F)\n2020-01-01,300\n"), &overruled).unwrap_err();
    assert!(refusal.cause.contains("a layout cannot say all"), "{refusal}");
}

#[test]
fn an_outline_has_the_first_rows_even_of_a_table_that_is_refused() {
    let source = Source::memory("s.csv", FIRST);
    let purposes = |options: &Options| -> Vec<Purpose> {
        outline(&source, options).unwrap().columns.into_iter().map(|column| column.purpose).collect()
    };
    use Purpose::{Station, Time, Unread, Values};
    assert_eq!(purposes(&Options::default()), [Unread, Time, Time, Unread, Unread, Unread]);
    let [degrees, tenths] =
        ["K1 (°F)=temperature:°F", "K2=precipitation:0.1 mm"].map(|text| Values(text.parse().unwrap()));
    assert_eq!(purposes(&told()), [Station, Time, Time, degrees, tenths, Unread]);
    assert_eq!(outline(&source, &told()).unwrap().rows[1], ["A", "31/01/21", "10:10", "51", "Sp", "y"]);
    assert_eq!(outline(&Source::memory("s.txt", SYNOP), &told()), None);
}

fn saved(table: &str, change: impl FnOnce(&mut Options)) -> Layout {
    let mut options = Options::default();
    change(&mut options);
    exact_layout(&Source::memory("s.csv", table), &options).unwrap()
}

#[test]
fn a_saved_layout_fits_only_its_own_header() {
    let layout = saved("date,T,T\n2020-01-01,9,1\n", choosing(&["column 2=tmax:°C", "column 3=tmin:°C"]));
    let fitting = ["date,T,T", "date,x,y", "date,RH,T,T", "date,T,T,rain"];
    assert_eq!(
        fitting.map(|header| fits(&layout, &format!("{header}\n2020-01-01,9,1\n"))),
        [true, false, false, false]
    );
}

#[test]
fn what_the_next_file_states_overrules_a_saved_layout_and_the_rest_is_kept() {
    let by = |layout: &Layout, table: &str| found_with(table, |options| options.layout = Some(layout.clone()));
    let tenths = saved("date,tmax (0.1 °C)\n2020-01-01,410\n", |_| {});
    assert_eq!(by(&tenths, "date,tmax (°C)\n2020-01-01,41\n"), ["2020-01-01 temperature_max 41 P1D"]);
    assert!(details_with("date,tmax (Ré)\n2020-01-01,41\n", |options| options.layout = Some(tenths)).is_err());

    let rain = saved("time,R\n31/01/2020 10:00,40\n", |options| {
        options.zone = Some("+03:00".into());
        options.codes = vec!["47=missing".parse().unwrap()];
        choosing(&["R=precipitation:0.1 mm"])(options);
    });
    assert_eq!(by(&rain, "time,R\n01/08/2020 10:00,40\n"), ["2020-08-01T07:00:00Z precipitation 4"]);
    assert_eq!(
        by(&rain, "Times are UTC\nRain in inches\ntime,R\n01/08/2020 10:00,4\n"),
        ["2020-08-01T10:00:00Z precipitation 101.6"]
    );
    let amended = saved("time,R\n01/08/2020 10:00,47\n01/08/2020 11:00,7\n", |options| {
        options.layout = Some(rain);
        choosing(&["R=temperature:°C"])(options);
    });
    assert_eq!(
        by(&amended, "time,R\n01/08/2020 10:00,47\n01/08/2020 11:00,5\n"),
        ["2020-08-01T08:00:00Z temperature 5"]
    );
}

#[test]
fn amending_a_layouts_unit_keeps_its_period() {
    let table = "time,R\n2020-01-01T10:00Z,1\n";
    let inches = saved(table, choosing(&["R=precipitation:in:PT6H"]));
    let amended = saved(table, |options| {
        options.layout = Some(inches);
        choosing(&["R=precipitation:mm"])(options);
    });
    assert_eq!(
        found_with(table, |options| options.layout = Some(amended)),
        ["2020-01-01T10:00:00Z precipitation 1 PT6H"]
    );
}
