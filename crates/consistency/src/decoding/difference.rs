//! Where two decodings of the same files differ. How a reader words its notes is no difference.

use crate::inputs;
use contracts::{DecodedGridFile, DecodedGrids, DecodedSeriesFile, DecodedStationList, DecodedTrackFile, Inputs};
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// In English, for the command line. `None` if a method would be given the same.
pub fn first_difference(stored: &Inputs, present: &Inputs) -> Option<String> {
    let file = differing_file(&stored.series_files, &present.series_files, |file| &file.name, series_file)
        .or_else(|| differing_file(&stored.station_lists, &present.station_lists, |list| &list.name, station_list))
        .or_else(|| differing_file(&stored.grid_files, &present.grid_files, |file| &file.name, grid_file))
        .or_else(|| differing_file(&stored.track_files, &present.track_files, |file| &file.name, track_file));
    if let Some(file) = file {
        return Some(format!("{file} is read in another way"));
    }
    // A method before climatology/6 was given none of these.
    if !stored.accompanying_files.is_empty() && stored.accompanying_blocks != present.accompanying_blocks {
        return Some("the wind or the irradiance has other values".into());
    }
    if stored.blocks == present.blocks {
        return None;
    }

    let (before, now) = (digests(stored), digests(present));
    let (station, element) = before.keys().chain(now.keys()).find(|series| before.get(series) != now.get(series))?;
    Some(format!("the series of {element} at station \"{station}\" has other values"))
}

fn differing_file<'f, F: PartialEq>(
    stored: &'f [F],
    present: &'f [F],
    name: impl Fn(&F) -> &String,
    without_words: impl Fn(&F) -> F,
) -> Option<&'f String> {
    let differs = |at: &usize| stored.get(*at).map(&without_words) != present.get(*at).map(&without_words);
    let at = (0..stored.len().max(present.len())).find(differs)?;
    stored.get(at).or(present.get(at)).map(name)
}

fn wordless(refusal: &Option<String>) -> Option<String> {
    refusal.as_ref().map(|_| String::new())
}

fn series_file(file: &DecodedSeriesFile) -> DecodedSeriesFile {
    DecodedSeriesFile { refusal: wordless(&file.refusal), format: String::new(), notes: Vec::new(), ..file.clone() }
}

fn station_list(list: &DecodedStationList) -> DecodedStationList {
    DecodedStationList { refusal: wordless(&list.refusal), code_page_warning: None, ..list.clone() }
}

fn track_file(file: &DecodedTrackFile) -> DecodedTrackFile {
    DecodedTrackFile { refusal: wordless(&file.refusal), format: String::new(), ..file.clone() }
}

fn grid_file(file: &DecodedGridFile) -> DecodedGridFile {
    let member = |grids: &DecodedGrids| DecodedGrids { format: String::new(), notes: Vec::new(), ..grids.clone() };
    DecodedGridFile {
        name: file.name.clone(),
        refusal: wordless(&file.refusal),
        members: file.members.iter().map(member).collect(),
    }
}

/// Of each station's and element's values in their order, however they are packed.
fn digests(decoded: &Inputs) -> BTreeMap<(&str, &str), u64> {
    let mut hashers = BTreeMap::<(&str, &str), DefaultHasher>::new();
    for stored in &decoded.blocks {
        let hasher = hashers.entry((&stored.station, &stored.element)).or_default();
        let is_sound = inputs::block(stored).is_ok_and(|block| {
            block
                .unpack(|value| {
                    format!("{:?}", (value.time, value.value, value.span, value.flag, value.failed_check)).hash(hasher)
                })
                .is_ok()
        });
        if !is_sound {
            stored.bytes.hash(hasher);
        }
    }
    hashers.into_iter().map(|(series, hasher)| (series, hasher.finish())).collect()
}
