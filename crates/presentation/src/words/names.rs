//! The names that messages use, as people read them.

use super::text::capitalised;
use contracts::Named;
use phrasebook::Phrase;

/// "No data" for `Outcome::NoData`. Empty for the unspecified value.
pub fn label<E: Named>(value: E) -> Phrase {
    let name = value.name();
    Phrase::named("label", &format!("{}-{name}", E::NAME)).unwrap_or_else(|| Phrase::verbatim(capitalised(name)))
}

/// That of a `CorrectedField`.
pub fn field(name: &str) -> String {
    Phrase::named("corrected-field", name).map_or_else(|| capitalised(name), |known| known.text())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::assert_family;
    use contracts::{Outcome, Record, schema};

    #[test]
    fn every_value_of_an_enum_has_a_label() {
        let mut names = Vec::new();
        for one in schema::descriptor::<Record>().parent_pool().all_enums() {
            // Those of plots are drawn, and never named.
            if one.package_name() == "extrema.v1" && !one.parent_file().name().ends_with("plots.proto") {
                let values = one.values().skip(1);
                names.extend(values.map(|value| format!("{}-{}", one.name(), schema::value_name(value.name()))));
            }
        }
        assert_family("label", names);
        assert_eq!([Outcome::NoData, Outcome::Unspecified].map(|value| label(value).english()), ["No data", ""]);
    }

    #[test]
    fn every_field_that_a_correction_or_an_import_can_name_has_a_name() {
        let fields = "name country latitude longitude observed_on value revoked_on station position uncertainty \
                      ended_on decided_on observed_by kept_since source recognised_for";
        assert_family("corrected-field", fields.split(' '));
    }
}
