//! What has happened, the latest first.

use super::names::Names;
use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::Happening;

pub(super) fn section(view: &CaseView, names: &Names) -> Markup {
    let row = |happening: &Happening| {
        [
            html! { (happening.what_phrase().unwrap_or_default()) },
            html! { (names.of(&happening.actor)) },
            html! { small.date { (words::time(&happening.at)) } },
        ]
    };
    let columns =
        [Text(phrase!("page-timeline-what")), Text(phrase!("page-timeline-who")), Text(phrase!("page-timeline-when"))];
    table(phrase!("page-dossier-timeline"), &columns, view.proceedings.timeline.iter().rev().map(row))
}
