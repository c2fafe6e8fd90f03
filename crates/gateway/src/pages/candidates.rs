//! The possible records in the live feed.

use super::feed::vital_signs;
use super::layout::{Page, next_page};
use super::visit::Visit;
use contracts::{Candidate, CandidateQuery, Disposition, Figure, Named, Nothing};
use figures::map::{Marker, world};
use maud::{Markup, html};
use platform::Result;
use presentation::{table, words};

const STATES: [Disposition; 4] =
    [Disposition::Open, Disposition::HandedOver, Disposition::SetAside, Disposition::Dismissed];

pub(super) fn title(candidate: &Candidate) -> String {
    let station = candidate.station.clone().unwrap_or_default();
    let value = words::value(candidate.value, None, &candidate.unit);
    format!("{value} at {}", words::place(&station.name, &station.country))
}

/// A daily value has a date alone.
pub(super) fn when(candidate: &Candidate) -> String {
    if candidate.observed_at.contains('T') {
        words::time(&candidate.observed_at)
    } else {
        candidate.observed_at.clone()
    }
}

pub(super) fn badge(name: &str) -> Markup {
    html! { span class={"badge " (name)} { (words::capitalised(&name.replace('_', " "))) } }
}

fn row(candidate: &Candidate) -> [Markup; 4] {
    [
        html! {
            a href={"/candidates/" (candidate.id)} { (title(candidate)) }
            @if candidate.synthetic { " " (badge("synthetic")) }
            br; small { (words::kind(candidate)) }
        },
        html! { (when(candidate)) },
        html! { (words::regions(&candidate.regions)) },
        html! {
            (badge(&candidate.verdict))
            @if !candidate.reason.is_empty() { br; small { (candidate.reason) } }
            @if !candidate.organisation.is_empty() { br; small { "With " (candidate.organisation) } }
        },
    ]
}

fn map(candidates: &[Candidate]) -> Figure {
    let marker = |candidate: &Candidate| {
        let station = candidate.station.clone().unwrap_or_default();
        Marker {
            latitude: station.latitude(),
            longitude: station.longitude(),
            label: title(candidate),
            weight: if candidate.extreme == "lowest" { -1.0 } else { 1.0 },
            emphasised: false,
            link: Some(format!("/candidates/{}", candidate.id)),
        }
    };
    let map = world("Where they are", &Vec::from_iter(candidates.iter().map(marker)));
    map.into()
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let mut watch = visit.peers().watch(visit.token()?);
    let shown = Disposition::named(visit.param("state")).unwrap_or(Disposition::Open);
    let query = CandidateQuery { state: shown.into(), cursor: visit.param("cursor").into(), limit: Some(50) };
    let candidates = watch.list_candidates(query).await?.into_inner();
    let status = watch.get_feed_status(Nothing {}).await?.into_inner();
    let body = html! {
        p { "Values from WMO's live feed that beat a standing record, or come near one. They are never public." }
        (vital_signs(&status))
        p { a href="/feed" { "The feed and its refused messages" } }
        h2 { (words::capitalised(&shown.words())) }
        nav.buttons aria-label="Other candidates" {
            @for state in STATES.into_iter().filter(|state| *state != shown) {
                a href={"/candidates?state=" (state.name())} { (words::capitalised(&state.words())) }
            }
        }
        @if candidates.items.is_empty() { p { "There are none." } } @else {
            (table("Candidates", &["Value", "When", "Challenges", "Checks"], candidates.items.iter().map(row)))
            (next_page(visit, &candidates.next))
            (presentation::figures(&[map(&candidates.items)]))
        }
    };
    Ok(Page::new("Candidates", body))
}
