//! What somebody typed into a form that cannot be shown again: it has left the page, or their sign-in has ended.

use crate::pages::forms::{Extra, OVERTAKEN, label_of};
use crate::pages::pairs::{Pairs, decode};
use crate::pages::prelude::*;
use contracts::schema::{self, Call};
use contracts::{
    Code, Description, Id, NewBudget, NewCertificate, NewComment, NewCommittee, PasswordChange, Presented,
};

fn is_a_secret(name: &str, call: &Call) -> bool {
    // To the accounts service, a code is that of a second factor.
    let is_a_second_factor = name == Code::CODE.path() && call.service == "accounts";
    is_a_second_factor
        || [
            Extra::Csrf.as_str(),
            Presented::SECRET.path(),
            PasswordChange::PASSWORD.path(),
            PasswordChange::CURRENT.path(),
        ]
        .contains(&name)
}

/// Forms carry these by themselves.
fn is_plumbing(name: &str) -> bool {
    Extra::is_one(name)
        || name.ends_with("_id")
        || [
            Id::ID.path(),
            NewCommittee::CASE_IDS.path(),
            NewCommittee::MEMBERS.path(),
            Description::SHA256.path(),
            NewCertificate::REPLACES.path(),
            NewComment::REPLY_TO.path(),
            NewBudget::TEMPLATE.path(),
            OVERTAKEN,
        ]
        .contains(&name)
}

/// None for a form that another site has posted, or one that is for guests.
pub(super) fn fields(context: &Context) -> Option<Pairs> {
    let posted = context.posted.as_ref().filter(|posted| posted.result.is_err() && !context.is_from_another_site)?;
    let mut fields = match Extra::Kept.value_in(&posted.fields) {
        "" => posted.fields.clone(),
        kept => decode(kept.as_bytes()),
    };
    let call = schema::call(Extra::Call.value_in(&fields))?;
    fields.retain(|(name, _)| !is_a_secret(name, call));
    (!call.route.roles.is_empty()).then_some(fields)
}

/// To read, and to copy from.
pub(super) fn text(context: &Context) -> Markup {
    let mut typed = fields(context).unwrap_or_default();
    typed.retain(|(name, value)| !is_plumbing(name) && !value.trim().is_empty());
    html! {
        @if !typed.is_empty() {
            section.unsent {
                h2 { (phrase!("page-unsent-title")) }
                p { (phrase!("page-unsent-not-stored")) }
                @for (name, value) in typed { p.prose { strong { (label_of(&name)) ". " } (value) } }
            }
        }
    }
}
