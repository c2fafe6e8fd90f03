//! Changing a password, and resetting one by e-mail.

use super::{attempts, passwords, secrets};
use crate::domain::credential::{self, Holder, Purpose};
use crate::domain::person::Person;
use crate::domain::refusal::Refusal;
use crate::views::security::PASSWORDS;
use crate::views::{credentials, people};
use crate::{mail, reactions};
use contracts::{Acceptance, Nothing, PasswordChange, ResetRequest, or_empty};
use platform::{Caller, Node, Result};

pub(crate) const SEND_RESET: &str = "reset";

/// Requests for a link are counted apart from guesses, so that they lock nobody out.
fn requests_of(address: &str) -> String {
    format!("reset\n{address}")
}

pub(crate) async fn change(
    node: &Node,
    caller: &Caller,
    PasswordChange { current, password }: PasswordChange,
) -> Result<Nothing> {
    credential::allow_password(&password)?;
    let hash = passwords::hash(password).await?;
    let (person, mut tx) = attempts::reauthenticate(node, caller, current).await?;
    PASSWORDS.put(tx.db(), &caller.id, "", &hash).await?;
    secrets::end_other_sessions(&tx, caller, &person).await?;
    reactions::warn(&mut tx, &person, "Your password has been changed").await?;
    tx.commit().await.map(|()| Nothing {})
}

/// It does the same for every address, and leaves the rest to a job, so neither answer nor time tells of an account.
pub(crate) async fn request_reset(node: &Node, _: &Caller, ResetRequest { email }: ResetRequest) -> Result<Nothing> {
    if node.settings.smtp.is_none() {
        return Err(Refusal::NoMail.into());
    }
    let address = email.trim().to_lowercase();
    attempts::count(node, &requests_of(&address)).await?;
    let person = people::with_address(node.db(), &address).await?;
    let mut tx = node.begin_own().await?;
    tx.enqueue(SEND_RESET, person.as_ref().map_or("", |person| person.id.as_str()));
    tx.commit().await.map(|()| Nothing {})
}

/// Somebody who signs in through a provider gets no link, which would be a way around it.
pub(crate) async fn send_reset(node: &Node, id: &str) -> Result<()> {
    let Some(person) = people::find(node.db(), &id.into()).await?.filter(Person::has_access) else { return Ok(()) };
    if PASSWORDS.get(node.db(), id).await?.is_none() {
        return Ok(());
    }
    let tx = node.begin_own().await?;
    let issued = secrets::issue(&tx, Purpose::Reset, Holder::Account(person.clone()), None, credential::RESET).await?;
    tx.commit().await?;
    let link = format!("{}/password?secret={}", node.settings.public_url(), issued.secret);
    let text =
        format!("Choose a new password within 30 minutes:\n{link}\n\nIf you did not ask for this, do nothing.\n");
    mail::send(node, &person.profile, "Reset your password", text).await
}

/// It gives no session and leaves the second factor, so that a mailbox alone opens no account that has one.
pub(crate) async fn reset(node: &Node, _: &Caller, Acceptance { secret, password }: Acceptance) -> Result<Nothing> {
    credentials::find(node.db(), &secret, &[Purpose::Reset]).await?.ok_or(Refusal::LinkSpent)?;
    credential::allow_password(&password)?;
    let hash = passwords::hash(password).await?;

    let mut tx = node.begin_own().await?;
    let holder = secrets::redeem(&tx, &secret, Purpose::Reset).await?.ok_or(Refusal::LinkSpent)?.holder;
    let Holder::Account(person) = &holder else { return Err(Refusal::LinkSpent.into()) };
    PASSWORDS.put(tx.db(), person.id.as_str(), "", &hash).await?;
    let address = or_empty(person.profile.address());
    attempts::forgive(&tx, &requests_of(&address)).await?;
    // With a second factor the count stays, or each reset would buy more guesses at its codes.
    if crate::views::security::factor(tx.db(), &person.id).await?.confirmed.is_none() {
        attempts::forgive(&tx, &address).await?;
    }
    secrets::end_all(&tx, &holder).await?;
    reactions::warn(&mut tx, person, "Your password has been reset, and your sessions and API tokens have ended")
        .await?;
    tx.commit().await.map(|()| Nothing {})
}
