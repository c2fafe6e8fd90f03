//! Finding the granules that release 0.2.0 stored, so that their corrections and deletions still reach them.

use super::intake::{Outcome, Resolved};
use crate::feed::domain::legacy::{LegacyGranule, Owner};
use crate::feed::domain::notification::Notification;
use crate::feed::domain::rejection::Rejection;
use crate::network::domain::granule::GranuleId;
use crate::network::views::reports;
use phrasebook::phrase;
use platform::{Node, Result};

async fn find(node: &Node, id: &GranuleId) -> Result<LegacyGranule> {
    let reports = reports::of_granule(node.db(), id).await?;
    let mut sightings = reports.iter().flat_map(|report| &report.sightings);
    let mut notification = None;
    if let Some(file) = sightings.find_map(|sighting| sighting.original.as_ref()?.notification.as_ref()) {
        // A file that is lost must not hold up the feed. The other traces are left.
        match node.files.read(&file.sha256).await {
            Ok(payload) => notification = Notification::parse("", &payload).ok(),
            Err(error) => tracing::warn!(%error, file = file.sha256, "a stored notification cannot be read"),
        }
    }
    Ok(LegacyGranule { stations: reports.into_iter().map(|report| report.station).collect(), notification })
}

/// Gives each granule its former key. A deletion that may as well be of another dataset's data is refused.
pub(crate) async fn link(node: &Node, resolved: &mut [Resolved]) -> Result<()> {
    let mut keys = Vec::new();
    for (_, outcome) in resolved.iter() {
        if let Outcome::Read(notification, _) = outcome {
            keys.push(GranuleId::legacy(&notification.data_id));
        }
    }
    let stored = reports::granules(node.db(), keys).await?;
    for (_, outcome) in resolved {
        let Outcome::Read(notification, granule) = outcome else { continue };
        let former = GranuleId::legacy(&notification.data_id);
        if !stored.contains_key(&former) {
            continue;
        }
        let legacy = find(node, &former).await?;
        match legacy.owner(notification, &granule.reports) {
            Owner::SameDataset => granule.legacy_id = Some(former),
            Owner::Unknown if granule.version.deletes && !legacy.stations.is_empty() => {
                let has_its_own = !reports::granules(node.db(), [granule.id.clone()]).await?.is_empty();
                if !has_its_own {
                    *outcome = Outcome::Refused(Rejection::unreadable(phrase!("deletion-of-unknown-dataset")));
                }
            }
            Owner::OtherDataset | Owner::Unknown => {}
        }
    }
    Ok(())
}
