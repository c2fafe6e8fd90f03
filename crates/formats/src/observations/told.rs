//! What the user tells of one column, or of one kind of cell.

use crate::quoted;
use crate::table::unit_text;
use climatology::series::Span;
use climatology::{Element, Unit};
use std::fmt;
use std::str::FromStr;

/// What a column holds, written as `TITLE=ELEMENT[:UNIT[:PERIOD]]`. The unit may be empty, or have 0.1 before it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ColumnChoice {
    /// Or its number, as `column 3`.
    pub title: String,
    pub element: Element,
    pub unit: Option<Unit>,
    pub scale: Option<f64>,
    pub period: Option<Span>,
}

impl ColumnChoice {
    pub fn new(title: &str, element: Element) -> Self {
        Self { title: title.into(), element, unit: None, scale: None, period: None }
    }
}

/// A factor, a unit, both or neither.
fn scale_and_unit(text: &str) -> Result<(Option<f64>, Option<Unit>), String> {
    let (first, rest) = text.trim().split_once(' ').unwrap_or((text.trim(), ""));
    let (scale, unit) = match (first.parse::<f64>(), unit_text::factor(text)) {
        (Ok(scale), _) if !(1e-9..1e9).contains(&scale) => {
            return Err(format!("{first} is not a usable positive factor"));
        }
        (Ok(scale), _) => (Some(scale), rest),
        (Err(_), (scale, rest)) => ((scale != 1.0).then_some(scale), rest),
    };
    let unit = (!unit.is_empty()).then(|| unit.parse::<Unit>()).transpose();
    Ok((scale, unit.map_err(|cause| cause.to_string())?))
}

impl FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let expected =
            || format!("{} is not TITLE=ELEMENT[:UNIT[:PERIOD]], such as TX=temperature_max:°F", quoted(text));
        let (title, meaning) =
            text.rsplit_once('=').filter(|(title, _)| !title.trim().is_empty()).ok_or_else(expected)?;
        let mut parts = meaning.splitn(3, ':');
        let element = parts.next().unwrap_or_default().parse::<Element>().map_err(|cause| cause.to_string())?;
        let (scale, unit) = scale_and_unit(parts.next().unwrap_or_default())?;
        unit.map(|unit| unit.measuring(element)).transpose().map_err(|cause| cause.to_string())?;
        let period = parts.next().filter(|period| !period.is_empty()).map(super::tabular::parse_period).transpose()?;
        Ok(Self { title: title.trim().into(), element, unit, scale, period })
    }
}

impl fmt::Display for ColumnChoice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let scale = self.scale.map(|scale| scale.to_string());
        let unit = scale.into_iter().chain(self.unit.map(|unit| unit.to_string())).collect::<Vec<_>>().join(" ");
        let period = self.period.map(super::tabular::written_period).unwrap_or_default();
        write!(f, "{}={}", self.title, format!("{}:{unit}:{period}", self.element).trim_end_matches(':'))
    }
}

/// What a cell stands for that is no value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sense {
    Missing,
    /// This and the next two are of precipitation and snow alone.
    Trace,
    Zero,
    /// The day's amount is in the next value.
    Accumulated,
}

const SENSES: [(&str, Sense); 4] =
    [("missing", Sense::Missing), ("trace", Sense::Trace), ("zero", Sense::Zero), ("accumulated", Sense::Accumulated)];

impl Sense {
    pub fn name(self) -> &'static str {
        SENSES.iter().find(|(_, sense)| *sense == self).map_or("", |(name, _)| name)
    }
}

/// Written as `CELL=MEANING`, such as `Ip=trace`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Code {
    pub cell: String,
    pub sense: Sense,
}

impl FromStr for Code {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let code = |(cell, name): (&str, &str)| {
            let (_, sense) = SENSES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim()))?;
            Some(Self { cell: cell.trim().into(), sense })
        };
        let expected = || format!("{} is not CELL=missing, =trace, =zero or =accumulated", quoted(text));
        text.rsplit_once('=').and_then(code).ok_or_else(expected)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}={}", self.cell, self.sense.name())
    }
}
