//! What the checks found.

use crate::{figures, words};
use contracts::{CheckFinding, CheckGroup, Named, Outcome, Provenance, Screening};
use maud::{Markup, html};

fn whose(finding: &CheckFinding) -> String {
    let name = |provenance| match provenance {
        Provenance::Submission => "the submission",
        Provenance::Evidence => "the attached series",
        Provenance::Network => "the reference network",
        Provenance::Reanalysis => "the reanalysis",
        Provenance::Archive => "the archive",
        Provenance::Laboratory => "the laboratory's certificate",
        Provenance::Unspecified => "other data",
    };
    finding.rests_on().map(name).collect::<Vec<_>>().join(" and ")
}

/// `said_once` is whose data the heading above has named already.
fn list(findings: &[&CheckFinding], said_once: &str) -> Markup {
    html! {
        ul.checks { @for finding in findings {
            @let whose = whose(finding);
            li {
                span class={"badge " (finding.outcome().name())} { (words::capitalised(finding.outcome().name())) }
                span { (words::without_flags(&finding.sentence)) @if whose != said_once && !whose.is_empty() { " " small { "From " (whose) "." } } }
            }
        } }
    }
}

pub fn findings<'f>(findings: impl IntoIterator<Item = &'f CheckFinding>) -> Markup {
    list(&Vec::from_iter(findings), "")
}

pub fn group(group: &CheckGroup) -> Markup {
    let is_quiet = |finding: &&CheckFinding| matches!(finding.outcome(), Outcome::NoData | Outcome::NotApplicable);
    let (unchecked, checked): (Vec<_>, Vec<_>) = group.findings.iter().partition(is_quiet);
    let sources: Vec<String> = checked.iter().map(|finding| whose(finding)).collect();
    let count = |source: &String| sources.iter().filter(|other| *other == source).count();
    let shared = sources.iter().find(|source| 2 * count(source) > sources.len()).map_or("", String::as_str);
    let is_in_the_title = shared.is_empty() || shared.ends_with(&group.title.to_lowercase());
    let exceptions = if sources.iter().all(|source| source == shared) { "" } else { ", unless noted" };
    html! {
        h3 { (group.title) @if !is_in_the_title { " " small { "from " (shared) (exceptions) } } }
        @if !checked.is_empty() { (list(&checked, shared)) }
        @if !unchecked.is_empty() {
            details { summary { (unchecked.len()) " lacked data or did not apply" } (list(&unchecked, shared)) }
        }
    }
}

fn overall(screening: &Screening) -> &'static str {
    match (screening.verdict.as_str(), screening.strength.as_str()) {
        ("consistent", "firm") => "The claim is consistent with the series, and firmly so.",
        ("consistent", "weak") => "The claim is consistent with the series, but their support is weak.",
        ("consistent", _) => "The series in the dossier are consistent with the claim.",
        ("suspect", "doubtful") => "The checks find the claim suspect: it is doubtful, as true values sometimes are.",
        ("suspect", "improbable") => "The checks find the claim suspect: it is improbable, and far beyond a limit.",
        ("suspect", "impossible") => "The checks find the claim suspect: it is physically impossible.",
        ("suspect", _) => "The temporal or geographic checks find the claim suspect.",
        _ => "The dossier has too few series for the temporal and geographic checks to tell.",
    }
}

pub fn screening(screening: &Screening) -> Markup {
    html! {
        p.note.warning[screening.verdict == "suspect"] { (overall(screening)) " Checks advise; the committee decides." }
        (figures(&screening.figures))
        @for one in &screening.groups { (group(one)) }
        @if let Some(file) = screening.slice.as_ref().and_then(|slice| slice.file.as_ref()) {
            p { small { "The slice of the network has the SHA-256 " code.hash { (file.sha256) } "." } }
        }
    }
}
