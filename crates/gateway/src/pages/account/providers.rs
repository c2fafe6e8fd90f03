//! The institutions that people can sign in through.

use crate::pages::prelude::*;
use contracts::{Nothing, Provider};

/// A password still serves if they cannot be listed.
pub(super) async fn load(visit: &Visit) -> Vec<Provider> {
    let listed = visit.peers().accounts("").list_providers(Nothing {}).await;
    listed.map(|listed| listed.into_inner().items).unwrap_or_default()
}

/// `query` goes along to the provider and back.
pub(super) fn button(provider: &Provider, query: (Param, &str), label: Phrase) -> Markup {
    html! { p { a.button href=(Route::ToProvider(&provider.id).with([query])) { (label) } } }
}
