//! The order in which a message holds its points (flag table 3.4 of edition 2, and 8 of edition 1).

use grib_reader::sections::index_fields;

#[derive(Clone, Copy)]
pub(super) struct Scanning(pub(super) u8);

const WESTWARD: u8 = 0x80;
const NORTHWARD: u8 = 0x40;
const BY_COLUMNS: u8 = 0x20;
const TO_AND_FRO: u8 = 0x10;
/// Rows or columns are shifted by half a step.
const STAGGERED: u8 = 0x0f;

impl Scanning {
    /// 1 or −1.
    pub(super) fn eastward(self) -> f64 {
        if self.0 & WESTWARD == 0 { 1.0 } else { -1.0 }
    }

    pub(super) fn northward(self) -> f64 {
        if self.0 & NORTHWARD == 0 { -1.0 } else { 1.0 }
    }

    pub(super) fn is_to_and_fro(self) -> bool {
        self.0 & TO_AND_FRO != 0
    }

    pub(super) fn is_staggered(self) -> bool {
        self.0 & STAGGERED != 0
    }

    pub(super) fn is_row_by_row(self) -> bool {
        self.0 & (BY_COLUMNS | TO_AND_FRO) == 0
    }

    /// Which of the message's values is that of a point. Rows and columns count from its first point.
    pub(super) fn place(self, (row, column): (usize, usize), (rows, columns): (usize, usize)) -> usize {
        let (line, along, length) = if self.0 & BY_COLUMNS == 0 { (row, column, columns) } else { (column, row, rows) };
        let is_reversed = self.is_to_and_fro() && line % 2 == 1;
        line * length + if is_reversed { length - 1 - along } else { along }
    }
}

/// The message, saying that a field on a regular grid is held row by row. The decoder refuses columns, and gives
/// this one's values in the order in which they are held.
pub(super) fn as_row_by_row(message: &[u8], field: usize) -> Option<Vec<u8>> {
    let at = match *message.get(7..11)? {
        // The grid's section follows the product's, which starts with its length.
        [1, high, middle, low] => 8 + u32::from_be_bytes([0, high, middle, low]) as usize + 27,
        _ => index_fields(message).ok()?.get(field)?.grid.offset + 71,
    };
    let mut message = message.to_vec();
    *message.get_mut(at)? &= !(BY_COLUMNS | TO_AND_FRO);
    Some(message)
}
