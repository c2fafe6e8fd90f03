//! A new password by e-mail: first the request for a link, and then the page that the link leads to.

use crate::pages::prelude::*;
use contracts::{Acceptance, ResetRequest};

pub(crate) struct PasswordView {
    /// That of the link.
    secret: Option<String>,
}

pub(crate) async fn load(visit: &Visit) -> Result<PasswordView> {
    Ok(PasswordView { secret: contracts::present(visit.param(Param::Secret).into()) })
}

fn request(context: &Context) -> Markup {
    let form = Form::new(context, calls::RequestPasswordReset);
    form.with(
        form.email(ResetRequest::EMAIL, phrase!("page-password-email")).required(),
        phrase!("page-password-send-me-link"),
    )
}

fn reset(context: &Context, secret: &str) -> Markup {
    let form = Form::new(context, calls::ResetPassword).hidden(Acceptance::SECRET, secret).then(Route::SignIn);
    let password = form
        .password(Acceptance::PASSWORD, phrase!("page-password-new"))
        .hint(phrase!("page-password-new-hint"))
        .required();
    html! {
        p { (phrase!("page-password-effect")) }
        (form.with(password, phrase!("page-password-set")))
    }
}

impl View for PasswordView {
    fn render(&self, context: &Context) -> Page {
        let body = match &self.secret {
            Some(secret) => reset(context, secret),
            None => request(context),
        };
        Page::new(phrase!("page-password-title"), body).for_guests()
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { secret: any.maybe(Sampler::text) }
    }
}
