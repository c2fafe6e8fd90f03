//! A case's events in words.

use contracts::{Envelope, Event, Happening, Named};

/// In the order in which things happened, which for a note is not that in which they were heard of.
pub(super) fn of(events: &[Envelope]) -> Vec<Happening> {
    let mut timeline: Vec<Happening> = events.iter().filter_map(happening).collect();
    timeline.sort_by(|a, b| a.at.cmp(&b.at));
    timeline
}

fn happening(envelope: &Envelope) -> Option<Happening> {
    let event = envelope.event.as_ref()?;
    let (at, actor) = match event {
        Event::DossierNoted(noted) => (&noted.at, &noted.actor),
        _ => (&envelope.time, &envelope.actor),
    };
    // A member who stands aside may void a ballot, and the submitter is not to learn who sits.
    let actor = if matches!(event, Event::BallotVoided(_)) { String::new() } else { actor.clone() };
    Some(Happening {
        at: at.clone(),
        actor,
        what: words(event)?,
        confidential: is_confidential(event),
        ..Default::default()
    })
}

fn is_confidential(event: &Event) -> bool {
    matches!(
        event,
        Event::CommentPosted(_)
            | Event::FindingRecorded(_)
            | Event::FindingWithdrawn(_)
            | Event::ConflictDeclared(_)
            | Event::ConflictWithdrawn(_)
            | Event::VoteCast(_)
    )
}

fn words(event: &Event) -> Option<String> {
    Some(match event {
        Event::DossierNoted(noted) => noted.what.clone(),
        Event::CaseDeclined(declined) => format!("Declined the case: {}", declined.reason),
        Event::CommitteeFormed(formed) => format!("Formed a committee of {}", formed.members.len()),
        Event::CommitteeRegrouped(_) => "Changed which cases are judged together".into(),
        Event::RequestMade(made) => match made.request.as_ref()?.laboratory.as_str() {
            "" => "Asked the submitter for evidence".into(),
            laboratory => format!("Asked {laboratory} for a calibration"),
        },
        Event::RequestAnswered(_) => "Answered a request".into(),
        Event::RequestWithdrawn(_) => "Took back a request".into(),
        Event::CommentPosted(_) => "Commented".into(),
        Event::FindingWithdrawn(_) => "Took back a finding".into(),
        Event::ConflictWithdrawn(_) => "Took back a declaration of interest".into(),
        Event::FindingRecorded(recorded) => {
            format!("Recorded a finding on {}", recorded.finding.as_ref()?.topic().words())
        }
        Event::ConflictDeclared(declared) if declared.conflict.as_ref()?.recused => {
            "Declared a conflict of interest and stood aside".into()
        }
        Event::ConflictDeclared(_) => "Declared a conflict of interest".into(),
        Event::BallotOpened(_) => "Opened a ballot".into(),
        Event::VoteCast(_) => "Voted".into(),
        Event::BallotVoided(_) => "Voided the ballot".into(),
        Event::BallotClosed(_) => "Closed the ballot".into(),
        Event::VerdictIssued(issued) => {
            format!("Issued a verdict that {} the claim", issued.verdict.as_ref()?.effect().name())
        }
        Event::CaseReopened(reopened) => format!("Reopened the case: {}", reopened.reason),
        _ => return None,
    })
}
