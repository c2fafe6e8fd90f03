//! Each person's notices.

use crate::domain::notice::News;
use crate::messages::Unsent;
use contracts::{Inbox, Notice, Page};
use platform::{Caller, Node, Order, Result, Shelf};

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
        News::CommitteeFormed(_) => "A committee has been formed",
        News::EvidenceRequested => "The committee asks for evidence",
        News::CalibrationRequested(_) => "The committee asks for a calibration",
        News::RequestAnswered => "A request has been answered",
        News::Commented => "There is a new comment",
        News::ConflictDeclared => "A member has declared a conflict of interest",
        News::BallotOpened => "A ballot is open for your vote",
        News::BallotVoided => "The ballot is void, because the dossier changed",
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

pub(crate) async fn get(node: &Node, caller: &Caller, page: Page) -> Result<Inbox> {
    let read_until = READ.get(node.db(), &caller.id).await?;
    let mut found = NOTICES.page(node.db(), Some(&caller.id), Order::NewestFirst, &page.cursor, page.limit).await?;
    for notice in &mut found.items {
        notice.link = link(notice);
        notice.read = read_until.as_ref().is_some_and(|until| notice.at <= *until);
    }
    Ok(Inbox { items: found.items, next: found.next })
}
