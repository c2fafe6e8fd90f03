//! The law of propagation of uncertainty (JCGM 100, section 5 and annex G).

mod correlation;
mod input;
pub mod names;

use crate::estimate::Estimate;
use crate::model::Model;
use crate::statistics::coverage_factor;
use crate::{Error, Result, in_english, require, rounding};
pub use correlation::Correlation;
pub(crate) use correlation::Group;
pub use input::{Distribution, Input};
pub use names::{distribution_name, input_name};
use phrasebook::{Phrase, phrase};
use serde::Serialize;

pub const MAX_INPUTS: usize = 500;

/// How the combined standard uncertainty is expanded.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Coverage {
    Factor(f64),
    /// Student's t at the effective degrees of freedom.
    Probability(f64),
}

/// A model with valid inputs.
#[derive(Debug, Clone)]
pub struct Budget {
    pub(crate) model: Model,
    pub(crate) inputs: Vec<Input>,
    pub(crate) groups: Vec<Group>,
    coverage: Coverage,
    unit: String,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Evaluation {
    pub value: f64,
    pub unit: String,
    pub standard_uncertainty: f64,
    pub dof: Option<f64>,
    pub k: f64,
    pub expanded_uncertainty: f64,
    pub reported: String,
    pub inputs: Vec<Contribution>,
    pub warnings: Vec<String>,
    /// The warnings of the evaluation itself, in no language.
    #[serde(skip)]
    pub warning_phrases: Vec<Phrase>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Contribution {
    pub name: String,
    pub symbol: String,
    pub value: f64,
    pub distribution: &'static str,
    pub standard_uncertainty: f64,
    pub dof: Option<f64>,
    pub sensitivity: f64,
    /// Of the variance, with half of each covariance: the shares add up to 1, and one may be negative.
    pub share: f64,
}

impl Evaluation {
    pub fn estimate(&self) -> Estimate {
        Estimate { value: self.value, standard_uncertainty: self.standard_uncertainty }
    }
}

impl Budget {
    /// Without a model the result is the sum of the inputs. The coverage factor is 2.
    pub fn new(model: Option<&str>, inputs: Vec<Input>, correlations: &[Correlation]) -> Result<Self> {
        require((1..=MAX_INPUTS).contains(&inputs.len()), || {
            format!("a budget has from 1 to the limit of {MAX_INPUTS} inputs; this one has {}", inputs.len())
        })?;
        let symbols: Vec<&str> = inputs.iter().map(|input| input.symbol.as_str()).collect();
        for (at, input) in inputs.iter().enumerate() {
            input.validate()?;
            if symbols[..at].contains(&symbols[at]) {
                return Err(input.refuse(format!("another input already has the symbol `{}`", input.symbol)));
            }
        }
        let model = model.map_or_else(|| Ok(Model::sum(&symbols)), |text| Model::parse(text, &symbols))?;
        let groups = correlation::groups(&inputs, correlations)?;
        Ok(Self { model, inputs, groups, coverage: Coverage::Factor(2.0), unit: String::new() })
    }

    pub fn with_coverage(self, coverage: Coverage) -> Result<Self> {
        match coverage {
            Coverage::Factor(k) => {
                require(k > 0.0 && k <= 1000.0, || format!("k = {k} must be above 0 and at most 1000"))
            }
            Coverage::Probability(p) => require((0.5..=0.999_999).contains(&p), || {
                format!("coverage = {p} must be a probability from 0.5 to 0.999999, such as 0.95")
            }),
        }?;
        Ok(Self { coverage, ..self })
    }

    #[must_use]
    pub fn with_unit(self, unit: &str) -> Self {
        Self { unit: unit.into(), ..self }
    }

    pub fn inputs(&self) -> &[Input] {
        &self.inputs
    }

    /// Whether the result depends on the input with this symbol.
    pub fn uses(&self, symbol: &str) -> bool {
        self.inputs.iter().position(|input| input.symbol == symbol).is_some_and(|at| self.model.uses(at))
    }

    pub(crate) fn probability(&self) -> f64 {
        if let Coverage::Probability(p) = self.coverage { p } else { 0.95 }
    }

    pub fn evaluate(&self) -> Result<Evaluation> {
        let values: Vec<f64> = self.inputs.iter().map(|input| input.value).collect();
        let value = self.model.value(&values)?;
        let mut warnings = Vec::new();
        let sensitivities = self.sensitivities(&values, &mut warnings)?;
        let terms = self.variance_terms(&sensitivities);
        let variance = terms.iter().sum::<f64>();
        if !variance.is_finite() {
            return Err(Error::Model("the combined uncertainty is too large a number".into()));
        }
        // Full anticorrelation can leave a rounding error below zero.
        let variance = variance.max(0.0);
        let shares: Vec<f64> = terms.iter().map(|term| if variance > 0.0 { term / variance } else { 0.0 }).collect();
        let dof = self.effective_dof(&shares, &mut warnings);
        let k = match self.coverage {
            Coverage::Factor(k) => k,
            Coverage::Probability(p) => coverage_factor(p, dof),
        };
        let needed = coverage_factor(0.95, dof);
        if self.coverage == Coverage::Factor(2.0) && needed > 2.1 {
            warnings.push(phrase!("budget-warning-small-k", dof = dof.unwrap_or_default(), needed));
        }
        let contribution = |(at, input): (usize, &Input)| Contribution {
            name: input.name.clone(),
            symbol: input.symbol.clone(),
            value: input.value,
            distribution: input.distribution_name(),
            standard_uncertainty: input.standard_uncertainty,
            dof: input.dof,
            sensitivity: sensitivities[at],
            share: shares[at],
        };
        let expanded_uncertainty = k * variance.sqrt();
        Ok(Evaluation {
            value,
            unit: self.unit.clone(),
            standard_uncertainty: variance.sqrt(),
            dof,
            k,
            expanded_uncertainty,
            reported: rounding::reported(value, expanded_uncertainty, &self.unit),
            inputs: self.inputs.iter().enumerate().map(contribution).collect(),
            warnings: in_english(&warnings),
            warning_phrases: warnings,
        })
    }

    fn sensitivities(&self, values: &[f64], warnings: &mut Vec<Phrase>) -> Result<Vec<f64>> {
        let mut gradient = self.model.gradient(values)?;
        for (at, (input, slope)) in self.inputs.iter().zip(&mut gradient).enumerate() {
            let uncertain = input.standard_uncertainty > 0.0;
            if !slope.is_finite() && uncertain {
                return Err(input.refuse(format!("the model has no derivative at {} = {}", input.symbol, input.value)));
            } else if !slope.is_finite() {
                *slope = 0.0;
            } else if !self.model.uses(at) {
                warnings.push(phrase!("budget-warning-unused", name = input_name(&input.name)));
            } else if *slope == 0.0 && uncertain {
                warnings.push(phrase!("budget-warning-no-first-order", name = input_name(&input.name)));
            }
        }
        Ok(gradient)
    }

    /// Each input's row of the double sum in JCGM 100, eq. 13.
    fn variance_terms(&self, sensitivities: &[f64]) -> Vec<f64> {
        let component = |i: usize| sensitivities[i] * self.inputs[i].standard_uncertainty;
        let mut terms = vec![0.0; self.inputs.len()];
        for Group { members, matrix, .. } in &self.groups {
            for (row, &i) in members.iter().enumerate() {
                let covaried: f64 =
                    members.iter().enumerate().map(|(column, &j)| matrix[(row, column)] * component(j)).sum();
                terms[i] = component(i) * covaried + 0.0;
            }
        }
        terms
    }

    /// Welch–Satterthwaite (JCGM 100, eq. G.2b), with each group of correlated inputs as one component.
    fn effective_dof(&self, shares: &[f64], warnings: &mut Vec<Phrase>) -> Option<f64> {
        let mut inverse = 0.0;
        for Group { members, .. } in &self.groups {
            let Some(dof) = members.iter().filter_map(|&i| self.inputs[i].dof).reduce(f64::min) else { continue };
            inverse += members.iter().map(|&i| shares[i]).sum::<f64>().powi(2) / dof;
            if members.len() > 1 {
                let symbols = Phrase::commas(members.iter().map(|&i| &self.inputs[i].symbol));
                warnings.push(phrase!("budget-warning-correlated-dof", symbols, dof));
            }
        }
        Some(1.0 / inverse).filter(|dof| dof.is_finite())
    }
}
