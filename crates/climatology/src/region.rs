//! The regions in which a record can stand. They overlap, and WMO Regions follow membership, not geometry.

use crate::Error;
use isocountry::CountryCode;
use phrasebook::{Phrase, phrase};
use std::{fmt, str::FromStr};

/// The codes and names of the built-in regions. Each ISO 3166-1 country code is one too.
pub const BUILT_IN: [(&str, &str); 14] = [
    ("world", "World"),
    ("northern-hemisphere", "Northern Hemisphere"),
    ("southern-hemisphere", "Southern Hemisphere"),
    ("eastern-hemisphere", "Eastern Hemisphere"),
    ("western-hemisphere", "Western Hemisphere"),
    ("ra-1", "Region I (Africa)"),
    ("ra-2", "Region II (Asia)"),
    ("ra-3", "Region III (South America)"),
    ("ra-4", "Region IV (North America, Central America and the Caribbean)"),
    ("ra-5", "Region V (South-West Pacific)"),
    ("ra-6", "Region VI (Europe)"),
    ("continental-europe", "Continental Europe"),
    ("arctic", "Arctic"),
    ("antarctic-continent", "Antarctic continent"),
];

/// The countries and territories of Regions I to VI.
const MEMBERS: [&str; 6] = [
    "AO BF BI BJ BW CD CF CG CI CM CV DJ DZ EG EH ER ET GA GH GM GN GQ GW KE KM LR LS LY MA MG ML MR MU MW MZ NA NE NG \
     RE RW SC SD SH SL SN SO SS ST SZ TD TF TG TN TZ UG YT ZA ZM ZW IO BV",
    "AE AF BD BH BT CN HK IN IQ IR JP KG KH KP KR KW KZ LA LK MM MN MO MV NP OM PK QA RU SA TH TJ TM TW UZ VN YE",
    "AR BO BR CL CO EC FK GF GS GY PE PY SR UY VE",
    "AG AI AW BB BL BM BQ BS BZ CA CR CU CW DM DO GD GP GT HN HT JM KN KY LC MF MQ MS MX NI PA PM PR SV SX TC TT US VC VG VI",
    "AS AU BN CC CK CX FJ FM GU HM ID KI MH MP MY NC NF NR NU NZ PF PG PH PN PW SB SG TK TL TO TV UM VU WF WS",
    "AD AL AM AT AX AZ BA BE BG BY CH CY CZ DE DK EE ES FI FO FR GB GE GG GI GL GR HR HU IE IL IM IS IT JE JO LB LI LT \
     LU LV MC MD ME MK MT NL NO PL PS PT RO RS SE SI SJ SK SM SY TR UA VA",
];
/// In Region VI, but not on the continent of Europe or its near islands.
const BEYOND_EUROPE: &str = "AM AZ CY GE GL IL JO LB PS SY TR";

pub(crate) fn listed(list: &str, code: &str) -> bool {
    list.split(' ').any(|member| member == code)
}

pub fn country_name(code: &str) -> Option<&'static str> {
    match code {
        "GB" => Some("United Kingdom"),
        _ => CountryCode::for_alpha2(code).ok().map(|country| country.name()),
    }
}

/// Codes and names, in the order of the names.
pub fn countries() -> Vec<(&'static str, &'static str)> {
    let mut all: Vec<_> =
        CountryCode::iter().map(CountryCode::alpha2).filter_map(|code| Some((code, country_name(code)?))).collect();
    all.sort_by_key(|(_, name)| *name);
    all
}

/// The name of a built-in region or a country.
pub fn name(code: &str) -> Option<&'static str> {
    BUILT_IN.iter().find(|(known, _)| *known == code).map(|(_, name)| *name).or_else(|| country_name(code))
}

/// The same, for any language.
pub fn phrase(code: &str) -> Option<Phrase> {
    if BUILT_IN.iter().any(|(known, _)| *known == code) { Phrase::named("region-name", code) } else { country(code) }
}

/// As [`country_name`], for any language.
pub fn country(code: &str) -> Option<Phrase> {
    country_name(code).and_then(|_| Phrase::named("country-name", code))
}

/// The name of a month from 1 to 12, for any language.
pub fn month(number: u8) -> Option<Phrase> {
    Phrase::named("month", &number.to_string())
}

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// A region, for the whole year or for one calendar month: `GB`, or `GB@02`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scope {
    /// A country's code in upper case, and any other in lower.
    pub region: String,
    /// From 1 to 12.
    pub month: Option<u8>,
}

impl Scope {
    /// The region in the month of an ISO 8601 date. `None` for a year alone.
    pub fn in_month_of(region: &str, date: &str) -> Option<Self> {
        format!("{region}@{}", date.get(5..7)?).parse().ok()
    }

