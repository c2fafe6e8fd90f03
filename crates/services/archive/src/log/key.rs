//! The keys that sign for the log, as C2SP signed notes.
//!
//! `log.key` has one to a line: one as a rule, and two in the course of a rotation. The log says which of them signs.

use base64::prelude::{BASE64_STANDARD, Engine};
use contracts::KeyRotated;
use ed25519_dalek::SigningKey;
use phrasebook::Phrase;
use platform::{Error, Node, Result, Shelf};
use signed_note::{Note, Signer, StandardSigner};
use std::path::Path;
use tlog_tiles::{Checkpoint, Hash};

const FILE: &str = "log.key";
/// The algorithm byte of Ed25519 in signed notes.
const ED25519: u8 = 1;

/// By their position in the log.
pub(crate) const ROTATIONS: Shelf<KeyRotated> = Shelf::view("rotation");

/// A new key as its line. By default the origin is made unique from it.
fn generate(origin: Option<&str>) -> Result<String> {
    let key = SigningKey::from_bytes(&rand::random());
    let public = [&[ED25519], &key.verifying_key().as_bytes()[..]].concat();
    let origin = origin.map_or_else(|| format!("extrema/{}", &platform::sha256(&public)[..16]), Into::into);
    if !signed_note::is_key_name_valid(&origin) {
        return Err(Error::invalid(
            "--origin",
            Phrase::diagnostic("must have no spaces and no plus sign, as in archive.example.org/log"),
        ));
    }
    let private = BASE64_STANDARD.encode([&[ED25519], &key.as_bytes()[..]].concat());
    Ok(format!("PRIVATE+KEY+{origin}+{:08x}+{private}\n", signed_note::key_id(&origin, &public)))
}

/// Makes `log.key`, unless it is there. `origin` names the log for ever.
pub fn create_key(folder: &Path, origin: Option<&str>) -> Result<()> {
    platform::keys::create_private(&folder.join(FILE), &generate(origin)?)
}

pub(crate) struct LogKey {
    line: String,
    signer: StandardSigner,
    pub(crate) verifier: String,
}

fn signed(text: &[u8], signers: &[&dyn Signer]) -> Result<String> {
    let mut note = Note::new(text, &[]).map_err(Error::internal)?;
    note.add_sigs(signers).map_err(Error::internal)?;
    String::from_utf8(note.to_bytes()).map_err(Error::internal)
}

impl LogKey {
    fn parse(line: &str) -> Result<Self> {
        let parsed = |line: &str| {
            let [_, _, origin, _, private] = line.splitn(5, '+').collect::<Vec<_>>()[..] else { return None };
            let private = BASE64_STANDARD.decode(private).ok()?;
            let key = SigningKey::from_bytes(private.get(1..)?.try_into().ok()?);
            Some(Self {
                line: format!("{line}\n"),
                signer: StandardSigner::new(line).ok()?,
                verifier: signed_note::new_ed25519_verifier_key(origin, &key.verifying_key()),
            })
        };
        parsed(line.trim()).ok_or_else(|| Error::internal(format!("{FILE} is damaged")))
    }

    pub(crate) fn sign(&self, text: &[u8]) -> Result<String> {
        signed(text, &[&self.signer])
    }

    pub(crate) fn sign_checkpoint(&self, size: u64, root: Hash) -> Result<String> {
        let checkpoint = Checkpoint::new(dossier::key_name(&self.verifier), size, root, "").map_err(Error::internal)?;
        self.sign(&checkpoint.to_bytes())
    }
}

/// What `log.key` holds, and the rotations that the log has.
pub(crate) struct LogKeys {
    pub(crate) present: LogKey,
    next: Option<LogKey>,
    /// Oldest first.
    pub(crate) rotations: Vec<KeyRotated>,
}

impl LogKeys {
    pub(crate) async fn of(node: &Node) -> Result<Self> {
        // A new key is in the file before the log names it, and the old one leaves afterwards. So if the file lacks
        // the key that the log named a moment ago, the log names another by now.
        match Self::read(node).await {
            Err(_) => Self::read(node).await,
            keys => keys,
        }
    }

    async fn read(node: &Node) -> Result<Self> {
        let rotations = ROTATIONS.all(node.db()).await?;
        let text = std::fs::read_to_string(node.settings.key_folder().join(FILE))
            .map_err(|cause| Error::internal(format!("cannot read {FILE}: {cause}")))?;
        let keys = text.split_whitespace().map(LogKey::parse).collect::<Result<Vec<_>>>()?;
        let is_retired = |key: &LogKey| rotations.last().is_some_and(|last| last.key != key.verifier);
        let mut keys = keys.into_iter().skip_while(is_retired);
        let present = keys.next().ok_or_else(|| Error::internal(format!("{FILE} lacks the log's present key")))?;
        Ok(Self { present, next: keys.next(), rotations })
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        self.rotations.iter().map(|rotation| rotation.note.clone()).collect()
    }

    /// Adds the next key to the file, unless it is there, and gives the statement that hands over to it.
    pub(crate) fn prepare_rotation(self, folder: &Path) -> Result<KeyRotated> {
        let origin = dossier::key_name(&self.present.verifier);
        let next = match self.next {
            Some(next) => next,
            None => LogKey::parse(&generate(Some(origin))?)?,
        };
        platform::keys::replace_private(&folder.join(FILE), &format!("{}{}", self.present.line, next.line))?;
        let text = dossier::rotation_text(&self.present.verifier, &next.verifier);
        let note = signed(text.as_bytes(), &[&self.present.signer, &next.signer])?;
        Ok(KeyRotated { retired: self.present.verifier, key: next.verifier, note })
    }

    pub(crate) fn forget_the_retired(&self, folder: &Path) -> Result<()> {
        platform::keys::replace_private(&folder.join(FILE), &self.present.line)
    }
}
