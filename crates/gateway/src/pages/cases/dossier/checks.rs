//! What the automatic checks found.

use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;

pub(super) fn section(context: &Context, view: &CaseView) -> Markup {
    let screening = &view.screening;
    let slice = screening.slice.as_ref().filter(|slice| !slice.restricted || view.deliberates());
    let again = Form::about(context, calls::RequestChecks).back_to(Section::Checks);
    html! {
        @if screening.pending { p.note role="status" { (phrase!("page-checks-running")) } }
        @if let Some(cause) = screening.failure_phrase() { p.note.warning { (phrase!("page-checks-failed", cause)) } }
        @if !screening.groups.is_empty() { (presentation::checks::screening(screening)) }
        @if let Some(file) = slice.and_then(|slice| slice.file.as_ref()) {
            @let link = html! { a href=(Route::Slice(&view.case.id)) { (phrase!("page-checks-download-slice")) } };
            @let command = html! { code { "extrema read" } };
            p { (markup!("page-checks-slice", link, size = words::size(file.size), command)) }
        }
        @if view.may_preside() {
            (again.confirming(
                phrase!("page-checks-again"),
                phrase!("page-checks-again-effect"),
                phrase!("page-checks-again-button"),
            ))
        }
    }
}
