//! Every server setting, each a flag and an `EXTREMA_*` variable.

mod feed;

pub use feed::FeedSettings;
use std::net::SocketAddr;
use std::path::PathBuf;

/// In the order of their default ports.
pub const SERVICES: [&str; 8] =
    ["submissions", "checks", "calibration", "uncertainty", "committee", "archive", "accounts", "observations"];

/// No `Debug`: the URLs may hold passwords.
#[derive(Clone, clap::Args)]
pub struct Settings {
    /// The folder of the SQLite database, the evidence files and the keys
    #[arg(long, env = "EXTREMA_DATA", default_value = "data", value_name = "DIR")]
    pub data: PathBuf,
    /// The HTTP address [default: 127.0.0.1:8080, and from 8081 for a single service's health and metrics]
    #[arg(long, env = "EXTREMA_LISTEN", value_name = "ADDR", value_parser = address)]
    pub listen: Option<SocketAddr>,
    /// postgres://… or sqlite://… [default: DIR/extrema.sqlite]
    #[arg(long, env = "EXTREMA_DATABASE", hide_env_values = true, value_name = "URL")]
    pub database: Option<String>,
    /// The most connections to PostgreSQL [default: 12; for a single service 4, or 2 through a default PgBouncer]
    #[arg(long, env = "EXTREMA_DATABASE_CONNECTIONS", value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(2..=1000))]
    pub database_connections: Option<u32>,
    /// amqp://… or amqps://… [default: a channel inside the process]
    #[arg(long, env = "EXTREMA_BROKER", hide_env_values = true, value_name = "URL")]
    pub broker: Option<String>,
    /// Run one service, or the gateway, alone
    #[arg(long, env = "EXTREMA_ONLY", value_name = "SERVICE", value_parser = SERVICES.into_iter().chain(["gateway"]).collect::<Vec<_>>())]
    pub only: Option<String>,
    /// The gRPC address of a single service [default: 127.0.0.1, from port 7101]
    #[arg(long, env = "EXTREMA_GRPC_LISTEN", value_name = "ADDR", value_parser = address)]
    pub grpc_listen: Option<SocketAddr>,
    /// Where another service is, as NAME=URL; once for each replica [default: its port on 127.0.0.1]
    #[arg(long = "peer", env = "EXTREMA_PEERS", value_delimiter = ',', value_name = "NAME=URL")]
    pub peers: Vec<String>,
    /// A folder or s3://BUCKET/PREFIX for the evidence files [default: DIR/evidence]
    #[arg(long, env = "EXTREMA_FILES", value_name = "PLACE")]
    pub files: Option<String>,
    /// The folder of the keys [default: DIR/keys]
    #[arg(long, env = "EXTREMA_KEYS", value_name = "DIR")]
    pub keys: Option<PathBuf>,
    /// A folder with ca.crt, tls.crt and tls.key, for mutual TLS between the services
    #[arg(long, env = "EXTREMA_TLS", value_name = "DIR")]
    pub tls: Option<PathBuf>,
    /// The certificate authority of an amqps:// broker, as PEM, if it is not a public one
    #[arg(long, env = "EXTREMA_BROKER_CA", value_name = "FILE")]
    pub broker_ca: Option<PathBuf>,
    /// The start of the names of the broker's exchange and queues
    #[arg(long, env = "EXTREMA_BROKER_PREFIX", default_value = "extrema", value_name = "NAME")]
    pub broker_prefix: String,
    /// Seconds between asking each producer for missed events; 0 asks only at the start and on a gap
    #[arg(long, env = "EXTREMA_CATCH_UP", default_value_t = 10, value_name = "SECONDS")]
    pub catch_up: u64,
    /// Seconds between two of the slow audits that a server makes of its own store; 0 for none
    #[arg(long, env = "EXTREMA_AUDIT_EVERY", default_value_t = 86_400, value_name = "SECONDS")]
    pub audit_every: u32,
    /// The address at which people reach the gateway, for links [default: http://ADDR]
    #[arg(long, env = "EXTREMA_PUBLIC_URL", value_name = "URL")]
    pub public_url: Option<String>,
    /// The archive's name on pages and in citations
    #[arg(long, env = "EXTREMA_TITLE", default_value = "Extrema archive")]
    pub title: String,
    /// The licence under which the records are published, as an SPDX identifier such as CC-BY-4.0 [default: none is stated]
    #[arg(long, env = "EXTREMA_LICENCE", value_name = "SPDX", value_parser = spdx_identifier)]
    pub licence: Option<String>,
    /// Show the pages in a pseudo-language, which gives away any word that does not come from the catalogue
    #[arg(long, env = "EXTREMA_PSEUDO_LANGUAGE", hide = true)]
    pub pseudo_language: bool,
    /// smtp://[USER:PASSWORD@]HOST[:PORT] or smtps://…, to send invitations and notices by e-mail
    #[arg(long, env = "EXTREMA_SMTP", hide_env_values = true, value_name = "URL", requires = "mail_from")]
    pub smtp: Option<String>,
    /// The sender of that e-mail
    #[arg(long, env = "EXTREMA_MAIL_FROM", value_name = "ADDRESS")]
    pub mail_from: Option<String>,
    /// Certificate authorities of providers, witnesses and the mail server, as PEM, beside the public ones
    #[arg(long, env = "EXTREMA_CA", value_name = "FILE")]
    pub ca: Option<PathBuf>,
    /// The share of a committee that must take part in a ballot, unless the ballot sets its own
    #[arg(long, env = "EXTREMA_QUORUM", default_value_t = 0.66, value_name = "SHARE", value_parser = share(0.01))]
    pub quorum: f64,
    /// A motion needs more than this share of the votes for and against, unless the ballot sets its own
    #[arg(long, env = "EXTREMA_MAJORITY", default_value_t = 0.5, value_name = "SHARE", value_parser = share(0.5))]
    pub majority: f64,
    /// How long the opening of a ballot waits for the checks, the correction and the budget before it is refused
    #[arg(long, env = "EXTREMA_BALLOT_WAIT", default_value_t = 10, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(..=25))]
    pub ballot_wait: u64,
    /// An OpenID Connect provider, as its issuer with this client in front: https://CLIENT_ID:SECRET@HOST/PATH; repeats
    #[arg(long = "oidc", env = "EXTREMA_OIDC", hide_env_values = true, value_delimiter = ',', value_name = "URL")]
    pub providers: Vec<String>,
    /// A witness to have checkpoints cosigned by, as URL, or as URL#KEY if it serves no /key; repeats
    #[arg(long = "witness", env = "EXTREMA_WITNESS", value_delimiter = ',', value_name = "URL")]
    pub witnesses: Vec<String>,
    /// Requests a second from one address, with bursts of ten times as many; 0 for no limit
    #[arg(long, env = "EXTREMA_RATE_LIMIT", default_value_t = 200, value_name = "N")]
    pub rate_limit: u32,
    /// Take the client's address from the last entry of X-Forwarded-For
    #[arg(long, env = "EXTREMA_BEHIND_PROXY")]
    pub behind_proxy: bool,
    /// What to log, such as warn or info,platform=debug
    #[arg(long, env = "EXTREMA_LOG", default_value = "warn", value_name = "FILTER")]
    pub log: String,
    /// Log one JSON object to a line
    #[arg(long, env = "EXTREMA_LOG_JSON")]
    pub log_json: bool,
    #[command(flatten)]
    pub feed: FeedSettings,
}

