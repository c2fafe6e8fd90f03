//! Printing the observations in files.

use super::hints::Hints;
use super::printer::{Columns, Printer};
use crate::output::{self, Output};
use anyhow::{Result, anyhow};
use formats::observations::{self, Account, Elements, Station};
use formats::{Source, spreadsheet};
use serde_json::json;
use std::path::PathBuf;

pub(super) fn report(account: &Account) {
    for note in &account.notes {
        output::note("note", format!("{}: {note}", account.file));
    }
}

/// Adds to a refusal the command that was given, with the flags that it lacks.
pub(super) fn with_a_command(refusal: formats::Error) -> anyhow::Error {
    if refusal.flags.is_empty() {
        return refusal.into();
    }
    let mut words: Vec<String> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let end_of_the_flags = words.iter().position(|word| word == "--").unwrap_or(words.len());
    words.splice(end_of_the_flags..end_of_the_flags, refusal.flags.iter().cloned());
    let words: Vec<String> = words.iter().map(|word| formats::shell_word(word)).collect();
    let is_open = |word: &&str| refusal.flags.iter().any(|flag| flag.split(['=', ':']).any(|part| part == *word));
    let open: Vec<&str> = formats::Error::OPEN_WORDS.into_iter().filter(is_open).collect();
    let caution = match &open[..] {
        [] => "Check that these flags are right for the file.".to_owned(),
        open if open.contains(&"UNIT") => {
            format!("Put in your own {}. A unit may be such as °F or '0.1 mm'.", open.join(", "))
        }
        open => format!("Put in your own {}.", open.join(", ")),
    };
    anyhow!("{refusal}\n{caution}\nTry: extrema {}", words.join(" "))
}

#[derive(clap::Args)]
pub(crate) struct Read {
    /// Tables, workbooks, TOA5, BUFR, SYNOP, METAR, ISD, GHCN-Daily, GRIB or NetCDF, any of them gzipped or in a zip
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Add the columns period and flag, and with them the values over several days and the shorter rain totals
    #[arg(long)]
    details: bool,
    /// Also print a table's mean wind, irradiance, snowfall and snow depth
    #[arg(long)]
    all_elements: bool,
    /// Add a column qflag with the quality flags of GHCN-Daily, which `check` then honours
    #[arg(long)]
    flags: bool,
    /// Print the stations whose positions the files give, and not the values
    #[arg(long, conflicts_with_all = ["details", "flags"])]
    stations: bool,
    #[command(flatten)]
    hints: Hints,
}

impl Read {
    pub(crate) fn run(self, output: Output) -> Result<()> {
        let sources = self.files.iter().map(Source::file).collect::<Result<Vec<_>, _>>()?;
        let mut options = self.hints.options()?;
        if self.all_elements {
            options.elements = Elements::All;
        }
        if self.stations {
            let accounts = observations::read_details(&sources, &options, |_| {}).map_err(with_a_command)?;
            accounts.iter().for_each(report);
            return print_stations(&accounts, output);
        }
        let mut printer = Printer::start(Columns { json: output.json, details: self.details, flags: self.flags });
        options.periods_hidden = !self.details;
        let accounts = observations::read_details(&sources, &options, |measurement| printer.add(measurement))
            .map_err(with_a_command)?;
        accounts.iter().for_each(report);
        printer.finish()
    }
}

fn print_stations(accounts: &[Account], output: Output) -> Result<()> {
    let sites = accounts.iter().flat_map(|account| &account.stations).filter_map(Station::site);
    let sites: std::collections::BTreeMap<_, _> = sites.map(|site| (site.id.clone(), site)).collect();
    let mut described = Vec::new();
    let mut table = String::from("station,name,latitude,longitude,elevation_m\n");
    for site in sites.values() {
        described.push(json!({
            "station": site.id,
            "name": site.name,
            "latitude": site.latitude,
            "longitude": site.longitude,
            "elevation_m": site.elevation,
        }));
        table += &spreadsheet::line([
            spreadsheet::text(&site.id).into_owned(),
            spreadsheet::text(&site.name).into_owned(),
            site.latitude.to_string(),
            site.longitude.to_string(),
            site.elevation.map(|metres| metres.to_string()).unwrap_or_default(),
        ]);
    }
    output.result(&described, || table)
}
