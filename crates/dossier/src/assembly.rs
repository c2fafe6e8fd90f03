//! From disclosed events to a dossier.

use contracts::{Dossier, Envelope, Event, Record, RecordPublished, StoredFile, WriteUp};

pub(crate) fn last_publication(events: &[Envelope]) -> Option<&RecordPublished> {
    events.iter().rev().find_map(|envelope| {
        if let Some(Event::RecordPublished(published)) = &envelope.event { Some(published) } else { None }
    })
}

/// The record as the last of these events published, imported or corrected it.
pub fn published(events: &[Envelope]) -> Option<&Record> {
    events.iter().rev().find_map(|envelope| match &envelope.event {
        Some(Event::RecordPublished(published)) => published.record.as_ref(),
        Some(Event::RecordImported(imported)) => imported.record.as_ref(),
        Some(Event::RecordCorrected(corrected)) => corrected.record.as_ref(),
        _ => None,
    })
}

/// What the last of these events has added after the verdict.
pub fn write_up(events: &[Envelope]) -> Option<&WriteUp> {
    events.iter().rev().find_map(|envelope| match &envelope.event {
        Some(Event::RecordWrittenUp(written)) => written.write_up.as_ref(),
        _ => None,
    })
}

/// Those of a record's disclosed events that its latest verdict rests on.
pub fn in_force(events: &[Envelope]) -> impl Iterator<Item = &Envelope> {
    let cited = last_publication(events).map_or(&[][..], |published| &published.events);
    events.iter().filter(|event| cited.contains(&event.id))
}

/// The events of each producer must be in their order.
pub fn assemble<'e>(events: impl IntoIterator<Item = &'e Envelope>) -> Dossier {
    let mut dossier = Dossier::default();
    for envelope in events {
        let case = dossier.case.get_or_insert_default();
        match envelope.event.clone() {
            Some(Event::CaseFiled(filed)) => {
                case.id = envelope.stream.clone();
                case.filed_at = envelope.time.clone();
                case.organisation = filed.organisation;
                case.claim = filed.claim;
                case.observed = filed.observed;
                case.inherited = filed.inherited;
            }
            Some(Event::ReviewOpened(review)) => case.reviews.push(review),
            Some(Event::CaseAmended(amended)) => {
                case.claim = amended.claim;
                case.observed = amended.observed;
            }
            Some(Event::EvidenceAttached(attached)) => case.evidence.extend(attached.evidence),
            Some(Event::EvidenceWithdrawn(withdrawn)) => {
                let sha256 = withdrawn.evidence.unwrap_or_default().sha256;
                case.evidence.retain(|file| file.sha256 != sha256);
            }
            Some(Event::ChecksCompleted(completed)) => dossier.screening = completed.screening,
            Some(Event::CorrectionDerived(derived)) => dossier.correction = derived.correction,
            Some(Event::CalibrationQuestioned(questioned)) => {
                let correction = dossier.correction.get_or_insert_default();
                correction.questioned = questioned.cause;
                correction.questioned_phrase = questioned.cause_phrase;
            }
            Some(Event::BudgetEvaluated(evaluated)) => dossier.budget = evaluated.result,
            Some(Event::FindingRecorded(recorded)) => dossier.findings.extend(recorded.finding),
            Some(Event::VerdictIssued(issued)) => dossier.verdicts.extend(issued.verdict),
            _ => {}
        }
    }
    dossier
}

/// The files that are not restricted: the case's evidence, those of its certificate and its slice, each once.
pub fn files(dossier: &Dossier) -> Vec<StoredFile> {
    let evidence = dossier.case.iter().flat_map(|case| &case.evidence).filter(|file| !file.restricted);
    let certificate = dossier
        .correction
        .as_ref()
        .and_then(|correction| correction.traced.as_ref()?.certificate.as_ref())
        .filter(|used| !used.restricted);
    let mut files: Vec<StoredFile> = evidence
        .map(|file| StoredFile { name: file.name.clone(), sha256: file.sha256.clone(), size: file.size })
        .collect();
    files.extend(certificate.iter().flat_map(|used| used.files.iter().cloned()));
    let slice = dossier.screening.as_ref().and_then(|screening| screening.slice.as_ref());
    files.extend(slice.filter(|slice| !slice.restricted).and_then(|slice| slice.file.clone()));
    // What the submitter restricted stays so, even if a laboratory has the same file.
    let mut seen: std::collections::HashSet<String> =
        dossier.verdicts.iter().flat_map(|verdict| verdict.restricted.iter().cloned()).collect();
    files.retain(|file| seen.insert(file.sha256.clone()));
    files
}

/// The parts of the screening's decoded inputs. They hold what its files hold, so one restricted file keeps them all back.
pub(crate) fn decoded_inputs(dossier: &Dossier) -> Vec<StoredFile> {
    let Some(screening) = dossier.screening.as_ref().filter(|screening| !screening.restricted) else {
        return Vec::new();
    };
    let mut restricted = dossier.verdicts.iter().flat_map(|verdict| &verdict.restricted);
    if restricted.any(|sha256| screening.inputs.contains(sha256)) {
        return Vec::new();
    }
    screening.decoding.clone().unwrap_or_default().parts
}
