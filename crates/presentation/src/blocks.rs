//! The pieces that every section is built from.

use contracts::Figure;
use maud::{Markup, PreEscaped, Render, html};
use phrasebook::Phrase;

/// Where a file with this hash can be had, if anywhere.
pub type Links<'a> = &'a dyn Fn(&str) -> Option<String>;

/// A figure of an earlier release has no plot, and keeps the SVG that the committee saw, which scrolls where it would
/// be too small to read. Either way the SVG is our own: the `figures` crate escapes every text in it.
pub fn figures(all: &[Figure]) -> Markup {
    html! { @if !all.is_empty() {
        .figures { @for one in all {
            @if let Some(plot) = &one.plot {
                figure { (figures::html(plot)) figcaption { (figures::title(plot)) } }
            } @else {
                figure.stored-drawing {
                    .scroll tabindex="0" role="group" aria-label=(one.title) { (PreEscaped(&one.svg)) }
                    figcaption { (one.title) }
                }
            }
        } }
    } }
}

/// What a column of a table holds, with its heading.
pub enum Column {
    Text(Phrase),
    Number(Phrase),
}

/// On a phone, each row of a wide table becomes a block, and each cell shows the heading of its column.
pub fn table(caption: Phrase, columns: &[Column], rows: impl IntoIterator<Item: IntoIterator<Item: Render>>) -> Markup {
    let worded = |column: &Column| match column {
        Column::Text(heading) => (heading.text(), false),
        Column::Number(heading) => (heading.text(), true),
    };
    let columns: Vec<(String, bool)> = columns.iter().map(worded).collect();
    html! {
        .scroll tabindex="0" role="region" aria-label=(caption) {
            table.wide[columns.len() > 2] {
                thead { tr { @for (heading, numeric) in &columns { th.number[*numeric] scope="col" { (heading) } } } }
                tbody { @for row in rows { tr {
                    @for ((heading, numeric), cell) in columns.iter().zip(row) {
                        td.number[*numeric] data-label=(heading) { (cell) }
                    }
                } } }
            }
        }
    }
}

/// Names and values; those that are empty are left out.
pub fn facts(facts: &[(Phrase, String)]) -> Markup {
    html! {
        dl.facts {
            @for (name, value) in facts.iter().filter(|(_, value)| !value.is_empty()) {
                div { dt { (name) } dd { (value) } }
            }
        }
    }
}

/// Those that are empty are left out.
pub fn warnings(warnings: impl IntoIterator<Item = Phrase>) -> Markup {
    let texts = warnings.into_iter().map(|warning| warning.text());
    html! { @for text in texts.filter(|text| !text.is_empty()) { p.note.warning { (text) } } }
}
