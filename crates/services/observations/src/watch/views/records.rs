//! The archive's standing records, fetched again whenever its log has grown.

use crate::watch::domain::records::{StandingRecords, WATCHED};
use crate::watch::messages::standing_records;
use contracts::{Nothing, RecordQuery};
use platform::{Node, Result};
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::Mutex;
use tokio::time::Instant;

/// For the archive's checkpoint, and after a failure before it is asked again.
const TIMEOUT: Duration = Duration::from_secs(2);

struct Fetched {
    checkpoint: String,
    records: Arc<StandingRecords>,
    failed_at: Option<Instant>,
}

#[derive(Default)]
pub(crate) struct RecordCache(Mutex<Option<Fetched>>);

async fn checkpoint(node: &Node) -> Result<String> {
    Ok(node.peers.archive("").get_checkpoint(Nothing {}).await?.into_inner().text)
}

async fn fetch(node: &Node) -> Result<Fetched> {
    let checkpoint = checkpoint(node).await?;
    let mut records = StandingRecords::default();
    for element in WATCHED {
        let mut cursor = Some(String::new());
        while let Some(from) = cursor {
            let query = RecordQuery {
                element: element.name().into(),
                holds: "any".into(),
                cursor: from,
                limit: Some(500),
                ..RecordQuery::default()
            };
            let page = node.peers.archive("").list_records(query).await?.into_inner();
            for (element, extreme, in_each_region) in page.items.iter().filter_map(standing_records) {
                for record in in_each_region {
                    records.add(element, extreme, record);
                }
            }
            cursor = page.next;
        }
    }
    Ok(Fetched { checkpoint, records: records.into(), failed_at: None })
}

impl RecordCache {
    /// While the archive is away, those that were fetched last.
    pub(crate) async fn get(&self, node: &Node) -> Result<Arc<StandingRecords>> {
        let mut fetched = self.0.lock().await;
        let Some(fetched) = fetched.as_mut() else { return Ok(fetched.insert(fetch(node).await?).records.clone()) };
        if fetched.failed_at.is_none_or(|at| at.elapsed() > TIMEOUT) {
            match tokio::time::timeout(TIMEOUT, checkpoint(node)).await {
                Ok(Ok(latest)) if latest == fetched.checkpoint => {}
                Ok(Ok(_)) => *fetched = fetch(node).await?,
                _ => fetched.failed_at = Some(Instant::now()),
            }
        }
        Ok(fetched.records.clone())
    }
}
