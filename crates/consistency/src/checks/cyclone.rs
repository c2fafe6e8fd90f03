//! A cyclone's claim against its track: that of the claim, and those among its evidence.

use super::{event, files};
use crate::claimed::Claimed;
use crate::examination::{Examination, Found};
use crate::inputs;
use climatology::cyclone::{self, MOST_FIXES, Track};
use climatology::{Duration, Extreme, Finding, Outcome, Unit, further_sentence, stated};
use contracts::{Aspect, Fix, Provenance};
use phrasebook::{Phrase, phrase};

const CHECK: &str = "cyclone";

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

/// `None` unless every fix has a time.
fn against(claimed: &Claimed, fixes: &[Fix], whose: Phrase) -> Option<Finding> {
    let fixes: Vec<cyclone::Fix> = fixes.iter().map(inputs::fix).collect::<Option<_>>()?;
    let track = Some(Track(&fixes)).filter(|_| (1..=MOST_FIXES).contains(&fixes.len()))?;
    let summary = summary(track, whose);
    let measure = Measure::of(claimed);
    let Some((measure, computed)) = measure.and_then(|measure| Some((measure, measure.in_track(track)?))) else {
        let outcome = if measure.is_some() { Outcome::NoData } else { Outcome::NotApplicable };
        return Some(Finding::stated(CHECK, outcome, stated!("summary", "check-cyclone-summary", summary)));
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
        decimals = claimed.definition.decimals(),
        unit = observed.unit,
        remark = further_sentence(falls_short.then(|| phrase!("check-cyclone-short")))
    );
    let mut finding = Finding::measured(CHECK, excess.abs(), limit, said);
    if falls_short {
        finding.outcome = Outcome::Notice;
    }
    Some(finding)
}

/// The findings of [`event::range_and_extent`], with a track's in the place of those on the span and the places.
pub(crate) fn range_and_track(examination: &Examination, found: &mut Found) {
    let Examination { claimed, inputs, .. } = examination;
    let mut by_tracks = Vec::new();
    let own = claimed.stated.event.as_ref().map_or(&[][..], |event| &event.track);
    let is_a_cyclones = own.iter().any(|fix| fix.wind_kt.or(fix.pressure_hpa).is_some());
    let by_its_own = against(claimed, own, phrase!("check-cyclone-own-track")).filter(|_| is_a_cyclones);
    by_tracks.extend(by_its_own.map(|finding| (Provenance::Submission, finding)));
    for file in &inputs.track_files {
        found.groups.add(Aspect::Files, &[Provenance::Evidence], file.refusal.as_deref().map(files::not_read));
        let whose = phrase!("check-cyclone-file", storm = file.storm, file = file.name, format = file.format);
        by_tracks.extend(against(claimed, &file.fixes, whose).map(|finding| (Provenance::Evidence, finding)));
    }

    if by_tracks.iter().any(|(_, finding)| finding.value.is_some()) {
        let plausibility = event::plausibility(&claimed.observed, &claimed.definition);
        found.groups.add(Aspect::Consistency, &[Provenance::Submission], [plausibility]);
    } else {
        event::range_and_extent(examination, found);
    }
    if by_tracks.is_empty() && Measure::of(claimed).is_some() {
        by_tracks.push((Provenance::Submission, Finding::no_data(CHECK, stated!("none", "check-cyclone-none"))));
    }
    for (whose, finding) in by_tracks {
        found.groups.add(Aspect::Consistency, &[whose], [finding]);
    }
}
