//! Each organisation's layouts, and which of them fit a file.

use contracts::{Envelope, Event, Evidence, LayoutSaved, LayoutTrial, Nothing, SavedLayout, SavedLayouts, StoredFile};
use platform::{Caller, Db, Node, Result, Shelf};

/// Owned by the organisation.
pub(crate) const LAYOUTS: Shelf<SavedLayout> = Shelf::view("layout");

/// Every other event is of a case.
pub(crate) fn is_of_a_layout(envelope: &Envelope) -> bool {
    matches!(envelope.event, Some(Event::LayoutSaved(_) | Event::LayoutRemoved(_)))
}

pub(crate) async fn project(db: Db<'_>, events: &[Envelope]) -> Result<()> {
    for envelope in events {
        match &envelope.event {
            Some(Event::LayoutSaved(LayoutSaved { organisation, layout: Some(layout) })) => {
                LAYOUTS.put(db, &layout.id, organisation, layout).await?
            }
            Some(Event::LayoutRemoved(removed)) => LAYOUTS.remove(db, &removed.id).await?,
            _ => {}
        }
    }
    Ok(())
}

pub(crate) async fn list(node: &Node, caller: &Caller, _: Nothing) -> Result<SavedLayouts> {
    Ok(SavedLayouts { items: LAYOUTS.owned_by(node.db(), &caller.organisation).await? })
}

/// The checks service has the memory for reading files. An organisation without layouts does not depend on it.
pub(crate) async fn fitting(node: &Node, organisation: &str, file: &Evidence) -> Result<Vec<SavedLayout>> {
    let layouts = LAYOUTS.owned_by(node.db(), organisation).await?;
    if layouts.is_empty() {
        return Ok(layouts);
    }
    let file = Some(StoredFile { name: file.name.clone(), sha256: file.sha256.clone(), size: file.size });
    Ok(node.peers.checks(&node.token()).try_layouts(LayoutTrial { file, layouts }).await?.into_inner().items)
}
