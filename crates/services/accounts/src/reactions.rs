//! Notices to those whom a step in a case, of a candidate or of a comparison concerns.

use crate::domain::alert::{self, Alert};
use crate::domain::notice::{Audience, Case, News};
use crate::domain::person::{Person, Role};
use crate::mail::{self, Letter, Mailer};
use crate::messages::{self, StoredCase, Unsent};
use crate::views::inbox::{self, NOTICES, UNSENT};
use crate::views::people;
use contracts::ids::folded;
use contracts::{Envelope, Notice};
use phrasebook::{Phrase, phrase};
use platform::{Db, Node, Result, Shelf, Shelved, Tx};
use std::collections::{BTreeMap, HashMap, hash_map::Entry};

const CASES: Shelf<StoredCase> = Shelf::private("parties");
const MAIL: &str = "mail";

/// Looks up who is to be told, and each role only once.
#[derive(Default)]
struct Directory(HashMap<Role, Vec<Person>>);

impl Directory {
    async fn in_role(&mut self, db: Db<'_>, role: Role) -> Result<Vec<Person>> {
        Ok(match self.0.entry(role) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(unknown) => unknown.insert(people::in_role(db, role).await?).clone(),
        })
    }

    async fn reach(&mut self, db: Db<'_>, audience: Audience) -> Result<Vec<Person>> {
        let (role, organisation) = match audience {
            Audience::Rapporteurs => return self.in_role(db, Role::Rapporteur).await,
            Audience::Members(ids) => {
                let mut members = people::find_all(db, &ids).await?;
                members.retain(|person| person.is(Role::Member));
                return Ok(members);
            }
            Audience::Participant(name) => {
                let mut staff = self.in_role(db, Role::Laboratory).await?;
                staff.retain(|person| folded(person.profile.organisation.as_str()) == name);
                return Ok(staff);
            }
            Audience::Submitter(organisation) => (Role::Submitter, organisation),
            Audience::Laboratory(organisation) => (Role::Laboratory, organisation),
        };
        let mut staff = self.in_role(db, role).await?;
        staff.retain(|person| person.profile.organisation == organisation);
        Ok(staff)
    }
}

/// The notices that one batch of events gives rise to.
#[derive(Default)]
struct NewNotices {
    directory: Directory,
    /// By id, so that somebody with two parts in a case gets one notice.
    notices: BTreeMap<String, (Person, Notice)>,
}

impl NewNotices {
    /// `place` puts the notice in order among a person's others.
    async fn tell(
        &mut self,
        tx: &mut Tx<'_>,
        cause: &Envelope,
        place: &str,
        audience: Audience,
        notice: &Notice,
    ) -> Result<()> {
        tx.follow(cause);
        for person in self.directory.reach(tx.db(), audience).await? {
            if person.id.as_str() == cause.actor {
                continue;
            }
            if person.profile.email.is_some() {
                tx.enqueue(MAIL, person.id.as_str());
            }
            self.notices.insert(format!("{place} {}", person.id), (person, notice.clone()));
        }
        Ok(())
    }
}

pub(crate) async fn receive(tx: &mut Tx<'_>, envelopes: &[Envelope]) -> Result<()> {
    let mut new = NewNotices::default();
    about_cases(tx, envelopes, &mut new).await?;
    about_candidates_and_comparisons(tx, envelopes, &mut new).await?;
    deliver(tx.db(), new.notices).await
}

/// For a notice that is not about a case: after those of the committee's last event, and before those of its next.
async fn place_of_the_next(tx: &Tx<'_>) -> Result<String> {
    Ok(format!("{:016}z{}", tx.db().cursor("committee").await?, platform::new_id()))
}

async fn about_candidates_and_comparisons(tx: &mut Tx<'_>, envelopes: &[Envelope], new: &mut NewNotices) -> Result<()> {
    for envelope in envelopes {
        for Alert { audience, text, link } in alert::of(envelope) {
            let place = place_of_the_next(tx).await?;
            let notice = Notice { at: envelope.time.clone(), text_phrase: Some(text), link, ..Notice::default() };
            new.tell(tx, envelope, &place, audience, &notice).await?;
        }
    }
    Ok(())
}

