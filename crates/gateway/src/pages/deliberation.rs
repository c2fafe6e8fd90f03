//! Requests, findings, discussion and the timeline.

use super::evidence;
use super::form::{Form, Options, options, plain_options};
use super::seen::Seen;
use contracts::{Assessment, Comment, Nothing, Request, Role, Topic};
use maud::{Markup, html};
use platform::Result;
use presentation::{judgement, table, words};

fn request(seen: &Seen, request: &Request) -> Markup {
    let to_submitter = request.laboratory.is_empty();
    let asked = if to_submitter { seen.submits() } else { seen.acts_for(Role::Laboratory, &request.laboratory) };
    let form = Form::named(seen.visit, "AnswerRequest", &request.id)
        .hidden("id", &seen.case.id)
        .hidden("request_id", &request.id)
        .with_files()
        .back_to("requests");
    let take_back = Form::named(seen.visit, "WithdrawRequest", &format!("withdraw-{}", request.id))
        .hidden("id", &seen.case.id)
        .hidden("request_id", &request.id)
        .back_to("requests");
    html! { article.entry {
        small {
            "To " (if to_submitter { &seen.case.organisation } else { &request.laboratory }) ", "
            (words::time(&request.at))
        }
        p.prose { (request.question) }
        @if !request.answer.is_empty() { p.prose { strong { "Answer. " } (request.answer) } }
        @else if asked && seen.in_progress() {
            (form.with(html! { (form.area("answer", "Your answer").required()) (evidence::attachment(&form)) }, "Answer"))
        }
        @else { p { span.badge.notice { "Not answered" } } }
        @if seen.sits() && seen.in_progress() && request.answer.is_empty() {
            (take_back.folded("Take the request back", html! { p.wide { "Those who were asked are told." } }, "Take back the request"))
        }
    } }
}

pub(super) async fn requests(seen: &Seen<'_>) -> Result<Markup> {
    let can_ask = seen.sits() && seen.in_progress();
    let laboratories = if can_ask {
        seen.visit.peers().accounts(seen.visit.token()?).list_laboratories(Nothing {}).await?.into_inner().ids
    } else {
        Vec::new()
    };
    let form = Form::about(seen.visit, "MakeRequest").back_to("requests");
    let fields = html! {
        (form.area("question", "What is needed").required())
        (form.select("laboratory", "Laboratory", plain_options(laboratories))
            .hint("For a calibration. Without one, the request goes to the submitter."))
    };
    Ok(html! {
        @if seen.proceedings.requests.is_empty() { p { "The committee has asked for nothing." } }
        @for made in &seen.proceedings.requests { (request(seen, made)) }
        @if can_ask { (form.folded("Ask for evidence or a calibration", fields, "Send the request")) }
    })
}

pub(super) fn findings(seen: &Seen) -> Markup {
    let form = Form::about(seen.visit, "RecordFinding").back_to("findings");
    let fields = html! {
        (form.select("topic", "Topic", options::<Topic>()).required())
        (form.select("assessment", "Assessment", options::<Assessment>()).required())
        (form.area("text", "Finding").hint("It is published, without your name, if the record is.").required())
    };
    let own = seen.proceedings.findings.iter().filter(|one| one.author == seen.me() || seen.visit.is(Role::Rapporteur));
    let own: Options = own.map(|one| (one.id.clone(), format!("{}: {}", seen.name(&one.author), one.text))).collect();
    let take_back = Form::about(seen.visit, "WithdrawFinding").back_to("findings");
    let stands_aside =
        seen.proceedings.conflicts.iter().any(|conflict| conflict.member == seen.me() && conflict.recused);
    html! {
        (judgement::findings(&seen.proceedings.findings))
        @if seen.sits() && seen.in_progress() && !stands_aside {
            (form.folded("Record a finding", fields, "Record"))
            @if !own.is_empty() {
                @let which = html! { (take_back.one_of("finding_id", "Which finding", own).required()) };
                (take_back.folded("Take a finding back", which, "Take back the finding"))
            }
        }
    }
}

/// Replies beyond this depth are no longer indented, and the page does not recurse with them.
const DEEPEST: usize = 4;

fn comment(seen: &Seen, comment: &Comment, depth: usize) -> Markup {
    let form = Form::named(seen.visit, "PostComment", &comment.id)
        .hidden("id", &seen.case.id)
        .hidden("reply_to", &comment.id)
        .back_to("discussion");
    html! { article class={"entry depth-" (depth.min(DEEPEST))} {
        small { strong { (seen.name(&comment.author)) } ", " (words::time(&comment.at)) }
        p.prose { (comment.text) }
        @if seen.in_progress() {
            (form.folded("Reply", html! { (form.area("text", "Your reply").required()) }, "Post the reply"))
        }
    } }
}

pub(super) fn discussion(seen: &Seen) -> Markup {
    let replies =
        |to: &str| seen.proceedings.comments.iter().rev().filter(|comment| comment.reply_to == to).collect::<Vec<_>>();
    let mut thread = Vec::new();
    let mut pending = replies("").into_iter().map(|first| (first, 0)).collect::<Vec<_>>();
    while let Some((next, depth)) = pending.pop() {
        thread.push(comment(seen, next, depth));
        pending.extend(replies(&next.id).into_iter().map(|reply| (reply, depth + 1)));
    }
    let form = Form::about(seen.visit, "PostComment").back_to("discussion");
    html! {
        p { small { "Only the committee and the rapporteur read this. It is never published." } }
        @for entry in thread { (entry) }
        @if seen.in_progress() {
            (form.folded(
                "Start a thread",
                html! { (form.area("text", "Your comment").required()) },
                "Post the comment",
            ))
        }
    }
}

pub(super) fn timeline(seen: &Seen) -> Markup {
    table(
        "Timeline",
        &["What", "Who", "When"],
        seen.proceedings.timeline.iter().rev().map(|happening| {
            [
                html! { (happening.what) },
                html! { (seen.name(&happening.actor)) },
                html! { small.date { (words::time(&happening.at)) } },
            ]
        }),
    )
}
