//! Secrets that stand for a person. Only their hashes are stored.

use super::delivery::Delivery;
use super::person::{Person, Profile};
use super::refusal::Refusal;
use contracts::ids::{PersonId, Sha256, TokenId};
use jiff::{SignedDuration, Timestamp};

pub(crate) const SESSION: SignedDuration = SignedDuration::from_hours(12);
pub(crate) const LINK: SignedDuration = SignedDuration::from_hours(24);
pub(crate) const INVITATION: SignedDuration = SignedDuration::from_hours(7 * 24);
pub(crate) const RESET: SignedDuration = SignedDuration::from_mins(30);
const MAX_TOKENS: usize = 50;
const SHORTEST_PASSWORD: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Session,
    Token,
    Link,
    Invitation,
    Reset,
    /// That of a sign-in through a provider. It is kept once it is used, so that it is not used again.
    Ticket,
}

/// What a session was opened with.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum SignInMethod {
    Password,
    Link,
    /// With the provider's name.
    Provider(String),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Holder {
    /// As they were when the credential was made. Their roles may have changed since.
    Account(Person),
    /// The operator, who invites from the command line, has no id.
    Invited { profile: Profile, by: Option<PersonId> },
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Credential {
    pub(crate) id: TokenId,
    pub(crate) hash: Sha256,
    pub(crate) purpose: Purpose,
    /// What the holder calls a token, or what a session was opened with.
    pub(crate) name: Option<String>,
    pub(crate) expires_at: Timestamp,
    pub(crate) holder: Holder,
    /// For an invitation that goes by e-mail.
    pub(crate) delivery: Option<Delivery>,
}

impl Purpose {
    pub(crate) const ALL: [Self; 6] =
        [Self::Session, Self::Token, Self::Link, Self::Invitation, Self::Reset, Self::Ticket];

    /// A secret starts with it, so that people and secret scanners can tell what it is.
    pub(crate) fn prefix(self) -> &'static str {
        match self {
            Self::Session => "extrema_session_",
            Self::Token => "extrema_token_",
            Self::Link => "extrema_link_",
            Self::Invitation => "extrema_invitation_",
            Self::Reset => "extrema_reset_",
            Self::Ticket => "extrema_ticket_",
        }
    }
}

impl Holder {
    /// The same before and after an invitation is accepted: a person has an address before they have an id.
    pub(crate) fn key(&self) -> String {
        match self {
            Self::Account(person) => person.profile.address().unwrap_or_else(|| person.id.to_string()),
            Self::Invited { profile, .. } => profile.address().unwrap_or_default(),
        }
    }
}

impl Credential {
    pub(crate) fn serves(&self, purpose: Purpose, now: Timestamp) -> bool {
        self.purpose == purpose && now < self.expires_at
    }

    pub(crate) fn awaits_mail(&self) -> bool {
        matches!(self.delivery, Some(Delivery::Untried | Delivery::Waiting(_)))
    }

    /// A new invitation replaces an earlier one, whose roles may have been a mistake. So does a new reset link.
    pub(crate) fn gives_way_to(&self, new: Purpose, now: Timestamp) -> bool {
        self.expires_at <= now || (matches!(new, Purpose::Invitation | Purpose::Reset) && self.purpose == new)
    }
}

pub(crate) fn allow_another_token(tokens: &[Credential]) -> Result<(), Refusal> {
    if tokens.len() >= MAX_TOKENS {
        return Err(Refusal::TooManyTokens(MAX_TOKENS));
    }
    Ok(())
}

pub(crate) fn allow_password(password: &str) -> Result<(), Refusal> {
    if password.chars().count() < SHORTEST_PASSWORD {
        return Err(Refusal::PasswordShorterThan(SHORTEST_PASSWORD));
    }
    Ok(())
}
