//! Connections to hosts that are no part of the archive, and that its operator has named.

use crate::{Error, Result, Settings};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use std::path::Path;
use std::time::Duration;
use url::{Host, Url};

const PATIENCE: Duration = Duration::from_secs(10);

/// The certificates in a file of PEM, which `flag` has named.
fn authorities(flag: &str, path: &Path) -> Result<Vec<CertificateDer<'static>>> {
    let fault = |cause: String| Error::setting(flag, format!("cannot read {}: {cause}", path.display()));
    let pem = std::fs::read(path).map_err(|cause| fault(cause.to_string()))?;
    let is_usable = |certificate: &CertificateDer| rustls::RootCertStore::empty().add(certificate.clone()).is_ok();
    let usable: Vec<_> = CertificateDer::pem_slice_iter(&pem).flatten().filter(is_usable).collect();
    if usable.is_empty() {
        return Err(fault("it holds no certificate as PEM".into()));
    }
    Ok(usable)
}

/// Those of `--ca`, which are trusted for providers, witnesses and the mail server.
pub fn private_authorities(settings: &Settings) -> Result<Vec<CertificateDer<'static>>> {
    settings.ca.as_deref().map_or(Ok(Vec::new()), |path| authorities("--ca", path))
}

/// It trusts the public authorities, which are compiled in since a bare machine may have none, and those in a file.
pub fn tls(authority: Option<(&str, &Path)>) -> Result<rustls::ClientConfig> {
    let mut roots = rustls::RootCertStore { roots: webpki_roots::TLS_SERVER_ROOTS.into() };
    if let Some((flag, path)) = authority {
        roots.add_parsable_certificates(authorities(flag, path)?);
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
pub fn client(service: &Url, settings: &Settings) -> Result<reqwest::Client> {
    let mut client = reqwest::Client::builder()
        .tls_backend_preconfigured(tls(settings.ca.as_deref().map(|path| ("--ca", path)))?)
        .redirect(reqwest::redirect::Policy::none())
        .timeout(PATIENCE);
    if service.host().is_some_and(|host| is_loopback(&host)) {
        client = client.no_proxy();
    }
    client.build().map_err(Error::internal)
}

/// An error with all that led to it. Only the last of these says that a certificate is not trusted, for instance.
pub fn causes(error: &dyn std::error::Error) -> String {
    let causes = std::iter::successors(Some(error), |error| error.source()).map(ToString::to_string);
    causes.collect::<Vec<_>>().join(": ")
}

pub fn unreachable(error: reqwest::Error) -> Error {
    Error::unavailable(causes(&error))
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
