//! Files that belong to others, with their right answers. EXTREMA_SHARED_DATA names their folder.

use crate::harness::{Run, extrema, near, rows};
use std::collections::{BTreeSet, HashMap};

type Rows = Vec<HashMap<String, String>>;

/// `@` in an argument stands for the folder.
fn run(command: &str) -> Run {
    let folder = std::env::var("EXTREMA_SHARED_DATA").expect("make conformance sets EXTREMA_SHARED_DATA");
    extrema(command.split(' ').map(|word| word.replace('@', &format!("{folder}/"))))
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
    let (alone, corrected) = (read(bulletin), read(&format!("@observations/synop-2023-01-17T18-CCA.txt {bulletin}")));
    assert_eq!((BTreeSet::from_iter(column(&corrected, "station")).len(), corrected.len()), (23, alone.len()));
    let (maxima, minima) =
        (only(&corrected, "element", "temperature_max"), only(&corrected, "element", "temperature_min"));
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

#[test]
#[ignore = "make conformance"]
fn digital_calibration_certificates() {
    let certificate =
        |arguments: &str| run(&format!("calibration certificate @certificates/{arguments} --json")).json();
    let (typical, adjusted, resistance) = (
        certificate("typical.xml"),
        certificate("adjusted.xml --at 100.3 --on 1950-01-01"),
        certificate("resistance.xml"),
    );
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
fn the_checks_catch_what_noaa_flagged() {
    for (region, least_caught, most_false) in [("plains", 88.0, 2.0), ("mountains", 75.0, 3.0)] {
        let folder = format!("{}/claims/{region}", std::env::var("EXTREMA_SHARED_DATA").unwrap());
        let labelled = rows(&std::fs::read_to_string(format!("{folder}/claims.csv")).unwrap());
        // The program gets the claims without their labels.
        let blind = tempfile::NamedTempFile::new().unwrap();
        let claims: String = labelled
            .iter()
            .map(|row| format!("{},{},{},{}\n", row["station"], row["date"], row["element"], row["value_C"]))
            .collect();
        std::fs::write(&blind, format!("station,date,element,value_C\n{claims}")).unwrap();
        let found = rows(
            &run(&format!(
                "check {} --stations @claims/{region}/stations.csv --series @claims/{region}/series",
                blind.path().display()
            ))
            .text(),
        );
        assert_eq!(column(&found, "date"), column(&labelled, "date"));
        let share = |label: &str| {
            let verdicts: Vec<&str> = labelled
                .iter()
                .zip(&found)
                .filter(|(row, _)| row["label"] == label)
                .map(|(_, row)| row["verdict"].as_str())
                .collect();
            100.0 * verdicts.iter().filter(|&&verdict| verdict == "suspect").count() as f64 / verdicts.len() as f64
        };
        println!("{region}: {:.1} % caught, {:.1} % false alarms", share("flagged"), share("unflagged"));
        assert!(share("flagged") >= least_caught && share("unflagged") <= most_false);
    }
}
