//! Units as titles and remarks write them, with any factor before them.

use climatology::Unit;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Scaled {
    pub(crate) unit: Unit,
    /// 0.1 for tenths.
    pub(crate) scale: f64,
}

const FACTORS: [(f64, &[&str]); 2] = [
    (0.01, &["0.01", "0,01", "1/100", "hundredths of an", "hundredths of", "hundredths"]),
    (0.1, &["0.1", "0,1", "1/10", "tenths of a", "tenths of", "tenths", "tiende", "zehntel", "décimas de"]),
];
/// In a sentence, each of these is more often something else.
const ALSO_WORDS: [&str; 15] = ["in", "m", "c", "с", "f", "k", "g", "pa", "ms", "mm", "mb", "oc", "kn", "ft", "lb"];
/// Beside one of these, 0.1 °C is what a sensor can tell apart.
const OF_A_SENSOR: [&str; 8] =
    ["resolution", "accura", "precision", "uncertain", "bucket", "nearest", "rounded", "auflösung"];
const MOST_WORDS_IN_A_UNIT: usize = 5;

/// The factor with which a text starts, and the rest.
pub(crate) fn factor(text: &str) -> (f64, &str) {
    let text = text.trim();
    let text = text.strip_prefix("in ").or(text.strip_prefix("en ")).unwrap_or(text);
    for (scale, spellings) in FACTORS {
        for spelling in spellings {
            if text.get(..spelling.len()).is_some_and(|start| start.eq_ignore_ascii_case(spelling)) {
                return (scale, text[spelling.len()..].trim_start());
            }
        }
    }
    (1.0, text)
}

/// A text that is nothing but a unit, such as "°F" or "in 0.1 mm".
pub(crate) fn whole(text: &str) -> Option<Scaled> {
    let text = text.replace("&#176;", "°").replace("&deg;", "°");
    let (scale, rest) = factor(&text);
    Some(Scaled { unit: rest.parse().ok()?, scale })
}

/// Such as "mm/h" or "in/hr".
pub(crate) fn is_rate(text: &str) -> bool {
    let per = |mark: &str| text.split_once(mark).is_some_and(|(depth, _)| is_depth(depth));
    per("/") || per(" per ") || text.contains(" h-1") || text.contains("m-2 s-1")
}

fn is_depth(text: &str) -> bool {
    whole(text).is_some_and(|found| matches!(found.unit, Unit::Millimetre | Unit::Inch | Unit::Centimetre))
}

/// What a letter or a short word is, where it stands alone in brackets or in a cell.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Alone {
    AUnit,
    Anything,
}

/// A unit in a sentence.
#[derive(Clone, Copy)]
pub(crate) struct Mention {
    pub(crate) scaled: Scaled,
    /// It follows "in", or starts a phrase of its own. "To get °F" states no unit.
    pub(crate) is_a_statement: bool,
}

/// Every unit that a sentence names, in order.
pub(crate) fn named_in(sentence: &str, alone: Alone) -> Vec<Mention> {
    let sentence = sentence.replace("&#176;", "°").replace("&deg;", "°");
    let is_of_a_sensor = OF_A_SENSOR.iter().any(|word| sentence.to_lowercase().contains(word));
    let mut found = Vec::new();
    for phrase in sentence.split(['(', ')', '[', ']', ',', ';', ':', '=', '\t', '|']) {
        let words: Vec<&str> = phrase.split_whitespace().collect();
        let mut at = 0;
        while at < words.len() {
            let Some((scaled, length)) = starting_at(&words, at, alone) else {
                at += 1;
                continue;
            };
            let is_placed_so = at == 0 || (length > 1 && matches!(words[at], "in" | "en"));
            if !is_of_a_sensor || scaled.scale == 1.0 {
                found.push(Mention { scaled, is_a_statement: is_placed_so });
            }
            at += length;
        }
    }
    found
}

/// The unit, and how many words it has.
fn starting_at(words: &[&str], at: usize, alone: Alone) -> Option<(Scaled, usize)> {
    // After a number, it is that of a height or a limit.
    if at > 0 && words[at - 1].ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    (1..=MOST_WORDS_IN_A_UNIT.min(words.len() - at)).rev().find_map(|length| {
        let text = words[at..at + length].join(" ");
        let unit = whole(&text).or_else(|| whole(text.strip_suffix('.')?))?;
        let is_a_word_too = ALSO_WORDS.contains(&text.trim_end_matches('.').to_lowercase().as_str());
        let is_clear = length > 1 || !is_a_word_too || (words.len() == 1 && alone == Alone::AUnit);
        is_clear.then_some((unit, length))
    })
}
