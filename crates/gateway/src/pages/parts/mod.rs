//! Markup that the pages of several groups share.

pub(crate) mod amendments;
pub(crate) mod certificates;
pub(crate) mod filters;
pub(crate) mod lists;
pub(crate) mod records;
pub(crate) mod verdicts;

use super::prelude::*;
use contracts::{Case, Named, Record, Role, Story, Verdict};
use presentation::press;

pub(crate) fn next_page(context: &Context, cursor: &Option<String>) -> Markup {
    html! {
        @if let Some(cursor) = cursor {
            p { a href=(context.address_with(Param::Cursor, cursor)) rel="next" { (phrase!("page-part-next-page")) } }
        }
    }
}

/// A stage or a state. The stylesheet colours it by its name.
pub(crate) fn badge(value: impl Named) -> Markup {
    html! { span class={"badge " (value.name())} { (words::label(value)) } }
}

pub(crate) fn roles(roles: impl Iterator<Item = Role>) -> Phrase {
    Phrase::commas(roles.map(words::label))
}

/// Empty for none, and for a code that is not a country's.
pub(crate) fn country(code: &str) -> String {
    climatology::region::country_name(code).map(|_| words::region(code)).unwrap_or_default()
}

pub(crate) fn case_title(case: &Case) -> Phrase {
    let observed = case.observed.clone().unwrap_or_default();
    let station = case.claim.as_ref().and_then(|claim| claim.station.clone()).unwrap_or_default();
    let value = words::value(observed.value, None, &observed.unit);
    phrase!("page-part-case-title", value, place = words::place(&station.name, &station.country), date = observed.on)
}

/// "53.9 °C at Mitribah".
pub(crate) fn value_at(value: Markup, place: Markup) -> Markup {
    markup!("page-part-value-at", value, place)
}

/// Above a report, and not printed with it.
pub(crate) fn printing_advice(back: Route, label: Phrase) -> Markup {
    let link = html! { a href=(back) { (label) } };
    html! { p.screen { (markup!("page-part-printing-advice", link)) } }
}

pub(crate) fn press_text(
    context: &Context,
    record: &Record,
    verdict: &Verdict,
    story: &Story,
    names: &RegionNames,
) -> Markup {
    let address = format!("{}{}", context.site_url, Route::Record(&record.id));
    press::text(&press::Release { archive: &context.site_title, address: &address, record, verdict, story }, names)
}
