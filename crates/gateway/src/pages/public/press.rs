//! The text for the press on a published verdict.

use super::publication::{Published, described};
use crate::pages::parts::{press_text, printing_advice};
use crate::pages::prelude::*;
use contracts::Verdict;
use platform::Error;
use presentation::report;

pub(crate) struct PressView {
    published: Published,
    verdict: Verdict,
    names: RegionNames,
}

pub(crate) async fn load(visit: &Visit) -> Result<PressView> {
    let published = Published::load(visit, visit.param(Param::Id), "").await?;
    let verdict = published.dossier.as_ref().and_then(|dossier| dossier.verdicts.last().cloned());
    let verdict = verdict.ok_or_else(|| Error::not_found(phrase!("no-verdict-for-the-press")))?;
    Ok(PressView { published, verdict, names: visit.regions().await? })
}

impl View for PressView {
    fn render(&self, context: &Context) -> Page {
        let Published { record, story, .. } = &self.published;
        let body = html! {
            (printing_advice(Route::Record(&record.id), phrase!("page-published-report-back")))
            (report::cautions(record))
            (press_text(context, record, &self.verdict, story, &self.names))
        };
        let page = Page::about(words::title(record), body).under(phrase!("page-press-title").text());
        described(page, context, record, &self.names)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { published: Published::sample(any), verdict: any.message(), names: any.regions() }
    }
}
