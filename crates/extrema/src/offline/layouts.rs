//! The publishers' layouts.

use super::hints::{Hints, layout_named};
use crate::output::{self, Output};
use anyhow::Result;
use formats::Source;
use formats::observations::{self, Layout};
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Layouts {
    /// Print this one's file, to start your own from
    name: Option<String>,
    /// Print a layout for this table, as far as it and the flags below explain it
    #[arg(long, value_name = "FILE", conflicts_with = "name")]
    draft: Option<PathBuf>,
    #[command(flatten)]
    hints: Hints,
}

fn described(layout: &Layout) -> Value {
    json!({
        "name": layout.name(),
        "title": layout.title(),
        "documentation": layout.documentation(),
        "recognised": layout.is_recognisable(),
    })
}

impl Layouts {
    pub(crate) fn run(self, output: Output) -> Result<()> {
        if let Some(file) = self.draft {
            let text = observations::draft_layout(&Source::file(file)?, &self.hints.options()?)?;
            return output.result(&json!({"text": text}), || text.clone());
        }
        if let Some(name) = self.name {
            let layout = layout_named(&name)?;
            let mut whole = described(&layout);
            whole["text"] = layout.text().into();
            return output.result(&whole, || layout.text().into());
        }
        let row = |layout: &Layout| {
            let chosen = if layout.is_recognisable() { "by itself" } else { "by name" };
            [layout.name(), chosen, layout.title()].map(str::to_owned)
        };
        let all = Layout::shipped();
        output.result(&all.iter().map(described).collect::<Vec<_>>(), || {
            output::table(["Layout", "Chosen", "For"], all.iter().map(row))
        })
    }
}
