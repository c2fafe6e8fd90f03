//! One category: its standing record, its succession and its ranking.

use crate::pages::parts::records::{as_of, ranking, region_of, station};
use crate::pages::parts::value_at;
use crate::pages::prelude::*;
use climatology::{Extreme, Period};
use contracts::{Category, CategoryId, Record, Standings, Tenure};
use figures::succession;
use jiff::{Timestamp, civil::Date, tz::TimeZone};

pub(crate) struct CategoryView {
    category: Category,
    /// More than one where their values are equal.
    standing: Vec<Record>,
    succession: Vec<Tenure>,
    ranking: Vec<Record>,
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
    let Standings { category, standing, succession, ranking, .. } =
        visit.peers().archive("").get_category(wanted).await?.into_inner();
    let names = visit.regions().await?;
    Ok(CategoryView { category: category.unwrap_or_default(), standing, succession, ranking, last_day, names })
}

fn plot(view: &CategoryView) -> Option<figures::Figure> {
    let extreme = view.category.extreme.parse().unwrap_or(Extreme::Highest);
    let mut steps = Vec::new();
    for (at, tenure) in view.succession.iter().enumerate() {
        let value = tenure.record.as_ref()?.value;
        let next = view.succession.get(at + 1).filter(|next| Some(&next.from) == tenure.until.as_ref());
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
        let region = region_of(&self.category.region);
        let columns = [
            Number(phrase!("page-category-value")),
            Text(phrase!("page-category-place-or-event")),
            Text(phrase!("page-category-recognised-from")),
            Text(phrase!("page-category-until")),
        ];
        let body = html! {
            (as_of(context))
            @for record in &self.standing {
                @let value = words::both_scales(record.value, record.expanded_uncertainty, &record.unit);
                p.result { (value_at(html! { strong { (value) } }, station(context, record))) }
            }
            @if self.standing.is_empty() { p { (phrase!("page-category-empty")) } }
            p { a href=(Route::Region(&region)) { (phrase!("page-category-region", region = self.names.of(&region))) } }
            h2 { (phrase!("page-category-succession")) }
            @if let Some(plot) = plot(self) { figure { (plot.html()) } }
            (table(phrase!("page-category-succession"), &columns, self.succession.iter().rev().filter_map(|tenure| row(context, tenure))))
            p { small { (phrase!("page-category-vague-dates")) } }
            h2 { (phrase!("page-category-ranking")) }
            (ranking(context, phrase!("page-category-ranking"), &self.ranking, &self.names))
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
            last_day: jiff::civil::date(2030, 1, 1),
            names: any.regions(),
        }
    }
}
