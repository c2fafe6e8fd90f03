use crate::domain::{self, Context};
use crate::{evidence, views};
use contracts::{ChecksCompleted, Envelope, Event, Id, RecordQuery};
use platform::{Node, Result, Tx};

pub(crate) fn react(tx: &mut Tx, event: &Envelope) {
    use Event::*;
    if let Some(
        CaseFiled(_)
        | CaseAmended(_)
        | EvidenceAttached(_)
        | EvidenceInterpreted(_)
        | CorrectionDerived(_)
        | CalibrationQuestioned(_),
    ) = event.event
    {
        tx.enqueue("screen", &event.stream);
    }
}

pub(crate) async fn screen(node: &Node, id: &str) -> Result<()> {
    let token = node.token();
    let case = node.case(&token, id).await?;
    let observed = case.observed.clone().unwrap_or_default();
    let standing = RecordQuery {
        element: observed.element,
        extreme: observed.extreme,
        duration: observed.duration,
        holds: observed.regions.join(","),
        ..RecordQuery::default()
    };
    let context = Context {
        standing: node.peers.archive("").list_records(standing).await?.into_inner().items,
        correction: node.peers.calibration(&token).get_correction(Id { id: id.into() }).await?.into_inner(),
        files: evidence::fetch(node, &case).await?,
        case,
    };
    let screening = platform::compute(move || domain::screen(context)).await?;

    let mut tx = node.begin_own().await?;
    let (known, version) = tx.load(id, views::apply).await?;
    // Another replica may have got here first, with the same case or a later one.
    if screening.inputs.iter().all(|input| known.inputs.contains(input)) && known.method == screening.method {
        return Ok(());
    }
    tx.append(id, version, [ChecksCompleted { screening: Some(screening) }.into()]);
    tx.commit().await
}
