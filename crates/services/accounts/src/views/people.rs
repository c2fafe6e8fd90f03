//! Who has an account.

use crate::domain::person::{Person, Role};
use contracts::ids::{PersonId, each};
use contracts::{self as wire, Id, Ids, Nothing, Page, People, or_empty};
use phrasebook::phrase;
use platform::{Caller, Db, Error, Node, Order, Result, Shelf};
use std::collections::BTreeSet;

/// Owned by the e-mail address in lower case.
const PEOPLE: Shelf<wire::Person> = Shelf::private("person");
/// The ids of people, owned by each role that they have.
const HOLDERS: Shelf<Id> = Shelf::private("holder");

fn key(role: Role) -> &'static str {
    wire::Role::try_from(i32::from(role)).unwrap_or_default().as_str_name()
}

pub(crate) async fn keep(db: Db<'_>, person: &Person) -> Result<()> {
    let id = person.id.as_str();
    PEOPLE.put(db, id, &or_empty(person.profile.address()), &person.clone().into()).await?;
    for role in Role::ALL {
        let holding = format!("{id} {}", key(role));
        if person.is(role) {
            HOLDERS.put(db, &holding, key(role), &Id { id: id.into() }).await?;
        } else {
            HOLDERS.remove(db, &holding).await?;
        }
    }
    Ok(())
}

pub(crate) async fn find(db: Db<'_>, id: &PersonId) -> Result<Option<Person>> {
    Ok(PEOPLE.get(db, id.as_str()).await?.map(Person::from))
}

pub(crate) async fn all(db: Db<'_>) -> Result<Vec<Person>> {
    Ok(each(PEOPLE.all(db).await?))
}

/// Those that exist, in the order of `ids`.
pub(crate) async fn find_all(db: Db<'_>, ids: &[PersonId]) -> Result<Vec<Person>> {
    let keys: Vec<&str> = ids.iter().map(PersonId::as_str).collect();
    let found = PEOPLE.get_all(db, &keys).await?;
    Ok(keys.iter().filter_map(|&id| found.get(id).cloned()).map(Person::from).collect())
}

/// `address` is in lower case.
pub(crate) async fn with_address(db: Db<'_>, address: &str) -> Result<Option<Person>> {
    Ok(PEOPLE.owned_by(db, address).await?.pop().map(Person::from))
}

pub(crate) async fn in_role(db: Db<'_>, role: Role) -> Result<Vec<Person>> {
    let holders = HOLDERS.owned_by(db, key(role)).await?;
    find_all(db, &each(holders.into_iter().map(|holder| holder.id))).await
}

pub(crate) async fn account_of(node: &Node, caller: &Caller) -> Result<Person> {
    find(node.db(), &caller.person()).await?.ok_or_else(|| Error::not_found(phrase!("no-such-account")))
}

pub(crate) async fn me(node: &Node, caller: &Caller, _: Nothing) -> Result<wire::Person> {
    Ok(account_of(node, caller).await?.into())
}

pub(crate) async fn list(node: &Node, caller: &Caller, page: Page) -> Result<People> {
    let mut found = PEOPLE.page(node.db(), None, Order::OldestFirst, &page.cursor, page.limit).await?;
    if !caller.is(wire::Role::Admin) {
        for person in &mut found.items {
            person.email.clear();
        }
    }
    Ok(People { items: found.items, next: found.next })
}

/// The public log names its actors by id, so this is for the committee alone; others are told only their colleagues.
pub(crate) async fn name(node: &Node, caller: &Caller, Ids { ids }: Ids) -> Result<People> {
    let insiders = [wire::Role::Member, wire::Role::Rapporteur, wire::Role::Service];
    let is_insider = insiders.into_iter().any(|role| caller.is(role));
    let mut items = Vec::new();
    for mut person in find_all(node.db(), &each(ids)).await? {
        if is_insider || person.profile.organisation == caller.works_for() {
            person.profile.email = None;
            items.push(person.into());
        }
    }
    Ok(People { items, next: None })
}

async fn organisations(db: Db<'_>, role: Role) -> Result<Ids> {
    let staff = in_role(db, role).await?;
    let names: BTreeSet<_> = staff.into_iter().map(|person| person.profile.organisation).collect();
    Ok(Ids { ids: each(names) })
}

pub(crate) async fn laboratories(node: &Node, _: &Caller, _: Nothing) -> Result<Ids> {
    organisations(node.db(), Role::Laboratory).await
}

pub(crate) async fn weather_services(node: &Node, _: &Caller, _: Nothing) -> Result<Ids> {
    organisations(node.db(), Role::Submitter).await
}
