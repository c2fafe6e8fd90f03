//! The digital signature of a certificate, as it was judged when the certificate was registered.

use formats::signature::Status;
use jiff::Timestamp;
use phrasebook::Phrase;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Signature {
    Unsigned,
    /// Nothing has changed since it was signed, but anybody may have signed it.
    Intact {
        signing: Signing,
        doubt: Phrase,
    },
    Trusted(Signing),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Signing {
    pub(crate) signer: String,
    pub(crate) issuer: String,
    /// By the signer's own word.
    pub(crate) at: Option<Timestamp>,
    pub(crate) revocation_checked: bool,
}

impl From<formats::signature::Signature> for Signature {
    fn from(read: formats::signature::Signature) -> Self {
        let signing = Signing {
            signer: read.signer,
            issuer: read.issuer,
            at: read.signed_at,
            revocation_checked: read.revocation_checked,
        };
        match read.status {
            Status::None => Self::Unsigned,
            Status::Trusted => Self::Trusted(signing),
            _ => Self::Intact { signing, doubt: read.doubt_phrase.unwrap_or_default() },
        }
    }
}
