//! Which variable holds which element, by CF's standard names or by a name that is beyond doubt.

use super::shape;
use crate::grids::netcdf::variables::{method, stored, surface_element, text};
use crate::grids::{Fallible, Stored};
use crate::observations::{Options, Origin};
use crate::quoted;
use climatology::reanalysis::Quantity;
use climatology::{Element, Unit};
use netcdf_reader::NcVariable;

const NO_TOTAL: &str = "a rate or a running counter is no total";

pub(super) struct Column {
    pub(super) variable: NcVariable,
    pub(super) element: Element,
    pub(super) unit: Unit,
    pub(super) origin: Origin,
}

/// Those of its name and its description, in lower case. Numbers stand apart.
pub(super) fn words(variable: &NcVariable) -> Vec<String> {
    let described = format!("{} {}", variable.name, text(variable, "long_name")).to_lowercase();
    let letters: Vec<char> = described.chars().collect();
    let runs = letters.chunk_by(|a, b| (a.is_alphabetic() && b.is_alphabetic()) || (a.is_numeric() && b.is_numeric()));
    runs.filter(|run| run[0].is_alphanumeric()).map(String::from_iter).collect()
}

pub(super) fn says_any(variable: &NcVariable, any: &[&str]) -> bool {
    words(variable).iter().any(|word| any.contains(&word.as_str()))
}

fn by_name(variable: &NcVariable) -> Option<Element> {
    let standard = text(variable, "standard_name");
    let name = if standard.is_empty() { variable.name.to_lowercase() } else { standard.clone() };
    Some(match name.as_str() {
        "air_temperature" | "air_temp" | "temp_mean" => Element::Temperature,
        "air_pressure_at_mean_sea_level" | "air_pressure_at_sea_level" | "sea_level_pressure" => {
            Element::SeaLevelPressure
        }
        "precipitation_amount"
        | "lwe_thickness_of_precipitation_amount"
        | "rainfall_amount"
        | "thickness_of_rainfall_amount"
        | "precipitation_flux"
        | "lwe_precipitation_rate"
        | "rainfall_flux"
        | "rainfall_rate"
        | "precipitation"
        | "tbrg_precip_total"
        | "tbrg_precip_total_corr" => Element::Precipitation,
        "wind_speed_of_gust" | "wind_gust" => Element::WindGust,
        "sea_surface_wave_significant_height" => Element::WaveHeight,
        // At a station these may be the ground's temperature and the pressure where it stands.
        "tg" | "pp" => return None,
        _ => surface_element(variable).filter(|_| standard.is_empty())?,
    })
}

/// `maximum` or `minimum`, by its name and its description.
fn described_extreme(variable: &NcVariable) -> Option<&'static str> {
    let words = words(variable);
    // After a number, "min" is minutes.
    let says_min = (0..words.len()).any(|at| words[at] == "min" && (at == 0 || words[at - 1].parse::<u32>().is_err()));
    let is_lowest = says_min || says_any(variable, &["minimum", "lowest", "tmin", "tasmin", "tn"]);
    match (says_any(variable, &["max", "maximum", "highest", "tmax", "tasmax", "tx"]), is_lowest) {
        (true, true) => Some("maximum and minimum"),
        (true, false) => Some("maximum"),
        (false, true) => Some("minimum"),
        (false, false) => None,
    }
}

fn is_a_counter(variable: &NcVariable) -> bool {
    says_any(variable, &["cumulative", "cumul", "running", "counter", "since"])
        || text(variable, "cell_methods").contains("time: point")
        || (method(variable).is_none() && says_any(variable, &["acc", "accum", "accumulated"]))
}

/// As in "at 5 cm".
fn is_near_the_ground(variable: &NcVariable) -> bool {
    words(variable).windows(2).any(|pair| pair[1] == "cm" && !pair[0].parse::<u32>().is_ok_and(|height| height >= 100))
}

/// A standard name leaves open what was done over time, and where the sensor is.
fn refined(element: Element, variable: &NcVariable) -> Fallible<Element> {
    if says_any(variable, &["std", "stddev", "deviation", "uncertainty", "anomaly"])
        || (element.is_temperature()
            && (says_any(variable, &["grass", "soil", "wet", "dew"]) || is_near_the_ground(variable)))
    {
        return Err(format!("its description is not that of {element}"));
    }
    if element == Element::Precipitation && is_a_counter(variable) {
        return Err(NO_TOTAL.into());
    }
    match (element, method(variable).as_deref().or(described_extreme(variable))) {
        (Element::Temperature | Element::TemperatureMax, Some("maximum")) => Ok(Element::TemperatureMax),
        (Element::Temperature | Element::TemperatureMin, Some("minimum")) => Ok(Element::TemperatureMin),
        (Element::Precipitation, Some("sum")) | (Element::WindGust, Some("maximum")) | (_, None) => Ok(element),
        (Element::Temperature | Element::SeaLevelPressure | Element::WaveHeight, Some("mean")) => Ok(element),
        (_, Some(other)) => Err(format!("it is a {} of {element}", quoted(other))),
    }
}

fn column(variable: &NcVariable, element: Element, options: &Options) -> Fallible<Column> {
    let (unit, origin) = match (stored(variable, Quantity::Surface(element)), options.unit_of(element)) {
        (Ok(Stored::In(unit)), _) => (unit, Origin::File),
        (Ok(_), _) => return Err(NO_TOTAL.into()),
        (Err(_), Some(unit)) => (unit, Origin::User),
        (Err(reason), None) => return Err(format!("{reason}; give it with --unit")),
    };
    Ok(Column { variable: variable.clone(), element, unit, origin })
}

/// One variable for each element, and notes on the others.
pub(super) fn choose(all: &[NcVariable], options: &Options) -> Fallible<(Vec<Column>, Vec<String>)> {
    if let Some(absent) = options.value.iter().find(|name| all.iter().all(|variable| variable.name != **name)) {
        return Err(format!("it has no variable {}", quoted(absent)));
    }
    let mut columns: Vec<Column> = Vec::new();
    let mut notes = Vec::new();
    let mut unknown = 0;
    for variable in all.iter().filter(|variable| variable.ndim() > 0 && !shape::is_text(variable)) {
        let is_named = options.value.contains(&variable.name);
        if !is_named && !options.value.is_empty() {
            continue;
        }
        let element = match (options.element.filter(|_| is_named), by_name(variable)) {
            (Some(told), _) => Ok(told),
            (None, Some(element)) => refined(element, variable),
            (None, None) => {
                unknown += 1;
                continue;
            }
        };
        let name = quoted(&variable.name);
        match element.and_then(|element| column(variable, element, options)) {
            Err(reason) => notes.push(format!("{name} is not read: {reason}")),
            Ok(column) if !options.wants(column.element) => {}
            Ok(column) => match columns.iter().find(|first| first.element == column.element) {
                Some(Column { variable, element, .. }) => notes.push(format!(
                    "{name} is not read: {element} is from {}, unless --value names another",
                    quoted(&variable.name)
                )),
                None => columns.push(column),
            },
        }
    }
    if unknown > 0 && !columns.is_empty() {
        let read: Vec<String> = columns.iter().map(|column| quoted(&column.variable.name)).collect();
        notes.push(format!(
            "the values are from {}; --value NAME --element NAME reads another variable",
            read.join(", ")
        ));
    }
    Ok((columns, notes))
}
