//! Who has an account, and in which roles.

use crate::credentials;
use contracts::{Grant, Id, Ids, Nothing, Page, People, Person, Role, RolesGranted};
use platform::{Caller, Db, Error, Node, Order, Result, Shelf, Tx};

/// Owned by the e-mail address in lower case. A person with no roles has had their access revoked.
pub(crate) const PEOPLE: Shelf<Person> = Shelf::private("person");
/// The ids of people, owned by each role that they have.
const HOLDERS: Shelf<Id> = Shelf::private("holder");

pub(crate) fn human(roles: &[i32]) -> Result<()> {
    if roles.contains(&Role::Service.into()) {
        Err(Error::invalid("roles", "service is not a role for a person"))
    } else {
        Ok(())
    }
}

pub(crate) async fn grant(tx: &mut Tx<'_>, mut person: Person) -> Result<Person> {
    person.roles.sort_unstable();
    person.roles.dedup();
    PEOPLE.put(tx.db(), &person.id, &person.email.to_lowercase(), &person).await?;
    for role in [Role::Submitter, Role::Laboratory, Role::Member, Role::Rapporteur, Role::Admin] {
        let id = format!("{} {}", person.id, role.as_str_name());
        if person.roles.contains(&role.into()) {
            HOLDERS.put(tx.db(), &id, role.as_str_name(), &Id { id: person.id.clone() }).await?
        } else {
            HOLDERS.remove(tx.db(), &id).await?
        }
    }
    tx.record(&person.id, RolesGranted { organisation: person.organisation.clone(), roles: person.roles.clone() })
        .await?;
    Ok(person)
}

async fn found(db: Db<'_>, ids: Vec<String>) -> Result<Vec<Person>> {
    let mut people = Vec::new();
    for id in ids {
        people.extend(PEOPLE.get(db, &id).await?);
    }
    Ok(people)
}

pub(crate) async fn in_role(db: Db<'_>, role: Role) -> Result<Vec<Person>> {
    found(db, HOLDERS.owned_by(db, role.as_str_name()).await?.into_iter().map(|holder| holder.id).collect()).await
}

pub(crate) async fn me(node: &Node, caller: &Caller, _: Nothing) -> Result<Person> {
    PEOPLE.get(node.db(), &caller.id).await?.ok_or_else(|| Error::not_found("account"))
}

pub(crate) async fn list(node: &Node, caller: &Caller, page: Page) -> Result<People> {
    let mut found = PEOPLE.page(node.db(), None, Order::OldestFirst, &page.cursor, page.limit).await?;
    found.items.iter_mut().filter(|_| !caller.is(Role::Admin)).for_each(|person| person.email.clear());
    Ok(People { items: found.items, next: found.next })
}

/// The public log names its actors by id, so this is for the committee alone; others are told only their colleagues.
pub(crate) async fn name(node: &Node, caller: &Caller, Ids { ids }: Ids) -> Result<People> {
    let inside = [Role::Member, Role::Rapporteur, Role::Service].into_iter().any(|role| caller.is(role));
    let people =
        found(node.db(), ids).await?.into_iter().filter(|person| inside || person.organisation == caller.organisation);
    Ok(People { items: people.map(|person| Person { email: String::new(), ..person }).collect(), next: None })
}

pub(crate) async fn laboratories(node: &Node, _: &Caller, _: Nothing) -> Result<Ids> {
    let names: std::collections::BTreeSet<String> =
        in_role(node.db(), Role::Laboratory).await?.into_iter().map(|person| person.organisation).collect();
    Ok(Ids { ids: names.into_iter().collect() })
}

pub(crate) async fn set_roles(node: &Node, caller: &Caller, Grant { id, roles }: Grant) -> Result<Nothing> {
    human(&roles)?;
    if id == caller.id && !roles.contains(&Role::Admin.into()) {
        return Err(Error::conflict("an admin cannot give up that role; another admin can take it away"));
    }
    let mut tx = node.begin(caller).await?;
    let person = PEOPLE.get(tx.db(), &id).await?.ok_or_else(|| Error::not_found("person"))?;
    if roles.is_empty() {
        credentials::end_all(tx.db(), &person).await?;
    }
    grant(&mut tx, Person { roles, ..person }).await?;
    tx.reply(Nothing {}).await
}
