//! Saving how a file is read as a layout of its organisation, and removing one.

use super::own;
use crate::domain::layouts::Layouts;
use crate::domain::refusal::Refusal;
use crate::views::layouts;
use contracts::{FileId, Id, NewLayout, Nothing, SavedLayout, SavedLayouts, ids, present, time};
use platform::{Caller, Node, Result};

/// An organisation's layouts have one stream, so that no two colleagues can take the same name or the last place.
fn stream(caller: &Caller) -> String {
    ids::derived(&["layouts", &caller.organisation])
}

pub(crate) async fn save(node: &Node, caller: &Caller, mut new: NewLayout) -> Result<SavedLayout> {
    own(node, caller, &new.id).await?;
    new.name = new.name.trim().into();
    let text = node.peers.checks(&node.token()).write_layout(new.clone()).await?.into_inner().text;

    let mut tx = node.begin(caller).await?;
    let layout = SavedLayout { id: platform::new_id(), name: new.name, text, saved_at: time::write(tx.now) };
    let known: Layouts = tx.load(&stream(caller)).await?;
    let (layout, events) = known.save(caller.works_for(), layout, present(new.replaces))?;
    tx.append(&stream(caller), events).await?;
    tx.reply(layout).await
}

pub(crate) async fn remove(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    node.decide(caller, &stream(caller), Nothing {}, |known: &Layouts| Ok(known.remove(id.into())?)).await
}

pub(crate) async fn list_fitting(node: &Node, caller: &Caller, FileId { id, sha256 }: FileId) -> Result<SavedLayouts> {
    let case = own(node, caller, &id).await?;
    let file = case.evidence.iter().find(|file| file.sha256 == sha256).ok_or(Refusal::NoSuchFile)?;
    Ok(SavedLayouts { items: layouts::fitting(node, &caller.organisation, file).await? })
}
