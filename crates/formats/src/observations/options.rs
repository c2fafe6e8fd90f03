//! What the user says about a file.

use super::intake::Wanted;
use super::{Code, ColumnChoice, Layout};
use crate::Dialect;
use climatology::series::Span;
use climatology::{Element, Unit};

/// Which of a table's elements are read. The other formats give no [accompanying](Element::ACCOMPANYING) ones, and
/// only GHCN-Daily gives [snow](Element::SNOW).
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub enum Elements {
    #[default]
    OfRecords,
    Accompanying,
    All,
}

/// For a file that does not explain itself. Each overrules a layout.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    pub dialect: Dialect,
    /// Otherwise a shipped layout is used if the file shows it.
    pub layout: Option<Layout>,
    /// No shipped layout is used, whatever the file shows.
    pub without_layouts: bool,
    /// One column, a date and a time, or up to six parts from the year down.
    pub time: Vec<String>,
    pub station: Option<String>,
    /// The station of a table that has no column for it; otherwise `presumed_station`, or the file's name.
    pub station_id: Option<String>,
    /// Unlike `station_id` it is a guess: it is noted, and yields to any station that the file names.
    pub presumed_station: Option<String>,
    /// With any, these alone are read, unless `other_columns_too`.
    pub columns: Vec<ColumnChoice>,
    /// Beside `columns`, those that the layout or their titles explain are read.
    pub other_columns_too: bool,
    pub codes: Vec<Code>,
    pub value: Vec<String>,
    pub element: Option<Element>,
    /// Unless `element` names one.
    pub elements: Elements,
    /// For each element that it can measure.
    pub unit: Option<Unit>,
    /// For the other elements, where there are several.
    pub other_units: Vec<Unit>,
    pub scale: Option<f64>,
    /// What each total, extreme or gust of a table covers.
    pub period: Option<Span>,
    /// An IANA name or an offset, for times that have none.
    pub zone: Option<String>,
    /// `YYYY-MM`, for SYNOP and METAR, which state only the day.
    pub month: Option<String>,
    /// For a sheet of days by months that does not state it.
    pub year: Option<i16>,
    /// The latitude and the longitude at which a grid is read.
    pub at: Option<(f64, f64)>,
    /// Leaves out what would mislead where its period is not shown: values over several days, and the shorter totals
    /// of reports that give several.
    pub periods_hidden: bool,
}

impl Options {
    pub(super) fn wanted(&self) -> Wanted {
        if self.periods_hidden { Wanted::SelfEvident } else { Wanted::Everything }
    }

    pub(super) fn units(&self) -> impl Iterator<Item = Unit> {
        self.unit.iter().chain(&self.other_units).copied()
    }

    pub(super) fn unit_of(&self, element: Element) -> Option<Unit> {
        self.units().find(|unit| unit.measuring(element).is_ok())
    }

    pub(super) fn wants(&self, element: Element) -> bool {
        match (self.element, self.elements) {
            (Some(wanted), _) => wanted == element,
            (None, Elements::OfRecords) => Element::ALL.contains(&element),
            (None, Elements::Accompanying) => Element::ACCOMPANYING.contains(&element),
            (None, Elements::All) => true,
        }
    }
}
