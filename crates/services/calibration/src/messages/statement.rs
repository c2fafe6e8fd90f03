//! What a certificate states, and the request that registers one.

use super::source;
use crate::domain::statement::{Particulars, Statement, Submission};
use contracts::{self as wire, Invalid, NewCertificate, present, required, rules, schema};
use jiff::civil::Date;
use metrology::Quantity;
use metrology::certificate::{Certificate as Stated, Medium, Point, Polynomial, Standard};
use metrology::resistance::CallendarVanDusen;
use phrasebook::phrase;

/// Temperature has no name, since it was once the only one.
const QUANTITIES: [(Quantity, &str); 5] = [
    (Quantity::Temperature, ""),
    (Quantity::Pressure, "pressure"),
    (Quantity::WindSpeed, "wind_speed"),
    (Quantity::RainIntensity, "rain_intensity"),
    (Quantity::RainDepth, "rain_depth"),
];

fn date(field: &str, text: Option<&str>) -> Result<Option<Date>, Invalid> {
    text.map(str::parse).transpose().map_err(|_| Invalid::new(field, phrase!("certificate-date-invalid")))
}

fn medium(name: Option<&str>) -> Result<Option<Medium>, Invalid> {
    match name {
        None => Ok(None),
        Some("air") => Ok(Some(Medium::Air)),
        Some("liquid") => Ok(Some(Medium::Liquid)),
        Some(_) => Err(Invalid::new("medium", phrase!("unknown-medium"))),
    }
}

fn medium_name(medium: Medium) -> &'static str {
    match medium {
        Medium::Air => "air",
        Medium::Liquid => "liquid",
    }
}

fn standard(wire::Standard { name, certificate, laboratory }: wire::Standard) -> Standard {
    Standard { name, certificate, laboratory }
}

fn point(stored: wire::Point) -> Point {
    let mut point = Point::new(stored.reference, stored.indication, stored.expanded_uncertainty, stored.k);
    point.correction = stored.correction;
    point.resistance_ohm = stored.resistance_ohm;
    point
}

fn polynomial(stored: wire::Polynomial) -> Result<Polynomial, Invalid> {
    let wire::Polynomial { coefficients, range, expanded_uncertainty, k } = stored;
    Ok(Polynomial { coefficients, range: required("range", range.try_into().ok())?, expanded_uncertainty, k })
}

impl TryFrom<wire::Statement> for Statement {
    type Error = Invalid;

    fn try_from(stored: wire::Statement) -> Result<Self, Invalid> {
        let notes = stored.notes_phrases();
        let quantity = QUANTITIES.iter().find(|(_, name)| *name == stored.quantity);
        let mut stated = Stated::default();
        stated.quantity = quantity.ok_or_else(|| Invalid::new("quantity", phrase!("field-unknown-value")))?.0;
        stated.id = stored.id;
        stated.laboratory = stored.laboratory;
        stated.instrument = stored.instrument;
        stated.serial = stored.serial;
        stated.calibrated_on = date("calibrated_on", stored.calibrated_on.as_deref())?;
        stated.issued_on = date("issued_on", stored.issued_on.as_deref())?;
        stated.valid_until = date("valid_until", stored.valid_until.as_deref())?;
        stated.medium = medium(stored.medium.as_deref())?;
        stated.air_speed = stored.air_speed;
        stated.current_ma = stored.current_ma;
        stated.points = stored.points.into_iter().map(point).collect();
        stated.before_adjustment = stored.before_adjustment.into_iter().map(point).collect();
        stated.polynomial = stored.polynomial.map(polynomial).transpose()?;
        stated.sensor_curve =
            stored.sensor_curve.map(|wire::SensorCurve { r0, a, b, c }| CallendarVanDusen { r0, a, b, c });
        stated.standards = stored.standards.into_iter().map(standard).collect();
        stated.primary_realisation = stored.primary_realisation;
        Ok(Self { stated, notes })
    }
}

/// What comes from a file keeps the same rules as what comes in a request; only its tables and notes may be longer.
impl TryFrom<Statement> for wire::Statement {
    type Error = Invalid;

