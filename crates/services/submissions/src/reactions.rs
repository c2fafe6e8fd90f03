//! A candidate that is handed to a weather service is its draft, until it is taken back.

use crate::views::drafts::DRAFTS;
use contracts::{CandidateHandedOver, CandidateReopened, Draft, Envelope, Event};
use platform::{Db, Result};

pub(crate) async fn react(db: Db<'_>, event: &Envelope) -> Result<()> {
    match &event.event {
        Some(Event::CandidateHandedOver(CandidateHandedOver { candidate: Some(candidate), handover, taken_back })) => {
            if let Some(earlier) = taken_back {
                DRAFTS.remove(db, &earlier.id).await?;
            }
            // The notice to the service links to the draft by the same id.
            let draft = Draft {
                id: event.id.clone(),
                title: candidate.station.clone().unwrap_or_default().name,
                handover: handover.clone(),
                ..Draft::default()
            };
            DRAFTS.put(db, &draft.id, &candidate.organisation, &draft).await
        }
        Some(Event::CandidateReopened(CandidateReopened { taken_back: Some(draft), .. })) => {
            DRAFTS.remove(db, &draft.id).await
        }
        _ => Ok(()),
    }
}
