//! Recursive descent from an expression's text to postfix steps.

use super::{Function, MAX_LENGTH, MAX_NESTING, Model, Operator, Step};
use crate::{Error, Result};

const FUNCTIONS: [(&str, Function); 14] = [
    ("sqrt", Function::Sqrt),
    ("exp", Function::Exp),
    ("ln", Function::Ln),
    ("log10", Function::Log10),
    ("abs", Function::Abs),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("asin", Function::Asin),
    ("acos", Function::Acos),
    ("atan", Function::Atan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
];

pub(super) fn parse(text: &str, symbols: &[&str]) -> Result<Model> {
    if text.len() > MAX_LENGTH {
        return Err(Error::Model(format!("longer than the limit of {MAX_LENGTH} characters")));
    }
    // Formulas are pasted from papers.
    let text = text.replace(['−', '–'], "-").replace(['×', '·'], "*").replace("**", "^");
    let mut parser = Parser { text: &text, symbols, at: 0, nesting: 0, steps: Vec::new(), spans: Vec::new() };
    parser.sum()?;
    if parser.peek().is_some() {
        return Err(parser.expected("an operator"));
    }
    let Parser { steps, spans, .. } = parser;
    Ok(Model { text, symbols: symbols.iter().map(|&s| s.into()).collect(), steps, spans })
}

struct Parser<'a> {
    text: &'a str,
    symbols: &'a [&'a str],
    at: usize,
    nesting: usize,
    steps: Vec<Step>,
    spans: Vec<std::ops::Range<usize>>,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.text[self.at..].chars().next()
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        let rest = &self.text[self.at..];
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn emit(&mut self, step: Step, start: usize) {
        self.steps.push(step);
        self.spans.push(start..self.at);
    }

    fn expected(&mut self, what: &str) -> Error {
        let column = self.text[..self.at].chars().count() + 1;
        Error::Model(match self.peek() {
            Some(found) => format!("expected {what} at character {column}, but found `{found}`"),
            None => format!("the expression ends too early: expected {what}"),
        })
    }

    fn chain(&mut self, operators: [(char, Operator); 2], operand: fn(&mut Self) -> Result<()>) -> Result<()> {
        let start = self.at;
        operand(self)?;
        while let Some(&(_, operator)) = operators.iter().find(|(sign, _)| self.eat(*sign)) {
            let left = self.steps.len() - 1;
            operand(self)?;
            self.emit(Step::Combine(operator, left), start);
        }
        Ok(())
    }

    fn sum(&mut self) -> Result<()> {
        self.chain([('+', Operator::Add), ('-', Operator::Subtract)], Self::product)
    }

    fn product(&mut self) -> Result<()> {
        self.chain([('*', Operator::Multiply), ('/', Operator::Divide)], Self::signed)
    }

    fn signed(&mut self) -> Result<()> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(Error::Model(format!("nested more than {MAX_NESTING} deep")));
        }
        let start = self.at;
        if self.eat('-') {
            self.signed()?;
            self.emit(Step::Apply(Function::Negate), start);
        } else if self.eat('+') {
            self.signed()?;
        } else {
            self.power()?;
        }
        self.nesting -= 1;
        Ok(())
    }

    fn power(&mut self) -> Result<()> {
        let start = self.at;
        self.atom()?;
        if self.eat('^') {
            let base = self.steps.len() - 1;
            self.signed()?;
            if self.steps[base + 1..] == [Step::Constant(2.0)] {
                self.steps.pop();
                self.spans.pop();
                self.emit(Step::Apply(Function::Square), start);
            } else {
                self.emit(Step::Combine(Operator::Power, base), start);
            }
        }
        Ok(())
    }

    fn bracketed(&mut self) -> Result<()> {
        self.sum()?;
        if self.eat(')') { Ok(()) } else { Err(self.expected("`)`")) }
    }

    fn atom(&mut self) -> Result<()> {
        if self.eat('(') {
            return self.bracketed();
        }
        let start = self.at;
        let step = match self.peek() {
            Some(c) if c.is_ascii_digit() || c == '.' => self.number()?,
            Some(c) if c.is_alphabetic() || c == '_' => self.name()?,
            _ => return Err(self.expected("a number, a symbol or `(`")),
        };
        self.emit(step, start);
        Ok(())
    }

    fn number(&mut self) -> Result<Step> {
        let mut previous = ' ';
        let digits = self.take_while(|c| {
            let signed_exponent = matches!((std::mem::replace(&mut previous, c), c), ('e' | 'E', '+' | '-'));
            c.is_ascii_digit() || matches!(c, '.' | 'e' | 'E') || signed_exponent
        });
        digits.parse().map(Step::Constant).map_err(|_| Error::Model(format!("`{digits}` is not a number")))
    }

    fn name(&mut self) -> Result<Step> {
        let name = self.take_while(|c| c.is_alphanumeric() || c == '_');
        if self.eat('(') {
            let Some(&(_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == name) else {
                let known = FUNCTIONS.map(|(name, _)| name).join(", ");
                return Err(Error::Model(format!("unknown function `{name}`; the functions are {known}")));
            };
            self.bracketed()?;
            return Ok(Step::Apply(function));
        }
        match self.symbols.iter().position(|&symbol| symbol == name) {
            Some(input) => Ok(Step::Input(input)),
            None if name == "pi" => Ok(Step::Constant(std::f64::consts::PI)),
            None => Err(Error::Model(format!("unknown symbol `{name}`; the symbols are {}", self.symbols.join(", ")))),
        }
    }
}
