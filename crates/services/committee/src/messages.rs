//! The domain's types to and from the messages of `proto/`.

use crate::domain::{
    Addressee, Adjusted, Ballot, Basis, Budget, Calibration, Case, Change, Choice, Claim, Comment, Committee, Conflict,
    Effect, Evaluation, Event, Finding, Issued, Motion, Note, Recognition, Refusal, Reopening, Request, Ruling,
    Screening, Stage, Status, Tally, Terms, Verdict, Vote,
};
use contracts::ids::{EventId, each};
use contracts::{self as wire, Envelope, Invalid, dossier_noted, or_empty, present, required, same_variants, time};
use phrasebook::phrase;
use platform::{Aggregate, Error};

same_variants!(Motion, wire::Motion, [AcceptObserved, AcceptAdjusted, Reject]);
same_variants!(Choice, wire::Choice, [For, Against, Abstain]);
same_variants!(Effect, wire::Effect, [Recognises, Rejects, Confirms, Amends, Revokes]);
same_variants!(
    Stage,
    wire::Stage,
    [Submitted, Screened, Evaluation, Ballot, Voted, Accepted, Rejected, Declined, Withdrawn]
);

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::NoSuchCase | Refusal::NoSuchRequest | Refusal::NoSuchFinding | Refusal::NoSuchBallot => {
                Self::not_found(refusal)
            }
            Refusal::DeadlinePast => Self::invalid("deadline", refusal),
            Refusal::EmbargoPast => Self::invalid("embargo_until", refusal),
            Refusal::RegionsAndNone => Self::invalid("recognised_for", refusal),
            Refusal::Overtaken => Self::overtaken(refusal),
            Refusal::NoReasons => Self::invalid("reasons", refusal),
            Refusal::NotInRegion { .. } | Refusal::InAnotherCountry { .. } | Refusal::NotInMonth { .. } => {
                Self::invalid("recognised_for", refusal)
            }
            Refusal::NoSuchComment => Self::invalid("reply_to", refusal),
            Refusal::NotInElectorate | Refusal::Recused | Refusal::NotTheAuthor | Refusal::NameOfAnother => {
                Self::forbidden(refusal)
            }
            _ => Self::conflict(refusal),
        }
    }
}

