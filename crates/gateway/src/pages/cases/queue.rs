//! What waits for a person: their cases and their drafts.

use crate::pages::parts::{badge, next_page};
use crate::pages::prelude::*;
use contracts::{CaseQuery, Draft, Id, Nothing, Queue, QueueItem, Role};

pub(crate) enum QueueView {
    /// The visitor has no other role, and so no case.
    OfAnAdmin,
    Cases {
        queue: Queue,
        drafts: Vec<Draft>,
        only_open: bool,
    },
}

pub(crate) async fn load(visit: &Visit) -> Result<QueueView> {
    let token = visit.token()?;
    if visit.context.visitor.0.as_ref().is_some_and(|person| person.roles().all(|role| role == Role::Admin)) {
        return Ok(QueueView::OfAnAdmin);
    }
    let only_open = visit.param(Param::Open) == "true";
    let query = CaseQuery { cursor: visit.param(Param::Cursor).into(), limit: None, open: only_open };
    let queue = visit.peers().committee(token).list_cases(query).await?.into_inner();
    let mut drafts = Vec::new();
    if visit.is(Role::Submitter) {
        drafts = visit.peers().submissions(token).list_drafts(Nothing {}).await?.into_inner().items;
    }
    Ok(QueueView::Cases { queue, drafts, only_open })
}

/// What a case waits for is worded for the middle of a sentence, and here it begins a cell.
fn with_a_capital(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn row(item: &QueueItem) -> [Markup; 4] {
    let observed = item.observed.clone().unwrap_or_default();
    let value = html! { span.date { (words::value(observed.value, None, &observed.unit)) } };
    let date = html! { span.date { (observed.on) } };
    [
        html! { a href=(Route::Case(&item.id)) { (item.station) } br; small { (item.organisation) } },
        html! { (markup!("page-queue-value-on", value, date)) br; small { (words::kind(&observed)) } },
        badge(item.stage()),
        html! {
            @if let Some(what) = item.waiting_for_phrase() {
                (with_a_capital(&what.text()))
                br; small { (phrase!("page-queue-since", time = words::time(&item.since))) }
            }
        },
    ]
}

fn cases(context: &Context, queue: &Queue, only_open: bool) -> Markup {
    let columns = [
        Text(phrase!("page-queue-station")),
        Text(phrase!("page-queue-claim")),
        Text(phrase!("page-queue-stage")),
        Text(phrase!("page-queue-waits-for")),
    ];
    html! {
        .buttons {
            @if context.visitor.is(Role::Submitter) {
                a.button href=(Route::NewCase) { (phrase!("page-queue-file-a-case")) }
            }
            @if only_open {
                a href=(Route::Cases) { (phrase!("page-queue-show-all")) }
            } @else {
                a href=(Route::Cases.with([(Param::Open, "true")])) { (phrase!("page-queue-show-open")) }
            }
        }
        @if queue.items.is_empty() {
            p { (phrase!("page-queue-empty")) }
        } @else {
            (table(phrase!("page-queue-title"), &columns, queue.items.iter().map(row)))
        }
        (next_page(context, &queue.next))
    }
}

fn drafts(context: &Context, drafts: &[Draft]) -> Markup {
    let row = |draft: &Draft| {
        [
            html! {
                a href=(Route::NewCase.with([(Param::Draft, draft.id.as_str())])) {
                    @if draft.title.is_empty() { (phrase!("page-queue-not-named-yet")) } @else { (draft.title) }
                }
                @if draft.handover.is_some() { " " span.badge.notice { (phrase!("page-queue-from-the-rapporteur")) } }
            },
            Form::named(context, calls::DiscardDraft, &draft.id)
                .hidden(Id::ID, &draft.id)
                .button(phrase!("page-queue-discard")),
        ]
    };
    let columns = [Text(phrase!("page-queue-station")), Text(phrase!("page-queue-action"))];
    html! {
        @if !drafts.is_empty() {
            h2 { (phrase!("page-queue-drafts")) }
            (table(phrase!("page-queue-drafts"), &columns, drafts.iter().map(row)))
        }
    }
}

impl View for QueueView {
    fn render(&self, context: &Context) -> Page {
        let body = match self {
            Self::OfAnAdmin => {
                let link = html! { a href=(Route::People) { (phrase!("page-queue-people")) } };
                html! { p { (markup!("page-queue-of-an-admin", link)) } }
            }
            Self::Cases { queue, drafts: own, only_open } => {
                html! { (cases(context, queue, *only_open)) (drafts(context, own)) }
            }
        };
        Page::new(phrase!("page-queue-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        any.maybe(|any| Self::Cases { queue: any.message(), drafts: any.messages(), only_open: any.flag() })
            .unwrap_or(Self::OfAnAdmin)
    }
}
