//! One element, and what it allows of a claim or a record.

use crate::scale::Scale;
use climatology::{Duration, Element, Extreme, Unit, canonical_duration};
use contracts::{ElementDefinition, Field, Invalid, Kind, Named, OtherUnit};
use phrasebook::{Phrase, phrase};
use std::ops::{Deref, RangeInclusive};

/// In a query, it asks for the records that have no qualifier.
pub const NO_QUALIFIER: &str = "none";
/// That of an element whose definition names none.
pub const OTHER_FAMILY: &str = "Other";

/// With its defaults filled in.
#[derive(Debug, Clone, PartialEq)]
pub struct Definition {
    stated: ElementDefinition,
    is_shipped: bool,
}

impl Deref for Definition {
    type Target = ElementDefinition;

    fn deref(&self) -> &ElementDefinition {
        &self.stated
    }
}

fn is_plain(name: &str, separator: char) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == separator)
}

fn hyphenated(qualifier: &str) -> String {
    qualifier.trim().to_lowercase().replace([' ', '_'], "-")
}

/// Each item in its one spelling, and once.
fn spelt(
    field: &str,
    items: &[String],
    spell: impl Fn(&str) -> Result<String, Phrase>,
) -> Result<Vec<String>, Invalid> {
    let mut all = Vec::new();
    for (at, item) in items.iter().enumerate() {
        let item = spell(item).field(&format!("{field}.{at}"))?;
        if !all.contains(&item) {
            all.push(item);
        }
    }
    Ok(all)
}

/// A unit that files of observations have too needs no size beside another of its quantity.
fn sized(mut unit: OtherUnit, own: &str) -> Result<OtherUnit, Invalid> {
    if unit.size.is_some() {
        return Ok(unit);
    }
    let alike = |(other, own): &(Unit, Unit)| {
        Element::ALL.iter().any(|&element| other.measuring(element).is_ok() && own.measuring(element).is_ok())
    };
    let known = unit.symbol.parse::<Unit>().ok().zip(own.parse::<Unit>().ok().filter(|unit| unit.symbol() == own));
    let (other, own) = known.filter(alike).ok_or_else(|| Invalid::new("size", phrase!("unit-needs-size")))?;
    unit.symbol = other.symbol().into();
    unit.size = Some(other.convert_difference(1.0, own));
    unit.zero = own.convert(0.0, other);
    Ok(unit)
}

fn other_units(element: &ElementDefinition) -> Result<Vec<OtherUnit>, Invalid> {
    let mut stated = element.other_units.clone();
    if let Some(measured) = Element::of_readings(&element.name) {
        let others = Unit::of(measured).into_iter().skip(1);
        stated = others.map(|unit| OtherUnit { symbol: unit.symbol().into(), ..OtherUnit::default() }).collect();
    }
    let mut units: Vec<OtherUnit> = Vec::new();
    for (at, unit) in stated.into_iter().enumerate() {
        let place = format!("other_units.{at}");
        let unit = sized(unit, &element.unit).map_err(|fault| fault.within(&place))?;
        if unit.symbol == element.unit || units.iter().any(|earlier| earlier.symbol == unit.symbol) {
            return Err(Invalid::new("symbol", phrase!("unit-given-twice")).within(&place));
        }
        units.push(unit);
    }
    Ok(units)
}

