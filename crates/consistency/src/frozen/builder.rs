//! Makes synthetic cases. The claim is always of 15 July 2020, at a station called Here.

use super::FrozenCase;
use crate::inputs::{self, stored_block, stored_sample};
use climatology::reanalysis::{Label, Quantity, Sample};
use climatology::series::{Measurement, Span, Time, day_number};
use climatology::{Element, Extreme};
use contracts::{
    Case, Claim, DecodedGridFile, DecodedGrids, DecodedSeriesFile, DecodedStation, Instrument, Observed, Slice,
    Station, StoredFile,
};
use formats::observations::packed::{self, Packer};

pub(super) const HERE: &str = "Here";
/// The claim's, and then its neighbours, each a tenth of a degree further north.
pub(super) const STATIONS: [&str; 6] = [HERE, "N1", "N2", "N3", "N4", "N5"];

pub(super) type Values = Vec<Measurement<'static>>;

/// So many days after that of the claim.
pub(super) fn day(step: i64) -> Time {
    Time::Day(day_number(jiff::civil::date(2020, 7, 15)) + step)
}

/// So many minutes after the start of the claim's solar day.
pub(super) fn minute(step: i64) -> Time {
    Time::Instant(jiff::Timestamp::from_second(day(0).utc_day() * 86_400 + (step - 189) * 60).unwrap())
}

/// In tenths from −1 to 1, and the same for the same seed.
pub(super) fn noise(seed: i64) -> f64 {
    (seed.wrapping_mul(seed + 7).wrapping_mul(2_654_435_761).rem_euclid(1009) % 21 - 10) as f64 / 10.0
}

/// The seven weeks around the date in so many years, at the first so many stations, which share their weather.
pub(super) fn summers(element: Element, usual: f64, stations: usize, years: i64) -> Values {
    let mut values = Values::new();
    for (place, station) in (0..).zip(&STATIONS[..stations]) {
        for step in (0..years).flat_map(|year| (-24..=24).map(move |step| step - 365 * year)) {
            let value = usual + noise(step) + noise(step * 10 + place) / 2.0;
            values.push(Measurement::new(station, day(step), element, (value * 10.0).round() / 10.0));
        }
    }
    values
}

pub(super) fn station(id: &str, place: u8) -> DecodedStation {
    let latitude = Some(29.8 + 0.1 * f64::from(place));
    DecodedStation { id: id.into(), latitude, longitude: Some(47.3), elevation_m: Some(100.0), ..Default::default() }
}

pub(super) fn sample(quantity: Quantity, hour: i64, value: f64) -> Sample {
    Sample { label: Label { quantity, time: Some(minute(hour * 60)), span: Span::Instant }, value, spacing: 0.25 }
}

fn packed(values: Values) -> Vec<packed::Block> {
    let mut packer = Packer::default();
    values.into_iter().for_each(|value| packer.push(value));
    packer.finish()
}

pub(crate) fn highest(name: &str, element: &str, value: f64) -> FrozenCase {
    let unit = catalogue::shipped(element).unwrap().unit.clone();
    let (element, extreme, on) = (element.to_owned(), Extreme::Highest.name().to_owned(), day(0).to_string());
    let station = Station {
        name: HERE.into(),
        country: "KW".into(),
        latitude: Some(29.8),
        longitude: Some(47.3),
        elevation_m: Some(100.0),
        ..Station::default()
    };
    let claim = Claim {
        element: element.clone(),
        extreme: extreme.clone(),
        value: Some(value),
        unit: unit.clone(),
        observed_at: on.clone(),
        station: Some(station),
        synthetic: true,
        ..Claim::default()
    };
    let observed = Observed { element, extreme, value, unit, on, ..Observed::default() };
    let case = Case { claim: Some(claim), observed: Some(observed), ..Case::default() };
    FrozenCase { name: name.into(), case, ..FrozenCase::default() }
}

impl FrozenCase {
    pub(crate) fn claim(mut self, change: impl FnOnce(&mut Claim)) -> Self {
        change(self.case.claim.as_mut().unwrap());
        self
    }

    pub(super) fn observed(mut self, change: impl FnOnce(&mut Observed)) -> Self {
        change(self.case.observed.as_mut().unwrap());
        self
    }

    pub(super) fn station(self, change: impl FnOnce(&mut Station)) -> Self {
        self.claim(|claim| change(claim.station.as_mut().unwrap()))
    }

    pub(super) fn instrument(self, instrument: Instrument) -> Self {
        self.claim(|claim| claim.instrument = Some(instrument))
    }

    pub(super) fn lowest(self) -> Self {
        self.observed(|observed| observed.extreme = Extreme::Lowest.name().into())
    }

    pub(super) fn over(self, duration: &str) -> Self {
        self.observed(|observed| observed.duration = duration.into())
    }

    /// As one file, which gives the positions of these stations.
    pub(super) fn series_of(mut self, stations: Vec<DecodedStation>, values: Values) -> Self {
        let file =
            DecodedSeriesFile { name: "synthetic.csv".into(), format: "table".into(), stations, ..Default::default() };
        self.inputs.series_files.push(file);
        self.inputs.blocks.extend(packed(values).into_iter().map(stored_block));
        self
    }

    pub(super) fn series(self, values: Values) -> Self {
        self.series_of((0..).zip(STATIONS).map(|(place, id)| station(id, place)).collect(), values)
    }

    pub(super) fn accompanied_by(mut self, values: Values) -> Self {
        self.inputs.accompanying_blocks.extend(packed(values).into_iter().map(stored_block));
        self
    }

    pub(super) fn grids(mut self, grids: DecodedGrids) -> Self {
        let members = vec![DecodedGrids { name: "synthetic.grib".into(), format: "GRIB".into(), fields: 9, ..grids }];
        self.inputs.grid_files.push(DecodedGridFile { name: "synthetic.grib".into(), refusal: None, members });
        self
    }

    pub(super) fn samples(self, samples: Vec<Sample>) -> Self {
        let samples = samples.into_iter().filter_map(stored_sample).collect();
        self.grids(DecodedGrids { covers_the_claim: true, samples, ..DecodedGrids::default() })
    }

    pub(super) fn network(self, slice: Slice, values: Values) -> Self {
        let sites = (0..).zip(STATIONS).filter_map(|(place, id)| inputs::site(&station(id, place))).collect();
        let slice = Slice { file: Some(StoredFile::default()), neighbours: 5, ..slice };
        Self { slice: Some(slice), slice_file: Some(packed::slice(sites, packed(values))), ..self }
    }
}
