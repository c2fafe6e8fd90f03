//! The calculations that need no server. They call the same functions as the services.

pub(crate) mod budget;
pub(crate) mod calibration;
pub(crate) mod check;
mod comparison;
mod curve;
pub(crate) mod folders;
pub(crate) mod hints;
pub(crate) mod layouts;
mod printer;
pub(crate) mod read;
mod shield;
pub(crate) mod track;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use formats::{DateOrder, Dialect, Source};
use std::path::Path;

/// For a file whose reader gives no notes of its own.
pub(crate) fn open(path: &Path) -> formats::Result<Source> {
    let source = Source::file(path)?;
    crate::output::warn(source.code_page_warning());
    Ok(source)
}

/// What settles a table that is ambiguous.
#[derive(clap::Args, Default)]
pub(crate) struct Spelling {
    /// For dates such as 03/04/2017
    #[arg(long, value_name = "dmy|mdy")]
    date_order: Option<DateOrder>,
    /// The decimal mark, for numbers such as 1,013
    #[arg(long, value_name = "MARK", value_parser = [".", ","])]
    decimal: Option<String>,
    /// The code page, such as windows-1251 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The line of a table's titles, or 0 if it has none [default: detected]
    #[arg(long, value_name = "ROW")]
    header: Option<u64>,
    /// For years of two digits
    #[arg(long, value_parser = PossibleValuesParser::new(["1900", "2000"]).try_map(|year| year.parse::<i16>()))]
    century: Option<i16>,
}

impl Spelling {
    fn open(&self, path: &Path) -> formats::Result<Source> {
        // XML and TOML are read without regard to --encoding.
        let is_document = |text: String| text.trim_start().starts_with('<') || text.parse::<toml::Table>().is_ok();
        let source = Source::file(path)?;
        if self.encoding.is_some() && !source.text().is_ok_and(is_document) { Ok(source) } else { open(path) }
    }

    fn dialect(&self) -> Dialect {
        let mut dialect = Dialect::default();
        (dialect.date_order, dialect.decimal) =
            (self.date_order, self.decimal.as_ref().and_then(|mark| mark.chars().next()));
        dialect.encoding = self.encoding.clone();
        dialect.sheet = self.sheet.clone();
        dialect.header = self.header;
        dialect.century = self.century;
        dialect
    }
}

/// For a flag: a number that is neither infinite, NaN, nor absurd.
fn finite(text: &str) -> Result<f64, String> {
    text.replace('−', "-")
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|number: &f64| number.abs() < 1e9)
        .ok_or_else(|| "expected a number".into())
}
