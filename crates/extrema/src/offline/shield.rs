//! A radiation shield's own coefficients.

use super::{Spelling, finite};
use crate::output::{self, Output, Plots};
use anyhow::Result;
use metrology::shield::{self, ShieldFit};
use std::path::PathBuf;

/// Below this share of the variance, the sun and the wind say little about the error.
const POOR_FIT: f64 = 0.5;

#[derive(clap::Args)]
pub(crate) struct Shield {
    /// A table with the columns indication, reference, wind_speed and solar_radiation
    file: PathBuf,
    /// Of the site, for the density of its air [default: sea level]
    #[arg(long, value_name = "METRES", value_parser = finite, allow_negative_numbers = true)]
    elevation: Option<f64>,
    #[command(flatten)]
    plots: Plots,
    #[command(flatten)]
    spelling: Spelling,
}

fn in_words(found: &ShieldFit) -> String {
    let ShieldFit { coefficients, residual_deviation, largest_forcing, .. } = found;
    let mut lines = vec![
        "By day, indication − reference = C₀ + C₁·X, with X = S / (ρ·cₚ·T·U).".to_owned(),
        format!("C₀ = {:.3} °C, u = {:.3} °C", coefficients.c0, found.c0_uncertainty),
        format!("C₁ = {:.1} °C, u = {:.1} °C", coefficients.c1, found.c1_uncertainty),
        format!(
            "The fit to {} readings explains {:.0} % of their variance, and leaves s = {residual_deviation:.3} °C.",
            found.readings,
            100.0 * found.r_squared
        ),
        format!("Left out: {} readings at night, and {} in a calm.", found.at_night, found.in_a_calm),
    ];
    lines.extend(found.night_error.map(|error| format!("At night the two thermometers differ by {error:+.3} °C.")));
    lines.push(format!(
        "\nFor a claim, under [instrument]:\nshield_fit = {{ c0 = {:.3}, c1 = {:.1}, residual_deviation = \
         {residual_deviation:.3}, largest_forcing = {largest_forcing:.6} }}",
        coefficients.c0,
        // A fan's is zero within its uncertainty, and a claim takes none below that.
        coefficients.c1.max(0.0)
    ));
    lines.join("\n")
}

impl Shield {
    pub(super) fn run(self, output: Output) -> Result<()> {
        let source = self.spelling.open(&self.file)?;
        let log = formats::shield_log::read(&source, &self.spelling.dialect())?;
        let at_sea_level =
            self.elevation.is_none().then(|| "sea level is assumed; --elevation names another".to_owned());
        for note in log.notes.iter().chain(&at_sea_level) {
            output::note("note", note);
        }
        let found = shield::fit(&log.readings, self.elevation.unwrap_or(0.0)).map_err(|cause| source.error(cause))?;
        output::warn(
            (found.r_squared < POOR_FIT).then_some("the sun and the wind explain less than half of the error"),
        );
        self.plots.write("", || vec![figures::calibration::shield(&found)])?;
        output.result(&found, || in_words(&found))
    }
}
