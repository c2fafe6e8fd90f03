//! How the checks read a file of a case, and the form that tells them otherwise.

use crate::pages::prelude::*;
use climatology::{Element, Unit};
use contracts::{Evidence, FileId, Interpretation, Preview, PreviewRow, Reading, Role, UnitUsed};
use formats::observations::Layout;
use platform::Error;

pub(crate) struct PreviewView {
    case_id: String,
    file: Evidence,
    preview: Preview,
}

pub(crate) async fn load(visit: &Visit) -> Result<PreviewView> {
    let token = visit.token()?;
    let case = visit.peers().submissions(token).get_case(visit.id()).await?.into_inner();
    let file = case.evidence.into_iter().find(|file| file.sha256 == visit.param(Param::Sha256));
    let file = file.ok_or_else(|| Error::not_found(phrase!("no-such-evidence-file")))?;
    let file_id = FileId { id: case.id.clone(), sha256: file.sha256.clone() };
    let preview = visit.peers().checks(token).preview_evidence(file_id).await?.into_inner();
    Ok(PreviewView { case_id: case.id, file, preview })
}

/// A reader's diagnostic is English text that names the flags of the command line. Here those are the form's fields.
fn naming_fields(diagnostic: &str) -> String {
    // A flag that is the start of another comes after it.
    let fields = [
        ("--date-order dmy or --date-order mdy", phrase!("page-preview-order-of-dates")),
        ("--station-id", phrase!("page-preview-station-id")),
        ("--station", phrase!("page-preview-station-column")),
        ("--time", phrase!("page-preview-date-column")),
        ("--value", phrase!("page-preview-value-column")),
        ("--element", phrase!("page-preview-element")),
        ("--unit", phrase!("page-preview-unit")),
        ("--scale", phrase!("page-preview-scale")),
        ("--period", phrase!("page-preview-period")),
        ("--zone", phrase!("page-preview-time-zone")),
        ("--decimal", phrase!("page-preview-decimal-mark")),
        ("--month", phrase!("page-preview-month")),
        ("--year", phrase!("page-preview-year")),
        ("--sheet", phrase!("page-preview-sheet")),
        ("--encoding", phrase!("page-preview-encoding")),
        ("--layout", phrase!("page-preview-layout")),
    ];
    let name = |text: String, (flag, label): (&str, Phrase)| text.replace(flag, &words::quoted(&label.text()).text());
    words::without_flags(&fields.into_iter().fold(diagnostic.into(), name))
}

fn element_title(name: &str) -> String {
    catalogue::shipped(name).map_or_else(|| name.into(), words::element)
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

fn as_read(preview: &Preview) -> Markup {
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
        p.result { (phrase!("page-preview-read-as", format = &preview.format, count = preview.values)) }
        @for name in &preview.layouts { p { (layout(name)) } }
        @if preview.placed_stations > 0 {
            p { (phrase!("page-preview-positions", count = preview.placed_stations)) }
        }
        ul { @for note in &preview.notes { li { (words::sentence(&naming_fields(note))) } } }
        h2 { (phrase!("page-preview-units")) }
        (table(phrase!("page-preview-units"), &of_units, preview.units.iter().map(unit)))
        h2 { (phrase!("page-preview-first-values")) }
        (table(phrase!("page-preview-first-values"), &of_values, preview.rows.iter().map(row)))
    }
}

/// Those that files of observations have.
fn elements() -> Options {
    Element::ALL.iter().map(|element| (element.name().into(), element_title(element.name()))).collect()
}

fn units() -> Options {
    let mut units: Vec<Unit> = Vec::new();
    for unit in Element::ALL.iter().flat_map(|&element| Unit::of(element)) {
        if !units.contains(&unit) {
            units.push(unit);
        }
    }
    choices::plain(units)
}

