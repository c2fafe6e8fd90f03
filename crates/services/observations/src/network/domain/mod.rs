//! The rules of loads, of which reports count, and of choosing stations for a claim.

pub(super) mod daily;
pub(crate) mod granule;
pub(super) mod load;
pub(super) mod manifest;
pub(crate) mod matching;
pub(crate) mod month;
pub(crate) mod neighbours;
pub(crate) mod report;
pub(super) mod zones;
