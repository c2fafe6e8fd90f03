//! Publishers' own tables, with their layouts and without.

use super::{Rows, column, details, extremes, only, read, run, shared};
use crate::harness::{extrema, rows};
use std::collections::{BTreeMap, BTreeSet, HashMap};

type Expected = HashMap<String, String>;

/// The rows of both lists, by the file's path.
fn expected() -> BTreeMap<String, Vec<Expected>> {
    let mut files = BTreeMap::<String, Vec<Expected>>::new();
    for folder in ["providers", "publishers"] {
        for row in rows(&std::fs::read_to_string(shared(&format!("{folder}/expected.csv"))).unwrap()) {
            files.entry(format!("{folder}/{}", row["file"])).or_default().push(row);
        }
    }
    files
}

fn holds(row: &Expected, all: &Rows) -> bool {
    let found = only(all, "element", &row["element"]);
    let is_near = |(found, end): (&Expected, &str)| {
        (found["value"].parse::<f64>().unwrap() - row[end].parse::<f64>().unwrap()).abs() <= 0.06
    };
    !found.is_empty()
        && (row["count"].is_empty() || row["count"] == found.len().to_string())
        && extremes(&found).into_iter().zip(["lowest", "highest"]).all(is_near)
}

#[test]
#[ignore = "make conformance"]
fn publishers_files_give_their_expected_values() {
    let files = expected();
    assert!(files.len() >= 46);
    for (file, answers) in files {
        let all = read(&format!("--details @{file} {}", answers[0]["flags"]));
        for row in answers {
            assert!(holds(&row, &all), "{row:?}");
        }
    }
    assert_eq!(BTreeSet::from_iter(column(&read("@providers/midas-temperature.csv"), "station")), ["838"].into());
}

#[test]
#[ignore = "make conformance"]
fn publishers_files_have_their_stations_times_and_periods() {
    for (arguments, element, first) in [
        ("met-norway.csv", "temperature", "SN39040 2022-03-18T00:50:00Z"),
        ("hobo.csv", "temperature", "hobo 2016-06-21T16:50:13Z"),
        ("rp5.csv --zone +03:00", "temperature_max", "23804 2021-02-14T15:00:00Z"),
        ("rp5.csv --zone +03:00", "precipitation", "23804 2021-02-15T03:00:00Z PT12H"),
        ("davis-weatherlink.txt --unit km/h", "wind_gust", "davis-weatherlink 2021-02-12T00:10:00Z PT10M"),
        ("smhi.csv", "temperature", "53430 1961-01-01T06:00:00Z"),
        ("open-meteo.csv", "precipitation", "open-meteo 2024-11-14T00:00:00Z PT1H"),
        ("ndbc.txt", "wave_height", "ndbc 2019-08-01T00:10:00Z"),
        ("fmi-daily.csv", "precipitation", "fmi-daily 2017-01-01 P1D"),
        ("hko-maximum.csv", "temperature_max", "Hong Kong Observatory 1884-01-01 P1D"),
        ("met-eireann-daily.csv", "wind_gust", "MOORE PARK 2023-05-08 P1D"),
        ("meteoswiss-vqha80.csv", "wind_gust", "TAE 2020-02-13T18:10:00Z PT10M"),
        ("noaa-lcd-v1.csv --zone -05:00", "temperature_max", "72219013874 2020-01-02T04:59:00Z P1D"),
        ("noaa-global-hourly.csv", "precipitation", "07156099999 2003-01-01T01:00:00Z PT6H"),
        ("uscrn.txt", "precipitation", "53131 2019-01-01T16:10:00Z PT5M"),
        ("eccc-hourly-2019.csv --zone -08:00", "temperature", "1108395 2019-01-01T08:00:00Z"),
        ("meteostat-hourly.csv", "precipitation", "meteostat-hourly 2018-01-01T01:00:00Z PT1H"),
        ("kma-daily.csv", "temperature_max", "108 2018-01-01 P1D"),
    ] {
        let row = &only(&read(&format!("--details @publishers/{arguments}")), "element", element)[0];
        assert_eq!(format!("{} {} {}", row["station"], row["time"], row["period"]).trim(), first);
    }
}

