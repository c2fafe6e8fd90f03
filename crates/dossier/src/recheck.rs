//! Running a dossier's checks again, from its own files.

use crate::{Fault, assemble, fault};
use consistency::{Claimed, Judgement, Material, stated};
use contracts::{Case, CheckFinding, CheckGroup, Envelope, Event, EvidenceAttached, Screening};
use formats::Source;

const PLACE: &str = "the checks";

#[derive(Debug, Clone, PartialEq)]
pub enum Rechecked {
    /// They give the verdict and the findings that the log has.
    Same {
        verdict: String,
        findings: usize,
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
}

fn findings_of<'s>(screening: &'s Screening, title: &str) -> &'s [CheckFinding] {
    screening.groups.iter().find(|logged| logged.title == title).map_or(&[], |logged| &logged.findings)
}

/// The log has to begin the group with the findings that were computed again. What follows them has to be of the
/// checks in `unrepeatable`.
fn compare(screening: &Screening, found: &CheckGroup, unrepeatable: &[&str]) -> Result<(), Fault> {
    let mut logged = findings_of(screening, &found.title).iter();
    for finding in &found.findings {
        if !logged.next().is_some_and(|logged| consistency::agree(logged, finding)) {
            return Err(fault(PLACE, format!("they find what the log does not: {}", finding.sentence)));
        }
    }
    match logged.find(|extra| !unrepeatable.contains(&extra.check.as_str())) {
        Some(extra) => Err(fault(PLACE, format!("the log has what they do not find: {}", extra.sentence))),
        None => Ok(()),
    }
}

