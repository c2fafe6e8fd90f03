//! Each method gives, for ever, the findings that it gave when it was frozen. `tests/methods` has its cases.

pub(crate) mod builder;
mod scenarios;

use crate::{Material, Method, NetworkSlice, agree, agree_overall, aspect_of};
use contracts::wording::Worded;
use contracts::{Case, Inputs, Screening, Slice};
use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use phrasebook::{Phrase, Value};
use prost::Message;
use std::collections::BTreeSet;
use std::io::{Read, Write};
use std::path::PathBuf;

/// The content of a `.cases` file, before gzip.
#[derive(Message)]
struct Cases {
    #[prost(message, repeated, tag = 1)]
    items: Vec<FrozenCase>,
}

#[derive(Clone, Message)]
pub(crate) struct FrozenCase {
    #[prost(string, tag = 1)]
    name: String,
    #[prost(message, required, tag = 2)]
    pub(crate) case: Case,
    #[prost(message, required, tag = 3)]
    inputs: Inputs,
    #[prost(message, optional, tag = 4)]
    slice: Option<Slice>,
    #[prost(bytes, optional, tag = 5)]
    slice_file: Option<Vec<u8>>,
    #[prost(message, required, tag = 6)]
    screening: Screening,
}

impl FrozenCase {
    fn screened_by(&self, method: &Method) -> Screening {
        let slice = self.slice.clone().map(|slice| NetworkSlice::open(slice, self.slice_file.as_deref()).unwrap());
        let found = method.judge(Material { case: &self.case, inputs: &self.inputs, slice: slice.as_ref() });
        let found = found.unwrap_or_else(|fault| panic!("{}: {fault}", self.name));
        Screening { figures: Vec::new(), ..found.into() }
    }
}

fn path_of(method: &Method) -> PathBuf {
    format!("{}/../../tests/methods/{}.cases", env!("CARGO_MANIFEST_DIR"), method.version.replace('/', "-")).into()
}

fn frozen(method: &Method) -> Vec<FrozenCase> {
    let file = std::fs::File::open(path_of(method)).expect("a new method needs `make freeze-method`");
    let mut bytes = Vec::new();
    GzDecoder::new(file).read_to_end(&mut bytes).unwrap();
    Cases::decode(&bytes[..]).unwrap().items
}

fn gather_keys(phrase: &Phrase, keys: &mut BTreeSet<String>) {
    keys.insert(phrase.key().into());
    for argument in phrase.arguments() {
        if let Some(Value::Phrase(inner)) = &argument.value {
            gather_keys(inner, keys);
        }
    }
}

/// The messages of the checks that the present method says of none of the cases.
fn unreached(cases: &[FrozenCase]) -> Vec<&'static str> {
    let mut reached = BTreeSet::new();
    for group in cases.iter().flat_map(|case| case.screened_by(Method::PRESENT).groups) {
        for finding in group.findings {
            gather_keys(&finding.sentence_phrase.unwrap(), &mut reached);
        }
    }
    // A case's station always has a position, and the standing records are no part of a method.
    let is_of_a_method =
        |key: &&str| *key != "check-neighbours-no-position" && !key.starts_with("check-standing-record-");
    phrasebook::keys()
        .filter(|key| key.starts_with("check-") && !reached.contains(*key))
        .filter(is_of_a_method)
        .collect()
}

#[test]
fn every_method_gives_its_frozen_findings() {
    for method in Method::ALL {
        for case in frozen(method) {
            let place = format!("{}, {}", method.version, case.name);
            let (then, now) = (&case.screening, case.screened_by(method));
            assert!(agree_overall(then, &now) && then.groups.len() == now.groups.len(), "{place}");
            for (then, now) in then.groups.iter().zip(&now.groups) {
                assert_eq!((aspect_of(then), then.findings.len()), (now.aspect(), now.findings.len()), "{place}");
                for (then, now) in then.findings.iter().zip(&now.findings) {
                    assert!(agree(then, now), "{place}: {then:?} has become {now:?}");
                }
            }
        }
    }
}

#[test]
fn the_frozen_cases_of_the_present_method_reach_every_kind_of_finding() {
    assert_eq!(unreached(&frozen(Method::PRESENT)), [""; 0]);
}

#[test]
fn a_finding_that_no_case_reaches_is_noticed() {
    assert!(unreached(&scenarios::all()[..1]).contains(&"check-air-mass-descent"));
}

/// As releases up to 0.2.0 stored it.
fn in_words(mut screening: Screening) -> Screening {
    screening.fill_in_words(|_| {});
    for group in &mut screening.groups {
        group.aspect = None;
        group.title_phrase = None;
        group.findings.iter_mut().for_each(|finding| finding.sentence_phrase = None);
    }
    screening
}

#[test]
#[ignore = "make freeze-method"]
fn freeze_this_method() {
    assert_eq!(unreached(&scenarios::all()), [""; 0], "add a scenario for each");
    for method in Method::ALL.iter().filter(|method| !path_of(method).exists()) {
        let mut items = scenarios::all();
        for case in &mut items {
            let screening = case.screened_by(method);
            case.screening = if method.stores_data { screening } else { in_words(screening) };
        }
        let mut file = GzEncoder::new(std::fs::File::create(path_of(method)).unwrap(), Compression::best());
        file.write_all(&Cases { items }.encode_to_vec()).unwrap();
        file.finish().unwrap();
    }
}
