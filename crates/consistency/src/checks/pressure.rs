//! A pressure at sea level against what it was reduced from.

use crate::examination::{Examination, Found};
use climatology::{Element, Finding, Outcome, stated};
use contracts::{Aspect, Claim, Provenance};

/// The height that divides the archive's two categories, in m.
const DIVIDE: f64 = 750.0;
/// For the rounding of what is stated, in hPa.
const ROUNDING: f64 = 0.3;

pub(crate) fn reduction_and_height(Examination { claimed, .. }: &Examination, found: &mut Found) {
    if claimed.is_a_reading_of(Element::SeaLevelPressure) {
        let mut findings = vec![reduction(&claimed.stated, claimed.observed.value)];
        findings.extend(height(&claimed.stated, &claimed.observed.qualifier));
        found.groups.add(Aspect::Consistency, &[Provenance::Submission], findings);
    }
}

/// Services use formulas of their own, which may differ by as much as the reduction is in doubt.
fn reduction(claim: &Claim, claimed: f64) -> Finding {
    const CHECK: &str = "reduction";
    let column = catalogue::claim::column(claim);
    let Some((column, reduced)) = column.and_then(|column| Some((column, column.sea_level_pressure().ok()?))) else {
        let said = stated!("not_stated", "check-reduction-not-stated");
        return Finding::no_data(CHECK, said);
    };
    let expanded_uncertainty = 2.0 * reduced.standard_uncertainty;
    let said = stated!(
        "recomputed",
        "check-reduction-recomputed",
        pressure = column.station_pressure,
        height = column.height,
        temperature = column.temperature,
        reduced = reduced.value,
        expanded_uncertainty,
        claimed
    );
    Finding::measured(CHECK, (claimed - reduced.value).abs(), expanded_uncertainty + ROUNDING, said)
}

fn height(claim: &Claim, qualifier: &str) -> Option<Finding> {
    let elevation = claim.station.as_ref()?.elevation_m?;
    let fitting = if elevation > DIVIDE { "above-750-m" } else { "below-750-m" };
    let outcome = match qualifier {
        "" if elevation <= DIVIDE => return None,
        "" => Outcome::Notice,
        stated if stated == fitting => Outcome::Passed,
        _ => Outcome::Suspect,
    };
    let said = stated!("fitting", "check-station-height-fitting", elevation, fitting);
    Some(Finding::stated("station_height", outcome, said).held_against(elevation, DIVIDE))
}
