//! GRIB editions 1 and 2 (WMO-No. 306, FM 92), a message at a time.

mod ccsds;
mod parameters;
mod scanning;

use super::index::{Entry, Fallible, Index, MAX_AXIS, MAX_POINTS, Reader};
use crate::Source;
use grib_reader::{DataRepresentation, GribFile, GridDefinition, LatLonGrid, Message};
use scanning::Scanning;
use std::io::{Read, Seek, SeekFrom};

/// How far from the end of one message the next is looked for: past a bulletin's heading, or a tape's padding.
pub(super) const REACH: u64 = 4096;
/// The most points, at four bytes each, and some.
const MAX_MESSAGE: u64 = 48 << 20;
const REPACK: &str = "repack it with `grib_set -r -s packingType=grid_simple`";

/// Where the first message starts, and its length.
pub(super) fn start(head: &[u8]) -> Option<(u64, u64)> {
    let number = |bytes: &[u8]| bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
    memchr::memmem::find_iter(head, b"GRIB").find_map(|at| match head.get(at + 4..at + 16)? {
        [length @ .., 1, _, _, _, _, _, _, _, _] => Some((at as u64, number(length))),
        [_, _, _, 2, length @ ..] => Some((at as u64, number(length))),
        _ => None,
    })
}

fn parse(message: Vec<u8>) -> grib_reader::Result<GribFile> {
    GribFile::builder().max_decoded_points(MAX_POINTS).max_axis_points(MAX_AXIS).from_bytes(message)
}

fn scanning(field: &Message) -> Scanning {
    Scanning(field.grid_definition().scanning_mode().unwrap_or_default())
}

fn in_the_order_held(field: &Message) -> Fallible<Vec<f64>> {
    if let DataRepresentation::CcsdsPacking(packing) = &field.metadata().data_representation {
        return ccsds::values(field, packing);
    }
    let values = if scanning(field).is_row_by_row() {
        field.read_flat_data_as_f64()
    } else {
        let message = scanning::as_row_by_row(field.raw_bytes(), field.index()).ok_or("it is damaged")?;
        parse(message).and_then(|message| message.message(field.index())?.read_flat_data_as_f64())
    };
    values.map_err(|cause| cause.to_string())
}

struct Messages(Source);

impl Messages {
    fn bytes(&self, offset: u64, length: u64) -> Fallible<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut stored = self.0.stored().map_err(|cause| cause.to_string())?;
        stored.seek(SeekFrom::Start(offset)).map_err(|cause| cause.to_string())?;
        stored.take(length).read_to_end(&mut bytes).map_err(|cause| cause.to_string())?;
        Ok(bytes)
    }

    /// The first from `offset` on, with the offset of its end. One message may hold several fields.
    fn next(&self, offset: u64) -> Fallible<Option<(GribFile, u64)>> {
        let head = self.bytes(offset, REACH)?;
        let Some((skipped, length)) = start(&head) else {
            let is_padding = head.len() < REACH as usize && memchr::memmem::find(&head, b"GRIB").is_none();
            return if is_padding { Ok(None) } else { Err(format!("no message follows byte {offset}")) };
        };
        let offset = offset + skipped;
        if length > MAX_MESSAGE {
            return Err(format!("the message at byte {offset} is larger than the limit of {} MiB", MAX_MESSAGE >> 20));
        }
        match parse(self.bytes(offset, length)?) {
            Ok(message) => Ok(Some((message, offset + length))),
            Err(cause) => Err(format!("the message at byte {offset} is damaged, too large or cut short ({cause})")),
        }
    }

    /// The value at each row and column.
    fn decoded(&self, entry: &Entry) -> Fallible<impl Fn((usize, usize)) -> f64> {
        let (offset, field) = entry.place;
        let (message, _) = self.next(offset)?.ok_or("it has changed while it was read")?;
        let field = message.message(field as usize).map_err(|cause| cause.to_string())?;
        let (values, scanning, shape) = (in_the_order_held(&field)?, scanning(&field), entry.grid.shape());
        Ok(move |point| values.get(scanning.place(point, shape)).copied().unwrap_or(f64::NAN))
    }
}

