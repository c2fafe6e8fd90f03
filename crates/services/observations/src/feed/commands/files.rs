//! Filling a gap from files, and taking them out again. Each file is a granule, and its gap is its dataset.

use super::{effects, intake};
use crate::feed::domain::bulletin::Hints;
use crate::feed::domain::content::{MAX_DATA, too_large};
use crate::feed::domain::dating::Dating;
use crate::feed::domain::gap::ReportCounts;
use crate::feed::domain::rejection::Rejection;
use crate::feed::views::gaps;
use crate::network::commands::reports::{Delivered, Overtaken, forget_site};
use crate::network::domain::granule::{DatasetName, GranuleId, Version};
use crate::network::domain::report::Granule;
use crate::network::views::reports;
use crate::watch::domain::original::{Original, Route};
use crate::watch::domain::records::StandingRecords;
use crate::watch::views::records::RecordCache;
use contracts::ids::GapId;
use contracts::{
    Event, File, Gap, GapFile, GapFilesQuery, GapFilesTaken, GapFilesWithdrawn, GapFilling, GapWithdrawal, NewGapFiles,
    RefusedFile, time,
};
use jiff::{SignedDuration, Timestamp};
use phrasebook::phrase;
use platform::{Caller, Db, Error, Node, Result, Tx};
use std::collections::BTreeSet;
use std::sync::Arc;

/// In one transaction, beside those of its last file, so that memory is bounded and no other writer waits long.
const VALUES_AT_ONCE: usize = 50_000;
const WITHDRAWN_AT_ONCE: u32 = 100;

/// What all the files of one request are read with.
struct Filling {
    gap: GapId,
    from: Timestamp,
    until: Timestamp,
    hints: Hints,
    synthetic: bool,
    records: Arc<StandingRecords>,
}

struct Taken {
    file: GapFile,
    granule: Granule,
}

fn dataset(gap: &GapId) -> DatasetName {
    DatasetName(gap.to_string())
}

fn granule_id(gap: &GapId, sha256: &str) -> GranuleId {
    GranuleId::of(&dataset(gap), sha256)
}

impl Filling {
    async fn new(node: &Node, new: &NewGapFiles) -> Result<Self> {
        let gap = gaps::find(node.db(), &new.id).await?;
        let until = gap.until.unwrap_or_else(Timestamp::now);
        let dating = match new.month.trim() {
            "" => Dating::published_between(gap.from, until),
            month => Dating::Month(month.parse().map_err(|_| Error::invalid("month", phrase!("gap-month-malformed")))?),
        };
        let hints = Hints { dating, station: None, point: None };
        let records = RecordCache::default().get(node).await?;
        Ok(Self { gap: gap.id, from: gap.from, until, hints, synthetic: new.synthetic, records })
    }

    /// It counts as published when the gap began, and after the files that came before it. An error is the archive's.
    async fn read(&self, node: &Node, file: File, sha256: String) -> Result<std::result::Result<Taken, Rejection>> {
        if file.content.len() > MAX_DATA {
            return Ok(Err(too_large()));
        }
        let (mut bulletin, data) = match intake::read(self.hints.clone(), file.content).await {
            Ok(read) => read,
            Err(rejection) => return Ok(Err(rejection)),
        };
        if bulletin.stations.is_empty() {
            return Ok(Err(Rejection::unreadable(phrase!("gap-file-without-values"))));
        }
        let mut granule = Granule::empty(granule_id(&self.gap, &sha256), version(self.from));
        intake::fill(node, &mut granule, &mut bulletin, &data, &self.records).await?;
        if granule.has_sightings() {
            let original = Original {
                route: Route::GapFile { gap: self.gap.clone() },
                dataset: Some(dataset(&self.gap)),
                data_id: sha256.clone(),
                published: self.from,
                data: intake::store_data(node, &bulletin, data).await?,
                month: bulletin.month,
                synthetic: self.synthetic,
            };
            intake::give_sightings_their_original(&mut granule, original);
        }
        let file = GapFile {
            name: file.name,
            sha256,
            taken_at: time::write(Timestamp::now()),
            month: bulletin.month.map(|month| month.to_string()).unwrap_or_default(),
            reports: Some(ReportCounts::of(&granule.reports, self.from, self.until).into()),
        };
        Ok(Ok(Taken { file, granule }))
    }

