//! What the other services' events, and the passing of a deadline, cause here.

use crate::domain::{self, Case, Refusal, Reopening};
use contracts::dossier_noted::Change;
use contracts::ids::each;
use contracts::{
    Adjusted, BudgetNoted, CaseReceived, Claim, DossierNoted, Envelope, Event, Evidence, Observed, present,
};
use phrasebook::{Phrase, phrase};
use platform::{Error, Node, Result, Tx};

/// The services whose events make up a dossier.
pub(crate) const SOURCES: &[&str] = &["submissions", "checks", "calibration", "uncertainty"];
pub(crate) const DEADLINE: &str = "deadline";

/// Takes in everything that the other services have acknowledged, so that no ballot or verdict can overtake evidence.
pub(crate) async fn catch_up_with_sources(node: &Node) -> Result<()> {
    for source in SOURCES {
        node.catch_up(source).await?;
    }
    Ok(())
}

pub(crate) async fn react(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    let Some(note) = note_of(envelope) else { return Ok(()) };
    if tx.has_reacted_to(envelope).await? {
        return Ok(());
    }
    let case: Case = tx.load(&envelope.stream).await?;
    if let Some(Event::EarlierCalibrationQuestioned(questioned)) = &envelope.event
        && !case.history.rests_on_any(&each(questioned.corrections.clone()))
    {
        return Ok(());
    }
    let voided = note.what_phrase().filter(|_| note.material).and_then(|cause| case.void_ballot(cause));

    let mut events: Vec<Event> = Vec::new();
    if let Some(Event::CaseFiled(filed)) = &envelope.event {
        let organisation = filed.organisation.clone();
        events.push(CaseReceived { organisation, tracked: true, ..claim_of(&filed.claim, &filed.observed) }.into());
    }
    if let Some(Event::ReviewOpened(_)) = &envelope.event {
        let reopened = case.reopen(Reopening::Review, tx.now);
        events.extend(reopened.into_iter().flatten().map(Event::from));
    }
    let awaits_checks = match envelope.event {
        Some(Event::CaseWithdrawn(_)) => false,
        Some(Event::ChecksRequested(_)) => true,
        _ => envelope.producer == "submissions",
    };
    events
        .push(DossierNoted { at: envelope.time.clone(), actor: envelope.actor.clone(), awaits_checks, ..note }.into());
    events.extend(voided.map(Event::from));
    tx.append(&envelope.stream, events).await
}

fn claim_of(claim: &Option<Claim>, observed: &Option<Observed>) -> CaseReceived {
    let station = claim.as_ref().and_then(|claim| claim.station.as_ref());
    let as_observed = || {
        let (value, uncertainty) = catalogue::claim::as_observed(claim.as_ref()?, observed.as_ref()?);
        Some(Adjusted { value, expanded_uncertainty: uncertainty? })
    };
    CaseReceived {
        as_observed: as_observed(),
        station: station.map(|station| station.name.clone()).unwrap_or_default(),
        observed: observed.clone(),
        ..CaseReceived::default()
    }
}

/// It leaves what the committee judges as it is.
fn immaterial(what: Phrase, change: Option<Change>) -> DossierNoted {
    DossierNoted { what_phrase: Some(what), change, ..DossierNoted::default() }
}

/// It changes what the committee judges, and is never disclosed.
fn undisclosed(what: Phrase, change: Option<Change>) -> DossierNoted {
    DossierNoted { material: true, ..immaterial(what, change) }
}

/// It changes what the committee judges, and a verdict cites and so discloses it.
fn cited(what: Phrase, change: Option<Change>) -> DossierNoted {
    DossierNoted { cited: true, ..undisclosed(what, change) }
}

/// A restricted file is disclosed by its hash alone.
fn attached(file: &Evidence) -> DossierNoted {
    let what = phrase!("note-evidence-attached", file = file.name);
    if file.restricted {
        return undisclosed(what, Some(Change::RestrictedSha256(file.sha256.clone())));
    }
    cited(what, Some(Change::OpenSha256(file.sha256.clone())))
}

fn withdrawn(file: &Evidence, is_described_anew: bool) -> DossierNoted {
    let what = if is_described_anew {
        phrase!("note-description-withdrawn", file = file.name)
    } else {
        phrase!("note-evidence-withdrawn", file = file.name)
    };
    if file.restricted {
        return undisclosed(what, Some(Change::WithdrawnSha256(file.sha256.clone())));
    }
    cited(what, Some(Change::WithdrawnOpenSha256(file.sha256.clone())))
}

