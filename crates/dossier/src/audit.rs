//! Checking signed checkpoints, and a whole log against one.

use crate::{Fault, fault, leaf, notes};
use contracts::{Entry, Envelope, Event};
use prost::Message;
use tlog_tiles::{EMPTY_HASH, Hash, node_hash, record_hash};

/// Beyond it, the arithmetic of a proof overflows.
const MOST_ENTRIES: u64 = 1 << 62;

/// A tree head.
#[derive(Debug, Clone, PartialEq)]
pub struct Checkpoint {
    pub origin: String,
    pub size: u64,
    pub(crate) root: Hash,
}

impl Checkpoint {
    /// `place` says in a fault which checkpoint this is.
    pub fn open(place: &str, text: &[u8], key: &str) -> Result<Self, Fault> {
        let head = Self::unsigned(notes::open(place, text, key)?.as_bytes()).map_err(|cause| fault(place, cause))?;
        if notes::key_name(key) != head.origin {
            return Err(fault(place, "it is not a checkpoint of this key's log"));
        }
        Ok(head)
    }

    /// From the text above the signatures, which the caller has to check.
    pub fn unsigned(body: &[u8]) -> Result<Self, String> {
        let head = tlog_tiles::Checkpoint::from_bytes(body).map_err(|cause| cause.to_string())?;
        Ok(Self { origin: head.origin().into(), size: head.size(), root: *head.hash() })
    }

    pub fn empty(origin: &str) -> Self {
        Self { origin: origin.into(), size: 0, root: EMPTY_HASH }
    }

    /// Whether the proof shows that its tree begins with the earlier one.
    pub fn continues(&self, earlier: &Self, proof: &[Vec<u8>]) -> bool {
        if earlier.size == self.size {
            return proof.is_empty() && self == earlier;
        }
        if earlier.size == 0 {
            return proof.is_empty();
        }
        let holds = |proof| tlog_tiles::check_tree(&proof, self.size, self.root, earlier.size, earlier.root).is_ok();
        self.size < MOST_ENTRIES && hashes(proof).is_some_and(holds)
    }
}

/// The root of an RFC 6962 tree, in O(log n) memory.
#[derive(Default)]
pub struct Tree {
    size: u64,
    /// The roots of its complete subtrees, the largest first.
    peaks: Vec<Hash>,
}

impl Tree {
    pub fn push(&mut self, leaf: &[u8]) {
        let joined = self.peaks.split_off(self.peaks.len() - self.size.trailing_ones() as usize);
        self.peaks.push(joined.into_iter().rfold(record_hash(leaf), |right, left| node_hash(left, right)));
        self.size += 1;
    }

    pub fn root(&self) -> Hash {
        self.peaks.iter().copied().rev().reduce(|right, left| node_hash(left, right)).unwrap_or(EMPTY_HASH)
    }
}

/// Checks that a disclosed entry's event is the one behind its leaf.
pub(crate) fn open_entry(entry: &Entry) -> Result<Envelope, Fault> {
    let place = format!("entry {}", entry.index);
    if entry.salt().len() != 32 || leaf(entry.salt(), entry.event())[..] != entry.leaf {
        return Err(fault(place, "its salt and event do not hash to its leaf"));
    }
    let envelope = Envelope::decode(entry.event()).map_err(|cause| fault(&place, cause))?;
    // An event that this version does not know has no name to compare.
    if envelope.event.as_ref().is_some_and(|event| event.name() != entry.r#type()) {
        return Err(fault(place, "its type is not that of its event"));
    }
    Ok(envelope)
}

/// Takes a log's entries in order.
pub struct Audit {
    head: Checkpoint,
    /// Checkpoints that it has to continue, each with what it is.
    earlier: Vec<(Checkpoint, String)>,
    tree: Tree,
    leaves: Vec<Vec<u8>>,
    pub disclosed: u64,
    /// The notes of those in the log.
    pub rotations: Vec<String>,
}

impl Audit {
    pub fn new(head: Checkpoint, remembered: Option<Checkpoint>) -> Result<Self, Fault> {
        let mut audit = Self {
            head,
            earlier: Vec::new(),
            tree: Tree::default(),
            leaves: Vec::new(),
            disclosed: 0,
            rotations: Vec::new(),
        };
        if let Some(remembered) = remembered {
            audit.expect(remembered, "the remembered checkpoint")?;
        }
        Ok(audit)
    }

    /// Before the first entry.
    pub fn expect(&mut self, earlier: Checkpoint, what: &str) -> Result<(), Fault> {
        if earlier.size > self.head.size {
            let cause = format!(
                "the log has {} entries and had {}: its history has been rewritten",
                self.head.size, earlier.size
            );
            return Err(fault("the checkpoint", cause));
        }
        self.earlier.push((earlier, what.into()));
        Ok(())
    }

    /// The index of the entry that it needs next.
    pub fn wanted(&self) -> Option<u64> {
        (self.tree.size < self.head.size).then_some(self.tree.size)
    }

    pub fn push(&mut self, entry: &Entry) -> Result<(), Fault> {
        if entry.index != self.tree.size {
            return Err(fault(
                format!("entry {}", self.tree.size),
                format!("it is missing or out of order: entry {} came in its place", entry.index),
            ));
        }
        if entry.salt.is_some() || entry.event.is_some() {
            if let Some(Event::KeyRotated(rotated)) = open_entry(entry)?.event {
                self.rotations.push(rotated.note);
            }
            self.disclosed += 1;
        }
        self.tree.push(&entry.leaf);
        self.leaves.push(entry.leaf.clone());
        let differs =
            |(earlier, _): &&(Checkpoint, String)| earlier.size == self.tree.size && earlier.root != self.tree.root();
        match self.earlier.iter().find(differs) {
            Some((earlier, what)) => Err(fault(
                format!("entries 0 to {}", earlier.size - 1),
                format!("they are not those of {what}: the history has been rewritten"),
            )),
            None => Ok(()),
        }
    }

    /// Whether the entries lead to the signed root. If not, it bisects with the log's own proofs that its first so
    /// many entries are the start of the signed tree, which `consistency` fetches, to name the first that is wrong.
    pub fn finish(&self, consistency: impl Fn(u64) -> Option<Vec<Vec<u8>>>) -> Result<(), Fault> {
        if let Some(missing) = self.wanted() {
            return Err(fault(format!("entry {missing}"), "the checkpoint covers it, and it is missing"));
        }
        if self.tree.root() == self.head.root {
            return Ok(());
        }
        let sizes: Vec<u64> = (1..=self.head.size).collect();
        let sound = sizes.partition_point(|&size| {
            let mut start = Tree::default();
            for leaf in self.leaves[..size as usize].iter() {
                start.push(leaf);
            }
            consistency(size).and_then(|proof| hashes(&proof)).is_some_and(|proof| {
                tlog_tiles::check_tree(&proof, self.head.size, self.head.root, size, start.root()).is_ok()
            })
        });
        Err(fault(format!("entry {sound}"), "from here on the entries are not those that the checkpoint signs"))
    }
}

fn hashes(proof: &[Vec<u8>]) -> Option<Vec<Hash>> {
    proof.iter().map(|hash| Some(Hash(hash[..].try_into().ok()?))).collect()
}

pub(crate) fn proves(head: &Checkpoint, index: u64, leaf: &[u8], proof: &[Vec<u8>]) -> bool {
    head.size < MOST_ENTRIES
        && hashes(proof).is_some_and(|hashes| {
            tlog_tiles::check_record(&hashes, head.size, head.root, index, record_hash(leaf)).is_ok()
        })
}
