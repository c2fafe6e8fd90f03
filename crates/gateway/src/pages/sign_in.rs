//! The ways in: a password, an invitation, a link, and a new password by e-mail.

use super::form::Form;
use super::layout::Page;
use super::visit::{self, Visit};
use contracts::Nothing;
use maud::{Markup, html};
use platform::Result;

const PASSWORD_RULE: &str = "At least 12 characters.";

/// `query` goes along to the provider and back.
async fn providers(visit: &Visit, verb: &str, query: (&str, &str)) -> Markup {
    let listed = visit.peers().accounts("").list_providers(Nothing {}).await;
    html! { @for provider in listed.map(|listed| listed.into_inner().items).unwrap_or_default() {
        p { a.button href={"/sign-in/with/" (provider.id) "?" (visit::encode([query]))} { (verb) " with " (provider.name) } }
    } }
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let then = Some(visit.param("then")).filter(|page| !page.is_empty()).unwrap_or("/cases");
    let form = Form::new(visit, "SignIn").then(then);
    let fields = super::unsent::credentials(&form);
    let body = html! {
        (providers(visit, "Sign in", ("then", then)).await)
        (form.with(fields, "Sign in"))
        p { a href="/password" { "Forgot your password?" } " Accounts are by invitation." }
    };
    Ok(Page::new("Sign in", body).for_guests())
}

pub(super) async fn invitation(visit: &Visit) -> Result<Page> {
    let form = Form::new(visit, "AcceptInvitation").hidden("secret", visit.param("secret")).then("/account");
    let field = form.typed("password", "password", "Choose a password").hint(PASSWORD_RULE).required();
    let body = html! {
        (providers(visit, "Accept", ("invitation", visit.param("secret"))).await)
        (form.with(html! { (field) }, "Accept"))
    };
    Ok(Page::new("Accept your invitation", body).for_guests())
}

/// A button and not the link itself signs in, because mail programs follow links.
pub(super) async fn welcome(visit: &Visit) -> Result<Page> {
    let form = Form::new(visit, "UseSignInLink").hidden("secret", visit.param("secret")).then("/cases");
    Ok(Page::new("Welcome", html! { p { "This link signs you in, once." } (form.with(html! {}, "Sign in")) })
        .for_guests())
}

pub(super) async fn password(visit: &Visit) -> Result<Page> {
    let body = if visit.param("secret").is_empty() {
        let form = Form::new(visit, "RequestPasswordReset");
        form.with(html! { (form.typed("email", "email", "E-mail address").required()) }, "Send me a link")
    } else {
        let form = Form::new(visit, "ResetPassword").hidden("secret", visit.param("secret")).then("/sign-in");
        let field = form.typed("password", "password", "New password").hint(PASSWORD_RULE).required();
        html! { p { "This ends your sessions and your API tokens." } (form.with(html! { (field) }, "Set the password")) }
    };
    Ok(Page::new("Reset your password", body).for_guests())
}
