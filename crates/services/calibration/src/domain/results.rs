//! What the files of an interlaboratory comparison give.

use super::refusal::Refusal;
use formats::{Dialect, Source, calibration};
use metrology::comparison::{Summary, compare};
use phrasebook::Phrase;
use std::collections::BTreeSet;

const SEED: u64 = 1;
const MAX_FINDINGS: usize = 200;

pub(crate) struct Results {
    pub(crate) laboratories: Vec<Summary>,
    pub(crate) findings: Vec<Phrase>,
    pub(crate) figure: figures::Figure,
    pub(crate) method: &'static str,
    pub(crate) seed: u64,
}

/// `lab` is the name in the file that the registering laboratory calls its own.
pub(crate) fn evaluate(lab: &str, participants: &Source, pilot: &Source) -> Result<Results, Refusal> {
    let reports =
        calibration::reports(participants, &Dialect::default(), "").map_err(Refusal::of_file("participants"))?;
    let bath = calibration::bath(pilot, &Dialect::default()).map_err(Refusal::of_file("pilot"))?;
    let found = compare(&reports, &bath, SEED).map_err(Refusal::of_file("participants"))?;
    let labs: BTreeSet<&str> = reports.iter().map(|report| report.lab.as_str()).collect();
    if !labs.contains(lab) {
        return Err(Refusal::NotInTheFile { labs: labs.into_iter().map(String::from).collect() });
    }

    let of_the_text = [participants, pilot].into_iter().filter_map(Source::code_page_warning).map(Phrase::diagnostic);
    let of_the_figures = found.findings.iter().take(MAX_FINDINGS).map(|finding| finding.phrase.clone());
    Ok(Results {
        findings: of_the_text.chain(of_the_figures).collect(),
        figure: figures::calibration::equivalence(&found),
        laboratories: found.laboratories,
        method: metrology::METHOD_VERSION,
        seed: SEED,
    })
}
