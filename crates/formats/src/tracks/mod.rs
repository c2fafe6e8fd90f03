//! Best tracks of tropical cyclones.

mod hurdat;
mod ibtracs;
#[cfg(test)]
mod tests;

pub(crate) use hurdat::has_a_storm as is_hurdat;

use crate::{Dialect, Result, Source, quoted};
use climatology::cyclone::{Fix, MOST_FIXES};

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Storm {
    pub id: String,
    pub name: String,
    /// Which of the file's winds and pressures these are.
    pub source: &'static str,
    /// At least one, in the order of their times.
    pub fixes: Vec<Fix>,
}

/// In lower case, with a space at each end so that only whole words are found in it.
fn words(text: &str) -> String {
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!(" {} ", words.join(" ").to_lowercase())
}

/// The storms that have their name or their identifier in some words, such as "Hurricane Dorian".
struct Wanted(Option<String>);

impl Wanted {
    fn includes(&self, id: &str, name: &str) -> bool {
        self.0.as_ref().is_none_or(|wanted| wanted.contains(&words(id)) || wanted.contains(&words(name)))
    }
}

/// Reads HURDAT2, or IBTrACS as CSV. With `called`, it gives only the storms whose name or identifier is among those
/// words, and is an error if there is none.
pub fn read(source: &Source, dialect: &Dialect, called: Option<&str>) -> Result<Vec<Storm>> {
    let wanted = Wanted(called.map(words));
    let mut storms = if hurdat::recognises(source)? {
        hurdat::read(source, &wanted)?
    } else {
        ibtracs::read(source, dialect, &wanted)?
    };
    storms.retain(|storm| !storm.fixes.is_empty());
    if storms.is_empty() {
        let cause = called.map(|called| format!("it has no storm whose name or identifier is in {}", quoted(called)));
        return Err(source.error(cause.unwrap_or_else(|| "it has no storm".into())));
    }

    for Storm { id, fixes, .. } in &mut storms {
        fixes.sort_by_key(|fix| fix.time);
        fixes.dedup();
        if let Some(pair) = fixes.windows(2).find(|pair| pair[0].time == pair[1].time) {
            return Err(source.error(format!("storm {} has two different fixes for {}", quoted(id), pair[0].time)));
        }
        if fixes.len() > MOST_FIXES {
            return Err(source.error(format!("storm {} has more than the limit of {MOST_FIXES} fixes", quoted(id))));
        }
    }
    Ok(storms)
}

/// A wind or a pressure below zero is a code for none, and so is a pressure of zero.
fn checked(mut fix: Fix) -> std::result::Result<Fix, String> {
    fix.wind_kt = fix.wind_kt.filter(|&wind| wind >= 0.0);
    fix.pressure_hpa = fix.pressure_hpa.filter(|&pressure| pressure > 0.0);
    if !(-90.0..=90.0).contains(&fix.latitude) || !(-360.0..=360.0).contains(&fix.longitude) {
        return Err(format!("{}, {} is no position", fix.latitude, fix.longitude));
    }
    if let Some(wind) = fix.wind_kt.filter(|&wind| wind > 300.0) {
        return Err(format!("a wind of {wind} kt is not possible"));
    }
    if let Some(pressure) = fix.pressure_hpa.filter(|pressure| !(800.0..=1100.0).contains(pressure)) {
        return Err(format!("a pressure of {pressure} hPa is not possible"));
    }
    if fix.longitude.abs() > 180.0 {
        fix.longitude -= 360.0 * fix.longitude.signum();
    }
    Ok(fix)
}
