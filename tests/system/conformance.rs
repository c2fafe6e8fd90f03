//! Files that belong to others, with their right answers. EXTREMA_SHARED_DATA names their folder.

mod bulletins;
mod publishers;
mod scores;

use crate::harness::{Cast, Run, System, extrema, near, rows};
use serde_json::json;
use std::collections::{BTreeSet, HashMap};

type Rows = Vec<HashMap<String, String>>;

fn shared(path: &str) -> String {
    format!("{}/{path}", std::env::var("EXTREMA_SHARED_DATA").expect("make conformance sets EXTREMA_SHARED_DATA"))
}

/// `@` in an argument stands for the folder.
fn run(command: &str) -> Run {
    extrema(command.split_whitespace().map(|word| word.replace('@', &shared(""))))
}

fn read(arguments: &str) -> Rows {
    rows(&run(&format!("read {arguments}")).text())
}

fn only(rows: &Rows, column: &str, wanted: &str) -> Rows {
    rows.iter().filter(|row| row[column] == wanted).cloned().collect()
}

/// The values in one column, in order.
fn column<'r>(rows: &'r Rows, name: &str) -> Vec<&'r str> {
    rows.iter().map(|row| row[name].as_str()).collect()
}

/// The lowest and the highest row.
fn extremes(rows: &Rows) -> [&HashMap<String, String>; 2] {
    let order = |a: &&HashMap<String, String>, b: &&HashMap<String, String>| {
        a["value"].parse::<f64>().unwrap().total_cmp(&b["value"].parse().unwrap())
    };
    [rows.iter().min_by(order).unwrap(), rows.iter().max_by(order).unwrap()]
}

#[test]
#[ignore = "make conformance"]
fn loggers_and_tables() {
    for flags in ["", " --value Temperature_Avg --element temperature"] {
        let promice = read(&format!("@observations/promice-toa5.dat{flags}"));
        let [lowest, highest] = extremes(&promice);
        assert_eq!(
            (promice.len(), &*highest["value"], &*highest["time"], &*lowest["value"]),
            (1151, "7.905", "2019-06-12T19:00:00Z", "-11.18")
        );
    }
    for flags in ["", " --time YYYYMMDD --station STN --value TX --element temperature_max --scale 0.1"] {
        let maxima = only(&read(&format!("@observations/knmi-392.txt{flags}")), "element", "temperature_max");
        assert_eq!(
            (maxima.len(), &*extremes(&maxima)[1]["value"], &*extremes(&maxima)[1]["time"]),
            (375, "37.5", "2025-07-02")
        );
    }
    assert_eq!(extremes(&only(&read("@observations/knmi-392.txt"), "element", "temperature_min"))[0]["value"], "-8.9");
    for flags in ["", " --time Tijd --element temperature"] {
        let wide = read(&format!("@observations/three-stations-wide.csv{flags}"));
        for (station, count, highest) in
            [("MolenhofWeer", 97, "17.4"), ("QuattroCoronati", 97, "17.5"), ("Vlinder 02 Gent", 6, "16.8")]
        {
            let own = only(&wide, "station", station);
            assert_eq!((own.len(), &*extremes(&own)[1]["value"]), (count, highest));
        }
    }
    let split = read("@observations/date-and-time-columns.csv");
    assert_eq!((split.len(), &*extremes(&split)[1]["value"], &*split[1]["time"]), (13, "9.5", "2022-10-04T00:05:00Z"));
}

