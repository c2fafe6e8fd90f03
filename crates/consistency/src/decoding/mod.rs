//! From a case's files to its inputs, by the present readers.

mod difference;
mod grids;
mod maps;
mod series;
mod tracks;

use crate::claimed::Claimed;
use crate::inputs::NetworkSlice;
use contracts::{Case, Evidence, Inputs, Invalid, Kind};
pub use difference::first_difference;
use formats::Source;
use prost::Message;

/// All that the readers are given.
#[derive(Clone, Copy)]
pub struct Originals<'a> {
    pub case: &'a Case,
    /// Those that are [read](is_read).
    pub files: &'a [(Evidence, Source)],
    /// Grids are read where the network places the station.
    pub slice: Option<&'a NetworkSlice>,
}

/// Whether the checks read a file. `verify` demands a decoded form of each such file, so only a new method can read more.
pub fn is_read(file: &Evidence) -> bool {
    matches!(file.kind(), Kind::Series | Kind::Stations | Kind::Reanalysis | Kind::Track)
        || grids::is_named_as_one(file)
}

/// A file that cannot be read is no error here: the inputs hold the reader's refusal.
pub fn decode(Originals { case, files, slice }: Originals) -> Result<Inputs, Invalid> {
    if files.is_empty() {
        return Ok(Inputs::default());
    }
    let claimed = Claimed::of(case)?;
    let (tracks, files) = files.iter().partition::<Vec<_>, _>(|(file, _)| file.kind() == Kind::Track);
    let track_files = tracks.into_iter().map(|file| tracks::decode(case, &claimed, file)).collect();
    let Some(measured) = claimed.measured() else { return Ok(Inputs { track_files, ..Inputs::default() }) };

    let (grid_files, other_files) = files.into_iter().partition::<Vec<_>, _>(|file| grids::is_one(file));
    let of_kind = |kind: Kind| other_files.iter().copied().filter(move |(file, _)| file.kind() == kind);
    let mut inputs = series::observations(case, &claimed, &Vec::from_iter(of_kind(Kind::Series)));
    inputs.station_lists = of_kind(Kind::Stations).map(|file| series::station_list(case, file)).collect();

    let mut site = claimed.site();
    if let Some(own) = slice.and_then(NetworkSlice::own_station) {
        site.latitude = own.latitude;
        site.longitude = own.longitude;
    }
    let (grid_files, maps) = grids::decode(&grid_files, &claimed.at("", measured), &site);
    Ok(Inputs { grid_files, maps, track_files, ..inputs })
}

/// The same bytes for two cases of which [`decode`] gives the same, in one release.
pub fn basis(case: &Case, slice: Option<&NetworkSlice>) -> Vec<u8> {
    let read = Case {
        claim: case.claim.clone(),
        observed: case.observed.clone(),
        evidence: case.evidence.iter().filter(|file| is_read(file)).cloned().collect(),
        ..Case::default()
    };
    let position = slice.and_then(NetworkSlice::own_station).map(|own| (own.latitude, own.longitude));
    [format!("{} {position:?}\n", env!("CARGO_PKG_VERSION")).into_bytes(), read.encode_to_vec()].concat()
}
