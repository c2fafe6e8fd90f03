//! A certificate, its traceability, and the correction that it gives.

use crate::words::{self, fixed};
use crate::{Links, facts, figures, table, warnings};
use contracts::{Allowance, Correction, Performance, Point, Signature, Traced, json};
use maud::{Markup, html};
use metrology::Quantity;
use metrology::certificate::Certificate;

fn quantity(traced: &Traced) -> Quantity {
    let statement = traced.certificate.as_ref().and_then(|certificate| certificate.statement.as_ref());
    statement.and_then(|stated| json::extract::<Certificate>(stated).ok()).unwrap_or_default().quantity
}

fn points(caption: &str, points: &[Point], unit: &str) -> Markup {
    let ohms = points.iter().any(|point| point.resistance_ohm.is_some());
    let [reference, indication, correction, uncertainty] =
        ["Reference", "Indication", "Correction", "U"].map(|name| format!("#{name} ({unit})"));
    let headings = [&reference, "#Resistance (Ω)", &indication, &correction, &uncertainty, "#k"];
    let shown: Vec<&str> = headings.into_iter().filter(|heading| ohms || !heading.contains('Ω')).collect();
    let row = |point: &Point| {
        let mut cells = vec![fixed(point.reference, 3)];
        if ohms {
            cells.push(point.resistance_ohm.map(|ohms| fixed(ohms, 4)).unwrap_or_default());
        }
        cells.extend([point.indication, point.correction, point.expanded_uncertainty].map(|value| fixed(value, 3)));
        cells.push(point.k.to_string());
        cells
    };
    html! { @if !points.is_empty() {
        h3 { (caption) }
        (table(caption, &shown, points.iter().map(row)))
    } }
}

pub fn performances(caption: &str, performances: &[Performance]) -> Markup {
    let headings =
        ["Comparison", "Laboratory", "#Points with |Eₙ| ≤ 1", "#Median d (°C)", "#Stated u (°C)", "Its uncertainty"];
    let cells = |row: &Performance| {
        [
            html! { (row.title) @if !row.registered_by.is_empty() { br; small { "Registered by " (row.registered_by) } } },
            html! { (row.lab) @if row.unconfirmed { " " span.badge.notice { "Its own by its word alone" } } },
            html! { (row.agreeing) " of " (row.points) },
            html! { (fixed(row.median_d, 3)) },
            html! { (fixed(row.median_stated_uncertainty, 3)) },
            html! {
                @if row.held_up { span.badge.passed { "Held up" } } @else { span.badge.notice { "Did not hold up" } }
            },
        ]
    };
    table(caption, &headings, performances.iter().map(cells))
}

/// Who signed a certificate, and what that is worth.
pub fn signature(signature: &Signature) -> String {
    let when = signature.signed_at.as_ref().map(|at| format!(" at {}", words::time(at))).unwrap_or_default();
    let revocation = if signature.revocation_checked { "" } else { " Revocation was not checked." };
    let Signature { signer, issuer, doubt, .. } = signature;
    match signature.status.as_str() {
        "trusted" => format!("Signed by {signer}{when}, and trusted through {issuer}.{revocation}"),
        "intact" => {
            format!("Signed by somebody named {signer}{when}. It is intact, but not trusted: {doubt}.{revocation}")
        }
        _ => "It has no digital signature.".into(),
    }
}

pub fn certificate(traced: &Traced, links: Links) -> Markup {
    let certificate = traced.certificate.clone().unwrap_or_default();
    let stated = certificate.statement.clone().unwrap_or_default();
    let polynomial = stated.polynomial.as_ref().map(|curve| {
        let terms = curve.coefficients.iter().enumerate().map(|(power, c)| {
            format!("{c:+}{}", ["", "·t", "·t²", "·t³"].get(power).map_or(format!("·t^{power}"), |&t| t.into()))
        });
        format!(
            "{}, U = {} (k = {})",
            words::number(terms.collect::<Vec<_>>().join(" ")),
            curve.expanded_uncertainty,
            curve.k
        )
    });
    html! {
        @if !certificate.withdrawn.is_empty() {
            p.note.warning { "This certificate is withdrawn. " (certificate.withdrawn) }
        }
        (facts(&[
            ("Certificate", stated.id.clone()),
            ("Registered by", certificate.organisation.clone()),
            (
                "Issued by",
                if stated.laboratory == certificate.organisation { String::new() } else { stated.laboratory.clone() },
            ),
            ("Instrument", format!("{} {}", stated.instrument, stated.serial).trim().into()),
            ("Calibrated", stated.calibrated_on().into()),
            ("Issued", stated.issued_on().into()),
            ("Valid until", stated.valid_until().into()),
            ("Medium", words::capitalised(stated.medium())),
            ("Air speed", stated.air_speed.map(|speed| format!("{speed} m/s")).unwrap_or_default()),
            ("Current", stated.current_ma.map(|current| format!("{current} mA")).unwrap_or_default()),
            ("Correction", polynomial.unwrap_or_default()),
            (
                "Sensor's curve",
                stated.sensor_curve.map(
                    |c| words::number(format!("R₀ = {} Ω, A = {:e}, B = {:e}, C = {:e}", c.r0, c.a, c.b, c.c)),
                ).unwrap_or_default(),
            ),
        ]))
        @match &certificate.signature {
            Some(signed) => p.note.warning[signed.status == "intact"] { (signature(signed)) },
            None => p { small { "It was registered before digital signatures were checked." } },
        }
        @for note in &stated.notes { p.note { (words::without_flags(note)) } }
        p {
            @for file in &certificate.files {
                @if let Some(link) = links(&file.sha256) { a.file href=(link) { (file.name) } " " }
            }
        }
        (figures(&traced.figures))
        (points("Before the adjustment", &stated.before_adjustment, quantity(traced).unit()))
        (points("Calibration points", &stated.points, quantity(traced).unit()))
        h3 { "Traceability" }
        ol.chain { @for link in &traced.chain {
            li class={"depth-" (link.depth.min(4))} {
                strong { (link.name) }
                @if !link.certificate.is_empty() {
                    @if !link.name.is_empty() { " · " } (link.certificate) ", " (link.laboratory)
                }
                br; span.broken[link.broken] { (link.status) }
                @if let Some(signed) = &link.signature { br; small { (signature(signed)) } }
            }
        } }
        h3 { "The laboratory in comparisons" }
        @if traced.comparisons.is_empty() {
            p { "No comparison is registered for this laboratory." }
        } @else {
            (performances("The laboratory in comparisons", &traced.comparisons))
        }
    }
}

pub fn correction(correction: &Correction, links: Links) -> Markup {
    let unit = correction.traced.as_ref().map(quantity).unwrap_or_default().reading_unit();
    let allowance = |name: &str, allowance: &Option<Allowance>| {
        html! { @if let Some(allowance) = allowance {
            p {
                (name) ": " (fixed(allowance.correction, 3)) " " (unit) ", u = "
                (fixed(allowance.standard_uncertainty, 3)) " " (unit) ". " (allowance.basis)
            }
        } }
    };
    html! {
        p.result {
            "The correction at " (words::value(correction.indication, None, unit)) " is "
            strong { (fixed(correction.correction, 3)) " " (unit) }
            ", with u = " (fixed(correction.standard_uncertainty, 3)) " " (unit) "."
        }
        (warnings([&correction.questioned].into_iter().chain(&correction.warnings)))
        (allowance("Drift to the day of the observation", &correction.drift))
        (allowance("Change in self-heating, for the budget's author to weigh", &correction.self_heating))
        @if let Some(traced) = &correction.traced { (certificate(traced, links)) }
    }
}
