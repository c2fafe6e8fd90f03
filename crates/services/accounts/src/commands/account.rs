//! A person's roles and inbox.

use super::secrets;
use crate::domain::credential::Holder;
use crate::domain::organisation::named;
use crate::domain::person::{Person, Role};
use crate::views::inbox::{self, READ};
use crate::views::{organisations, people};
use crate::{messages, reactions};
use contracts::ids::{PersonId, each};
use contracts::{Envelope, Event, Grant, Named, Nothing, RolesGranted, or_empty};
use phrasebook::{Phrase, phrase};
use platform::{Caller, Error, Node, Result, Tx};
use std::collections::BTreeSet;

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

/// Gives a person again the roles that a restore has undone, so that somebody who was shut out stays so.
pub(crate) async fn resume(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    let Some(Event::RolesGranted(granted)) = &envelope.event else { return Ok(()) };
    let Some(mut person) = people::find(tx.db(), &envelope.stream.as_str().into()).await? else { return Ok(()) };
    person.profile.roles = messages::roles(granted.roles.clone())?;
    person.profile.organisation = granted.organisation.as_str().into();
    people::keep(tx.db(), &person).await?;
    if !person.has_access() {
        secrets::end_all(tx, &Holder::Account(person)).await?;
    }
    Ok(())
}

fn role_list(person: &Person) -> Phrase {
    if !person.has_access() {
        return phrase!("role-list-none");
    }
    Phrase::commas(person.profile.roles.iter().map(|role| match role {
        Role::Submitter => phrase!("role-list-submitter"),
        Role::Laboratory => phrase!("role-list-laboratory"),
        Role::Member => phrase!("role-list-member"),
        Role::Rapporteur => phrase!("role-list-rapporteur"),
        Role::Admin => phrase!("role-list-admin"),
    }))
}

/// Their roles as a request spells them.
fn role_codes(person: &Person) -> Vec<String> {
    contracts::Person::from(person.clone()).roles().map(|role| role.name().to_owned()).collect()
}

pub(crate) async fn set_roles(node: &Node, caller: &Caller, Grant { id, roles, based_on }: Grant) -> Result<Nothing> {
    let roles = messages::roles(roles)?;
    let mut tx = node.begin(caller).await?;
    let before = people::find(tx.db(), &id.into()).await?.ok_or_else(|| Error::not_found(phrase!("no-such-person")))?;
    let seen: BTreeSet<&str> = based_on.split(',').map(str::trim).filter(|name| *name != "none").collect();
    if !based_on.is_empty() && seen != role_codes(&before).iter().map(String::as_str).collect() {
        return Err(Error::overtaken(phrase!("roles-changed-meanwhile", roles = role_list(&before))));
    }
    let admins = people::in_role(tx.db(), Role::Admin).await?;
    let person = before.clone().granted(roles, &caller.person(), &admins)?;
    grant(&mut tx, &person, Some(caller.person())).await?;
    if person != before && person.has_access() && person.id != caller.person() {
        reactions::notify_of_security(&mut tx, &person, phrase!("notice-roles-changed", roles = role_list(&person)))
            .await?;
    }
    if !person.has_access() {
        secrets::end_all(&tx, &Holder::Account(person)).await?;
    }
    tx.reply(Nothing {}).await
}

pub(crate) async fn mark_inbox_read(node: &Node, caller: &Caller, _: Nothing) -> Result<Nothing> {
    let tx = node.begin(caller).await?;
    if let Some(last) = inbox::newest(tx.db(), &caller.id).await?.into_iter().map(|notice| notice.at).max() {
        READ.put(tx.db(), &caller.id, "", &last).await?;
    }
    tx.reply(Nothing {}).await
}
