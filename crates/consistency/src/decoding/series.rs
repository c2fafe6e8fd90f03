//! Files of observations, and lists of stations.

use crate::inputs::stored_block;
use crate::reading::{assumed_units, options};
use climatology::screening::Site;
use contracts::{Case, DecodedBlock, DecodedSeriesFile, DecodedStation, DecodedStationList, Evidence};
use formats::observations::{self, Account, Options, Station};
use formats::{Source, lists};

/// They are read together, since a bulletin may correct one of another file.
pub(super) fn observations<'f>(
    case: &Case,
    files: impl Iterator<Item = &'f (Evidence, Source)>,
) -> (Vec<DecodedSeriesFile>, Vec<DecodedBlock>) {
    let files: Vec<(&Source, Options)> = files.map(|(file, source)| (source, options(case, file))).collect();
    let sources: Vec<(Source, &Options)> = files.iter().map(|(source, options)| ((*source).clone(), options)).collect();
    let (blocks, accounts) = observations::load_packed(&sources);

    let decoded = files.iter().zip(accounts).map(|((source, _), account)| match account {
        Ok(account) => read(account),
        Err(fault) => {
            DecodedSeriesFile { name: source.name().into(), refusal: Some(fault.to_string()), ..Default::default() }
        }
    });
    (decoded.collect(), blocks.into_iter().map(stored_block).collect())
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
