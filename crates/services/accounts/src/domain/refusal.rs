//! Why a rule says no.

use phrasebook::{Phrase, phrase};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Refusal {
    NotAHumanRole,
    OwnAdminRole,
    LastAdmin,
    AccountElsewhere(String),
    PasswordShorterThan(usize),
    TooManyTokens(usize),
    Locked { seconds: i64 },
    WrongPassword,
    Revoked,
    InvitationSpent,
    LinkSpent,
    WrongCurrentPassword,
    NoPassword,
    NoMail,
    NotEnrolling,
    WrongCode,
    FactorRequired,
    ProviderRefused,
    NotInvited,
    IdentityTaken,
    AmbiguousOrganisation(String, String),
    OrganisationExists(String),
    UnknownCountry,
}

impl From<Refusal> for Phrase {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::NotAHumanRole => phrase!("not-a-human-role"),
            Refusal::OwnAdminRole => phrase!("own-admin-role"),
            Refusal::LastAdmin => phrase!("last-admin"),
            Refusal::AccountElsewhere(organisation) => phrase!("account-elsewhere", organisation),
            Refusal::PasswordShorterThan(least) => phrase!("password-too-short", least),
            Refusal::TooManyTokens(limit) => phrase!("too-many-tokens", limit),
            Refusal::Locked { seconds } => phrase!("too-many-attempts", seconds),
            Refusal::WrongPassword => phrase!("wrong-credentials"),
            Refusal::Revoked => phrase!("access-revoked"),
            Refusal::InvitationSpent => phrase!("invitation-spent"),
            Refusal::LinkSpent => phrase!("link-spent"),
            Refusal::WrongCurrentPassword => phrase!("wrong-current-password"),
            Refusal::NoPassword => phrase!("no-password"),
            Refusal::NoMail => phrase!("no-mail-server"),
            Refusal::NotEnrolling => phrase!("no-second-factor-pending"),
            Refusal::WrongCode => phrase!("wrong-code"),
            Refusal::FactorRequired => phrase!("second-factor-not-removable"),
            Refusal::ProviderRefused => phrase!("provider-answer-refused"),
            Refusal::NotInvited => phrase!("identity-not-linked"),
            Refusal::IdentityTaken => phrase!("identity-already-linked"),
            Refusal::AmbiguousOrganisation(first, second) => phrase!("ambiguous-organisation", first, second),
            Refusal::OrganisationExists(name) => phrase!("organisation-exists", name),
            Refusal::UnknownCountry => phrase!("not-a-country-code"),
        }
    }
}
