//! The one reader of tables: delimited text or a workbook, as people save them.

mod abbreviations;
mod ahead;
mod aligned;
mod cells;
mod column;
mod content;
mod dates;
mod delimited;
mod digits;
mod draft;
mod header;
mod heading;
pub(crate) mod lack;
pub(crate) mod moment;
pub(crate) mod number;
mod row;
mod template;
mod time_columns;
pub(crate) mod timing;
pub(crate) mod toa5;
mod totals;
pub(crate) mod unit_text;
pub(crate) mod workbook;
pub(crate) mod zone;
pub(crate) mod zone_remarks;

use crate::{Error, Result, Source, quoted};
use cells::Cells;
pub(crate) use column::{Column, by_number, key};
use csv::StringRecord;
pub(crate) use draft::{Draft, Found, IN_ANY_UNIT, keys_of, wanted_key};
pub(crate) use heading::OTHER_THAN_AIR;
pub(crate) use lack::Lack;
pub use moment::DateOrder;
pub(crate) use row::Row;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
pub(crate) use template::{Piece, Template};
pub(crate) use totals::Undated;

const MOST_TITLES_LISTED: usize = 50;
/// Of a line that is searched for units and zones, in characters, and of such lines below the header.
const LONGEST_REMARK: usize = 2000;
const MOST_ASIDES: usize = 500;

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
    /// The line of the titles, or 0 for a table that has none. Its columns are then `column 1`, `column 2`, …
    pub header: Option<u64>,
    /// 1900 or 2000, for years of two digits.
    pub century: Option<i16>,
}

/// A cell as its writer meant it. A no-break space comes with text from a web page, and would make one station two.
fn tidied(cell: &str) -> String {
    digits::in_ascii(cell).unwrap_or_else(|| cell.replace('\u{a0}', " "))
}

/// The cells that are not empty, as one text.
pub(crate) fn joined(cells: &StringRecord, separator: &str) -> String {
    cells.iter().filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(separator)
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
    pub(crate) lacks: Vec<Lack>,
    pub(crate) joining: Joining,
    pub(crate) header_line: Option<u64>,
    pub(crate) dates: moment::DateStyle,
    /// That of such tables, for one that states none of its own that is clear.
    pub(crate) usual_zone: Option<String>,
    body: Body,
    /// The rows of titles and of units, which come again where files were joined.
    headings: Vec<StringRecord>,
    /// The last line before the data.
    last_heading: u64,
    other_sheets: Vec<StringRecord>,
    asides: RefCell<BTreeMap<u64, String>>,
    /// The first rows of data.
    sample: Vec<Line>,
    decimal: number::Decimal,
}

impl<'a> Table<'a> {
    pub(crate) fn open(source: &'a Source, dialect: &Dialect) -> Result<Self> {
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
        Error { line: self.header_line, ..self.source.error(cause) }
    }

    pub(crate) fn refuse_if_lacking(&self) -> Result<()> {
        lack::refuse(self.source, &self.lacks, &[])
    }

    fn as_text(&self, cells: &StringRecord) -> String {
        let separator = match &self.body {
            Body::Text(text) => char::from(text.separator).to_string(),
            Body::Sheet(_) => ";".into(),
        };
        joined(cells, &separator).trim_start_matches(['#', ' ']).chars().take(LONGEST_REMARK).collect()
    }

    /// The lines above the header, and those of a workbook's sheets that hold no table.
    pub(crate) fn remarks(&self) -> Vec<String> {
        self.preamble.iter().chain(&self.other_sheets).map(|cells| self.as_text(cells)).collect()
    }

    fn set_aside(&self, line: u64, cells: &StringRecord) {
        let mut asides = self.asides.borrow_mut();
        if asides.len() < MOST_ASIDES && !self.preamble.contains(cells) {
            asides.insert(line, self.as_text(cells));
        }
    }

    /// The lines of words among and below the rows that have been read, without those that the preamble has too.
    pub(crate) fn asides(&self) -> Vec<(u64, String)> {
        self.asides.borrow().clone().into_iter().collect()
    }

