//! The stations and series in a case's evidence.

use crate::claimed::{Claimed, Measured, names};
use crate::inputs;
use climatology::screening::{Claim, Network, Site};
use climatology::series::{Observations, alias};
use contracts::{Inputs, Invalid, Station};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Within this, a position that is given to two decimals is the claim's.
pub(crate) const SAME_PLACE_KM: f64 = 1.5;
/// Beyond this, a station of the same name is another.
const SAME_TOWN_KM: f64 = 30.0;
/// Half a degree Fahrenheit, in °C, and as much of any other element's unit.
const SAME_VALUE: f64 = 0.3;

/// What the files of a case hold.
struct Contents<'a> {
    observations: Observations,
    /// Those that the series carry, and then those of the lists, which overrule them.
    sites: Vec<Site>,
    /// A station's identifier, and a name that a file gives it.
    names: Vec<(&'a str, &'a str)>,
}

/// How the series of the claim's station was told from the others.
#[derive(Clone, Copy)]
pub(crate) enum Identification {
    NoSeries,
    /// By the station's name or one of its identifiers.
    Labelled,
    Inferred(Likeness),
    /// There are series, and none is known to be the station's.
    Unlabelled,
}

/// Why a series with another label must be the station's.
#[derive(Clone, Copy)]
pub(crate) enum Likeness {
    Place,
    Name,
    /// It is the only series, and has the claimed value.
    Value,
}

/// The words of a name, with a space at each end so that only whole ones are found in it.
fn words(name: &str) -> String {
    let name = name.to_lowercase();
    let words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!(" {} ", words.join(" "))
}

impl<'a> Contents<'a> {
    fn of(inputs: &'a Inputs) -> Result<Self, Invalid> {
        let mut observations = Observations::default();
        for block in &inputs.blocks {
            inputs::unpack(&inputs::block(block)?, &mut observations)?;
        }

        let of_series = inputs.series_files.iter().flat_map(|file| &file.stations);
        let stations = of_series.chain(inputs.station_lists.iter().flat_map(|list| &list.stations));
        Ok(Self {
            observations,
            sites: stations.clone().filter_map(inputs::site).collect(),
            names: stations.map(|station| (station.id.as_str(), station.name.as_str())).collect(),
        })
    }

    /// The last that is given for each station.
    fn sites_by_id(&self) -> BTreeMap<&str, &Site> {
        self.sites.iter().map(|site| (site.id.as_str(), site)).collect()
    }

    /// The series that is labelled as the claim labels its station.
    fn labelled(&self, own: &Station) -> Option<&str> {
        let own_names: Vec<String> = names(own).map(|name| name.to_lowercase()).collect();
        let mut labels: Vec<String> = names(own).cloned().collect();
        labels.extend(names(own).filter_map(|name| alias(name)));
        let listed = self.names.iter().filter(|(_, name)| own_names.contains(&name.to_lowercase()));
        labels.extend(listed.map(|(id, _)| id.to_string()));
        let mut in_lower_case = HashMap::with_capacity(self.observations.stations().count());
        for id in self.observations.stations() {
            in_lower_case.entry(id.to_lowercase()).or_insert(id);
        }
        labels.iter().find_map(|label| in_lower_case.get(&label.to_lowercase()).copied())
    }

    /// The one series that must be the station's for another reason, and that reason.
    fn inferred(&self, here: &Site, claim: &Claim) -> Option<(&str, Likeness)> {
        let sites = self.sites_by_id();
        let kilometres = |id: &str| sites.get(id).map(|site| site.kilometres_to(here));
        let could_be_here = |id: &str| kilometres(id).is_none_or(|distance| distance <= SAME_TOWN_KM);
        let is_here = |id: &str| kilometres(id).is_some_and(|distance| distance <= SAME_PLACE_KM);
        let ours = words(&here.name);
        let namesakes: HashSet<&str> =
            self.names.iter().filter(|(_, name)| words(name).contains(&ours)).map(|(id, _)| *id).collect();
        let is_namesake = |id: &str| namesakes.contains(id) && could_be_here(id);
        let is_alone = self.observations.stations().count() == 1;
        let is_alone_and_agrees = |id: &str| {
            is_alone
                && could_be_here(id)
                && self.observations.reports(id, claim.element, claim.when.date, claim.value, SAME_VALUE)
        };
        let only = |fits: &dyn Fn(&str) -> bool| {
            let fitting: Vec<&str> = self.observations.stations().filter(|id| fits(id)).collect();
            if let [id] = fitting[..] { Some(id) } else { None }
        };
        let by_place = || Some((only(&is_here)?, Likeness::Place));
        let by_name = || Some((only(&is_namesake)?, Likeness::Name));
        let by_value = || Some((only(&is_alone_and_agrees)?, Likeness::Value));
        by_place().or_else(by_name).or_else(by_value)
    }
}

/// The series among a case's evidence.
pub(crate) struct Attached {
    pub(crate) network: Network,
    /// The claim's station, under the id that its series has.
    pub(crate) here: Site,
    /// That station's series alone.
    pub(crate) own: Observations,
    /// It and the others, each once.
    pub(crate) sites: Vec<Site>,
    pub(crate) identification: Identification,
}

impl Attached {
    pub(crate) fn of(inputs: &Inputs, claimed: &Claimed, measured: Measured) -> Result<Self, Invalid> {
        let mut contents = Contents::of(inputs)?;
        let mut here = claimed.site();
        let identification = if let Some(id) = contents.labelled(&claimed.station) {
            here.id = id.into();
            Identification::Labelled
        } else if let Some((id, likeness)) = contents.inferred(&here, &claimed.at("", measured)) {
            here.id = id.into();
            Identification::Inferred(likeness)
        } else if contents.observations.stations().next().is_some() {
            Identification::Unlabelled
        } else {
            Identification::NoSeries
        };
        here.elevation = here.elevation.or_else(|| contents.sites.iter().rfind(|site| site.id == here.id)?.elevation);
        contents.sites.push(here.clone());

        let own = contents.observations.of_station(&here.id, &here.id);
        let sites = contents.sites_by_id().into_values().cloned().collect();
        Ok(Self { network: Network::new(contents.sites, contents.observations), here, own, sites, identification })
    }

    pub(crate) fn has_own_series(&self) -> bool {
        self.own.stations().next().is_some()
    }
}
