//! A client of the HTTP API.

use anyhow::{Context, Result, anyhow, bail};
use base64::prelude::{BASE64_STANDARD, Engine};
use reqwest::blocking::{RequestBuilder, Response};
use reqwest::{Method, Url};
use serde_json::{Value, json};
use std::time::Duration;

#[derive(Clone)]
pub(crate) struct Client {
    http: reqwest::blocking::Client,
    pub(crate) url: String,
    pub(crate) is_local: bool,
    token: String,
}

/// A small file as a request carries it.
pub(crate) fn file(name: &str, content: &[u8]) -> Value {
    json!({"name": name, "content": BASE64_STANDARD.encode(content)})
}

/// Turns a problem document into an error.
fn successful(response: Response) -> Result<Response> {
    let status = response.status();
    if status.is_success() {
        return Ok(response);
    }
    let problem = response.json::<Value>().unwrap_or_default();
    bail!("{} ({status})", problem["detail"].as_str().unwrap_or("the server gave no reason"))
}

impl Client {
    pub(crate) fn new(url: &str) -> Result<Self> {
        platform::use_ring_for_tls();
        let parsed = Url::parse(url).ok().filter(|url| ["http", "https"].contains(&url.scheme()));
        let host = parsed
            .as_ref()
            .and_then(Url::host_str)
            .ok_or_else(|| anyhow!("\"{url}\" is not a URL such as http://127.0.0.1:8080"))?;
        let is_local = host == "localhost"
            || host.trim_matches(['[', ']']).parse::<std::net::IpAddr>().is_ok_and(|address| address.is_loopback());
        let http = reqwest::blocking::Client::builder()
            .connect_timeout(Duration::from_secs(10))
            .timeout(Duration::from_secs(1800));
        // Plain HTTP needs no certificates, and a bare machine may have none.
        let http = if url.starts_with("http:") { http.tls_certs_only([]) } else { http };
        let http = if is_local { http.no_proxy() } else { http };
        Ok(Self { http: http.build()?, url: url.trim_end_matches('/').into(), is_local, token: String::new() })
    }

    pub(crate) fn with_token(&self, token: &str) -> Self {
        Self { token: token.trim().into(), ..self.clone() }
    }

    /// `path` is below `/api/v1`.
    pub(crate) fn request(&self, method: Method, path: &str) -> RequestBuilder {
        let request = self.http.request(method, format!("{}/api/v1{path}", self.url));
        if self.token.is_empty() { request } else { request.bearer_auth(&self.token) }
    }

    /// Waits out a server that is busy.
    fn send_patiently(&self, request: impl Fn() -> Result<RequestBuilder>) -> Result<Response> {
        let mut tries = 0;
        loop {
            let response = request()?
                .send()
                .map_err(reqwest::Error::without_url)
                .with_context(|| format!("cannot reach {}", self.url))?;
            tries += 1;
            if ![429, 503].contains(&response.status().as_u16()) || tries == 15 {
                return Ok(response);
            }
            std::thread::sleep(Duration::from_secs(1));
        }
    }

    pub(crate) fn send(&self, request: impl Fn() -> Result<RequestBuilder>) -> Result<Response> {
        successful(self.send_patiently(request)?)
    }

    pub(crate) fn get(&self, path: &str) -> Result<Value> {
        Ok(self.send(|| Ok(self.request(Method::GET, path)))?.json()?)
    }

    pub(crate) fn get_if_there(&self, path: &str) -> Result<Option<Value>> {
        let response = self.send_patiently(|| Ok(self.request(Method::GET, path)))?;
        if response.status() == reqwest::StatusCode::NOT_FOUND {
            return Ok(None);
        }
        Ok(Some(successful(response)?.json()?))
    }

    pub(crate) fn text(&self, path: &str) -> Result<String> {
        Ok(self.send(|| Ok(self.request(Method::GET, path)))?.text()?)
    }

    /// The idempotency key comes from the request itself, so running a command twice does its work once.
    pub(crate) fn command(&self, method: Method, path: &str, body: &Value) -> Result<Value> {
        let key = platform::sha256(format!("{path} {body}"));
        Ok(self.send(|| Ok(self.request(method.clone(), path).header("idempotency-key", &key).json(body)))?.json()?)
    }

    pub(crate) fn post(&self, path: &str, body: &Value) -> Result<Value> {
        self.command(Method::POST, path, body)
    }
}
