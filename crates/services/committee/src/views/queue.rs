//! The lists of cases: one for each party, and two for the rapporteur.

use super::summary::Summary;
use contracts::{CaseQuery, Envelope, Queue, QueueItem, Role, ids};
use platform::{Caller, Node, Order, Result, Shelf, Shelved, Tx};
use std::collections::BTreeSet;

/// Each case once for each list that it is on. The id starts with the case's, and the owner is the list.
const QUEUE: Shelf<QueueItem> = Shelf::view("queue");
const ALL: &str = "all";
const WAITING: &str = "waiting";
const PAGE: u32 = 50;

fn list_of(role: Role, name: &str) -> String {
    ids::derived(&[role.as_str_name(), name])
}

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    let case_ids: BTreeSet<&str> = events.iter().map(|event| event.stream.as_str()).collect();
    tx.prefetch(case_ids.clone()).await?;
    let mut rows = Vec::new();
    for id in case_ids {
        let summary: Summary = tx.load(id).await?;
        let case = &summary.case;
        if case.submitter.is_none() {
            continue;
        }

        let mut lists = BTreeSet::from([ALL.to_owned()]);
        lists.extend(case.filed_by().map(|submitter| list_of(Role::Submitter, submitter.as_str())));
        lists.extend(case.laboratories().map(|laboratory| list_of(Role::Laboratory, laboratory.as_str())));
        lists.extend(case.members().iter().map(|member| list_of(Role::Member, member.as_str())));
        if case.awaited().is_some() {
            lists.insert(WAITING.into());
        }

        let mut once_on = BTreeSet::from([WAITING.to_owned()]);
        once_on.extend(summary.ever_sat.iter().map(|member| list_of(Role::Member, member.as_str())));
        once_on.extend(summary.ever_asked.iter().map(|laboratory| list_of(Role::Laboratory, laboratory.as_str())));
        for left in once_on.difference(&lists) {
            QUEUE.remove(tx.db(), &format!("{id} {left}")).await?;
        }
        for list in lists {
            rows.push(Shelved { id: format!("{id} {list}"), owner: list, message: summary.item(id) });
        }
    }
    QUEUE.put_all(tx.db(), rows).await
}

fn lists_for(caller: &Caller, query: &CaseQuery) -> Vec<String> {
    if caller.is(Role::Rapporteur) {
        let list = if query.open { WAITING } else { ALL };
        return vec![list.into()];
    }
    let list = |&role: &Role| match role {
        Role::Member => list_of(role, &caller.id),
        _ => list_of(role, &caller.organisation),
    };
    caller.roles.iter().map(list).collect()
}

pub(crate) async fn queue(node: &Node, caller: &Caller, query: CaseQuery) -> Result<Queue> {
    let limit = query.limit.unwrap_or(PAGE);
    let mut items = Vec::new();
    let mut has_more = false;
    for list in lists_for(caller, &query) {
        let page = QUEUE.page(node.db(), Some(&list), Order::NewestFirst, &query.cursor, Some(limit)).await?;
        has_more |= page.next.is_some();
        items.extend(page.items);
    }
    items.sort_by(|a, b| b.id.cmp(&a.id));
    items.dedup();
    has_more |= items.len() > limit as usize;
    items.truncate(limit as usize);
    let next = items.last().filter(|_| has_more).map(|item| item.id.clone());
    if query.open {
        items.retain(|item| item.waiting_for_phrase.is_some());
    }
    Ok(Queue { items, next })
}
