//! Liveness, readiness and metrics.

use crate::Gateway;
use actix_web::http::StatusCode;
use actix_web::{HttpResponse, web};
use phrasebook::{Phrase, phrase};
use platform::Health;

pub(crate) fn routes(config: &mut web::ServiceConfig) {
    config
        .service(web::resource("/healthz").get(async || HttpResponse::Ok().json(serde_json::json!({"status": "ok"}))));
    config.service(web::resource("/readyz").get(ready)).service(web::resource("/metrics").get(metrics));
}

async fn ready(gateway: web::Data<Gateway>) -> HttpResponse {
    let Health { is_ready, away, troubles } = gateway.deployment.health().await;
    if is_ready {
        let degraded: Vec<String> = away.into_iter().map(String::from).chain(troubles).collect();
        return HttpResponse::Ok().json(serde_json::json!({"status": "ready", "degraded": degraded}));
    }
    crate::problem::document(StatusCode::SERVICE_UNAVAILABLE, phrase!("not-ready", parts = Phrase::commas(away)), "")
}

async fn metrics(gateway: web::Data<Gateway>) -> HttpResponse {
    HttpResponse::Ok()
        .content_type("application/openmetrics-text; version=1.0.0; charset=utf-8")
        .body(gateway.deployment.metrics().await)
}
