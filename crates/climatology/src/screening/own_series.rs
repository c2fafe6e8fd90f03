//! A claim against what its own station's series has for the day, and the slip that would explain a difference.

use super::{Claim, Network};
use crate::series::{DAY, date_of, day_number};
use crate::{Element, Finding, Outcome, Unit, further_sentence, stated};
use jiff::ToSpan;
use jiff::civil::Date;
use phrasebook::{Phrase, phrase};

const CHECK: &str = "own_series";
/// In the element's unit: more than rounding to whole degrees Fahrenheit, hundredths of an inch, or knots.
const TEMPERATURE_TOLERANCE: f64 = 0.6;
const TOLERANCE: f64 = 1.0;
/// How many times further an extreme may lie from the readings between which it fell.
const BETWEEN_READINGS: f64 = 4.0;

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

    fn in_the_number(&self, recorded: f64) -> Option<Phrase> {
        let own = self.claim.element.unit();
        let written = self.written(self.claim.value);
        let gives_it = |number: f64, unit: Unit| (unit.convert(number, own) - recorded).abs() <= self.tolerance() / 2.0;
        if [10.0, 0.1, 100.0, 0.01].iter().any(|factor| gives_it(written * factor, self.unit)) && recorded != 0.0 {
            return Some(phrase!("check-own-series-decimal-point"));
        }
        if let Some(meant) = Unit::of(self.claim.element).into_iter().find(|&unit| gives_it(written, unit)) {
            return Some(phrase!("check-own-series-unit", meant, unit = self.unit));
        }
        if gives_it(-written, self.unit) {
            return Some(phrase!("check-own-series-sign"));
        }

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
        let in_the_number = || self.in_the_number(recorded);
        self.on_another_day(self.days_nearby())
            .or_else(in_the_number)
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

    /// For a series that states whole days. `None` if it has neither the claim's day, nor its value on a day nearby.
    pub fn against_the_day(&self) -> Option<Finding> {
        let Some(recorded) = self.recorded() else {
            let remark = further_sentence(Some(self.on_another_day(self.days_nearby())?));
            return Some(Finding::stated(
                CHECK,
                Outcome::Notice,
                stated!("missing", "check-own-series-missing", remark),
            ));
        };
        let excess = self.claim.extreme.map_or(1.0, |extreme| extreme.sign()) * (self.claim.value - recorded);
        if excess.abs() <= self.tolerance() {
            return Some(self.compared(recorded, self.tolerance(), None));
        }
        let on_another_day = self.on_another_day(self.days_nearby());
        if excess > 0.0 && on_another_day.is_none() && self.fits_two_days(recorded) {
            let remark = Some(phrase!("check-own-series-two-days"));
            return Some(self.compared(recorded, self.tolerance(), remark).softened(true));
        }
        // A claim that falls short of the series, by no slip that is known, is odd but does not overstate.
        let slip = self.slip(recorded);
        let is_excused = excess < 0.0 && slip.is_none();
        Some(self.compared(recorded, self.tolerance(), slip).softened(is_excused))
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
    use crate::Extreme;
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
            (126.0, Outcome::Suspect, "on 2021-07-08"),
            (103.0, Outcome::Suspect, "swapped"),
            (54.4, Outcome::Suspect, "is that in °C"),
            (-130.0, Outcome::Suspect, "sign"),
            (117.0, Outcome::Suspect, "on 2021-09-07"),
            (142.0, Outcome::Suspect, "142.0 °F."),
            (124.0, Outcome::Notice, "124.0 °F."),
        ] {
            let found = found(Element::TemperatureMax, Unit::Fahrenheit, [126.0, 130.0, 129.0, 117.0], written);
            assert!(found.0 == outcome && found.1.contains(words), "{written}: {found:?}");
        }
    }

    #[test]
    fn rain_may_lie_across_two_days_but_not_be_ten_times_as_much() {
        let rain = |written| found(Element::Precipitation, Unit::Inch, [0.9, 1.85, 0.0, 0.0], written);
        assert!(matches!(rain(18.5), (Outcome::Suspect, said) if said.contains("1.85 in") && said.contains("decimal")));
        assert!(matches!(rain(2.4), (Outcome::Notice, said) if said.contains("across two")));
        assert!(matches!(rain(47.0), (Outcome::Suspect, said) if said.contains("is that in mm")));
    }
}
