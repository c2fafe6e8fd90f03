//! A granule is WIS 2.0's word for the data under one `data_id`. They are corrected and deleted together.

use contracts::ids;
use jiff::Timestamp;

/// The key of a `data_id` in its dataset.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct GranuleId(pub(crate) String);

impl GranuleId {
    pub(crate) fn of(dataset: &DatasetName, data_id: &str) -> Self {
        Self(ids::derived(&["granule", &ids::derived(&[&dataset.0]), data_id]))
    }

    /// The key that release 0.2.0 stored, which is the same in every dataset.
    pub(crate) fn legacy(data_id: &str) -> Self {
        Self(ids::derived(&["granule", data_id]))
    }
}

/// A `data_id` is unique only within one.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct DatasetName(pub(crate) String);

/// Of several messages about one granule the greatest counts, whichever came first.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Version {
    /// An original never undoes an update or a deletion, even if a cache has given it a later time.
    pub(crate) revises: bool,
    pub(crate) published: Timestamp,
    pub(crate) deletes: bool,
    /// Between two with different data that were published at the same time.
    pub(crate) tie_break: String,
}

/// What is kept of a granule beside its reports.
#[derive(Clone)]
pub(crate) struct StoredGranule {
    pub(crate) version: Version,
    /// The start of the hash of its data. A deletion has none.
    pub(crate) digest: Option<String>,
    /// The number of the day on which it came.
    pub(crate) received: i64,
}
