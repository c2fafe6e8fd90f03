//! The records that stand in one region, for the whole year and for each calendar month, and all those of a country.

use crate::pages::parts::records::{Holder, by_family, holders};
use crate::pages::parts::{filters, lists, next_page};
use crate::pages::prelude::*;
use crate::pages::visit::LONGEST_PAGE;
use catalogue::Catalogue;
use climatology::region::{Scope, country_name};
use contracts::{Record, RecordQuery, Records};
use platform::Error;

struct Listed {
    query: RecordQuery,
    found: Records,
}

impl Listed {
    async fn load(visit: &Visit, query: RecordQuery) -> Result<Self> {
        let query = RecordQuery { limit: LONGEST_PAGE, ..query };
        Ok(Self { found: visit.peers().archive("").list_records(query.clone()).await?.into_inner(), query })
    }

    fn count_and_downloads(&self) -> Markup {
        lists::count_and_downloads(&self.query, self.found.items.len(), self.found.total())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { query: RecordQuery::default(), found: any.message() }
    }
}

pub(crate) struct RegionView {
    code: String,
    standing: Listed,
    /// For a country, all that was observed in it.
    observed: Option<Listed>,
    names: RegionNames,
    catalogue: Catalogue,
}

pub(crate) async fn load(visit: &Visit) -> Result<RegionView> {
    let unknown = || Error::not_found(phrase!("region-not-found"));
    let Scope { region: code, .. } = visit.param(Param::Code).parse().map_err(|_| unknown())?;
    let names = visit.regions().await?;
    if names.0.iter().all(|known| known.code != code) && country_name(&code).is_none() {
        return Err(unknown());
    }
    let months: String = (1..=12).map(|month| format!(",{code}@{month}")).collect();
    let standing =
        RecordQuery { holds: format!("{code}{months}"), cursor: visit.param(Param::Cursor).into(), ..visit.records() };
    let observed = match country_name(&code) {
        Some(_) => Some(Listed::load(visit, RecordQuery { country: code.clone(), ..visit.records() }).await?),
        None => None,
    };
    Ok(RegionView {
        standing: Listed::load(visit, standing).await?,
        observed,
        code,
        names,
        catalogue: visit.catalogue().await?,
    })
}

/// For each kind of record, its holders from January to December.
fn monthly<'r>(records: &'r [Record], region: &str) -> Vec<(String, Vec<(u8, Holder<'r>)>)> {
    let mut kinds: Vec<(String, Vec<(u8, Holder)>)> = Vec::new();
    for record in records {
        for code in &record.holds {
            let scope = code.parse::<Scope>().ok().filter(|scope| scope.region == region);
            let Some(month) = scope.and_then(|scope| scope.month) else { continue };
            let held = (month, Holder { record, region: code, name: words::month(month) });
            let kind = words::kind(record);
            match kinds.iter_mut().find(|(known, _)| *known == kind) {
                Some((_, months)) => months.push(held),
                None => kinds.push((kind, vec![held])),
            }
        }
    }
    for (_, months) in &mut kinds {
        months.sort_by_key(|(month, _)| *month);
    }
    kinds
}

impl RegionView {
    fn standing(&self, context: &Context) -> Markup {
        let Self { code, standing, catalogue, .. } = self;
        let records = &standing.found.items;
        let monthly = monthly(records, code);
        html! {
            (standing.count_and_downloads())
            @if records.iter().any(|record| record.holds.contains(code)) {
                h2 { (phrase!("page-region-for-whole-year")) }
                (by_family(context, records, code, catalogue))
            }
            @if !monthly.is_empty() { h2 { (phrase!("page-region-by-calendar-month")) } }
            @for (kind, months) in monthly {
                h3 { (kind) }
                (holders(context, phrase!("page-region-by-month", kind), months.into_iter().map(|(_, holder)| holder)))
            }
            (next_page(context, &standing.found.next))
            @let all = context.keeping(Route::Records, [(Param::Region, code)]);
            p { a href=(all) { (phrase!("page-region-all-records")) } }
        }
    }
}

impl View for RegionView {
    fn render(&self, context: &Context) -> Page {
        let Self { code, standing, observed, names, .. } = self;
        let body = html! {
            (filters::folded(context))
            @if standing.found.items.is_empty() {
                p { (phrase!("page-region-empty", region = names.of(code))) }
            } @else {
                (self.standing(context))
            }
            @if let Some(observed) = observed {
                h2 { (phrase!("page-region-observed-here")) }
                (observed.count_and_downloads())
                (lists::by_kind(context, &observed.found.items, names, |title| html! { h3 { (title) } }))
                @if observed.found.next.is_some() {
                    p { a href=(lists::search_for(&observed.query)) { (phrase!("page-lists-browse-all")) } }
                }
            }
            (lists::explanation(&observed.as_ref().unwrap_or(standing).found.items))
        };
        Page::about(names.of(code), body).under(phrase!("page-region-records").text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            code: "KW".into(),
            standing: Listed::sample(any),
            observed: any.maybe(Listed::sample),
            names: any.regions(),
            catalogue: any.catalogue(),
        }
    }
}
