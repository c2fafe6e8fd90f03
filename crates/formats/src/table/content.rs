//! Whether cells hold words or data.

use super::{moment, number};
use csv::StringRecord;

pub(super) fn is_data(cell: &str) -> bool {
    number::leading(cell).is_some() || moment::looks_like_one(cell)
}

pub(super) fn has_data(cells: &StringRecord) -> bool {
    cells.iter().any(is_data)
}

pub(super) fn filled(cells: &StringRecord) -> usize {
    cells.iter().filter(|cell| !cell.is_empty()).count()
}
