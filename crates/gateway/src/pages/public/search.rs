//! The search of all records.

use crate::pages::parts::filters::{date_and_units, input, select};
use crate::pages::parts::{lists, next_page};
use crate::pages::prelude::*;
use catalogue::Catalogue;
use contracts::{Nothing, RecordQuery, Records, json, schema};
use platform::Error;

/// Any other parameter is passed over.
const PARAMS: [Param; 16] = [
    Param::Search,
    Param::Element,
    Param::Extreme,
    Param::Country,
    Param::From,
    Param::To,
    Param::AsOf,
    Param::Unit,
    Param::IncludeRevoked,
    Param::Region,
    Param::Holds,
    Param::Duration,
    Param::Qualifier,
    Param::Bbox,
    Param::Cursor,
    Param::Limit,
];

pub(crate) struct SearchView {
    query: RecordQuery,
    /// A filter that cannot be used is shown in the form, to be mended.
    found: Result<Records>,
    /// The codes of those that have a record.
    countries: Vec<String>,
    catalogue: Catalogue,
    names: RegionNames,
}

pub(crate) async fn load(visit: &Visit) -> Result<SearchView> {
    let given = PARAMS.map(|param| (param.name(), visit.param(param)));
    let query: RecordQuery = json::read_pairs(&schema::descriptor::<RecordQuery>(), given)?.transcode_to()?;
    let mut archive = visit.peers().archive("");
    let found = match archive.list_records(query.clone()).await.map_err(Error::from) {
        Err(error) if error.code != tonic::Code::InvalidArgument => return Err(error),
        found => found.map(tonic::Response::into_inner),
    };
    let countries = archive.list_countries(Nothing {}).await?.into_inner().items;
    let countries = countries.into_iter().map(|country| country.code).collect();
    Ok(SearchView { query, found, countries, catalogue: visit.catalogue().await?, names: visit.regions().await? })
}

fn tick(param: Param, value: &str, is_ticked: bool, label: Phrase) -> Markup {
    html! {
        label.choice.wide {
            input type="checkbox" name=(param.name()) value=(value) checked[is_ticked];
            span { (label) }
        }
    }
}

fn elsewhere(context: &Context) -> Markup {
    let revoked =
        html! { a href=(context.address_with(Param::IncludeRevoked, "true")) { (phrase!("page-search-try-revoked")) } };
    let verdicts = html! { a href=(Route::Verdicts) { (phrase!("page-search-try-verdicts")) } };
    let regions = html! { a href=(context.keeping(Route::Regions, [])) { (phrase!("page-search-try-regions")) } };
    html! { p { (markup!("page-search-elsewhere", revoked, verdicts, regions)) } }
}

impl SearchView {
    /// Those that only a link can set. Each shows, and can be taken off.
    fn further_filters(&self) -> Markup {
        let RecordQuery { region, holds, duration, qualifier, bbox, .. } = &self.query;
        let standing = match holds.as_str() {
            "any" => phrase!("page-search-standing-anywhere"),
            codes => {
                let codes: Vec<String> = codes.split(',').map(String::from).collect();
                phrase!("page-search-standing-in", regions = self.names.of_all(&codes))
            }
        };
        let filters = [
            (Param::Region, region, phrase!("page-search-counting-for", region = self.names.of(region))),
            (Param::Holds, holds, standing),
            (Param::Duration, duration, phrase!("page-search-over", duration = words::duration(duration))),
            (Param::Qualifier, qualifier, phrase!("page-search-qualified", qualifier = words::qualifier(qualifier))),
            (Param::Bbox, bbox, phrase!("page-search-within", bbox)),
        ];
        html! { @for (param, value, label) in filters { @if !value.is_empty() { (tick(param, value, true, label)) } } }
    }

    fn form(&self, context: &Context) -> Markup {
        let elements = self.catalogue.all().map(|element| (element.name.clone(), words::element(element))).collect();
        let extremes = ["highest", "lowest"].map(|name| (name.into(), words::extreme(name))).into();
        let mut countries: Options = self.countries.iter().map(|code| (code.clone(), words::region(code))).collect();
        countries.sort_by(|a, b| a.1.cmp(&b.1));
        let any = || phrase!("page-search-any");
        html! {
            form.filters method="get" action=(Route::Records) role="search" {
                (input(context, "search", Param::Search, phrase!("page-search-place-or-country")))
                (select(context, Param::Element, phrase!("page-search-element"), any(), elements))
                (select(context, Param::Extreme, phrase!("page-search-extreme"), any(), extremes))
                (select(context, Param::Country, phrase!("page-search-country"), any(), countries))
                (input(context, "text", Param::From, phrase!("page-search-from")))
                (input(context, "text", Param::To, phrase!("page-search-to")))
                (date_and_units(context))
                (self.further_filters())
                @let revoked_too = phrase!("page-search-include-revoked-records");
                (tick(Param::IncludeRevoked, "true", self.query.include_revoked, revoked_too))
                .buttons {
                    button { (phrase!("page-search-search")) }
                    a href=(Route::Records) { (phrase!("page-search-clear")) }
                }
            }
        }
    }
}

impl View for SearchView {
    fn render(&self, context: &Context) -> Page {
        let body = html! {
            (self.form(context))
            @match &self.found {
                Ok(found) => {
                    @let date = &self.query.as_of;
                    @if !date.is_empty() { p.note { (phrase!("page-records-as-of", date)) } }
                    (lists::count_and_downloads(&self.query, found.items.len(), found.total()))
                    @if found.items.is_empty() { (elsewhere(context)) }
                    (lists::by_kind(context, &found.items, &self.names, |title| html! { h2 { (title) } }))
                    (next_page(context, &found.next))
                    (lists::explanation(&found.items))
                }
                Err(error) => {
                    p.note.refused { (phrase!("page-search-refused", field = &error.field, cause = &error.phrase)) }
                }
            }
        };
        Page::new(phrase!("page-search-title"), body)
    }

    fn refusal(&self) -> Option<&Error> {
        self.found.as_ref().err()
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            query: RecordQuery {
                holds: any.one_of(&["", "any", "KW"]).into(),
                as_of: any.one_of(&["", "2016"]).into(),
                ..any.message()
            },
            found: any.maybe(Sampler::message).ok_or_else(|| any.error()),
            countries: vec!["KW".into()],
            catalogue: any.catalogue(),
            names: any.regions(),
        }
    }
}
