//! Load, decide, append.

use crate::domain::{
    Case, Comment, Committee, Conflict, Decision, Event, Finding, Refusal, Reopening, Request, Ruling, Terms, Vote,
    replaceable,
};
use crate::messages::{addressee, basis};
use crate::reactions::{DEADLINE, catch_up_with_sources};
use crate::views::access::{self, Part};
use climatology::When;
use climatology::region::{self, Scope};
use contracts::ids::{CaseId, each};
use contracts::{self as wire, Field, Id, Message, Nothing, Reasoned, Role, present};
use jiff::{Timestamp, ToSpan, tz::TimeZone};
use phrasebook::{Phrase, phrase};
use platform::{Aggregate, Caller, Error, Node, Result, Tx, new_id};
use std::collections::{BTreeSet, HashSet};
use std::time::{Duration, Instant};

/// How often the opening of a ballot looks for the results that it waits for.
const POLL_INTERVAL: Duration = Duration::from_millis(100);

async fn load<'n>(node: &'n Node, caller: &Caller, id: &str, part: Part) -> Result<(Tx<'n>, Case)> {
    access::visible(node, caller, id, part).await?;
    let mut tx = node.begin(caller).await?;
    let case = tx.load(id).await?;
    Ok((tx, case))
}

/// For what a member or the rapporteur does. `rule` also gets the time.
async fn command<R: Message>(
    node: &Node,
    caller: &Caller,
    id: &str,
    reply: R,
    rule: impl FnOnce(&Case, Timestamp) -> Decision,
) -> Result<R> {
    let (mut tx, case) = load(node, caller, id, Part::Committee).await?;
    tx.append(id, rule(&case, tx.now)?).await?;
    tx.reply(reply).await
}

/// A date alone stands for the start of the day that is `days_later`, in UTC.
fn instant(field: &str, text: Option<&str>, days_later: i64) -> Result<Option<Timestamp>> {
    let Some(text) = text else { return Ok(None) };
    let when: When = text.parse().field(field)?;
    if when.instant.is_some() {
        return Ok(when.instant);
    }
    let day = when.date.checked_add(days_later.days()).map_err(Phrase::diagnostic).field(field)?;
    Ok(Some(TimeZone::UTC.to_timestamp(day.into()).map_err(Phrase::diagnostic).field(field)?))
}

pub(crate) async fn decline(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    command(node, caller, &id, Nothing {}, |case, _| case.decline(reason)).await
}

fn without_repeats(mut ids: Vec<String>) -> Vec<String> {
    let mut seen = HashSet::new();
    ids.retain(|id| seen.insert(id.clone()));
    ids
}

async fn check_members(node: &Node, members: &[String]) -> Result<()> {
    let ids = wire::Ids { ids: members.to_vec() };
    let people = node.peers.accounts(&node.token()).name_people(ids).await?.into_inner().items;
    for id in members {
        let person = people.iter().find(|person| person.id == *id);
        if !person.is_some_and(|person| person.roles().any(|role| role == Role::Member)) {
            return Err(Error::invalid("members", phrase!("not-a-member", id)));
        }
    }
    Ok(())
}

pub(crate) async fn form(node: &Node, caller: &Caller, new: wire::NewCommittee) -> Result<Id> {
    let members = without_repeats(new.members);
    let case_ids = without_repeats(new.case_ids);
    check_members(node, &members).await?;
    for case_id in &case_ids {
        access::visible(node, caller, case_id, Part::Committee).await?;
    }
    let id = new_id();
    let mut tx = node.begin(caller).await?;
    let case_ids: Vec<CaseId> = each(case_ids);
    let mut cases: Vec<Case> = Vec::new();
    for case_id in &case_ids {
        cases.push(tx.load(case_id.as_str()).await?);
    }
    let replaceable = replaceable(&cases, basis(new.based_on))?;
    for (case_id, case) in case_ids.iter().zip(&cases) {
        let judged_with = case_ids.iter().filter(|&other| other != case_id).cloned().collect();
        let committee = Committee { id: id.clone().into(), members: each(members.clone()), judged_with };
        tx.append(case_id.as_str(), case.form(committee, replaceable.as_ref())?).await?;
    }
    let companions: BTreeSet<&CaseId> = cases.iter().flat_map(Case::judged_with).collect();
    for left_behind in companions.into_iter().filter(|other| !case_ids.contains(other)) {
        let case: Case = tx.load(left_behind.as_str()).await?;
        tx.append(left_behind.as_str(), Vec::from_iter(case.part_from(&case_ids))).await?;
    }
    tx.reply(Id { id }).await
}

pub(crate) async fn request(node: &Node, caller: &Caller, new: wire::NewRequest) -> Result<Id> {
    let id = new_id();
    command(node, caller, &new.id, Id { id: id.clone() }, |case, at| {
        case.request(Request { id: id.into(), to: addressee(new.laboratory), question: new.question, at, answer: None })
    })
    .await
}

pub(crate) async fn withdraw_request(node: &Node, caller: &Caller, which: wire::RequestId) -> Result<Nothing> {
    command(node, caller, &which.id, Nothing {}, |case, _| case.withdraw_request(which.request_id.into())).await
}

