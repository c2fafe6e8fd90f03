//! The messages that wait, and those that were refused. No event holds them, so a rebuild leaves them alone.
#![allow(unreachable_pub, reason = "sea-orm derives public items from a model, which has to be public too")]

/// A message that has been acknowledged, and has yet to take effect. Times are milliseconds since 1970.
pub(crate) mod arrival {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "arrivals")]
    pub struct Model {
        /// The hash of its topic and payload.
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: String,
        /// Its queue: the allowed host that its data are on, or empty if nothing is to be downloaded.
        pub lane: String,
        pub due: i64,
        pub failures: i64,
        pub topic: String,
        pub payload: Vec<u8>,
    }

    platform::unrelated!();
}

/// A message that was refused.
pub(crate) mod reject {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "rejects")]
    pub struct Model {
        /// That of its arrival.
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: String,
        pub cause: i64,
        /// Among all rejects, and among those of its cause.
        pub number: i64,
        pub number_in_cause: i64,
        pub body: Vec<u8>,
    }

    platform::unrelated!();
}
