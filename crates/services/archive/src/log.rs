//! The transparency log: an RFC 6962 Merkle tree over the salted hashes of all events, with signed checkpoints.

use base64::prelude::{BASE64_STANDARD, Engine};
use contracts::{
    ConsistencyQuery, Entries, Entry, EntryLogged, EntryQuery, Envelope, Event, InclusionQuery, Nothing, Proof, Text,
};
use ed25519_dalek::SigningKey;
use platform::{Caller, Db, Error, Node, Result, Tx, params};
use prost::Message;
use signed_note::{Note, StandardSigner};
use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;
use tlog_tiles::{Checkpoint, Hash, HashReader};

const STREAM: &str = "log";
/// A page of entries ends once its events have this many bytes.
const MAX_PAGE: usize = 8 << 20;
/// The algorithm byte of Ed25519 in signed notes.
const ED25519: u8 = 1;

pub(crate) fn append(tx: &mut Tx, event: Vec<u8>) {
    tx.append(STREAM, tx.head(), [EntryLogged { salt: rand::random::<[u8; 32]>().into(), event }.into()]);
}

/// For the archive's own events.
pub(crate) fn append_own(tx: &mut Tx, stream: &str, event: impl Into<Event>) {
    append(tx, tx.envelope(stream, event.into()).encode_to_vec());
}

pub(crate) fn logged(stored: &Envelope) -> Result<&EntryLogged> {
    match &stored.event {
        Some(Event::EntryLogged(entry)) => Ok(entry),
        _ => Err(Error::internal("the archive's store holds something that is not an entry")),
    }
}

/// Stored hashes in memory. Asked for one that it lacks, it notes the index, so that a dry run shows what to fetch.
#[derive(Default)]
struct Hashes {
    known: HashMap<u64, Hash>,
    lacking: RefCell<Vec<u64>>,
}

impl HashReader for Hashes {
    fn read_hashes(&self, indexes: &[u64]) -> std::result::Result<Vec<Hash>, tlog_tiles::Error> {
        self.lacking.borrow_mut().extend(indexes.iter().filter(|index| !self.known.contains_key(index)));
        Ok(indexes.iter().map(|index| self.known.get(index).copied().unwrap_or_default()).collect())
    }
}

/// Does a tree calculation with one query for the O(log n) hashes that it needs.
async fn with_hashes<T>(
    db: Db<'_>,
    calculate: impl Fn(&mut Hashes) -> std::result::Result<T, tlog_tiles::Error>,
) -> Result<T> {
    let mut dry = Hashes::default();
    calculate(&mut dry).map_err(Error::internal)?;
    let wanted = dry.lacking.into_inner().into_iter().map(|index| params![index as i64]).collect();
    let rows = db.in_bulk("SELECT position, hash FROM @hashes WHERE position IN ({rows})", wanted).await?;
    let stored = |row: &platform::Row| {
        Ok((
            row.get::<i64>(0)? as u64,
            Hash(row.get::<Vec<u8>>(1)?.try_into().map_err(|_| Error::internal("a stored hash is damaged"))?),
        ))
    };
    let mut hashes = Hashes { known: rows.iter().map(stored).collect::<Result<_>>()?, ..Hashes::default() };
    let result = calculate(&mut hashes).map_err(Error::internal)?;
    if hashes.lacking.into_inner().is_empty() {
        Ok(result)
    } else {
        Err(Error::internal("the tree lacks hashes; run `extrema rebuild`"))
    }
}

/// Adds the leaves from `first` on to the tree.
pub(crate) async fn grow(db: Db<'_>, first: u64, leaves: &[[u8; 32]]) -> Result<()> {
    let added = with_hashes(db, |hashes| {
        let mut added = Vec::new();
        for (leaf, position) in leaves.iter().zip(first..) {
            for (hash, index) in tlog_tiles::stored_hashes(position, leaf, hashes)?
                .into_iter()
                .zip(tlog_tiles::stored_hash_index(0, position)..)
            {
                hashes.known.insert(index, hash);
                added.push(params![index as i64, hash.0.to_vec()]);
            }
        }
        Ok(added)
    });
    db.in_bulk("INSERT INTO @hashes VALUES {rows}", added.await?).await.map(drop)
}

