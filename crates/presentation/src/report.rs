//! The evaluation report, in the order of Merlone et al. 2019.

use crate::words::{self, RegionNames};
use crate::{Links, STYLE, calibration, case, checks, judgement, uncertainty};
use contracts::{Dossier, Record};
use maud::{DOCTYPE, Markup, PreEscaped, html};

fn sections(dossier: &Dossier, links: Links, regions: &RegionNames) -> Vec<(&'static str, Markup)> {
    let case = dossier.case.clone().unwrap_or_default();
    let submitted = html! {
        (case::particulars(&case))
        h3 { "Evidence" }
        (case::evidence(&case, dossier.verdicts.last(), links))
    };
    let consistency = match &dossier.screening {
        Some(screening) => checks::screening(screening),
        None => html! { p { "The automatic checks had not run, or rest on restricted evidence." } },
    };
    let mut sections = vec![
        ("Summary", judgement::summary(dossier, regions)),
        ("The station, the instrument and the evidence", submitted),
        ("Consistency", consistency),
    ];
    if let Some(correction) = dossier.correction.as_ref().filter(|correction| correction.traced.is_some()) {
        sections.push(("Calibration", calibration::correction(correction, links)));
    }
    if let Some(budget) = &dossier.budget {
        sections.push(("Uncertainty", uncertainty::budget(budget)));
        if let Some(comparison) = uncertainty::side_by_side(budget) {
            sections.push(("Side-by-side comparison", comparison));
        }
    }
    let evaluation = html! {
        (judgement::findings(&dossier.findings))
        @if let Some(budget) = &dossier.budget { (uncertainty::exceedance(budget)) }
    };
    sections.push(("Evaluation", evaluation));
    if !dossier.verdicts.is_empty() {
        sections.push(("Determination", judgement::verdicts(&dossier.verdicts, regions)));
    }
    sections
}

/// The sections, without a title.
pub fn body(dossier: &Dossier, links: Links, regions: &RegionNames) -> Markup {
    html! {
        @for (number, (title, content)) in (1..).zip(sections(dossier, links, regions)) {
            section { h2 { (number) ". " (title) } (content) }
        }
    }
}

pub fn flags(record: &Record) -> Markup {
    html! { @for flag in &record.flags { p.note.warning { strong { "Flagged since the verdict. " } (flag) } } }
}

/// The report as a page that needs nothing else, for the zip.
pub fn document(record: &Record, dossier: &Dossier, links: Links, regions: &RegionNames) -> String {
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
                (flags(record))
                @if dossier.case.is_none() { p { (words::INHERITED) } } @else { (body(dossier, links, regions)) }
            } }
        }
    };
    page.into_string()
}