#[test]
#[ignore = "make conformance"]
fn synop_with_its_correction() {
    let bulletin = "@observations/synop-2023-01-17T18.txt --month 2023-01";
    let alone = read(bulletin);
    let corrected = read(&format!("@observations/synop-2023-01-17T18-CCA.txt {bulletin}"));
    assert_eq!((BTreeSet::from_iter(column(&corrected, "station")).len(), corrected.len()), (23, alone.len()));
    let maxima = only(&corrected, "element", "temperature_max");
    let minima = only(&corrected, "element", "temperature_min");
    let [highest, lowest] = [extremes(&maxima)[1], extremes(&minima)[0]].map(|row| (&*row["station"], &*row["value"]));
    assert_eq!([highest, lowest], [("15460", "18"), ("15280", "-5.9")]);
    assert_eq!([&maxima, &minima].map(|rows| only(rows, "station", "15090")[0]["value"].clone()), ["12.2", "5.9"]);
}

#[test]
#[ignore = "make conformance"]
fn awkward_files() {
    let midnight = read("@awkward/midnight-as-24.csv");
    assert_eq!((&*midnight[1]["time"], &*midnight[1]["value"]), ("2016-07-22T00:00:00Z", "40.1"));
    assert_eq!(
        column(&read("@awkward/minute-59.csv"), "time"),
        ["2016-07-21T10:59:00Z", "2016-07-21T11:59:00Z", "2016-07-21T13:00:00Z"]
    );
    assert_eq!(column(&read("@awkward/minus-signs.csv"), "value"), ["-0.4"; 3]);
    let export = only(&read("@awkward/spreadsheet-export.csv"), "element", "temperature_max");
    assert_eq!([column(&export, "time"), column(&export, "value")], [["2019-07-24", "2019-07-25"], ["37.4", "40.4"]]);
    run("read @awkward/day-or-month.csv").fails(2, &["--date-order"]);
    let gaps: Vec<String> = read("@awkward/synop-gaps.txt --month 2023-01")
        .iter()
        .map(|row| format!("{} {} {}", row["station"], row["element"], row["value"]))
        .collect();
    assert_eq!(
        gaps,
        [
            "03044 temperature -0.4",
            "03044 temperature_max 5.2",
            "03044 sea_level_pressure 1012",
            "03045 sea_level_pressure 1011.8"
        ]
    );
    let budget = |name: &str| run(&format!("budget @awkward/{name}.toml --json")).json();
    near(&budget("same-input-twice")["k"], 2.776, 5e-4);
    near(&budget("relative")["standard_uncertainty"], 0.566, 1e-9);
    assert_eq!(budget("rounds-up-a-digit")["reported"], "18.30 ± 0.10");
}

/// The values of one element, each with its period and flag.
fn details(arguments: &str, element: &str) -> Vec<String> {
    let described = |row: &HashMap<String, String>| {
        let value = (row["value"].parse::<f64>().unwrap() * 100.0).round() / 100.0;
        format!("{value} {} {}", row["period"], row["flag"]).trim().to_owned()
    };
    only(&read(&format!("--details @awkward/{arguments}")), "element", element).iter().map(described).collect()
}

