use super::{Spelling, finite};
use crate::output::{self, Output};
use anyhow::Result;
use climatology::series::Observation;
use climatology::{Element, Unit};
use formats::observations::{self, Account, Options};
use formats::{Source, spreadsheet};
use std::io::{BufWriter, Seek, Write};
use std::path::PathBuf;

/// For a series that does not explain itself.
#[derive(clap::Args)]
pub(super) struct Hints {
    /// The column of times; twice for a date and a time
    #[arg(long, value_name = "COLUMN")]
    time: Vec<String>,
    /// The column of stations; without one, the station is the file's name
    #[arg(long, value_name = "COLUMN")]
    station: Option<String>,
    /// The column of values; once for each
    #[arg(long, value_name = "COLUMN")]
    value: Vec<String>,
    /// What the values are, such as temperature_max
    #[arg(long, value_name = "NAME")]
    element: Option<Element>,
    /// Their unit, such as °F
    #[arg(long)]
    unit: Option<Unit>,
    /// What to multiply them by first, such as 0.1 for tenths
    #[arg(long, value_name = "FACTOR", value_parser = finite)]
    scale: Option<f64>,
    /// The zone of times that state none, such as Asia/Kuwait or +03:00 [default: UTC]
    #[arg(long, allow_hyphen_values = true)]
    zone: Option<String>,
    /// The month of SYNOP bulletins
    #[arg(long, value_name = "YYYY-MM")]
    month: Option<String>,
    #[command(flatten)]
    pub(super) spelling: Spelling,
}

impl Hints {
    pub(super) fn options(self) -> Options {
        let mut options = Options::default();
        (options.dialect, options.time, options.station, options.value) =
            (self.spelling.dialect(), self.time, self.station, self.value);
        (options.element, options.unit, options.scale, options.zone, options.month) =
            (self.element, self.unit, self.scale, self.zone, self.month);
        options
    }
}

pub(super) fn report(account: &Account) {
    account.notes.iter().for_each(|note| output::note("note", format!("{}: {note}", account.file)));
}

#[derive(clap::Args)]
pub(crate) struct Read {
    /// Tables, workbooks, TOA5, SYNOP or GHCN-Daily, any of them gzipped
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Add a column qflag with the quality flags of GHCN-Daily, which `check` then honours
    #[arg(long)]
    flags: bool,
    #[command(flatten)]
    hints: Hints,
}

impl Read {
    pub(crate) fn run(self, output: Output) -> Result<()> {
        let sources = self.files.iter().map(Source::file).collect::<Result<Vec<_>, _>>()?;
        // Nothing is printed until all is read, so that a fault late in a file cannot pass for its end.
        let mut spool = BufWriter::with_capacity(1 << 16, tempfile::spooled_tempfile(16 << 20));
        let mut written = if output.json {
            write!(spool, "[")
        } else {
            writeln!(spool, "station,time,element,value{}", if self.flags { ",qflag" } else { "" })
        };
        let (mut count, mut flagged, mut cell) = (0u64, Vec::new(), (String::new(), String::new()));
        let accounts = observations::read(
            &sources,
            &self.hints.options(),
            |Observation { station, time, element, value, flag }| {
                if cell.0 != station {
                    cell = (station.into(), spreadsheet::line([spreadsheet::text(station)]).trim_end().into());
                }
                let row = match (output.json, self.flags) {
                    (true, _) => {
                        let row = serde_json::json!({"station": station, "time": time.to_string(), "element": element.name(), "value": value, "qflag": flag});
                        write!(spool, "{}\n{row}", if count > 0 { "," } else { "" })
                    }
                    (_, true) => writeln!(
                        spool,
                        "{},{time},{element},{value},{}",
                        cell.1,
                        flag.filter(char::is_ascii_alphanumeric).map(String::from).unwrap_or_default()
                    ),
                    _ => writeln!(spool, "{},{time},{element},{value}", cell.1),
                };
                if written.is_ok() {
                    written = row;
                }
                count += 1;
                flagged.extend(flag.map(|flag| {
                    if flagged.len() < 20 {
                        format!("{station} {time} {element} {value} has quality flag {flag}")
                    } else {
                        String::new()
                    }
                }));
            },
        )?;
        written.and_then(|()| if output.json { writeln!(spool, "\n]") } else { Ok(()) })?;
        accounts.iter().for_each(report);
        if !flagged.is_empty() && !self.flags && !output.json {
            output::warn(flagged.iter().take(20).chain([&format!(
                "{} values failed the source's quality checks, and are printed; --flags marks them",
                flagged.len()
            )]));
        }
        let mut spool = spool.into_inner().map_err(|error| error.into_error())?;
        spool.rewind()?;
        Ok(std::io::copy(&mut spool, &mut std::io::stdout().lock()).map(drop)?)
    }
}
