//! Why a rule says no.

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("service is not a role for a person")]
    NotAHumanRole,
    #[error("an admin cannot give up that role; another admin can take it away")]
    OwnAdminRole,
    #[error("this is the last admin, who has to keep that role")]
    LastAdmin,
    #[error("this address has an account at {0}; invite it there, or move the person first")]
    AccountElsewhere(String),
    #[error("must have at least {0} characters")]
    PasswordShorterThan(usize),
    #[error("you have the limit of {0} tokens; revoke one")]
    TooManyTokens(usize),
    #[error("too many failed attempts; try again in {seconds} seconds")]
    Locked { seconds: i64 },
    #[error("the address or the password is wrong, or the code is wrong or missing")]
    WrongPassword,
    #[error("this account's access has been revoked")]
    Revoked,
    #[error("this invitation has been used, replaced or revoked, or has expired; ask for a new one")]
    InvitationSpent,
    #[error("this link has been used or has expired")]
    LinkSpent,
    #[error("is not your password")]
    WrongCurrentPassword,
    #[error("your account has no password")]
    NoPassword,
    #[error("this archive sends no e-mail; ask an admin to invite you again")]
    NoMail,
    #[error("no second factor awaits its confirmation")]
    NotEnrolling,
    #[error("is not the code for that key; check the device's clock")]
    WrongCode,
    #[error("your role needs a second factor; replace it instead")]
    FactorRequired,
    #[error("the provider's answer is not good for this sign-in; begin again")]
    ProviderRefused,
    #[error("no account here is tied to you at that provider; accept your invitation with it first")]
    NotInvited,
    #[error("you are already tied to another account here at that provider")]
    IdentityTaken,
    #[error("may be \"{0}\" or \"{1}\"; spell it exactly")]
    AmbiguousOrganisation(String, String),
    #[error("there is already \"{0}\"; if this is another, add its country to its name")]
    OrganisationExists(String),
    #[error("is not an ISO 3166-1 code of two letters, such as KW")]
    UnknownCountry,
}
