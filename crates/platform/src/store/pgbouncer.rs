//! What a PgBouncer in front of PostgreSQL calls for.

use crate::{Error, Result};
use sea_orm::sqlx::postgres::PgConnectOptions;
use sea_orm::sqlx::{self, ConnectOptions, Connection, PgPool};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(3);
const DUPLICATE_PREPARED_STATEMENT: &str = "42P05";

/// PgBouncer does not say what it is. But unless it has been told otherwise, it refuses options at the start.
pub(super) async fn answers_at(url: &str) -> bool {
    let Ok(plain) = url.parse::<PgConnectOptions>() else { return false };
    let with_an_option = plain.options([("lock_timeout", "0")]);
    match tokio::time::timeout(PATIENCE, with_an_option.connect()).await {
        Ok(Err(sqlx::Error::Database(refusal))) => refusal.message().starts_with("unsupported startup parameter"),
        Ok(Ok(connection)) => {
            drop(connection.close().await);
            false
        }
        _ => false,
    }
}

/// Every connection gives its prepared statements the same names. A pooler that lets two share a session, and does not
/// keep those apart, could run one's statement with the other's values.
pub(super) async fn refuse_shared_statements(pool: &PgPool) -> Result<()> {
    let unreachable = |cause| Error::unavailable(format!("cannot open the database: {cause}"));
    let mut first = pool.acquire().await.map_err(unreachable)?;
    let mut second = pool.acquire().await.map_err(unreachable)?;
    second.close_on_drop();
    for connection in [&mut first, &mut second] {
        match sqlx::query("SELECT 1").execute(&mut **connection).await {
            Ok(_) => {}
            Err(sqlx::Error::Database(refusal)) if refusal.code().as_deref() == Some(DUPLICATE_PREPARED_STATEMENT) => {
                return Err(Error::setting(
                    "--database",
                    "its pooler mixes up prepared statements; set PgBouncer's pool_mode to session or, from its \
                     version 1.21, max_prepared_statements above 0",
                ));
            }
            Err(cause) => return Err(unreachable(cause)),
        }
    }
    Ok(())
}
