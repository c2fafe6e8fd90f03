//! Phrases in pages.

use crate::{Language, Phrase, Term, Value};
use maud::{Markup, PreEscaped, Render};

impl Render for Phrase {
    fn render_to(&self, buffer: &mut String) {
        self.text().render_to(buffer);
    }
}

/// What can be an argument of [`markup!`](crate::markup).
pub trait HtmlTerm {
    fn escaped(&self) -> Value;
}

impl<T: Term> HtmlTerm for T {
    fn escaped(&self) -> Value {
        match self.value() {
            Value::Number(number) => Value::Number(number),
            Value::Text(text) => Value::Text(text.render().into_string()),
            Value::Phrase(phrase) => Value::Text(phrase.render().into_string()),
        }
    }
}

impl HtmlTerm for Markup {
    fn escaped(&self) -> Value {
        Value::Text(self.0.clone())
    }
}

/// For [`markup!`](crate::markup), which has escaped the arguments.
#[doc(hidden)]
pub fn html_of(key: &str, arguments: Vec<(&str, Value)>) -> Markup {
    PreEscaped(Language::present().html(key, &arguments))
}
