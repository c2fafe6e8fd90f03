//! A row of an import against the record that the archive already has of the same observation.

use super::import::{Row, id_of, known_as};
use contracts::{
    ClericalCorrection, CorrectedField, ImportReport, ImportRow, ImportRows, Named, Record, RecordCorrected, time,
};
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};
use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;

/// Lists round a position to hundredths of a degree, about a kilometre.
const SAME_PLACE: f64 = 0.011;
const MAX_LISTED: usize = 200;
const MAX_DOUBTS: usize = 10;

/// What was measured, and when.
pub(crate) fn occasion(record: &Record) -> String {
    let Record { element, extreme, duration, qualifier, observed_on, .. } = record;
    format!("{element} {extreme} {duration} {qualifier} {observed_on}")
}

/// What was measured where, and its value.
pub(crate) fn reading(record: &Record) -> String {
    let Record { element, extreme, duration, qualifier, observed_value, station, .. } = record;
    let place = station.clone().unwrap_or_default();
    format!(
        "{element} {extreme} {duration} {qualifier} {observed_value} {} {}",
        place.country,
        place.name.to_lowercase()
    )
}

/// A part of the archive's present records.
#[derive(Default)]
pub(crate) struct KnownRecords {
    /// The ids of corrected records, by those that an import would now give them.
    pub(crate) aliases: HashMap<String, String>,
    by_id: HashMap<String, Record>,
    by_occasion: HashMap<String, Vec<String>>,
    by_reading: HashMap<String, String>,
}

impl KnownRecords {
    pub(crate) fn add(&mut self, record: Record) {
        self.by_occasion.entry(occasion(&record)).or_default().push(record.id.clone());
        self.by_reading.insert(reading(&record), record.id.clone());
        if !record.inherited {
            self.aliases.entry(id_of(&record)).or_insert_with(|| record.id.clone());
        }
        self.by_id.insert(record.id.clone(), record);
    }

    /// What may be a slip in a row that is new. A station can well equal its own record, and a territory's can count
    /// for another country, so neither is refused.
    pub(crate) fn doubts(&self, row: &Record) -> Vec<Phrase> {
        let mut doubts = foreign_countries(row);
        if let Some(held) = self.by_reading.get(&reading(row)).and_then(|id| self.by_id.get(id)) {
            doubts.push(phrase!("import-same-value", date = held.observed_on));
        }
        doubts
    }

    /// The record under the same name, or else one of the same value on the same day at the same place.
    pub(crate) fn counterpart(&self, row: &Record) -> Option<&Record> {
        let by_name = |id: &String| self.by_id.get(id).or_else(|| self.by_id.get(self.aliases.get(id)?));
        let place = row.station.as_ref()?;
        let is_the_same = |held: &&Record| {
            let at = held.station.clone().unwrap_or_default();
            let is_there =
                (at.latitude - place.latitude).abs().max((at.longitude - place.longitude).abs()) <= SAME_PLACE;
            is_there && (held.value == row.value || held.observed_value == row.observed_value)
        };
        let by_place =
            || self.by_occasion.get(&occasion(row))?.iter().filter_map(|id| self.by_id.get(id)).find(is_the_same);
        known_as(row).iter().find_map(by_name).or_else(by_place)
    }
}

pub(crate) fn foreign_countries(row: &Record) -> Vec<Phrase> {
    let own = row.station.clone().unwrap_or_default().country;
    let regions = row.recognised_for.iter().filter_map(|code| code.split('@').next());
    let others = regions.filter(|code| !own.is_empty() && *code != own).filter_map(climatology::region::country);
    others.map(|country| phrase!("import-listed-abroad", country)).collect()
}

