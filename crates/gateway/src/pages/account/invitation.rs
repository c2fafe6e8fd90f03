//! Accepting an invitation, with a new password or through an institution.

use super::providers;
use crate::pages::prelude::*;
use contracts::{Acceptance, Provider};

pub(crate) struct InvitationView {
    providers: Vec<Provider>,
}

pub(crate) async fn load(visit: &Visit) -> Result<InvitationView> {
    Ok(InvitationView { providers: providers::load(visit).await })
}

impl View for InvitationView {
    fn render(&self, context: &Context) -> Page {
        let secret = context.param(Param::Secret);
        let form = Form::new(context, calls::AcceptInvitation).hidden(Acceptance::SECRET, secret).then(Route::Account);
        let password = form
            .password(Acceptance::PASSWORD, phrase!("page-invitation-password"))
            .hint(phrase!("page-invitation-password-hint"))
            .required();
        let body = html! {
            @for provider in &self.providers {
                @let label = phrase!("page-invitation-with", provider = &provider.name);
                (providers::button(provider, (Param::Invitation, secret), label))
            }
            (form.with(password, phrase!("page-invitation-accept")))
        };
        Page::new(phrase!("page-invitation-title"), body).for_guests()
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { providers: any.messages() }
    }
}
