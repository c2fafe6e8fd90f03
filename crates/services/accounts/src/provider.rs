//! Institutions' OpenID Connect providers: the code flow with PKCE.
//!
//! A sign-in in progress is one secret, its ticket, which only the browser keeps. The state, the nonce and the verifier
//! all follow from it and from the issuer, so an answer is good for one browser and one provider.

use crate::domain::refusal::Refusal;
use futures::future::BoxFuture;
use jiff::Timestamp;
use openidconnect::core::{
    CoreAuthenticationFlow, CoreClient, CoreClientAuthMethod, CoreIdTokenClaims, CoreProviderMetadata,
};
use openidconnect::url::Url;
use openidconnect::{
    AsyncHttpClient, AuthType, AuthorizationCode, ClientId, ClientSecret, CsrfToken, EndpointMaybeSet, EndpointNotSet,
    EndpointSet, HttpRequest, HttpResponse, IssuerUrl, Nonce, PkceCodeChallenge, PkceCodeVerifier, RedirectUrl,
    RequestTokenError, TokenResponse,
};
use percent_encoding::percent_decode_str;
use phrasebook::{Phrase, phrase};
use platform::{Error, Result, Settings, outside};
use std::sync::Arc;

const LONGEST_ANSWER: usize = 1 << 20;
/// In seconds, since its ID token was issued.
const OLDEST_TOKEN: i64 = 600;

type Client =
    CoreClient<EndpointSet, EndpointNotSet, EndpointNotSet, EndpointNotSet, EndpointMaybeSet, EndpointMaybeSet>;

pub(crate) struct Provider {
    pub(crate) listed: contracts::Provider,
    issuer: IssuerUrl,
    client_id: ClientId,
    client_secret: Option<ClientSecret>,
    settings: Arc<Settings>,
}

fn is_safe(url: &Url) -> bool {
    url.scheme() == "https" || (url.scheme() == "http" && url.host().is_some_and(|host| outside::is_loopback(&host)))
}

async fn send(settings: &Settings, request: HttpRequest) -> Result<HttpResponse> {
    let request = reqwest::Request::try_from(request).map_err(Error::internal)?;
    if !is_safe(request.url()) {
        return Err(Error::unavailable("it names an address without TLS"));
    }
    let response = outside::client(request.url(), settings)?.execute(request).await.map_err(outside::unreachable)?;
    let mut answer = HttpResponse::default();
    *answer.status_mut() = response.status();
    *answer.headers_mut() = response.headers().clone();
    let body = outside::body(response, LONGEST_ANSWER).await.map_err(Error::unavailable)?;
    *answer.body_mut() = body.ok_or_else(|| Error::unavailable("its answer is too long"))?;
    Ok(answer)
}

impl<'p> AsyncHttpClient<'p> for Provider {
    type Error = Error;
    type Future = BoxFuture<'p, Result<HttpResponse>>;

    fn call(&'p self, request: HttpRequest) -> Self::Future {
        Box::pin(send(&self.settings, request))
    }
}

/// Its causes are for the operator, and may quote the provider.
fn logged(error: &dyn std::error::Error, shown: Error) -> Error {
    tracing::warn!(cause = outside::causes(error), "a sign-in through a provider failed");
    shown
}

fn provider_unavailable() -> Error {
    Error::unavailable("your institution's provider does not answer as it should; try again later")
}

/// In a header, unless the provider says that it takes the secret only in the body.
fn auth_type(metadata: &CoreProviderMetadata) -> AuthType {
    let takes = |method| metadata.token_endpoint_auth_methods_supported().is_some_and(|all| all.contains(&method));
    if takes(CoreClientAuthMethod::ClientSecretPost) && !takes(CoreClientAuthMethod::ClientSecretBasic) {
        AuthType::RequestBody
    } else {
        AuthType::BasicAuth
    }
}

impl Provider {
    /// The issuer is compared letter by letter, and so is not put through a parser of URLs.
    fn parse(setting: &str, settings: &Arc<Settings>) -> Option<Self> {
        let (scheme, rest) = setting.trim().split_once("://")?;
        let (client, place) = rest.split_once('@')?;
        let (id, secret) = client.split_once(':').map_or((client, None), |(id, secret)| (id, Some(secret)));
        let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let issuer = IssuerUrl::new(format!("{scheme}://{place}")).ok().filter(|issuer| is_safe(issuer.url()))?;
        let name = place.trim_end_matches('/');
        let slug = name.replace(|letter: char| !letter.is_ascii_alphanumeric() && letter != '.', "-");
        let listed = contracts::Provider {
            redirect_uri: format!("{}/sign-in/from/{slug}", settings.public_url()),
            id: slug,
            name: name.into(),
            issuer: issuer.to_string(),
        };
        let is_whole = !id.is_empty() && !place.contains('@');
        is_whole.then(|| Self {
            listed,
            issuer,
            client_id: ClientId::new(decoded(id)),
            client_secret: secret.map(decoded).map(ClientSecret::new),
            settings: settings.clone(),
        })
    }

