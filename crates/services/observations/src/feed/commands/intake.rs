//! All that is done with one message before its effect is stored: fetching, checking and reading its data.

use super::downloads::{Downloads, Failure};
use crate::feed::domain::bulletin::{Bulletin, Hints, StationData};
use crate::feed::domain::notification::{Notification, Operation};
use crate::feed::domain::rejection::Rejection;
use crate::feed::tables::arrival;
use crate::network::domain::granule::StoredGranule;
use crate::network::domain::report::{Granule, Report};
use crate::network::views::reports;
use crate::network::views::stations::Network;
use crate::watch::domain::original::{Original, Route};
use crate::watch::domain::records::StandingRecords;
use contracts::{File, StoredFile};
use jiff::Timestamp;
use phrasebook::phrase;
use platform::{FeedSettings, Node, Result, outside};
use tokio::sync::Semaphore;

/// Reading is all computation, and a few bytes of BUFR can ask for much memory.
static READERS: Semaphore = Semaphore::const_new(2);

pub(crate) enum Outcome {
    Read(Box<Notification>, Box<Granule>),
    /// This version or a later one is known.
    Duplicate,
    Refused(Rejection),
    /// It may be tried again.
    Failed(Rejection),
}

pub(crate) type Resolved = (arrival::Model, Outcome);

/// A message, beside what is stored of its granule.
pub(crate) struct Opened {
    arrival: arrival::Model,
    notification: std::result::Result<Notification, Rejection>,
    stored: Option<StoredGranule>,
}

pub(crate) struct Intake {
    downloads: Downloads,
}

/// For the broker and the downloads.
pub(crate) fn tls(settings: &FeedSettings) -> Result<rustls::ClientConfig> {
    outside::tls(settings.authority.as_deref().map(|path| ("--wis2-ca", path)))
}

/// Many at once, since a query for them all costs little more than a query for one.
pub(crate) async fn open(node: &Node, arrivals: Vec<arrival::Model>) -> Result<Vec<Opened>> {
    let notifications: Vec<_> =
        arrivals.iter().map(|arrival| Notification::parse(&arrival.topic, &arrival.payload)).collect();
    let ids: Vec<_> = notifications.iter().map(|parsed| parsed.as_ref().ok().map(Notification::granule)).collect();
    let known = reports::granules(node.db(), ids.iter().flatten().cloned()).await?;
    let mut opened = Vec::new();
    for ((arrival, notification), id) in arrivals.into_iter().zip(notifications).zip(ids) {
        let stored = id.and_then(|id| known.get(&id).cloned());
        opened.push(Opened { arrival, notification, stored });
    }
    Ok(opened)
}

fn digest(data: &[u8]) -> String {
    platform::sha256(data)[..16].into()
}

/// A station of the network whose report gives no position is where the network has it.
async fn place(node: &Node, bulletin: &mut Bulletin) -> Result<()> {
    let is_unplaced = |(id, reported): &(&String, &mut StationData)| reported.site.is_none() && id.starts_with("0-");
    let mut unplaced: Vec<_> = bulletin.stations.iter_mut().filter(is_unplaced).collect();
    if unplaced.is_empty() {
        return Ok(());
    }
    let mut known = Network::now(node.db()).await?.sites(unplaced.iter().map(|(id, _)| id.as_str())).await?;
    for (id, reported) in &mut unplaced {
        reported.site = known.remove(*id);
    }
    Ok(())
}

/// Reads some data, in turn with others, and gives them back.
pub(super) async fn read(hints: Hints, data: Vec<u8>) -> std::result::Result<(Bulletin, Vec<u8>), Rejection> {
    let _reader = READERS.acquire().await;
    let read = platform::compute(move || Ok(Bulletin::read(&hints, &data).map(|read| (read, data)))).await;
    read.unwrap_or_else(|_| Err(Rejection::unreadable(phrase!("data-reader-crashed"))))
}

/// Gives a granule the reports of `bulletin`, which was read from `data`, each with its sightings.
pub(super) async fn fill(
    node: &Node,
    granule: &mut Granule,
    bulletin: &mut Bulletin,
    data: &[u8],
    records: &StandingRecords,
) -> Result<()> {
    place(node, bulletin).await?;
    granule.digest = Some(digest(data));
    let at_sea = bulletin.is_marine();
    for (station, StationData { site, values }) in &bulletin.stations {
        let sightings = site.iter().flat_map(|site| records.sightings(site, at_sea, values));
        granule.reports.push(Report {
            station: station.clone(),
            granule: granule.id.clone(),
            published: granule.version.published,
            update: bulletin.update,
            position: site.as_ref().map(|site| (site.latitude, site.longitude)),
            sightings: sightings.map(Into::into).collect(),
            values: values.clone(),
        });
        granule.sites.extend(site.clone().filter(|_| !at_sea));
    }
    Ok(())
}