/// Every logged group has to be one that the checks give. `judgement` is `None` if a file that it needs is not at hand.
fn unfounded(screening: &Screening, case: &Case, judgement: Option<&Judgement>) -> Result<Vec<Fault>, Fault> {
    let claimed = Claimed::of(case).map_err(|cause| fault(PLACE, cause))?;
    let particulars = stated::particulars(&claimed).map_err(|cause| fault(PLACE, cause))?;
    let situation = stated::situation(&claimed).map_err(|cause| fault(PLACE, cause))?;
    let files = judgement.and_then(|judgement| judgement.files.clone());
    // Some checks ask the archive as it then was, or the laboratory's register.
    let groups = [
        (
            Some(CheckGroup { title: stated::STANDING_RECORDS.into(), findings: Vec::new(), ..Default::default() }),
            &["standing_record"][..],
        ),
        (particulars.titled(stated::subject(&claimed)), &["independent_calibration", "duplicate"]),
        (situation, &[]),
        (files, &[]),
    ];
    let mut titles: Vec<&str> = match judgement {
        Some(judgement) => judgement.groups.iter().map(|group| group.title.as_str()).collect(),
        None => consistency::GROUPS.into(),
    };
    let mut faults = Vec::new();
    for (group, unrepeatable) in &groups {
        let Some(group) = group else { continue };
        titles.push(&group.title);
        faults.extend(compare(screening, group, unrepeatable).err());
    }
    for logged in &screening.groups {
        match titles.iter().position(|title| *title == logged.title) {
            Some(at) => drop(titles.remove(at)),
            None => faults.push(fault(PLACE, format!("the log has a group that they do not give: {}", logged.title))),
        }
    }
    let is_of_another_value =
        |finding: &&CheckFinding| finding.value.is_some_and(|value| value != claimed.observed.value);
    if let Some(finding) = findings_of(screening, stated::STANDING_RECORDS).iter().find(is_of_another_value) {
        faults.push(fault(PLACE, format!("the log compares another value with the record: {}", finding.sentence)));
    }
    Ok(faults)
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

/// `content` gives a file by its hash, if it is at hand. Its hash has been checked.
///
/// A change of method keeps this version's way as one more arm here, since a dossier verifies for ever.
pub(crate) fn recheck(
    events: &[&Envelope],
    screening: &Screening,
    mut content: impl FnMut(&str) -> Result<Option<Vec<u8>>, Fault>,
) -> Result<Recheck, Fault> {
    if screening.method != climatology::METHOD_VERSION {
        let because =
            format!("they were made by {}, and this version runs {}", screening.method, climatology::METHOD_VERSION);
        return Ok(Recheck { outcome: Rechecked::NotRun { because }, unfounded: Vec::new() });
    }
    let case = as_screened(events, screening).ok_or_else(|| fault(PLACE, "they rest on no claim"))?;
    let not_run = |because: String| {
        Ok(Recheck { outcome: Rechecked::NotRun { because }, unfounded: unfounded(screening, &case, None)? })
    };
    let mut files = Vec::new();
    for file in case.evidence.iter().filter(|file| consistency::is_read(file)) {
        let Some(bytes) = content(&file.sha256)? else { return not_run(format!("{} is not disclosed", file.name)) };
        files.push((file.clone(), Source::memory(&file.name, bytes)));
    }
    let mut slice_file = None;
    if let Some(file) = screening.slice.as_ref().and_then(|slice| slice.file.as_ref()) {
        let Some(bytes) = content(&file.sha256)? else {
            return not_run(format!(
                "the licence of the reference network discloses only the hash of their slice, {}; --slice names the file",
                file.sha256
            ));
        };
        slice_file = Some(Source::memory(&file.name, bytes));
    }
    let material =
        Material { case: &case, files: &files, slice: screening.slice.as_ref(), slice_file: slice_file.as_ref() };
    let found = consistency::judge(&material).map_err(|cause| fault(PLACE, cause))?;

    let verdict = found.verdict.name();
    let strength = found.strength.map_or("", |strength| strength.name());
    if (verdict, strength) != (&screening.verdict, &screening.strength) {
        let cause =
            format!("they give {verdict} {strength}, and the log says {} {}", screening.verdict, screening.strength);
        return Err(fault(PLACE, cause));
    }
    for group in &found.groups {
        compare(screening, group, &[])?;
    }
    let findings = found.groups.iter().map(|group| group.findings.len()).sum();
    Ok(Recheck {
        outcome: Rechecked::Same { verdict: verdict.into(), findings },
        unfounded: unfounded(screening, &case, Some(&found))?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use contracts::{CaseFiled, Claim, Observed, Outcome, Station};

    /// Of a synthetic claim of 70 °C, after `forge` has had its way with the honest screening.
    fn rechecked(forge: impl FnOnce(&mut Screening)) -> Result<Rechecked, Fault> {
        let (element, extreme, unit) = ("temperature".to_owned(), "highest".to_owned(), "°C".to_owned());
        let observed = Observed { element: element.clone(), extreme, value: 70.0, ..Observed::default() };
        let station = Some(Station::default());
        let claim = Claim { element, unit, observed_at: "2020-07-15".into(), station, ..Claim::default() };
        let filed = CaseFiled { claim: Some(claim), observed: Some(observed), ..CaseFiled::default() };
        let filed = Envelope { id: "filed".into(), event: Some(filed.into()), ..Envelope::default() };
        let case = assemble([&filed]).case.unwrap();
        let honest = consistency::judge(&Material { case: &case, files: &[], slice: None, slice_file: None }).unwrap();
        let mut screening = Screening {
            verdict: "suspect".into(),
            strength: "impossible".into(),
            groups: honest.groups,
            inputs: vec!["filed".into()],
            method: climatology::METHOD_VERSION.into(),
            ..Screening::default()
        };
        forge(&mut screening);
        recheck(&[&filed], &screening, |_| Ok(None)).map(|found| found.outcome)
    }

    #[test]
    fn checks_that_were_signed_but_do_not_follow_from_the_dossier_are_a_fault() {
        assert!(matches!(rechecked(|_| {}), Ok(Rechecked::Same { .. })));
        let forgeries: [fn(&mut Screening); 5] = [
            |screening| screening.verdict = "consistent".into(),
            |screening| screening.groups[1].findings[1].set_outcome(Outcome::Passed),
            |screening| screening.groups[1].findings[1].limit = Some(75.0),
            |screening| drop(screening.groups[1].findings.pop()),
            |screening| screening.groups[1].findings.push(Default::default()),
        ];
        for forge in forgeries {
            assert_eq!(rechecked(forge).unwrap_err().place, PLACE);
        }
    }

    #[test]
    fn checks_of_another_method_are_named_and_not_run() {
        let found = rechecked(|screening| screening.method = "climatology/1".into());
        assert!(matches!(found, Ok(Rechecked::NotRun { because }) if because.contains("climatology/1")));
    }
}
