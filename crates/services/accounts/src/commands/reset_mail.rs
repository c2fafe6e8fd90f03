//! Sending the link that resets a password. Every attempt at one request sends the same link.

use super::secrets;
use crate::domain::credential::{self, Holder, Purpose};
use crate::domain::person::Person;
use crate::mail::{self, Letter, Mailer};
use crate::messages::RequestedReset;
use crate::views::security::PASSWORDS;
use crate::views::{credentials, people};
use phrasebook::phrase;
use platform::{Node, Result, Shelf, Tx, new_id};

pub(crate) const SEND_RESET: &str = "reset";
/// By person: their latest request, until it has been dealt with.
const REQUESTS: Shelf<RequestedReset> = Shelf::private("requested reset");
/// In seconds. After that, nobody is waiting for the link.
const WORTH_SENDING: i64 = 3600;

/// `person` is empty for an address without an account.
pub(super) async fn request(tx: &mut Tx<'_>, person: &str) -> Result<()> {
    tx.enqueue(SEND_RESET, person);
    let request = RequestedReset { id: new_id(), at: tx.now.as_second(), is_issued: false };
    REQUESTS.put(tx.db(), person, "", &request).await
}

/// `None` if no link is to go. Somebody who signs in through a provider gets none, which would be a way around it.
async fn recipient(tx: &Tx<'_>, id: &str, request: &RequestedReset) -> Result<Option<Person>> {
    let Some(person) = people::find(tx.db(), &id.into()).await?.filter(Person::has_access) else { return Ok(None) };
    let links = credentials::in_force(tx.db(), &Holder::Account(person.clone()), Purpose::Reset).await?;
    // The link has been used, or the password was changed in another way.
    let has_ended = request.is_issued && links.is_empty();
    let is_stale = tx.now.as_second() - request.at > WORTH_SENDING;
    let has_password = PASSWORDS.get(tx.db(), id).await?.is_some();
    Ok((has_password && !has_ended && !is_stale).then_some(person))
}

/// The job.
pub(crate) async fn send(node: &Node, id: &str) -> Result<()> {
    let Some(mailer) = Mailer::of(&node.settings)? else { return Ok(()) };
    let tx = node.begin_own().await?;
    let Some(request) = REQUESTS.get(tx.db(), id).await? else { return Ok(()) };
    let Some(person) = recipient(&tx, id, &request).await? else {
        REQUESTS.remove(tx.db(), id).await?;
        return tx.commit().await;
    };
    // It is issued anew each time, so that its lifetime starts when it is sent.
    let secret = secrets::reproducible(node, Purpose::Reset, &request.id)?;
    let link = secrets::credential(&tx, &secret, Purpose::Reset, Holder::Account(person.clone()), credential::RESET)?;
    secrets::put_in_force(&tx, &link).await?;
    REQUESTS.put(tx.db(), id, "", &RequestedReset { is_issued: true, ..request.clone() }).await?;
    tx.commit().await?;

    let url = format!("{}/password?secret={secret}", node.settings.public_url());
    let body = vec![phrase!("mail-reset", minutes = credential::RESET.as_mins(), link = url)];
    let letter = Letter { id: &request.id, to: &person.profile, subject: phrase!("mail-reset-subject"), body };
    mail::retry_if_waiting(&mailer.send(letter).await)?;

    let tx = node.begin_own().await?;
    if REQUESTS.get(tx.db(), id).await?.is_some_and(|latest| latest.id == request.id) {
        REQUESTS.remove(tx.db(), id).await?;
    }
    tx.commit().await
}
