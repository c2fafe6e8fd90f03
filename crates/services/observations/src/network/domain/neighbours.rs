//! What a slice must hold for the checks to find what they would in the whole network.

use climatology::Element;
use climatology::screening::{Network, Site};
use climatology::series::{Measurement, Observations};
use formats::observations::packed::{self, Block, Damaged};

/// The checks take the 12 nearest. A total over many days passes over a few more.
pub(crate) const NEIGHBOURS: usize = 16;
/// With those that have only a day's mean, which count if the claim's station has nothing else.
const MOST_STATIONS: usize = 40;
/// Half of what a slice may hold, since the checks have it in memory beside the attached series.
const MOST_VALUES: i64 = packed::MAX_SLICE as i64 / 2;
/// On each side of a day, the days in UTC whose values may go into it.
pub(crate) const MARGIN_DAYS: i64 = 2;

/// The element of which a claim is a day's value, and that day.
#[derive(Clone, Copy)]
pub(crate) struct ClaimedDay {
    pub(crate) element: Element,
    pub(crate) day: i64,
}

/// What a station has for the claim's day, the most useful first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Availability {
    Element,
    MeanOnly,
    Nothing,
}

impl ClaimedDay {
    /// What a neighbour's daily values are made from. Its other extreme helps to predict a temperature.
    pub(crate) fn elements_of_a_neighbour(self) -> Vec<Element> {
        if self.element.is_temperature() {
            return vec![Element::Temperature, Element::TemperatureMax, Element::TemperatureMin];
        }
        vec![self.element]
    }

    pub(crate) fn elements_of_the_station(self) -> Vec<Element> {
        match self.element {
            Element::WindGust => vec![Element::WindGust, Element::SeaLevelPressure],
            _ => self.elements_of_a_neighbour(),
        }
    }

    /// For each site, from the blocks that hold the day.
    pub(crate) fn availability(self, sites: Vec<Site>, blocks: &[Block]) -> Result<Vec<Availability>, Damaged> {
        let mut observations = Observations::default();
        for block in blocks {
            block.unpack(|measurement: Measurement| {
                if (measurement.time.utc_day() - self.day).abs() <= MARGIN_DAYS {
                    observations.record(measurement);
                }
            })?;
        }
        let network = Network::new(sites.clone(), observations);
        let has = |site: &Site, element: Element| {
            network.daily_value(&site.id, element, self.day).is_some_and(|value| element.plausible().contains(&value))
        };
        let available = |site: &Site| {
            if has(site, self.element) {
                return Availability::Element;
            }
            if has(site, Element::Temperature) { Availability::MeanOnly } else { Availability::Nothing }
        };
        Ok(sites.iter().map(available).collect())
    }

    /// How many days from the claim a slice can go, given each block's first day, last day and count. `None` for all.
    pub(crate) fn horizon(self, blocks: impl IntoIterator<Item = (i64, i64, i64)>) -> Option<i64> {
        let away = |(first, last, count): (i64, i64, i64)| ((first - self.day).max(self.day - last).max(0), count);
        let mut blocks: Vec<(i64, i64)> = blocks.into_iter().map(away).collect();
        blocks.sort_unstable();
        let mut total = 0;
        let too_far = blocks.into_iter().find(|(_, count)| {
            total += count;
            total > MOST_VALUES
        });
        too_far.map(|(days, _)| (days - 1).max(0))
    }
}

/// The neighbours that have been chosen, the nearest first.
pub(crate) struct Neighbours<S> {
    pub(crate) stations: Vec<S>,
    with_the_element: usize,
}

impl<S> Neighbours<S> {
    pub(crate) fn new() -> Self {
        Self { stations: Vec::new(), with_the_element: 0 }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.with_the_element >= NEIGHBOURS
    }

    pub(crate) fn consider(&mut self, station: S, available: Availability) {
        let means = self.stations.len() - self.with_the_element;
        match available {
            Availability::Element if !self.is_full() => self.with_the_element += 1,
            Availability::MeanOnly if !self.is_full() && means < MOST_STATIONS - NEIGHBOURS => {}
            _ => return,
        }
        self.stations.push(station);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slice_that_would_be_too_large_keeps_the_days_nearest_to_the_claim() {
        let claimed_day = ClaimedDay { element: Element::TemperatureMax, day: 1000 };
        let blocks = |count: i64| [(0, 499, count), (500, 999, count), (1000, 1499, count), (1200, 1999, count)];
        assert_eq!(claimed_day.horizon(blocks(1_000_000)), None);
        assert_eq!(claimed_day.horizon(blocks(1_500_000)), Some(199));
    }

    #[test]
    fn stations_without_the_element_take_no_place_from_those_with_it() {
        let mut neighbours = Neighbours::new();
        for station in 0..100 {
            neighbours.consider(station, [Availability::Element, Availability::Nothing][station % 2]);
        }
        assert_eq!(neighbours.stations, Vec::from_iter((0..32).step_by(2)));
    }
}
