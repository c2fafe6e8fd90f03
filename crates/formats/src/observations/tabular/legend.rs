//! What the remarks say about the columns: what each holds, and in which unit.

use super::titles::{self, has_any};
use super::words::{Word, Wording};
use crate::quoted;
use crate::table::unit_text::{self, Alone, Mention, Scaled};
use crate::table::{Column, Table, key};
use climatology::{Element, Unit};
use std::collections::{BTreeMap, HashMap};

const MARKS: [char; 6] = [':', '=', ',', ';', '\t', '|'];
const NOT_OF_THE_AIR: &str = "soil grass water dew dewpoint wet indoor concrete road anomaly";
const HEADINGS_OF_OTHER_THINGS: &str = "soil ground grass water sea anomaly anomalies departure departures";
const OF_UNITS: &str = "unit units einheit einheiten unite unites unidad unidades eenheid enhet";
const OF_AN_ELEMENT: &str = "element variable parameter vbl";
/// A unit beside one of these is not that of the values.
const OF_SOMETHING_ELSE: &str = "height elevation altitude diameter";
const OF_NO_VALUE: &str = "missing nodata fehlwert fehlwerte fehlend manquante manquantes";
const OF_A_CONVERSION: &str = "converted convert originally formerly not";
const OF_OTHER_SYSTEMS: &str = "imperial customary beaufort bft reaumur";

/// What the file says about the unit of a column.
#[derive(Clone, PartialEq)]
pub(super) enum Said {
    Unit(Scaled),
    /// Tenths, and not of what.
    Scale(f64),
    /// Why no unit can be assumed.
    Unclear(String),
    /// A remark speaks of tenths, perhaps of these values.
    PerhapsTenths(String),
    Nothing,
}

struct Remark {
    text: String,
    /// It explains one column, and says nothing of the others.
    is_an_entry: bool,
    units: Vec<Mention>,
}

pub(super) struct Legend {
    /// What follows a column's title in a line of its own, by the column's index.
    entries: BTreeMap<usize, String>,
    remarks: Vec<Remark>,
    /// A remark says that the table is of the soil, or of anomalies, and none of its titles does.
    is_of_something_else: bool,
}

/// The titles with which a line could start, each with the rest of the line, and whether a mark separates the two.
fn subjects(line: &str) -> Vec<(&str, &str, bool)> {
    // BADC-CSV's lines start with what they give, and ECA&D's with the places of the characters.
    let line = line.strip_prefix("long_name,").unwrap_or(line);
    let starts_with_places = |(first, _): &(&str, &str)| first.contains('-') && first.starts_with(char::is_numeric);
    let line = line.split_once(' ').filter(starts_with_places).map_or(line, |(_, rest)| rest);
    let marked = line.split_once(MARKS).map(|(title, rest)| (title.trim(), rest, true));
    marked.into_iter().chain(line.split_once(' ').map(|(title, rest)| (title, rest, false))).collect()
}

fn without_brackets(text: &str) -> String {
    text.split(['(', '[']).map(|part| part.split_once([')', ']']).map_or(part, |(_, after)| after)).collect()
}

/// Those in which a line above the header may state an element. Other lengths are those of masts and gauges.
fn is_usual(unit: Unit, element: Element) -> bool {
    match element {
        Element::Precipitation => matches!(unit, Unit::Millimetre | Unit::Inch),
        Element::Snowfall | Element::SnowDepth => matches!(unit, Unit::Millimetre | Unit::Centimetre | Unit::Inch),
        _ => unit.measuring(element).is_ok(),
    }
}

fn is_a_length(element: Element) -> bool {
    Unit::Millimetre.measuring(element).is_ok()
}

