//! Running a dossier's checks again, by the method that made them.

use crate::{Fault, assemble, fault};
use consistency::decoding::{self, Originals};
use consistency::{Material, Method, NetworkSlice, aspect_of, inputs};
use contracts::{
    Aspect, Case, CheckFinding, CheckGroup, Envelope, Event, EvidenceAttached, Inputs, Invalid, Margin, Screening,
};
use formats::Source;

const PLACE: &str = "the checks";
/// The groups that rest on the claim alone.
const OF_THE_CLAIM: [Aspect; 3] = [Aspect::Station, Aspect::Event, Aspect::Situation];
const OF_SERIES: [Aspect; 4] = [Aspect::Network, Aspect::Consistency, Aspect::Reanalysis, Aspect::Radiation];
/// These ask the archive as it then was, or the laboratory's register.
const UNREPEATABLE: [(Aspect, &str); 5] = [
    (Aspect::StandingRecords, "radiation_margin"),
    (Aspect::StandingRecords, "standing_record"),
    (Aspect::Station, "independent_calibration"),
    (Aspect::Station, "duplicate"),
    (Aspect::Event, "duplicate"),
];

/// What decodes a case's files.
pub type Readers = fn(Originals) -> Result<Inputs, Invalid>;

#[derive(Debug, Clone, PartialEq)]
pub enum Rechecked {
    /// They give the verdict and the findings that the log has.
    Same {
        verdict: String,
        findings: usize,
    },
    /// The dossier has no decoded inputs, and with the present readers its files give other findings.
    Different {
        verdict: String,
    },
    NotRun {
        because: String,
    },
}

#[derive(Debug)]
pub(crate) struct Recheck {
    pub(crate) outcome: Rechecked,
    /// Findings beside those on series that do not follow from the dossier. Releases up to 0.2.0 did not look.
    pub(crate) unfounded: Vec<Fault>,
    /// Where the present readers make something else of a file. That is no fault, since readers improve.
    pub(crate) reread: Option<Fault>,
}

/// Gives a file by its hash, if it is at hand. Its hash has been checked.
pub(crate) type Content<'a> = &'a mut dyn FnMut(&str) -> Result<Option<Vec<u8>>, Fault>;

fn findings_of(groups: &[CheckGroup], aspect: Aspect) -> &[CheckFinding] {
    groups.iter().find(|group| aspect_of(group) == aspect).map_or(&[], |group| &group.findings)
}

fn sentence(finding: &CheckFinding) -> String {
    finding.sentence_phrase().unwrap_or_default().english()
}

/// The log has to begin the group with the findings that were computed again. Only unrepeatable ones may follow.
fn compare(logged: &Screening, found: &[CheckGroup], aspect: Aspect) -> Option<Fault> {
    let mut logged = findings_of(&logged.groups, aspect).iter();
    for finding in findings_of(found, aspect) {
        if !logged.next().is_some_and(|logged| consistency::agree(logged, finding)) {
            return Some(fault(PLACE, format!("they find what the log does not: {}", sentence(finding))));
        }
    }
    let extra = logged.find(|extra| !UNREPEATABLE.contains(&(aspect, &extra.check)))?;
    Some(fault(PLACE, format!("the log has what they do not find: {}", sentence(extra))))
}

/// What is wrong with the screening whatever its files hold. `found` may be of no files.
fn unfounded(logged: &Screening, case: &Case, found: &[CheckGroup]) -> Vec<Fault> {
    let aspects = [Aspect::StandingRecords].into_iter().chain(OF_THE_CLAIM);
    let mut faults: Vec<Fault> = aspects.filter_map(|aspect| compare(logged, found, aspect)).collect();

    let mut seen = vec![Aspect::Unspecified];
    for group in &logged.groups {
        if seen.contains(&aspect_of(group)) {
            let title = group.title_phrase().unwrap_or_default().english();
            faults.push(fault(PLACE, format!("the log has a group that they do not give: {title}")));
        }
        seen.push(aspect_of(group));
    }

    let claimed = case.observed.as_ref().map(|observed| observed.value);
    let is_of_another_value = |finding: &&CheckFinding| finding.value.is_some() && finding.value != claimed;
    if let Some(finding) = findings_of(&logged.groups, Aspect::StandingRecords).iter().find(is_of_another_value) {
        faults.push(fault(PLACE, format!("the log compares another value with the record: {}", sentence(finding))));
    }

    let observed = case.observed.clone().unwrap_or_default();
    let is_wrong = |stated: &&Margin| stated.margin != catalogue::claim::margin(&observed, stated.record);
    if let Some(margin) = logged.margins.iter().flat_map(|margins| &margins.items).find(is_wrong) {
        faults.push(fault(PLACE, format!("the log's margin for {} is not the claim's", margin.region)));
    }
    faults
}

