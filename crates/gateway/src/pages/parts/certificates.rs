//! Certificates as a laboratory chooses among them.

use crate::pages::prelude::*;
use crate::pages::visit::{LONGEST_PAGE, whole_list};
use contracts::Certificate;

/// Its number and its instrument.
pub(crate) fn name(certificate: &Certificate) -> String {
    let stated = certificate.statement.as_ref();
    stated
        .map(|stated| format!("{} {} {}", stated.id, stated.instrument, stated.serial).trim().into())
        .unwrap_or_default()
}

pub(crate) async fn own_in_force(visit: &Visit) -> Result<Vec<Certificate>> {
    let page = async |cursor| {
        let page = contracts::Page { cursor, limit: LONGEST_PAGE };
        let found = visit.peers().calibration(visit.token()?).list_certificates(page).await?.into_inner();
        Ok((found.items, found.next))
    };
    let mut all = whole_list(page).await?;
    all.retain(|one| one.withdrawn_phrase().is_none() && visit.context.visitor.belongs_to(&one.organisation));
    Ok(all)
}

pub(crate) fn options(certificates: &[Certificate]) -> Options {
    certificates.iter().map(|certificate| (certificate.id.clone(), name(certificate))).collect()
}
