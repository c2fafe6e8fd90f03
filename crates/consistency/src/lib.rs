//! What series, the reference network and a reanalysis say about a case's claim.
//!
//! It depends on nothing but the case's files, so the checks service and the offline `verify` get the same findings.

mod claimed;
mod event;
mod finding;
mod grids;
mod judgement;
mod pressure;
pub mod reading;
mod reference;
mod series;
pub mod stated;
pub mod weight;

pub use claimed::{Claimed, Measured};
pub use finding::{Findings, agree};
pub use judgement::{GROUPS, Judgement, Material, is_read, judge};
