//! The domain's types to and from the messages of `proto/`.

use crate::domain::category::{Category, Kind, Measure};
use crate::domain::publication::{Case, Effect, Refusal, Verdict};
use crate::domain::record::{Record, Status};
use climatology::Period;
use contracts::dossier_noted::Change;
use contracts::ids::each;
use contracts::{self as wire, Envelope, Event, Field, Invalid, or_empty, present, required, same_variants, time};
use jiff::civil::Date;
use platform::{Aggregate, Error};

same_variants!(Effect, wire::Effect, [Recognises, Rejects, Confirms, Amends, Revokes]);

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::conflict(refusal)
    }
}

fn first_day(field: &str, period: &str) -> Result<Date, Invalid> {
    Ok(period.parse::<Period>().field(field)?.first_day)
}

fn measure(element: &str, extreme: &str, duration: &str, qualifier: &str) -> Result<Measure, Invalid> {
    let kind = Kind { element: element.into(), extreme: extreme.parse().field("extreme")? };
    Ok(Measure { kind, duration: present(duration.into()), qualifier: present(qualifier.into()) })
}

impl TryFrom<&wire::Record> for Record {
    type Error = Invalid;

    fn try_from(record: &wire::Record) -> Result<Self, Invalid> {
        let station = required("station", record.station.as_ref())?;
        Ok(Self {
            id: record.id.as_str().into(),
            measure: measure(&record.element, &record.extreme, &record.duration, &record.qualifier)?,
            value: record.value,
            expanded_uncertainty: record.expanded_uncertainty,
            station: station.name.clone(),
            country: present(station.country.clone()),
            recognised_for: each(record.recognised_for.clone()),
            recognised_on: first_day("decided_on", record.decided_on.as_ref().unwrap_or(&record.observed_on))?,
            status: match &record.revoked_on {
                Some(day) => Status::Revoked { on: first_day("revoked_on", day)? },
                None if record.rejected => Status::Rejected,
                None => Status::Recognised,
            },
        })
    }
}

impl TryFrom<wire::Category> for Category {
    type Error = Invalid;

    fn try_from(category: wire::Category) -> Result<Self, Invalid> {
        let measure = measure(&category.element, &category.extreme, &category.duration, &category.qualifier)?;
        Ok(Self { measure, region: category.region.into() })
    }
}

impl From<Category> for wire::Category {
    fn from(Category { measure, region }: Category) -> Self {
        Self {
            element: measure.kind.element.into(),
            extreme: measure.kind.extreme.name().into(),
            duration: or_empty(measure.duration),
            region: region.into(),
            qualifier: or_empty(measure.qualifier),
            element_title: None,
        }
    }
}

impl Aggregate for Case {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        match &envelope.event {
            Some(Event::VerdictIssued(issued)) => {
                let verdict = required("verdict", issued.verdict.as_ref())?;
                self.decided(Verdict {
                    id: envelope.id.as_str().into(),
                    rejects: verdict.decision() == wire::Motion::Reject,
                    publish: verdict.publish,
                    embargo_until: verdict.embargo_until.as_deref().map(time::read).transpose()?,
                    cites: each(verdict.cites.clone()),
                });
            }
            Some(Event::RejectionReleased(released)) => self.released(&released.verdict.as_str().into()),
            Some(Event::CaseReopened(_)) => self.reopened(time::read(&envelope.time)?),
            Some(Event::ReviewOpened(_)) => self.review_opened(),
            Some(Event::DossierNoted(wire::DossierNoted { change: Some(Change::Review(_)), .. })) => {
                self.review_noted()
            }
            Some(Event::CaseDeclined(_)) => self.declined(),
            Some(Event::RecordImported(wire::RecordImported { record, .. }))
            | Some(Event::RecordCorrected(wire::RecordCorrected { record, .. })) => {
                self.inherited(required("record", record.as_ref())?.try_into()?);
            }
            Some(Event::RecordPublished(published)) => {
                let record = required("record", published.record.as_ref())?;
                self.published(&published.verdict.as_str().into(), record.try_into()?);
            }
            _ => {}
        }
        Ok(())
    }
}
