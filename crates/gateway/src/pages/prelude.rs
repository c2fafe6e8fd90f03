//! What nearly every page is written with.

pub(super) use super::context::Context;
pub(super) use super::forms::{Form, Options, choices};
pub(super) use super::routes::{ID, Param, Route, Section};
#[cfg(test)]
pub(super) use super::tests::sampler::Sampler;
pub(super) use super::view::{Page, View};
pub(super) use super::visit::Visit;
pub(super) use contracts::names::calls;
pub(super) use maud::{Markup, html};
pub(super) use phrasebook::{Phrase, markup, phrase};
pub(super) use platform::Result;
pub(super) use presentation::blocks::Column::{Number, Text};
pub(super) use presentation::blocks::{facts, table};
pub(super) use presentation::words::{self, RegionNames};
