//! Sending an invitation by e-mail: at once, and then by a job for as long as the invitation is open.

use super::secrets;
use crate::domain::credential::{Credential, Holder, Purpose};
use crate::domain::delivery::Delivery;
use crate::domain::person::{Profile, Role};
use crate::mail::{self, Letter, Mailer};
use crate::reactions;
use crate::views::{credentials, people};
use contracts::ids::PersonId;
use jiff::{SignedDuration, Timestamp};
use phrasebook::{Phrase, phrase};
use platform::{Node, Result, Tx, sha256};
use presentation::words;

pub(crate) const SEND_INVITATION: &str = "invitation";
/// Longer than an attempt can take.
const AFTER_THE_FIRST_ATTEMPT: SignedDuration = SignedDuration::from_secs(30);

pub(super) fn link(node: &Node, secret: &str) -> String {
    format!("{}/invitation?secret={secret}", node.settings.public_url())
}

/// In case the process stops before [`send_at_once`] is done.
pub(super) fn schedule(tx: &mut Tx<'_>, invitation: &Credential) {
    tx.schedule(SEND_INVITATION, invitation.id.as_str(), tx.now + AFTER_THE_FIRST_ATTEMPT);
}

async fn attempt(node: &Node, invitation: &Credential, invited: &Profile) -> Result<Delivery> {
    if !invitation.serves(Purpose::Invitation, Timestamp::now()) {
        return Ok(Delivery::Failed(phrase!("unsent-expired")));
    }
    let Some(mailer) = Mailer::of(&node.settings)? else {
        return Ok(Delivery::Failed(phrase!("unsent-no-server")));
    };
    let secret = secrets::reproducible(node, Purpose::Invitation, invitation.id.as_str())?;
    if sha256(&secret) != invitation.hash.as_str() {
        return Ok(Delivery::Failed(phrase!("unsent-keys-rotated")));
    }
    let body = vec![phrase!(
        "mail-invitation",
        organisation = invited.organisation.as_str(),
        time = words::time(&contracts::time::write(invitation.expires_at)),
        link = link(node, &secret)
    )];
    let subject = phrase!("mail-invitation-subject");
    Ok(mailer.send(Letter { id: invitation.id.as_str(), to: invited, subject, body }).await)
}

/// Gives false if, meanwhile, the invitation has ended or another attempt has settled it.
async fn record(tx: &Tx<'_>, invitation: &Credential, delivery: &Delivery) -> Result<bool> {
    let present = credentials::with_hash(tx.db(), invitation.hash.as_str()).await?;
    let Some(waiting) = present.filter(Credential::awaits_mail) else { return Ok(false) };
    credentials::keep(tx.db(), &Credential { delivery: Some(delivery.clone()), ..waiting }).await?;
    Ok(true)
}

/// Gives a warning for whoever invites, unless the mail server has taken it.
pub(super) async fn send_at_once(node: &Node, invitation: &Credential, invited: &Profile) -> Result<Option<Phrase>> {
    let delivery = attempt(node, invitation, invited).await?;
    let mut tx = node.begin_own().await?;
    record(&tx, invitation, &delivery).await?;
    let warning = match delivery {
        Delivery::Untried | Delivery::Sent => None,
        Delivery::Failed(cause) => Some(phrase!("warning-mail-failed", cause)),
        Delivery::Waiting(cause) => {
            tx.enqueue(SEND_INVITATION, invitation.id.as_str());
            Some(phrase!("warning-mail-waiting", cause))
        }
    };
    tx.commit().await?;
    Ok(warning)
}

/// To the admin who invited. If that was the operator, or somebody who is no longer an admin, to them all.
async fn report(tx: &mut Tx<'_>, invited: &Profile, by: Option<&PersonId>, cause: &Phrase) -> Result<()> {
    let mut admins = people::in_role(tx.db(), Role::Admin).await?;
    if let Some(inviter) = admins.iter().find(|admin| Some(&admin.id) == by) {
        admins = vec![inviter.clone()];
    }
    let text = phrase!("notice-invitation-unsent", name = invited.name, cause);
    for admin in admins {
        reactions::notify(tx, &admin, text.clone(), "/people").await?;
    }
    Ok(())
}

/// The job. An invitation that has been accepted, replaced or revoked is no longer there to be sent.
pub(crate) async fn send_again(node: &Node, id: &str) -> Result<()> {
    let Some(invitation) = credentials::with_id(node.db(), id).await?.filter(Credential::awaits_mail) else {
        return Ok(());
    };
    let Holder::Invited { profile, by } = &invitation.holder else { return Ok(()) };
    let delivery = attempt(node, &invitation, profile).await?;
    let mut tx = node.begin_own().await?;
    if record(&tx, &invitation, &delivery).await?
        && let Delivery::Failed(cause) = &delivery
    {
        report(&mut tx, profile, by.as_ref(), cause).await?;
    }
    tx.commit().await?;
    mail::retry_if_waiting(&delivery)
}
