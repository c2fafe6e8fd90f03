//! What records compete for, and the lists that they are ranked in.

use climatology::Extreme;
use contracts::ids::{ElementName, RegionCode};

/// An element in one direction. Only records of one kind can be put in order.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Kind {
    pub(crate) element: ElementName,
    pub(crate) extreme: Extreme,
}

/// Only records of one measure can tie.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Measure {
    pub(crate) kind: Kind,
    /// ISO 8601, in its canonical form.
    pub(crate) duration: Option<String>,
    pub(crate) qualifier: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Category {
    pub(crate) measure: Measure,
    /// It may be for one calendar month, as `GB@02` is.
    pub(crate) region: RegionCode,
}

/// The name of a ranking. It is stored, and so never changes.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct List(String);

impl List {
    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// The country of the list with this name, if it is [one of a country's records](Kind::list_from).
    pub(crate) fn country_of(name: &str) -> Option<&str> {
        name.rsplit_once(" from ").map(|(_, country)| country).filter(|country| country.len() == 2)
    }
}

impl Kind {
    pub(crate) fn list(&self) -> List {
        List(format!("{} {}", self.element, self.extreme.name()))
    }

    /// Without a country, that of the records made at sea or in Antarctica.
    pub(crate) fn list_from(&self, country: Option<&RegionCode>) -> List {
        List(format!("{} from {}", self.list().0, country.map_or("", RegionCode::as_str)))
    }
}

impl Measure {
    pub(crate) fn list(&self) -> List {
        let unqualified = format!("{} over {}", self.kind.list().0, self.duration.as_deref().unwrap_or_default());
        match &self.qualifier {
            Some(qualifier) => List(format!("{unqualified} as {qualifier}")),
            None => List(unqualified),
        }
    }

    /// That of its records whose U is within a factor of eight of this one, which is above zero.
    pub(crate) fn list_as_uncertain_as(&self, uncertainty: f64) -> List {
        // The exponent of the number, which unlike a logarithm is the same on every machine.
        let class = (uncertainty.to_bits() >> 52) / 3;
        List(format!("{} of class {class}", self.list().0))
    }
}

impl Category {
    pub(crate) fn list(&self) -> List {
        List(format!("{} in {}", self.measure.list().0, self.region))
    }

    pub(crate) fn list_of_revoked(&self) -> List {
        List(format!("{} revoked", self.list().0))
    }
}

/// For a region of the archive's own. Two letters are a country, and `any` means something in a query.
pub(crate) fn is_fit_for_a_region(code: &str) -> bool {
    let is_plain = code.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'-');
    is_plain && code.len() >= 3 && code != "any"
}
