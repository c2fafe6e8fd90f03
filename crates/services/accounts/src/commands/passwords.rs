//! Passwords, as PHC strings of Argon2id.

use argon2::password_hash::phc::{Output, ParamsString, PasswordHash, Salt};
use argon2::{Algorithm, Argon2, Block, Params, Version};

use platform::{Error, Result, compute};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use tokio::sync::{Semaphore, SemaphorePermit};

/// Each hash takes 19 MiB.
static HASHING: Semaphore = Semaphore::const_new(2);
/// The memory of the turns that are not taken. If it were freed, the allocator would keep it and yet take more.
static SPARE_MEMORY: Mutex<Vec<Vec<Block>>> = Mutex::new(Vec::new());
/// Anybody may try a password, so a queue without an end would let anybody fill the server.
const WAIT_FOR_A_TURN: Duration = Duration::from_secs(5);

/// For one hash. It lasts until that is done, even if the caller has gone.
pub(super) struct Turn {
    memory: Vec<Block>,
    _permit: SemaphorePermit<'static>,
}

impl Drop for Turn {
    fn drop(&mut self) {
        SPARE_MEMORY.lock().unwrap_or_else(PoisonError::into_inner).push(std::mem::take(&mut self.memory));
    }
}

pub(super) async fn turn() -> Result<Turn> {
    let Ok(permit) = tokio::time::timeout(WAIT_FOR_A_TURN, HASHING.acquire()).await else {
        return Err(Error::unavailable("more passwords are being tried than can be checked"));
    };
    let permit = permit.map_err(Error::internal)?;
    let memory = SPARE_MEMORY.lock().unwrap_or_else(PoisonError::into_inner).pop().unwrap_or_default();
    Ok(Turn { memory, _permit: permit })
}

impl Turn {
    /// By the algorithm, the parameters and the salt that `recipe` states.
    fn output(&mut self, password: &str, recipe: &PasswordHash) -> Result<Output> {
        let algorithm = Algorithm::try_from(recipe.algorithm.as_str()).map_err(Error::damaged)?;
        let version = recipe.version.map(Version::try_from).transpose().map_err(Error::damaged)?.unwrap_or_default();
        let params = Params::try_from(recipe).map_err(Error::damaged)?;
        let salt = recipe.salt.ok_or_else(|| Error::damaged("a password's hash has no salt"))?;
        if self.memory.len() < params.block_count() {
            self.memory.resize(params.block_count(), Block::default());
        }
        let mut output = vec![0; params.output_len().unwrap_or(Params::DEFAULT_OUTPUT_LEN)];
        Argon2::new(algorithm, version, params)
            .hash_password_into_with_memory(password.as_bytes(), &salt, &mut output, &mut self.memory)
            .map_err(Error::internal)?;
        Output::new(&output).map_err(Error::internal)
    }

    fn hash(&mut self, password: &str) -> Result<String> {
        let recipe = PasswordHash {
            algorithm: Algorithm::Argon2id.ident(),
            version: Some(Version::default().into()),
            params: ParamsString::try_from(Params::default()).map_err(Error::internal)?,
            salt: Some(Salt::generate()),
            hash: None,
        };
        Ok(PasswordHash { hash: Some(self.output(password, &recipe)?), ..recipe }.to_string())
    }
}

pub(super) async fn hash(password: String) -> Result<String> {
    let mut turn = turn().await?;
    compute(move || turn.hash(&password)).await
}

/// The turn is taken before the guess is counted, so that one which is shed writes nothing and locks nobody out.
pub(super) async fn matches(mut turn: Turn, password: String, known: Option<String>) -> Result<bool> {
    compute(move || {
        let Some(known) = known else {
            // An unknown address costs one hash too, so the time taken does not tell which have accounts.
            turn.hash(&password)?;
            return Ok(false);
        };
        let known = PasswordHash::new(&known).map_err(Error::damaged)?;
        // Outputs are compared in constant time.
        Ok(Some(turn.output(&password, &known)?) == known.hash)
    })
    .await
}

#[cfg(test)]
mod tests {
    use super::*;
    use argon2::{PasswordHasher, PasswordVerifier};

    const PASSWORD: &str = "a long password";

    #[tokio::test]
    async fn memory_that_is_used_again_gives_the_hashes_that_the_library_gives() {
        let cheaper = Argon2::from(Params::new(64, 3, 2, Some(24)).unwrap());
        for library in [Argon2::default(), cheaper, Argon2::default()] {
            let stored = library.hash_password(PASSWORD.as_bytes()).unwrap().to_string();
            for (guess, is_right) in [("another password", false), (PASSWORD, true)] {
                assert_eq!(matches(turn().await.unwrap(), guess.into(), Some(stored.clone())).await, Ok(is_right));
            }
        }
        let own = hash(PASSWORD.into()).await.unwrap();
        assert!(own.starts_with("$argon2id$v=19$m=19456,t=2,p=1$"));
        assert_eq!(Argon2::default().verify_password(PASSWORD.as_bytes(), own.as_str()), Ok(()));
        assert_eq!(SPARE_MEMORY.lock().unwrap().len(), 1);
    }
}
