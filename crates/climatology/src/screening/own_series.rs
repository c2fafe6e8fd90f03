//! A claim against what its own station's series has for the day, and the slip that would explain a difference.

use super::{Claim, Network};
use crate::series::{DAY, date_of, day_number};
use crate::{Element, Extreme, Finding, Outcome, Unit, further_sentence, stated};
use jiff::ToSpan;
use jiff::civil::Date;
use phrasebook::{Phrase, phrase};

const CHECK: &str = "own_series";
/// In °C: rounding to whole degrees, and single precision. One degree Fahrenheit is more.
const TEMPERATURE_TOLERANCE: f64 = 0.501;
/// In the element's unit: more than rounding to hundredths of an inch, or to knots.
const TOLERANCE: f64 = 1.0;
/// How many times further an extreme may lie from the readings between which it fell.
const BETWEEN_READINGS: f64 = 5.0;

/// A claim beside a series of its station. The checks of [`Rules`](super::Rules) put the claim in that series' place.
pub struct OwnSeries<'a> {
    claim: &'a Claim,
    /// The one in which the claim was written.
    unit: Unit,
    network: &'a Network,
}

impl<'a> OwnSeries<'a> {
    /// `None` for a pressure, whose daily value is a mean.
    pub fn new(claim: &'a Claim, unit: Unit, network: &'a Network) -> Option<Self> {
        (claim.element != Element::SeaLevelPressure).then_some(Self { claim, unit, network })
    }

    fn on(&self, date: Date) -> Option<f64> {
        self.network.daily_value(&self.claim.station, self.claim.daily_element(), day_number(date))
    }

    fn tolerance(&self) -> f64 {
        if self.claim.element.is_temperature() { TEMPERATURE_TOLERANCE } else { TOLERANCE }
    }

    /// A time that is written in UTC may fall on another day at the station. Then the day that agrees better counts.
    fn recorded(&self) -> Option<f64> {
        let offset = self.network.station_or_blank(&self.claim.station).solar_offset();
        let solar = self.claim.when.instant.map(|instant| date_of((instant.as_second() + offset).div_euclid(DAY)));
        let values = [self.claim.when.date].into_iter().chain(solar).filter_map(|date| self.on(date));
        values.min_by(|a, b| (a - self.claim.value).abs().total_cmp(&(b - self.claim.value).abs()))
    }

    fn written(&self, value: f64) -> f64 {
        self.claim.element.unit().convert(value, self.unit)
    }

    /// Those that the claim was written with, and two at most.
    fn decimals(&self) -> usize {
        let is_whole = |decimals: &i32| {
            let scaled = self.written(self.claim.value) * 10f64.powi(*decimals);
            (scaled - scaled.round()).abs() < 1e-4
        };
        (0..2).find(is_whole).unwrap_or(2) as usize
    }

    /// To a tenth of the element's unit, as series have it.
    fn is_the_claim(&self, value: f64) -> bool {
        (value - self.claim.value).abs() <= 0.06
    }

    fn on_another_day(&self, dates: impl IntoIterator<Item = Date>) -> Option<Phrase> {
        let has_it = |date: &Date| self.on(*date).is_some_and(|value| self.is_the_claim(value));
        Some(phrase!("check-own-series-other-day", date = dates.into_iter().find(has_it)?.to_string()))
    }

    fn days_nearby(&self) -> Vec<Date> {
        [-1, 1, -2, 2, -3, 3].iter().filter_map(|days| self.claim.when.date.checked_add(days.days()).ok()).collect()
    }

    /// In the month or the year beside the claim's, or with its day and month swapped.
    fn mistyped_dates(&self) -> Vec<Date> {
        let date = self.claim.when.date;
        let beside = [-1, 1, -12, 12].into_iter().filter_map(|months| date.checked_add(months.months()).ok());
        beside.chain(Date::new(date.year(), date.day(), date.month())).collect()
    }

