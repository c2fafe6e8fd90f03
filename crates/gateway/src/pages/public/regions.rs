//! The regions and the countries that have records.

use crate::pages::parts::records::regions_with_records;
use crate::pages::prelude::*;
use climatology::region::country_name;
use contracts::{Category, CountryCount, Nothing};

pub(crate) struct RegionsView {
    categories: Vec<Category>,
    countries: Vec<CountryCount>,
    names: RegionNames,
}

pub(crate) async fn load(visit: &Visit) -> Result<RegionsView> {
    let mut archive = visit.peers().archive("");
    Ok(RegionsView {
        categories: archive.list_categories(Nothing {}).await?.into_inner().items,
        countries: archive.list_countries(Nothing {}).await?.into_inner().items,
        names: visit.regions().await?,
    })
}

impl View for RegionsView {
    fn render(&self, context: &Context) -> Page {
        let mut regions = regions_with_records(&self.categories, &self.names);
        regions.retain(|(code, _)| country_name(code).is_none());
        let mut countries = self.countries.clone();
        countries.sort_by_cached_key(|country| self.names.of(&country.code));
        let link = |code: &str| html! { a href=(context.keeping(Route::Region(code), [])) { (self.names.of(code)) } };
        let body = html! {
            h2 { (phrase!("page-regions-regions")) }
            p.count {
                strong { (phrase!("page-regions-count", count = regions.len())) } " "
                a href=(Route::ApiCategories) { (phrase!("page-regions-categories")) }
            }
            ul.places { @for (code, _) in &regions { li { (link(code)) } } }
            h2 { (phrase!("page-regions-countries")) }
            p.count {
                strong { (phrase!("page-regions-country-count", count = countries.len())) } " "
                a href=(Route::ApiCountries) { (phrase!("page-lists-all-as-json")) }
            }
            ul.places {
                @for country in &countries { li { (link(&country.code)) " " small { "(" (country.records) ")" } } }
            }
        };
        Page::new(phrase!("page-regions-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        let country = |any: &mut Sampler| CountryCount { code: "KW".into(), ..any.message() };
        Self { categories: any.messages(), countries: any.several(country), names: any.regions() }
    }
}
