//! A case's proceedings, as each party may see them.

use super::access::{self, Part};
use super::summary::Summary;
use super::timeline;
use crate::domain::{Case, Finding};
use contracts::ids::{EventId, each};
use contracts::{Ballot, Envelope, Event, Id, Parties, Proceedings, Vote, or_empty, time};
use jiff::Timestamp;
use platform::{Aggregate, Caller, Node, Result};

pub(crate) async fn proceedings(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Proceedings> {
    let events = access::visible(node, caller, &id, Part::Any).await?;
    let summary = Summary::of(&events)?;
    let mut proceedings = in_full(&id, &summary, events);
    if !access::sits(&summary.case, caller) {
        return Ok(for_outsiders(proceedings, &summary.case));
    }
    for ballot in &mut proceedings.ballots {
        hide_the_votes_of_others(ballot, caller);
    }
    Ok(proceedings)
}

fn in_full(id: &str, summary: &Summary, events: Vec<Envelope>) -> Proceedings {
    let case = &summary.case;
    let mut proceedings = Proceedings {
        summary: Some(summary.item(id)),
        dossier_version: case.dossier.version,
        members: each(case.members().to_vec()),
        judged_with: each(case.judged_with().to_vec()),
        committee_id: or_empty(case.committee.as_ref().map(|committee| committee.id.clone())),
        requests: each(case.requests.clone()),
        findings: case.findings.iter().map(finding).collect(),
        conflicts: each(case.conflicts.clone()),
        ballots: each(case.ballots.clone()),
        verdicts: each(case.history.verdicts.clone()),
        reconsidered: !case.is_closed() && case.history.is_reconsidered(),
        standing_in: case.history.standing().map(|record| record.recognised_for.clone()).unwrap_or_default(),
        adjusted: case.dossier.adjusted().map(Into::into),
        flags_phrases: case.flags.clone(),
        authors: case.authors.clone(),
        announced: case.announcement(Timestamp::now()).cloned(),
        timeline: timeline::of(&events),
        ..Proceedings::default()
    };
    for envelope in events {
        if let Some(Event::CommentPosted(posted)) = envelope.event {
            proceedings.comments.extend(posted.comment);
        }
    }
    proceedings
}

fn finding((id, finding): &(EventId, Finding)) -> contracts::Finding {
    contracts::Finding { id: id.to_string(), author: finding.author.to_string(), ..finding.stated.clone() }
}

/// Nobody is to be swayed by the votes of others, those on a voided ballot included.
fn hide_the_votes_of_others(ballot: &mut Ballot, caller: &Caller) {
    if ballot.tally.is_some() {
        return;
    }
    for vote in ballot.votes.iter_mut().filter(|vote| vote.member != caller.id) {
        *vote = Vote { member: vote.member.clone(), ..Vote::default() };
    }
}

/// For the submitter and the laboratories.
fn for_outsiders(mut proceedings: Proceedings, case: &Case) -> Proceedings {
    proceedings.timeline.retain(|happening| !happening.confidential);
    if !case.is_decided() {
        proceedings.findings.clear();
    }
    for finding in &mut proceedings.findings {
        finding.author.clear();
    }
    Proceedings {
        members: Vec::new(),
        judged_with: Vec::new(),
        comments: Vec::new(),
        conflicts: Vec::new(),
        ballots: Vec::new(),
        authors: Vec::new(),
        ..proceedings
    }
}

pub(crate) async fn parties(node: &Node, _: &Caller, Id { id }: Id) -> Result<Parties> {
    let mut case = Case::of(&node.db().stream(&id).await?)?;
    // It may have been put under review a moment ago.
    if case.is_closed() && node.catch_up("submissions").await.is_ok() {
        case = Case::of(&node.db().stream(&id).await?)?;
    }
    Ok(Parties {
        members: each(case.members().to_vec()),
        recused: each(case.members().iter().filter(|member| case.is_recused(member)).cloned()),
        laboratories: each(case.laboratories().cloned()),
        decided: case.history.in_force().is_some(),
        closed: case.is_closed(),
        decided_at: or_empty(
            case.history.in_force().filter(|_| case.is_closed()).map(|verdict| time::write(verdict.at)),
        ),
        reviews: case.history.reviews,
    })
}
