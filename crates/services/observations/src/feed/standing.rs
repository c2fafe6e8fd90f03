//! The archive's standing records, fetched again whenever its log has grown.

use crate::domain::watch::rivals::{Rivals, WATCHED};
use contracts::{Nothing, RecordQuery};
use platform::{Node, Result};
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::Mutex;
use tokio::time::Instant;

/// For the archive's checkpoint, and after a failure before it is asked again.
const PATIENCE: Duration = Duration::from_secs(2);

struct Known {
    checkpoint: String,
    rivals: Arc<Rivals>,
    failed_at: Option<Instant>,
}

#[derive(Default)]
pub(super) struct Standing(Mutex<Option<Known>>);

async fn checkpoint(node: &Node) -> Result<String> {
    Ok(node.peers.archive("").get_checkpoint(Nothing {}).await?.into_inner().text)
}

async fn fetch(node: &Node) -> Result<Known> {
    let checkpoint = checkpoint(node).await?;
    let mut rivals = Rivals::default();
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
            for record in &page.items {
                rivals.add(record);
            }
            cursor = page.next;
        }
    }
    Ok(Known { checkpoint, rivals: rivals.into(), failed_at: None })
}

impl Standing {
    /// While the archive is away, those that were fetched last.
    pub(super) async fn rivals(&self, node: &Node) -> Result<Arc<Rivals>> {
        let mut known = self.0.lock().await;
        let Some(known) = known.as_mut() else { return Ok(known.insert(fetch(node).await?).rivals.clone()) };
        if known.failed_at.is_none_or(|at| at.elapsed() > PATIENCE) {
            match tokio::time::timeout(PATIENCE, checkpoint(node)).await {
                Ok(Ok(latest)) if latest == known.checkpoint => {}
                Ok(Ok(_)) => *known = fetch(node).await?,
                _ => known.failed_at = Some(Instant::now()),
            }
        }
        Ok(known.rivals.clone())
    }
}
