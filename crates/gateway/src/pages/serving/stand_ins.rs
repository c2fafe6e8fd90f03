//! The pages that stand in for one that cannot be shown.

use super::layout::blaming;
use super::unsent;
use crate::pages::forms::Extra;
use crate::pages::pairs::{Pairs, borrowed, encode};
use crate::pages::prelude::*;
use crate::problem;
use actix_web::http::StatusCode;
use platform::Error;

pub(crate) struct FailureView {
    pub(super) error: Error,
}

fn title(status: StatusCode) -> Phrase {
    match status {
        StatusCode::BAD_REQUEST => phrase!("page-failure-bad-request"),
        StatusCode::FORBIDDEN => phrase!("page-failure-forbidden"),
        StatusCode::NOT_FOUND => phrase!("page-failure-not-found"),
        StatusCode::CONFLICT => phrase!("page-failure-conflict"),
        StatusCode::PAYLOAD_TOO_LARGE => phrase!("page-failure-payload-too-large"),
        StatusCode::TOO_MANY_REQUESTS => phrase!("page-failure-too-many-requests"),
        StatusCode::INSUFFICIENT_STORAGE => phrase!("page-failure-insufficient-storage"),
        StatusCode::SERVICE_UNAVAILABLE => phrase!("page-failure-service-unavailable"),
        _ => phrase!("page-failure-internal-server-error"),
    }
}

impl View for FailureView {
    fn render(&self, context: &Context) -> Page {
        let body = html! {
            p { (words::sentence(&blaming(self.error.field.clone(), &self.error).text())) }
            p { a href=(Route::Home) { (phrase!("page-failure-back-to-archive")) } }
            (unsent::text(context))
        };
        Page::new(title(problem::status(&self.error)), body).standing_in()
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { error: any.error() }
    }
}

/// At the address of a form that was sent when the sign-in had ended. Signing in brings the form back as it was.
pub(crate) struct SignInAgainView {
    pub(super) unsent: Pairs,
}

impl View for SignInAgainView {
    fn render(&self, context: &Context) -> Page {
        let form = Form::new(context, calls::SignIn).hidden(Extra::Kept, &encode(borrowed(&self.unsent)));
        let elsewhere = Route::SignIn.with([(Param::Then, context.address().as_str())]);
        let body = html! {
            p { (phrase!("page-failure-sign-in-ended")) }
            (form.with(form.credentials(), phrase!("page-failure-sign-in")))
            p { a href=(elsewhere) target="_blank" { (phrase!("page-failure-another-way")) } }
            (unsent::text(context))
        };
        Page::new(phrase!("page-failure-sign-in-again"), body).for_guests().standing_in()
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { unsent: vec![("reason".into(), any.text())] }
    }
}
