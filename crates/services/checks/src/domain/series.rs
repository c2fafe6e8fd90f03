//! The stations and series in a case's evidence.

use climatology::screening::{Network, Site};
use climatology::{Finding, Outcome};
use contracts::{Case, Evidence, Kind, Station};
use formats::observations::{self, Options};
use formats::{Source, lists};

fn station(case: &Case) -> Station {
    case.claim.as_ref().and_then(|claim| claim.station.clone()).unwrap_or_default()
}

/// The names by which a series may know the claim's station.
fn names(station: &Station) -> impl Iterator<Item = &String> {
    [&station.wmo_id, &station.wigos_id, &station.name].into_iter().filter(|name| !name.is_empty())
}

/// A table that names no station is taken to be that of the claim, and a SYNOP bulletin to be of its month.
pub(crate) fn options(case: &Case, file: &Evidence) -> Options {
    let reading = file.reading.clone().unwrap_or_default();
    let stated = |text: String| Some(text).filter(|text| !text.is_empty());
    let mut options = Options::default();
    (options.time, options.value, options.scale) = (reading.time, reading.value, reading.scale);
    (options.element, options.unit) = (reading.element.parse().ok(), reading.unit.parse().ok());
    (options.station, options.zone) = (stated(reading.station), stated(reading.zone));
    options.station_id = names(&station(case)).next().cloned();
    options.month = stated(reading.month).or_else(|| Some(case.observed.as_ref()?.on.get(..7)?.into()));
    (options.dialect.date_order, options.dialect.decimal) =
        (reading.date_order.parse().ok(), reading.decimal.chars().next());
    (options.dialect.encoding, options.dialect.sheet) = (stated(reading.encoding), stated(reading.sheet));
    options
}

/// Sets `home` to the id that the claim's station has in the network. The findings say how each file was read.
pub(super) fn network(case: &Case, files: &[(Evidence, Source)], home: &mut String) -> (Network, Vec<Finding>) {
    let of_kind = |kind: Kind| {
        files
            .iter()
            .filter(move |(file, _)| file.kind() == kind)
            .map(|(file, source)| (source.clone(), options(case, file)))
    };
    let unread = |fault: formats::Error| Finding::new("evidence", Outcome::Notice, format!("Not read: {fault}."));
    let (mut sites, mut findings) = (Vec::new(), Vec::new());
    for (source, options) in of_kind(Kind::Stations) {
        findings.push(lists::sites(&source, &options.dialect).map_or_else(unread, |found| {
            sites.extend(found);
            Finding::new("evidence", Outcome::Passed, format!("{} was read as a list of stations.", source.name()))
        }));
    }
    let series: Vec<(Source, Options)> = of_kind(Kind::Series).collect();
    let (observations, accounts) =
        observations::load(&series.iter().map(|(source, options)| (source.clone(), options)).collect::<Vec<_>>());
    let read = |account: observations::Account| {
        let notes: String = account.notes.iter().map(|note| format!("; {note}")).collect();
        Finding::new("evidence", Outcome::Passed, format!("{} was read ({}){notes}.", account.file, account.format))
    };
    findings.extend(accounts.into_iter().map(|account| account.map_or_else(unread, read)));

    let own = station(case);
    let same = |a: &str, b: &str| a.to_lowercase() == b.to_lowercase();
    let listed = sites.iter().find(|site| names(&own).any(|name| same(name, &site.name))).map(|site| site.id.clone());
    let found = names(&own).chain(&listed).find_map(|name| observations.stations().find(|id| same(id, name)));
    if found.is_none() && observations.stations().next().is_some() {
        findings.push(Finding::new(
            "evidence",
            Outcome::Notice,
            "No series is labelled with the station's name, WMO number or WIGOS identifier.",
        ));
    }
    *home = found.unwrap_or(&own.name).into();
    let elevation = own.elevation_m.or_else(|| sites.iter().find(|site| site.id == *home)?.elevation);
    sites.push(Site {
        id: home.clone(),
        name: own.name.clone(),
        latitude: own.latitude(),
        longitude: own.longitude(),
        elevation,
    });

    let network = Network::new(sites, observations);
    let unplaced = network.unplaced();
    if !unplaced.is_empty() {
        let sentence = format!(
            "{} station(s) have a series but no position, and so are not neighbours: {}.",
            unplaced.len(),
            unplaced[..unplaced.len().min(10)].join(", ")
        );
        findings.push(Finding::new("evidence", Outcome::Notice, sentence));
    }
    (network, findings)
}
