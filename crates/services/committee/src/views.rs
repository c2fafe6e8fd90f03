use crate::domain::Case;
use contracts::{CaseQuery, Envelope, Id, Parties, Proceedings, Queue, QueueItem, Role, Stage};
use platform::{Caller, Error, Node, Order, Result, Shelf, Tx, derived_id};
use std::collections::BTreeSet;

/// Each case once for each list that it is on. The id starts with the case's, and the owner is the list.
const QUEUE: Shelf<QueueItem> = Shelf::view("queue");
const ALL: &str = "all";
const WAITING: &str = "waiting";

fn list_of(role: Role, name: &str) -> String {
    derived_id(&[role.as_str_name(), name])
}

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    let (mut rows, streams) = (Vec::new(), events.iter().map(|event| event.stream.as_str()).collect::<BTreeSet<_>>());
    tx.prefetch(streams.clone()).await?;
    for stream in streams {
        let (case, _) = tx.load(stream, Case::apply).await?;
        if case.id.is_empty() {
            continue;
        }
        let summary = case.summary();
        let mut lists = BTreeSet::from([ALL.into(), list_of(Role::Submitter, &summary.organisation)]);
        lists.extend(case.laboratories().map(|laboratory| list_of(Role::Laboratory, laboratory)));
        lists.extend(case.record.members.iter().map(|member| list_of(Role::Member, member)));
        lists.extend((!summary.waiting_for.is_empty()).then(|| WAITING.into()));
        let once_on = case.ever_sat.iter().map(|member| list_of(Role::Member, member)).chain([WAITING.into()]);
        for left in once_on.filter(|list| !lists.contains(list)).collect::<Vec<_>>() {
            QUEUE.remove(tx.db(), &format!("{stream} {left}")).await?;
        }
        rows.extend(lists.into_iter().map(|list| (format!("{stream} {list}"), list, summary.clone())));
    }
    QUEUE
        .put_all(tx.db(), rows.iter().map(|(id, list, item)| (id.as_str(), list.as_str(), item)).collect::<Vec<_>>())
        .await
}

pub(crate) async fn queue(node: &Node, caller: &Caller, query: CaseQuery) -> Result<Queue> {
    let lists = if caller.is(Role::Rapporteur) {
        vec![(if query.open { WAITING } else { ALL }).into()]
    } else {
        caller
            .roles
            .iter()
            .map(|&role| list_of(role, if role == Role::Member { &caller.id } else { &caller.organisation }))
            .collect()
    };
    let (mut items, mut more, limit) = (Vec::new(), false, query.limit.unwrap_or(50) as usize);
    for list in &lists {
        let page = QUEUE.page(node.db(), Some(list), Order::NewestFirst, &query.cursor, query.limit).await?;
        more |= page.next.is_some();
        items.extend(page.items);
    }
    items.sort_by(|a, b| b.id.cmp(&a.id));
    items.dedup();
    more |= items.len() > limit;
    items.truncate(limit);
    let next = items.last().filter(|_| more).map(|item| item.id.clone());
    items.retain(|item| !query.open || !item.waiting_for.is_empty());
    Ok(Queue { items, next })
}

async fn stored(node: &Node, id: &str) -> Result<Case> {
    let mut case = Case::default();
    node.db().stream(id).await?.iter().for_each(|event| case.apply(event));
    Ok(case)
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    /// A member or the rapporteur.
    Committee,
    /// Those, the submitter, or a laboratory that was asked in.
    Any,
}

fn sits(case: &Case, caller: &Caller) -> bool {
    caller.is(Role::Rapporteur) || (caller.is(Role::Member) && case.record.members.contains(&caller.id))
}

/// Whether a request to `laboratory`, or for an empty name to the submitter, is one to the caller.
pub(crate) fn is_asked(case: &Case, caller: &Caller, laboratory: &str) -> bool {
    let (role, organisation) = if laboratory.is_empty() {
        (Role::Submitter, case.claim.organisation.as_str())
    } else {
        (Role::Laboratory, laboratory)
    };
    caller.is(role) && caller.organisation == organisation
}

pub(crate) async fn visible(node: &Node, caller: &Caller, id: &str, part: Part) -> Result<Case> {
    let mut case = stored(node, id).await?;
    if case.id.is_empty() {
        // It may have been filed a moment ago.
        node.catch_up("submissions").await?;
        case = stored(node, id).await?;
    }
    let party =
        is_asked(&case, caller, "") || case.laboratories().any(|laboratory| is_asked(&case, caller, laboratory));
    if !case.id.is_empty() && (sits(&case, caller) || (party && part == Part::Any)) {
        Ok(case)
    } else {
        Err(Error::not_found("case"))
    }
}

pub(crate) async fn proceedings(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Proceedings> {
    let case = visible(node, caller, &id, Part::Any).await?;
    let mut record = Proceedings { summary: Some(case.summary()), adjusted: case.adjusted(), ..case.record.clone() };
    record.timeline.sort_by(|a, b| a.at.cmp(&b.at));
    // Nobody is to be swayed by the votes of others, those on a voided ballot included.
    for vote in record
        .ballots
        .iter_mut()
        .filter(|ballot| ballot.tally.is_none())
        .flat_map(|ballot| &mut ballot.votes)
        .filter(|vote| vote.member != caller.id)
    {
        (vote.choice, vote.dissent) = Default::default();
    }
    if sits(&case, caller) {
        return Ok(record);
    }
    record.timeline.retain(|happening| !happening.confidential);
    record.findings.retain(|_| matches!(case.stage(), Stage::Accepted | Stage::Rejected));
    Ok(Proceedings {
        members: Vec::new(),
        judged_with: Vec::new(),
        comments: Vec::new(),
        conflicts: Vec::new(),
        ballots: Vec::new(),
        ..record
    })
}

pub(crate) async fn parties(node: &Node, _: &Caller, Id { id }: Id) -> Result<Parties> {
    let case = stored(node, &id).await?;
    Ok(Parties {
        laboratories: case.laboratories().cloned().collect(),
        decided: !case.record.verdicts.is_empty(),
        members: case.record.members,
    })
}
