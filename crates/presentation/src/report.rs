//! The evaluation report, in the order of Merlone et al. 2019.

use crate::words::{self, RegionNames};
use crate::{Links, STYLE, calibration, case, checks, judgement, uncertainty};
use contracts::{Dossier, Record};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use phrasebook::{Phrase, phrase};

fn sections(dossier: &Dossier, links: Links, regions: &RegionNames) -> Vec<(Phrase, Markup)> {
    let case = dossier.case.clone().unwrap_or_default();
    let submitted = html! {
        (case::particulars(&case))
        h3 { (phrase!("report-evidence")) }
        (case::evidence(&case, dossier.verdicts.last(), links))
    };
    let consistency = match &dossier.screening {
        Some(screening) => checks::screening(screening),
        None => html! { p { (phrase!("report-no-screening")) } },
    };
    let mut sections = vec![
        (phrase!("report-summary"), judgement::summary(dossier, regions)),
        (phrase!("report-submission"), submitted),
        (phrase!("report-consistency"), consistency),
    ];
    if let Some(correction) = dossier.correction.as_ref().filter(|correction| correction.traced.is_some()) {
        sections.push((phrase!("report-calibration"), calibration::correction(correction, links)));
    }
    if let Some(budget) = &dossier.budget {
        sections.push((phrase!("report-uncertainty"), uncertainty::budget(budget)));
        if let Some(comparison) = uncertainty::side_by_side(budget) {
            sections.push((phrase!("report-side-by-side"), comparison));
        }
    }
    let evaluation = html! {
        (judgement::findings(&dossier.findings))
        @if let Some(budget) = &dossier.budget { (uncertainty::exceedance(budget)) }
    };
    sections.push((phrase!("report-evaluation"), evaluation));
    if !dossier.verdicts.is_empty() {
        sections.push((phrase!("report-determination"), judgement::verdicts(&dossier.verdicts, regions)));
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
    html! { @for flag in record.flags_phrases() { p.note.warning { strong { (phrase!("report-flagged")) " " } (flag) } } }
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
                p.kicker { (phrase!("report-title")) }
                h1 { (words::title(record)) }
                (flags(record))
                @if dossier.case.is_none() { p { (words::inherited()) } } @else { (body(dossier, links, regions)) }
            } }
        }
    };
    page.into_string()
}
