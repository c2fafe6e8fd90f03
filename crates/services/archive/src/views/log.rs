//! What anyone can ask of the log.

use crate::log::key::{LogKeys, ROTATIONS};
use crate::log::witnesses::COSIGNATURES;
use crate::log::{entries, tree};
use contracts::{
    Attestation, ConsistencyQuery, Cosignature, Cosignatures, Entries, Entry, EntryQuery, InclusionQuery, Nothing,
    Proof, Rotations, Text,
};
use dossier::Vouchers;
use phrasebook::phrase;
use platform::{Caller, Db, Error, Node, Result};
use tlog_tiles::Hash;

const PAGE: u32 = 500;
/// A page of entries ends once its events have this many bytes.
const MAX_PAGE: usize = 8 << 20;

pub(crate) async fn key(node: &Node, _: &Caller, _: Nothing) -> Result<Text> {
    Ok(Text { text: LogKeys::of(node).await?.present.verifier + "\n" })
}

pub(crate) async fn rotations(node: &Node, _: &Caller, _: Nothing) -> Result<Rotations> {
    Ok(Rotations { items: ROTATIONS.all(node.db()).await? })
}

pub(crate) async fn cosignatures(node: &Node, _: &Caller, _: Nothing) -> Result<Cosignatures> {
    Ok(Cosignatures { items: COSIGNATURES.all(node.db()).await? })
}

/// The log as it is at one moment.
pub(super) struct Head {
    pub(super) keys: LogKeys,
    size: u64,
    cosignatures: Vec<Cosignature>,
}

impl Head {
    /// The size is read last, so that it takes in the rotations and all that has been cosigned.
    pub(super) async fn now(node: &Node) -> Result<Self> {
        let keys = LogKeys::of(node).await?;
        let mut cosignatures = COSIGNATURES.all(node.db()).await?;
        let size = node.db().head().await?;
        // One of the empty log vouches for nothing.
        cosignatures.retain(|cosignature| (1..=size).contains(&cosignature.size));
        Ok(Self { keys, size, cosignatures })
    }

    async fn checkpoint(&self, db: Db<'_>) -> Result<String> {
        let signed = self.keys.present.sign_checkpoint(self.size, tree::root(db, self.size).await?)?;
        let lines = self.cosignatures.iter().filter_map(|cosignature| cosignature.checkpoint.strip_prefix(&signed));
        Ok(format!("{signed}{}", lines.collect::<String>()))
    }

    pub(super) async fn vouchers(&self, db: Db<'_>, entries: &[Entry]) -> Result<Vouchers> {
        let mut proofs = Vec::new();
        for entry in entries {
            proofs.push(proof(self.size, tree::prove_inclusion(db, entry.index, self.size).await?));
        }
        let mut witnesses = Vec::new();
        for Cosignature { size, checkpoint, .. } in &self.cosignatures {
            let hashes = proof(self.size, tree::prove_consistency(db, *size, self.size).await?).hashes;
            witnesses.push(Attestation { checkpoint: checkpoint.clone(), hashes });
        }
        Ok(Vouchers {
            proofs,
            checkpoint: self.checkpoint(db).await?,
            key: format!("{}\n", self.keys.present.verifier),
            rotations: self.keys.rotations.clone(),
            witnesses,
        })
    }
}

pub(crate) async fn checkpoint(node: &Node, _: &Caller, _: Nothing) -> Result<Text> {
    Ok(Text { text: Head::now(node).await?.checkpoint(node.db()).await? })
}

pub(crate) async fn entries(node: &Node, _: &Caller, query: EntryQuery) -> Result<Entries> {
    let end = query.start + u64::from(query.limit.unwrap_or(PAGE));
    let mut items = Vec::new();
    let mut size = 0;
    for entry in entries::in_range(node.db(), query.start..end).await? {
        if size >= MAX_PAGE {
            break;
        }
        size += entry.event().len();
        items.push(entry);
    }
    let after = query.start + items.len() as u64;
    let has_more = after < node.db().head().await?;
    Ok(Entries { items, next: has_more.then_some(after) })
}

async fn size(node: &Node, wanted: Option<u64>) -> Result<u64> {
    let head = node.db().head().await?;
    let size = wanted.unwrap_or(head);
    if size > head {
        return Err(Error::invalid("size", phrase!("size-beyond-log", entries = head)));
    }
    Ok(size)
}

fn proof(size: u64, hashes: Vec<Hash>) -> Proof {
    Proof { size, hashes: hashes.iter().map(|hash| hash.0.into()).collect() }
}

pub(crate) async fn inclusion(node: &Node, _: &Caller, query: InclusionQuery) -> Result<Proof> {
    let size = size(node, query.size).await?;
    if query.index() >= size {
        return Err(Error::invalid("index", phrase!("index-beyond-tree", entries = size)));
    }
    Ok(proof(size, tree::prove_inclusion(node.db(), query.index(), size).await?))
}

pub(crate) async fn consistency(node: &Node, _: &Caller, query: ConsistencyQuery) -> Result<Proof> {
    let size = size(node, query.size).await?;
    if query.from() > size {
        return Err(Error::invalid("from", phrase!("from-beyond-size", size)));
    }
    Ok(proof(size, tree::prove_consistency(node.db(), query.from(), size).await?))
}
