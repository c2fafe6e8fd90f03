//! Why a rule says no.

use contracts::ids::{ElementName, Organisation};
use metrology::Quantity;
use phrasebook::{Phrase, phrase};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Refusal {
    /// A reader or a calculation cannot use the file in this field of the request.
    UnusableFile {
        field: &'static str,
        cause: Phrase,
    },
    /// `stated` is the signed value, as JSON writes it.
    ChangesWhatIsSigned {
        field: &'static str,
        stated: String,
    },
    CertificateTooLarge {
        points: usize,
    },
    CertificateWithdrawn {
        number: String,
    },
    NumberTaken {
        number: String,
    },
    ReplacesOtherQuantity {
        new: Quantity,
        old: Quantity,
    },

    NotAsked,
    CaseAbandoned,
    CaseClosed,
    NoCalibration,
    AnothersCertificate,
    OtherQuantity {
        certificate: Quantity,
        element: ElementName,
    },
    NoIntensity,
    NoDay,
    Uncorrectable(Phrase),

    NoSuchComparison,
    ComparisonWithdrawn,
    RegisteredAlready {
        by: Organisation,
        title: String,
    },
    NotInTheFile {
        labs: Vec<String>,
    },
    AnothersName(Organisation),
    AnothersResult {
        own: String,
    },
    AnothersComparison,
    NoResult,
    OnlyTheRapporteurAttributes,
    NotALaboratory,
}

impl Refusal {
    /// For `map_err`.
    pub(super) fn of_file<E: Into<Phrase>>(field: &'static str) -> impl Fn(E) -> Self {
        move |cause| Self::UnusableFile { field, cause: cause.into() }
    }
}

impl From<Refusal> for Phrase {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::UnusableFile { cause, .. } | Refusal::Uncorrectable(cause) => cause,
            Refusal::ChangesWhatIsSigned { stated, .. } => phrase!("signed-value-changed", stated),
            Refusal::CertificateTooLarge { points } => phrase!("certificate-too-large", points),
            Refusal::CertificateWithdrawn { number } => phrase!("certificate-is-withdrawn", number),
            Refusal::NumberTaken { number } => phrase!("certificate-number-taken", number),
            Refusal::ReplacesOtherQuantity { new, old } => {
                phrase!("replacement-of-other-quantity", new = new.phrase(), old = old.phrase())
            }
            Refusal::NotAsked => phrase!("laboratory-not-asked"),
            Refusal::CaseAbandoned => phrase!("case-withdrawn-or-declined"),
            Refusal::CaseClosed => phrase!("case-keeps-calibration"),
            Refusal::NoCalibration => phrase!("case-has-no-calibration"),
            Refusal::AnothersCertificate => phrase!("not-your-certificate"),
            Refusal::OtherQuantity { certificate, element } => phrase!(
                "certificate-of-other-quantity",
                quantity = certificate.phrase(),
                element = element.as_str().replace('_', " ")
            ),
            Refusal::NoIntensity => phrase!("correction-needs-intensity"),
            Refusal::NoDay => phrase!("correction-needs-day"),
            Refusal::NoSuchComparison => phrase!("no-such-comparison"),
            Refusal::ComparisonWithdrawn => phrase!("comparison-is-withdrawn"),
            Refusal::RegisteredAlready { by, title } => {
                phrase!("comparison-registered-already", organisation = by.as_str(), title)
            }
            Refusal::NotInTheFile { labs } => {
                phrase!("lab-not-in-file", labs = Phrase::commas(labs))
            }
            Refusal::AnothersName(other) => phrase!("lab-is-another-laboratory", other = other.as_str()),
            Refusal::AnothersResult { own } => phrase!("not-your-result", own),
            Refusal::AnothersComparison => phrase!("not-your-comparison"),
            Refusal::NoResult => phrase!("lab-has-no-result"),
            Refusal::OnlyTheRapporteurAttributes => phrase!("attribution-needs-rapporteur"),
            Refusal::NotALaboratory => phrase!("holder-not-a-laboratory"),
        }
    }
}
