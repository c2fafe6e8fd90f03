//! What was submitted.

use crate::blocks::Column::{Number, Text};
use crate::blocks::{Links, facts, table};
use crate::words;
use contracts::{Case, Claim, Instrument, Neighbour, Role, Verdict};
use maud::{Markup, html};
use phrasebook::{Phrase, phrase};

/// A name and a value, as `facts` takes them.
type Fact = (Phrase, String);

/// Empty if there is no value. `with_unit` is given the number as text.
fn optional(value: Option<impl ToString>, with_unit: impl Fn(String) -> Phrase) -> String {
    value.map(|value| with_unit(words::number(value)).text().trim_end().to_owned()).unwrap_or_default()
}

fn metres(value: Option<f64>) -> String {
    optional(value, |value| phrase!("report-metres", value))
}

fn hectopascals(value: Option<f64>) -> String {
    optional(value, |value| phrase!("report-hectopascals", value))
}

fn celsius(value: Option<f64>) -> String {
    optional(value, |value| phrase!("report-celsius", value))
}

fn geopotential_metres(value: Option<f64>) -> String {
    optional(value, |value| phrase!("report-geopotential-metres", value))
}

fn span(from: &Option<String>, until: &Option<String>) -> String {
    match (from, until) {
        (Some(from), Some(until)) => phrase!("report-from-until", from, until).text(),
        (Some(from), None) => phrase!("report-from", from).text(),
        (None, Some(until)) => phrase!("report-until", until).text(),
        (None, None) => String::new(),
    }
}

fn of_the_observation(claim: &Claim, organisation: &str) -> Vec<Fact> {
    let is_a_total = !claim.duration.is_empty() && claim.event.is_none();
    let when = if is_a_total { phrase!("report-case-period-ended") } else { phrase!("report-case-observed") };
    vec![
        (phrase!("report-case-reading"), words::value(claim.value(), claim.expanded_uncertainty, &claim.unit)),
        (when, words::time(&claim.observed_at)),
        (phrase!("report-case-ended"), words::time(claim.event.as_ref().map_or("", |event| event.ended_at()))),
        (phrase!("report-case-observed-by"), words::label(claim.observed_by()).text()),
        (phrase!("report-case-kept-since"), claim.kept_since().into()),
        (phrase!("report-case-source"), claim.source.clone()),
        (phrase!("report-case-submitted-by"), organisation.into()),
    ]
}

fn of_the_place(claim: &Claim) -> Vec<Fact> {
    let station = claim.station.clone().unwrap_or_default();
    let what = if claim.event.is_some() { phrase!("report-case-event") } else { phrase!("report-station") };
    let track = claim.event.as_ref().filter(|event| event.track.len() > 1).map(|event| words::track(&event.track));
    vec![
        (what, words::place(&station.name, &station.country)),
        (phrase!("report-case-position"), words::position(station.latitude(), station.longitude())),
        (phrase!("report-case-track"), track.unwrap_or_default()),
        (phrase!("report-elevation"), metres(station.elevation_m)),
        (phrase!("report-case-wmo-number"), station.wmo_id),
        (phrase!("report-case-wigos-identifier"), station.wigos_id),
        (phrase!("report-case-station-in-service"), span(&station.opened_on, &station.closed_on)),
        (phrase!("report-case-siting-class"), station.siting_class.map(words::number).unwrap_or_default()),
    ]
}

fn of_the_instrument(claim: &Claim) -> Vec<Fact> {
    let instrument: Instrument = claim.instrument.clone().unwrap_or_default();
    let reduction = claim.reduction.unwrap_or_default();
    let in_its_unit = |value: String| phrase!("words-value", value, unit = words::unit(&claim.unit));
    let range = instrument.range_low.zip(instrument.range_high).map(|(low, high)| {
        let range = phrase!("words-from-to", from = words::number(low), to = words::number(high));
        in_its_unit(range.text()).text()
    });
    let current = optional(instrument.current_ma, |value| phrase!("report-milliamperes", value));
    let intensity = optional(claim.intensity_mm_h, |value| phrase!("report-millimetres-an-hour", value));
    let in_service = span(&instrument.in_service_from, &instrument.in_service_until);
    let validity = span(&instrument.calibrated_on, &instrument.certificate_valid_until);
    let [kind, ventilation, surface] = [
        words::label(instrument.shield_kind()),
        words::label(instrument.ventilation()),
        words::label(instrument.surface()),
    ];
    let fit = instrument.shield_fit.map(|fit| {
        phrase!("report-case-coefficients", c0 = fit.c0(), c1 = fit.c1(), scatter = fit.residual_deviation()).text()
    });
    vec![
        (phrase!("report-instrument"), instrument.model),
        (phrase!("report-case-serial-number"), instrument.serial),
        (phrase!("report-case-range"), range.unwrap_or_default()),
        (phrase!("report-case-resolution"), optional(instrument.resolution, in_its_unit)),
        (phrase!("report-case-height"), metres(instrument.height_m)),
        (phrase!("report-case-shield"), instrument.shield),
        (phrase!("report-case-shield-kind"), kind.text()),
        (phrase!("report-case-ventilation"), ventilation.text()),
        (phrase!("report-case-surface"), surface.text()),
        (phrase!("report-case-shield-fit"), fit.unwrap_or_default()),
        (phrase!("report-case-logger"), instrument.logger),
        (phrase!("report-case-measuring-current"), current),
        (phrase!("report-case-intensity"), intensity),
        (phrase!("report-case-station-pressure"), hectopascals(reduction.station_pressure_hpa)),
        (phrase!("report-case-reduction-temperature"), celsius(reduction.temperature_c)),
        (phrase!("report-case-vapour-pressure"), hectopascals(reduction.vapour_pressure_hpa)),
        (phrase!("report-case-barometer-height"), geopotential_metres(reduction.height_gpm)),
        (phrase!("report-case-instrument-in-service"), in_service),
        (phrase!("report-case-own-certificate"), format!("{} {validity}", instrument.certificate).trim().into()),
    ]
}

