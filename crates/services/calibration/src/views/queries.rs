//! What callers can ask for.

use super::corrections::CORRECTIONS;
use super::register::{self, CERTIFICATES};
use super::reliance;
use super::traceability::traced;
use crate::domain;
use crate::messages::certificate::without_reason;
use crate::messages::correction::certificate_of;
use crate::messages::decode;
use contracts::ids::Organisation;
use contracts::{CaseIds, Certificate, Certificates, Comparisons, Correction, FileId, Id, Page, Role, Traced};
use metrology::certificate::State;
use phrasebook::phrase;
use platform::{Caller, Download, Error, Node, Order, Result};
use std::collections::BTreeSet;

/// Whose certificates and comparisons the caller sees: `None` for everybody's.
fn scope(caller: &Caller) -> Option<&str> {
    (!caller.is(Role::Rapporteur)).then_some(&caller.organisation)
}

pub(crate) async fn certificates(node: &Node, caller: &Caller, page: Page) -> Result<Certificates> {
    let found = CERTIFICATES.page(node.db(), scope(caller), Order::NewestFirst, &page.cursor, page.limit).await?;
    Ok(Certificates { items: found.items, next: found.next })
}

async fn visible(node: &Node, caller: &Caller, id: String) -> Result<Certificate> {
    match scope(caller) {
        Some(laboratory) => register::of_laboratory(node.db(), &laboratory.into(), &id.into()).await,
        None => register::get(node.db(), &id.into()).await,
    }
}

pub(crate) async fn certificate(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Traced> {
    let found = visible(node, caller, id).await?;
    let mut uses = reliance::directly_on(node.db(), &found.id).await?;
    uses.retain(|reliance| scope(caller).is_none_or(|laboratory| laboratory == reliance.laboratory));
    let case_ids = BTreeSet::from_iter(uses.into_iter().map(|reliance| reliance.case));
    let certificate: domain::certificate::Certificate = decode(&found)?;
    let curve = figures::calibration::certificate(&certificate.stated, State::AsLeft, None);
    Ok(Traced { case_ids: Vec::from_iter(case_ids), ..traced(node.db(), found, vec![curve.into()]).await? })
}

async fn file_of(node: &Node, certificate: Option<&Certificate>, sha256: &str) -> Result<Download> {
    let file = certificate.and_then(|certificate| certificate.files.iter().find(|file| file.sha256 == sha256));
    node.files.download(sha256, &file.ok_or_else(|| Error::not_found(phrase!("no-such-file")))?.name).await
}

pub(crate) async fn download_registered(
    node: &Node,
    caller: &Caller,
    FileId { id, sha256 }: FileId,
) -> Result<Download> {
    file_of(node, Some(&visible(node, caller, id).await?), &sha256).await
}

pub(crate) async fn comparisons(node: &Node, caller: &Caller, page: Page) -> Result<Comparisons> {
    super::comparisons::page(node.db(), scope(caller).map(Organisation::from).as_ref(), page).await
}

/// The correction is as it was derived. The chain and the comparisons beside it are as they are now.
pub(crate) async fn correction(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Correction> {
    if !caller.is(Role::Service) {
        node.case(&caller.token, &id).await?;
    }
    let mut found = CORRECTIONS.get(node.db(), &id).await?.unwrap_or_default();
    if let Some(Traced { certificate: Some(then), figures, .. }) = found.traced.take() {
        let now = register::get(node.db(), &then.id.into()).await?;
        found.traced = Some(traced(node.db(), without_reason(now), figures).await?);
    }
    Ok(found)
}

pub(crate) async fn corrected(node: &Node, _: &Caller, CaseIds { ids }: CaseIds) -> Result<CaseIds> {
    Ok(CaseIds { ids: CORRECTIONS.get_all(node.db(), &ids).await?.into_keys().collect() })
}

pub(crate) async fn download(node: &Node, caller: &Caller, FileId { id, sha256 }: FileId) -> Result<Download> {
    let found = correction(node, caller, Id { id }).await?;
    file_of(node, certificate_of(&found), &sha256).await
}
