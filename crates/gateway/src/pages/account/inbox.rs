//! A person's notices.

use crate::pages::parts::next_page;
use crate::pages::prelude::*;
use contracts::{Inbox, Notice};

pub(crate) struct InboxView {
    inbox: Inbox,
}

pub(crate) async fn load(visit: &Visit) -> Result<InboxView> {
    let inbox = visit.peers().accounts(visit.token()?).get_inbox(visit.page()).await?.into_inner();
    Ok(InboxView { inbox })
}

fn row(notice: &Notice) -> [Markup; 2] {
    [
        html! {
            a href=(notice.link) { (notice.text_phrase().unwrap_or_default()) }
            @if !notice.read { " " span.badge.evaluation { (phrase!("page-inbox-new")) } }
        },
        html! { (words::time(&notice.at)) },
    ]
}

impl View for InboxView {
    fn render(&self, context: &Context) -> Page {
        let notices = &self.inbox.items;
        let columns = [Text(phrase!("page-inbox-notice")), Text(phrase!("page-inbox-when"))];
        let body = html! {
            @if notices.iter().any(|notice| !notice.read) {
                (Form::new(context, calls::MarkInboxRead).button(phrase!("page-inbox-mark-read")))
            }
            @if notices.is_empty() {
                p { (phrase!("page-inbox-empty")) }
            } @else {
                (table(phrase!("page-inbox-notices"), &columns, notices.iter().map(row)))
            }
            (next_page(context, &self.inbox.next))
        };
        Page::new(phrase!("page-inbox-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { inbox: any.message() }
    }
}
