//! The domain's types to and from the messages of `proto/`.

use crate::domain::certificate::{Certificate, Reference, Refusal, Standard, Status, Withdrawal};
use crate::domain::chain::{Link, Support};
use crate::domain::correction::{Allowance, Present, Reading};
use contracts::json::extract;
use contracts::{self as wire, Envelope, Event, Invalid, or_empty, present};
use metrology::Quantity;
use metrology::certificate::Certificate as Stated;
use platform::{Aggregate, Error, Result};

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::OtherQuantity { .. } => Self { field: "replaces".into(), ..Self::conflict(refusal) },
            Refusal::Withdrawn(_) | Refusal::NumberTaken(_) => Self::conflict(refusal),
        }
    }
}

impl From<&wire::Certificate> for Certificate {
    fn from(registered: &wire::Certificate) -> Self {
        let statement = registered.statement.clone().unwrap_or_default();
        let laboratory = || registered.organisation.as_str().into();
        let standard = |standard: wire::Standard| Standard {
            name: standard.name,
            laboratory: present(standard.laboratory).unwrap_or_else(laboratory),
            number: present(standard.certificate),
        };
        let status = match present(registered.withdrawn.clone()) {
            Some(reason) => {
                Status::Withdrawn(Withdrawal { reason, replaced_by: present(registered.replaced_by.clone()) })
            }
            None => Status::InForce,
        };
        Self {
            id: registered.id.as_str().into(),
            reference: Reference { laboratory: laboratory(), number: statement.id },
            model: statement.instrument,
            serial: present(statement.serial),
            standards: statement.standards.into_iter().map(standard).collect(),
            primary_realisation: present(statement.primary_realisation),
            status,
            signature: registered.signature.clone(),
        }
    }
}

impl Aggregate for Present {
    fn fold(&mut self, envelope: &Envelope) -> std::result::Result<(), Invalid> {
        match envelope.event {
            Some(Event::CorrectionDerived(_)) => self.0 = Some(envelope.id.as_str().into()),
            Some(Event::CorrectionWithdrawn(_)) => self.0 = None,
            _ => {}
        }
        Ok(())
    }
}

/// As a case shows it, and a record. Why it was withdrawn is between the laboratory and the rapporteur.
pub(crate) fn without_reason(mut registered: wire::Certificate) -> wire::Certificate {
    if !registered.withdrawn.is_empty() {
        let verb = if registered.replaced_by.is_empty() { "withdrawn" } else { "replaced" };
        registered.withdrawn = format!("Its laboratory has {verb} it.");
    }
    registered
}

/// Its points and curves, to calculate with.
pub(crate) fn stated(registered: &wire::Certificate) -> Result<Stated> {
    extract(&registered.statement.clone().unwrap_or_default()).map_err(Error::damaged)
}

impl From<Withdrawal> for wire::Event {
    fn from(Withdrawal { reason, replaced_by }: Withdrawal) -> Self {
        wire::CertificateWithdrawn { reason, replaced_by: or_empty(replaced_by), ..Default::default() }.into()
    }
}

impl From<Link> for wire::Link {
    fn from(Link { depth, standard, support, signature }: Link) -> Self {
        Self {
            depth,
            signature,
            name: standard.name,
            certificate: or_empty(standard.number),
            laboratory: standard.laboratory.into(),
            broken: support.is_broken(),
            status: match support {
                Support::Standards => "Calibrated against the standards below.".into(),
                Support::PrimaryRealisation(realisation) => format!("Calibrated against {realisation}."),
                Support::NoCertificateNamed => "The chain ends here: no certificate is named for this standard.".into(),
                Support::NotRegistered => "The chain ends here: this certificate is not registered.".into(),
                Support::Circular => "The chain runs in a circle.".into(),
                Support::Withdrawn => "The chain ends here: this certificate is withdrawn.".into(),
                Support::NoStandardNamed => "The chain ends here: the certificate names no reference standard.".into(),
            },
            ..Default::default()
        }
    }
}

/// As an instrument for that quantity took it.
pub(crate) fn reading(case: &wire::Case, quantity: Quantity) -> Result<Reading> {
    let observed = case.observed.clone().unwrap_or_default();
    if observed.unit != quantity.reading_unit() {
        let element = observed.element.replace('_', " ");
        let cause = format!("the certificate is for {}, and the case is about {element}", quantity.name());
        return Err(Error::conflict(cause));
    }
    let claim = case.claim.clone().unwrap_or_default();
    let indication = catalogue::claim::indication(&claim, &observed, quantity);
    if quantity == Quantity::RainIntensity && indication.is_none() {
        return Err(Error::conflict("a tipping bucket's correction needs the claim's duration or intensity"));
    }
    let no_day = |_| Error::conflict("a correction needs the day of the observation; amend the claim to give it");
    let instrument = claim.instrument.unwrap_or_default();
    Ok(Reading {
        value: observed.value,
        indication,
        states_intensity: claim.intensity_mm_h.is_some(),
        on: observed.on.parse().map_err(no_day)?,
        model: instrument.model,
        serial: present(instrument.serial),
        current_ma: instrument.current_ma,
        wind_speed: claim.synoptic.and_then(|situation| situation.wind_speed),
    })
}

impl From<Allowance> for wire::Allowance {
    fn from(Allowance { correction, standard_uncertainty, basis }: Allowance) -> Self {
        Self { correction, standard_uncertainty, basis, ..Default::default() }
    }
}

pub(crate) fn figure(plot: figures::Figure) -> wire::Figure {
    plot.into()
}
