//! How a file is read, for somebody to check: its start as it is written, and its first values.

use crate::reading::written_choice;
use climatology::series::Flag;
use contracts::{Outline, OutlinedColumn, Preview, PreviewRow, Purpose, UnitUsed};
use formats::Source;
use formats::observations::{self, Elements, Options};

const ROWS_SHOWN: usize = 12;
/// As many as a reading can choose.
const COLUMNS_SHOWN: usize = 500;
/// In characters.
const LONGEST_CELL: usize = 60;

fn shortened(cell: &str) -> String {
    match cell.char_indices().nth(LONGEST_CELL) {
        Some((end, _)) => format!("{}…", &cell[..end]),
        None => cell.into(),
    }
}

fn outline(source: &Source, options: &Options) -> Option<Outline> {
    // The checks come back for the wind and the sun, so those columns are not unread.
    let mut options = options.clone();
    options.elements = Elements::All;
    let table = observations::outline(source, &options)?;
    let outlined = |(at, column): (usize, &observations::Outlined)| {
        let (purpose, values) = match &column.purpose {
            observations::Purpose::Time => (Purpose::Time, None),
            observations::Purpose::Station => (Purpose::Station, None),
            observations::Purpose::Values(choice) => (Purpose::Values, Some(written_choice(choice))),
            observations::Purpose::Unread => (Purpose::Unread, None),
            _ => (Purpose::Other, None),
        };
        let cells = table.rows.iter().map(|row| shortened(row.get(at).map_or("", String::as_str))).collect();
        OutlinedColumn { title: column.title.clone(), cells, purpose: purpose.into(), values }
    };
    Some(Outline {
        header: table.header.and_then(|line| line.try_into().ok()),
        columns: table.columns.iter().enumerate().take(COLUMNS_SHOWN).map(outlined).collect(),
        columns_left_out: table.columns.len().saturating_sub(COLUMNS_SHOWN) as u32,
    })
}

pub fn of(source: &Source, options: &Options) -> Preview {
    let mut preview = Preview { outline: outline(source, options), ..Preview::default() };
    let read = observations::read_details(std::slice::from_ref(source), options, |found| {
        preview.values += 1;
        if preview.rows.len() < ROWS_SHOWN {
            preview.rows.push(PreviewRow {
                station: found.station.into(),
                time: found.time.to_string(),
                element: found.element.to_string(),
                value: found.value,
                period: found.span.to_string(),
                flag: found.flag.map_or("", Flag::name).into(),
            });
        }
    });
    let account = match read {
        Ok(mut accounts) => accounts.remove(0),
        Err(fault) => {
            let columns = observations::columns(source, &options.dialect);
            return Preview { columns, refusal: fault.to_string(), outline: preview.outline, ..Preview::default() };
        }
    };
    let unit = |used: observations::UnitUsed| UnitUsed {
        element: used.element.to_string(),
        column: used.column.unwrap_or_default(),
        unit: used.unit.to_string(),
        scale: used.scale,
        origin: used.origin.name().into(),
    };
    Preview {
        format: account.format.into(),
        columns: account.columns,
        notes: account.notes,
        layouts: account.layouts,
        units: account.units.into_iter().map(unit).collect(),
        placed_stations: account.stations.iter().filter(|station| station.position.is_some()).count() as u32,
        ..preview
    }
}
