//! Weather maps of the days around a claim, as in the supplement of Merlone et al. (2019).

use climatology::Element;
use climatology::reanalysis::{Label, Level, Quantity};
use climatology::screening::{Claim, Site};
use climatology::series::{Span, Time};
use contracts::Plot;
use figures::field::{self, Excerpt, Map, Palette};
use formats::grids::{Entry, Grids};
use jiff::SignedDuration;
use phrasebook::{Phrase, phrase};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// Counted from the claim's.
const DAYS: RangeInclusive<i64> = -2..=1;

const HEIGHT: Quantity = Quantity::Height(Level::Hpa500);
const WIND: [Quantity; 2] = [Quantity::EastwardWind(Level::Hpa500), Quantity::NorthwardWind(Level::Hpa500)];
const PRESSURE: Quantity = Quantity::Surface(Element::SeaLevelPressure);

/// The field of a quantity that is nearest to the claim's hour on one day, of those seen so far.
struct Nearest {
    seconds: i64,
    time: Time,
    span: Span,
    file: String,
    field: Excerpt,
}

pub(super) struct Maps<'a> {
    claim: &'a Claim,
    site: &'a Site,
    /// By quantity and [day](DAYS).
    nearest: BTreeMap<(Quantity, i64), Nearest>,
}

pub(super) fn written(time: Time) -> String {
    match time {
        Time::Day(_) => time.to_string(),
        Time::Instant(instant) => instant.strftime("%Y-%m-%d %H:%M UTC").to_string(),
    }
}

fn days_earlier(time: Time, days: i64) -> Option<Time> {
    match time {
        Time::Day(day) => day.checked_sub(days).map(Time::Day),
        Time::Instant(instant) => instant.checked_sub(SignedDuration::from_hours(24 * days)).ok().map(Time::Instant),
    }
}

impl<'a> Maps<'a> {
    pub(super) fn new(claim: &'a Claim, site: &'a Site) -> Self {
        Self { claim, site, nearest: BTreeMap::new() }
    }

    /// The one that is taken first where both are as near.
    fn temperatures(&self) -> [Quantity; 2] {
        let extreme = Some(self.claim.daily_element()).filter(|element| element.is_temperature());
        [extreme.unwrap_or(Element::TemperatureMax), Element::Temperature].map(Quantity::Surface)
    }

    fn quantities(&self) -> [Quantity; 6] {
        let [extreme, temperature] = self.temperatures();
        [temperature, extreme, PRESSURE, HEIGHT, WIND[0], WIND[1]]
    }

    /// The entries are those that cover the station.
    pub(super) fn read_the_claims_day(&mut self, file: &str, grids: &Grids, entries: &[&Entry]) -> formats::Result<()> {
        self.quantities().into_iter().try_for_each(|quantity| self.keep_nearest(quantity, 0, file, grids, entries))
    }

    /// No finding rests on these, so a damaged field costs its map and does not refuse the file.
    pub(super) fn read_the_other_days(&mut self, file: &str, grids: &Grids, entries: &[&Entry]) {
        for quantity in self.quantities() {
            for day in DAYS.filter(|&day| day != 0) {
                self.keep_nearest(quantity, day, file, grids, entries).ok();
            }
        }
    }

    fn keep_nearest(
        &mut self,
        quantity: Quantity,
        day: i64,
        file: &str,
        grids: &Grids,
        entries: &[&Entry],
    ) -> formats::Result<()> {
        let fitting = entries.iter().filter(|entry| entry.label.quantity == quantity);
        let fitting = fitting.filter(|entry| [Span::Instant, Span::DAY].contains(&entry.label.span));
        let timed = fitting.filter_map(|entry| {
            let time = entry.label.time?;
            let on_the_claims_day = Label { time: days_earlier(time, day), ..entry.label };
            Some((on_the_claims_day.distance_from(self.claim, self.site)?, time, entry))
        });
        let Some((seconds, time, entry)) = timed.min_by_key(|&(seconds, ..)| seconds) else { return Ok(()) };
        if self.nearest.get(&(quantity, day)).is_none_or(|kept| seconds < kept.seconds) {
            let field = Excerpt::of(&grids.field(entry)?, self.site);
            let nearest = Nearest { seconds, time, span: entry.label.span, file: file.into(), field };
            self.nearest.insert((quantity, day), nearest);
        }
        Ok(())
    }

    /// The field of the claim's day, and those of the other days that are of the same hour. Oldest first.
    fn days_of(&self, quantity: Quantity) -> impl Iterator<Item = (i64, &Nearest)> {
        let own = self.nearest.get(&(quantity, 0)).map(|own| (own.time, own.span));
        DAYS.filter_map(move |day| {
            let shown = self.nearest.get(&(quantity, day))?;
            (own? == (days_earlier(shown.time, day)?, shown.span)).then_some((day, shown))
        })
    }

    fn map<'m>(&'m self, quantity: Quantity, day: i64, shown: &'m Nearest) -> Map<'m> {
        let at_that_time = |component| self.nearest.get(&(component, day)).filter(|wind| wind.time == shown.time);
        let [eastward, northward] = WIND.map(|component| at_that_time(component).map(|wind| &wind.field));
        let wind = eastward.zip(northward).filter(|_| quantity == HEIGHT);
        let what = subject(quantity, shown.time, wind.is_some());
        Map {
            title: phrase!("map-title", what, time = written(shown.time), file = shown.file),
            field: &shown.field,
            wind,
        }
    }

