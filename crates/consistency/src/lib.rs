//! What a case's files, the reference network and a reanalysis say about its claim.
//!
//! [`decoding`] runs the readers, which may always improve, and gives the case's [inputs]. A [`Method`] works on those
//! alone, and never changes. So the checks service and the offline `verify` get the same findings, in any release.

mod attached;
mod checks;
mod claimed;
pub mod decoding;
mod examination;
mod finding;
#[cfg(test)]
mod frozen;
pub mod inputs;
pub mod layouts;
mod method;
pub mod preview;
pub mod reading;
mod reference;
pub mod weight;

pub use claimed::{Claimed, Measured};
pub use examination::Material;
pub use finding::{Findings, Groups, agree, agree_overall, aspect_of, title_of};
pub use inputs::NetworkSlice;
pub use method::{Judgement, Method};
