//! A claim against the records that stand.

use climatology::region::Scope;
use climatology::standing::{self, Mark};
use climatology::{Finding, Outcome, stated};
use consistency::Claimed;
use contracts::ids::RecordId;
use phrasebook::phrase;

/// In degrees. A record that is this near is at the claim's station.
const SAME_PLACE: f64 = 0.15;

#[derive(Debug, Clone)]
pub(crate) struct StandingRecord {
    pub(crate) id: RecordId,
    pub(crate) mark: Mark,
    pub(crate) holds: Vec<Scope>,
    pub(crate) station: String,
    pub(crate) latitude: f64,
    pub(crate) longitude: f64,
    /// A date, a month or a year.
    pub(crate) observed_on: String,
}

/// The standing records that a claim competes with.
pub(crate) struct Rivals<'a> {
    /// The id that the claim's own record has, or will have.
    pub(crate) own: RecordId,
    pub(crate) records: &'a [StandingRecord],
}

impl Rivals<'_> {
    /// Most archives keep few lists by month, so only those that have a record are named.
    pub(crate) fn comparisons(&self, claimed: &Claimed) -> Vec<Finding> {
        let observed = &claimed.observed;
        let claim = Mark { value: observed.value, expanded_uncertainty: observed.expanded_uncertainty };
        let decimals = claimed.definition.decimals();
        let shown = |value: f64| phrase!("standing-value", value, decimals, unit = observed.unit);

        let mut findings = Vec::new();
        for scope in catalogue::claim::scopes(observed).iter().filter_map(|code| code.parse::<Scope>().ok()) {
            let mut holders = self.records.iter().filter(|record| record.holds.contains(&scope));
            let is_held_by_the_claim = holders.clone().any(|record| record.id == self.own);
            let rival =
                holders.find(|record| record.id != self.own).map(|record| (record.mark, record.station.as_str()));
            if rival.is_some() || (scope.month.is_none() && !is_held_by_the_claim) {
                findings.push(standing::compare_in(scope.phrase(), claim, claimed.extreme, shown, rival));
            }
        }
        findings
    }

    /// `is_claimed_again` is by the same organisation. Others' pending cases are not looked at, since the submitter reads
    /// these findings.
    pub(crate) fn duplicate(&self, claimed: &Claimed, is_claimed_again: bool) -> Finding {
        let is_the_same_observation = |record: &&StandingRecord| {
            let apart =
                (record.latitude - claimed.station.latitude()).hypot(record.longitude - claimed.station.longitude());
            record.id != self.own && apart < SAME_PLACE && claimed.observed.on.starts_with(&record.observed_on)
        };
        let (outcome, said) = match self.records.iter().find(is_the_same_observation) {
            Some(record) => (Outcome::Suspect, stated!("published", "duplicate-of-record", record = record.id)),
            None if is_claimed_again => (Outcome::Suspect, stated!("claimed", "duplicate-of-case")),
            None => (Outcome::Passed, stated!("new", "duplicate-of-nothing")),
        };
        Finding::stated("duplicate", outcome, said)
    }
}
