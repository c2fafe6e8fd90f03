//! Which sites are one station, and which station is the claim's.

use super::load::LoadNumber;
use climatology::screening::Site;
use climatology::series::alias;
use phrasebook::{Phrase, phrase};
use std::collections::BTreeMap;

/// Further apart than this, two sites with one identifier or name are two stations.
pub(crate) const SAME_TOWN_KM: f64 = 30.0;
/// Within these, a position that is given to two decimals is the station's.
const SAME_PLACE_KM: f64 = 1.5;
const SAME_HEIGHT_M: f64 = 50.0;

/// Whose data a load has. Within one source, an identifier is one station.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Source {
    Feed,
    Named(String),
}

/// A site as one load gives it.
#[derive(Debug, Clone)]
pub(crate) struct LoadedSite {
    pub(crate) load: LoadNumber,
    pub(crate) source: Source,
    pub(crate) site: Site,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Station {
    /// As the latest load has it.
    pub(crate) site: Site,
    /// Those that know it. Another source may give its identifier to another station.
    pub(crate) sources: Vec<Source>,
    /// Where the feed has another identifier for it.
    on_the_feed_as: Option<String>,
}

/// PostgreSQL takes no NUL in a text, and no key beyond some kilobytes.
pub(crate) fn admit_station(id: &str, name: &str) -> Result<(), Phrase> {
    if id.len() > 200 || name.len() > 1000 || id.contains('\0') || name.contains('\0') {
        return Err(phrase!("station-name-unusable"));
    }
    Ok(())
}

impl Station {
    /// Those under which its values are stored.
    pub(crate) fn ids(&self) -> Vec<String> {
        names(&self.site.id).into_iter().chain(self.on_the_feed_as.clone()).collect()
    }

    pub(crate) fn is_on_the_feed(&self) -> bool {
        self.sources.contains(&Source::Feed)
    }

    pub(crate) fn is_only_on_the_feed(&self) -> bool {
        self.sources.iter().all(|source| *source == Source::Feed)
    }
}

/// A claim's station, from the likeliest that was loaded and the likeliest that only the feed knows.
///
/// Where both are surely it they are one, so that the feed's few days do not displace a long history.
pub(crate) fn own_station(
    loaded: Option<(Station, Likeness)>,
    fed: Option<(Station, Likeness)>,
) -> Option<(Station, Likeness)> {
    match (loaded, fed) {
        (Some((mut loaded, by)), Some((fed, fed_by))) if by.max(fed_by) <= Likeness::Position => {
            loaded.sources.extend(fed.sources);
            loaded.on_the_feed_as = Some(fed.site.id);
            Some((loaded, by))
        }
        (loaded, fed) => loaded.into_iter().chain(fed).min_by_key(|(_, by)| *by),
    }
}

/// An identifier and its WIGOS or WMO twin.
pub(crate) fn names(id: &str) -> Vec<String> {
    std::iter::once(id.to_owned()).chain(alias(id)).collect()
}

/// The same station under its other identifier: the GTS knows it by its WMO number, and its own centre may use a
/// national WIGOS identifier. Each must be the other's nearest, so that no station has two.
pub(crate) fn counterpart<'s>(site: &Site, all: &'s [Site]) -> Option<&'s Site> {
    let nearest = |to: &Site| {
        let is_of_the_other_kind = |other: &&Site| {
            other.id.starts_with("0-")
                && to.id.starts_with("0-")
                && alias(&other.id).is_some() != alias(&to.id).is_some()
        };
        let near = all.iter().filter(|other| to.kilometres_to(other) <= SAME_PLACE_KM).filter(is_of_the_other_kind);
        near.min_by(|a, b| to.kilometres_to(a).total_cmp(&to.kilometres_to(b)))
    };
    nearest(site).filter(|other| nearest(other).is_some_and(|back| back.id == site.id))
}

/// The nearest first. Of two stations with one identifier, the nearer alone is kept.
pub(crate) fn stations(home: &Site, mut listed: Vec<LoadedSite>) -> Vec<Station> {
    listed.sort_by(|a, b| home.kilometres_to(&a.site).total_cmp(&home.kilometres_to(&b.site)));
    let mut by_id = BTreeMap::<Option<String>, Vec<LoadedSite>>::new();
    for one in listed {
        let same = by_id.entry(names(&one.site.id).into_iter().min()).or_default();
        if same.first().is_none_or(|nearest| nearest.site.kilometres_to(&one.site) <= SAME_TOWN_KM) {
            same.push(one);
        }
    }
    let station = |same: Vec<LoadedSite>| {
        let sources = same.iter().map(|one| one.source.clone()).collect();
        Some(Station { site: same.into_iter().max_by_key(|one| one.load)?.site, sources, on_the_feed_as: None })
    };
    let mut stations: Vec<Station> = by_id.into_values().filter_map(station).collect();
    stations.sort_by(|a, b| home.remoteness_of(&a.site).total_cmp(&home.remoteness_of(&b.site)));
    stations
}

