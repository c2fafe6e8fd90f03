//! From the credential that a client presents to the token that the services accept.

use crate::Gateway;
use actix_web::HttpRequest;
use contracts::{Access, Presented};
use phrasebook::phrase;
use platform::{Error, Result};
use std::time::Duration;

/// The name of the cookie with a browser's session.
pub(crate) const SESSION: &str = "extrema_session";

pub(crate) fn cookie(request: &HttpRequest, name: &str) -> Option<String> {
    request.cookie(name).map(|cookie| cookie.value().to_owned()).filter(|value| !value.is_empty())
}

/// The secret that a browser presents. Without one, a page knows of no person.
pub(crate) fn session(request: &HttpRequest) -> Option<String> {
    cookie(request, SESSION)
}

impl Gateway {
    pub(crate) async fn exchange(&self, secret: &str) -> Result<Access> {
        let exchanged =
            self.deployment.peers.accounts("").exchange(Presented { secret: secret.into() }).await.map_err(Error::from);
        exchanged.map(tonic::Response::into_inner).map_err(|error| {
            if error.code == tonic::Code::InvalidArgument {
                Error::unauthenticated(phrase!("bad-token"))
            } else {
                error
            }
        })
    }

    /// The API takes no cookies, so another site cannot use a browser's session against it.
    pub(crate) async fn bearer(&self, request: &HttpRequest) -> Result<String> {
        let header = request.headers().get("authorization").and_then(|value| value.to_str().ok()?.split_once(' '));
        let secret = header
            .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"))
            .ok_or_else(|| Error::unauthenticated(phrase!("bearer-token-needed")))?
            .1
            .trim();
        self.token_for(secret).await
    }

    /// Whether it is somebody's credential. A public page does not wait long to learn that.
    pub(crate) async fn knows(&self, secret: &str) -> bool {
        matches!(tokio::time::timeout(Duration::from_secs(1), self.token_for(secret)).await, Ok(Ok(_)))
    }

    async fn token_for(&self, secret: &str) -> Result<String> {
        if let Some(token) = self.tokens.get(secret) {
            return Ok(token);
        }
        let token = self.exchange(secret).await?.token;
        self.tokens.put(secret, token.clone());
        Ok(token)
    }
}
