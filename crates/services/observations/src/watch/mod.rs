//! Bringing a station's candidates up to date with its reports and its neighbours'.
//!
//! The job starts from the reports as they now are. So the order in which they came, and a repeat, change nothing.

mod material;
pub(crate) mod watched;

use crate::domain::feed::notification::GranuleId;
use crate::domain::watch::Sighted;
use crate::domain::watch::candidate::{self, Announcement};
use crate::domain::watch::episode::{self, Episode};
use crate::domain::watch::screening::Screened;
use crate::messages::watch::Raised;
use crate::views::candidates::{self, SCREENINGS};
use crate::views::reports;
use contracts::{Disposition, time};
use platform::{Error, Node, Result, Tx};
use watched::Watched;

/// It only asks for [`watched::WATCH`]. As that job itself, a time to come would put off a report's request.
pub(crate) const WAKE: &str = "wake";
/// A slip of the finger during a real heat wave must not hide the heat wave.
const PEAKS_TRIED: usize = 4;

/// The values of candidates that no correction can reach: their `data_id` has expired, or now stands for other data.
async fn settled(node: &Node, station: &str) -> Result<Vec<Sighted>> {
    let mut settled = Vec::new();
    for candidate in candidates::of_station(node.db(), station).await? {
        let original = candidate.peak.original();
        let published = time::read(&original.published_at).map_err(Error::damaged)?;
        let kept = reports::granules(node.db(), [GranuleId::of(&original.data_id)]).await?;
        let is_settled = kept.values().all(|kept| kept.version.reuses_the_id_of(published));
        if is_settled && candidate.disposition() != Disposition::Withdrawn {
            settled.push(candidate.peak);
        }
    }
    Ok(settled)
}

/// The most extreme value that is not set aside, or else the most extreme. `None` if that is a settled one.
async fn peak(node: &Node, episode: &Episode, settled: &[Sighted]) -> Result<Option<(Sighted, Screened)>> {
    let mut most_extreme = None;
    for peak in episode.most_extreme_first().into_iter().take(PEAKS_TRIED) {
        if settled.contains(peak) {
            return Ok(None);
        }
        let screened = material::screen(node, peak.clone()).await?;
        if screened.judged.objection.is_empty() {
            return Ok(Some((peak.clone(), screened)));
        }
        most_extreme.get_or_insert((peak.clone(), screened));
    }
    Ok(most_extreme)
}

async fn follow(tx: &mut Tx<'_>, id: &str, peak: &Sighted, screened: Screened) -> Result<()> {
    let known: Raised = tx.load(id).await?;
    tx.append(id, candidate::follow(known.0.as_ref(), peak, screened.judged)).await?;
    SCREENINGS.put(tx.db(), id, "", &screened.screening).await?;
    match tx.load::<Raised>(id).await?.candidate()?.announcement(screened.patience, tx.now) {
        Announcement::None => {}
        Announcement::WaitUntil(due) => tx.schedule(WAKE, &format!("{id} {}", peak.sighting.station_id), due),
        Announcement::Now(announced) => tx.record(id, *announced).await?,
    }
    Ok(())
}

pub(crate) async fn reconcile(node: &Node, station: &str) -> Result<()> {
    let Some(turn) = Watched::turn(node.db(), station).await? else { return Ok(()) };
    let own = reports::of_stations(node.db(), [station.into()], i64::MIN..=i64::MAX).await?;
    let mut sightings = episode::standing(own.get(station).map_or(&[], Vec::as_slice)).map_err(Error::damaged)?;
    let settled = settled(node, station).await?;
    sightings.extend(settled.iter().cloned());
    let episodes = Episode::all(sightings);
    let mut peaks = Vec::new();
    for episode in &episodes {
        peaks.push(peak(node, episode, &settled).await?);
    }

    let mut tx = node.begin_own().await?;
    if !Watched::finish(tx.db(), station, turn).await? {
        return Ok(());
    }
    let known = candidates::of_station(tx.db(), station).await?;
    let ids = episode::candidates(&episodes, &Vec::from_iter(known.iter().map(|one| (one.id.as_str(), &one.peak))));
    for (id, peak) in ids.iter().zip(peaks) {
        if let Some((peak, screened)) = peak {
            follow(&mut tx, id, &peak, screened).await?;
        }
    }
    for left_over in known.iter().filter(|candidate| !ids.contains(&candidate.id)) {
        tx.append(&left_over.id, Vec::from_iter(left_over.withdraw())).await?;
    }
    tx.commit().await
}

/// The subject is a candidate's id and its station.
pub(crate) async fn wake(node: &Node, subject: &str) -> Result<()> {
    let (_, station) = subject.split_once(' ').ok_or_else(|| Error::damaged("the job names no station"))?;
    let mut tx = node.begin_own().await?;
    tx.enqueue(watched::WATCH, station);
    tx.commit().await
}
