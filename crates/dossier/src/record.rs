//! From a dossier to its record.
//!
//! `verify` makes a published record again and demands the same, so a form that has been released never changes. To
//! give records another field, write a function that adds it to what the last form makes, put that at the end of
//! [`FORMS`], and add its fixture to tests/records.

use contracts::{Dossier, Motion, Place, Record, RecordPublished, Verdict};

/// One version of the way in which a verdict becomes a record.
#[derive(Debug, Clone, Copy)]
pub struct RecordForm {
    /// What a publication names it by.
    pub number: u32,
    make: fn(&Dossier, Option<&Record>) -> Option<Record>,
}

/// Oldest first.
const FORMS: &[RecordForm] = &[RecordForm { number: 1, make: first }, RecordForm { number: 2, make: second }];

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error(
    "it has form {0}, and this version knows the forms up to {latest}; verify it with a later version",
    latest = RecordForm::LATEST.number
)]
pub struct UnknownForm(u32);

impl RecordForm {
    pub const ALL: &[Self] = FORMS;

    /// The one in which the archive publishes.
    pub const LATEST: Self = FORMS[FORMS.len() - 1];

    pub fn of(publication: &RecordPublished) -> Result<Self, UnknownForm> {
        // Releases up to 0.2.0 had only the first, and did not name it.
        let number = publication.form.unwrap_or(1);
        FORMS.iter().find(|form| form.number == number).copied().ok_or(UnknownForm(number))
    }

    /// The record that the last verdict makes. `earlier` is what the public had before it.
    pub fn record(self, dossier: &Dossier, earlier: Option<&Record>) -> Option<Record> {
        (self.make)(dossier, earlier)
    }
}

/// A rejection revokes `standing`, which keeps its value.
fn first(dossier: &Dossier, standing: Option<&Record>) -> Option<Record> {
    let verdict = dossier.verdicts.last()?;
    if verdict.decision() == Motion::Reject {
        return Some(Record { revoked: true, revoked_on: Some(day_of(verdict)?), ..standing?.clone() });
    }
    as_judged(dossier)
}

/// The rejection of a claim can be published too. A record that has been revoked stays as it is.
fn second(dossier: &Dossier, earlier: Option<&Record>) -> Option<Record> {
    let rejects = dossier.verdicts.last()?.decision() == Motion::Reject;
    match earlier.filter(|earlier| !earlier.rejected) {
        Some(record) if rejects && record.revoked => Some(record.clone()),
        None if rejects => Some(Record { rejected: true, ..as_judged(dossier)? }),
        standing => first(dossier, standing),
    }
}

fn day_of(verdict: &Verdict) -> Option<String> {
    Some(verdict.embargo_until.iter().chain([&verdict.at]).max()?.get(..10)?.into())
}

fn as_judged(dossier: &Dossier) -> Option<Record> {
    let case = dossier.case.as_ref()?;
    let verdict = dossier.verdicts.last()?;
    let claim = case.claim.as_ref()?;
    let observed = case.observed.clone()?;
    let station = claim.station.as_ref()?;
    let event = claim.event.clone().unwrap_or_default();
    Some(Record {
        id: case.id.clone(),
        element: observed.element,
        extreme: observed.extreme,
        duration: observed.duration,
        value: verdict.value,
        expanded_uncertainty: verdict.expanded_uncertainty,
        observed_value: observed.value,
        unit: observed.unit,
        observed_on: observed.on,
        station: Some(Place {
            name: station.name.clone(),
            country: station.country.clone(),
            latitude: station.latitude(),
            longitude: station.longitude(),
        }),
        recognised_for: verdict.recognised_for.clone(),
        decided_on: Some(day_of(verdict)?),
        synthetic: claim.synthetic,
        qualifier: observed.qualifier,
        element_title: observed.definition.map(|own| own.title),
        ended_on: event.ended_at.map(|end| end.get(..10).unwrap_or(&end).into()),
        track: if event.track.len() > 1 { event.track } else { Vec::new() },
        observed_by: claim.observed_by,
        kept_since: claim.kept_since.clone(),
        source: claim.source.clone(),
        ..Record::default()
    })
}
