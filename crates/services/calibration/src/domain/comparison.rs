//! A registered interlaboratory comparison, and whose its results are.
//!
//! A `lab` is a name as the participants' file has it, which need not be that of an organisation in this archive.

use super::actor::Actor;
use super::event::{Event, Undermining};
use super::refusal::Refusal;
use contracts::ids::{Organisation, Sha256, folded};
use phrasebook::phrase;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Debug, Clone)]
pub(crate) struct Comparison {
    pub(crate) title: String,
    pub(crate) registered_by: Organisation,
    /// The lab that `registered_by` calls itself. `None` if none of that lab's results was usable.
    pub(crate) claimed: Option<String>,
    /// Those that have a result.
    pub(crate) labs: Vec<String>,
    /// By lab. `None` says that the result is of no laboratory of this archive.
    pub(crate) attributions: BTreeMap<String, Option<Organisation>>,
    pub(crate) files: Vec<Sha256>,
    pub(crate) is_withdrawn: bool,
}

/// A result that is shown beside an organisation's certificates.
#[derive(Debug, PartialEq)]
pub(crate) struct HeldResult<'a> {
    pub(crate) lab: &'a str,
    /// The file has another name for it, and only the organisation itself says that the result is its own.
    pub(crate) unconfirmed: bool,
}

fn is_named(organisation: &Organisation, name: &str) -> bool {
    folded(organisation.as_str()) == folded(name)
}

impl Comparison {
    /// Those whose result this is taken to be: whom it was attributed to, or else the laboratory of its name and the
    /// one that registered it as its own.
    fn holders(&self, lab: &str) -> Vec<Organisation> {
        if let Some(attributed) = self.attributions.get(lab) {
            return Vec::from_iter(attributed.clone());
        }
        let mut holders = vec![lab.into()];
        if self.claimed.as_deref() == Some(lab) {
            holders.push(self.registered_by.clone());
        }
        holders
    }

    /// Whoever registered it, and the holders of all its results.
    pub(crate) fn parties(&self) -> Vec<Organisation> {
        let mut parties = BTreeSet::from([self.registered_by.clone()]);
        parties.extend(self.labs.iter().flat_map(|lab| self.holders(lab)));
        Vec::from_iter(parties)
    }

    pub(crate) fn is_held_by(&self, lab: &str, organisation: &Organisation) -> bool {
        self.holders(lab).iter().any(|holder| is_named(organisation, holder.as_str()))
    }

    pub(crate) fn results_of(&self, organisation: &Organisation) -> Vec<HeldResult<'_>> {
        if self.is_withdrawn {
            return Vec::new();
        }
        let held = self.labs.iter().filter(|lab| self.is_held_by(lab, organisation));
        held.map(|lab| HeldResult {
            lab,
            unconfirmed: !self.attributions.contains_key(lab) && !is_named(organisation, lab),
        })
        .collect()
    }

    /// Whether whoever registers it may call the result of `lab` their own. `known` are the archive's laboratories.
    pub(crate) fn allow_claim(&self, lab: &str, known: &[Organisation]) -> Result<(), Refusal> {
        if is_named(&self.registered_by, lab) {
            return Ok(());
        }
        if let Some(other) = known.iter().find(|other| is_named(other, lab)) {
            return Err(Refusal::AnothersName(other.clone()));
        }
        match self.labs.iter().find(|own| is_named(&self.registered_by, own)) {
            Some(own) => Err(Refusal::AnothersResult { own: own.clone() }),
            None => Ok(()),
        }
    }

    pub(crate) fn allow_beside(&self, earlier: &[Self]) -> Result<(), Refusal> {
        match earlier.iter().find(|twin| !twin.is_withdrawn && twin.files == self.files) {
            Some(twin) => Err(Refusal::RegisteredAlready { by: twin.registered_by.clone(), title: twin.title.clone() }),
            None => Ok(()),
        }
    }

    /// To a laboratory, a comparison in which it has no part does not exist.
    fn in_force_for(&self, actor: &Actor) -> Result<(), Refusal> {
        let has_a_part = self.parties().iter().any(|party| is_named(&actor.organisation, party.as_str()));
        if !has_a_part && !actor.is_rapporteur {
            return Err(Refusal::NoSuchComparison);
        }
        if self.is_withdrawn {
            return Err(Refusal::ComparisonWithdrawn);
        }
        Ok(())
    }

    pub(crate) fn withdraw(&self, actor: &Actor, reason: String) -> Result<Undermining, Refusal> {
        self.in_force_for(actor)?;
        if !actor.may_act_for(&self.registered_by) {
            return Err(Refusal::AnothersComparison);
        }
        Ok(Undermining {
            event: Event::ComparisonWithdrawn { reason, title: self.title.clone(), concerned: self.parties() },
            cause: phrase!("lab-doubt-comparison-withdrawn", title = self.title.as_str()),
        })
    }

    /// A laboratory can only say that a result which is shown as its own is not. `known` are the archive's laboratories.
    pub(crate) fn attribute(
        &self,
        actor: &Actor,
        lab: &str,
        holder: Option<Organisation>,
        known: &[Organisation],
    ) -> Result<Undermining, Refusal> {
        self.in_force_for(actor)?;
        if !self.labs.iter().any(|with_a_result| with_a_result == lab) {
            return Err(Refusal::NoResult);
        }
        let disowns_it = holder.is_none() && self.is_held_by(lab, &actor.organisation);
        if !actor.is_rapporteur && !disowns_it {
            return Err(Refusal::OnlyTheRapporteurAttributes);
        }
        if holder.as_ref().is_some_and(|holder| !known.contains(holder)) {
            return Err(Refusal::NotALaboratory);
        }
        let concerned = self.holders(lab).into_iter().chain(holder.clone()).collect();
        Ok(Undermining {
            event: Event::ResultAttributed { lab: lab.into(), holder, title: self.title.clone(), concerned },
            cause: phrase!("lab-doubt-result-disowned", lab, title = self.title.as_str()),
        })
    }
}
