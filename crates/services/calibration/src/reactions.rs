use crate::domain::correction;
use crate::{commands, views};
use contracts::{Correction, CorrectionDerived, Envelope, Event};
use platform::{Node, Result, Tx};

pub(crate) const DERIVE: &str = "derive";

pub(crate) async fn react(tx: &mut Tx<'_>, event: &Envelope) -> Result<()> {
    if matches!(event.event, Some(Event::CaseAmended(_)))
        && views::CORRECTIONS.get(tx.db(), &event.stream).await?.is_some()
    {
        tx.enqueue(DERIVE, &event.stream);
    }
    Ok(())
}

/// After a change to the reading, to the certificate, or to the instrument's other certificates.
pub(crate) async fn derive_again(node: &Node, id: &str) -> Result<()> {
    let case = node.case(&node.token(), id).await?;
    let mut tx = node.begin_own().await?;
    let (known, version) = tx.load(id, correction::apply).await?;
    let Some(mut used) = correction::certificate(&known).cloned() else { return Ok(()) };
    used = views::of_laboratory(tx.db(), None, &used.id).await?;
    while !used.replaced_by.is_empty() {
        used = views::of_laboratory(tx.db(), None, &used.replaced_by).await?;
    }
    let fresh = commands::derived(&tx, &case, used).await?;
    let substance = |c: &Correction| {
        (
            correction::certificate(c).map(|used| used.id.clone()),
            c.questioned.is_empty(),
            Correction { traced: None, event: String::new(), questioned: String::new(), ..c.clone() },
        )
    };
    if substance(&fresh) == substance(&known) {
        return Ok(());
    }
    tx.append(id, version, [CorrectionDerived { correction: Some(fresh) }.into()]);
    tx.commit().await
}
