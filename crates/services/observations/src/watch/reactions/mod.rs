//! Bringing a station's candidates up to date with its reports and its neighbours'.
//!
//! The job starts from the reports as they now are. So the order in which they came, and a repeat, change nothing.

mod surroundings;
mod watched;

pub(crate) use watched::{RECONCILE, forget_before, reports_changed};

use super::domain::candidate::{self, Announcement, Disposition};
use super::domain::episode::{self, Episode};
use super::domain::original::Original;
use super::domain::screening::Screening;
use super::domain::sighting::Sighting;
use super::messages::CandidateStream;
use super::views::candidates::{self, SCREENINGS};
use crate::network::domain::granule::GranuleId;
use crate::network::views::reports;
use contracts::ids::CandidateId;
use jiff::SignedDuration;
use platform::{Error, Node, Result, Tx};
use watched::Watched;

/// It only asks for [`RECONCILE`]. Were that job itself scheduled for later, a new report would have to wait for it.
pub(crate) const WAKE: &str = "wake";
/// A slip of the finger during a real heat wave must not hide the heat wave.
const PEAKS_TRIED: usize = 4;
/// Release 0.2.0 took an original that was published so much later under one `data_id` for other data.
const REUSED_AFTER: SignedDuration = SignedDuration::from_hours(7 * 24);

/// Whether no correction can reach a value, since its granule has expired or now stands for other data.
async fn is_settled(node: &Node, original: &Original) -> Result<bool> {
    if let Some(dataset) = &original.dataset {
        return Ok(reports::granules(node.db(), [GranuleId::of(dataset, &original.data_id)]).await?.is_empty());
    }
    let kept = reports::granules(node.db(), [GranuleId::legacy(&original.data_id)]).await?;
    let mut versions = kept.values().map(|kept| &kept.version);
    Ok(versions.all(|kept| !kept.revises && kept.published.duration_since(original.published) > REUSED_AFTER))
}

/// The values of some stations' candidates that are [settled](is_settled).
async fn settled(node: &Node, stations: &[String]) -> Result<Vec<Sighting>> {
    let mut settled = Vec::new();
    for candidate in candidates::of_stations(node.db(), stations).await? {
        let Some(original) = &candidate.peak.original else { continue };
        if candidate.disposition() != Disposition::Withdrawn && is_settled(node, original).await? {
            settled.push(candidate.peak);
        }
    }
    Ok(settled)
}

/// The most extreme value that is not set aside, or else the most extreme. `None` if that is a settled one.
async fn peak(node: &Node, episode: &Episode, settled: &[Sighting]) -> Result<Option<(Sighting, Screening)>> {
    let mut most_extreme = None;
    for peak in episode.most_extreme_first().into_iter().take(PEAKS_TRIED) {
        if settled.contains(peak) {
            return Ok(None);
        }
        let screening = surroundings::screen(node, peak.clone()).await?;
        if screening.judgement.objection.is_none() {
            return Ok(Some((peak.clone(), screening)));
        }
        most_extreme.get_or_insert((peak.clone(), screening));
    }
    Ok(most_extreme)
}

async fn update(tx: &mut Tx<'_>, id: &CandidateId, peak: &Sighting, screening: Screening) -> Result<()> {
    let id = id.as_str();
    let known: CandidateStream = tx.load(id).await?;
    tx.append(id, candidate::update(known.0.as_ref(), peak, screening.judgement.clone())).await?;
    let delay = screening.delay;
    SCREENINGS.put(tx.db(), id, "", &screening.into()).await?;
    match tx.load::<CandidateStream>(id).await?.candidate()?.announcement(delay, tx.now) {
        Announcement::None => {}
        Announcement::WaitUntil(due) => tx.schedule(WAKE, &format!("{id} {}", peak.station.site.id), due),
        Announcement::Now(announced) => tx.record(id, *announced).await?,
    }
    Ok(())
}

pub(crate) async fn reconcile(node: &Node, station: &str) -> Result<()> {
    let Some(turn) = Watched::turn(node.db(), station).await? else { return Ok(()) };
    let stations = Watched::with_counterpart(node.db(), station).await?;
    let mut sightings = Vec::new();
    // Neither overrides the other's values, since they may after all be two instruments on one site.
    for reports in reports::of_stations(node.db(), stations.clone(), i64::MIN..=i64::MAX).await?.values() {
        sightings.extend(episode::uncorrected(reports).map_err(Error::damaged)?);
    }
    let settled = settled(node, &stations).await?;
    sightings.extend(settled.iter().cloned());
    let episodes = Episode::all(sightings);
    let mut peaks = Vec::new();
    for episode in &episodes {
        peaks.push(peak(node, episode, &settled).await?);
    }

    let mut tx = node.begin_own().await?;
    // The report that has brought a counterpart meanwhile has asked for this job again.
    if Watched::with_counterpart(tx.db(), station).await? != stations {
        return Ok(());
    }
    if !Watched::finish(tx.db(), station, turn).await? {
        return Ok(());
    }
    let known = candidates::of_stations(tx.db(), &stations).await?;
    let ids = episode::candidates(&episodes, &Vec::from_iter(known.iter().map(|one| (&one.id, &one.peak))));
    for (id, peak) in ids.iter().zip(peaks) {
        if let Some((peak, screening)) = peak {
            update(&mut tx, id, &peak, screening).await?;
        }
    }
    for left_over in known.iter().filter(|candidate| !ids.contains(&candidate.id)) {
        tx.append(left_over.id.as_str(), Vec::from_iter(left_over.withdraw())).await?;
    }
    tx.commit().await
}

/// The subject is a candidate's id and its station.
pub(crate) async fn wake(node: &Node, subject: &str) -> Result<()> {
    let (_, station) = subject.split_once(' ').ok_or_else(|| Error::damaged("the job names no station"))?;
    let mut tx = node.begin_own().await?;
    tx.enqueue(RECONCILE, station);
    tx.commit().await
}