pub(crate) async fn answer(node: &Node, caller: &Caller, new: wire::Answer) -> Result<Nothing> {
    let (mut tx, case) = load(node, caller, &new.id, Part::Any).await?;
    let events = case.answer(new.request_id.into(), new.answer, &access::speaks_for(&case, caller))?;
    tx.append(&new.id, events).await?;
    tx.reply(Nothing {}).await
}

pub(crate) async fn comment(node: &Node, caller: &Caller, new: wire::NewComment) -> Result<Id> {
    let id = new_id();
    let reply_to = present(new.reply_to);
    command(node, caller, &new.id, Id { id: id.clone() }, |case, at| {
        case.comment(Comment { id: id.into(), author: caller.person(), at, text: new.text, reply_to })
    })
    .await
}

pub(crate) async fn record_finding(node: &Node, caller: &Caller, new: wire::NewFinding) -> Result<Nothing> {
    let stated = wire::Finding { topic: new.topic, assessment: new.assessment, text: new.text, ..Default::default() };
    let finding = Finding { author: caller.person(), stated };
    command(node, caller, &new.id, Nothing {}, |case, _| case.record_finding(finding)).await
}

pub(crate) async fn withdraw_finding(node: &Node, caller: &Caller, which: wire::FindingId) -> Result<Nothing> {
    let only_of = (!caller.is(Role::Rapporteur)).then(|| caller.person());
    command(node, caller, &which.id, Nothing {}, |case, _| case.withdraw_finding(which.finding_id.into(), only_of))
        .await
}

pub(crate) async fn withdraw_conflict(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    command(node, caller, &id, Nothing {}, |case, _| case.withdraw_conflict(caller.person())).await
}

pub(crate) async fn declare_conflict(node: &Node, caller: &Caller, new: wire::NewConflict) -> Result<Nothing> {
    let conflict = Conflict { member: caller.person(), text: new.text, recused: new.recuse };
    command(node, caller, &new.id, Nothing {}, |case, _| case.declare(conflict)).await
}

pub(crate) async fn open_ballot(node: &Node, caller: &Caller, new: wire::NewBallot) -> Result<Id> {
    let deadline = instant("deadline", new.deadline.as_deref(), 1)?;
    let terms = Terms {
        motion: new.motion.try_into()?,
        majority: new.majority.unwrap_or(node.settings.majority),
        deadline,
        illustrative: new.illustrative,
    };
    let quorum_share = new.quorum.unwrap_or(node.settings.quorum);
    let id = new_id();
    let wait_until = Instant::now() + Duration::from_secs(node.settings.ballot_wait);
    loop {
        catch_up_with_sources(node).await?;
        let (mut tx, case) = load(node, caller, &new.id, Part::Committee).await?;
        match case.open(id.clone().into(), terms.clone(), quorum_share, tx.now) {
            Err(Refusal::ResultsOutstanding(_)) if Instant::now() < wait_until => drop(tx),
            decision => {
                let events = decision?;
                if !new.based_on.is_empty() && !case.has_the_values(terms.motion, &new.based_on) {
                    return Err(Error::overtaken(phrase!("value-changed-meanwhile")));
                }
                tx.append(&new.id, events).await?;
                if let Some(deadline) = deadline {
                    tx.schedule(DEADLINE, &new.id, deadline);
                }
                return tx.reply(Id { id }).await;
            }
        }
        tokio::time::sleep(POLL_INTERVAL).await;
    }
}

fn vote_of(caller: &Caller, new: &wire::NewVote) -> Result<Vote> {
    Ok(Vote { member: caller.person(), choice: new.choice.try_into()?, dissent: present(new.dissent.clone()) })
}

pub(crate) async fn cast(node: &Node, caller: &Caller, new: wire::NewVote) -> Result<Nothing> {
    let vote = vote_of(caller, &new)?;
    node.catch_up("submissions").await?;
    command(node, caller, &new.id, Nothing {}, |case, now| case.cast(&new.ballot_id.into(), vote, now)).await
}

pub(crate) async fn change(node: &Node, caller: &Caller, new: wire::NewVote) -> Result<Nothing> {
    let vote = vote_of(caller, &new)?;
    node.catch_up("submissions").await?;
    command(node, caller, &new.id, Nothing {}, |case, now| case.change_vote(&new.ballot_id.into(), vote, now)).await
}

pub(crate) async fn close_ballot(node: &Node, caller: &Caller, which: wire::BallotId) -> Result<wire::Tally> {
    catch_up_with_sources(node).await?;
    let (mut tx, case) = load(node, caller, &which.id, Part::Committee).await?;
    let tally = case.close(&which.ballot_id.into(), tx.now)?;
    tx.record(&which.id, Event::BallotClosed(tally)).await?;
    tx.reply(tally.into()).await
}

pub(crate) async fn cancel_ballot(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    command(node, caller, &id, Nothing {}, |case, _| case.cancel_ballot(&reason)).await
}

