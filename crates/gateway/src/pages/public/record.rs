//! One published record.

use super::challenge;
use super::publication::{described, links};
use crate::citation::Citation;
use crate::pages::parts::records::{category_link, map, station};
use crate::pages::parts::{photographs, value_at};
use crate::pages::prelude::*;
use contracts::{
    ClericalCorrection, Contribution, Dossier, Evaluation, Figure, Motion, Publication, Record, RecordId, Role,
};
use presentation::{blocks, judgement, report};

pub(crate) struct RecordView {
    record: Record,
    /// None for an inherited record.
    dossier: Option<Dossier>,
    corrections: Vec<ClericalCorrection>,
    /// The records within uncertainty of it.
    ties: Vec<Record>,
    names: RegionNames,
}

pub(crate) async fn load(visit: &Visit) -> Result<RecordView> {
    let mut archive = visit.peers().archive("");
    let Publication { record, dossier, corrections, .. } = archive.get_publication(visit.id()).await?.into_inner();
    let record = record.unwrap_or_default();
    let mut ties = Vec::new();
    for id in &record.tied_with {
        ties.push(archive.get_record(RecordId { id: id.clone(), ..RecordId::default() }).await?.into_inner());
    }
    Ok(RecordView { record, dossier, corrections, ties, names: visit.regions().await? })
}

fn cautions(view: &RecordView) -> Markup {
    let record = &view.record;
    html! {
        @if record.revoked { p.note.refused { (phrase!("page-record-revoked", date = record.revoked_on())) } }
        @if record.synthetic { p.note.warning { (phrase!("page-record-synthetic")) } }
        (report::flags(record))
        @if record.under_review { p.note.warning { (phrase!("page-record-under-review")) } }
        @if view.dossier.is_none() { p.note { (words::inherited()) } }
    }
}

fn particulars(record: &Record) -> Markup {
    let at = record.station.clone().unwrap_or_default();
    let uncertainty = if record.expanded_uncertainty.is_some() {
        phrase!("page-record-uncertainty-expanded")
    } else {
        phrase!("page-record-uncertainty-unknown")
    };
    let value = words::value(record.observed_value, None, &record.unit);
    facts(&[
        (phrase!("page-record-uncertainty"), uncertainty.text()),
        (phrase!("page-record-observed"), phrase!("page-record-value-on", value, date = &record.observed_on).text()),
        (phrase!("page-record-until"), record.ended_on().into()),
        (phrase!("page-record-observed-by"), words::label(record.observed_by()).text()),
        (phrase!("page-record-position"), words::position(at.latitude, at.longitude)),
        (phrase!("page-record-track"), words::track(&record.track)),
        (phrase!("page-record-kept-since"), record.kept_since().into()),
        (phrase!("page-record-recognised"), record.decided_on().into()),
    ])
}

fn source(text: &str) -> Markup {
    let is_an_address = ["https://", "http://"].iter().any(|scheme| text.starts_with(scheme)) && !text.contains(' ');
    let source = html! { @if is_an_address { a href=(text) rel="nofollow noreferrer" { (text) } } @else { (text) } };
    html! { @if !text.is_empty() { p.source { (markup!("page-record-source", source)) } } }
}

fn categories(record: &Record, names: &RegionNames) -> Markup {
    html! {
        @if !record.revoked && record.holds.is_empty() { p { (phrase!("page-record-holds-none")) } }
        ul {
            @for region in &record.recognised_for {
                li {
                    (category_link(record, region, names))
                    @if record.holds.contains(region) { " " span.badge.passed { (phrase!("page-record-holds")) } }
                }
            }
        }
    }
}

fn ties(ties: &[Record]) -> Markup {
    html! {
        @if !ties.is_empty() {
            h2 { (phrase!("page-record-ties-within-uncertainty")) }
            ul {
                @for other in ties {
                    @let value = words::value(other.value, other.expanded_uncertainty, &other.unit);
                    li { (value_at(html! { (value) }, station(other))) }
                }
            }
        }
    }
}

