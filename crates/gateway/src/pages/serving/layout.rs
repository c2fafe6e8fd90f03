//! The frame of every page.

use super::{confirmation, unsent};
use crate::pages::forms::{OVERTAKEN, label_of};
use crate::pages::prelude::*;
use crate::pages::view::{Preview, Style};
use crate::problem;
use contracts::names::CallName;
use contracts::{Presented, Role};
use maud::{DOCTYPE, PreEscaped};
use platform::Error;
use presentation::unbroken;

fn navigation(context: &Context) -> Markup {
    let visitor = &context.visitor;
    let any = |roles: &[Role]| roles.iter().any(|&role| visitor.is(role));
    let name = visitor.0.as_ref().map_or("", |person| &person.name);
    let links = [
        (Route::Records, phrase!("page-frame-records"), true),
        (Route::Regions, phrase!("page-frame-regions"), visitor.is_a_guest()),
        (Route::Verdicts, phrase!("page-frame-verdicts"), visitor.is_a_guest()),
        (Route::Elements, phrase!("page-frame-elements"), visitor.is_a_guest() || visitor.is(Role::Rapporteur)),
        (
            Route::Cases,
            phrase!("page-frame-cases"),
            any(&[Role::Submitter, Role::Laboratory, Role::Member, Role::Rapporteur]),
        ),
        (Route::Layouts, phrase!("page-frame-layouts"), visitor.is(Role::Submitter)),
        (Route::Certificates, phrase!("page-frame-certificates"), any(&[Role::Laboratory, Role::Rapporteur])),
        (Route::Comparisons, phrase!("page-frame-comparisons"), any(&[Role::Laboratory, Role::Rapporteur])),
        (Route::Imports, phrase!("page-frame-imports"), visitor.is(Role::Rapporteur)),
        (Route::Network, phrase!("page-frame-network"), visitor.is(Role::Rapporteur)),
        (Route::Candidates, phrase!("page-frame-candidates"), visitor.is(Role::Rapporteur)),
        (Route::Feed, phrase!("page-frame-feed"), visitor.is(Role::Admin)),
        (Route::People, phrase!("page-frame-people"), visitor.is(Role::Admin)),
        (Route::Authorities, phrase!("page-frame-authorities"), visitor.is(Role::Admin)),
        (Route::Inbox, phrase!("page-frame-inbox"), !visitor.is_a_guest()),
        (Route::Verify, phrase!("page-frame-verify"), visitor.is_a_guest()),
        (Route::ApiDocs, phrase!("page-frame-api"), visitor.is_a_guest()),
        (Route::Account, Phrase::verbatim(name), !visitor.is_a_guest()),
        (Route::SignIn, phrase!("page-frame-sign-in"), visitor.is_a_guest()),
    ];
    let unread = match context.unread_notices {
        0 => None,
        100.. => Some(phrase!("page-frame-many-unread")),
        count => Some(phrase!("page-frame-unread", count)),
    };
    html! {
        nav aria-label=(phrase!("page-frame-site")) {
            @for (route, name, _) in links.iter().filter(|(_, _, is_offered)| *is_offered) {
                @let is_a_list = matches!(route, Route::Records | Route::Regions | Route::Verdicts);
                @let address = if is_a_list { context.keeping(*route, []) } else { route.to_string() };
                a href=(address) aria-current=[context.path.starts_with(&route.to_string()).then_some("page")] {
                    (name)
                    @if let (Route::Inbox, Some(unread)) = (route, &unread) { " " span.badge.evaluation { (unread) } }
                }
            }
            @if !visitor.is_a_guest() {
                (Form::new(context, calls::SignOut).then(Route::Home).button(phrase!("page-frame-sign-out")))
            }
        }
    }
}