/// The case as it was when it was screened, with how each of its files was to be read.
fn as_screened(events: &[&Envelope], screening: &Screening) -> Option<Case> {
    let inputs = || events.iter().copied().filter(|event| screening.inputs.contains(&event.id));
    let mut case = assemble(inputs()).case?;
    for envelope in inputs() {
        let (sha256, reading) = match &envelope.event {
            Some(Event::EvidenceInterpreted(interpreted)) => (&interpreted.sha256, &interpreted.reading),
            Some(Event::EvidenceAttached(EvidenceAttached { evidence: Some(file) })) => (&file.sha256, &file.reading),
            _ => continue,
        };
        if let Some(file) = case.evidence.iter_mut().find(|file| file.sha256 == *sha256) {
            file.reading = reading.clone();
        }
    }
    Some(case)
}

/// What a screening was made from.
struct Sources {
    slice: Option<NetworkSlice>,
    /// What the present readers make of the files.
    reread: Inputs,
    /// What the readers of its time made of them, if its method keeps that.
    kept: Option<Inputs>,
}

enum Gathering {
    Complete(Box<Sources>),
    Lacking { because: String },
}

fn gather(
    case: &Case,
    screening: &Screening,
    method: &Method,
    content: Content,
    readers: Readers,
) -> Result<Gathering, Fault> {
    let lacking = |because: String| Ok(Gathering::Lacking { because });
    let mut files = Vec::new();
    for file in case.evidence.iter().filter(|file| decoding::is_read(file)) {
        let Some(bytes) = content(&file.sha256)? else { return lacking(format!("{} is not disclosed", file.name)) };
        files.push((file.clone(), Source::memory(&file.name, bytes)));
    }

    let mut slice_file = None;
    if let Some(file) = screening.slice.as_ref().and_then(|slice| slice.file.as_ref()) {
        slice_file = content(&file.sha256)?;
        if slice_file.is_none() {
            return lacking(format!(
                "the licence of the reference network discloses only the hash of their slice, {}; --slice names the file",
                file.sha256
            ));
        }
    }
    let slice = screening.slice.clone().map(|slice| NetworkSlice::open(slice, slice_file.as_deref()));
    let slice = slice.transpose().map_err(|cause| fault(PLACE, cause))?;

    let mut kept = method.stores_data.then(Inputs::default);
    if let Some(decoding) = screening.decoding.as_ref().filter(|_| method.stores_data) {
        let mut bytes = Vec::new();
        for part in &decoding.parts {
            let withheld = || fault(PLACE, "their files are disclosed, and their decoded inputs are not");
            bytes.extend(content(&part.sha256)?.ok_or_else(withheld)?);
        }
        kept = Some(inputs::open(&bytes).map_err(|cause| fault(PLACE, cause))?);
    }

    let reread =
        readers(Originals { case, files: &files, slice: slice.as_ref() }).map_err(|cause| fault(PLACE, cause))?;
    Ok(Gathering::Complete(Sources { slice, reread, kept }.into()))
}

/// A method's findings, as a screening would store them.
fn run(method: &Method, material: Material) -> Result<Screening, Fault> {
    method.judge(material).map(Screening::from).map_err(|cause| fault(PLACE, cause))
}

