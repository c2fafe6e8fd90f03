//! The live feed of WIS 2.0, and the gaps in it.
//!
//! The `subscription` brings messages from the broker, and the rapporteur may post one or send files for a gap. All of
//! them take the same way from there: `commands::intake` reads them, and `commands::effects` stores what they say.

pub(crate) mod commands;
mod domain;
mod messages;
pub(crate) mod reactions;
pub(crate) mod subscription;
mod tables;
pub(crate) mod views;

use platform::{Db, Result};

pub(crate) async fn copy_tables(from: Db<'_>, to: Db<'_>) -> Result<()> {
    to.copy::<tables::arrival::Entity>(from).await?;
    to.copy::<tables::reject::Entity>(from).await
}