    fn plots_of(&self, quantity: Quantity, unit: &str, palette: Palette) -> Vec<Plot> {
        let maps = self.days_of(quantity).map(|(day, shown)| self.map(quantity, day, shown));
        field::plots(&Vec::from_iter(maps), unit, palette, self.site)
    }

    /// Twelve at most: the temperature, the pressure and the height, each on four days.
    pub(super) fn plots(&self) -> Vec<Plot> {
        let with_distance = |quantity| Some((self.nearest.get(&(quantity, 0))?.seconds, quantity));
        let temperature = self.temperatures().into_iter().filter_map(with_distance).min_by_key(|&(seconds, _)| seconds);
        let mut plots =
            temperature.map_or_else(Vec::new, |(_, quantity)| self.plots_of(quantity, "°C", Palette::Warmth));
        plots.extend(self.plots_of(PRESSURE, "hPa", Palette::Pressure));
        plots.extend(self.plots_of(HEIGHT, "gpm", Palette::Pressure));
        plots
    }
}

fn subject(quantity: Quantity, time: Time, has_wind: bool) -> Phrase {
    match (quantity, time) {
        (HEIGHT, _) if has_wind => phrase!("map-of-height-and-wind"),
        (HEIGHT, _) => phrase!("map-of-height"),
        (PRESSURE, _) => phrase!("map-of-pressure"),
        (Quantity::Surface(Element::TemperatureMax), _) => phrase!("map-of-maximum"),
        (Quantity::Surface(Element::TemperatureMin), _) => phrase!("map-of-minimum"),
        (_, Time::Day(_)) => phrase!("map-of-mean"),
        (_, Time::Instant(_)) => phrase!("map-of-temperature"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use contracts::plot::Shape;
    use formats::Source;

    /// Its temperature is there every three hours up to 16:00 UTC on the 20th, and all else only at 07:00 on that day.
    const GRIB: &[u8] = include_bytes!("../../../../examples/network/reanalysed/synthetic.grib");

    /// Each of `files` tells by its time whether it has a field.
    fn maps_of(when: &str, files: &[fn(&str) -> bool]) -> Vec<Plot> {
        let claim = Claim {
            station: String::new(),
            when: when.parse().unwrap(),
            element: Element::Temperature,
            extreme: None,
            value: 48.1,
        };
        let site =
            Site { id: String::new(), name: String::new(), latitude: -22.25, longitude: 116.85, elevation: None };
        let grids = Grids::open(&Source::memory("grid", GRIB)).unwrap();
        let mut maps = Maps::new(&claim, &site);
        for (number, has) in (1..).zip(files) {
            let has = |entry: &&Entry| entry.label.time.is_some_and(|time| has(&written(time)));
            let entries = Vec::from_iter(grids.entries().iter().filter(has));
            maps.read_the_claims_day(&format!("file {number}"), &grids, &entries).unwrap();
            maps.read_the_other_days(&format!("file {number}"), &grids, &entries);
        }
        maps.plots()
    }

    fn temperatures(days: &[(u8, u8)]) -> Vec<String> {
        days.iter()
            .map(|(day, file)| format!("Temperature at 2 m, 2021-01-{day} 07:00 UTC, from file {file}"))
            .collect()
    }

    fn titles(plots: &[Plot]) -> Vec<String> {
        plots.iter().map(figures::title).collect()
    }

    #[test]
    fn a_field_is_shown_at_one_hour_from_two_days_before_to_one_after_on_one_scale() {
        let plots = maps_of("2021-01-18T08:00:00Z", &[|_| true]);
        assert_eq!(titles(&plots), temperatures(&[(16, 1), (17, 1), (18, 1), (19, 1)]));
        let raster = |plot: &Plot| match &plot.shape {
            Some(Shape::Weather(map)) => map.raster.clone().unwrap(),
            other => panic!("{other:?} is no weather map"),
        };
        let [first, last] = [&plots[0], &plots[3]].map(raster);
        assert_eq!((first.low, first.high), (last.low, last.high));
        assert!(first.changes != last.changes);
    }

    #[test]
    fn the_days_may_come_in_files_of_their_own() {
        let plots = maps_of("2021-01-18T07:00:00Z", &[|time| time.contains("-16 "), |time| time.contains("-18 ")]);
        assert_eq!(titles(&plots), temperatures(&[(16, 1), (18, 2)]));
    }

    #[test]
    fn a_day_that_lacks_the_hour_is_left_out() {
        let plots = maps_of("2021-01-18T07:00:00Z", &[|time| !time.contains("-17 07:00")]);
        assert_eq!(titles(&plots), temperatures(&[(16, 1), (18, 1), (19, 1)]));
    }

    #[test]
    fn a_field_that_lacks_the_claims_day_is_not_shown() {
        let plots = maps_of("2021-01-19T07:00:00Z", &[|_| true]);
        assert_eq!(titles(&plots), temperatures(&[(17, 1), (18, 1), (19, 1), (20, 1)]));
    }
}
