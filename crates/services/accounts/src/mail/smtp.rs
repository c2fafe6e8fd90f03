//! Handing a message to the mail server.

use crate::domain::delivery::Delivery;
use lettre::Message;
use lettre::transport::smtp::authentication::{Credentials, DEFAULT_MECHANISMS};
use lettre::transport::smtp::client::{AsyncSmtpConnection, Certificate, TlsParameters};
use lettre::transport::smtp::extension::ClientId;
use lettre::transport::smtp::{Error as SmtpError, SMTP_PORT, SUBMISSION_PORT, SUBMISSIONS_PORT};
use percent_encoding::percent_decode_str;
use phrasebook::{Phrase, phrase};
use platform::{Error, Result, Settings, outside};
use std::time::Duration;
use url::{Host, Url};

const TIMEOUT: Duration = Duration::from_secs(15);
const CLOSING_TIMEOUT: Duration = Duration::from_secs(1);
/// The server wants TLS or a password first (RFC 3207 and RFC 4954), which is no fault of the message's.
const NOT_AUTHENTICATED: u16 = 530;

#[derive(Clone, Copy, PartialEq)]
enum Encryption {
    FromTheStart,
    StartTls,
    StartTlsIfOffered,
    Never,
}

pub(super) struct Server {
    host: String,
    port: u16,
    is_loopback: bool,
    encryption: Encryption,
    tls: TlsParameters,
    own_name: ClientId,
    credentials: Option<Credentials>,
}

/// The setting may hold a password, and is not quoted.
fn unusable(cause: &str) -> Error {
    Error::invalid("--smtp", Phrase::diagnostic(cause))
}

fn credentials(url: &Url) -> Result<Option<Credentials>> {
    let Some(password) = url.password() else { return Ok(None) };
    let decoded = |text| percent_decode_str(text).decode_utf8().map_err(|_| unusable("its login is not UTF-8"));
    Ok(Some(Credentials::new(decoded(url.username())?.into(), decoded(password)?.into())))
}

/// On one line. A server may quote what it refuses, so each word that could hold a link's secret is left out.
fn quoted(error: &SmtpError) -> Phrase {
    let could_be_secret =
        |word: &&str| word.split(|letter: char| !letter.is_ascii_hexdigit()).any(|run| run.len() > 15);
    let text = error.to_string();
    let words: Vec<&str> = text.split_whitespace().filter(|word| !could_be_secret(word)).collect();
    Phrase::diagnostic(format!("{:.300}", words.join(" ")))
}

impl Server {
    pub(super) fn new(setting: &str, settings: &Settings) -> Result<Self> {
        let malformed = || unusable("expected smtp://[USER:PASSWORD@]HOST[:PORT], or the same with smtps://");
        let url = Url::parse(setting).map_err(|_| malformed())?;
        let stated_tls = url.query_pairs().find(|(name, _)| name == "tls").map(|(_, value)| value);
        let (encryption, usual_port) = match (url.scheme(), stated_tls.as_deref()) {
            ("smtps", _) => (Encryption::FromTheStart, SUBMISSIONS_PORT),
            ("smtp", None) => (Encryption::StartTlsIfOffered, SMTP_PORT),
            ("smtp", Some("opportunistic")) => (Encryption::StartTlsIfOffered, SUBMISSION_PORT),
            ("smtp", Some("required")) => (Encryption::StartTls, SUBMISSION_PORT),
            ("smtp", Some("never")) => (Encryption::Never, SMTP_PORT),
            ("smtp", Some(_)) => return Err(unusable("tls may be required, opportunistic or never")),
            _ => return Err(malformed()),
        };
        // Under a scheme that it does not know, the parser takes even an IPv4 address for a name.
        let host = Host::parse(url.host_str().unwrap_or_default()).map_err(|_| malformed())?;
        let is_loopback = outside::is_loopback(&host);
        let host = host.to_string().trim_matches(['[', ']']).to_owned();
        let credentials = credentials(&url)?;
        if credentials.is_some() && encryption == Encryption::Never && !is_loopback {
            return Err(unusable("with tls=never, its password would cross the network in clear"));
        }

        // A relay on this machine usually has a certificate of its own making, and nobody can come between.
        let is_local_relay = is_loopback && url.scheme() == "smtp" && stated_tls.is_none();
        let mut tls = TlsParameters::builder(host.clone()).dangerous_accept_invalid_certs(is_local_relay);
        for authority in outside::private_authorities(settings)? {
            tls = tls.add_root_certificate(Certificate::from_der(authority.to_vec()).map_err(Error::internal)?);
        }
        let own_name = match url.path().trim_matches('/') {
            "" => ClientId::default(),
            name => ClientId::Domain(name.into()),
        };
        let port = url.port().unwrap_or(usual_port);
        Ok(Self {
            host,
            port,
            is_loopback,
            encryption,
            tls: tls.build().map_err(Error::internal)?,
            own_name,
            credentials,
        })
    }

    async fn connect(&self) -> std::result::Result<AsyncSmtpConnection, SmtpError> {
        let address = (self.host.as_str(), self.port);
        let tls = (self.encryption == Encryption::FromTheStart).then(|| self.tls.clone());
        let mut connection = AsyncSmtpConnection::connect_tokio1(address, None, &self.own_name, tls, None).await?;
        let upgrades = match self.encryption {
            Encryption::StartTls => true,
            Encryption::StartTlsIfOffered => connection.can_starttls(),
            Encryption::FromTheStart | Encryption::Never => false,
        };
        if upgrades {
            connection.starttls(self.tls.clone(), &self.own_name).await?;
        }
        Ok(connection)
    }

    async fn log_in(&self) -> std::result::Result<AsyncSmtpConnection, Phrase> {
        let connected = self.connect().await;
        let mut connection = connected.map_err(|error| phrase!("unsent-no-connection", cause = quoted(&error)))?;
        let Some(credentials) = &self.credentials else { return Ok(connection) };
        if !connection.is_encrypted() && !self.is_loopback {
            return Err(phrase!("unsent-no-starttls"));
        }
        connection.auth(DEFAULT_MECHANISMS, credentials).await.map_err(|error| match error.status() {
            // Its words could quote the password.
            Some(code) => phrase!("unsent-login-refused", code = code.to_string()),
            None => phrase!("unsent-no-login", cause = quoted(&error)),
        })?;
        Ok(connection)
    }

    /// Only a refusal of the message itself is final. Whatever else is wrong may pass, or be mended by the operator.
    async fn hand_over(&self, message: &Message) -> std::result::Result<AsyncSmtpConnection, Delivery> {
        let mut connection = self.log_in().await.map_err(Delivery::Waiting)?;
        let Err(error) = connection.send(message.envelope(), &message.formatted()).await else { return Ok(connection) };
        let cause = phrase!("unsent-not-taken", cause = quoted(&error));
        let is_refused = error.is_permanent() && error.status().map(u16::from) != Some(NOT_AUTHENTICATED);
        Err(if is_refused || error.is_client() { Delivery::Failed(cause) } else { Delivery::Waiting(cause) })
    }

    pub(super) async fn send(&self, message: &Message) -> Delivery {
        match tokio::time::timeout(TIMEOUT, self.hand_over(message)).await {
            Ok(Ok(mut connection)) => {
                // The message has been taken, however the connection ends.
                drop(tokio::time::timeout(CLOSING_TIMEOUT, connection.abort()).await);
                Delivery::Sent
            }
            Ok(Err(unsent)) => unsent,
            Err(_) => Delivery::Waiting(phrase!("unsent-no-answer")),
        }
    }
}
