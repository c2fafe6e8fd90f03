//! Series in compressed blocks, as the reference network stores them and as a slice of it holds them.
//!
//! Both are kept for ever. The structures below are their protobuf schema, and their field numbers never change.

use super::deflate::{self, Deflater};
use climatology::Element;
use climatology::screening::Site;
use climatology::series::{Flag, Measurement, Span, Time};

use jiff::Timestamp;
use prost::Message;
use std::collections::BTreeMap;

pub(super) const MAGIC: &[u8] = b"extrema-slice/1\n";
/// The most values in a slice.
pub const MAX_SLICE: u64 = 8_000_000;
/// Eleven years of days.
const BLOCK: usize = 4096;
/// Of a block that is unpacked: more than its values can take.
const MAX_BYTES: u64 = 64 * BLOCK as u64;
/// With more values than this waiting, in a file that is not sorted by station, all blocks are closed early.
const MAX_WAITING: usize = 4_000_000;
/// After so many values of one station in a row, a file is taken to be sorted by station.
const SORTED_AFTER: usize = BLOCK / 2;
/// Day numbers of the years −9999 to 9999, and a margin.
const DAYS: std::ops::RangeInclusive<i64> = -4_400_000..=3_000_000;

/// Bytes that are no block, or no slice.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[error("the packed series are damaged")]
#[non_exhaustive]
pub struct Damaged;

/// The content of a block, before deflate.
#[derive(Message)]
struct Columns {
    #[prost(message, repeated, tag = 1)]
    runs: Vec<Run>,
    /// Each less the one before: days since 1970, or seconds.
    #[prost(sint64, repeated, tag = 2)]
    times: Vec<i64>,
    /// Each less the one before, if all the values are whole tenths.
    #[prost(sint64, repeated, tag = 3)]
    tenths: Vec<i64>,
    /// If they are not.
    #[prost(double, repeated, tag = 4)]
    values: Vec<f64>,
}

/// Values in a row that are of one kind.
#[derive(Clone, Copy, PartialEq, Message)]
struct Run {
    #[prost(uint32, tag = 1)]
    count: u32,
    #[prost(bool, tag = 2)]
    has_instants: bool,
    /// What each covers: 0 for an instant, and absent if that is not stated.
    #[prost(uint32, optional, tag = 3)]
    seconds: Option<u32>,
    /// 0 for none, 1 for a trace, 2 for estimated and 3 for suspect.
    #[prost(uint32, tag = 4)]
    flag: u32,
    /// The code point of the letter of a failed check.
    #[prost(uint32, optional, tag = 5)]
    failed_check: Option<u32>,
}

const FLAGS: [Option<Flag>; 4] = [None, Some(Flag::Trace), Some(Flag::Estimated), Some(Flag::Suspect)];

impl Run {
    fn of(measurement: &Measurement) -> Self {
        let seconds = match measurement.span {
            Span::Instant => Some(0),
            Span::Seconds(seconds) => Some(seconds),
            _ => None,
        };
        Self {
            count: 1,
            has_instants: matches!(measurement.time, Time::Instant(_)),
            seconds,
            flag: FLAGS.iter().position(|flag| *flag == measurement.flag).unwrap_or(FLAGS.len() - 1) as u32,
            failed_check: measurement.failed_check.map(u32::from),
        }
    }

    fn measurement<'a>(&self, block: &'a Block, time: i64, value: f64) -> Option<Measurement<'a>> {
        let time = if self.has_instants {
            Time::Instant(Timestamp::from_second(time).ok()?)
        } else {
            Time::Day(Some(time).filter(|day| DAYS.contains(day))?)
        };
        let span = match self.seconds {
            Some(0) => Span::Instant,
            Some(seconds) => Span::Seconds(seconds),
            None => Span::Unstated,
        };
        let measurement = Measurement::new(&block.station, time, block.element, value).over(span);
        let measurement = measurement.flagged(*FLAGS.get(self.flag as usize)?);
        value.is_finite().then(|| measurement.failing(self.failed_check.and_then(char::from_u32)))
    }
}

/// Some values of one station and element, in the order of their file.
#[derive(Debug, Clone, PartialEq)]
pub struct Block {
    pub station: String,
    pub element: Element,
    /// The [day numbers](climatology::series::day_number) of the earliest and of the latest, in UTC.
    pub first_day: i64,
    pub last_day: i64,
    pub count: u32,
    pub bytes: Vec<u8>,
}

fn running_sum(steps: Vec<i64>) -> impl Iterator<Item = i64> {
    steps.into_iter().scan(0i64, |sum, step| {
        *sum = sum.wrapping_add(step);
        Some(*sum)
    })
}

