mod m0001_log_and_records;
mod m0002_filters_and_tallies;

use platform::Tables;
use sea_orm_migration::MigrationTrait;

pub(crate) fn all(tables: Tables) -> Vec<Box<dyn MigrationTrait>> {
    vec![Box::new(m0001_log_and_records::Migration(tables)), Box::new(m0002_filters_and_tallies::Migration(tables))]
}
