//! The committee's findings and the rapporteur's verdicts.

use crate::words::{self, RegionNames};
use contracts::{Assessment, Dossier, Effect, Finding, Motion, Tally, Verdict};
use maud::{Markup, html};
use phrasebook::{Phrase, markup, phrase};

pub fn motion(motion: Motion) -> Phrase {
    match motion {
        Motion::AcceptObserved => phrase!("report-accept-observed"),
        Motion::AcceptAdjusted => phrase!("report-accept-adjusted"),
        Motion::Reject => phrase!("report-reject"),
        Motion::Unspecified => phrase!("report-no-motion"),
    }
}

pub(crate) fn summary(dossier: &Dossier, regions: &RegionNames) -> Markup {
    let case = dossier.case.clone().unwrap_or_default();
    let claim = case.claim.unwrap_or_default();
    let observed = case.observed.unwrap_or_default();
    let station = claim.station.unwrap_or_default();
    let value = words::both_scales(observed.value, observed.expanded_uncertainty, &observed.unit);
    let place = words::place(&station.name, &station.country);
    let kind = words::kind_in_sentence(&observed);
    let claimed = if case.inherited {
        phrase!("report-inherited-claim", value, place, date = observed.on, kind)
    } else {
        phrase!("report-claim", organisation = case.organisation, value, place, date = observed.on, kind)
    };
    html! {
        @if claim.synthetic { p.note.warning { (phrase!("report-synthetic")) } }
        p.result {
            (claimed) " "
            @match dossier.verdicts.last() {
                Some(verdict) => (outcome(verdict, regions)),
                None => (phrase!("report-no-verdict")),
            }
        }
    }
}

fn outcome(verdict: &Verdict, regions: &RegionNames) -> Markup {
    let value = html! { strong { (words::both_scales(verdict.value, verdict.expanded_uncertainty, &verdict.unit)) } };
    let regions = (!verdict.recognised_for.is_empty()).then(|| regions.of_all(&verdict.recognised_for));
    match (verdict.decision(), regions) {
        (Motion::Reject, _) if verdict.effect() == Effect::Revokes => {
            markup!("report-record-revoked", revoked = html! { strong { (phrase!("report-revoked")) } })
        }
        (Motion::Reject, _) => {
            markup!("report-claim-rejected", rejected = html! { strong { (phrase!("report-rejected")) } })
        }
        (Motion::AcceptAdjusted, Some(regions)) => markup!("report-adjusted", value, regions),
        (Motion::AcceptAdjusted, None) => markup!("report-adjusted-in-no-category", value),
        (_, Some(regions)) => markup!("report-as-observed", value, regions),
        (_, None) => markup!("report-as-observed-in-no-category", value),
    }
}

pub fn findings(findings: &[Finding]) -> Markup {
    let colour = |finding: &Finding| match finding.assessment() {
        Assessment::Supports => "passed",
        Assessment::Contradicts => "suspect",
        _ => "notice",
    };
    html! {
        @if findings.is_empty() { p { (phrase!("report-no-findings")) } } @else {
            ul.checks { @for finding in findings { li {
                span class={"badge " (colour(finding))} { (words::label(finding.assessment())) }
                span.prose {
                    strong { (phrase!("report-topic", topic = words::label(finding.topic()))) " " } (finding.text)
                }
            } } }
        }
    }
}

pub fn tally(tally: &Tally) -> Markup {
    let motion = match tally.motion() {
        Motion::AcceptObserved => phrase!("report-moved-to-accept-observed"),
        Motion::AcceptAdjusted => phrase!("report-moved-to-accept-adjusted"),
        Motion::Reject => phrase!("report-moved-to-reject"),
        Motion::Unspecified => phrase!("report-moved-nothing"),
    };
    let Tally { in_favour, against, abstaining, electorate, quorum, .. } = *tally;
    let votes = phrase!("report-votes", in_favour, against, abstaining, electorate, quorum);
    let result = match (tally.quorate, tally.recommendation()) {
        (false, _) => phrase!("report-no-quorum", votes),
        (_, Motion::Unspecified) => phrase!("report-not-carried", votes),
        _ => phrase!("report-carried", votes),
    };
    html! {
        (Phrase::sentences([motion, result]))
        @if tally.illustrative { " " em { (phrase!("report-illustrative-votes")) } }
    }
}

fn heading(verdict: &Verdict) -> Phrase {
    let time = words::time(&verdict.at);
    match verdict.effect() {
        Effect::Recognises => phrase!("report-verdict-recognises", time),
        Effect::Rejects => phrase!("report-verdict-rejects", time),
        Effect::Confirms => phrase!("report-verdict-confirms", time),
        Effect::Amends => phrase!("report-verdict-amends", time),
        Effect::Revokes => phrase!("report-verdict-revokes", time),
        Effect::Unspecified => Phrase::verbatim(time),
    }
}

/// The newest first.
pub fn verdicts(verdicts: &[Verdict], regions: &RegionNames) -> Markup {
    html! { @for verdict in verdicts.iter().rev() {
        h3 { (heading(verdict)) }
        @if verdict.withdrawn { p.note.warning { (phrase!("report-verdict-withdrawn")) } }
        p { (outcome(verdict, regions)) }
        @if let Some(counted) = &verdict.tally { p { (tally(counted)) } }
        @if !verdict.reasons.is_empty() { p.prose { strong { (phrase!("report-reasons")) " " } (verdict.reasons) } }
        @if let Some(until) = &verdict.embargo_until { p { (phrase!("report-embargo", until = words::time(until))) } }
    } }
}
