//! Filing a case, from nothing or from a draft.

use super::claim_fields::ClaimFields;
use super::element::{self, Subject};
use crate::pages::forms::Extra;
use crate::pages::pairs::decode;
use crate::pages::prelude::*;
use catalogue::Catalogue;
use contracts::names::{CallName, Field};
use contracts::{Claim, Draft, Handover, Nothing, Role};

pub(crate) struct FilingView {
    /// The one that the address names, if the organisation still has it.
    draft: Option<Draft>,
    catalogue: Catalogue,
}

pub(crate) async fn load(visit: &Visit) -> Result<FilingView> {
    visit.must_be(Role::Submitter)?;
    let drafts = visit.peers().submissions(visit.token()?).list_drafts(Nothing {}).await?.into_inner().items;
    let draft = drafts.into_iter().find(|draft| draft.id == visit.param(Param::Draft));
    Ok(FilingView { draft, catalogue: element::catalogue(visit).await })
}

/// It starts from what was saved, or else from what the rapporteur handed over.
fn form<'c>(context: &'c Context, draft: &Draft) -> Form<'c, Claim> {
    let form = Form::filing(context)
        .hidden(Extra::Draft, &draft.id)
        .based_on(Extra::DraftRevision, &draft.revision().to_string())
        .then(Route::Case(ID));
    match draft.handover.as_ref().and_then(|handover| handover.claim.as_ref()) {
        Some(handed) if draft.form.is_empty() => {
            let description = handed.description_phrase().unwrap_or_default().text();
            form.starting_from(&Claim { description, ..handed.clone() })
        }
        _ => form.starting_as_typed(decode(draft.form.as_bytes())),
    }
}

fn request(handover: &Handover) -> Markup {
    let files = Phrase::and(handover.evidence.iter().map(|file| Phrase::verbatim(&file.name)));
    let request = handover.request_phrase().unwrap_or_default().text();
    html! {
        .note.warning {
            p { strong { (phrase!("page-filing-from-the-feed")) } }
            @for line in request.lines().filter(|line| !line.trim().is_empty()) { p { (line) } }
            p { (phrase!("page-filing-original", files)) }
        }
    }
}

impl View for FilingView {
    fn render(&self, context: &Context) -> Page {
        let draft = self.draft.clone().unwrap_or_default();
        let form = form(context, &draft);
        let gone = html! {
            @if self.draft.is_none() && !context.param(Param::Draft).is_empty() {
                @let link = html! { a href=(Route::Cases) { (phrase!("page-filing-your-cases")) } };
                p.note.warning { (markup!("page-filing-draft-gone", link)) }
            }
        };
        let Some(element) = element::chosen(context, &self.catalogue, form.value(&Claim::ELEMENT)) else {
            let body = html! {
                (gone)
                p { (phrase!("page-filing-which-element")) }
                (element::chooser(context, &self.catalogue))
            };
            return Page::new(phrase!("page-filing-title"), body);
        };
        let claim = Field::WHOLE;
        let subject = Subject::of(context, &form, &claim, element);
        let fields = ClaimFields { form: &form, claim, element, subject };
        let save = html! {
            button.secondary name=(Extra::Instead.as_str()) value=(CallName::SaveDraft.as_str()) formnovalidate {
                (phrase!("page-filing-save"))
            }
        };
        let body = html! {
            (gone)
            @if let Some(handover) = &draft.handover { (request(handover)) }
            p { (phrase!("page-filing-introduction")) }
            (element::other_ways(context, &self.catalogue, subject))
            (form.with_buttons(fields.all(), phrase!("page-filing-button"), save))
        };
        Page::new(phrase!("page-filing-title"), body).under(words::element(element))
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { draft: any.maybe(Sampler::message), catalogue: any.catalogue() }
    }
}
