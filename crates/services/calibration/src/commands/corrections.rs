//! Applying a certificate to a case, and taking it off again.

use crate::domain::case::CaseCalibration;
use crate::domain::certificate::Certificate;
use crate::messages::correction::{proceedings, with_certificate};
use crate::messages::decode;
use crate::reactions::{self, DERIVE};
use crate::views::register;
use contracts::{Application, Correction, CorrectionDerived, Id, Nothing};
use platform::{Caller, Node, Result};

/// Seeing a case in another role is not enough: the laboratory must have been asked in.
pub(crate) async fn apply(node: &Node, caller: &Caller, application: Application) -> Result<Correction> {
    let Application { id, certificate_id } = application;
    let case = node.case(&caller.token, &id).await?;
    proceedings(&case, node.parties(&id).await?).admit_a_certificate_of(&caller.works_for())?;

    let mut tx = node.begin(caller).await?;
    let used = register::of_laboratory(tx.db(), &caller.works_for(), &certificate_id.into()).await?;
    decode::<_, Certificate>(&used)?.usable()?;
    let (correction, traced) = reactions::derive(tx.db(), &case, used).await?;
    let correction = with_certificate(correction, traced);
    tx.record(&id, CorrectionDerived { correction: Some(correction.clone()) }).await?;
    // The claim may have been amended since it was read above.
    tx.enqueue(DERIVE, &id);
    tx.reply(correction).await
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let case = node.case(&caller.token, &id).await?;
    let progress = proceedings(&case, node.parties(&id).await?).progress;
    let mut tx = node.begin(caller).await?;
    let calibration: CaseCalibration = tx.load(&id).await?;
    tx.record(&id, calibration.take_back(&caller.into(), progress)?).await?;
    tx.reply(Nothing {}).await
}
