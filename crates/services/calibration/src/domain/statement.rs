//! What a certificate states: its file, with what the laboratory adds to it.

use contracts::json::{self, mirror};
use contracts::{Field, File, Invalid, NewCertificate, Signature, Statement, present, rules, schema};
use formats::certificate::read_in_unit;
use formats::signature::{Authority, Status};
use formats::{Dialect, Source};
use jiff::Timestamp;
use jiff::civil::Date;
use metrology::certificate::Medium;

const MAX_POINTS: usize = 500;
const MAX_NOTES: usize = 20_000;

fn date(field: &str, text: Option<String>) -> Result<Option<Date>, Invalid> {
    let Some(text) = text else { return Ok(None) };
    text.parse().map(Some).map_err(|_| Invalid::new(field, "must be a date such as 2017-06-22"))
}

fn medium(name: Option<&str>) -> Result<Option<Medium>, Invalid> {
    match name {
        None => Ok(None),
        Some("air") => Ok(Some(Medium::Air)),
        Some("liquid") => Ok(Some(Medium::Liquid)),
        Some(_) => Err(Invalid::new("medium", "must be air or liquid")),
    }
}

/// A laboratory may add to a signed certificate, and that is noted. It may not change what is signed.
fn note_additions(signed: &Statement, whole: &mut Statement) -> Result<(), Invalid> {
    let before = json::of(signed);
    let mut added = Vec::new();
    for (field, value) in
        json::of(whole).as_object().into_iter().flatten().filter(|(field, value)| before[field] != **value)
    {
        let was_stated = !(before[field].is_null() || before[field] == "" || value.is_array());
        if was_stated {
            let cause = format!("the signed certificate states {}, which cannot be changed", before[field]);
            return Err(Invalid::new(if field == "id" { "number" } else { field }, cause));
        }
        added.push(field.clone());
    }
    if !added.is_empty() {
        whole.notes.push(format!("The signature does not cover what the laboratory added: {}.", added.join(", ")));
    }
    Ok(())
}

/// Typed points become the file that a laboratory could have sent.
pub(crate) fn with_its_file(new: NewCertificate) -> Result<NewCertificate, Invalid> {
    match (&new.file, new.points.is_empty()) {
        (Some(_), true) => return Ok(new),
        (Some(_), false) => return Err(Invalid::new("file", "give a file or type the points, but not both")),
        (None, true) => return Err(Invalid::new("file", "is required, unless the points are typed")),
        (None, false) => {}
    }
    for (field, text) in [("number", &new.number), ("unit", &new.unit)] {
        if text.trim().is_empty() {
            return Err(Invalid::new(field, "is required with typed points"));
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
    Ok(NewCertificate { file: Some(File { name: "typed-points.csv".into(), content: table.into() }), ..new })
}

pub(crate) fn read(
    new: NewCertificate,
    trusted: &[Authority],
    now: Timestamp,
) -> Result<(Statement, Signature), Invalid> {
    let file = new.file.unwrap_or_default();
    let source = Source::memory(&file.name, file.content);
    let readout: Option<String> = present(new.readout);
    let unit: Option<String> = present(new.unit);
    let read = read_in_unit(&source, &Dialect::default(), readout.as_deref(), unit.as_deref(), trusted, now);
    let (mut stated, signature) = read.field("file")?;
    stated.notes.extend(source.code_page_warning());
    let as_in_the_file: Statement = mirror(&stated).field("file")?;

    stated.id = present(new.number).unwrap_or(stated.id);
    stated.instrument = present(new.instrument).unwrap_or(stated.instrument);
    stated.serial = present(new.serial).unwrap_or(stated.serial);
    stated.primary_realisation = present(new.primary_realisation).unwrap_or(stated.primary_realisation);
    stated.calibrated_on = date("calibrated_on", new.calibrated_on)?.or(stated.calibrated_on);
    stated.issued_on = date("issued_on", new.issued_on)?.or(stated.issued_on);
    stated.valid_until = date("valid_until", new.valid_until)?.or(stated.valid_until);
    stated.medium = medium(new.medium.as_deref())?.or(stated.medium);
    stated.air_speed = new.air_speed.or(stated.air_speed);
    stated.current_ma = new.current_ma.or(stated.current_ma);
    stated.validate().field("file")?;

    let mut statement: Statement = mirror(&stated).field("file")?;
    statement.standards.extend(new.standards);
    if signature.status != Status::None {
        note_additions(&as_in_the_file, &mut statement)?;
    }
    check_size(&statement)?;
    Ok((statement, mirror(&signature).field("file")?))
}

/// What comes from the file keeps the same rules as what comes in a request; only its tables may be longer.
fn check_size(statement: &Statement) -> Result<(), Invalid> {
    let texts = Statement { points: Vec::new(), before_adjustment: Vec::new(), notes: Vec::new(), ..statement.clone() };
    rules::check(&schema::reflect(&texts)).field("file")?;
    let points = statement.points.len().max(statement.before_adjustment.len());
    if points > MAX_POINTS || statement.notes.concat().len() > MAX_NOTES {
        let cause = format!("a certificate has at most {MAX_POINTS} points and 20,000 characters of notes");
        return Err(Invalid::new("file", cause));
    }
    Ok(())
}
