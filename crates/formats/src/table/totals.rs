//! The rows of totals with which a spreadsheet ends.

use super::{Row, Table};
use crate::{Error, Result, quoted};

const MAX_ROWS_OF_TOTALS: usize = 10;

/// Rows without a date. At the end they are a spreadsheet's totals, and anywhere else a fault.
#[derive(Default)]
pub(crate) struct Undated {
    /// The refusal that is due if a dated row follows.
    fault: Option<Error>,
    rows: Vec<String>,
}

impl Undated {
    /// `fault` is what is wrong with the row, if it is not one of totals.
    pub(crate) fn hold(&mut self, row: &Row, fault: Error) -> Result<()> {
        if self.rows.len() == MAX_ROWS_OF_TOTALS {
            return Err(self.fault.take().unwrap_or(fault));
        }
        self.fault.get_or_insert(fault);
        self.rows.push(format!("line {} ({})", row.line, quoted(row.first_text())));
        Ok(())
    }

    pub(crate) fn a_dated_row_follows(&mut self) -> Result<()> {
        self.fault.take().map_or(Ok(()), Err)
    }

    pub(crate) fn finish(self, dated_rows: u64) -> Result<Option<String>> {
        match self.fault {
            Some(fault) if dated_rows == 0 => Err(fault),
            Some(_) => Ok(Some(format!("the last row(s) have no date and are not read: {}", self.rows.join(", ")))),
            None => Ok(None),
        }
    }
}

impl Table<'_> {
    /// As [`map`](Self::map), but last rows of totals are left out with a note.
    pub(crate) fn map_but_totals<T>(
        &mut self,
        is_of_totals: impl Fn(&Row) -> bool,
        mut read: impl FnMut(Row) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut undated = Undated::default();
        let rows = self.map(|row| match read(row) {
            Err(fault) if is_of_totals(&row) => undated.hold(&row, fault).map(|()| None),
            read => undated.a_dated_row_follows().and(read).map(Some),
        })?;
        let items: Vec<T> = rows.into_iter().flatten().collect();
        self.notes.extend(undated.finish(items.len() as u64)?);
        Ok(items)
    }
}
