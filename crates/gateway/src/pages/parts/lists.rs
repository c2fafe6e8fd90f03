//! Around a list of records: how many it has, and where to download them all.

use super::records::ranking;
use crate::pages::forms::fields_of;
use crate::pages::pairs::{borrowed, encode};
use crate::pages::prelude::*;
use contracts::{Format, Record, RecordQuery};
use presentation::unbroken;

/// The query as it stands in an address, from its first page on.
fn parameters(query: RecordQuery) -> String {
    let fields = fields_of(&RecordQuery { cursor: String::new(), limit: None, ..query });
    let is_set = |(name, value): &(&str, &str)| *value != "false" || *name == Param::Search.name();
    encode(borrowed(&fields).filter(is_set))
}

/// The search that gives the whole of a list.
pub(crate) fn search_for(query: &RecordQuery) -> String {
    format!("{}?{}", Route::Records, parameters(query.clone()))
}

pub(crate) fn count_and_downloads(query: &RecordQuery, shown: usize, total: u64) -> Markup {
    let formats = [(Format::Csv, "CSV"), (Format::Geojson, "GeoJSON")];
    let links = html! {
        @for (format, name) in formats {
            @let query = RecordQuery { format: format.into(), excel: format == Format::Csv, ..query.clone() };
            a.file href={ (Route::ApiRecords) "?" (parameters(query)) } { (name) }
        }
    };
    let count = if (shown as u64) < total {
        phrase!("page-lists-some-of", shown, total)
    } else {
        phrase!("page-lists-count", total)
    };
    html! { p.count { strong { (count) } @if total > 0 { " " (markup!("page-lists-downloads", links)) } } }
}

/// One table for each element and direction.
pub(crate) fn by_kind(
    context: &Context,
    records: &[Record],
    names: &RegionNames,
    heading: fn(&str) -> Markup,
) -> Markup {
    html! {
        @for group in records.chunk_by(|a, b| (&a.element, &a.extreme) == (&b.element, &b.extreme)) {
            @let title = words::kind(words::Kind { duration: "", qualifier: "", ..(&group[0]).into() });
            (heading(&title))
            (ranking(context, Phrase::verbatim(title), group, names))
        }
    }
}

/// Says what the signs in a list mean, where it has any.
pub(crate) fn explanation(records: &[Record]) -> Markup {
    unbroken::figures(&html! {
        p { small {
            @if records.iter().any(|record| record.expanded_uncertainty.is_some()) { (phrase!("report-plus-minus")) " " }
            @if records.iter().any(|record| !record.tied_with.is_empty()) { (phrase!("story-ties")) " " }
            @if records.iter().any(|record| record.inherited) { (phrase!("page-lists-inherited")) }
        } }
    })
}
