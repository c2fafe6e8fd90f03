//! An organisation's own layouts: making one of a file's reading, and telling which of them a file has.

use crate::reading::assumptions;
use contracts::{Invalid, SavedLayout};
use formats::Source;
use formats::observations::{self, Layout, Options};
use phrasebook::{Phrase, phrase};

/// The text of a layout that reads `source` exactly as `options` do.
pub fn write(name: &str, source: &Source, options: &Options) -> Result<String, Invalid> {
    let unfit = |fault: formats::Error| Invalid::new("", phrase!("layout-not-possible", fault = fault.to_string()));
    let accounts = observations::read_details(std::slice::from_ref(source), options, |_| {}).map_err(unfit)?;
    // In a layout, a guess would pass for the organisation's word.
    let assumed: Vec<Phrase> = accounts.iter().flat_map(assumptions).collect();
    if !assumed.is_empty() {
        return Err(Invalid::new("", phrase!("layout-needs-units", assumed = Phrase::commas(assumed))));
    }
    let layout = observations::exact_layout(source, options).map_err(unfit)?;
    named(name, &layout).map_err(unfit)
}

/// The reader's notes give the name that the text has.
fn named(name: &str, layout: &Layout) -> formats::Result<String> {
    let mut definition: toml::Table = Source::memory(name, layout.text()).toml()?;
    definition.insert("name".into(), name.into());
    Ok(definition.to_string())
}

fn read(saved: &SavedLayout) -> Option<Layout> {
    Layout::read(&Source::memory(&saved.name, &saved.text)).ok()
}

/// Whether a file that it fits is surely of its kind. Without a header, any table of the same width would do.
pub fn is_recognisable(saved: &SavedLayout) -> bool {
    read(saved).is_some_and(|layout| layout.is_recognisable())
}

pub fn fitting(source: &Source, layouts: Vec<SavedLayout>) -> Vec<SavedLayout> {
    let (read, saved): (Vec<Layout>, Vec<SavedLayout>) =
        layouts.into_iter().filter_map(|saved| Some((read(&saved)?, saved))).unzip();
    saved.into_iter().zip(Layout::which_fit(&read, source)).filter(|(_, fits)| *fits).map(|(saved, _)| saved).collect()
}
