//! Read tables and queries. Standing, ties and succession are never stored: they follow from the rankings on a day.

pub(crate) mod categories;
pub(crate) mod committees;
mod conditions;
pub(crate) mod copies;
pub(crate) mod countries;
mod day;
pub(crate) mod elements;
pub(crate) mod evaluations;
pub(crate) mod held;
pub(crate) mod log;
pub(crate) mod projection;
pub(crate) mod publication;
pub(crate) mod published;
pub(crate) mod records;
pub(crate) mod shelves;
pub(crate) mod story;
mod stretch;
mod succession;
mod tallies;
mod units;
pub(crate) mod verdicts;
mod versions;
