//! A case and what may happen to it. Its claim is passed along as it came.

use super::evidence::Files;
use super::refusal::Refusal;
use contracts::ids::EventId;
use contracts::{CaseAmended, CaseFiled, Claim, Event, Observed, Parties, ReviewOpened};
use phrasebook::phrase;

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) enum Status {
    #[default]
    Open,
    Withdrawn,
}

#[derive(Debug, Default)]
pub(crate) struct Case {
    pub(crate) status: Status,
    /// `None` until the case is filed.
    pub(crate) claim: Option<Claim>,
    pub(crate) reviews: u32,
    pub(crate) files: Files,
    /// The event that made the claim what it is, and all that have followed.
    pub(crate) since_the_claim: Vec<EventId>,
}

impl Status {
    pub(crate) fn still_open(self) -> Result<(), Refusal> {
        match self {
            Self::Open => Ok(()),
            Self::Withdrawn => Err(Refusal::Withdrawn),
        }
    }
}

impl Case {
    /// `based_on` is the last event that the author has seen, if they say.
    pub(crate) fn amend(&self, amendment: CaseAmended, based_on: Option<EventId>) -> Result<Vec<Event>, Refusal> {
        if based_on.is_some_and(|seen| !self.since_the_claim.contains(&seen)) {
            return Err(Refusal::Overtaken);
        }
        Ok(vec![amendment.into()])
    }

    /// `inherited` is the record as a claim, as long as no verdict here has recognised it. `parties` is what the
    /// committee knows of the case.
    pub(crate) fn review(
        &self,
        opened: ReviewOpened,
        inherited: Option<(Claim, Observed)>,
        parties: &Parties,
    ) -> Result<Vec<Event>, Refusal> {
        if self.claim.is_some() && !(parties.closed && parties.reviews == self.reviews) {
            return Err(Refusal::InProgress);
        }
        let mut events = Vec::new();
        if let Some((claim, observed)) = inherited.filter(|(claim, _)| self.claim.as_ref() != Some(claim)) {
            let claim = Some(claim);
            let observed = Some(observed);
            events.push(match self.claim {
                None => CaseFiled { organisation: String::new(), claim, observed, inherited: true }.into(),
                Some(_) => {
                    let reason_phrase = Some(phrase!("amended-to-match-record"));
                    CaseAmended { claim, observed, reason_phrase, ..CaseAmended::default() }.into()
                }
            });
        }
        events.push(opened.into());
        Ok(events)
    }
}
