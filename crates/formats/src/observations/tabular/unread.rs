//! The columns that are not read, and how each that looks like weather could be.

use super::by_titles::Clues;
use super::conclusion::{ANY_UNIT, typed, written_unit};
use super::titles;
use super::witness::Witness;
use crate::observations::Origin;
use crate::table::{Column, Lack, Table};
use crate::{first_of, quoted};
use climatology::Element;

const MOST_LISTED: usize = 30;
const MOST_SUGGESTED: usize = 8;

/// A column that is not read, and the element that it holds or may hold.
struct Suggestion {
    title: String,
    element: Element,
    /// The value of `--column`.
    choice: String,
}

pub(super) struct Unread {
    /// Of elements that are read on request.
    pub(super) on_request: Vec<(String, Element)>,
    suggestions: Vec<Suggestion>,
    rates: Vec<String>,
    unknown: Vec<String>,
}

/// As the end of a `--column`: nothing where the file states the unit or the values fit the usual one.
fn unit_to_give(table: &Table, clues: &Clues, column: &Column, element: Element) -> Option<String> {
    let gauge = clues.gauge(table, column.clone(), element);
    let mut witness = Witness::default();
    for number in table.sample().filter_map(|row| gauge.number_in(&row)) {
        witness.hear(element, Origin::Assumed, number, (number, 0));
    }
    let fitting = witness.fitting_units(element, 1.0);
    let is_usual = fitting.iter().any(|one| one.unit == element.unit() && one.scale == 1.0);
    Some(match fitting[..] {
        _ if gauge.basis.origin != Origin::Assumed => String::new(),
        [] => return None,
        _ if is_usual && gauge.doubt.is_none() && element != Element::WindGust => String::new(),
        [only] => format!(":{}", written_unit(only)),
        _ => format!(":{ANY_UNIT}"),
    })
}

impl Unread {
    /// `known` has the elements that a layout gives to some of the columns, and `read` those that are read.
    pub(super) fn of(
        table: &Table,
        columns: &[Column],
        clues: &Clues,
        known: &[(usize, Element)],
        read: &[Element],
    ) -> Self {
        let mut unread =
            Self { on_request: Vec::new(), suggestions: Vec::new(), rates: Vec::new(), unknown: Vec::new() };
        for column in columns {
            let handle = table.handle(column);
            let title = quoted(if column.title.is_empty() { &handle } else { &column.title });
            let by_the_layout = known.iter().find(|(index, _)| *index == column.index).map(|&(_, element)| element);
            let certain = by_the_layout.or_else(|| clues.element(column));
            match certain.or_else(|| titles::possible(&column.name, column.unit.as_deref())) {
                Some(element) if clues.is_rate(column, element) => unread.rates.push(title),
                Some(element)
                    if !Element::ALL.contains(&element)
                        && !clues.options.wants(element)
                        && (by_the_layout.is_some() || known.is_empty()) =>
                {
                    unread.on_request.push((title, element));
                }
                Some(element)
                    if !read.contains(&element)
                        && clues.options.wants(element)
                        && unread.suggestions.len() < MOST_SUGGESTED =>
                {
                    match unit_to_give(table, clues, column, element) {
                        Some(unit) => unread.suggestions.push(Suggestion {
                            title,
                            element,
                            choice: format!("{handle}={element}{unit}"),
                        }),
                        None => unread.unknown.push(title),
                    }
                }
                _ => unread.unknown.push(title),
            }
        }
        unread
    }

    /// What the next run could read too.
    pub(super) fn advice(&self) -> Vec<String> {
        let advice = |Suggestion { title, element, choice }: &Suggestion| {
            let what = match element {
                Element::SeaLevelPressure => "the pressure at sea level, and not at the station".into(),
                Element::WindGust => "a gust, and not the highest mean wind".into(),
                Element::Temperature => "the temperature of the air".into(),
                _ => element.to_string(),
            };
            format!("{title} is not read; if it is {what}, add {}", typed("--column", choice))
        };
        let mut notes: Vec<String> = self.suggestions.iter().map(advice).collect();
        if !self.unknown.is_empty() {
            let titles = first_of(&self.unknown, MOST_LISTED);
            notes.push(format!("columns not read: {titles}; --column TITLE=ELEMENT:UNIT reads one"));
        }
        if !self.rates.is_empty() {
            notes.push(format!("a rate is no total, and is not read: {}", first_of(&self.rates, MOST_LISTED)));
        }
        if !self.on_request.is_empty() {
            let titles: Vec<String> = self.on_request.iter().map(|(title, _)| title.clone()).collect();
            notes.push(format!("of wind, sun and snow, --all-elements prints {}", first_of(&titles, MOST_LISTED)));
        }
        notes
    }

    /// For a table of which no column is read. Only a temperature is safe to put into the command.
    pub(super) fn lack(&self) -> Lack {
        let lack = Lack::new(
            "no column is known to hold an element; say what each holds with --column TITLE=ELEMENT:UNIT, or with \
             --value and --element",
        );
        let mut of_temperature = self.suggestions.iter().filter(|suggestion| suggestion.element.is_temperature());
        match of_temperature.next() {
            Some(first) => lack.mended_by("--column", &first.choice),
            None => lack.mended_by("--column", "TITLE=ELEMENT:UNIT"),
        }
    }
}
