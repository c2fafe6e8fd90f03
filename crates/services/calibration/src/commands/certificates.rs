//! Registering a certificate, replacing it and withdrawing it.

use super::{question, read_in_turn, store_files};
use crate::domain::certificate::Certificate;
use crate::domain::event::{Event, Undermining};
use crate::domain::statement::Submission;
use crate::messages::{decode, statement};
use crate::reactions::DERIVE;
use crate::views::{authorities, corrections, register, traceability};
use contracts::ids::CertificateId;
use contracts::{self as wire, Id, Nothing, Reasoned, present, time};
use platform::{Caller, Node, Result, Tx, new_id};

pub(crate) async fn register(node: &Node, caller: &Caller, new: wire::NewCertificate) -> Result<Id> {
    let new = statement::with_its_file(new)?;
    let submission = Submission::try_from(&new)?;
    let trusted = authorities::trusted(node.db()).await?;
    let (statement, signature) = read_in_turn(move || Ok(submission.read(&trusted, jiff::Timestamp::now())?)).await?;

    let uploads: Vec<wire::File> = new.file.into_iter().chain(new.document).collect();
    let replaces: Option<CertificateId> = present(new.replaces);
    let id = new_id();
    let registered = wire::Certificate {
        id: id.clone(),
        organisation: caller.organisation.clone(),
        statement: Some(statement.try_into()?),
        files: uploads.iter().map(platform::described).collect(),
        restricted: new.restricted,
        signature: Some(signature.into()),
        ..wire::Certificate::default()
    };
    drop(record(node, caller, registered.clone(), replaces.as_ref()).await?);
    store_files(node, caller, &uploads).await?;
    record(node, caller, registered, replaces.as_ref()).await?.reply(Id { id }).await
}

async fn record<'n>(
    node: &'n Node,
    caller: &Caller,
    mut registered: wire::Certificate,
    replaces: Option<&CertificateId>,
) -> Result<Tx<'n>> {
    let mut tx = node.begin(caller).await?;
    registered.registered_at = time::write(tx.now);
    let certificate: Certificate = decode(&registered)?;
    let namesake = register::numbered(tx.db(), &certificate.reference).await?;
    if let Some(known) = namesake.filter(|known| known.reference.laboratory == certificate.reference.laboratory) {
        known.yield_number(replaces)?;
    }
    if let Some(replaced) = replaces {
        let old: Certificate = decode(&register::of_laboratory(tx.db(), &caller.works_for(), replaced).await?)?;
        take_out_of_force(&mut tx, &old, old.replace_by(&certificate)?).await?;
    }
    derive_drift_again(&mut tx, &certificate).await?;
    tx.record(certificate.id.as_str(), wire::CertificateRegistered { certificate: Some(registered) }).await?;
    Ok(tx)
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    let certificate: Certificate = decode(&register::of_laboratory(tx.db(), &caller.works_for(), &id.into()).await?)?;
    take_out_of_force(&mut tx, &certificate, certificate.withdraw(reason)?).await?;
    tx.reply(Nothing {}).await
}

async fn take_out_of_force(tx: &mut Tx<'_>, certificate: &Certificate, decided: Undermining) -> Result<()> {
    let resting_on_it = traceability::resting_on(tx.db(), certificate).await?;
    let cases = question(tx, resting_on_it, &decided.cause).await?;
    if let Event::CertificateReplaced { .. } = decided.event {
        for case in cases {
            tx.enqueue(DERIVE, case.as_str());
        }
    }
    derive_drift_again(tx, certificate).await?;
    tx.record(certificate.id.as_str(), decided.event).await
}

/// A certificate that comes or goes changes the drift for the cases that use another of the same instrument.
async fn derive_drift_again(tx: &mut Tx<'_>, changed: &Certificate) -> Result<()> {
    for sibling in register::siblings(tx.db(), changed).await? {
        for case in corrections::cases_using(tx.db(), &sibling.id).await? {
            tx.enqueue(DERIVE, case.as_str());
        }
    }
    Ok(())
}