    /// Gives how many were new. Another request may have brought the others since they were read.
    async fn store(&self, node: &Node, caller: &Caller, read: Vec<Taken>) -> Result<u32> {
        let mut tx = node.begin(caller).await?;
        let earlier_files = gaps::find(tx.db(), self.gap.as_str()).await?.files_ever as i64;
        let mut files = Vec::<GapFile>::new();
        let mut granules = Vec::new();
        for Taken { file, mut granule } in read {
            let is_a_copy = files.iter().any(|other| other.sha256 == file.sha256);
            if is_a_copy || gaps::file(tx.db(), &self.gap, &file.sha256).await?.is_some() {
                continue;
            }
            let turn = SignedDuration::from_micros(earlier_files + files.len() as i64);
            for report in &mut granule.reports {
                report.published = self.from.checked_add(turn).map_err(Error::damaged)?;
            }
            files.push(file);
            granules.push(granule);
        }
        let count = files.len() as u32;
        if count > 0 {
            effects::store(&mut tx, Overtaken::new(), &Vec::from_iter(&granules), Delivered::InFiles).await?;
            tx.record(&platform::new_id(), GapFilesTaken { gap_id: self.gap.to_string(), files }).await?;
        }
        tx.commit().await?;
        Ok(count)
    }
}

/// No message is about a file's granule, so its version is never compared.
fn version(published: Timestamp) -> Version {
    Version { revises: false, published, deletes: false, tie_break: String::new() }
}

pub(crate) async fn fill(node: &Node, caller: &Caller, new: NewGapFiles) -> Result<GapFilling> {
    let filling = Filling::new(node, &new).await?;
    let sent = new.files.len() as u32;
    let mut reply = GapFilling::default();
    let mut read = Vec::<Taken>::new();
    for file in new.files {
        let name = file.name.clone();
        let sha256 = platform::sha256(&file.content);
        if gaps::file(node.db(), &filling.gap, &sha256).await?.is_some() {
            continue;
        }
        match filling.read(node, file, sha256).await? {
            Ok(taken) => read.push(taken),
            Err(rejection) => reply.refused.push(RefusedFile {
                name,
                reason_phrase: Some(rejection.reason),
                ..RefusedFile::default()
            }),
        }
        let values: usize =
            read.iter().flat_map(|taken| &taken.granule.reports).map(|report| report.values.len()).sum();
        if values >= VALUES_AT_ONCE {
            reply.taken += filling.store(node, caller, std::mem::take(&mut read)).await?;
        }
    }
    reply.taken += filling.store(node, caller, read).await?;
    reply.duplicates = sent - reply.taken - reply.refused.len() as u32;
    if !reply.refused.is_empty() {
        reply.warning_phrase = Some(phrase!("feed-files-refused", refused = reply.refused.len(), sent));
    }
    Ok(GapFilling { gap: Some(gaps::find(node.db(), &new.id).await?.into()), ..reply })
}

/// Those of some files whose reports have neither expired nor been lost, and the others.
async fn with_and_without_reports(
    db: Db<'_>,
    gap_id: &GapId,
    files: Vec<GapFile>,
) -> Result<(Vec<GapFile>, Vec<GapFile>)> {
    let id_of = |file: &GapFile| granule_id(gap_id, &file.sha256);
    let kept = reports::granules(db, files.iter().map(id_of).collect::<Vec<_>>()).await?;
    Ok(files.into_iter().partition(|file| kept.contains_key(&id_of(file))))
}

/// Those of some files that the gap still has, and the others.
async fn listed_and_not(db: Db<'_>, gap_id: &GapId, files: Vec<GapFile>) -> Result<(Vec<GapFile>, Vec<GapFile>)> {
    let mut listed = Vec::new();
    let mut others = Vec::new();
    for file in files {
        match gaps::file(db, gap_id, &file.sha256).await? {
            Some(file) => listed.push(file),
            None => others.push(file),
        }
    }
    Ok((listed, others))
}

