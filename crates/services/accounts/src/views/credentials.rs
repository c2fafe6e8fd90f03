//! The credentials that have been issued.

use super::people;
use crate::domain::credential::{Credential, Holder, Purpose, SESSION, SignInMethod};
use crate::messages::{self, StoredCredential};
use contracts::{Invitation, Invitations, Nothing, Session, Sessions, Token, Tokens, time};
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};
use platform::{Caller, Db, Error, Node, Result, Shelf, sha256};

/// By their hash, and owned by the key of their holder.
const CREDENTIALS: Shelf<StoredCredential> = Shelf::private("credential");

fn typed(stored: StoredCredential) -> Result<Credential> {
    stored.try_into().map_err(Error::damaged)
}

pub(crate) async fn keep(db: Db<'_>, credential: &Credential) -> Result<()> {
    CREDENTIALS.put(db, credential.hash.as_str(), &credential.holder.key(), &credential.clone().into()).await
}

pub(crate) async fn remove(db: Db<'_>, credential: &Credential) -> Result<()> {
    CREDENTIALS.remove(db, credential.hash.as_str()).await
}

/// Even if it has expired.
pub(crate) async fn with_hash(db: Db<'_>, hash: &str) -> Result<Option<Credential>> {
    CREDENTIALS.get(db, hash).await?.map(typed).transpose()
}

async fn all(db: Db<'_>) -> Result<Vec<Credential>> {
    CREDENTIALS.all(db).await?.into_iter().map(typed).collect()
}

/// Even if it has expired.
pub(crate) async fn with_id(db: Db<'_>, id: &str) -> Result<Option<Credential>> {
    Ok(all(db).await?.into_iter().find(|credential| credential.id.as_str() == id))
}

/// If it is good for one of `purposes` now.
pub(crate) async fn find(db: Db<'_>, secret: &str, purposes: &[Purpose]) -> Result<Option<Credential>> {
    let found = with_hash(db, &sha256(secret)).await?;
    Ok(found.filter(|found| purposes.iter().any(|&purpose| found.serves(purpose, Timestamp::now()))))
}

pub(crate) async fn held_by(db: Db<'_>, holder: &Holder) -> Result<Vec<Credential>> {
    CREDENTIALS.owned_by(db, &holder.key()).await?.into_iter().map(typed).collect()
}

/// Oldest first.
pub(crate) async fn in_force(db: Db<'_>, holder: &Holder, purpose: Purpose) -> Result<Vec<Credential>> {
    let mut held = held_by(db, holder).await?;
    held.retain(|credential| credential.serves(purpose, Timestamp::now()));
    held.sort_by(|a, b| a.id.cmp(&b.id));
    Ok(held)
}

/// Those that can still be accepted, oldest first.
pub(crate) async fn invitations(db: Db<'_>) -> Result<Vec<Credential>> {
    let mut all = all(db).await?;
    all.retain(|credential| credential.serves(Purpose::Invitation, Timestamp::now()));
    all.sort_by(|a, b| a.id.cmp(&b.id));
    Ok(all)
}

pub(crate) async fn list_invitations(node: &Node, _: &Caller, _: Nothing) -> Result<Invitations> {
    let mut items = Vec::new();
    for Credential { id, expires_at, holder, delivery, .. } in invitations(node.db()).await? {
        if let Holder::Invited { profile, .. } = holder {
            let (mail, mail_fault_phrase) = messages::mail_fields(delivery);
            items.push(Invitation {
                id: id.into(),
                person: Some(profile.into()),
                expires_at: time::write(expires_at),
                mail,
                mail_fault_phrase,
                ..Invitation::default()
            });
        }
    }
    Ok(Invitations { items })
}

pub(crate) async fn list_tokens(node: &Node, caller: &Caller, _: Nothing) -> Result<Tokens> {
    let holder = Holder::Account(people::account_of(node, caller).await?);
    Ok(Tokens { items: in_force(node.db(), &holder, Purpose::Token).await?.iter().map(Token::from).collect() })
}

fn opened_with(method: SignInMethod) -> Phrase {
    match method {
        SignInMethod::Password => phrase!("session-by-password"),
        SignInMethod::Link => phrase!("session-by-link"),
        SignInMethod::Provider(name) => Phrase::verbatim(name),
    }
}

pub(crate) async fn list_sessions(node: &Node, caller: &Caller, _: Nothing) -> Result<Sessions> {
    let holder = Holder::Account(people::account_of(node, caller).await?);
    let session = |credential: Credential| Session {
        current: credential.id.as_str() == caller.session,
        id: credential.id.into(),
        started_at: time::write(credential.expires_at - SESSION),
        expires_at: time::write(credential.expires_at),
        means_phrase: credential.name.map(|name| opened_with(name.into())),
        ..Session::default()
    };
    Ok(Sessions { items: in_force(node.db(), &holder, Purpose::Session).await?.into_iter().map(session).collect() })
}
