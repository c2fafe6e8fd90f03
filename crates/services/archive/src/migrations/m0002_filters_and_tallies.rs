//! What the database needs to filter and count records by itself. The rebuild of the read tables fills it in.

use platform::Tables;
use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer, double, text};

pub(super) struct Migration(pub(super) Tables);

impl MigrationName for Migration {
    fn name(&self) -> &str {
        "archive_0002_filters_and_tallies"
    }
}

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        let tables = self.0;
        let texts = ["country", "duration", "qualifier"].map(|name| text(name).default("").take());
        let degrees = ["latitude", "longitude"].map(|name| double(name).default(0).take());
        let days = ["first_day", "last_day"].map(|name| big_integer(name).default(0).take());
        for column in texts.into_iter().chain(degrees).chain(days) {
            manager.alter_table(tables.add_column("versions", column)).await?;
        }

        let legs = [
            big_integer("position"),
            big_integer("number"),
            double("west"),
            double("south"),
            double("east"),
            double("north"),
            big_integer("slant"),
        ];
        manager.create_table(tables.create("legs", legs, ["position", "number"])).await?;

        let tallies = [text("list"), big_integer("day"), big_integer("revoked"), big_integer("fall")];
        manager.create_table(tables.create("tallies", tallies, ["list", "day", "revoked"])).await?;
        manager.create_index(tables.index("tallies", "by_day", ["day"])).await
    }
}
