//! The grids among a case's evidence: their values at the station, and maps of the event.

use crate::inputs::stored_sample;
use climatology::Element;
use climatology::reanalysis::{Field, Level, Quantity, Sample};
use climatology::screening::{Claim, Site};
use climatology::series::{Span, Time, day_number};
use contracts::{DecodedGridFile, DecodedGrids, Evidence, GridExtent, GridTimes, Kind, Plot};
use figures::field::{Map, Palette};
use formats::Source;
use formats::grids::{self, Entry, Grids};
use phrasebook::{Phrase, phrase};

/// Days on each side of the claim whose fields are read at the station.
const SAMPLED: i64 = 21;

/// A file of no stated kind is looked at only if its name is a grid's.
pub(super) fn is_named_as_one(file: &Evidence) -> bool {
    let name = file.name.to_lowercase();
    let ending = name.trim_end_matches(".gz").rsplit('.').next().unwrap_or_default();
    file.kind() == Kind::Other && ["grib", "grib1", "grib2", "grb", "grb1", "grb2", "nc", "nc4"].contains(&ending)
}

pub(super) fn is_one((file, source): &(Evidence, Source)) -> bool {
    let is_a_series = || file.kind() == Kind::Series && formats::observations::is_a_stations_netcdf(source);
    file.kind() == Kind::Reanalysis
        || is_named_as_one(file)
        || (grids::recognises(source).unwrap_or(false) && !is_a_series())
}

/// The field of a quantity that is nearest in time to the claim, of those seen so far.
struct Nearest {
    quantity: Quantity,
    seconds: i64,
    time: Time,
    file: String,
    field: Field,
}

struct Reading<'a> {
    claim: &'a Claim,
    site: &'a Site,
    nearest: Vec<Nearest>,
}

/// The files, and the maps that can be drawn of them.
pub(super) fn decode(files: &[&(Evidence, Source)], claim: &Claim, site: &Site) -> (Vec<DecodedGridFile>, Vec<Plot>) {
    let mut reading = Reading { claim, site, nearest: Vec::new() };
    let decoded = files.iter().map(|(_, source)| reading.file(source)).collect();
    (decoded, reading.maps())
}

fn written(time: Time) -> String {
    match time {
        Time::Day(_) => time.to_string(),
        Time::Instant(instant) => instant.strftime("%Y-%m-%d %H:%M UTC").to_string(),
    }
}