/// Makes `log.key`, unless it is there. `origin` names the log for ever; by default it is made unique from the key.
pub fn create_key(folder: &Path, origin: Option<&str>) -> Result<()> {
    let key = SigningKey::from_bytes(&rand::random());
    let public = [&[ED25519], &key.verifying_key().as_bytes()[..]].concat();
    let origin = origin.map_or_else(|| format!("extrema/{}", &platform::sha256(&public)[..16]), Into::into);
    if !signed_note::is_key_name_valid(&origin) {
        return Err(Error::invalid("--origin", "must have no spaces and no plus sign, as in archive.example.org/log"));
    }
    let private = BASE64_STANDARD.encode([&[ED25519], &key.as_bytes()[..]].concat());
    let path = folder.join("log.key");
    if path.exists() {
        Ok(())
    } else {
        platform::keys::write_private(
            &path,
            &format!("PRIVATE+KEY+{origin}+{:08x}+{private}\n", signed_note::key_id(&origin, &public)),
            false,
        )
    }
}

/// The origin, the signer and the verifier key.
fn keys(node: &Node) -> Result<(String, StandardSigner, String)> {
    let text = std::fs::read_to_string(node.settings.key_folder().join("log.key"))
        .map_err(|cause| Error::internal(format!("cannot read log.key: {cause}")))?;
    let parsed = || {
        let [_, _, origin, _, private] = text.trim().splitn(5, '+').collect::<Vec<_>>()[..] else { return None };
        let key = SigningKey::from_bytes(BASE64_STANDARD.decode(private).ok()?.get(1..)?.try_into().ok()?);
        Some((
            origin.to_owned(),
            StandardSigner::new(text.trim()).ok()?,
            signed_note::new_ed25519_verifier_key(origin, &key.verifying_key()),
        ))
    };
    parsed().ok_or_else(|| Error::internal("log.key is damaged"))
}

pub(crate) async fn key(node: &Node, _: &Caller, _: Nothing) -> Result<Text> {
    Ok(Text { text: keys(node)?.2 + "\n" })
}

pub(crate) async fn checkpoint_at(node: &Node, size: u64) -> Result<String> {
    let root = with_hashes(node.db(), |hashes| tlog_tiles::tree_hash(size, hashes)).await?;
    let (origin, signer, _) = keys(node)?;
    let mut note = Note::new(&Checkpoint::new(&origin, size, root, "").map_err(Error::internal)?.to_bytes(), &[])
        .map_err(Error::internal)?;
    note.add_sigs(&[&signer]).map_err(Error::internal)?;
    String::from_utf8(note.to_bytes()).map_err(Error::internal)
}

pub(crate) async fn checkpoint(node: &Node, _: &Caller, _: Nothing) -> Result<Text> {
    Ok(Text { text: checkpoint_at(node, node.db().head().await?).await? })
}

/// Entries as the public sees them. `filter` is SQL on the table `e`.
pub(crate) async fn public_entries(db: Db<'_>, filter: &str, values: Vec<platform::Value>) -> Result<Vec<Entry>> {
    let sql = format!(
        "SELECT e.position, e.leaf, s.envelope FROM @entries e LEFT JOIN @events s ON e.disclosed = 1 AND s.sequence = e.position + 1 WHERE {filter} ORDER BY e.position"
    );
    let entry = |row: &platform::Row| {
        let mut entry = Entry { index: row.get::<i64>(0)? as u64, leaf: row.get(1)?, ..Entry::default() };
        if let Some(stored) = row.get::<Option<Vec<u8>>>(2)? {
            let EntryLogged { salt, event } = logged(&Envelope::decode(&stored[..])?)?.clone();
            entry.r#type = Envelope::decode(&event[..])?.event.map(|event| event.name().into());
            (entry.salt, entry.event) = (Some(salt), Some(event));
        }
        Ok(entry)
    };
    db.rows(&sql, values).await?.iter().map(entry).collect()
}

