//! Why a rule says no.

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("the case has been withdrawn")]
    Withdrawn,
    #[error("there is no such evidence file")]
    NoSuchFile,
    #[error("this file is already attached, as \"{0}\"")]
    AlreadyAttached(String),
    #[error("the case already has the limit of {0} files")]
    TooManyFiles(usize),
    #[error("somebody else attached this file")]
    AnothersFile,
    #[error("a colleague has changed whether the file is restricted; saving again undoes that")]
    MarkChanged,
    #[error("the case has had a verdict, which rests on this file; the rapporteur can reopen it")]
    Judged,
    #[error("somebody has amended the claim meanwhile; look at their changes before you replace them")]
    Overtaken,
    #[error("a case on this record is already in progress")]
    InProgress,
}
