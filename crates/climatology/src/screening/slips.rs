//! Slips of the pen that would explain a suspect value.

use super::Claim;
use crate::{Element, Finding, Outcome, Unit, stated};
use phrasebook::{Phrase, phrase};

/// Names each slip whose undoing lands within 2.5 standard uncertainties of what was expected.
pub(super) fn explain(claim: &Claim, expected: Option<(f64, f64)>) -> Vec<Finding> {
    let Some((centre, spread)) = expected else { return Vec::new() };
    let value = claim.value;
    let unit = claim.element.unit();
    let reach = 2.5 * spread.max(1.0);
    let mut candidates = vec![
        (-value, phrase!("check-slip-sign")),
        (value / 10.0, phrase!("check-slip-decimal-point")),
        (value * 10.0, phrase!("check-slip-decimal-point")),
    ];
    match claim.element {
        element if element.is_temperature() => {
            candidates.insert(0, (Unit::Fahrenheit.convert(value, unit), phrase!("check-slip-fahrenheit")))
        }
        Element::WindGust => {
            candidates.push((Unit::Knot.convert(value, unit), phrase!("check-slip-knots")));
            candidates.push((Unit::KilometrePerHour.convert(value, unit), phrase!("check-slip-kilometres-per-hour")));
        }
        _ => {}
    }
    let digits = format!("{:03.0}", value.abs() * 10.0).into_bytes();
    for at in 1..digits.len() {
        let mut swapped = digits.clone();
        swapped.swap(at - 1, at);
        let tenths = String::from_utf8_lossy(&swapped).parse::<f64>().ok();
        candidates.extend(tenths.map(|tenths| (value.signum() * tenths / 10.0, phrase!("check-slip-digits"))));
    }
    let explains =
        |meant: f64| (meant - centre).abs() <= reach && (value - centre).abs() > reach && (meant - value).abs() > 1.0;
    let finding = |(meant, slip): (f64, Phrase)| {
        let said = stated!("explains", "check-slip-explains", slip, meant, unit, centre);
        Finding::stated("slip", Outcome::Notice, said).held_against((meant - centre).abs(), reach)
    };
    candidates.into_iter().filter(|&(meant, _)| explains(meant)).map(finding).collect()
}
