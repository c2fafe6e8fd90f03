//! The stations and values in a notification's data.

use super::content::gunzip;
use super::dating::Dating;
use super::heading::Heading;
use super::rejection::{Cause, Rejection};
use crate::network::domain::matching::{admit_station, names};
use crate::network::domain::month::Month;
use crate::network::domain::report::Value;
use climatology::screening::Site;
use formats::Source;
use formats::observations::{self, Account, BufrHeader, Options, Origin};
use phrasebook::{Phrase, phrase};
use std::collections::BTreeMap;

const MOST_VALUES: usize = 200_000;
/// The name of the data, which the readers would take for a station's if they had no other.
const UNNAMED: &str = "the data";

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Point {
    pub(crate) longitude: f64,
    pub(crate) latitude: f64,
    pub(crate) elevation: Option<f64>,
}

/// What a notification or the rapporteur says of some data, for what they leave unsaid themselves.
#[derive(Debug, Clone)]
pub(crate) struct Hints {
    pub(crate) dating: Dating,
    pub(crate) station: Option<String>,
    pub(crate) point: Option<Point>,
}

#[derive(Debug, Default)]
pub(crate) struct Bulletin {
    /// `None` for text.
    pub(crate) header: Option<BufrHeader>,
    /// 0 for the original, and higher for each correction, by its BUFR or by its heading.
    pub(crate) update: u8,
    /// That in which it was dated, because it states only its day.
    pub(crate) month: Option<Month>,
    pub(crate) stations: BTreeMap<String, StationData>,
}

#[derive(Debug, Default)]
pub(crate) struct StationData {
    pub(crate) site: Option<Site>,
    pub(crate) values: Vec<Value>,
}

/// Archives, workbooks and grids are not opened for a stranger.
fn is_text(data: &[u8]) -> bool {
    !data.contains(&0) && std::str::from_utf8(data).is_ok()
}

/// Data as the readers give them.
struct Decoded {
    stations: BTreeMap<String, StationData>,
    account: Account,
    month: Option<Month>,
}

fn decode(hints: &Hints, month: Option<Month>, data: &[u8]) -> Result<Decoded, Rejection> {
    let mut options = Options::default();
    options.month = month.map(|month| month.to_string());
    options.presumed_station = hints.station.clone();
    let mut stations = BTreeMap::<String, StationData>::new();
    let mut count = 0;
    let read = observations::read_details(&[Source::memory(UNNAMED, data)], &options, |measurement| {
        count += 1;
        if count <= MOST_VALUES && measurement.value.is_finite() {
            stations.entry(measurement.station.into()).or_default().values.push(measurement.into());
        }
    });
    let account = read.map_err(|fault| Rejection::unreadable(Phrase::diagnostic(fault)))?.remove(0);
    if count > MOST_VALUES {
        return Err(Rejection::new(Cause::Size, phrase!("data-too-many-values", limit = MOST_VALUES)));
    }
    if let Some(used) = account.units.iter().find(|used| used.origin == Origin::Assumed) {
        return Err(Rejection::unreadable(phrase!("data-without-unit", element = used.element.name())));
    }
    if stations.contains_key(UNNAMED) {
        return Err(Rejection::unreadable(phrase!("data-without-station")));
    }
    Ok(Decoded { stations, account, month })
}

/// Text that states only its day is of the one month that puts it in the time of its hints.
fn decode_text(hints: &Hints, data: &[u8]) -> Result<Decoded, Rejection> {
    let mut rejection = match decode(hints, None, data) {
        Ok(dated_by_itself) => return Ok(dated_by_itself),
        Err(rejection) => rejection,
    };
    let mut readable = Vec::new();
    for month in hints.dating.months() {
        match decode(hints, Some(month), data) {
            Ok(decoded) => readable.push(decoded),
            Err(cause) => rejection = cause,
        }
    }
    if readable.is_empty() {
        return Err(rejection);
    }
    let latest =
        |decoded: &Decoded| decoded.stations.values().flat_map(|reported| &reported.values).map(Value::end).max();
    readable.retain(|decoded| latest(decoded).is_none_or(|time| hints.dating.admits(time)));
    let when = hints.dating.phrase();
    match readable.pop() {
        None => Err(Rejection::unreadable(phrase!("data-day-impossible", when))),
        Some(decoded) if readable.is_empty() || latest(&decoded).is_none() => Ok(decoded),
        Some(_) => Err(Rejection::unreadable(phrase!("data-day-ambiguous", when))),
    }
}

/// A stranger's site as the network can keep it. `None` if it is nowhere on Earth.
fn cleaned(site: Site, id: &str) -> Option<Site> {
    let longitude = if site.longitude > 180.0 { site.longitude - 360.0 } else { site.longitude };
    let elevation = site.elevation.filter(|metres| (-500.0..=9000.0).contains(metres));
    let name = site.name.chars().filter(|letter| !letter.is_control()).take(200).collect();
    let is_on_earth = site.latitude.abs() <= 90.0 && longitude.abs() <= 180.0;
    is_on_earth.then(|| Site { id: id.into(), name, latitude: site.latitude, longitude, elevation })
}

