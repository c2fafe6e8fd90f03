//! A variable's values, in their element's own unit and with their flags.

use super::columns::Column;
use super::{quality, shape};
use crate::grids::Fallible;
use crate::grids::netcdf::cause;
use climatology::series::Flag;
use netcdf_reader::NcFile;

/// `None` where one is missing.
pub(super) type Values = Vec<Option<(f64, Option<Flag>)>>;

pub(super) fn of(file: &NcFile, column: &Column, notes: &mut Vec<String>) -> Fallible<Values> {
    let Column { variable, element, unit, .. } = column;
    let stored = shape::stored_numbers(file, variable)?;
    let flags = quality::of(file, variable, stored.len(), notes)?;
    // The mask takes what is outside the stated valid range too, and a record may well lie there.
    let masked = shape::numbers(file, variable)?;
    let unmasked = file.read_variable_unpacked(&variable.name).map_err(cause)?;
    let codes = ["_FillValue", "missing_value"].map(|name| variable.attribute(name)?.value.as_f64_vec());
    let codes: Vec<f32> = codes.into_iter().flatten().flatten().map(|code| code as f32).collect();

    let mut values = Vec::new();
    let mut impossible = 0;
    for (((stored, masked), &number), flag) in stored.into_iter().zip(masked).zip(&unmasked).zip(flags) {
        // A value that was never written is the library's default fill, about 10³⁷.
        let is_missing = number.is_nan() || number.abs() > 1e19 || codes.contains(&(stored as f32));
        // Single precision leaves digits that mean nothing.
        let value = (unit.convert(number, element.unit()) * 1000.0).round() / 1000.0 + 0.0;
        let is_possible = element.plausible().contains(&value);
        impossible += u64::from(!is_missing && !is_possible);
        let flag = if masked.is_nan() { Some(Flag::Suspect) } else { flag };
        let flag = flag.filter(|&flag| flag != Flag::Trace || value == 0.0);
        values.push((!is_missing && is_possible).then_some((value, flag)));
    }
    if impossible > 0 {
        notes.push(format!("{impossible} value(s) that no {element} can have are left out"));
    }
    Ok(values)
}
