//! NetCDF 3 and 4 that follow the CF conventions, a slice at a time.

pub(crate) mod clock;
mod times;
pub(crate) mod variables;

use super::index::{Entry, Fallible, Index, MAX_FIELDS, MAX_POINTS, Reader};
use crate::Source;
use crate::source::Content;
use climatology::reanalysis::{Label, Level, Quantity};
use netcdf_reader::{NcFile, NcOpenOptions, NcSliceInfo, NcSliceInfoElem, NcVariable};
use variables::{Meaning, text};

/// For one chunk, for one field, and for the chunks that are kept.
const MAX_BYTES: usize = 8 * MAX_POINTS;
/// ERA5 has two: the final values, and the preliminary ones of the last months.
const MAX_RELEASES: u64 = 4;

/// One variable at one level: what to take of each of its dimensions.
struct Layer {
    variable: String,
    takes: Vec<Take>,
    /// The places along `expver`, the best first. A value is in one of them.
    releases: Vec<u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Take {
    Rows,
    Columns,
    Step,
    Release,
    Only(u64),
}

struct Layers {
    file: NcFile,
    layers: Vec<Layer>,
}

impl Layers {
    /// Row by row.
    fn slice(&self, entry: &Entry, rows: NcSliceInfoElem, columns: NcSliceInfoElem) -> Fallible<Vec<f64>> {
        let (layer, step) = entry.place;
        let layer = self.layers.get(layer as usize).ok_or("the field is of another file")?;
        let of_release = |release: u64| self.slice_of(layer, [step, release], [&rows, &columns]);
        let mut values = of_release(layer.releases.first().copied().unwrap_or(0))?;
        for &release in layer.releases.iter().skip(1) {
            for (value, other) in values.iter_mut().zip(of_release(release)?).filter(|(value, _)| value.is_nan()) {
                *value = other;
            }
        }
        Ok(values)
    }

    fn slice_of(
        &self,
        Layer { variable, takes, .. }: &Layer,
        [step, release]: [u64; 2],
        [rows, columns]: [&NcSliceInfoElem; 2],
    ) -> Fallible<Vec<f64>> {
        let select = |take: &Take| match take {
            Take::Rows => rows.clone(),
            Take::Columns => columns.clone(),
            Take::Step => NcSliceInfoElem::Index(step),
            Take::Release => NcSliceInfoElem::Index(release),
            Take::Only(at) => NcSliceInfoElem::Index(*at),
        };
        let selection = NcSliceInfo { selections: takes.iter().map(select).collect() };
        let values = self.file.read_variable_slice_unpacked_masked(variable, &selection).map_err(cause)?;
        let is_by_rows = takes.iter().find(|take| matches!(take, Take::Rows | Take::Columns)) == Some(&Take::Rows);
        let values = if is_by_rows { values } else { values.reversed_axes() };
        // A value that was never written is the library's default fill, about 10³⁷, which no attribute need name.
        Ok(values.iter().map(|&value| if value.abs() < 1e19 { value } else { f64::NAN }).collect())
    }
}

impl Reader for Layers {
    fn values(&self, entry: &Entry) -> Fallible<Vec<f32>> {
        let (rows, columns) = entry.grid.shape();
        let all = |count: usize| NcSliceInfoElem::Slice { start: 0, end: count as u64, step: 1 };
        Ok(self.slice(entry, all(rows), all(columns))?.into_iter().map(|value| value as f32).collect())
    }