impl Definition {
    /// Checks a new definition, and fills in what it leaves out.
    pub fn admit(mut element: ElementDefinition) -> Result<Self, Invalid> {
        if !is_plain(&element.name, '_') {
            return Err(Invalid::new("name", phrase!("bad-element-name")));
        }
        if element.lowest_plausible.zip(element.highest_plausible).is_some_and(|(low, high)| low >= high) {
            return Err(Invalid::new("highest_plausible", phrase!("empty-plausible-range")));
        }
        element.title = element.title.trim().into();
        element.unit = element.unit.trim().into();
        element.other_units = other_units(&element)?;
        element.decimals.get_or_insert(1);
        if element.family.trim().is_empty() {
            element.family = OTHER_FAMILY.into();
        }
        if element.extremes.is_empty() {
            element.extremes = vec![Extreme::Highest.name().into(), Extreme::Lowest.name().into()];
        }
        element.extremes = spelt("extremes", &element.extremes, |text| {
            Ok(text.parse::<Extreme>().map_err(Phrase::from)?.name().into())
        })?;
        element.durations = spelt("durations", &element.durations, |text| {
            Ok(text.parse::<Duration>().map_err(Phrase::from)?.to_string())
        })?;
        element.qualifiers = spelt("qualifiers", &element.qualifiers, |text| {
            let fit = Some(hyphenated(text)).filter(|name| is_plain(name, '-') && name != NO_QUALIFIER);
            fit.ok_or_else(|| phrase!("bad-qualifier-name", reserved = NO_QUALIFIER))
        })?;
        element.evidence = spelt("evidence", &element.evidence, |text| {
            let kinds: Vec<&str> = Kind::NAMES.iter().map(|(_, name)| *name).collect();
            let kind =
                Kind::named(text).ok_or_else(|| phrase!("unknown-kind-of-evidence", kinds = kinds.join(", ")))?;
            Ok(kind.name().into())
        })?;
        Ok(Self { stated: element, is_shipped: true })
    }

    pub(crate) fn of_the_archive(stated: ElementDefinition) -> Self {
        Self { stated, is_shipped: false }
    }

    /// What a case or a record has to carry so that it can be read without the archive. A shipped one needs nothing.
    pub fn unless_shipped(&self) -> Option<&ElementDefinition> {
        (!self.is_shipped).then_some(&self.stated)
    }

    /// The same element in files of observations, if they have it.
    pub fn measured(&self) -> Option<Element> {
        Element::of_readings(&self.name)
    }

    /// It varies over days and between stations in a way that series can check.
    pub fn has_series(&self) -> bool {
        self.measured().is_some_and(|element| !matches!(element, Element::WaveHeight | Element::HailstoneMass))
    }

    pub fn has_durations(&self) -> bool {
        self.any_duration || !self.durations.is_empty()
    }

    /// The name under which its records are ranked: the highest daily maximum is the highest temperature.
    pub fn ranked_as(&self, extreme: Extreme) -> &str {
        self.measured().map_or(&self.name, |element| element.ranked_as(extreme).name())
    }

    pub fn plausible(&self) -> RangeInclusive<f64> {
        self.lowest_plausible.unwrap_or(f64::NEG_INFINITY)..=self.highest_plausible.unwrap_or(f64::INFINITY)
    }

    /// Its own first.
    pub fn scales(&self) -> impl Iterator<Item = Scale> {
        std::iter::once(Scale::own(&self.unit)).chain(self.other_units.iter().map(Scale::from))
    }

    /// By its symbol, or as people write a common unit.
    pub fn scale(&self, unit: &str) -> Result<Scale, Phrase> {
        let named = |symbol: &str| self.scales().find(|scale| scale.symbol == symbol);
        let common = || named(unit.parse::<Unit>().ok()?.symbol());
        named(unit.trim()).or_else(common).ok_or_else(|| {
            let units = Vec::from_iter(self.scales().map(|scale| scale.symbol)).join(", ");
            if unit.is_empty() {
                phrase!("element-needs-unit", element = &self.name, units)
            } else {
                phrase!("not-a-unit-of-element", unit, element = &self.name, units)
            }
        })
    }

    /// A value and its uncertainty as a record keeps them. Converted from another unit, both have digits that say
    /// nothing, so they are rounded as an adjusted value is.
    pub fn as_kept(&self, read_in: &str, value: f64, expanded_uncertainty: Option<f64>) -> (f64, Option<f64>) {
        let is_converted = self.scale(read_in).is_ok_and(|scale| scale.symbol != self.unit);
        let Some(uncertainty) = expanded_uncertainty.filter(|_| is_converted) else {
            return (value, expanded_uncertainty);
        };
        let (value, uncertainty) = metrology::rounding::for_archive_to(value, uncertainty, self.decimals() as i32);
        (value, Some(uncertainty))
    }

