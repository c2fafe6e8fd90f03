//! The frame of every page.

use super::form::Form;
use super::visit::{self, GUEST, SESSION, Visit};
use super::{confirmation, unsent};
use crate::problem;
use actix_web::HttpResponse;
use actix_web::http::{StatusCode, header};
use contracts::Role;
use maud::{DOCTYPE, Markup, html};
use platform::Error;
use presentation::words;

#[derive(Default)]
pub(super) struct Page {
    title: String,
    kicker: String,
    body: Markup,
    class: &'static str,
    /// It has a form for somebody who is not signed in.
    for_guests: bool,
    /// A sentence or two, for search engines and the previews of links.
    summary: Option<String>,
}

impl Page {
    pub(super) fn new(title: impl Into<String>, body: Markup) -> Self {
        Self { title: title.into(), body, ..Self::default() }
    }

    /// A line above the title.
    pub(super) fn under(self, kicker: impl Into<String>) -> Self {
        Self { kicker: kicker.into(), ..self }
    }

    pub(super) fn summed_up(self, summary: impl Into<String>) -> Self {
        Self { summary: Some(summary.into()), ..self }
    }

    pub(super) fn into_report(self) -> Self {
        Self { class: "report", ..self.under("Evaluation report") }
    }

    pub(super) fn for_guests(self) -> Self {
        Self { class: "narrow", for_guests: true, ..self }
    }
}

pub(super) fn next_page(visit: &Visit, cursor: &Option<String>) -> Markup {
    html! { @if let Some(cursor) = cursor { p { a href=(visit.with("cursor", cursor)) rel="next" { "Next page" } } } }
}

pub(super) fn redirect(to: &str) -> HttpResponse {
    HttpResponse::SeeOther().insert_header((header::LOCATION, to)).finish()
}

fn navigation(visit: &Visit) -> Markup {
    let any = |roles: &[Role]| roles.iter().any(|&role| visit.is(role));
    let in_cases = any(&[Role::Submitter, Role::Laboratory, Role::Member, Role::Rapporteur]);
    let unread = if visit.unread > 99 { "99+".into() } else { visit.unread.to_string() };
    let links = [
        ("/records", "Records", true),
        ("/elements", "Elements", visit.person().is_none() || visit.is(Role::Rapporteur)),
        ("/cases", "Cases", in_cases),
        ("/certificates", "Certificates", any(&[Role::Laboratory, Role::Rapporteur])),
        ("/comparisons", "Comparisons", any(&[Role::Laboratory, Role::Rapporteur])),
        ("/imports", "Imports", visit.is(Role::Rapporteur)),
        ("/network", "Network", visit.is(Role::Rapporteur)),
        ("/candidates", "Candidates", visit.is(Role::Rapporteur)),
        ("/feed", "Feed", visit.is(Role::Admin)),
        ("/people", "People", visit.is(Role::Admin)),
        ("/authorities", "Authorities", visit.is(Role::Admin)),
        ("/inbox", "Inbox", visit.person().is_some()),
        ("/verify", "Verify", visit.person().is_none()),
        ("/docs", "API", visit.person().is_none()),
        ("/account", visit.person().map_or("", |person| &person.name), visit.person().is_some()),
        ("/sign-in", "Sign in", visit.person().is_none()),
    ];
    html! {
        nav aria-label="Site" {
            @for (path, name, _) in links.iter().filter(|link| link.2) {
                a href=(path) aria-current=[visit.request.path().starts_with(path).then_some("page")] {
                    (name)
                    @if *path == "/inbox" && visit.unread > 0 { " " span.badge.evaluation { (unread) " unread" } }
                }
            }
            @if visit.person().is_some() { (Form::new(visit, "SignOut").then("/").with(html! {}, "Sign out")) }
        }
    }
}

/// The Open Graph protocol, and its counterparts in plain HTML.
fn preview(visit: &Visit, page: &Page, summary: &str) -> Markup {
    let settings = &visit.gateway.deployment.settings;
    let address = format!("{}{}", settings.public_url(), visit.request.path());
    let title = if page.kicker.is_empty() { page.title.clone() } else { format!("{}: {}", page.kicker, page.title) };
    html! {
        meta name="description" content=(summary);
        link rel="canonical" href=(address);
        meta property="og:type" content="website";
        meta property="og:site_name" content=(settings.title);
        meta property="og:title" content=(title);
        meta property="og:description" content=(summary);
        meta property="og:url" content=(address);
        meta name="twitter:card" content="summary";
    }
}

