//! A case's slice of the reference network, beside its attached series.

use crate::attached::{Attached, SAME_PLACE_KM};
use crate::inputs::{self, NetworkSlice};
use climatology::Element;
use climatology::screening::{Claim, Network, Site};
use climatology::series::{Observations, alias, day_number};
use contracts::{Inputs, Invalid};

/// For a station that the network lacks. No file's station is called so.
const UNMATCHED: &str = "\u{0}claim";
/// Days on each side of the claim on which two series are compared.
const COMPARED: i64 = 20;

pub(crate) struct Reference {
    /// The slice, with the station's attached series where the slice has no value.
    pub(crate) network: Network,
    /// The claim's station in it.
    pub(crate) here: Site,
    pub(crate) has_the_station: bool,
    pub(crate) is_restricted: bool,
    /// The slice alone.
    pub(crate) unmixed: Network,
    sites: Vec<Site>,
    attached_sites: Vec<Site>,
}

/// By more than rounding to whole degrees Fahrenheit, hundredths of an inch, or knots.
pub(crate) fn differ(element: Element, a: f64, b: f64) -> bool {
    let tolerance = if element.is_temperature() { 0.6 } else { 1.0 };
    (a - b).abs() > tolerance
}

/// A day on which the two series have other values.
pub(crate) struct Difference {
    pub(crate) station: String,
    pub(crate) day: i64,
    pub(crate) attached: f64,
    pub(crate) network: f64,
}

impl Reference {
    pub(crate) fn of(slice: &NetworkSlice, attached: &Attached, inputs: &Inputs) -> Result<Self, Invalid> {
        let mut observations = Observations::default();
        for block in &slice.blocks {
            inputs::unpack(block, &mut observations).map_err(|fault| fault.within("slice"))?;
        }
        let sites = slice.sites.clone();

        let own = slice.own_station();
        let here = match own {
            Some(own) => Site {
                name: attached.here.name.clone(),
                elevation: own.elevation.or(attached.here.elevation),
                ..own.clone()
            },
            None => Site { id: UNMATCHED.into(), ..attached.here.clone() },
        };

        let attached_sites = attached.sites(inputs);
        let own_alone = observations.of_station(&here.id, &here.id);
        let unmixed = if attached_sites.len() > 1 { observations.clone() } else { own_alone };
        let mut mixed: Observations = attached.own.of_station(&attached.here.id, &here.id);
        mixed.merge(observations);
        Ok(Self {
            network: Network::new([&sites[..], std::slice::from_ref(&here)].concat(), mixed),
            unmixed: Network::new(sites.clone(), unmixed),
            here,
            has_the_station: own.is_some(),
            is_restricted: slice.description.restricted,
            sites,
            attached_sites,
        })
    }

    /// The network's id for a station of the attached series.
    fn counterpart(&self, site: &Site, attached: &Attached) -> Option<&str> {
        if site.id == attached.here.id {
            return Some(&self.here.id);
        }
        let is_named_so = |other: &&Site| other.id == site.id || alias(&other.id).as_ref() == Some(&site.id);
        let is_there = |other: &&Site| other.kilometres_to(site) <= SAME_PLACE_KM && other.id != self.here.id;
        self.sites.iter().find(is_named_so).or_else(|| self.sites.iter().find(is_there)).map(|other| other.id.as_str())
    }

    /// The number of days that were compared, and those that differ. A value may be booked a day early or late.
    pub(crate) fn differences(&self, claim: &Claim, attached: &Attached) -> (usize, Vec<Difference>) {
        let element = claim.daily_element();
        let claimed_day = day_number(claim.when.date);
        let mut compared = 0;
        let mut differences = Vec::new();
        for site in &self.attached_sites {
            let Some(id) = self.counterpart(site, attached) else { continue };
            let theirs = |day: i64| self.unmixed.daily_value(id, element, day);
            let days = claimed_day - COMPARED..=claimed_day + COMPARED;
            let ours: Vec<(i64, f64)> =
                days.filter_map(|day| Some((day, attached.network.daily_value(&site.id, element, day)?))).collect();
            let differing = |shift: i64| {
                let difference = |&(day, attached): &(i64, f64)| {
                    let network = theirs(day + shift).filter(|&network| differ(element, attached, network))?;
                    Some(Difference { station: site.id.clone(), day, attached, network })
                };
                ours.iter().filter_map(difference).collect::<Vec<_>>()
            };
            let in_common = |shift: i64| ours.iter().filter(|(day, _)| theirs(day + shift).is_some()).count();
            let agreeing = |&shift: &i64| in_common(shift) - differing(shift).len();
            let shift = [1, -1, 0].into_iter().max_by_key(agreeing).unwrap_or(0);
            compared += in_common(shift);
            differences.extend(differing(shift));
        }
        (compared, differences)
    }
}
