//! How a file was read.

use climatology::screening::Site;
use climatology::{Element, Unit};
use std::collections::BTreeSet;

/// How one file was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Account {
    pub file: String,
    pub format: &'static str,
    /// The titles of a table's columns.
    pub columns: Vec<String>,
    /// What was assumed or left out.
    pub notes: Vec<String>,
    /// The name of the layout; in a zip, of each.
    pub layouts: Vec<String>,
    pub units: Vec<UnitUsed>,
    /// Those of which the file gives more than an identifier.
    pub stations: Vec<Station>,
    /// The [accompanying](Element::ACCOMPANYING) elements that it has, and that were not asked for.
    pub passed_over: BTreeSet<Element>,
}

/// Who says that values are in a unit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// Its titles or its cells, or the standard that it is written to.
    File,
    Layout,
    User,
    Assumed,
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Self::File => "file",
            Self::Layout => "layout",
            Self::User => "user",
            Self::Assumed => "assumed",
        }
    }
}

/// The unit in which a file holds an element.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct UnitUsed {
    pub element: Element,
    /// The title, in a table.
    pub column: Option<String>,
    pub unit: Unit,
    /// 0.1 for tenths.
    pub scale: f64,
    pub origin: Origin,
}

/// What a file says about a station.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Station {
    pub id: String,
    pub name: String,
    /// Latitude and longitude. A ship under way has none.
    pub position: Option<(f64, f64)>,
    pub elevation: Option<f64>,
}

impl Station {
    pub fn site(&self) -> Option<Site> {
        let (latitude, longitude) = self.position?;
        Some(Site { id: self.id.clone(), name: self.name.clone(), latitude, longitude, elevation: self.elevation })
    }
}
