//! The committee recommends, and the rapporteur decides.

use super::ballot::Motion;
use super::case::{Case, Closure};
use super::dossier::Claim;
use super::event::{Decision, Event, Reopening};
use super::refusal::Refusal;
use super::verdict::{Effect, Ruling, Verdict};
use climatology::region::{self, Scope};
use contracts::Region;
use contracts::ids::EventId;
use jiff::Timestamp;
use phrasebook::phrase;

impl Case {
    /// `own_regions` are those that the archive has defined besides the built-in ones.
    pub(crate) fn decide(
        &self,
        mut ruling: Ruling,
        own_regions: &[Region],
        now: Timestamp,
    ) -> Result<Verdict, Refusal> {
        self.in_progress()?;
        let claim = self.dossier.claim.as_ref().ok_or(Refusal::NoSuchCase)?;
        let tally = self.valid_tally().ok_or(Refusal::NoBallot)?;
        // A ballot that an earlier release opened did not wait for them.
        self.has_its_results()?;
        let gives_reasons = ruling.reasons.as_ref().is_some_and(|reasons| !reasons.trim().is_empty());
        if tally.recommendation != Some(ruling.decision) && !gives_reasons {
            return Err(Refusal::NoReasons);
        }
        if ruling.embargo_until.is_some() && !ruling.is_under_embargo(now) {
            return Err(Refusal::EmbargoPast);
        }
        let adjusted = match ruling.decision {
            Motion::AcceptAdjusted => Some(self.dossier.adjusted().ok_or(Refusal::NoBudget)?),
            Motion::AcceptObserved | Motion::Reject => None,
        };

        if ruling.in_no_category && !ruling.recognised_for.is_empty() {
            return Err(Refusal::RegionsAndNone);
        }
        ruling.recognised_for = if ruling.rejects() || ruling.in_no_category {
            Vec::new()
        } else {
            self.regions(&ruling.recognised_for, claim, own_regions)?
        };

        let value = adjusted.map_or(claim.value, |adjusted| adjusted.value);
        let expanded_uncertainty =
            adjusted.map(|adjusted| adjusted.expanded_uncertainty).or(claim.expanded_uncertainty);
        let effect = self.effect_of(&ruling, value, expanded_uncertainty);
        ruling.publish &= effect == Effect::Rejects;
        Ok(Verdict {
            effect,
            ruling,
            value,
            expanded_uncertainty,
            unit: claim.unit.clone(),
            tally,
            at: now,
            cites: self.citations(),
            restricted: self.dossier.restricted.clone(),
            results_awaited: self.dossier.is_tracked,
        })
    }

    fn citations(&self) -> Vec<EventId> {
        // Releases up to 0.2.0 let a recused member record one.
        let findings = self.findings.iter().filter(|(_, finding)| !self.is_recused(&finding.author));
        let findings = findings.map(|(id, _)| id.clone()).collect();
        [self.dossier.citations(), findings, self.history.citations()].concat()
    }

    /// Those that are `asked` for, in the archive's order and each once. If none is, those of the standing record.
    fn regions(&self, asked: &[String], claim: &Claim, own_regions: &[Region]) -> Result<Vec<String>, Refusal> {
        let standing = self.history.standing().map_or(&[][..], |standing| &standing.recognised_for);
        let asked = if asked.is_empty() { standing } else { asked };
        let country = claim.regions.iter().find(|code| region::country_name(code).is_some()).map_or("", String::as_str);
        let (near, abroad): (Vec<&Region>, Vec<&Region>) =
            own_regions.iter().partition(|own| catalogue::claim::can_lie_in(own, country));
        let is_asked = |region: &str| asked.iter().any(|code| code.split('@').next() == Some(region));
        if let Some(own) = abroad.iter().find(|own| is_asked(&own.code)) {
            return Err(Refusal::InAnotherCountry { region: own.name.clone(), country: own.country().into() });
        }
        // An inherited record may stand where its position would not put it, unless an amendment has moved it out.
        let still_fits = |scope: Scope| scope.admits(&claim.on) && !self.dossier.left_regions.contains(&scope.region);
        let kept: Vec<String> = standing.iter().filter(|code| code.parse().is_ok_and(still_fits)).cloned().collect();
        let yearly: Vec<String> = claim.regions.iter().chain(near.iter().map(|own| &own.code)).cloned().collect();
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
        let Some(standing) = self.history.standing() else {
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
        if self.committee.is_some() && !self.history.is_reconsidered() {
            return Err(Refusal::HasCommittee);
        }
        let mut events = Vec::from_iter(self.void_ballot(phrase!("void-case-closed")));
        events.push(Event::CaseDeclined { reason });
        Ok(events)
    }

    pub(crate) fn reopen(&self, reason: Reopening, at: Timestamp) -> Decision {
        if !self.is_decided() && self.closure != Some(Closure::Declined) {
            return Err(Refusal::NotClosed);
        }
        Ok(vec![Event::CaseReopened { reason, at }])
    }
}
