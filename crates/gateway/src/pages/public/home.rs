//! The front page: the standing records, and the latest verdicts.

use super::linked_data;
use crate::pages::parts::records::{by_family, region_of, station, value, world_map};
use crate::pages::prelude::*;
use crate::pages::view::Preview;
use crate::pages::visit::LONGEST_PAGE;
use catalogue::Catalogue;
use contracts::{Announcement, Category, Nothing, Record, RecordQuery};
use std::collections::BTreeMap;

const LATEST_VERDICTS: usize = 6;
const WORLD: &str = "world";

struct Verdict {
    at: String,
    record: Record,
}

pub(crate) struct HomeView {
    /// The codes of those that have a category.
    regions: Vec<String>,
    /// The region whose records are shown: the world, or in an archive that has none of its records the largest.
    lead: String,
    standing: Vec<Record>,
    verdicts: Vec<Verdict>,
    names: RegionNames,
    catalogue: Catalogue,
}

/// Each region's code and its number of categories: the built-in ones in their order, and then the others by name.
fn regions(categories: &[Category], names: &RegionNames) -> Vec<(String, usize)> {
    let mut counts = BTreeMap::<String, usize>::new();
    for category in categories {
        *counts.entry(region_of(&category.region)).or_default() += 1;
    }
    let place = |code: &str| climatology::region::BUILT_IN.iter().position(|(built_in, _)| *built_in == code);
    let mut regions = Vec::from_iter(counts);
    regions.sort_by_cached_key(|(code, _)| (place(code).unwrap_or(usize::MAX), names.of(code)));
    regions
}

/// The last on each record, newest first.
fn latest(verdicts: Vec<Announcement>) -> Vec<Verdict> {
    let mut latest: Vec<Verdict> = Vec::new();
    for Announcement { at, record, .. } in verdicts {
        let record = record.unwrap_or_default();
        if latest.len() < LATEST_VERDICTS && latest.iter().all(|known| known.record.id != record.id) {
            latest.push(Verdict { at, record });
        }
    }
    latest
}

pub(crate) async fn load(visit: &Visit) -> Result<HomeView> {
    let mut archive = visit.peers().archive("");
    let categories = archive.list_categories(Nothing {}).await?.into_inner().items;
    let names = visit.regions().await?;
    let regions = regions(&categories, &names);
    let lead = regions.iter().rev().max_by_key(|(code, count)| (code == WORLD, *count));
    let lead = lead.map_or(WORLD, |(code, _)| code).to_owned();
    let query = RecordQuery { holds: lead.clone(), limit: LONGEST_PAGE, ..RecordQuery::default() };
    Ok(HomeView {
        regions: regions.into_iter().map(|(code, _)| code).collect(),
        lead,
        standing: archive.list_records(query).await?.into_inner().items,
        verdicts: latest(archive.list_verdicts(Nothing {}).await?.into_inner().items),
        names,
        catalogue: visit.catalogue().await?,
    })
}

impl HomeView {
    fn on_the_map(&self) -> impl Iterator<Item = &Record> {
        let is_another = |record: &&Record| !record.revoked && self.standing.iter().all(|shown| shown.id != record.id);
        self.standing.iter().chain(self.verdicts.iter().map(|verdict| &verdict.record).filter(is_another))
    }
}

fn row(context: &Context, Verdict { at, record }: &Verdict) -> [Markup; 4] {
    let day = at.get(..10).unwrap_or(at);
    [html! { (words::kind(record)) }, value(record), station(context, record), html! { span.date { (day) } }]
}

impl View for HomeView {
    fn render(&self, context: &Context) -> Page {
        let verify = html! { a href=(Route::Verify) { (phrase!("page-home-anyone-can-verify")) } };
        let search = html! { a href=(Route::Records) { (phrase!("page-home-search-all-records")) } };
        let columns = [
            Text(phrase!("page-home-claim")),
            Number(phrase!("page-home-value")),
            Text(phrase!("page-home-place-or-event")),
            Text(phrase!("page-home-published")),
        ];
        let body = html! {
            p { (markup!("page-home-introduction", verify, search)) }
            @if self.regions.is_empty() && self.verdicts.is_empty() {
                p.note { (phrase!("page-home-empty")) }
            } @else {
                (world_map(context, self.on_the_map()))
            }
            @if !self.regions.is_empty() {
                nav.sections aria-label=(phrase!("page-home-regions")) {
                    @for code in &self.regions { a href=(Route::Region(code)) { (self.names.of(code)) } }
                }
            }
            @if !self.verdicts.is_empty() {
                h2 { (phrase!("page-home-latest-verdicts")) }
                .holders { (table(phrase!("page-home-latest-verdicts"), &columns, self.verdicts.iter().map(|verdict| row(context, verdict)))) }
            }
            @if !self.standing.is_empty() {
                h2 { (self.names.of(&self.lead)) }
                (by_family(context, &self.standing, &self.lead, &self.catalogue))
            }
        };
        let summary = phrase!("page-home-summary").text();
        let linked_data = linked_data::archive(context, &summary);
        let preview =
            Preview { title: context.site_title.clone(), summary, picture: Route::Picture.to_string(), linked_data };
        Page { preview: Some(preview), ..Page::new(phrase!("page-home-title"), body) }
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            regions: any.several(Sampler::region),
            lead: WORLD.into(),
            standing: any.messages(),
            verdicts: latest(any.messages()),
            names: any.regions(),
            catalogue: any.catalogue(),
        }
    }
}