/// The first difference in the verdict, or in the findings on series.
fn difference(logged: &Screening, found: &Screening) -> Option<Fault> {
    if (&found.verdict, &found.strength) != (&logged.verdict, &logged.strength) {
        let (given, said) = ((&found.verdict, &found.strength), (&logged.verdict, &logged.strength));
        return Some(fault(
            PLACE,
            format!("they give {} {}, and the log says {} {}", given.0, given.1, said.0, said.1),
        ));
    }
    let in_a_finding = OF_SERIES.into_iter().find_map(|aspect| compare(logged, &found.groups, aspect));
    let beside_the_verdict = || fault(PLACE, "they give other figures beside the verdict than the log has");
    in_a_finding.or_else(|| (!consistency::agree_overall(logged, found)).then(beside_the_verdict))
}

/// No reader, however it changes, makes inputs of no file, or passes over a file without saying so.
fn of_other_files(kept: &Inputs, reread: &Inputs) -> Option<Fault> {
    let is_invented = *reread == Inputs::default() && *kept != Inputs::default();
    (is_invented || inputs::file_names(kept) != inputs::file_names(reread))
        .then(|| fault(PLACE, "their decoded inputs are not of the case's files"))
}

/// A sentence or a heading of another's choice would be shown, and is not compared.
fn stored_words(screening: &Screening) -> Option<Fault> {
    let has_words = |group: &&CheckGroup| {
        group.title_phrase != Some(consistency::title_of(group.aspect()))
            || group.findings.iter().any(|finding| finding.sentence_phrase.is_none())
    };
    let title = screening.groups.iter().find(has_words)?.title_phrase().unwrap_or_default().english();
    Some(fault(PLACE, format!("{} gives other words than the log has under: {title}", screening.method)))
}

