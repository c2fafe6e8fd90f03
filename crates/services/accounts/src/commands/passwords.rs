//! Passwords, as PHC strings of Argon2id.

use argon2::Argon2;
use argon2::password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash};
use platform::{Error, Result, compute};
use std::time::Duration;
use tokio::sync::{Semaphore, SemaphorePermit};

/// Each hash takes 19 MiB.
static HASHING: Semaphore = Semaphore::const_new(2);
/// Anybody may try a password, so a queue without an end would let anybody fill the server.
const WAIT_FOR_A_TURN: Duration = Duration::from_secs(5);

/// For one hash. It lasts until that is done, even if the caller has gone.
pub(super) struct Turn {
    _permit: SemaphorePermit<'static>,
}

pub(super) async fn turn() -> Result<Turn> {
    match tokio::time::timeout(WAIT_FOR_A_TURN, HASHING.acquire()).await {
        Ok(permit) => Ok(Turn { _permit: permit.map_err(Error::internal)? }),
        Err(_) => Err(Error::unavailable("more passwords are being tried than can be checked")),
    }
}

fn hash_now(password: &str) -> Result<String> {
    Ok(Argon2::default().hash_password(password.as_bytes()).map_err(Error::internal)?.to_string())
}

pub(super) async fn hash(password: String) -> Result<String> {
    let turn = turn().await?;
    compute(move || {
        let _turn = turn;
        hash_now(&password)
    })
    .await
}

/// The turn is taken before the guess is counted, so that one which is shed writes nothing and locks nobody out.
pub(super) async fn matches(turn: Turn, password: String, known: Option<String>) -> Result<bool> {
    compute(move || {
        let _turn = turn;
        let Some(known) = known else {
            // An unknown address costs one hash too, so the time taken does not tell which have accounts.
            hash_now(&password)?;
            return Ok(false);
        };
        let known = PasswordHash::new(&known).map_err(Error::internal)?;
        Ok(Argon2::default().verify_password(password.as_bytes(), &known).is_ok())
    })
    .await
}
