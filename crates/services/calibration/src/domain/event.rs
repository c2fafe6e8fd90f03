//! What the rules decide. A registration or a correction is recorded whole, and is not among these.

use contracts::ids::{CertificateId, EventId, Organisation};
use phrasebook::Phrase;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Event {
    /// The reason is the laboratory's own text.
    CertificateWithdrawn {
        reason: String,
    },
    CertificateReplaced {
        by: CertificateId,
        number: String,
    },
    CorrectionWithdrawn {
        reason: Phrase,
    },
    CalibrationQuestioned {
        cause: Phrase,
        corrections: Vec<EventId>,
    },
    EarlierCalibrationQuestioned {
        cause: Phrase,
        corrections: Vec<EventId>,
    },
    /// `concerned` are those who have to hear of it.
    ComparisonWithdrawn {
        reason: String,
        title: String,
        concerned: Vec<Organisation>,
    },
    /// `holder` is `None` if the result is of no laboratory of this archive.
    ResultAttributed {
        lab: String,
        holder: Option<Organisation>,
        title: String,
        concerned: Vec<Organisation>,
    },
}

/// An event that takes the ground from under some corrections, with what their cases are told.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Undermining {
    pub(crate) event: Event,
    pub(crate) cause: Phrase,
}