#[test]
#[ignore = "make conformance"]
fn awkward_tables_that_nobody_has_described() {
    let answers: [(&str, &str, &[&str]); 13] = [
        ("gaps-aligned.txt", "temperature_max", &["36.4 P1D", "35.1 P1D"]),
        ("gaps-aligned.txt", "temperature_min", &["19.2 P1D", "18.7 P1D", "20.3 P1D"]),
        ("gaps-aligned.txt", "precipitation", &["0 P1D", "12.5 P1D", "44 P1D", "1.5 P1D"]),
        ("rain-counter-total.csv", "precipitation", &[]),
        ("minus-one-rain.csv", "precipitation", &["0 P1D", "14.2 P1D"]),
        ("offset-in-preamble.csv", "temperature", &["45.1", "45.9", "45.2"]),
        ("offset-in-preamble-narrow.csv", "temperature", &["45.1", "45.9", "45.2"]),
        (
            "two-digit-years-run.csv --century 2000",
            "temperature_max",
            &["8.1 P1D", "9.6 P1D", "7.2 P1D", "6 P1D", "8.1 P1D", "6 P1D"],
        ),
        ("climsoft.csv", "temperature", &["40"]),
        ("climsoft.csv", "temperature_max", &["55 PT12H"]),
        ("climsoft.csv", "precipitation", &["400 P1D"]),
        ("climsoft.csv", "wind_gust", &["60 PT10M"]),
        ("date1904-unformatted.xlsx", "temperature_max", &["44.5 P1D", "45.5 P1D"]),
    ];
    for (file, element, answer) in answers {
        assert_eq!(details(file, element), answer, "{element} of {file}");
    }
    let by_the_hour = "2024-01-20T04:30:00Z 2024-01-20T05:30:00Z 2024-01-20T06:30:00Z";
    for (arguments, times) in [
        ("offset-in-preamble.csv", by_the_hour),
        ("offset-in-preamble.csv --layout none", by_the_hour),
        ("offset-in-preamble-narrow.csv", by_the_hour),
        ("offset-in-preamble-narrow.csv --layout none", by_the_hour),
        (
            "dwd-cet-before-2000.txt",
            "1999-07-04T12:50:00Z 1999-07-04T13:00:00Z 2000-07-04T13:50:00Z 2000-07-04T14:00:00Z",
        ),
        ("date1904-unformatted.xlsx", "2016-07-21 2016-07-22"),
        (
            "month-and-minute.txt --layout @awkward/month-and-minute.toml",
            "2021-08-03T12:00:00Z 2021-08-03T12:10:00Z 2021-08-03T12:20:00Z",
        ),
    ] {
        let rows = read(&format!("@awkward/{arguments}"));
        assert_eq!(Vec::from_iter(BTreeSet::from_iter(column(&rows, "time"))).join(" "), times, "{arguments}");
    }
    assert!(run("read @awkward/rain-counter-total.csv").errors().contains("looks like a running counter"));
    run("read @awkward/two-digit-years-run.csv").fails(2, &["--century"]);
}

#[test]
#[ignore = "make conformance"]
fn spain_is_read_with_no_flag() {
    let gijon = only(&read("--details @spain/daily/1208H.CSV.gz"), "element", "precipitation");
    let after_a_run = &only(&gijon, "time", "2008-08-16")[0];
    assert_eq!([&after_a_run["station"], &after_a_run["value"], &after_a_run["period"]], ["1208H", "11", "P3D"]);
    assert!(column(&gijon, "flag").contains(&"trace"));
    let list = formats::Source::file(shared("spain/maestro.csv")).unwrap();
    let sites = formats::lists::sites(&list, &formats::Dialect::default()).unwrap();
    let first = &sites[0];
    assert_eq!(
        (sites.len(), &*first.name, first.latitude, first.longitude, first.elevation),
        (114, "A CORUÑA AEROPUERTO", 43.306944, -8.372222, Some(98.0))
    );
}

/// Their times have no zone, and are not in UTC. Nor does the first say that its logger's clock is not the station's.
const SILENT_ON_THE_ZONE: [&str; 3] = ["malawi-toa5.csv", "eccc-hourly-2019.csv", "noaa-lcd-v1.csv"];

/// What a user knows of a file and puts in for the open words of a message: for the word that has one, those to use.
fn known(file: &str, word: &str) -> Vec<String> {
    let replaced = |open: &str, by: &str| vec![word.replace(open, by)];
    match (file, word) {
        ("rp5.csv", "ZONE") => replaced("ZONE", "+03:00"),
        ("noaa-cdo.csv" | "noaa-lcd-v1.csv", _) if word.contains("=temperature") => replaced("UNIT", "°F"),
        ("noaa-cdo.csv" | "noaa-lcd-v1.csv", _) if word.contains("=precipitation") => replaced("UNIT", "in"),
        ("noaa-lcd-v1.csv", _) if word.contains("=wind_gust") => replaced("UNIT", "mph"),
        ("noaa-lcd-v1.csv", _) => replaced("MEANING", "missing"),
        ("davis-weatherlink.txt", _) => replaced("UNIT", "km/h"),
        ("meteoswiss-vqha80.csv", "TITLE=ELEMENT:UNIT") => {
            let columns = "tre200s0=temperature:°C rre150z0=precipitation:mm fu3010z1=wind_gust:km/h pp0qffs0=sea_level_pressure:hPa";
            columns.replace(' ', " --column ").split(' ').map(str::to_owned).collect()
        }
        _ => vec![word.to_owned()],
    }
}

