//! A latitude or a longitude that has its hemisphere after it.

use crate::quoted;

/// From `43.3N`, `43°18'25"N` or `431825N`. `None` if the cell has neither letter, of which the second is negative.
pub(super) fn with_a_hemisphere(cell: &str, hemispheres: [char; 2]) -> Option<Result<f64, String>> {
    let size = cell.strip_suffix(hemispheres)?.trim().replace(',', ".");
    let sign = if cell.ends_with(hemispheres[1]) { -1.0 } else { 1.0 };
    let unreadable = || format!("{} is not degrees, minutes and seconds", quoted(cell));
    Some(degrees(&size).map(|degrees| sign * degrees).ok_or_else(unreadable))
}

fn degrees(size: &str) -> Option<f64> {
    let parts: Vec<&str> = match size.len() {
        length @ (6 | 7) if size.bytes().all(|byte| byte.is_ascii_digit()) => {
            vec![&size[..length - 4], &size[length - 4..length - 2], &size[length - 2..]]
        }
        _ => size.split(['°', 'º', '\'', '′', '"', '″', ':', ' ']).filter(|part| !part.is_empty()).collect(),
    };
    let numbers: Vec<f64> =
        parts.iter().map(|part| part.parse().ok().filter(|number| *number >= 0.0)).collect::<Option<_>>()?;
    let (whole, sixtieths) = numbers.split_first()?;
    let are_sixtieths = sixtieths.len() <= 2 && sixtieths.iter().all(|part| *part < 60.0);
    let fraction: f64 = sixtieths.iter().zip([60.0, 3600.0]).map(|(part, in_a_degree)| part / in_a_degree).sum();
    // A millionth of a degree is finer than any list.
    are_sixtieths.then(|| ((whole + fraction) * 1e6).round() / 1e6)
}
