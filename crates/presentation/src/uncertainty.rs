//! The budget, and what it says about the standing records.

use crate::blocks::Column::{Number, Text};
use crate::blocks::{figures, table, warnings};
use crate::words::{self, fixed, number};
use contracts::{BudgetResult, BudgetRow, Contribution, Evaluation, Exceedance, MonteCarlo, RadiationError, Spread};
use maud::{Markup, html};
use metrology::budget::names;
use metrology::rounding::round_to;

use metrology::budget::distribution_name;
use metrology::rounding::{beside, significant};
use phrasebook::{Phrase, markup, phrase};

fn percent(share: f64) -> Phrase {
    phrase!("report-percent", value = fixed(share * 100.0, 1))
}

fn inputs(caption: Phrase, evaluation: &Evaluation) -> Markup {
    let columns = [
        Text(phrase!("report-input")),
        Number(phrase!("report-value")),
        Text(phrase!("report-input-distribution")),
        Number(phrase!("report-input-uncertainty")),
        Number(phrase!("report-input-sensitivity")),
        Number(phrase!("report-input-share")),
    ];
    let cells = |input: &Contribution| {
        [
            input.name_phrase().unwrap_or_default().text(),
            number(beside(input.value, input.standard_uncertainty)),
            distribution_name(&input.distribution).text(),
            significant(input.standard_uncertainty, 2),
            number(significant(input.sensitivity, 3)),
            percent(input.share).text(),
        ]
    };
    table(caption, &columns, evaluation.inputs.iter().map(cells))
}

fn monte_carlo(drawn: &MonteCarlo, evaluation: &Evaluation) -> Phrase {
    let end = |at: usize| drawn.interval.get(at).map(|&x| number(beside(x, evaluation.standard_uncertainty)));
    let interval = phrase!(
        "report-monte-carlo",
        draws = drawn.draws,
        seed = drawn.seed.to_string(),
        coverage = words::plain(drawn.coverage * 100.0),
        low = end(0).unwrap_or_default(),
        high = end(1).unwrap_or_default(),
        unit = words::unit(&evaluation.unit)
    );
    let validation =
        if drawn.linear_result_holds { phrase!("report-linear-agrees") } else { phrase!("report-linear-differs") };
    Phrase::sentences([interval, validation])
}

pub fn budget(result: &BudgetResult) -> Markup {
    let evaluation = result.evaluation.clone().unwrap_or_default();
    let summary = markup!(
        "report-budget-gives",
        result = html! { strong { (number(&evaluation.reported)) } },
        k = significant(evaluation.k, 3),
        uncertainty = significant(evaluation.standard_uncertainty, 3),
        unit = words::unit(&evaluation.unit)
    );
    html! {
        p.result { (summary) }
        (warnings(result.questioned_phrase().into_iter().chain(evaluation.warnings_phrases())))
        (inputs(phrase!("report-budget"), &evaluation))
        @for omission in &result.omitted {
            @let name = omission.name_phrase().unwrap_or_default();
            p { (phrase!("report-left-out", name, reason = &omission.reason)) }
        }
        @if let Some(drawn) = &result.monte_carlo { p { (monte_carlo(drawn, &evaluation)) } }
        (figures(&result.figures))
    }
}

pub fn side_by_side(result: &BudgetResult) -> Option<Markup> {
    let second = result.side_by_side.as_ref()?;
    let first = number(&result.evaluation.as_ref()?.reported);
    let evaluation = second.result.as_ref()?;
    let error = fixed(second.mean_error.abs(), 3);
    let repeatability = fixed(second.repeatability, 3);
    let unit = words::unit(&evaluation.unit);
    let read = if second.mean_error < 0.0 {
        phrase!("report-read-low", error, unit, repeatability)
    } else {
        phrase!("report-read-high", error, unit, repeatability)
    };
    let result = html! { strong { (number(&evaluation.reported)) } };
    let gives = match second.en {
        Some(en) if en.abs() <= 1.0 => markup!("report-second-result-agrees", result, first, en = fixed(en, 2)),
        Some(en) => markup!("report-second-result-disagrees", result, first, en = fixed(en, 2)),
        None => markup!("report-second-result", result),
    };
    Some(html! {
        p.result { (read) " " (gives) }
        (inputs(phrase!("report-second-budget"), evaluation))
    })
}

fn probability(probability: f64) -> Phrase {
    match probability {
        ..0.001 => phrase!("report-all-but-impossible"),
        0.999.. => phrase!("report-all-but-certain"),
        _ => percent(probability),
    }
}

pub fn exceedance(result: &BudgetResult) -> Markup {
    let unit = result.evaluation.as_ref().map_or("", |evaluation| &evaluation.unit);
    let columns = [
        Text(phrase!("report-exceedance-region")),
        Text(phrase!("report-exceedance-record")),
        Number(phrase!("report-exceedance-probability")),
    ];
    let cells = |row: &Exceedance| {
        let value = words::value_phrase(row.value, row.expanded_uncertainty, unit);
        [
            html! { (words::region(&row.region)) },
            html! {
                (phrase!("report-exceedance-value-at", value, station = &row.station))
                @if row.expanded_uncertainty.is_none() { small { " " (phrase!("report-exceedance-taken-as-exact")) } }
            },
            html! { (probability(row.probability)) },
        ]
    };
    html! {
        h3 { (phrase!("report-exceedance-question")) }
        @if result.exceedance.is_empty() {
            p { (phrase!("report-exceedance-no-record")) }
        } @else {
            (table(phrase!("report-exceedance"), &columns, result.exceedance.iter().map(cells)))
        }
    }
}

/// The input that a budget is offered: a rectangle over the range, which is taken off the reading.
pub fn radiation_row(RadiationError { low, high }: RadiationError) -> BudgetRow {
    BudgetRow {
        name: names::RADIATION.into(),
        symbol: "radiation".into(),
        value: Some(round_to(-(low + high) / 2.0, 2)),
        uncertainty: Some(round_to(high - low, 2)),
        spread: Spread::Width.into(),
        ..BudgetRow::default()
    }
}
