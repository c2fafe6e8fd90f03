//! The evaluation report of a case as it now is.

use super::view::{CaseView, flags};
use crate::pages::parts::{case_title, printing_advice};
use crate::pages::prelude::*;
use contracts::Dossier;

pub(crate) struct CaseReportView {
    case: CaseView,
}

pub(crate) async fn load(visit: &Visit) -> Result<CaseReportView> {
    Ok(CaseReportView { case: CaseView::load(visit).await? })
}

/// Without the results that are missing or out of date.
fn dossier(view: &CaseView) -> Dossier {
    Dossier {
        case: Some(view.case.clone()),
        screening: Some(view.screening.clone()).filter(|screening| !screening.groups.is_empty()),
        correction: Some(view.correction.clone()),
        budget: view.budgets.result.clone().filter(|_| !view.budgets.stale),
        findings: view.proceedings.findings.clone(),
        verdicts: view.verdicts_in_force().cloned().collect(),
    }
}

impl View for CaseReportView {
    fn render(&self, _: &Context) -> Page {
        let view = &self.case;
        let body = html! {
            (printing_advice(Route::Case(&view.case.id), phrase!("page-case-report-back")))
            (flags(view))
            (presentation::report::body(&dossier(view), &|sha256| view.link(sha256), &view.regions))
        };
        Page::new(case_title(&view.case), body).into_report()
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { case: CaseView::sample(any) }
    }
}
