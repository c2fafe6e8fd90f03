//! Whether the checks can speak to the record: the smallest error that they would notice, beside the claim's margins.

use crate::blocks::Column::{Number, Text};
use crate::blocks::{table, warnings};
use crate::words;
use contracts::{Margin, Margins, Outcome, Screening};
use maud::{Markup, html};
use metrology::rounding::round_to;
use phrasebook::{Phrase, phrase};

fn row(margin: &Margin, unit: &str, detectable: Option<f64>) -> [Phrase; 4] {
    let seen = match detectable {
        Some(smallest) if margin.margin >= smallest => phrase!("report-margin-would-show"),
        _ => phrase!("report-margin-would-not-show"),
    };
    let record = words::value_phrase(margin.record, None, unit);
    [
        margin.title_phrase().unwrap_or_default(),
        phrase!("report-margin-record", record, station = margin.station),
        words::value_phrase(margin.margin, None, unit),
        seen,
    ]
}

fn margins(Margins { unit, items }: &Margins, detectable: Option<f64>) -> Markup {
    let reached: Vec<&Margin> = items.iter().filter(|one| one.margin >= 0.0).collect();
    if !reached.is_empty() {
        let columns = [
            Text(phrase!("report-margin-region")),
            Text(phrase!("report-margin-standing")),
            Number(phrase!("report-margin")),
            Text(phrase!("report-margin-seen")),
        ];
        return table(phrase!("report-margins"), &columns, reached.iter().map(|one| row(one, unit, detectable)));
    }
    let Some(nearest) = items.iter().max_by(|a, b| a.margin.total_cmp(&b.margin)) else { return html! {} };
    let region = nearest.title_phrase().unwrap_or_default();
    html! { p { (phrase!("report-margin-short", region, by = words::value_phrase(-nearest.margin, None, unit))) } }
}

/// Nothing for a screening by an earlier method.
pub fn beside_the_smallest_error(screening: &Screening) -> Markup {
    let Some(stated) = &screening.margins else { return html! {} };
    let smallest = match screening.detectable_error {
        Some(error) => {
            phrase!("report-smallest-error", error = words::value_phrase(round_to(error, 1), None, &stated.unit))
        }
        None => phrase!("report-no-smallest-error"),
    };
    let findings = screening.groups.iter().flat_map(|group| &group.findings);
    let warmed = findings.filter(|finding| finding.check == "radiation_margin" && finding.outcome() != Outcome::Passed);
    html! {
        p { (smallest) }
        (margins(stated, screening.detectable_error))
        (warnings(warmed.filter_map(|finding| finding.sentence_phrase())))
    }
}
