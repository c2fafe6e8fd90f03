use crate::domain::{Case, Decision};
use crate::reactions::DEADLINE;
use crate::views::{self, Part};
use climatology::When;
use contracts::*;
use jiff::{Timestamp, ToSpan, tz::TimeZone};
use platform::{Caller, Error, Field, Node, Result, Tx, new_id, stamp};

/// Takes in everything that the other services have acknowledged, so that no ballot or verdict can overtake evidence.
pub(crate) async fn hear_out(node: &Node) -> Result<()> {
    for source in crate::SOURCES {
        node.catch_up(source).await?;
    }
    Ok(())
}

async fn load<'n>(node: &'n Node, caller: &Caller, id: &str, part: Part) -> Result<(Tx<'n>, Case, u64)> {
    views::visible(node, caller, id, part).await?;
    let mut tx = node.begin(caller).await?;
    let (case, version) = tx.load(id, Case::apply).await?;
    Ok((tx, case, version))
}

/// `rule` also gets the time.
async fn command<R: Message>(
    node: &Node,
    caller: &Caller,
    id: &str,
    part: Part,
    reply: R,
    rule: impl FnOnce(&Case, &str) -> Decision,
) -> Result<R> {
    let (mut tx, case, version) = load(node, caller, id, part).await?;
    tx.append(id, version, rule(&case, &stamp(tx.now))?);
    tx.reply(reply).await
}

/// A date stands for the start of the day that is `days_later`, in UTC.
fn instant(field: &str, text: Option<&str>, days_later: i64) -> Result<Option<Timestamp>> {
    let Some(when) = text.map(str::parse::<When>).transpose().field(field)? else { return Ok(None) };
    let midnight = || TimeZone::UTC.to_timestamp(when.date.checked_add(days_later.days())?.into());
    when.instant.map_or_else(midnight, Ok).map(Some).field(field)
}

pub(crate) async fn decline(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    command(node, caller, &id, Part::Committee, Nothing {}, |case, _| case.decline(reason)).await
}

pub(crate) async fn form(
    node: &Node,
    caller: &Caller,
    NewCommittee { mut case_ids, mut members }: NewCommittee,
) -> Result<Id> {
    for list in [&mut case_ids, &mut members] {
        let mut seen = std::collections::HashSet::new();
        list.retain(|id| seen.insert(id.clone()));
    }
    let people = node.peers.accounts(&node.token()).name_people(Ids { ids: members.clone() }).await?.into_inner().items;
    if let Some(stranger) = members
        .iter()
        .find(|&id| !people.iter().any(|person| person.id == *id && person.roles().any(|role| role == Role::Member)))
    {
        return Err(Error::invalid("members", format!("{stranger} is not the id of a person with the role of member")));
    }
    for case in &case_ids {
        views::visible(node, caller, case, Part::Committee).await?;
    }
    let (id, mut tx) = (new_id(), node.begin(caller).await?);
    for case_id in &case_ids {
        let (case, version) = tx.load(case_id, Case::apply).await?;
        let judged_with = case_ids.iter().filter(|&other| other != case_id).cloned().collect();
        tx.append(
            case_id,
            version,
            case.form(CommitteeFormed { id: id.clone(), members: members.clone(), judged_with })?,
        );
    }
    tx.reply(Id { id }).await
}

pub(crate) async fn request(
    node: &Node,
    caller: &Caller,
    NewRequest { id, question, laboratory }: NewRequest,
) -> Result<Id> {
    let request_id = new_id();
    let rule = |case: &Case, now: &str| {
        case.request(Request { id: request_id.clone(), question, laboratory, at: now.into(), answer: String::new() })
    };
    command(node, caller, &id, Part::Committee, Id { id: request_id.clone() }, rule).await
}

pub(crate) async fn answer(node: &Node, caller: &Caller, Answer { id, request_id, answer }: Answer) -> Result<Nothing> {
    command(node, caller, &id, Part::Any, Nothing {}, |case, _| {
        case.answer(request_id, answer, |laboratory| views::is_asked(case, caller, laboratory))
    })
    .await
}

