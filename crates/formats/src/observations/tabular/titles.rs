//! Which element a column's title means, where that is beyond doubt, and which it may mean.

use super::words::Word::{self, *};
use super::words::Wording;
use crate::table::{OTHER_THAN_AIR, key, unit_text};
use climatology::Element;

/// The words that a title needs, and those that may stand beside them.
type Rule = (Element, &'static [Word], &'static [Word]);

const CERTAIN: [Rule; 17] = [
    (Element::Temperature, &[Temperature], &[Air, Mean, AtTwoMetres]),
    (Element::Temperature, &[Letter, Air], &[Mean, AtTwoMetres]),
    (Element::TemperatureMax, &[Temperature, Max], &[Air, AtTwoMetres]),
    (Element::TemperatureMax, &[Letter, Max], &[Air, AtTwoMetres]),
    (Element::TemperatureMin, &[Temperature, Min], &[Air, AtTwoMetres]),
    (Element::TemperatureMin, &[Letter, Min], &[Air, AtTwoMetres]),
    (Element::Precipitation, &[Precipitation], &[Total, Depth]),
    (Element::Precipitation, &[Rain], &[Total, Depth]),
    (Element::WindGust, &[Gust], &[Wind, Speed, Max, Peak, AtTenMetres]),
    (Element::WindGust, &[Wind, Peak], &[Speed, AtTenMetres]),
    (Element::SeaLevelPressure, &[Sea, Level, Pressure], &[Air, Mean]),
    (Element::WaveHeight, &[Wave, Depth], &[]),
    (Element::WindSpeed, &[Wind], &[Speed, Mean, AtTwoMetres, AtTenMetres]),
    (Element::SolarRadiation, &[Solar], &[Mean]),
    (Element::Snowfall, &[Snowfall], &[Total, Depth]),
    (Element::Snowfall, &[Snow, Fresh], &[Total, Depth]),
    (Element::SnowDepth, &[Snow, Depth], &[Total]),
];
/// Those of temperature are certain beside a unit of temperature.
const POSSIBLE: [Rule; 7] = [
    (Element::Temperature, &[Air], &[Mean, AtTwoMetres]),
    (Element::Temperature, &[Letter], &[Mean, AtTwoMetres]),
    (Element::TemperatureMax, &[Max], &[Air, AtTwoMetres]),
    (Element::TemperatureMin, &[Min], &[Air, AtTwoMetres]),
    (Element::WindGust, &[Speed, Max], &[Wind, AtTenMetres]),
    (Element::WindGust, &[Wind, Max], &[AtTenMetres]),
    (Element::SeaLevelPressure, &[Pressure], &[Air, Mean]),
];

/// Before a dash or a colon, these too say what is measured, and name no station.
const NO_STATION: &str =
    "air sea dry outdoor outside max maximum min minimum mean average wind monthly point bulb daily";

const OF_A_COUNT: &str = "period accumulation accumulated count cnt ob obs number of in";

fn by(rules: &[Rule], name: &str, unit: Option<&str>) -> Option<Element> {
    let wording = Wording::of(name);
    let &(element, ..) = rules.iter().find(|(_, needed, allowed)| wording.is(needed, allowed))?;
    // In a unit of another quantity, it is a direction, a sum of energy or a sensor's voltage.
    let fits = match unit.map(unit_text::whole) {
        Some(Some(stated)) => stated.unit.measuring(element).is_ok(),
        Some(None) => Element::ALL.contains(&element),
        None => true,
    };
    fits.then_some(element)
}

/// `None` unless every word is accounted for: "Temperature2", "soil temperature" and "Wind_T" are something else.
pub(super) fn element(name: &str, unit: Option<&str>) -> Option<Element> {
    let has_a_known_unit = unit.and_then(unit_text::whole).is_some();
    by(&CERTAIN, name, unit)
        .or_else(|| possible(name, unit).filter(|element| element.is_temperature() && has_a_known_unit))
}

pub(super) fn possible(name: &str, unit: Option<&str>) -> Option<Element> {
    by(&POSSIBLE, name, unit)
}

fn plain_words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(key)
}

pub(super) fn has_any(text: &str, words: &str) -> bool {
    plain_words(text).any(|word| words.split(' ').any(|wanted| wanted == word))
}

/// "Station - Temperature" in a table with a column for each station.
pub(super) fn station_and_element<'n>(name: &'n str, unit: Option<&str>) -> Option<(&'n str, Element)> {
    let (station, rest) = [" - ", " – ", ":"].iter().find_map(|mark| name.rsplit_once(mark))?;
    let names_a_station =
        !plain_words(station).all(|word| has_any(&word, NO_STATION) || OTHER_THAN_AIR.contains(&&*word));
    Some((station.trim(), element(rest, unit).filter(|_| names_a_station)?))
}

/// The title of a column that counts the days, or the hours, over which a value built up.
pub(super) fn counts(title: &str, days_or_hours: &str) -> bool {
    let is_of_counting = |word: String| has_any(&word, days_or_hours) || has_any(&word, OF_A_COUNT);
    let says_so = ["daysofaccumulation", "periodoverwhich"].iter().any(|start| key(title).starts_with(start));
    let is_all_counting = plain_words(title).all(is_of_counting)
        && (has_any(title, "period accumulation accumulated count cnt") || key(title) == "days");
    has_any(title, days_or_hours) && (says_so || is_all_counting)
}
