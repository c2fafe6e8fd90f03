//! Whose a subset is.

use super::decoder::{Datum, Item};
use crate::observations::Station;

/// The first of each of a subset's descriptors.
struct First<'a>(&'a [Item]);

impl First<'_> {
    fn datum(&self, code: u32) -> Option<&Datum> {
        self.0.iter().find(|item| item.code.0 == code).map(|item| &item.datum)
    }

    fn number(&self, code: u32) -> Option<f64> {
        match self.datum(code)? {
            Datum::Number(number) => Some(*number),
            _ => None,
        }
    }

    fn text(&self, code: u32) -> Option<String> {
        match self.datum(code)? {
            Datum::Text(text) => Some(text.to_string()),
            _ => None,
        }
    }

    fn wigos_id(&self) -> Option<String> {
        Some(format!("{}-{}-{}-{}", self.number(1125)?, self.number(1126)?, self.number(1127)?, self.text(1128)?))
    }

    fn wmo_number(&self) -> Option<String> {
        Some(format!("{:02}{:03}", self.number(1001)?, self.number(1002)?))
    }

    fn buoy_number(&self) -> Option<String> {
        let in_its_area = || Some(format!("{}{}{:03}", self.number(1003)?, self.number(1020)?, self.number(1005)?));
        let whole = || self.number(1005).filter(|&number| number >= 10_000.0).map(|number| number.to_string());
        self.number(1087).map(|number| number.to_string()).or_else(whole).or_else(in_its_area)
    }

    /// Every ship that would stay unknown calls itself SHIP.
    fn call_sign(&self) -> Option<String> {
        self.text(1011).or_else(|| self.text(1063)).filter(|sign| !matches!(sign.as_str(), "SHIP" | "MASKSTID"))
    }

    fn national_number(&self) -> Option<String> {
        Some(format!("{}:{}", self.number(1101)?, self.number(1102)?))
    }
}

fn identifier(first: &First) -> Option<String> {
    (first.wigos_id())
        .or_else(|| first.wmo_number())
        .or_else(|| first.buoy_number())
        .or_else(|| first.call_sign())
        .or_else(|| first.national_number())
}

pub(super) fn is_identified(items: &[Item]) -> bool {
    identifier(&First(items)).is_some()
}

/// A station without an identifier is known by its name and position, since names are not unique.
pub(super) fn of(items: &[Item]) -> Option<Station> {
    let first = First(items);
    let name = [1019, 1015, 1018].into_iter().find_map(|code| first.text(code)).unwrap_or_default();
    let latitude = first.number(5001).or_else(|| first.number(5002));
    let longitude = first.number(6001).or_else(|| first.number(6002));
    let position = latitude.zip(longitude);
    let by_position = || position.map(|(north, east)| format!("{name} {north:.2}N {east:.2}E").trim_start().to_owned());
    let id = identifier(&first).or_else(by_position)?;
    Some(Station { id, name, position, elevation: first.number(7030).or_else(|| first.number(7001)) })
}