    fn value(&self, entry: &Entry, (row, column): (usize, usize)) -> Fallible<f64> {
        let one = |at: usize| NcSliceInfoElem::Slice { start: at as u64, end: at as u64 + 1, step: 1 };
        Ok(self.slice(entry, one(row), one(column))?.first().copied().unwrap_or(f64::NAN))
    }
}

pub(crate) fn cause(error: netcdf_reader::Error) -> String {
    format!("it is damaged, too large or cut short ({error})")
}

pub(crate) fn file(source: &Source) -> Fallible<NcFile> {
    let options = NcOpenOptions {
        chunk_cache_bytes: MAX_BYTES,
        max_chunk_bytes: MAX_BYTES,
        max_read_bytes: MAX_BYTES,
        max_object_header_bytes: 1 << 20,
        ..NcOpenOptions::default()
    };
    let file = match source.content() {
        Content::File(path) => NcFile::open_with_options(path, options),
        Content::Memory(bytes) => NcFile::from_owner(bytes.clone(), options),
    };
    file.map_err(cause)
}

pub(super) fn open(source: &Source, index: &mut Index) -> Fallible<Box<dyn Reader>> {
    let file = file(source)?;
    let mut survey = Survey { file: &file, index, layers: Vec::new() };
    for variable in file.variables().map_err(cause)?.iter().filter(|variable| variable.ndim() >= 2) {
        survey.admit(variable)?;
    }
    let layers = survey.layers;
    Ok(Box::new(Layers { file, layers }))
}

/// A variable's dimensions, and the coordinates that it has without one.
#[derive(Default)]
struct Axes<'a> {
    takes: Vec<Take>,
    latitude: Option<&'a NcVariable>,
    longitude: Option<&'a NcVariable>,
    time: Option<&'a NcVariable>,
    releases: Vec<u64>,
    /// With the place of its dimension, if it has one.
    pressure: Option<(&'a NcVariable, Option<usize>)>,
}

struct Survey<'a> {
    file: &'a NcFile,
    index: &'a mut Index,
    layers: Vec<Layer>,
}

impl<'a> Survey<'a> {
    fn numbers(&self, coordinate: &NcVariable) -> Fallible<Vec<f64>> {
        if coordinate.ndim() > 1 || coordinate.shape().iter().any(|&size| size > MAX_FIELDS as u64) {
            return Err(format!("{} is no axis of at most {MAX_FIELDS} values", crate::quoted(&coordinate.name)));
        }
        Ok(self.file.read_variable_unpacked(&coordinate.name).map_err(cause)?.iter().copied().collect())
    }