    /// A decimal point, a unit or a sign.
    fn in_the_scale(&self, recorded: f64) -> Option<Phrase> {
        let own = self.claim.element.unit();
        let written = self.written(self.claim.value);
        let gives_it = |number: f64, unit: Unit| (unit.convert(number, own) - recorded).abs() <= self.tolerance() / 2.0;
        if [10.0, 0.1, 100.0, 0.01].iter().any(|factor| gives_it(written * factor, self.unit)) && recorded != 0.0 {
            return Some(phrase!("check-own-series-decimal-point"));
        }
        if let Some(meant) = Unit::of(self.claim.element).into_iter().find(|&unit| gives_it(written, unit)) {
            return Some(phrase!("check-own-series-unit", meant, unit = self.unit));
        }
        gives_it(-written, self.unit).then(|| phrase!("check-own-series-sign"))
    }

    fn in_the_digits(&self, recorded: f64) -> Option<Phrase> {
        let written = self.written(self.claim.value);
        let decimals = self.decimals();
        let [typed, meant] =
            [written, self.written(recorded)].map(|number| format!("{number:.decimals$}").into_bytes());
        let differing: Vec<usize> = (0..typed.len()).filter(|&at| typed.get(at) != meant.get(at)).collect();
        match differing[..] {
            _ if typed.len() != meant.len() => None,
            [_] => Some(phrase!("check-own-series-digit")),
            [a, b] if (typed[a], typed[b]) == (meant[b], meant[a]) => Some(phrase!("check-own-series-swapped-digits")),
            _ => None,
        }
    }

    fn slip(&self, recorded: f64) -> Option<Phrase> {
        self.on_another_day(self.days_nearby())
            .or_else(|| self.in_the_scale(recorded))
            .or_else(|| self.in_the_digits(recorded))
            .or_else(|| self.on_another_day(self.mistyped_dates()))
    }

    /// The rain of 24 hours may lie across two of the series' days.
    fn fits_two_days(&self, recorded: f64) -> bool {
        let beside = self.days_nearby().into_iter().take(2).filter_map(|date| self.on(date)).fold(0.0, f64::max);
        self.claim.element == Element::Precipitation && self.claim.value <= recorded + beside + self.tolerance()
    }

    fn compared(&self, recorded: f64, tolerance: f64, remark: Option<Phrase>) -> Finding {
        let said = stated!(
            "compared",
            "check-own-series-compared",
            recorded = self.written(recorded),
            claimed = self.written(self.claim.value),
            decimals = self.decimals().max(if self.unit == Unit::Inch { 2 } else { 1 }),
            unit = self.unit,
            remark = further_sentence(remark)
        );
        Finding::measured(CHECK, (self.claim.value - recorded).abs(), tolerance, said)
    }

    /// For a series that states whole days. `None` if it has no value for the claim's.
    pub fn against_the_day(&self) -> Option<Finding> {
        let recorded = self.recorded()?;
        let excess = self.claim.extreme.map_or(1.0, Extreme::sign) * (self.claim.value - recorded);
        if excess.abs() <= self.tolerance() {
            return Some(self.compared(recorded, self.tolerance(), None));
        }
        let is_a_clear_slip = self.on_another_day(self.days_nearby()).or_else(|| self.in_the_scale(recorded)).is_some();
        if excess > 0.0 && !is_a_clear_slip && self.fits_two_days(recorded) {
            let remark = Some(phrase!("check-own-series-two-days"));
            return Some(self.compared(recorded, self.tolerance(), remark).softened(true));
        }
        // A claim that falls short of the series is odd, but does not overstate.
        Some(self.compared(recorded, self.tolerance(), self.slip(recorded)).softened(excess < 0.0))
    }

    /// For a series that has no value for the day, neither stated nor from readings.
    pub fn missing(&self) -> Option<Finding> {
        if self.recorded().is_some() {
            return None;
        }
        let other_day = self.on_another_day([self.days_nearby(), self.mistyped_dates()].concat());
        let outcome = if other_day.is_some() { Outcome::Notice } else { Outcome::NoData };
        let said = stated!("missing", "check-own-series-missing", remark = further_sentence(other_day));
        Some(Finding::stated(CHECK, outcome, said))
    }

