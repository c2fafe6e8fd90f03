//! Invitations, passwords and sessions.

use crate::credentials::{self, Purpose};
use crate::mail;
use crate::people::{self, PEOPLE};
use argon2::Argon2;
use argon2::password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash};
use contracts::{Acceptance, Credentials, NewInvitation, Nothing, Person, Presented, Secret};
use platform::{Caller, Error, Field, Node, Result, Shelf, Tx};
use tokio::sync::Semaphore;

const SESSION_HOURS: i64 = 12;
const LINK_HOURS: i64 = 24;
const INVITATION_HOURS: i64 = 7 * 24;
const SHORTEST_PASSWORD: usize = 12;
/// After this many failures, each further one doubles the wait, from half a minute to a quarter of an hour.
const FREE_TRIES: u32 = 5;

#[derive(Clone, prost::Message)]
struct Attempts {
    #[prost(uint32, tag = "1")]
    failures: u32,
    /// In seconds since 1970.
    #[prost(int64, tag = "2")]
    locked_until: i64,
}

/// By person, as PHC strings of Argon2id.
const PASSWORDS: Shelf<String> = Shelf::private("password");
/// By the hash of the address that was tried, whether or not it has an account.
const ATTEMPTS: Shelf<Attempts> = Shelf::private("attempts");
/// Each hash takes 19 MiB.
static HASHING: Semaphore = Semaphore::const_new(2);

/// Hashes a password or, given a hash, checks it against that and gives the hash back if it matches.
async fn argon2(password: String, known: Option<String>) -> Result<Option<String>> {
    let _turn = HASHING.acquire().await;
    platform::compute(move || match known {
        None => Ok(Some(Argon2::default().hash_password(password.as_bytes()).map_err(Error::internal)?.to_string())),
        Some(known) => Ok(Argon2::default()
            .verify_password(password.as_bytes(), &PasswordHash::new(&known).map_err(Error::internal)?)
            .ok()
            .map(|()| known)),
    })
    .await
}

async fn session(tx: Tx<'_>, person: &Person) -> Result<Secret> {
    let secret = credentials::issue(tx.db(), Purpose::Session, person, "", SESSION_HOURS).await?;
    tx.commit().await.map(|()| secret)
}

pub(crate) async fn invite(
    node: &Node,
    caller: &Caller,
    NewInvitation { name, email, organisation, roles }: NewInvitation,
) -> Result<Secret> {
    people::human(&roles)?;
    email.parse::<lettre::Address>().map_err(|_| "is not an e-mail address").field("email")?;
    let person = Person { id: String::new(), name, organisation: organisation.trim().into(), email, roles };
    let tx = node.begin(caller).await?;
    let mut secret = credentials::issue(tx.db(), Purpose::Invitation, &person, "", INVITATION_HOURS).await?;
    tx.commit().await?;
    secret.link = format!("{}/invitation?secret={}", node.settings.public_url(), secret.secret);
    // Sent at once and not by a job, which would have to store the secret. The admin has the link in any case.
    let text = format!(
        "You are invited to work on weather records for {}.\n\nChoose your password within a week:\n{}\n",
        person.organisation, secret.link
    );
    if let Err(error) = mail::send(node, &person, "Your invitation", text).await {
        tracing::warn!(%error, "an invitation could not be sent by e-mail");
    }
    Ok(secret)
}

pub(crate) async fn accept(
    node: &Node,
    caller: &Caller,
    Acceptance { secret, password }: Acceptance,
) -> Result<Secret> {
    let spent = || Error::invalid("secret", "this invitation has been used or has expired; ask for a new one");
    credentials::bearer(node.db(), &secret, &[Purpose::Invitation]).await?.ok_or_else(spent)?;
    if password.chars().count() < SHORTEST_PASSWORD {
        return Err(Error::invalid("password", format!("must have at least {SHORTEST_PASSWORD} characters")));
    }
    let hash = argon2(password, None).await?.unwrap_or_default();
    let mut tx = node.begin(caller).await?;
    let invited = credentials::redeem(tx.db(), &secret, Purpose::Invitation).await?.ok_or_else(spent)?;
    let known = PEOPLE.owned_by(tx.db(), &invited.email.to_lowercase()).await?.pop();
    let person =
        people::grant(&mut tx, Person { id: known.map_or_else(platform::new_id, |known| known.id), ..invited }).await?;
    // Whoever knew the old password is out.
    credentials::end_all(tx.db(), &person).await?;
    PASSWORDS.put(tx.db(), &person.id, "", &hash).await?;
    ATTEMPTS.remove(tx.db(), &platform::sha256(person.email.to_lowercase())).await?;
    session(tx, &person).await
}

pub(crate) async fn with_password(
    node: &Node,
    caller: &Caller,
    Credentials { email, password }: Credentials,
) -> Result<Secret> {
    let (email, tx) = (email.trim().to_lowercase(), node.begin(caller).await?);
    let (key, now) = (platform::sha256(&email), tx.now.as_second());
    let Attempts { failures, locked_until } = ATTEMPTS.get(tx.db(), &key).await?.unwrap_or_default();
    if locked_until > now {
        return Err(Error::too_often(format!("too many failed attempts; try again in {} seconds", locked_until - now)));
    }
    // The attempt counts as failed before it is judged, so that parallel guesses are all counted.
    let wait = (failures + 1).checked_sub(FREE_TRIES).map_or(0, |excess| (30 << excess.min(5)).min(900));
    ATTEMPTS.put(tx.db(), &key, "", &Attempts { failures: failures + 1, locked_until: now + wait }).await?;
    tx.commit().await?;

    let person =
        PEOPLE.owned_by(node.db(), &email).await?.pop().filter(|person| !person.roles.is_empty()).unwrap_or_default();
    let known = PASSWORDS.get(node.db(), &person.id).await?;
    // An unknown address costs one hash too, so the time taken does not tell which have accounts.
    if argon2(password, known.clone()).await? != known || known.is_none() {
        return Err(Error::unauthenticated("the address or the password is wrong"));
    }
    let tx = node.begin(caller).await?;
    ATTEMPTS.remove(tx.db(), &key).await?;
    session(tx, &person).await
}

pub(crate) async fn create_link(node: &Node, caller: &Caller, _: Nothing) -> Result<Secret> {
    let (person, tx) = (people::me(node, caller, Nothing {}).await?, node.begin(caller).await?);
    let secret = credentials::issue(tx.db(), Purpose::Link, &person, "", LINK_HOURS).await?;
    tx.commit()
        .await
        .map(|()| Secret { link: format!("{}/welcome?secret={}", node.settings.public_url(), secret.secret), ..secret })
}

pub(crate) async fn with_link(node: &Node, caller: &Caller, Presented { secret }: Presented) -> Result<Secret> {
    let tx = node.begin(caller).await?;
    let person = credentials::redeem(tx.db(), &secret, Purpose::Link).await?;
    session(tx, &person.ok_or_else(|| Error::invalid("secret", "this link has been used or has expired"))?).await
}

pub(crate) async fn out(node: &Node, caller: &Caller, Presented { secret }: Presented) -> Result<Nothing> {
    let tx = node.begin(caller).await?;
    credentials::redeem(tx.db(), &secret, Purpose::Session).await?;
    tx.commit().await.map(|()| Nothing {})
}
