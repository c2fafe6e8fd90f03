//! What the other services' events, and the passing of a deadline, cause here.

use crate::domain::{self, Case, Refusal};
use contracts::dossier_noted::Change;
use contracts::{BudgetNoted, CaseReceived, Claim, DossierNoted, Envelope, Event, Evidence, Observed};
use platform::{Error, Node, Result, Tx};

/// The services whose events make up a dossier.
pub(crate) const SOURCES: &[&str] = &["submissions", "checks", "calibration", "uncertainty"];
pub(crate) const DEADLINE: &str = "deadline";

/// Takes in everything that the other services have acknowledged, so that no ballot or verdict can overtake evidence.
pub(crate) async fn hear_out(node: &Node) -> Result<()> {
    for source in SOURCES {
        node.catch_up(source).await?;
    }
    Ok(())
}

pub(crate) async fn react(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    let Some(note) = note_of(envelope) else { return Ok(()) };
    let case: Case = tx.load(&envelope.stream).await?;
    let voided = if note.material { case.void_open_ballot(&note.what) } else { None };

    let mut events: Vec<Event> = Vec::new();
    if let Some(Event::CaseFiled(filed)) = &envelope.event {
        let organisation = filed.organisation.clone();
        events.push(CaseReceived { organisation, ..claim_of(&filed.claim, &filed.observed) }.into());
    }
    if let Some(Event::ReviewOpened(_)) = &envelope.event {
        let reopened = case.reopen("the record is under review".into());
        events.extend(reopened.into_iter().flatten().map(Event::from));
    }
    events.push(DossierNoted { at: envelope.time.clone(), actor: envelope.actor.clone(), ..note }.into());
    events.extend(voided.map(Event::from));
    tx.append(&envelope.stream, events).await
}

fn claim_of(claim: &Option<Claim>, observed: &Option<Observed>) -> CaseReceived {
    let station = claim.as_ref().and_then(|claim| claim.station.as_ref());
    CaseReceived {
        organisation: String::new(),
        station: station.map(|station| station.name.clone()).unwrap_or_default(),
        observed: observed.clone(),
    }
}

/// It leaves what the committee judges as it is.
fn aside(what: impl Into<String>, change: Option<Change>) -> DossierNoted {
    DossierNoted { what: what.into(), change, ..DossierNoted::default() }
}

/// It changes what the committee judges, and is never disclosed.
fn undisclosed(what: impl Into<String>, change: Option<Change>) -> DossierNoted {
    DossierNoted { material: true, ..aside(what, change) }
}

/// It changes what the committee judges, and a verdict cites and so discloses it.
fn cited(what: impl Into<String>, change: Option<Change>) -> DossierNoted {
    DossierNoted { cited: true, ..undisclosed(what, change) }
}

/// A restricted file is disclosed by its hash alone, which `restriction` keeps account of.
fn about_file(verb: &str, file: &Evidence, restriction: fn(String) -> Change) -> DossierNoted {
    let what = format!("{verb} {}", file.name);
    if file.restricted { undisclosed(what, Some(restriction(file.sha256.clone()))) } else { cited(what, None) }
}

fn note_of(envelope: &Envelope) -> Option<DossierNoted> {
    let calibrated = Some(Change::Calibration(true));
    let no_result = Some(Change::Budget(BudgetNoted::default()));
    Some(match envelope.event.as_ref()? {
        Event::CaseFiled(filed) if filed.inherited => cited("Took the claim from the inherited record", None),
        Event::CaseFiled(_) => cited("Filed the case", None),
        Event::ReviewOpened(review) => {
            cited(format!("Opened a review: {}", review.reason), Some(Change::Review(review.clone())))
        }
        Event::CaseAmended(amended) => {
            let claim = claim_of(&amended.claim, &amended.observed);
            cited(format!("Amended the claim: {}", amended.reason), Some(Change::Claim(claim)))
        }
        Event::CaseWithdrawn(withdrawn) => {
            undisclosed(format!("Withdrew the case: {}", withdrawn.reason), Some(Change::Withdrawn(true)))
        }
        Event::EvidenceAttached(file) => about_file("Attached", file.evidence.as_ref()?, Change::RestrictedSha256),
        Event::EvidenceWithdrawn(file) => about_file("Withdrew", file.evidence.as_ref()?, Change::WithdrawnSha256),
        Event::EvidenceInterpreted(interpreted) => {
            DossierNoted { cited: !interpreted.restricted, ..undisclosed("Said how a table is to be read", None) }
        }
        Event::ChecksCompleted(completed) => {
            let is_disclosable = !completed.screening.as_ref()?.restricted;
            aside("Ran the checks", Some(Change::Screened(is_disclosable)))
        }
        Event::ChecksRequested(_) => {
            undisclosed("Asked for the checks to be run against the network as it now is", None)
        }
        Event::CorrectionDerived(_) => cited("Derived the correction from a certificate", calibrated),
        Event::CorrectionWithdrawn(withdrawn) => {
            cited(format!("Withdrew the correction: {}", withdrawn.reason), calibrated)
        }
        Event::CalibrationQuestioned(questioned) => cited(&questioned.cause, calibrated),
        Event::BudgetProposed(_) => undisclosed("Proposed a budget", no_result),
        Event::BudgetWithdrawn(withdrawn) => cited(format!("Withdrew the budget: {}", withdrawn.reason), no_result),
        Event::BudgetOutdated(_) => undisclosed("Marked the budget as stale", no_result),
        Event::BudgetEvaluated(evaluated) => {
            let result = evaluated.result.as_ref()?;
            let budget = BudgetNoted {
                adjusted: result.adjusted,
                reading: result.reading,
                calibration_event: result.calibration_event.clone(),
            };
            let reported = &result.evaluation.as_ref()?.reported;
            cited(format!("Evaluated the budget: {reported}"), Some(Change::Budget(budget)))
        }
        Event::WorkFailed(failed) => {
            let change = (envelope.producer == "checks").then_some(Change::Screened(false));
            aside(format!("The {} service could not finish: {}", envelope.producer, failed.cause), change)
        }
        _ => return None,
    })
}

pub(crate) async fn close_at_deadline(node: &Node, id: &str) -> Result<()> {
    hear_out(node).await?;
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