fn adjustment(record: &Record, evaluation: &Evaluation) -> Phrase {
    let reading = phrase!("page-record-reading", value = words::value(record.observed_value, None, &record.unit));
    let correction = |input: &Contribution| {
        phrase!(
            "page-record-correction",
            name = input.name_phrase().unwrap_or_default(),
            value = words::fixed(input.value, 3),
            unit = &record.unit
        )
    };
    let corrections = evaluation.inputs.iter().filter(|input| input.symbol != "reading" && input.value != 0.0);
    let result = phrase!(
        "page-record-result",
        result = words::number(&evaluation.reported),
        rounded = words::value(record.value, record.expanded_uncertainty, &record.unit)
    );
    Phrase::sentences([reading].into_iter().chain(corrections.map(correction)).chain([result]))
}

fn plots(dossier: &Dossier) -> Vec<Figure> {
    let traced = dossier.correction.as_ref().and_then(|correction| correction.traced.as_ref());
    let plots = [
        dossier.screening.as_ref().map(|screening| &screening.figures),
        traced.map(|traced| &traced.figures),
        dossier.budget.as_ref().map(|budget| &budget.figures),
    ];
    plots.into_iter().flatten().flatten().cloned().collect()
}

fn evaluation(record: &Record, dossier: &Dossier) -> Markup {
    let claim = dossier.case.as_ref().and_then(|case| case.claim.as_ref());
    let was_adjusted = dossier.verdicts.last().is_some_and(|last| last.decision() == Motion::AcceptAdjusted);
    let budget = dossier.budget.as_ref().and_then(|budget| budget.evaluation.as_ref()).filter(|_| was_adjusted);
    html! {
        @if let Some(claim) = claim { p.prose { (claim.description_phrase().unwrap_or_default()) } }
        @if let Some(budget) = budget {
            h2 { (phrase!("page-record-why-it-was-adjusted")) }
            p { (adjustment(record, budget)) }
        }
        (blocks::figures(&plots(dossier)))
        @if let Some(case) = &dossier.case { (photographs(&case.evidence, &links(record, dossier))) }
    }
}

fn history(view: &RecordView) -> Markup {
    html! {
        @if view.dossier.is_some() || !view.corrections.is_empty() { h2 { (phrase!("page-record-history")) } }
        @if let Some(dossier) = &view.dossier {
            (judgement::verdicts(&dossier.verdicts, &view.names))
            @for review in dossier.case.iter().flat_map(|case| case.reviews.iter().rev()) {
                p.prose { strong { (phrase!("page-record-reason-for-review")) " " } (review.reason) }
            }
        }
        (challenge::corrections(&view.corrections))
    }
}

impl View for RecordView {
    fn render(&self, context: &Context) -> Page {
        let Self { record, dossier, names, .. } = self;
        let at = record.station.clone().unwrap_or_default();
        let body = html! {
            (cautions(self))
            .split {
                div {
                    p.value { (words::both_scales(record.value, record.expanded_uncertainty, &record.unit)) }
                    (particulars(record))
                    (source(&record.source))
                    (categories(record, names))
                }
                (map(&at.name, at.latitude, at.longitude, &record.track))
            }
            .buttons {
                @if dossier.is_some() {
                    a.button href=(Route::RecordReport(&record.id)) { (phrase!("page-record-read-the-report")) }
                }
                a href=(Route::DossierZip(&record.id)) { (phrase!("page-record-download-the-dossier")) }
                a href=(Route::ApiRecord(&record.id)) { "JSON" }
            }
            (ties(&self.ties))
            @if let Some(dossier) = dossier { (evaluation(record, dossier)) }
            (history(self))
            h2 { (phrase!("page-record-cite-this-record")) }
            pre { (Citation::of(&context.site_title, &context.site_url, record, None, names).text()) }
            @if context.visitor.is(Role::Rapporteur) { (challenge::forms(context, dossier.is_none())) }
        };
        described(
            Page::about(words::place(&at.name, &at.country), body).under(words::kind(record)),
            context,
            record,
            names,
        )
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            record: any.message(),
            dossier: any.maybe(Sampler::message),
            corrections: any.messages(),
            ties: any.messages(),
            names: any.regions(),
        }
    }
}
