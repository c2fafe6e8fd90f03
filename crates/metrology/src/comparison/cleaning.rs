//! Typing faults in the laboratories' reports (section 3.1). Each becomes a finding; none is mended in silence.

use super::{BathReading, Finding, Kind, Report, group};
use crate::resistance::CallendarVanDusen;
use crate::statistics::median;
use phrasebook::{Phrase, phrase};
use std::collections::BTreeMap;

/// A fixed-point reading this far from the probe's others, in °C, is a slip and not drift.
const FIXED_POINT_SLIP: f64 = 0.15;

/// The nominal curve of the probes, which are all of one kind.
fn nominal_curve(resistances: impl Iterator<Item = f64>) -> CallendarVanDusen {
    CallendarVanDusen::nominal_for(median(resistances.chain([100.0])).max(1.0))
}

fn fits(curve: CallendarVanDusen, resistance: f64, temperature: f64) -> bool {
    curve.temperature(resistance).is_ok_and(|t| (t - temperature).abs() < 3.0)
}

/// What is wrong with one row of a report.
#[derive(Clone, Copy)]
enum Fault {
    TemperatureAsResistance,
    ImplausibleValue,
    /// `usual` is what the others read at that probe's fixed points, in Ω.
    FixedPointSlip {
        usual: f64,
    },
    ImplausibleUncertainty,
    NoUncertainty,
    NoResistanceUncertainty,
    NoReferenceUncertainty,
    NoDate,
}

impl Fault {
    fn kind(self) -> &'static str {
        match self {
            Self::TemperatureAsResistance => "temperature_as_resistance",
            Self::ImplausibleValue => "implausible_value",
            Self::FixedPointSlip { .. } => "fixed_point_slip",
            Self::ImplausibleUncertainty => "implausible_uncertainty",
            Self::NoUncertainty => "no_uncertainty",
            Self::NoResistanceUncertainty => "no_resistance_uncertainty",
            Self::NoReferenceUncertainty => "no_reference_uncertainty",
            Self::NoDate => "no_date",
        }
    }

    fn spoils_the_row(self) -> bool {
        !matches!(self, Self::NoResistanceUncertainty | Self::NoReferenceUncertainty | Self::NoDate)
    }

    /// A laboratory's rows with one kind of fault make one finding, but each slip at a fixed point makes its own.
    fn particulars(self, report: &Report) -> Option<(String, Kind, &str)> {
        let is_a_slip = matches!(self, Self::FixedPointSlip { .. });
        is_a_slip.then(|| (report.resistance.to_string(), report.point, report.serial.as_str()))
    }

    /// `first` is the first row that has it, and so many `more` follow.
    fn phrase(self, first: &Report, more: usize) -> Phrase {
        let Report { lab, place, serial, resistance, point, .. } = first;
        let (lab, serial, resistance) = (lab.as_str(), serial.as_str(), *resistance);
        let rows = match more {
            0 => Phrase::diagnostic(place),
            _ => phrase!("ilc-more-rows", place = Phrase::diagnostic(place), more),
        };
        match self {
            Self::TemperatureAsResistance => phrase!("ilc-temperature-as-resistance", lab, rows),
            Self::ImplausibleValue => phrase!("ilc-implausible-value", lab, rows),
            Self::FixedPointSlip { usual } if *point == Kind::Ice => {
                phrase!("ilc-ice-point-slip", lab, resistance, serial, usual, rows)
            }
            Self::FixedPointSlip { usual } => phrase!("ilc-triple-point-slip", lab, resistance, serial, usual, rows),
            Self::ImplausibleUncertainty => phrase!("ilc-implausible-uncertainty", lab, rows),
            Self::NoUncertainty => phrase!("ilc-no-uncertainty", lab, rows),
            Self::NoResistanceUncertainty => phrase!("ilc-no-resistance-uncertainty", lab, rows),
            Self::NoReferenceUncertainty => phrase!("ilc-no-reference-uncertainty", lab, rows),
            Self::NoDate => phrase!("ilc-no-date", lab, rows),
        }
    }
}