    /// Fails with the reason for passing the variable over.
    fn axes(&self, variable: &NcVariable) -> Fallible<Axes<'a>> {
        let mut axes = Axes::default();
        for (at, dimension) in variable.dimensions.iter().enumerate() {
            let coordinate = self.file.variable(&dimension.name).ok().filter(|own| own.shape() == [dimension.size]);
            let take = match coordinate.and_then(variables::axis) {
                Some(variables::Axis::Latitude) if axes.latitude.is_none() => {
                    axes.latitude = coordinate;
                    Take::Rows
                }
                Some(variables::Axis::Longitude) if axes.longitude.is_none() => {
                    axes.longitude = coordinate;
                    Take::Columns
                }
                Some(variables::Axis::Time) if axes.time.is_none() => {
                    axes.time = coordinate;
                    Take::Step
                }
                Some(variables::Axis::Pressure) => {
                    axes.pressure = coordinate.map(|coordinate| (coordinate, Some(at)));
                    Take::Only(0)
                }
                _ if dimension.size == 1 => Take::Only(0),
                _ if dimension.name == "expver" && dimension.size <= MAX_RELEASES => {
                    let numbers = self.numbers(coordinate.ok_or("its expver has no numbers")?)?;
                    axes.releases = (0..numbers.len() as u64).collect();
                    axes.releases.sort_by(|&a, &b| numbers[a as usize].total_cmp(&numbers[b as usize]));
                    Take::Release
                }
                _ => {
                    let name = crate::quoted(&dimension.name);
                    return Err(format!("its dimension {name} is none of latitude, longitude, time and pressure"));
                }
            };
            axes.takes.push(take);
        }
        let steps = axes.time.map_or_else(Vec::new, NcVariable::shape);
        let named = text(variable, "coordinates");
        for coordinate in named.split_whitespace().filter_map(|name| self.file.variable(name).ok()) {
            match variables::axis(coordinate) {
                // A forecast's `time` is that of its start.
                Some(variables::Axis::Time)
                    if coordinate.shape() == steps && (axes.time.is_none() || coordinate.name == "valid_time") =>
                {
                    axes.time = Some(coordinate);
                }
                Some(variables::Axis::Pressure) if coordinate.ndim() == 0 => axes.pressure = Some((coordinate, None)),
                _ => {}
            }
        }
        Ok(axes)
    }

    /// What the variable means at each level that is read, and how to take it.
    fn meanings(&self, variable: &NcVariable, axes: &Axes) -> Fallible<Vec<(Meaning, Vec<Take>)>> {
        let Some((pressure, dimension)) = axes.pressure else {
            let all = self.file.variables().map_err(cause)?;
            return Ok(vec![(variables::at_the_surface(variable, all)?, axes.takes.clone())]);
        };
        let per_hectopascal = if text(pressure, "units") == "Pa" { 100.0 } else { 1.0 };
        let mut meanings = Vec::new();
        for (at, level) in self.numbers(pressure)?.into_iter().enumerate() {
            let Some(level) = Level::at(level / per_hectopascal) else { continue };
            let mut takes = axes.takes.clone();
            if let Some(dimension) = dimension {
                takes[dimension] = Take::Only(at as u64);
            }
            meanings.push((variables::aloft(variable, level)?, takes));
        }
        if meanings.is_empty() {
            return Err("of the levels of pressure, only 850 and 500 hPa are read".into());
        }
        Ok(meanings)
    }

    fn pass_over(&mut self, variable: &NcVariable, reason: &str) -> Fallible<()> {
        self.index.note(format!("{} is not read: {reason}", crate::quoted(&variable.name)));
        Ok(())
    }

    fn admit(&mut self, variable: &NcVariable) -> Fallible<()> {
        if variable.name.ends_with("bnds") || variable.name.ends_with("bounds") {
            return Ok(());
        }
        let understood = self.axes(variable).and_then(|axes| Ok((self.meanings(variable, &axes)?, axes)));
        let (meanings, axes) = match understood {
            Ok(understood) => understood,
            Err(reason) => return self.pass_over(variable, &reason),
        };
        let (Some(latitude), Some(longitude)) = (axes.latitude, axes.longitude) else {
            return self.pass_over(variable, "only regular grids of latitude and longitude are");
        };
        let size = |axis: &NcVariable| usize::try_from(axis.shape()[0]).unwrap_or(usize::MAX);
        Index::within_limits(size(latitude), size(longitude))?;
        let grid = self.index.grid(self.numbers(latitude)?, self.numbers(longitude)?)?;
        let numbers = axes.time.map(|time| self.numbers(time)).transpose()?.unwrap_or_default();

        if !axes.releases.is_empty() {
            self.index.note("each value is from the lowest expver that has one; ERA5's 5 is preliminary".into());
        }

        for (meaning, takes) in meanings {
            let Meaning { quantity, stored, .. } = meaning;
            let mut labels = vec![Label { quantity, time: None, span: climatology::series::Span::Instant }];
            if quantity != Quantity::Orography {
                let timing = axes.time.ok_or_else(|| "it has no time".to_owned());
                let timing = timing.and_then(|time| times::Timing::of(self.file, time, &numbers));
                match timing.and_then(|timing| timing.labels(&meaning, self.index)) {
                    Ok(timed) => labels = timed,
                    Err(reason) => return self.pass_over(variable, &reason),
                }
            }
            for (step, label) in (0..).zip(labels) {
                self.index.add(Entry { label, grid: grid.clone(), stored, place: (self.layers.len() as u64, step) })?;
            }
            self.layers.push(Layer { variable: variable.name.clone(), takes, releases: axes.releases.clone() });
        }
        Ok(())
    }
}