    fn try_from(Statement { stated, notes }: Statement) -> Result<Self, Invalid> {
        let quantity = QUANTITIES.iter().find(|(quantity, _)| *quantity == stated.quantity);
        let polynomial = |Polynomial { coefficients, range, expanded_uncertainty, k }| wire::Polynomial {
            coefficients,
            range: range.into(),
            expanded_uncertainty,
            k,
        };
        let standard = |Standard { name, certificate, laboratory }| wire::Standard { name, certificate, laboratory };
        let texts = Self {
            id: stated.id,
            laboratory: stated.laboratory,
            instrument: stated.instrument,
            serial: stated.serial,
            quantity: quantity.ok_or_else(|| Invalid::new("file", phrase!("field-unknown-value")))?.1.into(),
            calibrated_on: stated.calibrated_on.map(|day| day.to_string()),
            issued_on: stated.issued_on.map(|day| day.to_string()),
            valid_until: stated.valid_until.map(|day| day.to_string()),
            medium: stated.medium.map(|medium| medium_name(medium).into()),
            air_speed: stated.air_speed,
            current_ma: stated.current_ma,
            polynomial: stated.polynomial.map(polynomial),
            sensor_curve: stated.sensor_curve.map(|CallendarVanDusen { r0, a, b, c }| wire::SensorCurve {
                r0,
                a,
                b,
                c,
            }),
            standards: stated.standards.into_iter().map(standard).collect(),
            primary_realisation: stated.primary_realisation,
            ..Self::default()
        };
        rules::check(&schema::reflect(&texts)).map_err(|Invalid { field, cause }| {
            Invalid::new("file", phrase!("certificate-field-invalid", field, cause))
        })?;

        let point = |point: Point| wire::Point {
            reference: point.reference,
            indication: point.indication,
            correction: point.correction,
            expanded_uncertainty: point.expanded_uncertainty,
            k: point.k,
            resistance_ohm: point.resistance_ohm,
        };
        Ok(Self {
            points: stated.points.into_iter().map(point).collect(),
            before_adjustment: stated.before_adjustment.into_iter().map(point).collect(),
            notes_phrases: notes,
            ..texts
        })
    }
}

/// Typed points become the file that a laboratory could have sent.
pub(crate) fn with_its_file(new: NewCertificate) -> Result<NewCertificate, Invalid> {
    match (&new.file, new.points.is_empty()) {
        (Some(_), true) => return Ok(new),
        (Some(_), false) => return Err(Invalid::new("file", phrase!("certificate-file-and-points"))),
        (None, true) => return Err(Invalid::new("file", phrase!("certificate-needs-file-or-points"))),
        (None, false) => {}
    }
    for (field, text) in [("number", &new.number), ("unit", &new.unit)] {
        if text.trim().is_empty() {
            return Err(Invalid::new(field, phrase!("required-with-typed-points")));
        }
    }
    let unit = new.unit.replace([',', '"'], "");
    let mut table = format!("reference ({unit}),indication ({unit}),expanded_uncertainty ({unit}),k\n");
    for point in &new.points {
        table += &format!(
            "{:?},{:?},{:?},{:?}\n",
            point.reference(),
            point.indication(),
            point.expanded_uncertainty(),
            point.k()
        );
    }
    Ok(NewCertificate { file: Some(wire::File { name: "typed-points.csv".into(), content: table.into() }), ..new })
}

impl TryFrom<&NewCertificate> for Submission {
    type Error = Invalid;

    fn try_from(new: &NewCertificate) -> Result<Self, Invalid> {
        Ok(Self {
            file: source(required("file", new.file.as_ref())?),
            readout: present(new.readout.clone()),
            unit: present(new.unit.clone()),
            particulars: Particulars {
                number: present(new.number.clone()),
                instrument: present(new.instrument.clone()),
                serial: present(new.serial.clone()),
                calibrated_on: date("calibrated_on", new.calibrated_on.as_deref())?,
                issued_on: date("issued_on", new.issued_on.as_deref())?,
                valid_until: date("valid_until", new.valid_until.as_deref())?,
                medium: medium(new.medium.as_deref())?,
                air_speed: new.air_speed,
                current_ma: new.current_ma,
                standards: new.standards.iter().cloned().map(standard).collect(),
                primary_realisation: present(new.primary_realisation.clone()),
            },
        })
    }
}
