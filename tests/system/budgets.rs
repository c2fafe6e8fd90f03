//! A released method of budgets and corrections gives the same results for ever. tests/budgets has those of each.

use crate::harness::ROOT;
use formats::{Dialect, Source};
use jiff::Timestamp;
use metrology::certificate::Use;
use metrology::method::{METHODS, Method};
use phrasebook::Phrase;
use serde_json::{Value, json};
use std::path::PathBuf;

const BUDGETS: [&str; 3] = ["distributions", "warnings", "few-draws"];

/// A certificate, a reading, its day and the station's current.
const READINGS: [(&str, f64, Option<&str>, Option<f64>); 7] = [
    ("adjusted", 30.0, Some("2019-12-01"), None),
    ("adjusted", 54.0, Some("2022-07-01"), Some(3.0)),
    ("adjusted", 10.0, None, None),
    ("barometer", 1083.8, None, None),
    ("anemometer", 113.2, None, None),
    ("tipping-bucket", 160.0, None, None),
    ("storage-gauge", 1825.0, None, None),
];

fn input(name: &str) -> Source {
    Source::file(format!("{ROOT}/tests/budgets/{name}.toml")).unwrap()
}

fn frozen_file(method: &Method) -> PathBuf {
    format!("{ROOT}/tests/budgets/{}.json", method.version.replace('/', "-")).into()
}

/// With keys for its warnings, since their words may change.
fn as_data(result: &impl serde::Serialize, warnings: &[Phrase]) -> Value {
    let mut data = json!(result);
    data["warnings"] = warnings.iter().map(Phrase::key).collect();
    data
}

fn results(method: &Method) -> Value {
    let mut results = json!({});
    for name in BUDGETS {
        let read = formats::budget::read(&input(name)).unwrap();
        let linear = (method.evaluate)(&read.budget).unwrap();
        let drawn = (method.simulate)(&read.budget).unwrap();
        results[name] = json!({
            "evaluation": as_data(&linear, &linear.warning_phrases),
            "monte_carlo": as_data(&drawn, &drawn.warning_phrases),
            "adjusted": (method.round)(linear.value, linear.expanded_uncertainty, 1),
            "unexplained": read.unexplained,
        });
        results[name]["monte_carlo"].as_object_mut().unwrap().remove("histogram");
    }
    for (name, reading, on, current_ma) in READINGS {
        let source = input(&format!("certificates/{name}"));
        let read = formats::certificate::read_in_unit(&source, &Dialect::default(), None, None, &[], Timestamp::MIN);
        let field = Use::new(on.map(|on| on.parse().unwrap()), current_ma);
        let found = (method.correct)(&read.unwrap().0, reading, field).unwrap();
        results[format!("{name} at {reading}")] = as_data(&found, &found.warning_phrases);
    }
    results
}

/// Numbers agree as closely as `verify` demands. A field that has been added since the freeze does not count.
fn assert_gives(found: &Value, frozen: &Value, place: &str) {
    match (found, frozen) {
        (Value::Object(_), Value::Object(fields)) => {
            for (name, frozen) in fields {
                assert_gives(&found[name], frozen, &format!("{place}, {name}"));
            }
        }
        (Value::Array(found), Value::Array(frozen)) if found.len() == frozen.len() => {
            for (at, (found, frozen)) in found.iter().zip(frozen).enumerate() {
                assert_gives(found, frozen, &format!("{place} {at}"));
            }
        }
        (Value::Number(found), Value::Number(frozen)) => {
            let [found, frozen] = [found, frozen].map(|number| number.as_f64().unwrap());
            assert!((found - frozen).abs() <= 1e-9 * frozen.abs().max(1.0), "{place}: {found} is not {frozen}");
        }
        _ => assert_eq!(found, frozen, "{place}"),
    }
}

#[test]
fn every_method_gives_its_frozen_results() {
    for method in METHODS {
        let frozen =
            std::fs::read(frozen_file(method)).expect("a new method is frozen as tests/budgets/README.md says");
        assert_gives(&results(method), &serde_json::from_slice(&frozen).unwrap(), method.version);
    }
}

#[test]
fn the_fixtures_reach_every_distribution_and_every_warning() {
    let frozen = std::fs::read_to_string(frozen_file(Method::present())).unwrap();
    let mut expected = Vec::from_iter(phrasebook::family("budget-distribution").into_iter().map(String::from));
    for family in ["budget-warning", "correction-warning"] {
        expected.extend(phrasebook::family(family).into_iter().map(|name| format!("{family}-{name}")));
    }
    expected.retain(|name| !frozen.contains(&format!("\"{name}\"")));
    expected.sort();
    // The first is the service's word for what is `unexplained`. The second needs `--draws auto`, which no method uses.
    assert_eq!(expected, ["budget-warning-left-out", "budget-warning-unstable"]);
}

#[test]
#[ignore = "for a new method; see tests/budgets/README.md"]
fn freeze_the_present_method() {
    let method = Method::present();
    assert!(!frozen_file(method).exists(), "a method is frozen only once");
    std::fs::write(frozen_file(method), format!("{:#}\n", results(method))).unwrap();
}
