//! How the values of two variables with some dimensions in common belong together.

use crate::grids::Fallible;
use crate::grids::netcdf::cause;
use crate::quoted;
use netcdf_reader::{NcFile, NcType, NcVariable};

/// Of one variable, which is read whole.
pub(super) const MAX_VALUES: usize = 4_000_000;

pub(super) fn has(variable: &NcVariable, dimension: &str) -> bool {
    variable.dimensions.iter().any(|own| own.name == dimension)
}

pub(super) fn is_text(variable: &NcVariable) -> bool {
    matches!(variable.dtype, NcType::Char | NcType::String)
}

/// Its name.
pub(super) fn within_limits(variable: &NcVariable) -> Fallible<&str> {
    if variable.num_elements().is_ok_and(|count| count <= MAX_VALUES as u64) {
        return Ok(&variable.name);
    }
    Err(format!(
        "{} has more than the limit of {} million values; split the file",
        quoted(&variable.name),
        MAX_VALUES / 1_000_000
    ))
}

/// Unpacked, and NaN where there is none.
pub(super) fn numbers(file: &NcFile, variable: &NcVariable) -> Fallible<Vec<f64>> {
    Ok(file.read_variable_unpacked_masked(within_limits(variable)?).map_err(cause)?.iter().copied().collect())
}

/// With neither scale nor mask.
pub(super) fn stored_numbers(file: &NcFile, variable: &NcVariable) -> Fallible<Vec<f64>> {
    Ok(file.read_variable_as_f64(within_limits(variable)?).map_err(cause)?.iter().copied().collect())
}

/// Where the variable's value number `at` lies along one of its dimensions; 0 along any other.
pub(super) fn along(variable: &NcVariable, mut at: usize, dimension: &str) -> usize {
    for own in variable.dimensions.iter().rev() {
        let size = own.size.max(1) as usize;
        if own.name == dimension {
            return at % size;
        }
        at /= size;
    }
    0
}

/// Which value of `coordinate` belongs to the variable's value number `at`.
pub(super) fn place_in(coordinate: &NcVariable, variable: &NcVariable, at: usize) -> usize {
    coordinate.dimensions.iter().fold(0, |place, own| place * own.size as usize + along(variable, at, &own.name))
}
