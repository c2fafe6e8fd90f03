//! Who was granted what, and by whom.

use crate::pages::parts::{next_page, roles};
use crate::pages::prelude::*;
use contracts::{Granted, Grants};

pub(crate) struct GrantsView {
    grants: Grants,
}

pub(crate) async fn load(visit: &Visit) -> Result<GrantsView> {
    let grants = visit.peers().accounts(visit.token()?).list_grants(visit.page()).await?.into_inner();
    Ok(GrantsView { grants })
}

fn row(granted: &Granted) -> [String; 4] {
    [
        words::time(&granted.at),
        format!("{}, {}", granted.person, granted.organisation),
        if granted.roles.is_empty() {
            phrase!("page-grants-access-revoked").text()
        } else {
            roles(granted.roles()).text()
        },
        if granted.by.is_empty() { phrase!("page-grants-by-operator").text() } else { granted.by.clone() },
    ]
}

impl View for GrantsView {
    fn render(&self, context: &Context) -> Page {
        let columns = [
            Text(phrase!("page-grants-when")),
            Text(phrase!("page-grants-who")),
            Text(phrase!("page-grants-roles")),
            Text(phrase!("page-grants-granted-by")),
        ];
        let body = html! {
            (table(phrase!("page-grants-caption"), &columns, self.grants.items.iter().map(row)))
            (next_page(context, &self.grants.next))
        };
        Page::new(phrase!("page-grants-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { grants: any.message() }
    }
}
