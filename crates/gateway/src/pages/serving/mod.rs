//! From a view to a response.
//!
//! A form posts back to the page that shows it, naming a call and its fields. `action` makes the call and, if it is
//! refused, shows the page again with what was typed.

pub(crate) mod action;
mod confirmation;
pub(crate) mod layout;
pub(crate) mod stand_ins;
mod submission;
mod unsent;

use super::routes::{Param, Route};
use super::view::{Style, View};
use super::visit::{GUEST, Visit};
use crate::access::SESSION;
use crate::problem;
use actix_web::HttpResponse;
use actix_web::http::{StatusCode, header};
use futures::future::LocalBoxFuture;
use platform::{Error, Result};
use stand_ins::{FailureView, SignInAgainView};
use std::rc::Rc;

/// Loads one page's view, and answers with it or with the failure.
pub(crate) type Show = Rc<dyn Fn(Visit) -> LocalBoxFuture<'static, HttpResponse>>;

pub(crate) fn page_handler<V: View + 'static>(load: impl AsyncFn(&Visit) -> Result<V> + Copy + 'static) -> Show {
    Rc::new(move |mut visit| {
        Box::pin(async move {
            visit.count_unread().await;
            match load(&visit).await {
                Ok(view) => {
                    let refusal = visit.context.refusal().or(view.refusal());
                    respond(&visit, &view, refusal.map_or(StatusCode::OK, problem::status))
                }
                Err(error) => failure(&visit, &error),
            }
        })
    })
}

fn respond(visit: &Visit, view: &impl View, status: StatusCode) -> HttpResponse {
    let (html, style) = visit.gateway.language.speak(|| layout::document(view, &visit.context));
    let mut response = HttpResponse::build(status);
    if style == Style::ForGuests && visit.request.cookie(SESSION).is_none() {
        response.cookie(visit.cookie(GUEST, visit.seed.clone()));
    }
    response.content_type("text/html; charset=utf-8").body(html)
}

pub(crate) fn redirect(to: impl ToString) -> HttpResponse {
    HttpResponse::SeeOther().insert_header((header::LOCATION, to.to_string())).finish()
}

pub(crate) fn failure(visit: &Visit, error: &Error) -> HttpResponse {
    problem::log(error);
    let status = problem::status(error);
    match status {
        StatusCode::UNAUTHORIZED => match unsent::fields(&visit.context) {
            Some(unsent) => respond(visit, &SignInAgainView { unsent }, status),
            None => redirect(Route::SignIn.with([(Param::Then, visit.context.address().as_str())])),
        },
        StatusCode::FORBIDDEN if visit.must_enrol() => redirect(Route::Security),
        _ => respond(visit, &FailureView { error: error.clone() }, status),
    }
}
