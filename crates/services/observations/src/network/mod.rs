//! The reference network: stations with their series, and the slice of them that a case needs.
//!
//! A load's events name its files by hash. Its values are no events, and lie in compressed blocks. What stations have
//! lately reported is kept as reports, which can still be corrected, until it gives way to daily values in such blocks.

pub(crate) mod audit;
pub(crate) mod commands;
pub(crate) mod domain;
mod messages;
pub(crate) mod reactions;
mod tables;
pub(crate) mod views;

use platform::{Db, Result};

pub(crate) async fn copy_tables(from: Db<'_>, to: Db<'_>) -> Result<()> {
    to.copy::<tables::part::Entity>(from).await?;
    to.copy::<tables::site::Entity>(from).await?;
    to.copy::<tables::granule::Entity>(from).await?;
    to.copy::<tables::report::Entity>(from).await?;
    to.copy::<tables::block::Entity>(from).await
}
