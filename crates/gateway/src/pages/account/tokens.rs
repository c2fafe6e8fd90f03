//! One's own account and API tokens.

use crate::pages::parts::roles;
use crate::pages::prelude::*;
use contracts::{Id, NewToken, Nothing, Person, Secret, Token};

pub(crate) struct AccountView {
    person: Person,
    tokens: Vec<Token>,
    /// The token that has just been made.
    new: Option<Secret>,
}

pub(crate) async fn load(visit: &Visit) -> Result<AccountView> {
    Ok(AccountView {
        tokens: visit.peers().accounts(visit.token()?).list_tokens(Nothing {}).await?.into_inner().items,
        person: visit.context.visitor.0.clone().unwrap_or_default(),
        new: visit.reply(calls::CreateToken),
    })
}

fn new_token(new: &Secret) -> Markup {
    html! {
        @if let Some(warning) = new.warning_phrase() {
            p.note.warning { (words::sentence(&warning.text())) }
        } @else {
            p.note.done role="status" { (phrase!("page-account-copy-token")) }
            pre { (new.secret) }
        }
    }
}

fn row(context: &Context, token: &Token) -> [Markup; 3] {
    [
        html! { (token.name) },
        html! { span.date { (words::time(&token.expires_at)) } },
        Form::named(context, calls::RevokeToken, &token.id)
            .hidden(Id::ID, &token.id)
            .button(phrase!("page-account-revoke")),
    ]
}

fn creation(context: &Context) -> Markup {
    let form = Form::new(context, calls::CreateToken);
    let fields = html! {
        (form.text(NewToken::NAME, phrase!("page-account-purpose")).required())
        (form.text(NewToken::DAYS, phrase!("page-account-days")).hint(phrase!("page-account-days-hint")))
    };
    form.folded(phrase!("page-account-create-a-token"), fields, phrase!("page-account-create-the-token"))
}

impl View for AccountView {
    fn render(&self, context: &Context) -> Page {
        let Self { person, tokens, new } = self;
        let columns = [
            Text(phrase!("page-account-name")),
            Text(phrase!("page-account-expires")),
            Text(phrase!("page-account-action")),
        ];
        let body = html! {
            (facts(&[
                (phrase!("page-account-organisation"), person.organisation.clone()),
                (phrase!("page-account-roles"), roles(person.roles()).text()),
                (phrase!("page-account-email"), person.email.clone()),
            ]))
            p { a href=(Route::Security) { (phrase!("page-account-security")) } }
            h2 { (phrase!("page-account-api-tokens")) }
            p { (markup!("page-account-token-use", header = html! { code { "Authorization: Bearer …" } })) }
            @if let Some(new) = new { (new_token(new)) }
            @if !tokens.is_empty() {
                (table(phrase!("page-account-api-tokens"), &columns, tokens.iter().map(|token| row(context, token))))
            }
            (creation(context))
        };
        Page::about(&person.name, body).under(phrase!("page-account-kicker").text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { person: any.message(), tokens: any.messages(), new: any.maybe(Sampler::message) }
    }
}
