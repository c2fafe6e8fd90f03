//! The claim against what its station's own series has for the day.

use crate::examination::{Examination, Found};
use climatology::Duration;
use climatology::screening::{Network, OwnSeries};
use contracts::{Aspect, Provenance};

/// A total over another duration is recomputed by another check.
pub(crate) fn value_and_slip(Examination { claimed, series, .. }: &Examination, found: &mut Found) {
    let is_of_a_day = claimed.observed.duration.parse().unwrap_or(Duration::DAY) == Duration::DAY;
    let Some(series) = series.as_ref().filter(|_| is_of_a_day && claimed.definition.has_series()) else { return };
    let unit = series.measured.unit;

    let attached = &series.attached;
    let claim = claimed.at(&attached.here.id, series.measured);
    let whole_days = Network::new(vec![attached.here.clone()], attached.own.of_whole_days());
    let by_days = OwnSeries::new(&claim, unit, &whole_days).and_then(|own| own.against_the_day());
    let by_readings = OwnSeries::new(&claim, unit, &attached.network).filter(|_| attached.has_own_series());
    let finding = by_days.or_else(|| by_readings.and_then(|own| own.explained_by_readings().or_else(|| own.missing())));
    found.groups.add(Aspect::Consistency, &[Provenance::Evidence], finding);

    // The network's value may be a first one that the service has since corrected, so it condemns nothing.
    if let Some(reference) = &series.reference {
        let claim = series.claim(claimed);
        let finding = OwnSeries::new(&claim, unit, &reference.unmixed).and_then(|own| own.explained());
        found.groups.add(Aspect::Network, &[Provenance::Network], finding);
    }
}
