//! What a dossier still lacks.

use super::calibration::Calibration;
use consistency::Claimed;
use contracts::{Kind, Means, Named};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Lack {
    InstrumentModel,
    Elevation,
    MeansOfObservation,
    File(Kind),
    SynopticSituation,
}

/// What the reference network has for the claim.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum NetworkCover {
    Nothing,
    Neighbours,
    StationAndNeighbours,
}

/// What a case has beside its claim.
pub(crate) struct Holdings<'a> {
    pub(crate) files: Vec<Kind>,
    pub(crate) calibration: &'a Calibration,
    pub(crate) network: NetworkCover,
}

impl Holdings<'_> {
    fn has(&self, kind: Kind) -> bool {
        let has_it_otherwise = match kind {
            Kind::Certificate => *self.calibration != Calibration::None,
            Kind::Series => self.network == NetworkCover::StationAndNeighbours,
            Kind::Stations => self.network != NetworkCover::Nothing,
            _ => false,
        };
        has_it_otherwise || self.files.contains(&kind)
    }

    pub(crate) fn lacks(&self, Claimed { stated: claim, station, definition, .. }: &Claimed) -> Vec<Lack> {
        let is_a_reading = definition.measured().is_some() && claim.event.is_none();
        let mut lacks = Vec::new();
        if is_a_reading && claim.instrument.as_ref().is_none_or(|instrument| instrument.model.is_empty()) {
            lacks.push(Lack::InstrumentModel);
        }
        if is_a_reading && station.elevation_m.is_none() {
            lacks.push(Lack::Elevation);
        }
        if !is_a_reading && claim.observed_by() == Means::Unspecified {
            lacks.push(Lack::MeansOfObservation);
        }

        let needed = definition.evidence.iter().filter_map(|name| Kind::named(name));
        lacks.extend(needed.filter(|&kind| !self.has(kind)).map(Lack::File));
        if definition.has_series() && claim.synoptic.is_none() && !self.has(Kind::Reanalysis) {
            lacks.push(Lack::SynopticSituation);
        }
        lacks
    }
}
