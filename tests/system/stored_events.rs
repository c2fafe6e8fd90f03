//! Events are data: words and pictures are made of them when they are shown.

use crate::harness::{Cast, ROOT, System, certificate, claim_in_the_network, each};
use contracts::{Envelope, Event, schema};
use platform::SERVICES;
use prost::Message;
use prost_reflect::{DynamicMessage, ReflectMessage, Value};
use serde_json::json;
use std::collections::BTreeSet;

/// Whatever a user writes here starts with it, which tells their text from ours.
const TYPED: &str = "Typed";

/// A shorter run of words may well be a name or a unit.
const WORDS_IN_A_SENTENCE: usize = 3;

/// As the harness types it.
const NETWORKS_SOURCE: &str = "Synthetic";
/// The arguments that hold what a reader said of a file.
const DIAGNOSTICS: [&str; 3] = ["notes", "fault", "diagnostic"];

/// A string of an event.
struct Text {
    /// The message and the field that hold it.
    place: String,
    content: String,
    has_a_phrase_sibling: bool,
}

fn texts(message: &DynamicMessage) -> Vec<Text> {
    let descriptor = message.descriptor();
    let mut found = Vec::new();
    let name = message.get_field_by_name("name");
    if descriptor.name() == "Argument" && name.is_some_and(|name| DIAGNOSTICS.contains(&name.as_str().unwrap())) {
        return found;
    }
    for (field, value) in message.fields() {
        let name = field.name();
        let siblings = [format!("{name}_phrase"), format!("{name}_phrases")];
        for item in value.as_list().unwrap_or(std::slice::from_ref(value)) {
            match item {
                Value::Message(inner) => found.extend(texts(inner)),
                Value::String(content) => found.push(Text {
                    place: format!("{}.{name}", descriptor.name()),
                    content: content.clone(),
                    has_a_phrase_sibling: siblings.iter().any(|name| descriptor.get_field_by_name(name).is_some()),
                }),
                _ => {}
            }
        }
    }
    found
}

/// The runs of words between the arguments of the catalogue's messages.
fn sentences() -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    for file in std::fs::read_dir(format!("{ROOT}/locales/en")).unwrap() {
        let catalogue = std::fs::read_to_string(file.unwrap().path()).unwrap();
        for line in catalogue.lines().filter(|line| !line.starts_with('#')) {
            let runs = line.split(['=', '{', '}', '[', ']']).map(str::trim);
            let is_a_word = |word: &&str| word.starts_with(char::is_alphabetic);
            let is_a_sentence = |run: &&str| run.split(' ').filter(is_a_word).count() >= WORDS_IN_A_SENTENCE;
            found.extend(runs.filter(is_a_sentence).map(String::from));
        }
    }
    found
}

fn faults(events: &[Envelope]) -> BTreeSet<String> {
    let sentences = sentences();
    let mut faults = BTreeSet::new();
    for Text { place, content, has_a_phrase_sibling } in events.iter().flat_map(|event| texts(&schema::reflect(event)))
    {
        if content.contains("<svg") {
            faults.insert(format!("{place} holds a picture"));
        } else if has_a_phrase_sibling
            && !content.is_empty()
            && !content.starts_with(TYPED)
            && content != NETWORKS_SOURCE
        {
            faults.insert(format!("{place} holds \"{content}\" in place of a phrase"));
        } else if let Some(sentence) = sentences.iter().find(|sentence| content.contains(*sentence)) {
            faults.insert(format!("{place} holds the catalogue's \"{sentence}\""));
        }
    }
    faults
}

/// Those of every service, and for an entry of the log the event inside it.
fn stored_events(system: &System) -> Vec<Envelope> {
    system.come_to_rest();
    let unwrapped = |stored: Envelope| match &stored.event {
        Some(Event::EntryLogged(entry)) => Envelope::decode(&entry.event[..]).unwrap(),
        _ => stored,
    };
    let stored = SERVICES.iter().flat_map(|service| system.events(service));
    stored.map(|bytes| unwrapped(Envelope::decode(&bytes[..]).unwrap())).collect()
}

