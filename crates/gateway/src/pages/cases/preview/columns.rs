//! A table's first rows as they are written, and the controls that say what each of its columns is.

use super::as_read::element_title;
use crate::pages::forms::columns::{Holds, Part, TimePart};
use crate::pages::prelude::*;
use climatology::{Element, Unit};
use contracts::{Interpretation, Outline, OutlinedColumn, Purpose, Reading};

/// So many of a column's cells are repeated beside its controls.
const EXAMPLES: usize = 3;

/// It keeps its shape on a phone, where the other tables do not: that is what it shows.
pub(super) fn first_rows(outline: &Outline) -> Markup {
    let rows = outline.columns.iter().map(|column| column.cells.len()).max().unwrap_or(0);
    html! {
        h2 { (phrase!("page-preview-first-rows")) }
        @if let Some(line) = outline.header { p { (phrase!("page-preview-header-is", line)) } }
        @if outline.columns_left_out > 0 {
            @let (shown, more) = (outline.columns.len(), outline.columns_left_out);
            p.note.warning { (phrase!("page-preview-columns-left-out", shown, more)) }
        }
        .scroll tabindex="0" role="region" aria-label=(phrase!("page-preview-first-rows")) {
            table.written translate="no" {
                thead { tr { @for column in &outline.columns { th scope="col" { (column.title) } } } }
                tbody { @for row in 0..rows { tr {
                    @for column in &outline.columns { td { (column.cells.get(row).map_or("", String::as_str)) } }
                } } }
            }
        }
    }
}

/// Of every element that a file can hold.
pub(super) fn units() -> Options {
    let mut units: Vec<Unit> = Vec::new();
    for unit in Element::in_files().flat_map(Unit::of) {
        if !units.contains(&unit) {
            units.push(unit);
        }
    }
    choices::plain(units)
}

fn label(holds: &Holds) -> String {
    let phrase = match holds {
        Holds::Nothing => words::label(Purpose::Unread),
        Holds::Time(TimePart::Unnamed) => words::label(Purpose::Time),
        Holds::Time(TimePart::Date) => phrase!("page-preview-holds-date"),
        Holds::Time(TimePart::Year) => phrase!("page-preview-year"),
        Holds::Time(TimePart::Month) => phrase!("page-preview-month"),
        Holds::Time(TimePart::Day) => phrase!("page-preview-holds-day"),
        Holds::Time(TimePart::Hour) => phrase!("page-preview-holds-hour"),
        Holds::Time(TimePart::Minute) => phrase!("page-preview-holds-minute"),
        Holds::Time(TimePart::Second) => phrase!("page-preview-holds-second"),
        Holds::Station => words::label(Purpose::Station),
        Holds::Other => words::label(Purpose::Other),
        Holds::Values(element) => return element_title(element),
    };
    phrase.text()
}

fn meanings(understood: Holds) -> Options {
    // Nobody can choose these, but they can stay.
    let found = Some(understood).filter(|holds| matches!(holds, Holds::Time(TimePart::Unnamed) | Holds::Other));
    let elements = Element::in_files().map(|element| Holds::Values(element.name().into()));
    let all = found.into_iter().chain(TimePart::NAMED.map(Holds::Time)).chain([Holds::Station]).chain(elements);
    all.map(|holds| (holds.code(), label(&holds))).collect()
}

fn row(form: &Form<Interpretation>, number: usize, column: &OutlinedColumn, understood: Holds) -> Markup {
    let examples: Vec<&str> =
        column.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty()).take(EXAMPLES).collect();
    let scales = choices::worded([
        ("1", phrase!("page-preview-whole-units")),
        ("0.1", phrase!("page-preview-tenths")),
        ("0.01", phrase!("page-preview-hundredths")),
    ]);
    html! {
        fieldset.column {
            legend translate="no" { (column.title) " " small { (examples.join(" · ")) } }
            (form.fixed(Part::Title.of(number), &column.title))
            (form.select(Part::Holds.of(number), phrase!("page-preview-holds"), meanings(understood))
                .unless_chosen(words::label(Purpose::Unread)))
            (form.select(Part::Unit.of(number), phrase!("page-preview-unit"), units()))
            (form.select(Part::Scale.of(number), phrase!("page-preview-scale"), scales))
            (form.text(Part::Period.of(number), phrase!("page-preview-period")))
        }
    }
}

pub(super) fn controls(form: &Form<Interpretation>, outline: &Outline, reading: &Reading) -> Markup {
    html! {
        .columns.wide {
            @for (number, column) in outline.columns.iter().enumerate() {
                (row(form, number, column, Holds::as_understood(column, outline, reading)))
            }
        }
    }
}
