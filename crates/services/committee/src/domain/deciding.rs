//! The committee recommends, and the rapporteur decides.

use super::ballot::Motion;
use super::case::{Case, Closure};
use super::dossier::Claim;
use super::event::{Decision, Event};
use super::refusal::Refusal;
use super::verdict::{Effect, Ruling, Verdict};
use climatology::region::Scope;
use jiff::Timestamp;

impl Case {
    /// `own_regions` are those that the archive has defined besides the built-in ones.
    pub(crate) fn decide(
        &self,
        mut ruling: Ruling,
        own_regions: &[String],
        now: Timestamp,
    ) -> Result<Verdict, Refusal> {
        self.in_progress()?;
        let claim = self.dossier.claim.as_ref().ok_or(Refusal::Unknown("case"))?;
        let tally = self.valid_tally().ok_or(Refusal::NoBallot)?;
        // A ballot that an earlier release opened did not wait for them.
        self.has_its_results()?;
        let gives_reasons = ruling.reasons.as_ref().is_some_and(|reasons| !reasons.trim().is_empty());
        if tally.recommendation != Some(ruling.decision) && !gives_reasons {
            return Err(Refusal::NoReasons);
        }
        let adjusted = match ruling.decision {
            Motion::AcceptAdjusted => Some(self.dossier.adjusted().ok_or(Refusal::NoBudget)?),
            Motion::AcceptObserved | Motion::Reject => None,
        };

        let regions = self.regions(&ruling.recognised_for, claim, own_regions)?;
        ruling.recognised_for = if ruling.rejects() { Vec::new() } else { regions };

        let value = adjusted.map_or(claim.reading, |adjusted| adjusted.value);
        let expanded_uncertainty =
            adjusted.map(|adjusted| adjusted.expanded_uncertainty).or(claim.expanded_uncertainty);
        Ok(Verdict {
            effect: self.effect_of(&ruling, value, expanded_uncertainty),
            ruling,
            value,
            expanded_uncertainty,
            unit: claim.unit.clone(),
            tally,
            at: now,
            cites: self.dossier.citations().into_iter().chain(self.findings.iter().map(|(id, _)| id.clone())).collect(),
            restricted: self.dossier.restricted.clone(),
            results_awaited: self.dossier.is_tracked,
        })
    }

    /// Those that are `asked` for, in the archive's order and each once.
    fn regions(&self, asked: &[String], claim: &Claim, own_regions: &[String]) -> Result<Vec<String>, Refusal> {
        // An inherited record may stand where its position would not put it.
        let reviewed = self.standing.as_ref().filter(|_| self.reviews > 0);
        let mut kept = reviewed.map(|standing| standing.recognised_for.clone()).unwrap_or_default();
        kept.retain(|code| code.parse::<Scope>().is_ok_and(|scope| scope.admits(&claim.on)));
        if asked.is_empty() {
            return Ok(kept);
        }
        let yearly = [&claim.regions, own_regions].concat();
        let monthly = yearly.iter().filter_map(|region| Some(Scope::in_month_of(region, &claim.on)?.to_string()));
        let mut possible = kept;
        for code in yearly.iter().cloned().chain(monthly) {
            if !possible.contains(&code) {
                possible.push(code);
            }
        }
        if let Some(foreign) = asked.iter().find(|code| !possible.contains(code)) {
            if foreign.parse::<Scope>().is_ok_and(|scope| !scope.admits(&claim.on)) {
                return Err(Refusal::NotInMonth { region: foreign.clone(), on: claim.on.clone() });
            }
            return Err(Refusal::NotInRegion { region: foreign.clone(), is_in: claim.regions.clone() });
        }
        possible.retain(|code| asked.contains(code));
        Ok(possible)
    }

    fn effect_of(&self, ruling: &Ruling, value: f64, expanded_uncertainty: Option<f64>) -> Effect {
        let Some(standing) = &self.standing else {
            return if ruling.rejects() { Effect::Rejects } else { Effect::Recognises };
        };
        if ruling.rejects() {
            return Effect::Revokes;
        }
        let is_the_same = standing.value == value
            && standing.expanded_uncertainty == expanded_uncertainty
            && standing.recognised_for == ruling.recognised_for;
        if is_the_same { Effect::Confirms } else { Effect::Amends }
    }

    pub(crate) fn decline(&self, reason: String) -> Decision {
        self.in_progress()?;
        if self.committee.is_some() {
            return Err(Refusal::HasCommittee);
        }
        Ok(vec![Event::CaseDeclined { reason }])
    }

    pub(crate) fn reopen(&self, reason: String) -> Decision {
        if !self.is_decided() && self.closure != Some(Closure::Declined) {
            return Err(Refusal::NotClosed);
        }
        Ok(vec![Event::CaseReopened { reason }])
    }
}
