//! What a finding says, kept apart from how it is worded.

use crate::{Element, Unit};
use phrasebook::{Phrase, Value, phrase};
use serde::Serialize;

/// A sentence, with everything that went into it. [`stated!`](crate::stated) makes one.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Statement {
    /// Which of its check's sentences it is.
    pub kind: &'static str,
    /// Unrounded.
    pub numbers: Vec<Number>,
    pub words: Vec<Word>,
    /// In English.
    pub sentence: String,
    /// The same, for any language. Its arguments are the numbers and the words.
    #[serde(skip)]
    pub phrase: Phrase,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Number {
    pub name: &'static str,
    pub value: f64,
}

/// A unit, a name, a date or a phrase.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Word {
    pub name: &'static str,
    pub text: String,
}

impl Statement {
    pub fn new(kind: &'static str, sentence: String) -> Self {
        Self { kind, numbers: Vec::new(), words: Vec::new(), phrase: Phrase::verbatim(&sentence), sentence }
    }

    /// For [`stated!`](crate::stated). `names` are those of the phrase's arguments.
    #[doc(hidden)]
    pub fn of(kind: &'static str, phrase: Phrase, names: &[&'static str]) -> Self {
        let mut statement = Self {
            kind,
            numbers: Vec::new(),
            words: Vec::new(),
            sentence: phrase.english(),
            phrase: Phrase::default(),
        };
        for (name, argument) in names.iter().zip(phrase.arguments()) {
            match &argument.value {
                Some(Value::Number(number)) => number.add_to(&mut statement, name),
                Some(Value::Text(text)) => text.add_to(&mut statement, name),
                Some(Value::Phrase(inner)) => inner.english().add_to(&mut statement, name),
                None => {}
            }
        }
        Self { phrase, ..statement }
    }

    /// Adds a term, which the sentence need not show.
    #[must_use]
    pub fn with(mut self, name: &'static str, term: &impl Term) -> Self {
        let (numbers, words) = (self.numbers.len(), self.words.len());
        term.add_to(&mut self, name);
        for number in &self.numbers[numbers..] {
            self.phrase = self.phrase.with(number.name, &number.value);
        }
        for word in &self.words[words..] {
            self.phrase = self.phrase.with(word.name, &word.text);
        }
        self
    }
}

/// A term for a sentence that may follow a finding's own, or nothing.
pub fn further_sentence(sentence: Option<Phrase>) -> Phrase {
    sentence.map(|sentence| phrase!("check-further-sentence", sentence)).unwrap_or_default()
}

/// What can stand in a sentence.
pub trait Term {
    fn add_to(&self, statement: &mut Statement, name: &'static str);
}

impl<T: Term + ?Sized> Term for &T {
    fn add_to(&self, statement: &mut Statement, name: &'static str) {
        T::add_to(self, statement, name);
    }
}

impl Term for f64 {
    fn add_to(&self, statement: &mut Statement, name: &'static str) {
        // JSON has no other numbers.
        if self.is_finite() {
            statement.numbers.push(Number { name, value: *self });
        }
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Term for $number {
            fn add_to(&self, statement: &mut Statement, name: &'static str) {
                (*self as f64).add_to(statement, name);
            }
        }
    )*};
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Term for $word {
            fn add_to(&self, statement: &mut Statement, name: &'static str) {
                statement.words.push(Word { name, text: self.to_string() });
            }
        }
    )*};
}

numbers!(f32, u8, u32, i64, usize);
words!(str, String, char, Unit, Element, jiff::civil::Date);

phrasebook::text_terms!(Unit, Element);

/// Makes a [`Statement`] of its kind, a message of the catalogue and each of that message's arguments:
/// `stated!("jump", "check-sub-daily-spike-jump", jump = peak - side, unit, limit)`.
#[macro_export]
macro_rules! stated {
    ($kind:expr, $key:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::Statement::of($kind, ::phrasebook::phrase!($key $(, $name $(= $value)?)*), &[$(stringify!($name)),*])
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_is_rounded_and_its_numbers_are_not() {
        let unit = Unit::Celsius;
        let said =
            stated!("jump", "check-sub-daily-spike-jump", jump = 0.25 + 1.01, unit, limit = 2).with("sides", &2.0);
        assert!(said.sentence.starts_with("The peak stands 1.3 °C out"), "{}", said.sentence);
        assert_eq!(said.numbers.iter().map(|number| number.value).collect::<Vec<_>>(), [1.26, 2.0, 2.0]);
        assert_eq!(said.words, [Word { name: "unit", text: "°C".into() }]);
        assert_eq!(said.phrase.arguments().len(), 4);
    }
}
