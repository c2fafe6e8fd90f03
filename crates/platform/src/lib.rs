//! The plumbing of an event-sourced service, written once.
//!
//! A [`Service`] says what its events do to its read tables, how it reacts to the events of others, and what its
//! jobs are. A [`Node`] runs it: it stores and relays its events, feeds it those of others exactly once and in each
//! producer's order, and serves its gRPC API.

mod audit;
mod bus;
mod consumer;
mod deployment;
mod eddsa;
mod error;
mod files;
mod history;
mod jobs;
pub mod keys;
mod node;
pub mod outside;
mod peers;
mod relay;
#[doc(hidden)]
pub mod rpc;
mod settings;
mod store;
pub mod telemetry;
mod unsent;
mod upkeep;

pub use audit::{Audit, Sums};
pub use deployment::{Deployment, Health};
pub use error::{Error, Result};
pub use files::{Download, Files, MAX_EVIDENCE, Received, described, uploaded};
use history::History;
pub use jobs::Job;
pub use keys::Caller;
pub use node::{Node, Service};
pub use peers::{Link, MAX_MESSAGE, Peers};
pub use settings::{FeedSettings, SERVICES, Settings};
pub use store::entities::event as stored_event;
pub use store::{Aggregate, Db, Listing, Order, Reader, Shelf, Shelved, Tables, Tx, batches};

/// A new UUIDv7.
pub fn new_id() -> String {
    uuid::Uuid::now_v7().to_string()
}

/// 256 random bits, as hexadecimal.
pub fn new_secret() -> String {
    hex::encode(rand::random::<[u8; 32]>())
}

/// As hexadecimal.
pub fn sha256(bytes: impl AsRef<[u8]>) -> String {
    hex::encode(<sha2::Sha256 as sha2::Digest>::digest(bytes))
}

/// Chooses the cryptography of every TLS connection in the process.
#[expect(deprecated, reason = "ring has no post-quantum exchange, but unlike the alternative it builds without CMake")]
pub fn use_ring_for_tls() {
    drop(rustls::crypto::ring::default_provider().install_default());
}

/// Runs a long calculation off the threads that serve requests.
pub async fn compute<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(Error::internal)?
}

/// Pauses that double from 50 ms to 5 s, with jitter so that replicas do not retry in step.
#[derive(Default)]
pub struct Backoff(u32);

impl Backoff {
    pub async fn wait(&mut self, doing: &str, error: &Error) {
        tracing::warn!(%error, "{doing} failed and will be tried again");
        let longest = (50u64 << self.0.min(7)).min(5000);
        self.0 += 1;
        tokio::time::sleep(std::time::Duration::from_millis(rand::random_range(longest / 2..=longest))).await;
    }
}
