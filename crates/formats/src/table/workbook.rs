//! Excel workbooks, as rows of text that the table reader then treats like any other.

use super::{Line, header, moment};
use crate::{Result, Source};
use calamine::{Data, Reader, Xls, Xlsx};
use csv::StringRecord;
use jiff::civil::{Date, date};
use std::collections::HashMap;
use std::io::{self, Cursor, Read};

/// The largest workbook, packed or unpacked. It is held in memory, where text is streamed.
const MAX_SIZE: u64 = 256 << 20;
const MAX_COLUMNS: u32 = 2048;
const MOST_REMARKS: usize = 500;
const MAX_CELLS: usize = 30_000_000;

type Fallible<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// By its first bytes, which a zip of other files has too.
pub(crate) fn recognises(source: &Source) -> Result<bool> {
    Ok(matches!(source.raw(4)?[..], [b'P', b'K', 3, 4] | [0xD0, 0xCF, 0x11, 0xE0]))
}

pub(super) struct Sheet {
    pub(super) rows: Vec<Line>,
    pub(super) counts_from_1904: bool,
    /// The first rows of the sheets that hold no table.
    pub(super) remarks: Vec<StringRecord>,
    has_dates_that_excel_lacks: bool,
}

pub(super) fn read(source: &Source, wanted: Option<&str>, notes: &mut Vec<String>) -> Result<Sheet> {
    let bytes = source.raw(MAX_SIZE + 1)?;
    // The parser is not ours, and its input is anybody's.
    let sheets = std::panic::catch_unwind(|| sheets(&bytes).map_err(|cause| cause.to_string()));
    let sheets = sheets.unwrap_or_else(|_| Err("it is damaged".into()));
    let mut sheets = sheets.map_err(|cause| source.error(format!("cannot read the workbook: {cause}")))?;
    let names = sheets.iter().map(|sheet| crate::quoted(&sheet.0)).collect::<Vec<_>>().join(", ");
    let total = sheets.len();
    let holds_a_table = |rows: &[Line]| header::find(&rows[..rows.len().min(2000)]).is_some();
    let of_remarks = sheets.iter().filter(|(name, sheet)| {
        !holds_a_table(&sheet.rows) && wanted.is_none_or(|wanted| !name.eq_ignore_ascii_case(wanted))
    });
    let remarks =
        of_remarks.flat_map(|(_, sheet)| &sheet.rows).take(MOST_REMARKS).map(|(_, cells)| cells.clone()).collect();
    sheets.retain(|(name, Sheet { rows, .. })| match wanted {
        Some(wanted) => name.eq_ignore_ascii_case(wanted),
        None => holds_a_table(rows),
    });
    match sheets.pop() {
        Some((name, sheet)) if sheets.is_empty() => {
            if total > 1 {
                notes.push(format!("sheet {} is read, of {names}", crate::quoted(&name)));
            }
            if sheet.has_dates_that_excel_lacks {
                notes.push(
                    "Excel has no dates before 1900, and programs count them differently; day -1 is taken as \
                     1899-12-29, so check one of them"
                        .into(),
                );
            }
            Ok(Sheet { remarks, ..sheet })
        }
        Some(_) => Err(source.error(format!("several sheets hold a table; choose one of {names} with --sheet"))),
        None => Err(source.error(format!("no such sheet, or none that holds a table; the sheets are {names}"))),
    }
}

fn sheets(bytes: &[u8]) -> Fallible<Vec<(String, Sheet)>> {
    if bytes.len() as u64 > MAX_SIZE || (bytes.starts_with(b"PK") && unpacked_size(bytes)? > MAX_SIZE) {
        return Err(format!(
            "it is larger than the limit of {} MiB, packed or unpacked; save it as CSV",
            MAX_SIZE >> 20
        )
        .into());
    }
    let mut sheets = Vec::new();
    if bytes.starts_with(b"PK") {
        let mut book = Xlsx::new(Cursor::new(bytes))?;
        let count = match book.has_1904_epoch() {
            true => Count::From1904,
            false if is_from_libreoffice(bytes) => Count::LibreOffice,
            false => Count::Excel,
        };
        for name in book.sheet_names() {
            let mut rows = Rows::counting(count);
            // Cell by cell: one stray value in the far corner would make a dense range enormous.
            let mut cells = match book.worksheet_cells_reader(&name) {
                Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
                cells => cells?,
            };
            while let Some(cell) = cells.next_cell()? {
                rows.put(cell.get_position(), &cell.get_value().clone().into())?;
            }
            sheets.push((name, rows.into_sheet()));
        }
    } else {
        let mut book = Xls::new(Cursor::new(bytes))?;
        let count = if book.has_1904_epoch() { Count::From1904 } else { Count::Excel };
        for (name, range) in book.worksheets() {
            let (mut rows, (top, left)) = (Rows::counting(count), range.start().unwrap_or_default());
            for (row, column, value) in range.used_cells() {
                rows.put((top + row as u32, left + column as u32), value)?;
            }
            sheets.push((name, rows.into_sheet()));
        }
    }
    Ok(sheets)
}

