//! The domain's types to and from the messages of `proto/`, and those that only this service stores.

use crate::domain::attempts::Attempts;
use crate::domain::credential::{Credential, Holder, Purpose, SignInMethod};
use crate::domain::delivery::Delivery;
use crate::domain::notice::{Case, News};
use crate::domain::person::{Person, Profile, Role};
use crate::domain::refusal::Refusal;
use contracts::dossier_noted::Change;
use contracts::ids::each;
use contracts::{self as wire, Event, Invalid, Mail, or_empty, present, required, same_variants, time};
use jiff::Timestamp;
use phrasebook::Phrase;
use platform::Error;
use std::collections::BTreeSet;

same_variants!(Role, wire::Role, [Submitter, Laboratory, Member, Rapporteur, Admin]);

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::NotAHumanRole => Self::invalid("roles", refusal),
            Refusal::PasswordShorterThan(_) => Self::invalid("password", refusal),
            Refusal::InvitationSpent | Refusal::LinkSpent => Self::invalid("secret", refusal),
            Refusal::WrongCurrentPassword => Self::invalid("current", refusal),
            Refusal::WrongCode => Self::invalid("code", refusal),
            Refusal::AmbiguousOrganisation(..) => Self::invalid("organisation", refusal),
            Refusal::UnknownCountry => Self::invalid("country", refusal),
            Refusal::OwnAdminRole
            | Refusal::LastAdmin
            | Refusal::AccountElsewhere(_)
            | Refusal::TooManyTokens(_)
            | Refusal::NoPassword
            | Refusal::NoMail
            | Refusal::NotEnrolling
            | Refusal::FactorRequired
            | Refusal::IdentityTaken
            | Refusal::OrganisationExists(_) => Self::conflict(refusal),
            Refusal::Locked { .. } => Self::too_often(refusal),
            Refusal::WrongPassword | Refusal::Revoked | Refusal::ProviderRefused | Refusal::NotInvited => {
                Self::unauthenticated(refusal)
            }
        }
    }
}

/// Those that a request asks for.
pub(crate) fn roles(numbers: Vec<i32>) -> Result<BTreeSet<Role>, Refusal> {
    numbers.into_iter().map(|number| number.try_into().map_err(|_| Refusal::NotAHumanRole)).collect()
}

/// Those that are a person's.
pub(crate) fn human_roles(numbers: impl IntoIterator<Item = i32>) -> BTreeSet<Role> {
    numbers.into_iter().filter_map(|number| number.try_into().ok()).collect()
}

impl From<wire::Person> for Profile {
    fn from(person: wire::Person) -> Self {
        Self {
            name: person.name,
            organisation: person.organisation.into(),
            email: present(person.email),
            roles: human_roles(person.roles),
        }
    }
}

impl From<Profile> for wire::Person {
    fn from(Profile { name, organisation, email, roles }: Profile) -> Self {
        Self { id: String::new(), name, organisation: organisation.into(), email: or_empty(email), roles: each(roles) }
    }
}

impl From<wire::Person> for Person {
    fn from(person: wire::Person) -> Self {
        Self { id: person.id.as_str().into(), profile: person.into() }
    }
}

impl From<Person> for wire::Person {
    fn from(person: Person) -> Self {
        Self { id: person.id.into(), ..person.profile.into() }
    }
}

#[derive(Clone, prost::Message)]
pub(crate) struct StoredCredential {
    #[prost(string, tag = "1")]
    hash: String,
    #[prost(string, tag = "2")]
    prefix: String,
    #[prost(message, optional, tag = "3")]
    token: Option<wire::Token>,
    /// Without an id, for an invitation.
    #[prost(message, optional, tag = "4")]
    person: Option<wire::Person>,
    #[prost(string, tag = "5")]
    invited_by: String,
    #[prost(enumeration = "Mail", optional, tag = "6")]
    mail: Option<i32>,
    /// The sentence that releases up to 0.2.0 stored.
    #[prost(string, optional, tag = "7")]
    mail_fault: Option<String>,
    #[prost(message, optional, tag = "8")]
    mail_fault_phrase: Option<Phrase>,
}

