//! Downloads from the allowed hosts alone, within limits.

use crate::feed::domain::content::{MAX_DATA, too_large};
use crate::feed::domain::hosts::Allowed;
use crate::feed::domain::rejection::{Cause, Rejection};
use contracts::Field;
use phrasebook::{Phrase, phrase};
use platform::{Error, FeedSettings, Result, outside};
use reqwest::StatusCode;
use reqwest::redirect::{Attempt, Policy};
use std::time::Duration;
use tokio::sync::Semaphore;
use url::Url;

/// From one host.
const AT_ONCE: usize = 32;
const LONGEST_SILENCE: Duration = Duration::from_secs(10);
const LONGEST: Duration = Duration::from_secs(20);
const MOST_REDIRECTS: usize = 5;

pub(super) enum Failure {
    /// The host may do better later.
    Passing(Rejection),
    Final(Rejection),
}

/// It carries our reason through reqwest's error.
#[derive(Debug, thiserror::Error)]
#[error("{}", .0.english())]
struct RefusedRedirect(Phrase);

/// The innermost of an error's causes.
fn root_cause(error: &reqwest::Error) -> Phrase {
    let mut cause: &(dyn std::error::Error + 'static) = error;
    while let Some(source) = cause.source() {
        cause = source;
    }
    match cause.downcast_ref() {
        Some(RefusedRedirect(reason)) => reason.clone(),
        None => Phrase::diagnostic(cause),
    }
}

impl From<reqwest::Error> for Failure {
    fn from(error: reqwest::Error) -> Self {
        let cause = root_cause(&error);
        if error.is_redirect() {
            return Self::Final(Rejection::new(Cause::Host, cause));
        }
        if error.is_timeout() && !error.is_connect() {
            let reason = phrase!("download-too-slow", longest = LONGEST.as_secs(), silence = LONGEST_SILENCE.as_secs());
            return Self::Final(Rejection::new(Cause::Time, reason));
        }
        Self::Passing(Rejection::new(Cause::Download, phrase!("download-failed", cause)))
    }
}

pub(super) struct Downloads {
    pub(super) hosts: Vec<Allowed>,
    /// For each host.
    places: Vec<Semaphore>,
    client: reqwest::Client,
}

fn redirects(hosts: Vec<Allowed>) -> Policy {
    Policy::custom(move |attempt: Attempt| {
        if attempt.previous().len() > MOST_REDIRECTS {
            return attempt.error(RefusedRedirect(phrase!("link-redirected-too-often", limit = MOST_REDIRECTS)));
        }
        if hosts.iter().any(|host| host.admits(attempt.url())) {
            return attempt.follow();
        }
        let reason = phrase!("link-redirected-elsewhere", url = attempt.url().as_str());
        attempt.error(RefusedRedirect(reason))
    })
}

impl Downloads {
    pub(super) fn new(settings: &FeedSettings, tls: rustls::ClientConfig) -> Result<Self> {
        let hosts = settings.allowed.iter().map(|host| host.parse::<Allowed>().field("--wis2-allow"));
        let hosts: Vec<Allowed> = hosts.collect::<std::result::Result<_, _>>()?;
        let mut client = reqwest::Client::builder()
            .tls_backend_preconfigured(tls)
            .user_agent(concat!("extrema/", env!("CARGO_PKG_VERSION")))
            .redirect(redirects(hosts.clone()))
            .connect_timeout(LONGEST_SILENCE / 2)
            .read_timeout(LONGEST_SILENCE)
            .timeout(LONGEST);
        if hosts.iter().all(|allowed| outside::is_loopback(&allowed.host)) {
            client = client.no_proxy();
        }
        let places = hosts.iter().map(|_| Semaphore::new(AT_ONCE)).collect();
        Ok(Self { hosts, places, client: client.build().map_err(Error::internal)? })
    }

    /// `host` is the place in [`Self::hosts`] of the one that admits the URL.
    pub(super) async fn get(&self, url: Url, host: usize) -> std::result::Result<Vec<u8>, Failure> {
        let _place = self.places[host].acquire().await;
        let response = self.client.get(url).send().await?;
        let status = response.status();
        if status != StatusCode::OK {
            let rejection =
                Rejection::new(Cause::Download, phrase!("download-refused", status = Phrase::diagnostic(status)));
            let is_passing = status.is_server_error() || status == StatusCode::TOO_MANY_REQUESTS;
            return Err(if is_passing { Failure::Passing(rejection) } else { Failure::Final(rejection) });
        }
        outside::body(response, MAX_DATA).await?.ok_or(Failure::Final(too_large()))
    }
}
