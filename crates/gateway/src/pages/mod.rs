//! Pages, rendered on the server from the same calls as the REST API. They use no script.
//!
//! A page is a function that loads a [`view::View`], and that view's markup, which does no I/O. The pages are grouped
//! by who uses them, and `router` lists them all.

mod account;
mod admin;
mod cases;
mod laboratory;
mod public;
mod rapporteur;
mod submitter;

// What they are all made with.
mod context;
mod forms;
mod pairs;
mod parts;
mod prelude;
mod router;
mod routes;
mod serving;
#[cfg(test)]
mod tests;
mod view;
mod visit;

pub(crate) use router::{not_found, routes};
