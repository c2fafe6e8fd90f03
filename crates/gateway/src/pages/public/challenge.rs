//! What the rapporteur can do about a published record, and the corrections that it has had.

use crate::pages::prelude::*;
use contracts::{ClericalCorrection, CorrectedField, NewCorrection, NewReview, PlaceCorrection, Record};

fn change(CorrectedField { name, before, after }: &CorrectedField) -> Phrase {
    phrase!(
        "page-challenge-change",
        field = words::field(name),
        before = words::quoted(before),
        after = words::quoted(after)
    )
}

/// The newest first.
pub(super) fn corrections(corrections: &[ClericalCorrection]) -> Markup {
    html! {
        @for correction in corrections.iter().rev() {
            h3 { (phrase!("page-challenge-correction", time = words::time(&correction.at))) }
            ul { @for field in &correction.fields { li { (change(field)) } } }
            p.prose {
                strong { (phrase!("page-challenge-reason")) " " } (correction.reason_phrase().unwrap_or_default())
            }
        }
    }
}

fn review(context: &Context) -> Markup {
    let form = Form::about(context, calls::OpenReview).then(Route::Case(ID));
    let fields = html! {
        (form.area(NewReview::REASON, phrase!("page-challenge-review-reason"))
            .hint(phrase!("page-challenge-review-reason-hint"))
            .required())
        (form.check(NewReview::ANNOUNCED, phrase!("page-challenge-announce")))
    };
    form.folded(phrase!("page-challenge-open-a-review"), fields, phrase!("page-challenge-open-the-review"))
}

fn correction(context: &Context) -> Markup {
    let form = Form::about(context, calls::CorrectRecord);
    let station = NewCorrection::STATION;
    let fields = html! {
        p.wide { small { (phrase!("page-challenge-correction-advice")) } }
        (form.text(station.and(PlaceCorrection::NAME), phrase!("page-challenge-name")))
        (form.select(station.and(PlaceCorrection::COUNTRY), phrase!("page-challenge-country"), choices::countries()))
        (form.text(station.and(PlaceCorrection::LATITUDE), phrase!("page-challenge-latitude")))
        (form.text(station.and(PlaceCorrection::LONGITUDE), phrase!("page-challenge-longitude")))
        (form.text(NewCorrection::OBSERVED_ON, phrase!("page-challenge-observed-on"))
            .hint(phrase!("page-challenge-observed-on-hint")))
        (form.area(NewCorrection::REASON, phrase!("page-challenge-correction-reason"))
            .hint(phrase!("page-challenge-correction-reason-hint"))
            .required())
    };
    form.folded(phrase!("page-challenge-correct-clerical-slip"), fields, phrase!("page-challenge-correct-the-record"))
}

/// Only a record without a verdict can be corrected without one, and a rejected claim is reopened in its case.
pub(super) fn forms(context: &Context, record: &Record, is_inherited: bool) -> Markup {
    html! {
        @if !record.rejected { (review(context)) }
        @if is_inherited { (correction(context)) }
    }
}
