//! A laboratory's certificates, and its part in a case.

use super::form::{Form, Options, plain_options};
use super::layout::{Page, next_page};
use super::seen::{self, Seen};
use super::visit::Visit;
use contracts::{Certificate, Id, Role, Stage};
use maud::{Markup, html};
use platform::Result;
use presentation::table;

const UNITS: [&str; 13] = ["°C", "°F", "K", "hPa", "kPa", "inHg", "m/s", "km/h", "kt", "mph", "mm/h", "mm", "in"];

fn label(certificate: &Certificate) -> String {
    certificate
        .statement
        .as_ref()
        .map(|stated| format!("{} {} {}", stated.id, stated.instrument, stated.serial))
        .unwrap_or_default()
        .trim()
        .into()
}

/// The visitor's own certificates that are in force.
async fn in_force(visit: &Visit) -> Result<Options> {
    let mut all = Vec::new();
    let mut cursor = Some(String::new());
    while let Some(from) = cursor {
        let page = contracts::Page { cursor: from, limit: Some(500) };
        let found = visit.peers().calibration(visit.token()?).list_certificates(page).await?.into_inner();
        all.extend(found.items);
        cursor = found.next;
    }
    let own = |found: &&Certificate| {
        found.withdrawn.is_empty() && visit.person().is_some_and(|person| person.organisation == found.organisation)
    };
    Ok(all.iter().filter(own).map(|found| (found.id.clone(), label(found))).collect())
}

pub(super) async fn section(seen: &Seen<'_>) -> Result<Markup> {
    let form = Form::about(seen.visit, "ApplyCertificate").back_to("calibration");
    let take_back = Form::about(seen.visit, "WithdrawCorrection").back_to("calibration");
    let used = seen.correction.traced.as_ref().and_then(|traced| traced.certificate.as_ref());
    let may_take_back =
        |used: &Certificate| seen.visit.is(Role::Rapporteur) || seen.acts_for(Role::Laboratory, &used.organisation);
    Ok(html! {
        @if !seen.correction.withdrawn.is_empty() {
            p.note.warning { "The earlier correction no longer counts: " (seen.correction.withdrawn) "." }
        }
        @if seen.correction.traced.is_some() {
            (presentation::calibration::correction(&seen.correction, &|sha256| seen.link(sha256)))
        } @else {
            p { "No certificate has been applied to the reading." }
        }
        @if seen.in_progress() && used.is_some_and(may_take_back) {
            @let effect = html! { p.wide { "The certificate stays registered. A ballot becomes void." } };
            (take_back.folded("Take the certificate off this case", effect, "Take it off"))
        }
        @if seen.calibrates() && !matches!(seen.stage(), Stage::Withdrawn | Stage::Declined) {
            @let choice =
                form.select("certificate_id", "Certificate", in_force(seen.visit).await?)
                    .hint("Register it first, under Certificates.")
                    .required();
            (form.folded("Apply a certificate", html! { (choice) }, "Derive the correction"))
        }
    })
}

