//! The claim against the other values in its submission.

use crate::examination::{Examination, Found};
use climatology::Element;
use climatology::screening::{self, Spot};
use contracts::{Aspect, Neighbour, Provenance};

pub(crate) fn neighbours_values(Examination { claimed, .. }: &Examination, found: &mut Found) {
    let Some(measured) = claimed.measured() else { return };
    let spot = |other: &Neighbour| Spot {
        name: other.name.clone(),
        value: measured.unit.convert(other.value(), measured.element.unit()),
        elevation: other.elevation_m,
    };
    let spots: Vec<Spot> = claimed.stated.neighbours.iter().map(spot).collect();
    let finding = screening::spot_values(&claimed.at("", measured), claimed.station.elevation_m, &spots);
    found.groups.add(Aspect::Consistency, &[Provenance::Submission], [finding]);
}

pub(crate) fn gust_factor(Examination { claimed, .. }: &Examination, found: &mut Found) {
    if claimed.is_a_reading_of(Element::WindGust) {
        let mean_wind = claimed.stated.synoptic.as_ref().and_then(|situation| situation.wind_speed);
        let finding = screening::gust_factor(claimed.observed.value, mean_wind);
        found.groups.add(Aspect::Consistency, &[Provenance::Submission], [finding]);
    }
}
