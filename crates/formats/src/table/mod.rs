//! The one reader of tables: delimited text or a workbook, as people save them.

mod ahead;
mod column;
mod delimited;
mod digits;
mod draft;
mod header;
pub(crate) mod moment;
pub(crate) mod number;
mod row;
mod template;
pub(crate) mod timing;
pub(crate) mod toa5;
pub(crate) mod workbook;

use crate::{Error, Result, Source};
pub(crate) use column::{Column, key};
use csv::StringRecord;
pub(crate) use draft::{Draft, Found};
pub use moment::DateOrder;
pub(crate) use row::Row;
use std::ops::ControlFlow;
pub(crate) use template::{Piece, Template};

/// What settles a table that is ambiguous. Each is found from the file if it is `None`.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Dialect {
    pub date_order: Option<DateOrder>,
    /// `.` or `,`.
    pub decimal: Option<char>,
    /// A label such as `windows-1251`.
    pub encoding: Option<String>,
    pub sheet: Option<String>,
}

/// A cell as its writer meant it. A no-break space comes with text from a web page, and would make one station two.
fn tidied(cell: &str) -> String {
    digits::in_ascii(cell).unwrap_or_else(|| cell.replace('\u{a0}', " "))
}

/// A row's line number and its trimmed cells.
type Line = (u64, StringRecord);

enum Body {
    Text(delimited::Text),
    Sheet(Vec<Line>),
}

/// Whether a file may be several tables, joined end to end with their headers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Joining {
    Allowed,
    /// The lines above the header say whose the values are, and those of a second table would be passed over.
    Refused,
}

pub(crate) struct Table<'a> {
    pub(crate) source: &'a Source,
    pub(crate) columns: Vec<Column>,
    /// The rows above the header.
    pub(crate) preamble: Vec<StringRecord>,
    /// The rows between the header and the data.
    pub(crate) subtitles: Vec<StringRecord>,
    pub(crate) notes: Vec<String>,
    pub(crate) joining: Joining,
    body: Body,
    header: Line,
    /// The last line before the data.
    last_heading: u64,
    /// The first rows of data.
    sample: Vec<Line>,
    decimal: number::Decimal,
    date_order: Option<DateOrder>,
}

impl<'a> Table<'a> {
    pub(crate) fn open(source: &'a Source, dialect: &'a Dialect) -> Result<Self> {
        let draft = Draft::load(source, dialect)?;
        let found = draft.guess_header()?;
        Ok(draft.into_table(found))
    }

    pub(crate) fn is_workbook(&self) -> bool {
        matches!(self.body, Body::Sheet(_))
    }

    /// What was assumed or left out, in the rows that have been read so far.
    pub(crate) fn into_notes(self) -> Vec<String> {
        let code_page = match &self.body {
            Body::Text(text) => text.guessed_code_page(),
            Body::Sheet(_) => None,
        };
        let guess = |name| format!("the text is not UTF-8 and is read as {name}; --encoding names another");
        code_page.map(guess).into_iter().chain(self.notes).collect()
    }

    /// A fault of the header.
    pub(crate) fn error(&self, cause: impl ToString) -> Error {
        self.source.error_at(self.header.0, cause)
    }

    pub(crate) fn column_names(&self) -> String {
        let names: Vec<String> =
            self.columns.iter().filter(|c| !c.title.is_empty()).take(50).map(|c| crate::quoted(&c.title)).collect();
        names.join(", ")
    }

    /// The column with the first of these names that is there, whatever its case, punctuation and unit.
    pub(crate) fn optional(&self, names: &[&str]) -> Result<Option<Column>> {
        for name in names {
            let exact: Vec<&Column> = self.columns.iter().filter(|column| column.title == *name).collect();
            let found =
                if exact.is_empty() { self.columns.iter().filter(|column| column.is(name)).collect() } else { exact };
            match found[..] {
                [] => {}
                [column] => return Ok(Some(column.clone())),
                _ => {
                    return Err(self
                        .error(format!("{} columns could be \"{name}\"; rename or remove all but one", found.len())));
                }
            }
        }
        Ok(None)
    }

    pub(crate) fn required(&self, names: &[&str]) -> Result<Column> {
        self.optional(names)?
            .ok_or_else(|| self.error(format!("no column \"{}\"; the columns are {}", names[0], self.column_names())))
    }

    pub(crate) fn sample(&self) -> impl Iterator<Item = Row<'_>> {
        self.sample.iter().map(|(line, cells)| Row { table: self, line: *line, cells })
    }

    fn scan(&self, mut visit: impl FnMut(Row) -> Result<ControlFlow<()>>) -> Result<()> {
        let mut each = |line: u64, cells: &StringRecord| {
            if line <= self.last_heading || cells[0].starts_with('#') && !header::has_data(cells) {
                return Ok(ControlFlow::Continue(()));
            }
            // The joined text is the quicker test, and settles it for nearly every row.
            if cells.as_slice() == self.header.1.as_slice() && *cells == self.header.1 {
                return match self.joining {
                    Joining::Allowed => Ok(ControlFlow::Continue(())),
                    Joining::Refused => {
                        Err(self.source.error_at(line, "a second table starts; give each its own file"))
                    }
                };
            }
            if (self.columns.len()..cells.len()).any(|beyond| !cells[beyond].is_empty()) {
                let cause = format!(
                    "{} cells under a header of {}; quote any cell that holds the separator",
                    cells.len(),
                    self.columns.len()
                );
                return Err(self.source.error_at(line, cause));
            }
            visit(Row { table: self, line, cells })
        };
        match &self.body {
            // On a thread of the pool, other files keep the other cores busy.
            Body::Text(text) if rayon::current_thread_index().is_none() => ahead::scan(text, self.source, each),
            Body::Text(text) => text.scan(self.source, self.source.open()?, each),
            Body::Sheet(rows) => rows
                .iter()
                .map(|(line, cells)| each(*line, cells))
                .find(|flow| *flow != Ok(ControlFlow::Continue(())))
                .transpose()
                .map(drop),
        }
    }

    /// Streams the rows of data.
    pub(crate) fn for_each(&self, mut visit: impl FnMut(Row) -> Result<()>) -> Result<()> {
        self.scan(|row| visit(row).map(ControlFlow::Continue))
    }

    /// Visits the rows of data until `visit` says that it has seen enough.
    pub(crate) fn for_each_until(&self, mut visit: impl FnMut(Row) -> bool) -> Result<()> {
        self.scan(|row| Ok(if visit(row) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }))
    }

    pub(crate) fn map<T>(&self, mut read: impl FnMut(Row) -> Result<T>) -> Result<Vec<T>> {
        const MAX_ROWS: usize = 1_000_000;
        let mut all = Vec::new();
        self.for_each(|row| {
            if all.len() == MAX_ROWS {
                return Err(row.error(format!("more than the limit of {MAX_ROWS} rows for this kind of table")));
            }
            read(row).map(|item| all.push(item))
        })?;
        Ok(all)
    }

    /// Looks through a column of dates such as 03/04/2017 for one that can be read in only one order.
    pub(crate) fn settle_date_order(&mut self, column: &Column) -> Result<()> {
        if self.date_order.is_none() && self.sample().any(|row| moment::needs_order(row.text(column))) {
            let mut found = None;
            self.for_each_until(|row| {
                found = moment::evident_order(row.text(column));
                found.is_some()
            })?;
            self.date_order = found;
        }
        Ok(())
    }
}

/// Positions among a table's first rows.
struct Heading {
    names: usize,
    units: Option<usize>,
    data: usize,
}