impl Bulletin {
    pub(crate) fn read(hints: &Hints, data: &[u8]) -> Result<Self, Rejection> {
        let unpacked = if data.starts_with(&[0x1f, 0x8b]) { Some(gunzip(data)?) } else { None };
        let data = unpacked.as_deref().unwrap_or(data);
        let heading = Heading::of(data);
        let header = BufrHeader::of(data);
        let update = header.map_or(0, |header| header.update).max(heading.correction);
        let mut bulletin = Self { header, update, ..Self::default() };
        if heading.is_nil {
            return Ok(bulletin);
        }
        if heading.is_ship_text {
            return Err(Rejection::unreadable(phrase!("data-ships-as-text")));
        }
        if bulletin.header.is_none() && !is_text(data) {
            return Err(Rejection::unreadable(phrase!("data-neither-bufr-nor-text")));
        }
        let Decoded { stations, account, month } =
            if bulletin.header.is_some() { decode(hints, None, data)? } else { decode_text(hints, data)? };
        bulletin.month = month;
        let mut sites: BTreeMap<&str, Site> =
            account.stations.iter().filter_map(|station| Some((station.id.as_str(), station.site()?))).collect();
        let of_the_only_one =
            hints.point.filter(|_| stations.len() == 1).map(|Point { longitude, latitude, elevation }| Site {
                id: String::new(),
                name: String::new(),
                latitude,
                longitude,
                elevation,
            });
        for (id, reported) in stations {
            admit_station(&id, "").map_err(Rejection::unreadable)?;
            let site = sites.remove(id.as_str()).or_else(|| of_the_only_one.clone());
            // A land station is known by its WIGOS identifier, even where it gives its WMO number.
            let id = if bulletin.is_marine() { id } else { names(&id).into_iter().min().unwrap_or(id) };
            let site = site.and_then(|site| cleaned(site, &id));
            let known = bulletin.stations.entry(id).or_default();
            known.site = known.site.take().or(site);
            known.values.extend(reported.values);
        }
        Ok(bulletin)
    }

    pub(crate) fn is_marine(&self) -> bool {
        self.header.is_some_and(|header| header.is_marine)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::feed::domain::notification::Notification;
    use serde_json::json;

    fn read(datetime: Option<&str>, data: &[u8]) -> Result<Bulletin, Rejection> {
        read_with(json!({"datetime": datetime}), data)
    }

    fn read_with(mut properties: serde_json::Value, data: &[u8]) -> Result<Bulletin, Rejection> {
        properties["data_id"] = json!("a");
        properties["pubtime"] = json!("2026-08-01T00:05:00Z");
        let message = json!({
            "geometry": {"type": "Point", "coordinates": [47.35, 29.817, 120]},
            "properties": properties,
            "links": [{"rel": "canonical"}],
        });
        Bulletin::read(&Notification::parse("", message.to_string().as_bytes()).unwrap().hints, data)
    }

    #[test]
    fn a_synop_has_its_month_and_its_place_from_the_notification() {
        let synop = b"AAXX 31121\n99001 32970 00000 10546=\n";
        let reported = &read(Some("2026-07-31T12:00:00Z"), synop).unwrap().stations["0-20000-0-99001"];
        assert_eq!(
            (reported.values[0].time.to_string().as_str(), reported.values[0].value),
            ("2026-07-31T12:00:00Z", 54.6)
        );
        assert_eq!(reported.site.as_ref().map(|site| (site.latitude, site.elevation)), Some((29.817, Some(120.0))));
    }

    fn month(properties: serde_json::Value, day_and_hour: &str) -> Result<String, String> {
        let synop = format!("AAXX {day_and_hour}1\n99001 32970 00000 10546=\n");
        read_with(properties, synop.as_bytes())
            .map(|read| read.month.unwrap().to_string())
            .map_err(|refused| refused.reason.english())
    }

    #[test]
    fn without_a_datetime_a_synop_is_of_the_days_before_its_publication() {
        assert_eq!(month(json!({"datetime": null}), "3123").unwrap(), "2026-07");
        assert_eq!(month(json!({"datetime": null}), "0100").unwrap(), "2026-08");
        assert!(month(json!({"datetime": null}), "1012").unwrap_err().contains("no such time between 2026-07-22"));
    }

    #[test]
    fn a_collective_over_the_end_of_a_month_is_dated_from_either_side() {
        let collective =
            b"SMXX01 ZZZZ 010000\nAAXX 31231\n99001 32970 00000 10346=\nAAXX 01001\n99001 32970 00000 10336=\n";
        for datetime in ["2026-07-31T23:00:00Z", "2026-08-01T00:00:00Z"] {
            let values = &read(Some(datetime), collective).unwrap().stations["0-20000-0-99001"].values;
            let times: Vec<String> = values.iter().map(|value| value.time.to_string()).collect();
            assert_eq!(times, ["2026-07-31T23:00:00Z", "2026-08-01T00:00:00Z"], "{datetime}");
        }
    }

    #[test]
    fn an_extent_dates_a_synop_if_it_has_its_day_once() {
        let extent = |start, end| json!({"start_datetime": start, "end_datetime": end});
        let new_year = extent("2025-12-31T18:00:00Z", "2026-01-01T06:00:00Z");
        assert_eq!(month(new_year.clone(), "3121").unwrap(), "2025-12");
        assert_eq!(month(new_year, "0103").unwrap(), "2026-01");
        let years = extent("0001-01-01T00:00:00Z", "9999-12-30T21:00:00Z");
        assert!(month(years, "3112").unwrap_err().contains("more than once"));
    }

    #[test]
    fn no_unit_and_no_station_is_assumed() {
        let reason = |data: &[u8]| read(None, data).unwrap_err().reason;
        assert_eq!(reason(b"station,date,Tmax\nA,2026-07-21,54.6\n").key(), "data-without-unit");
        assert_eq!(reason("date,Tmax (°C)\n2026-07-21,54.6\n".as_bytes()).key(), "data-without-station");
        assert_eq!(reason(b"PK\x03\x04\0\0").key(), "data-neither-bufr-nor-text");
    }
}
