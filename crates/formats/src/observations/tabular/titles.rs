//! Which element a column's title means, where that is beyond doubt.

use climatology::{Element, Unit};

const TEMPERATURE: &str = "temperature temp ta tair airt airtc airtemp airtemperature temperatur temperatuur température \
                           temperatura lufttemperatur t2m tavg tmean";
/// These are a time or the ground as often, so they need a unit of temperature or a word such as "max" beside them.
const TEMPERATURE_LETTERS: &str = "t tt at tg";
const MAXIMUM: &str = "max maximum maximale máxima massima highest high";
const MINIMUM: &str = "min minimum minimale mínima minima lowest low";
/// Words that change nothing about any element.
const NEUTRAL: &str = "daily value of the";

/// The names of an element, and the words that may stand beside one.
const NAMED: [(Element, &str, &str); 5] = [
    (Element::TemperatureMax, "tmax tx txk maxt maxtemp tempmax temperaturemax", "air 2m"),
    (Element::TemperatureMin, "tmin tn tnk mint mintemp tempmin temperaturemin", "air 2m"),
    (
        Element::Precipitation,
        "precipitation precip prcp rain rainfall rr niederschlag neerslag précipitations precipitación rainmm",
        "tot total sum amount",
    ),
    (Element::WindGust, "gust gusts windgust gustmax maxgust fxx böe rafale", "wind speed smp"),
    (Element::SeaLevelPressure, "sealevelpressure pressuresealevel slp mslp pmsl qff pressuremsl", "air mean avg smp"),
];
const ACCOMPANYING: [(Element, &str, &str); 2] = [
    (
        Element::WindSpeed,
        "wind windspeed ws wspd wspeed ff windgeschwindigkeit windsnelheid",
        "avg mean average smp wvc s ms 2m 10m",
    ),
    (
        Element::SolarRadiation,
        "solar solarradiation solarrad radiation irradiance solarirradiance globalradiation globalirradiance ghi slrw \
         shortwave shortwaveradiation sw swin swdown globalstrahlung",
        "avg mean average smp in down incoming downward",
    ),
];
const BESIDE_TEMPERATURE: &str = "air 2m dry bulb smp";
const MEAN: &str = "avg mean average";

/// Before a dash or a colon, these say what is measured, and name no station.
const NO_STATION: &str = "air soil ground grass surface water sea dew dewpoint wet dry indoor inside outdoor outside room \
                          panel logger battery cpu max maximum min minimum mean average apparent wind monthly";

fn among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

fn words(name: &str) -> Vec<String> {
    let words = name.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase);
    words.filter(|word| !word.is_empty() && !among(NEUTRAL, word)).collect()
}

fn without<'w>(words: &'w [String], list: &str) -> Vec<&'w str> {
    words.iter().map(String::as_str).filter(|word| !among(list, word)).collect()
}

/// `None` unless every word is accounted for: "Temperature2", "soil temperature" and "Wind_T" are something else.
pub(super) fn element(name: &str, unit: Option<&str>) -> Option<Element> {
    let words = words(name);
    if let Some((element, ..)) = NAMED.iter().find(|(_, names, beside)| among(names, &without(&words, beside).concat()))
    {
        return Some(*element);
    }
    let in_degrees = unit
        .and_then(|unit| unit.parse::<Unit>().ok())
        .is_some_and(|unit| unit.measuring(Element::Temperature).is_ok());
    let says_air = words.iter().any(|word| word == "air");
    let (nouns, others): (Vec<&str>, Vec<&str>) = without(&words, BESIDE_TEMPERATURE)
        .into_iter()
        .partition(|word| among(TEMPERATURE, word) || among(TEMPERATURE_LETTERS, word));
    let is_sure = |noun: &str| among(TEMPERATURE, noun) || in_degrees || says_air;
    match (&nouns[..], &others[..]) {
        ([noun], []) if is_sure(noun) => Some(Element::Temperature),
        ([noun], [word]) if is_sure(noun) && among(MEAN, word) => Some(Element::Temperature),
        ([], _) if !in_degrees => None,
        ([] | [_], [word]) if among(MAXIMUM, word) => Some(Element::TemperatureMax),
        ([] | [_], [word]) if among(MINIMUM, word) => Some(Element::TemperatureMin),
        _ => None,
    }
}

/// In a unit of another quantity, it is a direction, a sum of energy or a sensor's voltage.
pub(super) fn accompanying(name: &str, unit: Option<&str>) -> Option<Element> {
    let words = words(name);
    let &(element, ..) =
        ACCOMPANYING.iter().find(|(_, names, beside)| among(names, &without(&words, beside).concat()))?;
    let measures_it = |unit: &str| unit.parse::<Unit>().is_ok_and(|unit| unit.measuring(element).is_ok());
    unit.is_none_or(measures_it).then_some(element)
}

/// "Station - Temperature" in a table with a column for each station.
pub(super) fn station_and_element<'n>(name: &'n str, unit: Option<&str>) -> Option<(&'n str, Element)> {
    let (station, rest) = [" - ", " – ", ":"].iter().find_map(|mark| name.rsplit_once(mark))?;
    let names_a_station =
        !words(station).iter().all(|word| among(NO_STATION, word) || word == "point" || word == "bulb");
    Some((station.trim(), element(rest, unit).filter(|_| names_a_station)?))
}

/// The title of a column that counts the days over which a total built up.
pub(super) fn counts_days(title: &str) -> bool {
    let words = words(title);
    let has = |list: &str| words.iter().any(|word| among(list, word));
    has("days") && (words.len() == 1 || has("period accumulation accumulated measured"))
}
