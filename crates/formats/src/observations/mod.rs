//! Series of observations, in whichever format a weather service has them.

mod account;
mod bufr;
mod bulletins;
mod calendar;
mod deflate;
mod file;
mod ghcn;
mod gridded;
mod groups;
mod intake;
mod isd;
mod layout;
mod loading;
mod metar;
mod netcdf;
mod options;
pub mod packed;
mod slice;
mod stamp;
mod storms;
mod synop;
mod tabular;
#[cfg(test)]
mod tests;
mod told;
mod unnamed;

pub use account::{Account, Origin, Station, UnitUsed};
pub use bufr::BufrHeader;
pub use file::is_a_stations_netcdf;
pub use layout::Layout;
pub use loading::{load, load_packed};
pub use options::{Elements, Options};
pub use tabular::{Outline, Outlined, Purpose, draft_layout, exact_layout, outline};
pub use told::{Code, ColumnChoice, Sense};

#[allow(deprecated)]
pub use crate::deprecated::observations::read;

use crate::table::Table;
use crate::{Dialect, Result, Source};
use bulletins::Bulletins;
use climatology::series::Measurement;
pub(crate) use intake::too_long_for_a_station;
use intake::{Intake, Wanted};

/// Streams the values of each file in turn. Bulletins come last, together, so that corrections apply.
///
/// A file may be refused after some of its values have come: they are then not to be used.
pub fn read_details(sources: &[Source], options: &Options, mut sink: impl FnMut(Measurement)) -> Result<Vec<Account>> {
    let mut bulletins = Bulletins::default();
    let mut unnamed = unnamed::Series::default();
    let mut accounts = Vec::new();
    for source in sources {
        let mut intake = Intake::new(source, options.wanted(), &mut sink, &mut bulletins);
        file::read(source, options, &mut intake)?;
        let (account, extents) = intake.finish(source)?;
        unnamed.admit(extents)?;
        accounts.push(account);
    }
    bulletins.emit(&mut sink);
    Ok(accounts)
}

/// How much a file holds.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Count {
    pub values: u64,
    /// Of SYNOP, METAR and BUFR. The other functions keep these in memory until their corrections are known.
    pub reports: u64,
}

/// Counts a file up to its end or its first fault, and keeps none of its values in memory.
pub fn count(source: &Source, options: &Options) -> Count {
    let mut values = 0;
    let mut sink = |_: Measurement| values += 1;
    let mut none_held = Bulletins::default();
    let mut intake = Intake::new(source, Wanted::AsItComes, &mut sink, &mut none_held);
    let _fault_is_for_the_reader = file::read(source, options, &mut intake);
    let reports = intake.reports;
    Count { values, reports }
}

/// The titles of a table's columns, to choose from; none for other formats.
pub fn columns(source: &Source, dialect: &Dialect) -> Vec<String> {
    Table::open(source, dialect).map(|table| tabular::titles_of(&table)).unwrap_or_default()
}
