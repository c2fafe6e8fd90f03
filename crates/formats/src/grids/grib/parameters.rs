//! What a GRIB field holds, by WMO's code tables and ECMWF's own. The tables fix the units.

use crate::grids::index::Stored;
use climatology::reanalysis::{Label, Level, Quantity};
use climatology::series::{Span, Time};
use climatology::{Element, Unit};
use grib_reader::{Grib1ProductDefinition, Message, ProductDefinition, ProductDefinitionTemplate, StatisticalInterval};
use jiff::{civil::DateTime, tz::TimeZone};

const ECMWF: u8 = 98;

#[derive(Clone, Copy)]
enum Parameter {
    Temperature,
    Highest,
    Lowest,
    Pressure,
    Precipitation(Unit),
    /// In kg/m²/s.
    PrecipitationRate,
    Gust,
    Geopotential,
    Height,
    Eastward,
    Northward,
}

#[derive(Clone, Copy)]
enum Surface {
    Ground,
    SeaLevel,
    Screen,
    Mast,
    Isobaric(f64),
}

/// What was done over a period.
#[derive(Clone, Copy, PartialEq)]
enum Statistic {
    None,
    Mean,
    Total,
    Highest,
    Lowest,
    /// GRIB 1 leaves it to the parameter.
    Unsaid,
}

struct Product {
    parameter: Parameter,
    surface: Surface,
    statistic: Statistic,
    span: Span,
}

fn above_ground(metres: f64) -> Option<Surface> {
    match metres {
        1.0..=2.0 => Some(Surface::Screen),
        10.0 => Some(Surface::Mast),
        _ => None,
    }
}

/// By code table 4 of edition 1 or 4.4 of edition 2, which agree on these.
fn span(unit: u8, count: u32) -> Option<Span> {
    let seconds: u32 = match unit {
        0 => 60,
        1 => 3600,
        2 => 86_400,
        10 => 3 * 3600,
        11 => 6 * 3600,
        12 => 12 * 3600,
        _ => return None,
    };
    seconds.checked_mul(count).filter(|&seconds| seconds > 0).map(Span::Seconds)
}

fn first_edition(product: &Grib1ProductDefinition) -> Option<Product> {
    let stated = match product.level_type {
        1 => Some(Surface::Ground),
        100 => Some(Surface::Isobaric(product.level_value.into())),
        102 => Some(Surface::SeaLevel),
        105 => above_ground(product.level_value.into()),
        _ => None,
    };
    let ecmwfs_table = [product.center_id, product.subcenter_id].contains(&ECMWF).then_some(product.table_version);
    let (parameter, surface) = match (product.parameter_number, ecmwfs_table) {
        // ECMWF names the level in the parameter.
        (167, Some(128)) => (Parameter::Temperature, Surface::Screen),
        (51 | 201, Some(128)) => (Parameter::Highest, Surface::Screen),
        (52 | 202, Some(128)) => (Parameter::Lowest, Surface::Screen),
        (151, Some(128)) => (Parameter::Pressure, Surface::SeaLevel),
        (49, Some(128)) => (Parameter::Gust, Surface::Mast),
        (228, Some(128)) => (Parameter::Precipitation(Unit::Metre), Surface::Ground),
        (55, Some(235)) => (Parameter::PrecipitationRate, Surface::Ground),
        (129, Some(128)) => (Parameter::Geopotential, stated?),
        (130, Some(128)) => (Parameter::Temperature, stated?),
        (131, Some(128)) => (Parameter::Eastward, stated?),
        (132, Some(128)) => (Parameter::Northward, stated?),
        (156, Some(128)) => (Parameter::Height, stated?),
        (number, _) => (international(number).filter(|_| product.table_version <= 3)?, stated?),
    };
    let length = || span(product.forecast_time_unit, product.p2.checked_sub(product.p1)?.into());
    let (statistic, span) = match product.time_range_indicator {
        0 | 1 | 10 => (Statistic::None, Span::Instant),
        2 | 4 => (Statistic::Unsaid, length()?),
        3 => (Statistic::Mean, length()?),
        _ => return None,
    };
    Some(Product { parameter, surface, statistic, span })
}

/// Table 2 of edition 1.
fn international(number: u8) -> Option<Parameter> {
    Some(match number {
        1 | 2 => Parameter::Pressure,
        6 => Parameter::Geopotential,
        7 => Parameter::Height,
        11 => Parameter::Temperature,
        15 => Parameter::Highest,
        16 => Parameter::Lowest,
        33 => Parameter::Eastward,
        34 => Parameter::Northward,
        59 => Parameter::PrecipitationRate,
        61 => Parameter::Precipitation(Unit::Millimetre),
        _ => return None,
    })
}

fn over(interval: &StatisticalInterval) -> Option<(Statistic, Span)> {
    let [range] = &interval.time_ranges[..] else { return None };
    let statistic = match range.type_of_statistical_processing {
        0 => Statistic::Mean,
        1 => Statistic::Total,
        2 => Statistic::Highest,
        3 => Statistic::Lowest,
        _ => return None,
    };
    Some((statistic, span(range.time_range_unit, range.time_range_length)?))
}

