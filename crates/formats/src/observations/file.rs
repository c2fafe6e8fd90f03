//! Which reader a file is for.

use super::intake::Intake;
use super::{Options, bufr, ghcn, gridded, isd, metar, netcdf, slice, storms, synop, tabular};
use crate::grids::Grids;
use crate::table::lack::ADVICE;
use crate::table::workbook;
use crate::{Error, Result, Source, grids, tracks, zipped};

/// Of the members of a zip that has no observations.
const MAX_LISTED: usize = 5;

/// A file whose format is known, and in a table the meaning of its columns.
enum Recognised<'a> {
    Slice,
    /// A damaged one is recognised too, so that it refuses its zip.
    Grid(Result<Box<Grids>>),
    StationNetCdf(Box<netcdf::Prepared>),
    Bufr,
    Ghcn,
    Isd,
    Synop,
    Metar,
    Hurdat,
    Table(Box<tabular::Prepared<'a>>),
}

pub(super) fn read(source: &Source, options: &Options, intake: &mut Intake) -> Result<()> {
    let Some(mut zip) = zipped::Zip::open(source)? else {
        return recognise(source, options)?.read(source, options, intake);
    };
    // A zip holds notes and lists beside its data. But a fault in the data stops everything.
    let mut passed_over = Vec::new();
    let mut any_read = false;
    let mut flags = Vec::new();
    while let Some(member) = zip.next_member()? {
        match recognise(&member.source, options) {
            Ok(recognised) => {
                intake.member = Some(member.name);
                recognised.read(&member.source, options, intake)?;
                intake.member = None;
                any_read = true;
            }
            Err(fault) => {
                let causes: Vec<&str> =
                    fault.cause.lines().map(str::trim).filter(|line| !line.starts_with(ADVICE)).collect();
                passed_over.push(format!("{} is not read: {}", member.name, causes.join(" ")));
                // A member without dates is a note.
                if flags.is_empty() && !fault.flags.iter().any(|flag| flag == "COLUMN") {
                    flags = fault.flags;
                }
            }
        }
    }
    if !any_read {
        let unlisted = passed_over.len().saturating_sub(MAX_LISTED);
        passed_over.truncate(MAX_LISTED);
        passed_over.extend((unlisted > 0).then(|| format!("nor are {unlisted} more")));
        passed_over.insert(0, "the zip holds no observations that can be read".into());
        return Err(Error { flags, ..source.error(passed_over.join("; ")) });
    }
    for note in passed_over {
        intake.note_fault(note);
    }
    intake.account.format = "zip";
    Ok(())
}

/// Whether a file is NetCDF that holds a station's series, and no grid.
pub fn is_a_stations_netcdf(source: &Source) -> bool {
    grids::recognises(source) == Ok(true)
        && matches!(grib_or_netcdf(source, &Options::default()), Ok(Recognised::StationNetCdf(_)))
}

pub(super) fn is_table(source: &Source) -> bool {
    // A grid takes long to recognise in full.
    grids::recognises(source) == Ok(false)
        && matches!(zipped::Zip::open(source), Ok(None))
        && matches!(other_than_a_table(source, &Options::default()), Ok(None))
}

fn recognise<'a>(source: &'a Source, options: &'a Options) -> Result<Recognised<'a>> {
    match other_than_a_table(source, options)? {
        Some(other) => Ok(other),
        None => Ok(Recognised::Table(Box::new(tabular::prepare(source, options)?))),
    }
}

fn other_than_a_table(source: &Source, options: &Options) -> Result<Option<Recognised<'static>>> {
    if slice::recognises(source)? {
        return Ok(Some(Recognised::Slice));
    }
    if grids::recognises(source)? {
        return grib_or_netcdf(source, options).map(Some);
    }
    if bufr::recognises(&source.raw(bufr::REACH)?) {
        return Ok(Some(Recognised::Bufr));
    }
    let head = if workbook::recognises(source)? { Vec::new() } else { source.head()? };
    // ISD quotes SYNOP and METAR in its remarks, so it comes before them.
    Ok(Some(if ghcn::recognises(&head) {
        Recognised::Ghcn
    } else if isd::recognises(&head) {
        Recognised::Isd
    } else if synop::recognises(&head) {
        Recognised::Synop
    } else if metar::recognises(&head) {
        Recognised::Metar
    } else if tracks::is_hurdat(&head) {
        Recognised::Hurdat
    } else {
        return Ok(None);
    }))
}

fn grib_or_netcdf(source: &Source, options: &Options) -> Result<Recognised<'static>> {
    let grids = match Grids::indexed(source) {
        Ok(grids) => grids,
        Err(damage) => return Ok(Recognised::Grid(Err(damage))),
    };
    if let Some(unpacked) = grids.other_netcdf()
        && let Some(prepared) = netcdf::prepare(unpacked, options)?
    {
        return Ok(Recognised::StationNetCdf(Box::new(prepared)));
    }
    Ok(Recognised::Grid(Ok(Box::new(grids.with_fields()?))))
}

impl Recognised<'_> {
    fn read(self, source: &Source, options: &Options, intake: &mut Intake) -> Result<()> {
        intake.account.format = match &self {
            Self::Slice => "slice",
            Self::Grid(_) => "grid",
            Self::StationNetCdf(_) => "NetCDF",
            Self::Bufr => "BUFR",
            Self::Ghcn => "GHCN-Daily",
            Self::Isd => "ISD",
            Self::Synop => "SYNOP",
            Self::Metar => "METAR",
            Self::Hurdat => "HURDAT2",
            Self::Table(table) => table.format(),
        };
        match self {
            Self::Slice => slice::read(source, intake),
            Self::Grid(grids) => gridded::read(source, &*grids?, options, intake),
            Self::StationNetCdf(prepared) => prepared.read(source, options, intake),
            Self::Bufr => bufr::read(source, intake),
            Self::Ghcn => ghcn::read(source, options, intake),
            Self::Isd => isd::read(source, intake),
            Self::Synop => synop::read(source, options.month.as_deref(), intake),
            Self::Metar => metar::read(source, options.month.as_deref(), intake),
            Self::Hurdat => storms::read(source, intake),
            Self::Table(table) => table.read(intake),
        }
    }
}