    /// Whether what was observed on that ISO 8601 date can compete in it.
    pub fn admits(&self, date: &str) -> bool {
        self.month.is_none() || Self::in_month_of(&self.region, date).as_ref() == Some(self)
    }

    pub fn month_name(&self) -> Option<&'static str> {
        MONTHS.get(usize::from(self.month?).checked_sub(1)?).copied()
    }

    /// "United Kingdom, February". A region that is not built in goes by its code.
    pub fn title(&self) -> String {
        self.phrase().english()
    }

    /// The same, for any language.
    pub fn phrase(&self) -> Phrase {
        let region = phrase(&self.region).unwrap_or_else(|| Phrase::verbatim(&self.region));
        match self.month.and_then(month) {
            Some(month) => phrase!("scope-in-month", region, month),
            None => region,
        }
    }
}

impl FromStr for Scope {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (region, month) = text.split_once('@').map_or((text, None), |(region, month)| (region, Some(month)));
        let month = month.map(|month| {
            let number = month.parse().ok().filter(|number| (1..=12).contains(number));
            number.ok_or_else(|| Error(phrase!("not-a-month-of-a-region", text)))
        });
        let region = if region.len() == 2 { region.to_uppercase() } else { region.to_lowercase() };
        Ok(Self { region, month: month.transpose()? })
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.month {
            Some(month) => write!(f, "{}@{month:02}", self.region),
            None => f.write_str(&self.region),
        }
    }
}

/// From 1 to 6. Members that span two Regions are split along approximate lines.
pub fn wmo_region(country: &str, latitude: f64, longitude: f64) -> Option<u8> {
    match country {
        "RU" | "KZ" if (0.0..50.0).contains(&longitude) => Some(6),
        "ES" | "PT" if latitude < 35.0 => Some(1),
        "US" if latitude < 30.0 && longitude < -150.0 => Some(5),
        "CO" if longitude < -80.0 && latitude > 11.0 => Some(4),
        _ => (1..).zip(MEMBERS).find(|(_, members)| listed(members, country)).map(|(number, _)| number),
    }
}

/// Every built-in region that holds a station, the widest first. `country` is empty at sea.
pub fn containing(country: &str, latitude: f64, longitude: f64) -> Vec<String> {
    let region = wmo_region(country, latitude, longitude);
    let european = region == Some(6) && !listed(BEYOND_EUROPE, country);
    let candidates = [
        (true, "world"),
        (latitude >= 0.0, "northern-hemisphere"),
        (latitude < 0.0, "southern-hemisphere"),
        (longitude >= 0.0, "eastern-hemisphere"),
        (longitude < 0.0, "western-hemisphere"),
        (region.is_some(), &format!("ra-{}", region.unwrap_or(0))),
        (european, "continental-europe"),
        (latitude >= 66.5, "arctic"),
        (latitude <= -60.0 && country == "AQ", "antarctic-continent"),
        (!country.is_empty(), country),
    ];
    candidates.into_iter().filter(|(holds, _)| *holds).map(|(_, code)| code.to_owned()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tirat_tsvi_lies_in_asia_and_belongs_to_region_six() {
        assert_eq!(containing("IL", 32.4, 35.5), ["world", "northern-hemisphere", "eastern-hemisphere", "ra-6", "IL"]);
        assert_eq!([wmo_region("RU", 67.6, 133.4), wmo_region("RU", 55.8, 37.6)], [Some(2), Some(6)]);
    }

    #[test]
    fn the_catalogue_has_just_the_built_in_regions_the_countries_and_the_months_with_their_names() {
        assert_eq!(phrasebook::family("region-name"), BUILT_IN.map(|(code, _)| code));
        assert_eq!(BUILT_IN.map(|(code, _)| phrase(code).unwrap().english()), BUILT_IN.map(|(_, name)| name));
        assert_eq!(phrasebook::family("country-name").len(), countries().len());
        for (code, name) in countries() {
            assert_eq!(country(code).unwrap().english(), name);
        }
        assert_eq!(phrasebook::family("month").len(), MONTHS.len());
        assert_eq!((1..=12).map(|number| month(number).unwrap().english()).collect::<Vec<_>>(), MONTHS);
    }

    #[test]
    fn a_month_admits_only_its_own_days() {
        let february: Scope = "gb@2".parse().unwrap();
        assert_eq!((february.to_string(), february.title()), ("GB@02".into(), "United Kingdom, February".into()));
        assert_eq!(
            ["2019-02-26", "2019-02", "2019-07-25", "2019"].map(|on| february.admits(on)),
            [true, true, false, false]
        );
        assert!("GB@13".parse::<Scope>().is_err());
    }

    #[test]
    fn every_country_but_antarctica_is_listed_once() {
        for country in CountryCode::iter().map(CountryCode::alpha2).filter(|&code| code != "AQ") {
            assert_eq!(MEMBERS.iter().filter(|members| listed(members, country)).count(), 1, "{country}");
        }
    }
}
