//! The inputs of a budget that come from its case and its calibration.

use contracts::{Case, Correction, Invalid};
use formats::budget::{Amount, Entry, Sheet};
use metrology::budget::names;
use phrasebook::phrase;

const DRIFT: &str = "certificate_drift";

struct Supplied {
    symbol: &'static str,
    name: &'static str,
    value: f64,
    standard_uncertainty: Option<f64>,
}

fn supplied(case: &Case, calibration: &Correction) -> Vec<Supplied> {
    let observed = case.observed.clone().unwrap_or_default();
    let mut all =
        vec![Supplied { symbol: "reading", name: names::READING, value: observed.value, standard_uncertainty: None }];
    if calibration.traced.is_some() {
        all.push(Supplied {
            symbol: "correction",
            name: names::CALIBRATION,
            value: calibration.correction,
            standard_uncertainty: Some(calibration.standard_uncertainty),
        });
    }
    if let Some(drift) = &calibration.drift {
        all.push(Supplied {
            symbol: DRIFT,
            name: names::CERTIFICATE_DRIFT,
            value: drift.correction,
            standard_uncertainty: Some(drift.standard_uncertainty),
        });
    }
    let column = case.claim.as_ref().and_then(catalogue::claim::column);
    if let Some(reduced) = column.and_then(|column| column.sea_level_pressure().ok()) {
        all.push(Supplied {
            symbol: "reduction",
            name: names::REDUCTION,
            value: 0.0,
            standard_uncertainty: Some(reduced.standard_uncertainty),
        });
    }
    all
}

impl Supplied {
    /// A budget may name the input, and give the reading an uncertainty, but may not have figures of its own for it.
    fn merged_with(&self, mut entry: Entry) -> Result<Entry, Invalid> {
        let has_figures = entry.value.is_some() || entry.standard.is_some() || entry.expanded.is_some();
        let differs = entry.value.is_some_and(|own| (own - self.value).abs() > 1e-6);
        if differs || (has_figures && self.standard_uncertainty.is_some()) {
            return Err(Invalid::new("", phrase!("supplied-input-has-figures", name = entry.name)));
        }
        entry.symbol = Some(self.symbol.into());
        entry.value = Some(self.value);
        Ok(entry)
    }
}

/// Gives the symbols that the model must then use.
pub(super) fn fill_in(sheet: &mut Sheet, case: &Case, calibration: &Correction) -> Result<Vec<&'static str>, Invalid> {
    let observed = case.observed.clone().unwrap_or_default();
    if sheet.unit.get_or_insert_with(|| observed.unit.clone()) != &observed.unit {
        return Err(Invalid::new("", phrase!("budget-in-other-unit", unit = observed.unit)));
    }
    // Ties compare the U of one record with that of another, so all must mean the same.
    if sheet.k.is_some_and(|k| k != 2.0) || sheet.coverage.is_some_and(|p| !(0.95..=0.955).contains(&p)) {
        return Err(Invalid::new("", phrase!("budget-of-other-coverage")));
    }
    let inputs = supplied(case, calibration);
    for (place, input) in inputs.iter().enumerate() {
        let mut entry = match sheet.input.iter().position(|entry| entry.symbol().eq_ignore_ascii_case(input.symbol)) {
            Some(at) => input.merged_with(sheet.input.remove(at))?,
            None => Entry::new(input.name, input.symbol, input.value),
        };
        entry.standard = input.standard_uncertainty.map(Amount::Absolute).or(entry.standard);
        sheet.input.insert(place.min(sheet.input.len()), entry);
    }
    // Drift comes and goes with other certificates, so a model cannot be expected to name it.
    if let Some(model) = &mut sheet.model
        && calibration.drift.is_some()
        && !model.contains(DRIFT)
    {
        *model = format!("({model}) + {DRIFT}");
    }
    Ok(inputs.iter().map(|input| input.symbol).collect())
}
