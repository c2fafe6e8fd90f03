//! A case's budget, and whether its result is up to date.

use catalogue::claim::share_an_instrument;
use contracts::Observed;
use contracts::ids::EventId;
use phrasebook::{Phrase, phrase};

const MAX_VERSIONS: u32 = 100;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Refusal {
    TooManyVersions,
    /// By the version of this number.
    Overtaken(u32),
    NoBudget,
}

impl From<Refusal> for Phrase {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::TooManyVersions => phrase!("too-many-budget-versions", limit = MAX_VERSIONS),
            Refusal::Overtaken(version) => phrase!("budget-overtaken", version),
            Refusal::NoBudget => phrase!("case-has-no-budget"),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Version {
    /// From 1.
    pub(crate) number: u32,
    /// A budget file.
    pub(crate) source: String,
    /// That of the claim which it was written for. Releases up to 0.2.0 did not record it.
    pub(crate) element: Option<String>,
}

#[derive(Debug, Default)]
pub(crate) struct Budget {
    versions: u32,
    /// `None` once it is withdrawn.
    latest: Option<Version>,
    /// That of the latest version's last result.
    unit: Option<String>,
    stale: bool,
    /// The other services' events that the last result took in.
    rests_on: Vec<EventId>,
}

impl Budget {
    pub(crate) fn proposed(&mut self, version: Version) {
        self.versions = version.number;
        self.latest = Some(version);
        self.unit = None;
        self.stale = true;
    }

    pub(crate) fn withdrawn(&mut self) {
        self.latest = None;
    }

    pub(crate) fn outdated(&mut self) {
        self.stale = true;
    }

    pub(crate) fn evaluated(&mut self, rests_on: Vec<EventId>, unit: String) {
        self.unit = Some(unit);
        self.rests_on = rests_on;
        self.stale = false;
    }

    /// `based_on` is the latest version that the author has seen, if they say.
    pub(crate) fn next_number(&self, based_on: Option<u32>) -> Result<u32, Refusal> {
        if based_on.is_some_and(|seen| seen < self.versions) {
            return Err(Refusal::Overtaken(self.versions));
        }
        if self.versions >= MAX_VERSIONS {
            return Err(Refusal::TooManyVersions);
        }
        Ok(self.versions + 1)
    }

    pub(crate) fn withdrawable(&self) -> Result<(), Refusal> {
        if self.latest.is_none() {
            return Err(Refusal::NoBudget);
        }
        Ok(())
    }

    /// A budget need not name its unit, so that of a thermometer would give a result for rain too.
    pub(crate) fn fits(&self, claim: &Observed) -> bool {
        let element = self.latest.as_ref().and_then(|version| version.element.as_ref());
        element.is_none_or(|element| share_an_instrument(element, &claim.element))
            && self.unit.as_ref().is_none_or(|unit| *unit == claim.unit)
    }

    /// `event` has changed the reading or its calibration.
    pub(crate) fn is_outdated_by(&self, event: &EventId) -> bool {
        self.latest.is_some() && !self.rests_on.contains(event)
    }

    pub(crate) fn awaiting_evaluation(&self) -> Option<Version> {
        self.latest.clone().filter(|_| self.stale)
    }
}
