//! Campbell Scientific's TOA5: a line about the logger, then lines of names, units and kinds of processing.

use crate::table::{Heading, Table};
use crate::{Dialect, Result, Source};

/// Opens a table, with its heading where TOA5 puts it if it is one.
pub(crate) fn any_table<'a>(source: &'a Source, dialect: &Dialect) -> Result<Table<'a>> {
    let marked = |head: Vec<u8>| {
        head.trim_ascii_start().strip_prefix(b"\"").unwrap_or(head.trim_ascii_start()).starts_with(b"TOA5")
    };
    if Table::is_workbook(source)? || !marked(source.head()?) {
        return Table::open(source, dialect);
    }
    Table::open_with(source, dialect, |rows| {
        // A line of processing that is all empty cells is not among the rows.
        let data = (3..rows.len().min(5)).find(|&row| rows[row].1[0].starts_with(|c: char| c.is_ascii_digit()))?;
        Some(Heading { names: 1, units: Some(2), data })
    })
}

/// The station that the logger was set to, if the table is TOA5.
pub(super) fn station<'t>(table: &'t Table) -> Option<&'t str> {
    table.preamble.first().filter(|line| &line[0] == "TOA5")?.get(1)
}
