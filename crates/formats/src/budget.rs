//! The TOML form of an uncertainty budget.

use crate::source::line_of;
use crate::{Result, Source};
use metrology::budget::{Budget, Correlation, Coverage, Distribution, Evaluation, Input};
use metrology::side_by_side::{self, SideBySide};
use metrology::template::{TEMPLATES, Template};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A budget as it is written; `docs/uncertainty.md` describes the keys.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Sheet {
    pub title: Option<String>,
    pub unit: Option<String>,
    pub model: Option<String>,
    pub k: Option<f64>,
    pub coverage: Option<f64>,
    pub template: Option<String>,
    #[serde(default)]
    pub input: Vec<Entry>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    correlation: Vec<Pair>,
    /// Why a contribution of the template is left out, by its symbol.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub omitted: BTreeMap<String, String>,
    side_by_side: Option<Runs>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Entry {
    pub name: String,
    pub symbol: Option<String>,
    pub value: Option<f64>,
    pub dof: Option<f64>,
    pub standard: Option<Amount>,
    pub expanded: Option<Amount>,
    pub k: Option<f64>,
    pub width: Option<f64>,
    pub half_width: Option<f64>,
    pub distribution: Option<String>,
    pub readings: Option<Vec<f64>>,
    pub beta: Option<f64>,
    pub inexactness: Option<f64>,
    pub count: Option<u32>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a number, or a share of the value such as \"0.5 %\"")]
pub enum Amount {
    Absolute(f64),
    Share(String),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Pair {
    between: Vec<String>,
    r: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Runs {
    /// By default, the value of the input whose symbol is `reading`.
    reading: Option<f64>,
    reference: Vec<f64>,
    indication: Vec<f64>,
    #[serde(default)]
    input: Vec<Entry>,
}

/// A sheet, evaluated by the law of propagation.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Assessment {
    #[serde(skip)]
    pub budget: Budget,
    pub title: String,
    #[serde(flatten)]
    pub result: Evaluation,
    /// The template's contributions that are neither in the budget nor explained.
    pub unexplained: Vec<&'static str>,
    pub omitted: Vec<Omission>,
    pub side_by_side: Option<SideBySide>,
}

#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Omission {
    pub name: String,
    pub reason: String,
}

/// Reads and evaluates a budget file. A fault in an input is reported at the line of its name.
pub fn read(source: &Source) -> Result<Assessment> {
    source.toml::<Sheet>()?.assess().map_err(|fault| locate(source, &fault))
}

/// A refusal of the budget in `source`, with its line where that can be found.
pub fn locate(source: &Source, fault: &metrology::Error) -> crate::Error {
    let text = source.text().unwrap_or_default();
    let place = match fault {
        metrology::Error::Input { name, .. } => {
            text.find(&format!("\"{name}\"")).or_else(|| text.find(&format!("'{name}'")))
        }
        metrology::Error::Model(_) => text.find("model"),
        metrology::Error::Correlation(_) => text.find("between"),
        _ => None,
    };
    place.map_or_else(|| source.error(fault), |offset| source.error_at(line_of(&text, offset), fault))
}

impl Sheet {
    pub fn to_toml(&self) -> String {
        toml::to_string(self).expect("a sheet holds only what TOML can")
    }

    pub fn assess(&self) -> metrology::Result<Assessment> {
        let refuse = metrology::Error::Data;
        let inputs = |entries: &[Entry]| entries.iter().map(Entry::input).collect::<metrology::Result<Vec<_>>>();
        let pair = |Pair { between, r }: &Pair| {
            let between = between
                .clone()
                .try_into()
                .map_err(|_| metrology::Error::Correlation("`between` takes two symbols".into()))?;
            Ok(Correlation { between, r: *r })
        };
        let correlations = self.correlation.iter().map(pair).collect::<metrology::Result<Vec<_>>>()?;
        let coverage = match (self.k, self.coverage) {
            (Some(_), Some(_)) => return Err(refuse("set `k` or `coverage`, not both".into())),
            (_, Some(probability)) => Coverage::Probability(probability),
            (k, None) => Coverage::Factor(k.unwrap_or(2.0)),
        };
        let budget = Budget::new(self.model.as_deref(), inputs(&self.input)?, &correlations)?;
        let budget = budget.with_coverage(coverage)?.with_unit(self.unit.as_deref().unwrap_or_default());
        let mut result = budget.evaluate()?;

        let unknown = |id| {
            refuse(format!(
                "unknown template \"{id}\"; the templates are {}",
                Vec::from_iter(TEMPLATES.iter().map(|t| t.id)).join(", ")
            ))
        };
        let template = self.template.as_ref().map(|id| Template::named(id).ok_or_else(|| unknown(id))).transpose()?;
        let unexplained = template.map(|template| template.unexplained(&budget, &self.omitted)).unwrap_or_default();
        result.warnings.extend(unexplained.iter().map(|expected| expected.left_out().english()));
        let omission = |(symbol, reason): (&String, &String)| {
            let expected = template.and_then(|template| template.contributions.iter().find(|c| c.symbol == symbol));
            Omission { name: expected.map_or(symbol.as_str(), |c| c.name).into(), reason: reason.clone() }
        };
        let second = |runs: &Runs| {
            let reading = runs
                .reading
                .or_else(|| budget.inputs().iter().find(|input| input.symbol == "reading").map(|input| input.value));
            let reading = reading
                .ok_or_else(|| refuse("[side_by_side] needs a `reading`, or an input with that symbol".into()))?;
            side_by_side::estimate(reading, &runs.reference, &runs.indication, inputs(&runs.input)?, &result)
        };
        Ok(Assessment {
            title: self.title.clone().unwrap_or_default(),
            unexplained: unexplained.iter().map(|c| c.name).collect(),
            omitted: self.omitted.iter().map(omission).collect(),
            side_by_side: self.side_by_side.as_ref().map(second).transpose()?,
            result,
            budget,
        })
    }
}

