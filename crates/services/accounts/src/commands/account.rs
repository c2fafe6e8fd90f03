//! A person's roles and inbox.

use super::secrets;
use crate::domain::credential::Holder;
use crate::domain::organisation::named;
use crate::domain::person::Person;
use crate::messages;
use crate::views::inbox::{NOTICES, READ};
use crate::views::{organisations, people};
use contracts::ids::{PersonId, each};
use contracts::{Grant, Nothing, RolesGranted, or_empty};
use platform::{Caller, Error, Node, Order, Result, Tx};

pub(super) async fn grant(tx: &mut Tx<'_>, person: &Person, by: Option<PersonId>) -> Result<()> {
    // An organisation of an earlier release is known only from its people, and must outlast the last of them.
    if let Some(before) = people::find(tx.db(), &person.id).await? {
        let left = organisations::get(tx.db(), &named(before.profile.organisation.as_str()).id).await?;
        organisations::keep(tx.db(), &left).await?;
    }
    people::keep(tx.db(), person).await?;
    let profile = person.profile.clone();
    let granted = RolesGranted {
        organisation: profile.organisation.into(),
        roles: each(profile.roles),
        granted_by: or_empty(by),
    };
    tx.record(person.id.as_str(), granted).await
}

pub(crate) async fn set_roles(node: &Node, caller: &Caller, Grant { id, roles }: Grant) -> Result<Nothing> {
    let roles = messages::roles(roles)?;
    let mut tx = node.begin(caller).await?;
    let person = people::find(tx.db(), &id.into()).await?.ok_or_else(|| Error::not_found("person"))?;
    let person = person.granted(roles, &caller.person())?;
    grant(&mut tx, &person, Some(caller.person())).await?;
    if !person.has_access() {
        secrets::end_all(&tx, &Holder::Account(person)).await?;
    }
    tx.reply(Nothing {}).await
}

pub(crate) async fn mark_inbox_read(node: &Node, caller: &Caller, _: Nothing) -> Result<Nothing> {
    let tx = node.begin(caller).await?;
    let newest = NOTICES.page(tx.db(), Some(&caller.id), Order::NewestFirst, "", Some(1)).await?;
    if let Some(notice) = newest.items.first() {
        READ.put(tx.db(), &caller.id, "", &notice.at).await?;
    }
    tx.reply(Nothing {}).await
}
