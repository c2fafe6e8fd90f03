//! The grids among a case's evidence: their values at the station, and maps of the event.

use super::maps::{Maps, written};
use crate::inputs::stored_sample;
use climatology::reanalysis::{Quantity, Sample};
use climatology::screening::{Claim, Site};
use climatology::series::day_number;
use contracts::{DecodedGridFile, DecodedGrids, Evidence, GridExtent, GridTimes, Kind, Plot};
use formats::Source;
use formats::grids::{self, Entry, Grids};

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

struct Reading<'a> {
    claim: &'a Claim,
    site: &'a Site,
    maps: Maps<'a>,
}

/// The files, and the maps that can be drawn of them.
pub(super) fn decode(files: &[&(Evidence, Source)], claim: &Claim, site: &Site) -> (Vec<DecodedGridFile>, Vec<Plot>) {
    let mut reading = Reading { claim, site, maps: Maps::new(claim, site) };
    let decoded = files.iter().map(|(_, source)| reading.file(source)).collect();
    (decoded, reading.maps.plots())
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
        let entries: Vec<&Entry> = placed.into_iter().map(|(entry, _)| entry).collect();
        if entries.iter().any(|entry| is_within(entry, 1) && entry.label.time.is_some()) {
            self.maps.read_the_claims_day(&decoded.name, grids, &entries)?;
            decoded.covers_the_claim = true;
        } else {
            let times = || entries.iter().filter_map(|entry| entry.label.time).map(written);
            decoded.other_time = times().min().zip(times().max()).map(|(first, last)| GridTimes { first, last });
        }
        self.maps.read_the_other_days(&decoded.name, grids, &entries);
        Ok(())
    }
}