#[test]
#[ignore = "make conformance"]
fn awkward_files_in_real_layouts() {
    let synop = "synop-extremes.txt --month 2004-12";
    let answers: [(&str, &str, &[&str]); 34] = [
        ("ninety-nine.csv", "precipitation", &["99.9 P1D", "12 P1D", "99 P1D", "0 P1D"]),
        ("ninety-nine.csv", "temperature_max", &["37.22 P1D", "37.72 P1D", "38.33 P1D", "36.67 P1D"]),
        (
            "trace.csv",
            "precipitation",
            &["0 P1D", "0 P1D trace", "0 P1D trace", "0 P1D trace", "12.4 P1D", "0 P1D trace"],
        ),
        ("three-day-total.csv", "precipitation", &["4 P1D", "212.6 P3D"]),
        ("spreadsheet-leftovers.csv", "temperature_max", &["37.4 P1D", "40.4 P1D"]),
        ("spreadsheet-leftovers.csv", "precipitation", &["0 P1D", "1.2 P1D"]),
        ("gsod.csv", "temperature_max", &["2 P1D"]),
        ("gsod.csv", "temperature_min", &["-6 P1D", "-5 P1D"]),
        ("gsod.csv", "precipitation", &["3.05 P1D"]),
        ("gsod.csv", "wind_gust", &["18.01 P1D"]),
        ("asos.csv", "temperature", &["5", "6.72"]),
        ("asos.csv", "wind_gust", &["12.86 PT10M"]),
        ("asos.csv", "precipitation", &["0 PT1H", "0 PT1H trace"]),
        ("noaa-api.csv", "temperature_min", &["-2.1 P1D", "-3.2 P1D", "1.7 P1D"]),
        ("ghcn-by-year.csv", "temperature_max", &["5.6 P1D"]),
        ("ghcn-by-year.csv", "temperature_min", &["-2.1 P1D"]),
        ("ghcn-by-year.csv", "precipitation", &["10.9 P1D"]),
        ("dwd-daily.txt", "wind_gust", &["8.1 P1D", "12.3 P1D"]),
        ("dwd-daily.txt", "precipitation", &["0 P1D", "4.2 P1D"]),
        ("dwd-daily.txt", "temperature_max", &["39.1 P1D", "41.2 P1D"]),
        ("dwd-daily.txt", "sea_level_pressure", &[]),
        ("eccc-daily.csv", "temperature_max", &["47.9 P1D", "49.6 P1D estimated"]),
        ("eccc-daily.csv", "precipitation", &["0 P1D trace", "3 P1D"]),
        ("eccc-daily.csv", "wind_gust", &["15 P1D"]),
        ("inmet.csv", "temperature", &["35.1", "35.6"]),
        ("inmet.csv", "temperature_max", &["35.9 PT1H", "36.4 PT1H"]),
        ("inmet.csv", "precipitation", &["0 PT1H", "0.2 PT1H"]),
        ("inmet.csv", "wind_gust", &["7.1 PT1H"]),
        (synop, "sea_level_pressure", &["935", "1005", "1005", "1056.7", "1089.1"]),
        (synop, "wind_gust", &["113.18 PT6H", "25 PT10M", "31 PT6H"]),
        (synop, "precipitation", &["0 PT12H trace", "45 PT3H", "137 PT12H", "0.2 PT3H"]),
        (synop, "temperature_max", &[]),
        ("unstated-fahrenheit.csv --unit °F", "precipitation", &[]),
        (
            "unstated-fahrenheit.csv --unit °F --unit in",
            "precipitation",
            &["0 P1D", "3.05 P1D", "0 P1D", "1.02 P1D", "0 P1D", "7.87 P1D", "0 P1D"],
        ),
    ];
    for (file, element, answer) in answers {
        assert_eq!(details(file, element), answer, "{element} of {file}");
    }
    run("read --details @awkward/unstated-fahrenheit.csv").fails(2, &["--unit"]);
    for (file, station) in [("three-day-total.csv", "099999"), ("eccc-daily.csv", "1119999"), ("inmet.csv", "A999")] {
        assert_eq!(BTreeSet::from_iter(column(&read(&format!("@awkward/{file}")), "station")), [station].into());
    }
    assert_eq!(column(&read("@awkward/three-day-total.csv"), "value"), ["4"]);
    let rain = only(&read(&format!("--details @awkward/{synop}")), "element", "precipitation");
    assert_eq!(column(&rain, "station"), ["07645", "07645", "07650", "07650"]);
    let hourly = only(&read("@awkward/inmet.csv"), "element", "temperature");
    assert_eq!(column(&hourly, "time"), ["2020-10-08T17:00:00Z", "2020-10-08T18:00:00Z"]);

    let leftovers = run("read @awkward/spreadsheet-leftovers.csv");
    assert_eq!(
        column(&only(&rows(&leftovers.text()), "element", "temperature_max"), "time"),
        ["2019-07-24", "2019-07-25"]
    );
    assert!(["#N/A", "#DIV/0!", "Mean"].iter().all(|word| leftovers.errors().contains(word)));
    let half_hours = ["30T23:30", "31T00:00", "31T00:30", "31T01:00", "31T01:30", "31T02:00"];
    assert_eq!(
        column(&read("@awkward/clocks-go-back.csv --zone Europe/Berlin"), "time"),
        half_hours.map(|time| format!("2021-10-{time}:00Z"))
    );
    let year = only(&read("@awkward/day-by-month.csv"), "element", "temperature_max");
    let days = BTreeSet::from_iter(column(&year, "time"));
    assert!(year.len() == 365 && days.len() == 365 && days.iter().all(|day| day.starts_with("1998")));
}

