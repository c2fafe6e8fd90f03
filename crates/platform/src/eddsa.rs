//! Gives jsonwebtoken its one algorithm, from the ed25519-dalek that also signs the log.
//!
//! Its own provider would bring RSA, two more curves and a second ed25519-dalek, for algorithms that no token may use.

use ed25519_dalek::pkcs8::DecodePrivateKey;
use ed25519_dalek::{Signature, Signer as _, SigningKey, Verifier as _, VerifyingKey};
use jsonwebtoken::crypto::{CryptoProvider, JwtSigner, JwtVerifier, KeyUtils};
use jsonwebtoken::errors::{ErrorKind, Result};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, signature};

static PROVIDER: CryptoProvider =
    CryptoProvider { signer_factory: signer, verifier_factory: verifier, key_utils: KeyUtils::new_unimplemented() };

/// Needed before the first token is signed or checked. A second call does nothing.
pub(crate) fn install() {
    PROVIDER.install_default().ok();
}

fn require_eddsa(algorithm: &Algorithm) -> Result<()> {
    if *algorithm == Algorithm::EdDSA { Ok(()) } else { Err(ErrorKind::InvalidAlgorithm.into()) }
}

struct Signer(SigningKey);

fn signer(algorithm: &Algorithm, key: &EncodingKey) -> Result<Box<dyn JwtSigner>> {
    require_eddsa(algorithm)?;
    let key = SigningKey::from_pkcs8_der(key.as_bytes()).map_err(|_| ErrorKind::InvalidEddsaKey)?;
    Ok(Box::new(Signer(key)))
}

impl signature::Signer<Vec<u8>> for Signer {
    fn try_sign(&self, message: &[u8]) -> std::result::Result<Vec<u8>, signature::Error> {
        Ok(self.0.sign(message).to_vec())
    }
}

impl JwtSigner for Signer {
    fn algorithm(&self) -> Algorithm {
        Algorithm::EdDSA
    }
}

struct Verifier(VerifyingKey);

fn verifier(algorithm: &Algorithm, key: &DecodingKey) -> Result<Box<dyn JwtVerifier>> {
    require_eddsa(algorithm)?;
    let key = VerifyingKey::try_from(key.try_get_as_bytes()?).map_err(|_| ErrorKind::InvalidEddsaKey)?;
    Ok(Box::new(Verifier(key)))
}

impl signature::Verifier<Vec<u8>> for Verifier {
    fn verify(&self, message: &[u8], signed: &Vec<u8>) -> std::result::Result<(), signature::Error> {
        let holds = Signature::from_slice(signed).and_then(|signed| self.0.verify(message, &signed));
        holds.map_err(|_| signature::Error::new())
    }
}

impl JwtVerifier for Verifier {
    fn algorithm(&self) -> Algorithm {
        Algorithm::EdDSA
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ed25519_dalek::pkcs8::EncodePrivateKey;
    use jsonwebtoken::crypto::{sign, verify};

    #[test]
    fn a_signature_holds_only_for_its_message_its_key_and_eddsa() {
        install();
        let [ours, other] = [[1; 32], [2; 32]].map(|seed| SigningKey::from_bytes(&seed));
        let private = EncodingKey::from_ed_der(ours.to_pkcs8_der().unwrap().as_bytes());
        let public = |key: &SigningKey| DecodingKey::from_ed_der(key.verifying_key().as_bytes());
        let signed = sign(b"claims", &private, Algorithm::EdDSA).unwrap();

        assert!(verify(&signed, b"claims", &public(&ours), Algorithm::EdDSA).unwrap());
        assert!(!verify(&signed, b"other claims", &public(&ours), Algorithm::EdDSA).unwrap());
        assert!(!verify(&signed, b"claims", &public(&other), Algorithm::EdDSA).unwrap());
        assert!(!verify("", b"claims", &public(&ours), Algorithm::EdDSA).unwrap());
        assert!(verify(&signed, b"claims", &public(&ours), Algorithm::HS256).is_err());
    }
}
