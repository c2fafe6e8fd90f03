//! How much a server reads at once. A packed file's size does not tell what it takes in memory.

use crate::inputs::MOST_VALUES;
use contracts::Invalid;
use formats::Source;
use formats::observations::{self, Options};
use phrasebook::phrase;

/// In values.
pub const HEAVIEST: u32 = MOST_VALUES;
/// A report that waits for its corrections takes as much memory as this many values.
const OF_A_REPORT: u64 = 25;

/// Of files that are read together, in values. More than [`HEAVIEST`] is refused.
pub fn of(files: &[(Source, Options)]) -> Result<u32, Invalid> {
    within(HEAVIEST, files)
}

fn within(limit: u32, files: &[(Source, Options)]) -> Result<u32, Invalid> {
    let mut weight = 0;
    for (source, options) in files {
        let count = observations::count(source, options);
        weight += count.values + OF_A_REPORT * count.reports;
        if weight > u64::from(limit) {
            let cause = phrase!("too-many-values", file = source.name(), limit, per_report = OF_A_REPORT);
            return Err(Invalid::new("", cause));
        }
    }
    Ok(weight as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_weigh_their_values_and_reports_together() {
        let table = Source::memory("days.csv", "date,Tmax (°C),Tmin (°C)\n2016-07-20,52,30\n2016-07-21,54,31\n");
        let report = Source::memory("metar.txt", "METAR OKBK 211200Z 32015KT CAVOK 51/M02 Q0997=\n");
        let unreadable = Source::memory("notes.txt", "These data are made up.");
        let mut options = Options::default();
        options.month = Some("2016-07".into());
        let files = [table, unreadable, report].map(|source| (source, options.clone()));

        assert_eq!(within(30, &files).unwrap(), 4 + 1 + 25);
        let refusal = within(29, &files).unwrap_err().to_string();
        assert!(refusal.contains("with metar.txt, there are more than the limit of 29 values"), "{refusal}");
    }
}
