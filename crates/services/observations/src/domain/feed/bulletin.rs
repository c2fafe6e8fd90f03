//! The stations and values in a notification's data.

use super::Rejection;
use super::content::gunzip;
use super::notification::Notification;
use super::report::Value;
use crate::domain::matching::{admit_station, names};
use climatology::screening::Site;
use contracts::Cause;
use formats::Source;
use formats::observations::{self, Account, BufrHeader, Options, Origin};
use std::collections::BTreeMap;

const MOST_VALUES: usize = 200_000;
/// The name of the data, which the readers would take for a station's if they had no other.
const UNNAMED: &str = "the data";

#[derive(Debug, Default)]
pub(crate) struct Bulletin {
    /// `None` for text.
    pub(crate) header: Option<BufrHeader>,
    pub(crate) stations: BTreeMap<String, Heard>,
}

#[derive(Debug, Default)]
pub(crate) struct Heard {
    pub(crate) site: Option<Site>,
    pub(crate) values: Vec<Value>,
}

fn unreadable(reason: impl ToString) -> Rejection {
    Rejection::new(Cause::Unreadable, reason)
}

/// Archives, workbooks and grids are not opened for a stranger.
fn is_text(data: &[u8]) -> bool {
    !data.contains(&0) && std::str::from_utf8(data).is_ok()
}

fn values_of(notification: &Notification, data: &[u8]) -> Result<(BTreeMap<String, Heard>, Account), Rejection> {
    let mut options = Options::default();
    options.month = notification.month.clone();
    options.presumed_station = notification.station.clone();
    let mut stations = BTreeMap::<String, Heard>::new();
    let mut count = 0;
    let read = observations::read_details(&[Source::memory(UNNAMED, data)], &options, |measurement| {
        count += 1;
        if count <= MOST_VALUES && measurement.value.is_finite() {
            stations.entry(measurement.station.into()).or_default().values.push(measurement.into());
        }
    });
    let account = read.map_err(unreadable)?.remove(0);
    if count > MOST_VALUES {
        return Err(Rejection::new(Cause::Size, format!("its data hold more than the limit of {MOST_VALUES} values")));
    }
    if let Some(used) = account.units.iter().find(|used| used.origin == Origin::Assumed) {
        return Err(unreadable(format!("its data do not state the unit of {}", used.element)));
    }
    if stations.contains_key(UNNAMED) {
        return Err(unreadable("neither its data nor its wigos_station_identifier name the station"));
    }
    Ok((stations, account))
}

/// `None` if it is nowhere on Earth.
fn settled(site: Site, id: &str) -> Option<Site> {
    let longitude = if site.longitude > 180.0 { site.longitude - 360.0 } else { site.longitude };
    let elevation = site.elevation.filter(|metres| (-500.0..=9000.0).contains(metres));
    let name = site.name.chars().filter(|letter| !letter.is_control()).take(200).collect();
    let is_on_earth = site.latitude.abs() <= 90.0 && longitude.abs() <= 180.0;
    is_on_earth.then(|| Site { id: id.into(), name, latitude: site.latitude, longitude, elevation })
}

impl Bulletin {
    pub(crate) fn read(notification: &Notification, data: &[u8]) -> Result<Self, Rejection> {
        let unpacked = if data.starts_with(&[0x1f, 0x8b]) { Some(gunzip(data)?) } else { None };
        let data = unpacked.as_deref().unwrap_or(data);
        let mut bulletin = Self { header: BufrHeader::of(data), stations: BTreeMap::new() };
        if bulletin.header.is_none() && !is_text(data) {
            return Err(unreadable("its data are neither a whole message of BUFR nor text"));
        }
        let (stations, account) = values_of(notification, data)?;
        let mut sites: BTreeMap<&str, Site> =
            account.stations.iter().filter_map(|station| Some((station.id.as_str(), station.site()?))).collect();
        let of_the_only_one = match notification.point[..] {
            [longitude, latitude, ..] if stations.len() == 1 => {
                let elevation = notification.point.get(2).copied();
                Some(Site { id: String::new(), name: String::new(), latitude, longitude, elevation })
            }
            _ => None,
        };
        for (id, heard) in stations {
            admit_station(&id, "").map_err(unreadable)?;
            let site = sites.remove(id.as_str()).or_else(|| of_the_only_one.clone());
            // A land station is known by its WIGOS identifier, even where it gives its WMO number.
            let id = if bulletin.is_marine() { id } else { names(&id).into_iter().min().unwrap_or(id) };
            let site = site.and_then(|site| settled(site, &id));
            let known = bulletin.stations.entry(id).or_default();
            known.site = known.site.take().or(site);
            known.values.extend(heard.values);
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
    use serde_json::json;

    fn read(datetime: Option<&str>, data: &[u8]) -> Result<Bulletin, Rejection> {
        let message = json!({
            "geometry": {"type": "Point", "coordinates": [47.35, 29.817, 120]},
            "properties": {"data_id": "a", "pubtime": "2026-08-01T00:05:00Z", "datetime": datetime},
            "links": [{"rel": "canonical"}],
        });
        Bulletin::read(&Notification::parse("", message.to_string().as_bytes()).unwrap(), data)
    }

    #[test]
    fn a_synop_has_its_month_and_its_place_from_the_notification() {
        let synop = b"AAXX 31121\n99001 32970 00000 10546=\n";
        let heard = &read(Some("2026-07-31T12:00:00Z"), synop).unwrap().stations["0-20000-0-99001"];
        assert_eq!((heard.values[0].time.to_string().as_str(), heard.values[0].value), ("2026-07-31T12:00:00Z", 54.6));
        assert_eq!(heard.site.as_ref().map(|site| (site.latitude, site.elevation)), Some((29.817, Some(120.0))));
        assert!(read(None, synop).unwrap_err().reason.contains("states only the day"));
    }

    #[test]
    fn no_unit_and_no_station_is_assumed() {
        let reason = |data: &[u8]| read(None, data).unwrap_err().reason;
        assert!(reason(b"station,date,Tmax\nA,2026-07-21,54.6\n").contains("unit"));
        assert!(reason("date,Tmax (°C)\n2026-07-21,54.6\n".as_bytes()).contains("name the station"));
        assert!(reason(b"PK\x03\x04\0\0").contains("neither a whole message of BUFR nor text"));
    }
}
