//! The world's greatest depths of rain against their duration (Jennings 1950, Monthly Weather Review 78, 4–5).

use crate::{Duration, Finding, stated};

/// Records since 1950 lie up to a third above the line.
const MARGIN: f64 = 1.5;

/// In mm.
fn depth(hours: f64) -> f64 {
    422.0 * hours.powf(0.475)
}

/// Above this, a depth is far beyond any that is known.
pub(super) fn limit(hours: f64) -> f64 {
    MARGIN * depth(hours)
}

pub(super) fn check(millimetres: f64, duration: Duration) -> Finding {
    let envelope = depth(duration.hours());
    let said = stated!(
        "share",
        "check-envelope-share",
        percent = 100.0 * millimetres / envelope,
        duration = duration.phrase(),
        envelope,
        limit = 100.0 * MARGIN
    );
    Finding::measured("envelope", millimetres, envelope, said).softened(millimetres <= limit(duration.hours()))
}
