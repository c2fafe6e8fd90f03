//! How each person signs in.

use super::people;
use crate::domain::factor::{Factor, Seed};
use crate::domain::person::Person;
use crate::messages::human_roles;
use contracts::ids::PersonId;
use contracts::{Nothing, Security, SignInPolicy};
use platform::{Caller, Db, Node, Result, Shelf};

/// Their hashes, by person.
pub(crate) const PASSWORDS: Shelf<String> = Shelf::private("password");
const FACTORS: Shelf<StoredFactor> = Shelf::private("factor");
/// By a hash of issuer and subject, and owned by the person.
pub(crate) const IDENTITIES: Shelf<Identity> = Shelf::private("identity");
pub(crate) const POLICY: Shelf<SignInPolicy> = Shelf::private("policy");

#[derive(prost::Message)]
struct StoredFactor {
    #[prost(bytes = "vec", optional, tag = "1")]
    confirmed: Option<Vec<u8>>,
    #[prost(bytes = "vec", optional, tag = "2")]
    pending: Option<Vec<u8>>,
    #[prost(uint64, tag = "3")]
    last_step: u64,
    #[prost(string, repeated, tag = "4")]
    recovery_codes: Vec<String>,
}

/// Who a person is to their institution's provider.
#[derive(Clone, prost::Message)]
pub(crate) struct Identity {
    #[prost(string, tag = "1")]
    pub(crate) issuer: String,
    #[prost(string, tag = "2")]
    pub(crate) subject: String,
    #[prost(string, tag = "3")]
    pub(crate) person: String,
}

impl Identity {
    pub(crate) fn key(&self) -> String {
        platform::sha256(format!("{}\n{}", self.issuer, self.subject))
    }
}

pub(crate) async fn factor(db: Db<'_>, person: &PersonId) -> Result<Factor> {
    let StoredFactor { confirmed, pending, last_step, recovery_codes } =
        FACTORS.get(db, person.as_str()).await?.unwrap_or_default();
    Ok(Factor { confirmed: confirmed.map(Seed), pending: pending.map(Seed), last_step, recovery_codes })
}

pub(crate) async fn keep_factor(db: Db<'_>, person: &PersonId, factor: Factor) -> Result<()> {
    let Factor { confirmed, pending, last_step, recovery_codes } = factor;
    let bytes = |seed: Option<Seed>| seed.map(|seed| seed.0);
    let stored = StoredFactor { confirmed: bytes(confirmed), pending: bytes(pending), last_step, recovery_codes };
    FACTORS.put(db, person.as_str(), "", &stored).await
}

/// The password, the second factor and the tie to a provider.
pub(crate) async fn forget_all(db: Db<'_>, person: &PersonId) -> Result<()> {
    for identity in IDENTITIES.owned_by(db, person.as_str()).await? {
        IDENTITIES.remove(db, &identity.key()).await?;
    }
    FACTORS.remove(db, person.as_str()).await?;
    PASSWORDS.remove(db, person.as_str()).await
}

/// It guards a password. A provider has its own rules, and a token is the operator's.
pub(crate) async fn needs_a_factor(db: Db<'_>, person: &Person) -> Result<bool> {
    let roles = human_roles(POLICY.get(db, "").await?.unwrap_or_default().second_factor_roles);
    Ok(!roles.is_disjoint(&person.profile.roles) && PASSWORDS.get(db, person.id.as_str()).await?.is_some())
}

pub(crate) async fn own(node: &Node, caller: &Caller, _: Nothing) -> Result<Security> {
    let db = node.db();
    let person = people::account_of(node, caller).await?;
    let factor = factor(db, &person.id).await?;
    Ok(Security {
        has_password: PASSWORDS.get(db, &caller.id).await?.is_some(),
        provider: IDENTITIES.owned_by(db, &caller.id).await?.pop().unwrap_or_default().issuer,
        has_second_factor: factor.confirmed.is_some(),
        is_enrolling: factor.pending.is_some(),
        needs_second_factor: needs_a_factor(db, &person).await?,
        recovery_codes_left: factor.recovery_codes.len() as u32,
    })
}

pub(crate) async fn policy(node: &Node, _: &Caller, _: Nothing) -> Result<SignInPolicy> {
    Ok(POLICY.get(node.db(), "").await?.unwrap_or_default())
}
