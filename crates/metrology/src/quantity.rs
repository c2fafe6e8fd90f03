//! What an instrument is calibrated for.

use phrasebook::{Phrase, phrase};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Quantity {
    #[default]
    #[serde(alias = "")]
    Temperature,
    Pressure,
    WindSpeed,
    /// A tipping bucket is calibrated at several rates of flow.
    RainIntensity,
    /// A storage gauge is calibrated with known volumes.
    RainDepth,
}

impl Quantity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Temperature => "temperature",
            Self::Pressure => "pressure",
            Self::WindSpeed => "wind speed",
            Self::RainIntensity => "rain intensity",
            Self::RainDepth => "rain depth",
        }
    }

    /// Its name, for use within a sentence.
    pub fn phrase(self) -> Phrase {
        match self {
            Self::Temperature => phrase!("measurand-temperature"),
            Self::Pressure => phrase!("measurand-pressure"),
            Self::WindSpeed => phrase!("measurand-wind-speed"),
            Self::RainIntensity => phrase!("measurand-rain-intensity"),
            Self::RainDepth => phrase!("measurand-rain-depth"),
        }
    }

    /// That of a certificate's points.
    pub fn unit(self) -> &'static str {
        match self {
            Self::RainIntensity => "mm/h",
            other => other.reading_unit(),
        }
    }

    /// That of the readings which such a certificate corrects.
    pub fn reading_unit(self) -> &'static str {
        match self {
            Self::Temperature => "°C",
            Self::Pressure => "hPa",
            Self::WindSpeed => "m/s",
            Self::RainIntensity | Self::RainDepth => "mm",
        }
    }

    pub(crate) fn is_temperature(&self) -> bool {
        *self == Self::Temperature
    }

    /// Outside it, a reference value is a slip of unit or column.
    pub(crate) fn credible(self) -> RangeInclusive<f64> {
        match self {
            Self::Temperature => -273.15..=3000.0,
            Self::Pressure => 100.0..=1300.0,
            Self::WindSpeed => 0.0..=150.0,
            Self::RainIntensity | Self::RainDepth => 0.01..=5000.0,
        }
    }

    /// An instrument that is further out than this at `value` is not measuring the same thing.
    pub(crate) fn largest_correction(self, value: f64) -> f64 {
        match self {
            Self::Temperature | Self::Pressure => 30.0,
            Self::WindSpeed | Self::RainIntensity | Self::RainDepth => 2.0 + value.abs() / 2.0,
        }
    }
}
