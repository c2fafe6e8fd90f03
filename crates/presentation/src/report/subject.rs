//! One case of a report.

use crate::Links;
use contracts::{Claim, Dossier, Place, Record, Story};

pub struct Subject<'a> {
    pub dossier: &'a Dossier,
    /// Once it is published.
    pub record: Option<&'a Record>,
    /// It changes with the archive, so the report in a dossier has none.
    pub story: Option<&'a Story>,
    pub links: Links<'a>,
}

impl Subject<'_> {
    pub(super) fn claim(&self) -> Claim {
        self.dossier.case.as_ref().and_then(|case| case.claim.clone()).unwrap_or_default()
    }

    pub(super) fn place(&self) -> Place {
        let station = self.claim().station.unwrap_or_default();
        let (latitude, longitude) = (station.latitude(), station.longitude());
        Place { name: station.name, country: station.country, latitude, longitude }
    }
}
