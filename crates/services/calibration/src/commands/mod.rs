//! Load, decide, append.

pub(crate) mod comparisons;

use crate::domain::certificate::{Certificate, Withdrawal, allow_replacement};
use crate::domain::correction::Present;
use crate::domain::statement;
use crate::messages::stated;
use crate::reactions::{self, DERIVE};
use crate::views::authorities::{self, AUTHORITIES};
use crate::views::reliance::Reliance;
use crate::views::{corrections, register, traceability};
use contracts::ids::{CertificateId, EventId};
use contracts::{self as wire, Field, Id, Nothing, Reasoned, Role, present, time};
use formats::Source;
use formats::signature::Authority;
use platform::{Caller, Error, Node, Result, Tx, new_id};
use std::collections::{BTreeMap, BTreeSet};
use tokio::sync::Mutex;

/// A file takes up to forty times its size while it is parsed, so one is read at a time.
async fn read_in_turn<T: Send + 'static>(read: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    static TURN: Mutex<()> = Mutex::const_new(());
    let turn = TURN.lock().await;
    platform::compute(move || {
        let _turn = turn;
        read()
    })
    .await
}

/// Files are stored between a rehearsal of their registration and the real one. One that is refused then leaves none
/// behind, and no other writer waits for the store.
async fn store_files(node: &Node, caller: &Caller, files: &[wire::File]) -> Result<()> {
    node.first_reply::<Id>(caller, |_| true).await?;
    for file in files {
        node.files.store_whole(file).await?;
    }
    Ok(())
}

pub(crate) async fn register(node: &Node, caller: &Caller, new: wire::NewCertificate) -> Result<Id> {
    let new = statement::with_its_file(new)?;
    let request = new.clone();
    let trusted = authorities::trusted(node.db()).await?;
    let (statement, signature) =
        read_in_turn(move || Ok(statement::read(request, &trusted, jiff::Timestamp::now())?)).await?;
    let uploads: Vec<wire::File> = new.file.into_iter().chain(new.document).collect();
    let files = uploads.iter().map(platform::described).collect();
    let replaces: Option<CertificateId> = present(new.replaces);

    let id = new_id();
    let registered = wire::Certificate {
        id: id.clone(),
        organisation: caller.organisation.clone(),
        statement: Some(statement),
        files,
        restricted: new.restricted,
        signature: Some(signature),
        ..wire::Certificate::default()
    };
    drop(record_certificate(node, caller, registered.clone(), replaces.as_ref()).await?);
    store_files(node, caller, &uploads).await?;
    record_certificate(node, caller, registered, replaces.as_ref()).await?.reply(Id { id }).await
}

async fn record_certificate<'n>(
    node: &'n Node,
    caller: &Caller,
    mut registered: wire::Certificate,
    replaces: Option<&CertificateId>,
) -> Result<Tx<'n>> {
    let mut tx = node.begin(caller).await?;
    registered.registered_at = time::write(tx.now);
    let certificate = Certificate::from(&registered);
    let namesake = register::numbered(tx.db(), &certificate.reference).await?;
    if let Some(known) = namesake.filter(|known| known.reference.laboratory == certificate.reference.laboratory) {
        known.yield_number(replaces)?;
    }
    if let Some(replaced) = replaces {
        let old = register::of_laboratory(tx.db(), &caller.works_for(), replaced).await?;
        allow_replacement(stated(&old)?.quantity, stated(&registered)?.quantity)?;
        let reason = format!("Replaced by certificate {}.", certificate.reference.number);
        let withdrawal = Withdrawal { reason, replaced_by: Some(certificate.id.clone()) };
        take_out_of_force(&mut tx, caller, replaced, withdrawal).await?;
    }
    derive_drift_again(&mut tx, &certificate).await?;
    tx.record(certificate.id.as_str(), wire::CertificateRegistered { certificate: Some(registered) }).await?;
    Ok(tx)
}

/// A certificate that comes or goes changes the drift for the cases that use another of the same instrument.
async fn derive_drift_again(tx: &mut Tx<'_>, changed: &Certificate) -> Result<()> {
    for sibling in register::siblings(tx.db(), changed).await? {
        for case in corrections::cases_using(tx.db(), &sibling.id.into()).await? {
            tx.enqueue(DERIVE, case.as_str());
        }
    }
    Ok(())
}

