//! Load, decide, append.

use crate::reactions::SCREEN;
use contracts::{ChecksRequested, Id, Nothing};
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result};

/// A verdict that comes meanwhile stands on the screening that it cites, and its case is flagged as for new evidence.
pub(crate) async fn request(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let case = node.case(&caller.token, &id).await?;
    if node.parties(&id).await?.closed || case.withdrawn {
        return Err(Error::conflict(phrase!("checks-of-closed-case")));
    }
    let mut tx = node.begin(caller).await?;
    tx.record(&id, ChecksRequested {}).await?;
    tx.enqueue(SCREEN, &id);
    tx.reply(Nothing {}).await
}
