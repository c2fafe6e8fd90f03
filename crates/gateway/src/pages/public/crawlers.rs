//! What search engines and the previews of links fetch beside the pages.

use crate::pages::prelude::*;
use actix_web::HttpResponse;
use contracts::{Nothing, PublishedIds, PublishedQuery, RecordId};
use maud::PreEscaped;
use platform::Error;

const NAMESPACE: &str = "http://www.sitemaps.org/schemas/sitemap/0.9";

fn xml(document: Markup) -> HttpResponse {
    let whole = html! { (PreEscaped("<?xml version=\"1.0\" encoding=\"utf-8\"?>")) (document) };
    HttpResponse::Ok().content_type("application/xml; charset=utf-8").body(whole.into_string())
}

async fn published(visit: &Visit, part: u32) -> Result<PublishedIds> {
    Ok(visit.peers().archive("").list_published(PublishedQuery { part }).await?.into_inner())
}

/// The first part has the pages that are not of one record.
async fn addresses(visit: &Visit, part: u32, ids: &[String]) -> Result<HttpResponse> {
    let mut paths = Vec::new();
    if part == 0 {
        let countries = visit.peers().archive("").list_countries(Nothing {}).await?.into_inner().items;
        let codes = visit.regions().await?.0.into_iter().map(|region| region.code);
        let plain = [
            Route::Home,
            Route::Records,
            Route::Regions,
            Route::Verdicts,
            Route::Elements,
            Route::Verify,
            Route::ApiDocs,
        ];
        paths.extend(plain.map(|route| route.to_string()));
        paths.extend(
            codes.chain(countries.into_iter().map(|country| country.code)).map(|code| Route::Region(&code).to_string()),
        );
    }
    paths.extend(ids.iter().map(|id| Route::Record(id).to_string()));
    Ok(xml(
        html! { urlset xmlns=(NAMESPACE) { @for path in paths { url { loc { (visit.context.site_url) (path) } } } } },
    ))
}

/// An index of its parts, where one cannot hold them all.
pub(crate) async fn sitemap(visit: &Visit) -> Result<HttpResponse> {
    let PublishedIds { ids, parts } = published(visit, 0).await?;
    if parts == 1 {
        return addresses(visit, 0, &ids).await;
    }
    Ok(xml(html! {
        sitemapindex xmlns=(NAMESPACE) {
            @for part in 0..parts {
                sitemap { loc { (visit.context.site_url) (Route::SitemapPart(&part.to_string())) } }
            }
        }
    }))
}

pub(crate) async fn sitemap_part(visit: &Visit) -> Result<HttpResponse> {
    let unknown = || Error::not_found(phrase!("no-such-page"));
    let part = visit.param(Param::Id).parse().map_err(|_| unknown())?;
    let found = published(visit, part).await?;
    if part >= found.parts {
        return Err(unknown());
    }
    addresses(visit, part, &found.ids).await
}

/// Every record is in the sitemap, and the searches that lead to them are without number.
pub(crate) async fn robots(visit: &Visit) -> Result<HttpResponse> {
    let rules = format!("User-agent: *\nDisallow: /*?\nSitemap: {}{}\n", visit.context.site_url, Route::Sitemap);
    Ok(HttpResponse::Ok().content_type("text/plain; charset=utf-8").body(rules))
}

async fn png(draw: impl FnOnce() -> Vec<u8> + Send + 'static) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().content_type("image/png").body(platform::compute(move || Ok(draw())).await?))
}

pub(crate) async fn picture(_: &Visit) -> Result<HttpResponse> {
    png(|| figures::preview::world_png(&[])).await
}

pub(crate) async fn record_picture(visit: &Visit) -> Result<HttpResponse> {
    let wanted = RecordId { id: visit.id().id, ..RecordId::default() };
    let at = visit.peers().archive("").get_record(wanted).await?.into_inner().station.unwrap_or_default();
    png(move || figures::preview::png(at.latitude, at.longitude)).await
}