/// From its filing to a record that is flagged and under review.
fn take_a_case_through_its_life(system: &System, cast: &Cast) {
    cast.load_network(system, &["--licence=Typed licence"]).text();
    let case = cast.submitter.post("cases", claim_in_the_network(56.0)).id();
    let at = |path: &str| format!("cases/{case}/{path}");
    let series = "date,Tmax (°C)\n2021-01-18,41.0\n2021-01-19,44.5\n2021-01-20,55.0\n2021-01-21,43.0\n";
    cast.submitter.attach(&case, &[("name", "synthetic.csv"), ("kind", "series")], series).ok();
    let grid = std::fs::read(format!("{ROOT}/examples/network/reanalysed/synthetic.grib")).unwrap();
    cast.rapporteur.attach(&case, &[("name", "synthetic.grib"), ("kind", "reanalysis")], grid).ok();
    cast.submitter.post(&at("amendments"), json!({"claim": claim_in_the_network(55.0), "reason": TYPED})).ok();
    cast.convene(&case);

    let request = cast.members[0].post(&at("requests"), json!({"question": TYPED})).id();
    let used = cast.register(&certificate("C", 2021, 0.1, "[[standard]]\nname = 'Typed'\ncertificate = 'Unknown'"));
    cast.calibrate(&case, &used, "template = 'platinum'\ninput = [{ name = 'Typed logger', standard = 0.05 }]");
    let finding = json!({"topic": "documentation", "assessment": "supports", "text": TYPED});
    cast.members[1].post(&at("findings"), finding).ok();
    cast.open(&case, "accept_adjusted");
    cast.submitter.post(&at(&format!("requests/{request}/answer")), json!({"answer": TYPED})).ok();
    assert_eq!(cast.proceedings(&case)["ballots"][0]["voided"], "A request was answered");
    cast.decide(&case, "accept_adjusted", &["AU"]);
    cast.published(&case);

    cast.laboratory.post(&format!("certificates/{used}/withdrawal"), json!({"reason": TYPED})).ok();
    cast.public.awaits(&format!("records/{case}"), |record| record["flags"] != json!([]));
    cast.rapporteur.post(&format!("records/{case}/reviews"), json!({"reason": TYPED})).ok();
    let timeline = each(&cast.proceedings(&case)["timeline"], "/what");
    assert!(timeline.contains(&"Reopened the case: the record is under review".into()), "{timeline:?}");
}

/// The second import makes the archive correct the record, with a reason of its own.
fn import_a_record_for_two_regions(cast: &Cast) {
    let header = "element,extreme,value,unit,observed_on,station,country,latitude,longitude,recognised_for";
    for region in ["KW", "ra-2"] {
        cast.import(&format!("{header}\ntemperature,highest,50,°C,2001-07-01,Synthetic,KW,29.3,47.9,{region}\n")).ok();
    }
}

#[test]
fn no_event_holds_a_picture_or_a_sentence_of_ours() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    take_a_case_through_its_life(&system, &cast);
    import_a_record_for_two_regions(&cast);

    let events = stored_events(&system);
    let kinds: BTreeSet<&str> = events.iter().filter_map(|stored| stored.event.as_ref()).map(Event::name).collect();
    for kind in ["ChecksCompleted", "BudgetEvaluated", "CalibrationQuestioned", "BallotVoided", "RecordCorrected"] {
        assert!(kinds.contains(kind), "the story has no {kind}");
    }
    assert_eq!(faults(&events), BTreeSet::new());
}

#[test]
fn a_sentence_or_a_picture_in_an_event_is_noticed() {
    let faults_of = |event: Event| faults(&[Envelope { event: Some(event), ..Envelope::default() }]).len();
    let voided = |cause: &str| contracts::BallotVoided { cause: cause.into(), ..Default::default() }.into();
    let declined = |reason: &str| contracts::CaseDeclined { reason: reason.into() }.into();
    assert_eq!([voided("Void"), declined("The findings changed"), declined("<svg/>")].map(faults_of), [1; 3]);
    assert_eq!([voided(TYPED), declined("No record")].map(faults_of), [0; 2]);
}
