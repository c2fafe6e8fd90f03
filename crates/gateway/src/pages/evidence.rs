//! A case's files, and how a table among them is read.

use super::case::Seen;
use super::claim::{elements, units};
use super::form::{Form, fields_of, options, plain_options};
use super::layout::Page;
use super::visit::Visit;
use contracts::{Evidence, FileId, Kind, Role};
use dossier::report::{self, Links, table, words};
use maud::{Markup, html};
use platform::{Error, Result};

pub(super) fn photographs(files: &[Evidence], links: Links) -> Markup {
    let is_picture = |file: &&Evidence| {
        matches!(file.kind(), Kind::Photograph | Kind::Map)
            && [".png", ".jpg", ".jpeg"].iter().any(|ending| file.name.to_lowercase().ends_with(ending))
    };
    html! { .photographs { @for file in files.iter().filter(is_picture) { @if let Some(link) = links(&file.sha256) {
        @let caption = if file.description.is_empty() { &file.name } else { &file.description };
        figure { a href=(link) { img src=(link) alt={(words::capitalised(contracts::Named::name(file.kind()))) ": " (caption)} loading="lazy"; } figcaption { (caption) } }
    } } } }
}

pub(super) fn section(seen: &Seen) -> Markup {
    let form = Form::about(seen.visit, "AttachEvidence").with_files().back_to("evidence");
    let fields = html! {
        (form.select("kind", "Kind", options::<Kind>()).hint("The checks read series and stations.").required())
        (form.text("description", "Description"))
        (form.check("restricted", "Restricted: if the record is published, only this file's hash is"))
        (form.typed("file", "content", "File").hint("Up to 256 MiB. A series may be CSV, Excel, TOA5, SYNOP or GHCN-Daily, and gzipped.").required())
    };
    html! {
        (report::case::evidence(&seen.case, None, &|sha256| seen.link(sha256)))
        @for file in seen.case.evidence.iter().filter(|file| file.kind() == Kind::Series) {
            p { a href={"/cases/" (seen.case.id) "/evidence/" (file.sha256)} { "See how " (file.name) " is read" } }
        }
        (photographs(&seen.case.evidence, &|sha256| seen.link(sha256)))
        @if !seen.screening.lacking.is_empty() { h3 { "What the dossier still lacks" } ul { @for lack in &seen.screening.lacking { li { (lack) } } } }
        @if !seen.case.withdrawn && (seen.submits() || seen.calibrates() || seen.visit.is(Role::Rapporteur)) { (form.folded("Attach a file", fields, "Attach")) }
    }
}

pub(super) async fn preview(visit: &Visit) -> Result<Page> {
    let (token, sha256) = (visit.token()?, visit.param("sha256"));
    let case = visit.peers().submissions(token).get_case(visit.id()).await?.into_inner();
    let file =
        case.evidence.iter().find(|file| file.sha256 == sha256).ok_or_else(|| Error::not_found("evidence file"))?;
    let preview = visit
        .peers()
        .checks(token)
        .preview_evidence(FileId { id: case.id.clone(), sha256: sha256.into() })
        .await?
        .into_inner();
    let form = Form::about(visit, "InterpretEvidence")
        .hidden("sha256", sha256)
        .starting(fields_of("reading", &file.reading.clone().unwrap_or_default()));
    let column = |name: &str, label: &str| form.select(name, label, plain_options(&preview.columns));
    let pairs = |pairs: [(&str, &str); 2]| pairs.map(|(value, text)| (value.into(), text.into())).into();
    let fields = html! {
        (column("reading.time.0", "Date column")) (column("reading.time.1", "Time column").hint("If the time of day has its own."))
        (column("reading.station", "Station column")) (column("reading.value.0", "Value column"))
        (form.select("reading.element", "Element", elements())) (form.select("reading.unit", "Unit", units()))
        (form.text("reading.scale", "Scale").hint("0.1 for tenths.")) (form.text("reading.zone", "Time zone").hint("Asia/Kuwait, or +03:00."))
        (form.select("reading.date_order", "Order of dates", pairs([("dmy", "Day first"), ("mdy", "Month first")])))
        (form.select("reading.decimal", "Decimal mark", pairs([(".", "Point"), (",", "Comma")])))
        (form.text("reading.month", "Month").hint("For SYNOP, as 2016-07.")) (form.text("reading.sheet", "Sheet")) (form.text("reading.encoding", "Encoding"))
    };
    let body = html! {
        p { a href={"/cases/" (case.id) "#evidence"} { "Back to the dossier" } }
        @if preview.refusal.is_empty() {
            p.result { "Read as " (preview.format) ": " (preview.values) " values." }
            ul { @for note in &preview.notes { li { (words::sentence(note)) } } }
            (table("The first values", &["Station", "Time", "Element", "#Value"], preview.rows.iter().map(|row| [
                html! { (row.station) }, html! { span.date { (row.time) } }, html! { (words::element(&row.element)) }, html! { (words::plain(row.value)) },
            ])))
        } @else { p.note.warning { "The file cannot be read as it is. " (preview.refusal) } }
        @if visit.is(Role::Submitter) || visit.is(Role::Rapporteur) {
            h2 { "Say how to read it" }
            p { "Leave a field empty to have it found from the file. Each stands for the option of the same name in a message above." }
            (form.with(fields, "Read it this way"))
        }
    };
    Ok(Page::new(&file.name, body).under("How the checks read this file"))
}
