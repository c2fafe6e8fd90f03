//! Handing the log over to a new key. Each step can be repeated, so a rotation that was cut off is run again.

use super::entries;
use super::key::{LogKeys, ROTATIONS};
use phrasebook::Phrase;
use platform::{Error, Node, Result};

const STREAM: &str = "log-key";

/// Only adds the next key to `log.key`, for servers that each have a copy of the file. Gives its verifier key.
pub async fn prepare_key(node: &Node) -> Result<String> {
    Ok(LogKeys::of(node).await?.prepare_rotation(&node.settings.key_folder())?.key)
}

/// Gives the new verifier key.
pub async fn rotate_key(node: &Node) -> Result<String> {
    let folder = node.settings.key_folder();
    let keys = LogKeys::of(node).await?;
    let earlier = keys.rotations.len();
    // No other rotation can write the file while this is open.
    let mut tx = node.begin_own().await?;
    if ROTATIONS.all(tx.db()).await?.len() != earlier {
        return Err(Error::conflict(Phrase::diagnostic("the key has just been rotated by somebody else")));
    }
    let rotated = keys.prepare_rotation(&folder)?;
    entries::append_own(&mut tx, STREAM, rotated.clone());
    tx.commit().await?;
    LogKeys::of(node).await?.forget_the_retired(&folder)?;
    Ok(rotated.key)
}
