use super::{Spelling, comparison, curve, finite, shield};
use crate::output::{self, Output, Plots, table};
use anyhow::{Context, Result};
use formats::signature::{Authority, Status};
use jiff::civil::Date;
use metrology::certificate::{self, Point, State, Use};
use metrology::self_heating::{self, Conditions, Setup};
use serde_json::json;
use std::path::PathBuf;

#[derive(clap::Subcommand)]
pub(crate) enum Calibration {
    /// Read a certificate, and give its correction at a reading
    Certificate(Certificate),
    /// Fit a polynomial to calibration points
    Fit(curve::Fit),
    /// Find the stable points in raw logs, fit the curve, and give a budget for each point
    OnSite(curve::OnSite),
    /// The self-heating of a resistance thermometer, from readings at several currents
    SelfHeating(SelfHeating),
    /// How self-heating changes from a calibration in air to the field
    FieldDifference(FieldDifference),
    /// Fit a radiation shield's error to the sun and the wind, from a log beside a reference
    Shield(shield::Shield),
    /// Evaluate an interlaboratory comparison
    Compare(comparison::Compare),
}

impl Calibration {
    pub(crate) fn run(self, output: Output) -> Result<()> {
        match self {
            Self::Certificate(command) => command.run(output),
            Self::Fit(command) => command.run(output),
            Self::OnSite(command) => command.run(output),
            Self::SelfHeating(command) => command.run(output),
            Self::FieldDifference(command) => command.run(output),
            Self::Shield(command) => command.run(output),
            Self::Compare(command) => command.run(output),
        }
    }
}

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub(crate) struct Certificate {
    /// A certificate in TOML, a table of points, or a Digital Calibration Certificate
    file: PathBuf,
    /// The reading to correct: in °C, hPa, m/s or mm, or in mm/h for a tipping bucket
    #[arg(long, value_name = "X", value_parser = finite)]
    at: Option<f64>,
    /// The day of that reading
    #[arg(long, value_name = "DATE", requires = "at")]
    on: Option<Date>,
    /// The station's measuring current
    #[arg(long, value_name = "mA", requires = "at", value_parser = finite)]
    current: Option<f64>,
    /// Another certificate of the same instrument, for its drift; once for each
    #[arg(long, value_name = "FILE", requires = "on")]
    other: Vec<PathBuf>,
    /// The logger's formula in R, for resistances [default: IEC 60751]
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    readout: Option<String>,
    /// The X.509 certificate of a root to trust, or of an authority below one; repeats
    #[arg(long, value_name = "FILE")]
    trust: Vec<PathBuf>,
    #[command(flatten)]
    plots: Plots,
    #[command(flatten)]
    spelling: Spelling,
}

fn points(points: &[Point], unit: &str) -> String {
    let row = |p: &Point| {
        [
            format!("{:.3}", p.reference),
            p.resistance_ohm.map(|ohms| format!("{ohms:.4}")).unwrap_or_default(),
            format!("{:.4}", p.indication),
            format!("{:+.4}", p.correction),
            format!("{:.3}", p.expanded_uncertainty),
            p.k.to_string(),
        ]
    };
    let reference = format!("#Reference {unit}");
    let indication = format!("#Indication {unit}");
    table([&reference, "#Ω", &indication, "#Correction", "#U", "#k"], points.iter().map(row))
}

impl Certificate {
    fn run(self, output: Output) -> Result<()> {
        let mut trusted = Vec::new();
        for path in &self.trust {
            trusted.extend(Authority::read(&formats::Source::file(path)?)?);
        }
        let read = |path: &PathBuf| {
            let dialect = self.spelling.dialect();
            let now = jiff::Timestamp::now();
            formats::certificate::read_in_unit(
                &self.spelling.open(path)?,
                &dialect,
                self.readout.as_deref(),
                None,
                &trusted,
                now,
            )
        };
        let (stated, signature) = read(&self.file)?;
        let others =
            self.other.iter().map(|path| Ok(read(path)?.0)).collect::<Result<Vec<certificate::Certificate>>>()?;
        let correction =
            self.at.map(|reading| stated.correction(reading, Use::new(self.on, self.current))).transpose()?;
        let drift = match self.at.zip(self.on).filter(|_| !others.is_empty()) {
            Some((reading, on)) => Some(
                metrology::drift::at(reading, on, &stated, &others)?
                    .context("drift needs certificates with different dates of calibration")?,
            ),
            None => None,
        };
        for note in stated.notes.iter() {
            output::note("note", note);
        }
        output::warn(correction.iter().flat_map(|found| &found.warnings));
        let state = if correction.as_ref().is_some_and(|found| found.before_adjustment) {
            State::AsFound
        } else {
            State::AsLeft
        };
        let unit = stated.quantity.unit();
        let plots = || {
            [figures::calibration::certificate(&stated, state, self.at)]
                .into_iter()
                .chain(drift.iter().zip(self.on).map(|(drift, on)| figures::calibration::drift(drift, unit, on)))
                .collect()
        };
        self.plots.write("", plots)?;

        let mut all = serde_json::to_value(&stated)?;
        all["at"] = json!(correction);
        all["drift"] = json!(drift);
        all["signature"] = json!(signature);
        let signed = presentation::calibration::signature(&contracts::json::mirror(&signature)?);
        output.result(&all, || {
            let mut parts = vec![format!("Certificate {} {} {}\n", stated.id, stated.instrument, stated.serial)];
            parts.extend((signature.status != Status::None).then(|| format!("{signed}\n")));
            if !stated.points.is_empty() {
                parts.push(points(&stated.points, unit));
            }
            parts.extend(
                (!stated.before_adjustment.is_empty())
                    .then(|| format!("Before the adjustment\n{}", points(&stated.before_adjustment, unit))),
            );
            parts.extend(stated.polynomial.iter().map(|p| {
                format!(
                    "Correction, constant first: {:?}, from {} to {} {unit}; U = {} (k = {})\n",
                    p.coefficients, p.range[0], p.range[1], p.expanded_uncertainty, p.k
                )
            }));
            parts.extend(
                stated.sensor_curve.map(|c| format!("R₀ = {} Ω, A = {:e}, B = {:e}, C = {:e}\n", c.r0, c.a, c.b, c.c)),
            );
            parts.extend(correction.iter().map(|c| {
                format!(
                    "The correction at {} {unit} is {:+.4} {unit}, with u = {:.4} {unit}.",
                    c.indication, c.correction, c.standard_uncertainty
                )
            }));
            parts.extend(drift.iter().map(|d| {
                format!(
                    "Drift of {:+.4} {unit} a year adds {:+.4} {unit}, with u = {:.4} {unit}.",
                    d.per_year, d.correction, d.standard_uncertainty
                )
            }));
            parts.join("\n")
        })
    }
}

