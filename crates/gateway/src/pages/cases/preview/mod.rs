//! How the checks read a file of a case, and the forms that tell them otherwise.

mod as_read;
mod columns;
mod diagnostics;
mod layouts;
mod reading;

use crate::pages::prelude::*;
use contracts::{Evidence, FileId, Preview, Role, SavedLayout};
use platform::Error;

pub(crate) struct PreviewView {
    case_id: String,
    file: Evidence,
    preview: Preview,
    /// Those of the organisation's layouts that fit the file. Only its own submitters are told.
    fitting: Option<Vec<SavedLayout>>,
}

pub(crate) async fn load(visit: &Visit) -> Result<PreviewView> {
    let token = visit.token()?;
    let case = visit.peers().submissions(token).get_case(visit.id()).await?.into_inner();
    let file = case.evidence.into_iter().find(|file| file.sha256 == visit.param(Param::Sha256));
    let file = file.ok_or_else(|| Error::not_found(phrase!("no-such-evidence-file")))?;
    let file_id = FileId { id: case.id.clone(), sha256: file.sha256.clone() };
    let preview = visit.peers().checks(token).preview_evidence(file_id.clone()).await?.into_inner();
    let mut fitting = None;
    if visit.context.visitor.acts_for(Role::Submitter, &case.organisation) {
        fitting = Some(visit.peers().submissions(token).list_fitting_layouts(file_id).await?.into_inner().items);
    }
    Ok(PreviewView { case_id: case.id, file, preview, fitting })
}

impl View for PreviewView {
    fn render(&self, context: &Context) -> Page {
        let Self { case_id, file, preview, fitting } = self;
        let may_interpret = fitting.is_some() || context.visitor.is(Role::Rapporteur);
        let is_read = preview.refusal.is_empty();
        let body = html! {
            p { a href=(Route::Case(case_id).at(Section::Evidence)) { (phrase!("page-preview-back")) } }
            (as_read::summary(preview, file))
            @if may_interpret { (layouts::choice(context, file, fitting.as_deref().unwrap_or_default())) }
            @if let Some(outline) = &preview.outline { (columns::first_rows(outline)) }
            @if is_read { (as_read::values(preview)) }
            // Below the columns' form, its button would seem to save what has only been typed there.
            @if let Some(fitting) = fitting.as_ref().filter(|_| is_read && preview.outline.is_some()) {
                (layouts::saving(context, file, fitting))
            }
            @if may_interpret { (reading::section(context, file, preview)) }
        };
        Page::about(&file.name, body).under(phrase!("page-preview-kicker").text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { case_id: any.text(), file: any.message(), preview: any.message(), fitting: any.maybe(Sampler::messages) }
    }
}
