//! The rapporteur's care of the archive: inherited records, and its own regions.

use super::form::{Form, countries, fields_of};
use super::layout::Page;
use super::visit::Visit;
use contracts::{Imported, Region, Role};
use maud::{Markup, html};
use platform::Result;
use presentation::{import, table, words};

const COUNTRY_HINT: &str = "Only its stations compete there. None if it spans several.";

fn warning(imported: &Imported) -> Markup {
    presentation::warnings(
        imported.warning.as_deref().map(|text| words::sentence(&words::without_flags(text))).as_ref(),
    )
}

fn import(visit: &Visit) -> Markup {
    let form = Form::new(visit, "PreviewImport").with_files();
    let columns = "With the columns element, extreme, value, unit, observed_on, station, latitude, longitude and \
                   recognised_for; and perhaps duration, qualifier, expanded_uncertainty, country, ended_on, \
                   decided_on, revoked_on, observed_by, kept_since and source.";
    let file = form.typed("file", "file", "A table of records").hint(columns).required();
    html! {
        @if let Some(preview) = visit.reply::<Imported>("PreviewImport") {
            @let id = preview.report.as_ref().map_or("", |report| &report.id);
            p.note role="status" { (import::summary(&preview, true)) }
            (warning(&preview))
            (import::report(&preview))
            (Form::new(visit, "ConfirmImport").hidden("id", id).with(html! {}, "Import"))
            h2 { "Or another table" }
        }
        @if let Some(imported) = visit.reply::<Imported>("ConfirmImport") {
            p.note.done role="status" { (import::summary(&imported, false)) }
            (warning(&imported))
            (import::report(&imported))
            p { a href="/records" { "See the records" } }
        }
        (form.with(html! { (file) }, "Show what it would do"))
    }
}

fn region(visit: &Visit, region: &Region) -> [Markup; 3] {
    let change = Form::named(visit, "ChangeRegion", &format!("region-{}", region.code))
        .hidden("code", &region.code)
        .starting(fields_of("", region));
    let fields = html! {
        (change.text("name", "Its name").required())
        (change.select("country", "Its country", countries()).hint(COUNTRY_HINT))
    };
    let is_built_in = climatology::region::name(&region.code).is_some();
    [
        html! { code { (region.code) } },
        html! { @if is_built_in { (region.name) } @else { (change.folded(&region.name, fields, "Change the region")) } },
        html! { (climatology::region::country_name(region.country()).unwrap_or_default()) },
    ]
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    visit.must_be(Role::Rapporteur)?;
    let regions = visit.regions().await?.0;
    let define = Form::new(visit, "DefineRegion");
    let fields = html! {
        (define.text("code", "Code").hint("Such as balochistan. It cannot be changed.").required())
        (define.text("name", "Name").required())
        (define.select("country", "Country", countries()).hint(COUNTRY_HINT))
    };
    let body = html! {
        p {
            "Records from another list are shown as inherited. They enter the public log, and nothing is ever deleted \
             from it."
        }
        (import(visit))
        h2 { "Regions" }
        p { "Besides these, every country is a region, under its code of two letters. GB@02 is one for February." }
        (table("Regions", &["Code", "Name", "Country"], regions.iter().map(|one| region(visit, one))))
        (define.folded("Add a region", fields, "Add the region"))
    };
    Ok(Page::new("Inherited records", body))
}
