//! A file's stations, and whose each value is.

use super::{global, is_a_time, shape};
use crate::grids::Fallible;
use crate::grids::netcdf::cause;
use crate::grids::netcdf::variables::{Axis, axis, text};
use crate::observations::{Options, Station, gridded};
use crate::{Source, quoted};
use netcdf_reader::{NcFile, NcType, NcVariable};
use std::collections::BTreeSet;

const MAX_STATIONS: u64 = 100_000;
/// Of variables and of global attributes, the best first.
const IDENTIFIERS: [&str; 7] =
    ["wigos_station_identifier", "wigos_id", "wmo_identifier", "wmo_id", "station_id", "station", "station_name"];

pub(super) struct Sites {
    pub(super) stations: Vec<Station>,
    /// That along which the stations lie, unless there is one alone.
    pub(super) dimension: Option<String>,
    /// In a ragged array: the dimension of all the samples, and each one's station.
    ragged: Option<(String, Vec<usize>)>,
    pub(super) note: Option<String>,
}

/// Without that of a text's characters.
fn dimension_of(variable: &NcVariable) -> Option<&str> {
    let count = variable.ndim().saturating_sub(usize::from(variable.dtype == NcType::Char));
    variable.dimensions[..count].iter().find(|dimension| dimension.size > 1).map(|dimension| dimension.name.as_str())
}

fn texts(file: &NcFile, variable: Option<&NcVariable>) -> Fallible<Vec<String>> {
    let Some(variable) = variable else { return Ok(Vec::new()) };
    if variable.dimensions.first().is_some_and(|first| first.size > MAX_STATIONS) {
        return Err(format!("it has more than the limit of {MAX_STATIONS} stations; split it"));
    }
    if !shape::is_text(variable) {
        let written = |number: f64| if number.is_nan() { String::new() } else { number.to_string() };
        return Ok(shape::numbers(file, variable)?.into_iter().map(written).collect());
    }
    let texts = file.read_variable_as_strings(shape::within_limits(variable)?).map_err(cause)?;
    Ok(texts.iter().map(|text| text.trim_matches(|c: char| c.is_whitespace() || c == '\0').into()).collect())
}

/// CF 9.3.3 counts each station's samples, and 9.3.4 gives each sample's station.
fn ragged(file: &NcFile, all: &[NcVariable]) -> Fallible<Option<(String, Vec<usize>)>> {
    let with = |attribute: &str| all.iter().find(|variable| variable.attribute(attribute).is_some());
    if let Some(index) = with("instance_dimension") {
        let station = |number: f64| if number >= 0.0 { number as usize } else { usize::MAX };
        let stations = shape::numbers(file, index)?.into_iter().map(station).collect();
        return Ok(index.dimensions.first().map(|samples| (samples.name.clone(), stations)));
    }
    let Some(counts) = with("sample_dimension") else { return Ok(None) };
    let counts_by_station = shape::numbers(file, counts)?.into_iter().enumerate();
    let stations = counts_by_station.flat_map(|(station, count)| std::iter::repeat_n(station, count as usize));
    Ok(Some((text(counts, "sample_dimension"), stations.take(shape::MAX_VALUES).collect())))
}

/// ARM names a site and a facility in it.
fn global_identifier(file: &NcFile) -> Option<String> {
    let arms =
        ["site_id", "facility_id"].map(|name| global(file, name).split(':').next().unwrap_or_default().to_owned());
    let arms = arms.iter().all(|part| !part.is_empty()).then(|| arms.concat());
    IDENTIFIERS.iter().map(|name| global(file, name)).chain(arms).find(|id| !id.is_empty())
}