pub(crate) async fn entries(node: &Node, _: &Caller, query: EntryQuery) -> Result<Entries> {
    let end = query.start + u64::from(query.limit.unwrap_or(500));
    let mut items =
        public_entries(node.db(), "e.position >= $1 AND e.position < $2", params![query.start as i64, end as i64])
            .await?;
    let mut size = 0;
    items.retain(|entry| {
        let fits = size < MAX_PAGE;
        size += entry.event().len();
        fits
    });
    let after = query.start + items.len() as u64;
    Ok(Entries { next: (after < node.db().head().await?).then_some(after), items })
}

async fn size(node: &Node, wanted: Option<u64>) -> Result<u64> {
    let head = node.db().head().await?;
    Some(wanted.unwrap_or(head))
        .filter(|&size| size <= head)
        .ok_or_else(|| Error::invalid("size", format!("is beyond the log, which has {head} entries")))
}

pub(crate) async fn prove(db: Db<'_>, index: u64, size: u64) -> Result<Vec<Hash>> {
    with_hashes(db, |hashes| tlog_tiles::prove_record(size, index, hashes)).await
}

fn proof(size: u64, hashes: Vec<Hash>) -> Proof {
    Proof { size, hashes: hashes.iter().map(|hash| hash.0.into()).collect() }
}

pub(crate) async fn inclusion(node: &Node, _: &Caller, query: InclusionQuery) -> Result<Proof> {
    let size = size(node, query.size).await?;
    if query.index() >= size {
        return Err(Error::invalid("index", format!("is not in a tree of {size} entries")));
    }
    Ok(proof(size, prove(node.db(), query.index(), size).await?))
}

pub(crate) async fn consistency(node: &Node, _: &Caller, query: ConsistencyQuery) -> Result<Proof> {
    let size = size(node, query.size).await?;
    if query.from() > size {
        return Err(Error::invalid("from", format!("is larger than {size}")));
    }
    Ok(proof(size, with_hashes(node.db(), |hashes| tlog_tiles::prove_tree(size, query.from(), hashes)).await?))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The eight leaves that Certificate Transparency's implementations of RFC 6962 are all tested with.
    #[test]
    fn the_known_roots_of_rfc_6962() {
        let leaves =
            ["", "00", "10", "2021", "3031", "40414243", "5051525354555657", "606162636465666768696a6b6c6d6e6f"];
        let roots = [
            "6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d",
            "fac54203e7cc696cf0dfcb42c92a1d9dbaf70ad9e621f4bd8d98662f00e3c125",
            "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77",
            "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7",
            "4e3bbb1f7b478dcfe71fb631631519a3bca12c9aefca1612bfce4c13a86264d4",
            "76e67dadbcdf1e10e1b74ddc608abd2f98dfb16fbce75277b5232a127f2087ef",
            "ddb89be403809e325750d3d263cd78929c2942b7942a34b77e122c9594a74c8c",
            "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328",
        ];
        let (mut hashes, mut audit) = (Hashes::default(), dossier::Tree::default());
        for (position, (leaf, root)) in (0..).zip(leaves.map(|leaf| hex::decode(leaf).unwrap()).iter().zip(roots)) {
            let added = tlog_tiles::stored_hashes(position, leaf, &hashes).unwrap();
            hashes.known.extend((tlog_tiles::stored_hash_index(0, position)..).zip(added));
            audit.push(leaf);
            assert_eq!(
                [tlog_tiles::tree_hash(position + 1, &hashes).unwrap(), audit.root()].map(|hash| hex::encode(hash.0)),
                [root; 2]
            );
        }
        let path = tlog_tiles::prove_record(8, 5, &hashes)
            .unwrap()
            .into_iter()
            .map(|hash| hex::encode(hash.0))
            .collect::<Vec<_>>();
        assert_eq!(
            (path[0].as_str(), path[2].as_str()),
            ("bc1a0643b12e4d2d7c77918f44e0f4f79a838b6cf9ec5b5c283e1f4d88599e6b", roots[3])
        );
    }
}