impl Aggregate for Case {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        let event = match required("event", envelope.event.clone())? {
            wire::Event::CaseReceived(received) => {
                self.receive(received.organisation.as_str().into(), claim(&received)?, received.tracked);
                return Ok(());
            }
            wire::Event::DossierNoted(noted) => {
                self.note(note(noted, envelope.cause.as_str().into())?);
                return Ok(());
            }
            wire::Event::CaseDeclined(declined) => Event::CaseDeclined { reason: declined.reason },
            wire::Event::CommitteeFormed(formed) => Event::CommitteeFormed(Committee {
                id: formed.id.into(),
                members: each(formed.members),
                judged_with: each(formed.judged_with),
            }),
            wire::Event::CommitteeRegrouped(regrouped) => {
                Event::CommitteeRegrouped { id: regrouped.id.into(), judged_with: each(regrouped.judged_with) }
            }
            wire::Event::RequestMade(made) => Event::RequestMade(required("request", made.request)?.try_into()?),
            wire::Event::RequestAnswered(answered) => {
                Event::RequestAnswered { request: answered.request_id.into(), answer: answered.answer }
            }
            wire::Event::CommentPosted(posted) => {
                Event::CommentPosted(required("comment", posted.comment)?.try_into()?)
            }
            wire::Event::RequestWithdrawn(withdrawn) => {
                Event::RequestWithdrawn { request: withdrawn.request_id.into(), to: addressee(withdrawn.laboratory) }
            }
            wire::Event::FindingRecorded(recorded) => Event::FindingRecorded(Finding {
                author: envelope.actor.as_str().into(),
                stated: required("finding", recorded.finding)?,
            }),
            wire::Event::FindingWithdrawn(withdrawn) => Event::FindingWithdrawn(withdrawn.finding_id.into()),
            wire::Event::ConflictWithdrawn(withdrawn) => Event::ConflictWithdrawn(withdrawn.member.into()),
            wire::Event::EverybodyVoted(_) => Event::EverybodyVoted,
            wire::Event::ConflictDeclared(declared) => {
                let wire::Conflict { member, text, recused } = required("conflict", declared.conflict)?;
                Event::ConflictDeclared(Conflict { member: member.into(), text, recused })
            }
            wire::Event::BallotOpened(opened) => Event::BallotOpened(new_ballot(required("ballot", opened.ballot)?)?),
            wire::Event::VoteCast(cast) => Event::VoteCast(required("vote", cast.vote)?.try_into()?),
            wire::Event::BallotVoided(voided) => {
                Event::BallotVoided { cause: voided.cause_phrase().unwrap_or_default() }
            }
            wire::Event::BallotClosed(closed) => Event::BallotClosed(required("tally", closed.tally)?.try_into()?),
            wire::Event::VerdictIssued(issued) => {
                Event::VerdictIssued(required("verdict", issued.verdict)?.try_into()?)
            }
            wire::Event::EvaluationAnnounced(announced) => {
                Event::EvaluationAnnounced(Box::new(required("claim", announced.claim)?))
            }
            wire::Event::AnnouncementWithdrawn(_) => Event::AnnouncementWithdrawn,
            wire::Event::AuthorsChanged(changed) => Event::AuthorsChanged(changed.authors),
            wire::Event::RejectionReleased(released) => Event::RejectionReleased { verdict: released.verdict.into() },
            wire::Event::CaseReopened(reopened) => {
                Event::CaseReopened { reason: reopened.into(), at: time::read(&envelope.time)? }
            }
            _ => return Ok(()),
        };
        self.apply(envelope.id.as_str().into(), event);
        Ok(())
    }
}

impl From<Event> for wire::Event {
    fn from(event: Event) -> Self {
        match event {
            Event::CaseDeclined { reason } => wire::CaseDeclined { reason }.into(),
            Event::CommitteeFormed(Committee { id, members, judged_with }) => {
                wire::CommitteeFormed { id: id.into(), members: each(members), judged_with: each(judged_with) }.into()
            }
            Event::CommitteeRegrouped { id, judged_with } => {
                wire::CommitteeRegrouped { id: id.into(), judged_with: each(judged_with) }.into()
            }
            Event::RequestMade(request) => wire::RequestMade { request: Some(request.into()) }.into(),
            Event::RequestAnswered { request, answer } => {
                wire::RequestAnswered { request_id: request.into(), answer }.into()
            }
            Event::CommentPosted(comment) => wire::CommentPosted { comment: Some(comment.into()) }.into(),
            Event::RequestWithdrawn { request, to } => {
                wire::RequestWithdrawn { request_id: request.into(), laboratory: laboratory(to) }.into()
            }
            Event::FindingRecorded(finding) => wire::FindingRecorded { finding: Some(finding.stated) }.into(),
            Event::FindingWithdrawn(id) => wire::FindingWithdrawn { finding_id: id.into() }.into(),
            Event::ConflictDeclared(conflict) => wire::ConflictDeclared { conflict: Some(conflict.into()) }.into(),
            Event::ConflictWithdrawn(member) => wire::ConflictWithdrawn { member: member.into() }.into(),
            Event::EverybodyVoted => wire::EverybodyVoted {}.into(),
            Event::BallotOpened(ballot) => wire::BallotOpened { ballot: Some(ballot.into()) }.into(),
            Event::VoteCast(vote) => wire::VoteCast { vote: Some(vote.into()) }.into(),
            Event::BallotVoided { cause } => {
                wire::BallotVoided { cause_phrase: Some(cause), ..Default::default() }.into()
            }
            Event::BallotClosed(tally) => wire::BallotClosed { tally: Some(tally.into()) }.into(),
            Event::VerdictIssued(verdict) => wire::VerdictIssued { verdict: Some(verdict.into()) }.into(),
            Event::EvaluationAnnounced(claim) => wire::EvaluationAnnounced { claim: Some(*claim) }.into(),
            Event::AnnouncementWithdrawn => wire::AnnouncementWithdrawn {}.into(),
            Event::AuthorsChanged(authors) => wire::AuthorsChanged { authors }.into(),
            Event::RejectionReleased { verdict } => wire::RejectionReleased { verdict: verdict.into() }.into(),
            Event::CaseReopened { reason, .. } => wire::CaseReopened::from(reason).into(),
        }
    }
}

