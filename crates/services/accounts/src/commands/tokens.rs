//! Personal API tokens, and the exchange of any credential for the token that services accept.

use super::{account, organisations, secrets};
use crate::domain::credential::{self, Holder, Purpose};
use crate::domain::person::{Person, Profile};
use crate::domain::refusal::Refusal;
use crate::messages::human_roles;
use crate::views::{credentials, people, security};
use contracts::{self as wire, Access, Id, NewToken, Nothing, Presented, Secret, or_empty};
use jiff::SignedDuration;
use phrasebook::phrase;
use platform::keys::{Audience, Claims};
use platform::{Caller, Error, Node, Result};
use std::time::Duration;

/// Of the token that services accept. Revoking a person takes no longer than this to reach them all.
const ACCESS: Duration = Duration::from_secs(55);
const USUAL_DAYS: u32 = 365;

pub(crate) async fn create(node: &Node, caller: &Caller, new: NewToken) -> Result<Secret> {
    let holder = Holder::Account(people::account_of(node, caller).await?);
    let lifetime = SignedDuration::from_hours(24 * i64::from(new.days.unwrap_or(USUAL_DAYS)));
    let tx = node.begin(caller).await?;
    if let Some(first) = secrets::repeated(node, &tx, caller, Purpose::Token).await? {
        return Ok(first);
    }
    credential::allow_another_token(&credentials::in_force(tx.db(), &holder, Purpose::Token).await?)?;
    let random = node.secret_for(caller)?;
    let secret = secrets::issue_as(&tx, &random, Purpose::Token, holder, Some(new.name), lifetime).await?;
    secrets::reply(tx, secret).await
}

pub(crate) async fn revoke(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    secrets::end_own(node, caller, Purpose::Token, &id).await?.ok_or_else(|| Error::not_found(phrase!("no-such-token")))
}

/// The holder of a token from `extrema token` gets an account on first use, which an admin can then revoke.
async fn enrolled(node: &Node, claims: Claims) -> Result<Person> {
    let id = claims.sub.as_str().into();
    if let Some(person) = people::find(node.db(), &id).await? {
        return Ok(person);
    }
    let mut tx = node.begin_own().await?;
    // Another request may have been first.
    if let Some(person) = people::find(tx.db(), &id).await? {
        return Ok(person);
    }
    let roles = human_roles(claims.roles().into_iter().map(i32::from));
    let organisation = organisations::find_or_create(&tx, &claims.org).await?.0.name.into();
    let person = Person { id, profile: Profile { name: claims.name, organisation, email: None, roles } };
    account::grant(&mut tx, &person, None).await?;
    tx.commit().await?;
    Ok(person)
}

pub(crate) async fn exchange(node: &Node, _: &Caller, Presented { secret }: Presented) -> Result<Access> {
    let db = node.db();
    let found = credentials::find(db, &secret, &[Purpose::Session, Purpose::Token]).await?;
    let person = match found.as_ref().map(|credential| &credential.holder) {
        Some(Holder::Account(then)) => people::find(db, &then.id).await?,
        _ => Some(enrolled(node, node.keys.verify(&secret, Audience::Accounts)?).await?),
    };
    let person = person.filter(Person::has_access).ok_or(Refusal::Revoked)?;
    let must_enrol = found.as_ref().is_some_and(|credential| credential.purpose == Purpose::Session)
        && security::needs_a_factor(db, &person).await?
        && security::factor(db, &person.id).await?.confirmed.is_none();
    let person = wire::Person::from(person);
    let claims = Claims {
        sid: or_empty(found.map(|credential| credential.id)),
        enrolling: must_enrol,
        ..Claims::new(Audience::Services, &person.id, &person.organisation, person.roles(), ACCESS)
    };
    Ok(Access { token: node.keys.issue(&claims)?, person: Some(person), must_enrol })
}
