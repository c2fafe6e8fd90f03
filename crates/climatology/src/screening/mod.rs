//! Temporal and geographic consistency of a claim, after Durre et al. 2010 (doi:10.1175/2010JAMC2375.1).
//!
//! A true record is by nature an outlier, so rarity alone condemns a claim only where no neighbour can speak for it.

mod checks;
mod climate;
mod daily;
mod days;
mod envelope;
mod excursion;
mod field;
mod gauge;
mod geographic;
mod gust;
mod neighbours;
mod network;
mod own_series;
mod regression;
mod rules;
mod slips;
mod spots;
mod sub_daily;
#[cfg(test)]
mod tests;
mod total;
mod verdict;

use crate::series::day_number;
use crate::{Element, Extreme, Finding, Unit, When, stated};
pub use gust::gust_factor;
pub use neighbours::reach_km;
use network::{Daily, Station};
pub use network::{Network, Site};
pub use own_series::OwnSeries;
pub use regression::Prediction;
pub use rules::Rules;
pub use spots::{Spot, spot_values};
pub use verdict::{Strength, Verdict};

/// Days on each side of the claim that say how the stations stood to each other at the time.
pub(crate) const WINDOW: i64 = 20;
/// The standard atmosphere's, in °C per metre.
pub(crate) const LAPSE_RATE: f64 = 0.0065;

#[derive(Debug, Clone, PartialEq)]
pub struct Claim {
    pub station: String,
    pub when: When,
    pub element: Element,
    /// If `None`, it follows from the element or from the station's usual values.
    pub extreme: Option<Extreme>,
    /// In the element's own unit. It overrides the series on that day.
    pub value: f64,
}

impl Claim {
    /// The element of which the claim is one day's value: the highest temperature is a maximum.
    pub fn daily_element(&self) -> Element {
        match (self.element, self.extreme) {
            (Element::Temperature, Some(Extreme::Highest)) => Element::TemperatureMax,
            (Element::Temperature, Some(Extreme::Lowest)) => Element::TemperatureMin,
            (element, _) => element,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Screening {
    pub verdict: Verdict,
    /// `None` where the data do not suffice for a verdict.
    pub strength: Option<Strength>,
    /// See [`Rules::detectable_error`].
    pub detectable_error: Option<f64>,
    pub findings: Vec<Finding>,
    /// What the neighbours or else the climate lead one to expect, and its standard uncertainty.
    pub estimate: Option<(f64, f64)>,
    /// The claim's station and then its neighbours, for plots.
    pub tracks: Vec<Track>,
    /// For a temperature that has enough neighbours and days to learn from.
    pub prediction: Option<Prediction>,
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Track {
    pub site: Option<Site>,
    /// From ten days before the claim to ten days after.
    pub values: Vec<Option<f64>>,
    /// What its series has for the day. For the claim's station, `values` has the claim there.
    pub recorded: Option<f64>,
    /// On the day, from the station's own climate.
    pub anomaly: Option<f64>,
}

/// How an element varies from place to place.
#[derive(Clone, Copy)]
enum Nature {
    /// Smoothly, so that differences mean something. Limits in °C are multiplied by `scale`.
    Field { scale: f64 },
    /// In local bursts, so that only ratios do. `floor` is an excess too small to remark on.
    Burst { ratio: f64, floor: f64 },
}

/// A claim beside its station's series.
struct Subject<'a> {
    network: &'a Network,
    claim: &'a Claim,
    station: &'a Station,
    /// The daily element that the claim is one value of.
    element: Element,
    series: &'a Daily,
    day: i64,
    value: f64,
    unit: Unit,
    /// +1 if the claim lies above the usual values, −1 if below.
    sign: f64,
    nature: Nature,
}

impl<'a> Subject<'a> {
    /// `None` for an element that does not vary in a way that series can check.
    fn of(network: &'a Network, claim: &'a Claim) -> Option<Self> {
        let nature = match claim.element {
            Element::SeaLevelPressure => Nature::Field { scale: 2.0 },
            Element::Precipitation => Nature::Burst { ratio: 5.0, floor: 100.0 },
            Element::WindGust => Nature::Burst { ratio: 2.5, floor: 25.0 },
            element if element.is_temperature() => Nature::Field { scale: 1.0 },
            _ => return None,
        };

        let station = network.station_or_blank(&claim.station);
        let day = day_number(claim.when.date);
        let element = daily_element(claim, station, day);
        let series = station.daily.get(&element).unwrap_or(&network::NO_DAYS);
        let unit = element.unit();
        let mut subject =
            Self { network, claim, station, element, series, day, value: claim.value, unit, sign: 1.0, nature };
        if matches!(nature, Nature::Field { .. })
            && climate::normal(&subject, series).is_some_and(|normal| claim.value < normal)
        {
            subject.sign = -1.0;
        }
        Some(subject)
    }

    fn window(&self) -> impl Iterator<Item = i64> + use<> {
        let day = self.day;
        (day - WINDOW..=day + WINDOW).filter(move |&other| other != day)
    }

    /// +1 for a claim of a highest value, and −1 for a lowest. One that does not say goes by its element.
    fn claimed_sign(&self) -> f64 {
        match (self.claim.extreme, self.element) {
            (Some(extreme), _) => extreme.sign(),
            (None, Element::TemperatureMax) => 1.0,
            (None, Element::TemperatureMin) => -1.0,
            (None, _) => self.sign,
        }
    }

    fn beyond(&self) -> &'static str {
        if self.sign > 0.0 { "above" } else { "below" }
    }

    /// How far the claim stands out from the nearer in value of the two adjacent days.
    fn jump(&self) -> Option<f64> {
        [-1, 1]
            .into_iter()
            .filter_map(|step| self.series.on(self.day + step))
            .map(|v| self.sign * (self.value - v))
            .reduce(f64::min)
    }
}

fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0u32), |(sum, count), x| (sum + x, count + 1));
    (count > 0).then(|| sum / f64::from(count))
}

