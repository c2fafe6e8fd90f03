//! The checks that a [method](crate::Method) can list. One that a released method lists never changes.

pub(crate) mod cyclone;
pub(crate) mod event;
pub(crate) mod files;
pub(crate) mod network;
pub(crate) mod own_series;
pub(crate) mod particulars;
pub(crate) mod pressure;
pub(crate) mod radiation;
pub(crate) mod reanalysis;
pub(crate) mod series;
pub(crate) mod submission;
