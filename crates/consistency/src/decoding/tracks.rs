//! The event's storm in a best track.

use crate::claimed::Claimed;
use crate::inputs::stored_fix;
use crate::reading::options;
use contracts::{Case, DecodedTrackFile, Evidence};
use formats::Source;
use formats::tracks::{self, Storm};

fn storm(case: &Case, claimed: &Claimed, (file, source): &(Evidence, Source)) -> Result<Storm, String> {
    let namesakes = tracks::read(source, &options(case, file).dialect, Some(&claimed.station.name));
    let mut storms = namesakes.map_err(|fault| fault.to_string())?;
    storms.retain(|storm| storm.fixes.iter().any(|fix| claimed.may_begin_near(fix.time)));
    let (file, on) = (source.name(), &claimed.observed.on);
    match &storms[..] {
        [_] => Ok(storms.remove(0)),
        [] => Err(format!("{file}: its storms of that name are of other times than {on}")),
        [first, second, ..] => Err(format!(
            "{file}: {} storms fit the event, such as {} and {}; put one identifier in the place of its name",
            storms.len(),
            first.id,
            second.id
        )),
    }
}

pub(super) fn decode(case: &Case, claimed: &Claimed, file: &(Evidence, Source)) -> DecodedTrackFile {
    let name = file.1.name().into();
    match storm(case, claimed, file) {
        Ok(storm) => DecodedTrackFile {
            name,
            refusal: None,
            storm: format!("{} ({})", storm.name, storm.id),
            format: storm.source.into(),
            fixes: storm.fixes.iter().map(stored_fix).collect(),
        },
        Err(refusal) => DecodedTrackFile { name, refusal: Some(refusal), ..DecodedTrackFile::default() },
    }
}
