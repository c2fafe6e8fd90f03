//! What the units of a table's other columns say against one that is assumed.

use super::gauge::Gauge;
use super::titles;
use super::units::Doubt;
use crate::observations::{Options, Origin};
use crate::table::{Column, Table, unit_text};
use crate::{Result, quoted};
use climatology::{Element, Unit};

/// Where these are used, the other elements are seldom metric.
fn is_customary(unit: Unit) -> bool {
    matches!(unit, Unit::Fahrenheit | Unit::Inch | Unit::InchOfMercury)
}

/// In no other unit is the air's pressure about 30.
fn has_a_barometer_in_inches(table: &Table) -> bool {
    let is_a_pressure =
        |column: &&Column| titles::possible(&column.name, column.unit.as_deref()) == Some(Element::SeaLevelPressure);
    table.columns.iter().filter(is_a_pressure).filter(|column| column.unit.is_none() && column.name.len() > 2).any(
        |column| {
            let numbers: Vec<f64> =
                table.sample().take(50).filter_map(|row| Some(row.quantity(column).ok()??.0)).collect();
            !numbers.is_empty() && numbers.iter().all(|number| (25.0..33.0).contains(number))
        },
    )
}

/// Refuses a unit of the user's that fits no column, and doubts metric where other columns speak against it.
pub(super) fn weigh(table: &Table, gauges: &mut [Gauge], options: &Options) -> Result<()> {
    for unit in options.units() {
        let misfits: Vec<_> = gauges.iter().filter_map(|gauge| unit.measuring(gauge.element).err()).collect();
        if let Some(misfit) = misfits.first().filter(|_| misfits.len() == gauges.len()) {
            return Err(table.error(misfit));
        }
    }
    let customary = gauges.iter().map(|gauge| gauge.basis.unit).find(|&unit| is_customary(unit));
    let customary = customary.or_else(|| has_a_barometer_in_inches(table).then_some(Unit::InchOfMercury));
    let mut of_others: Vec<(&Column, Unit)> = Vec::new();
    for column in &table.columns {
        let unit = column.unit.as_deref().and_then(unit_text::whole).map(|stated| stated.unit);
        if let Some(unit) = unit.filter(|unit| of_others.iter().all(|(_, known)| known != unit)) {
            of_others.push((column, unit));
        }
    }
    for gauge in gauges.iter_mut().filter(|gauge| gauge.basis.origin == Origin::Assumed && gauge.doubt.is_none()) {
        let element = gauge.element;
        let is_a_length = Unit::Millimetre.measuring(element).is_ok();
        let is_a_hint = |unit: Unit| {
            unit != element.unit() && unit.measuring(element).is_ok() && (!is_a_length || unit == Unit::Inch)
        };
        if let Some(&(other, unit)) = of_others.iter().find(|(_, unit)| is_a_hint(*unit)) {
            let doubt = Doubt::unstated(element, &format!("{} is in {unit}", quoted(&other.title)));
            gauge.doubt = Some(Doubt { likely: Some(unit_text::Scaled { unit, scale: gauge.basis.scale }), ..doubt });
        } else if let Some(unit) = customary {
            gauge.doubt = Some(Doubt::unstated(element, &format!("beside {unit} it may well not be metric")));
        }
    }
    Ok(())
}
