//! Why a rule says no.

use super::results::Outstanding;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("the case is closed; the rapporteur can reopen one that was decided or declined")]
    Closed,
    #[error("only a decided or declined case can be reopened")]
    NotClosed,
    #[error("the case has a committee, and ends in a verdict")]
    HasCommittee,
    #[error("one of these cases has a committee with other members; form that one anew on its own page first")]
    SittingCommittee,
    #[error("somebody has formed the committee anew meanwhile; look at it before you replace it")]
    Overtaken,
    #[error("the case has no committee with a member who can vote")]
    NoCommittee,
    #[error("you are not in this ballot's electorate")]
    NotInElectorate,
    #[error("a ballot is open")]
    BallotOpen,
    #[error("a ballot is on the findings as they are; the rapporteur can cancel it, so that they can change")]
    FindingsFixed,
    #[error("you have stood aside from this case")]
    Recused,
    #[error("the finding is another member's")]
    NotTheAuthor,
    #[error("you have recorded this finding already")]
    AlreadyRecorded,
    #[error("you have declared no interest")]
    NoConflict,
    #[error("no ballot is open or awaits a verdict")]
    NothingToCancel,
    #[error("this ballot is not open")]
    BallotClosed,
    #[error("you have voted; you can change your vote until the ballot closes")]
    AlreadyVoted,
    #[error("you have no vote to change")]
    NotVoted,
    #[error("the ballot runs until its deadline, unless everybody has voted")]
    TooEarly,
    #[error("an adjusted value needs a budget that has been evaluated with the present reading and calibration")]
    NoBudget,
    #[error("{0} for the case as it now is; try again shortly")]
    ResultsOutstanding(Outstanding),
    #[error("a verdict needs a ballot that closed with a quorum on the dossier as it now is")]
    NoBallot,
    #[error("the request has been answered")]
    AlreadyAnswered,
    #[error("the case has reached the limit on the size of its proceedings")]
    Full,
    #[error("is in the past")]
    DeadlinePast,
    #[error("is in the past; leave it out to publish at once")]
    EmbargoPast,
    #[error("cannot be named for a record that is to be in no category")]
    RegionsAndNone,
    #[error("are needed, because this is not what the committee recommended")]
    NoReasons,
    #[error("the station is not in \"{region}\"; it is in {}", is_in.join(", "))]
    NotInRegion { region: String, is_in: Vec<String> },
    #[error("{region} is in {country}, and the station is not")]
    InAnotherCountry { region: String, country: String },
    #[error("\"{region}\" is for another month than {on}")]
    NotInMonth { region: String, on: String },
    #[error("an inherited record has no submitter to ask; the rapporteur attaches the evidence")]
    NoSubmitter,
    #[error("is not a comment on this case")]
    NoSuchComment,
    #[error("there is no such {0}")]
    Unknown(&'static str),
}
