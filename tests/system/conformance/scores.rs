//! How well `extrema check` sorts labelled claims. The program never gets the labels.

use super::{Rows, run, shared};
use crate::harness::rows;
use serde_json::Value;

struct Claims {
    region: &'static str,
    rows: Rows,
}

impl Claims {
    fn of(region: &'static str) -> Self {
        Self { region, rows: rows(&std::fs::read_to_string(shared(&format!("claims/{region}/claims.csv"))).unwrap()) }
    }

    /// With an error added to each claim, by its number, that makes it more extreme.
    fn checked(&self, error: impl Fn(usize) -> f64) -> Vec<Value> {
        let mut table = String::from("station,date,element,value\n");
        for (at, row) in self.rows.iter().enumerate() {
            let value: f64 = row.get("value").or(row.get("value_C")).unwrap().parse().unwrap();
            let sign = if ["TMIN", "temperature_min"].contains(&row["element"].as_str()) { -1.0 } else { 1.0 };
            table += &format!("{},{},{},{}\n", row["station"], row["date"], row["element"], value + sign * error(at));
        }
        let blind = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&blind, table).unwrap();

        let (claims, region) = (blind.path().display(), self.region);
        let series = if region == "planted" { "series.csv.gz" } else { "series" };
        let command = format!(
            "check --json {claims} --stations @claims/{region}/stations.csv --series @claims/{region}/{series}"
        );
        let found: Vec<Value> = serde_json::from_value(run(&command).json()).unwrap();
        assert!(found.iter().map(|found| &found["date"]).eq(self.rows.iter().map(|row| &row["date"])));
        found
    }

    /// Of the claims with that label, the percentage whose `field` is `wanted`.
    fn share(&self, found: &[Value], label: &str, field: &str, wanted: &str) -> f64 {
        let labelled = self.rows.iter().zip(found).filter(|(row, _)| row["label"] == label);
        percent(labelled.map(|(_, found)| found[field] == wanted))
    }
}

fn percent(answers: impl Iterator<Item = bool>) -> f64 {
    let answers: Vec<bool> = answers.collect();
    100.0 * answers.iter().filter(|&&is_so| is_so).count() as f64 / answers.len() as f64
}

#[test]
#[ignore = "make conformance"]
fn the_checks_catch_errors_of_record_size_and_say_honestly_which() {
    let claims = Claims::of("planted");
    let found = claims.checked(|_| 0.0);
    let labels = ["planted 3", "planted 5", "true"];
    let suspect = labels.map(|label| claims.share(&found, label, "verdict", "suspect"));
    let firm = labels.map(|label| claims.share(&found, label, "strength", "firm"));
    println!("of {labels:?}: {suspect:.1?} % suspect, {firm:.1?} % firm");
    assert!(suspect[0] >= 50.0 && suspect[1] >= 88.0 && suspect[2] <= 4.0);
    assert!(firm[0] <= 5.0 && firm[2] >= 60.0);

    // What a wrong claim is told has to hold of the error that it already has.
    let smallest = |at: usize| found[at]["detectable_error"].as_f64().unwrap();
    let planted = |at: usize| claims.rows[at]["label"].strip_prefix("planted ")?.parse::<f64>().ok();
    let large_enough = (0..found.len()).filter(|&at| planted(at).is_some_and(|error| error >= 1.2 * smallest(at)));
    let already = percent(large_enough.map(|at| found[at]["verdict"] == "suspect"));
    let anew = claims.share(&claims.checked(|at| 1.2 * smallest(at)), "true", "verdict", "suspect");
    let mut sizes: Vec<f64> = (0..found.len()).map(smallest).collect();
    sizes.sort_by(f64::total_cmp);
    println!("the median smallest error is {:.1} °C", sizes[sizes.len() / 2]);
    println!("caught at 1.2 times it or more: {already:.1} % of those planted, {anew:.1} % of new ones");
    assert!(already >= 90.0 && anew >= 90.0);
}

#[test]
#[ignore = "make conformance"]
fn the_checks_catch_what_noaa_flagged() {
    let targets = [("plains", 93.0, 2.0), ("mountains", 82.0, 4.0), ("southwest", 88.0, 4.5), ("rain", 79.2, 1.4)];
    for (region, least_caught, most_false) in targets {
        let claims = Claims::of(region);
        let found = claims.checked(|_| 0.0);
        let [caught, false_alarms] =
            ["flagged", "unflagged"].map(|label| claims.share(&found, label, "verdict", "suspect"));
        println!("{region}: {caught:.1} % caught, {false_alarms:.1} % false alarms");
        assert!(caught >= least_caught && false_alarms <= most_false);
    }
}
