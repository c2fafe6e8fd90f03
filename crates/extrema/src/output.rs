//! Results go to standard output, and everything else to standard error.

use anyhow::{Context, Result};
use std::io::Write;
use std::path::PathBuf;

#[derive(Clone, Copy)]
pub(crate) struct Output {
    pub(crate) json: bool,
}

/// Text from a file must not be able to steer the terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

pub(crate) fn note(kind: &str, text: impl AsRef<str>) {
    drop(writeln!(std::io::stderr(), "{kind}: {}", printable(text.as_ref())));
}

pub(crate) fn warn<T: AsRef<str>>(warnings: impl IntoIterator<Item = T>) {
    for warning in warnings {
        note("warning", warning);
    }
}

pub(crate) fn print(text: &str) -> Result<()> {
    Ok(writeln!(std::io::stdout(), "{}", printable(text.trim_end()))?)
}

impl Output {
    pub(crate) fn result(self, json: &impl serde::Serialize, text: impl FnOnce() -> String) -> Result<()> {
        print(&if self.json { serde_json::to_string_pretty(json)? } else { text() })
    }

    pub(crate) fn done(self, message: String) -> Result<()> {
        self.result(&serde_json::json!({"message": message}), || message.clone())
    }
}

/// Columns in line. A heading that starts with `#` is that of numbers, which stand to the right.
pub(crate) fn table<const N: usize>(headings: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> =
        [headings.map(|heading| heading.trim_start_matches('#').to_owned())].into_iter().chain(rows).collect();
    let widths: [usize; N] =
        std::array::from_fn(|at| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0).min(80));
    let cell = |(at, text): (usize, &String)| {
        if headings[at].starts_with('#') {
            format!("{text:>0$}", widths[at])
        } else {
            format!("{text:<0$}", widths[at])
        }
    };
    let mut lines: Vec<String> = rows
        .iter()
        .map(|row| row.iter().enumerate().map(cell).collect::<Vec<_>>().join("  ").trim_end().replace('\n', " "))
        .collect();
    lines.insert(1, widths.map(|width| "─".repeat(width)).join("  "));
    lines.join("\n") + "\n"
}

#[derive(clap::Args)]
pub(crate) struct Plots {
    /// Write SVG plots into this folder
    #[arg(long = "plots", value_name = "DIR")]
    folder: Option<PathBuf>,
}

impl Plots {
    /// Draws only if plots were asked for.
    pub(crate) fn write(&self, prefix: &str, draw: impl FnOnce() -> Vec<figures::Figure>) -> Result<()> {
        let Some(folder) = &self.folder else { return Ok(()) };
        for figure in draw() {
            let path = folder.join(format!("{prefix}{}.svg", figure.name));
            std::fs::create_dir_all(folder)
                .and_then(|()| std::fs::write(&path, figure.svg()))
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(())
    }
}
