//! A case's dossier: assembled from its events, packed as a zip with its report, and verified.
//!
//! The archive, the pages and `extrema verify` all use this one reading of the events.

mod assembly;
mod audit;
mod budget;
mod cosignature;
mod currency;
mod notes;
mod opened;
mod package;
mod recheck;
mod record;
mod verification;

pub use assembly::{assemble, files, in_force, published, write_up};
pub use audit::{Audit, Checkpoint, Tree};
pub use cosignature::{Cosigned, Cosigner, WitnessKey};
pub use notes::{Lineage, is_log_key, key_name, open_rotation, rotation_text, trusted_signatures};
pub use package::{Enclosure, Packer, Vouchers};
pub use recheck::{Readers, Rechecked};
pub use record::{RecordForm, UnknownForm};
pub use verification::{Trust, Verified, verify, verify_folder};

/// Where and why a log or a dossier does not hold.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{place}: {cause}")]
pub struct Fault {
    pub place: String,
    pub cause: String,
}

fn fault(place: impl ToString, cause: impl ToString) -> Fault {
    Fault { place: place.to_string(), cause: cause.to_string() }
}

/// The data of an entry's Merkle leaf: SHA-256(salt ‖ event).
pub fn leaf(salt: &[u8], event: &[u8]) -> [u8; 32] {
    use sha2::Digest;
    sha2::Sha256::new().chain_update(salt).chain_update(event).finalize().into()
}
