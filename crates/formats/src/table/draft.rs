//! A table whose header has yet to be found.

use super::heading::Heading;
use super::moment::DateStyle;
use super::{Body, Column, Dialect, Line, Table, by_number, content, delimited, header, key, number, toa5, workbook};
use crate::{Result, Source};
use csv::StringRecord;
use std::cell::OnceCell;
use std::collections::HashSet;

/// More are a table of their own.
const MOST_DATED_LINES_IN_A_PREAMBLE: usize = 2;

/// The first rows of a file, in each way in which it can be split into cells. The likeliest way comes first.
pub(crate) struct Draft<'a> {
    pub(crate) source: &'a Source,
    pub(crate) dialect: Dialect,
    /// The workbook counts its days from 1904.
    from_1904: bool,
    other_sheets: Vec<StringRecord>,
    splits: Vec<(Body, Vec<Line>)>,
    /// The rows that could be a header: the split, the row, and the keys of its cells.
    worded: Vec<(usize, usize, HashSet<String>)>,
    /// With the keys of its titles.
    guessed: OnceCell<Option<(HashSet<String>, Found)>>,
    notes: Vec<String>,
}

/// Where in a [`Draft`] the header is.
#[derive(Clone)]
pub(crate) struct Found {
    split: usize,
    heading: Heading,
    /// For a table without a header.
    titles: Option<StringRecord>,
}

/// After a title in a layout, it stands for any unit.
pub(crate) const IN_ANY_UNIT: &str = " (*)";

/// The key by which a layout's title is looked for.
pub(crate) fn wanted_key(title: &str) -> String {
    match title.strip_suffix(IN_ANY_UNIT) {
        Some(name) => format!("{}*", key(name)),
        None => key(title),
    }
}

/// The keys by which a column is found.
pub(crate) fn keys_of(column: &Column) -> [String; 3] {
    [key(&column.title), format!("{}*", key(&column.name)), key(&by_number(column.index))]
}

fn keys(titles: &StringRecord) -> HashSet<String> {
    titles.iter().enumerate().flat_map(|(at, title)| keys_of(&Column::new(at, title, None))).collect()
}

fn wanted_keys(wanted: &[&[String]]) -> Vec<Vec<String>> {
    wanted.iter().map(|titles| titles.iter().map(|title| wanted_key(title)).collect()).collect()
}

fn has_all(keys: &HashSet<String>, wanted: &[Vec<String>]) -> bool {
    wanted.iter().all(|any| any.iter().any(|key| keys.contains(key)))
}

impl<'a> Draft<'a> {
    pub(crate) fn load(source: &'a Source, dialect: &Dialect) -> Result<Self> {
        let mut notes = Vec::new();
        let mut from_1904 = false;
        let mut other_sheets = Vec::new();
        let splits: Vec<(Body, Vec<Line>)> = if workbook::recognises(source)? {
            let workbook::Sheet { rows, counts_from_1904, remarks, .. } =
                workbook::read(source, dialect.sheet.as_deref(), &mut notes)?;
            from_1904 = counts_from_1904;
            other_sheets = remarks;
            let head = rows.iter().take(2000).cloned().collect();
            vec![(Body::Sheet(rows), head)]
        } else {
            let splits = delimited::sniff(source, dialect.encoding.as_deref())?;
            splits.into_iter().map(|(text, head)| (Body::Text(text), head)).collect()
        };
        let mut worded = Vec::new();
        for (split, (_, rows)) in splits.iter().enumerate() {
            for (row, (_, cells)) in rows.iter().enumerate() {
                if cells.len() > 1 && !content::has_data(cells) {
                    // Looking for units takes long, and a sentence that is split at its spaces has no titles with any.
                    let has_units = cells.iter().any(|cell| cell.ends_with([')', ']']) && cell.contains(' '));
                    worded.push((split, row, if has_units { keys(cells) } else { cells.iter().map(key).collect() }));
                }
            }
        }
        Ok(Self {
            source,
            dialect: dialect.clone(),
            from_1904,
            other_sheets,
            splits,
            worded,
            guessed: OnceCell::new(),
            notes,
        })
    }

    /// Where the user says, or else by the look of the rows.
    pub(crate) fn guess_header(&self) -> Result<Found> {
        let rows = &self.splits[0].1;
        let found = match self.dialect.header {
            Some(0) => self.without_header(),
            Some(line) => return self.header_on(line),
            None => {
                let heading =
                    toa5::heading(rows).or_else(|| header::find(rows)).or_else(|| header::find_above_a_fault(rows));
                heading.map(|heading| Found { split: 0, heading, titles: None })
            }
        };
        found.ok_or_else(|| self.source.error("found no header row with rows of data under it"))
    }

    fn header_on(&self, line: u64) -> Result<Found> {
        let found = self.splits.iter().enumerate().find_map(|(split, (_, rows))| {
            let names = rows.iter().position(|(own, cells)| *own == line && cells.len() > 1)?;
            let heading = toa5::heading(rows).filter(|heading| heading.names == names);
            Some(Found { split, heading: heading.or(header::at(rows, names, rows[names].1.len()))?, titles: None })
        });
        found.ok_or_else(|| {
            self.source.error_at(line, "--header names this line, and it has no titles with rows under them")
        })
    }

    /// Its columns are called by their numbers.
    pub(crate) fn without_header(&self) -> Option<Found> {
        let rows = self.splits[0].1.iter().filter(|(_, cells)| content::has_data(cells));
        let width = rows.map(|(_, cells)| cells.len()).max()?;
        self.rows_under(&(0..width).map(by_number).collect::<Vec<_>>())
    }

