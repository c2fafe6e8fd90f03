//! Times that come twice for one station, which may be two stations that a column of an unknown title tells apart.

use crate::observations::bulletins::seconds;
use crate::quoted;
use crate::table::{Column, Lack, Row, Table, key};
use climatology::series::Time;
use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

/// A second station's times overlap the first rows, as a rule, and memory stays flat.
const REMEMBERED: usize = 50_000;

pub(super) struct Repeats {
    /// The unread columns that could name stations.
    candidates: Vec<Column>,
    hasher: RandomState,
    /// The line, and the hash of its cell in each candidate.
    seen: HashMap<u64, (u64, Vec<u64>)>,
    /// Of the times that are remembered. Most rows lie outside, and need no look-up.
    range: (i64, i64),
    first: Option<(u64, u64)>,
    /// The first two lines that differ in a candidate, and which that is.
    differing: Option<(u64, u64, usize)>,
}

impl Repeats {
    pub(super) fn new(table: &Table, unread: &[Column]) -> Self {
        let could_name_stations = |column: &&Column| {
            let cells: Vec<&str> = table.sample().map(|row| row.text(column)).collect();
            let is_position = ["lat", "lon"].iter().any(|start| key(&column.name).starts_with(start));
            let is_measured = |cell: &&str| cell.contains(['.', ',']) && cell.replace(',', ".").parse::<f64>().is_ok();
            // A counter of rows is different in each.
            let recurs = cells.len() < 4 || cells.iter().skip(1).any(|cell| *cell == cells[0]);
            let is_worded = cells.iter().any(|cell| cell.contains(char::is_alphabetic));
            let is_label = !cells.iter().any(|cell| cell.is_empty() || is_measured(cell)) && (recurs || is_worded);
            is_position || is_label
        };
        Self {
            candidates: unread.iter().filter(could_name_stations).cloned().collect(),
            hasher: RandomState::new(),
            seen: HashMap::new(),
            range: (i64::MAX, i64::MIN),
            first: None,
            differing: None,
        }
    }

    /// `series` is the station, and in a long table the element.
    pub(super) fn check(&mut self, row: &Row, series: (&str, &str), time: Time) {
        let second = seconds(time);
        let full = self.seen.len() == REMEMBERED;
        if full && !(self.range.0..=self.range.1).contains(&second) {
            return;
        }
        let slot = self.hasher.hash_one((series, second));
        let cells = || self.candidates.iter().map(|column| self.hasher.hash_one(row.text(column)));
        let Some((line, earlier_cells)) = self.seen.get(&slot) else {
            if !full {
                self.range = (self.range.0.min(second), self.range.1.max(second));
                self.seen.insert(slot, (row.line, cells().collect()));
            }
            return;
        };
        if let Some(at) = cells().zip(earlier_cells).position(|(now, &then)| now != then) {
            self.differing.get_or_insert((*line, row.line, at));
        }
        self.first.get_or_insert((*line, row.line));
    }

    /// `stations` is the column that was taken for them. Naming it says that it alone tells them apart.
    pub(super) fn lack(&self, table: &Table, stations: Option<&Column>) -> Option<Lack> {
        let (earlier, later, at) = self.differing?;
        let other = &self.candidates[at];
        let lack = Lack::new(format!(
            "the time of line {earlier} comes again with another {}; name the column that tells stations apart with \
             --station, or the time of day with --time, or if all is one station's, say so with --station-id",
            quoted(&other.title)
        ));
        // Numbers may as well be hours.
        let is_worded = table.sample().any(|row| row.text(other).contains(char::is_alphabetic));
        let likely = if is_worded { table.handle(stations.unwrap_or(other)) } else { "COLUMN".into() };
        Some(lack.on_line(later).mended_by("--station", likely))
    }

    pub(super) fn finish(self) -> Option<String> {
        let (first, second) = self.first?;
        Some(format!(
            "times come twice, first on lines {first} and {second}, and the checks take the later row; if the \
             clocks went back, give --zone"
        ))
    }
}