impl Entry {
    pub fn new(name: &str, symbol: &str, value: f64) -> Self {
        Self { name: name.into(), symbol: Some(symbol.into()), value: Some(value), ..Self::default() }
    }

    pub fn symbol(&self) -> &str {
        self.symbol.as_deref().unwrap_or(&self.name)
    }

    fn input(&self) -> metrology::Result<Input> {
        let input = self
            .uncertain()
            .map_err(|cause| metrology::Error::Input { name: self.name.clone(), cause })?
            .with_symbol(self.symbol());
        Ok(match self.dof {
            Some(dof) => input.with_dof(dof),
            None => input,
        })
    }

    fn uncertain(&self) -> std::result::Result<Input, String> {
        let name = &self.name;
        let value = self.value.unwrap_or(0.0);
        let distribution = self.distribution.as_ref().map(|name| name.trim().to_lowercase());
        let ways = [
            ("`standard`", self.standard.is_some()),
            ("`expanded`", self.expanded.is_some()),
            ("`width`", self.width.is_some()),
            ("`half_width`", self.half_width.is_some()),
            ("`readings`", self.readings.is_some()),
            ("`count`", self.count.is_some()),
        ];
        let stated: Vec<&str> = ways.iter().filter(|way| way.1).map(|way| way.0).collect();
        let strays = [
            (stated.len() > 1, format!("the uncertainty is stated in two ways, {}; keep one", stated.join(" and "))),
            (self.k.is_some() != self.expanded.is_some(), "`expanded` and `k` go together".into()),
            (self.k.is_some_and(|k| !(k > 0.0 && k.is_finite())), "`k` must be positive".into()),
            (
                self.beta.is_some() != (distribution.as_deref() == Some("trapezoidal")),
                "`beta` and a trapezoidal distribution go together".into(),
            ),
            (
                self.inexactness.is_some() != (distribution.as_deref() == Some("curvilinear")),
                "`inexactness` and a curvilinear distribution go together".into(),
            ),
            (
                (self.readings.is_some() || self.count.is_some()) && self.value.is_some(),
                "the readings or the count give the value; remove `value`".into(),
            ),
        ];
        if let Some((_, cause)) = strays.into_iter().find(|stray| stray.0) {
            return Err(cause);
        }
        let absolute = |amount: &Amount| match amount {
            Amount::Absolute(amount) => Ok(*amount),
            Amount::Share(text) => {
                let percent = text
                    .trim()
                    .strip_suffix('%')
                    .and_then(|number| number.trim().replace(',', ".").parse::<f64>().ok());
                let percent =
                    percent.ok_or_else(|| format!("\"{text}\" is neither a number nor a share such as \"0.5 %\""))?;
                if value == 0.0 {
                    Err("a share of the value needs a `value` that is not zero".to_owned())
                } else {
                    Ok(value.abs() * percent / 100.0)
                }
            }
        };
        let standard = self
            .standard
            .as_ref()
            .or(self.expanded.as_ref())
            .map(absolute)
            .transpose()?
            .map(|u| u / self.k.unwrap_or(1.0));
        let half_width = self.half_width.or(self.width.map(|width| width / 2.0));
        let shape = match distribution.as_deref() {
            None | Some("normal" | "gamma" | "exponential") => None,
            Some("rectangular" | "uniform") => Some(Distribution::Rectangular),
            Some("triangular") => Some(Distribution::Triangular),
            Some("arcsine") => Some(Distribution::Arcsine),
            Some("trapezoidal") => self.beta.map(|beta| Distribution::Trapezoidal { beta }),
            Some("curvilinear") => self.inexactness.map(|inexactness| Distribution::Curvilinear { inexactness }),
            Some(other) => {
                return Err(format!(
                    "unknown distribution \"{other}\"; use rectangular, triangular, arcsine, trapezoidal, curvilinear, exponential or gamma"
                ));
            }
        };
        match (distribution.as_deref(), shape, half_width, &self.readings, self.count) {
            (_, Some(shape), Some(half_width), ..) => Ok(Input::bounded(name, value, shape, half_width)),
            (_, Some(_), None, ..) => Err("this distribution needs a `width` or a `half_width`".into()),
            (_, None, Some(_), ..) => Err("a width needs a `distribution`, such as \"rectangular\"".into()),
            // JCGM 101, 6.4.10 and 6.4.11.
            (Some("exponential"), ..) if stated.is_empty() && value > 0.0 => {
                Ok(Input::bounded(name, value, Distribution::Gamma { shape: 1.0 }, value))
            }
            (None | Some("gamma"), .., Some(count)) => {
                let shape = f64::from(count) + 1.0;
                Ok(Input::bounded(name, shape, Distribution::Gamma { shape }, shape.sqrt()))
            }
            (Some("exponential" | "gamma"), ..) => {
                Err("an exponential input has only a positive `value`, and a gamma input only a `count`".into())
            }
            (.., Some(readings), _) => {
                Input::readings(name, readings).map_err(|_| "`readings` needs at least two values".into())
            }
            _ => Ok(Input::standard(name, value, standard.unwrap_or(0.0))),
        }
    }
}
