//! Every published verdict, and the claims that are being evaluated.

use crate::pages::parts::{next_page, verdicts};
use crate::pages::prelude::*;
use contracts::{Announcements, Nothing, PendingClaim};

pub(crate) struct VerdictsView {
    published: Announcements,
    pending: Vec<PendingClaim>,
    names: RegionNames,
}

pub(crate) async fn load(visit: &Visit) -> Result<VerdictsView> {
    let mut archive = visit.peers().archive("");
    Ok(VerdictsView {
        published: archive.page_verdicts(visit.page()).await?.into_inner(),
        pending: archive.list_evaluations(Nothing {}).await?.into_inner().items,
        names: visit.regions().await?,
    })
}

impl View for VerdictsView {
    fn render(&self, context: &Context) -> Page {
        let Announcements { items, next, total } = &self.published;
        let body = html! {
            p { (phrase!("page-verdicts-introduction")) }
            (verdicts::pending(&self.pending))
            h2 { (phrase!("page-verdicts-decided")) }
            p.count {
                strong { (phrase!("page-verdicts-count", shown = items.len(), total)) } " "
                a.file href=(Route::ApiVerdicts) { (phrase!("page-lists-all-as-json")) }
                a.file href=(Route::Atom) { (phrase!("page-frame-feed-of-verdicts")) }
            }
            @if !items.is_empty() { (verdicts::list(context, phrase!("page-frame-verdicts"), items, &self.names)) }
            (next_page(context, next))
        };
        Page::new(phrase!("page-frame-verdicts"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { published: any.message(), pending: any.messages(), names: any.regions() }
    }
}
