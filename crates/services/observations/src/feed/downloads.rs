//! Downloads from the allowed hosts alone, within limits.

use crate::domain::feed::Rejection;
use crate::domain::feed::content::{MAX_DATA, too_large};
use crate::domain::feed::hosts::Allowed;
use contracts::{Cause, Field};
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

impl From<reqwest::Error> for Failure {
    fn from(error: reqwest::Error) -> Self {
        let causes = std::iter::successors(Some(&error as &dyn std::error::Error), |error| error.source());
        let cause = causes.last().map(ToString::to_string).unwrap_or_default();
        if error.is_redirect() {
            return Self::Final(Rejection::new(Cause::Host, cause));
        }
        if error.is_timeout() && !error.is_connect() {
            let reason = format!("its download took over {LONGEST:?}, or was silent for {LONGEST_SILENCE:?}");
            return Self::Final(Rejection::new(Cause::Time, reason));
        }
        Self::Passing(Rejection::new(Cause::Download, format!("its download failed: {cause}")))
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
            return attempt.error(format!("its link is redirected more than {MOST_REDIRECTS} times"));
        }
        if hosts.iter().any(|host| host.admits(attempt.url())) {
            return attempt.follow();
        }
        let reason = format!("its link is redirected to a host that --wis2-allow does not name: {}", attempt.url());
        attempt.error(reason)
    })
}

impl Downloads {
    pub(super) fn new(settings: &FeedSettings, tls: rustls::ClientConfig) -> Result<Self> {
        let hosts = settings.allowed.iter().map(|host| host.parse().field("--wis2-allow"));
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
            let rejection = Rejection::new(Cause::Download, format!("its link was answered with {status}"));
            let is_passing = status.is_server_error() || status == StatusCode::TOO_MANY_REQUESTS;
            return Err(if is_passing { Failure::Passing(rejection) } else { Failure::Final(rejection) });
        }
        outside::body(response, MAX_DATA).await?.ok_or(Failure::Final(too_large()))
    }
}
