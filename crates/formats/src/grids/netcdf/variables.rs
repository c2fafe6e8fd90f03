//! What a NetCDF variable holds, by the names of ERA5, E-OBS, NCEP, MERRA-2 and CMIP, and its stated unit.

use crate::grids::index::{Fallible, Stored, own_unit};
use climatology::reanalysis::{Level, Quantity};
use climatology::{Element, Unit};
use netcdf_reader::NcVariable;

const UNKNOWN: &str = "its name is not that of a quantity that is read";

/// An attribute's, or empty.
pub(crate) fn text(variable: &NcVariable, attribute: &str) -> String {
    let text = variable.attribute(attribute).and_then(|attribute| attribute.value.as_string());
    text.unwrap_or_default().trim_matches(|c: char| c.is_whitespace() || c == '\0').into()
}

pub(crate) enum Axis {
    Latitude,
    Longitude,
    Time,
    Pressure,
}

/// By the unit, as CF has it, or else by a plain name. A rotated grid's axes have neither.
pub(crate) fn axis(coordinate: &NcVariable) -> Option<Axis> {
    let unit = text(coordinate, "units").to_lowercase();
    if unit.contains(" since ") {
        return Some(Axis::Time);
    }
    match (unit.replace("degrees", "degree").as_str(), coordinate.name.to_lowercase().as_str()) {
        ("degree_north" | "degree_n" | "degreen", _) | ("" | "degree", "lat" | "latitude") => Some(Axis::Latitude),
        ("degree_east" | "degree_e" | "degreee", _) | ("" | "degree", "lon" | "longitude") => Some(Axis::Longitude),
        ("hpa" | "pa" | "millibar" | "millibars" | "mbar" | "mb", _) => Some(Axis::Pressure),
        _ => None,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Meaning {
    pub(super) quantity: Quantity,
    pub(super) stored: Stored,
    /// A mean, an extreme or a total, and no value at an instant.
    pub(super) is_a_statistic: bool,
}

/// The amount and the seconds of a rate's unit, such as `kgm-2s-1` or `mm/day`.
fn rate(plain: &str) -> Option<(&str, u32)> {
    let times = [("s", 1), ("sec", 1), ("h", 3600), ("hr", 3600), ("hour", 3600), ("d", 86_400), ("day", 86_400)];
    times.into_iter().find_map(|(time, seconds)| {
        let amount = plain.strip_suffix(&format!("/{time}")).or_else(|| plain.strip_suffix(&format!("{time}-1")))?;
        Some((amount, seconds))
    })
}

pub(crate) fn stored(variable: &NcVariable, quantity: Quantity) -> Fallible<Stored> {
    let stated = text(variable, "units");
    let plain: String = stated.to_lowercase().chars().filter(|c| !" *^_.".contains(*c)).collect();
    let own = own_unit(quantity);
    let rate = rate(&plain).filter(|_| quantity == Quantity::Surface(Element::Precipitation));
    let unit = match rate.map_or(plain.as_str(), |(amount, _)| amount) {
        "" => return Err("it states no unit".into()),
        "m2s-2" | "m2/s2" if own == Unit::Metre => return Ok(Stored::Geopotential),
        "gpm" => Ok(Unit::Metre),
        "kmh-1" => Ok(Unit::KilometrePerHour),
        "pascals" => Ok(Unit::Pascal),
        "kgm-2" | "kg/m2" => Ok(Unit::Millimetre),
        other => other.trim_start_matches("degrees").trim_start_matches("degree").trim_start_matches("deg").parse(),
    };
    let like = match own {
        Unit::Celsius => Element::Temperature,
        Unit::Hectopascal => Element::SeaLevelPressure,
        Unit::MetrePerSecond => Element::WindGust,
        _ => Element::Precipitation,
    };
    let fitting = unit.and_then(|unit: Unit| unit.measuring(like));
    let unit = fitting.map_err(|_| format!("{} is no unit of {quantity} that is known", crate::quoted(&stated)))?;
    Ok(rate.map_or(Stored::In(unit), |(_, per)| Stored::Rate { amount: unit, per }))
}

/// What is done over time: `mean` in "area: mean time: mean".
pub(crate) fn method(variable: &NcVariable) -> Option<String> {
    let methods = text(variable, "cell_methods");
    let method = methods.split_once("time:")?.1.split_whitespace().find(|word| !word.ends_with(':'))?;
    (method != "point").then(|| method.into())
}

pub(crate) fn surface_element(variable: &NcVariable) -> Option<Element> {
    let described = [text(variable, "long_name"), text(variable, "level_desc")].join(" ").to_lowercase();
    let is_near_the_ground = ["2 m", "2m", "sigma level 995"].iter().any(|words| described.contains(words));
    Some(match variable.name.to_lowercase().as_str() {
        "t2m" | "2t" | "tas" | "tg" | "tmp_2maboveground" => Element::Temperature,
        "air" if is_near_the_ground => Element::Temperature,
        "tx" | "tasmax" | "tmax" | "t2mmax" | "mx2t" => Element::TemperatureMax,
        "tn" | "tasmin" | "tmin" | "t2mmin" | "mn2t" => Element::TemperatureMin,
        "msl" | "psl" | "slp" | "mslp" | "prmsl" | "pp" | "prmsl_meansealevel" => Element::SeaLevelPressure,
        "rr" | "precip" | "pr" | "prate" | "prectot" | "prectotcorr" | "mtpr" | "avg_tprate" => Element::Precipitation,
        _ => return None,
    })
}

pub(super) fn at_the_surface(variable: &NcVariable, all: &[NcVariable]) -> Fallible<Meaning> {
    let name = variable.name.to_lowercase();
    // Older ERA5 files leave out the level where there is one alone, so `z` is the ground's only among surface fields.
    let is_the_ground = text(variable, "GRIB_typeOfLevel") == "surface"
        || all.iter().any(|other| ["t2m", "msl", "lsm"].contains(&other.name.as_str()));
    if ["orog", "elevation", "phis", "hgt_surface"].contains(&name.as_str()) || (name == "z" && is_the_ground) {
        let quantity = Quantity::Orography;
        return Ok(Meaning { quantity, stored: stored(variable, quantity)?, is_a_statistic: false });
    }
    if name == "tp" {
        return Err("NetCDF does not say what time its totals cover; the same data in GRIB do".into());
    }
    let method = method(variable);
    let element = match (surface_element(variable).ok_or(UNKNOWN)?, method.as_deref()) {
        (Element::Temperature, Some("maximum")) => Element::TemperatureMax,
        (Element::Temperature, Some("minimum")) => Element::TemperatureMin,
        (element, _) => element,
    };
    let is_said_to_be_of_an_instant =
        text(variable, "cell_methods").contains("time: point") || text(variable, "GRIB_stepType") == "instant";
    let is_otherwise_than_summed = method.as_deref().is_some_and(|method| !["mean", "sum"].contains(&method));
    if element == Element::Precipitation && (is_said_to_be_of_an_instant || is_otherwise_than_summed) {
        return Err("it is a rate at an instant, or an extreme, and no total".into());
    }
    let is_of_an_instant = matches!(element, Element::Temperature | Element::SeaLevelPressure);
    let is_a_statistic = method.is_some() || !is_of_an_instant || ["tg", "pp"].contains(&name.as_str());
    let quantity = Quantity::Surface(element);
    Ok(Meaning { quantity, stored: stored(variable, quantity)?, is_a_statistic })
}

pub(super) fn aloft(variable: &NcVariable, level: Level) -> Fallible<Meaning> {
    let quantity = match variable.name.to_lowercase().as_str() {
        "z" | "zg" | "gh" | "hgt" | "h" => Quantity::Height(level),
        "t" | "ta" | "air" => Quantity::Temperature(level),
        "u" | "ua" | "uwnd" => Quantity::EastwardWind(level),
        "v" | "va" | "vwnd" => Quantity::NorthwardWind(level),
        _ => return Err(UNKNOWN.into()),
    };
    Ok(Meaning { quantity, stored: stored(variable, quantity)?, is_a_statistic: method(variable).is_some() })
}