/// Counted only as far as the limit.
pub(crate) fn unpacked_size(bytes: &[u8]) -> Fallible<u64> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut size = 0;
    for at in 0..archive.len() {
        // Counted, since the size that a part states can be untrue.
        size += io::copy(&mut archive.by_index(at)?.take((MAX_SIZE + 1).saturating_sub(size)), &mut io::sink())?;
    }
    Ok(size)
}

fn is_from_libreoffice(bytes: &[u8]) -> bool {
    let properties = || -> Fallible<String> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
        Ok(io::read_to_string(archive.by_name("docProps/app.xml")?.take(1 << 16))?)
    };
    properties().is_ok_and(|properties| properties.contains("LibreOffice"))
}

/// How a workbook counts its days.
#[derive(Clone, Copy, PartialEq)]
enum Count {
    /// With a 29 February 1900, so that 1 January 1900 is day 1.
    Excel,
    /// Without it, so that it is day 2.
    LibreOffice,
    From1904,
}

struct Rows {
    lines: Vec<Line>,
    cells: usize,
    count: Count,
    /// The last date or time in each column, with its second of the day.
    last: HashMap<u32, (Option<Date>, i64)>,
    has_negative_days: bool,
}

impl Rows {
    fn counting(count: Count) -> Self {
        Self { lines: Vec::new(), cells: 0, count, last: HashMap::new(), has_negative_days: false }
    }

    fn into_sheet(self) -> Sheet {
        Sheet {
            rows: self.lines,
            remarks: Vec::new(),
            counts_from_1904: self.count == Count::From1904,
            has_dates_that_excel_lacks: self.has_negative_days && self.count == Count::Excel,
        }
    }

    /// A time of day alone has the number of day 0 too. It is that day only among the days around it.
    fn day_0(&self, second: i64, column: u32) -> Option<Date> {
        let day_0 = moment::day_of_serial(0, self.count == Count::From1904)?;
        let (last, last_second) = *self.last.get(&column)?;
        let last = last.filter(|last| (last.year() - day_0.year()).abs() <= 1)?;
        // Programs that write such dates for Excel give 0 to both of the last two days of 1899.
        let has_passed = self.count == Count::Excel && (day_0, second) <= (last, last_second);
        Some(if has_passed { date(1899, 12, 31) } else { day_0 })
    }

    /// To the nearest second: a time is stored as a fraction of a day, and 11:00 may come back as 10:59:59.999.
    fn moment_text(&mut self, serial: f64, column: u32) -> String {
        let seconds = (serial * 86_400.0).round() as i64;
        if seconds == 86_400 && matches!(self.last.get(&column), Some((None, _))) {
            return "24:00:00".into();
        }
        let (day, second) = (seconds.div_euclid(86_400), seconds.rem_euclid(86_400));
        let date = match (day, self.count) {
            (0, _) => self.day_0(second, column),
            (1..60, Count::Excel) => moment::day_of_serial(day + 1, false),
            (60, Count::Excel) => return "1900-02-29".into(),
            _ => moment::day_of_serial(day, self.count == Count::From1904),
        };
        self.last.insert(column, (date, second));
        self.has_negative_days |= day < 0;
        let time = format!("{:02}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60);
        match date {
            Some(date) if second == 0 => date.to_string(),
            Some(date) => format!("{date} {time}"),
            None if day == 0 => time,
            None => serial.to_string(),
        }
    }

    fn put(&mut self, (row, column): (u32, u32), value: &Data) -> Fallible<()> {
        let text = match value {
            Data::DateTime(moment) => self.moment_text(moment.as_f64(), column),
            // Without the binary noise that a formula leaves, and never to be mistaken for a thousands separator.
            Data::Float(number) if number.fract() != 0.0 => format!("{number:.10}"),
            other => other.to_string(),
        };
        if text.trim().is_empty() {
            return Ok(());
        }
        let line = u64::from(row) + 1;
        if self.lines.last().is_none_or(|last| last.0 < line) {
            self.lines.push((line, StringRecord::new()));
        }
        let last = self.lines.last_mut().filter(|last| last.0 == line && last.1.len() <= column as usize);
        let cells = &mut last.ok_or("its cells are out of order")?.1;
        self.cells += 1 + column as usize - cells.len();
        if column >= MAX_COLUMNS || self.cells > MAX_CELLS {
            return Err(format!("a sheet has more than the limit of {MAX_COLUMNS} columns or {MAX_CELLS} cells").into());
        }
        let text = if text.is_ascii() { text } else { super::tidied(&text) };
        cells.extend((cells.len()..column as usize).map(|_| "").chain([text.trim()]));
        Ok(())
    }
}
