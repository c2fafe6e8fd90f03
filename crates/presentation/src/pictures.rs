//! Where a record was observed, and what the place looks like.

use crate::{Links, words};
use contracts::{Evidence, Fix, Kind, Marker, Place};
use maud::{Markup, html};
use phrasebook::{Phrase, phrase};

/// In degrees of latitude.
const LEAST_SPAN: f64 = 28.0;

/// Stations or events, with the other places of a track.
pub fn locator(places: &[Place], track: &[Fix]) -> Markup {
    let own = |place: &Place| Marker {
        latitude: place.latitude,
        longitude: place.longitude,
        label: Some(Phrase::verbatim(&place.name)),
        weight: if places.len() == 1 { 1.0 } else { 0.0 },
        emphasised: true,
        link: None,
    };
    let is_short = track.len() <= words::MOST_LISTED_FIXES;
    let fix = |(number, fix): (u32, &Fix)| Marker {
        latitude: fix.latitude(),
        longitude: fix.longitude(),
        label: is_short.then(|| Phrase::verbatim(number.to_string())),
        weight: if is_short { 0.5 } else { 0.0 },
        emphasised: false,
        link: None,
    };
    let is_elsewhere =
        |fix: &Marker| places.iter().all(|at| (fix.latitude, fix.longitude) != (at.latitude, at.longitude));
    let markers = places.iter().map(own).chain((1..).zip(track).map(fix).filter(is_elsewhere));
    let map = figures::map::regional(phrase!("report-where-it-was-observed"), markers, LEAST_SPAN);
    html! { figure.map { (map.html()) figcaption { (map.title()) } } }
}

fn is_a_picture(file: &Evidence) -> bool {
    matches!(file.kind(), Kind::Photograph | Kind::Map)
        && [".png", ".jpg", ".jpeg"].iter().any(|ending| file.name.to_lowercase().ends_with(ending))
}

/// They are not loaded lazily, since a page that is printed would then lack some.
pub fn photographs(files: &[Evidence], links: Links) -> Markup {
    html! {
        .photographs {
            @for file in files.iter().filter(|file| is_a_picture(file)) {
                @if let Some(link) = links(&file.sha256) {
                    @let caption = file.description_phrase().unwrap_or_else(|| Phrase::verbatim(&file.name));
                    @let alt = phrase!("report-picture", kind = words::label(file.kind()), caption);
                    figure { a href=(link) { img src=(link) alt=(alt); } figcaption { (caption) } }
                }
            }
        }
    }
}
