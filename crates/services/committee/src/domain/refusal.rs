//! Why a rule says no.

use super::results::Outstanding;
use phrasebook::{Phrase, phrase};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Refusal {
    Closed,
    NotClosed,
    HasCommittee,
    SittingCommittee,
    Overtaken,
    NoCommittee,
    NotInElectorate,
    BallotOpen,
    FindingsFixed,
    Recused,
    NotTheAuthor,
    AlreadyRecorded,
    NoConflict,
    NothingToCancel,
    BallotClosed,
    AlreadyVoted,
    NotVoted,
    TooEarly,
    NoBudget,
    ResultsOutstanding(Outstanding),
    NoBallot,
    AlreadyAnswered,
    Full,
    DeadlinePast,
    EmbargoPast,
    RegionsAndNone,
    NoReasons,
    NotInRegion { region: String, is_in: Vec<String> },
    InAnotherCountry { region: String, country: String },
    NotInMonth { region: String, on: String },
    NoSubmitter,
    NoSuchComment,
    NoSuchCase,
    NoSuchRequest,
    NoSuchFinding,
    NoSuchBallot,
}

impl From<Refusal> for Phrase {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Closed => phrase!("case-closed"),
            Refusal::NotClosed => phrase!("case-not-closed"),
            Refusal::HasCommittee => phrase!("case-has-committee"),
            Refusal::SittingCommittee => phrase!("committee-has-other-members"),
            Refusal::Overtaken => phrase!("committee-changed-meanwhile"),
            Refusal::NoCommittee => phrase!("no-committee"),
            Refusal::NotInElectorate => phrase!("not-in-electorate"),
            Refusal::BallotOpen => phrase!("ballot-open"),
            Refusal::FindingsFixed => phrase!("findings-fixed"),
            Refusal::Recused => phrase!("member-recused"),
            Refusal::NotTheAuthor => phrase!("finding-of-another-member"),
            Refusal::AlreadyRecorded => phrase!("finding-already-recorded"),
            Refusal::NoConflict => phrase!("no-interest-declared"),
            Refusal::NothingToCancel => phrase!("no-ballot-to-cancel"),
            Refusal::BallotClosed => phrase!("ballot-closed"),
            Refusal::AlreadyVoted => phrase!("already-voted"),
            Refusal::NotVoted => phrase!("no-vote-to-change"),
            Refusal::TooEarly => phrase!("ballot-still-running"),
            Refusal::NoBudget => phrase!("no-current-budget"),
            Refusal::ResultsOutstanding(Outstanding::Correction) => phrase!("correction-outstanding"),
            Refusal::ResultsOutstanding(Outstanding::Checks) => phrase!("checks-outstanding"),
            Refusal::ResultsOutstanding(Outstanding::Budget) => phrase!("budget-outstanding"),
            Refusal::NoBallot => phrase!("no-valid-ballot"),
            Refusal::AlreadyAnswered => phrase!("request-already-answered"),
            Refusal::Full => phrase!("proceedings-full"),
            Refusal::DeadlinePast => phrase!("deadline-in-past"),
            Refusal::EmbargoPast => phrase!("embargo-in-past"),
            Refusal::RegionsAndNone => phrase!("regions-with-no-category"),
            Refusal::NoReasons => phrase!("reasons-required"),
            Refusal::NotInRegion { region, is_in } => {
                phrase!("station-not-in-region", region, regions = Phrase::commas(is_in))
            }
            Refusal::InAnotherCountry { region, country } => phrase!("region-in-another-country", region, country),
            Refusal::NotInMonth { region, on } => phrase!("region-of-another-month", region, date = on),
            Refusal::NoSubmitter => phrase!("no-submitter"),
            Refusal::NoSuchComment => phrase!("no-such-comment"),
            Refusal::NoSuchCase => phrase!("no-such-case"),
            Refusal::NoSuchRequest => phrase!("no-such-request"),
            Refusal::NoSuchFinding => phrase!("no-such-finding"),
            Refusal::NoSuchBallot => phrase!("no-such-ballot"),
        }
    }
}
