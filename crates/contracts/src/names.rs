//! The calls of `proto/` and the fields of their requests as items of Rust, so that a misspelt one does not compile.
//!
//! The build makes [`CallName`], a type in [`calls`] for each call, and a [`Field`] on each request for each of its
//! fields: `Claim::STATION.and(Station::NAME)` is `station.name`.

use crate::{Message, schema};
use std::borrow::Cow;
use std::marker::PhantomData;

include!(concat!(env!("OUT_DIR"), "/names.rs"));

impl CallName {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|call| call.as_str() == name)
    }

    pub fn call(self) -> &'static schema::Call {
        schema::call(self.as_str()).expect("the names and the descriptors are of the same files")
    }
}

/// A call, with the messages that it takes and gives.
pub trait TypedCall {
    const NAME: CallName;
    type Request: Message;
    type Reply: Message;
}

/// What a repeated field holds.
pub struct List<V>(PhantomData<V>);

/// The way from a message `M` to one of its fields, at any depth. `V` is the message or the list that is there.
pub struct Field<M, V = ()> {
    path: Cow<'static, str>,
    types: PhantomData<(M, V)>,
}

impl<M, V> Field<M, V> {
    const fn new(name: &'static str) -> Self {
        Self { path: Cow::Borrowed(name), types: PhantomData }
    }

    /// As forms and refusals have it.
    pub fn path(&self) -> &str {
        &self.path
    }

    fn followed_by<W>(&self, step: &str) -> Field<M, W> {
        let path = if self.path.is_empty() { step.into() } else { format!("{}.{step}", self.path) };
        Field { path: path.into(), types: PhantomData }
    }

    /// On into the message that is there.
    pub fn and<W>(&self, inner: Field<V, W>) -> Field<M, W> {
        self.followed_by(inner.path())
    }
}

impl<M> Field<M, M> {
    /// The message itself.
    pub const WHOLE: Self = Self::new("");
}

impl<M, V> Field<M, List<V>> {
    pub fn at(&self, index: usize) -> Field<M, V> {
        self.followed_by(&index.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Amendment, Claim, Neighbour};

    #[test]
    fn a_field_has_the_path_that_a_form_gives_it() {
        assert_eq!(
            Amendment::CLAIM.and(Claim::NEIGHBOURS).at(2).and(Neighbour::NAME).path(),
            "claim.neighbours.2.name"
        );
        assert_eq!(Field::WHOLE.and(Claim::VALUE).path(), "value");
    }

    #[test]
    fn every_call_has_its_name() {
        let named = CallName::ALL.iter().map(|name| name.call().method.name());
        assert!(named.eq(schema::calls().iter().map(|call| call.method.name())));
    }
}
