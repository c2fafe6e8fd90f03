//! An organisation's name never changes, since cases and certificates are filed under it. So no two may be alike.

use super::refusal::Refusal;
use contracts::Organisation;
use contracts::ids::{self, folded};

pub(crate) fn named(name: &str) -> Organisation {
    Organisation { id: ids::derived(&["organisation", name]), name: name.into(), country: String::new() }
}

/// The one that a name means. Names that differ only in spelling may both be there from earlier releases.
pub(crate) fn find_by_name<'k>(known: &'k [Organisation], name: &str) -> Result<Option<&'k Organisation>, Refusal> {
    if let Some(same) = known.iter().find(|one| one.name == name) {
        return Ok(Some(same));
    }
    match known.iter().filter(|one| folded(&one.name) == folded(name)).collect::<Vec<_>>()[..] {
        [] => Ok(None),
        [alike] => Ok(Some(alike)),
        [first, second, ..] => Err(Refusal::AmbiguousOrganisation(first.name.clone(), second.name.clone())),
    }
}

pub(crate) fn admit_new(known: &[Organisation], name: &str, country: &str) -> Result<Organisation, Refusal> {
    match known.iter().find(|one| folded(&one.name) == folded(name)) {
        Some(alike) => Err(Refusal::OrganisationExists(alike.name.clone())),
        None => with_country(named(name.trim()), country),
    }
}

/// An international one has no country.
pub(crate) fn with_country(organisation: Organisation, country: &str) -> Result<Organisation, Refusal> {
    let country = country.trim().to_uppercase();
    if !country.is_empty() && climatology::region::country_name(&country).is_none() {
        return Err(Refusal::UnknownCountry);
    }
    Ok(Organisation { country, ..organisation })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_means_the_one_that_differs_only_in_spelling_and_never_one_of_two() {
        let known = ["Météo Example", "Service A", "SERVICE A"].map(named);
        assert_eq!(find_by_name(&known, " me\u{301}téo\u{a0} example"), Ok(Some(&known[0])));
        assert_eq!(find_by_name(&known, "SERVICE A"), Ok(Some(&known[2])));
        assert_eq!(find_by_name(&known, "Service B"), Ok(None));
        assert!(find_by_name(&known, "service a").is_err());
        assert_eq!(admit_new(&known, "MÉTÉO EXAMPLE", "BE"), Err(Refusal::OrganisationExists("Météo Example".into())));
    }
}