#[derive(clap::Args)]
pub(crate) struct SelfHeating {
    /// A table with the columns current_mA and resistance_ohm, and perhaps reference_C
    file: PathBuf,
    /// dR/dT [default: that of IEC 60751]
    #[arg(long, value_name = "Ω/K", value_parser = finite)]
    slope: Option<f64>,
    /// The standard uncertainty of one resistance [default: the scatter about the fit]
    #[arg(long, value_name = "Ω", value_parser = finite)]
    resistance_uncertainty: Option<f64>,
    /// The standard uncertainty of the currents, as a share
    #[arg(long, default_value_t = 0.0, value_name = "SHARE", value_parser = finite)]
    current_uncertainty: f64,
    /// The standard uncertainty of the slope, as a share
    #[arg(long, default_value_t = 0.0, value_name = "SHARE", value_parser = finite)]
    slope_uncertainty: f64,
    #[command(flatten)]
    spelling: Spelling,
}

impl SelfHeating {
    fn run(self, output: Output) -> Result<()> {
        let Self { file, slope, resistance_uncertainty, current_uncertainty, slope_uncertainty, spelling } = self;
        let source = spelling.open(&file)?;
        let readings = formats::calibration::self_heating(&source, &spelling.dialect())?;
        let found = self_heating::evaluate(
            &readings,
            Setup { slope, resistance_uncertainty, current_uncertainty, slope_uncertainty },
        )
        .map_err(|cause| source.error(cause))?;
        output.result(&found, || {
            let errors = table(
                ["#Current mA", "#Error °C"],
                found.errors.iter().map(|[current, error]| [current.to_string(), format!("{error:.4}")]),
            );
            let uncertainty = found
                .standard_uncertainty
                .map_or("its uncertainty needs --resistance-uncertainty".into(), |u| format!("u = {u:.4} °C"));
            format!(
                "{errors}\nBy {}, R₀ = {:.4} Ω.\nSelf-heating at 1 mA is {:.4} °C; {uncertainty}.",
                found.method, found.zero_current_ohm, found.at_1ma
            )
        })
    }
}

#[derive(clap::Args)]
pub(crate) struct FieldDifference {
    /// HMP45, HMP155, CPC1 or MP103A
    sensor: String,
    /// The air speed during the calibration
    #[arg(long, value_name = "m/s", value_parser = finite)]
    air_speed: f64,
    /// The wind at the sensor in the field
    #[arg(long, value_name = "m/s", value_parser = finite)]
    wind: f64,
    #[arg(long, default_value_t = 1.0, value_name = "mA", value_parser = finite)]
    calibration_current: f64,
    #[arg(long, default_value_t = 1.0, value_name = "mA", value_parser = finite)]
    field_current: f64,
}

impl FieldDifference {
    fn run(self, output: Output) -> Result<()> {
        let calibration = Conditions { air_speed: self.air_speed, current_ma: self.calibration_current };
        let found = self_heating::field_difference(
            &self.sensor,
            calibration,
            Conditions { air_speed: self.wind, current_ma: self.field_current },
        )?;
        output::warn(found.extrapolated.then_some("a speed is outside the table, whose nearest value is used"));
        output.result(&found, || {
            format!(
                "Add {:+.3} °C to the corrected reading, with u = {:.3} °C.",
                found.correction, found.standard_uncertainty
            )
        })
    }
}
