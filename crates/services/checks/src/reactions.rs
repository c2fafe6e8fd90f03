use crate::domain::{self, Context};
use crate::{evidence, views};
use contracts::{ChecksCompleted, Envelope, Event, Id, Nothing, RecordQuery, Screening};
use platform::{Caller, Job, Node, Result, Tx};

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

pub(crate) async fn screen(node: &Node, job: &Job) -> Result<()> {
    let (token, id) = (node.token(), job.subject.as_str());
    let case = node.case(&token, id).await?;
    let observed = case.observed.clone().unwrap_or_default();
    let standing = RecordQuery {
        element: observed.element,
        extreme: observed.extreme,
        duration: observed.duration,
        holds: observed.regions.join(","),
        ..RecordQuery::default()
    };
    let records = async { Ok(node.peers.archive("").list_records(standing.clone()).await?.into_inner()) };
    let context = Context {
        standing: job.ask_once(&standing, records).await?.items,
        correction: node.peers.calibration(&token).get_correction(Id { id: id.into() }).await?.into_inner(),
        files: evidence::fetch(node, &case).await?,
        case,
    };
    let screening = platform::compute(move || domain::screen(context)).await?;

    let rule = |past: &[Envelope]| {
        let mut known = Screening::default();
        past.iter().for_each(|event| views::apply(&mut known, event));
        // Another replica may have got here first, with the same case or a later one.
        let done =
            screening.inputs.iter().all(|input| known.inputs.contains(input)) && known.method == screening.method;
        Ok(if done { vec![] } else { vec![ChecksCompleted { screening: Some(screening) }.into()] })
    };
    node.decide(&Caller::default(), id, Nothing {}, rule).await.map(drop)
}
