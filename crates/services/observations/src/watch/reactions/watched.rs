//! The stations that have challenged a record, and the reports that make their candidates worth another look.

use crate::network::domain::matching::counterpart;
use crate::network::domain::neighbours::MARGIN_DAYS;
use crate::network::domain::report::Report;
use climatology::Element;
use climatology::screening::{Site, reach_km};
use climatology::series::Time;
use platform::{Db, Result, Shelf, Shelved, Tx};
use std::collections::BTreeMap;

/// The job that brings one station's candidates up to date.
pub(crate) const RECONCILE: &str = "watch";
/// A station is on it from the transaction that stores its value, so that no neighbour's report can slip past.
const WATCHED: Shelf<Watched> = Shelf::private("watched");

#[derive(Clone, prost::Message)]
pub(super) struct Watched {
    #[prost(string, tag = 1)]
    station: String,
    #[prost(double, tag = 2)]
    latitude: f64,
    #[prost(double, tag = 3)]
    longitude: f64,
    /// The day numbers of its reports with a sighting, and of the day on which the latest came.
    #[prost(sint64, tag = 4)]
    first_day: i64,
    #[prost(sint64, tag = 5)]
    last_day: i64,
    #[prost(sint64, tag = 6)]
    received: i64,
    /// How often something has changed, and after how many of those changes its candidates were last made.
    #[prost(uint64, tag = 7)]
    turn: u64,
    #[prost(uint64, tag = 8)]
    finished: u64,
}

impl Watched {
    pub(super) async fn turn(db: Db<'_>, station: &str) -> Result<Option<u64>> {
        Ok(WATCHED.get(db, station).await?.map(|watched| watched.turn))
    }

    /// Gives false if another replica has finished a later turn meanwhile.
    pub(super) async fn finish(db: Db<'_>, station: &str, turn: u64) -> Result<bool> {
        let Some(watched) = WATCHED.get(db, station).await?.filter(|known| known.finished <= turn) else {
            return Ok(false);
        };
        WATCHED.put(db, station, "", &Self { finished: turn, ..watched }).await.map(|()| true)
    }

    /// The station and its counterpart if that is watched too, in order. They have their candidates together.
    pub(super) async fn with_counterpart(db: Db<'_>, station: &str) -> Result<Vec<String>> {
        let all: Vec<Site> = WATCHED.all(db).await?.iter().map(Self::site).collect();
        let other = all.iter().find(|site| site.id == station).and_then(|site| counterpart(site, &all));
        let mut stations: Vec<String> =
            other.map(|other| other.id.clone()).into_iter().chain([station.into()]).collect();
        stations.sort();
        Ok(stations)
    }

    fn site(&self) -> Site {
        let Self { latitude, longitude, .. } = *self;
        Site { id: self.station.clone(), name: String::new(), latitude, longitude, elevation: None }
    }

    fn take_in(&mut self, report: &Report, today: i64) {
        let (first_day, last_day) = report.days();
        (self.latitude, self.longitude) = report.position.unwrap_or_default();
        self.first_day = self.first_day.min(first_day);
        self.last_day = self.last_day.max(last_day);
        self.received = today;
    }

    fn is_touched_by(&self, report: &Report) -> bool {
        let (first_day, last_day) = report.days();
        (first_day <= self.last_day + MARGIN_DAYS && last_day >= self.first_day - MARGIN_DAYS)
            && (report.station == self.station || report.is_within(reach_km(Element::Temperature), &self.site()))
    }
}

/// Asks for a job for each station that the reports which have come or gone bear on.
pub(crate) async fn reports_changed(tx: &mut Tx<'_>, new: &[&Report], replaced: &[Report]) -> Result<()> {
    let all = WATCHED.all(tx.db()).await?;
    let mut all: BTreeMap<String, Watched> = all.into_iter().map(|one| (one.station.clone(), one)).collect();
    for report in new.iter().filter(|report| !report.sightings.is_empty()) {
        let station = report.station.clone();
        let unknown =
            Watched { station: station.clone(), first_day: i64::MAX, last_day: i64::MIN, ..Watched::default() };
        all.entry(station).or_insert(unknown).take_in(report, Time::Instant(tx.now).utc_day());
    }
    let mut touched = Vec::new();
    for (id, watched) in all {
        if new.iter().copied().chain(replaced).any(|report| watched.is_touched_by(report)) {
            tx.enqueue(RECONCILE, &id);
            touched.push(Shelved { id, owner: String::new(), message: Watched { turn: watched.turn + 1, ..watched } });
        }
    }
    WATCHED.put_all(tx.db(), touched).await
}

/// Stops watching the stations whose last sighting came before that day.
pub(crate) async fn forget_before(db: Db<'_>, oldest_kept: i64) -> Result<()> {
    for watched in WATCHED.all(db).await?.iter().filter(|watched| watched.received < oldest_kept) {
        WATCHED.remove(db, &watched.station).await?;
    }
    Ok(())
}
