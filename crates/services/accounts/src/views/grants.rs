//! Who was granted what, from the service's own events.

use super::people;
use contracts::ids::each;
use contracts::{Envelope, Event, Granted, Grants, Page};
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result, stored_event};
use prost::Message;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};

const PAGE: u32 = 50;

pub(crate) async fn list(node: &Node, _: &Caller, page: Page) -> Result<Grants> {
    let before = match page.cursor.as_str() {
        "" => i64::MAX,
        cursor => cursor.parse().map_err(|_| Error::invalid("cursor", phrase!("bad-cursor")))?,
    };
    let sequence = stored_event::Column::Sequence;
    let select = stored_event::Entity::find().filter(sequence.lt(before)).order_by_desc(sequence);
    let rows = node.db().all(select.limit(u64::from(page.limit.unwrap_or(PAGE)))).await?;
    let mut items = Vec::new();
    for row in &rows {
        let envelope = Envelope::decode(&row.envelope[..])?;
        let Some(Event::RolesGranted(granted)) = envelope.event else { continue };
        let by = if granted.granted_by.is_empty() { envelope.actor } else { granted.granted_by };
        let named = people::find_all(node.db(), &each([envelope.stream.as_str(), &by])).await?;
        let name = |id: &str| named.iter().find(|one| one.id.as_str() == id).map(|one| one.profile.name.clone());
        items.push(Granted {
            at: envelope.time,
            person: name(&envelope.stream).unwrap_or_default(),
            person_id: envelope.stream,
            organisation: granted.organisation,
            roles: granted.roles,
            by: name(&by).unwrap_or_default(),
            by_id: by,
        });
    }
    Ok(Grants { items, next: rows.last().filter(|last| last.sequence > 1).map(|last| last.sequence.to_string()) })
}
