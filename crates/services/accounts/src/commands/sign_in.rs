//! Invitations, and sessions by password or by link.

use super::{account, attempts, organisations, passwords, secrets};
use crate::domain::credential::{self, Credential, Holder, Purpose};
use crate::domain::person::{Person, Profile};
use crate::domain::refusal::Refusal;
use crate::views::security::{self, PASSWORDS};
use crate::views::{credentials, people};
use crate::{mail, messages, reactions};
use contracts::{Acceptance, Credentials, Id, NewInvitation, Nothing, Presented, Secret, or_empty, present};
use platform::{Caller, Error, Node, Result, Tx, new_id};

const BY_PASSWORD: &str = "password";

/// `means` is what it was opened with.
pub(super) async fn commit_with_session(tx: Tx<'_>, holder: Holder, means: &str) -> Result<Secret> {
    let secret = secrets::issue(&tx, Purpose::Session, holder, Some(means.into()), credential::SESSION).await?;
    tx.commit().await?;
    Ok(secret)
}

pub(crate) async fn invite(node: &Node, caller: &Caller, new: NewInvitation) -> Result<Secret> {
    let roles = messages::roles(new.roles)?;
    if new.email.parse::<lettre::Address>().is_err() {
        return Err(Error::invalid("email", "is not an e-mail address"));
    }
    let tx = node.begin(caller).await?;
    let (organisation, is_new) = organisations::called(&tx, new.organisation.trim()).await?;
    let invited = Profile { name: new.name, organisation: organisation.name.into(), email: Some(new.email), roles };
    let holder = Holder::Invited { profile: invited.clone(), by: present(caller.id.clone()) };
    let mut secret = secrets::issue(&tx, Purpose::Invitation, holder, None, credential::INVITATION).await?;
    tx.commit().await?;

    secret.warning =
        is_new.then(|| format!("\"{}\" is a new organisation, and sees no other's cases", invited.organisation));
    secret.link = format!("{}/invitation?secret={}", node.settings.public_url(), secret.secret);
    // Sent at once and not by a job, which would have to store the secret. The admin has the link in any case.
    let text = format!(
        "You are invited to work on weather records for {}.\n\nAccept within a week:\n{}\n",
        invited.organisation, secret.link
    );
    if let Err(error) = mail::send(node, &invited, "Your invitation", text).await {
        tracing::warn!(%error, "an invitation could not be sent by e-mail");
    }
    Ok(secret)
}

/// Uses an invitation up. For an address that has an account, every earlier way into that ends.
pub(super) async fn take_up(tx: &mut Tx<'_>, secret: &str) -> Result<Person> {
    let redeemed = secrets::redeem(tx, secret, Purpose::Invitation).await?;
    let Some(Credential { holder: Holder::Invited { profile, by }, .. }) = redeemed else {
        return Err(Refusal::InvitationSpent.into());
    };
    let address = or_empty(profile.address());
    let known = people::with_address(tx.db(), &address).await?;
    let person = Person { id: known.map_or_else(|| new_id().into(), |known| known.id), profile };
    account::grant(tx, &person, by).await?;
    attempts::forgive(tx, &address).await?;
    security::forget_all(tx.db(), &person.id).await?;
    secrets::end_all(tx, &Holder::Account(person.clone())).await?;
    Ok(person)
}

pub(crate) async fn accept(
    node: &Node,
    caller: &Caller,
    Acceptance { secret, password }: Acceptance,
) -> Result<Secret> {
    credentials::find(node.db(), &secret, &[Purpose::Invitation]).await?.ok_or(Refusal::InvitationSpent)?;
    credential::allow_password(&password)?;
    let hash = passwords::hash(password).await?;

    let mut tx = node.begin(caller).await?;
    let person = take_up(&mut tx, &secret).await?;
    PASSWORDS.put(tx.db(), person.id.as_str(), "", &hash).await?;
    commit_with_session(tx, Holder::Account(person), BY_PASSWORD).await
}

/// Whatever is wrong, the answer is the same.
pub(crate) async fn with_password(node: &Node, caller: &Caller, given: Credentials) -> Result<Secret> {
    let address = given.email.trim().to_lowercase();
    let turn = passwords::turn().await?;
    attempts::count(node, &address).await?;
    let person = people::with_address(node.db(), &address).await?.filter(Person::has_access);
    let known = PASSWORDS.get(node.db(), person.as_ref().map_or("", |person| person.id.as_str())).await?;
    let is_right = passwords::matches(turn, given.password, known.clone()).await?;
    let person = person.filter(|_| is_right).ok_or(Refusal::WrongPassword)?;

    let mut tx = node.begin(caller).await?;
    // It may have been changed while it was hashed.
    if PASSWORDS.get(tx.db(), person.id.as_str()).await? != known {
        return Err(Refusal::WrongPassword.into());
    }
    let before = security::factor(tx.db(), &person.id).await?;
    let after = before.clone().after(&given.code, tx.now).ok_or(Refusal::WrongPassword)?;
    let left = after.recovery_codes.len();
    if left < before.recovery_codes.len() {
        reactions::warn(&mut tx, &person, &format!("One of your recovery codes has been used, which leaves {left}"))
            .await?;
    }
    security::keep_factor(tx.db(), &person.id, after).await?;
    attempts::forgive(&tx, &address).await?;
    commit_with_session(tx, Holder::Account(person), BY_PASSWORD).await
}

pub(crate) async fn create_link(node: &Node, caller: &Caller, _: Nothing) -> Result<Secret> {
    let holder = Holder::Account(people::account_of(node, caller).await?);
    let tx = node.begin(caller).await?;
    let mut secret = secrets::issue(&tx, Purpose::Link, holder, None, credential::LINK).await?;
    tx.commit().await?;
    secret.link = format!("{}/welcome?secret={}", node.settings.public_url(), secret.secret);
    Ok(secret)
}

pub(crate) async fn with_link(node: &Node, caller: &Caller, Presented { secret }: Presented) -> Result<Secret> {
    let tx = node.begin(caller).await?;
    let link = secrets::redeem(&tx, &secret, Purpose::Link).await?.ok_or(Refusal::LinkSpent)?;
    commit_with_session(tx, link.holder, "sign-in link").await
}

pub(crate) async fn out(node: &Node, caller: &Caller, Presented { secret }: Presented) -> Result<Nothing> {
    let tx = node.begin(caller).await?;
    secrets::redeem(&tx, &secret, Purpose::Session).await?;
    tx.commit().await?;
    Ok(Nothing {})
}

pub(crate) async fn end_session(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    secrets::end_own(node, caller, Purpose::Session, &id).await?.ok_or_else(|| Error::not_found("session"))
}

pub(crate) async fn end_other_sessions(node: &Node, caller: &Caller, _: Nothing) -> Result<Nothing> {
    let person = people::account_of(node, caller).await?;
    let tx = node.begin(caller).await?;
    secrets::end_other_sessions(&tx, caller, &person).await?;
    tx.reply(Nothing {}).await
}
