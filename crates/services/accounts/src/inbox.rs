//! Notices to those whom a step in a case concerns.

use crate::people::{self, PEOPLE};
use contracts::dossier_noted::Change;
use contracts::{Envelope, Event, Inbox, Nothing, Notice, Page, Person, Role};
use platform::{Caller, Db, Node, Order, Result, Shelf, Tx};
use std::collections::{BTreeMap, HashMap, hash_map::Entry};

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

impl Parties {
    fn apply(&mut self, event: &Event) {
        match event {
            Event::CaseReceived(case) => {
                (self.station, self.organisation) = (case.station.clone(), case.organisation.clone())
            }
            Event::CommitteeFormed(formed) => self.members = formed.members.clone(),
            Event::VerdictIssued(_) => self.decided = true,
            Event::CaseReopened(_) => self.decided = false,
            _ => {}
        }
    }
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

/// Looks up who is to be told, and each role only once.
#[derive(Default)]
struct Directory(HashMap<Role, Vec<Person>>);

impl Directory {
    async fn reach(&mut self, db: Db<'_>, to: To<'_>, parties: &Parties) -> Result<Vec<Person>> {
        let (role, organisation) = match to {
            To::Rapporteurs => (Role::Rapporteur, None),
            To::Submitter => (Role::Submitter, Some(parties.organisation.as_str())),
            To::Laboratory(name) => (Role::Laboratory, Some(name)),
            To::Members => {
                let named = PEOPLE.get_all(db, &parties.members).await?.into_values();
                return Ok(named.filter(|person| person.roles.contains(&Role::Member.into())).collect());
            }
        };
        let holders = match self.0.entry(role) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => unknown.insert(people::in_role(db, role).await?),
        };
        let concerned = |person: &&Person| organisation.is_none_or(|name| name == person.organisation);
        Ok(holders.iter().filter(concerned).cloned().collect())
    }
}

pub(crate) async fn receive(tx: &mut Tx<'_>, envelopes: &[Envelope]) -> Result<()> {
    // Most events concern nobody, and cost no query.
    let decided = Parties { decided: true, ..Parties::default() };
    let news: Vec<(&Envelope, &Event)> = envelopes
        .iter()
        .filter_map(|envelope| Some((envelope, envelope.event.as_ref()?)))
        .filter(|(_, event)| notice(event, &decided).is_some())
        .collect();
    let ids: Vec<&String> = news.iter().map(|(envelope, _)| &envelope.stream).collect();
    let mut cases = PARTIES.get_all(tx.db(), &ids).await?;
    // By id, so that somebody with two parts in a case gets one notice.
    let (mut directory, mut notices) = (Directory::default(), BTreeMap::new());
    for (envelope, event) in news {
        let parties = cases.entry(envelope.stream.clone()).or_default();
        parties.apply(event);
        let Some((text, audience)) = notice(event, parties) else { continue };
        let notice = Notice {
            at: envelope.time.clone(),
            case_id: envelope.stream.clone(),
            text: format!("{}: {text}", parties.station),
            read: false,
        };
        tx.follow(envelope);
        for to in audience {
            for person in directory.reach(tx.db(), to, parties).await? {
                if person.id == envelope.actor {
                    continue;
                }
                let id = format!("{:016} {}", envelope.sequence, person.id);
                let unsent = (!person.email.is_empty()).then(|| {
                    tx.enqueue("mail", &person.id);
                    Unsent { id: id.clone(), notice: Some(notice.clone()) }
                });
                notices.insert(id, (person.id, notice.clone(), unsent));
            }
        }
    }
    let cases: Vec<_> = cases.iter().map(|(id, parties)| (id.as_str(), "", parties)).collect();
    let (mut inboxes, mut mail) = (Vec::new(), Vec::new());
    for (id, (person, notice, unsent)) in &notices {
        inboxes.push((id.as_str(), person.as_str(), notice));
        mail.extend(unsent.as_ref().map(|unsent| (id.as_str(), person.as_str(), unsent)));
    }
    PARTIES.put_all(tx.db(), cases).await?;
    NOTICES.put_all(tx.db(), inboxes).await?;
    UNSENT.put_all(tx.db(), mail).await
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