/// As the fields `mail` and `mail_fault_phrase` have it.
pub(crate) fn mail_fields(delivery: Option<Delivery>) -> (Option<i32>, Option<Phrase>) {
    match delivery {
        None => (None, None),
        Some(Delivery::Untried) => (Some(Mail::Waiting.into()), None),
        Some(Delivery::Waiting(cause)) => (Some(Mail::Waiting.into()), Some(cause)),
        Some(Delivery::Sent) => (Some(Mail::Sent.into()), None),
        Some(Delivery::Failed(cause)) => (Some(Mail::Failed.into()), Some(cause)),
    }
}

impl StoredCredential {
    fn delivery(&self) -> Option<Delivery> {
        let cause = self.mail_fault_phrase.clone().or_else(|| self.mail_fault.clone().map(Phrase::verbatim));
        match self.mail() {
            Mail::Unspecified => None,
            Mail::Waiting => Some(cause.map_or(Delivery::Untried, Delivery::Waiting)),
            Mail::Sent => Some(Delivery::Sent),
            Mail::Failed => Some(Delivery::Failed(cause.unwrap_or_default())),
        }
    }
}

/// A session's credential has these as its name. They are stored, and so never change.
const BY_PASSWORD: &str = "password";
const BY_LINK: &str = "sign-in link";

impl From<SignInMethod> for String {
    fn from(method: SignInMethod) -> Self {
        match method {
            SignInMethod::Password => BY_PASSWORD.into(),
            SignInMethod::Link => BY_LINK.into(),
            SignInMethod::Provider(name) => name,
        }
    }
}

impl From<String> for SignInMethod {
    fn from(name: String) -> Self {
        match name.as_str() {
            BY_PASSWORD => Self::Password,
            BY_LINK => Self::Link,
            _ => Self::Provider(name),
        }
    }
}

impl From<&Credential> for wire::Token {
    fn from(credential: &Credential) -> Self {
        Self {
            id: credential.id.to_string(),
            name: or_empty(credential.name.clone()),
            expires_at: time::write(credential.expires_at),
        }
    }
}

impl From<Credential> for StoredCredential {
    fn from(credential: Credential) -> Self {
        let token = Some((&credential).into());
        let (person, invited_by) = match credential.holder {
            Holder::Account(person) => (person.into(), None),
            Holder::Invited { profile, by } => (profile.into(), by),
        };
        let (mail, mail_fault_phrase) = mail_fields(credential.delivery);
        Self {
            mail,
            mail_fault: None,
            mail_fault_phrase,
            token,
            hash: credential.hash.into(),
            prefix: credential.purpose.prefix().into(),
            person: Some(person),
            invited_by: or_empty(invited_by),
        }
    }
}

impl TryFrom<StoredCredential> for Credential {
    type Error = Invalid;

    fn try_from(stored: StoredCredential) -> Result<Self, Invalid> {
        let purpose = required("prefix", Purpose::ALL.into_iter().find(|purpose| purpose.prefix() == stored.prefix))?;
        let delivery = stored.delivery();
        let token = required("token", stored.token)?;
        let person = required("person", stored.person)?;
        Ok(Self {
            id: token.id.into(),
            hash: stored.hash.into(),
            purpose,
            delivery,
            name: present(token.name),
            expires_at: time::read(&token.expires_at)?,
            holder: match purpose {
                Purpose::Invitation => Holder::Invited { profile: person.into(), by: present(stored.invited_by) },
                _ => Holder::Account(person.into()),
            },
        })
    }
}

#[derive(Clone, prost::Message)]
pub(crate) struct StoredAttempts {
    #[prost(uint32, tag = "1")]
    failures: u32,
    /// In seconds since 1970.
    #[prost(int64, tag = "2")]
    locked_until: i64,
}

impl From<Attempts> for StoredAttempts {
    fn from(attempts: Attempts) -> Self {
        Self { failures: attempts.failures, locked_until: attempts.locked_until.as_second() }
    }
}

impl From<StoredAttempts> for Attempts {
    fn from(stored: StoredAttempts) -> Self {
        Self {
            failures: stored.failures,
            locked_until: Timestamp::from_second(stored.locked_until).unwrap_or_default(),
        }
    }
}

