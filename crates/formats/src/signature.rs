//! Who signed a certificate, and whether an authority that is trusted vouches for them.

use crate::{Result, Source};
use bergshamra_keys::x509::{CertValidationConfig, validate_cert_chain};
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};
use serde::Serialize;
use x509_cert::der::{Decode, Encode};
use x509_cert::ext::pkix::KeyUsage;
use x509_cert::name::Name;

/// A signature that does not hold has none: its file is refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    #[default]
    None,
    /// Nothing has changed since it was signed, but anybody may have signed it.
    Intact,
    /// And the signer's certificate led to a trusted root at the time of signing.
    Trusted,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[non_exhaustive]
pub struct Signature {
    pub status: Status,
    /// As the signer's certificate has it.
    pub signer: String,
    pub issuer: String,
    /// By the signer's own word.
    pub signed_at: Option<Timestamp>,
    /// Why an intact one is not trusted.
    pub doubt: String,
    /// The same, in no language.
    #[serde(skip)]
    pub doubt_phrase: Option<Phrase>,
    /// Whether the signer's certificate is known not to have been revoked. No list of revocations is read.
    pub revocation_checked: bool,
}

/// The X.509 certificate of a root, or of an authority between a root and signers.
#[derive(Debug, Clone, PartialEq)]
pub struct Authority {
    certificate: x509_cert::Certificate,
    der: Vec<u8>,
}

/// Its common name and its organisation, or else all of it.
fn words(name: &Name) -> String {
    let whole = name.to_string();
    let part = |kind: &str| name.0.iter().find_map(|part| Some(part.to_string().strip_prefix(kind)?.replace('\\', "")));
    let parts: Vec<String> = ["CN=", "O="].into_iter().filter_map(part).collect();
    let words = if parts.is_empty() { whole } else { parts.join(", ") };
    words.chars().filter(|letter| !letter.is_control()).take(200).collect()
}

impl Authority {
    /// All those of a file in PEM, or the one of a file in DER.
    pub fn read(source: &Source) -> Result<Vec<Self>> {
        const BEGIN: &str = "-----BEGIN CERTIFICATE-----";
        let refusal = || source.error("this is not an X.509 certificate in PEM or DER");
        if let Some(only) = Self::from_der(&source.raw(1 << 20)?) {
            return Ok(vec![only]);
        }
        let from_pem = |block: &str| Self::from_base64(block.split_once("-----END")?.0);
        let all = source.text()?.split(BEGIN).skip(1).map(from_pem).collect::<Option<Vec<_>>>();
        all.filter(|all| !all.is_empty()).ok_or_else(refusal)
    }

    pub fn from_der(der: &[u8]) -> Option<Self> {
        let certificate = x509_cert::Certificate::from_der(der).ok()?;
        Some(Self { der: certificate.to_der().ok()?, certificate })
    }

    pub(crate) fn from_base64(text: &str) -> Option<Self> {
        use base64::prelude::{BASE64_STANDARD, Engine};
        Self::from_der(&BASE64_STANDARD.decode(text.replace(char::is_whitespace, "")).ok()?)
    }

    pub fn der(&self) -> &[u8] {
        &self.der
    }

    pub fn name(&self) -> String {
        words(&self.certificate.tbs_certificate.subject)
    }

    /// Only a root makes a signature trusted.
    pub fn is_root(&self) -> bool {
        self.certificate.tbs_certificate.subject == self.certificate.tbs_certificate.issuer
    }

    fn may_sign(&self) -> bool {
        match self.certificate.tbs_certificate.get::<KeyUsage>() {
            Ok(Some((_, usage))) => usage.digital_signature() || usage.non_repudiation(),
            Ok(None) => true,
            Err(_) => false,
        }
    }
}

/// A signature that holds.
pub(crate) struct Intact {
    pub(crate) signer: Authority,
    /// All the certificates that came with it.
    pub(crate) chain: Vec<Authority>,
    pub(crate) signed_at: Option<Timestamp>,
}

impl Intact {
    fn doubt(&self, trusted: &[Authority], now: Timestamp) -> Option<Phrase> {
        let of = |is_root: bool| trusted.iter().filter(move |one| one.is_root() == is_root).map(|one| one.der.clone());
        let roots: Vec<Vec<u8>> = of(true).collect();
        let at = self.signed_at.unwrap_or(now);
        if roots.is_empty() {
            return Some(phrase!("lab-signature-no-root"));
        }
        if at > now {
            return Some(phrase!("lab-signature-in-future"));
        }
        if !self.signer.may_sign() {
            return Some(phrase!("lab-signature-wrong-usage"));
        }
        let config = CertValidationConfig {
            trusted_certs: &roots,
            untrusted_certs: &Vec::from_iter(of(false)),
            crls: &[],
            verification_time: Some(&at.strftime("%Y-%m-%dT%H:%M:%S").to_string()),
            skip_time_checks: false,
        };
        let chain: Vec<Vec<u8>> = self.chain.iter().map(|one| one.der.clone()).collect();
        let cause = validate_cert_chain(&self.signer.der, &chain, &config).err()?.to_string();
        let cause = Phrase::diagnostic(format!("{cause:.300}"));
        Some(phrase!("lab-signature-no-path", at = format!("{at:.0}"), cause))
    }

    /// One that does not say when it was made is judged as of `now`.
    pub(crate) fn judge(&self, trusted: &[Authority], now: Timestamp) -> Signature {
        let doubt = self.doubt(trusted, now);
        Signature {
            status: if doubt.is_some() { Status::Intact } else { Status::Trusted },
            signer: self.signer.name(),
            issuer: words(&self.signer.certificate.tbs_certificate.issuer),
            signed_at: self.signed_at,
            doubt: doubt.as_ref().map(Phrase::english).unwrap_or_default(),
            doubt_phrase: doubt,
            revocation_checked: false,
        }
    }
}
