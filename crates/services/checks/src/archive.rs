//! Asking the archive what a claim competes with.

use crate::domain::rivals::{OwnRegion, StandingRecord};
use contracts::{Case, Nothing, RecordQuery};
use platform::{Job, Node, Result};

pub(crate) struct Standing {
    pub(crate) records: Vec<StandingRecord>,
    /// Those that the claim's station may lie in.
    pub(crate) own_regions: Vec<OwnRegion>,
}

async fn records(node: &Node, mut query: RecordQuery) -> Result<Vec<StandingRecord>> {
    let mut records = Vec::new();
    loop {
        let page = node.peers.archive("").list_records(query.clone()).await?.into_inner();
        records.extend(page.items.into_iter().map(StandingRecord::from));
        let Some(next) = page.next else { return Ok(records) };
        query.cursor = next;
    }
}

pub(crate) async fn standing(node: &Node, job: &Job, case: &Case) -> Result<Standing> {
    let listed = async { Ok(node.peers.archive("").list_regions(Nothing {}).await?.into_inner().items) };
    let listed = job.ask_once(&Nothing {}, listed).await?;
    let country = case.claim.as_ref().and_then(|claim| claim.station.as_ref()).map_or("", |station| &station.country);
    let own = catalogue::claim::own_regions(&listed, country);
    let codes: Vec<String> = own.iter().map(|region| region.code.clone()).collect();

    let mut standing = Standing { records: Vec::new(), own_regions: own.into_iter().map(OwnRegion::from).collect() };
    for query in catalogue::claim::rivals_with(&case.observed.clone().unwrap_or_default(), &codes) {
        standing.records.extend(job.ask_once(&query, records(node, query.clone())).await?.iter().cloned());
    }
    Ok(standing)
}
