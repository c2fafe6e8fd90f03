//! A case's events in words.

use contracts::{Effect, Envelope, Event, Happening, Topic};
use phrasebook::{Phrase, phrase};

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
        what_phrase: Some(what_happened(event)?),
        confidential: is_confidential(event),
        ..Happening::default()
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
            | Event::AuthorsChanged(_)
    )
}

fn what_happened(event: &Event) -> Option<Phrase> {
    Some(match event {
        Event::DossierNoted(noted) => noted.what_phrase()?,
        Event::CaseDeclined(declined) => phrase!("timeline-case-declined", reason = declined.reason),
        Event::CommitteeFormed(formed) => phrase!("timeline-committee-formed", members = formed.members.len()),
        Event::CommitteeRegrouped(_) => phrase!("timeline-committee-regrouped"),
        Event::RequestMade(made) => match made.request.as_ref()?.laboratory.as_str() {
            "" => phrase!("timeline-evidence-requested"),
            laboratory => phrase!("timeline-calibration-requested", laboratory),
        },
        Event::RequestAnswered(_) => phrase!("timeline-request-answered"),
        Event::RequestWithdrawn(_) => phrase!("timeline-request-withdrawn"),
        Event::CommentPosted(_) => phrase!("timeline-comment-posted"),
        Event::FindingWithdrawn(_) => phrase!("timeline-finding-withdrawn"),
        Event::ConflictWithdrawn(_) => phrase!("timeline-conflict-withdrawn"),
        Event::FindingRecorded(recorded) => match recorded.finding.as_ref()?.topic() {
            Topic::Documentation => phrase!("timeline-finding-on-documentation"),
            Topic::EquipmentAndSiting => phrase!("timeline-finding-on-equipment-and-siting"),
            Topic::TemporalConsistency => phrase!("timeline-finding-on-temporal-consistency"),
            Topic::GeographicConsistency => phrase!("timeline-finding-on-geographic-consistency"),
            Topic::SynopticSituation => phrase!("timeline-finding-on-synoptic-situation"),
            Topic::Unspecified => return None,
        },
        Event::ConflictDeclared(declared) if declared.conflict.as_ref()?.recused => {
            phrase!("timeline-member-recused")
        }
        Event::ConflictDeclared(_) => phrase!("timeline-conflict-declared"),
        Event::BallotOpened(_) => phrase!("timeline-ballot-opened"),
        Event::VoteCast(_) => phrase!("timeline-vote-cast"),
        Event::BallotVoided(_) => phrase!("timeline-ballot-voided"),
        Event::BallotClosed(_) => phrase!("timeline-ballot-closed"),
        Event::VerdictIssued(issued) => match issued.verdict.as_ref()?.effect() {
            Effect::Recognises => phrase!("timeline-verdict-recognises"),
            Effect::Rejects => phrase!("timeline-verdict-rejects"),
            Effect::Confirms => phrase!("timeline-verdict-confirms"),
            Effect::Amends => phrase!("timeline-verdict-amends"),
            Effect::Revokes => phrase!("timeline-verdict-revokes"),
            Effect::Unspecified => return None,
        },
        Event::EvaluationAnnounced(_) => phrase!("timeline-evaluation-announced"),
        Event::AnnouncementWithdrawn(_) => phrase!("timeline-announcement-withdrawn"),
        Event::AuthorsChanged(_) => phrase!("timeline-authors-changed"),
        Event::RejectionReleased(_) => phrase!("timeline-rejection-published"),
        Event::CaseReopened(reopened) => {
            phrase!("timeline-case-reopened", reason = reopened.reason_phrase().unwrap_or_default())
        }
        _ => return None,
    })
}
