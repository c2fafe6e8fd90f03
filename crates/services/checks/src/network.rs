//! Getting a case's slice from the observations service.

use crate::domain::latest::{Latest, Reference};
use consistency::{Claimed, NetworkSlice};
use contracts::{Case, Nothing, Phase, Slice};

use platform::{Node, Result, Shelf, Tx};

/// That a load has ever been completed, or the feed has begun.
const HEARD: Shelf<Nothing> = Shelf::private("network");

pub(crate) async fn note_a_load(tx: &Tx<'_>) -> Result<()> {
    HEARD.put(tx.db(), "", "", &Nothing {}).await
}

/// An archive that has never had a network does not wait for the service, which it may not even run.
pub(crate) async fn exists(node: &Node) -> Result<bool> {
    match node.peers.observations(&node.token()).list_loads(Nothing {}).await {
        Ok(loads) => Ok(loads.into_inner().items.iter().any(|load| load.state() == Phase::Complete)),
        Err(_) => Ok(HEARD.get(node.db(), "").await?.is_some()),
    }
}

/// The slice that the case's next screening is to use.
pub(crate) async fn slice(node: &Node, case: &Case, latest: &Latest, network_exists: bool) -> Result<Option<Slice>> {
    let Some(query) = Claimed::of(case)?.slice_query() else { return Ok(None) };
    match latest.reference_for(&query) {
        Reference::Frozen(slice) => Ok(Some(*slice)),
        Reference::Fresh if network_exists => {
            Ok(Some(node.peers.observations(&node.token()).cut_slice(query).await?.into_inner()))
        }
        Reference::Fresh | Reference::None => Ok(None),
    }
}

pub(crate) async fn open(node: &Node, slice: Option<Slice>) -> Result<Option<NetworkSlice>> {
    let Some(slice) = slice else { return Ok(None) };
    let bytes = match &slice.file {
        Some(file) => Some(node.files.read(&file.sha256).await?),
        None => None,
    };
    Ok(Some(NetworkSlice::open(slice, bytes.as_deref())?))
}