#[test]
#[ignore = "make conformance"]
fn death_valley_goes_from_noaas_export_to_a_dossier_that_verifies() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    std::fs::copy(shared("providers/noaa-cdo.csv"), path("noaa-cdo.csv")).unwrap();
    let case = "element = 'temperature'\nextreme = 'highest'\nvalue = 130\nunit = '°F'\nobserved_at = 2021-07-09\n\
                [station]\nname = 'Furnace Creek'\ncountry = 'US'\nlatitude = 36.46\nlongitude = -116.87\n\
                [[evidence]]\nfile = 'noaa-cdo.csv'\nkind = 'series'\n";
    std::fs::write(path("case.toml"), case).unwrap();
    let case = extrema(["submit", &path(""), "--url", system.url(), "--token", &cast.submitter.token]).text();

    let file = cast.submitter.get(&format!("cases/{case}")).ok()["evidence"][0].take();
    let preview =
        cast.submitter.get(&format!("cases/{case}/evidence/{}/preview", file["sha256"].as_str().unwrap())).ok();
    assert!(file["reading"].is_null() && preview["layouts"][0] == "noaa-cdo", "{preview}");
    assert_eq!(crate::harness::each(&preview["units"], "/unit"), ["°F", "°F", "in"]);

    let screening = cast.screened(&case);
    for words in ["USC00042319 is taken to be that of Furnace Creek", "54.4 °C is within", "day's minimum of 40.0 °C"]
    {
        assert!(screening.to_string().contains(words), "{words} is not in {screening}");
    }
    assert!(screening["verdict"] != "suspect" && !screening.to_string().contains("assumed_unit"));
    assert_eq!(screening["figures"][0]["title"], "The days around the claim");

    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["US"]);
    near(&cast.published(&case)["observed_value"], 54.44, 0.005);
    std::fs::write(path("dossier.zip"), cast.public.get(&format!("records/{case}/dossier.zip")).bytes).unwrap();
    assert_eq!(extrema(["verify", &path("dossier.zip"), "--json"]).json()["holds"], true);
}

#[test]
#[ignore = "make conformance"]
fn dorian_was_a_storm_for_fourteen_days() {
    assert_eq!(run("track @publishers/hurdat2.txt --json").json().as_array().unwrap().len(), 19);
    let dorian = run("track @publishers/hurdat2.txt --storm Dorian --json").json()[0].take();
    let strength = &dorian["at_storm_strength"];
    assert_eq!(
        json!([
            dorian["fixes"],
            dorian["highest_wind_kt"],
            dorian["lowest_pressure_hpa"],
            strength["days"],
            strength["from"]
        ]),
        json!([70, 160.0, 910.0, 14.0, "2019-08-24T18:00:00Z"])
    );
}

