//! Cutting a claim's station and its neighbours out of the network.

use super::loads;
use super::network::{Network, Wanted};
use crate::domain::matching::{self, Claimed, Likeness, SAME_TOWN_KM, Station};
use crate::domain::panel::{MARGIN, NEIGHBOURS, Panel, Report, Subject};
use crate::messages;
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
    claimed: Claimed,
    subject: Subject,
}

impl Search<'_> {
    async fn reports(&self, stations: &[Station]) -> Result<Vec<Report>> {
        if stations.is_empty() {
            return Ok(Vec::new());
        }
        let subject = self.subject;
        let wanted = Wanted { stations, elements: &subject.of_a_neighbour() };
        let blocks = self.network.blocks(wanted, subject.day - MARGIN..=subject.day + MARGIN).await?;
        let blocks: Vec<Block> = blocks.into_iter().map(|(_, block)| block).collect();
        let sites = stations.iter().map(|station| station.site.clone()).collect();
        platform::compute(move || subject.reports(sites, &blocks).map_err(Error::damaged)).await
    }

    /// Of those that could be it, one that has the day goes before one that is a little nearer.
    async fn own_station(&self) -> Result<Option<(Station, Likeness)>> {
        let mut alike = self.network.within(&self.claimed.site, SAME_TOWN_KM).await?;
        alike.retain(|station| self.claimed.likeness(&station.site).is_some());
        let reports = self.reports(&alike).await?;
        let ranked =
            |(station, report): (Station, Report)| Some((self.claimed.likeness(&station.site)?, report, station));
        let (fed, loaded): (Vec<_>, Vec<_>) =
            alike.into_iter().zip(reports).filter_map(ranked).partition(|(.., station)| station.is_only_on_the_feed());
        let best = |ranked: Vec<(Likeness, Report, Station)>| {
            let best = ranked.into_iter().min_by_key(|(likeness, report, _)| (*likeness, *report));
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
        let reach = reach_km(self.subject.element);
        let mut asked: HashSet<String> = own.into_iter().flat_map(Station::ids).collect();
        let mut panel = Panel::new();
        let mut radius = FIRST_KM;
        loop {
            let mut ring = self.network.within(&home, radius).await?;
            // No station outside the circle can be less remote than its radius.
            ring.retain(|station| radius >= reach || home.remoteness_of(&station.site) <= radius);
            ring.retain(|station| !own.is_some_and(|own| self.claimed.is_a_twin(own, station)));
            ring.retain(|station| asked.insert(station.site.id.clone()));
            for some in ring.chunks(NEIGHBOURS) {
                for (station, report) in some.iter().zip(self.reports(some).await?) {
                    panel.consider(station.clone(), report);
                }
                if panel.is_full() {
                    return Ok(panel.stations);
                }
            }
            if radius >= reach {
                return Ok(panel.stations);
            }
            radius = (2.0 * radius).min(reach);
        }
    }
}

fn credit(load: &Load) -> Credit {
    let origin = load.origin.clone().unwrap_or_default();
    let assumed = load.content.clone().unwrap_or_default().assumed;
    Credit { load_id: load.id.clone(), source: origin.source, licence: origin.licence, assumed, ..Default::default() }
}

/// A slice that has yet to be written to a file.
#[derive(Default)]
pub(crate) struct Gathered {
    pub(crate) slice: Slice,
    pub(crate) sites: Vec<Site>,
    pub(crate) blocks: Vec<Block>,
}

pub(crate) async fn gather(db: Db<'_>, claimed: Claimed, subject: Subject) -> Result<Gathered> {
    let search = Search { network: Network::now(db).await?, claimed, subject };
    let Search { network, claimed, .. } = &search;
    let mut slice = Slice::default();

    let matched = search.own_station().await?;
    if !matches!(matched, Some((_, Likeness::Identifier))) {
        let called = network.called(&claimed.site, claimed.ids()).await?;
        let namesake = called.into_iter().find(|station| claimed.site.kilometres_to(&station.site) > SAME_TOWN_KM);
        slice.namesake = namesake.map(|station| messages::matched(claimed, &station.site, Likeness::Identifier));
    }
    let own: Vec<Station> = matched.iter().map(|(station, _)| station.clone()).collect();
    let neighbours = search.neighbours(own.first()).await?;
    let wanted = [
        Wanted { stations: &own, elements: &subject.of_the_station() },
        Wanted { stations: &neighbours, elements: &subject.of_a_neighbour() },
    ];
    let mut extents = Vec::new();
    for some in wanted {
        extents.extend(network.extents(some).await?);
    }
    let horizon = subject.horizon(extents.iter().map(|extent| (extent.first_day, extent.last_day, extent.count)));
    let days = horizon.map_or(i64::MIN..=i64::MAX, |days| subject.day - days..=subject.day + days);
    let mut blocks = Vec::new();
    for some in wanted {
        blocks.extend(network.blocks(some, days.clone()).await?);
    }
    if blocks.is_empty() {
        return Ok(Gathered { slice, ..Gathered::default() });
    }
    if loads::in_use(db).await? != network.loads {
        return Err(Error::unavailable("the network changed while a slice was cut from it"));
    }

    let is_used = |load: &&Load| blocks.iter().any(|(number, _)| number.0 == load.number as i64);
    let used: Vec<&Load> = network.loads.iter().filter(is_used).collect();
    slice.credits = used.iter().map(|load| credit(load)).collect();
    slice.restricted = used.iter().filter_map(|load| load.origin.as_ref()).any(|origin| origin.restricted);
    slice.shortened = horizon.is_some();
    slice.neighbours = neighbours.len() as u32;
    let has_values =
        |(station, _): &(Station, Likeness)| blocks.iter().any(|(_, block)| block.station == station.site.id);
    slice.station = matched.filter(has_values).map(|(station, by)| messages::matched(claimed, &station.site, by));

    let sites = own.into_iter().chain(neighbours).map(|station| station.site).collect();
    Ok(Gathered { slice, sites, blocks: blocks.into_iter().map(|(_, block)| block).collect() })
}

pub(crate) async fn cut(node: &Node, _: &Caller, query: SliceQuery) -> Result<Slice> {
    let (claimed, subject) = messages::question(&query)?;
    let Gathered { mut slice, sites, blocks } = gather(node.db(), claimed, subject).await?;
    if !blocks.is_empty() {
        let file = File { name: FILE_NAME.into(), content: packed::slice(sites, blocks) };
        slice.file = Some(node.files.store_whole(&file).await?);
    }
    Ok(Slice { query: Some(query), ..slice })
}
