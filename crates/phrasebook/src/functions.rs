//! Numbers in messages, and the functions that the catalogue can call.

use fluent_bundle::{FluentArgs, FluentValue};

const MOST_DECIMALS: f64 = 17.0;

/// Fluent's rules for plurals panic on a number of more than 19 digits, so such a one goes in as its text.
pub(crate) fn number(value: f64) -> FluentValue<'static> {
    if value == 0.0 || (0.01..1e15).contains(&value.abs()) { value.into() } else { value.to_string().into() }
}

fn number_at(arguments: &[FluentValue], at: usize) -> Option<f64> {
    match arguments.get(at)? {
        FluentValue::Number(number) => Some(number.value),
        FluentValue::String(text) => text.parse().ok(),
        _ => None,
    }
}

fn value_and_decimals(arguments: &[FluentValue]) -> Option<(f64, usize)> {
    Some((number_at(arguments, 0)?, number_at(arguments, 1)?.min(MOST_DECIMALS) as usize))
}

/// `FIXED($value, 1)`: to that many decimals.
pub(crate) fn fixed<'a>(arguments: &[FluentValue<'a>], _: &FluentArgs) -> FluentValue<'a> {
    let Some((value, decimals)) = value_and_decimals(arguments) else { return FluentValue::Error };
    format!("{value:.decimals$}").into()
}

/// `SIGNED($value, 1)`: the same, with a plus sign too.
pub(crate) fn signed<'a>(arguments: &[FluentValue<'a>], _: &FluentArgs) -> FluentValue<'a> {
    let Some((value, decimals)) = value_and_decimals(arguments) else { return FluentValue::Error };
    format!("{value:+.decimals$}").into()
}

/// `NEWLINE()`, since the lines of a long message are joined.
pub(crate) fn newline<'a>(_: &[FluentValue<'a>], _: &FluentArgs) -> FluentValue<'a> {
    "\n".into()
}
