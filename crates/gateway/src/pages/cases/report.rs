//! The evaluation report of a case as it now is.

use super::view::{CaseView, flags};
use crate::pages::parts::{case_title, printing_advice};
use crate::pages::prelude::*;
use contracts::WriteUp;
use presentation::report::{Report, Subject};

pub(crate) struct CaseReportView {
    case: CaseView,
}

pub(crate) async fn load(visit: &Visit) -> Result<CaseReportView> {
    Ok(CaseReportView { case: CaseView::load(visit).await? })
}

impl View for CaseReportView {
    fn render(&self, _: &Context) -> Page {
        let view = &self.case;
        let subjects =
            [Subject { dossier: &view.dossier(), record: None, story: None, links: &|sha256| view.link(sha256) }];
        let authors = &view.proceedings.authors;
        let body = html! {
            (printing_advice(Route::Case(&view.case.id), phrase!("page-case-report-back")))
            (flags(view))
            (Report { subjects: &subjects, authors, write_up: &WriteUp::default(), regions: &view.regions }.body())
        };
        Page::new(case_title(&view.case), body).into_report()
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { case: CaseView::sample(any) }
    }
}
