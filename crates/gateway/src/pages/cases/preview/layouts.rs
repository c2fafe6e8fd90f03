//! Reading a file by one of its organisation's layouts or by none, and saving its reading as one.

use crate::pages::forms::fields_of;
use crate::pages::prelude::*;
use contracts::names::TypedCall;
use contracts::{Evidence, Interpretation, NewLayout, Reading, SavedLayout};

/// A button that reads the file by a layout, or with no id by none. What no layout can say of the file stays.
fn switch(context: &Context, file: &Evidence, layout_id: &str, button: Phrase) -> Markup {
    let Reading { station_id, month, year, sheet, .. } = file.reading.clone().unwrap_or_default();
    let reading = Some(Reading { station_id, month, year, sheet, ..Reading::default() });
    let kept = fields_of(&Interpretation { reading, ..Interpretation::default() });
    let name = format!("{}-by-{layout_id}", calls::InterpretEvidence::NAME.as_str());
    let form = Form::about_one(context, calls::InterpretEvidence, &name)
        .hidden(Interpretation::SHA256, &file.sha256)
        .hidden(Interpretation::LAYOUT_ID, layout_id)
        .based_on(Interpretation::BASED_ON, &file.reading_revision());
    let kept = html! {
        @for (name, value) in kept.iter().filter(|(_, value)| !value.is_empty()) {
            input type="hidden" name=(name) value=(value);
        }
    };
    form.with(kept, button)
}

pub(super) fn choice(context: &Context, file: &Evidence, fitting: &[SavedLayout]) -> Markup {
    let in_use = file.reading.as_ref().map_or("", |reading| &reading.layout_text);
    let others: Vec<&SavedLayout> = fitting.iter().filter(|layout| layout.text != in_use).collect();
    html! {
        @if file.possible_layouts.is_some() && !others.is_empty() {
            p.note.warning { (phrase!("page-preview-choose-a-layout")) }
        } @else if !others.is_empty() {
            p { (phrase!("page-preview-layouts-fit", count = others.len())) }
        }
        .switches {
            @for layout in others {
                (switch(context, file, &layout.id, phrase!("page-preview-read-it-by", name = &layout.name)))
            }
            @if file.saved_layout.is_some() { (switch(context, file, "", phrase!("page-preview-read-it-without"))) }
        }
    }
}

pub(super) fn saving(context: &Context, file: &Evidence, fitting: &[SavedLayout]) -> Markup {
    let form = Form::about(context, calls::SaveLayout)
        .hidden(NewLayout::SHA256, &file.sha256)
        .based_on(NewLayout::BASED_ON, &file.reading_revision());
    let replaceable: Options = fitting.iter().map(|layout| (layout.id.clone(), layout.name.clone())).collect();
    let fields = html! {
        (form.text(NewLayout::NAME, phrase!("page-preview-layout-name"))
            .hint(phrase!("page-preview-layout-name-hint"))
            .required())
        @if !replaceable.is_empty() {
            (form.select(NewLayout::REPLACES, phrase!("page-preview-replaces"), replaceable)
                .hint(phrase!("page-preview-replaces-hint")))
        }
    };
    let link = html! { a href=(Route::Layouts) { (phrase!("page-preview-your-layouts")) } };
    html! {
        h2 { (phrase!("page-preview-save")) }
        p { (markup!("page-preview-save-effect", link)) }
        (form.with(fields, phrase!("page-preview-save-button")))
    }
}
