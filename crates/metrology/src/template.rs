//! What a budget is expected to consider for each kind of instrument: thermometers after Merlone et al. 2019, sections
//! 3 and 4, and the others after the sources of error in WMO-No. 8, volume I, chapters 3, 5 and 6.

use crate::budget::{Budget, input_name};
use phrasebook::{Phrase, phrase};
use std::collections::BTreeMap;

#[derive(Debug)]
#[non_exhaustive]
pub struct Template {
    pub id: &'static str,
    pub title: &'static str,
    /// That of the instrument's readings.
    pub unit: &'static str,
    pub contributions: &'static [Expected],
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Expected {
    pub symbol: &'static str,
    pub name: &'static str,
    /// A rectangular contribution is stated by its full width, any other by its U at k = 2.
    pub rectangular: bool,
}

const fn expanded(symbol: &'static str, name: &'static str) -> Expected {
    Expected { symbol, name, rectangular: false }
}

const fn by_width(symbol: &'static str, name: &'static str) -> Expected {
    Expected { symbol, name, rectangular: true }
}

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "platinum",
        title: "Platinum sensor with logger and shield",
        unit: "°C",
        contributions: &[
            expanded("correction", "Calibration"),
            by_width("shield", "Shield ageing"),
            expanded("logger", "Data logger"),
            expanded("self_heating", "Self-heating"),
            by_width("drift", "Drift"),
        ],
    },
    Template {
        id: "liquid_in_glass",
        title: "Liquid-in-glass thermometer",
        unit: "°C",
        contributions: &[
            expanded("correction", "Calibration"),
            by_width("resolution", "Resolution of the reading"),
            by_width("reproducibility", "Reproducibility"),
            by_width("shield", "Screen ageing"),
        ],
    },
    Template {
        id: "barometer",
        title: "Barometer, with the reduction to sea level",
        unit: "hPa",
        contributions: &[
            expanded("correction", "Calibration"),
            expanded("reduction", "Reduction to sea level"),
            by_width("resolution", "Resolution of the reading"),
            by_width("temperature", "Temperature of the instrument"),
            by_width("wind", "Dynamic pressure of the wind"),
            by_width("drift", "Drift"),
        ],
    },
    Template {
        id: "anemometer",
        title: "Anemometer",
        unit: "m/s",
        contributions: &[
            expanded("correction", "Calibration"),
            by_width("resolution", "Resolution of the reading"),
            by_width("response", "Response to a gust, and overspeeding"),
            by_width("mounting", "Flow around the mast"),
            by_width("drift", "Wear of the bearings"),
        ],
    },
    Template {
        id: "tipping_bucket",
        title: "Tipping-bucket rain gauge",
        unit: "mm",
        contributions: &[
            expanded("correction", "Calibration"),
            by_width("resolution", "Depth of one tip"),
            by_width("intensity", "Changes of intensity within the total"),
            by_width("wind", "Loss to the wind"),
            by_width("splash", "Splash, wetting and evaporation"),
        ],
    },
    Template {
        id: "storage_gauge",
        title: "Storage rain gauge, read by hand",
        unit: "mm",
        contributions: &[
            expanded("correction", "Calibration"),
            by_width("resolution", "Reading of the measure"),
            by_width("timing", "Time of the readings"),
            by_width("wind", "Loss to the wind"),
            by_width("splash", "Splash, wetting and evaporation"),
        ],
    },
];

impl Expected {
    /// The warning for a budget that leaves it [unexplained](Template::unexplained).
    pub fn left_out(&self) -> Phrase {
        phrase!("budget-warning-left-out", name = input_name(self.name), symbol = self.symbol)
    }
}

impl Template {
    pub fn title_phrase(&self) -> Phrase {
        Phrase::named("budget-template", self.id).unwrap_or_else(|| Phrase::verbatim(self.title))
    }

    pub fn named(id: &str) -> Option<&'static Self> {
        TEMPLATES.iter().find(|template| template.id == id)
    }

    /// The contributions that `budget` leaves out although `reasons`, by symbol, gives none.
    pub fn unexplained(&self, budget: &Budget, reasons: &BTreeMap<String, String>) -> Vec<&'static Expected> {
        let explained = |symbol: &str| reasons.get(symbol).is_some_and(|reason| !reason.trim().is_empty());
        self.contributions.iter().filter(|c| !budget.uses(c.symbol) && !explained(c.symbol)).collect()
    }
}
