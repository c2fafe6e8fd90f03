//! Why a rule says no.

use phrasebook::{Phrase, phrase};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Refusal {
    Withdrawn,
    NoSuchFile,
    AlreadyAttached(String),
    TooManyFiles(usize),
    AnothersFile,
    NoPart,
    NotDeliberating,
    NotAnAnalysis,
    RestrictionChanged,
    Judged,
    Overtaken,
    InProgress,
    ReadingChanged,
    NoSuchLayout,
    ReplacedLayoutGone,
    LayoutNameTaken(String),
    LayoutTooLong(usize),
    TooManyLayouts(usize),
}

impl From<Refusal> for Phrase {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Withdrawn => phrase!("case-withdrawn"),
            Refusal::NoSuchFile => phrase!("no-such-evidence-file"),
            Refusal::AlreadyAttached(name) => phrase!("evidence-already-attached", name),
            Refusal::TooManyFiles(limit) => phrase!("too-many-evidence-files", limit),
            Refusal::AnothersFile => phrase!("evidence-of-somebody-else"),
            Refusal::NoPart => phrase!("may-not-attach"),
            Refusal::NotDeliberating => phrase!("member-not-deliberating"),
            Refusal::NotAnAnalysis => phrase!("member-attaches-analysis"),
            Refusal::RestrictionChanged => phrase!("restriction-changed-meanwhile"),
            Refusal::Judged => phrase!("evidence-in-verdict"),
            Refusal::Overtaken => phrase!("claim-amended-meanwhile"),
            Refusal::InProgress => phrase!("review-in-progress"),
            Refusal::ReadingChanged => phrase!("reading-changed-meanwhile"),
            Refusal::NoSuchLayout => phrase!("no-such-layout"),
            Refusal::ReplacedLayoutGone => phrase!("replaced-layout-gone"),
            Refusal::LayoutNameTaken(name) => phrase!("layout-name-taken", name),
            Refusal::LayoutTooLong(limit) => phrase!("layout-too-long", limit),
            Refusal::TooManyLayouts(limit) => phrase!("too-many-layouts", limit),
        }
    }
}
