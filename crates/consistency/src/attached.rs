//! The stations and series in a case's evidence.

use crate::claimed::{Claimed, Measured, names};
use crate::inputs;
use climatology::screening::{Claim, Network, Site};
use climatology::series::{Observations, alias};
use contracts::{DecodedStation, Inputs, Invalid, Station};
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
    /// The last that is given for a station counts.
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
    let mut words = String::with_capacity(name.len() + 2);
    for word in name.to_lowercase().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
        words.push(' ');
        words.push_str(word);
    }
    // A name with no words is found only in another such.
    words.push_str(if words.is_empty() { "  " } else { " " });
    words
}

/// Those that the series carry, and then those of the lists, which overrule them.
fn stations(inputs: &Inputs) -> impl Iterator<Item = &DecodedStation> {
    let of_series = inputs.series_files.iter().flat_map(|file| &file.stations);
    of_series.chain(inputs.station_lists.iter().flat_map(|list| &list.stations))
}

impl<'a> Contents<'a> {
    fn of(inputs: &'a Inputs) -> Result<Self, Invalid> {
        let mut observations = Observations::default();
        for block in &inputs.blocks {
            inputs::unpack(&inputs::block(block)?, &mut observations)?;
        }

        Ok(Self {
            observations,
            sites: stations(inputs).filter_map(inputs::site).collect(),
            names: stations(inputs).map(|station| (station.id.as_str(), station.name.as_str())).collect(),
        })
    }

    /// The series that is labelled as the claim labels its station.
    fn labelled(&self, own: &Station) -> Option<&str> {
        let own_names: Vec<String> = names(own).map(|name| name.to_lowercase()).collect();
        let mut labels: Vec<String> = names(own).cloned().collect();
        labels.extend(names(own).filter_map(|name| alias(name)));
        let listed = self.names.iter().filter(|(_, name)| own_names.contains(&name.to_lowercase()));
        labels.extend(listed.map(|(id, _)| id.to_string()));
        let mut ranks = HashMap::new();
        for (rank, label) in labels.iter().enumerate() {
            ranks.entry(label.to_lowercase()).or_insert(rank);
        }
        let ranked = self.observations.stations().filter_map(|id| Some((ranks.get(&id.to_lowercase())?, id)));
        ranked.min().map(|(_, id)| id)
    }

    /// The one series that must be the station's for another reason, and that reason.
    fn inferred(&self, here: &Site, claim: &Claim) -> Option<(&str, Likeness)> {
        let sites: HashMap<&str, &Site> = self.sites.iter().map(|site| (site.id.as_str(), site)).collect();
        let kilometres = |id: &str| sites.get(id).map(|site| site.kilometres_to(here));
        let could_be_here = |id: &str| kilometres(id).is_none_or(|distance| distance <= SAME_TOWN_KM);
        let at_the_place = sites.iter().filter(|(_, site)| site.kilometres_to(here) <= SAME_PLACE_KM);
        let at_the_place: HashSet<&str> = at_the_place.map(|(id, _)| *id).collect();
        let is_here = |id: &str| at_the_place.contains(id);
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
        Ok(Self { network: Network::new(contents.sites, contents.observations), here, own, identification })
    }

    /// The claim's station and the others, each once. `inputs` are those that this was made of.
    pub(crate) fn sites(&self, inputs: &Inputs) -> Vec<Site> {
        let all = stations(inputs).filter_map(inputs::site).chain([self.here.clone()]);
        let by_id: BTreeMap<String, Site> = all.map(|site| (site.id.clone(), site)).collect();
        by_id.into_values().collect()
    }

    pub(crate) fn has_own_series(&self) -> bool {
        self.own.stations().next().is_some()
    }
}
