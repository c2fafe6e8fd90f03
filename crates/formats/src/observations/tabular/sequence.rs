//! Which of a repeated hour is meant, which only the order of a table's rows can tell.

use crate::table::Row;
use crate::table::timing::Local;
use crate::{Error, Result};
use climatology::series::Time;
use jiff::Timestamp;
use std::collections::HashMap;

/// The hour that comes twice when the clocks go back. It is settled only if a series goes through it twice.
pub(super) struct RepeatedHour {
    newest_first: bool,
    series: HashMap<String, Progress>,
}

#[derive(Default)]
struct Progress {
    last: Option<Timestamp>,
    /// The refusal that is due unless a second pass comes.
    in_first_pass: Option<Error>,
}

impl RepeatedHour {
    pub(super) fn new(newest_first: bool) -> Self {
        Self { newest_first, series: HashMap::new() }
    }

    /// `series` tells apart the rows that have the same times.
    pub(super) fn settle(&mut self, series: String, local: Local, row: &Row) -> Result<Time> {
        let progress = self.series.entry(series).or_default();
        let unsettled = || {
            row.error(
                "this time comes twice when the clocks change, and the order of the rows does not say which is \
                 meant; give --zone as a fixed offset",
            )
        };
        let instant = match local {
            Local::Settled(Time::Day(day)) => return Ok(Time::Day(day)),
            Local::Settled(Time::Instant(instant)) => progress.in_first_pass.take().map_or(Ok(instant), Err)?,
            Local::Repeated { earlier, later } => {
                let (first, second) = if self.newest_first { (later, earlier) } else { (earlier, later) };
                let comes_next = |instant: Timestamp| {
                    progress.last.is_none_or(|last| if self.newest_first { instant < last } else { instant > last })
                };
                if comes_next(first) {
                    progress.in_first_pass.get_or_insert_with(unsettled);
                    first
                } else if comes_next(second) {
                    progress.in_first_pass = None;
                    second
                } else {
                    return Err(unsettled());
                }
            }
        };
        progress.last = Some(instant);
        Ok(Time::Instant(instant))
    }

    pub(super) fn finish(self) -> Result<()> {
        let unsettled = self.series.into_values().filter_map(|progress| progress.in_first_pass);
        unsettled.min_by_key(|refusal| refusal.line).map_or(Ok(()), Err)
    }
}
