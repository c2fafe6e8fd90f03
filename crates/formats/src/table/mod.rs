//! The one reader of tables: delimited text or a workbook, as people save them.

mod column;
mod delimited;
mod header;
pub(crate) mod moment;
pub(crate) mod number;
mod row;
mod workbook;

use crate::{Error, Result, Source};
pub(crate) use column::{Column, key};
use csv::StringRecord;
pub use moment::DateOrder;
pub(crate) use row::Row;
use std::ops::ControlFlow;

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

/// It comes with text that was copied from a web page, and would make one station two.
const NO_BREAK_SPACE: char = '\u{a0}';

/// A row's line number and its trimmed cells.
type Line = (u64, StringRecord);

enum Body {
    Text(delimited::Text),
    Sheet(Vec<Line>),
}

pub(crate) struct Table<'a> {
    pub(crate) source: &'a Source,
    pub(crate) columns: Vec<Column>,
    /// The rows above the header.
    pub(crate) preamble: Vec<StringRecord>,
    pub(crate) notes: Vec<String>,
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
    pub(crate) fn is_workbook(source: &Source) -> Result<bool> {
        Ok(matches!(source.raw(4)?[..], [b'P', b'K', 3, 4] | [0xD0, 0xCF, 0x11, 0xE0]))
    }

    pub(crate) fn open(source: &'a Source, dialect: &Dialect) -> Result<Self> {
        Self::open_with(source, dialect, |rows| header::find(rows).or_else(|| header::find_above_a_fault(rows)))
    }

    /// `locate` finds the heading among the first rows, for a format that fixes where it is.
    pub(crate) fn open_with(
        source: &'a Source,
        dialect: &Dialect,
        locate: fn(&[Line]) -> Option<Heading>,
    ) -> Result<Self> {
        let mut notes = Vec::new();
        let (body, mut head) = if Self::is_workbook(source)? {
            let rows = workbook::read(source, dialect.sheet.as_deref(), &mut notes)?;
            let head = rows.iter().take(2000).cloned().collect();
            (Body::Sheet(rows), head)
        } else {
            let (text, head) = delimited::sniff(source, dialect.encoding.as_deref(), &mut notes)?;
            (Body::Text(text), head)
        };
        let heading = locate(&head).ok_or_else(|| source.error("found no header row with rows of data under it"))?;
        let sample = head.split_off(heading.data);
        let header = head[heading.names].clone();
        let unit = |at: usize| heading.units.and_then(|row| head[row].1.get(at));
        let columns = header.1.iter().enumerate().map(|(at, name)| Column::new(at, name, unit(at))).collect();
        let decimal = number::Decimal::of(dialect.decimal, sample.iter().flat_map(|(_, cells)| cells));
        let last_heading = head[heading.data - 1].0;
        let preamble = head.into_iter().take(heading.names).map(|(_, cells)| cells).collect();
        Ok(Self {
            source,
            columns,
            preamble,
            notes,
            body,
            header,
            last_heading,
            sample,
            decimal,
            date_order: dialect.date_order,
        })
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
            // Files that were joined end to end repeat their header.
            if line <= self.last_heading
                || *cells == self.header.1
                || cells[0].starts_with('#') && !header::has_data(cells)
            {
                return Ok(ControlFlow::Continue(()));
            }
            if cells.iter().skip(self.columns.len()).any(|cell| !cell.is_empty()) {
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
            self.scan(|row| {
                found = moment::evident_order(row.text(column));
                Ok(if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            })?;
            self.date_order = found;
        }
        Ok(())
    }
}

/// Positions among a table's first rows.
pub(crate) struct Heading {
    pub(crate) names: usize,
    pub(crate) units: Option<usize>,
    pub(crate) data: usize,
}
