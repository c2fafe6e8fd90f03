//! The elements that records are kept of, and what a claim of each means.
//!
//! Elements are data: the shipped ones are in `elements.toml`, and an archive adds its own as events.

pub mod claim;
mod definition;
mod scale;
pub mod track;

use contracts::{ElementDefinition, Elements, Observed, json};
pub use definition::{Definition, NO_QUALIFIER, OTHER_FAMILY};
use phrasebook::{Phrase, phrase};
pub use scale::Scale;
use std::sync::LazyLock;

static SHIPPED: LazyLock<Vec<Definition>> = LazyLock::new(|| {
    let written: serde_json::Value = toml::from_str(include_str!("elements.toml")).expect("a test reads it");
    let elements: Elements = json::parse(&written).expect("a test reads it");
    elements.items.into_iter().map(|element| Definition::admit(element).expect("a test reads it")).collect()
});

/// The shipped elements, and an archive's own. The default has none of the latter.
#[derive(Debug, Clone, Default)]
pub struct Catalogue {
    own: Vec<Definition>,
}

/// By its name, or by one of the short names of files, such as TMAX.
pub fn shipped(name: &str) -> Option<&'static Definition> {
    let name = spelt_plainly(name);
    SHIPPED.iter().find(|definition| definition.name == name)
}

fn spelt_plainly(name: &str) -> String {
    match name.parse::<climatology::Element>() {
        Ok(element) => element.name().into(),
        Err(_) => name.trim().to_lowercase().replace([' ', '-'], "_"),
    }
}

/// That of a case. A case of an archive's own element carries it.
pub fn definition_of(observed: &Observed) -> Result<Definition, Phrase> {
    Catalogue::new(observed.definition.clone()).find(&observed.element).cloned()
}

impl Catalogue {
    /// Of elements that have been admitted. The shipped ones may be among them.
    pub fn new(elements: impl IntoIterator<Item = ElementDefinition>) -> Self {
        let is_own = |element: &ElementDefinition| SHIPPED.iter().all(|shipped| **shipped != *element);
        Self { own: elements.into_iter().filter(is_own).map(Definition::of_the_archive).collect() }
    }

    /// An archive's own element keeps its name if a later release ships one of the same.
    pub fn all(&self) -> impl Iterator<Item = &Definition> {
        SHIPPED.iter().filter(|shipped| self.own.iter().all(|own| own.name != shipped.name)).chain(&self.own)
    }

    pub fn find(&self, name: &str) -> Result<&Definition, Phrase> {
        let plain = spelt_plainly(name);
        self.all().find(|definition| definition.name == plain).ok_or_else(|| {
            let known: Vec<&str> = self.all().map(|definition| definition.name.as_str()).collect();
            phrase!("unknown-element", name, elements = known.join(", "))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use climatology::{Element, Unit};

    #[test]
    fn the_elements_of_files_come_first_with_the_same_ranges_and_units() {
        for (&element, definition) in Element::ALL.iter().zip(SHIPPED.iter()) {
            assert_eq!((definition.measured(), definition.plausible()), (Some(element), element.plausible()));
            for unit in Unit::of(element) {
                let scale = definition.scale(unit.symbol()).unwrap();
                assert_eq!(scale.to_own(129.2), unit.convert(129.2, element.unit()), "{unit}");
            }
        }
    }

    #[test]
    fn a_unit_is_the_elements_own_before_it_is_a_spelling_of_another() {
        let in_own = |element: &str, unit: &str| shipped(element).unwrap().scale(unit).map(|scale| scale.to_own(500.0));
        assert_eq!(in_own("lightning duration", "ms"), Ok(0.5));
        assert_eq!(in_own("wind_gust", "ms"), Ok(500.0));
        assert_eq!(in_own("snow_depth", "inches"), Ok(1270.0));
        assert_eq!(in_own("TMAX", "mm").unwrap_err().english(), "mm is not a unit of temperature_max; use °C, °F, K");
    }
}
