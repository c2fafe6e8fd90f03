//! The messages and gRPC services of `proto/`: the only thing that the services share.
//!
//! Routes, roles and the rules of fields are options in the same files, so the gateway, its OpenAPI description and
//! each service's own checks cannot drift apart.

mod evidence;
pub mod files;
mod heading;
pub mod ids;
pub mod json;
pub mod names;
pub mod rules;
pub mod schema;
pub mod time;
mod typed;
pub mod wording;

mod generated {
    use crate::wording::{self, Visitor, Worded};
    pub use envelope::Event;
    use phrasebook::Phrase;
    include!(concat!(env!("OUT_DIR"), "/extrema.v1.rs"));
    include!(concat!(env!("OUT_DIR"), "/derived.rs"));
}

pub use generated::*;
pub use heading::Heading;
use phrasebook::{Phrase, phrase};

/// Any message of the contracts.
pub trait Message: prost::Message + prost::Name + Default + Clone + 'static {}
impl<T: prost::Message + prost::Name + Default + Clone + 'static> Message for T {}

/// An enum whose values have the names that JSON and forms use.
pub trait Named: Copy + Into<i32> + TryFrom<i32> {
    /// The enum's own.
    const NAME: &str;
    const NAMES: &[(i32, &str)];

    /// Empty for the unspecified value.
    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(number, _)| *number == self.into()).map_or("", |(_, name)| name)
    }

    /// The name as words.
    fn words(self) -> String {
        self.name().replace('_', " ")
    }

    fn named(name: &str) -> Option<Self> {
        Self::try_from(Self::NAMES.iter().find(|(_, known)| known.eq_ignore_ascii_case(name))?.0).ok()
    }
}

/// A field that cannot be accepted, by its path, such as `station.latitude`.
#[derive(Debug, Clone, PartialEq)]
pub struct Invalid {
    pub field: String,
    pub cause: Phrase,
}

impl Invalid {
    pub fn new(field: impl Into<String>, cause: impl Into<Phrase>) -> Self {
        Self { field: field.into(), cause: cause.into() }
    }

    /// For [`same_variants!`].
    #[doc(hidden)]
    pub fn unspecified(field: String) -> Self {
        Self::new(field, phrase!("field-unspecified-value"))
    }

    /// The same fault, seen from the message that holds this one in `parent`.
    #[must_use]
    pub fn within(self, parent: &str) -> Self {
        Self { field: if self.field.is_empty() { parent.into() } else { format!("{parent}.{}", self.field) }, ..self }
    }
}

impl std::fmt::Display for Invalid {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let cause = self.cause.english();
        if self.field.is_empty() { f.write_str(&cause) } else { write!(f, "{}: {cause}", self.field) }
    }
}

impl std::error::Error for Invalid {}

/// Blames a request's field for any failure.
pub trait Field<T> {
    fn field(self, name: &str) -> Result<T, Invalid>;
}

impl<T, E: Into<Phrase>> Field<T> for Result<T, E> {
    fn field(self, name: &str) -> Result<T, Invalid> {
        self.map_err(|cause| Invalid::new(name, cause))
    }
}

/// Protobuf has no text that is absent, and leaves it empty.
pub fn present<T: From<String>>(text: String) -> Option<T> {
    (!text.is_empty()).then(|| text.into())
}

/// The reverse of [`present`].
pub fn or_empty(value: Option<impl Into<String>>) -> String {
    value.map(Into::into).unwrap_or_default()
}

/// Converts between an enum of a domain and that of a message, whose unspecified value is refused.
#[macro_export]
macro_rules! same_variants {
    ($own:ident, $wire:ty, [$($variant:ident),* $(,)?]) => {
        impl From<$own> for i32 {
            fn from(value: $own) -> Self {
                match value {
                    $($own::$variant => <$wire>::$variant.into(),)*
                }
            }
        }

        impl TryFrom<i32> for $own {
            type Error = $crate::Invalid;

            fn try_from(number: i32) -> std::result::Result<Self, Self::Error> {
                match <$wire>::try_from(number) {
                    $(Ok(<$wire>::$variant) => Ok(Self::$variant),)*
                    _ => Err($crate::Invalid::unspecified(stringify!($own).to_lowercase())),
                }
            }
        }
    };
}

/// For a part of a message that is never left out.
pub fn required<T>(field: &str, part: Option<T>) -> Result<T, Invalid> {
    part.ok_or_else(|| Invalid::new(field, phrase!("field-required")))
}
