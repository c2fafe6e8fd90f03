//! A candidate that is handed to a weather service becomes its draft.

use crate::views::drafts::DRAFTS;
use contracts::{CandidateHandedOver, Draft, Envelope, Event};
use platform::{Db, Result};

pub(crate) async fn react(db: Db<'_>, event: &Envelope) -> Result<()> {
    let Some(Event::CandidateHandedOver(CandidateHandedOver { candidate: Some(candidate), handover })) = &event.event
    else {
        return Ok(());
    };
    // The notice to the service links to the draft by the same id.
    let draft = Draft {
        id: event.id.clone(),
        title: candidate.station.clone().unwrap_or_default().name,
        handover: handover.clone(),
        ..Draft::default()
    };
    DRAFTS.put(db, &draft.id, &candidate.organisation, &draft).await
}