    /// A notice, if a slip would explain why the claim differs. For a series that another check holds it against.
    pub fn explained(&self) -> Option<Finding> {
        self.explained_beyond(self.tolerance())
    }

    /// The same, for a series whose days are made from readings.
    pub fn explained_by_readings(&self) -> Option<Finding> {
        self.explained_beyond(BETWEEN_READINGS * self.tolerance())
    }

    fn explained_beyond(&self, tolerance: f64) -> Option<Finding> {
        let recorded = self.recorded().filter(|recorded| (self.claim.value - recorded).abs() > tolerance)?;
        Some(self.compared(recorded, tolerance, Some(self.slip(recorded)?)).softened(true))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::series::{Measurement, Observations, Time};

    /// A claim for 9 July 2021. The synthetic series has `days` from the 8th on, and 7 September.
    fn found(element: Element, unit: Unit, days: [f64; 4], written: f64) -> (Outcome, String) {
        let mut observations = Observations::default();
        for (date, value) in ["2021-07-08", "2021-07-09", "2021-07-10", "2021-09-07"].into_iter().zip(days) {
            let time = Time::Day(day_number(date.parse().unwrap()));
            observations.record(Measurement::new("a", time, element, unit.convert(value, element.unit())));
        }
        let claim = Claim {
            station: "a".into(),
            when: "2021-07-09".parse().unwrap(),
            element,
            extreme: Some(Extreme::Highest),
            value: unit.convert(written, element.unit()),
        };
        let network = Network::new(Vec::new(), observations);
        let finding = OwnSeries::new(&claim, unit, &network).unwrap().against_the_day().unwrap();
        (finding.outcome, finding.sentence)
    }

    #[test]
    fn a_temperature_that_the_series_does_not_have_is_suspect_and_its_slip_is_named() {
        for (written, outcome, words) in [
            (130.0, Outcome::Passed, "has 130.0 °F for that day, and the claim is 130.0 °F."),
            (135.0, Outcome::Suspect, "one digit"),
            (131.0, Outcome::Suspect, "one digit"),
            (310.0, Outcome::Suspect, "swapped"),
            (1300.0, Outcome::Suspect, "decimal point"),
            (126.0, Outcome::Notice, "on 2021-07-08"),
            (103.0, Outcome::Notice, "swapped"),
            (54.4, Outcome::Notice, "is that in °C"),
            (-130.0, Outcome::Notice, "sign"),
            (117.0, Outcome::Notice, "on 2021-09-07"),
            (133.0, Outcome::Suspect, "on 2021-07-10"),
            (142.0, Outcome::Suspect, "142.0 °F."),
            (124.0, Outcome::Notice, "124.0 °F."),
        ] {
            let found = found(Element::TemperatureMax, Unit::Fahrenheit, [126.0, 130.0, 133.0, 117.0], written);
            assert!(found.0 == outcome && found.1.contains(words), "{written}: {found:?}");
        }
    }

    #[test]
    fn rain_may_lie_across_two_days_but_not_be_ten_times_as_much() {
        let rain = |written| found(Element::Precipitation, Unit::Inch, [0.9, 1.85, 0.0, 0.0], written);
        assert!(matches!(rain(18.5), (Outcome::Suspect, said) if said.contains("1.85 in") && said.contains("decimal")));
        assert_eq!(found(Element::Precipitation, Unit::Millimetre, [170.0, 18.5, 0.0, 0.0], 185.0).0, Outcome::Suspect);
        assert!(matches!(rain(2.4), (Outcome::Notice, said) if said.contains("across two")));
        assert!(matches!(rain(47.0), (Outcome::Suspect, said) if said.contains("is that in mm")));
    }
}
