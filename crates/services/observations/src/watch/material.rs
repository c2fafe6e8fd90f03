//! Gathering what a candidate is screened against.

use crate::domain::matching::{Claimed, Likeness, Station};
use crate::domain::panel::{MARGIN, Subject};
use crate::domain::watch::screening::{self, Material, Screened};
use crate::domain::watch::{Reporter, Sighted};
use crate::views::network::Network;
use crate::views::reports;
use crate::views::slices::{self, Gathered};
use climatology::screening::{self as checks, reach_km};
use climatology::series::{Observations, day_number};
use platform::{Db, Error, Node, Result};

/// The nearest stations of the feed, of which some may have nothing for the time.
const ASKED: usize = 32;

async fn reporters(db: Db<'_>, claimed: &Claimed, subject: Subject) -> Result<Vec<Reporter>> {
    let mut near = Network::now(db).await?.within(&claimed.site, reach_km(subject.element)).await?;
    // The station under another identifier would bear itself out.
    let is_itself = |station: &Station| claimed.likeness(&station.site).is_some_and(|by| by != Likeness::Name);
    near.retain(|station| station.is_on_the_feed() && !is_itself(station));
    near.truncate(ASKED);
    let ids: Vec<String> = near.iter().flat_map(Station::ids).collect();
    let mut values = reports::values(db, ids, subject.day - MARGIN..=subject.day + MARGIN).await?;
    let reporter = |station: Station| {
        let values = station.ids().iter().filter_map(|id| values.remove(id)).flatten().collect();
        Reporter { site: station.site, values }
    };
    Ok(near.into_iter().map(reporter).collect())
}

pub(super) async fn screen(node: &Node, peak: Sighted) -> Result<Screened> {
    let db = node.db();
    let here = peak.site();
    let claim = screening::claim(&peak, &here.id);
    let subject = Subject { element: claim.daily_element(), day: day_number(claim.when.date) };
    let claimed = Claimed { site: here.clone(), identifiers: vec![here.id.clone()] };
    let own = reports::values(db, [here.id.clone()], subject.day - MARGIN..=subject.day + MARGIN).await?;
    let own = own.into_values().next().unwrap_or_default();
    // Stations on land say nothing about the sea.
    let (neighbours, Gathered { slice, mut sites, blocks }) = if peak.sighting.at_sea {
        (Vec::new(), Gathered::default())
    } else {
        (reporters(db, &claimed, subject).await?, slices::gather(db, claimed, subject).await?)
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
        Ok(Material { peak, network, station, own, neighbours }.screen())
    })
    .await
}
