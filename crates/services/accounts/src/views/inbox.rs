//! Each person's notices.

use crate::domain::notice::News;
use crate::messages::Unsent;
use contracts::{Inbox, Notice, Page};
use platform::{Caller, Db, Node, Order, Result, Shelf};

/// Owned by the person. The id starts with the sequence number of the committee's event, and so they are in order.
pub(crate) const NOTICES: Shelf<Notice> = Shelf::private("notice");
/// The same notices, until they have been sent by e-mail.
pub(crate) const UNSENT: Shelf<Unsent> = Shelf::private("unsent");
/// By person: the time of the last notice that they have read.
pub(crate) const READ: Shelf<String> = Shelf::private("read");

pub(crate) fn words(news: &News) -> &'static str {
    match news {
        News::Filed { .. } => "A case has been filed",
        News::Declined => "The case has been declined",
        News::ClosedAgain => "The case is closed again, without a new verdict",
        News::CommitteeFormed(_) => "A committee has been formed",
        News::Dropped(_) => "You are no longer on the committee",
        News::RequestWithdrawn(_) => "The committee has taken back a request",
        News::FindingWithdrawn => "A finding has been taken back",
        News::ConflictWithdrawn => "A member has taken back a declaration of interest",
        News::EverybodyVoted => "Every member has voted, and the ballot can be closed",
        News::CalibrationQuestioned => "A certificate or a comparison behind the calibration no longer stands",
        News::CorrectionWithdrawn => "The correction from the certificate no longer counts",
        News::BudgetGone => "The uncertainty budget no longer has a result",
        News::EvidenceRequested => "The committee asks for evidence",
        News::CalibrationRequested(_) => "The committee asks for a calibration",
        News::RequestAnswered => "A request has been answered",
        News::Commented => "There is a new comment",
        News::ConflictDeclared => "A member has declared a conflict of interest",
        News::BallotOpened => "A ballot is open for your vote",
        News::BallotVoided => "The ballot is void, and its votes no longer count",
        News::BallotClosed => "The ballot has closed",
        News::Decided => "There is a verdict",
        News::Reopened => "The case has been reopened",
        News::Withdrawn => "The case has been withdrawn",
        News::DossierChanged => "The dossier has changed since the verdict",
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
