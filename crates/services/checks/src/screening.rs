//! A case's screening: what the present method finds, and how the claim stands to the archive and its calibration.

use crate::archive::Standing;
use crate::domain::calibration::Calibration;
use crate::domain::lack::Holdings;
use crate::domain::radiation;
use crate::domain::rivals::Rivals;
use consistency::decoding::is_read;
use consistency::{Claimed, Material, Method, NetworkSlice};
use contracts::ids::EventId;
use contracts::{Aspect, Case, Correction, Inputs, Invalid, Provenance, Screening};
use phrasebook::Phrase;

/// All that a screening rests on, beside the case's decoded files.
pub(crate) struct Context {
    pub(crate) case: Case,
    pub(crate) standing: Standing,
    pub(crate) correction: Correction,
    pub(crate) slice: Option<NetworkSlice>,
    /// The rapporteur's, for a new run.
    pub(crate) requests: Vec<EventId>,
}

impl Context {
    pub(crate) fn screen(&self, inputs: &Inputs) -> Result<Screening, Invalid> {
        let case = &self.case;
        let claimed = Claimed::of(case)?;
        let mut judgement = Method::PRESENT.judge(Material { case, inputs, slice: self.slice.as_ref() })?;

        let Standing { records, own_regions } = &self.standing;
        let rivals = Rivals { own: case.id.as_str().into(), records, own_regions };
        let margins = rivals.margins(&claimed.observed);
        let calibration = Calibration::from(&self.correction);
        let groups = &mut judgement.groups;
        groups.add(Aspect::StandingRecords, &[Provenance::Archive], rivals.comparisons(&claimed));
        let warmed = judgement.radiation_error.and_then(|error| radiation::against_the_margins(error, &margins));
        groups.add(Aspect::StandingRecords, &[Provenance::Archive], warmed);
        if claimed.subject() == Aspect::Station {
            groups.add(Aspect::Station, &[Provenance::Laboratory], [calibration.finding(&claimed.definition)]);
        }
        groups.add(
            claimed.subject(),
            &[Provenance::Archive],
            [rivals.duplicate(&claimed, !case.duplicates.is_empty())],
        );

        let slice = self.slice.as_ref().map(|slice| &slice.description);
        let files = case.evidence.iter().map(|file| file.kind()).collect();
        let holdings = Holdings { files, calibration: &calibration, network: slice.into() };
        Ok(Screening {
            margins: Some(margins),
            lacking_phrases: holdings.lacks(&claimed).into_iter().map(Phrase::from).collect(),
            inputs: self.ids_of_inputs(),
            method: Method::PRESENT.version.into(),
            restricted: case.evidence.iter().any(|file| is_read(file) && file.restricted),
            slice: slice.cloned(),
            ..judgement.into()
        })
    }

    fn ids_of_inputs(&self) -> Vec<String> {
        let mut ids = self.case.events.clone();
        ids.extend(self.case.evidence.iter().filter(|file| is_read(file)).map(|file| file.sha256.clone()));
        ids.extend(self.requests.iter().map(EventId::to_string));
        ids.extend(contracts::present::<String>(self.correction.event.clone()));
        ids
    }
}
