//! The text for the press while its verdict is under embargo.

use super::view::CaseView;
use crate::pages::parts::{case_title, press_text, printing_advice};
use crate::pages::prelude::*;
use contracts::{Category, Effect, Prospect, Record, RecordId, Story, Verdict};
use dossier::RecordForm;
use platform::Error;

pub(crate) struct EmbargoedView {
    case: CaseView,
    verdict: Verdict,
    /// As it will be published.
    record: Record,
    story: Story,
}

/// What the public has until the embargo ends.
async fn earlier(visit: &Visit) -> Result<Option<Record>> {
    match visit.peers().archive("").get_record(RecordId { id: visit.id().id, ..RecordId::default() }).await {
        Ok(found) => Ok(Some(found.into_inner())),
        Err(status) if status.code() == tonic::Code::NotFound => Ok(None),
        Err(status) => Err(status.into()),
    }
}

async fn prospects(visit: &Visit, record: &Record, effect: Effect) -> Result<Story> {
    let Record { id, element, extreme, duration, qualifier, value, expanded_uncertainty, .. } = record.clone();
    let prospect = Prospect {
        id,
        category: Some(Category { element, extreme, duration, qualifier, ..Category::default() }),
        value,
        expanded_uncertainty,
        observed_on: record.observed_on.clone(),
        recognised_for: record.recognised_for.clone(),
    };
    let mut story = visit.peers().archive(visit.token()?).preview_story(prospect).await?.into_inner();
    // A record that has stood before does not beat anything now.
    for reign in story.reigns.iter_mut().filter(|_| effect != Effect::Recognises) {
        (reign.before, reign.margin, reign.tied) = (None, None, false);
    }
    Ok(story)
}

pub(crate) async fn load(visit: &Visit) -> Result<EmbargoedView> {
    let case = CaseView::load(visit).await?;
    let none = || Error::not_found(phrase!("no-embargoed-verdict"));
    let verdict = case.embargoed(jiff::Timestamp::now()).ok_or_else(none)?.clone();
    // The claim may have been amended since, and the text must be of the one that was judged.
    if !case.proceedings.flags_phrases().is_empty() {
        return Err(Error::conflict(phrase!("changed-under-embargo")));
    }
    let mut record = RecordForm::LATEST.record(&case.dossier(), earlier(visit).await?.as_ref()).ok_or_else(none)?;
    let stands = !record.revoked && !record.rejected;
    let story = if stands { prospects(visit, &record, verdict.effect()).await? } else { Story::default() };
    (record.holds, record.under_review) = (story.reigns.iter().map(|reign| reign.region.clone()).collect(), false);
    Ok(EmbargoedView { case, verdict, record, story })
}

impl View for EmbargoedView {
    fn render(&self, context: &Context) -> Page {
        let Self { case, verdict, record, story } = self;
        let body = html! {
            (printing_advice(Route::Case(&case.case.id), phrase!("page-case-report-back")))
            p.note.refused { strong { (phrase!("page-press-embargo", until = words::time(verdict.embargo_until()))) } }
            @if story.placing.is_some() { p.note.warning { (phrase!("page-press-provisional")) } }
            (press_text(context, record, verdict, story, &case.regions))
        };
        Page::new(case_title(&case.case), presentation::unbroken::figures(&body))
            .under(phrase!("page-press-title").text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { case: CaseView::sample(any), verdict: any.message(), record: any.message(), story: any.message() }
    }
}