fn neighbours(claim: &Claim) -> Markup {
    let columns = [
        Text(phrase!("report-station")),
        Number(phrase!("report-value")),
        Number(phrase!("report-elevation")),
        Text(phrase!("report-neighbour-note")),
    ];
    let cells = |other: &Neighbour| {
        let value = words::value(other.value(), None, &claim.unit);
        [other.name.clone(), value, metres(other.elevation_m), other.note.clone()]
    };
    html! { @if !claim.neighbours.is_empty() {
        h3 { (phrase!("report-neighbours")) }
        (table(phrase!("report-neighbours"), &columns, claim.neighbours.iter().map(cells)))
    } }
}

fn synoptic_situation(claim: &Claim) -> Markup {
    let Some(situation) = &claim.synoptic else { return html! {} };
    let wind = optional(situation.wind_speed, |value| phrase!("report-metres-a-second", value));
    let irradiance = optional(situation.solar_radiation, |value| phrase!("report-watts-a-square-metre", value));
    let humidity = optional(situation.relative_humidity, |value| phrase!("report-percent", value));
    html! {
        h3 { (phrase!("report-synoptic")) }
        @if !situation.description.is_empty() { p.prose { (situation.description) } }
        (facts(&[
            (phrase!("report-synoptic-pressure"), hectopascals(situation.pressure_hpa)),
            (phrase!("report-synoptic-wind"), wind),
            (phrase!("report-synoptic-irradiance"), irradiance),
            (phrase!("report-synoptic-humidity"), humidity),
            (phrase!("report-synoptic-dew-point"), celsius(situation.dew_point)),
            (phrase!("report-synoptic-height"), geopotential_metres(situation.height_500_hpa)),
        ]))
    }
}

pub fn particulars(case: &Case) -> Markup {
    let claim = case.claim.clone().unwrap_or_default();
    let stated = [of_the_observation(&claim, &case.organisation), of_the_place(&claim), of_the_instrument(&claim)];
    html! {
        @for review in &case.reviews { p.prose { strong { (phrase!("report-case-review-reason")) " " } (review.reason) } }
        @if let Some(description) = claim.description_phrase() { p.prose { (description) } }
        (facts(&stated.concat()))
        (neighbours(&claim))
        (synoptic_situation(&claim))
    }
}

/// `verdict` gives the hashes of restricted files that the case itself does not list.
pub fn evidence(case: &Case, verdict: Option<&Verdict>, links: Links) -> Markup {
    let sealed: Vec<&String> = verdict
        .iter()
        .flat_map(|verdict| &verdict.restricted)
        .filter(|&hash| case.evidence.iter().all(|file| file.sha256 != *hash))
        .collect();
    if case.evidence.is_empty() && sealed.is_empty() {
        return html! { p { (phrase!("report-files-none")) } };
    }
    let columns = [
        Text(phrase!("report-file")),
        Text(phrase!("report-file-kind")),
        Number(phrase!("report-file-size")),
        Text(phrase!("report-file-hash")),
    ];
    let open = case.evidence.iter().map(|file| {
        [
            html! {
                @if let Some(link) = links(&file.sha256) { a href=(link) { (file.name) } } @else { (file.name) }
                @if file.attached_as() == Role::Member { " " span.badge { (phrase!("report-file-of-a-member")) } }
                @if file.restricted { " " span.badge { (phrase!("report-file-restricted")) } }
                @if let Some(description) = file.description_phrase() { br; small { (description) } }
            },
            html! { (words::label(file.kind())) },
            html! { (words::size(file.size)) },
            html! { code.hash { (file.sha256) } },
        ]
    });
    let sealed = sealed
        .iter()
        .map(|hash| [html! { (phrase!("report-file-sealed")) }, html! {}, html! {}, html! { code.hash { (hash) } }]);
    table(phrase!("report-files"), &columns, open.chain(sealed))
}
