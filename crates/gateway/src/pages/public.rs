//! The archive, for anybody.

use super::layout::{Page, next_page};
use super::listing::{by_family, ranking, station, value, world_map};
use super::visit::{Visit, encode};
use catalogue::Catalogue;
use contracts::{Announcement, Category, Nothing, Record, RecordQuery, json, schema};
use maud::{Markup, html};
use platform::Result;
use presentation::table;
use presentation::words::{self, RegionNames};
use std::collections::BTreeMap;

const LATEST_VERDICTS: usize = 6;

/// One table for each element and direction.
fn tables(records: &[Record], names: &RegionNames) -> Markup {
    html! { @for group in records.chunk_by(|a, b| (&a.element, &a.extreme) == (&b.element, &b.extreme)) {
        @let title = words::kind(words::Kind { duration: "", qualifier: "", ..(&group[0]).into() });
        h2 { (title) }
        (ranking(&title, group, names))
    } }
}

fn search_form(visit: &Visit, catalogue: &Catalogue) -> Markup {
    let elements = catalogue.all().map(|element| (element.name.clone(), element.title.clone())).collect();
    let select = |name: &str, label: &str, blank: &str, options: Vec<(String, String)>| {
        html! { .field {
            label for=(name) { (label) }
            select id=(name) name=(name) {
                option value="" { (blank) }
                @for (value, text) in options { option value=(value) selected[visit.param(name) == value] { (text) } }
            }
        } }
    };
    html! {
        form method="get" action="/records" role="search" {
            .field { label for="q" { "Station or event" } input #q type="search" name="q" value=(visit.param("q")); }
            (select("element", "Element", "Any", elements))
            .field {
                label for="as_of" { "As recognised on" }
                input #as_of type="date" name="as_of" value=(visit.param("as_of"));
            }
            (select("unit", "Temperatures in", "°C", vec![("°F".into(), "°F".into())]))
            label.choice.wide {
                input type="checkbox" name="include_revoked" value="true"
                    checked[visit.param("include_revoked") == "true"];
                span { "Include revoked records" }
            }
            .buttons { button { "Search" } }
        }
    }
}

/// Each region's code and its number of categories: the built-in ones in their order, and then the others by name.
fn regions<'c>(categories: &'c [Category], names: &RegionNames) -> Vec<(&'c str, usize)> {
    let mut counts = BTreeMap::<&str, usize>::new();
    for category in categories {
        *counts.entry(category.region.split('@').next().unwrap_or_default()).or_default() += 1;
    }
    let place = |code: &str| climatology::region::BUILT_IN.iter().position(|(built_in, _)| *built_in == code);
    let mut regions = Vec::from_iter(counts);
    regions.sort_by_cached_key(|&(code, _)| (place(code).unwrap_or(usize::MAX), names.of(code)));
    regions
}

/// The last on each record, newest first.
fn latest(verdicts: Vec<Announcement>) -> Vec<(String, Record)> {
    let mut latest: Vec<(String, Record)> = Vec::new();
    for Announcement { at, record, .. } in verdicts {
        let record = record.unwrap_or_default();
        if latest.len() < LATEST_VERDICTS && latest.iter().all(|(_, known)| known.id != record.id) {
            latest.push((at, record));
        }
    }
    latest
}

/// It shows the world's records, or in an archive that has none those of its largest region.
pub(super) async fn home(visit: &Visit) -> Result<Page> {
    let mut archive = visit.peers().archive("");
    let categories = archive.list_categories(Nothing {}).await?.into_inner().items;
    let names = visit.regions().await?;
    let regions = regions(&categories, &names);
    let lead =
        regions.iter().rev().max_by_key(|&&(code, count)| (code == "world", count)).map_or("world", |lead| lead.0);
    let query = RecordQuery { holds: lead.into(), limit: Some(500), ..RecordQuery::default() };
    let standing = archive.list_records(query).await?.into_inner().items;
    let verdicts = latest(archive.list_verdicts(Nothing {}).await?.into_inner().items);
    let others = verdicts.iter().map(|(_, record)| record);
    let others = others.filter(|record| !record.revoked && standing.iter().all(|shown| shown.id != record.id));
    let verdict = |(at, record): &(String, Record)| {
        [
            html! { (words::kind(record)) },
            value(record),
            station(record),
            html! { span.date { (at.get(..10).unwrap_or(at)) } },
        ]
    };
    let body = html! {
        p {
            "Records marked “Evaluated here” come with their whole dossier, which "
            a href="/verify" { "anyone can verify" }
            ". The others are inherited from other lists. "
            a href="/records" { "Search all records" }
            "."
        }
        @if regions.is_empty() && verdicts.is_empty() { p.note { "This archive has no records yet." } } @else {
            (world_map(standing.iter().chain(others)))
        }
        @if !regions.is_empty() {
            nav.sections aria-label="Regions" {
                @for (code, _) in &regions { a href={"/regions/" (code)} { (names.of(code)) } }
            }
        }
        @if !verdicts.is_empty() {
            h2 { "Latest verdicts" }
            .holders {
                @let rows = verdicts.iter().map(verdict);
                (table("Latest verdicts", &["Claim", "#Value", "Place or event", "Published"], rows))
            }
        }
        @if !standing.is_empty() {
            h2 { (names.of(lead)) }
            (by_family(&standing, lead, &visit.catalogue().await?))
        }
    };
    Ok(Page::new("Standing records", body)
        .summed_up("The standing records of weather extremes, and the latest verdicts."))
}

pub(super) async fn search(visit: &Visit) -> Result<Page> {
    let filters =
        || visit.query.iter().filter(|(name, _)| name != "done").map(|(name, value)| (name.as_str(), value.as_str()));
    let query: RecordQuery = json::read_pairs(&schema::descriptor::<RecordQuery>(), filters())?.transcode_to()?;
    let found = visit.peers().archive("").list_records(query).await?.into_inner();
    let body = html! {
        (search_form(visit, &visit.catalogue().await?))
        @if found.items.is_empty() { p { "No record matches." } }
        (tables(&found.items, &visit.regions().await?))
        (next_page(visit, &found.next))
        p {
            "These records as "
            @for (format, name) in [("csv", "CSV"), ("geojson", "GeoJSON"), ("json", "JSON")] {
                a.file href={"/api/v1/records?" (encode(filters().chain([("format", format)])))} { (name) }
            }
        }
    };
    Ok(Page::new("Records", body))
}
