//! The evaluation report, in the order of Merlone et al. 2019. The workbench shows the same sections.

pub mod calibration;
pub mod case;
pub mod judgement;
pub mod uncertainty;
pub mod words;

use contracts::{Dossier, Figure, Record};
use maud::{DOCTYPE, Markup, PreEscaped, Render, html};

/// For the report and for every page.
pub const STYLE: &str = include_str!("style.css");

/// Where a file with this hash can be had, if anywhere.
pub type Links<'a> = &'a dyn Fn(&str) -> Option<String>;

/// The SVG is our own: the `figures` crate escapes every text in it.
pub fn figures(figures: &[Figure]) -> Markup {
    html! { @if !figures.is_empty() { .figures { @for plot in figures { figure { (PreEscaped(&plot.svg)) figcaption { (plot.title) } } } } } }
}

/// A heading that starts with `#` is that of numbers. On a phone, each row of a wide table becomes a block, and each
/// cell shows the heading of its column.
pub fn table(caption: &str, headings: &[&str], rows: impl IntoIterator<Item: IntoIterator<Item: Render>>) -> Markup {
    let columns = || headings.iter().map(|heading| (heading.trim_start_matches('#'), heading.starts_with('#')));
    html! {
        .scroll tabindex="0" role="region" aria-label=(caption) {
            table.wide[headings.len() > 2] {
                thead { tr { @for (name, numeric) in columns() { th.number[numeric] scope="col" { (name) } } } }
                tbody { @for row in rows { tr {
                    @for ((name, numeric), cell) in columns().zip(row) { td.number[numeric] data-label=(name) { (cell) } }
                } } }
            }
        }
    }
}

/// Names and values; those that are empty are left out.
pub fn facts(facts: &[(&str, String)]) -> Markup {
    html! { dl.facts { @for (name, value) in facts.iter().filter(|fact| !fact.1.is_empty()) { div { dt { (name) } dd { (value) } } } } }
}

pub fn warnings<'w>(warnings: impl IntoIterator<Item = &'w String>) -> Markup {
    html! { @for warning in warnings.into_iter().filter(|warning| !warning.is_empty()) { p.note.warning { (warning) } } }
}

/// The sections, without a title.
pub fn body(dossier: &Dossier, links: Links) -> Markup {
    let case = dossier.case.clone().unwrap_or_default();
    let budget = dossier.budget.as_ref();
    let sections = [
        ("Summary", Some(judgement::summary(dossier))),
        (
            "The station, the instrument and the evidence",
            Some(
                html! { (case::particulars(&case)) h3 { "Evidence" } (case::evidence(&case, dossier.verdicts.last(), links)) },
            ),
        ),
        (
            "Consistency",
            Some(dossier.screening.as_ref().map_or_else(
                || html! { p { "The automatic checks had not run, or rest on restricted evidence." } },
                case::screening,
            )),
        ),
        (
            "Calibration",
            dossier
                .correction
                .as_ref()
                .filter(|correction| correction.traced.is_some())
                .map(|correction| calibration::correction(correction, links)),
        ),
        ("Uncertainty", budget.map(uncertainty::budget)),
        ("Side-by-side comparison", budget.and_then(uncertainty::side_by_side)),
        (
            "Evaluation",
            Some(
                html! { (judgement::findings(&dossier.findings)) @if let Some(budget) = budget { (uncertainty::exceedance(budget)) } },
            ),
        ),
        ("Determination", (!dossier.verdicts.is_empty()).then(|| judgement::verdicts(&dossier.verdicts))),
    ];
    html! { @for (number, (title, content)) in (1..).zip(sections.into_iter().filter_map(|(title, content)| Some((title, content?)))) { section { h2 { (number) ". " (title) } (content) } } }
}

/// The report as a page that needs nothing else, for the zip.
pub fn document(record: &Record, dossier: &Dossier) -> String {
    let files = crate::files(dossier);
    let links = |sha256: &str| files.iter().find(|file| file.sha256 == sha256).map(crate::package::evidence_path);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { (words::title(record)) }
                style { (PreEscaped(STYLE)) }
            }
            body { main.report {
                p.kicker { "Evaluation report" }
                h1 { (words::title(record)) }
                @if record.inherited { p { (words::INHERITED) } } @else { (body(dossier, &links)) }
            } }
        }
    };
    page.into_string()
}
