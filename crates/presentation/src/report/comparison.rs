//! The cases of a joint report beside each other.

use super::subject::Subject;
use crate::blocks::{Column, table};
use crate::{story, words};
use contracts::{Effect, Evaluation, Motion};
use maud::Markup;
use phrasebook::{Phrase, phrase};

fn reported(evaluation: Option<&Evaluation>) -> String {
    evaluation.map(|evaluation| words::number(&evaluation.reported)).unwrap_or_default()
}

/// Each with its heading, and empty where the case has none.
fn figures(subject: &Subject) -> [(Phrase, String); 9] {
    let observed = subject.dossier.case.as_ref().and_then(|case| case.observed.clone()).unwrap_or_default();
    let budget = subject.dossier.budget.as_ref();
    let beside = budget.and_then(|budget| budget.side_by_side.as_ref());
    let error = beside.map(|second| {
        phrase!("words-value", value = words::fixed(second.mean_error, 3), unit = words::unit(&observed.unit))
    });
    let verdict = subject.dossier.verdicts.last().map(|verdict| match verdict.decision() {
        Motion::Reject if verdict.effect() == Effect::Revokes => phrase!("report-revoked").text(),
        Motion::Reject => phrase!("report-rejected").text(),
        _ => words::value(verdict.value, verdict.expanded_uncertainty, &verdict.unit),
    });
    let placing = subject.story.and_then(|story| story.placing.as_ref());
    let joint = placing.filter(|placing| placing.joint).and_then(|placing| placing.with_ties);
    let joint = joint.map(|number| phrase!("report-joint", place = story::place(number)));
    let is_worldwide = placing.is_some_and(|placing| placing.worldwide);
    let rank = if is_worldwide { phrase!("report-world-rank-by-value") } else { phrase!("report-rank-by-value") };
    [
        (phrase!("report-case-observed"), observed.on),
        (phrase!("report-instrument"), subject.claim().instrument.unwrap_or_default().model),
        (phrase!("report-case-reading"), words::value(observed.value, observed.expanded_uncertainty, &observed.unit)),
        (phrase!("report-by-the-budget"), reported(budget.and_then(|budget| budget.evaluation.as_ref()))),
        (phrase!("report-error-beside-reference"), error.unwrap_or_default().text()),
        (phrase!("report-by-the-comparison"), reported(beside.and_then(|second| second.result.as_ref()))),
        (phrase!("report-by-the-verdict"), verdict.unwrap_or_default()),
        (rank, placing.map(|placing| story::place(placing.by_value)).unwrap_or_default()),
        (phrase!("report-rank-with-ties"), joint.unwrap_or_default().text()),
    ]
}

/// A column for each case.
pub(super) fn of(subjects: &[Subject]) -> Markup {
    let mut columns = vec![Column::Text(phrase!("report-compared"))];
    let mut rows: Vec<Vec<String>> = Vec::new();
    for subject in subjects {
        columns.push(Column::Text(Phrase::verbatim(subject.place().name)));
        for (at, (heading, figure)) in figures(subject).into_iter().enumerate() {
            if rows.len() == at {
                rows.push(vec![heading.text()]);
            }
            rows[at].push(figure);
        }
    }
    rows.retain(|row| row[1..].iter().any(|figure| !figure.is_empty()));
    table(phrase!("report-cases-compared"), &columns, rows)
}
