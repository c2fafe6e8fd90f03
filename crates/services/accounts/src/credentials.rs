//! Secrets that stand for a person. Only their hashes are stored.

use crate::people::{self, PEOPLE};
use contracts::{Access, Id, NewToken, Nothing, Person, Presented, Role, Secret, Token, Tokens};
use jiff::{SignedDuration, Timestamp};
use platform::keys::{Audience, Claims};
use platform::{Caller, Db, Error, Node, Result, Shelf, sha256, stamp};
use std::time::Duration;

/// Of the token that services accept. Revoking a person takes no longer than this to reach them all.
const ACCESS: Duration = Duration::from_secs(55);
const MAX_TOKENS: usize = 50;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Session,
    Token,
    Link,
    Invitation,
}

impl Purpose {
    /// A secret starts with it, so that people and secret scanners can tell what it is.
    fn prefix(self) -> &'static str {
        match self {
            Self::Session => "extrema_session_",
            Self::Token => "extrema_token_",
            Self::Link => "extrema_link_",
            Self::Invitation => "extrema_invitation_",
        }
    }
}

#[derive(Clone, prost::Message)]
pub(crate) struct Credential {
    #[prost(string, tag = "1")]
    hash: String,
    #[prost(string, tag = "2")]
    prefix: String,
    #[prost(message, optional, tag = "3")]
    token: Option<Token>,
    /// As they were when it was made. Only an invitation relies on more than the id.
    #[prost(message, optional, tag = "4")]
    person: Option<Person>,
}

/// By their hash, and owned by the [`holder`].
const CREDENTIALS: Shelf<Credential> = Shelf::private("credential");

/// An invited person has an address before they have an id.
fn holder(person: &Person) -> String {
    if person.email.is_empty() { person.id.clone() } else { person.email.to_lowercase() }
}

fn expired(credential: &Credential) -> bool {
    credential.token.as_ref().is_none_or(|token| token.expires_at <= stamp(Timestamp::now()))
}

pub(crate) async fn issue(db: Db<'_>, purpose: Purpose, person: &Person, name: &str, hours: i64) -> Result<Secret> {
    for old in CREDENTIALS.owned_by(db, &holder(person)).await? {
        // A new invitation replaces an earlier one, whose roles may have been a mistake.
        if expired(&old) || (purpose == Purpose::Invitation && old.prefix == purpose.prefix()) {
            CREDENTIALS.remove(db, &old.hash).await?;
        }
    }
    let secret = format!("{}{}", purpose.prefix(), platform::new_secret());
    let expires_at = stamp(Timestamp::now().checked_add(SignedDuration::from_hours(hours)).map_err(Error::internal)?);
    let token = Token { id: platform::new_id(), name: name.into(), expires_at: expires_at.clone() };
    let credential = Credential {
        hash: sha256(&secret),
        prefix: purpose.prefix().into(),
        token: Some(token.clone()),
        person: Some(person.clone()),
    };
    CREDENTIALS.put(db, &credential.hash, &holder(person), &credential).await?;
    Ok(Secret { id: token.id, secret, expires_at, link: String::new() })
}

pub(crate) async fn bearer(db: Db<'_>, secret: &str, purposes: &[Purpose]) -> Result<Option<Person>> {
    let found = CREDENTIALS.get(db, &sha256(secret)).await?;
    Ok(found
        .filter(|found| !expired(found) && purposes.iter().any(|purpose| purpose.prefix() == found.prefix))
        .and_then(|found| found.person))
}

/// Uses a secret up, and gives whose it was.
pub(crate) async fn redeem(db: Db<'_>, secret: &str, purpose: Purpose) -> Result<Option<Person>> {
    let Some(person) = bearer(db, secret, &[purpose]).await? else { return Ok(None) };
    CREDENTIALS.remove(db, &sha256(secret)).await.map(|()| Some(person))
}

pub(crate) async fn end_all(db: Db<'_>, person: &Person) -> Result<()> {
    for credential in CREDENTIALS.owned_by(db, &holder(person)).await? {
        CREDENTIALS.remove(db, &credential.hash).await?;
    }
    Ok(())
}

async fn tokens(node: &Node, caller: &Caller) -> Result<(Person, Vec<Credential>)> {
    let person = people::me(node, caller, Nothing {}).await?;
    let mut all = CREDENTIALS.owned_by(node.db(), &holder(&person)).await?;
    all.retain(|credential| credential.prefix == Purpose::Token.prefix() && !expired(credential));
    all.sort_by_key(|credential| credential.token.as_ref().map(|token| token.id.clone()));
    Ok((person, all))
}

/// No receipt is kept for this or any other reply that holds a secret.
pub(crate) async fn create_token(node: &Node, caller: &Caller, new: NewToken) -> Result<Secret> {
    let (person, known) = tokens(node, caller).await?;
    if known.len() >= MAX_TOKENS {
        return Err(Error::conflict(format!("you have the limit of {MAX_TOKENS} tokens; revoke one")));
    }
    let tx = node.begin(caller).await?;
    let secret = issue(tx.db(), Purpose::Token, &person, &new.name, 24 * i64::from(new.days.unwrap_or(365))).await?;
    tx.commit().await.map(|()| secret)
}

pub(crate) async fn list_tokens(node: &Node, caller: &Caller, _: Nothing) -> Result<Tokens> {
    Ok(Tokens { items: tokens(node, caller).await?.1.into_iter().filter_map(|credential| credential.token).collect() })
}

pub(crate) async fn revoke_token(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let found = tokens(node, caller)
        .await?
        .1
        .into_iter()
        .find(|credential| credential.token.as_ref().is_some_and(|token| token.id == id));
    let tx = node.begin(caller).await?;
    CREDENTIALS.remove(tx.db(), &found.ok_or_else(|| Error::not_found("token"))?.hash).await?;
    tx.reply(Nothing {}).await
}

/// The holder of a token from `extrema token` gets an account on first use, which an admin can then revoke.
async fn enrolled(node: &Node, claims: &Claims) -> Result<Person> {
    if let Some(person) = PEOPLE.get(node.db(), &claims.sub).await? {
        return Ok(person);
    }
    let mut tx = node.begin_own().await?;
    let roles = claims.roles().into_iter().filter(|&role| role != Role::Service).map(Into::into).collect();
    let person = match PEOPLE.get(tx.db(), &claims.sub).await? {
        Some(person) => person,
        None => {
            people::grant(
                &mut tx,
                Person {
                    id: claims.sub.clone(),
                    name: claims.name.clone(),
                    organisation: claims.org.clone(),
                    email: String::new(),
                    roles,
                },
            )
            .await?
        }
    };
    tx.commit().await.map(|()| person)
}

pub(crate) async fn exchange(node: &Node, _: &Caller, Presented { secret }: Presented) -> Result<Access> {
    let person = match bearer(node.db(), &secret, &[Purpose::Session, Purpose::Token]).await? {
        Some(then) => PEOPLE.get(node.db(), &then.id).await?.unwrap_or_default(),
        None => enrolled(node, &node.keys.verify(&secret, Audience::Accounts)?).await?,
    };
    if person.roles.is_empty() {
        return Err(Error::unauthenticated("this account's access has been revoked"));
    }
    let token =
        node.keys.issue(&Claims::new(Audience::Services, &person.id, &person.organisation, person.roles(), ACCESS))?;
    Ok(Access { token, person: Some(person) })
}