fn speaks_of(text: &str, element: Element) -> bool {
    let words: &[Word] = match element {
        Element::Precipitation => &[Word::Precipitation, Word::Rain],
        Element::WindGust | Element::WindSpeed => &[Word::Wind, Word::Gust],
        Element::SeaLevelPressure => &[Word::Pressure],
        Element::Snowfall | Element::SnowDepth => &[Word::Snow, Word::Snowfall],
        Element::WaveHeight => &[Word::Wave],
        _ if element.is_temperature() => &[Word::Temperature],
        _ => &[],
    };
    let wording = Wording::of(text);
    words.iter().any(|&word| wording.has(word))
}

/// The one unit among these, each of which comes with the words that name it.
fn the_one(found: Vec<(Mention, &str)>) -> Option<Said> {
    let &(Mention { scaled: first, .. }, words) = found.iter().find(|(mention, _)| mention.is_a_statement)?;
    let doubtful = found.iter().find(|(other, words)| other.scaled != first || has_any(words, OF_A_CONVERSION));
    Some(match doubtful {
        None => Said::Unit(first),
        Some((_, other)) if *other == words => Said::Unclear(format!("the remarks say {}", quoted(words))),
        Some((_, other)) => Said::Unclear(format!("the remarks say {} and {}", quoted(words), quoted(other))),
    })
}

impl Legend {
    pub(super) fn of(table: &Table) -> Self {
        Self::in_lines(table, &table.remarks())
    }

    pub(super) fn in_lines(table: &Table, lines: &[String]) -> Self {
        let mut titled = HashMap::new();
        for column in table.columns.iter().rev().filter(|column| !column.name.is_empty()) {
            titled.insert(column.name.clone(), column.index);
            titled.extend(Some(key(&column.name)).filter(|key| key.len() > 2).map(|key| (key, column.index)));
        }
        let mut legend = Self { entries: BTreeMap::new(), remarks: Vec::new(), is_of_something_else: false };
        for (at, text) in lines.iter().enumerate() {
            let entry = subjects(text).into_iter().find_map(|(title, rest, is_marked)| {
                let index = titled.get(title).or_else(|| titled.get(&key(title)).filter(|_| is_marked))?;
                Some((*index, rest.trim_start_matches([' ', '-']), is_marked))
            });
            if let Some((index, rest, _)) = entry {
                let goes_on = lines.get(at + 1).filter(|_| rest.ends_with('/')).map_or("", String::as_str);
                legend.entries.entry(index).or_insert(format!("{} / {goes_on}", rest.trim_end_matches('/')));
            }
            let is_an_entry =
                entry.is_some_and(|(.., is_marked)| is_marked) || (at > 0 && lines[at - 1].ends_with('/'));
            let alone = if is_an_entry || has_any(text, OF_UNITS) { Alone::AUnit } else { Alone::Anything };
            legend.remarks.push(Remark { text: text.clone(), is_an_entry, units: unit_text::named_in(text, alone) });
        }
        let is_a_heading =
            |remark: &&Remark| has_any(remark.text.split(' ').next().unwrap_or_default(), HEADINGS_OF_OTHER_THINGS);
        let is_of_temperatures = |remark: &Remark| {
            has_any(&remark.text, "temperature temperatures normal normals") && !has_any(&remark.text, "air")
        };
        let is_headed_so = legend.general().filter(is_a_heading).any(is_of_temperatures);
        legend.is_of_something_else =
            is_headed_so && !table.columns.iter().any(|column| has_any(&column.title, HEADINGS_OF_OTHER_THINGS));
        legend
    }

    pub(super) fn entry(&self, column: &Column) -> &str {
        self.entries.get(&column.index).map_or("", String::as_str)
    }

    /// A column's entry in each of its languages, without its unit.
    fn descriptions(&self, column: &Column) -> Vec<String> {
        let entry = without_brackets(self.entry(column));
        let description = |text: &str| {
            let parts = text.split(MARKS).map(|part| part.split(" in ").next().unwrap_or_default());
            parts.filter(|part| unit_text::whole(part).is_none()).collect::<Vec<_>>().join(" ")
        };
        entry.split(" / ").map(description).collect()
    }

