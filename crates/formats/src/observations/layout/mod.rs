//! Layouts: what a publisher's tables hold, as data. `docs/layouts.md` describes the format.

mod definition;
mod pattern;

use crate::{Result, Source};
pub(super) use definition::{Definition, Meanings, System, Texts, UNKNOWN_UNIT, ValueColumn};
use include_dir::{Dir, include_dir};
pub(super) use pattern::{Condition, Pattern};
use std::sync::{Arc, LazyLock};

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/layouts");

static SHIPPED: LazyLock<Vec<Layout>> = LazyLock::new(|| {
    let read =
        |file: &include_dir::File| Layout::read(&Source::memory(&file.path().to_string_lossy(), file.contents()));
    let mut layouts: Vec<Layout> = FILES.files().map(read).collect::<Result<_>>().expect("a test reads each of them");
    layouts.sort_by(|a, b| a.name().cmp(b.name()));
    layouts
});

/// How one publisher's tables are recognised and read.
#[derive(Debug, Clone)]
pub struct Layout(Arc<Definition>);

impl Layout {
    /// In place of a name, it asks for a table to be read by its titles alone.
    pub const NONE: &str = "none";

    /// Those that come with Extrema, in order of their names.
    pub fn shipped() -> &'static [Self] {
        &SHIPPED
    }

    /// One of the shipped.
    pub fn named(name: &str) -> std::result::Result<Self, String> {
        Self::shipped().iter().find(|layout| layout.name().eq_ignore_ascii_case(name)).cloned().ok_or_else(|| {
            let names: Vec<&str> = Self::shipped().iter().map(Self::name).collect();
            format!("there is no layout {}; the layouts are {}", crate::quoted(name), names.join(", "))
        })
    }

    /// From a TOML file.
    pub fn read(source: &Source) -> Result<Self> {
        let mut definition: Definition = source.toml()?;
        definition.validate().map_err(|cause| source.error(cause))?;
        if definition.name.is_empty() {
            definition.name = source.stem().into();
        }
        definition.text = source.text()?;
        Ok(Self(Arc::new(definition)))
    }

    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The publisher and the product.
    pub fn title(&self) -> &str {
        &self.0.title
    }

    /// The address of the publisher's own description.
    pub fn documentation(&self) -> &str {
        &self.0.documentation
    }

    /// Whether a file can show that it has this layout. If not, the layout has to be named.
    pub fn is_recognisable(&self) -> bool {
        !(self.0.recognise.columns.is_empty() && self.0.recognise.cells.is_empty())
    }

    /// For each layout, whether a file has its header; or for one without a header, rows of its width and no other.
    pub fn which_fit(layouts: &[Self], source: &Source) -> Vec<bool> {
        super::tabular::which_fit(layouts, source)
    }

    /// The file that it was read from.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub(super) fn definition(&self) -> &Definition {
        &self.0
    }
}
