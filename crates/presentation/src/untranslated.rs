//! The blocks for pages whose words are not in the catalogue.

use crate::blocks::{self, Column};
use maud::{Markup, Render};
use phrasebook::Phrase;

/// A heading that starts with `#` is that of numbers.
pub fn table(caption: &str, headings: &[&str], rows: impl IntoIterator<Item: IntoIterator<Item: Render>>) -> Markup {
    let column = |heading: &&str| match heading.strip_prefix('#') {
        Some(name) => Column::Number(Phrase::verbatim(name)),
        None => Column::Text(Phrase::verbatim(*heading)),
    };
    blocks::table(Phrase::verbatim(caption), &Vec::from_iter(headings.iter().map(column)), rows)
}

pub fn facts(facts: &[(&str, String)]) -> Markup {
    blocks::facts(&Vec::from_iter(facts.iter().map(|(name, value)| (Phrase::verbatim(*name), value.clone()))))
}

pub fn warnings<'w>(warnings: impl IntoIterator<Item = &'w String>) -> Markup {
    blocks::warnings(warnings.into_iter().map(Phrase::verbatim))
}
