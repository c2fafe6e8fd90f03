//! The evaluation report of a published record.

use super::publication::{described, links};
use crate::pages::parts::printing_advice;
use crate::pages::prelude::*;
use contracts::{Dossier, Publication, Record};
use presentation::report;

pub(crate) struct PublishedReportView {
    record: Record,
    /// None for an inherited record.
    dossier: Option<Dossier>,
    names: RegionNames,
}

pub(crate) async fn load(visit: &Visit) -> Result<PublishedReportView> {
    let Publication { record, dossier, .. } = visit.peers().archive("").get_publication(visit.id()).await?.into_inner();
    Ok(PublishedReportView { record: record.unwrap_or_default(), dossier, names: visit.regions().await? })
}

impl View for PublishedReportView {
    fn render(&self, context: &Context) -> Page {
        let Self { record, dossier, names } = self;
        let body = html! {
            (printing_advice(Route::Record(&record.id), phrase!("page-published-report-back")))
            (report::flags(record))
            @match dossier {
                Some(dossier) => (report::body(dossier, &links(record, dossier), names)),
                None => p { (words::inherited()) },
            }
        };
        described(Page::about(words::title(record), body).into_report(), context, record, names)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { record: any.message(), dossier: any.maybe(Sampler::message), names: any.regions() }
    }
}
