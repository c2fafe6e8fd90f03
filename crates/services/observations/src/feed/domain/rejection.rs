//! Why a message or a file is not used.

use phrasebook::Phrase;

/// In characters.
const LONGEST_REASON: usize = 500;

/// Rejections are counted by it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Cause {
    Malformed,
    Licence,
    Host,
    Download,
    Size,
    Time,
    Hash,
    Unreadable,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Rejection {
    pub(crate) cause: Cause,
    pub(crate) reason: Phrase,
}

impl Rejection {
    /// The reason may quote a stranger's message at any length, and so is cut short.
    pub(crate) fn new(cause: Cause, reason: Phrase) -> Self {
        let is_too_long = reason.english().chars().count() > LONGEST_REASON;
        Self { cause, reason: if is_too_long { reason.abridged(LONGEST_REASON) } else { reason } }
    }

    pub(crate) fn malformed(reason: Phrase) -> Self {
        Self::new(Cause::Malformed, reason)
    }

    pub(crate) fn unreadable(reason: Phrase) -> Self {
        Self::new(Cause::Unreadable, reason)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use phrasebook::phrase;

    #[test]
    fn a_reason_that_quotes_too_much_is_cut_and_keeps_its_key() {
        let reason = Rejection::new(Cause::Hash, phrase!("hash-method-unknown", method = "é".repeat(1000))).reason;
        assert_eq!((reason.key(), reason.english().chars().count()), ("hash-method-unknown", LONGEST_REASON));
    }
}
