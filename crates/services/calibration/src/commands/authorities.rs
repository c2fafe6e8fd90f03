//! Trusting an authority for the signatures of certificates, and ceasing to.

use crate::messages::source;
use crate::views::authorities::AUTHORITIES;
use contracts::{self as wire, Authorities, Field, Id, NewAuthority, Nothing};
use formats::signature::Authority;
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result};

pub(crate) async fn install(node: &Node, caller: &Caller, new: NewAuthority) -> Result<Authorities> {
    let read = Authority::read(&source(&new.file.unwrap_or_default())).field("file")?;
    let mut tx = node.begin(caller).await?;
    let mut items = Vec::new();
    for one in read {
        let id = platform::sha256(one.der());
        let authority = wire::Authority { id, name: one.name(), root: one.is_root(), certificate: one.der().into() };
        if AUTHORITIES.get(tx.db(), &authority.id).await?.is_none() {
            tx.record(&authority.id, wire::AuthorityInstalled { authority: Some(authority.clone()) }).await?;
        }
        items.push(authority);
    }
    tx.reply(Authorities { items }).await
}

pub(crate) async fn remove(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    AUTHORITIES.get(tx.db(), &id).await?.ok_or_else(|| Error::not_found(phrase!("no-such-authority")))?;
    tx.record(&id, wire::AuthorityRemoved {}).await?;
    tx.reply(Nothing {}).await
}