pub(super) async fn store_data(node: &Node, bulletin: &Bulletin, data: Vec<u8>) -> Result<StoredFile> {
    let name = if bulletin.header.is_some() { "report.bufr" } else { "report.txt" };
    node.files.store_whole(&File { name: name.into(), content: data }).await
}

pub(super) fn give_sightings_their_original(granule: &mut Granule, original: Original) {
    let original = contracts::Original::from(original);
    for sighting in granule.reports.iter_mut().flat_map(|report| &mut report.sightings) {
        sighting.original = Some(original.clone());
    }
}

impl Intake {
    pub(crate) fn new(settings: &FeedSettings, tls: rustls::ClientConfig) -> Result<Self> {
        Ok(Self { downloads: Downloads::new(settings, tls)? })
    }

    /// Those that data may be downloaded from.
    pub(crate) fn hosts(&self) -> impl Iterator<Item = String> {
        self.downloads.hosts.iter().map(ToString::to_string)
    }

    pub(crate) fn arrival(&self, topic: String, payload: Vec<u8>) -> arrival::Model {
        let hosts = &self.downloads.hosts;
        let download = Notification::parse(&topic, &payload).and_then(|notification| notification.download(hosts));
        arrival::Model {
            id: platform::sha256([topic.as_bytes(), b"\0", &payload].concat()),
            lane: download.ok().flatten().map(|(_, host)| hosts[host].to_string()).unwrap_or_default(),
            due: Timestamp::now().as_millisecond(),
            failures: 0,
            topic,
            payload,
        }
    }

    async fn data(&self, notification: &Notification) -> std::result::Result<Vec<u8>, Failure> {
        let data = match notification.download(&self.downloads.hosts).map_err(Failure::Final)? {
            Some((url, host)) => self.downloads.get(url, host).await?,
            None => {
                notification.inline.as_ref().map_or(Ok(Vec::new()), |inline| inline.decode()).map_err(Failure::Final)?
            }
        };
        if let Some(integrity) = &notification.integrity {
            integrity.check(&data).map_err(Failure::Final)?;
        }
        Ok(data)
    }

    /// An error is the archive's own, and never the message's.
    pub(crate) async fn resolve(&self, node: &Node, opened: Opened, records: &StandingRecords) -> Result<Resolved> {
        let Opened { arrival, notification, stored } = opened;
        let outcome = match notification {
            Ok(notification) => self.outcome(node, &arrival.payload, notification, stored, records).await?,
            Err(rejection) => Outcome::Refused(rejection),
        };
        Ok((arrival, outcome))
    }

    async fn outcome(
        &self,
        node: &Node,
        payload: &[u8],
        notification: Notification,
        stored: Option<StoredGranule>,
        records: &StandingRecords,
    ) -> Result<Outcome> {
        let mut granule = Granule::empty(notification.granule(), notification.version());
        if notification.operation == Operation::Deletion {
            return Ok(Outcome::Read(notification.into(), granule.into()));
        }
        let same_or_later = stored.filter(|stored| granule.version <= stored.version);
        if same_or_later.is_some() && notification.inline.is_none() {
            return Ok(Outcome::Duplicate);
        }
        let data = match self.data(&notification).await {
            Ok(data) => data,
            Err(Failure::Passing(rejection)) => return Ok(Outcome::Failed(rejection)),
            Err(Failure::Final(rejection)) => return Ok(Outcome::Refused(rejection)),
        };
        // Inline data cost little to check, so a spoilt copy is still refused. A true one need not be read again.
        if same_or_later.is_some_and(|stored| stored.digest == Some(digest(&data))) {
            return Ok(Outcome::Duplicate);
        }
        let (mut bulletin, data) = match read(notification.hints.clone(), data).await {
            Ok(read) => read,
            Err(rejection) => return Ok(Outcome::Refused(rejection)),
        };
        fill(node, &mut granule, &mut bulletin, &data, records).await?;
        if granule.has_sightings() {
            let message = File { name: "notification.json".into(), content: payload.into() };
            let original = Original {
                route: Route::Message { notification: node.files.store_whole(&message).await? },
                dataset: Some(notification.dataset.name()),
                data_id: notification.data_id.clone(),
                published: notification.published,
                data: store_data(node, &bulletin, data).await?,
                month: bulletin.month,
                synthetic: notification.synthetic,
            };
            give_sightings_their_original(&mut granule, original);
        }
        Ok(Outcome::Read(notification.into(), granule.into()))
    }
}