fn second_edition(product: &ProductDefinition, centre: u16) -> Option<Product> {
    use ProductDefinitionTemplate::*;
    let parameter = match (product.parameter_category, product.parameter_number) {
        (0, 0) => Parameter::Temperature,
        (0, 4) => Parameter::Highest,
        (0, 5) => Parameter::Lowest,
        (1, 7 | 52) => Parameter::PrecipitationRate,
        (1, 8) => Parameter::Precipitation(Unit::Millimetre),
        (1, 193) if centre == ECMWF.into() => Parameter::Precipitation(Unit::Metre),
        (2, 2) => Parameter::Eastward,
        (2, 3) => Parameter::Northward,
        (2, 22) => Parameter::Gust,
        (3, 0 | 1) => Parameter::Pressure,
        (3, 4) => Parameter::Geopotential,
        (3, 5) => Parameter::Height,
        _ => return None,
    };
    let first = product.first_surface()?;
    let surface = match first.surface_type {
        1 => Surface::Ground,
        100 => Surface::Isobaric(first.scaled_value_f64()? / 100.0),
        101 => Surface::SeaLevel,
        103 => above_ground(first.scaled_value_f64()?)?,
        _ => return None,
    };
    let is_a_layer = product.second_surface().is_some_and(|second| second.surface_type != 255);
    let (statistic, span) = match &product.template {
        AnalysisOrForecast(_) | IndividualEnsembleForecast(_) => (Statistic::None, Span::Instant),
        StatisticalProcess(template) => over(&template.interval)?,
        EnsembleStatisticalProcess(template) => over(&template.interval)?,
        _ => return None,
    };
    (!is_a_layer).then_some(Product { parameter, surface, statistic, span })
}

fn meaning(Product { parameter, surface, statistic, .. }: &Product) -> Option<(Quantity, Stored)> {
    use {Parameter as P, Statistic as S};
    let at_a_station = |element, unit| Some((Quantity::Surface(element), Stored::In(unit)));
    match (parameter, surface, statistic) {
        (P::Temperature, Surface::Screen, S::None) => at_a_station(Element::Temperature, Unit::Kelvin),
        (P::Temperature, Surface::Screen, S::Highest) | (P::Highest, Surface::Screen, S::Highest | S::Unsaid) => {
            at_a_station(Element::TemperatureMax, Unit::Kelvin)
        }
        (P::Temperature, Surface::Screen, S::Lowest) | (P::Lowest, Surface::Screen, S::Lowest | S::Unsaid) => {
            at_a_station(Element::TemperatureMin, Unit::Kelvin)
        }
        (P::Pressure, Surface::SeaLevel, S::None) => at_a_station(Element::SeaLevelPressure, Unit::Pascal),
        (P::Precipitation(unit), Surface::Ground, S::Total | S::Unsaid) => at_a_station(Element::Precipitation, *unit),
        // A rate that is summed over time is an amount.
        (P::PrecipitationRate, Surface::Ground, S::Total) => at_a_station(Element::Precipitation, Unit::Millimetre),
        (P::PrecipitationRate, Surface::Ground, S::Mean) => {
            Some((Quantity::Surface(Element::Precipitation), Stored::Rate { amount: Unit::Millimetre, per: 1 }))
        }
        (P::Gust, Surface::Mast, S::Highest | S::Unsaid) => at_a_station(Element::WindGust, Unit::MetrePerSecond),
        (P::Geopotential, Surface::Ground, S::None) => Some((Quantity::Orography, Stored::Geopotential)),
        (P::Height, Surface::Ground, S::None) => Some((Quantity::Orography, Stored::In(Unit::Metre))),
        (_, Surface::Isobaric(hectopascals), S::None) => aloft(*parameter, Level::at(*hectopascals)?),
        _ => None,
    }
}

fn aloft(parameter: Parameter, level: Level) -> Option<(Quantity, Stored)> {
    Some(match parameter {
        Parameter::Temperature => (Quantity::Temperature(level), Stored::In(Unit::Kelvin)),
        Parameter::Geopotential => (Quantity::Height(level), Stored::Geopotential),
        Parameter::Height => (Quantity::Height(level), Stored::In(Unit::Metre)),
        Parameter::Eastward => (Quantity::EastwardWind(level), Stored::In(Unit::MetrePerSecond)),
        Parameter::Northward => (Quantity::NorthwardWind(level), Stored::In(Unit::MetrePerSecond)),
        _ => return None,
    })
}

fn valid_time(field: &Message) -> Option<Time> {
    let at = field.valid_time()?;
    let [month, day, hour, minute, second] = [at.month, at.day, at.hour, at.minute, at.second].map(|part| part as i8);
    let civil = DateTime::new(at.year.try_into().ok()?, month, day, hour, minute, second, 0).ok()?;
    TimeZone::UTC.to_timestamp(civil).ok().map(Time::Instant)
}

fn product(field: &Message) -> Option<Product> {
    if let Some(product) = field.grib1_product_definition() {
        return first_edition(product);
    }
    // Discipline 0 is meteorology.
    second_edition(field.product_definition().filter(|_| field.metadata().discipline == Some(0))?, field.center_id())
}

/// Fails with the note for a field that is passed over.
pub(super) fn understand(field: &Message) -> Result<(Label, Stored), &'static str> {
    const OTHER: &str = "fields of other quantities, levels or periods are not read";
    let product = product(field).ok_or(OTHER)?;
    if matches!((product.parameter, product.statistic), (Parameter::PrecipitationRate, Statistic::None)) {
        return Err("a rate of precipitation at an instant is no total, and is not read");
    }
    let (quantity, stored) = meaning(&product).ok_or(OTHER)?;
    let time = if quantity == Quantity::Orography { None } else { Some(valid_time(field).ok_or(OTHER)?) };
    Ok((Label { quantity, time, span: product.span }, stored))
}

pub(super) fn is_a_forecast(field: &Message) -> bool {
    field.valid_time().as_ref() != Some(field.reference_time())
}
