//! A case's files.

use super::form::{Form, fields_of, options};
use super::seen::Seen;
use contracts::{Evidence, Kind, Role};
use maud::{Markup, html};
use presentation::{Links, words};

pub(super) fn photographs(files: &[Evidence], links: Links) -> Markup {
    let is_picture = |file: &&Evidence| {
        matches!(file.kind(), Kind::Photograph | Kind::Map)
            && [".png", ".jpg", ".jpeg"].iter().any(|ending| file.name.to_lowercase().ends_with(ending))
    };
    html! { .photographs { @for file in files.iter().filter(is_picture) { @if let Some(link) = links(&file.sha256) {
        @let caption = if file.description.is_empty() { &file.name } else { &file.description };
        figure {
            a href=(link) {
                img src=(link) alt={(words::capitalised(contracts::Named::name(file.kind()))) ": " (caption)}
                    loading="lazy";
            }
            figcaption { (caption) }
        }
    } } } }
}

const RESTRICTED: &str = "Restricted: if the record is published, only this file's hash is";

/// For a form of another call, which attaches the file first.
pub(super) fn attachment(form: &Form) -> Markup {
    html! { details.wide open[form.is_posted()] {
        summary { "Send a file with it" }
        .row {
            (form.select("_kind", "Kind of file", options::<Kind>()))
            (form.check("_restricted", "Keep the file restricted"))
            (form.typed("file", "_attachment", "File to send"))
        }
    } }
}

fn attached_it(seen: &Seen, file: &Evidence) -> bool {
    match file.attached_as() {
        Role::Laboratory => seen.acts_for(Role::Laboratory, &file.laboratory),
        Role::Rapporteur => seen.visit.is(Role::Rapporteur),
        _ => seen.may_amend(),
    }
}

/// The rapporteur can withdraw any file.
fn changes(seen: &Seen, file: &Evidence) -> Markup {
    let form = |call: &'static str| {
        Form::named(seen.visit, call, &format!("{call}-{}", file.sha256))
            .hidden("id", &seen.case.id)
            .back_to("evidence")
    };
    let describe = form("DescribeEvidence")
        .hidden("sha256", &file.sha256)
        .based_on("based_on", if file.restricted { "restricted" } else { "open" })
        .starting(fields_of("", file));
    let replace = form("AttachEvidence").hidden("replaces", &file.sha256).with_files();
    let withdraw = form("WithdrawEvidence").hidden("sha256", &file.sha256);
    html! { details.action open[[&describe, &replace, &withdraw].iter().any(|form| form.is_posted())] {
        summary { "Change or withdraw " (file.name) }
        @if seen.verdicts_in_force().next().is_some() {
            p.note.warning { "If a verdict has published this file, it stays public until the next verdict." }
        }
        @if attached_it(seen, file) {
            (describe.with(html! {
                (describe.select("kind", "Its kind", options::<Kind>()).required())
                (describe.text("description", "Its description"))
                (describe.check("restricted", "It is restricted, and only its hash is published"))
            }, "Save the description"))
            (replace.folded("Replace it by another", html! {
                @if file.restricted { p.wide { "The new file is restricted too." } }
                @else { (replace.check("restricted", "Restrict the new file; otherwise it is published with the record")) }
                (replace.typed("file", "content", "The right file").hint("It takes this one's kind.").required())
            }, "Replace the file"))
        }
        (withdraw.with(html! { p.wide { "A withdrawn file is not published. A ballot becomes void." } }, "Withdraw the file"))
    } }
}

pub(super) fn section(seen: &Seen) -> Markup {
    let form = Form::about(seen.visit, "AttachEvidence").with_files().back_to("evidence");
    let fields = html! {
        (form.select("kind", "Kind", options::<Kind>()).hint("The checks read series, stations and a reanalysis.").required())
        (form.text("description", "Description"))
        (form.check("restricted", RESTRICTED))
        (form.typed("file", "content", "File").hint(
            "Up to 256 MiB. A series may be a table, a workbook, BUFR, SYNOP, METAR, ISD or GHCN-Daily, gzipped or in \
             a zip. A reanalysis is GRIB or NetCDF.",
        ).required())
    };
    html! {
        (presentation::case::evidence(&seen.case, None, &|sha256| seen.link(sha256)))
        @for file in seen.case.evidence.iter().filter(|file| file.kind() == Kind::Series) {
            p { a href={"/cases/" (seen.case.id) "/evidence/" (file.sha256)} { "See how " (file.name) " is read" } }
        }
        @for file in &seen.case.withdrawn_evidence {
            p { "Withdrawn, and no part of the dossier: " a href=[seen.link(&file.sha256)] { (file.name) } }
        }
        (photographs(&seen.case.evidence, &|sha256| seen.link(sha256)))
        @if !seen.screening.lacking.is_empty() {
            h3 { "What the dossier still lacks" } ul { @for lack in &seen.screening.lacking { li { (lack) } } }
        }
        @if !seen.case.withdrawn && (seen.submits() || seen.calibrates() || seen.visit.is(Role::Rapporteur)) {
            (form.folded("Attach a file", fields, "Attach"))
            @for file in &seen.case.evidence {
                @if attached_it(seen, file) || seen.visit.is(Role::Rapporteur) { (changes(seen, file)) }
            }
        }
    }
}
