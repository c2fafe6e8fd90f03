//! What Extrema says, as keys with arguments, and the catalogue that words them.
//!
//! Rules, checks and events deal in [`Phrase`]s, which have no language. `locales/en` has their words.

mod functions;
mod html;
mod language;
mod phrase;
mod term;
#[cfg(test)]
mod usage;

pub use html::{HtmlTerm, html_of};
pub use language::{Language, family, keys};
pub use phrase::{Argument, Phrase, Value};
#[doc(hidden)]
pub use phrasebook_check::known;
pub use term::Term;

/// Makes a [`Phrase`] of a message and its arguments: `phrase!("ballot-quorum", quorum, members = electorate.len())`.
///
/// It does not compile unless the English catalogue has that message, with just these arguments.
#[macro_export]
macro_rules! phrase {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($key:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        $crate::known!($key $(, $name)*);
        $crate::Phrase::unchecked($key)$(.with(stringify!($name), &$crate::phrase!(@value $name $($value)?)))*
    }};
}

/// As [`phrase!`], but an argument may be markup, and so is the result. It is in the present language.
#[macro_export]
macro_rules! markup {
    ($key:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        $crate::known!($key $(, $name)*);
        $crate::html_of($key, vec![$((
            stringify!($name),
            $crate::HtmlTerm::escaped(&$crate::phrase!(@value $name $($value)?)),
        )),*])
    }};
}