impl Reading<'_> {
    fn file(&mut self, source: &Source) -> DecodedGridFile {
        let mut members = Vec::new();
        let read = grids::for_each_within(source, |member| {
            let grids = Grids::open(member)?;
            let mut decoded = DecodedGrids {
                name: member.name().into(),
                format: grids.format().into(),
                fields: grids.entries().len() as u32,
                notes: grids.notes(),
                ..DecodedGrids::default()
            };
            let sampled = self.sample(&grids, &mut decoded);
            members.push(decoded);
            sampled
        });
        let no_grid = members.is_empty().then(|| source.error("this is neither GRIB nor NetCDF"));
        let refusal = read.err().or(no_grid).map(|fault| fault.to_string());
        DecodedGridFile { name: source.name().into(), refusal, members }
    }

    fn sample(&mut self, grids: &Grids, decoded: &mut DecodedGrids) -> formats::Result<()> {
        let Site { latitude, longitude, .. } = *self.site;
        let placed: Vec<(&Entry, (usize, usize))> = grids
            .entries()
            .iter()
            .filter_map(|entry| Some((entry, entry.grid.nearest(latitude, longitude)?)))
            .collect();
        if placed.is_empty() {
            decoded.other_place = grids.entries().first().map(|entry| {
                let (south, north) = entry.grid.latitude_bounds();
                let (west, east) = entry.grid.longitude_bounds(0.0).unzip();
                GridExtent { south, north, west, east }
            });
            return Ok(());
        }
        let claimed_day = day_number(self.claim.when.date);
        let is_within =
            |entry: &Entry, days: i64| entry.label.time.is_none_or(|time| (time.utc_day() - claimed_day).abs() <= days);
        for &(entry, point) in &placed {
            let is_at_the_surface = matches!(entry.label.quantity, Quantity::Surface(_));
            if is_within(entry, if is_at_the_surface { SAMPLED } else { 1 })
                && let Some(value) = grids.value(entry, point)?
            {
                decoded.samples.extend(stored_sample(Sample {
                    label: entry.label,
                    value,
                    spacing: entry.grid.spacing(),
                }));
            }
        }
        if !placed.iter().any(|(entry, _)| is_within(entry, 1) && entry.label.time.is_some()) {
            let times = || placed.iter().filter_map(|(entry, _)| entry.label.time).map(written);
            decoded.other_time = times().min().zip(times().max()).map(|(first, last)| GridTimes { first, last });
            return Ok(());
        }
        for quantity in self.drawn() {
            self.keep_nearest(quantity, &decoded.name, grids, placed.iter().map(|(entry, _)| *entry))?;
        }
        decoded.covers_the_claim = true;
        Ok(())
    }

    fn drawn(&self) -> [Quantity; 6] {
        let extreme = Some(self.claim.daily_element()).filter(|element| element.is_temperature());
        [
            Quantity::Surface(Element::Temperature),
            Quantity::Surface(extreme.unwrap_or(Element::TemperatureMax)),
            Quantity::Surface(Element::SeaLevelPressure),
            Quantity::Height(Level::Hpa500),
            Quantity::EastwardWind(Level::Hpa500),
            Quantity::NorthwardWind(Level::Hpa500),
        ]
    }

    fn keep_nearest<'e>(
        &mut self,
        quantity: Quantity,
        file: &str,
        grids: &Grids,
        entries: impl Iterator<Item = &'e Entry>,
    ) -> formats::Result<()> {
        let fitting = entries.filter(|entry| entry.label.quantity == quantity);
        let fitting = fitting.filter(|entry| [Span::Instant, Span::DAY].contains(&entry.label.span));
        let timed = fitting
            .filter_map(|entry| Some((entry.label.distance_from(self.claim, self.site)?, entry.label.time?, entry)));
        let Some((seconds, time, entry)) = timed.min_by_key(|&(seconds, ..)| seconds) else { return Ok(()) };
        if self.kept(quantity).is_none_or(|kept| seconds < kept.seconds) {
            self.nearest.retain(|kept| kept.quantity != quantity);
            self.nearest.push(Nearest { quantity, seconds, time, file: file.into(), field: grids.field(entry)? });
        }
        Ok(())
    }

    fn kept(&self, quantity: Quantity) -> Option<&Nearest> {
        self.nearest.iter().find(|kept| kept.quantity == quantity)
    }

    fn map<'m>(&'m self, shown: &'m Nearest, what: Phrase, unit: &'m str, palette: Palette) -> Map<'m> {
        let title = phrase!("map-title", what, time = written(shown.time), file = shown.file);
        Map { title, unit, palette, field: &shown.field, wind: None, station: self.site }
    }

    fn maps(&self) -> Vec<Plot> {
        let [temperature, extreme, pressure, height, eastward, northward] =
            self.drawn().map(|quantity| self.kept(quantity));
        let mut maps = Vec::new();
        if let Some(shown) = temperature.into_iter().chain(extreme).rev().min_by_key(|shown| shown.seconds) {
            let what = match (shown.quantity, shown.time) {
                (Quantity::Surface(Element::TemperatureMax), _) => phrase!("map-of-maximum"),
                (Quantity::Surface(Element::TemperatureMin), _) => phrase!("map-of-minimum"),
                (_, Time::Day(_)) => phrase!("map-of-mean"),
                (_, Time::Instant(_)) => phrase!("map-of-temperature"),
            };
            maps.push(self.map(shown, what, "°C", Palette::Warmth));
        }
        maps.extend(pressure.map(|shown| self.map(shown, phrase!("map-of-pressure"), "hPa", Palette::Pressure)));
        if let Some(shown) = height {
            let at_that_time =
                |(east, north): &(&Nearest, &Nearest)| east.time == shown.time && north.time == shown.time;
            let wind = eastward.zip(northward).filter(at_that_time).map(|(east, north)| (&east.field, &north.field));
            let what = if wind.is_some() { phrase!("map-of-height-and-wind") } else { phrase!("map-of-height") };
            maps.push(Map { wind, ..self.map(shown, what, "gpm", Palette::Pressure) });
        }
        maps.iter().filter_map(Map::plot).collect()
    }
}
