//! How the checks read a file of a case, and the form that tells them otherwise.

use super::form::{Form, Options, fields_of, plain_options};
use super::layout::Page;
use super::visit::Visit;
use climatology::{Element, Unit};
use contracts::{Evidence, FileId, Preview, PreviewRow, Role, UnitUsed};
use formats::observations::Layout;
use maud::{Markup, html};
use platform::{Error, Result};
use presentation::{table, words};

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let token = visit.token()?;
    let sha256 = visit.param("sha256");
    let case = visit.peers().submissions(token).get_case(visit.id()).await?.into_inner();
    let file = case.evidence.iter().find(|file| file.sha256 == sha256);
    let file = file.ok_or_else(|| Error::not_found("evidence file"))?;
    let file_id = FileId { id: case.id.clone(), sha256: sha256.into() };
    let preview = visit.peers().checks(token).preview_evidence(file_id).await?.into_inner();
    let body = html! {
        p { a href={"/cases/" (case.id) "#evidence"} { "Back to the dossier" } }
        @if preview.refusal.is_empty() {
            (as_read(&preview))
        } @else {
            p.note.warning { "The file cannot be read as it is. " (naming_fields(&preview.refusal)) }
        }
        @if visit.is(Role::Submitter) || visit.is(Role::Rapporteur) {
            h2 { "Say how to read it" }
            p { "Leave a field empty to have it found from the file." }
            (form(visit, file, &preview))
        }
    };
    Ok(Page::new(&file.name, body).under("How the checks read this file"))
}

/// The readers' messages name the flags of the command line. One that is the start of another comes after it.
const FIELDS: [(&str, &str); 16] = [
    ("--date-order dmy or --date-order mdy", "Order of dates"),
    ("--station-id", "Station id"),
    ("--station", "Station column"),
    ("--time", "Date column"),
    ("--value", "Value column"),
    ("--element", "Element"),
    ("--unit", "Unit"),
    ("--scale", "Scale"),
    ("--period", "Period"),
    ("--zone", "Time zone"),
    ("--decimal", "Decimal mark"),
    ("--month", "Month"),
    ("--year", "Year"),
    ("--sheet", "Sheet"),
    ("--encoding", "Encoding"),
    ("--layout", "Layout"),
];

fn naming_fields(message: &str) -> String {
    let named = FIELDS.iter().fold(message.to_owned(), |text, (flag, label)| text.replace(flag, &format!("“{label}”")));
    words::without_flags(&named)
}

fn as_read(preview: &Preview) -> Markup {
    html! {
        p.result { "Read as " (preview.format) ": " (preview.values) " values." }
        @for name in &preview.layouts {
            p {
                "Layout: " strong { (name) }
                @if let Ok(layout) = Layout::named(name) {
                    ", for " a href=(layout.documentation()) { (layout.title()) }
                }
            }
        }
        @if preview.placed_stations > 0 {
            p { "The file gives the position of " (preview.placed_stations) " station(s)." }
        }
        ul { @for note in &preview.notes { li { (words::sentence(&naming_fields(note))) } } }
        h2 { "Units" }
        (table("Units", &["Element", "Column", "Unit in the file", "Known from"], preview.units.iter().map(unit)))
        h2 { "The first values" }
        (table(
            "The first values",
            &["Station", "Time", "Element", "#Value", "Period", "Flag"],
            preview.rows.iter().map(row),
        ))
    }
}

fn unit(used: &UnitUsed) -> [Markup; 4] {
    let origin = match used.origin.as_str() {
        "file" => html! { "The file" },
        "layout" => html! { "The layout" },
        "user" => html! { "The form below" },
        _ => html! { span.badge { "Assumed" } },
    };
    [
        html! { (title(&used.element)) },
        html! { (used.column) },
        html! { @if used.scale != 1.0 { (used.scale) " " } (used.unit) },
        origin,
    ]
}

fn row(row: &PreviewRow) -> [Markup; 6] {
    let unit = row.element.parse().map_or("", |element: climatology::Element| element.unit().symbol());
    [
        html! { (row.station) },
        html! { span.date { (row.time) } },
        html! { (title(&row.element)) },
        html! { (words::plain((row.value * 100.0).round() / 100.0)) " " (unit) },
        html! { (row.period) },
        html! { (row.flag) },
    ]
}

fn form(visit: &Visit, file: &Evidence, preview: &Preview) -> Markup {
    let form = Form::about(visit, "InterpretEvidence")
        .hidden("sha256", &file.sha256)
        .starting(fields_of("reading", &file.reading.clone().unwrap_or_default()));
    let column = |name: &str, label: &str| form.select(name, label, plain_options(&preview.columns));
    let pairs = |pairs: [(&str, &str); 2]| pairs.map(|(value, text)| (value.into(), text.into())).into();
    let layouts: Options = plain_options(Layout::shipped().iter().map(Layout::name));
    let fields = html! {
        (form.select("reading.layout", "Layout", layouts))
        (column("reading.time.0", "Date column"))
        (column("reading.time.1", "Time column").hint("If the time of day has its own."))
        (column("reading.station", "Station column"))
        (form.text("reading.station_id", "Station id").hint("If the table names none."))
        (column("reading.value.0", "Value column"))
        (form.select("reading.element", "Element", elements()))
        (form.select("reading.unit", "Unit", units()))
        (form.select("reading.other_units.0", "Second unit", units()).hint("For another quantity in the table."))
        (form.select("reading.other_units.1", "Third unit", units()))
        (form.text("reading.scale", "Scale").hint("0.1 for tenths."))
        (form.text("reading.period", "Period").hint("Of each total, extreme or gust, as PT10M."))
        (form.text("reading.zone", "Time zone").hint("Asia/Kuwait, or +03:00."))
        (form.select("reading.date_order", "Order of dates", pairs([("dmy", "Day first"), ("mdy", "Month first")])))
        (form.select("reading.decimal", "Decimal mark", pairs([(".", "Point"), (",", "Comma")])))
        (form.text("reading.month", "Month").hint("For SYNOP and METAR, as 2016-07."))
        (form.text("reading.year", "Year").hint("For a sheet of days by months."))
        (form.text("reading.sheet", "Sheet"))
        (form.text("reading.encoding", "Encoding"))
        (form.area("reading.layout_text", "Your own layout").hint("The text of its TOML file."))
    };
    form.with(fields, "Read it this way")
}

fn title(element: &str) -> String {
    catalogue::shipped(element).map_or_else(|| element.into(), |known| known.title.clone())
}

/// Those that files of observations have.
fn elements() -> Options {
    Element::ALL.iter().map(|element| (element.name().into(), title(element.name()))).collect()
}

fn units() -> Options {
    let mut units: Vec<Unit> = Vec::new();
    for unit in Element::ALL.iter().flat_map(|&element| Unit::of(element)) {
        if !units.contains(&unit) {
            units.push(unit);
        }
    }
    plain_options(units)
}
