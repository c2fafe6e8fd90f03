//! One request for a page: who asks, and what a form has just posted.

use crate::Gateway;
use actix_web::cookie::{Cookie, SameSite};
use actix_web::{HttpRequest, web};
use catalogue::Catalogue;
use contracts::{Access, Message, Nothing, Person, Role};
use platform::{Error, Peers, Result};
use presentation::words::RegionNames;
use prost_reflect::DynamicMessage;
use std::cell::RefCell;

pub(super) const SESSION: &str = "extrema_session";
/// Stands in for the session as the seed of the CSRF token, on the forms that lead to one.
pub(super) const GUEST: &str = "extrema_guest";

/// A public page does not wait long for accounts, and does not need it.
const PATIENCE: std::time::Duration = std::time::Duration::from_secs(4);

pub(super) type Pairs = Vec<(String, String)>;

pub(super) fn first<'p>(pairs: &'p Pairs, name: &str) -> &'p str {
    pairs.iter().find(|(known, _)| known == name).map_or("", |(_, value)| value)
}

pub(super) const SECURITY: &str = "/account/security";

/// Whether it is the path of a page of this site, and so safe to be sent on to.
pub(super) fn is_local(path: &str) -> bool {
    path.starts_with('/')
        && !path.starts_with("//")
        && path.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\')
}

pub(super) fn decode(text: &[u8]) -> Pairs {
    form_urlencoded::parse(text).into_owned().collect()
}

pub(super) fn encode<'p>(pairs: impl IntoIterator<Item = (&'p str, &'p str)>) -> String {
    form_urlencoded::Serializer::new(String::new())
        .extend_pairs(pairs.into_iter().filter(|(_, value)| !value.is_empty()))
        .finish()
}

fn cookie(request: &HttpRequest, name: &str) -> Option<String> {
    request.cookie(name).map(|cookie| cookie.value().to_owned()).filter(|value| !value.is_empty())
}

/// The secret that a browser presents. Without one, a page knows of no person.
pub(crate) fn session(request: &HttpRequest) -> Option<String> {
    cookie(request, SESSION)
}

pub(super) struct Posted {
    pub(super) fields: Pairs,
    pub(super) result: Result<DynamicMessage>,
}

pub(super) struct Visit {
    pub(super) gateway: web::Data<Gateway>,
    pub(super) request: HttpRequest,
    pub(super) query: Pairs,
    pub(super) posted: Option<Posted>,
    /// The session's secret, or else the guest's.
    pub(super) seed: String,
    /// How many notices the person has not read.
    pub(super) unread: u32,
    pub(super) rendered: RefCell<Rendered>,
    access: Result<Access>,
}

/// What the page has shown so far of the form that was posted.
#[derive(Default)]
pub(super) struct Rendered {
    pub(super) form: bool,
    /// That of the field which was refused.
    pub(super) label: Option<String>,
}

impl Visit {
    pub(super) async fn begin(gateway: web::Data<Gateway>, request: HttpRequest) -> Self {
        let session = session(&request);
        Self::in_session(gateway, request, session).await
    }

    pub(super) async fn in_session(gateway: web::Data<Gateway>, request: HttpRequest, session: Option<String>) -> Self {
        let access = match &session {
            Some(secret) => tokio::time::timeout(PATIENCE, gateway.exchange(secret))
                .await
                .unwrap_or_else(|_| Err(Error::unavailable("accounts did not answer"))),
            None => Err(Error::unauthenticated("sign in to see this")),
        };
        let seed = session.or_else(|| cookie(&request, GUEST)).unwrap_or_else(platform::new_secret);
        let query = decode(request.query_string().as_bytes());
        Self { query, gateway, request, posted: None, seed, unread: 0, rendered: RefCell::default(), access }
    }

    /// A page does without the count if accounts does not answer.
    pub(super) async fn count_unread(&mut self) {
        let Ok(token) = self.token() else { return };
        let mut accounts = self.peers().accounts(token);
        let newest = accounts.get_inbox(contracts::Page { cursor: String::new(), limit: Some(1) });
        if let Ok(Ok(inbox)) = tokio::time::timeout(PATIENCE, newest).await {
            self.unread = inbox.into_inner().unread;
        }
    }

    /// This page with its query, but without the word of what has just been done.
    pub(super) fn address(&self) -> String {
        self.with("done", "").trim_end_matches('?').into()
    }

    pub(super) fn peers(&self) -> &Peers {
        &self.gateway.deployment.peers
    }

    pub(super) async fn catalogue(&self) -> Result<Catalogue> {
        Ok(Catalogue::new(self.peers().archive("").list_elements(Nothing {}).await?.into_inner().items))
    }

    pub(super) async fn regions(&self) -> Result<RegionNames> {
        Ok(RegionNames(self.peers().archive("").list_regions(Nothing {}).await?.into_inner().items))
    }

    pub(super) fn token(&self) -> Result<&str> {
        self.access.as_ref().map(|access| access.token.as_str()).map_err(Clone::clone)
    }

    pub(super) fn person(&self) -> Option<&Person> {
        self.access.as_ref().ok()?.person.as_ref()
    }

    pub(super) fn must_enrol(&self) -> bool {
        self.access.as_ref().is_ok_and(|access| access.must_enrol)
    }

    pub(super) fn is_from_another_site(&self) -> bool {
        self.request.headers().get("sec-fetch-site").is_some_and(|site| site != "same-origin" && site != "none")
    }

    /// For what a page offers. The services decide what is allowed.
    pub(super) fn is(&self, role: Role) -> bool {
        self.person().is_some_and(|person| person.roles.contains(&role.into()))
    }

    /// For a page that has no call of its own to be refused by.
    pub(super) fn must_be(&self, role: Role) -> Result<()> {
        self.token()?;
        if self.is(role) {
            Ok(())
        } else {
            Err(Error::forbidden(format!("this needs the role of {}", contracts::Named::name(role))))
        }
    }

    /// A parameter of the path, or else of the query.
    pub(super) fn param(&self, name: &str) -> &str {
        self.request.match_info().get(name).unwrap_or_else(|| first(&self.query, name))
    }

    pub(super) fn id(&self) -> contracts::Id {
        contracts::Id { id: self.param("id").into() }
    }

    pub(super) fn page(&self) -> contracts::Page {
        contracts::Page { cursor: self.param("cursor").into(), limit: None }
    }

    /// This page with one parameter of its query changed.
    pub(super) fn with(&self, name: &str, value: &str) -> String {
        let kept = self
            .query
            .iter()
            .filter(|(known, _)| known != name && known != "done")
            .map(|(name, value)| (name.as_str(), value.as_str()));
        format!("{}?{}", self.request.path(), encode(kept.chain([(name, value)])))
    }

    pub(super) fn csrf(&self) -> String {
        platform::sha256(format!("csrf {}", self.seed))
    }

    /// The reply to the form with this name, if it is to be shown on the page.
    pub(super) fn reply<M: Message>(&self, form: &str) -> Option<M> {
        self.posted
            .as_ref()
            .filter(|posted| first(&posted.fields, "_form") == form)?
            .result
            .as_ref()
            .ok()?
            .transcode_to()
            .ok()
    }

    pub(super) fn cookie(&self, name: &'static str, value: String) -> Cookie<'static> {
        let secure = self.gateway.deployment.settings.public_url().starts_with("https://");
        Cookie::build(name, value).path("/").http_only(true).same_site(SameSite::Lax).secure(secure).finish()
    }
}
