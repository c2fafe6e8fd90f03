//! One candidate, and what the rapporteur can do with it.

use super::candidates::{title, verdict};
use crate::pages::parts::badge;
use crate::pages::prelude::*;
use contracts::{Candidate, Challenge, Disposition, NewHandover, Nothing, Original, Reasoned, Screening, Sighting};

pub(crate) struct CandidateView {
    candidate: Candidate,
    sighting: Sighting,
    screening: Screening,
    /// Those that it can be handed to.
    weather_services: Vec<String>,
}

pub(crate) async fn load(visit: &Visit) -> Result<CandidateView> {
    let (peers, token) = (visit.peers(), visit.token()?);
    let report = peers.watch(token).get_candidate(visit.id()).await?.into_inner();
    Ok(CandidateView {
        candidate: report.candidate.unwrap_or_default(),
        sighting: report.sighting.unwrap_or_default(),
        screening: report.screening.unwrap_or_default(),
        weather_services: peers.accounts(token).list_weather_services(Nothing {}).await?.into_inner().ids,
    })
}

fn status(candidate: &Candidate) -> Markup {
    let reason = candidate.reason_phrase().unwrap_or_default();
    html! {
        p { (badge(candidate.state())) " " (verdict(candidate)) }
        @if candidate.synthetic { p.note.warning { (phrase!("page-candidate-synthetic")) } }
        @match candidate.state() {
            Disposition::SetAside => p.note.warning { (phrase!("page-candidate-set-aside", reason)) },
            Disposition::Dismissed => p.note { (phrase!("page-candidate-dismissed", reason)) },
            Disposition::HandedOver => p.note {
                (phrase!("page-candidate-handed-over", organisation = &candidate.organisation))
            },
            Disposition::Withdrawn => p.note.warning { (phrase!("page-candidate-withdrawn")) },
            Disposition::Open | Disposition::Unspecified => {},
        }
    }
}

fn particulars(candidate: &Candidate, sighting: &Sighting) -> Markup {
    let station = candidate.station.clone().unwrap_or_default();
    let period = if sighting.period.is_empty() { String::new() } else { words::duration(&sighting.period) };
    facts(&[
        (phrase!("page-candidate-observed"), words::time(&candidate.observed_at)),
        (phrase!("page-candidate-period"), period),
        (phrase!("page-candidate-station"), sighting.station_id.clone()),
        (phrase!("page-candidate-position"), words::position(station.latitude(), station.longitude())),
        (
            phrase!("page-candidate-elevation"),
            station
                .elevation_m
                .map(|metres| phrase!("report-metres", value = format!("{metres:.0}")).text())
                .unwrap_or_default(),
        ),
        (phrase!("page-candidate-noticed"), words::time(&candidate.raised_at)),
    ])
}

fn challenged(record: &Challenge, unit: &str) -> [Markup; 3] {
    let duration = (!record.duration.is_empty()).then(|| words::duration(&record.duration));
    let qualifier = (!record.qualifier.is_empty()).then(|| words::qualifier(&record.qualifier));
    let holder = phrase!("page-part-value-at", value = words::value(record.value, None, unit), place = &record.station);
    let by = words::value(record.excess.abs(), None, unit);
    let comparison = if record.excess > 0.0 {
        phrase!("page-candidate-beats", by)
    } else if record.excess < 0.0 {
        phrase!("page-candidate-falls-short", by)
    } else {
        phrase!("page-candidate-equals")
    };
    [
        html! { (words::region(&record.region)) @for part in duration.iter().chain(&qualifier) { ", " (part) } },
        html! { a href=(Route::Record(&record.record_id)) { (holder) } },
        html! { (comparison) },
    ]
}

fn original(id: &str, original: &Original) -> Markup {
    html! {
        @if original.gap_id.is_empty() {
            @let data_id = html! { code { (original.data_id) } };
            p.quoted { (markup!("page-candidate-published", data_id, time = words::time(&original.published_at))) }
        } @else {
            p { a href=(Route::Gap(&original.gap_id)) { (phrase!("page-candidate-from-gap")) } }
        }
        @if !original.month.is_empty() { p { (phrase!("page-candidate-dated", month = &original.month)) } }
        ul {
            @for file in original.data.iter().chain(&original.notification) {
                li {
                    a href=(Route::CandidateFile { id, sha256: &file.sha256 }) { (file.name) }
                    " (" (words::size(file.size)) ")"
                }
            }
        }
    }
}

fn handover(context: &Context, services: &[String]) -> Markup {
    let form = Form::about(context, calls::HandOverCandidate);
    let fields = html! {
        (form.select(NewHandover::ORGANISATION, phrase!("page-candidate-service"), choices::plain(services))
            .hint(phrase!("page-candidate-service-hint"))
            .required())
        (form.area(NewHandover::NOTE, phrase!("page-candidate-note")))
    };
    form.folded(phrase!("page-candidate-hand-over"), fields, phrase!("page-candidate-hand-over-button"))
}

fn reopening(context: &Context) -> Markup {
    Form::about(context, calls::ReopenCandidate).confirming(
        phrase!("page-candidate-reopen"),
        phrase!("page-candidate-reopen-effect"),
        phrase!("page-candidate-reopen-button"),
    )
}

fn dismissal(context: &Context) -> Markup {
    let form = Form::about(context, calls::DismissCandidate);
    form.folded(
        phrase!("page-candidate-dismiss"),
        form.area(Reasoned::REASON, phrase!("page-candidate-reason")).required(),
        phrase!("page-candidate-dismiss-button"),
    )
}

impl View for CandidateView {
    fn render(&self, context: &Context) -> Page {
        let Self { candidate, sighting, screening, weather_services } = self;
        let state = candidate.state();
        let records = sighting.challenges.iter().map(|record| challenged(record, &candidate.unit));
        let columns = [
            Text(phrase!("page-candidate-category")),
            Text(phrase!("page-candidate-record")),
            Text(phrase!("page-candidate-itself")),
        ];
        let body = html! {
            (status(candidate))
            (particulars(candidate, sighting))
            @if state != Disposition::Withdrawn { (handover(context, weather_services)) }
            @if matches!(state, Disposition::Dismissed | Disposition::HandedOver) { (reopening(context)) }
            @if matches!(state, Disposition::Open | Disposition::SetAside) { (dismissal(context)) }
            h2 { (phrase!("page-candidate-challenges")) }
            (table(phrase!("page-candidate-records"), &columns, records))
            h2 { (phrase!("page-candidate-checks")) }
            p { (phrase!("page-candidate-checks-again")) }
            (presentation::margins::beside_the_smallest_error(screening))
            (presentation::blocks::figures(&screening.figures))
            @for group in &screening.groups { (presentation::checks::group(group)) }
            h2 { (phrase!("page-candidate-original")) }
            (original(&candidate.id, &sighting.original.clone().unwrap_or_default()))
        };
        Page::new(title(candidate), body)
            .under(phrase!("page-candidate-kicker", kind = words::kind_in_sentence(candidate)).text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            candidate: any.message(),
            sighting: any.message(),
            screening: any.message(),
            weather_services: any.several(Sampler::text),
        }
    }
}
