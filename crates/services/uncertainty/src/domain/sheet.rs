//! A budget as a laboratory enters it.

use contracts::{BudgetRow, Invalid, NewBudget, Spread, Template, Templates, present};
use formats::budget::{Amount, Entry, Sheet};
use metrology::budget::input_name;
use metrology::template::TEMPLATES;
use phrasebook::phrase;

pub(crate) fn templates() -> Templates {
    let row = |expected: &metrology::template::Expected| BudgetRow {
        name_phrase: Some(input_name(expected.name)),
        symbol: expected.symbol.into(),
        spread: if expected.rectangular { Spread::Width } else { Spread::Expanded }.into(),
        ..BudgetRow::default()
    };
    let template = |known: &metrology::template::Template| Template {
        id: known.id.into(),
        title_phrase: Some(known.title_phrase()),
        unit: known.unit.into(),
        rows: known.contributions.iter().map(row).collect(),
        ..Template::default()
    };
    Templates { items: TEMPLATES.iter().map(template).collect() }
}

/// A row that has kept the name from its template is stored with that name's message.
pub(crate) fn as_stored(row: BudgetRow) -> BudgetRow {
    BudgetRow { name_phrase: (!row.name.is_empty()).then(|| input_name(&row.name)), ..row }
}

/// The budget as a file. A row with neither a number nor a reason is left out, which the template then flags.
pub(crate) fn source(new: &NewBudget) -> Result<String, Invalid> {
    if !new.source.is_empty() {
        if !new.rows.is_empty() || !new.template.is_empty() {
            return Err(Invalid::new("source", phrase!("budget-file-and-rows")));
        }
        return Ok(new.source.clone());
    }
    let mut sheet = Sheet::default();
    sheet.template = present(new.template.clone());
    for (at, row) in new.rows.iter().enumerate() {
        add(&mut sheet, row).map_err(|fault| fault.within(&format!("rows.{at}")))?;
    }
    Ok(sheet.to_toml())
}

fn add(sheet: &mut Sheet, row: &BudgetRow) -> Result<(), Invalid> {
    let symbol = if row.symbol.is_empty() { &row.name } else { &row.symbol };
    let Some(uncertainty) = row.uncertainty else {
        if row.value.is_some() {
            return Err(Invalid::new("uncertainty", phrase!("budget-row-needs-uncertainty")));
        }
        if !row.omitted.is_empty() {
            sheet.omitted.insert(symbol.clone(), row.omitted.clone());
        }
        return Ok(());
    };
    if !row.omitted.is_empty() {
        return Err(Invalid::new("omitted", phrase!("budget-row-given-and-omitted")));
    }
    if row.name.is_empty() {
        return Err(Invalid::new("name", phrase!("field-required")));
    }
    let mut entry = Entry::new(&row.name, symbol, row.value());
    match row.spread() {
        Spread::Unspecified => return Err(Invalid::new("spread", phrase!("field-required"))),
        Spread::Standard => entry.standard = Some(Amount::Absolute(uncertainty)),
        Spread::Expanded => {
            entry.expanded = Some(Amount::Absolute(uncertainty));
            entry.k = Some(2.0);
        }
        Spread::Width => {
            entry.width = Some(uncertainty);
            entry.distribution = Some("rectangular".into());
        }
    }
    sheet.input.push(entry);
    Ok(())
}
