//! What the submitter states beside the value: the station, the instrument and the synoptic situation.

use crate::{Claimed, Findings, Measured};
use climatology::metadata::{self, Reading};
use climatology::{Period, synoptic};
use contracts::json::extract;
use contracts::{CheckGroup, Field, Invalid, Provenance};

/// The title of the group that compares the claim with the archive.
pub const STANDING_RECORDS: &str = "Standing records";

/// The title of the group that [`particulars`] begin.
pub fn subject(claimed: &Claimed) -> &'static str {
    if claimed.stated.event.is_some() { "The event" } else { "Station and instrument" }
}

pub fn particulars(claimed: &Claimed) -> Result<Findings, Invalid> {
    let station = extract(&claimed.station)?;
    let findings = match claimed.measured() {
        Some(Measured { element, unit, when }) => {
            let reading = Reading { element, value: claimed.stated.value(), unit, on: when.date };
            metadata::check(&station, &extract(&claimed.stated.instrument.clone().unwrap_or_default())?, reading)
        }
        None if claimed.stated.event.is_some() => vec![metadata::check_place(&station)],
        None => metadata::check_station(&station, claimed.observed.on.parse::<Period>().field("on")?.first_day),
    };
    Ok(Findings::on(Provenance::Submission, findings))
}

pub fn situation(claimed: &Claimed) -> Result<Option<CheckGroup>, Invalid> {
    let Some(measured) = claimed.measured() else { return Ok(None) };
    let stated = extract(&claimed.stated.synoptic.clone().unwrap_or_default())?;
    let findings = synoptic::check(&stated, measured.element, claimed.observed.value);
    Ok(Findings::on(Provenance::Submission, findings).titled("Synoptic situation"))
}
