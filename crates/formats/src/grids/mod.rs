//! Gridded fields from GRIB 1 and 2 and from NetCDF 3 and 4. A file is indexed when it is opened, and read a field at
//! a time.

mod grib;
mod index;
pub(crate) mod netcdf;
#[cfg(test)]
pub(crate) mod synthetic;
#[cfg(test)]
mod tests;

pub use index::Entry;
pub(crate) use index::{Fallible, Stored};

use crate::zipped::Zip;
use crate::{Result, Source};
use climatology::reanalysis::Field;
use index::{Index, Reader};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A gzipped file is held in memory, since fields are read in any order.
const MAX_UNPACKED: u64 = 256 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Grib,
    NetCdf,
}

fn format(source: &Source) -> Result<Option<Format>> {
    let head = source.raw(grib::REACH)?;
    if matches!(head[..], [b'C', b'D', b'F', 1 | 2 | 5, ..] | [0x89, b'H', b'D', b'F', ..]) {
        return Ok(Some(Format::NetCdf));
    }
    Ok(grib::start(&head).map(|_| Format::Grib))
}

/// Whether it is GRIB or NetCDF.
pub fn recognises(source: &Source) -> Result<bool> {
    Ok(format(source)?.is_some())
}

/// Visits the file if it is GRIB or NetCDF, or else each that is in it if it is a zip. Members with no field that is
/// read do not fail the others.
pub fn for_each_within(source: &Source, mut visit: impl FnMut(&Source) -> Result<()>) -> Result<()> {
    let Some(mut zip) = Zip::open(source)? else {
        return if recognises(source)? { visit(source) } else { Ok(()) };
    };
    let mut first_without_fields = None;
    let mut any_visited = false;
    while let Some(member) = zip.next_member()? {
        if !recognises(&member.source)? {
            continue;
        }
        match visit(&member.source) {
            Ok(()) => any_visited = true,
            Err(fault) if Grids::indexed(&member.source)?.entries().is_empty() => {
                first_without_fields.get_or_insert(fault);
            }
            Err(fault) => return Err(fault),
        }
    }
    first_without_fields.filter(|_| !any_visited).map_or(Ok(()), Err)
}

/// The decoders are not ours, and a panic in one is a damaged file like any other.
pub(crate) fn unless_it_panics<T>(work: impl FnOnce() -> Fallible<T>) -> Fallible<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err("it is damaged".into()))
}

fn guarded<T>(source: &Source, work: impl FnOnce() -> Fallible<T>) -> Result<T> {
    unless_it_panics(work).map_err(|cause| source.error(format!("the grid cannot be read: {cause}")))
}

/// An open file.
pub struct Grids {
    source: Source,
    format: Format,
    index: Index,
    reader: Box<dyn Reader>,
}

impl Grids {
    pub fn open(source: &Source) -> Result<Self> {
        Self::indexed(source)?.with_fields()
    }

    /// Even if it has no field that is read.
    pub(crate) fn indexed(source: &Source) -> Result<Self> {
        let format = format(source)?.ok_or_else(|| source.error("this is neither GRIB nor NetCDF"))?;
        let source = source.unpacked_within(MAX_UNPACKED)?;
        let mut index = Index::default();
        let reader = guarded(&source, || match format {
            Format::Grib => grib::open(&source, &mut index),
            Format::NetCdf => netcdf::open(&source, &mut index),
        })?;
        Ok(Self { source, format, index, reader })
    }

    pub(crate) fn with_fields(self) -> Result<Self> {
        if self.entries().is_empty() {
            let notes: String = self.notes().iter().map(|note| format!("; {note}")).collect();
            return Err(self.source.error(format!("it has no field that is read{notes}")));
        }
        Ok(self)
    }

    /// The unpacked file, if it is NetCDF with no field that is read. It may hold something else than grids.
    pub(crate) fn other_netcdf(&self) -> Option<&Source> {
        (self.format == Format::NetCdf && self.entries().is_empty()).then_some(&self.source)
    }

    pub fn format(&self) -> &'static str {
        match self.format {
            Format::Grib => "GRIB",
            Format::NetCdf => "NetCDF",
        }
    }

    /// The fields that are understood, in the order of the file.
    pub fn entries(&self) -> &[Entry] {
        &self.index.entries
    }

    /// What was left out, or taken in a way that the file does not state.
    pub fn notes(&self) -> Vec<String> {
        self.index.notes()
    }

    /// At a row and a column of the entry's grid.
    pub fn value(&self, entry: &Entry, point: (usize, usize)) -> Result<Option<f64>> {
        let stored = guarded(&self.source, || self.reader.value(entry, point))?;
        Ok(stored.is_finite().then(|| entry.converted(stored)))
    }

    pub fn field(&self, entry: &Entry) -> Result<Field> {
        let mut values = guarded(&self.source, || self.reader.values(entry))?;
        for value in &mut values {
            *value = entry.converted(f64::from(*value)) as f32;
        }
        Field::new(entry.grid.clone(), values).map_err(|cause| self.source.error(cause))
    }
}
