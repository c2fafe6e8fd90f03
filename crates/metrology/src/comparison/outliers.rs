//! The three kinds of outlier of section 4.1. The report judges them by eye; the limits here are ours.

use super::{Equivalence, Finding, group};
use crate::fit::Fit;
use crate::statistics::{deviation, median};
use phrasebook::phrase;
use std::collections::BTreeSet;

/// In robust standard deviations of all the degrees of equivalence.
const OFFSET: f64 = 6.0;
/// The share of a laboratory's variance that a straight line in temperature explains.
const TREND: f64 = 0.8;
/// Times the median laboratory's stated uncertainty.
const VAGUE: f64 = 3.0;

/// Adds the findings, and gives the pairs of laboratory and probe to leave out of the consensus.
pub(super) fn find(equivalence: &[Equivalence], findings: &mut Vec<Finding>) -> BTreeSet<(String, String)> {
    let mut excluded = BTreeSet::new();
    let labs = group(equivalence, |row| &row.lab);
    // With fewer there is no majority to stand out from.
    if labs.len() < 4 {
        return excluded;
    }
    let stated = |rows: &[&Equivalence]| median(rows.iter().map(|row| row.stated));
    let typical = median(labs.values().map(|rows| stated(rows)));
    let centre = median(equivalence.iter().map(|row| row.d));
    let scatter = (1.4826 * median(equivalence.iter().map(|row| (row.d - centre).abs()))).max(typical);
    for (lab, rows) in &labs {
        let lab = lab.as_str();
        let mut report = |kind, message, left_out: &[&Equivalence]| {
            excluded.extend(left_out.iter().map(|row| (row.lab.clone(), row.serial.clone())));
            findings.push(Finding::new(lab, kind, message, !left_out.is_empty()));
        };
        for (serial, own) in group(rows.iter().copied(), |row| &row.serial) {
            let offset = median(own.iter().map(|row| row.d)) - centre;
            if offset.abs() > OFFSET * scatter && offset.abs() > 2.0 * stated(&own) {
                report(
                    "excessive_offset",
                    phrase!("ilc-excessive-offset", lab, offset, serial = serial.as_str()),
                    &own,
                );
            }
        }
        if let Ok(line) = Fit::new(&rows.iter().map(|row| (row.nominal, row.d)).collect::<Vec<_>>(), 1) {
            let change = line.coefficients[1] * (line.range[1] - line.range[0]);
            let explained = 1.0
                - (deviation(&line.residuals) / deviation(&rows.iter().map(|row| row.d).collect::<Vec<_>>())).powi(2);
            if explained > TREND && change.abs() > 4.0 * stated(rows).max(scatter) {
                report("linear_trend", phrase!("ilc-linear-trend", lab, change), rows);
            }
        }
        if stated(rows) > VAGUE * typical {
            let message = phrase!("ilc-excessive-uncertainty", lab, stated = stated(rows), typical);
            report("excessive_uncertainty", message, &[]);
        }
    }
    excluded
}
