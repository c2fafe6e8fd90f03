//! Cells that are not values.

use super::units::Basis;
use crate::observations::{Code, Sense};
use crate::table::number;
use climatology::Element;

const TRACE: [&str; 8] = ["t", "tr", "trace", "traces", "ip", "spuren", "Следы осадков", "微量"];
const ZERO: [&str; 3] = ["no precipitation", "no rain", "Осадков нет"];

#[derive(Clone, Default)]
pub(super) struct Codes {
    /// The numbers that loggers and archives commonly use mean no value too.
    pub(super) usual: bool,
    /// So do 99 and 99.9.
    pub(super) two_nines: bool,
    /// Each with its number, if it is one.
    listed: Vec<(String, Option<f64>, Sense)>,
}

fn number_of(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| text.replace(',', ".").replace('−', "-").parse().ok())
}

/// It cannot be negative, and may be too little to measure.
pub(super) fn is_an_amount(element: Element) -> bool {
    matches!(element, Element::Precipitation | Element::Snowfall | Element::SnowDepth)
}

/// A word, or less than the gauge's first mark, such as "<0.1".
fn usual_sense(cell: &str) -> Option<Sense> {
    if cell.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let limit = cell.strip_prefix('<').and_then(|limit| number_of(limit.trim()));
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    if is_among(&TRACE) || limit.is_some_and(|limit| limit <= 0.2) {
        return Some(Sense::Trace);
    }
    is_among(&ZERO).then_some(Sense::Zero)
}

impl Codes {
    pub(super) fn usual() -> Self {
        Self { usual: true, ..Self::default() }
    }

    /// Of two for one cell, the later counts.
    pub(super) fn add<'c>(&mut self, sense: Sense, cells: impl IntoIterator<Item = &'c String>) {
        self.listed.extend(cells.into_iter().map(|cell| (cell.clone(), number_of(cell), sense)));
    }

    pub(super) fn add_all(&mut self, codes: &[Code]) {
        for Code { cell, sense } in codes {
            self.add(*sense, [cell]);
        }
    }

    pub(super) fn sense(&self, cell: &str, element: Element) -> Option<Sense> {
        let number = if self.listed.is_empty() { None } else { number_of(cell) };
        let applies = |(text, own, sense): &&(String, Option<f64>, Sense)| {
            (*sense == Sense::Missing || is_an_amount(element))
                && (text.eq_ignore_ascii_case(cell) || (own.is_some() && *own == number))
        };
        let listed = self.listed.iter().rev().find(applies).map(|&(.., sense)| sense);
        listed.or_else(|| if is_an_amount(element) { usual_sense(cell) } else { None })
    }

    /// 999.9 hPa is common, and so in tenths are −9.9 °C, 99.9 °F and 99.9 mm.
    pub(super) fn is_usual(&self, number: f64, element: Element, Basis { unit, scale, .. }: Basis) -> bool {
        if !self.usual || number.abs() < 99.0 {
            return false;
        }
        let is_pressure = element == Element::SeaLevelPressure && (999.0..1000.0).contains(&(number * scale));
        let is_rain = element == Element::Precipitation && number == 999.0;
        let is_temperature = element.is_temperature()
            && number == 999.0
            && element.plausible().contains(&unit.convert(number * scale, element.unit()));
        let is_tenths = scale != 1.0 && (number.abs() == 99.0 || is_rain || is_temperature);
        (number::is_sentinel(number) && !is_pressure && !is_tenths) || (self.two_nines && is_two_nines(number))
    }
}

pub(super) fn is_two_nines(number: f64) -> bool {
    [99.0, 99.9, 99.99].contains(&number)
}
