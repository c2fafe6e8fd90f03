//! What a file's fields are and where they lie, and the limits on them.

use climatology::Unit;
use climatology::reanalysis::{Grid, Label, Quantity};
use climatology::series::Span;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The whole world at a tenth of a degree has 6.5 million.
pub(super) const MAX_POINTS: usize = 8_000_000;
pub(super) const MAX_AXIS: usize = 100_000;
pub(super) const MAX_FIELDS: usize = 1_000_000;
const MAX_GRIDS: usize = 16;
const MAX_NOTES: usize = 20;
const STANDARD_GRAVITY: f64 = 9.806_65;

/// A cause, without the file's name.
pub(crate) type Fallible<T> = Result<T, String>;

pub(super) trait Reader {
    /// As they are stored, row by row.
    fn values(&self, entry: &Entry) -> Fallible<Vec<f32>>;

    fn value(&self, entry: &Entry, point: (usize, usize)) -> Fallible<f64>;
}

/// What a file's numbers are in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Stored {
    In(Unit),
    /// In m²/s².
    Geopotential,
    /// Of precipitation: the mean over the entry's span, of an amount in `per` seconds.
    Rate {
        amount: Unit,
        per: u32,
    },
}

/// One field of a file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Entry {
    pub label: Label,
    pub grid: Arc<Grid>,
    pub(super) stored: Stored,
    /// Two numbers that tell its reader where it is.
    pub(super) place: (u64, u64),
}

impl Entry {
    /// That of the file, unless it is a geopotential. For a rate it is that of the amount.
    pub fn unit(&self) -> Option<Unit> {
        match self.stored {
            Stored::In(unit) | Stored::Rate { amount: unit, .. } => Some(unit),
            Stored::Geopotential => None,
        }
    }

    pub(super) fn converted(&self, value: f64) -> f64 {
        match self.stored {
            Stored::In(unit) => unit.convert(value, own_unit(self.label.quantity)),
            Stored::Geopotential => value / STANDARD_GRAVITY,
            Stored::Rate { amount, per } => {
                let Span::Seconds(seconds) = self.label.span else { return f64::NAN };
                amount.convert(value * f64::from(seconds) / f64::from(per), Unit::Millimetre)
            }
        }
    }
}

pub(super) fn own_unit(quantity: Quantity) -> Unit {
    match quantity {
        Quantity::Surface(element) => element.unit(),
        Quantity::Temperature(_) => Unit::Celsius,
        Quantity::EastwardWind(_) | Quantity::NorthwardWind(_) => Unit::MetrePerSecond,
        _ => Unit::Metre,
    }
}

#[derive(Default)]
pub(super) struct Index {
    pub(super) entries: Vec<Entry>,
    grids: Vec<Arc<Grid>>,
    /// The place of each entry, by its quantity, its time, its span and the grid that it is on.
    seen: BTreeMap<(Quantity, String, String, usize), usize>,
    notes: BTreeSet<String>,
    has_further_notes: bool,
}

impl Index {
    pub(super) fn within_limits(rows: usize, columns: usize) -> Fallible<()> {
        if rows.max(columns) > MAX_AXIS || rows * columns > MAX_POINTS {
            return Err(format!(
                "it has {rows} by {columns} points, and the limit is {} million; ask for a smaller area",
                MAX_POINTS / 1_000_000
            ));
        }
        Ok(())
    }

    pub(super) fn grid(&mut self, latitudes: Vec<f64>, longitudes: Vec<f64>) -> Fallible<Arc<Grid>> {
        let grid = Grid::new(latitudes, longitudes).map_err(|cause| cause.to_string())?;
        if let Some(known) = self.grids.iter().find(|known| ***known == grid) {
            return Ok(known.clone());
        }
        if self.grids.len() >= MAX_GRIDS {
            return Err(format!("it has more than the limit of {MAX_GRIDS} different grids; split it"));
        }
        let grid = Arc::new(grid);
        self.grids.push(grid.clone());
        Ok(grid)
    }

    pub(super) fn add(&mut self, entry: Entry) -> Fallible<()> {
        if self.entries.len() >= MAX_FIELDS {
            return Err(format!("it has more than the limit of {MAX_FIELDS} fields; split it"));
        }
        let Label { quantity, time, span } = entry.label;
        let grid = self.grids.iter().position(|known| Arc::ptr_eq(known, &entry.grid)).unwrap_or_default();
        let key = (quantity, time.map(|time| time.to_string()).unwrap_or_default(), span.to_string(), grid);
        let place = *self.seen.entry(key).or_insert(self.entries.len());
        let is_a_rate = |entry: &Entry| matches!(entry.stored, Stored::Rate { .. });
        match self.entries.get(place).map(|known| (is_a_rate(known), is_a_rate(&entry))) {
            None => self.entries.push(entry),
            // A model may give both a total and its mean rate. The total is the more exact.
            Some((true, false)) => self.entries[place] = entry,
            Some((false, true)) => {}
            Some(_) if time.is_none() => {}
            Some(_) => self.note(format!(
                "{quantity} comes more than once for one time, as in an ensemble, and the first is read"
            )),
        }
        Ok(())
    }

    pub(super) fn note(&mut self, text: String) {
        if self.notes.len() < MAX_NOTES {
            self.notes.insert(text);
        } else {
            self.has_further_notes |= !self.notes.contains(&text);
        }
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let cut = self.has_further_notes.then(|| format!("notes past the first {MAX_NOTES} are not listed"));
        self.notes.iter().cloned().chain(cut).collect()
    }
}
