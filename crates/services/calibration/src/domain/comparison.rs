//! An interlaboratory comparison, as it is shown beside a laboratory's certificates.

use contracts::ids::folded;
use contracts::json::mirror;
use contracts::{Comparison, Field, File, Invalid, NewComparison, Performance, required};
use formats::{Dialect, Source, calibration};
use std::collections::BTreeSet;

const SEED: u64 = 1;
const MAX_FINDINGS: usize = 200;

fn source(field: &str, file: Option<File>) -> Result<Source, Invalid> {
    let file = required(field, file)?;
    Ok(Source::memory(&file.name, file.content))
}

pub(crate) fn evaluate(
    NewComparison { title, lab, participants, pilot }: NewComparison,
) -> Result<Comparison, Invalid> {
    let participants = source("participants", participants)?;
    let pilot = source("pilot", pilot)?;
    let reports = calibration::reports(&participants, &Dialect::default(), "").field("participants")?;
    let bath = calibration::bath(&pilot, &Dialect::default()).field("pilot")?;
    let found = metrology::comparison::compare(&reports, &bath, SEED).field("participants")?;
    let labs: BTreeSet<&str> = reports.iter().map(|report| report.lab.as_str()).collect();
    if !labs.contains(lab.as_str()) {
        let labs = Vec::from_iter(labs).join(", ");
        return Err(Invalid::new("lab", format!("is not among the file's laboratories: {labs}")));
    }

    let mut laboratories = Vec::new();
    for summary in &found.laboratories {
        laboratories.push(Performance { title: title.clone(), ..mirror(summary)? });
    }
    let mut findings: Vec<String> = [participants, pilot].iter().filter_map(Source::code_page_warning).collect();
    findings.extend(found.findings.iter().take(MAX_FINDINGS).map(|finding| finding.message.clone()));
    let plot = figures::calibration::equivalence(&found);
    Ok(Comparison {
        own: laboratories.iter().find(|performance| performance.lab == lab).cloned(),
        laboratories,
        findings,
        figures: vec![plot.into()],
        method: metrology::METHOD_VERSION.into(),
        seed: SEED,
        title,
        ..Comparison::default()
    })
}

/// The names of those whose result this is taken to be: whom it was attributed to, or else the laboratory of its
/// name and the one that registered it as its own.
pub(crate) fn holders(comparison: &Comparison, lab: &str) -> Vec<String> {
    if let Some(attributed) = comparison.attributions.iter().find(|attributed| attributed.lab == lab) {
        return Vec::from_iter(contracts::present(attributed.organisation.clone()));
    }
    let mut names = vec![lab.to_owned()];
    if comparison.own.as_ref().is_some_and(|own| own.lab == lab) {
        names.push(comparison.organisation.clone());
    }
    names
}

/// Whoever registered it, and the holders of all its results.
pub(crate) fn parties(comparison: &Comparison) -> Vec<String> {
    let mut names = BTreeSet::from([comparison.organisation.clone()]);
    names.extend(comparison.laboratories.iter().flat_map(|result| holders(comparison, &result.lab)));
    Vec::from_iter(names)
}

/// What is shown beside an organisation's certificates.
pub(crate) fn results_of(comparison: &Comparison, organisation: &str) -> Vec<Performance> {
    let is_named = |name: &str| folded(name) == folded(organisation);
    let mut results = Vec::new();
    for result in comparison.laboratories.iter().filter(|_| comparison.withdrawn.is_empty()) {
        if !holders(comparison, &result.lab).iter().any(|name| is_named(name)) {
            continue;
        }
        let is_attributed = comparison.attributions.iter().any(|attributed| attributed.lab == result.lab);
        results.push(Performance {
            comparison_id: comparison.id.clone(),
            registered_by: comparison.organisation.clone(),
            unconfirmed: !is_attributed && !is_named(&result.lab),
            ..result.clone()
        });
    }
    results
}

/// Whether `organisation` may call the result of `lab` its own. `known` are the archive's laboratories.
pub(crate) fn allow_claim(
    comparison: &Comparison,
    lab: &str,
    organisation: &str,
    known: &[String],
) -> Result<(), Invalid> {
    if folded(lab) == folded(organisation) {
        return Ok(());
    }
    if let Some(other) = known.iter().find(|other| folded(other) == folded(lab)) {
        return Err(Invalid::new("lab", format!("is the name of another laboratory in this archive, {other}")));
    }
    match comparison.laboratories.iter().find(|result| folded(&result.lab) == folded(organisation)) {
        Some(own) => Err(Invalid::new("lab", format!("is not your result; the file has that as {}", own.lab))),
        None => Ok(()),
    }
}
