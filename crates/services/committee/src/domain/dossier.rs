//! What the committee judges, as far as its rules need it. The other services make it.

use super::results::{Adjusted, Budget, Calibration, Outstanding, Results, Screening};
use contracts::ids::{EventId, Sha256};
use phrasebook::Phrase;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Claim {
    /// In `unit`, which is the element's own.
    pub(crate) reading: f64,
    /// What a verdict keeps that accepts it as observed.
    pub(crate) value: f64,
    pub(crate) expanded_uncertainty: Option<f64>,
    pub(crate) unit: String,
    /// An ISO 8601 date, month or year.
    pub(crate) on: String,
    /// The codes of the built-in regions that hold the station.
    pub(crate) regions: Vec<String>,
}

/// A record as it stands, which a verdict may confirm.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Recognition {
    pub(crate) value: f64,
    pub(crate) expanded_uncertainty: Option<f64>,
    pub(crate) recognised_for: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Change {
    Amended(Claim),
    Withdrawn,
    /// `None` for a record that has been revoked.
    Reviewed(Option<Recognition>),
    Screened(Screening),
    RestrictedFileAttached(Sha256),
    RestrictedFileWithdrawn(Sha256),
    /// A file that is not restricted was attached or interpreted.
    OpenFileChanged(Sha256),
    OpenFileWithdrawn(Sha256),
    Calibrated(Calibration),
    /// The verdict rests on a correction that the case no longer has, and that is now in doubt.
    VerdictQuestioned,
    Budgeted(Budget),
}

/// Another service's event, as it bears on the dossier.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Note {
    pub(crate) event: EventId,
    pub(crate) description: Phrase,
    /// It changes what the committee judges.
    pub(crate) material: bool,
    /// A verdict is to cite it, and so disclose it, for as long as it is in force.
    pub(crate) cited: bool,
    pub(crate) awaits_checks: bool,
    pub(crate) change: Option<Change>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Dossier {
    /// Rises with every change to what the committee judges.
    pub(crate) version: u32,
    pub(super) claim: Option<Claim>,
    pub(super) restricted: Vec<Sha256>,
    /// The regions that held the station before an amendment, and no longer do.
    pub(super) left_regions: Vec<String>,
    /// Every note says what it awaits or what it took in.
    pub(super) is_tracked: bool,
    /// Each with the file that it is about, if any.
    cited: Vec<(EventId, Option<Sha256>)>,
    results: Results,
}

impl Note {
    /// The checks and the budget only follow the case and its calibration, which have notes of their own. A review is
    /// the rapporteur's own doing.
    pub(super) fn may_upset_a_verdict(&self) -> bool {
        match self.change {
            Some(Change::Budgeted(_) | Change::Screened(_) | Change::Reviewed(_)) => false,
            Some(Change::VerdictQuestioned) => true,
            _ => self.material,
        }
    }
}

impl Dossier {
    pub(super) fn take_in(&mut self, note: Note) {
        let mut is_cited = note.cited;
        let mut about = None;
        let event = note.event;
        match note.change {
            Some(Change::Screened(screening)) => return self.results.screened(event, screening),
            Some(Change::Calibrated(change)) => return self.results.calibrated(event, change),
            Some(Change::Budgeted(budget)) => return self.results.budgeted(event, budget),
            Some(Change::Amended(claim)) => {
                self.left_regions.extend(self.claim.take().into_iter().flat_map(|earlier| earlier.regions));
                self.left_regions.retain(|region| !claim.regions.contains(region));
                self.claim = Some(claim);
                if note.awaits_checks {
                    self.results.amended(event.clone());
                }
            }
            Some(Change::RestrictedFileAttached(file)) => self.restricted.push(file),
            Some(Change::RestrictedFileWithdrawn(file)) => self.restricted.retain(|other| *other != file),
            Some(Change::OpenFileChanged(file)) => about = Some(file),
            // Not even the name of a file that was attached by mistake is published.
            Some(Change::OpenFileWithdrawn(file)) if self.is_tracked => {
                self.cited.retain(|(_, about)| about.as_ref() != Some(&file));
                is_cited = false;
            }
            // The history cites a review.
            Some(Change::Reviewed(_)) => is_cited = false,
            Some(Change::Withdrawn | Change::OpenFileWithdrawn(_) | Change::VerdictQuestioned) | None => {}
        }
        if note.awaits_checks {
            self.results.await_checks(event.clone());
        }
        if is_cited {
            self.cited.push((event, about));
        }
    }

    fn reading(&self) -> Option<f64> {
        self.claim.as_ref().map(|claim| claim.reading)
    }

    /// What a verdict rests on.
    pub(super) fn citations(&self) -> Vec<EventId> {
        let mut events: Vec<EventId> = self.cited.iter().map(|(event, _)| event.clone()).collect();
        events.extend(self.reading().into_iter().flat_map(|reading| self.results.citations(reading)));
        events
    }

    pub(super) fn is_screened(&self) -> bool {
        self.results.is_screened()
    }

    pub(super) fn outstanding(&self) -> Option<Outstanding> {
        self.results.outstanding(self.reading()?)
    }

    /// The budget's result, if it is about the present claim and calibration.
    pub(crate) fn adjusted(&self) -> Option<Adjusted> {
        self.results.evaluation(self.reading()?).map(|(_, evaluation)| evaluation.adjusted)
    }
}
