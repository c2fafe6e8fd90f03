//! Daily values from shorter ones, by the solar day, and only where they cover it.

use crate::Element;
use crate::series::{DAY, Measurement, Series, Span, StationSeries, Stretch, Time};
use std::collections::BTreeMap;

const HOUR: i64 = 3600;
/// That between the main synoptic hours.
const LONGEST_GAP: i64 = 6 * HOUR;

type Days = Vec<(i32, f32)>;

/// Sorts by time, and keeps the last of several values for one time. Values whose period was not stated get the step
/// of their series if it is regular, and otherwise cover nothing.
pub(super) fn put_in_order(series: &mut Series) {
    for readings in [&mut series.instants, &mut series.unstated] {
        sort_and_keep_last(readings, |reading| reading.0);
    }
    let steps = series.unstated.windows(2).map(|pair| pair[1].0 - pair[0].0).collect();
    if let Some(Span::Seconds(seconds)) = Span::of_steps(steps) {
        let spanned = series.unstated.drain(..).map(|(end, value)| Stretch { end, seconds, value });
        series.stretches.splice(..0, spanned);
    }
    sort_and_keep_last(&mut series.stretches, |stretch| (stretch.start(), stretch.end));
}

fn sort_and_keep_last<T: Copy, K: Ord>(items: &mut Vec<T>, key: impl Fn(&T) -> K) {
    items.sort_by_key(&key);
    items.dedup_by(|later, kept| {
        let repeats = key(later) == key(kept);
        if repeats {
            *kept = *later;
        }
        repeats
    });
}

