//! Which page or file is at which route.

use super::routes::{ID, Route, SHA256};
use super::serving::{self, action};
use super::view::View;
use super::visit::Visit;
use super::{account, admin, cases, laboratory, public, rapporteur, submitter};
use crate::cached_response::{CachedResponse, Negotiation};
use crate::{Gateway, download, problem};
use actix_web::{HttpRequest, HttpResponse, Responder, web};
use contracts::json;
use contracts::names::CallName;
use phrasebook::phrase;
use platform::{Error, Result};

/// Whatever is to be given every page: the server, or the test that renders their samples.
pub(super) trait Pages {
    fn add<V: View + 'static>(&mut self, route: Route, load: impl AsyncFn(&Visit) -> Result<V> + Copy + 'static);
}

/// Routes are tried in order.
pub(super) fn every_page(pages: &mut impl Pages) {
    pages.add(Route::Home, public::home::load);
    pages.add(Route::Records, public::search::load);
    pages.add(Route::Record(ID), public::record::load);
    pages.add(Route::RecordReport(ID), public::report::load);
    pages.add(Route::RecordPress(ID), public::press::load);
    let category = Route::Category { element: "{element}", extreme: "{extreme}", region: "{region}" };
    pages.add(category, public::category::load);
    pages.add(Route::Region("{code}"), public::region::load);
    pages.add(Route::Regions, public::regions::load);
    pages.add(Route::Verdicts, public::verdicts::load);
    pages.add(Route::Elements, public::elements::load);
    pages.add(Route::Verify, public::verify::load);
    pages.add(Route::ApiDocs, public::api_docs::load);

    pages.add(Route::SignIn, account::sign_in::load);
    pages.add(Route::Invitation, account::invitation::load);
    pages.add(Route::Welcome, account::welcome::load);
    pages.add(Route::Password, account::password::load);
    pages.add(Route::Account, account::tokens::load);
    pages.add(Route::Security, account::security::load);
    pages.add(Route::Inbox, account::inbox::load);

    pages.add(Route::People, admin::people::load);
    pages.add(Route::Organisations, admin::organisations::load);
    pages.add(Route::Grants, admin::grants::load);
    pages.add(Route::Authorities, admin::authorities::load);

    pages.add(Route::NewCase, submitter::filing::load);
    pages.add(Route::Amendment(ID), submitter::amendment::load);
    pages.add(Route::Layouts, submitter::layouts::load);

    pages.add(Route::Cases, cases::queue::load);
    pages.add(Route::Case(ID), cases::dossier::load);
    pages.add(Route::CaseReport(ID), cases::report::load);
    pages.add(Route::CasePress(ID), cases::press::load);
    pages.add(Route::EvidencePreview { id: ID, sha256: SHA256 }, cases::preview::load);

    pages.add(Route::Certificates, laboratory::certificates::load);
    pages.add(Route::Certificate(ID), laboratory::certificate::load);
    pages.add(Route::Comparisons, laboratory::comparisons::load);
    pages.add(Route::BudgetEditor(ID), laboratory::budget_editor::load);

    pages.add(Route::Imports, rapporteur::imports::load);
    pages.add(Route::Network, rapporteur::network::load);
    pages.add(Route::Candidates, rapporteur::candidates::load);
    pages.add(Route::Candidate(ID), rapporteur::candidate::load);
    pages.add(Route::Feed, rapporteur::feed::load);
    pages.add(Route::Gaps, rapporteur::gaps::load);
    pages.add(Route::Gap(ID), rapporteur::gap::load);
}

/// Files for a browser, which has a cookie where the API wants a token.
pub(super) const FILES: [(Route, CallName); 5] = [
    (Route::CertificateFile { id: ID, sha256: SHA256 }, CallName::DownloadRegisteredFile),
    (Route::CandidateFile { id: ID, sha256: SHA256 }, CallName::DownloadOriginal),
    (Route::Slice(ID), CallName::DownloadSlice),
    (Route::EvidenceFile { id: ID, sha256: SHA256 }, CallName::DownloadEvidence),
    (Route::CaseCertificateFile { id: ID, sha256: SHA256 }, CallName::DownloadCertificateFile),
];

impl Pages for web::ServiceConfig {
    fn add<V: View + 'static>(&mut self, route: Route, load: impl AsyncFn(&Visit) -> Result<V> + Copy + 'static) {
        let show = serving::page_handler(load);
        let get = {
            let show = show.clone();
            move |gateway, request| {
                let show = show.clone();
                async move { show(Visit::begin(gateway, request).await).await }
            }
        };
        let post = move |gateway, request, body| {
            let show = show.clone();
            async move { action::perform(Visit::begin(gateway, request).await, body, show).await }
        };
        self.service(resource(route).get(get.clone()).head(get).post(post));
    }
}

fn resource(route: Route) -> actix_web::Resource {
    web::resource(route.to_string())
}

fn asset(route: Route, media_type: &'static str, text: impl Into<bytes::Bytes>) -> actix_web::Resource {
    let head = HttpResponse::Ok().content_type(media_type).finish().drop_body();
    let cached = std::rc::Rc::new(CachedResponse::new(&head, text.into()));
    resource(route).get(move |request: HttpRequest| {
        let response = cached.respond(&Negotiation::of(&request)).customize();
        std::future::ready(response.insert_header(("cache-control", "max-age=600")))
    })
}

async fn file(visit: &Visit, name: CallName) -> Result<HttpResponse> {
    let wanted = json::read_pairs(&name.call().method.input(), visit.request.match_info().iter())?;
    download::respond(visit.gateway.prepare(name.call(), visit.token()?, None), wanted).await
}

/// Something other than a page, with a page in its place if it fails.
fn document(route: Route, make: impl AsyncFn(&Visit) -> Result<HttpResponse> + Copy + 'static) -> actix_web::Resource {
    let get = move |gateway, request| async move {
        let visit = Visit::begin(gateway, request).await;
        make(&visit).await.unwrap_or_else(|error| serving::failure(&visit, &error))
    };
    resource(route).get(get).head(get)
}

pub(crate) fn routes(config: &mut web::ServiceConfig) {
    every_page(config);
    for (route, call) in FILES {
        config.service(document(route, async move |visit| file(visit, call).await));
    }
    config.service(document(Route::Picture, public::crawlers::picture));
    config.service(document(Route::RecordPicture(ID), public::crawlers::record_picture));
    config.service(document(Route::Robots, public::crawlers::robots));
    config.service(document(Route::Sitemap, public::crawlers::sitemap));
    config.service(document(Route::SitemapPart(ID), public::crawlers::sitemap_part));
    config.service(resource(Route::ToProvider(ID)).get(account::federation::to_provider));
    config.service(resource(Route::FromProvider(ID)).get(account::federation::from_provider));
    config.service(asset(Route::Stylesheet, "text/css; charset=utf-8", presentation::STYLE));
    config.service(asset(Route::WorldGround, "image/svg+xml", figures::world_ground()));
    config.service(asset(Route::Icon, "image/svg+xml", include_str!("serving/icon.svg")));
}

pub(crate) async fn not_found(gateway: web::Data<Gateway>, request: HttpRequest) -> HttpResponse {
    if request.path().starts_with("/api/") || !gateway.deployment.settings.runs("gateway") {
        return problem::of(Error::not_found(phrase!("no-such-route")));
    }
    serving::failure(&Visit::begin(gateway, request).await, &Error::not_found(phrase!("no-such-page")))
}
