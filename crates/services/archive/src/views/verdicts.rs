//! The published verdicts, each with what has become of its record.

use super::day::Day;
use super::shelves::ANNOUNCEMENTS;
use contracts::{Announcement, Announcements, Nothing, Page};
use platform::{Caller, Db, Node, Order, Result};

async fn brought_up_to_date(db: Db<'_>, mut items: Vec<Announcement>, next: Option<String>) -> Result<Announcements> {
    let mut today = Day::new(db, "", "").await?;
    for verdict in &mut items {
        let record = verdict.record.get_or_insert_default();
        let Some(present) = today.version(&record.id).await? else { continue };
        record.flags_phrases = present.body.flags_phrases();
        record.under_review = present.body.under_review;
        // A version is at twice the position of the entry that published it.
        verdict.superseded = present.rank.position / 2 > verdict.entry as i64;
        verdict.revoked_since = present.body.revoked && !record.revoked && !record.rejected;
        if !verdict.superseded {
            record.holds = today.holds(&present).await?;
        }
    }
    Ok(Announcements { items, next, total: ANNOUNCEMENTS.count(db).await? })
}

pub(crate) async fn all(node: &Node, _: &Caller, _: Nothing) -> Result<Announcements> {
    let newest_first = ANNOUNCEMENTS.all(node.db()).await?.into_iter().rev().collect();
    brought_up_to_date(node.db(), newest_first, None).await
}

pub(crate) async fn page(node: &Node, _: &Caller, page: Page) -> Result<Announcements> {
    let found = ANNOUNCEMENTS.page(node.db(), None, Order::NewestFirst, &page.cursor, page.limit).await?;
    brought_up_to_date(node.db(), found.items, found.next).await
}
