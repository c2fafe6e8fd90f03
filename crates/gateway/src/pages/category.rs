//! One category: its standing record, its succession and its ranking.

use super::layout::Page;
use super::listing::{ranking, station};
use super::visit::Visit;
use climatology::{Extreme, Period};
use contracts::{CategoryId, Standings, Tenure};
use figures::succession;
use jiff::{Timestamp, tz::TimeZone};
use maud::{Markup, PreEscaped, html};
use platform::Result;
use presentation::{table, words};

fn plot(tenures: &[Tenure], extreme: Extreme, as_of: &str) -> Option<Markup> {
    let day = |text: &str| text.parse::<Period>().ok().map(|period| period.first_day);
    let last_day = day(as_of).unwrap_or_else(|| TimeZone::UTC.to_datetime(Timestamp::now()).date());
    let mut steps = Vec::new();
    for (at, tenure) in tenures.iter().enumerate() {
        let value = tenure.record.as_ref()?.value;
        let next = tenures.get(at + 1).filter(|next| Some(&next.from) == tenure.until.as_ref());
        let was_beaten =
            next.and_then(|next| next.record.as_ref()).is_some_and(|next| extreme.sign() * (next.value - value) >= 0.0);
        let from = day(&tenure.from)?;
        let until = day(tenure.until()).unwrap_or(last_day).max(from);
        steps.push(succession::Tenure { value, from, until, overturned: tenure.until.is_some() && !was_beaten });
    }
    let figure = succession::steps(&steps, &tenures.first()?.record.as_ref()?.unit);
    Some(html! { figure { (PreEscaped(figure.svg())) } })
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let [element, extreme, region, duration, qualifier, as_of, unit] =
        ["element", "extreme", "region", "duration", "qualifier", "as_of", "unit"]
            .map(|name| visit.param(name).to_owned());
    let wanted = CategoryId { element, extreme, region, duration, qualifier, as_of, unit };
    let Standings { category, standing, succession, ranking: ranked } =
        visit.peers().archive("").get_category(wanted).await?.into_inner();
    let category = category.unwrap_or_default();
    let region = category.region.split('@').next().unwrap_or_default();
    let names = visit.regions().await?;
    let row = |tenure: &Tenure| {
        let record = tenure.record.as_ref()?;
        Some([
            html! { (words::value(record.value, record.expanded_uncertainty, &record.unit)) },
            station(record),
            html! { span.date { (tenure.from) } },
            html! { span.date { (tenure.until.as_deref().unwrap_or("Still stands")) } },
        ])
    };
    let extreme = category.extreme.parse().unwrap_or(Extreme::Highest);
    let body = html! {
        @if !visit.param("as_of").is_empty() { p.note { "As recognised on " (visit.param("as_of")) "." } }
        @for record in &standing {
            p.result {
                strong { (words::both_scales(record.value, record.expanded_uncertainty, &record.unit)) }
                " at " (station(record))
            }
        }
        @if standing.is_empty() { p { "No record stands in this category." } }
        p { a href={"/regions/" (region)} { "All standing records: " (names.of(region)) } }
        h2 { "Succession" }
        @if let Some(plot) = plot(&succession, extreme, visit.param("as_of")) { (plot) }
        @let rows = succession.iter().rev().filter_map(row);
        (table("Succession", &["#Value", "Place or event", "Recognised from", "Until"], rows))
        p { small { "Where only a year or a month is known, it counts from its first day." } }
        h2 { "Ranking" }
        (ranking("Ranking", &ranked, &names))
    };
    Ok(Page::new(names.of(&category.region), body).under(words::kind(&category)))
}
