//! The evidence files that the checks read, and the room in memory that they take turns for.

use consistency::{reading, weight};
use contracts::{Case, Evidence, FileId, Kind, Preview};
use formats::Source;
use platform::{Caller, Error, MAX_EVIDENCE, Node, Result};
use tokio::sync::{Semaphore, SemaphorePermit};

/// They are held in memory while they are read.
const MAX_TOTAL: u64 = 2 * MAX_EVIDENCE;

// All the work of this process shares the room that the largest case takes alone. Bytes are always taken first.
static BYTES: Semaphore = Semaphore::const_new(MAX_TOTAL as usize);
static VALUES: Semaphore = Semaphore::const_new(weight::HEAVIEST as usize);

/// To be kept for as long as the files are in use.
pub(crate) struct Room {
    _bytes: SemaphorePermit<'static>,
    _values: SemaphorePermit<'static>,
}

async fn hold(node: &Node, case: &Case, wanted: Vec<&Evidence>) -> Result<(Vec<(Evidence, Source)>, Room)> {
    let size: u64 = wanted.iter().map(|file| file.size).sum();
    if size > MAX_TOTAL {
        return Err(Error::too_large(format!(
            "the series and grids together are larger than the limit of {} MiB",
            MAX_TOTAL >> 20
        )));
    }
    let bytes = BYTES.acquire_many(size as u32).await.map_err(Error::internal)?;
    let mut files = Vec::new();
    let mut series = Vec::new();
    for file in wanted {
        let source = Source::memory(&file.name, node.files.read(&file.sha256).await?);
        if file.kind() != Kind::Reanalysis {
            series.push((source.clone(), reading::options(case, file)));
        }
        files.push((file.clone(), source));
    }
    let weight = if series.is_empty() { 0 } else { platform::compute(move || Ok(weight::of(&series)?)).await? };
    let values = VALUES.acquire_many(weight).await.map_err(Error::internal)?;
    Ok((files, Room { _bytes: bytes, _values: values }))
}

pub(crate) async fn fetch(node: &Node, case: &Case) -> Result<(Vec<(Evidence, Source)>, Room)> {
    hold(node, case, case.evidence.iter().filter(|file| consistency::is_read(file)).collect()).await
}

pub(crate) async fn preview(node: &Node, caller: &Caller, FileId { id, sha256 }: FileId) -> Result<Preview> {
    let case = node.case(&caller.token, &id).await?;
    let file =
        case.evidence.iter().find(|file| file.sha256 == sha256).ok_or_else(|| Error::not_found("evidence file"))?;
    let (files, room) = hold(node, &case, vec![file]).await?;
    let options = reading::options(&case, file);
    platform::compute(move || {
        let _room = room;
        Ok(reading::preview(&files[0].1, &options))
    })
    .await
}
