//! Cutting a claim's station and its neighbours out of the network.

use super::loads;
use super::stations::{Network, Wanted};
use crate::network::domain::matching::{self, ClaimedStation, Likeness, SAME_TOWN_KM, Station};
use crate::network::domain::neighbours::{Availability, ClaimedDay, MARGIN_DAYS, NEIGHBOURS, Neighbours};
use crate::network::messages;
use climatology::screening::{Site, reach_km};
use contracts::{Credit, File, Load, Slice, SliceQuery};
use formats::observations::packed::{self, Block};
use platform::{Caller, Db, Error, Node, Result};
use std::collections::HashSet;

const FILE_NAME: &str = "network.slice";
/// The first circle in which neighbours are looked for. Each next one is twice as wide.
const FIRST_KM: f64 = 40.0;

struct Search<'a> {
    network: Network<'a>,
    claimed: ClaimedStation,
    claimed_day: ClaimedDay,
}

impl Search<'_> {
    async fn availability(&self, stations: &[Station]) -> Result<Vec<Availability>> {
        if stations.is_empty() {
            return Ok(Vec::new());
        }
        let claimed_day = self.claimed_day;
        let wanted = Wanted { stations, elements: &claimed_day.elements_of_a_neighbour() };
        let blocks = self.network.blocks(wanted, claimed_day.day - MARGIN_DAYS..=claimed_day.day + MARGIN_DAYS).await?;
        let blocks: Vec<Block> = blocks.into_iter().map(|(_, block)| block).collect();
        let sites = stations.iter().map(|station| station.site.clone()).collect();
        platform::compute(move || claimed_day.availability(sites, &blocks).map_err(Error::damaged)).await
    }

    /// Of those that could be it, one that has the day goes before one that is a little nearer.
    async fn own_station(&self) -> Result<Option<(Station, Likeness)>> {
        let mut alike = self.network.within(&self.claimed.site, SAME_TOWN_KM).await?;
        alike.retain(|station| self.claimed.likeness(&station.site).is_some());
        let availability = self.availability(&alike).await?;
        let ranked = |(station, available): (Station, Availability)| {
            Some((self.claimed.likeness(&station.site)?, available, station))
        };
        let (fed, loaded): (Vec<_>, Vec<_>) = alike
            .into_iter()
            .zip(availability)
            .filter_map(ranked)
            .partition(|(.., station)| station.is_only_on_the_feed());
        let best = |ranked: Vec<(Likeness, Availability, Station)>| {
            let best = ranked.into_iter().min_by_key(|(likeness, available, _)| (*likeness, *available));
            best.map(|(likeness, _, station)| (station, likeness))
        };
        Ok(matching::own_station(best(loaded), best(fed)))
    }

    /// In widening circles, so that the work does not grow with the density of the network.
    async fn neighbours(&self, own: Option<&Station>) -> Result<Vec<Station>> {
        let claimed = &self.claimed.site;
        let home = own.map_or(claimed.clone(), |own| Site {
            elevation: own.site.elevation.or(claimed.elevation),
            ..own.site.clone()
        });
        let reach = reach_km(self.claimed_day.element);
        let mut asked: HashSet<String> = own.into_iter().flat_map(Station::ids).collect();
        let mut neighbours = Neighbours::new();
        let mut radius = FIRST_KM;
        loop {
            let mut ring = self.network.within(&home, radius).await?;
            // No station outside the circle can be less remote than its radius.
            ring.retain(|station| radius >= reach || home.remoteness_of(&station.site) <= radius);
            ring.retain(|station| !own.is_some_and(|own| self.claimed.is_a_twin(own, station)));
            ring.retain(|station| asked.insert(station.site.id.clone()));
            for some in ring.chunks(NEIGHBOURS) {
                for (station, available) in some.iter().zip(self.availability(some).await?) {
                    neighbours.consider(station.clone(), available);
                }
                if neighbours.is_full() {
                    return Ok(neighbours.stations);
                }
            }
            if radius >= reach {
                return Ok(neighbours.stations);
            }
            radius = (2.0 * radius).min(reach);
        }
    }
}

