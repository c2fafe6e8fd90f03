//! Text with a separator between the cells.

use super::aligned::Alignment;
use super::cells::Cells;
use super::{Line, content, header, tidied};
use crate::encoding::{code_page, decode};
use crate::{Result, Source};
use csv::{ByteRecord, StringRecord};
use encoding_rs::Encoding;
use std::borrow::Cow;
use std::io::BufRead;
use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, Ordering};

/// In order of preference: where semicolons fit, the commas are decimal ones.
const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];
const FIRST_ROWS: usize = 1000;

pub(super) struct Text {
    pub(super) separator: u8,
    /// Where spaces separate the cells, and these stand in line.
    alignment: Option<Alignment>,
    encoding: &'static Encoding,
    /// The user named the encoding.
    stated: bool,
    /// A cell that has been scanned was not UTF-8.
    strayed: AtomicBool,
}

/// The first rows as each separator splits them, with the likeliest first.
pub(super) fn sniff(source: &Source, encoding: Option<&str>) -> Result<Vec<(Text, Vec<Line>)>> {
    let head = source.head()?;
    let named = |label: &str| {
        Encoding::for_label(label.as_bytes()).ok_or_else(|| source.error(format!("unknown encoding \"{label}\"")))
    };
    let stated = encoding.map(named).transpose()?;
    let encoding = stated.unwrap_or_else(|| code_page(&head));
    let mut readings = Vec::new();
    for separator in SEPARATORS {
        let strayed = AtomicBool::new(false);
        let text = Text { separator, alignment: None, encoding, stated: stated.is_some(), strayed };
        let rows = text.first_rows(source, &head)?;
        readings.push((fitting(&rows, separator), text, rows));
    }
    let best = readings.iter().map(|reading| reading.0).max().unwrap_or(0);
    // Titles and notes split at spaces too, so spaces win only where nothing else comes close.
    let chosen = readings
        .iter()
        .position(|reading| reading.0 > 0 && reading.0 * 2 >= best && header::find(&reading.2).is_some());
    let fallback = readings.iter().position(|reading| reading.0 == best);
    readings.swap(0, chosen.or(fallback).unwrap_or(0));
    if let (_, text @ Text { separator: b' ', .. }, rows) = &mut readings[0] {
        text.alignment = Alignment::of(&decode(&head, encoding).replace('\u{a0}', " "));
        *rows = text.first_rows(source, &head)?;
    }
    Ok(readings.into_iter().map(|(_, text, rows)| (text, rows)).collect())
}

/// How many rows a separator splits into cells of data.
fn fitting(rows: &[Line], separator: u8) -> usize {
    let split = || rows.iter().map(|(_, cells)| cells).filter(|cells| cells.len() > 1 && content::has_data(cells));
    if separator != b' ' {
        return split().count();
    }
    // A sentence with a number in it is no row, nor is one whose spaces follow another separator.
    let is_a_value = |cell: &&str| content::is_data(cell) && !cell.ends_with([',', ';']);
    let mostly_values = split().filter(|cells| cells.iter().filter(is_a_value).count() * 3 >= cells.len()).count();
    mostly_values.max(split().take(1).count())
}

impl Text {
    pub(super) fn guessed_code_page(&self) -> Option<&'static str> {
        (self.strayed.load(Ordering::Relaxed) && !self.stated).then(|| self.encoding.name())
    }

    fn first_rows(&self, source: &Source, head: &[u8]) -> Result<Vec<Line>> {
        let mut rows = Vec::new();
        self.scan(source, head, |line, cells| {
            rows.push((line, cells.to_record()));
            Ok(if rows.len() < FIRST_ROWS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        Ok(rows)
    }

    fn decoded<'c>(&self, cell: &'c [u8]) -> Cow<'c, str> {
        let text = decode(cell, self.encoding);
        if cell.is_ascii() {
            return text;
        }
        self.strayed.fetch_or(std::str::from_utf8(cell).is_err(), Ordering::Relaxed);
        tidied(&text).into()
    }

    /// Where in a cell its text is. Between two spaces there is no cell.
    fn place_of_the_text(&self, cell: &str) -> Option<Range<usize>> {
        let is_bare = |byte: Option<&u8>| byte.is_some_and(|&byte| byte.is_ascii_graphic() && byte != b'"');
        if is_bare(cell.as_bytes().first()) && is_bare(cell.as_bytes().last()) {
            return Some(0..cell.len());
        }
        let start = cell.len() - cell.trim_start_matches(is_padding).len();
        let text = cell[start..].trim_end_matches(is_padding);
        // A quote after a space is not the parser's to remove.
        let quotes = usize::from(text.len() > 1 && text.starts_with('"') && text.ends_with('"'));
        Some(start + quotes..start + text.len() - quotes).filter(|place| self.separator != b' ' || !place.is_empty())
    }

    /// Visits each row that is not empty.
    pub(super) fn scan(
        &self,
        source: &Source,
        bytes: impl BufRead,
        mut visit: impl FnMut(u64, Cells) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        if let Some(alignment) = &self.alignment {
            return self.scan_aligned(alignment, source, bytes, visit);
        }
        let mut reader = csv::ReaderBuilder::new();
        reader.delimiter(self.separator).terminator(csv::Terminator::Any(b'\n')).has_headers(false).flexible(true);
        // The last line needs an end too, to be counted.
        let mut reader = reader.from_reader(bytes.chain(&b"\n"[..]));
        let mut raw = ByteRecord::new();
        let mut decoded = String::new();
        let mut places = Vec::new();
        while reader.read_byte_record(&mut raw).map_err(|cause| source.error(cause))? {
            places.clear();
            decoded.clear();
            // Most rows are ASCII, and need no decoding cell by cell.
            let is_plain = raw.as_slice().is_ascii() && self.encoding.is_ascii_compatible();
            let plain = if is_plain { std::str::from_utf8(raw.as_slice()).ok() } else { None };
            let mut start = 0;
            for cell in &raw {
                let cell = match plain {
                    Some(row) => &row[start..start + cell.len()],
                    None => {
                        decoded.push_str(&self.decoded(cell));
                        &decoded[start..]
                    }
                };
                // No file is as large as 4 GiB.
                places.extend(
                    self.place_of_the_text(cell).map(|place| (start + place.start) as u32..(start + place.end) as u32),
                );
                start += cell.len();
            }
            let cells = Cells::Within(plain.unwrap_or(&decoded), &places);
            // The reader now stands at the start of the next line.
            if places.iter().any(|place| !place.is_empty()) && visit(reader.position().line() - 1, cells)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn scan_aligned(
        &self,
        alignment: &Alignment,
        source: &Source,
        bytes: impl BufRead,
        mut visit: impl FnMut(u64, Cells) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let mut cells = StringRecord::new();
        for (number, line) in (1..).zip(bytes.split(b'\n')) {
            let line = line.map_err(|cause| source.error(cause))?;
            self.strayed.fetch_or(std::str::from_utf8(&line).is_err(), Ordering::Relaxed);
            let line = decode(&line, self.encoding).replace('\u{a0}', " ");
            cells.clear();
            for cell in &alignment.split(number, &line) {
                let cell = if cell.is_ascii() { cell.into() } else { tidied(cell) };
                cells.push_field(cell.trim_matches(is_padding));
            }
            if !cells.as_slice().is_empty() && visit(number, Cells::Record(&cells))?.is_break() {
                break;
            }
        }
        Ok(())
    }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}
