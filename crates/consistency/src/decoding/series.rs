//! Files of observations, and lists of stations.

use crate::claimed::Claimed;
use crate::inputs::stored_block;
use crate::reading::{assumed_units, options};
use climatology::Element;
use climatology::screening::Site;
use climatology::series::{Measurement, day_number};
use contracts::{Case, DecodedSeriesFile, DecodedStation, DecodedStationList, Evidence, Inputs};
use formats::observations::packed::{Block, Packer};
use formats::observations::{self, Account, Elements, Options, Station};
use formats::{Source, lists};

/// Days on each side of the claim for which the wind and the sun are kept.
const ACCOMPANYING_DAYS: i64 = 2;

/// They are read together, since a bulletin may correct one of another file.
pub(super) fn observations(case: &Case, claimed: &Claimed, files: &[&(Evidence, Source)]) -> Inputs {
    let files: Vec<(&Source, Options)> = files.iter().map(|(file, source)| (source, options(case, file))).collect();
    let sources: Vec<(Source, &Options)> = files.iter().map(|(source, options)| ((*source).clone(), options)).collect();
    let (blocks, accounts) = observations::load_packed(&sources);

    let mut inputs = Inputs { blocks: blocks.into_iter().map(stored_block).collect(), ..Inputs::default() };
    for ((source, options), mut account) in files.into_iter().zip(accounts) {
        if may_have_more(&options, &account) && claimed.is_of_a_days_highest_temperature() {
            let (more, blocks) = accompanying(source, options, day_number(claimed.first_day));
            inputs.accompanying_blocks.extend(blocks.into_iter().map(stored_block));
            let has_some = more.as_ref().is_ok_and(|more| !more.units.is_empty());
            if account.is_ok() || has_some {
                inputs.accompanying_files.push(decoded(source, more.clone()));
            }
            // A file with nothing but the wind or the sun has been read after all.
            if has_some && more.as_ref().is_ok_and(has_no_other_column) {
                account = account.or(more);
            }
        }
        inputs.series_files.push(decoded(source, account));
    }
    inputs
}

/// Whether it may have columns of the wind or the sun that are to be read.
fn may_have_more(options: &Options, account: &formats::Result<Account>) -> bool {
    let are_chosen = options.columns.iter().any(|choice| Element::ACCOMPANYING.contains(&choice.element));
    let are_left_to_the_reader = options.columns.is_empty() || options.other_columns_too;
    are_chosen || (are_left_to_the_reader && account.as_ref().map_or(true, |account| !account.passed_over.is_empty()))
}

/// Beside those of its values, it has one for the time.
fn has_no_other_column(account: &Account) -> bool {
    account.columns.len() <= account.units.len() + 1
}

/// A second reading, so that a fault in these columns costs nothing of the others.
fn accompanying(source: &Source, mut options: Options, day: i64) -> (formats::Result<Account>, Vec<Block>) {
    // What the submitter has said about the columns of values is about the claim's.
    options.elements = Elements::Accompanying;
    options.element = None;
    options.value.clear();
    options.scale = None;
    options.unit = options.unit.filter(|unit| unit.measuring(Element::WindSpeed).is_ok());
    options.other_units.retain(|unit| unit.measuring(Element::WindSpeed).is_ok());

    let mut packer = Packer::default();
    let keep = |found: Measurement| {
        if Element::ACCOMPANYING.contains(&found.element) && (found.time.utc_day() - day).abs() <= ACCOMPANYING_DAYS {
            packer.push(found);
        }
    };
    match observations::read_details(std::slice::from_ref(source), &options, keep) {
        Ok(mut accounts) => (Ok(accounts.remove(0)), packer.finish()),
        Err(fault) => (Err(fault), Vec::new()),
    }
}

fn decoded(source: &Source, account: formats::Result<Account>) -> DecodedSeriesFile {
    match account {
        Ok(account) => read(account),
        Err(fault) => {
            DecodedSeriesFile { name: source.name().into(), refusal: Some(fault.to_string()), ..Default::default() }
        }
    }
}

fn read(account: Account) -> DecodedSeriesFile {
    let station = |station: Station| DecodedStation {
        id: station.id,
        name: station.name,
        latitude: station.position.map(|(latitude, _)| latitude),
        longitude: station.position.map(|(_, longitude)| longitude),
        elevation_m: station.elevation,
    };
    DecodedSeriesFile {
        assumed_units: assumed_units(&account),
        name: account.file,
        refusal: None,
        format: account.format.into(),
        notes: account.notes,
        stations: account.stations.into_iter().map(station).collect(),
    }
}

pub(super) fn station_list(case: &Case, (file, source): &(Evidence, Source)) -> DecodedStationList {
    let station = |Site { id, name, latitude, longitude, elevation }| DecodedStation {
        id,
        name,
        latitude: Some(latitude),
        longitude: Some(longitude),
        elevation_m: elevation,
    };
    let dialect = options(case, file).dialect;
    let mut list = DecodedStationList { name: source.name().into(), ..Default::default() };
    match lists::sites(source, &dialect) {
        Ok(sites) => {
            list.stations = sites.into_iter().map(station).collect();
            list.code_page_warning = source.code_page_warning().filter(|_| dialect.encoding.is_none());
        }
        Err(fault) => list.refusal = Some(fault.to_string()),
    }
    list
}
