//! What has become of an e-mail.

use phrasebook::Phrase;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Delivery {
    Untried,
    /// An attempt has failed for this cause, and there will be another.
    Waiting(Phrase),
    /// The mail server has taken it.
    Sent,
    /// For good, with the cause.
    Failed(Phrase),
}
