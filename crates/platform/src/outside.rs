//! Connections to hosts that are no part of the archive, and that its operator has named.

use crate::{Error, Result};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use std::path::Path;
use std::time::Duration;
use url::{Host, Url};

const PATIENCE: Duration = Duration::from_secs(10);

/// It trusts the public authorities, which are compiled in since a bare machine may have none, and those in a file.
pub fn tls(authority: Option<(&str, &Path)>) -> Result<rustls::ClientConfig> {
    let mut roots = rustls::RootCertStore { roots: webpki_roots::TLS_SERVER_ROOTS.into() };
    if let Some((flag, path)) = authority {
        let fault = |cause: String| Error::invalid(flag, format!("cannot read {}: {cause}", path.display()));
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

pub fn is_loopback(host: &Host<impl AsRef<str>>) -> bool {
    match host {
        Host::Domain(name) => name.as_ref() == "localhost",
        Host::Ipv4(address) => address.is_loopback(),
        Host::Ipv6(address) => address.is_loopback(),
    }
}

/// For short exchanges with one service. It follows no redirect.
pub fn client(service: &Url) -> Result<reqwest::Client> {
    let mut client = reqwest::Client::builder()
        .tls_backend_preconfigured(tls(None)?)
        .redirect(reqwest::redirect::Policy::none())
        .timeout(PATIENCE);
    if service.host().is_some_and(|host| is_loopback(&host)) {
        client = client.no_proxy();
    }
    client.build().map_err(Error::internal)
}

/// `None` if it is longer than `most` bytes.
pub async fn body(mut response: reqwest::Response, most: usize) -> reqwest::Result<Option<Vec<u8>>> {
    let mut body = Vec::new();
    while let Some(piece) = response.chunk().await? {
        if body.len() + piece.len() > most {
            return Ok(None);
        }
        body.extend_from_slice(&piece);
    }
    Ok(Some(body))
}
