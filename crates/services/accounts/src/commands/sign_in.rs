//! Sessions by invitation, by password or by link.

use super::{attempts, invitations, passwords, secrets};
use crate::domain::credential::{self, Holder, Purpose, SignInMethod};
use crate::domain::person::Person;
use crate::domain::refusal::Refusal;
use crate::reactions;
use crate::views::security::{self, PASSWORDS};
use crate::views::{credentials, people};
use contracts::{Acceptance, Credentials, Id, Nothing, Presented, Secret};
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result, Tx};

pub(super) async fn commit_with_session(tx: Tx<'_>, holder: Holder, method: SignInMethod) -> Result<Secret> {
    let secret = secrets::issue(&tx, Purpose::Session, holder, Some(method.into()), credential::SESSION).await?;
    tx.commit().await?;
    Ok(secret)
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
    let person = invitations::redeem(&mut tx, &secret).await?;
    PASSWORDS.put(tx.db(), person.id.as_str(), "", &hash).await?;
    commit_with_session(tx, Holder::Account(person), SignInMethod::Password).await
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
        reactions::notify_of_security(&mut tx, &person, phrase!("notice-recovery-code-used", left)).await?;
    }
    security::keep_factor(tx.db(), &person.id, after).await?;
    attempts::clear(&tx, &address).await?;
    commit_with_session(tx, Holder::Account(person), SignInMethod::Password).await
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
    commit_with_session(tx, link.holder, SignInMethod::Link).await
}

pub(crate) async fn out(node: &Node, caller: &Caller, Presented { secret }: Presented) -> Result<Nothing> {
    let tx = node.begin(caller).await?;
    secrets::redeem(&tx, &secret, Purpose::Session).await?;
    tx.commit().await?;
    Ok(Nothing {})
}

pub(crate) async fn end_session(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    secrets::end_own(node, caller, Purpose::Session, &id)
        .await?
        .ok_or_else(|| Error::not_found(phrase!("no-such-session")))
}

pub(crate) async fn end_other_sessions(node: &Node, caller: &Caller, _: Nothing) -> Result<Nothing> {
    let person = people::account_of(node, caller).await?;
    let tx = node.begin(caller).await?;
    secrets::end_other_sessions(&tx, caller, &person).await?;
    tx.reply(Nothing {}).await
}