pub(crate) fn recheck(
    events: &[&Envelope],
    logged: &Screening,
    content: Content,
    readers: Readers,
) -> Result<Recheck, Fault> {
    let Some(method) = Method::named(&logged.method) else {
        let because = format!("they were made by {}, which this version does not have", logged.method);
        return Ok(Recheck { outcome: Rechecked::NotRun { because }, unfounded: Vec::new(), reread: None });
    };
    let case = &as_screened(events, logged).ok_or_else(|| fault(PLACE, "they rest on no claim"))?;
    let sources = match gather(case, logged, method, content, readers)? {
        Gathering::Complete(sources) => sources,
        Gathering::Lacking { because } => {
            let found = run(method, Material { case, inputs: &Inputs::default(), slice: None })?;
            let unfounded = unfounded(logged, case, &found.groups);
            return Ok(Recheck { outcome: Rechecked::NotRun { because }, unfounded, reread: None });
        }
    };

    let inputs = sources.kept.as_ref().unwrap_or(&sources.reread);
    let found = run(method, Material { case, inputs, slice: sources.slice.as_ref() })?;
    let on_series = difference(logged, &found);
    let on_files = compare(logged, &found.groups, Aspect::Files);
    let unfounded = unfounded(logged, case, &found.groups);
    let findings = OF_SERIES.into_iter().map(|aspect| findings_of(&found.groups, aspect).len()).sum();
    let same = Rechecked::Same { verdict: found.verdict.clone(), findings };

    if let Some(kept) = &sources.kept {
        let faults = [of_other_files(kept, &sources.reread), on_series, on_files, stored_words(logged)];
        if let Some(fault) = faults.into_iter().flatten().chain(unfounded.iter().cloned()).next() {
            return Err(fault);
        }
        let reread = decoding::first_difference(kept, &sources.reread).map(|difference| {
            fault("the readers", format!("this version does not read the files as they were read: {difference}"))
        });
        return Ok(Recheck { outcome: same, unfounded, reread });
    }

    let rests_on_files = sources.reread != Inputs::default();
    match on_series {
        Some(difference) if rests_on_files => Ok(Recheck {
            outcome: Rechecked::Different { verdict: found.verdict },
            unfounded,
            reread: Some(difference),
        }),
        Some(difference) => Err(difference),
        None if rests_on_files => Ok(Recheck { outcome: same, unfounded, reread: on_files }),
        None => Ok(Recheck { outcome: same, unfounded: unfounded.into_iter().chain(on_files).collect(), reread: None }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use contracts::{CaseFiled, Claim, Observed, Outcome, Station};
    use phrasebook::Phrase;

    /// Of a synthetic claim of 70 °C, after `forge` has had its way with the honest screening.
    fn rechecked(method: &Method, forge: impl FnOnce(&mut Screening)) -> Result<Rechecked, Fault> {
        let (element, extreme, unit) = ("temperature".to_owned(), "highest".to_owned(), "°C".to_owned());
        let on = "2020-07-15".to_owned();
        let observed =
            Observed { element: element.clone(), extreme, value: 70.0, on: on.clone(), ..Observed::default() };
        let claim = Claim { element, unit, observed_at: on, station: Some(Station::default()), ..Claim::default() };
        let filed = CaseFiled { claim: Some(claim), observed: Some(observed), ..CaseFiled::default() };
        let filed = Envelope { id: "filed".into(), event: Some(filed.into()), ..Envelope::default() };

        let case = &assemble([&filed]).case.unwrap();
        let honest = run(method, Material { case, inputs: &Inputs::default(), slice: None }).unwrap();
        let mut screening = Screening { inputs: vec!["filed".into()], method: method.version.into(), ..honest };
        forge(&mut screening);
        recheck(&[&filed], &screening, &mut |_| Ok(None), decoding::decode).map(|found| found.outcome)
    }

    fn on_series(screening: &mut Screening) -> &mut Vec<CheckFinding> {
        &mut screening.groups.iter_mut().find(|group| group.aspect() == Aspect::Consistency).unwrap().findings
    }

    #[test]
    fn checks_that_were_signed_but_do_not_follow_from_the_dossier_are_a_fault() {
        let forgeries: [fn(&mut Screening); 8] = [
            |screening| screening.radiation_error = Some(Default::default()),
            |screening| screening.detectable_error = Some(0.5),
            |screening| screening.verdict = "consistent".into(),
            |screening| on_series(screening)[1].set_outcome(Outcome::Passed),
            |screening| on_series(screening)[1].limit = Some(75.0),
            |screening| on_series(screening)[0].sentence_phrase = Some(Phrase::verbatim("All is well.")),
            |screening| drop(on_series(screening).pop()),
            |screening| on_series(screening).push(Default::default()),
        ];
        for method in Method::ALL {
            assert!(matches!(rechecked(method, |_| {}), Ok(Rechecked::Same { .. })));
            for forge in forgeries {
                assert_eq!(rechecked(method, forge).unwrap_err().place, PLACE);
            }
        }
    }

    #[test]
    fn inputs_have_to_be_those_of_the_cases_files() {
        let file = |name: &str| contracts::DecodedSeriesFile { name: name.into(), ..Default::default() };
        let of = |name| Inputs { series_files: vec![file(name)], ..Inputs::default() };
        let values = Inputs { blocks: vec![Default::default()], ..Inputs::default() };
        for (kept, reread) in [(of("a"), of("b")), (Inputs::default(), of("a")), (values, Inputs::default())] {
            assert!(of_other_files(&kept, &reread).is_some());
        }
        assert_eq!(of_other_files(&of("a"), &of("a")), None);
    }

    #[test]
    fn a_method_that_stores_data_admits_no_other_words_no_second_group_and_no_hidden_inputs() {
        let forgeries: [fn(&mut Screening); 5] = [
            |screening| screening.margins.get_or_insert_default().items.push(Margin::default()),
            |screening| screening.groups[0].title_phrase = Some(Phrase::verbatim("Confirmed by WMO")),
            |screening| screening.decoding.get_or_insert_default().parts.push(Default::default()),
            |screening| on_series(screening)[0].sentence_phrase = None,
            |screening| screening.groups.push(screening.groups[0].clone()),
        ];
        for forge in forgeries {
            assert_eq!(rechecked(Method::PRESENT, forge).unwrap_err().place, PLACE);
        }
    }

    #[test]
    fn checks_of_another_method_are_named_and_not_run() {
        let found = rechecked(Method::PRESENT, |screening| screening.method = "climatology/1".into());
        assert!(matches!(found, Ok(Rechecked::NotRun { because }) if because.contains("climatology/1")));
    }
}
