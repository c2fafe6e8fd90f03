//! The domain's types to and from the messages of `proto/`.

use crate::domain::calibration::Calibration;
use crate::domain::lack::{Lack, NetworkCover};
use crate::domain::latest::{Basis, Event, Input, Latest, Overtaken};
use crate::domain::rivals::{OwnRegion, StandingRecord};
use climatology::standing::Mark;
use contracts::{self as wire, Envelope, Invalid, Kind, required};
use phrasebook::{Phrase, phrase};
use platform::{Aggregate, Error};

/// Of a SHA-256 in hexadecimal. An event's id is shorter.
const HASH_LENGTH: usize = 64;

impl From<Overtaken> for Error {
    fn from(_: Overtaken) -> Self {
        Self::unavailable("another replica has screened the case meanwhile")
    }
}

impl Aggregate for Latest {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        let event = match &envelope.event {
            Some(wire::Event::ChecksCompleted(completed)) => {
                let screening = required("screening", completed.screening.as_ref())?;
                let slice = screening.slice.clone().map(Box::new);
                Event::Completed { basis: screening.into(), slice, decoding: screening.decoding.clone() }
            }
            Some(wire::Event::ChecksRequested(_)) => Event::Requested(envelope.id.as_str().into()),
            Some(wire::Event::WorkFailed(_)) => Event::Failed,
            _ => return Ok(()),
        };
        self.apply(event, envelope.sequence);
        Ok(())
    }
}

impl From<&wire::Screening> for Basis {
    fn from(screening: &wire::Screening) -> Self {
        let input = |id: &String| match id.len() {
            HASH_LENGTH => Input::File(id.as_str().into()),
            _ => Input::Event(id.as_str().into()),
        };
        Self { method: screening.method.clone(), inputs: screening.inputs.iter().map(input).collect() }
    }
}

impl From<&wire::Correction> for Calibration {
    fn from(correction: &wire::Correction) -> Self {
        let certificate = correction.traced.as_ref().and_then(|traced| traced.certificate.as_ref());
        match (certificate.and_then(|certificate| certificate.statement.as_ref()), correction.questioned_phrase()) {
            (None, _) => Self::None,
            (Some(_), Some(cause)) => Self::Questioned { cause },
            (Some(statement), None) => Self::Applied {
                certificate: statement.id.clone(),
                correction: correction.correction,
                warnings: correction.warnings_phrases(),
            },
        }
    }
}

impl From<wire::Record> for StandingRecord {
    fn from(record: wire::Record) -> Self {
        let place = record.station.unwrap_or_default();
        Self {
            id: record.id.into(),
            mark: Mark { value: record.value, expanded_uncertainty: record.expanded_uncertainty },
            holds: record.holds.iter().filter_map(|scope| scope.parse().ok()).collect(),
            station: place.name,
            latitude: place.latitude,
            longitude: place.longitude,
            observed_on: record.observed_on,
        }
    }
}

impl From<&wire::Region> for OwnRegion {
    fn from(region: &wire::Region) -> Self {
        Self { code: region.code.clone(), name: region.name.clone() }
    }
}

impl From<Option<&wire::Slice>> for NetworkCover {
    fn from(slice: Option<&wire::Slice>) -> Self {
        match slice.filter(|slice| slice.neighbours > 0) {
            None => Self::Nothing,
            Some(slice) if slice.station.is_none() => Self::Neighbours,
            Some(_) => Self::StationAndNeighbours,
        }
    }
}

impl From<Lack> for Phrase {
    fn from(lack: Lack) -> Self {
        match lack {
            Lack::InstrumentModel => phrase!("lacking-instrument"),
            Lack::Elevation => phrase!("lacking-elevation"),
            Lack::MeansOfObservation => phrase!("lacking-means"),
            Lack::SynopticSituation => phrase!("lacking-situation"),
            Lack::File(Kind::Series) => phrase!("lacking-series"),
            Lack::File(Kind::Stations) => phrase!("lacking-stations"),
            Lack::File(Kind::Logbook) => phrase!("lacking-logbook"),
            Lack::File(Kind::Photograph) => phrase!("lacking-photograph"),
            Lack::File(Kind::Map) => phrase!("lacking-map"),
            Lack::File(Kind::EquipmentHistory) => phrase!("lacking-equipment-history"),
            Lack::File(Kind::Certificate) => phrase!("lacking-certificate"),
            Lack::File(Kind::Reanalysis) => phrase!("lacking-reanalysis"),
            Lack::File(Kind::Track | Kind::Analysis | Kind::Other | Kind::Unspecified) => phrase!("lacking-other"),
        }
    }
}
