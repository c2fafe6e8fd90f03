//! Which layout a table has, and where its header is by that layout.

use crate::observations::layout::{Definition, Pattern, Texts, ValueColumn};
use crate::observations::{Layout, Options};
use crate::table::{Draft, Found, key};
use crate::{Dialect, Result, Source, quoted};
use std::collections::HashMap;

/// The layout that the user names, or else the shipped one that the table shows and that knows the user's columns.
pub(super) fn choose<'l>(draft: &Draft, options: &'l Options) -> Result<Option<(&'l Layout, Found)>> {
    if let Some(layout) = &options.layout {
        return locate_named(draft, layout).map(|found| Some((layout, found)));
    }
    if options.without_layouts {
        return Ok(None);
    }
    let shown = |layout: &'l Layout| {
        let definition = layout.definition();
        let found = Some(definition).filter(|_| layout.is_recognisable()).and_then(|own| locate(draft, own))?;
        let present = |value: &&ValueColumn| value.column.0.iter().any(|title| draft.has_title(&found, title));
        let wanted: Vec<&ValueColumn> =
            definition.values.iter().filter(present).filter(|value| options.wants(value.element.0)).collect();
        let known =
            |name: &String| wanted.iter().any(|value| value.column.0.iter().any(|title| key(title) == key(name)));
        let fits = shows_its_signs(draft, &found, definition) && !wanted.is_empty() && options.value.iter().all(known);
        fits.then_some((layout, found))
    };
    // Of several, the one that asks for most.
    let shown = Layout::shipped().iter().rev().filter_map(shown);
    Ok(shown.max_by_key(|(layout, _)| layout.definition().recognise.columns.len()))
}

fn locate(draft: &Draft, definition: &Definition) -> Option<Found> {
    if !definition.table.titles.is_empty() {
        return draft.rows_under(&definition.table.titles);
    }
    let mut wanted: Vec<&[String]> = definition.recognise.columns.iter().map(|titles| &titles.0[..]).collect();
    let any_value: Vec<String> = definition.values.iter().flat_map(|value| value.column.0.clone()).collect();
    if wanted.is_empty() {
        wanted.push(&any_value);
    }
    if definition.table.stations_above { draft.row_with(&wanted) } else { draft.header_with(&wanted) }
}

fn locate_named(draft: &Draft, layout: &Layout) -> Result<Found> {
    let definition = layout.definition();
    locate(draft, definition).ok_or_else(|| {
        let titles = |texts: &Texts| texts.0.iter().map(|title| quoted(title)).collect::<Vec<_>>().join(" or ");
        let lack = match (&definition.table.titles[..], &definition.recognise.columns[..]) {
            ([], []) => format!("header with {}", titles(&definition.values[0].column)),
            ([], columns) => format!("header with {}", columns.iter().map(titles).collect::<Vec<_>>().join(", ")),
            (all, _) => format!("rows of {} cells", all.len()),
        };
        draft.source.error(format!("the layout {} does not fit: found no {lack}", layout.name()))
    })
}

pub(crate) fn which_fit(layouts: &[Layout], source: &Source) -> Vec<bool> {
    // A workbook takes long to load.
    let mut drafts = HashMap::new();
    let fits = |layout: &Layout| {
        let definition = layout.definition();
        let dialect = definition.dialect(&Dialect::default());
        let draft = drafts
            .entry((dialect.encoding.clone(), dialect.sheet.clone()))
            .or_insert_with(|| Draft::load(source, &dialect));
        let Ok(draft) = draft else { return false };
        let has_no_other_header = definition.table.titles.is_empty() || draft.guess_header().is_err();
        has_no_other_header && locate(draft, definition).is_some_and(|found| shows_its_signs(draft, &found, definition))
    };
    layouts.iter().map(fits).collect()
}

fn shows_its_signs(draft: &Draft, found: &Found, definition: &Definition) -> bool {
    let holds = |(title, pattern): (&String, &Pattern)| {
        draft.first_cells(found, title).is_none_or(|cells| cells.iter().any(|cell| pattern.matches(cell)))
    };
    let is_above = |pattern: &Pattern| draft.lines_above(found).any(|line| pattern.matches(&line));
    let titles: Vec<&[String]> = definition.recognise.columns.iter().map(|titles| &titles.0[..]).collect();
    (!definition.recognise.exact || draft.has_exactly(found, &titles))
        && definition.recognise.cells.iter().all(holds)
        && definition.recognise.above.as_ref().is_none_or(is_above)
}
