//! What a table leaves unsettled. It is gathered, so that one refusal names all of it.

use crate::{Error, Result, Source};

/// It starts each line of a refusal that is no cause.
pub(crate) const ADVICE: &str = "Also:";

#[derive(Debug, Clone)]
pub(crate) struct Lack {
    line: Option<u64>,
    cause: String,
    /// Each with its value.
    flags: Vec<Vec<String>>,
}

impl Lack {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self { line: None, cause: cause.to_string(), flags: Vec::new() }
    }

    pub(crate) fn cause(&self) -> &str {
        &self.cause
    }

    pub(crate) fn on_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn mended_by(mut self, flag: &str, value: impl ToString) -> Self {
        // With a space between them, a value such as -1=zero would be taken for a flag.
        match value.to_string() {
            value if value.starts_with('-') => self.flags.push(vec![format!("{flag}={value}")]),
            value => self.flags.push(vec![flag.to_owned(), value]),
        }
        self
    }
}

/// `remarks` follow the causes, and say what else the next run could read.
pub(crate) fn refuse(source: &Source, lacks: &[Lack], remarks: &[String]) -> Result<()> {
    let (line, cause) = match lacks {
        [] => return Ok(()),
        [only] => (only.line, only.cause.clone()),
        several => {
            let mut text = format!("{} things are not settled:", several.len());
            for (number, Lack { line, cause, .. }) in (1..).zip(several) {
                let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
                text += &format!("\n  {number}. {place}{cause}");
            }
            (None, text)
        }
    };
    let remarks: String = remarks.iter().map(|remark| format!("\n  {ADVICE} {remark}")).collect();
    let mut flags: Vec<&Vec<String>> = Vec::new();
    for flag in lacks.iter().flat_map(|lack| &lack.flags) {
        if !flags.contains(&flag) {
            flags.push(flag);
        }
    }
    let flags = flags.into_iter().flatten().cloned().collect();
    Err(Error { line, flags, ..source.error(cause + &remarks) })
}
