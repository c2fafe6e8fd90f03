//! Who judged a published case, and with which others. The events behind it are not disclosed, so that a name can be
//! taken off a report again.

use super::shelves::PUBLICATIONS;
use contracts::{Author, AuthorsChanged, CommitteeFormed, Envelope, Event};
use platform::{Db, Result, Shelf};

/// By its case as it now is, and by the event of each verdict as it was then.
const COMMITTEES: Shelf<CommitteeFormed> = Shelf::view("committee");
/// By their case.
const AUTHORS: Shelf<AuthorsChanged> = Shelf::view("authors");

pub(super) async fn project(db: Db<'_>, envelope: &Envelope) -> Result<()> {
    let id = &envelope.stream;
    match &envelope.event {
        Some(Event::CommitteeFormed(formed)) => COMMITTEES.put(db, id, "", formed).await,
        Some(Event::CommitteeRegrouped(regrouped)) => {
            let sitting = COMMITTEES.get(db, id).await?.unwrap_or_default();
            COMMITTEES.put(db, id, "", &CommitteeFormed { judged_with: regrouped.judged_with.clone(), ..sitting }).await
        }
        Some(Event::VerdictIssued(_)) => {
            let sitting = COMMITTEES.get(db, id).await?.unwrap_or_default();
            COMMITTEES.put(db, &envelope.id, "", &sitting).await
        }
        Some(Event::AuthorsChanged(changed)) => AUTHORS.put(db, id, "", changed).await,
        _ => Ok(()),
    }
}

/// That of the last published verdict. It is empty for a record without one.
pub(crate) async fn behind(db: Db<'_>, id: &str) -> Result<CommitteeFormed> {
    let Some(published) = PUBLICATIONS.get(db, id).await? else { return Ok(CommitteeFormed::default()) };
    Ok(COMMITTEES.get(db, &published.verdict).await?.unwrap_or_default())
}

/// Without a member who joined after the published verdict, or left before it.
pub(super) async fn authors(db: Db<'_>, id: &str) -> Result<Vec<Author>> {
    let Some(AuthorsChanged { mut authors }) = AUTHORS.get(db, id).await? else { return Ok(Vec::new()) };
    let members = behind(db, id).await?.members;
    authors.retain(|author| !members.is_empty() && (author.rapporteur || members.contains(&author.person)));
    Ok(authors.into_iter().map(|author| Author { person: String::new(), ..author }).collect())
}