fn stated(record: &Record) -> [(&'static str, String); 10] {
    let place = record.station.clone().unwrap_or_default();
    [
        ("station", place.name),
        ("country", place.country),
        ("position", format!("{}, {}", place.latitude, place.longitude)),
        ("uncertainty", record.expanded_uncertainty.map(|u| format!("{u} {}", record.unit)).unwrap_or_default()),
        ("observed_on", record.observed_on.clone()),
        ("ended_on", record.ended_on().into()),
        ("decided_on", record.decided_on().into()),
        ("observed_by", record.observed_by().name().into()),
        ("kept_since", record.kept_since().into()),
        ("source", record.source.clone()),
    ]
}

/// Earlier releases kept a converted value unrounded.
fn has_the_value(held: &Record, row: &Record) -> bool {
    held.value == row.value || (held.inherited && held.observed_value == row.observed_value)
}

/// What a row leaves empty is no difference, except that it is not revoked. Its regions are a matter of their own.
pub(crate) fn differences(held: &Record, row: &Record) -> Vec<CorrectedField> {
    let field = |name: &str, before, after| CorrectedField { name: name.into(), before, after };
    let shown = |record: &Record| format!("{} {}", metrology::rounding::round_to(record.value, 3), record.unit);
    let mut fields = Vec::new();
    if !has_the_value(held, row) {
        fields.push(field("value", shown(held), shown(row)));
    }
    if held.revoked_on != row.revoked_on {
        fields.push(field("revoked_on", held.revoked_on().into(), row.revoked_on().into()));
    }
    for ((name, before), (_, after)) in stated(held).into_iter().zip(stated(row)) {
        if !after.is_empty() && before.nfc().ne(after.chars()) {
            fields.push(field(name, before, after));
        }
    }
    fields
}

fn joint_regions(held: &Record, row: &Record) -> Vec<String> {
    let more = row.recognised_for.iter().filter(|code| !held.recognised_for.contains(code));
    held.recognised_for.iter().chain(more).cloned().collect()
}

/// The record's regions without the row's and with them, if the row has any more.
pub(crate) fn more_regions(held: &Record, row: &Record) -> Option<CorrectedField> {
    let (before, after) = (held.recognised_for.join(" "), joint_regions(held, row).join(" "));
    (before != after).then(|| CorrectedField { name: "recognised_for".into(), before, after })
}

/// A region is added only where the two agree on what was observed, in which country, and that it stands.
pub(crate) fn extend(held: &Record, row: &Record, now: Timestamp) -> Option<RecordCorrected> {
    let country = |record: &Record| record.station.clone().unwrap_or_default().country;
    let agree = has_the_value(held, row)
        && (&held.observed_on, held.revoked, country(held)) == (&row.observed_on, row.revoked, country(row));
    let field = more_regions(held, row).filter(|_| agree)?;
    let reason_phrase = Some(phrase!("corrected-for-further-region"));
    Some(RecordCorrected {
        record: Some(Record { recognised_for: joint_regions(held, row), ..held.clone() }),
        correction: Some(ClericalCorrection {
            at: time::write(now),
            reason_phrase,
            fields: vec![field],
            ..Default::default()
        }),
        sealed: true,
    })
}

pub(crate) fn empty_report(id: String) -> ImportReport {
    let none = || Some(ImportRows::default());
    ImportReport { id, added: none(), same: none(), extended: none(), different: none() }
}

/// `id` is that of the archive's record.
pub(crate) fn add_to_report(rows: &mut Option<ImportRows>, row: &Row, id: &str, fields: Vec<CorrectedField>) {
    let rows = rows.get_or_insert_default();
    rows.count += 1;
    if rows.first.len() < MAX_LISTED {
        rows.first.push(ImportRow {
            line: row.line,
            record: Some(Record { id: id.into(), ..row.record.clone() }),
            fields,
        });
    }
}

/// Each with its line.
pub(crate) fn cautions(mut doubts: Vec<(u64, Phrase)>) -> Vec<Phrase> {
    let more = doubts.split_off(doubts.len().min(MAX_DOUBTS)).len();
    let mut cautions: Vec<Phrase> =
        doubts.into_iter().map(|(line, doubt)| phrase!("import-check-line", line, doubt)).collect();
    cautions.extend((more > 0).then(|| phrase!("import-more-doubts", count = more)));
    cautions
}

pub(crate) fn warning(report: &ImportReport) -> Option<Phrase> {
    let count = report.different.as_ref()?.count;
    (count > 0).then(|| phrase!("import-rows-differ", count))
}
