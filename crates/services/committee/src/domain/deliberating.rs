//! What a committee does before it votes.

use super::case::Case;
use super::deliberation::{Addressee, Comment, Conflict, Finding, Request};
use super::event::{Decision, Event};
use super::refusal::Refusal;
use contracts::ids::{EventId, PersonId, RequestId};
use phrasebook::phrase;

impl Case {
    fn if_there_is_room(&self, event: Event) -> Decision {
        self.in_progress()?;
        self.has_room()?;
        Ok(vec![event])
    }

    pub(crate) fn request(&self, request: Request) -> Decision {
        if request.to == Addressee::Submitter && self.filed_by().is_none() {
            return Err(Refusal::NoSubmitter);
        }
        self.if_there_is_room(Event::RequestMade(request))
    }

    pub(crate) fn withdraw_request(&self, id: RequestId) -> Decision {
        self.in_progress()?;
        let request = self.requests.iter().find(|request| request.id == id).ok_or(Refusal::NoSuchRequest)?;
        if request.answer.is_some() {
            return Err(Refusal::AlreadyAnswered);
        }
        Ok(vec![Event::RequestWithdrawn { request: id, to: request.to.clone() }])
    }

    /// A request that is not addressed to one of `speaks_for` does not exist for whoever answers.
    pub(crate) fn answer(&self, id: RequestId, answer: String, speaks_for: &[Addressee]) -> Decision {
        let request = self.requests.iter().find(|request| request.id == id && speaks_for.contains(&request.to));
        let request = request.ok_or(Refusal::NoSuchRequest)?;
        if request.answer.is_some() {
            return Err(Refusal::AlreadyAnswered);
        }
        self.in_progress()?;
        let mut events = vec![Event::RequestAnswered { request: id, answer }];
        events.extend(self.void_ballot(phrase!("void-request-answered")));
        Ok(events)
    }

    pub(crate) fn comment(&self, comment: Comment) -> Decision {
        if comment.reply_to.as_ref().is_some_and(|earlier| !self.comments.contains(earlier)) {
            return Err(Refusal::NoSuchComment);
        }
        self.if_there_is_room(Event::CommentPosted(comment))
    }

    /// Findings are published, so the ballot has to be on them. If a new one voided a ballot that is open or carried,
    /// any member could undo a vote that they had lost.
    fn change_findings(&self, event: Event) -> Decision {
        let mut events = self.if_there_is_room(event)?;
        let is_carried = self.valid_tally().is_some_and(|tally| tally.recommendation.is_some());
        if self.open_ballot().is_some() || is_carried {
            return Err(Refusal::FindingsFixed);
        }
        events.extend(self.void_ballot(phrase!("void-findings-changed")));
        Ok(events)
    }

    pub(crate) fn record_finding(&self, finding: Finding) -> Decision {
        if self.is_recused(&finding.author) {
            return Err(Refusal::Recused);
        }
        if self.findings.iter().any(|(_, known)| *known == finding) {
            return Err(Refusal::AlreadyRecorded);
        }
        self.change_findings(Event::FindingRecorded(finding))
    }

    /// The rapporteur is not limited to the findings of one author.
    pub(crate) fn withdraw_finding(&self, id: EventId, only_of: Option<PersonId>) -> Decision {
        let (_, finding) = self.findings.iter().find(|(known, _)| *known == id).ok_or(Refusal::NoSuchFinding)?;
        if only_of.is_some_and(|member| member != finding.author) {
            return Err(Refusal::NotTheAuthor);
        }
        self.change_findings(Event::FindingWithdrawn(id))
    }

    pub(crate) fn declare(&self, conflict: Conflict) -> Decision {
        if !self.members().contains(&conflict.member) {
            return Err(Refusal::NotInElectorate);
        }
        let consequences = if conflict.recused { self.stand_aside(&conflict.member) } else { Vec::new() };
        Ok([self.if_there_is_room(Event::ConflictDeclared(conflict))?, consequences].concat())
    }

    /// Neither the member's findings nor their vote may go into a verdict.
    fn stand_aside(&self, member: &PersonId) -> Vec<Event> {
        let own = self.findings.iter().filter(|(_, finding)| finding.author == *member);
        let mut events: Vec<Event> = own.map(|(id, _)| Event::FindingWithdrawn(id.clone())).collect();
        let is_in_the_tally =
            self.valid_tally().is_some() && self.ballots.last().is_some_and(|last| last.has_vote_of(member));
        if !events.is_empty() || is_in_the_tally {
            events.extend(self.void_ballot(phrase!("void-member-stood-aside")));
        } else if self.open_ballot().is_some_and(|ballot| ballot.lacks_only(member)) {
            events.push(Event::EverybodyVoted);
        }
        events.extend(self.without_author(member));
        events
    }

    pub(crate) fn withdraw_conflict(&self, member: PersonId) -> Decision {
        if self.conflicts.iter().all(|conflict| conflict.member != member) {
            return Err(Refusal::NoConflict);
        }
        self.if_there_is_room(Event::ConflictWithdrawn(member))
    }
}
