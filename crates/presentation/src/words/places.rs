//! Regions, places and positions.

use climatology::region::{self, Scope};
use contracts::{Fix, Region};
use phrasebook::{Phrase, phrase};

/// The regions that an archive has defined, for their names.
#[derive(Default)]
pub struct RegionNames(pub Vec<Region>);

impl RegionNames {
    fn phrase(&self, code: &str) -> Phrase {
        let Ok(scope) = code.parse::<Scope>() else { return Phrase::verbatim(code) };
        // The archive lists the built-in regions too, under their English names.
        let defined =
            self.0.iter().find(|defined| defined.code == scope.region && region::name(&defined.code).is_none());
        let Some(defined) = defined else { return scope.phrase() };
        match scope.month.and_then(region::month) {
            Some(month) => phrase!("scope-in-month", region = defined.name, month),
            None => Phrase::verbatim(&defined.name),
        }
    }

    fn phrase_of_all(&self, codes: &[String]) -> Phrase {
        Phrase::semicolons(codes.iter().map(|code| self.phrase(code)))
    }

    /// "Al Jahra Governorate, July" from `kw-jah@07`.
    pub fn of(&self, code: &str) -> String {
        self.phrase(code).text()
    }

    pub fn of_all(&self, codes: &[String]) -> String {
        self.phrase_of_all(codes).text()
    }

    /// "the world; the Arctic".
    pub fn in_sentence(&self, codes: &[String]) -> String {
        let name = |code: &String| Phrase::named("region-in-sentence", code).unwrap_or_else(|| self.phrase(code));
        Phrase::semicolons(codes.iter().map(name)).text()
    }
}

/// Of a built-in region. For one that may be the archive's own, there is [`RegionNames`].
pub fn region(code: &str) -> String {
    RegionNames::default().of(code)
}

pub fn regions(codes: &[String]) -> String {
    regions_phrase(codes).text()
}

/// As [`regions`], in no language yet.
pub fn regions_phrase(codes: &[String]) -> Phrase {
    RegionNames::default().phrase_of_all(codes)
}

/// "Mitribah, Kuwait".
pub fn place(name: &str, country: &str) -> String {
    place_phrase(name, country).text()
}

/// As [`place`], in no language yet.
pub fn place_phrase(name: &str, country: &str) -> Phrase {
    match region::country(country) {
        Some(country) => phrase!("words-place", name, country),
        None => Phrase::verbatim(name),
    }
}

pub fn position(latitude: f64, longitude: f64) -> String {
    let is_south_and_west = (latitude < 0.0, longitude < 0.0);
    let (latitude, longitude) = (latitude.abs(), longitude.abs());
    let words = match is_south_and_west {
        (false, false) => phrase!("words-north-east", latitude, longitude),
        (false, true) => phrase!("words-north-west", latitude, longitude),
        (true, false) => phrase!("words-south-east", latitude, longitude),
        (true, true) => phrase!("words-south-west", latitude, longitude),
    };
    words.text()
}

/// A longer track goes by its two ends and its count.
pub const MOST_LISTED_FIXES: usize = 12;

pub fn track(fixes: &[Fix]) -> String {
    let place = |fix: &Fix| position(fix.latitude(), fix.longitude());
    if let [first, .., last] = fixes
        && fixes.len() > MOST_LISTED_FIXES
    {
        return phrase!("words-long-track", from = place(first), to = place(last), count = fixes.len()).text();
    }
    fixes.iter().map(place).reduce(|from, to| phrase!("words-from-to", from, to).text()).unwrap_or_default()
}
