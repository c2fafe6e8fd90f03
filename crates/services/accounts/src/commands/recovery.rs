//! Changing a password, and resetting one by e-mail.

use super::{attempts, passwords, reset_mail, secrets};
use crate::domain::credential::{self, Holder, Purpose};
use crate::domain::refusal::Refusal;
use crate::reactions;
use crate::views::security::PASSWORDS;
use crate::views::{credentials, people};
use contracts::{Acceptance, Nothing, PasswordChange, ResetRequest, or_empty};
use phrasebook::phrase;
use platform::{Caller, Node, Result};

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
    reactions::notify_of_security(&mut tx, &person, phrase!("notice-password-changed")).await?;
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
    reset_mail::request(&mut tx, person.as_ref().map_or("", |person| person.id.as_str())).await?;
    tx.commit().await.map(|()| Nothing {})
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
    attempts::clear(&tx, &requests_of(&address)).await?;
    // With a second factor the count stays, or each reset would buy more guesses at its codes.
    if crate::views::security::factor(tx.db(), &person.id).await?.confirmed.is_none() {
        attempts::clear(&tx, &address).await?;
    }
    secrets::end_all(&tx, &holder).await?;
    reactions::notify_of_security(&mut tx, person, phrase!("notice-password-reset")).await?;
    tx.commit().await.map(|()| Nothing {})
}
