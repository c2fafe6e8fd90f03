//! One's own account and API tokens.

use super::form::Form;
use super::layout::Page;
use super::visit::{self, Visit};
use contracts::{Named, Nothing, Role, Secret};
use maud::html;
use platform::Result;
use presentation::{facts, table, words};

pub(super) fn roles(roles: impl Iterator<Item = Role>) -> String {
    roles.map(|role| words::capitalised(role.name())).collect::<Vec<_>>().join(", ")
}

pub(super) async fn own(visit: &Visit) -> Result<Page> {
    let tokens = visit.peers().accounts(visit.token()?).list_tokens(Nothing {}).await?.into_inner().items;
    let person = visit.person().cloned().unwrap_or_default();
    let form = Form::new(visit, "CreateToken");
    let body = html! {
        (facts(&[
            ("Organisation", person.organisation.clone()),
            ("Roles", roles(person.roles())),
            ("E-mail address", person.email.clone()),
        ]))
        p { a href=(visit::SECURITY) { "Password, second factor and sessions" } }
        h2 { "API tokens" }
        p { "A token lets a script do whatever you can. Send it as " code { "Authorization: Bearer …" } "." }
        @if let Some(new) = visit.reply::<Secret>("CreateToken") {
            @if let Some(warning) = &new.warning { p.note.warning { (words::sentence(warning)) } } @else {
                p.note.done role="status" { "Copy the token now; it is not shown again." } pre { (new.secret) }
            }
        }
        @if !tokens.is_empty() {
            (table("API tokens", &["Name", "Expires", "Action"], tokens.iter().map(|token| [
                html! { (token.name) },
                html! { span.date { (words::time(&token.expires_at)) } },
                Form::named(visit, "RevokeToken", &token.id).hidden("id", &token.id).with(html! {}, "Revoke"),
            ])))
        }
        (form.folded(
            "Create a token",
            html! {
                (form.text("name", "What it is for").required())
                (form.text("days", "Days until it expires").hint("365 unless you say."))
            },
            "Create the token",
        ))
    };
    Ok(Page::new(&person.name, body).under("Your account"))
}