impl From<wire::CaseReopened> for Reopening {
    fn from(reopened: wire::CaseReopened) -> Self {
        if reopened.reason_phrase.is_some() { Self::Review } else { Self::Stated(reopened.reason) }
    }
}

impl From<Reopening> for wire::CaseReopened {
    fn from(reopening: Reopening) -> Self {
        match reopening {
            Reopening::Stated(reason) => Self { reason, reason_phrase: None },
            Reopening::Review => Self { reason_phrase: Some(phrase!("reopened-for-review")), ..Self::default() },
        }
    }
}

fn claim(received: &wire::CaseReceived) -> Result<Claim, Invalid> {
    let observed = required("observed", received.observed.clone())?;
    let kept = received.as_observed;
    Ok(Claim {
        reading: observed.value,
        value: kept.map_or(observed.value, |kept| kept.value),
        expanded_uncertainty: kept.map(|kept| kept.expanded_uncertainty).or(observed.expanded_uncertainty),
        unit: observed.unit,
        on: observed.on,
        regions: observed.regions,
    })
}

fn note(noted: wire::DossierNoted, event: EventId) -> Result<Note, Invalid> {
    let description = noted.what_phrase().unwrap_or_default();
    let change = noted.change.map(|stored| change(stored, each(noted.inputs))).transpose()?;
    let wire::DossierNoted { material, cited, awaits_checks, .. } = noted;
    Ok(Note { event, description, material, cited, awaits_checks, change })
}

fn budget(noted: wire::BudgetNoted, inputs: Vec<EventId>) -> Budget {
    match noted.adjusted {
        Some(wire::Adjusted { value, expanded_uncertainty }) => Budget::Evaluated(Evaluation {
            adjusted: Adjusted { value, expanded_uncertainty },
            reading: noted.reading,
            calibration: present(noted.calibration_event),
            inputs,
        }),
        None if noted.pending => Budget::Pending,
        None => Budget::Void,
    }
}

fn change(change: dossier_noted::Change, inputs: Vec<EventId>) -> Result<Change, Invalid> {
    use dossier_noted::Change as Stored;
    Ok(match change {
        Stored::Claim(amended) => Change::Amended(claim(&amended)?),
        Stored::Withdrawn(_) => Change::Withdrawn,
        Stored::Review(review) => Change::Reviewed(review.standing.map(|standing| Recognition {
            value: standing.value,
            expanded_uncertainty: standing.expanded_uncertainty,
            recognised_for: standing.recognised_for,
        })),
        Stored::Screened(false) if inputs.is_empty() => Change::Screened(Screening::Failed),
        Stored::Screened(is_open) => Change::Screened(Screening::Completed { inputs, is_withheld: !is_open }),
        Stored::RestrictedSha256(file) => Change::RestrictedFileAttached(file.into()),
        Stored::WithdrawnSha256(file) => Change::RestrictedFileWithdrawn(file.into()),
        Stored::OpenSha256(file) => Change::OpenFileChanged(file.into()),
        Stored::WithdrawnOpenSha256(file) => Change::OpenFileWithdrawn(file.into()),
        Stored::Calibration(_) => Change::Calibrated(Calibration::Changed),
        Stored::CorrectionDerived(_) => Change::Calibrated(Calibration::Derived { inputs }),
        Stored::CorrectionQuestioned(_) => Change::Calibrated(Calibration::Questioned),
        Stored::CorrectionWithdrawn(_) => Change::Calibrated(Calibration::Withdrawn),
        Stored::VerdictQuestioned(_) => Change::VerdictQuestioned,
        Stored::Budget(noted) => Change::Budgeted(budget(noted, inputs)),
    })
}

