//! The rapporteur's form for what is added to a record after its verdict.

use crate::pages::prelude::*;
use contracts::{NewWriteUp, Record, RecordId, WriteUp};

/// The published cases that were judged together with this one, and those that share its report.
pub(super) async fn companions(visit: &Visit, write_up: &WriteUp) -> Result<Vec<Record>> {
    let proceedings = visit.peers().committee(visit.token()?).get_proceedings(visit.id()).await?.into_inner();
    let mut ids = [proceedings.judged_with, write_up.reported_with.clone()].concat();
    ids.sort();
    ids.dedup();
    let mut published = Vec::new();
    for id in ids {
        match visit.peers().archive("").get_record(RecordId { id, ..RecordId::default() }).await {
            Err(status) if status.code() == tonic::Code::NotFound => {}
            found => published.push(found?.into_inner()),
        }
    }
    Ok(published)
}

pub(super) fn form(context: &Context, write_up: &WriteUp, companions: &[Record]) -> Markup {
    let WriteUp { title, doi, references, discussion, recommendations, reported_with, written_at } = write_up.clone();
    let form = Form::about(context, calls::WriteUpRecord)
        .based_on(NewWriteUp::BASED_ON, if written_at.is_empty() { "none" } else { &written_at })
        .starting_from(&NewWriteUp { title, doi, references, discussion, recommendations, ..NewWriteUp::default() })
        .starting_with(NewWriteUp::REPORTED_WITH, reported_with);
    let companions: Options = companions.iter().map(|record| (record.id.clone(), words::title(record))).collect();
    let references = NewWriteUp::REFERENCES;
    let fields = html! {
        p.wide { small { (phrase!("page-writing-effect")) } }
        (form.text(NewWriteUp::TITLE, phrase!("page-writing-title")))
        (form.text(NewWriteUp::DOI, phrase!("page-writing-doi")).hint(phrase!("page-writing-doi-hint")))
        @if !companions.is_empty() {
            (form.any_of(NewWriteUp::REPORTED_WITH, phrase!("page-writing-companions"), companions)
                .hint(phrase!("page-writing-companions-hint")))
        }
        (form.area(NewWriteUp::DISCUSSION, phrase!("report-discussion")))
        (form.area(NewWriteUp::RECOMMENDATIONS, phrase!("report-recommendations")))
        @for at in 0..(form.rows(&references) + 3).min(contracts::rules::MAX_ITEMS) {
            .wide { (form.text(references.at(at), phrase!("page-writing-reference", number = at + 1))) }
        }
    };
    form.folded(phrase!("page-writing-open"), fields, phrase!("page-writing-save"))
}