/// The archive is asked only if one of `codes` is not built in, so that most verdicts can be issued while it is away.
async fn own_regions(node: &Node, codes: &[String]) -> Result<Vec<wire::Region>> {
    if codes.iter().filter_map(|code| code.parse::<Scope>().ok()).all(|scope| region::name(&scope.region).is_some()) {
        return Ok(Vec::new());
    }
    let mut defined = node.peers.archive("").list_regions(Nothing {}).await?.into_inner().items;
    defined.retain(|defined| region::name(&defined.code).is_none());
    Ok(defined)
}

pub(crate) async fn decide(node: &Node, caller: &Caller, new: wire::NewVerdict) -> Result<wire::Verdict> {
    let scopes = new.recognised_for.iter().map(|code| code.parse::<Scope>().field("recognised_for"));
    let scopes = scopes.collect::<std::result::Result<Vec<_>, _>>()?;
    let ruling = Ruling {
        decision: new.decision.try_into()?,
        recognised_for: scopes.iter().map(Scope::to_string).collect(),
        in_no_category: new.in_no_category,
        reasons: present(new.reasons),
        embargo_until: instant("embargo_until", new.embargo_until.as_deref(), 0)?,
        publish: new.publish,
    };
    let before = Case::of(&access::visible(node, caller, &new.id, Part::Committee).await?)?;
    let standing_in = before.history.standing().map_or(&[][..], |standing| &standing.recognised_for);
    let own_regions = own_regions(node, &[&ruling.recognised_for, standing_in].concat()).await?;
    catch_up_with_sources(node).await?;
    let (mut tx, case) = load(node, caller, &new.id, Part::Committee).await?;
    let verdict = case.decide(ruling, &own_regions, tx.now)?;
    if !new.based_on.is_empty() && case.ballots.last().is_some_and(|last| last.id.as_str() != new.based_on) {
        return Err(Error::overtaken(phrase!("ballot-changed-meanwhile")));
    }
    tx.record(&new.id, Event::VerdictIssued(verdict.clone())).await?;
    tx.reply(verdict.into()).await
}

pub(crate) async fn announce(node: &Node, caller: &Caller, new: wire::NewAnnouncement) -> Result<Nothing> {
    let filed = node.case(&caller.token, &new.id).await?;
    if !new.based_on.is_empty() && filed.events.last() != Some(&new.based_on) {
        return Err(Error::overtaken(phrase!("case-changed-before-announcement")));
    }
    node.catch_up("submissions").await?;
    command(node, caller, &new.id, Nothing {}, |case, now| {
        case.announce(wire::PendingClaim {
            announced_at: contracts::time::write(now),
            ..catalogue::claim::pending(&filed)
        })
    })
    .await
}

pub(crate) async fn withdraw_announcement(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    command(node, caller, &id, Nothing {}, |case, now| case.withdraw_announcement(now)).await
}

pub(crate) async fn publish_rejection(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    catch_up_with_sources(node).await?;
    command(node, caller, &id, Nothing {}, |case, _| case.release_rejection()).await
}

pub(crate) async fn name_author(node: &Node, caller: &Caller, new: wire::Authorship) -> Result<Nothing> {
    let author = wire::Author {
        person: caller.id.clone(),
        name: new.name.trim().into(),
        affiliation: new.affiliation.trim().into(),
        rapporteur: caller.is(Role::Rapporteur),
    };
    command(node, caller, &new.id, Nothing {}, |case, _| case.name_author(author)).await
}

pub(crate) async fn remove_author(node: &Node, caller: &Caller, which: wire::AuthorId) -> Result<Nothing> {
    // An author may have left the committee since the verdict.
    let is_an_author =
        Case::of(&node.db().stream(&which.id).await?)?.authors.iter().any(|author| author.person == caller.id);
    if !is_an_author {
        access::visible(node, caller, &which.id, Part::Committee).await?;
    }
    let only_of = (!caller.is(Role::Rapporteur)).then(|| caller.person());
    let mut tx = node.begin(caller).await?;
    let case: Case = tx.load(&which.id).await?;
    tx.append(&which.id, case.remove_author(&which.person.into(), only_of)?).await?;
    tx.reply(Nothing {}).await
}

/// Opens the last review again, which takes the claim and its regions from the record as it now is.
async fn resume_review(node: &Node, caller: &Caller, id: &str) -> Result<()> {
    let last = node.case(&caller.token, id).await?.reviews.pop().unwrap_or_default();
    let review = wire::NewReview { id: id.into(), reason: last.reason, announced: last.announced };
    node.peers.submissions(&caller.token).open_review(review).await?;
    node.catch_up("submissions").await
}

pub(crate) async fn reopen(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    if Case::of(&access::visible(node, caller, &id, Part::Committee).await?)?.is_a_declined_review() {
        resume_review(node, caller, &id).await?;
        // The review has reopened the case. This keeps the rapporteur's reason, which is not published.
        return command(node, caller, &id, Nothing {}, |_, at| {
            Ok(vec![Event::CaseReopened { reason: Reopening::Stated(reason), at }])
        })
        .await;
    }
    command(node, caller, &id, Nothing {}, |case, now| case.reopen(Reopening::Stated(reason), now)).await
}
