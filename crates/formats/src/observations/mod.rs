//! Series of observations, in whichever format a weather service has them.

mod ghcn;
mod synop;
mod tabular;
#[cfg(test)]
mod tests;
pub(crate) mod timing;
mod titles;
pub(crate) mod toa5;

use crate::table::Table;
use crate::{Dialect, Result, Source};
use climatology::series::{Observation, Observations};
use climatology::{Element, Unit};
use rayon::prelude::*;

/// For a file that does not explain itself.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    pub dialect: Dialect,
    /// One column, or a date and a time.
    pub time: Vec<String>,
    pub station: Option<String>,
    /// The station of a table that has no column for it; otherwise the file's name.
    pub station_id: Option<String>,
    pub value: Vec<String>,
    pub element: Option<Element>,
    pub unit: Option<Unit>,
    pub scale: Option<f64>,
    /// An IANA name or an offset, for times that have none.
    pub zone: Option<String>,
    /// `YYYY-MM`, for SYNOP, which states only the day.
    pub month: Option<String>,
}

/// How one file was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Account {
    pub file: String,
    pub format: &'static str,
    /// The titles of a table's columns.
    pub columns: Vec<String>,
    /// What was assumed or left out.
    pub notes: Vec<String>,
}

type Sink<'a> = &'a mut dyn FnMut(Observation);

/// Streams the observations of each file in turn. SYNOP bulletins come last, together, so that corrections apply.
pub fn read(sources: &[Source], options: &Options, mut sink: impl FnMut(Observation)) -> Result<Vec<Account>> {
    let mut bulletins = synop::Bulletins::default();
    let accounts =
        sources.iter().map(|source| read_one(source, options, &mut bulletins, &mut sink)).collect::<Result<_>>()?;
    bulletins.emit(&mut sink);
    Ok(accounts)
}

/// Reads files in parallel, each with its own options, and keeps what could be read. Later files override earlier ones.
pub fn load(files: &[(Source, &Options)]) -> (Observations, Vec<Result<Account>>) {
    let read = |(source, options): &(Source, &Options)| {
        let (mut own, mut bulletins) = (Observations::default(), synop::Bulletins::default());
        let account = read_one(source, options, &mut bulletins, &mut |observation| own.add(observation))?;
        Ok((own, bulletins, account))
    };
    let (mut all, mut all_bulletins) = (Observations::default(), synop::Bulletins::default());
    let merge = |(own, bulletins, account)| {
        all.merge(own);
        all_bulletins.merge(bulletins);
        account
    };
    let mut merge = merge;
    let accounts =
        files.par_iter().map(read).collect::<Vec<Result<_>>>().into_iter().map(|found| found.map(&mut merge)).collect();
    all_bulletins.emit(&mut |observation| all.add(observation));
    (all, accounts)
}

/// The titles of a table's columns, to choose from; none for other formats.
pub fn columns(source: &Source, dialect: &Dialect) -> Vec<String> {
    toa5::any_table(source, dialect).map(|table| titles_of(&table)).unwrap_or_default()
}

fn titles_of(table: &Table) -> Vec<String> {
    table.columns.iter().map(|column| column.title.clone()).filter(|title| !title.is_empty()).collect()
}

fn read_one(source: &Source, options: &Options, bulletins: &mut synop::Bulletins, sink: Sink) -> Result<Account> {
    let account = |format, columns, notes| Account { file: source.name().into(), format, columns, notes };
    let workbook = Table::is_workbook(source)?;
    let head = if workbook { Vec::new() } else { source.head()? };
    if ghcn::recognises(&head) {
        return Ok(account("GHCN-Daily", Vec::new(), ghcn::read(source, sink)?));
    }
    if synop::recognises(&head) {
        return Ok(account("SYNOP", Vec::new(), bulletins.read(source, options.month.as_deref())?));
    }
    let table = toa5::any_table(source, &options.dialect)?;
    let logger = toa5::station(&table).map(str::to_owned);
    let format = if logger.is_some() {
        "TOA5"
    } else if workbook {
        "workbook"
    } else {
        "table"
    };
    let station = options.station_id.as_deref().or(logger.as_deref()).unwrap_or(source.stem());
    Ok(account(format, titles_of(&table), tabular::read(table, options, station, sink)?))
}
