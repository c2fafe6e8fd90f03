//! Where a sign-in link leads. A button and not the link itself signs in, because mail programs follow links.

use crate::pages::prelude::*;
use contracts::Presented;

pub(crate) struct WelcomeView {
    secret: String,
}

pub(crate) async fn load(visit: &Visit) -> Result<WelcomeView> {
    Ok(WelcomeView { secret: visit.param(Param::Secret).into() })
}

impl View for WelcomeView {
    fn render(&self, context: &Context) -> Page {
        let form = Form::new(context, calls::UseSignInLink).hidden(Presented::SECRET, &self.secret).then(Route::Cases);
        let body = html! {
            p { (phrase!("page-welcome-once")) }
            (form.button(phrase!("page-welcome-sign-in")))
        };
        Page::new(phrase!("page-welcome-title"), body).for_guests()
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { secret: any.text() }
    }
}
