//! The unit of a column of values: the user's word, then the file's, and else metric where nothing speaks against it.

use super::legend::{Legend, Said};
use super::words::{Word, Wording};
use crate::observations::{Options, Origin};
use crate::table::Column;
use crate::table::unit_text::{self, Alone, Scaled};
use climatology::{Element, Unit};

/// Of the values whose cells and rows state none.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Basis {
    pub(super) unit: Unit,
    pub(super) scale: f64,
    pub(super) origin: Origin,
}

/// Why a basis is no more than a guess against the odds. Only values that state their own unit are then read.
#[derive(Clone)]
pub(super) struct Doubt {
    pub(super) reason: String,
    /// The title states a unit that is not understood, and the whole table waits for it.
    pub(super) refuses: bool,
    pub(super) likely: Option<Scaled>,
}

impl Doubt {
    pub(super) fn unstated(element: Element, reason: &str) -> Self {
        Self { reason: format!("it states no unit for {element}, and {reason}"), refuses: false, likely: None }
    }
}

/// A unit per day on rows of days is that of a total.
pub(super) fn of_a_total(column: Column, rows_are_days: bool) -> Column {
    let per_day =
        |unit: &str| ["/day", "/d", " per day"].iter().find_map(|end| Some(unit.strip_suffix(end)?.to_owned()));
    match column.unit.as_deref().and_then(per_day) {
        Some(depth) if rows_are_days => Column { unit: Some(depth), ..column },
        _ => column,
    }
}

pub(super) fn is_rate(column: &Column, legend: &Legend) -> bool {
    let says_so = |text: &str| Wording::of(text).has(Word::Rate);
    column.unit.as_deref().is_some_and(unit_text::is_rate) || says_so(&column.name) || says_so(legend.entry(column))
}

/// `Err` if the title states a unit that is not understood, or one of another quantity.
fn said(column: &Column, element: Element, legend: &Legend) -> std::result::Result<Said, String> {
    let text = column.unit.as_deref().unwrap_or_default();
    let mut stated = match (unit_text::whole(text), unit_text::factor(text)) {
        (Some(stated), _) => stated,
        (None, (scale, "")) if scale != 1.0 => return Ok(Said::Scale(scale)),
        (None, (_, "" | "°")) => {
            let named =
                unit_text::named_in(&column.name.replace('_', ","), Alone::AUnit).into_iter().map(|found| found.scaled);
            let joined = Wording::of(&column.name).units.into_iter().map(|unit| Scaled { unit, scale: 1.0 });
            match named.chain(joined).find(|found| found.unit.measuring(element).is_ok()) {
                Some(stated) => stated,
                None => return Ok(legend.unit(column, element)),
            }
        }
        (None, (_, unknown)) => {
            return Err(unknown.parse::<Unit>().err().map(|cause| cause.to_string()).unwrap_or_default());
        }
    };
    stated.unit.measuring(element).map_err(|cause| cause.to_string())?;
    match legend.in_the_entry(column, element) {
        Some(Said::Unit(Scaled { scale, .. }) | Said::Scale(scale)) if stated.scale == 1.0 => stated.scale = scale,
        _ => {}
    }
    Ok(Said::Unit(stated))
}

pub(super) fn infer(column: &Column, element: Element, legend: &Legend, options: &Options) -> (Basis, Option<Doubt>) {
    let mut basis = Basis { unit: element.unit(), scale: 1.0, origin: Origin::Assumed };
    let mut doubt = None;
    match said(column, element, legend) {
        Ok(Said::Unit(stated)) => basis = Basis { unit: stated.unit, scale: stated.scale, origin: Origin::File },
        Ok(Said::Scale(scale)) => basis.scale = scale,
        Ok(Said::Unclear(reason)) => doubt = Some(Doubt::unstated(element, &reason)),
        Ok(Said::PerhapsTenths(reason)) if options.scale.is_none() => {
            let likely = Some(Scaled { unit: basis.unit, scale: 0.1 });
            doubt = Some(Doubt { likely, ..Doubt::unstated(element, &reason) });
        }
        Ok(Said::PerhapsTenths(_) | Said::Nothing) => {}
        Err(reason) => doubt = Some(Doubt { reason, refuses: true, likely: None }),
    }
    basis.scale = options.scale.unwrap_or(basis.scale);
    match options.unit_of(element) {
        Some(unit) => (Basis { unit, origin: Origin::User, ..basis }, None),
        None => (basis, doubt),
    }
}
