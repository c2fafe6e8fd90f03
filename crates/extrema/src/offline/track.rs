//! What the best tracks in a file say of their storms.

use super::Spelling;
use crate::output::{Output, table};
use anyhow::Result;
use climatology::cyclone::Track;
use formats::tracks::Storm;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Tracks {
    /// HURDAT2, or IBTrACS as CSV
    file: PathBuf,
    /// Only the storms of this name or identifier
    #[arg(long, value_name = "NAME")]
    storm: Option<String>,
    #[command(flatten)]
    spelling: Spelling,
}

fn described(storm: &Storm) -> Value {
    let track = Track(&storm.fixes);
    let strength = track.at_storm_strength().map(|strength| {
        json!({
            "from": strength.from.map(|from| from.to_string()),
            "days": strength.days,
            "length_km": strength.kilometres,
            "gaps": strength.gaps,
        })
    });
    json!({
        "id": storm.id,
        "name": storm.name,
        "source": storm.source,
        "fixes": storm.fixes.len(),
        "length_km": track.kilometres(),
        "at_storm_strength": strength,
        "highest_wind_kt": track.highest_wind_kt(),
        "lowest_pressure_hpa": track.lowest_pressure_hpa(),
    })
}

fn row(storm: &Storm) -> [String; 8] {
    let track = Track(&storm.fixes);
    let strength = track.at_storm_strength();
    let number =
        |value: Option<f64>, decimals: usize| value.map(|value| format!("{value:.decimals$}")).unwrap_or_default();
    [
        storm.id.clone(),
        storm.name.clone(),
        storm.fixes.len().to_string(),
        strength.and_then(|strength| strength.from).map(|from| from.to_string()).unwrap_or_default(),
        number(strength.map(|strength| strength.days), 2),
        number(strength.map(|strength| strength.kilometres), 0),
        number(track.highest_wind_kt(), 0),
        number(track.lowest_pressure_hpa(), 0),
    ]
}

impl Tracks {
    pub(crate) fn run(self, output: Output) -> Result<()> {
        let source = self.spelling.open(&self.file)?;
        let storms = formats::tracks::read(&source, &self.spelling.dialect(), self.storm.as_deref())?;
        for source in storms.iter().map(|storm| storm.source).collect::<BTreeSet<_>>() {
            crate::output::note("read as", source);
        }
        let has_gaps =
            |storm: &&Storm| Track(&storm.fixes).at_storm_strength().is_some_and(|strength| strength.gaps > 0);
        let with_gaps = storms.iter().filter(has_gaps);
        crate::output::warn(with_gaps.map(|storm| {
            format!("the winds of {} break off while it is a storm, and that time is not counted", storm.id)
        }));
        let titles = ["Storm", "Name", "#Fixes", "At storm strength from", "#Days", "#km", "#Wind kt", "#Pressure hPa"];
        output.result(&Vec::from_iter(storms.iter().map(described)), || table(titles, storms.iter().map(row)))
    }
}
