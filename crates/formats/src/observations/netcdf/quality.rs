//! What a file's flags of quality say about a variable's values (CF 3.5, and ARM's `qc_` variables).

use super::shape;
use crate::grids::Fallible;
use crate::grids::netcdf::variables::text;
use crate::quoted;
use climatology::series::Flag;
use netcdf_reader::{NcFile, NcVariable};

/// A flag's meaning holds where its bits under `mask` are `value`.
struct Condition {
    mask: i64,
    value: i64,
    flag: Option<Flag>,
}

fn integers(variable: &NcVariable, attribute: &str) -> Vec<i64> {
    let listed = || text(variable, attribute).split([',', ' ']).filter_map(|number| number.parse().ok()).collect();
    let numbers = variable.attribute(attribute).and_then(|attribute| attribute.value.as_f64_vec());
    numbers.map_or_else(listed, |numbers| numbers.into_iter().map(|number| number as i64).collect())
}

/// What is not known to be harmless is suspect.
fn flag_of(meaning: &str, value: i64) -> Option<Flag> {
    let meaning = meaning.to_lowercase();
    let says = |any: &[&str]| any.iter().any(|words| meaning.contains(words));
    if says(&["bad", "fail", "suspect", "invalid", "questionable", "not_good", "not_valid", "not_pass"]) {
        Some(Flag::Suspect)
    } else if says(&["estimated", "interpolated"]) {
        Some(Flag::Estimated)
    } else if says(&["trace"]) {
        Some(Flag::Trace)
    } else if value == 0
        || ["ok", "valid"].contains(&meaning.as_str())
        || says(&["good", "pass", "no_qc", "not_evaluated"])
    {
        None
    } else {
        Some(Flag::Suspect)
    }
}

fn conditions(flags: &NcVariable) -> Vec<Condition> {
    let (masks, values) = (integers(flags, "flag_masks"), integers(flags, "flag_values"));
    let condition = |(at, meaning): (usize, &str)| {
        let value = *values.get(at).or(masks.get(at))?;
        Some(Condition { mask: masks.get(at).copied().unwrap_or(-1), value, flag: flag_of(meaning, value) })
    };
    text(flags, "flag_meanings").split_whitespace().take(256).enumerate().filter_map(condition).collect()
}

/// Not all that is ancillary is a flag: it may be an uncertainty or a count.
fn variables<'f>(file: &'f NcFile, variable: &NcVariable) -> Vec<&'f NcVariable> {
    let name = &variable.name;
    let by_custom = [format!("qc_{name}"), format!("{name}_qc"), format!("{name}_QC"), format!("{name}_flag")];
    let ancillary = text(variable, "ancillary_variables");
    let holds_flags = |other: &&NcVariable| {
        let says_so = other.attribute("flag_meanings").is_some() || text(other, "standard_name").ends_with("_flag");
        by_custom.contains(&other.name) || (says_so && ancillary.split_whitespace().any(|name| name == other.name))
    };
    file.variables().unwrap_or_default().iter().filter(holds_flags).collect()
}

/// The gravest flag of each of the variable's `count` values.
pub(super) fn of(
    file: &NcFile,
    variable: &NcVariable,
    count: usize,
    notes: &mut Vec<String>,
) -> Fallible<Vec<Option<Flag>>> {
    let mut gravest = vec![None; count];
    for flags in variables(file, variable) {
        if shape::is_text(flags) || flags.shape() != variable.shape() {
            notes.push(format!("its flags in {} are not read", quoted(&flags.name)));
            continue;
        }
        let conditions = conditions(flags);
        let fill = integers(flags, "_FillValue");
        let mut any_unexplained = false;
        for (gravest, number) in gravest.iter_mut().zip(shape::stored_numbers(file, flags)?) {
            let bits = number as i64;
            let met = conditions.iter().filter(|condition| bits & condition.mask == condition.value);
            let stated = met.map(|condition| condition.flag).max();
            let is_unexplained = stated.is_none() && bits != 0 && !fill.contains(&bits);
            any_unexplained |= is_unexplained;
            *gravest = stated.flatten().max(is_unexplained.then_some(Flag::Suspect)).max(*gravest);
        }
        if any_unexplained {
            notes.push(format!(
                "a flag in {} that is neither 0 nor explained makes its value suspect",
                quoted(&flags.name)
            ));
        }
    }
    Ok(gravest)
}
