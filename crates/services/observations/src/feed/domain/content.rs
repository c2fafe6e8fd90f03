//! A notification's data: inline in one of three encodings, and with a stated hash.

use super::rejection::{Cause, Rejection};
use base64::engine::{DecodePaddingMode, Engine, GeneralPurpose, GeneralPurposeConfig};
use phrasebook::{Phrase, phrase};
use serde::Deserialize;
use sha2::Digest;
use std::io::Read;

/// In bytes, downloaded or unpacked. The GTS allows a bulletin 500 kB.
pub(crate) const MAX_DATA: usize = 4 << 20;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Inline {
    encoding: String,
    pub(super) value: String,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Integrity {
    method: String,
    pub(super) value: String,
}

pub(crate) fn too_large() -> Rejection {
    Rejection::new(Cause::Size, phrase!("data-too-large", limit = MAX_DATA >> 20))
}

/// Some encoders break it into lines.
fn from_base64(text: &str) -> Option<Vec<u8>> {
    BASE64.decode(text.replace(|c: char| c.is_ascii_whitespace(), "")).ok()
}

pub(super) fn gunzip(packed: &[u8]) -> Result<Vec<u8>, Rejection> {
    let mut data = Vec::new();
    let read = flate2::read::MultiGzDecoder::new(packed).take(MAX_DATA as u64 + 1).read_to_end(&mut data);
    read.map_err(|cause| Rejection::unreadable(phrase!("data-gzip-damaged", cause = Phrase::diagnostic(cause))))?;
    if data.len() > MAX_DATA { Err(too_large()) } else { Ok(data) }
}

impl Inline {
    pub(crate) fn decode(&self) -> Result<Vec<u8>, Rejection> {
        let bytes = || from_base64(&self.value).ok_or_else(|| Rejection::malformed(phrase!("content-not-base64")));
        match self.encoding.to_lowercase().as_str() {
            "utf-8" => Ok(self.value.clone().into_bytes()),
            "base64" => bytes(),
            "gzip" => gunzip(&bytes()?),
            encoding => Err(Rejection::malformed(phrase!("content-encoding-unknown", encoding))),
        }
    }
}

impl Integrity {
    pub(crate) fn check(&self, data: &[u8]) -> Result<(), Rejection> {
        let method = self.method.as_str();
        let hash = match method.to_lowercase().replace(['-', '_'], "").as_str() {
            "sha256" => sha2::Sha256::digest(data).to_vec(),
            "sha384" => sha2::Sha384::digest(data).to_vec(),
            "sha512" => sha2::Sha512::digest(data).to_vec(),
            "sha3256" => sha3::Sha3_256::digest(data).to_vec(),
            "sha3384" => sha3::Sha3_384::digest(data).to_vec(),
            "sha3512" => sha3::Sha3_512::digest(data).to_vec(),
            _ => return Err(Rejection::new(Cause::Hash, phrase!("hash-method-unknown", method))),
        };
        // The standard asks for base64. Hexadecimal cannot be mistaken for it.
        if from_base64(&self.value).as_ref() == Some(&hash) || hex::decode(&self.value).as_ref() == Ok(&hash) {
            return Ok(());
        }
        Err(Rejection::new(Cause::Hash, phrase!("hash-differs", method)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Write;

    fn gzipped(data: &[u8]) -> Inline {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(data).unwrap();
        Inline { encoding: "gzip".into(), value: BASE64.encode(encoder.finish().unwrap()) }
    }

    #[test]
    fn each_encoding_gives_the_data_up_to_the_limit() {
        let inline = |encoding: &str, value: &str| Inline { encoding: encoding.into(), value: value.into() };
        for content in [inline("UTF-8", "AAXX"), inline("base64", "QUFY\nWA=="), gzipped(b"AAXX")] {
            assert_eq!(content.decode().unwrap(), b"AAXX");
        }
        assert_eq!(gzipped(&vec![0; MAX_DATA + 1]).decode(), Err(too_large()));
        assert_eq!(inline("zstd", "").decode().unwrap_err().cause, Cause::Malformed);
    }

    /// The hashes of "abc" are those of FIPS 180-4 and FIPS 202.
    #[test]
    fn a_hash_holds_for_its_own_data_and_method_alone() {
        let stated = |method: &str, value: &str| Integrity { method: method.into(), value: value.into() };
        let sha256 = "ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0=";
        let sha3 = "3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532";
        assert_eq!(stated("sha256", sha256).check(b"abc"), Ok(()));
        assert_eq!(stated("sha3-256", sha3).check(b"abc"), Ok(()));
        assert!(stated("sha256", sha256).check(b"abd").is_err());
        assert!(stated("sha3-256", sha256).check(b"abc").is_err());
        assert!(stated("md5", "kAFQmDzST7DWlj99KOF/cg==").check(b"abc").is_err());
    }
}
