//! Whether the values of a column bear out its unit, and which unit they would.

use super::units::Basis;
use crate::observations::Origin;
use crate::quoted;
use crate::table::Column;
use crate::table::unit_text::Scaled;
use climatology::{Element, Unit};
use std::ops::RangeInclusive;

/// A run of so many wild values is no slip of the pen.
const LONGEST_WILD_RUN: u64 = 5;

/// Counts the values that speak against their unit.
#[derive(Clone, Default)]
pub(super) struct Witness {
    values: u64,
    pub(super) wild: u64,
    run: u64,
    longest_run: u64,
    /// The first wild number as it is written, and its line.
    example: Option<(f64, u64)>,
    /// The lowest and the highest, as they are written.
    range: Option<(f64, f64)>,
    has_fractions: bool,
}

/// An assumption has to hold within the records, where a stated unit need only be possible.
fn believable(element: Element, origin: Origin) -> RangeInclusive<f64> {
    match (origin, element) {
        (Origin::Assumed, Element::TemperatureMin) => -90.0..=46.0,
        (Origin::Assumed, _) if element.is_temperature() => -90.0..=57.0,
        // Few stations have ever had more, and in knots or km/h it is any gale.
        (Origin::Assumed, Element::WindGust) => 0.0..=50.0,
        _ => element.plausible(),
    }
}

impl Witness {
    pub(super) fn hear(&mut self, element: Element, origin: Origin, value: f64, written: (f64, u64)) {
        self.values += 1;
        let (lowest, highest) = self.range.unwrap_or((written.0, written.0));
        self.range = Some((lowest.min(written.0), highest.max(written.0)));
        self.has_fractions = self.has_fractions || written.0.fract() != 0.0;
        if believable(element, origin).contains(&value) {
            self.run = 0;
            return;
        }
        self.wild += 1;
        self.run += 1;
        self.longest_run = self.longest_run.max(self.run);
        self.example.get_or_insert(written);
    }

    /// One wild value among good ones contradicts nothing: it may be the claim.
    pub(super) fn contradiction(&self, column: &Column, Basis { unit, origin, scale }: Basis) -> Option<String> {
        let most = self.wild * 2 > self.values;
        let too_many = self.wild > 1 && self.wild * 100 >= self.values || self.longest_run >= LONGEST_WILD_RUN;
        let (number, line) = self.example.filter(|_| most || (origin == Origin::Assumed && too_many))?;
        let or_tenths = if self.has_fractions || scale != 1.0 { "" } else { ", or --scale 0.1 for tenths" };
        let unit = if scale == 1.0 { unit.to_string() } else { format!("{scale} {unit}") };
        Some(format!(
            "{} of the {} values of {} are physically implausible in {unit}, such as {number} on line {line}; give \
             their --unit{or_tenths}",
            self.wild,
            self.values,
            quoted(&column.title)
        ))
    }

    /// The units in which every value would be believable, at this scale or else in tenths.
    pub(super) fn fitting_units(&self, element: Element, scale: f64) -> Vec<Scaled> {
        let Some((lowest, highest)) = self.range else { return Vec::new() };
        let tenths = (!self.has_fractions && scale == 1.0).then_some(Scaled { unit: element.unit(), scale: 0.1 });
        let whole = Unit::of(element).into_iter().map(|unit| Scaled { unit, scale });
        let fits = |&Scaled { unit, scale }: &Scaled| {
            let believable = believable(element, Origin::Assumed);
            [lowest, highest].iter().all(|number| believable.contains(&unit.convert(number * scale, element.unit())))
        };
        whole.chain(tenths).filter(fits).collect()
    }
}
