//! What somebody typed into a form that cannot be shown again: it has left the page, or their sign-in has ended.

use super::form::Form;
use super::visit::{self, Pairs, Visit, first};
use maud::{Markup, html};
use presentation::words;

/// The field of the form for signing in again, which holds the form that was sent.
pub(super) const KEPT: &str = "_kept";

/// To the accounts service, a code is that of a second factor.
fn is_a_secret(name: &str, service: &str) -> bool {
    ["_csrf", "secret", "password", "current"].contains(&name) || (name == "code" && service == "accounts")
}

/// Forms carry these by themselves.
fn is_plumbing(name: &str) -> bool {
    name.starts_with('_')
        || name.ends_with("_id")
        || ["id", "case_ids", "members", "sha256", "replaces", "reply_to", "based_on", "template"].contains(&name)
}

/// None for a form that another site has posted, or one that is for guests.
pub(super) fn fields(visit: &Visit) -> Option<Pairs> {
    let posted = visit.posted.as_ref().filter(|posted| posted.result.is_err() && !visit.is_from_another_site())?;
    let mut fields = match first(&posted.fields, KEPT) {
        "" => posted.fields.clone(),
        kept => visit::decode(kept.as_bytes()),
    };
    let call = contracts::schema::call(first(&fields, "_call"))?;
    fields.retain(|(name, _)| !is_a_secret(name, &call.service));
    (!call.route.roles.is_empty()).then_some(fields)
}

/// "Station name" from `claim.station.name`.
pub(super) fn label(field: &str) -> String {
    let steps = field.split('.').filter(|step| *step != "claim" && step.parse::<u32>().is_err());
    words::capitalised(&steps.collect::<Vec<_>>().join(" "))
}

/// To read, and to copy from.
pub(super) fn text(visit: &Visit) -> Markup {
    let mut typed = fields(visit).unwrap_or_default();
    typed.retain(|(name, value)| !is_plumbing(name) && !value.trim().is_empty());
    html! { @if !typed.is_empty() { section.unsent {
        h2 { "What you had typed" }
        p { "It has not been stored. Copy it from here if you still need it." }
        @for (name, value) in typed { p.prose { strong { (label(&name)) ". " } (value) } }
    } } }
}

/// The fields of either form for signing in.
pub(super) fn credentials(form: &Form) -> Markup {
    html! {
        (form.typed("email", "email", "E-mail address").required())
        (form.typed("password", "password", "Password").required())
        (form.text("code", "Code").hint("If you have a second factor: its six digits, or a recovery code."))
    }
}

/// In place of the page, at its address. Signing in brings the form back as it was.
pub(super) fn sign_in_again(visit: &Visit, unsent: &Pairs) -> Markup {
    let kept = visit::encode(unsent.iter().map(|(name, value)| (name.as_str(), value.as_str())));
    let form = Form::new(visit, "SignIn").hidden(KEPT, &kept);
    let elsewhere = visit::encode([("then", visit.address().as_str())]);
    html! {
        p { "Your sign-in has ended. Sign in here, and the form comes back with what you typed." }
        (form.with(credentials(&form), "Sign in"))
        p { a href={"/sign-in?" (elsewhere)} target="_blank" { "Sign in another way, in a new tab" } }
        (text(visit))
    }
}
