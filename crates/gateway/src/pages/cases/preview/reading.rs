//! The form that says how a file is to be read.

use super::as_read::element_title;
use super::columns::{self, units};
use super::diagnostics::names_a_rarer_field;
use crate::pages::forms::columns::Rows;
use crate::pages::prelude::*;
use climatology::Element;
use contracts::{CellCode, Evidence, Interpretation, Preview, Reading, json};
use formats::observations::{Layout, Sense};

fn usual(form: &Form<Interpretation>) -> Markup {
    let reading = Interpretation::READING;
    let orders =
        choices::worded([("dmy", phrase!("page-preview-day-first")), ("mdy", phrase!("page-preview-month-first"))]);
    html! {
        (form.text(reading.and(Reading::ZONE), phrase!("page-preview-time-zone"))
            .hint(phrase!("page-preview-time-zone-hint")))
        (form.select(reading.and(Reading::DATE_ORDER), phrase!("page-preview-order-of-dates"), orders))
        (form.text(reading.and(Reading::STATION_ID), phrase!("page-preview-station-id"))
            .hint(phrase!("page-preview-station-id-hint")))
    }
}

fn of_the_file(form: &Form<Interpretation>) -> Markup {
    let reading = Interpretation::READING;
    let mut layouts = choices::worded([(Layout::NONE, phrase!("page-preview-no-layout"))]);
    layouts.extend(choices::plain(Layout::shipped().iter().map(Layout::name)));
    let marks = choices::worded([(".", phrase!("page-preview-point")), (",", phrase!("page-preview-comma"))]);
    html! {
        (form.text(reading.and(Reading::HEADER), phrase!("page-preview-header"))
            .hint(phrase!("page-preview-header-hint")))
        (form.select(reading.and(Reading::CENTURY), phrase!("page-preview-century"), choices::plain([1900, 2000]))
            .hint(phrase!("page-preview-century-hint")))
        (form.select(reading.and(Reading::DECIMAL), phrase!("page-preview-decimal-mark"), marks))
        (form.text(reading.and(Reading::SHEET), phrase!("page-preview-sheet")))
        (form.text(reading.and(Reading::ENCODING), phrase!("page-preview-encoding")))
        (form.text(reading.and(Reading::MONTH), phrase!("page-preview-month")).hint(phrase!("page-preview-month-hint")))
        (form.text(reading.and(Reading::YEAR), phrase!("page-preview-year")).hint(phrase!("page-preview-year-hint")))
        (form.select(reading.and(Reading::LAYOUT), phrase!("page-preview-layout"), layouts))
        (form.area(reading.and(Reading::LAYOUT_TEXT), phrase!("page-preview-own-layout"))
            .hint(phrase!("page-preview-own-layout-hint")))
    }
}

fn codes(form: &Form<Interpretation>) -> Markup {
    const SPARE_ROWS: usize = 2;
    let codes = Interpretation::READING.and(Reading::CODES);
    let meanings = choices::worded([
        (Sense::Missing.name(), phrase!("page-preview-code-missing")),
        (Sense::Trace.name(), phrase!("page-preview-code-trace")),
        (Sense::Zero.name(), phrase!("page-preview-code-zero")),
        (Sense::Accumulated.name(), phrase!("page-preview-code-accumulated")),
    ]);
    html! {
        @for row in 0..form.rows(&codes) + SPARE_ROWS {
            .fields.wide {
                (form.text(codes.at(row).and(CellCode::CELL), phrase!("page-preview-code"))
                    .hint(phrase!("page-preview-code-hint")))
                (form.select(codes.at(row).and(CellCode::MEANING), phrase!("page-preview-code-meaning"), meanings.clone()))
            }
        }
    }
}

