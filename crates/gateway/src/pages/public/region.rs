//! The records that stand in one region: for the whole year, and for each calendar month.

use crate::pages::parts::next_page;
use crate::pages::parts::records::{Holder, as_of, by_family, holders};
use crate::pages::prelude::*;
use crate::pages::visit::LONGEST_PAGE;
use catalogue::Catalogue;
use climatology::region::{Scope, country_name};
use contracts::{Record, RecordQuery, Records};
use platform::Error;

pub(crate) struct RegionView {
    code: String,
    standing: Records,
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
    let query = RecordQuery {
        holds: format!("{code}{months}"),
        as_of: visit.param(Param::AsOf).into(),
        unit: visit.param(Param::Unit).into(),
        cursor: visit.param(Param::Cursor).into(),
        limit: LONGEST_PAGE,
        ..RecordQuery::default()
    };
    let standing = visit.peers().archive("").list_records(query).await?.into_inner();
    Ok(RegionView { code, standing, names, catalogue: visit.catalogue().await? })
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

impl View for RegionView {
    fn render(&self, context: &Context) -> Page {
        let Self { code, standing, names, catalogue } = self;
        let monthly = monthly(&standing.items, code);
        let body = html! {
            (as_of(context))
            @if standing.items.is_empty() { p { (phrase!("page-region-empty")) } }
            @if standing.items.iter().any(|record| record.holds.contains(code)) {
                h2 { (phrase!("page-region-for-whole-year")) }
                (by_family(context, &standing.items, code, catalogue))
            }
            @if !monthly.is_empty() { h2 { (phrase!("page-region-by-calendar-month")) } }
            @for (kind, months) in monthly {
                h3 { (kind) }
                (holders(context, phrase!("page-region-by-month", kind), months.into_iter().map(|(_, holder)| holder)))
            }
            (next_page(context, &standing.next))
            p {
                a href=(Route::Records.with([(Param::Region, code.as_str())])) { (phrase!("page-region-all-records")) }
            }
        };
        Page::about(names.of(code), body).under(phrase!("page-region-standing-records").text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { code: "KW".into(), standing: any.message(), names: any.regions(), catalogue: any.catalogue() }
    }
}