fn fault_of_uncertainty(report: &Report) -> Option<Fault> {
    let stated = [report.resistance_uncertainty, report.reference_uncertainty];
    let factors = [report.resistance_k, report.reference_k];
    if stated.iter().any(|u| !(0.0..100.0).contains(u)) || factors.iter().any(|k| !(1.0..=20.0).contains(k)) {
        return Some(Fault::ImplausibleUncertainty);
    }
    match stated {
        _ if report.point != Kind::Main => None,
        _ if stated.iter().all(|&u| u < 1e-9) => Some(Fault::NoUncertainty),
        [0.0, _] => Some(Fault::NoResistanceUncertainty),
        [_, 0.0] => Some(Fault::NoReferenceUncertainty),
        _ => None,
    }
}

/// `rows` are all those of one laboratory.
fn mixed_coverage_factors(lab: &str, rows: &[&Report]) -> Option<Finding> {
    let each = rows.iter().flat_map(|r| [r.resistance_k, r.reference_k]);
    let distinct: BTreeMap<String, f64> = each.map(|k| (format!("{k:.2}"), k)).collect();
    if distinct.len() < 2 {
        return None;
    }
    let factors = Phrase::commas(distinct.into_values().map(|k| phrase!("ilc-coverage-factor", k)));
    let message = phrase!("ilc-mixed-coverage-factors", lab, factors, place = Phrase::diagnostic(&rows[0].place));
    Some(Finding::new(lab, "mixed_coverage_factors", message, false))
}

pub(super) fn clean(reports: &[Report]) -> (Vec<&Report>, Vec<Finding>) {
    let curve = nominal_curve(reports.iter().map(|report| report.resistance));
    let at_zero = |r: &Report| r.resistance - r.reference * curve.slope(0.0);
    let fixed = |r: &Report| matches!(r.point, Kind::Ice | Kind::TriplePoint);
    let fixed_points = group(reports.iter().filter(|r| fixed(r)), |r| (&r.model, &r.serial));
    let fault_of_value = |r: &Report| {
        if !fits(curve, r.resistance, r.reference) && (r.resistance - r.reference).abs() < 3.0 {
            Some(Fault::TemperatureAsResistance)
        } else if !fits(curve, r.resistance, r.reference) || (r.reference - r.nominal).abs() > 3.0 {
            Some(Fault::ImplausibleValue)
        } else if fixed(r) {
            let others = &fixed_points[&(&r.model, &r.serial)];
            let usual = median(others.iter().map(|other| at_zero(other)));
            let is_a_slip = others.len() > 2 && (at_zero(r) - usual).abs() / curve.slope(0.0) > FIXED_POINT_SLIP;
            is_a_slip.then_some(Fault::FixedPointSlip { usual })
        } else {
            None
        }
    };

    let mut usable = Vec::new();
    let mut faulty = Vec::new();
    for report in reports {
        let faults = [fault_of_value(report), fault_of_uncertainty(report), (!report.dated).then_some(Fault::NoDate)];
        if !faults.into_iter().flatten().any(Fault::spoils_the_row) {
            usable.push(report);
        }
        faulty.extend(faults.into_iter().flatten().map(|fault| (report, fault)));
    }

    let mut findings = Vec::new();
    for rows in group(faulty, |&(report, fault)| (&report.lab, fault.kind(), fault.particulars(report))).into_values() {
        let (first, fault) = rows[0];
        let message = fault.phrase(first, rows.len() - 1);
        findings.push(Finding::new(&first.lab, fault.kind(), message, fault.spoils_the_row()));
    }
    for (lab, rows) in group(reports, |report| &report.lab) {
        findings.extend(mixed_coverage_factors(lab, &rows));
    }
    (usable, findings)
}

pub(super) fn clean_bath<'a>(bath: &'a [BathReading], findings: &mut Vec<Finding>) -> Vec<&'a BathReading> {
    let curve = nominal_curve(bath.iter().map(|reading| reading.resistance));
    let (usable, faulty): (Vec<_>, Vec<_>) =
        bath.iter().partition(|r| fits(curve, r.resistance, r.reference) && (r.reference - r.nominal).abs() <= 3.0);
    for &BathReading { resistance, ref serial, reference, .. } in faulty {
        let message = phrase!("ilc-pilot-implausible", resistance, serial = serial.as_str(), reference);
        findings.push(Finding::new("pilot", "implausible_value", message, true));
    }
    usable
}