/// The Open Graph protocol, and its counterparts in plain HTML.
fn link_preview(context: &Context, Preview { title, summary, picture, linked_data }: &Preview) -> Markup {
    let address = format!("{}{}", context.site_url, context.path);
    // Only within JSON's strings can these occur, and there they could end the element.
    let linked_data = linked_data.to_string().replace('<', "\\u003c").replace('>', "\\u003e");
    html! {
        meta name="description" content=(summary);
        link rel="canonical" href=(address);
        meta property="og:type" content="website";
        meta property="og:site_name" content=(context.site_title);
        meta property="og:title" content=(title);
        meta property="og:description" content=(summary);
        meta property="og:url" content=(address);
        meta property="og:image" content={ (context.site_url) (picture) };
        meta name="twitter:card" content="summary_large_image";
        script type="application/ld+json" { (PreEscaped(linked_data)) }
    }
}

fn head(context: &Context, page: &Page) -> Markup {
    html! {
        head {
            meta charset="utf-8";
            meta name="viewport" content="width=device-width, initial-scale=1";
            title { (page.title) " · " (context.site_title) }
            @if let Some(preview) = &page.preview { (link_preview(context, preview)) }
            link rel="stylesheet" href=(Route::Stylesheet);
            link rel="icon" href=(Route::Icon);
            link rel="alternate" type="application/atom+xml" href=(Route::Atom) title=(phrase!("page-frame-verdicts"));
        }
    }
}

fn footer(context: &Context) -> Markup {
    html! {
        footer.site {
            p {
                a href=(Route::Verify) { (phrase!("page-frame-verify-this-archive")) } " · "
                a href=(Route::ApiDocs) { (phrase!("page-frame-api")) } " · "
                a href=(Route::Atom) { (phrase!("page-frame-feed-of-verdicts")) }
                br;
                @if let Some(licence) = &context.licence {
                    @let licence = html! { a rel="license" href=(licence.url) translate="no" { (licence.name) } };
                    (markup!("page-frame-licence", licence))
                } @else {
                    (phrase!("page-frame-no-licence"))
                }
                br;
                (phrase!("page-frame-independence")) " " (phrase!("page-frame-credits"))
            }
        }
    }
}

/// The cause, after the field if there is one.
pub(super) fn blaming(field: String, error: &Error) -> Phrase {
    let cause = problem::cause(error);
    if field.is_empty() { cause } else { phrase!("page-frame-field-at-fault", field, cause) }
}

/// With the label of the field at fault, and not its name.
fn alert(context: &Context, error: &Error) -> Phrase {
    // Nobody has typed these, so naming them would not help.
    let is_hidden = [OVERTAKEN, Presented::SECRET.path()].contains(&error.field.as_str());
    let label = context.shown.borrow().label.clone().unwrap_or_else(|| label_of(&error.field));
    let cause = blaming(if is_hidden { String::new() } else { label.text() }, error);
    phrase!("page-frame-not-accepted", cause = words::sentence(&words::without_flags(&cause.text())))
}

/// The whole page, in the present language.
pub(crate) fn document(view: &impl View, context: &Context) -> (String, Style) {
    let page = view.render(context);
    let shows_the_form = context.shown.borrow().form;
    let refusal = context.refusal().filter(|_| shows_the_form || !page.is_a_stand_in);
    let done = CallName::named(context.param(Param::Done));
    let class = match page.style {
        Style::Plain => "",
        Style::Report => "report",
        Style::ForGuests => "narrow",
    };
    let html = html! {
        (DOCTYPE)
        html lang="en" {
            (head(context, &page))
            body {
                header.site {
                    a.skip href="#content" { (phrase!("page-frame-skip-to-content")) }
                    a.brand href=(context.keeping(Route::Home, [])) {
                        img src=(Route::Icon) alt="" width="24" height="24";
                        (context.site_title)
                    }
                    (navigation(context))
                }
                main #content class=(class) {
                    @if let Some(error) = refusal {
                        p.note.refused role="alert" { (alert(context, error)) }
                    } @else if !context.param(Param::Done).is_empty() {
                        p.note.done role="status" { (confirmation::of(done)) }
                    }
                    @if !page.kicker.is_empty() { p.kicker { (page.kicker) } }
                    h1 { (unbroken::figures(&html! { (page.title) })) }
                    @if refusal.is_some() && !shows_the_form { (unsent::text(context)) }
                    (page.body)
                }
                (footer(context))
            }
        }
    };
    (html.into_string(), page.style)
}
