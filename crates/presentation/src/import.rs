//! What an import did, or would do.

use crate::{table, words};
use contracts::{CorrectedField, ImportRow, ImportRows, Imported};
use maud::{Markup, html};

pub fn summary(imported: &Imported, is_a_preview: bool) -> String {
    let Imported { added, skipped, .. } = imported;
    let extended = imported.report.as_ref().and_then(|report| report.extended.as_ref()).map_or(0, |rows| rows.count);
    let more =
        if extended == 0 { String::new() } else { format!(" Of those, a further region is added to {extended}.") };
    if is_a_preview {
        format!("Nothing is imported yet. It would add {added} records, and skip {skipped} that are there.{more}")
    } else {
        format!("Added {added} records, and skipped {skipped} that were there.{more}")
    }
}

/// Those that have rows, with their titles. The ones that need a look come first.
fn lists(imported: &Imported) -> Vec<(&'static str, &ImportRows)> {
    let Some(report) = &imported.report else { return Vec::new() };
    let all = [
        ("Different from the archive, whose record stays as it is", &report.different),
        ("In the archive, and listed for a further region", &report.extended),
        ("New to the archive", &report.added),
        ("The same as in the archive", &report.same),
    ];
    all.into_iter().filter_map(|(title, rows)| Some((title, rows.as_ref().filter(|rows| rows.count > 0)?))).collect()
}

fn heading(title: &str, rows: &ImportRows) -> String {
    let cut = if rows.first.len() < rows.count as usize {
        format!(", of which the first {} follow", rows.first.len())
    } else {
        String::new()
    };
    format!("{title}: {}{cut}", rows.count)
}

fn difference(CorrectedField { name, before, after }: &CorrectedField) -> String {
    let shown = |text: &str| if text.is_empty() { "nothing".to_owned() } else { format!("“{text}”") };
    format!("{}: {} in the archive, {} with this row.", words::capitalised(name), shown(before), shown(after))
}

fn title(row: &ImportRow) -> String {
    let Some(record) = &row.record else { return String::new() };
    format!("{}, for {}", words::title(record), words::regions(&record.recognised_for))
}

pub fn text(imported: &Imported, is_a_preview: bool) -> String {
    let mut lines = vec![summary(imported, is_a_preview)];
    for (name, rows) in lists(imported) {
        lines.push(format!("\n{}", heading(name, rows)));
        for row in &rows.first {
            lines.push(format!("  line {}: {}", row.line, title(row)));
            lines.extend(row.fields.iter().map(|field| format!("    {}", difference(field))));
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
    html! { @for (at, (name, rows)) in lists(imported).into_iter().enumerate() {
        details open[at == 0] {
            summary { (heading(name, rows)) }
            (table(name, &["#Line", "Record"], rows.first.iter().map(cells)))
        }
    } }
}
