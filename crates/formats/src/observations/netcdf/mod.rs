//! A station's own NetCDF, or several stations': CF's time series (chapter 9), and files that are laid out like them.

mod columns;
mod periods;
mod quality;
mod shape;
mod sites;
mod values;

use super::intake::Intake;
use super::{Options, UnitUsed};
use crate::grids::netcdf::variables::{Axis, axis, text};
use crate::grids::{Fallible, netcdf, unless_it_panics};
use crate::table::zone::{self, Stated};
use crate::{Result, Source, quoted};
use climatology::series::Measurement;
use columns::Column;
use jiff::tz::TimeZone;
use netcdf_reader::{NcDimension, NcFile, NcVariable};
use periods::Rows;
use sites::Sites;

/// A file of series, with the variables that are read.
pub(super) struct Prepared {
    file: NcFile,
    columns: Vec<Column>,
    notes: Vec<String>,
}

/// A global attribute's, or empty.
fn global(file: &NcFile, attribute: &str) -> String {
    let value = file.global_attribute(attribute).ok().map(|attribute| &attribute.value);
    let text = value.and_then(|value| value.as_string().or_else(|| Some(value.as_f64()?.to_string())));
    text.unwrap_or_default().trim_matches(|c: char| c.is_whitespace() || c == '\0').into()
}

fn is_a_time(variable: &NcVariable) -> bool {
    matches!(axis(variable), Some(Axis::Time))
}

/// It says so, or it says nothing, has times, and is neither a field nor a sounding.
fn holds_series(file: &NcFile, all: &[NcVariable]) -> bool {
    let times: Vec<&NcVariable> = all.iter().filter(|variable| is_a_time(variable)).collect();
    let is_of_time = |dimension: &NcDimension| times.iter().any(|time| shape::has(time, &dimension.name));
    let is_a_field = |variable: &NcVariable| {
        let others = variable.dimensions.iter().filter(|own| own.size > 1 && !is_of_time(own));
        !shape::is_text(variable) && others.count() >= 2
    };
    let is_aloft = |variable: &NcVariable| {
        let is_an_altitude = variable.name == "alt" || text(variable, "standard_name") == "altitude";
        let is_a_level = variable.is_coordinate_variable()
            || text(variable, "standard_name") == "air_pressure" && variable.ndim() == 0;
        (is_an_altitude && variable.dimensions.iter().any(is_of_time))
            || (is_a_level && matches!(axis(variable), Some(Axis::Pressure)))
    };
    match global(file, "featureType").to_lowercase().as_str() {
        "timeseries" => true,
        "" => !times.is_empty() && !all.iter().any(|variable| is_a_field(variable) || is_aloft(variable)),
        _ => false,
    }
}

/// `None` if it holds no series.
pub(super) fn prepare(source: &Source, options: &Options) -> Result<Option<Prepared>> {
    let prepared = unless_it_panics(|| {
        let file = netcdf::file(source)?;
        let all = file.variables().map_err(netcdf::cause)?;
        if !holds_series(&file, all) {
            return Ok(None);
        }
        let (columns, notes) = columns::choose(all, options)?;
        if columns.is_empty() {
            let notes: String = notes.iter().map(|note| format!("; {note}")).collect();
            return Err(format!("it has no variable that is read; name one with --value NAME --element NAME{notes}"));
        }
        Ok(Some(Prepared { file, columns, notes }))
    });
    prepared.map_err(|cause| source.error(cause))
}

impl Prepared {
    pub(super) fn read(self, source: &Source, options: &Options, intake: &mut Intake) -> Result<()> {
        for note in &self.notes {
            intake.note_fault(note);
        }
        if options.at.is_some() {
            intake.note("it is no grid, and is read whole whatever --at says");
        }
        let of_tables = [
            ("--zone", options.zone.is_some()),
            ("--scale", options.scale.is_some()),
            ("--column", !options.columns.is_empty()),
        ];
        for (flag, _) in of_tables.iter().filter(|(_, is_given)| *is_given) {
            intake.note(format!("{flag} is for tables, and changes nothing in NetCDF"));
        }
        let read = unless_it_panics(|| {
            let sites = Sites::of(&self.file, source, options)?;
            if let Some(note) = &sites.note {
                intake.note(note);
            }
            let mut refusals = Vec::new();
            for column in &self.columns {
                if let Some(reason) = self.read_column(column, &sites, options, intake)? {
                    refusals.push(format!("{} is not read: {reason}", quoted(&column.variable.name)));
                }
            }
            if refusals.len() == self.columns.len() {
                return Err(refusals.join("; "));
            }
            refusals.iter().for_each(|refusal| intake.note(refusal));
            sites.stations.into_iter().for_each(|station| intake.describe(station));
            Ok(())
        });
        read.map_err(|cause| source.error(cause))
    }

    /// Gives the reason if the variable is passed over, and fails if the file is damaged.
    fn read_column(
        &self,
        column: &Column,
        sites: &Sites,
        options: &Options,
        intake: &mut Intake,
    ) -> Fallible<Option<String>> {
        let Column { variable, element, unit, origin, .. } = column;
        let time = match periods::time_of(&self.file, variable, sites) {
            Ok(time) => time,
            Err(reason) => return Ok(Some(reason)),
        };
        let said = ["time_zone", "timezone", "long_name"].map(|attribute| text(time, attribute)).join(", ");
        let units = text(time, "units");
        let has_an_offset = units.split(' ').skip(3).any(|word| word.contains(['+', '-'])) || units.contains('+');
        if !has_an_offset && zone::in_text(&said).is_some_and(|stated| stated != Stated::Zone(TimeZone::UTC)) {
            return Ok(Some(format!(
                "its times are described as {}; their units have to give that offset from UTC",
                quoted(&said)
            )));
        }
        let mut notes = Vec::new();
        let values = values::of(&self.file, column, &mut notes)?;
        let rows = Rows::of(&self.file, variable, time, sites, &values)?;
        let periods = match rows.periods(column, options.period, &mut notes) {
            Ok(periods) => periods,
            Err(reason) => return Ok(Some(reason)),
        };
        for (row, (time, span)) in rows.all.iter().zip(periods) {
            let station = &sites.stations[row.station].id;
            intake.put(Measurement::new(station, time, *element, row.value).over(span).flagged(row.flag));
        }
        let title = Some(variable.name.clone());
        intake.used(UnitUsed { element: *element, column: title, unit: *unit, scale: 1.0, origin: *origin });
        for note in notes {
            intake.note(format!("{}: {note}", quoted(&variable.name)));
        }
        Ok(None)
    }
}
