//! Which element a column's title means.

use climatology::Element;

const TEMPERATURE: &str = "temperature temp t ta tt tair at airt airtc airtemp airtemperature temperatur temperatuur température \
                           temperatura lufttemperatur t2m tg tavg tmean";
const MAXIMUM: &str = "max maximum maximale máxima massima highest high";
const MINIMUM: &str = "min minimum minimale mínima minima lowest low";
/// Words that do not change which element it is.
const NEUTRAL: &str = "air avg mean daily 2m dry bulb smp tot total sum wind speed value amount of the";
const NAMED: [(Element, &str); 5] = [
    (Element::TemperatureMax, "tmax tx txk maxt maxtemp tempmax temperaturemax"),
    (Element::TemperatureMin, "tmin tn tnk mint mintemp tempmin temperaturemin"),
    (
        Element::Precipitation,
        "precipitation precip prcp rain rainfall rr niederschlag neerslag précipitations precipitación rainmm",
    ),
    (Element::WindGust, "gust gusts windgust gustmax maxgust fxx böe rafale"),
    (Element::SeaLevelPressure, "sealevelpressure meansealevelpressure pressuresealevel slp mslp pmsl qff pressuremsl"),
];

fn among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// `None` unless every word is accounted for: "Temperature2" and "soil temperature" are something else.
pub(super) fn element(name: &str) -> Option<Element> {
    let name = name.to_lowercase();
    let words: Vec<&str> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty() && !among(NEUTRAL, word)).collect();
    if let Some((element, _)) = NAMED.iter().find(|(_, names)| among(names, &words.concat())) {
        return Some(*element);
    }
    match words[..] {
        [word] if among(TEMPERATURE, word) => Some(Element::Temperature),
        [a, b] => [(a, b), (b, a)].into_iter().filter(|(noun, _)| among(TEMPERATURE, noun)).find_map(|(_, word)| {
            among(MAXIMUM, word)
                .then_some(Element::TemperatureMax)
                .or(among(MINIMUM, word).then_some(Element::TemperatureMin))
        }),
        _ => None,
    }
}

/// "Station - Temperature" in a table with a column for each station.
pub(super) fn station_and_element(name: &str) -> Option<(&str, Element)> {
    [" - ", " – ", ":"]
        .iter()
        .filter_map(|mark| name.rsplit_once(mark))
        .find_map(|(station, rest)| Some((station.trim(), element(rest)?)))
}
