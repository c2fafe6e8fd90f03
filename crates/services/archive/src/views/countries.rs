//! The countries that have records.

use super::tallies;
use crate::domain::category::List;
use contracts::{Countries, CountryCount, Nothing};
use platform::{Caller, Node, Result};
use std::collections::BTreeMap;

pub(crate) async fn list(node: &Node, _: &Caller, _: Nothing) -> Result<Countries> {
    let mut counts: BTreeMap<String, u64> = BTreeMap::new();
    for (list, length) in tallies::present_lengths(node.db()).await? {
        if let Some(country) = List::country_of(&list) {
            *counts.entry(country.into()).or_default() += length;
        }
    }
    Ok(Countries { items: counts.into_iter().map(|(code, records)| CountryCount { code, records }).collect() })
}
