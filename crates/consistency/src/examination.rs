//! What the checks of a method are given, and where they put what they find.

use crate::attached::Attached;
use crate::claimed::{Claimed, Measured};
use crate::finding::Groups;
use crate::inputs::NetworkSlice;
use crate::reference::Reference;
use climatology::screening::{Claim, Network, Rules, Site};
use contracts::{Case, Figure, Inputs, Invalid, Provenance, RadiationError, Slice};

/// All that a method works on.
#[derive(Clone, Copy)]
pub struct Material<'a> {
    pub case: &'a Case,
    pub inputs: &'a Inputs,
    pub slice: Option<&'a NetworkSlice>,
}

pub(crate) struct Examination<'a> {
    pub(crate) claimed: Claimed,
    pub(crate) inputs: &'a Inputs,
    pub(crate) slice: Option<&'a Slice>,
    pub(crate) rules: &'a Rules,
    /// `None` unless the claim is a station's reading of an element that series have.
    pub(crate) series: Option<Series>,
}

pub(crate) struct Series {
    pub(crate) measured: Measured,
    pub(crate) attached: Attached,
    /// `None` without a slice, or with an empty one.
    pub(crate) reference: Option<Reference>,
}

#[derive(Default)]
pub(crate) struct Found {
    pub(crate) groups: Groups,
    pub(crate) figures: Vec<Figure>,
    pub(crate) radiation_error: Option<RadiationError>,
}

impl<'a> Examination<'a> {
    pub(crate) fn of(Material { case, inputs, slice }: Material<'a>, rules: &'a Rules) -> Result<Self, Invalid> {
        let claimed = Claimed::of(case)?;
        let mut series = None;
        if let Some(measured) = claimed.measured() {
            let attached = Attached::of(inputs, &claimed, measured)?;
            let reference = match slice.filter(|slice| slice.description.file.is_some()) {
                Some(slice) => Some(Reference::of(slice, &attached, inputs)?),
                None => None,
            };
            series = Some(Series { measured, attached, reference });
        }
        Ok(Self { claimed, inputs, slice: slice.map(|slice| &slice.description), rules, series })
    }
}

impl Series {
    /// The reference network if there is one, and else the attached series. The site is the claim's station in it.
    pub(crate) fn best_network(&self) -> (&Network, &Site) {
        match &self.reference {
            Some(reference) => (&reference.network, &reference.here),
            None => (&self.attached.network, &self.attached.here),
        }
    }

    /// The claim, at its station in the [best network](Self::best_network).
    pub(crate) fn claim(&self, claimed: &Claimed) -> Claim {
        claimed.at(&self.best_network().1.id, self.measured)
    }

    /// Who has a series of the claim's station.
    pub(crate) fn history(&self) -> Vec<Provenance> {
        let is_in_the_network = self.reference.as_ref().is_some_and(|reference| reference.has_the_station);
        let network = is_in_the_network.then_some(Provenance::Network);
        network.into_iter().chain(self.attached.has_own_series().then_some(Provenance::Evidence)).collect()
    }
}