async fn registration(visit: &Visit) -> Result<Markup> {
    let form = Form::new(visit, "RegisterCertificate").with_files().then("/certificates/{id}");
    let file = "A table with the columns reference, indication (or resistance_ohm) and expanded_uncertainty; a TOML certificate; or a Digital Calibration Certificate.";
    let fields = html! {
        (form.typed("file", "file", "The certificate's data").hint(file))
        (form.typed("file", "document", "The signed PDF"))
        (form.select("unit", "Unit", plain_options(UNITS)).hint("Of typed points, or of a file that states none."))
        details.wide open[form.has("points.")] {
            summary { "Or type its points" }
            p { small { "If it has more than there are rows, send them as a table." } }
            @for row in 0..(form.rows("points") + 3).clamp(12, 100) { .row {
                @let point = |name: &str, label: &str| form.text(&format!("points.{row}.{name}"), &format!("{label} {}", row + 1));
                (point("reference", "Reference")) (point("indication", "Indication"))
                (point("expanded_uncertainty", "Expanded uncertainty")) (point("k", "Coverage factor"))
            } }
        }
        p.wide { small { "The rest adds to what the file states." } }
        (form.text("number", "Number")) (form.text("instrument", "Make and model"))
        (form.text("serial", "Serial number"))
        (form.typed("date", "calibrated_on", "Calibrated on")) (form.typed("date", "issued_on", "Issued on"))
        (form.typed("date", "valid_until", "Valid until"))
        (form.select("medium", "Medium", vec![("air".into(), "Air".into()), ("liquid".into(), "Liquid bath".into())]))
        (form.text("air_speed", "Air speed (m/s)")) (form.text("current_ma", "Current (mA)"))
        (form.text("readout", "The logger's formula").hint("In R, for a table of resistances."))
        (form.text("primary_realisation", "Primary realisation").hint("Such as ITS-90 fixed points."))
        (form.select("replaces", "Replaces", in_force(visit).await?))
        @for row in 0..(form.rows("standards") + 1).clamp(2, 20) { .row.wide {
            (form.text(&format!("standards.{row}.name"), &format!("Reference standard {}", row + 1)))
            (form.text(&format!("standards.{row}.certificate"), "Its certificate"))
            (form.text(&format!("standards.{row}.laboratory"), "Issued by, if not by you"))
        } }
        (form.check("restricted", "Restricted: if a record is published, only these files' hashes are"))
    };
    Ok(form.folded("Register a certificate", fields, "Register"))
}

pub(super) async fn certificates(visit: &Visit) -> Result<Page> {
    let found = visit.peers().calibration(visit.token()?).list_certificates(visit.page()).await?.into_inner();
    let body = html! {
        @if visit.is(Role::Laboratory) { (registration(visit).await?) }
        @if found.items.is_empty() { p { "No certificate is registered." } } @else {
            (table("Certificates", &["Certificate", "Laboratory", "Calibrated", "State"],
            found.items.iter().map(|certificate| [
                html! { a href={"/certificates/" (certificate.id)} { (label(certificate)) } },
                html! { (certificate.organisation) },
                html! { span.date { (certificate.statement.as_ref().map_or("", |stated| stated.calibrated_on())) } },
                html! {
                    @if certificate.withdrawn.is_empty() {
                        span.badge.passed { "In force" }
                    } @else {
                        span.badge.suspect { "Withdrawn" }
                    }
                },
            ])))
        }
        (next_page(visit, &found.next))
    };
    Ok(Page::new("Certificates", body))
}

/// A case is left without a link once the laboratory may no longer see it.
async fn cases(visit: &Visit, ids: &[String]) -> Result<Markup> {
    let mut items = Vec::new();
    for id in ids {
        items.push(match visit.peers().submissions(visit.token()?).get_case(Id { id: id.clone() }).await {
            Ok(case) => html! { a href={"/cases/" (id) "#calibration"} { (seen::title(case.get_ref())) } },
            Err(status) if status.code() == tonic::Code::NotFound => {
                html! { "A case in which you no longer have a part" }
            }
            Err(status) => return Err(status.into()),
        });
    }
    Ok(
        html! { @if items.is_empty() { p { "No case has used it." } } @else { ul { @for item in items { li { (item) } } } } },
    )
}

pub(super) async fn certificate(visit: &Visit) -> Result<Page> {
    let traced = visit.peers().calibration(visit.token()?).get_certificate(visit.id()).await?.into_inner();
    let certificate = traced.certificate.clone().unwrap_or_default();
    let form = Form::about(visit, "WithdrawCertificate");
    let reason = form
        .area("reason", "Reason for withdrawing")
        .hint("Every budget, case and record that rests on it is flagged. Only you and the rapporteur read why.")
        .required();
    let body = html! {
        h2 { "What it states" }
        (presentation::calibration::certificate(&traced, &|sha256| Some(format!("/certificates/{}/files/{sha256}", certificate.id))))
        @if !certificate.replaced_by.is_empty() {
            p { a href={"/certificates/" (certificate.replaced_by)} { "The certificate that replaces it" } }
        }
        h2 { "Its cases" }
        (cases(visit, &traced.case_ids).await?)
        @if visit.is(Role::Laboratory) && certificate.withdrawn.is_empty() {
            (form.folded("Withdraw the certificate", html! { (reason) }, "Withdraw"))
        }
    };
    Ok(Page::new(label(&certificate), body).under("Certificate"))
}