    /// The guessed header, if it has one title of each of these lists; or else the first row that has them.
    pub(crate) fn header_with(&self, wanted: &[&[String]]) -> Option<Found> {
        let guessed = self.guessed.get_or_init(|| {
            let found = self.guess_header().ok()?;
            Some((keys(&self.titles(&found)), found))
        });
        match guessed {
            Some((keys, found)) if has_all(keys, &wanted_keys(wanted)) => Some(found.clone()),
            _ => self.row_with(wanted),
        }
    }

    /// The first row that has one title of each of these lists, with rows of data under it.
    pub(crate) fn row_with(&self, wanted: &[&[String]]) -> Option<Found> {
        let wanted = wanted_keys(wanted);
        let (split, names, _) = self.worded.iter().find(|(_, _, keys)| has_all(keys, &wanted))?;
        let rows = &self.splits[*split].1;
        let data = (names + 1..rows.len()).find(|&row| content::has_data(&rows[row].1))?;
        let units = toa5::heading(rows).and_then(|heading| heading.units);
        Some(Found { split: *split, heading: Heading { units, ..Heading::simple(*names, data) }, titles: None })
    }

    /// For a table without a header, if its rows are as wide as these titles.
    pub(crate) fn rows_under(&self, titles: &[String]) -> Option<Found> {
        self.splits.iter().enumerate().find_map(|(split, (_, rows))| {
            let data = rows.iter().position(|(_, cells)| cells.len() > 1 && content::has_data(cells))?;
            let spills = |cells: &StringRecord| cells.iter().skip(titles.len()).any(|cell| !cell.is_empty());
            let rows = || rows[data..].iter().map(|(_, cells)| cells);
            let fits = rows().any(|cells| cells.len() >= titles.len()) && !rows().any(spills);
            let heading = Heading::simple(data, data + 1);
            fits.then(|| Found { split, heading, titles: Some(titles.iter().collect()) })
        })
    }

    fn titles(&self, found: &Found) -> StringRecord {
        found.titles.clone().unwrap_or_else(|| found.heading.titles(&self.splits[found.split].1))
    }

    fn position(&self, found: &Found, title: &str) -> Option<usize> {
        let wanted = wanted_key(title);
        self.titles(found)
            .iter()
            .enumerate()
            .position(|(at, own)| keys_of(&Column::new(at, own, None)).contains(&wanted))
    }

    pub(crate) fn has_exactly(&self, found: &Found, wanted: &[&[String]]) -> bool {
        let titles = self.titles(found);
        let columns = titles.iter().enumerate().map(|(at, title)| Column::new(at, title, None));
        let own: Vec<[String; 3]> =
            columns.filter(|column| !column.title.is_empty()).map(|column| keys_of(&column)).collect();
        own.len() == wanted.len()
            && own.iter().zip(wanted_keys(wanted)).all(|(own, any)| any.iter().any(|key| own.contains(key)))
    }

    pub(crate) fn has_title(&self, found: &Found, title: &str) -> bool {
        self.position(found, title).is_some()
    }

    /// Each with its cells joined by spaces.
    pub(crate) fn lines_above(&self, found: &Found) -> impl Iterator<Item = String> {
        self.splits[found.split].1[..found.heading.names].iter().map(|(_, cells)| super::joined(cells, " "))
    }

    /// The cells under a title in the first rows of data, if there is that title.
    pub(crate) fn first_cells(&self, found: &Found, title: &str) -> Option<Vec<&str>> {
        let first = if found.titles.is_some() { found.heading.names } else { found.heading.data };
        let at = self.position(found, title)?;
        let rows = self.splits[found.split].1[first..].iter().take(20);
        Some(rows.map(|(_, cells)| cells.get(at).unwrap_or_default()).collect())
    }

    pub(crate) fn into_table(mut self, Found { split, heading, titles }: Found) -> Table<'a> {
        let (body, mut head) = self.splits.swap_remove(split);
        let has_header = titles.is_none();
        if let Some(titles) = titles {
            let line_above = head[heading.names].0 - 1;
            head.insert(heading.names, (line_above, titles));
        }
        let sample = head.split_off(heading.data);
        let unit = |at: usize| heading.units.and_then(|row| head[row].1.get(at));
        let titles = heading.titles(&head);
        let columns = titles.iter().enumerate().map(|(at, title)| Column::new(at, title, unit(at))).collect();
        let (header_line, last_heading) = (head[heading.names].0, head[heading.data - 1].0);
        let mut preamble: Vec<StringRecord> = head.into_iter().map(|(_, cells)| cells).collect();
        let subtitles = preamble[heading.names + 1..].to_vec();
        let headings = preamble.split_off(heading.above.unwrap_or(heading.names));
        let rows_above =
            preamble.iter().filter(|cells| cells.len() > 1 && cells.iter().any(super::moment::looks_like_one));
        if rows_above.count() > MOST_DATED_LINES_IN_A_PREAMBLE {
            self.notes
                .push(format!("the rows above the header on line {header_line} are not read; --header names another"));
        }
        Table {
            source: self.source,
            columns,
            preamble,
            subtitles,
            notes: self.notes,
            lacks: Vec::new(),
            usual_zone: None,
            decimal: number::Decimal::of(self.dialect.decimal, sample.iter().flat_map(|(_, cells)| cells)),
            dates: DateStyle::stated(&self.dialect, self.from_1904),
            joining: super::Joining::Allowed,
            body,
            header_line: has_header.then_some(header_line),
            headings,
            last_heading,
            other_sheets: self.other_sheets,
            asides: Default::default(),
            sample,
        }
    }
}