/// As a shell splits them, up to any comma that ends them.
fn words(command: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    for (at, part) in command.split(", ").next().unwrap().split('\'').enumerate() {
        let mut pieces = if at % 2 == 0 { part.split(' ').collect() } else { vec![part] }.into_iter();
        words.last_mut().unwrap().push_str(pieces.next().unwrap());
        words.extend(pieces.map(str::to_owned));
    }
    words
}

/// The command of a refusal, or else the first one, with the flags that the message says to add.
fn following(message: &str, first: &[String], wanted: &[Expected]) -> Vec<String> {
    let tried = message.lines().find_map(|line| line.strip_prefix("Try: extrema "));
    let mut command = tried.map_or(first.to_vec(), words);
    let is_wanted = |advice: &&str| {
        wanted.iter().any(|row| advice.contains(&format!("={}", row["element"]))) || advice.contains("=zero")
    };
    let advice = message.lines().filter_map(|line| Some(line.split_once(", add ")?.1));
    command.extend(advice.filter(is_wanted).flat_map(words));
    command
}

/// The values that the layout has otherwise, at a time that it has too, or at one that it lacks.
fn wrong<'r>(file: &str, found: &'r Rows, right: &Rows) -> Vec<&'r Expected> {
    let is_silent = SILENT_ON_THE_ZONE.iter().any(|name| file.ends_with(name));
    let place = |row: &Expected| (if is_silent { String::new() } else { row["time"].clone() }, row["element"].clone());
    let mut values = BTreeMap::<_, Vec<&Expected>>::new();
    for row in right {
        values.entry(place(row)).or_default().push(row);
    }
    let elements = BTreeSet::from_iter(column(right, "element"));
    let agrees = |a: &Expected, b: &Expected| {
        let has_its_period = a["period"] == b["period"] || a["period"].is_empty() || b["period"].is_empty();
        (a["value"].parse::<f64>().unwrap() - b["value"].parse::<f64>().unwrap()).abs() < 1e-6 && has_its_period
    };
    let is_wrong =
        |row: &&Expected| values.get(&place(row)).is_none_or(|rows| !rows.iter().any(|other| agrees(row, other)));
    found.iter().filter(|row| elements.contains(&*row["element"])).filter(is_wrong).collect()
}

#[test]
#[ignore = "make conformance"]
fn without_any_layout_no_table_is_misread_and_most_are_right_by_the_second_run() {
    let mut outcomes = BTreeMap::<&str, Vec<String>>::new();
    for (path, answers) in expected() {
        let by_the_layout = run(&format!("read --details @{path} {}", answers[0]["flags"]));
        if !by_the_layout.errors().contains("read by the layout") {
            continue;
        }
        let (file, right) = (&answers[0]["file"], rows(&by_the_layout.text()));
        let attempt = |command: &[String]| {
            let outcome = extrema(command);
            let found = if outcome.succeeded() { rows(&outcome.text()) } else { Vec::new() };
            let wrong = wrong(&path, &found, &right);
            assert!(wrong.is_empty(), "{path}: {} values, such as {:?}", wrong.len(), wrong[0]);
            (answers.iter().all(|row| holds(row, &found)), outcome.errors())
        };
        let first = ["read", "--details", "--layout", "none", &shared(&path)].map(String::from);
        let (is_right, message) = attempt(&first);
        let as_told = following(&message, &first, &answers);
        let filled_in: Vec<String> = as_told.iter().flat_map(|word| known(file, word)).collect();
        let outcome = match () {
            () if message.contains("found no header row") => "no header",
            () if is_right => "right at once",
            () if !attempt(&filled_in).0 => "not right by the second run",
            () if filled_in == as_told => "right by the message's own flags",
            () => "right with its open words filled in",
        };
        outcomes.entry(outcome).or_default().push(file.clone());
    }
    for (outcome, files) in &outcomes {
        println!("{} {outcome}: {}", files.len(), files.join(", "));
    }
    let count = |start: &str| {
        outcomes.iter().filter(|(outcome, _)| outcome.starts_with(start)).map(|(_, files)| files.len()).sum::<usize>()
    };
    let (right, others) = (count("right"), count("not right"));
    assert!(right + others >= 31 && right * 5 >= (right + others) * 4);
}
