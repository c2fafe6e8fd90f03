//! Records, from a verdict or from another archive.

use climatology::{Element, Unit, region};
use contracts::{Place, Record};
use formats::lists::Inherited;
use metrology::rounding::{for_archive, round_to};

/// `is_defined` knows the archive's own regions.
pub(crate) fn inherited(row: Inherited, is_defined: impl Fn(&str) -> bool) -> Result<Record, String> {
    let foreign = row.recognised_for.iter().find(|code| region::name(code).is_none() && !is_defined(code));
    let before_it = |date: &Option<String>| {
        date.as_ref().is_some_and(|date| *date < row.observed_on && !row.observed_on.starts_with(date))
    };
    let faults = [
        (foreign.is_some(), format!("unknown region \"{}\"; define it first", foreign.map_or("", |code| code))),
        (
            !row.country.is_empty() && region::country_name(&row.country).is_none(),
            "the country is not an ISO 3166-1 code of two letters".into(),
        ),
        (
            row.station.is_empty() || row.station.chars().count() > 200 || row.station.contains(char::is_control),
            "the station needs a name of one line".into(),
        ),
        (
            !row.element.plausible().contains(&row.value),
            format!("{} {} is physically implausible", row.value, row.element.unit()),
        ),
        (
            row.expanded_uncertainty.is_some_and(|u| !(0.0..1e4).contains(&u)),
            "the uncertainty is negative or too large".into(),
        ),
        (
            before_it(&row.decided_on) || before_it(&row.revoked_on),
            "it was decided or revoked before it was observed".into(),
        ),
    ];
    if let Some((_, cause)) = faults.into_iter().find(|fault| fault.0) {
        return Err(cause);
    }
    let mut recognised_for = row.recognised_for;
    let mut seen = std::collections::HashSet::new();
    recognised_for.retain(|code| seen.insert(code.clone()));
    Ok(Record {
        id: platform::derived_id(&[
            row.element.name(),
            row.extreme.name(),
            &row.duration,
            &row.observed_on,
            &row.station.to_lowercase(),
            &row.country,
        ]),
        element: row.element.name().into(),
        extreme: row.extreme.name().into(),
        duration: row.duration,
        value: row.value,
        expanded_uncertainty: row.expanded_uncertainty,
        observed_value: row.value,
        unit: row.element.unit().symbol().into(),
        observed_on: row.observed_on,
        station: Some(Place {
            name: row.station,
            country: row.country,
            latitude: row.latitude,
            longitude: row.longitude,
        }),
        revoked: row.revoked_on.is_some(),
        recognised_for,
        inherited: true,
        decided_on: row.decided_on,
        revoked_on: row.revoked_on,
        ..Record::default()
    })
}

/// From the rounded values, to tenths again. A record of another quantity stays as it is.
pub(crate) fn convert(record: &mut Record, to: Unit) {
    let own = record.element.parse().ok().filter(|&element: &Element| to.measuring(element).is_ok()).map(Element::unit);
    let Some(own) = own.filter(|&own| own != to) else { return };
    // Tenths of a much larger unit would lose digits that the record has.
    let decimals = 1 + to.convert_difference(1.0, own).log10().round().max(0.0) as i32;
    let uncertainty = |u: f64| if decimals == 1 { for_archive(0.0, u).1 } else { round_to(u, decimals + 1) };
    record.expanded_uncertainty = record.expanded_uncertainty.map(|u| uncertainty(own.convert_difference(u, to)));
    [record.value, record.observed_value] =
        [record.value, record.observed_value].map(|value| round_to(own.convert(value, to), decimals));
    record.unit = to.symbol().into();
}