    pub fn keeps(&self, extreme: Extreme) -> Result<Extreme, Phrase> {
        if self.extremes.iter().any(|kept| kept == extreme.name()) {
            Ok(extreme)
        } else if extreme == Extreme::Highest {
            Err(phrase!("only-lowest-kept", element = &self.name))
        } else {
            Err(phrase!("only-highest-kept", element = &self.name))
        }
    }

    /// In its canonical form, and empty for an element that has none.
    pub fn duration(&self, text: &str) -> Result<String, Phrase> {
        let duration = canonical_duration(text).map_err(Phrase::from)?;
        let element = &self.name;
        match (self.has_durations(), duration.is_empty()) {
            (true, true) => Err(phrase!("element-needs-duration", element)),
            (false, false) => Err(phrase!("element-has-no-duration", element)),
            (true, false) if !self.any_duration && !self.durations.contains(&duration) => {
                Err(phrase!("not-a-duration-of-element", element, durations = self.durations.join(", ")))
            }
            _ => Ok(duration),
        }
    }

    /// In its one spelling. Empty stays empty.
    pub fn qualifier(&self, text: &str) -> Result<String, Phrase> {
        let qualifier = hyphenated(text);
        if qualifier.is_empty() || self.qualifiers.contains(&qualifier) {
            return Ok(qualifier);
        }
        let element = &self.name;
        if self.qualifiers.is_empty() {
            return Err(phrase!("element-has-no-qualifiers", qualifier = text, element));
        }
        Err(phrase!("not-a-qualifier-of-element", qualifier = text, element, qualifiers = self.qualifiers.join(", ")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use contracts::json;
    use serde_json::json;

    fn defined(more: serde_json::Value) -> Result<Definition, Invalid> {
        let mut stated = json!({"name": "rime", "title": "Rime", "unit": "cm"});
        stated.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        Definition::admit(json::parse(&stated).unwrap())
    }

    #[test]
    fn a_name_a_title_and_a_unit_are_enough() {
        let rime = defined(json!({})).unwrap();
        assert_eq!(
            (rime.keeps(Extreme::Lowest), rime.duration(""), rime.decimals()),
            (Ok(Extreme::Lowest), Ok("".into()), 1)
        );
        assert!(rime.duration("PT1H").is_err() && rime.qualifier("ship").is_err());
    }

    #[test]
    fn what_is_defined_is_taken_as_people_write_it() {
        let rime =
            defined(json!({"durations": ["a day"], "qualifiers": ["On wires"], "other_units": [{"symbol": "inch"}]}));
        let rime = rime.unwrap();
        assert_eq!((rime.duration("24 h"), rime.qualifier("on wires")), (Ok("PT24H".into()), Ok("on-wires".into())));
        assert_eq!(rime.scale("in").unwrap().to_own(2.0), 5.08);
        assert!(rime.duration("48 h").is_err());
    }

    #[test]
    fn a_fault_names_its_field() {
        for (stated, field) in [
            (json!({"name": "Rime ice"}), "name"),
            (json!({"qualifiers": ["ship", "none"]}), "qualifiers.1"),
            (json!({"other_units": [{"symbol": "kg"}]}), "other_units.0.size"),
            (json!({"other_units": [{"symbol": "cm", "size": 2}]}), "other_units.0.symbol"),
            (json!({"evidence": ["hearsay"]}), "evidence.0"),
            (json!({"lowest_plausible": 5, "highest_plausible": 1}), "highest_plausible"),
        ] {
            assert_eq!(defined(stated).unwrap_err().field, field);
        }
    }
}