fn steps(numbers: &[i64]) -> Vec<i64> {
    let earlier = std::iter::once(&0).chain(numbers);
    numbers.iter().zip(earlier).map(|(number, earlier)| number - earlier).collect()
}

impl Block {
    pub fn unpack(&self, mut sink: impl FnMut(Measurement)) -> Result<(), Damaged> {
        let bytes = deflate::unpack(&self.bytes, MAX_BYTES).ok_or(Damaged)?;
        let Columns { runs, times, tenths, mut values } = Columns::decode(&bytes[..]).map_err(|_| Damaged)?;
        values.extend(running_sum(tenths).map(|tenths| tenths as f64 / 10.0));
        let in_runs: u64 = runs.iter().map(|run| u64::from(run.count)).sum();
        if [in_runs, times.len() as u64, values.len() as u64] != [self.count.into(); 3] {
            return Err(Damaged);
        }
        let mut points = running_sum(times).zip(values);
        for run in runs {
            for (time, value) in points.by_ref().take(run.count as usize) {
                sink(run.measurement(self, time, value).ok_or(Damaged)?);
            }
        }
        Ok(())
    }
}

/// A block that is being filled.
#[derive(Default)]
struct Open {
    runs: Vec<Run>,
    times: Vec<i64>,
    values: Vec<f64>,
    days: Option<(i64, i64)>,
}

impl Open {
    fn push(&mut self, measurement: &Measurement) {
        let run = Run::of(measurement);
        match self.runs.last_mut() {
            Some(last) if Run { count: 1, ..*last } == run => last.count += 1,
            _ => self.runs.push(run),
        }
        let time = match measurement.time {
            Time::Day(day) => day,
            Time::Instant(instant) => instant.as_second(),
        };
        let day = measurement.time.utc_day();
        let (first, last) = self.days.unwrap_or((day, day));
        self.days = Some((first.min(day), last.max(day)));
        self.times.push(time);
        self.values.push(measurement.value);
    }

    fn close(self, station: &str, element: Element, deflater: &mut Deflater) -> Option<Block> {
        let (first_day, last_day) = self.days?;
        let count = self.times.len() as u32;
        let in_tenths =
            |&value: &f64| Some(i64::from((value * 10.0).round() as i32)).filter(|&n| n as f64 / 10.0 == value);
        let mut columns = Columns { runs: self.runs, times: steps(&self.times), ..Columns::default() };
        match self.values.iter().map(in_tenths).collect::<Option<Vec<i64>>>() {
            Some(tenths) => columns.tenths = steps(&tenths),
            None => columns.values = self.values,
        }
        let bytes = deflater.pack(&columns.encode_to_vec());
        Some(Block { station: station.into(), element, first_day, last_day, count, bytes })
    }
}

/// What is still to be given out of one station's and element's values.
#[derive(Default)]
struct Pending {
    /// Closed early to save memory. They keep the place among the others that they would have had if left open.
    closed: Vec<Block>,
    open: Open,
}

/// Makes blocks of values as they come.
#[derive(Default)]
pub struct Packer {
    /// They are boxed since a map sets aside room for eleven, and most stations have one or two.
    pending: BTreeMap<String, BTreeMap<Element, Box<Pending>>>,
    waiting: usize,
    blocks: Vec<Block>,
    deflater: Deflater,
    /// The station of the last value, and how many it has had in a row.
    latest: String,
    in_a_row: usize,
}

impl Packer {
    pub fn push(&mut self, measurement: Measurement) {
        let Measurement { station, element, .. } = measurement;
        if station != self.latest {
            if self.in_a_row >= SORTED_AFTER {
                self.close_the_latest();
            }
            station.clone_into(&mut self.latest);
            self.in_a_row = 0;
        }
        self.in_a_row += 1;

        let elements = match self.pending.get_mut(station) {
            Some(elements) => elements,
            None => self.pending.entry(station.into()).or_default(),
        };
        let Pending { closed, open } = &mut **elements.entry(element).or_default();
        open.push(&measurement);
        self.waiting += 1;
        if open.times.len() == BLOCK {
            self.blocks.append(closed);
            self.blocks.extend(std::mem::take(open).close(station, element, &mut self.deflater));
            self.waiting -= BLOCK;
        }
        if self.waiting >= MAX_WAITING {
            self.close_all();
        }
    }

    /// Open blocks take many times the memory of closed ones. Short ones stay open, in case the station comes again.
    fn close_the_latest(&mut self) {
        for (&element, pending) in self.pending.get_mut(&self.latest).into_iter().flatten() {
            let Pending { closed, open } = &mut **pending;
            if open.times.len() >= BLOCK / 4 {
                self.waiting -= open.times.len();
                closed.extend(std::mem::take(open).close(&self.latest, element, &mut self.deflater));
            }
        }
    }

