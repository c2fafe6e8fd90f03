//! What the feed's events cause when a restored service takes them back from the log, which has no reports.

use super::commands::expiry;
use contracts::{Envelope, Event};
use platform::Tx;

pub(crate) const RESTORED: &str = "restored files";

pub(crate) fn resume(tx: &mut Tx<'_>, envelope: &Envelope) {
    match envelope.event {
        Some(Event::FeedBegun(_)) => expiry::schedule(tx),
        Some(Event::GapFilesTaken(_) | Event::GapFilesWithdrawn(_)) => tx.enqueue(RESTORED, &envelope.stream),
        _ => {}
    }
}
