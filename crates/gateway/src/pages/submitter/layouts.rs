//! The layouts that the visitor's organisation has saved.

use crate::pages::prelude::*;
use contracts::{Id, Nothing, SavedLayout};

pub(crate) struct LayoutsView {
    layouts: Vec<SavedLayout>,
}

pub(crate) async fn load(visit: &Visit) -> Result<LayoutsView> {
    let layouts = visit.peers().submissions(visit.token()?).list_layouts(Nothing {}).await?.into_inner().items;
    Ok(LayoutsView { layouts })
}

fn entry(context: &Context, layout: &SavedLayout) -> Markup {
    let removal = Form::named(context, calls::RemoveLayout, &layout.id).hidden(Id::ID, &layout.id);
    html! {
        h2.quoted { (layout.name) }
        p { small { (phrase!("page-layouts-saved-at", time = words::time(&layout.saved_at))) } }
        details { summary { (phrase!("page-layouts-text")) } pre { (layout.text) } }
        (removal.confirming(
            phrase!("page-layouts-remove", name = &layout.name),
            phrase!("page-layouts-remove-effect"),
            phrase!("page-layouts-remove-button"),
        ))
    }
}

impl View for LayoutsView {
    fn render(&self, context: &Context) -> Page {
        let body = html! {
            p { (phrase!("page-layouts-introduction")) }
            @if self.layouts.is_empty() { p { (phrase!("page-layouts-none")) } }
            @for layout in &self.layouts { (entry(context, layout)) }
        };
        Page::new(phrase!("page-layouts-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { layouts: any.messages() }
    }
}
