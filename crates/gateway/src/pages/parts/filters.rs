//! The controls that choose what a public list shows. They are sent in the address, and so can be linked to.

use crate::pages::prelude::*;

/// A year or a month needs a text field, since one for dates would drop it.
pub(crate) fn input(context: &Context, html_type: &str, param: Param, label: Phrase) -> Markup {
    let value = context.param(param);
    let html_type = if html_type == "date" && !value.is_empty() && value.len() != 10 { "text" } else { html_type };
    html! {
        .field {
            label for=(param.name()) { (label) }
            input id=(param.name()) type=(html_type) name=(param.name()) value=(value);
        }
    }
}

/// A value in the address that is none of the options is shown as one more.
pub(crate) fn select(context: &Context, param: Param, label: Phrase, blank: Phrase, mut options: Options) -> Markup {
    let chosen = context.param(param);
    if !chosen.is_empty() && options.iter().all(|(value, _)| value != chosen) {
        options.push((chosen.into(), chosen.into()));
    }
    html! {
        .field {
            label for=(param.name()) { (label) }
            select id=(param.name()) name=(param.name()) {
                option value="" { (blank) }
                @for (value, text) in options { option value=(value) selected[chosen == value] { (text) } }
            }
        }
    }
}

pub(crate) fn date_and_units(context: &Context) -> Markup {
    let units = ["°F,mph,in", "°F", "km/h", "kt"].map(|units| (units.into(), units.replace(',', ", ")));
    html! {
        (input(context, "date", Param::AsOf, phrase!("page-filters-as-recognised-on")))
        (select(context, Param::Unit, phrase!("page-filters-units"), phrase!("page-filters-metric"), units.into()))
    }
}

/// Carries on what the page's address has, and the form does not ask for.
pub(crate) fn carried(context: &Context, params: &[Param]) -> Markup {
    html! {
        @for &param in params.iter().filter(|&&param| !context.param(param).is_empty()) {
            input type="hidden" name=(param.name()) value=(context.param(param));
        }
    }
}

/// For a page that has no other filter. It is open while either is chosen.
pub(crate) fn folded(context: &Context) -> Markup {
    let date = context.param(Param::AsOf);
    html! {
        @if !date.is_empty() { p.note { (phrase!("page-records-as-of", date)) } }
        details.screen open[!date.is_empty() || !context.param(Param::Unit).is_empty()] {
            summary { (phrase!("page-filters-open")) }
            form method="get" action=(context.path) {
                (carried(context, &[Param::Duration, Param::Qualifier]))
                (date_and_units(context))
                .buttons { button { (phrase!("page-filters-show")) } }
            }
        }
    }
}
