//! A short text for the press, made of a verdict and nothing else.

use crate::words::{self, RegionNames};
use crate::{judgement, story};
use contracts::{Effect, Motion, Record, Story, Verdict};
use maud::{Markup, html};
use phrasebook::{Phrase, phrase};

pub struct Release<'a> {
    pub archive: &'a str,
    /// That of the record's page.
    pub address: &'a str,
    /// As the verdict leaves it.
    pub record: &'a Record,
    pub verdict: &'a Verdict,
    pub story: &'a Story,
}

fn outcome(Release { archive, record, verdict, .. }: &Release) -> Phrase {
    let at = record.station.clone().unwrap_or_default();
    let value = words::both_scales(record.value, record.expanded_uncertainty, &record.unit);
    let observation =
        phrase!("press-observation", value, place = words::place(&at.name, &at.country), date = &record.observed_on);
    match verdict.effect() {
        Effect::Recognises | Effect::Unspecified => phrase!("press-recognises", archive, observation),
        Effect::Rejects => phrase!("press-rejects", archive, observation),
        Effect::Confirms => phrase!("press-confirms", archive, observation),
        Effect::Amends => phrase!("press-amends", archive, observation),
        Effect::Revokes => phrase!("press-revokes", archive, observation),
    }
}

pub fn text(release: &Release, names: &RegionNames) -> Markup {
    let Release { address, record, verdict, story, .. } = release;
    let reading = words::value(record.observed_value, None, &record.unit);
    html! {
        p { strong { (words::headline(record, names)) } }
        p {
            (outcome(release))
            @if verdict.decision() == Motion::AcceptAdjusted { " " (phrase!("press-adjusted", reading)) }
            @if verdict.decision() != Motion::Reject && record.expanded_uncertainty.is_some() {
                " " (words::uncertainty(record))
            }
        }
        (story::told(record, story, names, &story::by_title))
        @if !verdict.reasons.is_empty() { p.prose { (phrase!("press-reasons", reasons = &verdict.reasons)) } }
        @if let Some(tally) = &verdict.tally { p { (phrase!("press-committee")) " " (judgement::tally(tally)) } }
        p.source { (phrase!("press-evidence", address)) }
    }
}
