//! A model evaluated for many draws at once: each step is one loop, which the compiler vectorises.

use super::{Function, Model, Operator, Step};

/// Small enough that the inputs and the stack of a usual budget stay in the first-level cache.
pub(crate) const BLOCK: usize = 256;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Block(pub(crate) [f64; BLOCK]);

impl Block {
    pub(crate) const ZERO: Self = Self([0.0; BLOCK]);

    #[inline(always)]
    pub(crate) fn apply(&mut self, function: impl Fn(f64) -> f64) {
        for x in &mut self.0 {
            *x = function(*x);
        }
    }

    #[inline(always)]
    pub(crate) fn merge(&mut self, other: &Self, function: impl Fn(f64, f64) -> f64) {
        for (x, y) in self.0.iter_mut().zip(&other.0) {
            *x = function(*x, *y);
        }
    }

    #[inline(always)]
    fn combine(&mut self, operator: Operator, right: &Self) {
        // One loop for each operator, so that none of them branches.
        match operator {
            Operator::Add => self.merge(right, |a, b| a + b),
            Operator::Subtract => self.merge(right, |a, b| a - b),
            Operator::Multiply => self.merge(right, |a, b| a * b),
            Operator::Divide => self.merge(right, |a, b| a / b),
            Operator::Power => self.merge(right, f64::powf),
        }
    }
}

impl Model {
    /// Scratch space for [`Self::evaluate_block`].
    pub(crate) fn stack(&self) -> Vec<Block> {
        let depths = self.steps.iter().scan(0, |depth, step| {
            match step {
                Step::Constant(_) | Step::Input(_) => *depth += 1,
                Step::Combine(..) => *depth -= 1,
                Step::Apply(_) => {}
            }
            Some(*depth)
        });
        vec![Block::ZERO; depths.max().unwrap_or(1)]
    }

    #[inline(always)]
    pub(crate) fn evaluate_block<'s>(&self, inputs: &[Block], stack: &'s mut [Block]) -> &'s Block {
        let mut depth = 0;
        let mut steps = self.steps.as_slice();
        loop {
            match *steps {
                [] => return &stack[0],
                // Most budgets end in a sum, whose speed is bound by storing each partial result.
                [
                    Step::Input(a),
                    Step::Combine(Operator::Add, _),
                    Step::Input(b),
                    Step::Combine(Operator::Add, _),
                    ..,
                ] => {
                    for ((sum, a), b) in stack[depth - 1].0.iter_mut().zip(&inputs[a].0).zip(&inputs[b].0) {
                        *sum = *sum + a + b;
                    }
                    steps = &steps[3..];
                }
                // A coefficient need not be spread over a block.
                [Step::Constant(constant), Step::Input(input), Step::Combine(Operator::Multiply, _), ..] => {
                    stack[depth].merge(&inputs[input], |_, x| constant * x);
                    depth += 1;
                    steps = &steps[2..];
                }
                // An input that is combined at once need not be copied to the stack.
                [Step::Input(input), Step::Combine(operator, _), ..] => {
                    stack[depth - 1].combine(operator, &inputs[input]);
                    steps = &steps[1..];
                }
                [Step::Input(input), ..] => {
                    stack[depth] = inputs[input];
                    depth += 1;
                }
                [Step::Constant(constant), ..] => {
                    stack[depth].0.fill(constant);
                    depth += 1;
                }
                [Step::Apply(Function::Negate), ..] => stack[depth - 1].apply(|x| -x),
                [Step::Apply(Function::Square), ..] => stack[depth - 1].apply(|x| x * x),
                [Step::Apply(Function::Sqrt), ..] => stack[depth - 1].apply(f64::sqrt),
                [Step::Apply(function), ..] => stack[depth - 1].apply(|x| function.value(x)),
                [Step::Combine(operator, _), ..] => {
                    depth -= 1;
                    let (below, top) = stack.split_at_mut(depth);
                    below[depth - 1].combine(operator, &top[0]);
                }
            }
            steps = &steps[1..];
        }
    }
}
