//! A measurement model, compiled once to postfix steps.

mod block;
mod parser;

use crate::{Error, Result};
pub(crate) use block::{BLOCK, Block};

/// The longest expression, in bytes.
pub const MAX_LENGTH: usize = 20_000;
/// The deepest nesting of brackets, signs and powers.
pub const MAX_NESTING: usize = 64;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Function {
    Negate,
    Square,
    Sqrt,
    Exp,
    Ln,
    Log10,
    Abs,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
}

impl Function {
    fn value(self, x: f64) -> f64 {
        match self {
            Self::Negate => -x,
            Self::Square => x * x,
            Self::Sqrt => x.sqrt(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Log10 => x.log10(),
            Self::Abs => x.abs(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Asin => x.asin(),
            Self::Acos => x.acos(),
            Self::Atan => x.atan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
        }
    }

    fn slope(self, x: f64) -> f64 {
        match self {
            Self::Negate => -1.0,
            Self::Square => 2.0 * x,
            Self::Sqrt => 0.5 / x.sqrt(),
            Self::Exp => x.exp(),
            Self::Ln => 1.0 / x,
            Self::Log10 => std::f64::consts::LOG10_E / x,
            Self::Abs => x / x.abs(),
            Self::Sin => x.cos(),
            Self::Cos => -x.sin(),
            Self::Tan => x.cos().powi(-2),
            Self::Asin => 1.0 / (1.0 - x * x).sqrt(),
            Self::Acos => -1.0 / (1.0 - x * x).sqrt(),
            Self::Atan => 1.0 / (1.0 + x * x),
            Self::Sinh => x.cosh(),
            Self::Cosh => x.sinh(),
            Self::Tanh => x.cosh().powi(-2),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Operator {
    #[inline(always)]
    fn value(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => a.powf(b),
        }
    }

    fn slopes(self, a: f64, b: f64) -> [f64; 2] {
        match self {
            Self::Add => [1.0, 1.0],
            Self::Subtract => [1.0, -1.0],
            Self::Multiply => [b, a],
            Self::Divide => [1.0 / b, -a / (b * b)],
            Self::Power => [if b == 0.0 { 0.0 } else { b * a.powf(b - 1.0) }, a.powf(b) * a.ln()],
        }
    }
}

/// The operand of a step is the step before it; a binary step also names the step of its left operand.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Step {
    Constant(f64),
    Input(usize),
    Apply(Function),
    Combine(Operator, usize),
}

/// An expression in named inputs.
#[derive(Debug, Clone)]
pub struct Model {
    text: String,
    symbols: Vec<String>,
    steps: Vec<Step>,
    /// The part of `text` that each step completes.
    spans: Vec<std::ops::Range<usize>>,
}

impl Model {
    pub fn parse(text: &str, symbols: &[&str]) -> Result<Self> {
        parser::parse(text, symbols)
    }

    /// The sum of the inputs, whose symbols may then be any text.
    pub(crate) fn sum(symbols: &[&str]) -> Self {
        let mut steps = vec![Step::Input(0)];
        for input in 1..symbols.len() {
            steps.extend([Step::Input(input), Step::Combine(Operator::Add, steps.len() - 1)]);
        }
        let text = String::from("the sum");
        let spans = vec![0..text.len(); steps.len()];
        Self { text, symbols: symbols.iter().map(|&s| s.into()).collect(), steps, spans }
    }

    pub(crate) fn uses(&self, input: usize) -> bool {
        self.steps.contains(&Step::Input(input))
    }

    /// The value at `inputs`, which are in the order of the symbols.
    pub fn value(&self, inputs: &[f64]) -> Result<f64> {
        Ok(self.trace(inputs)?[self.steps.len() - 1])
    }

    /// The exact partial derivatives, by reverse-mode automatic differentiation. One that does not exist is not finite.
    pub fn gradient(&self, inputs: &[f64]) -> Result<Vec<f64>> {
        let values = self.trace(inputs)?;
        let mut gradient = vec![0.0; inputs.len()];
        let mut adjoints = vec![0.0; values.len()];
        adjoints[values.len() - 1] = 1.0;
        for (at, step) in self.steps.iter().enumerate().rev() {
            let adjoint = adjoints[at];
            match *step {
                Step::Constant(_) => {}
                Step::Input(input) => gradient[input] += adjoint,
                Step::Apply(function) => adjoints[at - 1] = adjoint * function.slope(values[at - 1]),
                Step::Combine(operator, left) => {
                    [adjoints[left], adjoints[at - 1]] =
                        operator.slopes(values[left], values[at - 1]).map(|s| s * adjoint);
                }
            }
        }
        Ok(gradient)
    }

    fn trace(&self, inputs: &[f64]) -> Result<Vec<f64>> {
        if inputs.len() != self.symbols.len() {
            return Err(Error::Model(format!("{} values for {} symbols", inputs.len(), self.symbols.len())));
        }
        let mut values: Vec<f64> = Vec::with_capacity(self.steps.len());
        for (at, step) in self.steps.iter().enumerate() {
            let value = match *step {
                Step::Constant(constant) => constant,
                Step::Input(input) => inputs[input],
                Step::Apply(function) => function.value(values[at - 1]),
                Step::Combine(operator, left) => operator.value(values[left], values[at - 1]),
            };
            if !value.is_finite() {
                return Err(self.undefined(at, &values, inputs));
            }
            values.push(value);
        }
        Ok(values)
    }

    fn undefined(&self, at: usize, values: &[f64], inputs: &[f64]) -> Error {
        let cause = match self.steps[at] {
            Step::Apply(Function::Sqrt) => "the square root of a negative number",
            Step::Apply(Function::Ln | Function::Log10) => "the logarithm of a number that is not positive",
            Step::Apply(Function::Asin | Function::Acos) => "an inverse sine or cosine outside −1 to 1",
            Step::Combine(Operator::Divide, _) if values[at - 1] == 0.0 => "a division by zero",
            Step::Combine(Operator::Power, left) if values[left] <= 0.0 => "a power that its base does not have",
            _ => "too large a number",
        };
        let span = &self.spans[at];
        let within = |input: usize| {
            let mut steps = self.steps.iter().zip(&self.spans);
            steps.any(|(step, s)| *step == Step::Input(input) && span.start <= s.start && s.end <= span.end)
        };
        let involved: Vec<String> =
            (0..inputs.len()).filter(|&i| within(i)).map(|i| format!("{} = {}", self.symbols[i], inputs[i])).collect();
        let place = if involved.is_empty() { String::new() } else { format!(" at {}", involved.join(", ")) };
        Error::Model(format!("`{}` is undefined{place}: {cause}", self.text[span.clone()].trim()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::{prelude::*, test_runner::RngSeed};

    fn value(text: &str) -> Result<f64> {
        Model::parse(text, &["x"])?.value(&[3.0])
    }

    #[test]
    fn precedence_is_that_of_mathematics() {
        for (text, expected) in
            [("-x^2", -9.0), ("2^x^2", 512.0), ("1 - x - 1", -3.0), ("12 / x / 2", 2.0), ("2^-1 * 4", 2.0)]
        {
            assert_eq!(value(text), Ok(expected), "{text}");
        }
    }

    #[test]
    fn faults_name_their_cause() {
        let deep = format!("{}x{}", "(".repeat(500), ")".repeat(500));
        for (text, cause) in [
            ("x + y", "unknown symbol `y`"),
            ("1 + ln(x - 3)", "`ln(x - 3)` is undefined at x = 3"),
            ("1 / (x - 3)", "division by zero"),
            ("x +", "ends too early"),
            ("2 x", "expected an operator"),
            ("cbrt(x)", "unknown function `cbrt`"),
            (&deep, "nested more than 64"),
        ] {
            let message = value(text).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }

    fn smooth_expression() -> impl Strategy<Value = String> {
        let leaf = prop_oneof![Just("x".to_owned()), Just("y".to_owned()), (1..9).prop_map(|n| format!("0.{n}"))];
        leaf.prop_recursive(3, 12, 2, |inner| {
            let shapes = vec![
                "(A + B)",
                "(A - B)",
                "(A * B)",
                "(A / (2 + B^2))",
                "(2 + sin(A))^cos(B)",
                "sqrt(1 + A^2)",
                "ln(2 + cos(A))",
                "log10(2 + tanh(A))",
                "exp(-A^2)",
                "atan(A)",
                "asin(sin(A) / 2)",
                "acos(cos(A) / 2)",
                "tan(sin(A))",
                "abs(-2 + sin(A))",
                "(sinh(sin(A)) * cosh(cos(B)))",
            ];
            (prop::sample::select(shapes), inner.clone(), inner)
                .prop_map(|(shape, a, b)| shape.replace('A', &format!("({a})")).replace('B', &format!("({b})")))
        })
    }

    #[test]
    fn a_block_adds_the_terms_of_a_sum_in_their_order() {
        let model = Model::parse("1e16 * x + y + x - 8 * y", &["x", "y"]).unwrap();
        let mut stack = model.stack();
        let block = model.evaluate_block(&[Block([1.0; BLOCK]), Block([0.5; BLOCK])], &mut stack);
        assert_eq!(block.0, [1e16 - 4.0; BLOCK], "each small term is lost by itself");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(100), failure_persistence: None, ..Default::default() })]

        #[test]
        fn derivatives_match_finite_differences(text in smooth_expression(), x in -2.0..2.0, y in -2.0..2.0) {
            let model = Model::parse(&text, &["x", "y"]).unwrap();
            let gradient = model.gradient(&[x, y]).unwrap();
            for (exact, [dx, dy]) in gradient.into_iter().zip([[1e-6, 0.0], [0.0, 1e-6]]) {
                let numeric = (model.value(&[x + dx, y + dy]).unwrap() - model.value(&[x - dx, y - dy]).unwrap()) / 2e-6;
                prop_assert!((exact - numeric).abs() < 1e-6 * (1.0 + exact.abs()), "{text}: {exact} or {numeric}");
            }
        }

        #[test]
        fn blocks_give_the_same_digits_as_single_values(text in smooth_expression(), x in -2.0..2.0, y in -2.0..2.0) {
            let model = Model::parse(&text, &["x", "y"]).unwrap();
            let mut stack = model.stack();
            let block = model.evaluate_block(&[Block([x; BLOCK]), Block([y; BLOCK])], &mut stack);
            prop_assert_eq!(block.0[7], model.value(&[x, y]).unwrap());
        }

        #[test]
        fn no_text_makes_the_parser_panic(text in "[x0-9e.()+*/^ −µ°-]{0,30}") {
            prop_assert!(value(&text).map_or(true, f64::is_finite));
        }
    }
}
