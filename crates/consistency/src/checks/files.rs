//! How each of the case's files was read, and which series is taken to be the station's.

use crate::attached::{Identification, Likeness};
use crate::examination::{Examination, Found};
use crate::inputs::assumption;
use climatology::{Finding, Outcome, Statement, stated};
use contracts::{Aspect, DecodedSeriesFile, Provenance};
use phrasebook::{Phrase, phrase};

/// Of the stations without a position, so many are named.
const NAMED: usize = 10;

fn passed(said: Statement) -> Finding {
    Finding::stated("evidence", Outcome::Passed, said)
}

fn notice(said: Statement) -> Finding {
    Finding::stated("evidence", Outcome::Notice, said)
}

pub(super) fn not_read(fault: &str) -> Finding {
    notice(stated!("not_read", "check-evidence-not-read", fault))
}

/// They are the reader's own diagnostics.
fn notes(notes: &[String]) -> String {
    notes.iter().map(|note| format!("; {note}")).collect()
}

pub(crate) fn series_files(examination: &Examination, found: &mut Found) {
    found.groups.add(Aspect::Files, &[Provenance::Evidence], as_read(&examination.inputs.series_files));
}

pub(super) fn as_read(files: &[DecodedSeriesFile]) -> Vec<Finding> {
    let mut findings = Vec::new();
    for file in files {
        if let Some(fault) = &file.refusal {
            findings.push(not_read(fault));
            continue;
        }
        let notes = notes(&file.notes);
        findings.push(passed(stated!("read", "check-evidence-read", file = file.name, format = file.format, notes)));
        if !file.assumed_units.is_empty() {
            let assumed = Phrase::commas(file.assumed_units.iter().map(assumption));
            let said = stated!("assumed", "check-evidence-assumed", file = file.name, assumed);
            findings.push(Finding::stated("assumed_unit", Outcome::Notice, said));
        }
    }
    findings
}

pub(crate) fn station_lists(examination: &Examination, found: &mut Found) {
    let mut findings = Vec::new();
    for list in &examination.inputs.station_lists {
        findings.push(match &list.refusal {
            Some(fault) => not_read(fault),
            None => passed(stated!("station_list", "check-evidence-station-list", file = list.name)),
        });
        if let Some(warning) = &list.code_page_warning {
            findings.push(notice(stated!("code_page", "check-evidence-code-page", warning)));
        }
    }
    found.groups.add(Aspect::Files, &[Provenance::Evidence], findings);
}

pub(crate) fn own_series(examination: &Examination, found: &mut Found) {
    let Some(series) = &examination.series else { return };
    let said = match series.attached.identification {
        Identification::NoSeries | Identification::Labelled => return,
        Identification::Unlabelled => stated!("unlabelled", "check-evidence-unlabelled"),
        Identification::Inferred(likeness) => {
            let reason = match likeness {
                Likeness::Place => phrase!("check-evidence-same-place"),
                Likeness::Name => phrase!("check-evidence-same-name"),
                Likeness::Value => phrase!("check-evidence-same-value"),
            };
            let station = &examination.claimed.station.name;
            stated!("inferred", "check-evidence-inferred", id = series.attached.here.id, station, reason)
        }
    };
    found.groups.add(Aspect::Files, &[Provenance::Evidence], [notice(said)]);
}

pub(crate) fn unplaced_stations(examination: &Examination, found: &mut Found) {
    let Some(series) = &examination.series else { return };
    let unplaced = series.attached.network.unplaced();
    if !unplaced.is_empty() {
        let stations = Phrase::commas(unplaced.iter().take(NAMED));
        let said = stated!("unplaced", "check-evidence-unplaced", count = unplaced.len(), stations);
        found.groups.add(Aspect::Files, &[Provenance::Evidence], [notice(said)]);
    }
}

pub(crate) fn grid_files(examination: &Examination, found: &mut Found) {
    let mut findings = Vec::new();
    for file in &examination.inputs.grid_files {
        for grids in &file.members {
            let (count, notes) = (grids.fields, notes(&grids.notes));
            let said =
                stated!("read", "check-evidence-grids-read", file = grids.name, format = grids.format, count, notes);
            findings.push(passed(said));
        }
        findings.extend(file.refusal.as_deref().map(not_read));
    }
    found.groups.add(Aspect::Files, &[Provenance::Reanalysis], findings);
}
