//! A message of the catalogue with its arguments. It is also the `Phrase` of `proto/`.

use crate::phrase;

/// The keys of lists begin so. Their message has what stands between two items.
pub(crate) const LIST: &str = "list-";
/// The name of the one argument of an [abridged](Phrase::abridged) phrase.
pub(crate) const ABRIDGED: &str = "(abridged)";

/// Something to say, in no language. The default says nothing.
#[derive(Clone, PartialEq, prost::Message)]
pub struct Phrase {
    #[prost(string, tag = "1")]
    key: String,
    #[prost(message, repeated, tag = "2")]
    arguments: Vec<Argument>,
}

#[derive(Clone, PartialEq, prost::Message)]
pub struct Argument {
    #[prost(string, tag = "1")]
    pub name: String,
    #[prost(oneof = "Value", tags = "2, 3, 4")]
    pub value: Option<Value>,
}

#[derive(Clone, PartialEq, prost::Oneof)]
pub enum Value {
    /// Unrounded.
    #[prost(double, tag = "2")]
    Number(f64),
    #[prost(string, tag = "3")]
    Text(String),
    #[prost(message, tag = "4")]
    Phrase(Phrase),
}

impl Phrase {
    /// For [`phrase!`], which has checked the key.
    #[doc(hidden)]
    pub fn unchecked(key: impl Into<String>) -> Self {
        Self { key: key.into(), arguments: Vec::new() }
    }

    pub(crate) fn with_value(mut self, name: &str, value: Value) -> Self {
        self.arguments.push(Argument { name: name.into(), value: Some(value) });
        self
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    pub fn arguments(&self) -> &[Argument] {
        &self.arguments
    }

    /// A user's own text, or a sentence that an earlier release stored.
    pub fn verbatim(text: impl Into<String>) -> Self {
        phrase!("verbatim", text = text.into())
    }

    /// What a reader or another party's program says of a fault, which is English in any language.
    pub fn diagnostic(fault: impl ToString) -> Self {
        phrase!("unreadable", diagnostic = fault.to_string())
    }

    fn list(key: &str, items: impl IntoIterator<Item = Value>) -> Self {
        items.into_iter().fold(Self::unchecked(key), |list, item| list.with_value("item", item))
    }
}

macro_rules! lists {
    ($($(#[$doc:meta])* $name:ident = $key:literal,)*) => {
        impl Phrase {$(
            $(#[$doc])*
            pub fn $name(items: impl IntoIterator<Item: crate::Term>) -> Self {
                crate::known!($key, before, item);
                Self::list($key, items.into_iter().map(|item| crate::Term::value(&item)))
            }
        )*}
    };
}

lists! {
    /// "a, b, c"
    commas = "list-commas",
    /// "a and b and c"
    and = "list-and",
    /// "a or b or c"
    or = "list-or",
    /// "a; b; c"
    semicolons = "list-semicolons",
    /// Whole sentences, one after the other.
    sentences = "list-sentences",
}