impl Reader for Messages {
    fn values(&self, entry: &Entry) -> Fallible<Vec<f32>> {
        let (value_at, (rows, columns)) = (self.decoded(entry)?, entry.grid.shape());
        Ok((0..rows * columns).map(|at| value_at((at / columns, at % columns)) as f32).collect())
    }

    fn value(&self, entry: &Entry, point: (usize, usize)) -> Fallible<f64> {
        Ok(self.decoded(entry)?(point))
    }
}

pub(super) fn open(source: &Source, index: &mut Index) -> Fallible<Box<dyn Reader>> {
    let messages = Messages(source.clone());
    let mut offset = 0;
    while let Some((message, end)) = messages.next(offset)? {
        for field in message.messages() {
            admit(&field, offset, index)?;
        }
        offset = end;
    }
    Ok(Box::new(messages))
}

/// GRIB 1 rounds its step to a thousandth of a degree, so the axis is made from its ends.
fn evenly(first: f64, last: f64, count: usize) -> Vec<f64> {
    (0..count).map(|at| first + (last - first) * at as f64 / (count - 1).max(1) as f64).collect()
}

fn regular_axes(grid: &LatLonGrid) -> (Vec<f64>, Vec<f64>) {
    let (rows, columns, scanning) = (grid.nj as usize, grid.ni as usize, Scanning(grid.scanning_mode));
    let degrees = |millionths: i32| f64::from(millionths) / 1e6;
    let by_steps = |step: u32, count: usize| f64::from(step) / 1e6 * count.saturating_sub(1) as f64;
    let (latitude, longitude) = (degrees(grid.lat_first), degrees(grid.lon_first));
    let mut last_latitude = degrees(grid.lat_last);
    let mut width = scanning.eastward() * (degrees(grid.lon_last) - longitude);
    // To and fro, the last point may be on the side of the first.
    if scanning.is_to_and_fro() && grid.lat_last == grid.lat_first {
        last_latitude += scanning.northward() * by_steps(grid.dj, rows);
    }
    if scanning.is_to_and_fro() && grid.lon_last == grid.lon_first {
        width = by_steps(grid.di, columns);
    } else if width <= 0.0 && columns > 1 {
        width += 360.0;
    }
    (evenly(latitude, last_latitude, rows), evenly(longitude, longitude + scanning.eastward() * width, columns))
}

fn axes(field: &Message) -> Fallible<Option<(Vec<f64>, Vec<f64>)>> {
    let (columns, rows) = field.grid_shape();
    match field.grid_definition() {
        _ if scanning(field).is_staggered() => Ok(None),
        GridDefinition::LatLon(grid) => {
            Index::within_limits(rows, columns)?;
            Ok(Some(regular_axes(grid)))
        }
        GridDefinition::RegularGaussian(_) => {
            Index::within_limits(rows, columns)?;
            let latitudes = field.latitudes().map_err(|cause| cause.to_string())?;
            Ok(latitudes.zip(field.longitudes().map_err(|cause| cause.to_string())?))
        }
        _ => Ok(None),
    }
}

fn admit(field: &Message, offset: u64, index: &mut Index) -> Fallible<()> {
    let (label, stored) = match parameters::understand(field) {
        Ok(understood) => understood,
        Err(reason) => {
            index.note(reason.into());
            return Ok(());
        }
    };
    let quantity = label.quantity;
    let Some((latitudes, longitudes)) = axes(field)? else {
        index.note(format!("{quantity} is not read: only regular grids of latitude and longitude are"));
        return Ok(());
    };
    use DataRepresentation::{Jpeg2000Packing, PngPacking};
    if matches!(field.metadata().data_representation, Jpeg2000Packing(_) | PngPacking(_)) {
        index.note(format!("{quantity} is not read: {REPACK}"));
        return Ok(());
    }
    if label.time.is_some() && parameters::is_a_forecast(field) {
        index.note(format!("{quantity} is a forecast and no analysis, and has the time for which it is valid"));
    }
    let grid = index.grid(latitudes, longitudes)?;
    index.add(Entry { label, grid, stored, place: (offset, field.index() as u64) })
}
