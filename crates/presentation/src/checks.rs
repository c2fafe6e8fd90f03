//! What the checks found.

use crate::blocks::figures;
use crate::{margins, words};
use contracts::{Aspect, CheckFinding, CheckGroup, Named, Outcome, Provenance, Screening};
use maud::{Markup, html};
use phrasebook::{Phrase, markup, phrase};

fn sources(finding: &CheckFinding) -> Vec<Provenance> {
    finding.rests_on().collect()
}

fn names(sources: &[Provenance]) -> Phrase {
    Phrase::and(sources.iter().map(|source| match source {
        Provenance::Submission => phrase!("report-source-submission"),
        Provenance::Evidence => phrase!("report-source-evidence"),
        Provenance::Network => phrase!("report-source-network"),
        Provenance::Reanalysis => phrase!("report-source-reanalysis"),
        Provenance::Archive => phrase!("report-source-archive"),
        Provenance::Laboratory => phrase!("report-source-laboratory"),
        Provenance::Unspecified => phrase!("report-source-other"),
    }))
}

/// `said_once` is whose data the heading above has named already.
fn list(findings: &[&CheckFinding], said_once: &[Provenance]) -> Markup {
    html! {
        ul.checks { @for finding in findings {
            @let own = sources(finding);
            li {
                span class={"badge " (finding.outcome().name())} { (words::label(finding.outcome())) }
                span {
                    (words::without_flags(&finding.sentence_phrase().unwrap_or_default().text()))
                    @if own != said_once && !own.is_empty() {
                        " " small { (phrase!("report-finding-from", sources = names(&own))) }
                    }
                }
            }
        } }
    }
}

pub fn findings<'f>(findings: impl IntoIterator<Item = &'f CheckFinding>) -> Markup {
    list(&Vec::from_iter(findings), &[])
}

/// Whose data the group's own title names. A group of an earlier release has a stored title, and no aspect.
fn source_in_the_title(group: &CheckGroup) -> Option<Provenance> {
    match (group.aspect(), group.title.as_str()) {
        (Aspect::Network, _) | (Aspect::Unspecified, "Reference network") => Some(Provenance::Network),
        (Aspect::Reanalysis, _) | (Aspect::Unspecified, "Reanalysis") => Some(Provenance::Reanalysis),
        _ => None,
    }
}

pub fn group(group: &CheckGroup) -> Markup {
    let is_quiet = |finding: &&CheckFinding| matches!(finding.outcome(), Outcome::NoData | Outcome::NotApplicable);
    let (unchecked, checked): (Vec<_>, Vec<_>) = group.findings.iter().partition(is_quiet);
    let all: Vec<Vec<Provenance>> = checked.iter().map(|finding| sources(finding)).collect();
    let count = |these: &[Provenance]| all.iter().filter(|others| *others == these).count();
    // Those of more than half of the findings are named once, in the heading.
    let shared = all.iter().find(|these| 2 * count(these) > all.len()).map_or(&[][..], Vec::as_slice);
    let attribution = match shared.last() {
        None => None,
        Some(&last) if Some(last) == source_in_the_title(group) => None,
        Some(_) if count(shared) == all.len() => Some(phrase!("report-group-from", sources = names(shared))),
        Some(_) => Some(phrase!("report-group-mostly-from", sources = names(shared))),
    };
    html! {
        h3 {
            (group.title_phrase().unwrap_or_default())
            @if let Some(attribution) = attribution { " " small { (attribution) } }
        }
        @if !checked.is_empty() { (list(&checked, shared)) }
        @if !unchecked.is_empty() {
            details { summary { (phrase!("report-unchecked", count = unchecked.len())) } (list(&unchecked, shared)) }
        }
    }
}

fn overall(screening: &Screening) -> Phrase {
    match (screening.verdict.as_str(), screening.strength.as_str()) {
        ("consistent", "firm") => phrase!("report-firmly-consistent"),
        ("consistent", "weak") => phrase!("report-weakly-consistent"),
        ("consistent", _) => phrase!("report-consistent"),
        ("suspect", "doubtful") => phrase!("report-doubtful"),
        ("suspect", "improbable") => phrase!("report-improbable"),
        ("suspect", "impossible") => phrase!("report-impossible"),
        ("suspect", _) => phrase!("report-suspect"),
        _ => phrase!("report-too-few-series"),
    }
}

pub fn screening(screening: &Screening) -> Markup {
    let (files, findings): (Vec<_>, Vec<_>) =
        screening.groups.iter().partition(|group| group.aspect() == Aspect::Files);
    html! {
        p.note.warning[screening.verdict == "suspect"] {
            (Phrase::sentences([overall(screening), phrase!("report-checks-advise")]))
        }
        (margins::beside_the_smallest_error(screening))
        (figures(&screening.figures))
        @for one in findings.into_iter().chain(files) { (group(one)) }
        @if let Some(file) = screening.slice.as_ref().and_then(|slice| slice.file.as_ref()) {
            p { small { (markup!("report-slice", hash = html! { code.hash { (file.sha256) } })) } }
        }
    }
}
