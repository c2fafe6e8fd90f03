//! Whether the entries are still those that the tree, and so every checkpoint, was made of.

use super::entries;
use phrasebook::Phrase;
use platform::{Audit, Db, Error, Result};

const AT_ONCE: usize = 64;

/// What is wrong with a few entries from `first` on.
async fn faults(db: Db<'_>, first: u64) -> Result<Vec<String>> {
    let mut changed = entries::at(db, (first..).take(AT_ONCE).collect()).await?;
    changed.retain(|entry| dossier::leaf(entry.salt(), entry.event())[..] != entry.leaf);
    let words = |index: u64| {
        format!(
            "entry {index} of the log does not give the leaf that was signed. If the entry is what has changed, put it \
             back from a backup: `extrema rebuild` would rewrite the log's history"
        )
    };
    Ok(changed.iter().map(|entry| words(entry.index)).collect())
}

pub(crate) async fn audit(db: Db<'_>, audit: &mut Audit) -> Result<()> {
    for first in (0..db.head().await?).step_by(AT_ONCE) {
        for fault in faults(db, first).await? {
            audit.fault(fault);
        }
        audit.rest().await;
    }
    Ok(())
}

/// A rebuild makes the tree fit a damaged entry, and no audit could find that afterwards.
pub(crate) async fn admit_rebuild(db: Db<'_>) -> Result<()> {
    for first in (0..db.head().await?).step_by(AT_ONCE) {
        if let Some(fault) = faults(db, first).await?.into_iter().next() {
            return Err(Error::lost(Phrase::diagnostic(format!(
                "the archive's tables are not upgraded, since {fault}"
            ))));
        }
    }
    Ok(())
}