impl Sites {
    pub(super) fn of(file: &NcFile, source: &Source, options: &Options) -> Fallible<Self> {
        let all = file.variables().map_err(cause)?;
        let called = |names: &[&str]| names.iter().find_map(|name| file.variable(name).ok());
        let with = |attribute: &str, value: &str| all.iter().find(|variable| text(variable, attribute) == value);
        let identifiers = with("cf_role", "timeseries_id").or_else(|| called(&IDENTIFIERS));
        let latitudes = all.iter().find(|variable| matches!(axis(variable), Some(Axis::Latitude)));
        let longitudes = all.iter().find(|variable| matches!(axis(variable), Some(Axis::Longitude)));
        let elevations = with("standard_name", "surface_altitude").or_else(|| with("standard_name", "altitude"));
        let is_of_time = |dimension: &&str| {
            all.iter().any(|time| is_a_time(time) && time.ndim() == 1 && shape::has(time, dimension))
        };
        let dimension = match identifiers {
            Some(identifiers) => dimension_of(identifiers),
            None => latitudes.and_then(dimension_of).filter(|dimension| !is_of_time(dimension)),
        };

        // What changes with time, as a ship's position does, is no station's.
        let of_stations = |variable: &&NcVariable| dimension_of(variable) == dimension;
        let numbers = |variable: Option<&NcVariable>| {
            variable.filter(of_stations).map_or(Ok(Vec::new()), |variable| shape::numbers(file, variable))
        };
        let ids = texts(file, identifiers)?;
        let names = texts(
            file,
            with("standard_name", "platform_name")
                .or_else(|| called(&["station_name", "stationname"]))
                .filter(of_stations),
        )?;
        let elevations = numbers(elevations.filter(|variable| text(variable, "units").starts_with('m')))?;
        let (latitudes, longitudes) = (numbers(latitudes)?, numbers(longitudes)?);
        let count = if dimension.is_some() { ids.len().max(latitudes.len()) } else { 1 };
        if count as u64 > MAX_STATIONS {
            return Err(format!("it has more than the limit of {MAX_STATIONS} stations; split it"));
        }
        let station = |at: usize| {
            let number = |numbers: &[f64]| {
                numbers.get(at).filter(|number| number.is_finite()).map(|number| (number * 1e5).round() / 1e5)
            };
            let east = number(&longitudes).map(|east| if east > 180.0 { east - 360.0 } else { east });
            let text = |texts: &[String]| texts.get(at).cloned().unwrap_or_default();
            Station {
                id: text(&ids),
                name: text(&names),
                position: number(&latitudes).zip(east),
                elevation: number(&elevations),
            }
        };
        let stations = (0..count).map(station).collect();
        let mut sites =
            Self { stations, dimension: dimension.map(String::from), ragged: ragged(file, all)?, note: None };
        sites.name_the_unnamed(file, source, options)?;
        Ok(sites)
    }

    fn name_the_unnamed(&mut self, file: &NcFile, source: &Source, options: &Options) -> Fallible<()> {
        if let [only] = &mut self.stations[..] {
            let own = Some(only.id.clone()).filter(|id| !id.is_empty());
            let stated = options.station_id.clone().or(own).or_else(|| global_identifier(file));
            only.id = stated.unwrap_or_else(|| {
                let guess = only.position.map(gridded::name).or_else(|| options.presumed_station.clone());
                let guess = guess.unwrap_or_else(|| source.stem().into());
                self.note =
                    Some(format!("it names no station, and is taken as {}; --station-id names it", quoted(&guess)));
                guess
            });
            return Ok(());
        }
        let mut positions = BTreeSet::new();
        for station in self.stations.iter_mut().filter(|station| station.id.is_empty()) {
            let position = station.position.map(gridded::name).filter(|name| positions.insert(name.clone()));
            station.id = position.ok_or("one of its stations has neither an identifier nor a position of its own")?;
            self.note = Some("stations without an identifier are named by their positions".into());
        }
        Ok(())
    }

    /// Whether the file says whose each of a variable's values is.
    pub(super) fn own(&self, variable: &NcVariable) -> bool {
        let samples = self.ragged.as_ref().map(|(samples, _)| samples);
        self.dimension.is_none()
            || self.dimension.iter().chain(samples).any(|dimension| shape::has(variable, dimension))
    }

    /// The station of the variable's value number `at`.
    pub(super) fn of_value(&self, variable: &NcVariable, at: usize) -> Option<usize> {
        let station = match (&self.ragged, &self.dimension) {
            (Some((samples, stations)), _) if shape::has(variable, samples) => {
                *stations.get(shape::along(variable, at, samples))?
            }
            (_, Some(dimension)) => shape::along(variable, at, dimension),
            (_, None) => 0,
        };
        (station < self.stations.len()).then_some(station)
    }
}
