//! A released form makes the same record of the same events for ever. tests/records has synthetic examples of each.

use crate::harness::ROOT;
use contracts::{Envelope, Record, RecordPublished, json};
use dossier::RecordForm;
use serde_json::Value;

/// The archive adds these when it shows a record, so no form fills them.
const ADDED_ON_READING: [&str; 5] = ["holds", "tied_with", "more_ties", "flags", "under_review"];

#[derive(serde::Deserialize)]
struct Example {
    about: String,
    events: Vec<Value>,
    standing: Option<Value>,
    record: Option<Value>,
}

fn examples(form: RecordForm) -> Vec<Example> {
    let path = format!("{ROOT}/tests/records/form-{}.json", form.number);
    let text = std::fs::read_to_string(&path).unwrap_or_else(|_| panic!("a new form needs its examples in {path}"));
    serde_json::from_str(&text).unwrap()
}

fn record(stated: &Option<Value>) -> Option<Record> {
    stated.as_ref().map(|record| json::parse(record).unwrap())
}

#[test]
fn every_form_makes_its_frozen_records_again() {
    for &form in RecordForm::ALL {
        for example in examples(form) {
            let events: Vec<Envelope> = example.events.iter().map(|event| json::parse(event).unwrap()).collect();
            let made = form.record(&dossier::assemble(&events), record(&example.standing).as_ref());
            assert_eq!(made, record(&example.record), "form {}: {}", form.number, example.about);
        }
    }
}

#[test]
fn the_examples_of_the_latest_form_fill_every_field_of_a_record() {
    let records: Vec<Record> = examples(RecordForm::LATEST).iter().filter_map(|one| record(&one.record)).collect();
    let records: Vec<_> = records.iter().map(contracts::schema::reflect).collect();
    let empty: Vec<String> = contracts::schema::descriptor::<Record>()
        .fields()
        .filter(|field| records.iter().all(|record| !record.has_field(field)))
        .map(|field| field.name().to_owned())
        .filter(|name| !ADDED_ON_READING.contains(&name.trim_end_matches("_phrases")))
        .collect();
    assert_eq!(empty, [""; 0], "a new field needs a new form: see crates/dossier/src/record.rs");
}

#[test]
fn a_publication_that_names_no_form_has_the_first_and_a_later_one_is_refused() {
    let named = |form| RecordForm::of(&RecordPublished { form, ..RecordPublished::default() }).map(|form| form.number);
    let latest = RecordForm::LATEST.number;
    assert_eq!((named(None), named(Some(latest))), (Ok(1), Ok(latest)));
    assert!(named(Some(latest + 1)).unwrap_err().to_string().ends_with("verify it with a later version"));
}
