//! What is measured, and in which direction it is extreme.

use crate::{Error, Unit};
use phrasebook::phrase;
use std::{fmt, str::FromStr};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Element {
    Temperature,
    TemperatureMax,
    TemperatureMin,
    Precipitation,
    WindGust,
    SeaLevelPressure,
    WaveHeight,
    HailstoneMass,
    /// The mean, and not a gust.
    WindSpeed,
    /// The short-wave irradiance from above, on a level surface.
    SolarRadiation,
    /// The depth of the snow that fell, and not its water.
    Snowfall,
    /// Of all the snow that lies.
    SnowDepth,
}

impl Element {
    /// Those that a claim can be a reading of.
    pub const ALL: &[Self] = &[
        Self::Temperature,
        Self::TemperatureMax,
        Self::TemperatureMin,
        Self::Precipitation,
        Self::WindGust,
        Self::SeaLevelPressure,
        Self::WaveHeight,
        Self::HailstoneMass,
    ];

    /// Those that only say what the weather was beside a claim. Files are read for them on request.
    pub const ACCOMPANYING: &[Self] = &[Self::WindSpeed, Self::SolarRadiation];

    /// Read from files on request. Their records are judged without a series.
    pub const SNOW: &[Self] = &[Self::Snowfall, Self::SnowDepth];

    /// All three kinds.
    pub fn in_files() -> impl Iterator<Item = Self> {
        Self::ALL.iter().chain(Self::ACCOMPANYING).chain(Self::SNOW).copied()
    }

    /// The one of [`ALL`](Self::ALL) that has this name. An archive may have records of its own under any other.
    pub fn of_readings(name: &str) -> Option<Self> {
        name.parse().ok().filter(|element| Self::ALL.contains(element))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Temperature => "temperature",
            Self::TemperatureMax => "temperature_max",
            Self::TemperatureMin => "temperature_min",
            Self::Precipitation => "precipitation",
            Self::WindGust => "wind_gust",
            Self::SeaLevelPressure => "sea_level_pressure",
            Self::WaveHeight => "wave_height",
            Self::HailstoneMass => "hailstone_mass",
            Self::WindSpeed => "wind_speed",
            Self::SolarRadiation => "solar_radiation",
            Self::Snowfall => "snowfall",
            Self::SnowDepth => "snow_depth",
        }
    }

    /// The unit of all results.
    pub fn unit(self) -> Unit {
        match self {
            Self::Temperature | Self::TemperatureMax | Self::TemperatureMin => Unit::Celsius,
            Self::Precipitation => Unit::Millimetre,
            Self::WindGust | Self::WindSpeed => Unit::MetrePerSecond,
            Self::SeaLevelPressure => Unit::Hectopascal,
            Self::WaveHeight => Unit::Metre,
            Self::HailstoneMass => Unit::Kilogram,
            Self::SolarRadiation => Unit::WattPerSquareMetre,
            Self::Snowfall | Self::SnowDepth => Unit::Centimetre,
        }
    }

    pub fn is_temperature(self) -> bool {
        self.unit() == Unit::Celsius
    }

    /// Limits well beyond the world records: outside them a value is a mistake and not a new record.
    pub fn plausible(self) -> std::ops::RangeInclusive<f64> {
        match self {
            Self::Temperature | Self::TemperatureMax | Self::TemperatureMin => -100.0..=65.0,
            Self::Precipitation => 0.0..=30_000.0,
            Self::WindGust | Self::WindSpeed => 0.0..=150.0,
            Self::SeaLevelPressure => 840.0..=1110.0,
            Self::WaveHeight => 0.0..=40.0,
            Self::HailstoneMass => 0.0..=3.0,
            // A pyranometer reads a little below zero at night, and bright clouds add to the sun.
            Self::SolarRadiation => -50.0..=2000.0,
            Self::Snowfall => 0.0..=4000.0,
            Self::SnowDepth => 0.0..=2000.0,
        }
    }

    /// The element under which records are ranked: the highest daily maximum is the highest temperature.
    pub fn ranked_as(self, extreme: Extreme) -> Self {
        match (self, extreme) {
            (Self::TemperatureMax, Extreme::Highest) | (Self::TemperatureMin, Extreme::Lowest) => Self::Temperature,
            _ => self,
        }
    }
}

impl FromStr for Element {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let named = |name: &str| Self::in_files().find(|element| element.name() == name);
        if let Some(element) = named(text) {
            return Ok(element);
        }
        match text.trim().to_lowercase().replace([' ', '-'], "_").as_str() {
            "tmax" => Ok(Self::TemperatureMax),
            "tmin" => Ok(Self::TemperatureMin),
            "prcp" => Ok(Self::Precipitation),
            name => named(name).ok_or_else(|| {
                // As one text, which is quickly made: the readers try every label as an element.
                let known: Vec<&str> = Self::in_files().map(Self::name).collect();
                Error(phrase!("not-an-element-of-files", text, known = known.join(", ")))
            }),
        }
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Extreme {
    Highest,
    Lowest,
}

impl Extreme {
    pub fn name(self) -> &'static str {
        if self == Self::Highest { "highest" } else { "lowest" }
    }

    /// Multiplied by this, more extreme is always larger.
    pub fn sign(self) -> f64 {
        if self == Self::Highest { 1.0 } else { -1.0 }
    }
}

impl FromStr for Extreme {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = [Self::Highest, Self::Lowest].into_iter().find(|e| e.name().eq_ignore_ascii_case(text.trim()));
        found.ok_or_else(|| Error(phrase!("not-an-extreme", text)))
    }
}
