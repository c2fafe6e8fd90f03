//! What waits for a person: their cases, their drafts and their notices.

use super::form::Form;
use super::layout::{Page, next_page};
use super::visit::Visit;
use contracts::{CaseQuery, Named, Nothing, Role, Stage};
use maud::{Markup, html};
use platform::Result;
use presentation::{table, words};

pub(super) fn stage(stage: Stage) -> Markup {
    html! { span class={"badge " (stage.name())} { (words::capitalised(stage.name())) } }
}

pub(super) async fn cases(visit: &Visit) -> Result<Page> {
    let token = visit.token()?;
    if visit.person().is_some_and(|person| person.roles().all(|role| role == Role::Admin)) {
        return Ok(Page::new(
            "Cases",
            html! { p { "An admin manages " a href="/people" { "people" } ", and sees no case by that role alone." } },
        ));
    }
    let open = visit.param("open") == "true";
    let queue = visit
        .peers()
        .committee(token)
        .list_cases(CaseQuery { cursor: visit.param("cursor").into(), limit: None, open })
        .await?
        .into_inner();
    let drafts = if visit.is(Role::Submitter) {
        visit.peers().submissions(token).list_drafts(Nothing {}).await?.into_inner().items
    } else {
        Vec::new()
    };
    let body = html! {
        .buttons {
            @if visit.is(Role::Submitter) { a.button href="/cases/new" { "File a case" } }
            @if open {
                a href="/cases" { "Show all cases" }
            } @else {
                a href="/cases?open=true" { "Show only those that wait" }
            }
        }
        @if queue.items.is_empty() { p { "There are no cases for you here." } } @else {
            (table("Cases", &["Station", "Claim", "Stage", "Waits for"], queue.items.iter().map(|item| {
                let observed = item.observed.clone().unwrap_or_default();
                [
                    html! { a href={"/cases/" (item.id)} { (item.station) } br; small { (item.organisation) } },
                    html! {
                        span.date { (words::value(observed.value, None, &observed.unit)) }
                        " on "
                        span.date { (observed.on) }
                        br;
                        small { (words::kind(&observed)) }
                    },
                    stage(item.stage()),
                    html! {
                        @if !item.waiting_for.is_empty() {
                            (words::capitalised(&item.waiting_for)) br; small { "since " (words::time(&item.since)) }
                        }
                    },
                ]
            })))
        }
        (next_page(visit, &queue.next))
        @if !drafts.is_empty() {
            h2 { "Drafts" }
            (table("Drafts", &["Station", "Action"], drafts.iter().map(|draft| [
                html! {
                    a href={"/cases/new?draft=" (draft.id)} {
                        @if draft.title.is_empty() { "Not named yet" } @else { (draft.title) }
                    }
                    @if draft.handover.is_some() { " " span.badge.notice { "From the rapporteur" } }
                },
                Form::named(visit, "DiscardDraft", &draft.id).hidden("id", &draft.id).with(html! {}, "Discard"),
            ])))
        }
    };
    Ok(Page::new("Cases", body))
}

pub(super) async fn inbox(visit: &Visit) -> Result<Page> {
    let inbox = visit.peers().accounts(visit.token()?).get_inbox(visit.page()).await?.into_inner();
    let body = html! {
        @if inbox.items.iter().any(|notice| !notice.read) {
            (Form::new(visit, "MarkInboxRead").with(html! {}, "Mark all as read"))
        }
        @if inbox.items.is_empty() { p { "You have no notices." } } @else {
            (table("Notices", &["Notice", "When"], inbox.items.iter().map(|notice| [
                html! {
                    a href=(notice.link) { (notice.text) }
                    @if !notice.read { " " span.badge.evaluation { "New" } }
                },
                html! { (words::time(&notice.at)) },
            ])))
        }
        (next_page(visit, &inbox.next))
    };
    Ok(Page::new("Inbox", body))
}
