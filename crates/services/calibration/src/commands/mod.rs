//! Load, decide, append.

pub(crate) mod authorities;
pub(crate) mod certificates;
pub(crate) mod comparisons;
pub(crate) mod corrections;

use crate::domain::case::CaseCalibration;
use crate::views::reliance::Reliance;
use contracts::ids::{CaseId, EventId};
use contracts::{File, Id};
use phrasebook::Phrase;
use platform::{Caller, Node, Result, Tx};
use std::collections::{BTreeMap, BTreeSet};
use tokio::sync::Mutex;

/// A file takes up to forty times its size while it is parsed, so one is read at a time.
async fn read_in_turn<T: Send + 'static>(read: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    static TURN: Mutex<()> = Mutex::const_new(());
    let turn = TURN.lock().await;
    platform::compute(move || {
        let _turn = turn;
        read()
    })
    .await
}

/// Files are stored between a rehearsal of their registration and the real one. One that is refused then leaves none
/// behind, and no other writer waits for the store.
async fn store_files(node: &Node, caller: &Caller, files: &[File]) -> Result<()> {
    node.first_reply::<Id>(caller, |_| true).await?;
    for file in files {
        node.files.store_whole(file).await?;
    }
    Ok(())
}

/// Tells each case which of its corrections are in doubt. Gives the cases.
async fn question(tx: &mut Tx<'_>, reliances: Vec<Reliance>, cause: &Phrase) -> Result<Vec<CaseId>> {
    let mut by_case = BTreeMap::<CaseId, BTreeSet<EventId>>::new();
    for reliance in reliances {
        by_case.entry(reliance.case.into()).or_default().insert(reliance.correction.into());
    }
    for (case, corrections) in &by_case {
        let calibration: CaseCalibration = tx.load(case.as_str()).await?;
        tx.record(case.as_str(), calibration.question(corrections.iter().cloned().collect(), cause.clone())).await?;
    }
    Ok(by_case.into_keys().collect())
}
