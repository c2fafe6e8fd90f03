//! HTTP in front of the services: the REST API, its OpenAPI description, and the pages.
//!
//! The gateway holds no rule, and no state beyond caches. Its routes come from `proto/`.

mod access;
mod api;
mod cached_response;
mod calls;
mod citation;
mod download;
mod guard;
mod operations;
mod pages;
mod problem;
mod public_cache;
mod recent;

use actix_web::{App, HttpServer, dev::Server, middleware::from_fn, web};
use phrasebook::Language;
use platform::Deployment;
use recent::Recent;
use std::sync::Arc;
use std::time::Duration;

struct Gateway {
    deployment: Arc<Deployment>,
    /// Tokens for the services, by the credential that they were exchanged for.
    tokens: Recent<String>,
    public_cache: public_cache::PublicCache,
    limiter: guard::Limiter,
    /// That of the pages and the feed. The API is always in English.
    language: &'static Language,
}

/// Starts serving. A process that runs a single service answers only for its health and its metrics.
pub fn serve(deployment: Arc<Deployment>, listener: std::net::TcpListener) -> std::io::Result<Server> {
    let whole = deployment.settings.runs("gateway");
    let workers = if whole { std::thread::available_parallelism().map_or(2, |cores| cores.get().min(8)) } else { 1 };
    let limiter = guard::Limiter::new(deployment.settings.rate_limit);
    let language = if deployment.settings.pseudo_language { Language::pseudo() } else { Language::english() };
    let gateway = web::Data::new(Gateway {
        deployment,
        language,
        tokens: Recent::new(Duration::from_secs(4)),
        public_cache: public_cache::PublicCache::new(workers),
        limiter,
    });
    let app = move || {
        let routes = |config: &mut web::ServiceConfig| {
            operations::routes(config);
            if whole {
                api::routes(config);
                pages::routes(config);
            }
        };
        App::new()
            .app_data(gateway.clone())
            .wrap(from_fn(public_cache::around))
            .wrap(from_fn(guard::around))
            .configure(routes)
            .default_service(web::to(pages::not_found))
    };
    Ok(HttpServer::new(app)
        .workers(workers)
        .disable_signals()
        .shutdown_timeout(10)
        .tcp_nodelay(true)
        .listen(listener)?
        .run())
}