async fn remove_reports(tx: &mut Tx<'_>, gap_id: &GapId, files: &[GapFile]) -> Result<()> {
    let ids: Vec<GranuleId> = files.iter().map(|file| granule_id(gap_id, &file.sha256)).collect();
    let mut overtaken = Overtaken::new();
    let mut emptied = Vec::new();
    for (id, known) in reports::granules(tx.db(), ids).await? {
        overtaken.insert((id.clone(), known.received));
        // The granule stays without reports, as a deletion does, so that the watch takes its values as corrected.
        emptied.push(Granule::empty(id, known.version));
    }
    let removed = effects::store(tx, overtaken, &Vec::from_iter(&emptied), Delivered::InFiles).await?;
    for station in BTreeSet::from_iter(removed.iter().map(|report| &report.station)) {
        forget_site(tx.db(), station).await?;
    }
    Ok(())
}

/// Withdraws those of `files` that the gap still has. Gives how many of them have expired, and so stay.
async fn take_out(node: &Node, caller: &Caller, withdrawal: &GapWithdrawal, files: Vec<GapFile>) -> Result<usize> {
    let gap_id = &GapId::from(withdrawal.id.as_str());
    let mut tx = node.begin(caller).await?;
    let (kept, expired) = with_and_without_reports(tx.db(), gap_id, files).await?;
    let (withdrawn, _) = listed_and_not(tx.db(), gap_id, kept).await?;
    if !withdrawn.is_empty() {
        remove_reports(&mut tx, gap_id, &withdrawn).await?;
        let event = GapFilesWithdrawn {
            gap_id: gap_id.to_string(),
            files: withdrawn,
            reason: withdrawal.reason.clone(),
            reason_phrase: None,
        };
        tx.record(&platform::new_id(), event).await?;
    }
    tx.commit().await?;
    Ok(expired.len())
}

/// Brings the reports and a gap's list into line, once an event about its files has been taken back from the log.
pub(crate) async fn after_a_restore(node: &Node, stream: &str) -> Result<()> {
    let (gap_id, files): (GapId, _) = match node.db().stream(stream).await?.pop().and_then(|envelope| envelope.event) {
        Some(Event::GapFilesTaken(taken)) => (taken.gap_id.into(), taken.files),
        Some(Event::GapFilesWithdrawn(withdrawn)) => (withdrawn.gap_id.into(), withdrawn.files),
        _ => return Ok(()),
    };
    let mut tx = node.begin_own().await?;
    let (listed, withdrawn) = listed_and_not(tx.db(), &gap_id, files).await?;
    remove_reports(&mut tx, &gap_id, &withdrawn).await?;
    let (_, lost) = with_and_without_reports(tx.db(), &gap_id, listed).await?;
    if !lost.is_empty() {
        let reason_phrase = Some(phrase!("feed-files-lost"));
        let event =
            GapFilesWithdrawn { gap_id: gap_id.into(), files: lost, reason_phrase, ..GapFilesWithdrawn::default() };
        tx.record(&platform::new_id(), event).await?;
    }
    tx.commit().await
}

/// If it is cut off, a repeat finishes it.
pub(crate) async fn withdraw(node: &Node, caller: &Caller, withdrawal: GapWithdrawal) -> Result<Gap> {
    let id = gaps::find(node.db(), &withdrawal.id).await?.id;
    let mut expired = 0;
    if withdrawal.sha256.is_empty() {
        let mut next = Some(String::new());
        while let Some(cursor) = next {
            let query = GapFilesQuery { id: id.to_string(), cursor, limit: Some(WITHDRAWN_AT_ONCE) };
            let page = gaps::files(node.db(), &query).await?;
            expired += take_out(node, caller, &withdrawal, page.items).await?;
            next = page.next;
        }
    } else {
        let file = gaps::file(node.db(), &id, &withdrawal.sha256).await?;
        let file = file.ok_or_else(|| Error::invalid("sha256", phrase!("no-such-gap-file")))?;
        expired = take_out(node, caller, &withdrawal, vec![file]).await?;
    }
    if expired > 0 {
        return Err(Error::conflict(phrase!("gap-files-expired", files = expired)));
    }
    Ok(gaps::find(node.db(), id.as_str()).await?.into())
}
