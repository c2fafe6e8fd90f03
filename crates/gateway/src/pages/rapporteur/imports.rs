//! Inherited records, and the archive's own regions.

use crate::pages::parts::country;
use crate::pages::prelude::*;
use contracts::{Id, Import, Imported, Region, Role};
use presentation::import;

pub(crate) struct ImportsView {
    regions: RegionNames,
    /// What the table that has just been sent would do.
    preview: Option<Imported>,
    /// What the one that has just been confirmed did.
    imported: Option<Imported>,
}

pub(crate) async fn load(visit: &Visit) -> Result<ImportsView> {
    visit.must_be(Role::Rapporteur)?;
    Ok(ImportsView {
        regions: visit.regions().await?,
        preview: visit.reply(calls::PreviewImport),
        imported: visit.reply(calls::ConfirmImport),
    })
}

fn report(imported: &Imported) -> Markup {
    html! {
        @if let Some(warning) = imported.warning_phrase() {
            p.note.warning { (words::sentence(&words::without_flags(&warning.text()))) }
        }
        (import::report(imported))
    }
}

fn importing(context: &Context, view: &ImportsView) -> Markup {
    let form = Form::new(context, calls::PreviewImport).with_files();
    let file =
        form.file(Import::FILE, phrase!("page-imports-table")).hint(phrase!("page-imports-table-hint")).required();
    html! {
        @if let Some(preview) = &view.preview {
            @let id = preview.report.as_ref().map_or("", |report| &report.id);
            p.note role="status" { (import::summary(preview, true)) }
            (report(preview))
            (Form::new(context, calls::ConfirmImport).hidden(Id::ID, id).button(phrase!("page-imports-import")))
            h2 { (phrase!("page-imports-or-another-table")) }
        }
        @if let Some(imported) = &view.imported {
            p.note.done role="status" { (import::summary(imported, false)) }
            (report(imported))
            p { a href=(Route::Records) { (phrase!("page-imports-see-the-records")) } }
        }
        (form.with(file, phrase!("page-imports-preview")))
    }
}

fn change(context: &Context, region: &Region) -> Markup {
    let form = Form::named(context, calls::ChangeRegion, &format!("region-{}", region.code))
        .hidden(Region::CODE, &region.code)
        .starting_from(region);
    let fields = html! {
        (form.text(Region::NAME, phrase!("page-imports-its-name")).required())
        (form.select(Region::COUNTRY, phrase!("page-imports-its-country"), choices::countries())
            .hint(phrase!("page-imports-country-hint")))
    };
    form.folded(&region.name, fields, phrase!("page-imports-change-the-region"))
}

fn row(context: &Context, region: &Region) -> [Markup; 3] {
    let is_built_in = climatology::region::name(&region.code).is_some();
    [
        html! { code { (region.code) } },
        html! { @if is_built_in { (words::region(&region.code)) } @else { (change(context, region)) } },
        html! { (country(region.country())) },
    ]
}

fn definition(context: &Context) -> Markup {
    let form = Form::new(context, calls::DefineRegion);
    let fields = html! {
        (form.text(Region::CODE, phrase!("page-imports-code")).hint(phrase!("page-imports-code-hint")).required())
        (form.text(Region::NAME, phrase!("page-imports-name")).required())
        (form.select(Region::COUNTRY, phrase!("page-imports-country"), choices::countries())
            .hint(phrase!("page-imports-country-hint")))
    };
    form.folded(phrase!("page-imports-add-a-region"), fields, phrase!("page-imports-add-the-region"))
}

impl View for ImportsView {
    fn render(&self, context: &Context) -> Page {
        let columns = [
            Text(phrase!("page-imports-code")),
            Text(phrase!("page-imports-name")),
            Text(phrase!("page-imports-country")),
        ];
        let body = html! {
            p { (phrase!("page-imports-introduction")) }
            (importing(context, self))
            h2 { (phrase!("page-imports-regions")) }
            p { (phrase!("page-imports-countries")) }
            (table(phrase!("page-imports-regions"), &columns, self.regions.0.iter().map(|region| row(context, region))))
            (definition(context))
        };
        Page::new(phrase!("page-imports-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { regions: any.regions(), preview: any.maybe(Sampler::message), imported: any.maybe(Sampler::message) }
    }
}
