//! Typing faults in the laboratories' reports (section 3.1). Each becomes a finding; none is mended in silence.

use super::{BathReading, Finding, Kind, Report, group};
use crate::resistance::CallendarVanDusen;
use crate::statistics::median;
use std::collections::BTreeSet;

/// A fixed-point reading this far from the probe's others, in °C, is a slip and not drift.
const FIXED_POINT_SLIP: f64 = 0.15;

/// The nominal curve of the probes, which are all of one kind.
fn nominal_curve(resistances: impl Iterator<Item = f64>) -> CallendarVanDusen {
    CallendarVanDusen::nominal_for(median(resistances.chain([100.0])).max(1.0))
}

fn fits(curve: CallendarVanDusen, resistance: f64, temperature: f64) -> bool {
    curve.temperature(resistance).is_ok_and(|t| (t - temperature).abs() < 3.0)
}

pub(super) fn clean(reports: &[Report]) -> (Vec<&Report>, Vec<Finding>) {
    let curve = nominal_curve(reports.iter().map(|report| report.resistance));
    let at_zero = |r: &Report| r.resistance - r.reference * curve.slope(0.0);
    let fixed = |r: &Report| matches!(r.point, Kind::Ice | Kind::TriplePoint);
    let fixed_points = group(reports.iter().filter(|r| fixed(r)), |r| (&r.model, &r.serial));

    // The kind of fault, and whether it makes the row unusable.
    let faults = |r: &Report| {
        let mut faults: Vec<(&'static str, bool, String)> = Vec::new();
        let main = r.point == Kind::Main;
        let stated = [r.resistance_uncertainty, r.reference_uncertainty];
        if !fits(curve, r.resistance, r.reference) && (r.resistance - r.reference).abs() < 3.0 {
            faults.push(("temperature_as_resistance", true, "put temperatures in the resistance column".into()));
        } else if !fits(curve, r.resistance, r.reference) || (r.reference - r.nominal).abs() > 3.0 {
            faults.push((
                "implausible_value",
                true,
                "gave a resistance, reference and nominal temperature that do not belong together".into(),
            ));
        } else if fixed(r) {
            let others = &fixed_points[&(&r.model, &r.serial)];
            let usual = median(others.iter().map(|other| at_zero(other)));
            if others.len() > 2 && (at_zero(r) - usual).abs() / curve.slope(0.0) > FIXED_POINT_SLIP {
                let point = if r.point == Kind::Ice { "ice point" } else { "triple point" };
                faults.push((
                    "fixed_point_slip",
                    true,
                    format!(
                        "read {} Ω at a {point} of probe {}, where the others read about {usual:.2}",
                        r.resistance, r.serial
                    ),
                ));
            }
        }
        if stated.iter().any(|u| !(0.0..100.0).contains(u))
            || [r.resistance_k, r.reference_k].iter().any(|k| !(1.0..=20.0).contains(k))
        {
            faults.push(("implausible_uncertainty", true, "gave an impossible uncertainty or coverage factor".into()));
        } else if main && stated.iter().all(|&u| u < 1e-9) {
            faults.push(("no_uncertainty", true, "gave no uncertainty at all".into()));
        } else if main && stated.contains(&0.0) {
            let (kind, lacking) = if stated[0] == 0.0 {
                ("no_resistance_uncertainty", "resistance")
            } else {
                ("no_reference_uncertainty", "reference")
            };
            faults.push((
                kind,
                false,
                format!("gave no {lacking} uncertainty, so the other one is taken as the combined uncertainty"),
            ));
        }
        if !r.dated {
            faults.push(("no_date", false, "gave no dates".into()));
        }
        faults
    };

    let found: Vec<_> = reports.iter().map(|report| (report, faults(report))).collect();
    let usable =
        found.iter().filter(|(_, faults)| faults.iter().all(|fault| !fault.1)).map(|(report, _)| *report).collect();
    let each = found.iter().flat_map(|(report, faults)| faults.iter().map(move |fault| (*report, fault)));
    let mut findings = Vec::new();
    for ((lab, &(kind, excluded, ref what)), rows) in group(each, |&(report, fault)| (&report.lab, fault)) {
        let more = if rows.len() > 1 { format!(" and {} more rows", rows.len() - 1) } else { String::new() };
        let outcome = if excluded { " Not used." } else { "" };
        findings.push(Finding {
            lab: lab.clone(),
            kind,
            message: format!("{lab} {what} ({}{more}).{outcome}", rows[0].0.place),
            excluded,
        });
    }
    for (lab, rows) in group(reports, |report| &report.lab) {
        let factors: BTreeSet<String> =
            rows.iter().flat_map(|r| [r.resistance_k, r.reference_k]).map(|k| format!("{k:.2}")).collect();
        if factors.len() > 1 {
            let factors = Vec::from_iter(factors).join(", ");
            let message = format!(
                "{lab} mixes coverage factors ({factors}; from {}). Each uncertainty is divided by its own.",
                rows[0].place
            );
            findings.push(Finding { lab: lab.clone(), kind: "mixed_coverage_factors", message, excluded: false });
        }
    }
    (usable, findings)
}

pub(super) fn clean_bath<'a>(bath: &'a [BathReading], findings: &mut Vec<Finding>) -> Vec<&'a BathReading> {
    let curve = nominal_curve(bath.iter().map(|reading| reading.resistance));
    let (usable, faulty): (Vec<_>, Vec<_>) =
        bath.iter().partition(|r| fits(curve, r.resistance, r.reference) && (r.reference - r.nominal).abs() <= 3.0);
    findings.extend(faulty.iter().map(|r| Finding {
        lab: "pilot".into(),
        kind: "implausible_value",
        message: format!(
            "The pilot's {} Ω for probe {} does not belong to {} °C. Not used.",
            r.resistance, r.serial, r.reference
        ),
        excluded: true,
    }));
    usable
}
