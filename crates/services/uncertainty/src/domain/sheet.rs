//! A budget as a laboratory enters it.

use contracts::{BudgetRow, NewBudget, Spread, Template, Templates};
use formats::budget::{Amount, Entry, Sheet};
use metrology::template::TEMPLATES;
use platform::{Error, Result};

pub(super) const CORRECTION: &str = "correction";

pub(crate) fn templates() -> Templates {
    let row = |expected: &metrology::template::Expected| BudgetRow {
        name: expected.name.into(),
        symbol: expected.symbol.into(),
        spread: if expected.rectangular { Spread::Width } else { Spread::Expanded }.into(),
        ..BudgetRow::default()
    };
    let template = |known: &metrology::template::Template| Template {
        id: known.id.into(),
        title: known.title.into(),
        rows: known.contributions.iter().map(row).collect(),
    };
    Templates { items: TEMPLATES.iter().map(template).collect() }
}

/// The budget as a file. A row with neither a number nor a reason is left out, which the template then flags.
pub(crate) fn source(new: &NewBudget) -> Result<String> {
    if !new.source.is_empty() {
        let alone = new.rows.is_empty() && new.template.is_empty();
        return if alone {
            Ok(new.source.clone())
        } else {
            Err(Error::invalid("source", "give a budget file, or a template with rows, but not both"))
        };
    }
    let mut sheet = Sheet::default();
    sheet.template = Some(new.template.clone()).filter(|template| !template.is_empty());
    for (at, row) in new.rows.iter().enumerate() {
        let fault = |field: &str, cause: &str| Err(Error::invalid(&format!("rows.{at}.{field}"), cause));
        let symbol = if row.symbol.is_empty() { &row.name } else { &row.symbol };
        let mut entry = Entry::new(&row.name, symbol, row.value());
        match (row.uncertainty, row.spread()) {
            (None, _) if row.value.is_some() => return fault("uncertainty", "a correction needs an uncertainty"),
            (None, _) => {
                sheet.omitted.extend((!row.omitted.is_empty()).then(|| (symbol.clone(), row.omitted.clone())));
                continue;
            }
            _ if !row.omitted.is_empty() => {
                return fault("omitted", "a contribution has an uncertainty or a reason to leave it out, not both");
            }
            _ if row.name.is_empty() => return fault("name", "is required"),
            (Some(_), Spread::Unspecified) => return fault("spread", "is required"),
            (Some(u), Spread::Standard) => entry.standard = Some(Amount::Absolute(u)),
            (Some(u), Spread::Expanded) => (entry.expanded, entry.k) = (Some(Amount::Absolute(u)), Some(2.0)),
            (Some(width), Spread::Width) => {
                (entry.width, entry.distribution) = (Some(width), Some("rectangular".into()))
            }
        }
        sheet.input.push(entry);
    }
    Ok(sheet.to_toml())
}