    fn close_all(&mut self) {
        for (station, elements) in std::mem::take(&mut self.pending) {
            for (element, pending) in elements {
                self.blocks.extend(pending.closed);
                self.blocks.extend(pending.open.close(&station, element, &mut self.deflater));
            }
        }
        self.waiting = 0;
    }

    /// The blocks of each station and element are in the order of their values.
    pub fn finish(mut self) -> Vec<Block> {
        self.close_all();
        self.blocks
    }
}

/// What follows [`MAGIC`].
#[derive(Message)]
struct Slice {
    #[prost(message, repeated, tag = 1)]
    sites: Vec<SliceSite>,
    #[prost(message, repeated, tag = 2)]
    blocks: Vec<SliceBlock>,
}

#[derive(Message)]
struct SliceSite {
    #[prost(string, tag = 1)]
    id: String,
    #[prost(string, tag = 2)]
    name: String,
    #[prost(double, tag = 3)]
    latitude: f64,
    #[prost(double, tag = 4)]
    longitude: f64,
    #[prost(double, optional, tag = 5)]
    elevation: Option<f64>,
}

#[derive(Message)]
struct SliceBlock {
    #[prost(string, tag = 1)]
    station: String,
    #[prost(string, tag = 2)]
    element: String,
    #[prost(sint64, tag = 3)]
    first_day: i64,
    #[prost(sint64, tag = 4)]
    last_day: i64,
    #[prost(uint32, tag = 5)]
    count: u32,
    #[prost(bytes, tag = 6)]
    bytes: Vec<u8>,
}

/// Stations and their series as one file, which [`read`](super::read) reads. A later block overrides an earlier one.
pub fn slice(sites: Vec<Site>, blocks: Vec<Block>) -> Vec<u8> {
    let site =
        |Site { id, name, latitude, longitude, elevation }| SliceSite { id, name, latitude, longitude, elevation };
    let block = |Block { station, element, first_day, last_day, count, bytes }| SliceBlock {
        station,
        element: element.name().into(),
        first_day,
        last_day,
        count,
        bytes,
    };
    let slice = Slice { sites: sites.into_iter().map(site).collect(), blocks: blocks.into_iter().map(block).collect() };
    [MAGIC, &slice.encode_to_vec()].concat()
}

/// The reverse of [`slice`].
pub fn open_slice(bytes: &[u8]) -> Result<(Vec<Site>, Vec<Block>), Damaged> {
    let slice = Slice::decode(bytes.strip_prefix(MAGIC).ok_or(Damaged)?).map_err(|_| Damaged)?;
    if slice.blocks.iter().map(|block| u64::from(block.count)).sum::<u64>() > MAX_SLICE {
        return Err(Damaged);
    }
    let site =
        |SliceSite { id, name, latitude, longitude, elevation }| Site { id, name, latitude, longitude, elevation };
    let block = |SliceBlock { station, element, first_day, last_day, count, bytes }| {
        Ok(Block { station, element: element.parse().map_err(|_| Damaged)?, first_day, last_day, count, bytes })
    };
    let blocks = slice.blocks.into_iter().map(block).collect::<Result<_, _>>()?;
    Ok((slice.sites.into_iter().map(site).collect(), blocks))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The station and the count of each block, for stations that take turns with so many days each.
    fn packed(turns: &[(&str, i64)]) -> Vec<(String, u32)> {
        let mut packer = Packer::default();
        let mut days = 0..;
        for &(station, count) in turns {
            for day in days.by_ref().take(count as usize) {
                packer.push(Measurement::new(station, Time::Day(day), Element::TemperatureMax, 20.0));
            }
        }
        packer.finish().into_iter().map(|block| (block.station, block.count)).collect()
    }

    #[test]
    fn a_long_turn_closes_its_block_unless_that_is_short() {
        let blocks = packed(&[("A", 3000), ("B", 4100), ("A", 10), ("B", 10)]);
        assert_eq!(blocks, [("B".into(), 4096), ("A".into(), 3000), ("A".into(), 10), ("B".into(), 14)]);
    }

    #[test]
    fn a_block_that_is_closed_early_keeps_its_place() {
        assert_eq!(packed(&[("B", 3000), ("A", 3000)]), [("A".into(), 3000), ("B".into(), 3000)]);
        let blocks = packed(&[("A", 3000), ("B", 1), ("A", 4096)]);
        assert_eq!(blocks, [("A".into(), 3000), ("A".into(), 4096), ("B".into(), 1)]);
    }

    #[test]
    fn short_turns_fill_their_blocks() {
        let blocks = packed(&[("A", 365), ("B", 365)].repeat(12));
        assert_eq!(blocks, [("A".into(), 4096), ("B".into(), 4096), ("A".into(), 284), ("B".into(), 284)]);
    }
}
