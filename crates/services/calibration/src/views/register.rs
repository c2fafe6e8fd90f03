//! The registered certificates, and the ways to find one.

use crate::domain::certificate::{Certificate, Reference};
use crate::messages::decode;
use contracts::ids::{self, CertificateId, Organisation, folded};
use contracts::{self as wire, CertificateWithdrawn, Id};
use phrasebook::phrase;
use platform::{Db, Error, Result, Shelf};

/// Owned by the laboratory.
pub(super) const CERTIFICATES: Shelf<wire::Certificate> = Shelf::view("certificate");
/// The ids of certificates, owned by an [`Index`].
const INDEX: Shelf<Id> = Shelf::view("index");

pub(super) enum Index<'a> {
    Number(&'a Reference),
    /// The certificates that name this one as a standard.
    Standard(&'a Reference),
    Instrument {
        model: &'a str,
        serial: &'a str,
    },
}

impl Index<'_> {
    fn key(&self) -> String {
        match self {
            Self::Number(own) => ids::derived(&["number", &folded(own.laboratory.as_str()), &folded(&own.number)]),
            Self::Standard(named) => {
                ids::derived(&["standard", &folded(named.laboratory.as_str()), &folded(&named.number)])
            }
            Self::Instrument { model, serial } => ids::derived(&["instrument", &folded(model), &folded(serial)]),
        }
    }
}

pub(super) async fn add(db: Db<'_>, registered: &wire::Certificate) -> Result<()> {
    let id = &registered.id;
    CERTIFICATES.put(db, id, &registered.organisation, registered).await?;

    let certificate: Certificate = decode(registered)?;
    let mut keys = vec![Index::Number(&certificate.reference).key()];
    if let Some(serial) = &certificate.serial {
        keys.push(Index::Instrument { model: &certificate.model, serial }.key());
    }
    for standard in &certificate.standards {
        keys.extend(standard.reference().map(|reference| Index::Standard(&reference).key()));
    }
    for key in keys {
        INDEX.put(db, &format!("{id} {key}"), &key, &Id { id: id.clone() }).await?;
    }
    Ok(())
}

pub(super) async fn withdraw(db: Db<'_>, id: &str, withdrawn: &CertificateWithdrawn) -> Result<()> {
    let mut registered = get(db, &id.into()).await?;
    registered.withdrawn = withdrawn.reason.clone();
    registered.withdrawn_phrase = withdrawn.reason_phrase.clone();
    registered.replaced_by = withdrawn.replaced_by.clone();
    CERTIFICATES.put(db, id, &registered.organisation, &registered).await
}

pub(super) async fn find(db: Db<'_>, index: Index<'_>) -> Result<Vec<Certificate>> {
    let mut found = Vec::new();
    for Id { id } in INDEX.owned_by(db, &index.key()).await? {
        found.extend(CERTIFICATES.get(db, &id).await?.as_ref().map(decode::<_, Certificate>).transpose()?);
    }
    Ok(found)
}

fn no_such_certificate() -> Error {
    Error::not_found(phrase!("no-such-certificate"))
}

pub(crate) async fn get(db: Db<'_>, id: &CertificateId) -> Result<wire::Certificate> {
    CERTIFICATES.get(db, id.as_str()).await?.ok_or_else(no_such_certificate)
}

/// To a laboratory, another's certificate does not exist.
pub(crate) async fn of_laboratory(
    db: Db<'_>,
    laboratory: &Organisation,
    id: &CertificateId,
) -> Result<wire::Certificate> {
    let found = get(db, id).await?;
    if found.organisation != laboratory.as_str() {
        return Err(no_such_certificate());
    }
    Ok(found)
}

/// The certificate with this number, or else the last that had it. Capitals and spacing count only between two that
/// differ in nothing else.
pub(crate) async fn numbered(db: Db<'_>, reference: &Reference) -> Result<Option<Certificate>> {
    let all = find(db, Index::Number(reference)).await?;
    Ok(all.into_iter().max_by_key(|found| (found.is_in_force(), found.reference == *reference)))
}

/// The instrument's other certificates that are in force, from any laboratory.
pub(crate) async fn siblings(db: Db<'_>, certificate: &Certificate) -> Result<Vec<Certificate>> {
    let Some(serial) = &certificate.serial else { return Ok(Vec::new()) };
    let mut found = find(db, Index::Instrument { model: &certificate.model, serial }).await?;
    found.retain(|other| other.id != certificate.id && other.is_in_force());
    Ok(found)
}
