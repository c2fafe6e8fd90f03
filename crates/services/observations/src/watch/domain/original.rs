//! The data that a sighted value came in, which are kept as its evidence.

use crate::network::domain::granule::DatasetName;
use crate::network::domain::month::Month;
use contracts::StoredFile;
use contracts::ids::GapId;
use jiff::Timestamp;

/// How the data reached the archive.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Route {
    Message { notification: StoredFile },
    GapFile { gap: GapId },
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Original {
    pub(crate) route: Route,
    /// Release 0.2.0 did not note it.
    pub(crate) dataset: Option<DatasetName>,
    pub(crate) data_id: String,
    pub(crate) published: Timestamp,
    pub(crate) data: StoredFile,
    /// That of a bulletin which states only its day.
    pub(crate) month: Option<Month>,
    /// The data are said to be made up.
    pub(crate) synthetic: bool,
}

impl Original {
    pub(crate) fn notification(&self) -> Option<&StoredFile> {
        match &self.route {
            Route::Message { notification } => Some(notification),
            Route::GapFile { .. } => None,
        }
    }

    /// The notification or the data, by its hash.
    pub(crate) fn file(&self, sha256: &str) -> Option<&StoredFile> {
        self.notification().into_iter().chain([&self.data]).find(|file| file.sha256 == sha256)
    }
}
