//! The rows that make up a table's header, and the titles that they give together.

use super::content::{filled, has_data};
use super::{Line, key};
use csv::StringRecord;
use std::collections::HashSet;

/// Alone, these do not say what is measured.
const STATISTICS: [&str; 12] =
    ["max", "min", "maximum", "minimum", "mean", "avg", "average", "high", "low", "total", "sum", "out"];
/// What has a temperature, a speed or a pressure, and is not the open air.
pub(crate) const OTHER_THAN_AIR: [&str; 22] = [
    "soil",
    "ground",
    "grass",
    "surface",
    "concrete",
    "road",
    "water",
    "dew",
    "dewpoint",
    "wet",
    "indoor",
    "inside",
    "room",
    "panel",
    "logger",
    "battery",
    "cpu",
    "apparent",
    "chill",
    "anomaly",
    "normal",
    "departure",
];

/// Positions among a table's first rows.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Heading {
    pub(super) names: usize,
    pub(super) units: Option<usize>,
    /// The row whose words come before those of the titles.
    pub(super) above: Option<usize>,
    /// Those whose words come after.
    pub(super) below: Vec<usize>,
    pub(super) data: usize,
}

fn is_statistic(title: &str) -> bool {
    STATISTICS.contains(&key(title.split(['(', '[']).next().unwrap_or_default()).as_str())
}

impl Heading {
    pub(super) fn simple(names: usize, data: usize) -> Self {
        Self { names, units: None, above: None, below: Vec::new(), data }
    }

    /// The row above is a part of the header if the titles are not whole without it.
    pub(super) fn with_any_row_above(self, rows: &[Line], width: usize) -> Self {
        let Some((line, above)) = self.names.checked_sub(1).map(|row| &rows[row]) else { return self };
        let (own_line, own) = &rows[self.names];
        let is_a_sentence = above.iter().any(|cell| cell.contains([':', '=']));
        let stands_over_columns = filled(above) > 1 || above[0].is_empty();
        if line + 1 != *own_line || above.len() < own.len() && !above[0].is_empty() {
            return self;
        }
        if above.len() > width.max(own.len()) || has_data(above) || is_a_sentence || !stands_over_columns {
            return self;
        }
        let titles = self.titles(rows);
        let different: HashSet<&str> = titles.iter().filter(|title| !title.is_empty()).collect();
        let says_of_what =
            above.iter().flat_map(str::split_whitespace).any(|word| OTHER_THAN_AIR.contains(&&*key(word)));
        let is_needed = different.len() < filled(&titles) || titles.iter().any(is_statistic) || says_of_what;
        Self { above: is_needed.then(|| self.names - 1), ..self }
    }

    pub(super) fn titles(&self, rows: &[Line]) -> StringRecord {
        let mut group = "";
        let mut titles = StringRecord::new();
        // A sheet's row ends with its last text.
        let width = self.above.into_iter().chain([self.names]).map(|row| rows[row].1.len()).max().unwrap_or_default();
        for at in 0..width {
            let cell = |row: usize| rows[row].1.get(at).unwrap_or_default();
            let own = cell(self.names);
            let above = self.above.map_or("", cell);
            // A merged cell has its text over its first column.
            if !above.is_empty() || !is_statistic(own) {
                group = above;
            }
            let words = [group, own].into_iter().chain(self.below.iter().map(|&row| cell(row)));
            titles.push_field(&words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" "));
        }
        titles
    }
}
