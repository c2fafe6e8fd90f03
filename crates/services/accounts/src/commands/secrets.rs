//! Issuing secrets, and using them up.

use crate::domain::credential::{Credential, Holder, Purpose};
use crate::domain::person::Person;
use crate::views::{credentials, people};
use contracts::{Nothing, Secret, time};
use jiff::SignedDuration;
use phrasebook::phrase;
use platform::keys::{Audience, Claims};
use platform::{Caller, Error, Node, Result, Tx, new_id, new_secret, sha256};
use std::time::Duration;

/// The secret of a link that goes by e-mail. A later attempt to send it needs it again, and it must not be stored. So
/// it follows from `id` and from the key that signs tokens, by way of a token that was never valid.
pub(super) fn reproducible(node: &Node, purpose: Purpose, id: &str) -> Result<String> {
    let expired = Claims { exp: 0, ..Claims::new(Audience::Accounts, id, purpose.prefix(), [], Duration::ZERO) };
    Ok(format!("{}{}", purpose.prefix(), sha256(node.keys.issue(&expired)?)))
}

pub(super) fn credential(
    tx: &Tx,
    secret: &str,
    purpose: Purpose,
    holder: Holder,
    lifetime: SignedDuration,
) -> Result<Credential> {
    let expires_at = tx.now.checked_add(lifetime).map_err(Error::internal)?;
    Ok(Credential {
        id: new_id().into(),
        hash: sha256(secret).into(),
        purpose,
        name: None,
        expires_at,
        holder,
        delivery: None,
    })
}

async fn end_those(tx: &Tx<'_>, holder: &Holder, is_ended: impl Fn(&Credential) -> bool) -> Result<()> {
    for credential in credentials::held_by(tx.db(), holder).await? {
        if is_ended(&credential) {
            credentials::remove(tx.db(), &credential).await?;
        }
    }
    Ok(())
}

pub(super) async fn issue(
    tx: &Tx<'_>,
    purpose: Purpose,
    holder: Holder,
    name: Option<String>,
    lifetime: SignedDuration,
) -> Result<Secret> {
    issue_as(tx, &new_secret(), purpose, holder, name, lifetime).await
}

/// `random` follows the purpose's prefix in the secret.
pub(super) async fn issue_as(
    tx: &Tx<'_>,
    random: &str,
    purpose: Purpose,
    holder: Holder,
    name: Option<String>,
    lifetime: SignedDuration,
) -> Result<Secret> {
    let secret = format!("{}{random}", purpose.prefix());
    let issued = Credential { name, ..credential(tx, &secret, purpose, holder, lifetime)? };
    put_in_force(tx, &issued).await?;
    Ok(shown(&issued, secret))
}

/// And ends those that give way to it.
pub(super) async fn put_in_force(tx: &Tx<'_>, new: &Credential) -> Result<()> {
    let now = tx.now;
    end_those(tx, &new.holder, |old| old.gives_way_to(new.purpose, now)).await?;
    credentials::keep(tx.db(), new).await
}

pub(super) fn shown(issued: &Credential, secret: String) -> Secret {
    Secret { id: issued.id.to_string(), secret, expires_at: time::write(issued.expires_at), ..Secret::default() }
}

/// Commits, with a receipt that lacks the secret.
pub(super) async fn reply(tx: Tx<'_>, issued: Secret) -> Result<Secret> {
    tx.reply(Secret { secret: String::new(), link: String::new(), ..issued.clone() }).await?;
    Ok(issued)
}

/// What [`reply`] gave to the same request before.
pub(super) async fn repeated(node: &Node, tx: &Tx<'_>, caller: &Caller, purpose: Purpose) -> Result<Option<Secret>> {
    let Some(first) = node.first_reply::<Secret>(caller, |_| true).await? else { return Ok(None) };
    let secret = match purpose {
        Purpose::Invitation => reproducible(node, purpose, &first.id)?,
        _ => format!("{}{}", purpose.prefix(), node.secret_for(caller)?),
    };
    if credentials::find(tx.db(), &secret, &[purpose]).await?.is_none() {
        let warning_phrase = Some(phrase!("warning-secret-shown-once"));
        return Ok(Some(Secret { warning_phrase, ..first }));
    }
    Ok(Some(Secret { secret, ..first }))
}

/// Uses a secret up.
pub(super) async fn redeem(tx: &Tx<'_>, secret: &str, purpose: Purpose) -> Result<Option<Credential>> {
    let Some(credential) = credentials::find(tx.db(), secret, &[purpose]).await? else { return Ok(None) };
    credentials::remove(tx.db(), &credential).await?;
    Ok(Some(credential))
}

pub(super) async fn end_all(tx: &Tx<'_>, holder: &Holder) -> Result<()> {
    end_those(tx, holder, |_| true).await
}

/// And the links that would open another, or set a password.
pub(super) async fn end_other_sessions(tx: &Tx<'_>, caller: &Caller, person: &Person) -> Result<()> {
    let is_another = |one: &Credential| {
        matches!(one.purpose, Purpose::Session | Purpose::Link | Purpose::Reset) && one.id.as_str() != caller.session
    };
    end_those(tx, &Holder::Account(person.clone()), is_another).await
}

/// `None` if the caller has no such one.
pub(super) async fn end_own(node: &Node, caller: &Caller, purpose: Purpose, id: &str) -> Result<Option<Nothing>> {
    let holder = Holder::Account(people::account_of(node, caller).await?);
    let tx = node.begin(caller).await?;
    let own = credentials::in_force(tx.db(), &holder, purpose).await?;
    let Some(credential) = own.iter().find(|one| one.id.as_str() == id) else { return Ok(None) };
    credentials::remove(tx.db(), credential).await?;
    tx.reply(Nothing {}).await.map(Some)
}