/// For a table that has no column for each element, such as a long one or a sheet of days by months.
fn of_all_values(form: &Form<Interpretation>, titles: &[String]) -> Markup {
    let reading = Interpretation::READING;
    let values = reading.and(Reading::VALUE);
    let elements = Element::ALL.iter().map(|element| (element.name().into(), element_title(element.name()))).collect();
    html! {
        p.wide { (phrase!("page-preview-all-values")) }
        @for row in 0..form.rows(&values).max(1) {
            (form.select(values.at(row), phrase!("page-preview-value-column"), choices::plain(titles)))
        }
        (form.select(reading.and(Reading::ELEMENT), phrase!("page-preview-element"), elements))
        (form.select(reading.and(Reading::UNIT), phrase!("page-preview-unit"), units()))
        @for row in 0..form.rows(&reading.and(Reading::OTHER_UNITS)) + 1 {
            (form.select(reading.and(Reading::OTHER_UNITS).at(row), phrase!("page-preview-other-unit"), units())
                .hint(phrase!("page-preview-other-unit-hint")))
        }
        (form.text(reading.and(Reading::SCALE), phrase!("page-preview-scale")).hint(phrase!("page-preview-scale-hint")))
        (form.text(reading.and(Reading::PERIOD), phrase!("page-preview-period"))
            .hint(phrase!("page-preview-period-hint")))
    }
}

/// For tables whose columns cannot be shown, such as those in a zip.
fn by_title(form: &Form<Interpretation>, present: &Reading) -> Markup {
    let reading = Interpretation::READING;
    let time = reading.and(Reading::TIME);
    html! {
        @for row in 0..(form.rows(&time) + 1).max(2) { (form.text(time.at(row), phrase!("page-preview-time-column"))) }
        (form.text(reading.and(Reading::STATION), phrase!("page-preview-station-column")))
        @if !present.columns.is_empty() {
            (form.fixed(reading.and(Reading::COLUMNS), &json::of(present)[Reading::COLUMNS.path()].to_string()))
        }
    }
}

/// Whether something is said in the fields that are folded away. The page itself names a saved layout.
fn has_rarer_options(file: &Evidence) -> bool {
    let Reading { time, station, columns, zone, date_order, station_id, layout_text, .. } =
        file.reading.clone().unwrap_or_default();
    let layout_text = if file.saved_layout.is_some() { layout_text } else { String::new() };
    let usual = Reading { time, station, columns, zone, date_order, station_id, layout_text, ..Reading::default() };
    file.reading.as_ref().is_some_and(|whole| *whole != usual)
}

pub(super) fn section(context: &Context, file: &Evidence, preview: &Preview) -> Markup {
    let present = file.reading.clone().unwrap_or_default();
    let mut form = Form::about(context, calls::InterpretEvidence)
        .hidden(Interpretation::SHA256, &file.sha256)
        .based_on(Interpretation::BASED_ON, &file.reading_revision())
        .starting_from(&Interpretation { reading: Some(present.clone()), ..Interpretation::default() });
    let mut titles = preview.columns.clone();
    if let Some(outline) = &preview.outline {
        let rows = Rows::as_understood(outline, &present);
        form = form.starting_as_typed(rows.fields());
        for (field, fingerprint) in rows.found(&present) {
            form = form.hidden(field, &fingerprint);
        }
        titles = outline.columns.iter().map(|column| column.title.clone()).collect();
    }
    let is_unfolded = preview.outline.is_none()
        || form.is_posted()
        || has_rarer_options(file)
        || names_a_rarer_field(&preview.refusal);
    let fields = html! {
        @if let Some(outline) = &preview.outline {
            p.wide { (phrase!("page-preview-columns-advice")) }
            (columns::controls(&form, outline, &present))
        }
        (usual(&form))
        details.wide open[is_unfolded] {
            summary { (phrase!("page-preview-more-options")) }
            .fields {
                (of_the_file(&form))
                (codes(&form))
                (form.check(Interpretation::READING.and(Reading::OTHER_COLUMNS_TOO), phrase!("page-preview-other-columns-too")))
                (of_all_values(&form, &titles))
                @if preview.outline.is_none() { (by_title(&form, &present)) }
            }
        }
    };
    html! {
        h2 { (phrase!("page-preview-say-how")) }
        p { (phrase!("page-preview-leave-empty")) }
        (form.with(fields, phrase!("page-preview-read-it-this-way")))
    }
}
