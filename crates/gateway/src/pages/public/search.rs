//! The search of all records.

use crate::pages::pairs::encode;
use crate::pages::parts::{next_page, records::ranking};
use crate::pages::prelude::*;
use catalogue::Catalogue;
use contracts::{Format, Named, Record, RecordQuery, Records, json, schema};

pub(crate) struct SearchView {
    found: Records,
    catalogue: Catalogue,
    names: RegionNames,
}

pub(crate) async fn load(visit: &Visit) -> Result<SearchView> {
    let query = json::read_pairs(&schema::descriptor::<RecordQuery>(), visit.context.lasting_query())?;
    let found = visit.peers().archive("").list_records(query.transcode_to::<RecordQuery>()?).await?.into_inner();
    Ok(SearchView { found, catalogue: visit.catalogue().await?, names: visit.regions().await? })
}

fn input(context: &Context, html_type: &str, param: Param, label: Phrase) -> Markup {
    html! {
        .field {
            label for=(param.name()) { (label) }
            input id=(param.name()) type=(html_type) name=(param.name()) value=(context.param(param));
        }
    }
}

fn select(context: &Context, param: Param, label: Phrase, blank: &str, options: Options) -> Markup {
    html! {
        .field {
            label for=(param.name()) { (label) }
            select id=(param.name()) name=(param.name()) {
                option value="" { (blank) }
                @for (value, text) in options {
                    option value=(value) selected[context.param(param) == value] { (text) }
                }
            }
        }
    }
}

fn search_form(context: &Context, catalogue: &Catalogue) -> Markup {
    let elements = catalogue.all().map(|element| (element.name.clone(), words::element(element))).collect();
    let includes_revoked = context.param(Param::IncludeRevoked) == "true";
    html! {
        form method="get" action=(Route::Records) role="search" {
            (input(context, "search", Param::Search, phrase!("page-search-station-or-event")))
            (select(
                context,
                Param::Element,
                phrase!("page-search-element"),
                &phrase!("page-search-any-element").text(),
                elements,
            ))
            (input(context, "date", Param::AsOf, phrase!("page-search-as-recognised-on")))
            (select(context, Param::Unit, phrase!("page-search-temperatures-in"), "°C", choices::plain(["°F"])))
            label.choice.wide {
                input type="checkbox" name=(Param::IncludeRevoked.name()) value="true" checked[includes_revoked];
                span { (phrase!("page-search-include-revoked-records")) }
            }
            .buttons { button { (phrase!("page-search-search")) } }
        }
    }
}

/// One table for each element and direction.
fn tables(context: &Context, records: &[Record], names: &RegionNames) -> Markup {
    html! {
        @for group in records.chunk_by(|a, b| (&a.element, &a.extreme) == (&b.element, &b.extreme)) {
            @let title = words::kind(words::Kind { duration: "", qualifier: "", ..(&group[0]).into() });
            h2 { (title) }
            (ranking(context, Phrase::verbatim(title), group, names))
        }
    }
}

fn downloads(context: &Context) -> Markup {
    let links = html! {
        @for (format, name) in [(Format::Csv, "CSV"), (Format::Geojson, "GeoJSON"), (Format::Json, "JSON")] {
            @let query = encode(context.lasting_query().chain([(Param::Format.name(), format.name())]));
            a.file href={ (Route::ApiRecords) "?" (query) } { (name) }
        }
    };
    html! { p { (markup!("page-search-downloads", links)) } }
}

impl View for SearchView {
    fn render(&self, context: &Context) -> Page {
        let body = html! {
            (search_form(context, &self.catalogue))
            @if self.found.items.is_empty() { p { (phrase!("page-search-no-record-matches")) } }
            (tables(context, &self.found.items, &self.names))
            (next_page(context, &self.found.next))
            (downloads(context))
        };
        Page::new(phrase!("page-search-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { found: any.message(), catalogue: any.catalogue(), names: any.regions() }
    }
}