fn address(text: &str) -> Result<SocketAddr, String> {
    let found =
        std::net::ToSocketAddrs::to_socket_addrs(text).ok().and_then(|found| found.min_by_key(SocketAddr::is_ipv6));
    found.ok_or_else(|| "expected an address and a port, such as 127.0.0.1:8080".into())
}

/// By its shape alone, since the list grows.
fn spdx_identifier(text: &str) -> Result<String, String> {
    let is_plain = text.chars().all(|letter| letter.is_ascii_alphanumeric() || "-.".contains(letter));
    if is_plain && text.starts_with(|letter: char| letter.is_ascii_alphanumeric()) {
        return Ok(text.into());
    }
    Err("expected an identifier from https://spdx.org/licenses/, such as CC-BY-4.0".into())
}

fn share(least: f64) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        text.parse()
            .ok()
            .filter(|share| (least..=1.0).contains(share))
            .ok_or_else(|| format!("expected a share from {least} to 1"))
    }
}

/// The loopback address of a service, counting from `first_port`.
pub(crate) fn default_address(service: &str, first_port: u16) -> SocketAddr {
    let offset = SERVICES.iter().position(|name| *name == service).map_or(0, |at| at as u16 + 1);
    SocketAddr::from(([127, 0, 0, 1], first_port + offset))
}

impl Settings {
    pub fn http_address(&self) -> SocketAddr {
        self.listen.unwrap_or_else(|| default_address(self.only.as_deref().unwrap_or_default(), 8080))
    }

    pub fn key_folder(&self) -> PathBuf {
        self.keys.clone().unwrap_or_else(|| self.data.join("keys"))
    }

    pub fn database_file(&self) -> PathBuf {
        self.data.join("extrema.sqlite")
    }

    pub fn evidence_folder(&self) -> PathBuf {
        self.files.as_ref().map_or_else(|| self.data.join("evidence"), PathBuf::from)
    }

    /// Without a closing slash.
    pub fn public_url(&self) -> String {
        let gateway = self.listen.filter(|_| self.runs("gateway")).unwrap_or_else(|| default_address("gateway", 8080));
        self.public_url.as_ref().map_or_else(|| format!("http://{gateway}"), |url| url.trim_end_matches('/').into())
    }

    /// Where the licence's text is.
    pub fn licence_url(&self) -> Option<String> {
        self.licence.as_ref().map(|licence| format!("https://spdx.org/licenses/{licence}.html"))
    }

    pub fn runs(&self, part: &str) -> bool {
        self.only.as_ref().is_none_or(|only| only == part)
    }
}
