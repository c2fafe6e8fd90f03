//! One request for a page, and the services that its view is loaded from.

use super::context::{Context, Licence, Visitor};
use super::pairs::decode;
use super::routes::Param;
use crate::{Gateway, access};
use actix_web::cookie::{Cookie, SameSite};
use actix_web::{HttpRequest, web};
use catalogue::Catalogue;
use contracts::names::TypedCall;
use contracts::{Access, Named, Nothing, RecordQuery, Role};
use phrasebook::{Phrase, phrase};
use platform::{Error, Peers, Result};
use presentation::words::RegionNames;

/// The cookie that stands in for the session as the seed of the CSRF token, on the forms that lead to one.
pub(crate) const GUEST: &str = "extrema_guest";
/// A public page does not wait long for accounts, and does not need it.
const PATIENCE: std::time::Duration = std::time::Duration::from_secs(4);
/// The most that any list gives at once.
pub(crate) const LONGEST_PAGE: Option<u32> = Some(500);

pub(crate) struct Visit {
    pub(crate) gateway: web::Data<Gateway>,
    pub(crate) request: HttpRequest,
    pub(crate) context: Context,
    /// The session's secret, or else the guest's.
    pub(crate) seed: String,
    access: Result<Access>,
}

impl Visit {
    pub(crate) async fn begin(gateway: web::Data<Gateway>, request: HttpRequest) -> Self {
        let session = access::session(&request);
        Self::in_session(gateway, request, session).await
    }

    pub(crate) async fn in_session(gateway: web::Data<Gateway>, request: HttpRequest, session: Option<String>) -> Self {
        let access = match &session {
            Some(secret) => tokio::time::timeout(PATIENCE, gateway.exchange(secret))
                .await
                .unwrap_or_else(|_| Err(Error::unavailable("accounts did not answer"))),
            None => Err(Error::unauthenticated(phrase!("sign-in-needed"))),
        };
        let seed = session.or_else(|| access::cookie(&request, GUEST)).unwrap_or_else(platform::new_secret);
        let settings = &gateway.deployment.settings;
        let origin = request.headers().get("sec-fetch-site");
        let context = Context {
            site_title: settings.title.clone(),
            site_url: settings.public_url(),
            licence: settings.licence.clone().zip(settings.licence_url()).map(|(name, url)| Licence { name, url }),
            path: request.path().into(),
            path_params: request.match_info().iter().map(|(name, value)| (name.into(), value.into())).collect(),
            query: decode(request.query_string().as_bytes()),
            visitor: Visitor(access.as_ref().ok().and_then(|access| access.person.clone())),
            csrf: platform::sha256(format!("csrf {seed}")),
            is_from_another_site: origin.is_some_and(|site| site != "same-origin" && site != "none"),
            ..Context::default()
        };
        Self { gateway, request, context, seed, access }
    }

    /// A page does without the count if accounts does not answer.
    pub(crate) async fn count_unread(&mut self) {
        let Ok(token) = self.token() else { return };
        let mut accounts = self.peers().accounts(token);
        let newest = accounts.get_inbox(contracts::Page { cursor: String::new(), limit: Some(1) });
        if let Ok(Ok(inbox)) = tokio::time::timeout(PATIENCE, newest).await {
            self.context.unread_notices = inbox.into_inner().unread;
        }
    }

    pub(crate) fn peers(&self) -> &Peers {
        &self.gateway.deployment.peers
    }

    pub(crate) async fn catalogue(&self) -> Result<Catalogue> {
        Ok(Catalogue::new(self.peers().archive("").list_elements(Nothing {}).await?.into_inner().items))
    }

    pub(crate) async fn regions(&self) -> Result<RegionNames> {
        Ok(RegionNames(self.peers().archive("").list_regions(Nothing {}).await?.into_inner().items))
    }

    pub(crate) fn token(&self) -> Result<&str> {
        self.access.as_ref().map(|access| access.token.as_str()).map_err(Clone::clone)
    }

    pub(crate) fn must_enrol(&self) -> bool {
        self.access.as_ref().is_ok_and(|access| access.must_enrol)
    }

    pub(crate) fn is(&self, role: Role) -> bool {
        self.context.visitor.is(role)
    }

    /// For a page that has no call of its own to be refused by.
    pub(crate) fn must_be(&self, role: Role) -> Result<()> {
        self.token()?;
        if self.is(role) {
            return Ok(());
        }
        let roles = Phrase::named("needed-role", role.name()).unwrap_or_default();
        Err(Error::forbidden(phrase!("role-required", roles)))
    }

    pub(crate) fn param(&self, param: Param) -> &str {
        self.context.param(param)
    }

    /// That of the case or other thing that the page is about.
    pub(crate) fn id(&self) -> contracts::Id {
        contracts::Id { id: self.param(Param::Id).into() }
    }

    /// The part of a list that the address asks for.
    pub(crate) fn page(&self) -> contracts::Page {
        contracts::Page { cursor: self.param(Param::Cursor).into(), limit: None }
    }

    /// A query for records on the date and in the units that the address asks for.
    pub(crate) fn records(&self) -> RecordQuery {
        RecordQuery {
            as_of: self.param(Param::AsOf).into(),
            unit: self.param(Param::Unit).into(),
            ..RecordQuery::default()
        }
    }

    /// The reply to this call, if its form has just been posted and accepted.
    pub(crate) fn reply<C: TypedCall>(&self, call: C) -> Option<C::Reply> {
        self.reply_to_named(call, C::NAME.as_str())
    }

    /// The same, for one of several forms that make the call.
    pub(crate) fn reply_to_named<C: TypedCall>(&self, _: C, form: &str) -> Option<C::Reply> {
        self.context.posted_by(form)?.result.as_ref().ok()?.transcode_to().ok()
    }

    pub(crate) fn cookie(&self, name: &'static str, value: String) -> Cookie<'static> {
        let secure = self.context.site_url.starts_with("https://");
        Cookie::build(name, value).path("/").http_only(true).same_site(SameSite::Lax).secure(secure).finish()
    }
}

/// A whole list. `page` gives the items from a cursor on, and the next cursor.
pub(crate) async fn whole_list<T>(
    mut page: impl AsyncFnMut(String) -> Result<(Vec<T>, Option<String>)>,
) -> Result<Vec<T>> {
    let mut all = Vec::new();
    let mut next = Some(String::new());
    while let Some(cursor) = next {
        let items;
        (items, next) = page(cursor).await?;
        all.extend(items);
    }
    Ok(all)
}