    /// What a column's entry says that it holds.
    pub(super) fn element(&self, column: &Column) -> Option<Element> {
        let units = unit_text::named_in(self.entry(column), Alone::AUnit);
        let element = self.descriptions(column).iter().find_map(|text| titles::element(text, None))?;
        let is_in_its_unit = units.iter().any(|found| found.scaled.unit.measuring(element).is_ok());
        (is_in_its_unit || (units.is_empty() && Element::ALL.contains(&element))).then_some(element)
    }

    /// Whether its entry or a heading says that a column holds something else than its title suggests.
    pub(super) fn contradicts(&self, column: &Column, element: Element) -> bool {
        let first = self.descriptions(column).swap_remove(0);
        let says_an_extreme = [Word::Max, Word::Min].iter().any(|&word| Wording::of(&first).has(word));
        element.is_temperature()
            && (self.is_of_something_else
                || has_any(&first, NOT_OF_THE_AIR)
                || (element == Element::Temperature && says_an_extreme))
    }

    /// What the table is of, where its one column of values is titled "value".
    pub(super) fn subject(&self) -> Option<Element> {
        let named = |remark: &Remark| match remark.text.split_once(MARKS) {
            Some((label, name)) if has_any(label, OF_AN_ELEMENT) => {
                name.trim().parse().ok().or_else(|| titles::element(&without_brackets(name), None))
            }
            _ => titles::element(remark.text.split_once('(')?.0, None),
        };
        let elements: Vec<Element> = self.remarks.iter().filter_map(named).collect();
        elements.first().copied().filter(|first| elements.iter().all(|other| other == first))
    }

    /// Such as -1, where a column's entry says "-1 for <0.05 mm".
    pub(super) fn code_for_a_trace(&self, column: &Column) -> Option<String> {
        let words: Vec<&str> = self.entry(column).split([' ', '(']).collect();
        let says_so = |words: &&[&str]| words[0].parse::<i8>().is_ok_and(|code| code < 0) && words[2].starts_with('<');
        words.windows(3).find(says_so).map(|words| words[0].to_owned())
    }

    /// Its own entry counts first, then a remark on its element, and then one on units in general.
    pub(super) fn unit(&self, column: &Column, element: Element) -> Said {
        let general = || self.in_a_remark_on(element).or_else(|| self.in_any_remark(element));
        self.in_the_entry(column, element).or_else(general).or_else(|| self.doubt(element)).unwrap_or(Said::Nothing)
    }

    pub(super) fn in_the_entry(&self, column: &Column, element: Element) -> Option<Said> {
        let entry = self.entries.get(&column.index)?.trim_end_matches([' ', '/']);
        let units = unit_text::named_in(entry, Alone::AUnit).into_iter();
        let found = the_one(
            units.filter(|found| found.scaled.unit.measuring(element).is_ok()).map(|found| (found, entry)).collect(),
        );
        let in_tenths = entry.contains("in 0.1") || entry.contains("in tenths");
        let last_brackets = entry.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
        let seems_a_unit = last_brackets.is_some_and(|(_, text)| text.len() <= 8 && key(text) != key(&column.name));
        let unclear = || Said::Unclear(format!("the remarks say {}", quoted(entry)));
        found.or(in_tenths.then_some(Said::Scale(0.1))).or(seems_a_unit.then(unclear))
    }

    fn general(&self) -> impl Iterator<Item = &Remark> {
        self.remarks.iter().filter(|remark| !remark.is_an_entry)
    }

