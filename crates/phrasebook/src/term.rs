//! What can be an argument of a message.

use crate::{Phrase, Value};

pub trait Term {
    fn value(&self) -> Value;
}

impl Phrase {
    /// Adds an argument, which the message need not show.
    #[must_use]
    pub fn with(self, name: &str, term: &(impl Term + ?Sized)) -> Self {
        self.with_value(name, term.value())
    }
}

impl<T: Term + ?Sized> Term for &T {
    fn value(&self) -> Value {
        T::value(self)
    }
}

impl Term for Phrase {
    fn value(&self) -> Value {
        Value::Phrase(self.clone())
    }
}

impl Term for f64 {
    fn value(&self) -> Value {
        Value::Number(*self)
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Term for $number {
            fn value(&self) -> Value {
                Value::Number(*self as f64)
            }
        }
    )*};
}

/// Lets values of these types be arguments, as the text that `Display` gives.
#[macro_export]
macro_rules! text_terms {
    ($($text:ty),* $(,)?) => {$(
        impl $crate::Term for $text {
            fn value(&self) -> $crate::Value {
                $crate::Value::Text(self.to_string())
            }
        }
    )*};
}

numbers!(f32, u8, u16, u32, u64, usize, i8, i16, i32, i64);
text_terms!(str, String, std::borrow::Cow<'_, str>, char, bool, jiff::civil::Date, jiff::Timestamp);
