//! Calibration certificates: our TOML form, a bare table of points, or a Digital Calibration Certificate.

use crate::points::{Fallible, StatedPoint, points, table};
use crate::scale::Scale;
use crate::signature::{Authority, Signature};
use crate::{Dialect, Result, Source};
use jiff::Timestamp;
use jiff::civil::Date;
use metrology::Quantity;
use metrology::certificate::{Certificate, Medium, Polynomial, Standard};
use metrology::resistance::CallendarVanDusen;
use metrology::rounding::round_to;
use serde::Deserialize;

#[allow(deprecated)]
pub use crate::deprecated::certificate::{read, read_signed};

/// A certificate, and its signature as judged under the `trusted` authorities. A broken signature is refused.
///
/// `readout` is the logger's formula in `R`, for resistances in a file that states none. `unit` is for a file that
/// states none: one that states another is refused.
pub fn read_in_unit(
    source: &Source,
    dialect: &Dialect,
    readout: Option<&str>,
    unit: Option<&str>,
    trusted: &[Authority],
    now: Timestamp,
) -> Result<(Certificate, Signature)> {
    let given = unit.map(Scale::parse).transpose().map_err(|cause| source.error(cause))?;
    let mut signature = Signature::default();
    let text = if crate::table::workbook::recognises(source)? { String::new() } else { source.text()? };
    let is_key = |line: &str| {
        line.split_once('=').is_some_and(|(key, _)| ["id", "laboratory"].contains(&key.trim().to_lowercase().as_str()))
    };
    let certificate = if text.trim_start().starts_with('<') {
        let (certificate, intact) = crate::dcc::read(&text, readout).map_err(|cause| source.error(cause))?;
        signature = intact.map(|intact| intact.judge(trusted, now)).unwrap_or_default();
        Ok(certificate)
    } else if source.name().ends_with(".toml") || text.lines().any(is_key) {
        let file = source.toml::<File>()?;
        if file.unit.as_deref().zip(given).is_some_and(|(own, given)| Scale::parse(own).is_ok_and(|own| own != given)) {
            return Err(source.error("it states another unit than the one that was given for it"));
        }
        File { unit: file.unit.clone().or(unit.map(Into::into)), ..file }.certificate(readout)
    } else {
        let tabled = table(source, dialect, given)?;
        File {
            id: source.stem().into(),
            unit: (!tabled.assumes_celsius).then(|| tabled.quantity.unit().into()),
            point: tabled.points.into_iter().map(|(_, point)| point).collect(),
            ..File::default()
        }
        .certificate(readout)
    };
    certificate
        .and_then(|certificate| Ok(certificate.validate().map(|()| (certificate, signature))?))
        .map_err(|cause| source.error(cause))
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    id: String,
    laboratory: String,
    instrument: String,
    serial: String,
    unit: Option<String>,
    logger: Option<Logger>,
    calibrated_on: Option<toml::Value>,
    issued_on: Option<toml::Value>,
    valid_until: Option<toml::Value>,
    medium: Option<Medium>,
    air_speed: Option<f64>,
    #[serde(alias = "current_mA")]
    current_ma: Option<f64>,
    readout: Option<String>,
    point: Vec<StatedPoint>,
    before_adjustment: Vec<StatedPoint>,
    polynomial: Option<StatedPolynomial>,
    resistance_curve: Option<StatedCurve>,
    standard: Vec<Standard>,
    primary_realisation: String,
    notes: Vec<String>,
}

