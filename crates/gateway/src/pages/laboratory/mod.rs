//! A laboratory's pages, which the rapporteur sees too.

pub(super) mod budget_editor;
pub(super) mod certificate;
pub(super) mod certificates;
pub(super) mod comparisons;
