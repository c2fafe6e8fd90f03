//! What was submitted.

use crate::{Links, facts, table, words};
use contracts::{Case, Named, Verdict};
use maud::{Markup, html};

fn optional(value: Option<impl ToString>, unit: &str) -> String {
    value.map(|value| format!("{} {unit}", words::number(value)).trim_end().to_owned()).unwrap_or_default()
}

fn span(from: &Option<String>, until: &Option<String>) -> String {
    [("from", from), ("until", until)]
        .iter()
        .filter_map(|(word, date)| Some(format!("{word} {}", date.as_ref()?)))
        .collect::<Vec<_>>()
        .join(" ")
}

pub fn particulars(case: &Case) -> Markup {
    let claim = case.claim.clone().unwrap_or_default();
    let station = claim.station.clone().unwrap_or_default();
    let instrument = claim.instrument.clone().unwrap_or_default();
    let range = instrument.range_low.zip(instrument.range_high).map(|(low, high)| format!("{low} to {high}"));
    let event = claim.event.clone().unwrap_or_default();
    let reduction = claim.reduction.unwrap_or_default();
    let is_a_total = !claim.duration.is_empty() && claim.event.is_none();
    html! {
        @for review in &case.reviews { p.prose { strong { "Reason for the review. " } (review.reason) } }
        @if !claim.description.is_empty() { p.prose { (claim.description) } }
        (facts(&[
            ("Reading", words::value(claim.value(), claim.expanded_uncertainty, &claim.unit)),
            (if is_a_total { "End of the period" } else { "Observed" }, words::time(&claim.observed_at)),
            ("Until", words::time(event.ended_at())),
            ("Observed by", words::capitalised(claim.observed_by().name())),
            ("Such records are kept since", claim.kept_since().into()),
            ("Source", claim.source.clone()),
            ("Submitted by", case.organisation.clone()),
            (if claim.event.is_some() { "Event" } else { "Station" }, words::place(&station.name, &station.country)),
            ("Position", words::position(station.latitude(), station.longitude())),
            ("Track", if event.track.len() > 1 { words::track(&event.track) } else { String::new() }),
            ("Elevation", optional(station.elevation_m, "m")),
            ("WMO number", station.wmo_id),
            ("WIGOS identifier", station.wigos_id),
            ("Station in service", span(&station.opened_on, &station.closed_on)),
            ("Siting class", optional(station.siting_class, "")),
            ("Instrument", instrument.model),
            ("Serial number", instrument.serial),
            ("Range", optional(range, &claim.unit)),
            ("Resolution", optional(instrument.resolution, &claim.unit)),
            ("Height", optional(instrument.height_m, "m")),
            ("Shield", instrument.shield),
            ("Logger", instrument.logger),
            ("Measuring current", optional(instrument.current_ma, "mA")),
            ("Intensity", optional(claim.intensity_mm_h, "mm/h")),
            ("Station pressure", optional(reduction.station_pressure_hpa, "hPa")),
            ("Temperature of the reduction", optional(reduction.temperature_c, "°C")),
            ("Vapour pressure", optional(reduction.vapour_pressure_hpa, "hPa")),
            ("Barometer's height", optional(reduction.height_gpm, "gpm")),
            ("Instrument in service", span(&instrument.in_service_from, &instrument.in_service_until)),
            (
                "Its own certificate",
                format!(
                    "{} {}",
                    instrument.certificate,
                    span(&instrument.calibrated_on, &instrument.certificate_valid_until),
                ).trim().into(),
            ),
        ]))
        @if !claim.neighbours.is_empty() {
            h3 { "Neighbours on the day" }
            (table("Neighbours on the day", &["Station", "#Value", "#Elevation", "Note"],
            claim.neighbours.iter().map(|other| [
                other.name.clone(), words::value(other.value(), None, &claim.unit), optional(other.elevation_m, "m"),
                    other.note.clone(),
            ])))
        }
        @if let Some(situation) = &claim.synoptic {
            h3 { "Synoptic situation" }
            @if !situation.description.is_empty() { p.prose { (situation.description) } }
            (facts(&[
                ("Pressure", optional(situation.pressure_hpa, "hPa")),
                ("Wind", optional(situation.wind_speed, "m/s")),
                ("Relative humidity", optional(situation.relative_humidity, "%")),
                ("Dew point", optional(situation.dew_point, "°C")),
                ("500 hPa height", optional(situation.height_500_hpa, "gpm")),
            ]))
        }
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
        return html! { p { "No files are attached." } };
    }
    let open = case.evidence.iter().map(|file| {
        [
            html! {
                @if let Some(link) = links(&file.sha256) { a href=(link) { (file.name) } } @else { (file.name) }
                @if file.restricted { " " span.badge { "Restricted" } }
                @if !file.description.is_empty() { br; small { (file.description) } }
            },
            html! { (words::capitalised(file.kind().name())) },
            html! { (words::size(file.size)) },
            html! { code.hash { (file.sha256) } },
        ]
    });
    let sealed = sealed.iter().map(|hash| {
        [html! { "A restricted file, disclosed by its hash alone" }, html! {}, html! {}, html! { code.hash { (hash) } }]
    });
    table("Evidence files", &["File", "Kind", "#Size", "SHA-256"], open.chain(sealed))
}
