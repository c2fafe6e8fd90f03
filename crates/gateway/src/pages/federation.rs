//! To an institution's provider and back. In between, a cookie holds what the way back needs.

use super::layout::{self, redirect};
use super::visit::{self, SESSION, Visit, first};
use actix_web::HttpResponse;
use actix_web::cookie::time::Duration;
use contracts::ProviderAnswer;
use platform::{Error, Result};

const UNDER_WAY: &str = "extrema_sign_in";
const PATIENCE: Duration = Duration::minutes(15);

async fn leave(visit: &Visit) -> Result<HttpResponse> {
    // Another site could otherwise tie a visitor's identity to an invitation of its own.
    if visit.is_from_another_site() && !visit.param("invitation").is_empty() {
        return Err(Error::forbidden("accept an invitation from its own page"));
    }
    let request = visit.peers().accounts("").begin_provider_sign_in(visit.id()).await?.into_inner();
    let kept =
        [("ticket", request.ticket.as_str()), ("invitation", visit.param("invitation")), ("then", visit.param("then"))];
    let mut cookie = visit.cookie(UNDER_WAY, hex::encode(visit::encode(kept)));
    cookie.set_max_age(PATIENCE);
    let mut response = redirect(&request.url);
    response.add_cookie(&cookie).map_err(Error::internal)?;
    Ok(response)
}

async fn come_back(visit: &Visit) -> Result<HttpResponse> {
    let kept = visit.request.cookie(UNDER_WAY).and_then(|cookie| hex::decode(cookie.value()).ok());
    let kept =
        visit::decode(&kept.ok_or_else(|| Error::forbidden("this sign-in is over, or was begun in another browser"))?);
    if visit.param("code").is_empty() {
        return Err(Error::forbidden("your institution did not sign you in"));
    }
    let answer = ProviderAnswer {
        id: visit.param("id").into(),
        ticket: first(&kept, "ticket").into(),
        state: visit.param("state").into(),
        code: visit.param("code").into(),
        invitation: first(&kept, "invitation").into(),
    };
    let session = visit.peers().accounts("").finish_provider_sign_in(answer).await?.into_inner();
    let mut response = redirect(Some(first(&kept, "then")).filter(|page| visit::is_local(page)).unwrap_or("/account"));
    response.add_cookie(&visit.cookie(SESSION, session.secret)).map_err(Error::internal)?;
    response.add_removal_cookie(&visit.cookie(UNDER_WAY, String::new())).map_err(Error::internal)?;
    Ok(response)
}

/// A refusal is shown. Sent on to the page for signing in, a person would not learn of it.
fn shown(visit: &Visit, error: Error) -> HttpResponse {
    let is_refusal = error.code == tonic::Code::Unauthenticated;
    layout::failure(visit, &if is_refusal { Error::forbidden(error.phrase.english()) } else { error })
}

pub(super) async fn to_provider(visit: Visit) -> HttpResponse {
    leave(&visit).await.unwrap_or_else(|error| shown(&visit, error))
}

pub(super) async fn from_provider(visit: Visit) -> HttpResponse {
    come_back(&visit).await.unwrap_or_else(|error| shown(&visit, error))
}
