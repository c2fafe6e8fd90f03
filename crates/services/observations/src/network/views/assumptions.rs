//! The units that a load's files do not state, noted file by file until the load is complete.

use crate::network::domain::load::LoadNumber;
use crate::network::tables::part;
use phrasebook::Phrase;
use platform::{Db, Result, Shelf};
use prost::Message;

/// Owned by the load's number.
const ASSUMED: Shelf<Phrase> = Shelf::private("assumed unit");

/// It is the same for every file of the load that needs the assumption.
fn key(load: LoadNumber, assumption: &Phrase) -> String {
    format!("{}_{}", load.0, platform::sha256(assumption.encode_to_vec()))
}

pub(crate) async fn note(db: Db<'_>, load: LoadNumber, assumptions: Vec<Phrase>) -> Result<()> {
    for assumption in assumptions {
        ASSUMED.put(db, &key(load, &assumption), &load.0.to_string(), &assumption).await?;
    }
    Ok(())
}

/// Each once. Release 0.2.0 noted them as text in the load's `parts`.
pub(super) async fn of_load(db: Db<'_>, load: LoadNumber, parts: &[part::Model]) -> Result<Vec<Phrase>> {
    let mut assumptions = ASSUMED.owned_by(db, &load.0.to_string()).await?;
    assumptions.extend(parts.iter().flat_map(|part| part.assumed.lines()).map(Phrase::verbatim));
    assumptions.sort_by_cached_key(Phrase::english);
    assumptions.dedup_by_key(|assumption| assumption.english());
    Ok(assumptions)
}

pub(crate) async fn forget(db: Db<'_>, load: LoadNumber) -> Result<()> {
    for assumption in ASSUMED.owned_by(db, &load.0.to_string()).await? {
        ASSUMED.remove(db, &key(load, &assumption)).await?;
    }
    Ok(())
}