pub(crate) async fn comment(node: &Node, caller: &Caller, NewComment { id, text, reply_to }: NewComment) -> Result<Id> {
    let comment_id = new_id();
    let rule = |case: &Case, now: &str| {
        case.comment(Comment { id: comment_id.clone(), author: caller.id.clone(), at: now.into(), text, reply_to })
    };
    command(node, caller, &id, Part::Committee, Id { id: comment_id.clone() }, rule).await
}

pub(crate) async fn record_finding(
    node: &Node,
    caller: &Caller,
    NewFinding { id, topic, assessment, text }: NewFinding,
) -> Result<Nothing> {
    command(node, caller, &id, Part::Committee, Nothing {}, |case, _| {
        case.record_finding(Finding { topic, assessment, text })
    })
    .await
}

pub(crate) async fn declare_conflict(
    node: &Node,
    caller: &Caller,
    NewConflict { id, text, recuse }: NewConflict,
) -> Result<Nothing> {
    command(node, caller, &id, Part::Committee, Nothing {}, |case, _| {
        case.declare(Conflict { member: caller.id.clone(), text, recused: recuse })
    })
    .await
}

pub(crate) async fn open_ballot(node: &Node, caller: &Caller, new: NewBallot) -> Result<Id> {
    let deadline = instant("deadline", new.deadline.as_deref(), 1)?;
    hear_out(node).await?;
    let (mut tx, case, version) = load(node, caller, &new.id, Part::Committee).await?;
    let (id, majority) = (new_id(), new.majority.unwrap_or(node.settings.majority));
    let ballot = Ballot {
        id: id.clone(),
        motion: new.motion,
        majority,
        deadline: deadline.map(stamp),
        illustrative: new.illustrative,
        ..Ballot::default()
    };
    tx.append(&new.id, version, case.open(ballot, new.quorum.unwrap_or(node.settings.quorum), &stamp(tx.now))?);
    deadline.into_iter().for_each(|due| tx.schedule(DEADLINE, &new.id, due));
    tx.reply(Id { id }).await
}

async fn vote(
    node: &Node,
    caller: &Caller,
    NewVote { id, ballot_id, choice, dissent }: NewVote,
    changing: bool,
) -> Result<Nothing> {
    node.catch_up("submissions").await?;
    let vote = Vote { member: caller.id.clone(), choice, dissent };
    command(node, caller, &id, Part::Committee, Nothing {}, |case, now| case.vote(&ballot_id, vote, changing, now))
        .await
}

pub(crate) async fn cast(node: &Node, caller: &Caller, new: NewVote) -> Result<Nothing> {
    vote(node, caller, new, false).await
}

pub(crate) async fn change(node: &Node, caller: &Caller, new: NewVote) -> Result<Nothing> {
    vote(node, caller, new, true).await
}

pub(crate) async fn close_ballot(node: &Node, caller: &Caller, BallotId { id, ballot_id }: BallotId) -> Result<Tally> {
    hear_out(node).await?;
    let (mut tx, case, version) = load(node, caller, &id, Part::Committee).await?;
    let closed = case.close(&ballot_id, &stamp(tx.now))?;
    tx.append(&id, version, [closed.into()]);
    tx.reply(closed.tally.unwrap_or_default()).await
}

pub(crate) async fn decide(node: &Node, caller: &Caller, mut new: NewVerdict) -> Result<Verdict> {
    new.embargo_until = instant("embargo_until", new.embargo_until.as_deref(), 0)?.map(stamp);
    let mut own_regions = new.recognised_for.clone();
    own_regions.retain(|code| climatology::region::name(code).is_none());
    if !own_regions.is_empty() {
        let defined = node.peers.archive("").list_regions(Nothing {}).await?.into_inner().items;
        own_regions = defined.into_iter().map(|region| region.code).filter(|code| own_regions.contains(code)).collect();
    }
    hear_out(node).await?;
    let id = new.id.clone();
    let (mut tx, case, version) = load(node, caller, &id, Part::Committee).await?;
    let verdict = case.decide(new, &own_regions, &stamp(tx.now))?;
    tx.append(&id, version, [VerdictIssued { verdict: Some(verdict.clone()) }.into()]);
    tx.reply(verdict).await
}

pub(crate) async fn reopen(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    command(node, caller, &id, Part::Committee, Nothing {}, |case, _| case.reopen(reason)).await
}
