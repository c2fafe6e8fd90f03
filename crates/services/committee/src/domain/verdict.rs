//! The committee recommends, and the rapporteur decides.

use super::{Case, Decision, Refusal};
use contracts::{CaseReopened, Effect, Motion, NewVerdict, Stage, Verdict};

impl Case {
    /// `own_regions` are those that the archive has defined besides the built-in ones.
    pub(crate) fn decide(&self, new: NewVerdict, own_regions: &[String], now: &str) -> Result<Verdict, Refusal> {
        self.in_progress()?;
        let tally = self.valid_tally().ok_or(Refusal::NoBallot)?;
        if new.decision != tally.recommendation && new.reasons.trim().is_empty() {
            return Err(Refusal::Field(
                "reasons",
                "are needed, because this is not what the committee recommended".into(),
            ));
        }
        let observed = self.observed();
        let (value, expanded_uncertainty) = match new.decision() {
            Motion::AcceptAdjusted => self
                .adjusted()
                .map(|adjusted| (adjusted.value, Some(adjusted.expanded_uncertainty)))
                .ok_or(Refusal::NoBudget)?,
            _ => (observed.value, None),
        };
        let known: Vec<String> = observed.regions.iter().chain(own_regions).cloned().collect();
        if let Some(foreign) = new.recognised_for.iter().find(|region| !known.contains(region)) {
            return Err(Refusal::Field(
                "recognised_for",
                format!("the station is not in \"{foreign}\"; it is in {}", observed.regions.join(", ")),
            ));
        }
        let rejects = new.decision() == Motion::Reject;
        let recognised_for: Vec<String> =
            known.into_iter().filter(|region| !rejects && new.recognised_for.contains(region)).collect();
        let effect = match self.record.verdicts.last().filter(|earlier| earlier.decision() != Motion::Reject) {
            None if rejects => Effect::Rejects,
            None => Effect::Recognises,
            Some(_) if rejects => Effect::Revokes,
            Some(earlier)
                if (earlier.value, earlier.expanded_uncertainty, &earlier.recognised_for)
                    == (value, expanded_uncertainty, &recognised_for) =>
            {
                Effect::Confirms
            }
            Some(_) => Effect::Amends,
        };
        Ok(Verdict {
            decision: new.decision,
            effect: effect.into(),
            value,
            expanded_uncertainty,
            unit: observed.unit,
            recognised_for,
            reasons: new.reasons,
            embargo_until: new.embargo_until,
            tally: Some(tally),
            at: now.into(),
            cites: self.cites.iter().chain(self.screening.iter().filter(|id| !id.is_empty())).cloned().collect(),
            restricted: self.restricted.clone(),
        })
    }

    pub(crate) fn reopen(&self, reason: String) -> Decision {
        match self.closed {
            Some(Stage::Accepted | Stage::Rejected | Stage::Declined) => Ok(vec![CaseReopened { reason }.into()]),
            _ => Err(Refusal::NotClosed),
        }
    }
}