impl From<Adjusted> for wire::Adjusted {
    fn from(Adjusted { value, expanded_uncertainty }: Adjusted) -> Self {
        Self { value, expanded_uncertainty }
    }
}

pub(crate) fn basis(based_on: String) -> Basis {
    match based_on.as_str() {
        "" => Basis::NotStated,
        "none" => Basis::NoCommittee,
        id => Basis::Committee(id.into()),
    }
}

/// A request that names no laboratory is to the submitter.
pub(crate) fn addressee(laboratory: String) -> Addressee {
    present(laboratory).map_or(Addressee::Submitter, Addressee::Laboratory)
}

fn laboratory(to: Addressee) -> String {
    match to {
        Addressee::Submitter => String::new(),
        Addressee::Laboratory(laboratory) => laboratory.into(),
    }
}

impl From<Conflict> for wire::Conflict {
    fn from(Conflict { member, text, recused }: Conflict) -> Self {
        Self { member: member.into(), text, recused }
    }
}

impl TryFrom<wire::Request> for Request {
    type Error = Invalid;

    fn try_from(request: wire::Request) -> Result<Self, Invalid> {
        Ok(Self {
            id: request.id.into(),
            to: addressee(request.laboratory),
            question: request.question,
            at: time::read(&request.at)?,
            answer: present(request.answer),
        })
    }
}

impl From<Request> for wire::Request {
    fn from(request: Request) -> Self {
        Self {
            id: request.id.into(),
            question: request.question,
            laboratory: laboratory(request.to),
            at: time::write(request.at),
            answer: or_empty(request.answer),
        }
    }
}

impl TryFrom<wire::Comment> for Comment {
    type Error = Invalid;

    fn try_from(comment: wire::Comment) -> Result<Self, Invalid> {
        Ok(Self {
            id: comment.id.into(),
            author: comment.author.into(),
            at: time::read(&comment.at)?,
            text: comment.text,
            reply_to: present(comment.reply_to),
        })
    }
}

impl From<Comment> for wire::Comment {
    fn from(comment: Comment) -> Self {
        Self {
            id: comment.id.into(),
            author: comment.author.into(),
            at: time::write(comment.at),
            text: comment.text,
            reply_to: or_empty(comment.reply_to),
        }
    }
}

/// As it was opened: its votes and its end are events of their own.
fn new_ballot(ballot: wire::Ballot) -> Result<Ballot, Invalid> {
    Ok(Ballot {
        id: ballot.id.into(),
        terms: Terms {
            motion: ballot.motion.try_into()?,
            majority: ballot.majority,
            deadline: ballot.deadline.as_deref().map(time::read).transpose()?,
            illustrative: ballot.illustrative,
        },
        dossier_version: ballot.dossier_version,
        electorate: each(ballot.electorate),
        quorum: ballot.quorum,
        votes: Vec::new(),
        status: Status::Open,
    })
}

impl From<Ballot> for wire::Ballot {
    fn from(ballot: Ballot) -> Self {
        let open = Self {
            id: ballot.id.into(),
            motion: ballot.terms.motion.into(),
            dossier_version: ballot.dossier_version,
            electorate: each(ballot.electorate),
            quorum: ballot.quorum,
            majority: ballot.terms.majority,
            deadline: ballot.terms.deadline.map(time::write),
            illustrative: ballot.terms.illustrative,
            votes: each(ballot.votes),
            ..Self::default()
        };
        match ballot.status {
            Status::Open => open,
            Status::Voided { cause } => Self { voided_phrase: Some(cause), ..open },
            Status::Closed(tally) => Self { tally: Some(tally.into()), ..open },
            Status::Lapsed { tally, cause } => Self { tally: Some(tally.into()), voided_phrase: Some(cause), ..open },
        }
    }
}

