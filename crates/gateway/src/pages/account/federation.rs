//! To an institution's provider and back. In between, a cookie holds what the way back needs.

use crate::Gateway;
use crate::access::SESSION;
use crate::pages::pairs::{decode, encode, first};
use crate::pages::routes::{Param, Route, is_local};
use crate::pages::serving::{failure, redirect};
use crate::pages::visit::Visit;
use actix_web::cookie::time::Duration;
use actix_web::{HttpRequest, HttpResponse, web};
use contracts::ProviderAnswer;
use phrasebook::phrase;
use platform::{Error, Result};

const UNDER_WAY: &str = "extrema_sign_in";
const TICKET: &str = "ticket";
const PATIENCE: Duration = Duration::minutes(15);

async fn leave(visit: &Visit) -> Result<HttpResponse> {
    // Another site could otherwise tie a visitor's identity to an invitation of its own.
    if visit.context.is_from_another_site && !visit.param(Param::Invitation).is_empty() {
        return Err(Error::forbidden(phrase!("invitation-from-another-site")));
    }
    let request = visit.peers().accounts("").begin_provider_sign_in(visit.id()).await?.into_inner();
    let passed_on = [Param::Invitation, Param::Then].map(|param| (param.name(), visit.param(param)));
    let kept = encode([(TICKET, request.ticket.as_str())].into_iter().chain(passed_on));
    let mut cookie = visit.cookie(UNDER_WAY, hex::encode(kept));
    cookie.set_max_age(PATIENCE);
    let mut response = redirect(&request.url);
    response.add_cookie(&cookie).map_err(Error::internal)?;
    Ok(response)
}

async fn come_back(visit: &Visit) -> Result<HttpResponse> {
    let kept = visit.request.cookie(UNDER_WAY).and_then(|cookie| hex::decode(cookie.value()).ok());
    let kept = decode(&kept.ok_or_else(|| Error::forbidden(phrase!("sign-in-not-under-way")))?);
    if visit.param(Param::Code).is_empty() {
        return Err(Error::forbidden(phrase!("institution-refused")));
    }
    let answer = ProviderAnswer {
        id: visit.param(Param::Id).into(),
        ticket: first(&kept, TICKET).into(),
        state: visit.param(Param::State).into(),
        code: visit.param(Param::Code).into(),
        invitation: first(&kept, Param::Invitation.name()).into(),
    };
    let session = visit.peers().accounts("").finish_provider_sign_in(answer).await?.into_inner();
    let then = first(&kept, Param::Then.name());
    let mut response = if is_local(then) { redirect(then) } else { redirect(Route::Account) };
    response.add_cookie(&visit.cookie(SESSION, session.secret)).map_err(Error::internal)?;
    response.add_removal_cookie(&visit.cookie(UNDER_WAY, String::new())).map_err(Error::internal)?;
    Ok(response)
}

/// A refusal is shown. Sent on to the page for signing in, a person would not learn of it.
fn shown(visit: &Visit, error: Error) -> HttpResponse {
    let is_refusal = error.code == tonic::Code::Unauthenticated;
    failure(visit, &if is_refusal { Error::forbidden(error.phrase) } else { error })
}

pub(crate) async fn to_provider(gateway: web::Data<Gateway>, request: HttpRequest) -> HttpResponse {
    let visit = Visit::begin(gateway, request).await;
    leave(&visit).await.unwrap_or_else(|error| shown(&visit, error))
}

pub(crate) async fn from_provider(gateway: web::Data<Gateway>, request: HttpRequest) -> HttpResponse {
    let visit = Visit::begin(gateway, request).await;
    come_back(&visit).await.unwrap_or_else(|error| shown(&visit, error))
}
