//! Somebody who uses the HTTP API.

use super::eventually;
use reqwest::blocking::{Client, RequestBuilder};
use serde_json::Value;

#[derive(Clone)]
pub(crate) struct Actor {
    http: Client,
    urls: Vec<String>,
    pub(crate) token: String,
    /// Repeats a request, with its idempotency key, for as long as the server is unavailable.
    pub(crate) persistent: bool,
}

pub(crate) struct Reply {
    pub(crate) status: u16,
    pub(crate) headers: reqwest::header::HeaderMap,
    pub(crate) bytes: Vec<u8>,
}

impl Reply {
    pub(crate) fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into()
    }

    /// A page without the elements that keep its values and dates on one line.
    pub(crate) fn prose(&self) -> String {
        let text = self.text();
        let mut pieces = text.split("<span class=\"whole\">");
        let start = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(start, |prose, piece| prose + &piece.replacen("</span>", "", 1))
    }

    pub(crate) fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    #[track_caller]
    pub(crate) fn ok(&self) -> Value {
        assert!(self.status < 300, "{}: {}", self.status, self.text());
        serde_json::from_slice(&self.bytes).unwrap()
    }

    #[track_caller]
    pub(crate) fn id(&self) -> String {
        self.ok()["id"].as_str().unwrap().into()
    }

    /// That of its problem, and empty for any other answer.
    pub(crate) fn code(&self) -> String {
        let problem: Value = serde_json::from_slice(&self.bytes).unwrap_or_default();
        problem["code"].as_str().unwrap_or_default().into()
    }

    /// A problem document with this status and this code.
    #[track_caller]
    pub(crate) fn refused(&self, status: u16, code: &str) -> Value {
        assert_eq!((self.status, self.header("content-type")), (status, "application/problem+json"), "{}", self.text());
        let problem: Value = serde_json::from_slice(&self.bytes).unwrap();
        assert!(problem["status"] == status && problem["code"] == code, "{problem}");
        problem
    }

    /// As [`Self::refused`], where it matters that the detail names a cause, a place or a number.
    #[track_caller]
    pub(crate) fn refused_saying(&self, status: u16, code: &str, words: &str) -> Value {
        let problem = self.refused(status, code);
        assert!(problem["detail"].as_str().unwrap().contains(words), "{problem}");
        problem
    }
}

impl Actor {
    pub(crate) fn new(urls: Vec<String>, token: &str) -> Self {
        platform::use_ring_for_tls();
        let http = Client::builder()
            .no_proxy()
            .tls_certs_only([])
            .redirect(reqwest::redirect::Policy::none())
            .timeout(std::time::Duration::from_secs(120));
        Self { http: http.build().unwrap(), urls, token: token.into(), persistent: false }
    }

    /// A path that does not start with a slash is below `/api/v1/`.
    pub(crate) fn attempt(
        &self,
        method: &str,
        path: &str,
        finish: impl FnOnce(RequestBuilder) -> RequestBuilder,
    ) -> reqwest::Result<Reply> {
        let url = format!(
            "{}{}{path}",
            self.urls[rand::random_range(0..self.urls.len())],
            if path.starts_with('/') { "" } else { "/api/v1/" }
        );
        let request = self.http.request(method.parse().unwrap(), url);
        let response = finish(if self.token.is_empty() { request } else { request.bearer_auth(&self.token) }).send()?;
        Ok(Reply {
            status: response.status().as_u16(),
            headers: response.headers().clone(),
            bytes: response.bytes()?.into(),
        })
    }

    pub(crate) fn send(&self, method: &str, path: &str, finish: impl Fn(RequestBuilder) -> RequestBuilder) -> Reply {
        if !self.persistent {
            return self.attempt(method, path, finish).unwrap();
        }
        let key = platform::new_id();
        eventually(path, || {
            self.attempt(method, path, |request| finish(request).header("idempotency-key", &key))
                .ok()
                .filter(|reply| reply.status != 503)
        })
    }

    pub(crate) fn get(&self, path: &str) -> Reply {
        self.send("GET", path, |request| request)
    }

    /// A page, as a browser would ask for it.
    pub(crate) fn visit(&self, path: &str) -> Reply {
        let nobody = Self { token: String::new(), ..self.clone() };
        nobody.send("GET", path, |request| request.header("cookie", format!("extrema_session={}", self.token)))
    }

    pub(crate) fn post(&self, path: &str, body: Value) -> Reply {
        self.send("POST", path, |request| request.json(&body))
    }

    pub(crate) fn put(&self, path: &str, body: Value) -> Reply {
        self.send("PUT", path, |request| request.json(&body))
    }

    pub(crate) fn delete(&self, path: &str) -> Reply {
        self.send("DELETE", path, |request| request)
    }

    pub(crate) fn attach(&self, case: &str, query: &[(&str, &str)], content: impl AsRef<[u8]>) -> Reply {
        self.send("POST", &format!("cases/{case}/evidence"), |request| {
            request.query(query).body(content.as_ref().to_vec())
        })
    }

    pub(crate) fn id(&self) -> String {
        self.get("me").id()
    }

    /// What a path gives, once it gives something that satisfies `ready`.
    #[track_caller]
    pub(crate) fn awaits(&self, path: &str, ready: impl Fn(&Value) -> bool) -> Value {
        eventually(path, || {
            Some(self.get(path)).filter(|reply| reply.status == 200).map(|reply| reply.ok()).filter(&ready)
        })
    }

    pub(crate) fn records(&self, query: &str) -> Value {
        self.get(&format!("records?{query}")).ok()["items"].take()
    }
}
