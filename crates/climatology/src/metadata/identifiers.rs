//! WMO index numbers and WIGOS station identifiers.

use super::Station;
use crate::region::{self, listed};
use crate::{Finding, Outcome, stated};
use isocountry::CountryCode;
use phrasebook::phrase;

const FORMER_USSR: &str = "RU UA BY MD EE LV LT GE AM AZ KZ KG TJ TM UZ SJ";

/// The countries of a block of index numbers, where it has few; else its Regions.
fn block(number: u32) -> (&'static str, &'static [u8]) {
    match number {
        1 => ("NO SJ", &[]),
        2 => ("SE FI AX", &[]),
        3 => ("GB IE GG JE IM", &[]),
        4 => ("IS GL", &[]),
        6 => ("DK FO NL BE LU CH LI", &[]),
        7 => ("FR MC", &[]),
        8 => ("ES PT GI CV AD", &[]),
        9 | 10 => ("DE", &[]),
        11..=17 => ("", &[6]),
        20..=39 => (FORMER_USSR, &[]),
        40 => ("SY LB IL PS JO SA KW IQ IR AF", &[]),
        41 => ("SA BH QA AE OM YE PK BD", &[]),
        42 | 43 => ("IN LK MV BT", &[]),
        48 => ("MM TH MY SG VN LA KH", &[]),
        44..=47 | 50..=59 => ("", &[2]),
        60..=69 => ("ES", &[1]),
        70..=79 => ("", &[4]),
        80..=88 => ("CO AQ", &[3]),
        89 => ("AQ", &[]),
        90..=99 => ("US", &[5]),
        _ => ("", &[]),
    }
}

fn region_of(station: &Station) -> Option<u8> {
    region::wmo_region(&station.country, station.latitude, station.longitude)
}

fn index_number(check: &'static str, id: &str, station: &Station) -> Finding {
    let Some(number) = id.parse::<u32>().ok().filter(|_| id.len() == 5) else {
        return Finding::judged(check, false, stated!("malformed", "check-wmo-id-malformed", id));
    };
    let Some(country) = region::country(&station.country) else {
        return Finding::no_data(check, stated!("no_country", "check-wmo-id-no-country", id));
    };
    let (countries, regions) = block(number / 1000);
    let holds = listed(countries, &station.country) || region_of(station).is_some_and(|own| regions.contains(&own));
    let verb = if holds { "agrees" } else { "does not agree" };
    Finding::judged(check, holds, stated!("block", "check-wmo-id-block", id, verb, country))
}

pub(super) fn wmo(station: &Station) -> Finding {
    match station.wmo_id.as_str() {
        "" => Finding::no_data("wmo_id", stated!("not_stated", "check-wmo-id-not-stated")),
        id => index_number("wmo_id", id, station),
    }
}

pub(super) fn wigos(station: &Station) -> Finding {
    const CHECK: &str = "wigos_id";
    let id = &station.wigos_id;
    if id.is_empty() {
        return Finding::no_data(CHECK, stated!("not_stated", "check-wigos-id-not-stated"));
    }
    let parts: Vec<&str> = id.split('-').collect();
    let number = |at: usize| parts[at].parse::<u16>().ok().filter(|&n| n < u16::MAX);
    let local = |text: &str| (1..=16).contains(&text.len()) && text.bytes().all(|b| b.is_ascii_alphanumeric());
    let well_formed = parts.len() == 4 && parts[0] == "0" && number(2).is_some() && local(parts[3]);
    match well_formed.then(|| number(1)).flatten() {
        None => Finding::judged(CHECK, false, stated!("malformed", "check-wigos-id-malformed", id)),
        Some(20_000) if !["", parts[3]].contains(&station.wmo_id.as_str()) => Finding::judged(
            CHECK,
            false,
            stated!("other_station", "check-wigos-id-other-station", id, wmo_id = station.wmo_id),
        ),
        Some(20_000) => index_number(CHECK, parts[3], station),
        // Issuers below 1000 are ISO 3166-1 numeric country codes.
        Some(issuer @ ..1000) => {
            let country = CountryCode::for_id(issuer.into()).ok();
            let holds = country.is_some_and(|country| country.alpha2() == station.country);
            // The API has given the last term since 0.2.0.
            let said = match country.and_then(|country| region::country(country.alpha2())) {
                Some(name) if holds => stated!("issuer", "check-wigos-id-issuer", id, name).with("which", &""),
                name => {
                    let name = name.unwrap_or_else(|| phrase!("check-wigos-id-no-known-country"));
                    stated!("issuer", "check-wigos-id-other-issuer", id, name).with("which", &" not")
                }
            };
            Finding::judged(CHECK, holds, said)
        }
        Some(_) => Finding::stated(
            CHECK,
            Outcome::NotApplicable,
            stated!("no_issuing_country", "check-wigos-id-no-issuing-country", id),
        ),
    }
}

pub(super) fn region(station: &Station) -> Finding {
    let name = |number: u8| region::phrase(&format!("ra-{number}")).unwrap_or_else(|| phrase!("check-wmo-region-none"));
    match (station.wmo_region, region_of(station)) {
        (Some(stated), Some(own)) => {
            let said = stated!("compared", "check-wmo-region-compared", stated = name(stated), own = name(own));
            Finding::judged("wmo_region", stated == own, said)
        }
        (None, Some(own)) => {
            Finding::no_data("wmo_region", stated!("not_stated", "check-wmo-region-not-stated", own = name(own)))
        }
        (_, None) => {
            Finding::stated("wmo_region", Outcome::NotApplicable, stated!("no_region", "check-wmo-region-no-region"))
        }
    }
}
