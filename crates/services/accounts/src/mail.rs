//! E-mail over SMTP, where it is configured.

use crate::inbox::UNSENT;
use crate::people::PEOPLE;
use contracts::Person;
use lettre::message::{Mailbox, header::ContentType};
use lettre::{AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor};
use platform::{Error, Node, Result};
use std::time::Duration;

pub(crate) async fn send(node: &Node, to: &Person, subject: &str, text: String) -> Result<()> {
    let Some((url, from)) = node.settings.smtp.as_ref().zip(node.settings.mail_from.as_ref()) else { return Ok(()) };
    let message = Message::builder()
        .from(from.parse().map_err(|_| Error::internal("--mail-from is not an address"))?)
        .to(Mailbox::new(Some(to.name.clone()), to.email.parse().map_err(Error::internal)?))
        .subject(format!("{}: {subject}", node.settings.title))
        .header(ContentType::TEXT_PLAIN)
        .body(text)
        .map_err(Error::internal)?;
    let server = AsyncSmtpTransport::<Tokio1Executor>::from_url(url)
        .map_err(|_| Error::internal("--smtp is not a URL of a mail server"))?
        .build::<Tokio1Executor>();
    let sent = tokio::time::timeout(Duration::from_secs(15), server.send(message)).await;
    sent.map_err(|_| Error::internal("the mail server did not answer"))?.map(drop).map_err(Error::internal)
}

/// One message with everything that is new for a person.
pub(crate) async fn send_notices(node: &Node, person: &str) -> Result<()> {
    let unsent = UNSENT.owned_by(node.db(), person).await?;
    let notices: Vec<_> = unsent.iter().filter_map(|unsent| unsent.notice.as_ref()).collect();
    if let Some((first, to)) = notices.first().zip(PEOPLE.get(node.db(), person).await?) {
        let text = notices
            .iter()
            .map(|notice| format!("{}\n{}/cases/{}\n\n", notice.text, node.settings.public_url(), notice.case_id))
            .collect();
        send(node, &to, &first.text, text).await?;
    }
    let tx = node.begin_own().await?;
    for sent in unsent {
        UNSENT.remove(tx.db(), &sent.id).await?;
    }
    tx.commit().await
}
