//! Stations and their values in bulk. No event holds what is here, so a rebuild leaves it alone. `load` is a load's number.
#![allow(unreachable_pub, reason = "sea-orm derives public items from a model, which has to be public too")]

/// A file of a load.
pub(crate) mod part {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "parts")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub load: i64,
        /// In the manifest.
        #[sea_orm(primary_key, auto_increment = false)]
        pub position: i64,
        pub name: String,
        pub sha256: String,
        /// Of its values, once they are stored.
        pub count: Option<i64>,
        /// The units that it does not state, one to a line, if release 0.2.0 loaded it. Later ones leave this empty.
        pub assumed: String,
    }

    platform::unrelated!();
}

/// Where a load says that a station is.
pub(crate) mod site {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "sites")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub station: String,
        #[sea_orm(primary_key, auto_increment = false)]
        pub load: i64,
        pub name: String,
        /// With `longitude`, the spatial index.
        pub zone: i64,
        pub latitude: f64,
        pub longitude: f64,
        pub elevation: Option<f64>,
        /// For the feed: the publication that says so, as a text that sorts by time.
        pub as_of: Option<String>,
    }

    platform::unrelated!();
}

/// Up to 4,096 values. Of two for one time, that of the later load, part and piece counts.
pub(crate) mod block {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "blocks")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub station: String,
        #[sea_orm(primary_key, auto_increment = false)]
        pub element: String,
        #[sea_orm(primary_key, auto_increment = false)]
        pub load: i64,
        #[sea_orm(primary_key, auto_increment = false)]
        pub part: i64,
        #[sea_orm(primary_key, auto_increment = false)]
        pub piece: i64,
        pub first_day: i64,
        pub last_day: i64,
        pub count: i64,
        pub bytes: Vec<u8>,
    }

    platform::unrelated!();
}

/// The version of a dataset's `data_id` that counts, which may be its deletion, or a file of a gap.
///
/// `received` is a day number, here and below.
pub(crate) mod granule {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "granules")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: String,
        pub revises: bool,
        pub published: String,
        pub tie_break: String,
        pub digest: String,
        pub received: i64,
    }

    platform::unrelated!();
}

/// One station's values in a granule.
pub(crate) mod report {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "reports")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub station: String,
        #[sea_orm(primary_key, auto_increment = false)]
        pub last_day: i64,
        #[sea_orm(primary_key, auto_increment = false)]
        pub granule: String,
        pub first_day: i64,
        pub received: i64,
        pub body: Vec<u8>,
    }

    platform::unrelated!();
}
