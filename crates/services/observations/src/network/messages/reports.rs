//! Granules and reports as rows. The structures below are the protobuf schema of a report's body, and their numbers never change.

use crate::network::domain::granule::{GranuleId, StoredGranule, Version};
use crate::network::domain::report::{Report, Value};
use crate::network::tables::{granule, report};
use climatology::series::{Flag, Span, Time};
use contracts::Sighting;
use jiff::Timestamp;
use platform::{Error, Result};
use prost::Message;

const FLAGS: [Flag; 3] = [Flag::Trace, Flag::Estimated, Flag::Suspect];

#[derive(Message)]
struct Body {
    /// In microseconds since 1970.
    #[prost(int64, tag = 1)]
    published: i64,
    #[prost(uint32, tag = 2)]
    update: u32,
    #[prost(double, optional, tag = 3)]
    latitude: Option<f64>,
    #[prost(double, optional, tag = 4)]
    longitude: Option<f64>,
    #[prost(message, repeated, tag = 5)]
    values: Vec<StoredValue>,
    #[prost(message, repeated, tag = 6)]
    sightings: Vec<Sighting>,
}

#[derive(Message)]
struct StoredValue {
    #[prost(string, tag = 1)]
    element: String,
    /// Days since 1970 if `is_daily`, and otherwise seconds.
    #[prost(sint64, tag = 2)]
    time: i64,
    #[prost(bool, tag = 3)]
    is_daily: bool,
    /// What it covers: 0 for an instant, and absent if that is not stated.
    #[prost(uint32, optional, tag = 4)]
    seconds: Option<u32>,
    #[prost(double, tag = 5)]
    value: f64,
    #[prost(string, tag = 6)]
    flag: String,
}

impl From<&Value> for StoredValue {
    fn from(value: &Value) -> Self {
        let time = match value.time {
            Time::Day(day) => day,
            Time::Instant(instant) => instant.as_second(),
        };
        Self {
            element: value.element.name().into(),
            time,
            is_daily: value.is_daily(),
            seconds: (value.span != Span::Unstated).then(|| (value.end() - value.start()) as u32),
            value: value.value,
            flag: value.flag.map_or("", Flag::name).into(),
        }
    }
}

impl TryFrom<StoredValue> for Value {
    type Error = Error;

    fn try_from(stored: StoredValue) -> Result<Self> {
        let instant = || Timestamp::from_second(stored.time).map_err(Error::damaged);
        Ok(Self {
            element: stored.element.parse().map_err(Error::damaged)?,
            time: if stored.is_daily { Time::Day(stored.time) } else { Time::Instant(instant()?) },
            span: stored
                .seconds
                .map_or(Span::Unstated, |seconds| if seconds == 0 { Span::Instant } else { Span::Seconds(seconds) }),
            value: stored.value,
            flag: FLAGS.into_iter().find(|flag| flag.name() == stored.flag),
        })
    }
}

pub(crate) fn report_row(report: &Report, received: i64) -> report::Model {
    let (first_day, last_day) = report.days();
    let (latitude, longitude) = report.position.unzip();
    let body = Body {
        published: report.published.as_microsecond(),
        update: report.update.into(),
        latitude,
        longitude,
        values: report.values.iter().map(StoredValue::from).collect(),
        sightings: report.sightings.clone(),
    };
    let granule = report.granule.0.clone();
    report::Model {
        station: report.station.clone(),
        last_day,
        granule,
        first_day,
        received,
        body: body.encode_to_vec(),
    }
}

impl TryFrom<report::Model> for Report {
    type Error = Error;

    fn try_from(row: report::Model) -> Result<Self> {
        let body = Body::decode(&row.body[..])?;
        Ok(Self {
            station: row.station,
            granule: GranuleId(row.granule),
            published: Timestamp::from_microsecond(body.published).map_err(Error::damaged)?,
            update: body.update.try_into().map_err(Error::damaged)?,
            position: body.latitude.zip(body.longitude),
            values: body.values.into_iter().map(Value::try_from).collect::<Result<_>>()?,
            sightings: body.sightings,
        })
    }
}

pub(crate) fn granule_row(id: &GranuleId, granule: StoredGranule) -> granule::Model {
    let StoredGranule { version, digest, received } = granule;
    granule::Model {
        id: id.0.clone(),
        revises: version.revises,
        published: version.published.to_string(),
        tie_break: version.tie_break,
        digest: digest.unwrap_or_default(),
        received,
    }
}

impl TryFrom<granule::Model> for StoredGranule {
    type Error = Error;

    fn try_from(row: granule::Model) -> Result<Self> {
        let published = row.published.parse().map_err(Error::damaged)?;
        let digest = contracts::present(row.digest);
        let version = Version { revises: row.revises, published, deletes: digest.is_none(), tie_break: row.tie_break };
        Ok(Self { version, digest, received: row.received })
    }
}
