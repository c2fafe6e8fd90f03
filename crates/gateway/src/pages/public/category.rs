//! One category: its standing record, its succession and its ranking.

use crate::pages::parts::records::{ranking, region_of, station};
use crate::pages::parts::{filters, lists, value_at};
use crate::pages::prelude::*;
use catalogue::NO_QUALIFIER;
use climatology::{Extreme, Period};
use contracts::{Category, CategoryId, Record, RecordQuery, Standings, Tenure};
use figures::succession;
use jiff::{Timestamp, civil::Date, tz::TimeZone};

pub(crate) struct CategoryView {
    category: Category,
    /// More than one where their values are equal.
    standing: Vec<Record>,
    succession: Vec<Tenure>,
    ranking: Vec<Record>,
    total: u64,
    /// Today, unless the archive is shown as it once was.
    last_day: Date,
    names: RegionNames,
}

fn first_day(period: &str) -> Option<Date> {
    period.parse::<Period>().ok().map(|period| period.first_day)
}

pub(crate) async fn load(visit: &Visit) -> Result<CategoryView> {
    let wanted = CategoryId {
        element: visit.param(Param::Element).into(),
        extreme: visit.param(Param::Extreme).into(),
        region: visit.param(Param::Region).into(),
        duration: visit.param(Param::Duration).into(),
        qualifier: visit.param(Param::Qualifier).into(),
        as_of: visit.param(Param::AsOf).into(),
        unit: visit.param(Param::Unit).into(),
    };
    let last_day = first_day(&wanted.as_of).unwrap_or_else(|| TimeZone::UTC.to_datetime(Timestamp::now()).date());
    let Standings { category, standing, succession, ranking, total } =
        visit.peers().archive("").get_category(wanted).await?.into_inner();
    let names = visit.regions().await?;
    Ok(CategoryView { category: category.unwrap_or_default(), standing, succession, ranking, total, last_day, names })
}

fn plot(view: &CategoryView) -> Option<figures::Figure> {
    let extreme = view.category.extreme.parse().unwrap_or(Extreme::Highest);
    let mut steps = Vec::new();
    // Joint holders make one step, for as long as any of them stands.
    let joint = |earlier: &Tenure, later: &Tenure| {
        let value = |tenure: &Tenure| tenure.record.as_ref().map(|record| record.value);
        value(earlier) == value(later) && earlier.until.as_ref().is_none_or(|until| *until >= later.from)
    };
    let last_to_end = |tenure: &&Tenure| (tenure.until.is_none(), tenure.until.clone());
    let as_one = |all: &[Tenure]| {
        Some(Tenure { from: all.first()?.from.clone(), ..all.iter().max_by_key(last_to_end)?.clone() })
    };
    let tenures: Vec<Tenure> = view.succession.chunk_by(joint).filter_map(as_one).collect();
    for (at, tenure) in tenures.iter().enumerate() {
        let value = tenure.record.as_ref()?.value;
        let next = tenures.get(at + 1).filter(|next| Some(&next.from) == tenure.until.as_ref());
        let was_beaten =
            next.and_then(|next| next.record.as_ref()).is_some_and(|next| extreme.sign() * (next.value - value) >= 0.0);
        let from = first_day(&tenure.from)?;
        let until = first_day(tenure.until()).unwrap_or(view.last_day).max(from);
        steps.push(succession::Tenure { value, from, until, overturned: tenure.until.is_some() && !was_beaten });
    }
    Some(succession::steps(&steps, &view.succession.first()?.record.as_ref()?.unit))
}

fn row(context: &Context, tenure: &Tenure) -> Option<[Markup; 4]> {
    let record = tenure.record.as_ref()?;
    let until = tenure.until.clone().unwrap_or_else(|| phrase!("page-category-still-stands").text());
    Some([
        html! { (words::value(record.value, record.expanded_uncertainty, &record.unit)) },
        station(context, record),
        html! { span.date { (tenure.from) } },
        html! { span.date { (until) } },
    ])
}

impl View for CategoryView {
    fn render(&self, context: &Context) -> Page {
        let Category { element, extreme, duration, qualifier, region: scope, .. } = &self.category;
        let as_json = Route::ApiCategory { element, extreme, region: scope };
        let as_json = context.keeping(as_json, [(Param::Duration, duration), (Param::Qualifier, qualifier)]);
        let all = RecordQuery {
            element: element.clone(),
            extreme: extreme.clone(),
            duration: duration.clone(),
            qualifier: if qualifier.is_empty() { NO_QUALIFIER.into() } else { qualifier.clone() },
            region: scope.clone(),
            as_of: context.param(Param::AsOf).into(),
            unit: context.param(Param::Unit).into(),
            ..RecordQuery::default()
        };
        let region = region_of(scope);
        let columns = [
            Number(phrase!("page-category-value")),
            Text(phrase!("page-category-place-or-event")),
            Text(phrase!("page-category-recognised-from")),
            Text(phrase!("page-category-until")),
        ];
        let body = html! {
            (filters::folded(context))
            @for record in &self.standing {
                @let value = words::both_scales(record.value, record.expanded_uncertainty, &record.unit);
                @let value = presentation::unbroken::figures(&html! { strong { (value) } });
                p.result { (value_at(value, station(context, record))) }
            }
            @if self.standing.is_empty() { p { (phrase!("page-category-empty")) } }
            @let all_standing = phrase!("page-category-region", region = self.names.of(&region));
            p { a href=(context.keeping(Route::Region(&region), [])) { (all_standing) } }
            h2 { (phrase!("page-category-succession")) }
            p.count {
                strong { (phrase!("page-category-holders", count = self.succession.len())) } " "
                a href=(as_json) { (phrase!("page-lists-all-as-json")) }
            }
            @if let Some(plot) = plot(self) { figure { (plot.html()) } }
            @let newest_first = self.succession.iter().rev().filter_map(|tenure| row(context, tenure));
            (table(phrase!("page-category-succession"), &columns, newest_first))
            p { small { (phrase!("page-category-vague-dates")) } }
            h2 { (phrase!("page-category-ranking")) }
            (lists::count_and_downloads(&all, self.ranking.len(), self.total))
            (ranking(context, phrase!("page-category-ranking"), &self.ranking, &self.names))
            @if (self.ranking.len() as u64) < self.total {
                p { a href=(lists::search_for(&all)) { (phrase!("page-lists-browse-all")) } }
            }
            (lists::explanation(&self.ranking))
        };
        Page::about(self.names.of(&self.category.region), body).under(words::kind(&self.category))
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            category: any.message(),
            standing: any.messages(),
            succession: any.messages(),
            ranking: any.messages(),
            total: any.one_of(&[0, 99]),
            last_day: jiff::civil::date(2030, 1, 1),
            names: any.regions(),
        }
    }
}
