//! What the committee has asked of the submitter or of a laboratory.

use crate::pages::cases::view::CaseView;
use crate::pages::forms::Extra;
use crate::pages::prelude::*;
use contracts::{Answer, Kind, NewRequest, Nothing, Request, RequestId, Role};

pub(super) async fn laboratories(visit: &Visit, view: &CaseView) -> Result<Vec<String>> {
    if !view.may_deliberate() {
        return Ok(Vec::new());
    }
    Ok(visit.peers().accounts(visit.token()?).list_laboratories(Nothing {}).await?.into_inner().ids)
}

fn answering(context: &Context, request: &Request) -> Markup {
    let form = Form::about_one(context, calls::AnswerRequest, &request.id)
        .hidden(Answer::REQUEST_ID, &request.id)
        .with_files()
        .back_to(Section::Requests);
    let fields = html! {
        (form.area(Answer::ANSWER, phrase!("page-requests-your-answer")).required())
        details.wide open[form.is_posted()] {
            summary { (phrase!("page-requests-with-file")) }
            .row {
                (form.select(Extra::AttachmentKind, phrase!("page-requests-kind-of-file"), choices::of::<Kind>()))
                (form.check(Extra::AttachmentIsRestricted, phrase!("page-requests-restricted")))
                (form.file(Extra::Attachment, phrase!("page-requests-file-to-send")))
            }
        }
    };
    form.with(fields, phrase!("page-requests-answer-button"))
}

fn withdrawal(context: &Context, request: &Request) -> Markup {
    Form::about_one(context, calls::WithdrawRequest, &format!("withdraw-{}", request.id))
        .hidden(RequestId::REQUEST_ID, &request.id)
        .back_to(Section::Requests)
        .confirming(
            phrase!("page-requests-take-back"),
            phrase!("page-requests-take-back-effect"),
            phrase!("page-requests-take-back-button"),
        )
}

fn entry(context: &Context, view: &CaseView, request: &Request) -> Markup {
    let (addressee, is_asked) = match request.laboratory.as_str() {
        "" => (view.case.organisation.as_str(), view.is_submitter()),
        laboratory => (laboratory, view.visitor.acts_for(Role::Laboratory, laboratory)),
    };
    let is_answered = !request.answer.is_empty();
    html! {
        article.entry {
            small { (phrase!("page-requests-to", addressee, time = words::time(&request.at))) }
            p.prose { (request.question) }
            @if is_answered {
                p.prose { strong { (phrase!("page-requests-answer")) " " } (request.answer) }
            } @else if is_asked && view.in_progress() {
                (answering(context, request))
            } @else {
                p { span.badge.notice { (phrase!("page-requests-not-answered")) } }
            }
            @if view.may_deliberate() && !is_answered { (withdrawal(context, request)) }
        }
    }
}

fn asking(context: &Context, laboratories: &[String]) -> Markup {
    let form = Form::about(context, calls::MakeRequest).back_to(Section::Requests);
    let fields = html! {
        (form.area(NewRequest::QUESTION, phrase!("page-requests-what-is-needed")).required())
        (form.select(NewRequest::LABORATORY, phrase!("page-requests-laboratory"), choices::plain(laboratories))
            .hint(phrase!("page-requests-laboratory-hint")))
    };
    form.folded(phrase!("page-requests-ask"), fields, phrase!("page-requests-ask-button"))
}

pub(super) fn section(context: &Context, view: &CaseView, laboratories: &[String]) -> Markup {
    let requests = &view.proceedings.requests;
    html! {
        @if requests.is_empty() { p { (phrase!("page-requests-none")) } }
        @for request in requests { (entry(context, view, request)) }
        @if view.may_deliberate() { (asking(context, laboratories)) }
    }
}
