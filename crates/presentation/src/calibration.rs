//! A certificate, its traceability, and the correction that it gives.

use crate::blocks::Column::{Number, Text};
use crate::blocks::{Links, facts, figures, table, warnings};
use crate::words::{self, fixed};
use contracts::{Allowance, Correction, Link, Performance, Point, Polynomial, SensorCurve, Signature, Traced, json};
use maud::{Markup, html};
use metrology::Quantity;
use metrology::certificate::Certificate;
use phrasebook::{Phrase, markup, phrase};

fn quantity(traced: &Traced) -> Quantity {
    let statement = traced.certificate.as_ref().and_then(|certificate| certificate.statement.as_ref());
    statement.and_then(|stated| json::extract::<Certificate>(stated).ok()).unwrap_or_default().quantity
}

fn points(caption: Phrase, points: &[Point], unit: &str) -> Markup {
    let has_ohms = points.iter().any(|point| point.resistance_ohm.is_some());
    let mut columns = vec![Number(phrase!("report-point-reference", unit))];
    if has_ohms {
        columns.push(Number(phrase!("report-point-resistance")));
    }
    columns.extend([
        Number(phrase!("report-point-indication", unit)),
        Number(phrase!("report-point-correction", unit)),
        Number(phrase!("report-point-uncertainty", unit)),
        Number(phrase!("report-point-coverage-factor")),
    ]);
    let row = |point: &Point| {
        let mut cells = vec![fixed(point.reference, 3)];
        if has_ohms {
            cells.push(point.resistance_ohm.map(|ohms| fixed(ohms, 4)).unwrap_or_default());
        }
        cells.extend([point.indication, point.correction, point.expanded_uncertainty].map(|value| fixed(value, 3)));
        cells.push(point.k.to_string());
        cells
    };
    html! { @if !points.is_empty() {
        h3 { (caption) }
        (table(caption, &columns, points.iter().map(row)))
    } }
}

pub fn performances(caption: Phrase, performances: &[Performance]) -> Markup {
    let columns = [
        Text(phrase!("report-comparison")),
        Text(phrase!("report-comparison-laboratory")),
        Number(phrase!("report-comparison-agreeing")),
        Number(phrase!("report-comparison-median")),
        Number(phrase!("report-comparison-stated")),
        Text(phrase!("report-comparison-outcome")),
    ];
    let cells = |row: &Performance| {
        let registered = phrase!("report-comparison-registered", organisation = &row.registered_by);
        [
            html! { (row.title) @if !row.registered_by.is_empty() { br; small { (registered) } } },
            html! { (row.lab) @if row.unconfirmed { " " span.badge.notice { (phrase!("report-comparison-unconfirmed")) } } },
            html! { (phrase!("report-comparison-points", agreeing = row.agreeing, points = row.points)) },
            html! { (fixed(row.median_d, 3)) },
            html! { (fixed(row.median_stated_uncertainty, 3)) },
            html! {
                @if row.held_up {
                    span.badge.passed { (phrase!("report-comparison-held-up")) }
                } @else {
                    span.badge.notice { (phrase!("report-comparison-did-not-hold-up")) }
                }
            },
        ]
    };
    table(caption, &columns, performances.iter().map(cells))
}

/// Who signed a certificate, and what that is worth.
pub fn signature(signature: &Signature) -> String {
    let Signature { signer, issuer, .. } = signature;
    let doubt = signature.doubt_phrase().unwrap_or_default();
    let signed = match (signature.status.as_str(), signature.signed_at.as_deref().map(words::time)) {
        ("trusted", Some(time)) => phrase!("report-signature-trusted-at", signer, time, issuer),
        ("trusted", None) => phrase!("report-signature-trusted", signer, issuer),
        ("intact", Some(time)) => phrase!("report-signature-intact-at", signer, time, doubt),
        ("intact", None) => phrase!("report-signature-intact", signer, doubt),
        _ => return phrase!("report-signature-none").text(),
    };
    let revocation = (!signature.revocation_checked).then(|| phrase!("report-signature-revocation-unchecked"));
    Phrase::sentences([signed].into_iter().chain(revocation)).text()
}

fn polynomial(curve: &Polynomial) -> Phrase {
    let term = |(power, coefficient): (usize, &f64)| match ["", "·t", "·t²", "·t³"].get(power) {
        Some(variable) => format!("{coefficient:+}{variable}"),
        None => format!("{coefficient:+}·t^{power}"),
    };
    let terms = words::number(Vec::from_iter(curve.coefficients.iter().enumerate().map(term)).join(" "));
    phrase!("report-certificate-polynomial", terms, uncertainty = curve.expanded_uncertainty, k = curve.k)
}

fn sensor_curve(curve: SensorCurve) -> Phrase {
    let [a, b, c] = [curve.a, curve.b, curve.c].map(|coefficient| words::number(format!("{coefficient:e}")));
    phrase!("report-certificate-coefficients", resistance = words::number(curve.r0), a, b, c)
}

