//! A second factor: time-based codes by RFC 6238, and recovery codes for when the device is lost.

use super::refusal::Refusal;
use jiff::Timestamp;
use sha2::{Digest, Sha256};
use totp_rs::{Builder, Totp};

pub(crate) const RECOVERY_CODES: usize = 10;

/// 160 random bits, which the person's device has too.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Seed(pub(crate) Vec<u8>);

#[derive(Debug, Clone, PartialEq, Default)]
pub(crate) struct Factor {
    pub(crate) confirmed: Option<Seed>,
    /// It takes the other's place once a code shows that the device has it.
    pub(crate) pending: Option<Seed>,
    /// That of the last code that was taken. No code is taken twice.
    pub(crate) last_step: u64,
    /// The hashes of those that are left.
    pub(crate) recovery_codes: Vec<String>,
}

/// People type codes with the spaces and hyphens that they are shown with, or without.
fn bare(code: &str) -> String {
    code.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_lowercase()
}

fn hash(recovery_code: &str) -> String {
    hex::encode(Sha256::digest(bare(recovery_code)))
}

/// 112 bits need no salt (NIST SP 800-63B, 5.1.2.2).
pub(crate) fn recovery_code(random: [u8; 14]) -> String {
    random.chunks(2).map(hex::encode).collect::<Vec<_>>().join("-")
}

impl Seed {
    /// SHA-1, six digits and 30 seconds, which every authenticator takes, and one step early or late.
    fn generator(&self) -> Totp {
        Builder::new().with_secret(self.0.clone()).with_skew(1).build_noncompliant()
    }

    pub(crate) fn base32(&self) -> String {
        self.generator().secret().to_base32()
    }

    fn step_of(&self, code: &str, now: Timestamp) -> Option<u64> {
        self.generator().check(&bare(code), now.as_second().unsigned_abs())
    }
}

impl Factor {
    pub(crate) fn confirm(&self, code: &str, recovery_codes: &[String], now: Timestamp) -> Result<Self, Refusal> {
        let seed = self.pending.clone().ok_or(Refusal::NotEnrolling)?;
        let last_step = seed.step_of(code, now).ok_or(Refusal::WrongCode)?;
        let recovery_codes = recovery_codes.iter().map(|code| hash(code)).collect();
        Ok(Self { confirmed: Some(seed), pending: None, last_step, recovery_codes })
    }

    /// As it is once the code is used up. `None` if the code is wrong.
    pub(crate) fn after(mut self, code: &str, now: Timestamp) -> Option<Self> {
        let Some(seed) = &self.confirmed else { return Some(self) };
        if let Some(step) = seed.step_of(code, now).filter(|&step| step > self.last_step) {
            return Some(Self { last_step: step, ..self });
        }
        let used = self.recovery_codes.iter().position(|known| *known == hash(code))?;
        self.recovery_codes.remove(used);
        Some(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// RFC 6238, appendix B, whose codes have two more digits in front.
    #[test]
    fn a_code_and_a_recovery_code_each_serve_once() {
        let at = |second| Timestamp::from_second(second).unwrap();
        let pending = Factor { pending: Some(Seed(b"12345678901234567890".into())), ..Factor::default() };
        let recovery = recovery_code([0xab; 14]);
        assert_eq!(pending.confirm("287083", &[], at(59)), Err(Refusal::WrongCode));
        let factor = pending.confirm("287 082", std::slice::from_ref(&recovery), at(59)).unwrap();
        assert_eq!(factor.clone().after("287082", at(59)), None);
        assert_eq!(factor.clone().after("", at(59)), None);
        assert_eq!(factor.clone().after("081804", at(1_111_111_209)), None);

        let factor = factor.after("081804", at(1_111_111_109)).unwrap().after(&recovery.to_uppercase(), at(0)).unwrap();
        assert_eq!(factor.after(&recovery, at(0)), None);
    }
}