fn note_of(envelope: &Envelope) -> Option<DossierNoted> {
    let pending = Some(Change::Budget(BudgetNoted { pending: true, ..BudgetNoted::default() }));
    let no_result = Some(Change::Budget(BudgetNoted::default()));
    Some(match envelope.event.as_ref()? {
        Event::CaseFiled(filed) if filed.inherited => cited(phrase!("note-claim-inherited"), None),
        Event::CaseFiled(_) => cited(phrase!("note-case-filed"), None),
        Event::ReviewOpened(review) => {
            cited(phrase!("note-review-opened", reason = review.reason), Some(Change::Review(review.clone())))
        }
        Event::CaseAmended(amended) => {
            let claim = claim_of(&amended.claim, &amended.observed);
            cited(
                phrase!("note-claim-amended", reason = amended.reason_phrase().unwrap_or_default()),
                Some(Change::Claim(claim)),
            )
        }
        Event::CaseWithdrawn(withdrawn) => {
            undisclosed(phrase!("note-case-withdrawn", reason = withdrawn.reason), Some(Change::Withdrawn(true)))
        }
        Event::EvidenceAttached(file) => attached(file.evidence.as_ref()?),
        Event::EvidenceWithdrawn(file) => withdrawn(file.evidence.as_ref()?, file.described_anew),
        Event::EvidenceInterpreted(file) if file.restricted => undisclosed(phrase!("note-evidence-interpreted"), None),
        Event::EvidenceInterpreted(file) => {
            cited(phrase!("note-evidence-interpreted"), Some(Change::OpenSha256(file.sha256.clone())))
        }
        Event::ChecksCompleted(completed) => {
            let screening = completed.screening.as_ref()?;
            let note = undisclosed(phrase!("note-checks-completed"), Some(Change::Screened(!screening.restricted)));
            DossierNoted { inputs: screening.inputs.clone(), ..note }
        }
        Event::ChecksRequested(_) => undisclosed(phrase!("note-checks-requested"), None),
        Event::CorrectionDerived(derived) => {
            let note = cited(phrase!("note-correction-derived"), Some(Change::CorrectionDerived(true)));
            DossierNoted { inputs: Vec::from_iter(present(derived.correction.as_ref()?.amendment.clone())), ..note }
        }
        Event::CorrectionWithdrawn(withdrawn) => {
            let what = phrase!("note-correction-withdrawn", reason = withdrawn.reason_phrase().unwrap_or_default());
            undisclosed(what, Some(Change::CorrectionWithdrawn(true)))
        }
        Event::CalibrationQuestioned(questioned) => {
            cited(questioned.cause_phrase().unwrap_or_default(), Some(Change::CorrectionQuestioned(true)))
        }
        Event::EarlierCalibrationQuestioned(questioned) => {
            immaterial(questioned.cause_phrase().unwrap_or_default(), Some(Change::VerdictQuestioned(true)))
        }
        Event::BudgetProposed(_) => undisclosed(phrase!("note-budget-proposed"), pending),
        Event::BudgetWithdrawn(withdrawn) => undisclosed(
            phrase!("note-budget-withdrawn", reason = withdrawn.reason_phrase().unwrap_or_default()),
            no_result,
        ),
        Event::BudgetOutdated(_) => undisclosed(phrase!("note-budget-outdated"), pending),
        Event::BudgetEvaluated(evaluated) => {
            let result = evaluated.result.as_ref()?;
            let budget = BudgetNoted {
                adjusted: result.adjusted,
                reading: result.reading,
                calibration_event: result.calibration_event.clone(),
                pending: false,
            };
            let reported = &result.evaluation.as_ref()?.reported;
            let note = cited(phrase!("note-budget-evaluated", reported), Some(Change::Budget(budget)));
            DossierNoted { inputs: result.case_events.clone(), ..note }
        }
        Event::WorkFailed(failed) => {
            let what = phrase!(
                "note-work-failed",
                service = envelope.producer,
                cause = failed.cause_phrase().unwrap_or_default()
            );
            match envelope.producer.as_str() {
                "checks" => undisclosed(what, Some(Change::Screened(false))),
                "uncertainty" => undisclosed(what, no_result),
                _ => immaterial(what, None),
            }
        }
        _ => return None,
    })
}

pub(crate) fn resume(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    if let Some(Event::BallotOpened(opened)) = &envelope.event
        && let Some(deadline) = opened.ballot.as_ref().and_then(|ballot| ballot.deadline.as_ref())
    {
        tx.schedule(DEADLINE, &envelope.stream, contracts::time::read(deadline).map_err(Error::damaged)?);
    }
    Ok(())
}

pub(crate) async fn close_at_deadline(node: &Node, id: &str) -> Result<()> {
    catch_up_with_sources(node).await?;
    let mut tx = node.begin_own().await?;
    let case: Case = tx.load(id).await?;
    let Some(ballot) = case.open_ballot().filter(|ballot| ballot.terms.deadline.is_some()) else { return Ok(()) };
    match case.close(&ballot.id, tx.now) {
        Ok(tally) => tx.record(id, domain::Event::BallotClosed(tally)).await?,
        // This replica's clock is behind the one that claimed the job.
        Err(Refusal::TooEarly) => return Err(Error::unavailable("the deadline has not come")),
        Err(refusal) => return Err(refusal.into()),
    }
    tx.commit().await
}
