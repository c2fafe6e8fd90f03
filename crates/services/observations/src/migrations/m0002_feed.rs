use platform::Tables;
use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer, blob, boolean, text, text_null};

pub(super) struct Migration(pub(super) Tables);

impl MigrationName for Migration {
    fn name(&self) -> &str {
        "observations_0002_feed"
    }
}

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        let tables = self.0;
        manager.alter_table(tables.add_column("sites", text_null("as_of"))).await?;

        let arrivals =
            [text("id"), text("lane"), big_integer("due"), big_integer("failures"), text("topic"), blob("payload")];
        manager.create_table(tables.create("arrivals", arrivals, ["id"])).await?;
        manager.create_index(tables.index("arrivals", "by_lane", ["lane", "due"])).await?;

        let granules = [
            text("id"),
            boolean("revises"),
            text("published"),
            text("tie_break"),
            text("digest"),
            big_integer("received"),
        ];
        manager.create_table(tables.create("granules", granules, ["id"])).await?;
        manager.create_index(tables.index("granules", "by_age", ["received"])).await?;

        let reports = [
            text("station"),
            big_integer("last_day"),
            text("granule"),
            big_integer("first_day"),
            big_integer("received"),
            blob("body"),
        ];
        manager.create_table(tables.create("reports", reports, ["station", "last_day", "granule"])).await?;
        manager.create_index(tables.index("reports", "by_granule", ["granule"])).await?;
        manager.create_index(tables.index("reports", "by_age", ["received", "station"])).await?;

        let rejects =
            [text("id"), big_integer("cause"), big_integer("number"), big_integer("number_in_cause"), blob("body")];
        manager.create_table(tables.create("rejects", rejects, ["id"])).await?;
        manager.create_index(tables.index("rejects", "by_cause", ["cause", "number_in_cause"])).await?;
        manager.create_index(tables.index("rejects", "by_age", ["number"])).await
    }
}
