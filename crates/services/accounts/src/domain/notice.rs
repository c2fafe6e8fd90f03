//! Whom a step in a case concerns.

use contracts::ids::{Organisation, PersonId};

/// It never includes what was written or how anybody voted: a notice may leave by e-mail.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum News {
    Filed {
        station: String,
        submitter: Organisation,
    },
    Declined,
    /// A review or a reopening has been taken back.
    ClosedAgain,
    CommitteeFormed(Vec<PersonId>),
    Dropped(Vec<PersonId>),
    EvidenceRequested,
    CalibrationRequested(Organisation),
    RequestAnswered,
    /// With its laboratory, if it was not to the submitter.
    RequestWithdrawn(Option<Organisation>),
    Commented,
    FindingWithdrawn,
    ConflictDeclared,
    ConflictWithdrawn,
    BallotOpened,
    EverybodyVoted,
    BallotVoided,
    BallotClosed,
    Decided,
    Announced,
    AnnouncementWithdrawn,
    AuthorsChanged,
    RejectionPublished,
    Reopened,
    Withdrawn,
    CalibrationQuestioned,
    CorrectionWithdrawn,
    BudgetGone,
    DossierChanged,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Audience {
    Rapporteurs,
    Members(Vec<PersonId>),
    Submitter(Organisation),
    Laboratory(Organisation),
    /// A laboratory by its folded name, as the file of a comparison has it.
    Participant(String),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Case {
    pub(crate) station: String,
    pub(crate) submitter: Option<Organisation>,
    pub(crate) members: Vec<PersonId>,
    /// One for each request that stands.
    pub(crate) laboratories: Vec<Organisation>,
    pub(crate) decided: bool,
    pub(crate) reopened: bool,
}

impl Case {
    /// What an event means to the people of this case, before it is applied.
    pub(crate) fn interpret(&self, news: News) -> Vec<News> {
        match &news {
            News::CommitteeFormed(members) => {
                let dropped = self.members.iter().filter(|member| !members.contains(member)).cloned().collect();
                vec![News::Dropped(dropped), news]
            }
            News::Declined if self.reopened => vec![News::ClosedAgain],
            News::Reopened if self.reopened => Vec::new(),
            _ => vec![news],
        }
    }

    pub(crate) fn apply(&mut self, news: &News) {
        match news {
            News::Filed { station, submitter } => {
                self.station = station.clone();
                // Nobody filed the review of an inherited record.
                self.submitter = Some(submitter.clone()).filter(|name| !name.as_str().is_empty());
            }
            News::CommitteeFormed(members) => self.members = members.clone(),
            News::CalibrationRequested(laboratory) => self.laboratories.push(laboratory.clone()),
            News::RequestWithdrawn(Some(laboratory)) => {
                if let Some(at) = self.laboratories.iter().position(|asked| asked == laboratory) {
                    self.laboratories.remove(at);
                }
            }
            News::Decided | News::ClosedAgain => (self.decided, self.reopened) = (true, false),
            News::Reopened => (self.decided, self.reopened) = (false, true),
            _ => {}
        }
    }

    pub(crate) fn audience(&self, news: &News) -> Vec<Audience> {
        let rapporteurs = vec![Audience::Rapporteurs];
        let members = vec![Audience::Members(self.members.clone())];
        let submitter = Vec::from_iter(self.submitter.clone().map(Audience::Submitter));
        let laboratories = Vec::from_iter(self.laboratories.iter().cloned().map(Audience::Laboratory));
        match news {
            News::Filed { .. } | News::ConflictDeclared | News::ConflictWithdrawn | News::EverybodyVoted => rapporteurs,
            News::EvidenceRequested | News::RequestWithdrawn(None) => submitter,
            News::CalibrationRequested(laboratory) | News::RequestWithdrawn(Some(laboratory)) => {
                vec![Audience::Laboratory(laboratory.clone())]
            }
            News::Dropped(dropped) => vec![Audience::Members(dropped.clone())],
            News::Commented | News::BallotOpened | News::FindingWithdrawn => members,
            News::CommitteeFormed(_) | News::Announced | News::AnnouncementWithdrawn => [members, submitter].concat(),
            News::Declined | News::ClosedAgain | News::Decided | News::RejectionPublished | News::Reopened => {
                [members, submitter, laboratories].concat()
            }
            News::AuthorsChanged | News::RequestAnswered | News::BallotVoided | News::BallotClosed => {
                [members, rapporteurs].concat()
            }
            News::Withdrawn => [members, rapporteurs, laboratories].concat(),
            News::CalibrationQuestioned => [members, rapporteurs, submitter, laboratories].concat(),
            News::CorrectionWithdrawn | News::BudgetGone => [rapporteurs, laboratories].concat(),
            News::DossierChanged if self.decided => rapporteurs,
            News::DossierChanged => Vec::new(),
        }
    }
}
