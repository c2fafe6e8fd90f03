//! E-mail, where it is configured.

mod smtp;

use crate::domain::delivery::Delivery;
use crate::domain::person::Profile;
use lettre::Message;
use lettre::message::{Mailbox, header::ContentType};
use phrasebook::{Phrase, phrase};
use platform::{Error, Result, Settings};
use prometheus_client::metrics::{counter::Counter, family::Family};
use prometheus_client::registry::Registry;
use std::sync::LazyLock;

type Outcome = [(&'static str, &'static str); 1];

static ATTEMPTS: LazyLock<Family<Outcome, Counter>> = LazyLock::new(Family::default);

pub(crate) struct Letter<'l> {
    /// Its Message-ID follows from this, which is therefore the same at each attempt.
    pub(crate) id: &'l str,
    pub(crate) to: &'l Profile,
    pub(crate) subject: Phrase,
    /// One after the other, each with its own line breaks.
    pub(crate) body: Vec<Phrase>,
}

pub(crate) struct Mailer {
    server: smtp::Server,
    from: Mailbox,
    title: String,
}

impl Mailer {
    /// `None` without a mail server. It refuses settings that cannot be used, and connects to nothing.
    pub(crate) fn of(settings: &Settings) -> Result<Option<Self>> {
        let Some(from) = &settings.mail_from else { return Ok(None) };
        let from = from.parse().map_err(|_| {
            Error::invalid(
                "--mail-from",
                Phrase::diagnostic(format!("\"{from}\" is not ADDRESS@DOMAIN or NAME <ADDRESS@DOMAIN>")),
            )
        })?;
        let Some(url) = &settings.smtp else { return Ok(None) };
        Ok(Some(Self { server: smtp::Server::new(url, settings)?, from, title: settings.title.clone() }))
    }

    fn compose(&self, letter: Letter) -> Result<Message> {
        let address = letter.to.email.as_deref().unwrap_or_default().parse().map_err(Error::internal)?;
        Message::builder()
            .message_id(Some(format!("<{:.32}@{}>", platform::sha256(letter.id), self.from.email.domain())))
            .from(self.from.clone())
            .to(Mailbox::new(Some(letter.to.name.clone()), address))
            .subject(phrase!("mail-subject", title = self.title, subject = letter.subject).text())
            .header(ContentType::TEXT_PLAIN)
            .body(letter.body.iter().map(Phrase::text).collect::<String>())
            .map_err(Error::internal)
    }

    /// Makes one attempt, which is counted, and logged if it fails.
    pub(crate) async fn send(&self, letter: Letter<'_>) -> Delivery {
        let delivery = match self.compose(letter) {
            Ok(message) => self.server.send(&message).await,
            Err(error) => Delivery::Failed(phrase!("unsent-unwritable", cause = error.phrase)),
        };
        let outcome = match &delivery {
            Delivery::Sent => "sent",
            Delivery::Untried => "deferred",
            Delivery::Waiting(cause) => {
                tracing::warn!(cause = cause.english(), "an e-mail could not be sent, and will be tried again");
                "deferred"
            }
            Delivery::Failed(cause) => {
                tracing::warn!(cause = cause.english(), "an e-mail could not be sent, and is given up");
                "failed"
            }
        };
        ATTEMPTS.get_or_create(&[("outcome", outcome)]).inc();
        delivery
    }
}

/// For a job, which this error brings back for another attempt.
pub(crate) fn retry_if_waiting(delivery: &Delivery) -> Result<()> {
    match delivery {
        Delivery::Waiting(cause) => Err(Error::unavailable(cause.english())),
        Delivery::Untried | Delivery::Sent | Delivery::Failed(_) => Ok(()),
    }
}

pub(crate) fn measure(metrics: &mut Registry) {
    // An alert sees a count rise only if it was there before.
    for outcome in ["sent", "deferred", "failed"] {
        ATTEMPTS.get_or_create(&[("outcome", outcome)]).inc_by(0);
    }
    metrics.register("mail_attempts", "Attempts to hand an e-mail to the mail server", ATTEMPTS.clone());
}
