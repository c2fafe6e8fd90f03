//! Signing in, with a password or through an institution.

use super::providers;
use crate::pages::prelude::*;
use contracts::Provider;

pub(crate) struct SignInView {
    providers: Vec<Provider>,
}

pub(crate) async fn load(visit: &Visit) -> Result<SignInView> {
    Ok(SignInView { providers: providers::load(visit).await })
}

impl View for SignInView {
    fn render(&self, context: &Context) -> Page {
        let then = match context.param(Param::Then) {
            "" => Route::Cases.to_string(),
            page => page.into(),
        };
        let form = Form::new(context, calls::SignIn).then(&then);
        let body = html! {
            @for provider in &self.providers {
                (providers::button(
                    provider,
                    (Param::Then, &then),
                    phrase!("page-sign-in-with", provider = &provider.name),
                ))
            }
            (form.with(form.credentials(), phrase!("page-sign-in-button")))
            p {
                a href=(Route::Password) {
                    (phrase!("page-sign-in-forgotten"))
                } " " (phrase!("page-sign-in-by-invitation"))
            }
        };
        Page::new(phrase!("page-sign-in-title"), body).for_guests()
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { providers: any.messages() }
    }
}