fn framed(visit: &Visit, page: Page, status: StatusCode, alert: Option<String>) -> HttpResponse {
    let site = &visit.gateway.deployment.settings.title;
    let document = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (page.title) " · " (site) }
                @if let Some(summary) = &page.summary { (preview(visit, &page, summary)) }
                link rel="stylesheet" href="/assets/style.css";
                link rel="icon" href="/assets/icon.svg";
                link rel="alternate" type="application/atom+xml" href="/feed.atom" title="Verdicts";
            }
            body {
                header.site {
                    a.skip href="#content" { "Skip to the content" }
                    a.brand href="/" { img src="/assets/icon.svg" alt="" width="24" height="24"; (site) }
                    (navigation(visit))
                }
                main #content class=(page.class) {
                    @if let Some(alert) = alert { p.note.refused role="alert" { (alert) } }
                    @else if let Some(done) = confirmation::of(visit.param("done")) {
                        p.note.done role="status" { (done) }
                    }
                    @if !page.kicker.is_empty() { p.kicker { (page.kicker) } }
                    h1 { (page.title) }
                    (page.body)
                }
                footer.site {
                    p {
                        a href="/verify" { "Verify this archive" }
                        " · "
                        a href="/docs" { "API" }
                        " · "
                        a href="/feed.atom" { "Feed of verdicts" }
                        br;
                        "Extrema is independent software, and this is not the archive of the World Meteorological \
                         Organization. "
                        "Coastlines: Natural Earth. Country outlines in the checks: © OpenStreetMap contributors."
                    }
                }
            }
        }
    };
    let mut response = HttpResponse::build(status);
    if page.for_guests && visit.request.cookie(SESSION).is_none() {
        response.cookie(visit.cookie(GUEST, visit.seed.clone()));
    }
    response.content_type("text/html; charset=utf-8").body(document.into_string())
}

fn refusal(visit: &Visit) -> Option<&Error> {
    visit.posted.as_ref()?.result.as_ref().err()
}

/// With the label of the field at fault, and not its name.
fn alert(visit: &Visit, error: &Error) -> String {
    let label = visit.rendered.borrow().label.clone();
    let field = if ["based_on", "secret"].contains(&error.field.as_str()) {
        String::new()
    } else {
        label.unwrap_or_else(|| unsent::label(&error.field))
    };
    let cause = words::without_flags(&problem::detail(&Error { field, ..error.clone() }));
    format!("That was not accepted. {}", words::sentence(&cause))
}

pub(super) fn respond(visit: &Visit, mut page: Page) -> HttpResponse {
    let Some(error) = refusal(visit) else { return framed(visit, page, StatusCode::OK, None) };
    if !visit.rendered.borrow().form {
        page.body = html! { (unsent::text(visit)) (page.body) };
    }
    framed(visit, page, problem::status(error), Some(alert(visit, error)))
}

pub(super) fn failure(visit: &Visit, error: &Error) -> HttpResponse {
    let status = problem::status(error);
    if status == StatusCode::UNAUTHORIZED {
        let Some(fields) = unsent::fields(visit) else {
            return redirect(&format!("/sign-in?{}", visit::encode([("then", visit.address().as_str())])));
        };
        let page = Page::new("Sign in again", unsent::sign_in_again(visit, &fields)).for_guests();
        let failed_again = refusal(visit).filter(|_| visit.rendered.borrow().form);
        return framed(visit, page, status, failed_again.map(|error| alert(visit, error)));
    }
    if status == StatusCode::FORBIDDEN && visit.must_enrol() {
        return redirect(visit::SECURITY);
    }
    let body = html! {
        p { (words::sentence(&problem::detail(error))) }
        p { a href="/" { "Back to the archive" } }
        (unsent::text(visit))
    };
    framed(visit, Page::new(status.canonical_reason().unwrap_or("Error"), body), status, None)
}
