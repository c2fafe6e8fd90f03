//! Records as the pages list and place them.

use crate::pages::prelude::*;
use catalogue::Catalogue;
use climatology::region::Scope;
use contracts::{Category, Marker, Record};
use figures::map::world;
use std::collections::BTreeMap;

/// The region alone, of a code that may name a calendar month too.
pub(crate) fn region_of(code: &str) -> String {
    code.parse::<Scope>().map_or_else(|_| code.into(), |scope| scope.region)
}

/// Each region's code and its number of categories: the built-in ones in their order, and then the others by name.
pub(crate) fn regions_with_records(categories: &[Category], names: &RegionNames) -> Vec<(String, usize)> {
    let mut counts = BTreeMap::<String, usize>::new();
    for category in categories {
        *counts.entry(region_of(&category.region)).or_default() += 1;
    }
    let place = |code: &str| climatology::region::BUILT_IN.iter().position(|(built_in, _)| *built_in == code);
    let mut regions = Vec::from_iter(counts);
    regions.sort_by_cached_key(|(code, _)| (place(code).unwrap_or(usize::MAX), names.of(code)));
    regions
}

pub(crate) fn category_path(context: &Context, record: &Record, region: &str) -> String {
    let route = Route::Category { element: &record.element, extreme: &record.extreme, region };
    context.keeping(route, [(Param::Duration, &record.duration), (Param::Qualifier, &record.qualifier)])
}

pub(crate) fn record_link(context: &Context, record: &Record) -> String {
    context.keeping(Route::Record(&record.id), [])
}

pub(crate) fn category_link(context: &Context, record: &Record, region: &str, names: &RegionNames) -> Markup {
    html! { a href=(category_path(context, record, region)) { (names.of(region)) } }
}

pub(crate) fn station(context: &Context, record: &Record) -> Markup {
    let at = record.station.clone().unwrap_or_default();
    html! {
        a href=(record_link(context, record)) { (words::place(&at.name, &at.country)) }
        @if record.rejected { " " span.badge.suspect { (phrase!("page-records-rejected")) } }
        @if record.revoked { " " span.badge.suspect { (phrase!("page-records-revoked")) } }
        @if record.under_review { " " span.badge.notice { (phrase!("page-records-under-review")) } }
        @if !record.flags_phrases().is_empty() { " " span.badge.notice { (phrase!("page-records-flagged")) } }
        @if record.synthetic { " " span.badge.notice { (phrase!("page-records-synthetic")) } }
        @if !record.inherited && !record.rejected && !record.revoked {
            " " span.badge.passed { (phrase!("page-records-evaluated-here")) }
        }
    }
}

pub(crate) fn value(record: &Record) -> Markup {
    html! { strong { (words::value(record.value, record.expanded_uncertainty, &record.unit)) } }
}

/// Of one element in one direction.
pub(crate) fn ranking(context: &Context, caption: Phrase, records: &[Record], names: &RegionNames) -> Markup {
    let cells = |record: &Record| {
        [
            html! {
                (value(record))
                @if !record.duration.is_empty() {
                    br; small { (phrase!("page-records-in-duration", duration = words::duration(&record.duration))) }
                }
                @if !record.qualifier.is_empty() { br; small { (words::qualifier(&record.qualifier)) } }
            },
            html! {
                (station(context, record))
                @if !record.tied_with.is_empty() { br; small { (phrase!("page-records-ties-within-uncertainty")) } }
            },
            html! { span.date { (record.observed_on) } },
            html! {
                @for (at, region) in record.holds.iter().enumerate() {
                    @if at > 0 { "; " }
                    (category_link(context, record, region, names))
                }
            },
        ]
    };
    let columns = [
        Number(phrase!("page-records-value")),
        Text(phrase!("page-records-place-or-event")),
        Text(phrase!("page-records-observed")),
        Text(phrase!("page-records-holds")),
    ];
    html! { .ranking { (table(caption, &columns, records.iter().map(cells))) } }
}

/// A record as the holder of one category.
pub(crate) struct Holder<'r> {
    pub(crate) record: &'r Record,
    pub(crate) region: &'r str,
    /// What the category is called in its table.
    pub(crate) name: String,
}

pub(crate) fn holders<'r>(context: &Context, caption: Phrase, holders: impl IntoIterator<Item = Holder<'r>>) -> Markup {
    let cells = |Holder { record, region, name }| {
        [
            html! { a href=(category_path(context, record, region)) { (name) } },
            value(record),
            station(context, record),
            html! { span.date { (record.observed_on) } },
        ]
    };
    let columns = [
        Text(phrase!("page-records-category")),
        Number(phrase!("page-records-value")),
        Text(phrase!("page-records-place-or-event")),
        Text(phrase!("page-records-observed")),
    ];
    html! { .holders { (table(caption, &columns, holders.into_iter().map(cells))) } }
}

/// The records that stand in a region, for each family of elements that has any.
fn families<'r>(records: &'r [Record], region: &str, catalogue: &'r Catalogue) -> Vec<(&'r str, Vec<&'r Record>)> {
    let mut families: Vec<(&str, Vec<&Record>)> = Vec::new();
    for element in catalogue.all() {
        let is_listed =
            |record: &&Record| record.element == element.name && record.holds.iter().any(|code| code == region);
        let mut listed: Vec<&Record> = records.iter().filter(is_listed).collect();
        let hours = |record: &Record| record.duration.parse().map_or(0.0, climatology::Duration::hours);
        listed.sort_by(|a, b| a.extreme.cmp(&b.extreme).then(hours(a).total_cmp(&hours(b))));
        match families.iter_mut().find(|(family, _)| *family == element.family) {
            Some((_, known)) => known.extend(listed),
            None => families.push((&element.family, listed)),
        }
    }
    families.retain(|(_, listed)| !listed.is_empty());
    families
}

pub(crate) fn by_family(context: &Context, records: &[Record], region: &str, catalogue: &Catalogue) -> Markup {
    html! {
        @for (family, listed) in families(records, region, catalogue) {
            @let rows = listed.into_iter().map(|record| Holder { record, region, name: words::kind(record) });
            h3 { (words::family(family)) }
            (holders(context, Phrase::verbatim(words::family(family)), rows))
        }
    }
}

pub(crate) fn world_map<'r>(context: &Context, records: impl IntoIterator<Item = &'r Record>) -> Markup {
    let marker = |record: &Record| {
        let at = record.station.clone().unwrap_or_default();
        let is_heat = record.element.starts_with("temperature") && record.extreme == "highest";
        let title = words::title(record);
        Marker {
            latitude: at.latitude,
            longitude: at.longitude,
            label: Some(if record.flags_phrases().is_empty() {
                Phrase::verbatim(title)
            } else {
                phrase!("page-records-flagged-title", title)
            }),
            weight: if is_heat { 1.0 } else { -1.0 },
            emphasised: false,
            link: Some(record_link(context, record)),
        }
    };
    let map = world(phrase!("page-records-world-map"), records.into_iter().map(marker));
    html! { figure.world { (map.html()) figcaption { (phrase!("page-records-map-colours")) } } }
}