async fn about_cases(tx: &mut Tx<'_>, envelopes: &[Envelope], new: &mut NewNotices) -> Result<()> {
    let news: Vec<(&Envelope, News)> =
        envelopes.iter().filter_map(|envelope| Some((envelope, messages::news(envelope.event.as_ref()?)?))).collect();
    let ids: Vec<&String> = news.iter().map(|(envelope, _)| &envelope.stream).collect();
    let stored = CASES.get_all(tx.db(), &ids).await?;
    let mut cases: HashMap<String, Case> = stored.into_iter().map(|(id, case)| (id, case.into())).collect();

    for (envelope, news) in news {
        let case = cases.entry(envelope.stream.clone()).or_default();
        for news in case.interpret(news) {
            case.apply(&news);
            // They may no longer see the case.
            let is_shut_out = matches!(news, News::Dropped(_) | News::RequestWithdrawn(Some(_)));
            let notice = Notice {
                at: envelope.time.clone(),
                case_id: envelope.stream.clone(),
                text_phrase: Some(phrase!("notice-about-case", station = case.station, news = inbox::headline(&news))),
                link: if is_shut_out { "/cases".into() } else { String::new() },
                ..Notice::default()
            };
            for audience in case.audience(&news) {
                new.tell(tx, envelope, &format!("{:016}", envelope.sequence), audience, &notice).await?;
            }
        }
    }
    let shelved = |(id, case): (String, Case)| Shelved { id, owner: String::new(), message: StoredCase::from(case) };
    CASES.put_all(tx.db(), cases.into_iter().map(shelved).collect()).await
}

/// Tells a person of a change to how they sign in, in case it was not theirs.
pub(crate) async fn notify_of_security(tx: &mut Tx<'_>, person: &Person, text: Phrase) -> Result<()> {
    notify(tx, person, text, "/account/security").await
}

/// Tells a person of something that is no event. `link` is the path of the page that it is about.
pub(crate) async fn notify(tx: &mut Tx<'_>, person: &Person, text: Phrase, link: &str) -> Result<()> {
    let id = format!("{} {}", place_of_the_next(tx).await?, person.id);
    let notice =
        Notice { at: contracts::time::write(tx.now), text_phrase: Some(text), link: link.into(), ..Notice::default() };
    tx.enqueue(MAIL, person.id.as_str());
    deliver(tx.db(), BTreeMap::from([(id, (person.clone(), notice))])).await
}

async fn deliver(db: Db<'_>, notices: BTreeMap<String, (Person, Notice)>) -> Result<()> {
    let mut inboxes = Vec::new();
    let mut unsent = Vec::new();
    for (id, (person, notice)) in notices {
        let owner = person.id.to_string();
        if person.profile.email.is_some() {
            let message = Unsent { id: id.clone(), notice: Some(notice.clone()) };
            unsent.push(Shelved { id: id.clone(), owner: owner.clone(), message });
        }
        inboxes.push(Shelved { id, owner, message: notice });
    }
    NOTICES.put_all(db, inboxes).await?;
    UNSENT.put_all(db, unsent).await
}

/// One message with everything that is new for a person. If it is refused for good, they still have it in their inbox.
pub(crate) async fn send_notices(node: &Node, person: &str) -> Result<()> {
    let unsent = UNSENT.owned_by(node.db(), person).await?;
    let notices: Vec<&Notice> = unsent.iter().filter_map(|unsent| unsent.notice.as_ref()).collect();
    if let Some(first) = notices.first()
        && let Some(mailer) = Mailer::of(&node.settings)?
        && let Some(to) = people::find(node.db(), &person.into()).await?
    {
        let url = node.settings.public_url();
        let text_of = |notice: &Notice| notice.text_phrase().unwrap_or_default();
        let body = notices.iter().map(|notice| {
            phrase!("mail-notice", notice = text_of(notice), link = format!("{url}{}", inbox::link(notice)))
        });
        let id: String = unsent.iter().map(|unsent| unsent.id.as_str()).collect();
        let letter = Letter { id: &id, to: &to.profile, subject: text_of(first), body: body.collect() };
        mail::retry_if_waiting(&mailer.send(letter).await)?;
    }
    let tx = node.begin_own().await?;
    for sent in unsent {
        UNSENT.remove(tx.db(), &sent.id).await?;
    }
    tx.commit().await
}
