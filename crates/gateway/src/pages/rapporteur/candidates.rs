//! The possible records in the live feed.

use super::feed::VitalSigns;
use crate::pages::parts::next_page;
use crate::pages::prelude::*;
use contracts::{Candidate, CandidateQuery, Candidates, Disposition, Marker, Named};

const STATES: [Disposition; 4] =
    [Disposition::Open, Disposition::HandedOver, Disposition::SetAside, Disposition::Dismissed];

pub(crate) struct CandidatesView {
    /// That of those which are listed.
    state: Disposition,
    listed: Candidates,
    signs: VitalSigns,
}

pub(crate) async fn load(visit: &Visit) -> Result<CandidatesView> {
    let state = Disposition::named(visit.param(Param::State)).unwrap_or(Disposition::Open);
    let query = CandidateQuery { state: state.into(), cursor: visit.param(Param::Cursor).into(), limit: Some(50) };
    let listed = visit.peers().watch(visit.token()?).list_candidates(query).await?.into_inner();
    Ok(CandidatesView { state, listed, signs: VitalSigns::load(visit).await? })
}

pub(super) fn title(candidate: &Candidate) -> Phrase {
    let station = candidate.station.clone().unwrap_or_default();
    let value = words::value(candidate.value, None, &candidate.unit);
    phrase!("page-part-value-at", value, place = words::place(&station.name, &station.country))
}

/// What the checks make of it. The badge is empty until they have run.
pub(super) fn verdict(candidate: &Candidate) -> Markup {
    let label = match candidate.verdict.as_str() {
        "consistent" => phrase!("page-candidates-consistent"),
        "suspect" => phrase!("page-candidates-suspect"),
        "insufficient_data" => phrase!("page-candidates-insufficient-data"),
        other => Phrase::verbatim(other),
    };
    html! { span class={ "badge " (candidate.verdict) } { (label) } }
}

fn row(candidate: &Candidate) -> [Markup; 4] {
    [
        html! {
            a href=(Route::Candidate(&candidate.id)) { (title(candidate)) }
            @if candidate.synthetic { " " span.badge.synthetic { (phrase!("page-candidates-synthetic")) } }
            br; small { (words::kind(candidate)) }
        },
        html! { (words::time(&candidate.observed_at)) },
        html! { (words::regions(&candidate.regions)) },
        html! {
            (verdict(candidate))
            @if let Some(reason) = candidate.reason_phrase() { br; small { (reason) } }
            @if !candidate.organisation.is_empty() {
                br; small { (phrase!("page-candidates-with", organisation = &candidate.organisation)) }
            }
        },
    ]
}

fn map(candidates: &[Candidate]) -> Markup {
    let marker = |candidate: &Candidate| {
        let station = candidate.station.clone().unwrap_or_default();
        Marker {
            latitude: station.latitude(),
            longitude: station.longitude(),
            label: Some(title(candidate)),
            weight: if candidate.extreme == "lowest" { -1.0 } else { 1.0 },
            emphasised: false,
            link: Some(Route::Candidate(&candidate.id).to_string()),
        }
    };
    presentation::blocks::figures(&[
        figures::map::world(phrase!("page-candidates-map"), candidates.iter().map(marker)).into()
    ])
}

impl View for CandidatesView {
    fn render(&self, context: &Context) -> Page {
        let candidates = &self.listed.items;
        let columns = [
            Text(phrase!("page-candidates-value")),
            Text(phrase!("page-candidates-when")),
            Text(phrase!("page-candidates-challenges")),
            Text(phrase!("page-candidates-checks")),
        ];
        let body = html! {
            p { (phrase!("page-candidates-introduction")) }
            (self.signs.markup())
            p { a href=(Route::Feed) { (phrase!("page-candidates-feed")) } }
            h2 { (words::label(self.state)) }
            nav.buttons aria-label=(phrase!("page-candidates-others")) {
                @for state in STATES.into_iter().filter(|state| *state != self.state) {
                    a href=(Route::Candidates.with([(Param::State, state.name())])) { (words::label(state)) }
                }
            }
            @if candidates.is_empty() {
                p { (phrase!("page-candidates-empty")) }
            } @else {
                (table(phrase!("page-candidates-title"), &columns, candidates.iter().map(row)))
                (next_page(context, &self.listed.next))
                (map(candidates))
            }
        };
        Page::new(phrase!("page-candidates-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { state: any.one_of(&STATES), listed: any.message(), signs: VitalSigns::sample(any) }
    }
}
