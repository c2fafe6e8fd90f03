//! Amending a claim. The rapporteur does it for an inherited record.

use super::claim_fields::ClaimFields;
use super::element::{self, Subject};
use crate::pages::parts::amendments;
use crate::pages::prelude::*;
use catalogue::Catalogue;
use contracts::{Amendment, Case, ClaimVersion, Role};

pub(crate) struct AmendmentView {
    case: Case,
    versions: Vec<ClaimVersion>,
    catalogue: Catalogue,
}

pub(crate) async fn load(visit: &Visit) -> Result<AmendmentView> {
    let mut submissions = visit.peers().submissions(visit.token()?);
    let case = submissions.get_case(visit.id()).await?.into_inner();
    visit.must_be(if case.inherited { Role::Rapporteur } else { Role::Submitter })?;
    let versions = submissions.list_claims(visit.id()).await?.into_inner().items;
    Ok(AmendmentView { case, versions, catalogue: element::catalogue(visit).await })
}

impl View for AmendmentView {
    fn render(&self, context: &Context) -> Page {
        let Self { case, versions, catalogue } = self;
        let claim = case.claim.clone().unwrap_or_default();
        let Some(element) = element::chosen(context, catalogue, &claim.element) else {
            return Page::new(phrase!("page-amendment-title"), element::chooser(context, catalogue));
        };
        let form = Form::about(context, calls::AmendCase)
            .based_on(Amendment::BASED_ON, case.events.last().map_or("", String::as_str))
            .then(Route::Case(&case.id))
            .starting_from(&Amendment { claim: case.claim.clone(), ..Amendment::default() });
        let subject = Subject::of(context, &form, &Amendment::CLAIM, element);
        let fields = ClaimFields { form: &form, claim: Amendment::CLAIM, element, subject };
        let content =
            html! { (fields.all()) (form.area(Amendment::REASON, phrase!("page-amendment-reason")).required()) };
        let body = html! {
            p { (phrase!("page-amendment-introduction")) }
            (amendments::history(versions, context.posted.is_some()))
            (element::other_ways(context, catalogue, subject))
            (form.with(content, phrase!("page-amendment-button")))
        };
        let station = claim.station.unwrap_or_default().name;
        Page::new(phrase!("page-amendment-title"), body)
            .under(phrase!("page-amendment-kicker", element = words::element(element), station).text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { case: any.message(), versions: any.messages(), catalogue: any.catalogue() }
    }
}