/// The standard deviation of the values themselves.
fn deviation(values: &[f64]) -> Option<f64> {
    let centre = mean(values.iter().copied())?;
    mean(values.iter().map(|value| (value - centre).powi(2))).map(f64::sqrt)
}

pub(crate) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    let at = share * values.len().checked_sub(1)? as f64;
    let (_, &mut below, higher) = values.select_nth_unstable_by(at.floor() as usize, f64::total_cmp);
    if at.fract() == 0.0 {
        return Some(below);
    }
    let above = higher.iter().copied().min_by(f64::total_cmp)?;
    Some((below + above) / 2.0)
}

fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    quantile(values, 0.5)
}

/// A claimed `temperature` is a day's maximum or minimum, where the station has those.
fn daily_element(claim: &Claim, station: &Station, day: i64) -> Element {
    let distance = |element: Element| {
        let series = station.daily.get(&element)?;
        Some((median((day - WINDOW..=day + WINDOW).filter_map(|other| series.on(other)))? - claim.value).abs())
    };
    let candidates: &[Element] = match (claim.element, claim.extreme) {
        (Element::Temperature, Some(Extreme::Highest)) => &[Element::TemperatureMax],
        (Element::Temperature, Some(Extreme::Lowest)) => &[Element::TemperatureMin],
        (Element::Temperature, None) => &[Element::Temperature, Element::TemperatureMax, Element::TemperatureMin],
        _ => &[],
    };
    let known = candidates.iter().filter_map(|&element| Some((distance(element)?, element)));
    if let Some((_, element)) = known.min_by(|a, b| a.0.total_cmp(&b.0)) {
        return element;
    }
    // With no series of its own, the highest of a day is still to be held against the neighbours' highest.
    if distance(claim.element).is_none() { claim.daily_element() } else { claim.element }
}

fn plausibility(claim: &Claim) -> Finding {
    let range = claim.element.plausible();
    let unit = claim.element.unit();
    let holds = range.contains(&claim.value);
    let low = *range.start();
    let high = *range.end();
    let verb = if holds { "within" } else { "outside" };
    let said = stated!("range", "check-plausibility-range", value = claim.value, unit, verb, low, high);
    Finding::judged("plausibility", holds, said).held_against(claim.value, if claim.value < low { low } else { high })
}
