//! The authorities under which a certificate's signature is trusted.

use contracts::{Authorities, Authority, Nothing};
use formats::signature;
use platform::{Caller, Db, Error, Node, Result, Shelf};

pub(crate) const AUTHORITIES: Shelf<Authority> = Shelf::view("authority");

pub(crate) async fn trusted(db: Db<'_>) -> Result<Vec<signature::Authority>> {
    let parsed = |stored: Authority| {
        signature::Authority::from_der(&stored.certificate).ok_or_else(|| Error::damaged(stored.name))
    };
    AUTHORITIES.all(db).await?.into_iter().map(parsed).collect()
}

pub(crate) async fn list(node: &Node, _: &Caller, _: Nothing) -> Result<Authorities> {
    Ok(Authorities { items: AUTHORITIES.all(node.db()).await? })
}
