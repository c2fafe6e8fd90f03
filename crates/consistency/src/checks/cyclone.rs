//! A cyclone's claim against its track: that of the claim, and those among its evidence.

use super::{event, files};
use crate::claimed::Claimed;
use crate::examination::{Examination, Found};
use crate::inputs;
use climatology::cyclone::{self, MOST_FIXES, Track};
use climatology::{Duration, Extreme, Finding, Outcome, Unit, further_sentence, stated};
use contracts::{Aspect, Fix, Provenance};
use phrasebook::{Phrase, phrase};

/// Only the first makes a verdict consistent: a claim's own track can contradict it, and cannot bear it out.
const BEST_TRACK: &str = "cyclone";
const OWN_TRACK: &str = "own_track";
/// From the claim's place to the nearest fix. A storm's winds reach about this far, and it moves less between two fixes.
const FURTHEST_KM: f64 = 500.0;

/// What a track can give.
#[derive(Clone, Copy)]
enum Measure {
    Days,
    Length,
    Wind,
    Pressure,
    Deepening { hours: f64 },
}

fn metres_a_second(knots: f64) -> f64 {
    Unit::Knot.convert(knots, Unit::MetrePerSecond)
}

impl Measure {
    fn of(claimed: &Claimed) -> Option<Self> {
        claimed.stated.event.as_ref()?;
        match claimed.observed.element.as_str() {
            "cyclone_duration" => Some(Self::Days),
            "cyclone_track" => Some(Self::Length),
            "cyclone_wind" => Some(Self::Wind),
            "sea_level_pressure" if claimed.extreme == Extreme::Lowest => Some(Self::Pressure),
            "cyclone_deepening" => {
                Some(Self::Deepening { hours: claimed.observed.duration.parse::<Duration>().ok()?.hours() })
            }
            _ => None,
        }
    }

    /// In the element's unit.
    fn in_track(self, track: Track) -> Option<f64> {
        match self {
            Self::Days => Some(track.at_storm_strength()?.days),
            Self::Length => Some(track.at_storm_strength()?.kilometres),
            Self::Wind => track.highest_wind_kt().map(metres_a_second),
            Self::Pressure => track.lowest_pressure_hpa(),
            Self::Deepening { hours } => track.deepening_hpa(hours),
        }
    }

    /// About one step of a best track's own resolution.
    fn tolerance(self, value: f64) -> f64 {
        match self {
            Self::Days => 0.25,
            Self::Length => 0.02 * value,
            Self::Wind => metres_a_second(5.0),
            Self::Pressure | Self::Deepening { .. } => 2.0,
        }
    }
}

fn summary(track: Track, whose: Phrase) -> Phrase {
    let mut sentences = vec![phrase!("check-cyclone-fixes", whose, count = track.0.len(), length = track.kilometres())];
    if let Some((strength, knots)) = track.at_storm_strength().zip(track.highest_wind_kt()) {
        let (days, length, wind) = (strength.days, strength.kilometres, metres_a_second(knots));
        sentences.push(phrase!("check-cyclone-strength", days, length, knots, wind));
        sentences.extend((strength.gaps > 0).then(|| phrase!("check-cyclone-gaps", count = strength.gaps)));
    }
    sentences.extend(track.lowest_pressure_hpa().map(|pressure| phrase!("check-cyclone-pressure", pressure)));
    Phrase::sentences(sentences)
}