/// The surest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Identifier,
    Position,
    Name,
}

/// A claim's station, as its submitter describes it.
pub(crate) struct ClaimedStation {
    pub(crate) site: Site,
    pub(crate) identifiers: Vec<String>,
}

impl ClaimedStation {
    /// Every id that would be the station's. People put one in place of the name, too.
    pub(crate) fn ids(&self) -> Vec<String> {
        self.identifiers.iter().chain([&self.site.name]).flat_map(|id| names(id)).collect()
    }

    pub(crate) fn likeness(&self, site: &Site) -> Option<Likeness> {
        let kilometres = self.site.kilometres_to(site);
        if kilometres > SAME_TOWN_KM {
            return None;
        }
        if self.ids().iter().any(|id| id.eq_ignore_ascii_case(&site.id)) {
            return Some(Likeness::Identifier);
        }
        if self.site.elevation.zip(site.elevation).is_some_and(|(here, there)| (here - there).abs() > SAME_HEIGHT_M) {
            return None;
        }
        if kilometres <= SAME_PLACE_KM {
            return Some(Likeness::Position);
        }
        (self.site.name.to_lowercase() == site.name.to_lowercase()).then_some(Likeness::Name)
    }

    /// The claim's own station as another source has it would be its own best neighbour.
    pub(crate) fn is_a_twin(&self, own: &Station, other: &Station) -> bool {
        self.likeness(&other.site).is_some() && other.sources.iter().all(|source| !own.sources.contains(source))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn site(id: &str, latitude: f64, elevation: f64) -> Site {
        Site { id: id.into(), name: format!("Station {id}"), latitude, longitude: 0.0, elevation: Some(elevation) }
    }

    fn claimed() -> ClaimedStation {
        ClaimedStation { site: site("X", 30.0, 100.0), identifiers: vec!["99001".into()] }
    }

    #[test]
    fn an_identifier_counts_nearby_and_a_position_only_with_its_height() {
        let likeness = |site: Site| claimed().likeness(&site);
        assert_eq!(likeness(site("0-20000-0-99001", 30.1, 400.0)), Some(Likeness::Identifier));
        assert_eq!(likeness(site("99001", 31.0, 100.0)), None);
        assert_eq!(likeness(site("A", 30.01, 120.0)), Some(Likeness::Position));
        assert_eq!(likeness(site("A", 30.01, 300.0)), None);
        assert_eq!(likeness(Site { name: "STATION X".into(), ..site("A", 30.1, 100.0) }), Some(Likeness::Name));
    }

    #[test]
    fn a_wmo_number_and_the_nearest_national_identifier_at_its_place_are_counterparts() {
        let all =
            [("0-20000-0-99001", 30.0), ("0-65000-0-1", 30.001), ("0-65000-0-2", 30.005), ("0-20000-0-99003", 30.1)]
                .map(|(id, latitude)| site(id, latitude, 100.0));
        let found = all.each_ref().map(|site| counterpart(site, &all).map(|other| other.id.as_str()));
        assert_eq!(found, [Some("0-65000-0-1"), Some("0-20000-0-99001"), None, None]);
    }

    #[test]
    fn two_sources_stations_with_one_identifier_are_one_only_at_one_place() {
        let listed = |load, source: &str, site| LoadedSite {
            load: LoadNumber(load),
            source: Source::Named(source.into()),
            site,
        };
        let all = vec![
            listed(1, "first", site("99002", 30.5, 100.0)),
            listed(2, "second", site("0-20000-0-99002", 30.51, 110.0)),
            listed(3, "third", site("99002", 32.0, 100.0)),
        ];
        let one = Station {
            site: site("0-20000-0-99002", 30.51, 110.0),
            sources: vec![Source::Named("first".into()), Source::Named("second".into())],
            on_the_feed_as: None,
        };
        assert_eq!(stations(&claimed().site, all), [one]);
    }
}
