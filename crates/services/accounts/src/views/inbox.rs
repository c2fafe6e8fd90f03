//! Each person's notices.

use crate::domain::notice::News;
use crate::messages::Unsent;
use contracts::{Inbox, Notice, Page};
use phrasebook::{Phrase, phrase};
use platform::{Caller, Db, Node, Order, Result, Shelf};

/// Owned by the person. The id starts with the sequence number of the committee's event, and so they are in order.
pub(crate) const NOTICES: Shelf<Notice> = Shelf::private("notice");
/// The same notices, until they have been sent by e-mail.
pub(crate) const UNSENT: Shelf<Unsent> = Shelf::private("unsent");
/// By person: the time of the last notice that they have read.
pub(crate) const READ: Shelf<String> = Shelf::private("read");

pub(crate) fn headline(news: &News) -> Phrase {
    match news {
        News::Filed { .. } => phrase!("notice-case-filed"),
        News::Declined => phrase!("notice-case-declined"),
        News::ClosedAgain => phrase!("notice-case-closed-again"),
        News::CommitteeFormed(_) => phrase!("notice-case-committee-formed"),
        News::Dropped(_) => phrase!("notice-case-dropped"),
        News::RequestWithdrawn(_) => phrase!("notice-case-request-withdrawn"),
        News::FindingWithdrawn => phrase!("notice-case-finding-withdrawn"),
        News::ConflictWithdrawn => phrase!("notice-case-conflict-withdrawn"),
        News::EverybodyVoted => phrase!("notice-case-everybody-voted"),
        News::CalibrationQuestioned => phrase!("notice-case-calibration-questioned"),
        News::CorrectionWithdrawn => phrase!("notice-case-correction-withdrawn"),
        News::BudgetGone => phrase!("notice-case-budget-gone"),
        News::EvidenceRequested => phrase!("notice-case-evidence-requested"),
        News::CalibrationRequested(_) => phrase!("notice-case-calibration-requested"),
        News::RequestAnswered => phrase!("notice-case-request-answered"),
        News::Commented => phrase!("notice-case-commented"),
        News::ConflictDeclared => phrase!("notice-case-conflict-declared"),
        News::BallotOpened => phrase!("notice-case-ballot-opened"),
        News::BallotVoided => phrase!("notice-case-ballot-voided"),
        News::BallotClosed => phrase!("notice-case-ballot-closed"),
        News::Decided => phrase!("notice-case-decided"),
        News::Announced => phrase!("notice-case-announced"),
        News::AnnouncementWithdrawn => phrase!("notice-case-announcement-withdrawn"),
        News::AuthorsChanged => phrase!("notice-case-authors-changed"),
        News::RejectionPublished => phrase!("notice-case-rejection-published"),
        News::Reopened => phrase!("notice-case-reopened"),
        News::Withdrawn => phrase!("notice-case-withdrawn"),
        News::DossierChanged => phrase!("notice-case-dossier-changed"),
    }
}

/// A notice about a case is stored without one.
pub(crate) fn link(notice: &Notice) -> String {
    if notice.link.is_empty() { format!("/cases/{}", notice.case_id) } else { notice.link.clone() }
}

/// Those among which the unread ones are counted.
pub(crate) async fn newest(db: Db<'_>, person: &str) -> Result<Vec<Notice>> {
    Ok(NOTICES.page(db, Some(person), Order::NewestFirst, "", Some(100)).await?.items)
}

pub(crate) async fn get(node: &Node, caller: &Caller, page: Page) -> Result<Inbox> {
    let read_until = READ.get(node.db(), &caller.id).await?;
    let mut found = NOTICES.page(node.db(), Some(&caller.id), Order::NewestFirst, &page.cursor, page.limit).await?;
    let is_read = |notice: &Notice| read_until.as_ref().is_some_and(|until| notice.at <= *until);
    let unread = newest(node.db(), &caller.id).await?.iter().filter(|notice| !is_read(notice)).count() as u32;
    for notice in &mut found.items {
        notice.link = link(notice);
        notice.read = is_read(notice);
    }
    Ok(Inbox { items: found.items, next: found.next, unread })
}
