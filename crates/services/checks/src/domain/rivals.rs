//! A claim against the records that stand.

use climatology::region::{self, Scope};
use climatology::standing::{self, Mark};
use climatology::{Finding, Outcome, stated};
use consistency::Claimed;
use contracts::ids::RecordId;
use contracts::{Margin, Margins, Observed};
use phrasebook::{Phrase, phrase};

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

/// One of the archive's own. It has no outline, so nothing here knows whether a station lies in it.
#[derive(Debug, Clone)]
pub(crate) struct OwnRegion {
    pub(crate) code: String,
    pub(crate) name: String,
}

impl OwnRegion {
    fn title(&self, scope: &Scope) -> Phrase {
        let region = match scope.month.and_then(region::month) {
            Some(month) => phrase!("scope-in-month", region = self.name, month),
            None => Phrase::verbatim(&self.name),
        };
        phrase!("standing-if-there", region)
    }
}

/// The standing records that a claim competes with.
pub(crate) struct Rivals<'a> {
    /// The id that the claim's own record has, or will have.
    pub(crate) own: RecordId,
    pub(crate) records: &'a [StandingRecord],
    pub(crate) own_regions: &'a [OwnRegion],
}

/// A category that the claim may compete in.
struct Contest<'a> {
    scope: Scope,
    title: Phrase,
    rival: Option<&'a StandingRecord>,
}

impl Rivals<'_> {
    /// Most archives keep few lists by month, and a station lies in few of their own regions. Of those, only the ones
    /// that have a record are named.
    fn contests(&self, observed: &Observed) -> Vec<Contest<'_>> {
        let mut observed = observed.clone();
        observed.regions.extend(self.own_regions.iter().map(|region| region.code.clone()));

        let mut contests = Vec::new();
        for scope in catalogue::claim::scopes(&observed).iter().filter_map(|code| code.parse::<Scope>().ok()) {
            let mut holders = self.records.iter().filter(|record| record.holds.contains(&scope));
            let is_held_by_the_claim = holders.clone().any(|record| record.id == self.own);
            let rival = holders.find(|record| record.id != self.own);
            let own_region = self.own_regions.iter().find(|region| region.code.eq_ignore_ascii_case(&scope.region));
            if rival.is_some() || (scope.month.is_none() && own_region.is_none() && !is_held_by_the_claim) {
                let title = own_region.map_or_else(|| scope.phrase(), |region| region.title(&scope));
                contests.push(Contest { scope, title, rival });
            }
        }
        contests
    }

    pub(crate) fn comparisons(&self, claimed: &Claimed) -> Vec<Finding> {
        let observed = &claimed.observed;
        let claim = Mark { value: observed.value, expanded_uncertainty: observed.expanded_uncertainty };
        let decimals = claimed.definition.decimals();
        let shown = |value: f64| phrase!("standing-value", value, decimals, unit = observed.unit);
        let compared = |Contest { title, rival, .. }| {
            let rival = rival.map(|record| (record.mark, record.station.as_str()));
            standing::compare_in(title, claim, claimed.extreme, shown, rival)
        };
        self.contests(observed).into_iter().map(compared).collect()
    }

    pub(crate) fn margins(&self, observed: &Observed) -> Margins {
        let margin = |Contest { scope, title, rival }| {
            let record = rival?;
            Some(Margin {
                region: scope.to_string(),
                title_phrase: Some(title),
                record: record.mark.value,
                station: record.station.clone(),
                margin: catalogue::claim::margin(observed, record.mark.value),
                ..Margin::default()
            })
        };
        Margins { unit: observed.unit.clone(), items: self.contests(observed).into_iter().filter_map(margin).collect() }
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
