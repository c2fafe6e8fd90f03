//! What an import did, or would do.

use crate::blocks::{Column, table};
use crate::words::{self, quoted};
use contracts::{CorrectedField, ImportRow, ImportRows, Imported};
use maud::{Markup, html};
use phrasebook::{Phrase, phrase};

pub fn summary(imported: &Imported, is_a_preview: bool) -> String {
    let Imported { added, skipped, .. } = *imported;
    let extended = imported.report.as_ref().and_then(|report| report.extended.as_ref()).map_or(0, |rows| rows.count);
    let counts = if is_a_preview {
        phrase!("report-import-would-add", added, skipped)
    } else {
        phrase!("report-import-added", added, skipped)
    };
    let more = (extended > 0).then(|| phrase!("report-import-further-regions", extended));
    Phrase::sentences([counts].into_iter().chain(more)).text()
}

/// Those that have rows, with their titles. The ones that need a look come first.
fn lists(imported: &Imported) -> Vec<(Phrase, &ImportRows)> {
    let Some(report) = &imported.report else { return Vec::new() };
    let all = [
        (phrase!("report-import-different"), &report.different),
        (phrase!("report-import-extended"), &report.extended),
        (phrase!("report-import-new"), &report.added),
        (phrase!("report-import-same"), &report.same),
    ];
    all.into_iter().filter_map(|(title, rows)| Some((title, rows.as_ref().filter(|rows| rows.count > 0)?))).collect()
}

fn heading(title: Phrase, rows: &ImportRows) -> Phrase {
    if rows.first.len() < rows.count as usize {
        phrase!("report-import-cut-list", title, count = rows.count, shown = rows.first.len())
    } else {
        phrase!("report-import-list", title, count = rows.count)
    }
}

fn difference(CorrectedField { name, before, after }: &CorrectedField) -> Phrase {
    phrase!("report-import-difference", field = words::field(name), before = quoted(before), after = quoted(after))
}

fn title(row: &ImportRow) -> Phrase {
    let Some(record) = &row.record else { return Phrase::default() };
    phrase!("report-import-row", record = words::title(record), regions = words::regions(&record.recognised_for))
}

/// For the command line.
pub fn text(imported: &Imported, is_a_preview: bool) -> String {
    let mut lines = vec![summary(imported, is_a_preview)];
    for (name, rows) in lists(imported) {
        lines.push(format!("\n{}", heading(name, rows).text()));
        for row in &rows.first {
            lines.push(format!("  {}", phrase!("report-import-on-line", line = row.line, row = title(row)).text()));
            lines.extend(row.fields.iter().map(|field| format!("    {}", difference(field).text())));
        }
    }
    lines.join("\n")
}

pub fn report(imported: &Imported) -> Markup {
    let cells = |row: &ImportRow| {
        let id = row.record.as_ref().map_or("", |record| &record.id);
        [
            html! { (row.line) },
            html! {
                @if row.fields.is_empty() { (title(row)) } @else { a href={"/records/" (id)} { (title(row)) } }
                @for field in &row.fields { br; small { (difference(field)) } }
            },
        ]
    };
    let columns = [Column::Number(phrase!("report-import-line")), Column::Text(phrase!("report-import-record"))];
    html! { @for (at, (name, rows)) in lists(imported).into_iter().enumerate() {
        details open[at == 0] {
            summary { (heading(name.clone(), rows)) }
            (table(name, &columns, rows.first.iter().map(cells)))
        }
    } }
}