impl TryFrom<wire::Vote> for Vote {
    type Error = Invalid;

    fn try_from(vote: wire::Vote) -> Result<Self, Invalid> {
        Ok(Self { member: vote.member.into(), choice: vote.choice.try_into()?, dissent: present(vote.dissent) })
    }
}

impl From<Vote> for wire::Vote {
    fn from(vote: Vote) -> Self {
        Self { member: vote.member.into(), choice: vote.choice.into(), dissent: or_empty(vote.dissent) }
    }
}

impl TryFrom<wire::Tally> for Tally {
    type Error = Invalid;

    fn try_from(tally: wire::Tally) -> Result<Self, Invalid> {
        Ok(Self {
            motion: tally.motion.try_into()?,
            in_favour: tally.in_favour,
            against: tally.against,
            abstaining: tally.abstaining,
            electorate: tally.electorate,
            quorum: tally.quorum,
            quorate: tally.quorate,
            recommendation: tally.recommendation.try_into().ok(),
            illustrative: tally.illustrative,
        })
    }
}

impl From<Tally> for wire::Tally {
    fn from(tally: Tally) -> Self {
        Self {
            motion: tally.motion.into(),
            in_favour: tally.in_favour,
            against: tally.against,
            abstaining: tally.abstaining,
            electorate: tally.electorate,
            quorum: tally.quorum,
            quorate: tally.quorate,
            recommendation: tally.recommendation.map_or(wire::Motion::Unspecified.into(), i32::from),
            illustrative: tally.illustrative,
        }
    }
}

impl TryFrom<wire::Verdict> for Verdict {
    type Error = Invalid;

    fn try_from(verdict: wire::Verdict) -> Result<Self, Invalid> {
        Ok(Self {
            ruling: Ruling {
                decision: verdict.decision.try_into()?,
                in_no_category: verdict.recognised_for.is_empty(),
                recognised_for: verdict.recognised_for,
                reasons: present(verdict.reasons),
                embargo_until: verdict.embargo_until.as_deref().map(time::read).transpose()?,
                publish: verdict.publish,
            },
            effect: verdict.effect.try_into()?,
            value: verdict.value,
            expanded_uncertainty: verdict.expanded_uncertainty,
            unit: verdict.unit,
            tally: required("tally", verdict.tally)?.try_into()?,
            at: time::read(&verdict.at)?,
            cites: each(verdict.cites),
            restricted: each(verdict.restricted),
            results_awaited: verdict.results_awaited,
        })
    }
}

impl From<Verdict> for wire::Verdict {
    fn from(verdict: Verdict) -> Self {
        Self {
            decision: verdict.ruling.decision.into(),
            effect: verdict.effect.into(),
            value: verdict.value,
            expanded_uncertainty: verdict.expanded_uncertainty,
            unit: verdict.unit,
            recognised_for: verdict.ruling.recognised_for,
            reasons: or_empty(verdict.ruling.reasons),
            embargo_until: verdict.ruling.embargo_until.map(time::write),
            tally: Some(verdict.tally.into()),
            at: time::write(verdict.at),
            cites: each(verdict.cites),
            restricted: each(verdict.restricted),
            results_awaited: verdict.results_awaited,
            withdrawn: false,
            publish: verdict.ruling.publish,
        }
    }
}

impl From<Issued> for wire::Verdict {
    fn from(issued: Issued) -> Self {
        Self { withdrawn: issued.is_withdrawn, ..issued.verdict.into() }
    }
}
