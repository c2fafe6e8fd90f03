//! The hosts that data may be downloaded from.

use phrasebook::{Phrase, phrase};
use std::{fmt, str::FromStr};
use url::{Host, Url};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Allowed {
    pub(crate) host: Host,
    /// `None` for any.
    port: Option<u16>,
}

impl Allowed {
    pub(crate) fn admits(&self, url: &Url) -> bool {
        ["http", "https"].contains(&url.scheme())
            && url.host().is_some_and(|host| host.to_owned() == self.host)
            && self.port.is_none_or(|port| url.port_or_known_default() == Some(port))
    }
}

impl FromStr for Allowed {
    type Err = Phrase;

    fn from_str(text: &str) -> Result<Self, Phrase> {
        let refusal = || phrase!("feed-host-malformed", text);
        let (host, port) = match text.trim().rsplit_once(':').filter(|(_, port)| !port.ends_with(']')) {
            Some((host, port)) => (host, Some(port.parse().map_err(|_| refusal())?)),
            None => (text.trim(), None),
        };
        let host = Host::parse(host).ok().filter(|_| !host.contains('*')).ok_or_else(refusal)?;
        Ok(Self { host, port })
    }
}

impl fmt::Display for Allowed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.port {
            Some(port) => write!(f, "{}:{port}", self.host),
            None => self.host.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn admits(allowed: &str, url: &str) -> bool {
        allowed.parse::<Allowed>().unwrap().admits(&url.parse().unwrap())
    }

    #[test]
    fn a_host_is_allowed_by_its_whole_name_and_its_port() {
        assert!(admits("Cache.example", "https://cache.EXAMPLE:8443/a"));
        assert!(admits("cache.example:443", "https://cache.example/a"));
        assert!(admits("[::1]", "http://[::1]:81/a"));
        assert!(!admits("cache.example:443", "http://cache.example/a"));
        assert!(!admits("cache.example", "https://cache.example.other.example/a"));
        assert!(!admits("cache.example", "https://cache.example@other.example/a"));
        assert!(!admits("cache.example", "ftp://cache.example/a"));
    }

    #[test]
    fn a_url_or_a_wildcard_is_no_host() {
        for text in ["https://cache.example", "cache.example/data", "*.example", "cache.example:http", ""] {
            assert!(text.parse::<Allowed>().is_err(), "{text}");
        }
    }
}
