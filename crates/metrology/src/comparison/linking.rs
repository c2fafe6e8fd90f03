//! Making results comparable: one temperature (section 3.2) and one probe for each model (section 3.3).

use super::probes::{Curves, sensitivity};
use super::{Aligned, Finding, Kind, Report, group, hundredths};
use crate::statistics::{bounds, mean};
use phrasebook::phrase;
use std::collections::BTreeSet;

/// Eqs. 3-1 and 3-2. Repeats are averaged and keep their largest uncertainty.
pub(super) fn align<'a>(reports: &[&'a Report], curves: &Curves) -> Vec<Aligned<'a>> {
    let main = reports.iter().filter(|r| r.point == Kind::Main);
    let align = |repeats: Vec<&&'a Report>| {
        let Report { lab, model, serial, nominal, resistance, .. } = *repeats[0];
        let slope = curves.slope(model, serial, *resistance, *nominal);
        let ohms: Vec<f64> = repeats.iter().map(|r| r.resistance + (nominal - r.reference) * slope).collect();
        let u = |r: &&&Report| {
            (r.resistance_uncertainty / r.resistance_k).hypot(r.reference_uncertainty / r.reference_k * slope)
        };
        Aligned {
            lab,
            model,
            serial,
            nominal: *nominal,
            ohms: mean(&ohms),
            u: bounds(repeats.iter().map(u))[1],
            sensitivity: sensitivity(*resistance, *nominal),
        }
    };
    group(main, |r| (&r.lab, &r.model, &r.serial, hundredths(r.nominal))).into_values().map(align).collect()
}

/// Where several probes of one model travelled, a laboratory that measured them all moves each to their mean.
pub(super) fn link<'a>(aligned: Vec<Aligned<'a>>, findings: &mut Vec<Finding>) -> Vec<Aligned<'a>> {
    let mut linked = Vec::new();
    for rows in group(aligned, |row| (row.model, hundredths(row.nominal))).into_values() {
        let probes = rows.iter().map(|row| row.serial).collect::<BTreeSet<_>>().len();
        if probes == 1 {
            linked.extend(rows);
            continue;
        }
        let Some(link) = group(&rows, |row| row.lab).into_values().find(|own| own.len() == probes) else {
            let Aligned { model, nominal, .. } = rows[0];
            let message = phrase!("ilc-unlinked-loops", probes, model, nominal);
            findings.push(Finding::new("", "unlinked_loops", message, true));
            continue;
        };
        let centre = mean(&link.iter().map(|row| row.ohms).collect::<Vec<_>>());
        let of_centre = link.iter().map(|row| row.u.powi(2)).sum::<f64>().sqrt() / probes as f64;
        // The linking laboratory's results all become the same one, and count once.
        linked.push(Aligned { ohms: centre, ..link[0].clone() });
        for row in rows.iter().filter(|row| row.lab != link[0].lab) {
            // Eqs. 3-3 and 3-4.
            let moved = |same: &&Aligned| Aligned {
                ohms: row.ohms + centre - same.ohms,
                u: row.u.hypot(of_centre.hypot(same.u)),
                ..row.clone()
            };
            linked.extend(link.iter().find(|own| own.serial == row.serial).map(moved));
        }
    }
    linked
}
