//! Witnesses' cosignatures of checkpoints, by C2SP tlog-cosignature with Ed25519.

use crate::audit::Checkpoint;
use crate::{Fault, fault};
use base64::prelude::{BASE64_STANDARD, Engine};
use ed25519_dalek::{Signer, SigningKey, VerifyingKey};
use jiff::Timestamp;
use signed_note::Note;
use std::{fmt, str::FromStr};

/// The signature type in a key's id and in its text.
const COSIGNATURE_V1: u8 = 4;

fn signed_message(time: u64, body: &[u8]) -> Vec<u8> {
    [format!("cosignature/v1\ntime {time}\n").as_bytes(), body].concat()
}

#[derive(Debug, Clone, PartialEq)]
pub struct WitnessKey {
    pub name: String,
    key: VerifyingKey,
}

/// What a witness has vouched for.
#[derive(Debug, Clone, PartialEq)]
pub struct Cosigned {
    pub witness: String,
    pub checkpoint: Checkpoint,
    pub at: Timestamp,
    /// As it stands in the note, with its newline.
    pub line: String,
}

impl WitnessKey {
    fn typed(&self) -> Vec<u8> {
        [&[COSIGNATURE_V1], &self.key.as_bytes()[..]].concat()
    }

    fn id(&self) -> u32 {
        signed_note::key_id(&self.name, &self.typed())
    }

    /// `None` unless the note is a checkpoint with a sound cosignature by this key.
    pub fn open(&self, note: &str) -> Option<Cosigned> {
        let body = Note::from_bytes(note.as_bytes()).ok()?.text().to_vec();
        let checkpoint = Checkpoint::unsigned(&body).ok()?;
        let sound = |line: &str| {
            let bytes = BASE64_STANDARD.decode(line.strip_prefix(&format!("— {} ", self.name))?).ok()?;
            let (time, signature) = bytes.strip_prefix(&self.id().to_be_bytes())?.split_first_chunk()?;
            let time = u64::from_be_bytes(*time);
            self.key.verify_strict(&signed_message(time, &body), &signature.try_into().ok()?).ok()?;
            Some((Timestamp::from_second(time.try_into().ok()?).ok()?, format!("{line}\n")))
        };
        let (at, line) = note.get(body.len()..)?.lines().find_map(sound)?;
        Some(Cosigned { witness: self.name.clone(), checkpoint, at, line })
    }

    /// The largest of the log's checkpoints that it has cosigned, which has to have at least `size` entries.
    pub fn demand<'n>(
        &self,
        origin: &str,
        size: u64,
        notes: impl IntoIterator<Item = &'n String>,
    ) -> Result<Cosigned, Fault> {
        let place = format!("witness {}", self.name);
        let own = notes.into_iter().filter_map(|note| self.open(note)).filter(|own| own.checkpoint.origin == origin);
        let largest = own.max_by_key(|own| own.checkpoint.size).ok_or_else(|| fault(&place, "it has not cosigned"))?;
        if largest.checkpoint.size < size {
            let cause = format!("it has cosigned only the first {} entries of {size}", largest.checkpoint.size);
            return Err(fault(place, cause));
        }
        Ok(largest)
    }
}

impl FromStr for WitnessKey {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parsed = || {
            let [name, _, key] = text.trim().splitn(3, '+').collect::<Vec<_>>()[..] else { return None };
            let key = BASE64_STANDARD.decode(key).ok()?.strip_prefix(&[COSIGNATURE_V1])?.try_into().ok()?;
            Some(Self { name: name.into(), key: VerifyingKey::from_bytes(&key).ok()? })
        };
        let sound = parsed().filter(|key| signed_note::is_key_name_valid(&key.name) && key.to_string() == text.trim());
        sound.ok_or_else(|| "expected a witness's verifier key for Ed25519 cosignatures, as its /key gives it".into())
    }
}

impl fmt::Display for WitnessKey {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}+{:08x}+{}", self.name, self.id(), BASE64_STANDARD.encode(self.typed()))
    }
}

pub struct Cosigner {
    pub verifier: WitnessKey,
    key: SigningKey,
}

impl Cosigner {
    /// `None` if the name cannot be a key's.
    pub fn new(name: &str, seed: &[u8; 32]) -> Option<Self> {
        let key = SigningKey::from_bytes(seed);
        let verifier = WitnessKey { name: name.into(), key: key.verifying_key() };
        signed_note::is_key_name_valid(name).then_some(Self { verifier, key })
    }

    /// A line of a signed note. `body` is the checkpoint without its signatures.
    pub fn cosign(&self, body: &str, at: Timestamp) -> String {
        let time = at.as_second().unsigned_abs();
        let signature = self.key.sign(&signed_message(time, body.as_bytes())).to_bytes();
        let bytes = [&self.verifier.id().to_be_bytes()[..], &time.to_be_bytes(), &signature].concat();
        format!("— {} {}\n", self.verifier.name, BASE64_STANDARD.encode(bytes))
    }
}
