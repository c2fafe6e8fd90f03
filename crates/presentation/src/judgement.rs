//! The committee's findings and the rapporteur's verdicts.

use crate::words::{self, RegionNames};
use contracts::{Assessment, Dossier, Finding, Motion, Named, Tally, Verdict};
use maud::{Markup, html};

pub fn motion(motion: Motion) -> &'static str {
    match motion {
        Motion::AcceptObserved => "Accept as observed",
        Motion::AcceptAdjusted => "Accept at the adjusted value",
        Motion::Reject => "Reject",
        Motion::Unspecified => "None",
    }
}

pub(crate) fn summary(dossier: &Dossier, regions: &RegionNames) -> Markup {
    let case = dossier.case.clone().unwrap_or_default();
    let claim = case.claim.unwrap_or_default();
    let observed = case.observed.unwrap_or_default();
    let station = claim.station.clone().unwrap_or_default();
    html! {
        @if claim.synthetic { p.note.warning { "This case is synthetic: its station and its data are made up." } }
        p.result {
            @if case.inherited { "An inherited record gave " } @else { (case.organisation) " reported " }
            (words::both_scales(observed.value, observed.expanded_uncertainty, &observed.unit)) " at "
            (words::place(&station.name, &station.country))
            " on " (observed.on) ", as a claim to the "
            (words::uncapitalised(&words::kind(&observed))) ". "
            @match dossier.verdicts.last() { Some(verdict) => (outcome(verdict, regions)), None => "There is no verdict yet." }
        }
    }
}

fn outcome(verdict: &Verdict, regions: &RegionNames) -> Markup {
    html! {
        @if verdict.decision() == Motion::Reject { "The claim is " strong { "rejected" } "." } @else {
            "It is accepted "
            (
                if verdict.decision(
                ) == Motion::AcceptAdjusted { "at the adjusted value of " } else { "as observed, at " }
            )
            strong { (words::both_scales(verdict.value, verdict.expanded_uncertainty, &verdict.unit)) }
            @if verdict.recognised_for.is_empty() {
                ", in no category."
            } @else {
                ", and competes in: " (regions.of_all(&verdict.recognised_for)) "."
            }
        }
    }
}

pub fn findings(findings: &[Finding]) -> Markup {
    let colour = |finding: &Finding| match finding.assessment() {
        Assessment::Supports => "passed",
        Assessment::Contradicts => "suspect",
        _ => "notice",
    };
    html! {
        @if findings.is_empty() { p { "The committee has recorded no findings." } } @else {
            ul.checks { @for finding in findings { li {
                span class={"badge " (colour(finding))} { (words::capitalised(finding.assessment().name())) }
                span.prose { strong { (words::capitalised(finding.topic().name())) ". " } (finding.text) }
            } } }
        }
    }
}

pub fn tally(tally: &Tally) -> Markup {
    let result = match (tally.quorate, tally.recommendation()) {
        (false, _) => "There was no quorum",
        (_, Motion::Unspecified) => "The motion was not carried",
        _ => "The motion was carried",
    };
    html! {
        "Motion: " (motion(tally.motion()).to_lowercase()) ". " (result) ": " (tally.in_favour) " for, " (tally.against)
        " against and " (tally.abstaining)
        " abstaining, of " (tally.electorate) " members with a quorum of " (tally.quorum) "."
        @if tally.illustrative { " " em { "These votes are illustrative, and not those of a real committee." } }
    }
}

/// The newest first.
pub fn verdicts(verdicts: &[Verdict], regions: &RegionNames) -> Markup {
    html! { @for verdict in verdicts.iter().rev() {
        h3 { (words::time(&verdict.at)) ": the verdict " (verdict.effect().name()) " the claim" }
        @if verdict.withdrawn {
            p.note.warning { "It was withdrawn when the case was reopened during its embargo, and is never published." }
        }
        p { (outcome(verdict, regions)) }
        @if let Some(counted) = &verdict.tally { p { (tally(counted)) } }
        @if !verdict.reasons.is_empty() { p.prose { strong { "Reasons. " } (verdict.reasons) } }
        @if let Some(until) = &verdict.embargo_until { p { "Under embargo until " (words::time(until)) "." } }
    } }
}
