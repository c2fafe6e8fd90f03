//! A case is screened again whenever it or its calibration changes.

use crate::domain::latest::{Basis, Latest};
use crate::screening::Context;
use crate::{archive, evidence, network};
use contracts::{Case, CaseIds, ChecksCompleted, Correction, Envelope, Event, Id, Nothing};
use platform::{Aggregate, Caller, Job, Node, Result, Tx};

pub(crate) const SCREEN: &str = "screen";

pub(crate) async fn react(tx: &mut Tx<'_>, event: &Envelope) -> Result<()> {
    use Event::*;
    match event.event {
        Some(
            CaseFiled(_)
            | CaseAmended(_)
            | ReviewOpened(_)
            | EvidenceAttached(_)
            | EvidenceInterpreted(_)
            | EvidenceWithdrawn(_)
            | CorrectionDerived(_)
            | CorrectionWithdrawn(_)
            | CalibrationQuestioned(_),
        ) => tx.enqueue(SCREEN, &event.stream),
        Some(LoadCompleted(_) | FeedBegun(_)) => network::note_a_load(tx).await?,
        _ => {}
    }
    Ok(())
}

/// What one call to each service tells about all the cases of a round of jobs.
///
/// It only saves time. Whatever it lacks is asked for case by case, so that an error is that of one case, and so that
/// a peer of an earlier release will do.
struct Survey {
    /// This service's last event before anything was read.
    head: u64,
    cases: Vec<Case>,
    corrected: Option<Vec<String>>,
    /// This service's own, for those cases.
    events: Vec<Envelope>,
    network_exists: bool,
}

impl Survey {
    async fn of(node: &Node, ids: &[String]) -> Result<Self> {
        let head = node.db().head().await?;
        let token = node.token();
        let mut submissions = node.peers.submissions(&token);
        let mut calibration = node.peers.calibration(&token);
        let (cases, corrected, events, network_exists) = tokio::join!(
            submissions.get_cases(CaseIds { ids: ids.into() }),
            calibration.find_corrected(CaseIds { ids: ids.into() }),
            node.db().streams(ids.iter().map(String::as_str).collect()),
            network::exists(node),
        );
        Ok(Self {
            head,
            events: events?,
            network_exists: network_exists?,
            cases: cases.map(|cases| cases.into_inner().items).unwrap_or_default(),
            corrected: corrected.ok().map(|corrected| corrected.into_inner().ids),
        })
    }

    async fn case(&self, node: &Node, id: &str) -> Result<Case> {
        match self.cases.iter().find(|case| case.id == id) {
            Some(case) => Ok(case.clone()),
            None => node.case(&node.token(), id).await,
        }
    }

    async fn correction(&self, node: &Node, id: &String) -> Result<Correction> {
        if self.corrected.as_ref().is_some_and(|corrected| !corrected.contains(id)) {
            return Ok(Correction::default());
        }
        Ok(node.peers.calibration(&node.token()).get_correction(Id { id: id.clone() }).await?.into_inner())
    }
}

pub(crate) async fn screen(node: &Node, job: &Job) -> Result<()> {
    let id = &job.subject;
    let survey = job.ask_once(&Nothing {}, Survey::of(node, job.subjects())).await?;
    let case = survey.case(node, id).await?;
    let latest = Latest::of(survey.events.iter().filter(|event| event.stream == *id))?;
    let slice = network::slice(node, &case, &latest, survey.network_exists).await?;
    let standing = archive::standing(node, job, &case).await?;
    let correction = survey.correction(node, id).await?;
    let slice = network::open(node, slice).await?;

    let context = Context { case, standing, correction, slice, requests: latest.requests().into() };
    let screening = evidence::screen(node, context, &latest, job).await?;
    job.make_way().await;

    let rule = move |known: &Latest| {
        if !known.is_outdated_by(&Basis::from(&screening), survey.head)? {
            return Ok(Vec::new());
        }
        Ok(vec![Event::from(ChecksCompleted { screening: Some(screening) })])
    };
    node.decide(&Caller::default(), id, Nothing {}, rule).await?;
    Ok(())
}
