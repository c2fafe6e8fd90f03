//! The candidates.

use crate::watch::domain::candidate::Candidate;
use crate::watch::messages::CandidateStream;
use contracts::{CandidateQuery, CandidateReport, Candidates, Disposition, Envelope, FileId, Id, Named, Screening};

use phrasebook::phrase;
use platform::{Aggregate, Caller, Db, Download, Error, Node, Order, Result, Shelf, Tx};
use std::collections::BTreeSet;

/// In the order in which they were raised, and owned by their state. A withdrawn one is taken off.
const LISTED: Shelf<contracts::Candidate> = Shelf::view("candidate");
/// Owned by the station.
const IDS: Shelf<Id> = Shelf::view("candidate of");
/// Each one's latest. It changes with every neighbour's report, which is too often for an event.
pub(crate) const SCREENINGS: Shelf<Screening> = Shelf::private("screening");
const PAGE: u32 = 500;

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    for stream in BTreeSet::from_iter(events.iter().map(|event| &event.stream)) {
        let CandidateStream(Some(candidate)) = tx.load(stream).await? else { continue };
        IDS.put(tx.db(), stream, &candidate.peak.station.site.id, &Id { id: stream.clone() }).await?;
        let summary = contracts::Candidate::from(&candidate);
        let key = format!("{}_{stream}", summary.raised_at);
        match summary.state() {
            Disposition::Withdrawn => LISTED.remove(tx.db(), &key).await?,
            state => LISTED.put(tx.db(), &key, state.name(), &summary).await?,
        }
    }
    Ok(())
}

async fn find(db: Db<'_>, id: &str) -> Result<Candidate> {
    Ok(CandidateStream::of(&db.stream(id).await?)?.candidate()?.clone())
}

/// In order of [precedence](Candidate::precedence), withdrawn ones too.
pub(crate) async fn of_stations(db: Db<'_>, stations: &[String]) -> Result<Vec<Candidate>> {
    let mut candidates = Vec::new();
    for station in stations {
        for Id { id } in IDS.owned_by(db, station).await? {
            candidates.push(find(db, &id).await?);
        }
    }
    candidates.sort_by_key(Candidate::precedence);
    Ok(candidates)
}

pub(crate) async fn list(node: &Node, _: &Caller, query: CandidateQuery) -> Result<Candidates> {
    let state = Some(query.state().name()).filter(|name| !name.is_empty());
    let found = LISTED.page(node.db(), state, Order::NewestFirst, &query.cursor, query.limit.or(Some(PAGE))).await?;
    Ok(Candidates { items: found.items, next: found.next })
}

pub(crate) async fn get(node: &Node, _: &Caller, Id { id }: Id) -> Result<CandidateReport> {
    let candidate = find(node.db(), &id).await?;
    Ok(CandidateReport {
        candidate: Some((&candidate).into()),
        sighting: Some(candidate.peak.into()),
        screening: SCREENINGS.get(node.db(), &id).await?,
    })
}

pub(crate) async fn download(node: &Node, _: &Caller, FileId { id, sha256 }: FileId) -> Result<Download> {
    let original = find(node.db(), &id).await?.peak.original;
    let file = original.as_ref().and_then(|original| original.file(&sha256));
    node.files.download(&sha256, &file.ok_or_else(|| Error::not_found(phrase!("no-such-file")))?.name).await
}
