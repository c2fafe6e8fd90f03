//! Observations as CSV or JSON, written on a thread of their own while the files are read.
//!
//! Nothing is printed until all is read, so that a fault late in a file cannot pass for its end.

use crate::output;
use anyhow::{Result, anyhow};
use climatology::series::{Flag, Measurement, Observation};
use formats::{cells, spreadsheet};
use serde_json::json;
use std::io::{self, BufWriter, Seek, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::JoinHandle;
use tempfile::{SpooledData, SpooledTempFile};

const MAX_WARNINGS: usize = 20;
const BATCH: usize = 4096;
const BATCHES_UNDER_WAY: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub(super) json: bool,
    pub(super) details: bool,
    pub(super) flags: bool,
}

enum Item {
    /// That of the values which follow.
    Station(String),
    Value(Measurement<'static>),
}

pub(super) struct Printer {
    columns: Columns,
    station: String,
    batch: Vec<Item>,
    sender: SyncSender<Vec<Item>>,
    writer: JoinHandle<io::Result<SpooledTempFile>>,
    suspect: u64,
    warnings: Vec<String>,
}

impl Printer {
    pub(super) fn start(columns: Columns) -> Self {
        let (sender, receiver) = sync_channel(BATCHES_UNDER_WAY);
        let writer = std::thread::spawn(move || spool(columns, &receiver));
        Self { columns, station: String::new(), batch: Vec::new(), sender, writer, suspect: 0, warnings: Vec::new() }
    }

    pub(super) fn add(&mut self, measurement: Measurement) {
        let Observation { station, time, element, value, flag: letter } = measurement.into();
        if self.station != station {
            self.station = station.into();
            self.batch.push(Item::Station(station.into()));
        }
        let unnamed = Measurement::new("", time, element, value).over(measurement.span).flagged(measurement.flag);
        self.batch.push(Item::Value(unnamed.failing(letter)));
        if self.batch.len() >= BATCH {
            // A copy: writing value by value into memory that the other core has read stalls.
            let mut full = Vec::with_capacity(self.batch.len());
            full.append(&mut self.batch);
            // If the writer has failed, `finish` says why.
            drop(self.sender.send(full));
        }
        if let Some(letter) = letter {
            self.suspect += 1;
            if self.warnings.len() < MAX_WARNINGS {
                self.warnings.push(format!("{station} {time} {element} {value} has quality flag {letter}"));
            }
        }
    }

    pub(super) fn finish(self) -> Result<()> {
        drop(self.sender.send(self.batch));
        drop(self.sender);
        let mut spool = self.writer.join().map_err(|_| anyhow!("the values could not be written"))??;
        let Columns { json, details, flags } = self.columns;
        if self.suspect > 0 && !json && !flags && !details {
            output::warn(&self.warnings);
            output::warn([format!(
                "{} values failed the source's quality checks, and are printed; --details or --flags marks them",
                self.suspect
            )]);
        }
        spool.rewind()?;
        let mut out = io::stdout().lock();
        // Given the file itself, the system can copy it without this process.
        match spool.into_inner() {
            SpooledData::InMemory(mut bytes) => io::copy(&mut bytes, &mut out)?,
            SpooledData::OnDisk(mut file) => io::copy(&mut file, &mut out)?,
        };
        Ok(())
    }
}

fn spool(columns: Columns, batches: &Receiver<Vec<Item>>) -> io::Result<SpooledTempFile> {
    let mut out = BufWriter::with_capacity(1 << 16, tempfile::spooled_tempfile(16 << 20));
    if columns.json {
        write!(out, "[")?;
    } else {
        let details = if columns.details { ",period,flag" } else { "" };
        let letters = if columns.flags { ",qflag" } else { "" };
        writeln!(out, "station,time,element,value{details}{letters}")?;
    }
    let cell_of = |station: &str| spreadsheet::line([spreadsheet::text(station)]).trim_end().to_owned();
    let mut station = String::new();
    let mut separator = "";
    let mut times = cells::Times::default();
    for item in batches.iter().flatten() {
        match item {
            Item::Station(next) if columns.json => station = next,
            Item::Station(next) => station = cell_of(&next),
            Item::Value(measurement) if columns.json => {
                write!(out, "{separator}\n{}", as_json(columns, &station, measurement))?;
                separator = ",";
            }
            Item::Value(measurement) => write_csv(&mut out, columns, &station, &mut times, measurement)?,
        }
    }
    if columns.json {
        writeln!(out, "\n]")?;
    }
    out.into_inner().map_err(|error| error.into_error())
}

fn as_json(columns: Columns, station: &str, measurement: Measurement) -> serde_json::Value {
    let Measurement { time, element, value, span, flag, failed_check, .. } = measurement;
    let mut row = json!({
        "station": station, "time": time.to_string(), "element": element.name(), "value": value, "qflag": failed_check,
    });
    if columns.details {
        row["period"] = Some(span.to_string()).filter(|period| !period.is_empty()).into();
        row["flag"] = flag.map(Flag::name).into();
    }
    row
}

fn write_csv(
    out: &mut impl Write,
    columns: Columns,
    station_cell: &str,
    times: &mut cells::Times,
    measurement: Measurement,
) -> io::Result<()> {
    let Measurement { time, element, value, span, flag, failed_check, .. } = measurement;
    out.write_all(station_cell.as_bytes())?;
    out.write_all(b",")?;
    times.write(out, time)?;
    out.write_all(b",")?;
    out.write_all(element.name().as_bytes())?;
    out.write_all(b",")?;
    cells::write_value(out, value)?;
    if columns.details {
        write!(out, ",{span},{}", flag.map_or("", Flag::name))?;
    }
    if columns.flags {
        write!(out, ",{}", failed_check.filter(char::is_ascii_alphanumeric).map(String::from).unwrap_or_default())?;
    }
    out.write_all(b"\n")
}
