//! What an earlier release offered and something else has replaced.

/// A value and its U to the nearest 0.1.
#[deprecated(note = "use `for_archive_to` with 1 decimal")]
pub fn for_archive(value: f64, expanded_uncertainty: f64) -> (f64, f64) {
    super::for_archive_to(value, expanded_uncertainty, 1)
}
