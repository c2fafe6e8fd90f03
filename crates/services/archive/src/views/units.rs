//! A record in the units that a reader asks for.

use catalogue::{Catalogue, Scale};
use climatology::Unit;
use contracts::{Field, Invalid, Record};
use metrology::rounding::{for_archive_to, round_to};
use std::collections::HashMap;

/// For each element that has one of the units, its scale and the decimals that keep the digits which a record has.
#[derive(Default)]
pub(super) struct Conversion(HashMap<String, (Scale, i32)>);

impl Conversion {
    /// `units` has commas between them. An element takes the first that it has.
    pub(super) fn to(units: &str, catalogue: &Catalogue) -> Result<Self, Invalid> {
        let units: Vec<&str> = units.split(',').map(str::trim).filter(|unit| !unit.is_empty()).collect();
        for unit in &units {
            if catalogue.all().all(|element| element.scale(unit).is_err()) {
                unit.parse::<Unit>().field("unit")?;
            }
        }
        let mut scales = HashMap::new();
        for element in catalogue.all() {
            let first = units.iter().find_map(|unit| element.scale(unit).ok());
            if let Some(scale) = first.filter(|scale| scale.symbol != element.unit) {
                let decimals = element.decimals().max(1) as i32 + scale.size.log10().round().max(0.0) as i32;
                scales.insert(element.name.clone(), (scale, decimals));
            }
        }
        Ok(Self(scales))
    }

    /// From the rounded values. A record of another quantity stays as it is.
    pub(super) fn apply(&self, record: &mut Record) {
        let Some((scale, decimals)) = self.0.get(&record.element) else { return };
        if let Some(uncertainty) = &mut record.expanded_uncertainty {
            let exact = *uncertainty / scale.size;
            *uncertainty = if *decimals == 1 { for_archive_to(0.0, exact, 1).1 } else { round_to(exact, decimals + 1) };
        }
        record.value = round_to(scale.express(record.value), *decimals);
        record.observed_value = round_to(scale.express(record.observed_value), *decimals);
        record.unit = scale.symbol.clone();
    }
}
