//! The grids among a case's evidence: their values at the station, and maps of the event.

use climatology::reanalysis::{self, Field, Level, Quantity, Sample};
use climatology::screening::{Claim, Network, Site};
use climatology::series::{Span, Time, day_number};
use climatology::{Element, Finding, Outcome, say};
use contracts::{Evidence, Kind};
use figures::Figure;
use figures::field::{Map, Palette};
use formats::Source;
use formats::grids::{self, Entry, Grids};

/// Days on each side of the claim whose fields are read at the station.
const SAMPLED: i64 = 21;

/// A file of no stated kind is looked at only if its name is a grid's.
pub(crate) fn is_named_as_one(file: &Evidence) -> bool {
    let name = file.name.to_lowercase();
    let ending = name.trim_end_matches(".gz").rsplit('.').next().unwrap_or_default();
    file.kind() == Kind::Other && ["grib", "grib1", "grib2", "grb", "grb1", "grb2", "nc", "nc4"].contains(&ending)
}

pub(crate) fn is_one((file, source): &(Evidence, Source)) -> bool {
    file.kind() == Kind::Reanalysis || is_named_as_one(file) || grids::recognises(source).unwrap_or(false)
}

#[derive(Default)]
pub(crate) struct Reanalysis {
    pub(crate) findings: Vec<Finding>,
    /// How each file was read.
    pub(crate) files: Vec<Finding>,
    pub(crate) maps: Vec<Figure>,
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
    samples: Vec<Sample>,
    nearest: Vec<Nearest>,
    found: Reanalysis,
}

pub(crate) fn examine(files: &[&(Evidence, Source)], claim: &Claim, site: &Site, network: &Network) -> Reanalysis {
    let mut reading = Reading { claim, site, samples: Vec::new(), nearest: Vec::new(), found: Reanalysis::default() };
    let mut any_covers = false;
    for (_, source) in files {
        match reading.file(source) {
            Ok(covers) => any_covers |= covers,
            Err(fault) => {
                let said = say!("not_read", "Not read: {fault}.", fault = fault.to_string());
                reading.found.files.push(Finding::stated("evidence", Outcome::Notice, said));
            }
        }
    }
    if any_covers {
        reading.found.findings.extend(reanalysis::check(claim, site, network, &reading.samples));
        reading.found.maps = reading.maps();
    }
    reading.found
}

fn written(time: Time) -> String {
    match time {
        Time::Day(_) => time.to_string(),
        Time::Instant(instant) => instant.strftime("%Y-%m-%d %H:%M UTC").to_string(),
    }
}

impl Reading<'_> {
    /// Whether it has anything for the place and the time.
    fn file(&mut self, source: &Source) -> formats::Result<bool> {
        let mut members = 0;
        let mut covers = false;
        grids::for_each_within(source, |member| {
            members += 1;
            covers |= self.grids(member.name(), &Grids::open(member)?)?;
            Ok(())
        })?;
        if members == 0 {
            return Err(source.error("this is neither GRIB nor NetCDF"));
        }
        Ok(covers)
    }

    fn not_covering(&mut self, said: climatology::Statement) -> formats::Result<bool> {
        self.found.findings.push(Finding::stated("coverage", Outcome::Notice, said));
        Ok(false)
    }

    fn grids(&mut self, file: &str, grids: &Grids) -> formats::Result<bool> {
        let notes: String = grids.notes().iter().map(|note| format!("; {note}")).collect();
        let count = grids.entries().len();
        let said = say!(
            "read",
            "{file} was read ({format}, {count} field(s)){notes}.",
            file,
            format = grids.format(),
            count,
            notes
        );
        self.found.files.push(Finding::stated("evidence", Outcome::Passed, said));

        let Site { latitude, longitude, .. } = *self.site;
        let placed: Vec<(&Entry, (usize, usize))> = grids
            .entries()
            .iter()
            .filter_map(|entry| Some((entry, entry.grid.nearest(latitude, longitude)?)))
            .collect();
        if placed.is_empty() {
            let extent = grids.entries()[0].grid.extent();
            return self.not_covering(say!(
                "other_place",
                "{file} does not cover the station: it spans {extent}.",
                file,
                extent
            ));
        }
        let claimed_day = day_number(self.claim.when.date);
        let is_within =
            |entry: &Entry, days: i64| entry.label.time.is_none_or(|time| (time.utc_day() - claimed_day).abs() <= days);
        for &(entry, point) in &placed {
            let is_at_the_surface = matches!(entry.label.quantity, Quantity::Surface(_));
            if is_within(entry, if is_at_the_surface { SAMPLED } else { 1 })
                && let Some(value) = grids.value(entry, point)?
            {
                self.samples.push(Sample { label: entry.label, value, spacing: entry.grid.spacing() });
            }
        }
        if !placed.iter().any(|(entry, _)| is_within(entry, 1) && entry.label.time.is_some()) {
            let times = || placed.iter().filter_map(|(entry, _)| entry.label.time).map(written);
            let Some((first, last)) = times().min().zip(times().max()) else { return Ok(false) };
            let said = say!(
                "other_time",
                "{file} does not cover the time of the claim: it runs from {first} to {last}.",
                file,
                first,
                last
            );
            return self.not_covering(said);
        }
        for quantity in self.drawn() {
            self.keep_nearest(quantity, file, grids, placed.iter().map(|(entry, _)| *entry))?;
        }
        Ok(true)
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

    fn map<'m>(&'m self, shown: &'m Nearest, what: &str, unit: &'m str, palette: Palette) -> Map<'m> {
        let title = format!("{what}, {}, from {}", written(shown.time), shown.file);
        Map {
            title: phrasebook::Phrase::verbatim(title),
            unit,
            palette,
            field: &shown.field,
            wind: None,
            station: self.site,
        }
    }

    fn maps(&self) -> Vec<Figure> {
        let [temperature, extreme, pressure, height, eastward, northward] =
            self.drawn().map(|quantity| self.kept(quantity));
        let mut maps = Vec::new();
        if let Some(shown) = temperature.into_iter().chain(extreme).rev().min_by_key(|shown| shown.seconds) {
            let what = match (shown.quantity, shown.time) {
                (Quantity::Surface(Element::TemperatureMax), _) => "Maximum temperature at 2 m",
                (Quantity::Surface(Element::TemperatureMin), _) => "Minimum temperature at 2 m",
                (_, Time::Day(_)) => "Mean temperature at 2 m",
                (_, Time::Instant(_)) => "Temperature at 2 m",
            };
            maps.push(self.map(shown, what, "°C", Palette::Warmth));
        }
        maps.extend(pressure.map(|shown| self.map(shown, "Pressure at sea level", "hPa", Palette::Pressure)));
        if let Some(shown) = height {
            let at_that_time =
                |(east, north): &(&Nearest, &Nearest)| east.time == shown.time && north.time == shown.time;
            let wind = eastward.zip(northward).filter(at_that_time).map(|(east, north)| (&east.field, &north.field));
            let what = if wind.is_some() { "Height of 500 hPa and its wind" } else { "Height of 500 hPa" };
            maps.push(Map { wind, ..self.map(shown, what, "gpm", Palette::Pressure) });
        }
        maps.iter().filter_map(Map::plot).map(Figure::from).collect()
    }
}
