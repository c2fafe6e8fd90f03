use crate::domain::{certificate, comparison, correction};
use crate::reactions::DERIVE;
use crate::{traceability, views};
use contracts::*;
use platform::{Caller, Error, Node, Result, Tx};

pub(crate) async fn register(node: &Node, caller: &Caller, new: NewCertificate) -> Result<Id> {
    let request = new.clone();
    let statement = platform::compute(move || certificate::read(request)).await?;
    let mut files = Vec::new();
    for file in new.file.iter().chain(&new.document) {
        files.push(node.files.store_whole(file).await?);
    }
    let (id, mut tx) = (platform::new_id(), node.begin(caller).await?);
    let same_number = traceability::numbered(tx.db(), &caller.organisation, &statement.id).await?;
    if same_number.is_some_and(|known| known.withdrawn.is_empty() && known.id != new.replaces) {
        return Err(Error::conflict(format!(
            "certificate {} is already registered; register this one as its replacement",
            statement.id
        )));
    }
    if !new.replaces.is_empty() {
        let withdrawal = CertificateWithdrawn {
            reason: format!("Replaced by certificate {}.", statement.id),
            replaced_by: id.clone(),
        };
        take_out_of_force(&mut tx, caller, &new.replaces, withdrawal).await?;
    }
    let (organisation, registered_at) = (caller.organisation.clone(), platform::stamp(tx.now));
    let registered = Certificate {
        id: id.clone(),
        organisation,
        registered_at,
        statement: Some(statement),
        files,
        restricted: new.restricted,
        ..Certificate::default()
    };
    derive_drift_again(&mut tx, &registered).await?;
    tx.append(&id, 0, [CertificateRegistered { certificate: Some(registered) }.into()]);
    tx.reply(Id { id }).await
}

/// A certificate that comes or goes changes the drift for the cases that use another of the same instrument.
async fn derive_drift_again(tx: &mut Tx<'_>, changed: &Certificate) -> Result<()> {
    for sibling in traceability::siblings(tx.db(), changed).await? {
        views::cases_using(tx.db(), &sibling.id).await?.iter().for_each(|case| tx.enqueue(DERIVE, case));
    }
    Ok(())
}

async fn take_out_of_force(tx: &mut Tx<'_>, caller: &Caller, id: &str, withdrawal: CertificateWithdrawn) -> Result<()> {
    let found = views::of_laboratory(tx.db(), Some(&caller.organisation), id).await?;
    certificate::in_force(&found)?;
    let (number, replaced) = (certificate::statement(&found).id, !withdrawal.replaced_by.is_empty());
    // The laboratory's own words stay out of this: it is shown on a published record.
    let cause = format!(
        "The calibration rests on certificate {number}, which its laboratory has {}.",
        if replaced { "replaced" } else { "withdrawn" }
    );
    for case in traceability::cases_resting_on(tx.db(), id).await? {
        tx.record(&case, CalibrationQuestioned { cause: cause.clone() }).await?;
        if replaced {
            tx.enqueue(DERIVE, &case);
        }
    }
    derive_drift_again(tx, &found).await?;
    tx.record(id, withdrawal).await
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    take_out_of_force(&mut tx, caller, &id, CertificateWithdrawn { reason, replaced_by: String::new() }).await?;
    tx.reply(Nothing {}).await
}

pub(crate) async fn derived(tx: &Tx<'_>, case: &Case, used: Certificate) -> Result<Correction> {
    let siblings = traceability::siblings(tx.db(), &used).await?;
    correction::derive(case, traceability::trace(tx.db(), used).await?, &siblings)
}

/// Seeing a case in another role is not enough: the laboratory must have been asked in.
pub(crate) async fn apply(
    node: &Node,
    caller: &Caller,
    Application { id, certificate_id }: Application,
) -> Result<Correction> {
    let case = node.case(&caller.token, &id).await?;
    let parties = node.peers.committee(&node.token()).get_parties(Id { id: id.clone() }).await?.into_inner();
    if !parties.laboratories.contains(&caller.organisation) {
        return Err(Error::forbidden("the committee has not asked your laboratory for a calibration"));
    }
    let mut tx = node.begin(caller).await?;
    let used = views::of_laboratory(tx.db(), Some(&caller.organisation), &certificate_id).await?;
    certificate::in_force(&used)?;
    let correction = derived(&tx, &case, used).await?;
    tx.record(&id, CorrectionDerived { correction: Some(correction.clone()) }).await?;
    // The claim may have been amended since it was read above.
    tx.enqueue(DERIVE, &id);
    tx.reply(correction).await
}

pub(crate) async fn compare(node: &Node, caller: &Caller, new: NewComparison) -> Result<Id> {
    let request = new.clone();
    let mut found = platform::compute(move || comparison::evaluate(request)).await?;
    for file in new.participants.iter().chain(&new.pilot) {
        found.files.push(node.files.store_whole(file).await?);
    }
    let (id, mut tx) = (platform::new_id(), node.begin(caller).await?);
    tx.append(
        &id,
        0,
        [ComparisonRegistered {
            comparison: Some(Comparison { id: id.clone(), organisation: caller.organisation.clone(), ..found }),
        }
        .into()],
    );
    tx.reply(Id { id }).await
}