/// How the station turns an anemometer's pulses into a speed.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
struct Logger {
    slope: f64,
    offset: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StatedPolynomial {
    gives: Gives,
    coefficients: Vec<f64>,
    range: [f64; 2],
    expanded_uncertainty: f64,
    k: f64,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Gives {
    #[serde(alias = "temperature")]
    Value,
    Correction,
    Error,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StatedCurve {
    r0: f64,
    a: f64,
    b: f64,
    #[serde(default)]
    c: f64,
    range: [f64; 2],
    expanded_uncertainty: f64,
    k: f64,
}

impl StatedPolynomial {
    fn as_correction(&self) -> Polynomial {
        let mut coefficients = self.coefficients.clone();
        match self.gives {
            Gives::Correction => {}
            Gives::Error => coefficients.iter_mut().for_each(|c| *c = -*c),
            Gives::Value => {
                coefficients.resize(coefficients.len().max(2), 0.0);
                coefficients[1] = round_to(coefficients[1] - 1.0, 14);
            }
        }
        Polynomial { coefficients, range: self.range, expanded_uncertainty: self.expanded_uncertainty, k: self.k }
    }
}

fn date(name: &str, value: Option<toml::Value>) -> Fallible<Option<Date>> {
    let text = value.map(|value| value.as_str().map_or_else(|| value.to_string(), str::to_owned));
    let parse = |text: String| {
        crate::table::moment::parse(text.trim(), Default::default())
            .map(|moment| moment.date)
            .map_err(|cause| format!("`{name}`: {cause}"))
    };
    Ok(text.map(parse).transpose()?)
}

impl File {
    /// Brings the points to the quantity's own unit.
    fn convert(&mut self) -> Fallible<Quantity> {
        let scale = self.unit.as_deref().map_or(Ok(Scale::CELSIUS), Scale::parse)?;
        if self.unit.is_none() {
            self.notes.push("No unit is stated, so °C is taken.".into());
        }
        if scale.needs_converting() && (self.polynomial.is_some() || self.resistance_curve.is_some()) {
            return Err(format!("a curve must be stated in {}", scale.quantity.unit()).into());
        }
        for point in self.point.iter_mut().chain(&mut self.before_adjustment) {
            if let Some(frequency) = point.frequency_hz.filter(|_| point.indication.is_none()) {
                let logger = self.logger.filter(|_| scale.quantity == Quantity::WindSpeed).ok_or(
                    "a frequency needs a `unit` of speed, and the `slope` and `offset` that the station's [logger] \
                     uses",
                )?;
                point.indication = Some(logger.slope * frequency + logger.offset);
            }
            *point = point.converted(scale);
        }
        Ok(scale.quantity)
    }

    fn certificate(mut self, readout: Option<&str>) -> Fallible<Certificate> {
        let mut certificate = Certificate::default();
        certificate.quantity = self.convert()?;
        if let Some(StatedCurve { r0, a, b, c, range: [low, high], expanded_uncertainty, k }) = self.resistance_curve {
            let curve = *certificate.sensor_curve.insert(CallendarVanDusen { r0, a, b, c });
            if self.point.is_empty() {
                self.notes.push("The points are computed from the resistance curve, not measured.".into());
                let at = |t| StatedPoint {
                    reference: Some(t),
                    resistance_ohm: Some(curve.resistance(t)),
                    expanded_uncertainty: Some(expanded_uncertainty),
                    k: Some(k),
                    ..Default::default()
                };
                self.point = (0..=20).map(|step| at(low + (high - low) * f64::from(step) / 20.0)).collect();
            }
        }
        let readout = self.readout.as_deref().or(readout);
        certificate.points = points(&self.point, certificate.quantity, readout, &mut self.notes)?;
        certificate.before_adjustment =
            points(&self.before_adjustment, certificate.quantity, readout, &mut self.notes)?;
        certificate.polynomial = self.polynomial.as_ref().map(StatedPolynomial::as_correction);
        certificate.calibrated_on = date("calibrated_on", self.calibrated_on)?;
        certificate.issued_on = date("issued_on", self.issued_on)?;
        certificate.valid_until = date("valid_until", self.valid_until)?;
        (certificate.id, certificate.laboratory, certificate.instrument, certificate.serial) =
            (self.id, self.laboratory, self.instrument, self.serial);
        (certificate.medium, certificate.air_speed, certificate.current_ma) =
            (self.medium, self.air_speed, self.current_ma);
        (certificate.standards, certificate.primary_realisation, certificate.notes) =
            (self.standard, self.primary_realisation, self.notes);
        Ok(certificate)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use metrology::certificate::Use;

    fn certificate(text: &str, unit: Option<&str>) -> Result<Certificate> {
        let source = Source::memory("synthetic", text);
        Ok(read_in_unit(&source, &Dialect::default(), None, unit, &[], Timestamp::UNIX_EPOCH)?.0)
    }

    fn correction_at_50(text: &str) -> std::result::Result<f64, String> {
        let certificate = certificate(text, None).map_err(|fault| fault.cause)?;
        Ok(round_to(certificate.correction(50.0, Use::default()).unwrap().correction, 3))
    }

    #[test]
    fn every_way_of_stating_a_thermometer_that_reads_high_gives_the_same_correction() {
        let polynomial = |gives, coefficients| {
            format!(
                "id = 'x'\n[polynomial]\ngives = '{gives}'\ncoefficients = {coefficients}\nrange = [0, 60]\nexpanded_uncertainty = 0.1\nk = 2"
            )
        };
        for text in [
            "reference,indication,U\n49.8,50,0.1\n".into(),
            "indication;error;U\n50;0,2;0,1\n".into(),
            "indication (°F),correction (°F),U (°F)\n122,-0.36,0.1\n".into(),
            "reference,resistance_ohm,U_ohm\n49.8,119.3971,0.01\n".into(),
            polynomial("temperature", "[-0.2, 1]"),
            polynomial("error", "[0, 0.004]"),
            "id = 'x'\ncalibrated_on = 2020-01-01\n[resistance_curve]\nr0 = 100.0646\na = 3.9083e-3\nb = -5.775e-7\nrange = [-40, 60]\nexpanded_uncertainty = 0.1\nk = 2".into(),
        ] {
            assert_eq!(correction_at_50(&text), Ok(-0.2), "{text}");
        }
    }

    #[test]
    fn a_table_in_fahrenheit_is_never_taken_as_celsius_in_silence() {
        for text in [
            "indication,correction,U (°F)\n122,-0.36,0.1\n",
            "indication,correction,U,unit\n122,-0.36,0.1,°F\n",
            "indication,correction,U\n122 °F,-0.36,0.1\n",
        ] {
            assert_eq!(correction_at_50(text), Ok(-0.2), "{text}");
        }
        let bare = "indication,correction,U,k\n122,-0.36,0.1,2\n";
        assert!(correction_at_50(&format!("# All in °F\n{bare}")).unwrap_err().contains("speaks of °F"));
        let read = |unit| certificate(bare, unit).unwrap();
        assert_eq!(read(None).notes, ["No unit is stated, so °C is taken."]);
        assert_eq!((read(Some("°F")).points[0].indication, read(Some("°F")).notes.len()), (50.0, 0));
    }

    #[test]
    fn the_unit_says_what_was_calibrated_and_is_lent_to_columns_without_one() {
        for (text, quantity, reference, uncertainty) in [
            ("reference (kPa),indication,U\n85,85.02,0.01\n", Quantity::Pressure, 850.0, 0.1),
            ("reference (km/h),indication (km/h),U (%)\n36,37,1\n", Quantity::WindSpeed, 10.0, 0.1),
            ("reference (IN/H);indication;U (mm/h)\n2;1,9;0,5\n", Quantity::RainIntensity, 50.8, 0.5),
            (
                "id = 'x'\nunit = 'cm'\npoint = [{reference = 1, error = 0, expanded_uncertainty = 0.01}]",
                Quantity::RainDepth,
                10.0,
                0.1,
            ),
        ] {
            let found = certificate(text, None).unwrap();
            let point = found.points[0];
            assert_eq!(
                (found.quantity, point.reference, round_to(point.expanded_uncertainty, 9)),
                (quantity, reference, uncertainty)
            );
        }
    }

    /// The points and the transfer function are those of the example certificate of IEA Wind Task 43. The logger and
    /// the uncertainty are made up.
    #[test]
    fn an_anemometer_is_corrected_to_its_published_transfer_function() {
        let speeds = [3.936, 6.088, 8.136, 9.994, 11.975, 13.941, 16.019, 14.969, 12.941, 10.968, 8.996, 7.06, 5.033];
        let frequencies =
            [80.67, 127.6, 172.15, 211.91, 255.1, 298.31, 344.26, 321.48, 276.94, 233.4, 190.96, 148.54, 104.49];
        let mut text = "id = 'x'\nunit = 'm/s'\nlogger = { slope = 0.05, offset = 0 }\n".to_owned();
        for (speed, frequency) in speeds.into_iter().zip(frequencies) {
            text +=
                &format!("[[point]]\nreference = {speed}\nfrequency_hz = {frequency}\nexpanded_uncertainty = 0.05\n");
        }
        let anemometer = certificate(&text, None).unwrap();
        let speed = |frequency: f64| {
            let logged = 0.05 * frequency;
            logged + anemometer.correction(logged, Use::default()).unwrap().correction
        };
        assert_eq!(round_to(speed(1.0) - speed(0.0), 5), 0.04587);
        assert!((speed(0.0) - 0.24453).abs() < 5e-4, "{}", speed(0.0));
    }

    #[test]
    fn faults_name_their_cause() {
        for (text, cause) in [
            ("reference,indication,correction,U\n49.8,50,0.2,0.1\n", "an error the opposite"),
            ("reference (bar),indication (bar),U\n49.8,50,0.1\n", "unknown unit \"bar\""),
            ("reference (°C),indication (hPa),U\n49.8,50,0.1\n", "not a unit of temperature"),
            ("reference (hPa),indication (hPa),U\n49.8,50,0.1\n", "not the same pressure in hPa"),
            ("id = 'x'\nunit = 'm/s'\n[[point]]\nreference = 4\nfrequency_hz = 80", "[logger]"),
            ("reference,indication\n49.8,50\n", "no `expanded_uncertainty`"),
            ("id = 'x'\nmedium = 'air'\ncolour = 1", "unknown field `colour`"),
        ] {
            assert!(correction_at_50(text).unwrap_err().contains(cause), "{:?}", correction_at_50(text));
        }
    }
}
