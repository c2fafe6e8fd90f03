//! Regions, places and positions. The names of countries are ISO 3166's, in English.

use super::times::month_phrase;
use climatology::region::{BUILT_IN, Scope, country_name};
use contracts::{Fix, Region};
use phrasebook::{Phrase, phrase};

/// The regions that an archive has defined, for their names.
#[derive(Default)]
pub struct RegionNames(pub Vec<Region>);

impl RegionNames {
    /// A region that nobody has named goes by its code.
    fn name(&self, code: &str) -> Phrase {
        if let Some(defined) = self.0.iter().find(|defined| defined.code == code) {
            return Phrase::verbatim(&defined.name);
        }
        let is_built_in = BUILT_IN.iter().any(|(known, _)| *known == code);
        let built_in = Phrase::named("region-name", code).filter(|_| is_built_in);
        built_in.unwrap_or_else(|| Phrase::verbatim(country_name(code).unwrap_or(code)))
    }

    fn phrase(&self, code: &str) -> Phrase {
        let Ok(scope) = code.parse::<Scope>() else { return Phrase::verbatim(code) };
        let region = self.name(&scope.region);
        match scope.month.and_then(month_phrase) {
            Some(month) => phrase!("words-region-in-month", region, month),
            None => region,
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
    match country_name(country) {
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

pub fn track(fixes: &[Fix]) -> String {
    let positions = fixes.iter().map(|fix| position(fix.latitude(), fix.longitude()));
    positions.reduce(|from, to| phrase!("words-from-to", from, to).text()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::assert_family;

    #[test]
    fn every_built_in_region_has_the_name_that_the_api_gives() {
        assert_family("region-name", BUILT_IN.map(|(code, _)| code));
        for (code, _) in BUILT_IN {
            for scope in (1..=12).map(|month| format!("{code}@{month}")) {
                assert_eq!(region(&scope), scope.parse::<Scope>().unwrap().title());
            }
        }
    }
}
