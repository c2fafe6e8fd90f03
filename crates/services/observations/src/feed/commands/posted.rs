//! A message that the rapporteur posts, which takes effect or is refused at once.

use super::intake::{self, Intake, Outcome};
use super::{effects, legacy};
use crate::watch::views::records::RecordCache;
use contracts::{FeedMessage, Nothing};
use platform::{Caller, Error, Node, Result};

pub(crate) async fn take(node: &Node, _: &Caller, message: FeedMessage) -> Result<Nothing> {
    let settings = &node.settings.feed;
    let intake = Intake::new(settings, intake::tls(settings)?)?;
    let arrival = intake.arrival(message.topic, message.notification.into_bytes());
    let records = RecordCache::default().get(node).await?;
    let mut resolved = Vec::new();
    for opened in intake::open(node, vec![arrival]).await? {
        resolved.push(intake.resolve(node, opened, &records).await?);
    }
    legacy::link(node, &mut resolved).await?;
    if let [(_, Outcome::Refused(rejection) | Outcome::Failed(rejection))] = resolved.as_slice() {
        return Err(Error::invalid("notification", rejection.reason.clone()));
    }
    effects::apply(node, &resolved).await?;
    Ok(Nothing {})
}