/// The seconds of the commonest period below a day, unless readings at an instant are more common.
pub(super) fn commonest_period(series: &Series) -> Option<u32> {
    let mut counts = BTreeMap::<u32, usize>::new();
    for stretch in series.stretches.iter().filter(|stretch| i64::from(stretch.seconds) < DAY) {
        *counts.entry(stretch.seconds).or_default() += 1;
    }
    let (seconds, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    (seconds > 0 && count > series.instants.len()).then_some(seconds)
}

/// The readings, or else the values over the commonest short period. Totals that overlap would count rain twice.
pub(super) fn sub_daily(series: Series) -> Vec<(i64, f32)> {
    let Some(seconds) = commonest_period(&series) else { return series.instants };
    let mut apart: Vec<(i64, f32)> = Vec::new();
    for stretch in series.stretches.iter().filter(|stretch| stretch.seconds == seconds) {
        if apart.last().is_none_or(|&(end, _)| end <= stretch.start()) {
            apart.push((stretch.end, stretch.value));
        }
    }
    apart
}

/// A station's days.
pub(super) struct SolarDays {
    /// Seconds by which mean solar time is ahead of UTC.
    pub(super) offset: i64,
}

impl SolarDays {
    fn of_instant(&self, second: i64) -> i64 {
        (second + self.offset).div_euclid(DAY)
    }

    /// Half a day or more belongs to the day whose dawn it holds, for a minimum, or whose afternoon, for a maximum.
    /// So a reading at 09:00 gives today's minimum and yesterday's maximum, as observers book them.
    fn of_stretch(&self, stretch: &Stretch, element: Element) -> i64 {
        let middle = stretch.end - i64::from(stretch.seconds) / 2;
        if i64::from(stretch.seconds) < DAY / 2 {
            return self.of_instant(middle);
        }
        let shift = match element {
            Element::TemperatureMin => 7 * HOUR,
            Element::TemperatureMax => -3 * HOUR,
            _ => 0,
        };
        self.of_instant(middle + shift)
    }

    pub(super) fn of(&self, measurement: &Measurement) -> i64 {
        match (measurement.time, measurement.span) {
            (Time::Day(day), _) => day,
            (Time::Instant(end), Span::Seconds(seconds)) => {
                self.of_stretch(&Stretch { end: end.as_second(), seconds, value: 0.0 }, measurement.element)
            }
            (Time::Instant(instant), _) => self.of_instant(instant.as_second()),
        }
    }

    pub(super) fn of_24_hours_to(&self, end: i64, element: Element) -> i64 {
        self.of_stretch(&Stretch { end, seconds: DAY as u32, value: 0.0 }, element)
    }

    /// Where a day has several values the last counts: from readings, then from periods, then as the source states it.
    pub(super) fn daily_values(&self, all: &StationSeries) -> BTreeMap<Element, Days> {
        let mut daily = BTreeMap::<Element, Days>::new();
        for (&element, series) in all {
            for (derived, day, value) in self.by_readings(element, &series.instants) {
                daily.entry(derived).or_default().push((day, value));
            }
        }
        for (&element, series) in all {
            let days = daily.entry(element).or_default();
            let mut by_day = BTreeMap::<i64, Vec<Stretch>>::new();
            for stretch in &series.stretches {
                by_day.entry(self.of_stretch(stretch, element)).or_default().push(*stretch);
            }
            if element.is_temperature() {
                sharpen(days, element, &by_day);
            }
            for (&day, stretches) in &by_day {
                days.extend(over_24_hours(element, stretches).map(|value| (day as i32, value)));
            }
            days.extend(&series.daily);
        }
        daily.retain(|_, days| !days.is_empty());
        daily
    }

    fn by_readings(&self, element: Element, instants: &[(i64, f32)]) -> Vec<(Element, i32, f32)> {
        let mut derived = Vec::new();
        for readings in instants.chunk_by(|a, b| self.of_instant(a.0) == self.of_instant(b.0)) {
            let day = self.of_instant(readings[0].0) as i32;
            let values = || readings.iter().map(|reading| reading.1);
            let highest = values().fold(f32::MIN, f32::max);
            let lowest = values().fold(f32::MAX, f32::min);
            // Pressure changes slowly enough for any reading to stand for its day.
            if element == Element::SeaLevelPressure {
                derived.push((element, day, values().sum::<f32>() / readings.len() as f32));
                continue;
            }
            if !cover_the_day(readings) {
                continue;
            }
            match element {
                Element::Temperature => {
                    derived.push((Element::TemperatureMax, day, highest));
                    derived.push((Element::TemperatureMin, day, lowest));
                }
                Element::TemperatureMin => derived.push((element, day, lowest)),
                Element::Precipitation => {}
                _ => derived.push((element, day, highest)),
            }
        }
        derived
    }
}

/// No gap, that from the last reading round to the first included, is much longer than is usual for the series.
fn cover_the_day(readings: &[(i64, f32)]) -> bool {
    let mut gaps: Vec<i64> = readings.windows(2).map(|pair| pair[1].0 - pair[0].0).collect();
    gaps.push(readings[0].0 + DAY - readings[readings.len() - 1].0);
    gaps.sort_unstable();
    let usual = gaps[gaps.len() / 2];
    gaps[gaps.len() - 1] <= (3 * usual).clamp(3 * HOUR, LONGEST_GAP)
}

fn more_extreme(element: Element, a: f32, b: f32) -> f32 {
    if element == Element::TemperatureMin { a.min(b) } else { a.max(b) }
}

/// An extreme thermometer catches what falls between the readings, even if it is read for only part of the day.
fn sharpen(days: &mut Days, element: Element, by_day: &BTreeMap<i64, Vec<Stretch>>) {
    for (day, value) in days {
        for stretch in by_day.get(&i64::from(*day)).into_iter().flatten() {
            *value = more_extreme(element, *value, stretch.value);
        }
    }
}

/// The value over 24 hours that some of the stretches fill, each beginning where another ends. They are in order.
fn over_24_hours(element: Element, stretches: &[Stretch]) -> Option<f32> {
    // Of totals that roll on by the hour, the middle one lies nearest to the day itself.
    let whole: Vec<&Stretch> = stretches.iter().filter(|stretch| i64::from(stretch.seconds) == DAY).collect();
    if let Some(middle) = whole.get(whole.len() / 2) {
        return Some(middle.value);
    }
    // For each time, the longest chain that ends at it.
    let mut chains = BTreeMap::<i64, Stretch>::new();
    for stretch in stretches {
        let chain = chains.get(&stretch.start()).map_or(*stretch, |before| join(element, before, stretch));
        if i64::from(chain.seconds) == DAY {
            return Some(chain.value);
        }
        let longest = chains.entry(chain.end).or_insert(chain);
        if longest.seconds < chain.seconds {
            *longest = chain;
        }
    }
    None
}

fn join(element: Element, first: &Stretch, second: &Stretch) -> Stretch {
    let seconds = first.seconds + second.seconds;
    let value = match element {
        Element::Precipitation => first.value + second.value,
        Element::Temperature | Element::SeaLevelPressure => {
            (first.value * first.seconds as f32 + second.value * second.seconds as f32) / seconds as f32
        }
        _ => more_extreme(element, first.value, second.value),
    };
    Stretch { end: second.end, seconds, value }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Element::{Precipitation, Temperature, TemperatureMax, TemperatureMin};

    /// From values with the hour at which they end, counted from the start of day 0, and the hours that they cover.
    fn derived(wanted: Element, values: impl IntoIterator<Item = (Element, i64, u32, f32)>) -> Days {
        let mut all = StationSeries::new();
        for (element, hour, hours, value) in values {
            let series = all.entry(element).or_default();
            match hours {
                0 => series.instants.push((hour * HOUR, value)),
                _ => series.stretches.push(Stretch { end: hour * HOUR, seconds: hours * 3600, value }),
            }
        }
        for series in all.values_mut() {
            put_in_order(series);
        }
        SolarDays { offset: 0 }.daily_values(&all).remove(&wanted).unwrap_or_default()
    }

    #[test]
    fn a_total_needs_every_hour_of_its_day() {
        let hourly = || (1..=24).map(|hour| (Precipitation, hour, 1, 1.0));
        assert_eq!(derived(Precipitation, hourly()), [(0, 24.0)]);
        assert_eq!(derived(Precipitation, hourly().filter(|total| total.1 != 15)), []);
    }

    #[test]
    fn totals_that_overlap_are_not_added_up() {
        let totals = [(6, 6, 1.0), (12, 6, 2.0), (12, 12, 3.0), (15, 3, 4.0), (18, 6, 5.0), (24, 6, 0.5)];
        assert_eq!(derived(Precipitation, totals.map(|(end, hours, mm)| (Precipitation, end, hours, mm))), [(0, 8.5)]);
    }

    #[test]
    fn a_morning_reading_gives_todays_minimum_and_yesterdays_maximum() {
        let read = [(TemperatureMax, 33, 24, 20.0), (TemperatureMin, 33, 24, 5.0)];
        assert_eq!(derived(TemperatureMax, read), [(0, 20.0)]);
        assert_eq!(derived(TemperatureMin, read), [(1, 5.0)]);
    }

    #[test]
    fn half_a_days_maximum_counts_only_beside_readings_that_cover_the_day() {
        let daytime = (TemperatureMax, 18, 12, 21.5);
        let readings = [0, 6, 12, 18].map(|hour| (Temperature, hour, 0, 20.0));
        assert_eq!(derived(TemperatureMax, [daytime]), []);
        assert_eq!(derived(TemperatureMax, readings.into_iter().chain([daytime])), [(0, 21.5)]);
    }

    #[test]
    fn readings_that_miss_the_afternoon_give_no_maximum() {
        let readings = (0..24).filter(|hour| !(12..17).contains(hour)).map(|hour| (Temperature, hour, 0, 20.0));
        assert_eq!(derived(TemperatureMax, readings), []);
    }
}
