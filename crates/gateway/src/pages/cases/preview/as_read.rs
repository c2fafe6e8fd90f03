//! What the reader makes of a file.

use super::diagnostics::naming_fields;
use crate::pages::prelude::*;
use climatology::Element;
use contracts::{Evidence, Preview, PreviewRow, UnitUsed};
use formats::observations::Layout;

/// The archive keeps no records of what only accompanies a claim.
pub(super) fn element_title(name: &str) -> String {
    match name.parse() {
        Ok(Element::WindSpeed) => phrase!("page-preview-mean-wind").text(),
        Ok(Element::SolarRadiation) => phrase!("page-preview-solar-radiation").text(),
        _ => catalogue::shipped(name).map_or_else(|| name.into(), words::element),
    }
}

fn layout(name: &str) -> Markup {
    let shown = html! { strong { (name) } };
    match Layout::named(name) {
        Ok(layout) => {
            let link = html! { a href=(layout.documentation()) lang="en" { (layout.title()) } };
            markup!("page-preview-shipped-layout", name = shown, link)
        }
        Err(_) => markup!("page-preview-other-layout", name = shown),
    }
}

fn unit(used: &UnitUsed) -> [Markup; 4] {
    let origin = match used.origin.as_str() {
        "file" => html! { (phrase!("page-preview-from-file")) },
        "layout" => html! { (phrase!("page-preview-from-layout")) },
        "user" => html! { (phrase!("page-preview-from-form")) },
        _ => html! { span.badge { (phrase!("page-preview-assumed")) } },
    };
    [
        html! { (element_title(&used.element)) },
        html! { (used.column) },
        html! { @if used.scale != 1.0 { (used.scale) " " } (used.unit) },
        origin,
    ]
}

fn flag(name: &str) -> Phrase {
    match name {
        "trace" => phrase!("page-preview-flag-trace"),
        "estimated" => phrase!("page-preview-flag-estimated"),
        "suspect" => phrase!("page-preview-flag-suspect"),
        other => Phrase::verbatim(other),
    }
}

fn row(row: &PreviewRow) -> [Markup; 6] {
    let unit = row.element.parse().map_or("", |element: Element| element.unit().symbol());
    [
        html! { (row.station) },
        html! { span.date { (row.time) } },
        html! { (element_title(&row.element)) },
        html! { (words::plain((row.value * 100.0).round() / 100.0)) " " (unit) },
        html! { (row.period) },
        html! { (flag(&row.flag)) },
    ]
}

pub(super) fn values(preview: &Preview) -> Markup {
    let of_units = [
        Text(phrase!("page-preview-element")),
        Text(phrase!("page-preview-column")),
        Text(phrase!("page-preview-file-unit")),
        Text(phrase!("page-preview-known-from")),
    ];
    let of_values = [
        Text(phrase!("page-preview-station")),
        Text(phrase!("page-preview-time")),
        Text(phrase!("page-preview-element")),
        Number(phrase!("page-preview-value")),
        Text(phrase!("page-preview-period")),
        Text(phrase!("page-preview-flag")),
    ];
    html! {
        h2 { (phrase!("page-preview-units")) }
        (table(phrase!("page-preview-units"), &of_units, preview.units.iter().map(unit)))
        h2 { (phrase!("page-preview-first-values")) }
        (table(phrase!("page-preview-first-values"), &of_values, preview.rows.iter().map(row)))
    }
}

pub(super) fn summary(preview: &Preview, file: &Evidence) -> Markup {
    html! {
        @if preview.refusal.is_empty() {
            p.result { (phrase!("page-preview-read-as", format = &preview.format, count = preview.values)) }
        } @else {
            p.note.warning.prose { (phrase!("page-preview-unreadable", cause = naming_fields(&preview.refusal))) }
        }
        @if let Some(name) = &file.saved_layout {
            p { (markup!("page-preview-saved-layout", name = html! { strong { (name) } })) }
        } @else {
            @for name in &preview.layouts { p { (layout(name)) } }
        }
        @if preview.placed_stations > 0 {
            p { (phrase!("page-preview-positions", count = preview.placed_stations)) }
        }
        @if !preview.notes.is_empty() {
            ul { @for note in &preview.notes { li { (words::sentence(&naming_fields(note))) } } }
        }
    }
}