#[derive(Clone, prost::Message)]
pub(crate) struct StoredCase {
    #[prost(string, tag = "1")]
    station: String,
    #[prost(string, tag = "2")]
    organisation: String,
    #[prost(string, repeated, tag = "3")]
    members: Vec<String>,
    #[prost(bool, tag = "4")]
    decided: bool,
    #[prost(string, repeated, tag = "5")]
    laboratories: Vec<String>,
    #[prost(bool, tag = "6")]
    reopened: bool,
}

impl From<Case> for StoredCase {
    fn from(Case { station, submitter, members, laboratories, decided, reopened }: Case) -> Self {
        let (members, laboratories) = (each(members), each(laboratories));
        Self { station, organisation: or_empty(submitter), members, laboratories, decided, reopened }
    }
}

impl From<StoredCase> for Case {
    fn from(StoredCase { station, organisation, members, laboratories, decided, reopened }: StoredCase) -> Self {
        let (members, laboratories) = (each(members), each(laboratories));
        Self { station, submitter: present(organisation), members, laboratories, decided, reopened }
    }
}

/// A notice that has yet to go by e-mail.
#[derive(Clone, prost::Message)]
pub(crate) struct Unsent {
    #[prost(string, tag = "1")]
    pub(crate) id: String,
    #[prost(message, optional, tag = "2")]
    pub(crate) notice: Option<wire::Notice>,
}

/// A request for a link that resets a password.
#[derive(Clone, prost::Message)]
pub(crate) struct RequestedReset {
    #[prost(string, tag = "1")]
    pub(crate) id: String,
    /// In seconds since 1970.
    #[prost(int64, tag = "2")]
    pub(crate) at: i64,
    /// Whether the link has been put in force, which is done before the first attempt to send it.
    #[prost(bool, tag = "3")]
    pub(crate) is_issued: bool,
}

/// Most events concern nobody.
pub(crate) fn news(event: &Event) -> Option<News> {
    Some(match event {
        Event::CaseReceived(case) => {
            News::Filed { station: case.station.clone(), submitter: case.organisation.as_str().into() }
        }
        Event::CaseDeclined(_) => News::Declined,
        Event::CommitteeFormed(formed) => News::CommitteeFormed(each(formed.members.clone())),
        Event::RequestMade(made) => {
            let laboratory = present(made.request.as_ref()?.laboratory.clone());
            laboratory.map_or(News::EvidenceRequested, News::CalibrationRequested)
        }
        Event::RequestAnswered(_) => News::RequestAnswered,
        Event::RequestWithdrawn(withdrawn) => News::RequestWithdrawn(present(withdrawn.laboratory.clone())),
        Event::FindingWithdrawn(_) => News::FindingWithdrawn,
        Event::ConflictWithdrawn(_) => News::ConflictWithdrawn,
        Event::EverybodyVoted(_) => News::EverybodyVoted,
        Event::CommentPosted(_) => News::Commented,
        Event::ConflictDeclared(_) => News::ConflictDeclared,
        Event::BallotOpened(_) => News::BallotOpened,
        Event::BallotVoided(_) => News::BallotVoided,
        Event::BallotClosed(_) => News::BallotClosed,
        Event::VerdictIssued(_) => News::Decided,
        Event::EvaluationAnnounced(_) => News::Announced,
        Event::AnnouncementWithdrawn(_) => News::AnnouncementWithdrawn,
        Event::AuthorsChanged(_) => News::AuthorsChanged,
        Event::RejectionReleased(_) => News::RejectionPublished,
        Event::CaseReopened(_) => News::Reopened,
        Event::DossierNoted(noted) => match &noted.change {
            Some(Change::Withdrawn(_)) => News::Withdrawn,
            Some(Change::CorrectionQuestioned(_) | Change::VerdictQuestioned(_)) => News::CalibrationQuestioned,
            Some(Change::CorrectionWithdrawn(_)) => News::CorrectionWithdrawn,
            Some(Change::Budget(budget)) if !budget.pending && budget.adjusted.is_none() => News::BudgetGone,
            Some(Change::Budget(_) | Change::Screened(_)) => return None,
            _ if noted.material => News::DossierChanged,
            _ => return None,
        },
        _ => return None,
    })
}
