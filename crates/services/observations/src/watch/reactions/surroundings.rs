//! Gathering what a candidate is screened against.

use crate::network::domain::matching::{ClaimedStation, Likeness, Station};
use crate::network::domain::neighbours::{ClaimedDay, MARGIN_DAYS};
use crate::network::views::reports;
use crate::network::views::slices::{self, UnwrittenSlice};
use crate::network::views::stations::Network;
use crate::watch::domain::Neighbour;
use crate::watch::domain::screening::{self, Screening, Surroundings};
use crate::watch::domain::sighting::Sighting;
use climatology::screening::{self as checks, reach_km};
use climatology::series::{Observations, day_number};
use platform::{Db, Error, Node, Result};

/// The nearest stations of the feed, of which some may have nothing for the time.
const ASKED: usize = 32;

async fn neighbours_of(db: Db<'_>, claimed: &ClaimedStation, claimed_day: ClaimedDay) -> Result<Vec<Neighbour>> {
    let mut near = Network::now(db).await?.within(&claimed.site, reach_km(claimed_day.element)).await?;
    // The station under another identifier would bear itself out.
    let is_itself = |station: &Station| claimed.likeness(&station.site).is_some_and(|by| by != Likeness::Name);
    near.retain(|station| station.is_on_the_feed() && !is_itself(station));
    near.truncate(ASKED);
    let ids: Vec<String> = near.iter().flat_map(Station::ids).collect();
    let mut values = reports::values(db, ids, claimed_day.day - MARGIN_DAYS..=claimed_day.day + MARGIN_DAYS).await?;
    let neighbour = |station: Station| {
        let values = station.ids().iter().filter_map(|id| values.remove(id)).flatten().collect();
        Neighbour { site: station.site, values }
    };
    Ok(near.into_iter().map(neighbour).collect())
}

pub(super) async fn screen(node: &Node, peak: Sighting) -> Result<Screening> {
    let db = node.db();
    let here = peak.station.site.clone();
    let claim = screening::claim(&peak, &here.id);
    let claimed_day = ClaimedDay { element: claim.daily_element(), day: day_number(claim.when.date) };
    let claimed = ClaimedStation { site: here.clone(), identifiers: vec![here.id.clone()] };
    let own =
        reports::values(db, [here.id.clone()], claimed_day.day - MARGIN_DAYS..=claimed_day.day + MARGIN_DAYS).await?;
    let own = own.into_values().next().unwrap_or_default();
    // Stations on land say nothing about the sea.
    let (neighbours, UnwrittenSlice { slice, mut sites, blocks }) = if peak.station.at_sea {
        (Vec::new(), UnwrittenSlice::default())
    } else {
        (neighbours_of(db, &claimed, claimed_day).await?, slices::select(db, claimed, claimed_day).await?)
    };
    platform::compute(move || {
        let mut observations = Observations::default();
        for block in blocks {
            block.unpack(|measurement| observations.record(measurement)).map_err(Error::damaged)?;
        }
        let station = slice.station.map_or(here.id.clone(), |matched| matched.id);
        if sites.iter().all(|site| site.id != station) {
            sites.push(here);
        }
        let network = checks::Network::new(sites, observations);
        Ok(Surroundings { peak, network, station, own, neighbours }.screen())
    })
    .await
}
