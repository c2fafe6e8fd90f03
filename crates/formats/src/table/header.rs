//! Finding the header among titles, notes, other tables and rows of units.

use super::content::{filled, has_data, is_data};
use super::heading::Heading;
use super::{Line, column, moment, number, unit_text};
use csv::StringRecord;
use std::collections::HashSet;

const MOST_ROWS_UNDER_THE_TITLES: usize = 3;

/// The first cell is that of the time, and may say anything.
fn is_unit_row(cells: &StringRecord) -> bool {
    let bare = |cell: &'_ str| cell.trim_matches(['(', ')', '[', ']']).to_owned();
    let is_unit = |cell: &&str| column::is_unit(&bare(cell)) || unit_text::whole(&bare(cell)).is_some();
    let could_be_one = |cell: &&str| {
        cell.chars().count() <= 4 || cell.contains(['(', '[', '/', '°', '%', ':']) || cell.to_lowercase().contains("yy")
    };
    let others = || cells.iter().skip(1).filter(|cell| !is_unit(cell));
    let is_dashes = cells.iter().all(|cell| matches!(cell, "" | "-"));
    let has_values = cells.iter().any(|cell| is_data(cell) && !is_unit(&cell));
    let unlikely = others().filter(|cell| !could_be_one(cell)).count();
    let units = cells.iter().filter(is_unit).count();
    is_dashes || (!has_values && units > 0 && (unlikely * 4 <= filled(cells) || unlikely < units))
}

/// Units, or words that add to some of the titles.
fn belongs_under(titles: &StringRecord, cells: &StringRecord, width: usize) -> bool {
    let are_titles = titles.len() <= width.max(cells.len()) + 1 && filled(titles) >= filled(cells);
    let adds_words = || cells[0].is_empty() && filled(cells) + 2 <= filled(titles) && !has_data(cells);
    are_titles && (is_unit_row(cells) || adds_words())
}

fn is_remark(cells: &StringRecord, width: usize) -> bool {
    !has_data(cells) && (cells[0].starts_with(['-', '=']) || (cells[0].starts_with('#') && cells.len() < width))
}

/// The heading whose titles are in this row, if any row follows.
pub(super) fn at(rows: &[Line], names: usize, width: usize) -> Option<Heading> {
    let mut heading = Heading::simple(names, names + 1);
    loop {
        let cells = &rows.get(heading.data)?.1;
        if heading.data - names <= MOST_ROWS_UNDER_THE_TITLES && belongs_under(&rows[names].1, cells, width) {
            match heading.units {
                None if is_unit_row(cells) => heading.units = Some(heading.data),
                _ => heading.below.push(heading.data),
            }
        } else if !is_remark(cells, width) {
            return Some(heading.with_any_row_above(rows, width));
        }
        heading.data += 1;
    }
}

/// The header has words where the rows below have numbers or dates. Of such rows it is the fullest, and then the one
/// with most rows under it.
pub(super) fn find(rows: &[Line]) -> Option<Heading> {
    search(rows, FirstRow::Sound)
}

/// For a table whose first row has a bad cell, so that the cell is refused and not the table.
pub(super) fn find_above_a_fault(rows: &[Line]) -> Option<Heading> {
    search(rows, FirstRow::MayBeFaulty)
}

#[derive(PartialEq)]
enum FirstRow {
    Sound,
    MayBeFaulty,
}

fn search(rows: &[Line], first_row: FirstRow) -> Option<Heading> {
    let is_wordy: Vec<bool> = rows.iter().map(|row| !has_data(&row.1)).collect();
    let data: Vec<&StringRecord> =
        rows.iter().zip(&is_wordy).filter(|(_, wordy)| !**wordy).map(|(row, _)| &row.1).collect();
    let later = &data[(data.len() / 2).max(data.len().saturating_sub(50))..];
    let width = later.iter().map(|cells| cells.len()).max()?;
    let counts: Vec<usize> =
        (0..width).map(|at| later.iter().filter(|cells| cells.get(at).is_some_and(is_data)).count()).collect();
    // The column that most surely holds data, the leftmost among equals.
    let anchor = (0..width).rev().max_by_key(|&at| counts[at])?;
    let is_value = |cell: &str| is_data(cell) || number::is_missing(cell) || number::is_error(cell);
    let has_titles = |names: usize| {
        let cells = &rows[names].1;
        // A header may number its stations, but it holds no date and no fraction.
        let has_values =
            cells.iter().any(|cell| moment::looks_like_one(cell) || (cell.contains(['.', ',']) && is_data(cell)));
        let is_title = |cell: &str| !is_value(cell) || (names == 0 && number::is_error(cell));
        !has_values && (0..width).any(|at| counts[at] > 0 && cells.get(at).is_some_and(is_title))
    };

    let mut best: Option<Candidate> = None;
    let mut under_the_last = 0;
    for names in (0..rows.len().min(500)).filter(|&names| has_titles(names)) {
        let Some(heading) = at(rows, names, width) else { continue };
        let (cells, first) = (&rows[names].1, &rows[heading.data].1);
        let first_fits = first.get(anchor).is_some_and(is_value) || first_row == FirstRow::MayBeFaulty;
        let is_too_narrow = filled(first) > 2 * cells.len() + 1;
        if names < under_the_last || is_too_narrow || !first_fits || is_wordy[heading.data] {
            continue;
        }
        under_the_last = heading.units.into_iter().chain(heading.below.last().copied()).max().map_or(0, |row| row + 1);
        let starts_a_table =
            |&row: &usize| is_wordy[row] && filled(&rows[row].1) > 1 && rows[row].1 != *cells && has_titles(row);
        let length = (heading.data..rows.len()).take_while(|row| !starts_a_table(row)).count();
        let merit = Merit {
            is_full: filled(cells) * 2 >= width,
            is_wordy: is_wordy[names] || names == 0,
            has_dates: first.iter().any(moment::looks_like_one),
        };
        let candidate = Candidate { merit, length, heading };
        if best.as_ref().is_none_or(|earlier| candidate.displaces(earlier, rows)) {
            best = Some(candidate);
        }
    }
    best.map(|candidate| candidate.heading)
}

/// What counts most comes first.
#[derive(PartialEq, PartialOrd)]
struct Merit {
    is_full: bool,
    is_wordy: bool,
    has_dates: bool,
}

struct Candidate {
    merit: Merit,
    /// In rows of data.
    length: usize,
    heading: Heading,
}

impl Candidate {
    /// A longer table does so only if the earlier one is of another kind, and so no part of the data.
    fn displaces(&self, earlier: &Self, rows: &[Line]) -> bool {
        let ((line, titles), earlier_titles) = (&rows[self.heading.names], &rows[earlier.heading.names].1);
        let stands_apart = rows[self.heading.names - 1].0 + 1 < *line || titles.len() != earlier_titles.len();
        let is_another_kind = stands_apart && !has_a_title_of(titles, earlier_titles);
        self.merit > earlier.merit || (self.merit == earlier.merit && self.length > earlier.length && is_another_kind)
    }
}

pub(super) fn has_a_title_of(cells: &StringRecord, header: &StringRecord) -> bool {
    let titles: HashSet<String> = header.iter().map(column::key).collect();
    cells.iter().map(column::key).any(|title| !title.is_empty() && titles.contains(&title))
}
