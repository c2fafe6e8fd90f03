//! The evaluation report of a published case, with those that share it.

use super::publication::{Published, described, links};
use crate::pages::parts::printing_advice;
use crate::pages::prelude::*;
use contracts::Author;
use presentation::report::{self, Report, Subject};

pub(crate) struct PublishedReportView {
    own: Published,
    companions: Vec<Published>,
    names: RegionNames,
}

pub(crate) async fn load(visit: &Visit) -> Result<PublishedReportView> {
    let own = Published::load(visit, visit.param(Param::Id), "").await?;
    let mut companions = Vec::new();
    for id in &own.write_up.reported_with {
        companions.push(Published::load(visit, id, "").await?);
    }
    Ok(PublishedReportView { own, companions, names: visit.regions().await? })
}

impl PublishedReportView {
    /// The earliest observation first, so that the report is the same at the address of each.
    fn cases(&self) -> Vec<&Published> {
        let mut cases: Vec<&Published> = self.companions.iter().chain([&self.own]).collect();
        cases.sort_by_key(|case| (&case.record.observed_on, &case.record.id));
        cases
    }

    fn report(&self) -> Markup {
        // Nobody is named for a case that they have not agreed to, or have stood aside from.
        let cases = self.cases();
        let is_of_all =
            |author: &&Author| cases.iter().all(|case| case.authors.iter().any(|other| other.name == author.name));
        let authors: Vec<Author> = cases[0].authors.iter().filter(is_of_all).cloned().collect();
        let mut evaluated = Vec::new();
        for case in self.cases() {
            evaluated.extend(case.dossier.as_ref().map(|dossier| (case, dossier, links(&case.record, dossier))));
        }
        let mut subjects = Vec::new();
        for (case, dossier, links) in &evaluated {
            subjects.push(Subject { dossier, record: Some(&case.record), story: Some(&case.story), links });
        }
        Report { subjects: &subjects, authors: &authors, write_up: &self.own.write_up, regions: &self.names }.body()
    }
}

impl View for PublishedReportView {
    fn render(&self, context: &Context) -> Page {
        let Published { record, dossier, write_up, .. } = &self.own;
        let body = html! {
            (printing_advice(Route::Record(&record.id), phrase!("page-published-report-back")))
            @if dossier.is_some() { (self.report()) } @else { (report::of_an_inherited(record, write_up)) }
            @for case in self.cases() {
                @let address = format!("{}{}", context.site_url, Route::Record(&case.record.id));
                @let record = words::title(&case.record);
                p.source { small { (phrase!("page-published-report-source", record, address)) } }
            }
        };
        let title = report::title(write_up, self.cases().into_iter().map(|case| &case.record));
        described(Page::about(title, body).into_report(), context, record, &self.names)
    }

    #[cfg(test)]
    const SAMPLES: usize = 30;

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { own: Published::sample(any), companions: any.several(Published::sample), names: any.regions() }
    }
}
