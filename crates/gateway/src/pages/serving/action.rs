//! What happens after a form is posted: the next page, or the same one again.

use super::submission::{call_of, submit};
use super::{Show, failure, redirect};
use crate::access::SESSION;
use crate::pages::context::Posted;
use crate::pages::forms::Extra;
use crate::pages::pairs::{Pairs, decode};
use crate::pages::routes::{ID, Param, Route, SHA256, is_local};
use crate::pages::visit::Visit;
use crate::{problem, public_cache};
use actix_web::{HttpResponse, web};
use contracts::names::CallName;
use contracts::{Secret, schema};
use phrasebook::phrase;
use platform::{Error, Result};
use prost_reflect::{DynamicMessage, ReflectMessage};

/// A secret, a trial and a warning are shown once, and a redirect would lose them.
fn is_shown_once(call: CallName, reply: &DynamicMessage) -> bool {
    use CallName::{
        BeginSecondFactor, ConfirmImport, ConfirmSecondFactor, CreateToken, Invite, PreviewImport, TryBudget,
    };
    matches!(
        call,
        PreviewImport | ConfirmImport | Invite | CreateToken | BeginSecondFactor | ConfirmSecondFactor | TryBudget
    ) || reply.has_field_by_name("warning")
}

fn posted(fields: Pairs, result: Result<DynamicMessage>) -> Option<Posted> {
    Some(Posted { form: Extra::Form.value_in(&fields).into(), fields, result })
}

pub(crate) async fn perform(mut visit: Visit, body: web::Payload, show: Show) -> HttpResponse {
    let mut fields = Pairs::new();
    let result = submit(&visit, body, &mut fields).await;
    match (call_of(&fields), result) {
        (Some(call), Ok(reply)) if !is_shown_once(call, &reply) => go_on(&visit, call, &fields, &reply, show).await,
        // The archive's pages have no form for a guest, who could otherwise have them made without waiting for a turn.
        (_, Err(error)) if visit.token().is_err() && public_cache::is_for_a_page(&visit.request) => {
            visit.context.posted = posted(fields, Err(error.clone()));
            failure(&visit, &error)
        }
        (_, result) => {
            visit.context.posted = posted(fields, result.inspect_err(problem::log));
            show(visit).await
        }
    }
}

/// To the next page, with the session that the call has begun or ended.
async fn go_on(visit: &Visit, call: CallName, fields: &Pairs, reply: &DynamicMessage, show: Show) -> HttpResponse {
    let session = match call {
        CallName::SignIn | CallName::AcceptInvitation | CallName::UseSignInLink => {
            reply.transcode_to::<Secret>().ok().map(|session| session.secret)
        }
        _ => None,
    };
    let kept = decode(Extra::Kept.value_in(fields).as_bytes());
    let mut response = if call == CallName::SignIn && !kept.is_empty() {
        resume(visit, session.clone(), kept, show).await
    } else {
        redirect(destination(visit, call, fields, reply))
    };
    let set = match session {
        Some(secret) => response.add_cookie(&visit.cookie(SESSION, secret)),
        None if call == CallName::SignOut => response.add_removal_cookie(&visit.cookie(SESSION, String::new())),
        None => Ok(()),
    };
    set.map_or_else(|cause| failure(visit, &Error::internal(cause)), |()| response)
}

/// Shows the form that was sent when the sign-in had ended. It is not sent again unasked.
async fn resume(visit: &Visit, session: Option<String>, fields: Pairs, show: Show) -> HttpResponse {
    let mut resumed = Visit::in_session(visit.gateway.clone(), visit.request.clone(), session).await;
    resumed.context.posted = posted(fields, Err(Error::conflict(phrase!("sign-in-had-ended"))));
    show(resumed).await
}

/// Only ever a page of this site.
fn destination(visit: &Visit, call: CallName, fields: &Pairs, reply: &DynamicMessage) -> String {
    let replied = |param: Param| {
        reply.get_field_by_name(param.name()).and_then(|value| value.as_str().map(str::to_owned)).unwrap_or_default()
    };
    let asked = match call {
        CallName::SaveDraft => Route::NewCase.with([(Param::Draft, replied(Param::Id).as_str())]),
        _ => Extra::Then.value_in(fields).into(),
    };
    let target = if is_local(&asked) { &asked } else { &visit.context.path };
    let target = target.replace(ID, &replied(Param::Id)).replace(SHA256, &replied(Param::Sha256));
    if reply.descriptor() == schema::descriptor::<Secret>() || call == CallName::SignOut {
        return target;
    }
    let (page, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
    let mark = if page.contains('?') { '&' } else { '?' };
    format!("{page}{mark}{}={}{anchor}", Param::Done.name(), call.as_str())
}
