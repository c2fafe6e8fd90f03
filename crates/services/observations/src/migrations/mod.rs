mod m0001_network;
mod m0002_feed;

use platform::Tables;
use sea_orm_migration::MigrationTrait;

pub(crate) fn all(tables: Tables) -> Vec<Box<dyn MigrationTrait>> {
    vec![Box::new(m0001_network::Migration(tables)), Box::new(m0002_feed::Migration(tables))]
}
