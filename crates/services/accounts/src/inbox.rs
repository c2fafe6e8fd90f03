//! Notices to those whom a step in a case concerns.

use crate::people::{self, PEOPLE};
use contracts::dossier_noted::Change;
use contracts::{Envelope, Event, Inbox, Nothing, Notice, Page, Person, Role};
use platform::{Caller, Node, Order, Result, Shelf, Tx};

#[derive(Clone, prost::Message)]
struct Parties {
    #[prost(string, tag = "1")]
    station: String,
    #[prost(string, tag = "2")]
    organisation: String,
    #[prost(string, repeated, tag = "3")]
    members: Vec<String>,
    #[prost(bool, tag = "4")]
    decided: bool,
}

/// By case.
const PARTIES: Shelf<Parties> = Shelf::private("parties");
/// Owned by the person. The id starts with the sequence number of the committee's event, and so they are in order.
const NOTICES: Shelf<Notice> = Shelf::private("notice");
/// The same notices, until they have been sent by e-mail.
pub(crate) const UNSENT: Shelf<Unsent> = Shelf::private("unsent");
/// By person: the time of the last notice that they have read.
const READ: Shelf<String> = Shelf::private("read");

#[derive(Clone, prost::Message)]
pub(crate) struct Unsent {
    #[prost(string, tag = "1")]
    pub(crate) id: String,
    #[prost(message, optional, tag = "2")]
    pub(crate) notice: Option<Notice>,
}

enum To<'a> {
    Rapporteurs,
    Members,
    Submitter,
    Laboratory(&'a str),
}

/// What a notice says never includes what was written or how anybody voted: it may leave by e-mail.
fn notice<'e>(event: &'e Event, parties: &Parties) -> Option<(&'static str, Vec<To<'e>>)> {
    use To::*;
    Some(match event {
        Event::CaseReceived(_) => ("A case has been filed", vec![Rapporteurs]),
        Event::CaseDeclined(_) => ("The case has been declined", vec![Submitter]),
        Event::CommitteeFormed(_) => ("A committee has been formed", vec![Members, Submitter]),
        Event::RequestMade(made) => match made.request.as_ref()?.laboratory.as_str() {
            "" => ("The committee asks for evidence", vec![Submitter]),
            laboratory => ("The committee asks for a calibration", vec![Laboratory(laboratory)]),
        },
        Event::RequestAnswered(_) => ("A request has been answered", vec![Members, Rapporteurs]),
        Event::CommentPosted(_) => ("There is a new comment", vec![Members]),
        Event::ConflictDeclared(_) => ("A member has declared a conflict of interest", vec![Rapporteurs]),
        Event::BallotOpened(_) => ("A ballot is open for your vote", vec![Members]),
        Event::BallotVoided(_) => ("The ballot is void, because the dossier changed", vec![Members, Rapporteurs]),
        Event::BallotClosed(_) => ("The ballot has closed", vec![Members, Rapporteurs]),
        Event::VerdictIssued(_) => ("There is a verdict", vec![Members, Submitter]),
        Event::CaseReopened(_) => ("The case has been reopened", vec![Members, Submitter]),
        Event::DossierNoted(noted) => match noted.change {
            Some(Change::Withdrawn(_)) => ("The case has been withdrawn", vec![Members, Rapporteurs]),
            Some(Change::Budget(_)) => return None,
            _ if noted.material && parties.decided => ("The dossier has changed since the verdict", vec![Rapporteurs]),
            _ => return None,
        },
        _ => return None,
    })
}

pub(crate) async fn react(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    // Most events concern nobody, and cost no query.
    let Some(event) = envelope
        .event
        .as_ref()
        .filter(|event| notice(event, &Parties { decided: true, ..Parties::default() }).is_some())
    else {
        return Ok(());
    };
    let known = PARTIES.get(tx.db(), &envelope.stream).await?.unwrap_or_default();
    let parties = match event {
        Event::CaseReceived(case) => {
            Parties { station: case.station.clone(), organisation: case.organisation.clone(), ..Parties::default() }
        }
        Event::CommitteeFormed(formed) => Parties { members: formed.members.clone(), ..known.clone() },
        Event::VerdictIssued(_) | Event::CaseReopened(_) => {
            Parties { decided: matches!(event, Event::VerdictIssued(_)), ..known.clone() }
        }
        _ => known.clone(),
    };
    if prost::Message::encode_to_vec(&parties) != prost::Message::encode_to_vec(&known) {
        PARTIES.put(tx.db(), &envelope.stream, "", &parties).await?;
    }
    let Some((text, audience)) = notice(event, &parties) else { return Ok(()) };

    let mut people: Vec<Person> = Vec::new();
    for to in audience {
        let (role, organisation) = match to {
            To::Rapporteurs => (Role::Rapporteur, None),
            To::Submitter => (Role::Submitter, Some(parties.organisation.as_str())),
            To::Laboratory(name) => (Role::Laboratory, Some(name)),
            To::Members => {
                for member in &parties.members {
                    people.extend(
                        PEOPLE.get(tx.db(), member).await?.filter(|person| person.roles.contains(&Role::Member.into())),
                    );
                }
                continue;
            }
        };
        people.extend(
            people::in_role(tx.db(), role)
                .await?
                .into_iter()
                .filter(|person| organisation.is_none_or(|name| name == person.organisation)),
        );
    }
    let notice = Notice {
        at: envelope.time.clone(),
        case_id: envelope.stream.clone(),
        text: format!("{}: {text}", parties.station),
        read: false,
    };
    for person in people.iter().filter(|person| person.id != envelope.actor) {
        let id = format!("{:016} {}", envelope.sequence, person.id);
        NOTICES.put(tx.db(), &id, &person.id, &notice).await?;
        if !person.email.is_empty() {
            UNSENT.put(tx.db(), &id, &person.id, &Unsent { id: id.clone(), notice: Some(notice.clone()) }).await?;
            tx.enqueue("mail", &person.id);
        }
    }
    Ok(())
}

pub(crate) async fn get(node: &Node, caller: &Caller, page: Page) -> Result<Inbox> {
    let read = READ.get(node.db(), &caller.id).await?.unwrap_or_default();
    let found = NOTICES.page(node.db(), Some(&caller.id), Order::NewestFirst, &page.cursor, page.limit).await?;
    Ok(Inbox {
        items: found.items.into_iter().map(|notice| Notice { read: notice.at <= read, ..notice }).collect(),
        next: found.next,
    })
}

pub(crate) async fn mark_read(node: &Node, caller: &Caller, _: Nothing) -> Result<Nothing> {
    let tx = node.begin(caller).await?;
    let newest =
        NOTICES.page(tx.db(), Some(&caller.id), Order::NewestFirst, "", Some(1)).await?.items.pop().unwrap_or_default();
    READ.put(tx.db(), &caller.id, "", &newest.at).await?;
    tx.reply(Nothing {}).await
}
