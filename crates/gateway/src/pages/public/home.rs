//! The front page: what this is, a search, the best-known records, and the latest verdicts.

use super::linked_data;
use crate::pages::parts::records::{by_family, regions_with_records, station, world_map};
use crate::pages::parts::{filters, lists, verdicts};
use crate::pages::prelude::*;
use crate::pages::view::Preview;
use crate::pages::visit::LONGEST_PAGE;
use catalogue::Catalogue;
use contracts::{Announcements, Nothing, PendingClaim, Record, RecordQuery, Records};

const LATEST_VERDICTS: u32 = 6;
const WORLD: &str = "world";
/// What people ask for first: an element, an extreme and a duration.
const BEST_KNOWN: [(&str, &str, &str); 4] = [
    ("temperature", "highest", ""),
    ("temperature", "lowest", ""),
    ("precipitation", "highest", "PT24H"),
    ("wind_gust", "highest", ""),
];

pub(crate) struct HomeView {
    /// It asks for what stands in the world, or in an archive that has none of its records in the largest region.
    query: RecordQuery,
    standing: Records,
    verdicts: Announcements,
    pending: Vec<PendingClaim>,
    names: RegionNames,
    catalogue: Catalogue,
}

pub(crate) async fn load(visit: &Visit) -> Result<HomeView> {
    let mut archive = visit.peers().archive("");
    let names = visit.regions().await?;
    let regions = regions_with_records(&archive.list_categories(Nothing {}).await?.into_inner().items, &names);
    let lead = regions.iter().rev().max_by_key(|(code, count)| (code == WORLD, *count));
    let query =
        RecordQuery { holds: lead.map_or(WORLD, |(code, _)| code).into(), limit: LONGEST_PAGE, ..visit.records() };
    let latest = contracts::Page { cursor: String::new(), limit: Some(LATEST_VERDICTS) };
    Ok(HomeView {
        standing: archive.list_records(query.clone()).await?.into_inner(),
        verdicts: archive.page_verdicts(latest).await?.into_inner(),
        pending: archive.list_evaluations(Nothing {}).await?.into_inner().items,
        catalogue: visit.catalogue().await?,
        query,
        names,
    })
}

fn search(context: &Context) -> Markup {
    html! {
        form.lookup method="get" action=(Route::Records) role="search" {
            (filters::input(context, "search", Param::Search, phrase!("page-home-search-label")))
            (filters::carried(context, &[Param::AsOf, Param::Unit]))
            button { (phrase!("page-search-search")) }
        }
    }
}

fn card(context: &Context, record: &Record) -> Markup {
    html! {
        li {
            p.kicker { (words::kind(record)) }
            p.value.uncertain[record.expanded_uncertainty.is_some()] {
                (words::value(record.value, record.expanded_uncertainty, &record.unit))
            }
            p { (station(context, record)) br; small.date { (record.observed_on) } }
        }
    }
}

impl HomeView {
    fn best_known(&self) -> Vec<&Record> {
        let of_the_kind = |kind: (&'static str, &'static str, &'static str)| {
            let is_it = move |record: &&Record| (&*record.element, &*record.extreme, &*record.duration) == kind;
            self.standing.items.iter().filter(is_it).find(|record| record.qualifier.is_empty())
        };
        BEST_KNOWN.into_iter().filter_map(of_the_kind).collect()
    }

    /// What stands, and what has lately been recognised.
    fn on_the_map(&self, context: &Context) -> Vec<&Record> {
        let is_of_today = context.param(Param::AsOf).is_empty();
        let present = self.verdicts.items.iter().filter(|verdict| is_of_today && !verdict.superseded);
        let is_another = |record: &&Record| {
            !record.revoked && !record.rejected && self.standing.items.iter().all(|shown| shown.id != record.id)
        };
        self.standing
            .items
            .iter()
            .chain(present.filter_map(|verdict| verdict.record.as_ref()).filter(is_another))
            .collect()
    }
}

impl View for HomeView {
    fn render(&self, context: &Context) -> Page {
        let Self { query, standing, names, .. } = self;
        let verify = html! { a href=(Route::Verify) { (phrase!("page-home-anyone-can-verify")) } };
        let (best_known, region) = (self.best_known(), names.of(&query.holds));
        let on_the_map = self.on_the_map(context);
        let body = html! {
            p.lead { (markup!("page-home-introduction", verify)) }
            (search(context))
            p {
                a.file href=(context.keeping(Route::Records, [])) { (phrase!("page-home-all-records")) }
                a.file href=(context.keeping(Route::Regions, [])) { (phrase!("page-home-by-country")) }
            }
            (filters::folded(context))
            @if !best_known.is_empty() {
                h2 { (phrase!("page-home-best-known", region)) }
                ul.cards { @for record in best_known { (card(context, record)) } }
            }
            @if on_the_map.is_empty() {
                p.note { (phrase!("page-home-empty")) }
            } @else {
                (world_map(context, on_the_map))
            }
            @if !self.verdicts.items.is_empty() {
                h2 { (phrase!("page-home-latest-verdicts")) }
                (verdicts::list(context, phrase!("page-home-latest-verdicts"), &self.verdicts.items, names))
                p { a href=(Route::Verdicts) { (phrase!("page-home-all-verdicts", total = self.verdicts.total)) } }
            }
            (verdicts::pending(&self.pending))
            @if !standing.items.is_empty() {
                h2 { (phrase!("page-home-standing", region)) }
                (lists::count_and_downloads(query, standing.items.len(), standing.total()))
                (by_family(context, &standing.items, &query.holds, &self.catalogue))
                (lists::explanation(&standing.items))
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
        let hottest = |any: &mut Sampler| Record { duration: String::new(), qualifier: String::new(), ..any.message() };
        Self {
            query: RecordQuery { holds: WORLD.into(), ..RecordQuery::default() },
            standing: Records { items: any.several(hottest), ..any.message() },
            verdicts: any.message(),
            pending: any.messages(),
            names: any.regions(),
            catalogue: any.catalogue(),
        }
    }
}