    fn in_a_remark_on(&self, element: Element) -> Option<Said> {
        let mut found = Vec::new();
        for Remark { text, .. } in self.general().filter(|remark| speaks_of(&remark.text, element)) {
            let units_of = |text: &str| {
                let is_of_values =
                    element == Element::WaveHeight || !is_a_length(element) || !has_any(text, OF_SOMETHING_ELSE);
                let units = unit_text::named_in(text, Alone::AUnit).into_iter();
                units.filter(|found| is_usual(found.scaled.unit, element) && is_of_values).collect::<Vec<_>>()
            };
            let clauses = text.split([',', ';']).flat_map(|clause| clause.split(" and "));
            let in_clauses: Vec<Mention> =
                clauses.filter(|clause| speaks_of(clause, element)).flat_map(units_of).collect();
            let units = if in_clauses.is_empty() { units_of(text) } else { in_clauses };
            found.extend(units.into_iter().map(|unit| (unit, text.as_str())));
        }
        the_one(found)
    }

    fn in_any_remark(&self, element: Element) -> Option<Said> {
        // A length could be that of anything.
        let counts = |remark: &&Remark| {
            !is_a_length(element) || (has_any(&remark.text, OF_UNITS) && element != Element::WaveHeight)
        };
        let mut found = Vec::new();
        for Remark { text, units, .. } in self.general().filter(counts) {
            found.extend(
                units.iter().filter(|found| is_usual(found.scaled.unit, element)).map(|&unit| (unit, text.as_str())),
            );
        }
        the_one(found)
    }

    /// A line that speaks against taking an element as metric and whole.
    fn doubt(&self, element: Element) -> Option<Said> {
        let speaks_against = |Remark { text, units, is_an_entry }: &&Remark| {
            let is_another = |Mention { scaled, .. }: &Mention| {
                scaled.unit != element.unit() && is_usual(scaled.unit, element) && element != Element::WaveHeight
            };
            let label = text.split(MARKS).next().unwrap_or_default();
            let is_of_units = label.split(' ').count() <= 2 && label.len() < text.len() && has_any(label, OF_UNITS);
            let is_not_understood =
                is_of_units && !is_an_entry && units.is_empty() && !has_any(text, "metric si metrisch");
            // Beaufort West and Imperial College are places.
            let names_a_system = has_any(text, OF_OTHER_SYSTEMS)
                && (has_any(text, OF_UNITS) || has_any(text, "in scale") || speaks_of(text, element));
            units.iter().any(is_another) || is_not_understood || names_a_system
        };
        let is_of_tenths =
            |Remark { text, .. }: &&Remark| has_any(text, "tenths") && !has_any(text, "cloud clouds sky");
        let says = |remark: &Remark| format!("the remarks say {}", quoted(&remark.text));
        let unclear = self.remarks.iter().find(speaks_against).map(|remark| Said::Unclear(says(remark)));
        unclear.or_else(|| Some(Said::PerhapsTenths(says(self.general().find(is_of_tenths)?))))
    }

    /// Those that a remark declares, such as "-9 = missing". A small number there is a count or the code of a flag.
    pub(super) fn codes_for_no_value(&self) -> Vec<String> {
        let is_a_code = |word: &&str| {
            let digits: Vec<char> = word.chars().filter(char::is_ascii_digit).collect();
            let is_repeated = digits.len() > 2 && digits.iter().all(|digit| *digit == digits[0]);
            word.parse::<f64>().is_ok_and(|number| number < 0.0 || (number > 0.0 && is_repeated))
        };
        let declaring = self.general().filter(|remark| has_any(&remark.text, OF_NO_VALUE));
        let words = declaring
            .flat_map(|remark| remark.text.split(|c: char| !c.is_ascii_digit() && !matches!(c, '-' | '.' | '/' | ':')));
        let words = words.map(|word| word.trim_matches(['.', ':']));
        words.filter(is_a_code).map(str::to_owned).collect()
    }

    /// A remark that has one of these words, and one of those.
    pub(super) fn remark_with(&self, these: &str, those: &str) -> Option<&str> {
        self.general().map(|remark| remark.text.as_str()).find(|text| has_any(text, these) && has_any(text, those))
    }
}
