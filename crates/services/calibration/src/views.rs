use crate::domain::{certificate, correction};
use crate::traceability;
use contracts::{
    CaseIds, Certificate, Certificates, Comparison, Comparisons, Correction, Envelope, Event, FileId, Id, Page, Role,
    Traced,
};
use platform::{Caller, Db, Download, Error, Node, Order, Result, Shelf, Tx, derived_id};

/// These two are owned by the laboratory.
pub(crate) const CERTIFICATES: Shelf<Certificate> = Shelf::view("certificate");
pub(crate) const COMPARISONS: Shelf<Comparison> = Shelf::view("comparison");
/// By case.
pub(crate) const CORRECTIONS: Shelf<Correction> = Shelf::view("correction");
/// The ids of cases, owned by the certificate that they use.
const USES: Shelf<Id> = Shelf::view("use");
/// The ids of certificates, owned by an [`Index`].
const INDEX: Shelf<Id> = Shelf::view("index");

pub(crate) enum Index<'a> {
    /// A laboratory and its number for the certificate.
    Number(&'a str, &'a str),
    /// The same, of a standard that the certificate names.
    Standard(&'a str, &'a str),
    /// A model and a serial number.
    Instrument(&'a str, &'a str),
}

impl Index<'_> {
    fn key(&self) -> String {
        match *self {
            Self::Number(laboratory, number) => derived_id(&["number", laboratory, number]),
            Self::Standard(laboratory, number) => derived_id(&["standard", laboratory, number]),
            Self::Instrument(model, serial) => {
                derived_id(&["instrument", &model.to_lowercase(), &serial.to_lowercase()])
            }
        }
    }
}

pub(crate) async fn find(db: Db<'_>, index: Index<'_>) -> Result<Vec<Certificate>> {
    let mut found = Vec::new();
    for Id { id } in INDEX.owned_by(db, &index.key()).await? {
        found.extend(CERTIFICATES.get(db, &id).await?);
    }
    Ok(found)
}

pub(crate) async fn cases_using(db: Db<'_>, certificate: &str) -> Result<Vec<String>> {
    Ok(USES.owned_by(db, certificate).await?.into_iter().map(|case| case.id).collect())
}

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    let db = tx.db();
    for event in events {
        let id = &event.stream;
        match &event.event {
            Some(Event::CertificateRegistered(_) | Event::CertificateWithdrawn(_)) => {
                let mut found = CERTIFICATES.get(db, id).await?.unwrap_or_default();
                certificate::apply(&mut found, event);
                CERTIFICATES.put(db, id, &found.organisation, &found).await?;
                let (own, stated) = (&found.organisation, certificate::statement(&found));
                let mut keys = vec![
                    Index::Number(own, &stated.id).key(),
                    Index::Instrument(&stated.instrument, &stated.serial).key(),
                ];
                keys.extend(stated.standards.iter().map(|s| {
                    Index::Standard(if s.laboratory.is_empty() { own } else { &s.laboratory }, &s.certificate).key()
                }));
                for key in keys {
                    INDEX.put(db, &format!("{id} {key}"), &key, &Id { id: id.clone() }).await?;
                }
            }
            Some(Event::CorrectionDerived(_) | Event::CalibrationQuestioned(_)) => {
                let mut found = CORRECTIONS.get(db, id).await?.unwrap_or_default();
                correction::apply(&mut found, event);
                CORRECTIONS.put(db, id, "", &found).await?;
                USES.put(db, id, correction::certificate(&found).map_or("", |used| &used.id), &Id { id: id.clone() })
                    .await?;
            }
            Some(Event::ComparisonRegistered(contracts::ComparisonRegistered { comparison: Some(comparison) })) => {
                COMPARISONS.put(db, id, &comparison.organisation, comparison).await?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// Whose certificates and comparisons the caller sees: `None` for everybody's.
fn scope(caller: &Caller) -> Option<&str> {
    (!caller.is(Role::Rapporteur)).then_some(&caller.organisation)
}

pub(crate) async fn of_laboratory(db: Db<'_>, laboratory: Option<&str>, id: &str) -> Result<Certificate> {
    let found = CERTIFICATES.get(db, id).await?.filter(|found| laboratory.is_none_or(|own| own == found.organisation));
    found.ok_or_else(|| Error::not_found("certificate"))
}

pub(crate) async fn certificates(node: &Node, caller: &Caller, page: Page) -> Result<Certificates> {
    let found = CERTIFICATES.page(node.db(), scope(caller), Order::NewestFirst, &page.cursor, page.limit).await?;
    Ok(Certificates { items: found.items, next: found.next })
}

pub(crate) async fn certificate(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Traced> {
    let found = of_laboratory(node.db(), scope(caller), &id).await?;
    Ok(Traced { figures: vec![certificate::curve(&found)?], ..traceability::trace(node.db(), found).await? })
}

pub(crate) async fn comparisons(node: &Node, caller: &Caller, page: Page) -> Result<Comparisons> {
    let found = COMPARISONS
        .page(node.db(), scope(caller), Order::NewestFirst, &page.cursor, page.limit.map(|limit| limit.min(50)))
        .await?;
    Ok(Comparisons { items: found.items, next: found.next })
}

/// The correction is as it was derived. The chain and the comparisons beside it are as they are now.
pub(crate) async fn correction(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Correction> {
    if !caller.is(Role::Service) {
        node.case(&caller.token, &id).await?;
    }
    let mut found = CORRECTIONS.get(node.db(), &id).await?.unwrap_or_default();
    if let Some(Traced { certificate: Some(used), figures, .. }) = found.traced.take() {
        found.traced = Some(Traced {
            figures,
            ..traceability::trace(node.db(), of_laboratory(node.db(), None, &used.id).await?).await?
        });
    }
    Ok(found)
}

pub(crate) async fn corrected(node: &Node, _: &Caller, CaseIds { ids }: CaseIds) -> Result<CaseIds> {
    Ok(CaseIds { ids: CORRECTIONS.get_all(node.db(), &ids).await?.into_keys().collect() })
}

pub(crate) async fn download(node: &Node, caller: &Caller, FileId { id, sha256 }: FileId) -> Result<Download> {
    let found = correction(node, caller, Id { id }).await?;
    let file = correction::certificate(&found).and_then(|used| used.files.iter().find(|file| file.sha256 == sha256));
    node.files.download(&sha256, &file.ok_or_else(|| Error::not_found("file"))?.name).await
}
