//! What a certificate states: its file, with what the laboratory adds to it.

use super::refusal::Refusal;
use super::signature::Signature;
use contracts::present;
use formats::certificate::read_in_unit;
use formats::signature::Authority;
use formats::{Dialect, Source};
use jiff::Timestamp;
use jiff::civil::Date;
use metrology::certificate::{Certificate as Stated, Medium, Standard};
use phrasebook::{Phrase, phrase};

const MAX_POINTS: usize = 500;
/// In bytes. The message `certificate-too-large` states it too.
const MAX_NOTES: usize = 20_000;

#[derive(Debug)]
pub(crate) struct Statement {
    /// Its own list of notes is empty.
    pub(crate) stated: Stated,
    pub(crate) notes: Vec<Phrase>,
}

/// A certificate as a laboratory sends it.
pub(crate) struct Submission {
    pub(crate) file: Source,
    /// The logger's formula in R, for a table of resistances.
    pub(crate) readout: Option<String>,
    /// That of a file which states none.
    pub(crate) unit: Option<String>,
    pub(crate) particulars: Particulars,
}

/// These add to what the file states, or override it unless the file is signed.
#[derive(Default)]
pub(crate) struct Particulars {
    pub(crate) number: Option<String>,
    pub(crate) instrument: Option<String>,
    pub(crate) serial: Option<String>,
    pub(crate) calibrated_on: Option<Date>,
    pub(crate) issued_on: Option<Date>,
    pub(crate) valid_until: Option<Date>,
    pub(crate) medium: Option<Medium>,
    pub(crate) air_speed: Option<f64>,
    pub(crate) current_ma: Option<f64>,
    pub(crate) standards: Vec<Standard>,
    pub(crate) primary_realisation: Option<String>,
}

/// The fields in which the laboratory's word has gone into a statement.
struct Additions {
    to_a_signed_file: bool,
    fields: Vec<&'static str>,
}

impl Additions {
    fn merge<T: PartialEq + serde::Serialize>(
        &mut self,
        field: &'static str,
        stated: &mut Option<T>,
        given: Option<T>,
    ) -> Result<(), Refusal> {
        if given.is_none() || given == *stated {
            return Ok(());
        }
        if self.to_a_signed_file && stated.is_some() {
            return Err(Refusal::ChangesWhatIsSigned { field, stated: serde_json::json!(stated).to_string() });
        }
        self.fields.push(field);
        *stated = given;
        Ok(())
    }

    fn merge_text(&mut self, field: &'static str, stated: &mut String, given: Option<String>) -> Result<(), Refusal> {
        let mut text = present(stated.clone());
        self.merge(field, &mut text, given)?;
        *stated = text.unwrap_or_default();
        Ok(())
    }
}

impl Statement {
    /// A laboratory may add to a signed certificate, and that is noted. It may not change what is signed.
    pub(super) fn add(&mut self, given: Particulars, to_a_signed_file: bool) -> Result<(), Refusal> {
        let stated = &mut self.stated;
        let mut added = Additions { to_a_signed_file, fields: Vec::new() };
        added.merge_text("number", &mut stated.id, given.number)?;
        added.merge_text("instrument", &mut stated.instrument, given.instrument)?;
        added.merge_text("serial", &mut stated.serial, given.serial)?;
        added.merge("calibrated_on", &mut stated.calibrated_on, given.calibrated_on)?;
        added.merge("issued_on", &mut stated.issued_on, given.issued_on)?;
        added.merge("valid_until", &mut stated.valid_until, given.valid_until)?;
        added.merge("medium", &mut stated.medium, given.medium)?;
        added.merge("air_speed", &mut stated.air_speed, given.air_speed)?;
        added.merge("current_ma", &mut stated.current_ma, given.current_ma)?;
        if !given.standards.is_empty() {
            added.fields.push("standards");
            stated.standards.extend(given.standards);
        }
        added.merge_text("primary_realisation", &mut stated.primary_realisation, given.primary_realisation)?;

        if to_a_signed_file && !added.fields.is_empty() {
            let fields = Phrase::commas(added.fields);
            self.notes.push(phrase!("lab-note-not-signed", fields));
        }
        Ok(())
    }

    fn check(&self) -> Result<(), Refusal> {
        self.stated.check_conditions().map_err(Refusal::of_file("file"))?;
        self.stated.validate().map_err(Refusal::of_file("file"))?;
        let points = self.stated.points.len().max(self.stated.before_adjustment.len());
        let notes: usize = self.notes.iter().map(|note| note.english().len()).sum();
        if points > MAX_POINTS || notes > MAX_NOTES {
            return Err(Refusal::CertificateTooLarge { points: MAX_POINTS });
        }
        Ok(())
    }
}

impl Submission {
    /// The signature is judged under the `trusted` authorities.
    pub(crate) fn read(self, trusted: &[Authority], now: Timestamp) -> Result<(Statement, Signature), Refusal> {
        let Self { file, readout, unit, particulars } = self;
        let read = read_in_unit(&file, &Dialect::default(), readout.as_deref(), unit.as_deref(), trusted, now);
        let (mut stated, signature) = read.map_err(Refusal::of_file("file"))?;
        let signature = Signature::from(signature);

        // The reader gives the file's own notes and its remarks on the file in one list.
        let notes = std::mem::take(&mut stated.notes).into_iter().chain(file.code_page_warning());
        let mut statement = Statement { notes: notes.map(Phrase::diagnostic).collect(), stated };
        statement.add(particulars, signature != Signature::Unsigned)?;
        statement.check()?;
        Ok((statement, signature))
    }
}
