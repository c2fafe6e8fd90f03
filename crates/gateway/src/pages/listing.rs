//! Records as the public pages list and place them.

use super::visit::encode;
use catalogue::Catalogue;
use contracts::{Fix, Record};
use figures::map::{Marker, regional, world};
use maud::{Markup, PreEscaped, html};
use presentation::table;
use presentation::words::{self, RegionNames};

pub(super) fn category_path(record: &Record, region: &str) -> String {
    let path = format!("/categories/{}/{}/{region}", record.element, record.extreme);
    let query = encode([("duration", record.duration.as_str()), ("qualifier", &record.qualifier)]);
    if query.is_empty() { path } else { format!("{path}?{query}") }
}

pub(super) fn category_link(record: &Record, region: &str, names: &RegionNames) -> Markup {
    html! { a href=(category_path(record, region)) { (names.of(region)) } }
}

pub(super) fn station(record: &Record) -> Markup {
    let at = record.station.clone().unwrap_or_default();
    let badges = [
        (record.revoked, "suspect", "Revoked"),
        (record.under_review, "notice", "Under review"),
        (!record.flags.is_empty(), "notice", "Flagged"),
        (record.synthetic, "notice", "Synthetic"),
        (!record.inherited, "passed", "Evaluated here"),
    ];
    html! {
        a href={"/records/" (record.id)} { (words::place(&at.name, &at.country)) }
        @for (shown, class, text) in badges { @if shown { " " span class={"badge " (class)} { (text) } } }
    }
}

pub(super) fn value(record: &Record) -> Markup {
    html! { strong { (words::value(record.value, record.expanded_uncertainty, &record.unit)) } }
}

/// Of one element in one direction.
pub(super) fn ranking(caption: &str, records: &[Record], names: &RegionNames) -> Markup {
    let cells = |record: &Record| {
        [
            html! {
                (value(record))
                @if !record.duration.is_empty() { br; small { "in " (words::duration(&record.duration)) } }
                @if !record.qualifier.is_empty() { br; small { (words::qualifier(&record.qualifier)) } }
            },
            html! { (station(record)) @if !record.tied_with.is_empty() { br; small { "Ties within uncertainty" } } },
            html! { span.date { (record.observed_on) } },
            html! {
                @for (at, region) in record.holds.iter().enumerate() {
                    @if at > 0 { "; " } (category_link(record, region, names))
                }
            },
        ]
    };
    let rows = records.iter().map(cells);
    html! { .ranking { (table(caption, &["#Value", "Place or event", "Observed", "Holds"], rows)) } }
}

/// A record as the holder of one category.
pub(super) struct Holder<'r> {
    pub(super) record: &'r Record,
    pub(super) region: &'r str,
    /// What the category is called in its table.
    pub(super) name: String,
}

pub(super) fn holders<'r>(caption: &str, holders: impl IntoIterator<Item = Holder<'r>>) -> Markup {
    let cells = |Holder { record, region, name }| {
        [
            html! { a href=(category_path(record, region)) { (name) } },
            value(record),
            station(record),
            html! { span.date { (record.observed_on) } },
        ]
    };
    let headings = ["Category", "#Value", "Place or event", "Observed"];
    html! { .holders { (table(caption, &headings, holders.into_iter().map(cells))) } }
}

/// The records that stand in a region, in one table for each family of elements.
pub(super) fn by_family(records: &[Record], region: &str, catalogue: &Catalogue) -> Markup {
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
    html! { @for (family, listed) in families.into_iter().filter(|(_, listed)| !listed.is_empty()) {
        h3 { (family) }
        (holders(family, listed.into_iter().map(|record| Holder { record, region, name: words::kind(record) })))
    } }
}

pub(super) fn world_map<'r>(records: impl IntoIterator<Item = &'r Record>) -> Markup {
    let marker = |record: &Record| {
        let at = record.station.clone().unwrap_or_default();
        let is_heat = record.element.starts_with("temperature") && record.extreme == "highest";
        Marker {
            latitude: at.latitude,
            longitude: at.longitude,
            label: words::title(record) + if record.flags.is_empty() { "" } else { " (flagged)" },
            weight: if is_heat { 1.0 } else { -1.0 },
            emphasised: false,
            link: Some(format!("/records/{}", record.id)),
        }
    };
    let markers: Vec<Marker> = records.into_iter().map(marker).collect();
    html! { figure.world {
        (PreEscaped(world("These records on a map of the world", &markers).svg()))
        figcaption { "Heat records are orange, and all others blue." }
    } }
}

/// One station or event, with the other places of its track.
pub(super) fn map(name: &str, latitude: f64, longitude: f64, track: &[Fix]) -> Markup {
    let own = Marker { latitude, longitude, label: name.into(), weight: 1.0, emphasised: true, link: None };
    let fix = |(number, fix): (u32, &Fix)| Marker {
        latitude: fix.latitude(),
        longitude: fix.longitude(),
        label: number.to_string(),
        weight: 0.5,
        emphasised: false,
        link: None,
    };
    let others = (1..).zip(track).map(fix).filter(|fix| (fix.latitude, fix.longitude) != (latitude, longitude));
    let markers: Vec<Marker> = std::iter::once(own).chain(others).collect();
    html! { figure.map { (PreEscaped(regional("Where it was observed", &markers, 28.0).svg())) } }
}
