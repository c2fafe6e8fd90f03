//! How results are written down (JCGM 100, 7.2.6).

mod deprecated;

#[expect(deprecated, reason = "it stays at its released path")]
pub use deprecated::for_archive;

/// The number of decimals that shows `digits` significant digits of `x`; negative for tens and above.
pub(crate) fn decimals_for(x: f64, digits: usize) -> i32 {
    // Formatting rounds first, so 0.0996 counts as 0.10.
    let scientific = format!("{:.*e}", digits - 1, x);
    let exponent = scientific.rsplit('e').next().and_then(|e| e.parse::<i32>().ok()).unwrap_or(0);
    digits as i32 - 1 - exponent
}

/// Rounds the decimal number that `x` stands for, halves away from zero: 53.85 gives 53.9 although its float is less.
pub fn round_to(x: f64, decimals: i32) -> f64 {
    let shift = |x: f64, by: i32| format!("{x}e{by}").parse().unwrap_or(x);
    shift(shift(x, decimals).round(), -decimals) + 0.0
}

fn fixed(x: f64, decimals: i32) -> String {
    format!("{:.*}", decimals.max(0) as usize, round_to(x, decimals))
}

/// `x` to so many significant digits.
pub fn significant(x: f64, digits: usize) -> String {
    match x.abs() {
        0.0 => "0".into(),
        size if !(1e-5..1e9).contains(&size) => format!("{:.*e}", digits.max(1) - 1, x),
        _ => fixed(x, decimals_for(x, digits.max(1))),
    }
}

/// `x` to the same decimal place as two significant digits of its uncertainty.
pub fn beside(x: f64, uncertainty: f64) -> String {
    if uncertainty > 0.0 { fixed(x, decimals_for(uncertainty, 2)) } else { x.to_string() }
}

/// "18.30 ± 0.10 °C".
pub fn reported(value: f64, expanded_uncertainty: f64, unit: &str) -> String {
    let [value, uncertainty] = [value, expanded_uncertainty].map(|x| beside(x, expanded_uncertainty));
    format!("{value} ± {uncertainty} {unit}").trim_end().to_owned()
}

/// A value and its U as the archive keeps them: to the element's decimals, and U never to zero (Merlone et al. 2019,
/// 6.1).
pub fn for_archive_to(value: f64, expanded_uncertainty: f64, decimals: i32) -> (f64, f64) {
    let last_digit = round_to(10f64.powi(-decimals), decimals);
    (round_to(value, decimals), round_to(expanded_uncertainty, decimals).max(last_digit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_value_follows_the_rounded_uncertainty() {
        assert_eq!(reported(18.2951, 0.0996, ""), "18.30 ± 0.10");
        assert_eq!(reported(50_000_838.0, 1234.0, "nm"), "50000800 ± 1200 nm");
        assert_eq!(reported(-0.001, 0.5, "K"), "0.00 ± 0.50 K");
    }

    #[test]
    fn the_archive_keeps_tenths_and_never_a_zero_uncertainty() {
        assert_eq!(for_archive_to(53.87, 0.0772, 1), (53.9, 0.1));
        assert_eq!(for_archive_to(53.7233, 0.416, 1), (53.7, 0.4));
        assert_eq!(for_archive_to(-53.85, 0.01, 1), (-53.9, 0.1));
        assert_eq!(for_archive_to(17.1024, 0.0002, 3), (17.102, 0.001));
    }
}