/// Tells each case which of its corrections are in doubt. Gives the cases.
async fn question(tx: &mut Tx<'_>, reliances: Vec<Reliance>, cause: &str) -> Result<Vec<String>> {
    let mut by_case = BTreeMap::<String, BTreeSet<EventId>>::new();
    for reliance in reliances {
        by_case.entry(reliance.case).or_default().insert(reliance.correction.into());
    }
    for (case, corrections) in &by_case {
        let present: Present = tx.load(case).await?;
        tx.record(case, present.question(corrections.iter().cloned().collect(), cause.into())).await?;
    }
    Ok(by_case.into_keys().collect())
}

async fn take_out_of_force(tx: &mut Tx<'_>, caller: &Caller, id: &CertificateId, withdrawal: Withdrawal) -> Result<()> {
    let certificate = Certificate::from(&register::of_laboratory(tx.db(), &caller.works_for(), id).await?);
    certificate.usable()?;
    let resting_on_it = traceability::resting_on(tx.db(), &certificate).await?;
    for case in question(tx, resting_on_it, &certificate.doubt(&withdrawal)).await? {
        if withdrawal.replaced_by.is_some() {
            tx.enqueue(DERIVE, case.as_str());
        }
    }
    derive_drift_again(tx, &certificate).await?;
    tx.record(id.as_str(), withdrawal).await
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    take_out_of_force(&mut tx, caller, &id.into(), Withdrawal { reason, replaced_by: None }).await?;
    tx.reply(Nothing {}).await
}

/// Seeing a case in another role is not enough: the laboratory must have been asked in.
pub(crate) async fn apply(node: &Node, caller: &Caller, application: wire::Application) -> Result<wire::Correction> {
    let wire::Application { id, certificate_id } = application;
    let case = node.case(&caller.token, &id).await?;
    let parties = node.parties(&id).await?;
    if !parties.laboratories.contains(&caller.organisation) {
        return Err(Error::forbidden("the committee has not asked your laboratory for a calibration"));
    }
    // After a verdict it is new evidence, on which the rapporteur may reopen the case.
    if case.withdrawn || (parties.closed && !parties.decided) {
        return Err(Error::conflict("the case has been withdrawn or declined"));
    }
    let mut tx = node.begin(caller).await?;
    let used = register::of_laboratory(tx.db(), &caller.works_for(), &certificate_id.into()).await?;
    Certificate::from(&used).usable()?;
    let correction = reactions::derive(tx.db(), &case, used).await?;
    tx.record(&id, wire::CorrectionDerived { correction: Some(correction.clone()) }).await?;
    // The claim may have been amended since it was read above.
    tx.enqueue(DERIVE, &id);
    tx.reply(correction).await
}

pub(crate) async fn withdraw_correction(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let case = node.case(&caller.token, &id).await?;
    if case.withdrawn || node.parties(&id).await?.closed {
        return Err(Error::conflict("the case is closed, and keeps its calibration"));
    }
    let mut tx = node.begin(caller).await?;
    let correction = corrections::CORRECTIONS.get(tx.db(), &id).await?.unwrap_or_default();
    let used =
        corrections::certificate_of(&correction).ok_or_else(|| Error::conflict("the case has no calibration"))?;
    if !caller.is(Role::Rapporteur) && used.organisation != caller.organisation {
        return Err(Error::forbidden("the certificate is another laboratory's"));
    }
    tx.record(&id, wire::CorrectionWithdrawn { reason: "it was taken back".into(), ..Default::default() }).await?;
    tx.reply(Nothing {}).await
}

pub(crate) async fn install_authority(
    node: &Node,
    caller: &Caller,
    new: wire::NewAuthority,
) -> Result<wire::Authorities> {
    let file = new.file.unwrap_or_default();
    let read = Authority::read(&Source::memory(&file.name, file.content)).field("file")?;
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
    tx.reply(wire::Authorities { items }).await
}

pub(crate) async fn remove_authority(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    AUTHORITIES.get(tx.db(), &id).await?.ok_or_else(|| Error::not_found("authority"))?;
    tx.record(&id, wire::AuthorityRemoved {}).await?;
    tx.reply(Nothing {}).await
}
