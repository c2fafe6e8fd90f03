//! The organisations that people belong to.

use crate::pages::parts::country;
use crate::pages::prelude::*;
use contracts::{NewOrganisation, Nothing, Organisation, Placing, Role};

pub(crate) struct OrganisationsView {
    organisations: Vec<Organisation>,
}

pub(crate) async fn load(visit: &Visit) -> Result<OrganisationsView> {
    visit.must_be(Role::Admin)?;
    let organisations = visit.peers().accounts(visit.token()?).list_organisations(Nothing {}).await?.into_inner().items;
    Ok(OrganisationsView { organisations })
}

fn addition(context: &Context) -> Markup {
    let form = Form::new(context, calls::CreateOrganisation);
    let fields = html! {
        (form.text(NewOrganisation::NAME, phrase!("page-organisations-name"))
            .hint(phrase!("page-organisations-name-hint"))
            .required())
        (form.select(NewOrganisation::COUNTRY, phrase!("page-organisations-country"), choices::countries())
            .hint(phrase!("page-organisations-country-hint")))
    };
    form.folded(phrase!("page-organisations-add"), fields, phrase!("page-organisations-add-button"))
}

fn placing(context: &Context, organisations: &[Organisation]) -> Markup {
    let form = Form::new(context, calls::SetOrganisationCountry);
    let names = organisations.iter().map(|one| (one.id.clone(), one.name.clone())).collect();
    let fields = html! {
        (form.select(Placing::ID, phrase!("page-organisations-organisation"), names).required())
        (form.select(Placing::COUNTRY, phrase!("page-organisations-its-country"), choices::countries())
            .hint(phrase!("page-organisations-country-hint")))
    };
    form.folded(phrase!("page-organisations-place"), fields, phrase!("page-organisations-place-button"))
}

impl View for OrganisationsView {
    fn render(&self, context: &Context) -> Page {
        let columns = [Text(phrase!("page-organisations-name")), Text(phrase!("page-organisations-country"))];
        let rows = self.organisations.iter().map(|one| [one.name.clone(), country(&one.country)]);
        let body = html! {
            p { (phrase!("page-organisations-introduction")) }
            (addition(context))
            (placing(context, &self.organisations))
            (table(phrase!("page-organisations-title"), &columns, rows))
        };
        Page::new(phrase!("page-organisations-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { organisations: any.messages() }
    }
}
