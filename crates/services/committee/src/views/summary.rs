//! A case in one line: whose it is, how far it has come, what it waits for and since when.

use crate::domain::{Addressee, Awaited, Case};
use contracts::dossier_noted::Change;
use contracts::ids::{Organisation, PersonId};
use contracts::{CaseReceived, DossierNoted, Envelope, Event, Invalid, QueueItem, or_empty};
use phrasebook::{Phrase, phrase};
use platform::Aggregate;
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Summary {
    pub(super) case: Case,
    /// Whoever has sat on it, now or before.
    pub(super) ever_sat: Vec<PersonId>,
    /// The laboratories that have been asked in, now or before.
    pub(super) ever_asked: BTreeSet<Organisation>,
    claim: CaseReceived,
    since: Option<String>,
}

impl Aggregate for Summary {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        let awaited_before = self.case.awaited();
        self.case.fold(envelope)?;
        if self.since.is_none() || self.case.awaited() != awaited_before {
            self.since = Some(envelope.time.clone());
        }
        match &envelope.event {
            Some(Event::CaseReceived(claim))
            | Some(Event::DossierNoted(DossierNoted { change: Some(Change::Claim(claim)), .. })) => {
                self.claim = claim.clone();
            }
            Some(Event::CommitteeFormed(_)) => self.ever_sat.extend_from_slice(self.case.members()),
            Some(Event::RequestMade(_)) => self.ever_asked.extend(self.case.laboratories().cloned()),
            _ => {}
        }
        Ok(())
    }
}

impl Summary {
    pub(super) fn item(&self, id: &str) -> QueueItem {
        QueueItem {
            id: id.into(),
            station: self.claim.station.clone(),
            organisation: or_empty(self.case.submitter.clone()),
            observed: self.claim.observed.clone(),
            stage: self.case.stage().into(),
            waiting_for_phrase: self.case.awaited().map(waiting_for),
            since: or_empty(self.since.clone()),
            ..QueueItem::default()
        }
    }
}

fn waiting_for(awaited: Awaited) -> Phrase {
    match awaited {
        Awaited::Checks => phrase!("awaited-checks"),
        Awaited::Committee => phrase!("awaited-committee"),
        Awaited::Answer(Addressee::Submitter) => phrase!("awaited-answer"),
        Awaited::Answer(Addressee::Laboratory(laboratory)) => {
            phrase!("awaited-calibration", laboratory = laboratory.as_str())
        }
        Awaited::Findings => phrase!("awaited-findings"),
        Awaited::Votes => phrase!("awaited-votes"),
        Awaited::Count => phrase!("awaited-count"),
        Awaited::Verdict => phrase!("awaited-verdict"),
        Awaited::Reconsideration => phrase!("awaited-reconsideration"),
    }
}