/// What the track gives, against the claim.
fn compared(check: &'static str, claimed: &Claimed, track: Track, whose: Phrase) -> Finding {
    let summary = summary(track, whose);
    let measure = Measure::of(claimed);
    let Some((measure, computed)) = measure.and_then(|measure| Some((measure, measure.in_track(track)?))) else {
        let outcome = if measure.is_some() { Outcome::NoData } else { Outcome::NotApplicable };
        return Finding::stated(check, outcome, stated!("summary", "check-cyclone-summary", summary));
    };

    let observed = &claimed.observed;
    let limit = measure.tolerance(observed.value).max(observed.expanded_uncertainty());
    let excess = claimed.extreme.sign() * (observed.value - computed);
    let falls_short = -excess > limit;
    let said = stated!(
        "compared",
        "check-cyclone-compared",
        summary,
        computed,
        claimed = observed.value,
        limit,
        decimals = claimed.definition.decimals(),
        unit = observed.unit,
        remark = further_sentence(falls_short.then(|| phrase!("check-cyclone-short")))
    );
    let mut finding = Finding::measured(check, excess.abs(), limit, said);
    let has_gaps = track.at_storm_strength().is_some_and(|strength| strength.gaps > 0);
    if falls_short || (has_gaps && finding.outcome == Outcome::Suspect) {
        finding.outcome = Outcome::Notice;
    }
    finding.detectable_error = (check == BEST_TRACK && !has_gaps).then(|| limit - excess.min(0.0));
    finding
}

/// Suspect, if the track is not where or when the claim is.
fn elsewhere(claimed: &Claimed, fixes: &[cyclone::Fix]) -> Option<Finding> {
    let suspect = |said| Some(Finding::stated("cyclone_place", Outcome::Suspect, said));
    let first = fixes.first()?;
    if !fixes.iter().any(|fix| claimed.may_begin_near(fix.time)) {
        return suspect(stated!(
            "time",
            "check-cyclone-other-time",
            first = first.time.to_string(),
            on = claimed.observed.on
        ));
    }
    let here = cyclone::Fix { latitude: claimed.station.latitude(), longitude: claimed.station.longitude(), ..*first };
    let kilometres =
        fixes.iter().map(|fix| fix.kilometres_to(&here)).reduce(f64::min).filter(|&km| km > FURTHEST_KM)?;
    suspect(stated!("place", "check-cyclone-other-place", kilometres))
}

/// None unless every fix has a time.
fn against(check: &'static str, claimed: &Claimed, fixes: &[Fix], whose: Phrase) -> Vec<Finding> {
    let fixes: Option<Vec<cyclone::Fix>> = fixes.iter().map(inputs::fix).collect();
    let Some(fixes) = fixes.filter(|fixes| (1..=MOST_FIXES).contains(&fixes.len())) else { return Vec::new() };
    [compared(check, claimed, Track(&fixes), whose)].into_iter().chain(elsewhere(claimed, &fixes)).collect()
}

/// The findings of [`event::range_and_extent`], and those of each track.
pub(crate) fn range_and_track(Examination { claimed, inputs, .. }: &Examination, found: &mut Found) {
    let own = claimed.stated.event.as_ref().map_or(&[][..], |event| &event.track);
    let mut by_its_own = Vec::new();
    if own.iter().any(|fix| fix.wind_kt.or(fix.pressure_hpa).is_some()) {
        by_its_own = against(OWN_TRACK, claimed, own, phrase!("check-cyclone-own-track"));
    } else if inputs.track_files.is_empty() && Measure::of(claimed).is_some() {
        by_its_own.push(Finding::no_data(BEST_TRACK, stated!("none", "check-cyclone-none")));
    }
    let mut by_files = Vec::new();
    for file in &inputs.track_files {
        found.groups.add(Aspect::Files, &[Provenance::Evidence], file.refusal.as_deref().map(files::not_read));
        let whose = phrase!("check-cyclone-file", storm = file.storm, file = file.name, format = file.format);
        by_files.extend(against(BEST_TRACK, claimed, &file.fixes, whose));
    }

    let mut of_the_event = event::findings(claimed);
    if by_its_own.iter().chain(&by_files).any(|finding| finding.value.is_some()) {
        // Only a part of a storm's life and path is at storm strength, but it cannot be more than the whole life.
        of_the_event.retain(|finding| match finding.check {
            "span" => finding.outcome == Outcome::Suspect,
            other => other != "track",
        });
    }
    found.groups.add(Aspect::Consistency, &[Provenance::Submission], of_the_event.into_iter().chain(by_its_own));
    found.groups.add(Aspect::Consistency, &[Provenance::Evidence], by_files);
}
