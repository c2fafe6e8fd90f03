//! By how much the sun is likely to have warmed the thermometer of a highest temperature.

mod exposure;
#[cfg(test)]
mod tests;
mod weather;

use super::{files, particulars};
use crate::examination::{Examination, Found};
use climatology::{Finding, Outcome, further_sentence, stated};
use contracts::{Aspect, Provenance, RadiationError, ShieldFit};
use exposure::Exposure;
use metrology::shield::{Coefficients, LEAST_IRRADIANCE, forcing};
use phrasebook::{Phrase, phrase};
use weather::{Bounds, Weather};

const CHECK: &str = "radiation";
/// In °C: no more than a good budget's own uncertainty.
const NEGLIGIBLE: f64 = 0.2;

/// The findings of [`particulars::station_and_instrument`], with a thermometer's shield judged by its kind.
pub(crate) fn station_and_exposure(Examination { claimed, .. }: &Examination, found: &mut Found) {
    let mut findings = particulars::findings(claimed);
    if claimed.measured().is_some_and(|measured| measured.element.is_temperature()) {
        let exposure = Exposure::of(&claimed.stated.instrument.clone().unwrap_or_default());
        findings
            .iter_mut()
            .filter(|finding| finding.check == "shield")
            .for_each(|finding| *finding = exposure.finding());
    }
    found.groups.add(claimed.subject(), &[Provenance::Submission], findings);
}

struct Conditions {
    sun: Bounds,
    wind: Bounds,
    elevation: f64,
}

impl Conditions {
    /// With the least sun and the most wind, and with the reverse. `None` for a night. `surface` has the factors on the sun.
    fn forcings(&self, surface: (f64, f64)) -> [Option<f64>; 2] {
        let cases = [(self.sun.least, surface.0, self.wind.most), (self.sun.most, surface.1, self.wind.least)];
        cases.map(|(sun, factor, wind)| (sun >= LEAST_IRRADIANCE).then(|| forcing(factor * sun, wind, self.elevation)))
    }

    fn by_its_kind(&self, exposure: &Exposure) -> (RadiationError, Phrase) {
        let [least, most] =
            self.forcings(exposure.of_the_surface()).map(|x| x.map_or(0.0, |x| Coefficients::PUBLISHED.error(x)));
        let (lower, higher) = exposure.of_the_shield();
        let (shield, surface) = (exposure.shield_in_words(), exposure.surface_in_words());
        (
            RadiationError { low: lower * least, high: higher * most },
            phrase!("check-radiation-by-kind", shield, surface),
        )
    }

    fn by_its_fit(&self, fit: ShieldFit) -> (RadiationError, Phrase) {
        let coefficients = Coefficients { c0: fit.c0(), c1: fit.c1() };
        let forcings = self.forcings((1.0, 1.0));
        let [one, other] = forcings.map(|x| x.map_or(0.0, |x| coefficients.error(x)));
        let scatter = 2.0 * fit.residual_deviation();
        let is_beyond = forcings[1].zip(fit.largest_forcing).is_some_and(|(forcing, largest)| forcing > largest);
        let caution = further_sentence(is_beyond.then(|| phrase!("check-radiation-beyond-the-fit")));
        let error =
            RadiationError { low: (one.min(other) - scatter).max(0.0), high: (one.max(other) + scatter).max(0.0) };
        (error, phrase!("check-radiation-by-fit", caution))
    }
}

pub(crate) fn warm_bias(examination: &Examination, found: &mut Found) {
    let Examination { claimed, inputs, series, .. } = examination;
    let Some(series) = series.as_ref().filter(|_| claimed.is_of_a_days_highest_temperature()) else { return };
    let instrument = claimed.stated.instrument.clone().unwrap_or_default();
    let mut weather = Weather::of(examination, series);
    let (sun, caution) = weather.irradiance();
    let conditions = Conditions {
        sun,
        wind: weather.wind(instrument.shield_fit.is_some()),
        elevation: series.attached.here.elevation.unwrap_or(0.0),
    };
    let (error, basis) = match instrument.shield_fit {
        Some(fit) => conditions.by_its_fit(fit),
        None => conditions.by_its_kind(&Exposure::of(&instrument)),
    };

    let is_in_doubt = caution.is_some();
    let basis = Phrase::sentences([basis].into_iter().chain(caution));
    let RadiationError { low, high } = error;
    let Conditions { sun, wind, .. } = conditions;
    let finding = if sun.most < LEAST_IRRADIANCE {
        // A day's highest temperature at night is rare, and a wrong time is not.
        Finding::stated(
            CHECK,
            Outcome::Notice,
            stated!("no_sun", "check-radiation-no-sun", when = weather.when, sun = sun.said),
        )
    } else {
        found.radiation_error = Some(error);
        let said = stated!(
            "range",
            "check-radiation-range",
            low,
            high,
            when = weather.when,
            sun = sun.said,
            wind = wind.said,
            basis
        );
        Finding::stated(CHECK, if high <= NEGLIGIBLE && !is_in_doubt { Outcome::Passed } else { Outcome::Notice }, said)
    };
    let whose = [Provenance::Submission].into_iter().chain(weather.rests_on_series.then_some(Provenance::Evidence));
    found.groups.add(Aspect::Radiation, &Vec::from_iter(whose), [finding]);

    let doubts = files::as_read(&inputs.accompanying_files).into_iter().filter(|file| file.outcome != Outcome::Passed);
    found.groups.add(Aspect::Radiation, &[Provenance::Evidence], doubts);
}