fn interpretation(context: &Context, view: &PreviewView) -> Markup {
    let present = Interpretation { reading: view.file.reading.clone(), ..Interpretation::default() };
    let form = Form::about(context, calls::InterpretEvidence)
        .hidden(Interpretation::SHA256, &view.file.sha256)
        .starting_from(&present);
    let reading = Interpretation::READING;
    let columns = || choices::plain(&view.preview.columns);
    let layouts = choices::plain(Layout::shipped().iter().map(Layout::name));
    let orders =
        choices::worded([("dmy", phrase!("page-preview-day-first")), ("mdy", phrase!("page-preview-month-first"))]);
    let marks = choices::worded([(".", phrase!("page-preview-point")), (",", phrase!("page-preview-comma"))]);
    let fields = html! {
        (form.select(reading.and(Reading::LAYOUT), phrase!("page-preview-layout"), layouts))
        (form.select(reading.and(Reading::TIME).at(0), phrase!("page-preview-date-column"), columns()))
        (form.select(reading.and(Reading::TIME).at(1), phrase!("page-preview-time-column"), columns())
            .hint(phrase!("page-preview-time-column-hint")))
        (form.select(reading.and(Reading::STATION), phrase!("page-preview-station-column"), columns()))
        (form.text(reading.and(Reading::STATION_ID), phrase!("page-preview-station-id"))
            .hint(phrase!("page-preview-station-id-hint")))
        (form.select(reading.and(Reading::VALUE).at(0), phrase!("page-preview-value-column"), columns()))
        (form.select(reading.and(Reading::ELEMENT), phrase!("page-preview-element"), elements()))
        (form.select(reading.and(Reading::UNIT), phrase!("page-preview-unit"), units()))
        (form.select(reading.and(Reading::OTHER_UNITS).at(0), phrase!("page-preview-second-unit"), units())
            .hint(phrase!("page-preview-second-unit-hint")))
        (form.select(reading.and(Reading::OTHER_UNITS).at(1), phrase!("page-preview-third-unit"), units()))
        (form.text(reading.and(Reading::SCALE), phrase!("page-preview-scale")).hint(phrase!("page-preview-scale-hint")))
        (form.text(reading.and(Reading::PERIOD), phrase!("page-preview-period"))
            .hint(phrase!("page-preview-period-hint")))
        (form.text(reading.and(Reading::ZONE), phrase!("page-preview-time-zone"))
            .hint(phrase!("page-preview-time-zone-hint")))
        (form.select(reading.and(Reading::DATE_ORDER), phrase!("page-preview-order-of-dates"), orders))
        (form.select(reading.and(Reading::DECIMAL), phrase!("page-preview-decimal-mark"), marks))
        (form.text(reading.and(Reading::MONTH), phrase!("page-preview-month")).hint(phrase!("page-preview-month-hint")))
        (form.text(reading.and(Reading::YEAR), phrase!("page-preview-year")).hint(phrase!("page-preview-year-hint")))
        (form.text(reading.and(Reading::SHEET), phrase!("page-preview-sheet")))
        (form.text(reading.and(Reading::ENCODING), phrase!("page-preview-encoding")))
        (form.area(reading.and(Reading::LAYOUT_TEXT), phrase!("page-preview-own-layout"))
            .hint(phrase!("page-preview-own-layout-hint")))
    };
    form.with(fields, phrase!("page-preview-read-it-this-way"))
}

impl View for PreviewView {
    fn render(&self, context: &Context) -> Page {
        let body = html! {
            p { a href=(Route::Case(&self.case_id).at(Section::Evidence)) { (phrase!("page-preview-back")) } }
            @if self.preview.refusal.is_empty() {
                (as_read(&self.preview))
            } @else {
                p.note.warning { (phrase!("page-preview-unreadable", cause = naming_fields(&self.preview.refusal))) }
            }
            @if context.visitor.is(Role::Submitter) || context.visitor.is(Role::Rapporteur) {
                h2 { (phrase!("page-preview-say-how")) }
                p { (phrase!("page-preview-leave-empty")) }
                (interpretation(context, self))
            }
        };
        Page::about(&self.file.name, body).under(phrase!("page-preview-kicker").text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { case_id: any.text(), file: any.message(), preview: any.message() }
    }
}