#[test]
#[ignore = "make conformance"]
fn digital_calibration_certificates() {
    let certificate =
        |arguments: &str| run(&format!("calibration certificate @certificates/{arguments} --json")).json();
    let typical = certificate("typical.xml");
    let adjusted = certificate("adjusted.xml --at 100.3 --on 1950-01-01");
    let resistance = certificate("resistance.xml");
    for (at, (correction, earlier_error)) in
        [-0.072, -0.089, -0.107, 0.009, 0.084].into_iter().zip([0.105, 0.323, -0.199, -0.271, 0.199]).enumerate()
    {
        near(&typical["points"][at]["correction"], correction, 1e-9);
        near(&typical["points"][at]["expanded_uncertainty"], 0.061, 1e-9);
        near(&adjusted["before_adjustment"][at]["correction"], -earlier_error, 1e-9);
    }
    assert_eq!([&typical["points"][0]["reference"], &typical["points"][4]["reference"]], [33.098, 320.004]);
    assert_eq!(adjusted["points"], typical["points"]);
    near(&adjusted["at"]["correction"], -0.323, 1e-9);
    assert_eq!(
        (resistance["points"].as_array().unwrap().len(), &resistance["points"][8]["resistance_ohm"]),
        (9, &100.0224.into())
    );
    assert_eq!(
        ["r0", "a", "b"].map(|name| resistance["sensor_curve"][name].as_f64().unwrap()),
        [100.0225, 3.9155e-3, -6.469e-7]
    );
}

#[test]
#[ignore = "make conformance"]
fn with_the_plains_loaded_a_case_without_evidence_gets_the_verdict_of_check() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let [series, stations] = ["series", "stations.csv"].map(|name| shared(&format!("claims/plains/{name}")));
    cast.network(&system, &["load", &series, "--stations", &stations, "--source=GHCN-Daily"]).text();
    let sites = rows(&std::fs::read_to_string(&stations).unwrap());
    let checked = run(
        "check --json @claims/plains/claims.csv --stations @claims/plains/stations.csv --series @claims/plains/series",
    )
    .json();

    let mut cases = HashMap::new();
    let (suspect, others): (Vec<_>, Vec<_>) =
        checked.as_array().unwrap().iter().partition(|row| row["verdict"] == "suspect");
    for (number, offline) in suspect.into_iter().step_by(16).chain(others.into_iter().step_by(120)).enumerate() {
        let site = sites.iter().find(|site| site["station"] == offline["station"]).unwrap();
        let [latitude, longitude, elevation] =
            ["latitude", "longitude", "elevation_m"].map(|name| site[name].parse::<f64>().unwrap());
        let station = json!({"name": site[["name", "station"][number % 2]], "country": "US", "latitude": latitude, "longitude": longitude, "elevation_m": elevation});
        let claim = json!({
            "element": offline["element"], "value": offline["value"], "unit": "°C", "observed_at": offline["date"], "station": station,
            "extreme": if offline["element"] == "temperature_max" { "highest" } else { "lowest" },
        });
        let case = cast.submitter.post("cases", claim).id();
        let screening = cast.screened(&case);
        let neighbours = crate::network::findings(&screening, "neighbours")[0];
        assert_eq!(
            (&screening["verdict"], &neighbours["value"]),
            (&offline["verdict"], &offline["findings"][1]["value"]),
            "{offline}"
        );
        cases.insert(offline["verdict"].as_str().unwrap(), case);
    }
    for verdict in ["consistent", "suspect"] {
        cast.convene(&cases[verdict]);
        cast.decide(&cases[verdict], "accept_observed", &["US"]);
        cast.published(&cases[verdict]);
        let verified = system.verify_dossier(&cases[verdict]);
        assert!(verified.contains("The checks, computed again") && verified.contains(verdict), "{verified}");
    }
}

#[test]
#[ignore = "make conformance"]
fn both_lists_of_records_import_and_every_category_has_its_page() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    for (list, rows) in [("records.csv", 21), ("records-more.csv", 40)] {
        assert_eq!(cast.import(&std::fs::read_to_string(shared(list)).unwrap()).ok()["added"], rows);
    }
    println!("{} categories", cast.visit_every_category());
    assert_eq!(cast.names("holds=GB@02"), ["Kew Gardens"]);
    assert_eq!([cast.names("holds=GB@07"), cast.names("holds=GB@07&as_of=2020")], [["Coningsby"], ["Cambridge"]]);
}