fn credit(load: &Load) -> Credit {
    let origin = load.origin.clone().unwrap_or_default();
    let content = load.content.clone().unwrap_or_default();
    Credit {
        load_id: load.id.clone(),
        source: origin.source,
        source_phrase: origin.source_phrase,
        licence: origin.licence,
        licence_phrase: origin.licence_phrase,
        assumed: content.assumed,
        assumed_phrases: content.assumed_phrases,
    }
}

/// A slice that has yet to be written to a file.
#[derive(Default)]
pub(crate) struct UnwrittenSlice {
    pub(crate) slice: Slice,
    pub(crate) sites: Vec<Site>,
    pub(crate) blocks: Vec<Block>,
}

pub(crate) async fn select(db: Db<'_>, claimed: ClaimedStation, claimed_day: ClaimedDay) -> Result<UnwrittenSlice> {
    let search = Search { network: Network::now(db).await?, claimed, claimed_day };
    let Search { network, claimed, .. } = &search;
    let mut slice = Slice::default();

    let matched = search.own_station().await?;
    if !matches!(matched, Some((_, Likeness::Identifier))) {
        let with_its_ids = network.with_ids(&claimed.site, claimed.ids()).await?;
        let namesake =
            with_its_ids.into_iter().find(|station| claimed.site.kilometres_to(&station.site) > SAME_TOWN_KM);
        slice.namesake = namesake.map(|station| messages::matched(claimed, &station.site, Likeness::Identifier));
    }
    let own: Vec<Station> = matched.iter().map(|(station, _)| station.clone()).collect();
    let neighbours = search.neighbours(own.first()).await?;
    let wanted = [
        Wanted { stations: &own, elements: &claimed_day.elements_of_the_station() },
        Wanted { stations: &neighbours, elements: &claimed_day.elements_of_a_neighbour() },
    ];
    let mut extents = Vec::new();
    for some in wanted {
        extents.extend(network.extents(some).await?);
    }
    let horizon = claimed_day.horizon(extents.iter().map(|extent| (extent.first_day, extent.last_day, extent.count)));
    let days = horizon.map_or(i64::MIN..=i64::MAX, |days| claimed_day.day - days..=claimed_day.day + days);
    let mut blocks = Vec::new();
    for some in wanted {
        blocks.extend(network.blocks(some, days.clone()).await?);
    }
    if blocks.is_empty() {
        return Ok(UnwrittenSlice { slice, ..UnwrittenSlice::default() });
    }
    if loads::in_use(db).await? != network.loads {
        return Err(Error::unavailable("the network changed while a slice was cut from it"));
    }

    let is_used = |load: &&Load| blocks.iter().any(|(number, _)| *number == messages::number_of(load));
    let used: Vec<&Load> = network.loads.iter().filter(is_used).collect();
    slice.credits = used.iter().map(|load| credit(load)).collect();
    slice.restricted = used.iter().filter_map(|load| load.origin.as_ref()).any(|origin| origin.restricted);
    slice.shortened = horizon.is_some();
    slice.neighbours = neighbours.len() as u32;
    let has_values =
        |(station, _): &(Station, Likeness)| blocks.iter().any(|(_, block)| block.station == station.site.id);
    slice.station = matched.filter(has_values).map(|(station, by)| messages::matched(claimed, &station.site, by));

    let sites = own.into_iter().chain(neighbours).map(|station| station.site).collect();
    Ok(UnwrittenSlice { slice, sites, blocks: blocks.into_iter().map(|(_, block)| block).collect() })
}

pub(crate) async fn cut(node: &Node, _: &Caller, query: SliceQuery) -> Result<Slice> {
    let (claimed, claimed_day) = messages::claim_of(&query)?;
    let UnwrittenSlice { mut slice, sites, blocks } = select(node.db(), claimed, claimed_day).await?;
    if !blocks.is_empty() {
        let file = File { name: FILE_NAME.into(), content: packed::slice(sites, blocks) };
        slice.file = Some(node.files.store_whole(&file).await?);
    }
    Ok(Slice { query: Some(query), ..slice })
}