fn medium(name: &str) -> String {
    match name {
        "air" => phrase!("report-certificate-air").text(),
        "liquid" => phrase!("report-certificate-liquid").text(),
        _ => name.into(),
    }
}

fn particulars(certificate: &contracts::Certificate) -> Markup {
    let stated = certificate.statement.clone().unwrap_or_default();
    let text = |phrase: Option<Phrase>| phrase.unwrap_or_default().text();
    let issuer = if stated.laboratory == certificate.organisation { "" } else { &stated.laboratory };
    let air_speed = stated.air_speed.map(|value| phrase!("report-metres-a-second", value));
    let current = stated.current_ma.map(|value| phrase!("report-milliamperes", value));
    facts(&[
        (phrase!("report-certificate"), stated.id.clone()),
        (phrase!("report-certificate-registered-by"), certificate.organisation.clone()),
        (phrase!("report-certificate-issued-by"), issuer.into()),
        (phrase!("report-instrument"), format!("{} {}", stated.instrument, stated.serial).trim().into()),
        (phrase!("report-certificate-calibrated"), stated.calibrated_on().into()),
        (phrase!("report-certificate-issued"), stated.issued_on().into()),
        (phrase!("report-certificate-valid-until"), stated.valid_until().into()),
        (phrase!("report-certificate-medium"), medium(stated.medium())),
        (phrase!("report-certificate-air-speed"), text(air_speed)),
        (phrase!("report-certificate-current"), text(current)),
        (phrase!("report-certificate-correction"), text(stated.polynomial.as_ref().map(polynomial))),
        (phrase!("report-certificate-sensor-curve"), text(stated.sensor_curve.map(sensor_curve))),
    ])
}

fn chain(links: &[Link]) -> Markup {
    html! { ol.chain { @for link in links {
        li class={"depth-" (link.depth.min(4))} {
            strong { (link.name) }
            @if !link.certificate.is_empty() {
                @if !link.name.is_empty() { " · " } (link.certificate) ", " (link.laboratory)
            }
            br; span.broken[link.broken] { (link.status_phrase().unwrap_or_default()) }
            @if let Some(signed) = &link.signature { br; small { (signature(signed)) } }
        }
    } } }
}

pub fn certificate(traced: &Traced, links: Links) -> Markup {
    let certificate = traced.certificate.clone().unwrap_or_default();
    let stated = certificate.statement.clone().unwrap_or_default();
    let unit = quantity(traced).unit();
    html! {
        (warnings(certificate.withdrawn_phrase().map(|reason| phrase!("report-certificate-withdrawn", reason))))
        (particulars(&certificate))
        @match &certificate.signature {
            Some(signed) => p.note.warning[signed.status == "intact"] { (signature(signed)) },
            None => p { small { (phrase!("report-signature-not-looked-for")) } },
        }
        @for note in stated.notes_phrases() { p.note { (words::without_flags(&note.text())) } }
        p {
            @for file in &certificate.files {
                @if let Some(link) = links(&file.sha256) { a.file href=(link) { (file.name) } " " }
            }
        }
        (figures(&traced.figures))
        (points(phrase!("report-points-before-adjustment"), &stated.before_adjustment, unit))
        (points(phrase!("report-points"), &stated.points, unit))
        h3 { (phrase!("report-traceability")) }
        (chain(&traced.chain))
        h3 { (phrase!("report-comparisons")) }
        @if traced.comparisons.is_empty() {
            p { (phrase!("report-comparisons-none")) }
        } @else {
            (performances(phrase!("report-comparisons"), &traced.comparisons))
        }
    }
}

/// Its correction, its standard uncertainty, and the sentence that says where they come from.
fn parts(allowance: &Allowance) -> (String, String, Phrase) {
    let basis = allowance.basis_phrase().unwrap_or_default();
    (fixed(allowance.correction, 3), fixed(allowance.standard_uncertainty, 3), basis)
}

pub fn correction(correction: &Correction, links: Links) -> Markup {
    let unit = correction.traced.as_ref().map(quantity).unwrap_or_default().reading_unit();
    let result = markup!(
        "report-correction",
        indication = words::value(correction.indication, None, unit),
        correction = html! { strong { (phrase!("words-value", value = fixed(correction.correction, 3), unit)) } },
        uncertainty = fixed(correction.standard_uncertainty, 3),
        unit
    );
    html! {
        p.result { (result) }
        (warnings(correction.questioned_phrase().into_iter().chain(correction.warnings_phrases())))
        @if let Some((correction, uncertainty, basis)) = correction.drift.as_ref().map(parts) {
            p { (phrase!("report-drift", correction, uncertainty, unit, basis)) }
        }
        @if let Some((correction, uncertainty, basis)) = correction.self_heating.as_ref().map(parts) {
            p { (phrase!("report-self-heating", correction, uncertainty, unit, basis)) }
        }
        @if let Some(traced) = &correction.traced { (certificate(traced, links)) }
    }
}