    /// Whether a row of words is the header of a further table.
    pub(crate) fn starts_another(&self, row: &Row) -> bool {
        let cells = row.cells.to_record();
        let has_a_title = |heading| header::has_a_title_of(&cells, heading);
        !content::has_data(&cells) && content::filled(&cells) > 1 && self.headings.iter().any(has_a_title)
    }

    /// What the user calls a column: its title, or its number if the title is empty or not its own.
    pub(crate) fn handle(&self, column: &Column) -> String {
        let is_shared = self.columns.iter().any(|other| other.title == column.title && other.index != column.index);
        if column.title.is_empty() || is_shared { by_number(column.index) } else { column.title.clone() }
    }

    pub(crate) fn column_names(&self) -> String {
        let titled = self.columns.iter().filter(|column| !column.title.is_empty());
        crate::first_of(&titled.map(|column| quoted(&column.title)).collect::<Vec<_>>(), MOST_TITLES_LISTED)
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
                    let numbers: Vec<String> = found.iter().map(|column| quoted(&by_number(column.index))).collect();
                    let numbers = crate::first_of(&numbers, MOST_TITLES_LISTED);
                    return Err(self.error(format!(
                        "{} columns could be \"{name}\", namely {numbers}; rename or remove all but one",
                        found.len()
                    )));
                }
            }
        }
        Ok(None)
    }

    pub(crate) fn required(&self, names: &[&str]) -> Result<Column> {
        let numbered = || self.columns.iter().find(|column| key(&by_number(column.index)) == key(names[0])).cloned();
        self.optional(names)?
            .or_else(numbered)
            .ok_or_else(|| self.error(format!("no column \"{}\"; the columns are {}", names[0], self.column_names())))
    }

    pub(crate) fn sample(&self) -> impl Iterator<Item = Row<'_>> {
        self.sample.iter().map(|(line, cells)| Row { table: self, line: *line, cells: Cells::Record(cells) })
    }

    /// Where spaces separate the cells, a blank one leaves no trace. A last row of totals starts with a word.
    fn is_a_row_with_a_hidden_blank(&self, cells: Cells) -> bool {
        let starts_as_the_first =
            || self.sample.first().is_some_and(|row| content::is_data(&row.1[0]) == content::is_data(cells.get(0)));
        let lacks_only_remarks = || {
            let further = || self.sample.iter().flat_map(|row| row.1.iter().skip(cells.len()));
            further().next().is_some() && !further().any(content::is_data)
        };
        matches!(&self.body, Body::Text(text) if text.separator == b' ')
            && cells.len() > 1
            && cells.iter().any(content::is_data)
            && starts_as_the_first()
            && !lacks_only_remarks()
    }

    fn scan(&self, mut visit: impl FnMut(Row) -> Result<ControlFlow<()>>) -> Result<()> {
        let mut each = |line: u64, cells: Cells| {
            if line <= self.last_heading {
                return Ok(ControlFlow::Continue(()));
            }
            if cells.get(0).starts_with('#') && !cells.iter().any(content::is_data) {
                self.set_aside(line, &cells.to_record());
                return Ok(ControlFlow::Continue(()));
            }
            if self.headings.iter().any(|heading| cells.are(heading)) {
                return match self.joining {
                    Joining::Allowed => Ok(ControlFlow::Continue(())),
                    Joining::Refused => {
                        Err(self.source.error_at(line, "a second table starts; give each its own file"))
                    }
                };
            }
            if (self.columns.len()..cells.len()).any(|beyond| !cells.get(beyond).is_empty()) {
                let cause = format!(
                    "{} cells under a header of {}; quote any cell that holds the separator",
                    cells.len(),
                    self.columns.len()
                );
                return Err(self.source.error_at(line, cause));
            }
            if cells.len() < self.columns.len() && self.is_a_row_with_a_hidden_blank(cells) {
                let cause = format!(
                    "{} cells under a header of {}, and not in line with its titles, so that a blank one could be any; \
                     write NA in it",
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
                .map(|(line, cells)| each(*line, Cells::Record(cells)))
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
}
