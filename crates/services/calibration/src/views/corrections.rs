//! Each case's correction, and the certificate that it uses.

use crate::messages::correction::certificate_of;
use contracts::ids::{CaseId, CertificateId};
use contracts::{Correction, Envelope, Id};
use platform::{Db, Result, Shelf};

/// By case.
pub(crate) const CORRECTIONS: Shelf<Correction> = Shelf::view("correction");
/// The ids of cases, owned by the certificate that they use.
const USES: Shelf<Id> = Shelf::view("use");

/// As `envelope` has made it.
pub(super) async fn keep(db: Db<'_>, envelope: &Envelope, mut correction: Correction) -> Result<()> {
    let case = &envelope.stream;
    correction.event = envelope.id.clone();
    CORRECTIONS.put(db, case, "", &correction).await?;
    let used = certificate_of(&correction).map_or("", |used| &used.id);
    USES.put(db, case, used, &Id { id: case.clone() }).await
}

pub(crate) async fn cases_using(db: Db<'_>, certificate: &CertificateId) -> Result<Vec<CaseId>> {
    Ok(USES.owned_by(db, certificate.as_str()).await?.into_iter().map(|case| case.id.into()).collect())
}
