//! Following WIS 2.0.
//!
//! The subscriber stores each message and then acknowledges it. Lanes, one for each allowed host and one for what
//! needs no download, take the messages from there, so that no host holds up another or the broker.

mod downloads;
pub(crate) mod expiry;
mod intake;
mod lanes;
mod ledger;
mod session;
mod standing;
mod subscriber;

use contracts::{FeedMessage, Nothing};
use futures::future::BoxFuture;
use intake::{Intake, Outcome};
use lanes::Lanes;
use platform::{Caller, Error, FeedSettings, Node, Result};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use std::sync::Arc;
use subscriber::Subscriber;

/// For the broker and the downloads. The public authorities are compiled in, since a bare machine may have none.
fn tls(settings: &FeedSettings) -> Result<rustls::ClientConfig> {
    let mut roots = rustls::RootCertStore { roots: webpki_roots::TLS_SERVER_ROOTS.into() };
    if let Some(path) = &settings.authority {
        let fault = |cause: String| Error::invalid("--wis2-ca", format!("cannot read {}: {cause}", path.display()));
        let pem = std::fs::read(path).map_err(|cause| fault(cause.to_string()))?;
        let (added, _) = roots.add_parsable_certificates(CertificateDer::pem_slice_iter(&pem).flatten());
        if added == 0 {
            return Err(fault("it holds no certificate as PEM".into()));
        }
    }
    let provider = rustls::crypto::CryptoProvider::get_default().ok_or_else(|| Error::internal("TLS is not set up"))?;
    let builder = rustls::ClientConfig::builder_with_provider(provider.clone()).with_safe_default_protocol_versions();
    Ok(builder.map_err(Error::internal)?.with_root_certificates(roots).with_no_client_auth())
}

/// `None` unless a broker is named.
pub(crate) fn follow(node: Arc<Node>) -> Result<Option<BoxFuture<'static, ()>>> {
    let settings = &node.settings.feed;
    let Some(url) = &settings.wis2 else { return Ok(None) };
    let tls = tls(settings)?;
    let subscriber = Subscriber::new(url, &settings.topics, tls.clone())?;
    let lanes = Lanes::new(Intake::new(settings, tls)?);
    Ok(Some(Box::pin(async move { session::follow_in_turn(&node, &subscriber, &lanes).await })))
}

pub(crate) async fn take(node: &Node, _: &Caller, message: FeedMessage) -> Result<Nothing> {
    let intake = Intake::new(&node.settings.feed, tls(&node.settings.feed)?)?;
    let arrival = intake.arrival(message.topic, message.notification.into_bytes());
    let rivals = standing::Standing::default().rivals(node).await?;
    match intake.resolve(node, &arrival, &rivals).await? {
        Outcome::Refused(rejection) | Outcome::Failed(rejection) => {
            Err(Error::invalid("notification", rejection.reason))
        }
        outcome => ledger::apply(node, &[(arrival, outcome)]).await.map(|()| Nothing {}),
    }
}
