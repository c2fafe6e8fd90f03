//! Counting guesses. They are counted by address, whether or not that has an account.

use super::passwords;
use crate::domain::attempts::Attempts;
use crate::domain::person::Person;
use crate::domain::refusal::Refusal;
use crate::messages::StoredAttempts;
use crate::views::people;
use crate::views::security::PASSWORDS;
use contracts::or_empty;
use platform::{Caller, Node, Result, Shelf, Tx, sha256};

/// By the hash of what was tried.
const ATTEMPTS: Shelf<StoredAttempts> = Shelf::private("attempts");

pub(super) async fn count(node: &Node, address: &str) -> Result<()> {
    let key = sha256(address);
    let tx = node.begin_own().await?;
    let attempts = ATTEMPTS.get(tx.db(), &key).await?.map(Attempts::from).unwrap_or_default();
    ATTEMPTS.put(tx.db(), &key, "", &attempts.one_more(tx.now)?.into()).await?;
    tx.commit().await
}

pub(super) async fn clear(tx: &Tx<'_>, address: &str) -> Result<()> {
    ATTEMPTS.remove(tx.db(), &sha256(address)).await
}

/// Before a change to how the caller signs in, so that a session which was left open is not enough.
pub(super) async fn reauthenticate<'n>(node: &'n Node, caller: &Caller, password: String) -> Result<(Person, Tx<'n>)> {
    let person = people::account_of(node, caller).await?;
    let known = PASSWORDS.get(node.db(), &caller.id).await?.ok_or(Refusal::NoPassword)?;
    let address = or_empty(person.profile.address());
    let turn = passwords::turn().await?;
    count(node, &address).await?;
    let is_right = passwords::matches(turn, password, Some(known.clone())).await?;
    let tx = node.begin(caller).await?;
    if !is_right || PASSWORDS.get(tx.db(), &caller.id).await? != Some(known) {
        return Err(Refusal::WrongCurrentPassword.into());
    }
    clear(&tx, &address).await?;
    Ok((person, tx))
}