    pub(crate) fn all(settings: &Arc<Settings>) -> Result<Vec<Self>> {
        // A setting holds a secret, and is not quoted.
        let refusal = || {
            Error::invalid(
                "--oidc",
                Phrase::diagnostic("expected the issuer's URL as https://CLIENT_ID:SECRET@HOST/PATH"),
            )
        };
        settings.providers.iter().map(|setting| Self::parse(setting, settings).ok_or_else(refusal)).collect()
    }

    pub(crate) fn find(settings: &Arc<Settings>, id: &str) -> Result<Self> {
        Self::all(settings)?
            .into_iter()
            .find(|one| one.listed.id == id)
            .ok_or_else(|| Error::not_found(phrase!("no-such-provider")))
    }

    fn derived(&self, ticket: &str, purpose: &str) -> String {
        platform::sha256(format!("{purpose}\n{}\n{ticket}", self.listed.issuer))
    }

    async fn client(&self) -> Result<Client> {
        let metadata = CoreProviderMetadata::discover_async(self.issuer.clone(), self).await;
        let metadata = metadata.map_err(|error| logged(&error, provider_unavailable()))?;
        let auth_type = auth_type(&metadata);
        let back = RedirectUrl::new(self.listed.redirect_uri.clone()).map_err(Error::internal)?;
        Ok(CoreClient::from_provider_metadata(metadata, self.client_id.clone(), self.client_secret.clone())
            .set_auth_type(auth_type)
            .set_redirect_uri(back))
    }

    /// Where the browser is to go.
    pub(crate) async fn authorisation_url(&self, ticket: &str) -> Result<String> {
        let state = CsrfToken::new(self.derived(ticket, "state"));
        let nonce = Nonce::new(self.derived(ticket, "nonce"));
        let verifier = PkceCodeVerifier::new(self.derived(ticket, "verifier"));
        let client = self.client().await?;
        let request = client.authorize_url(CoreAuthenticationFlow::AuthorizationCode, || state, || nonce);
        let (url, ..) = request.set_pkce_challenge(PkceCodeChallenge::from_code_verifier_sha256(&verifier)).url();
        if is_safe(&url) { Ok(url.into()) } else { Err(provider_unavailable()) }
    }

    /// A token for several audiences has to name the one that asked for it (OpenID Connect Core, 3.1.3.7).
    fn is_issued_to_us(&self, claims: &CoreIdTokenClaims) -> bool {
        match claims.authorized_party() {
            Some(party) => *party == self.client_id,
            None => claims.audiences().iter().all(|audience| **audience == *self.client_id),
        }
    }

    /// Redeems the code, and gives the subject of its ID token.
    pub(crate) async fn subject(&self, ticket: &str, state: &str, code: String) -> Result<String> {
        let refused = || Error::from(Refusal::ProviderRefused);
        if platform::sha256(state) != platform::sha256(self.derived(ticket, "state")) {
            return Err(refused());
        }
        let client = self.client().await?;
        let request = client
            .exchange_code(AuthorizationCode::new(code))
            .map_err(|error| logged(&error, provider_unavailable()))?;
        let request = request.set_pkce_verifier(PkceCodeVerifier::new(self.derived(ticket, "verifier")));
        let tokens = request.request_async(self).await.map_err(|error| match error {
            RequestTokenError::Request(_) => logged(&error, provider_unavailable()),
            _ => logged(&error, refused()),
        })?;
        // Other audiences are judged by `is_issued_to_us`.
        let verifier = client.id_token_verifier().set_other_audience_verifier_fn(|_| true);
        let nonce = Nonce::new(self.derived(ticket, "nonce"));
        let claims = tokens.id_token().ok_or_else(refused)?.claims(&verifier, &nonce);
        let claims = claims.map_err(|error| logged(&error, refused()))?;
        if !self.is_issued_to_us(claims) {
            return Err(logged(
                &Error::unauthenticated(Phrase::diagnostic("the token's azp is missing, or is another client")),
                refused(),
            ));
        }
        if (Timestamp::now().as_second() - claims.issue_time().timestamp()).abs() > OLDEST_TOKEN {
            return Err(refused());
        }
        Ok(claims.subject().to_string())
    }
}
