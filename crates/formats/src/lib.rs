//! From the bytes of people's files to typed values.
//!
//! A reader never guesses in silence: what it had to assume comes back as a note, and what is ambiguous is an error
//! that names the option which settles it.

pub mod budget;
pub mod calibration;
#[doc(hidden)]
pub mod cells;
pub mod certificate;
mod dcc;
mod deprecated;
mod encoding;
pub mod grids;
mod line_ends;
pub mod lists;
pub mod observations;
mod points;
mod scale;
pub mod shield_log;
pub mod signature;
mod source;
pub mod spreadsheet;
mod table;
pub mod tracks;
mod zipped;

pub use source::{MAX_SIZE, Source};
pub use table::{DateOrder, Dialect};
#[doc(hidden)]
pub use zipped::open_zip;

/// What is wrong with a file, and where.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{file}{}: {cause}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
#[non_exhaustive]
pub struct Error {
    pub file: String,
    pub line: Option<u64>,
    pub cause: String,
    /// The words to add to the command so that the file is read. They may have [open ones](Self::OPEN_WORDS).
    pub flags: Vec<String>,
}

impl Error {
    /// In [`flags`](Self::flags), these stand for what the file gives no hint of.
    pub const OPEN_WORDS: [&str; 8] = ["COLUMN", "ORDER", "YEAR", "ZONE", "TITLE", "ELEMENT", "UNIT", "MEANING"];
}

pub type Result<T> = std::result::Result<T, Error>;

/// Text from a file, cut short and without control characters, to be quoted in a message.
fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(60).map(|c| if c.is_control() { '·' } else { c }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(60).is_some() { "…" } else { "" })
}

impl From<Error> for phrasebook::Phrase {
    fn from(error: Error) -> Self {
        Self::diagnostic(error)
    }
}

/// The first of these texts, and how many more there are.
fn first_of(texts: &[String], most: usize) -> String {
    match texts.len().saturating_sub(most) {
        0 => texts.join(", "),
        more => format!("{} and {more} more", texts[..most].join(", ")),
    }
}

/// A text as one word of a POSIX shell's command.
#[doc(hidden)]
pub fn shell_word(text: &str) -> String {
    let is_plain = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_-+=:,./@°".contains(c));
    if is_plain { text.into() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
