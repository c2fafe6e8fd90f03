//! The stored forms that a method works on: a case's decoded files, and its slice of the reference network.
//!
//! `proto/extrema/v1/inputs.proto` describes the first.

use climatology::cyclone;
use climatology::reanalysis::{Label, Level, Quantity, Sample};
use climatology::screening::Site;
use climatology::series::{Observations, Span, Time};
use contracts::{AssumedUnit, DecodedBlock, DecodedStation, Fix, GridSample, Inputs, Invalid, Nature, Slice};
use formats::observations::packed::{self, Block};
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};
use prost::Message;

const MAGIC: &[u8] = b"extrema-inputs/1\n";
/// In one case. The memory limits in `k8s/` follow from it.
pub const MOST_VALUES: u32 = 100_000_000;
/// Day numbers of the years −9999 to 9999.
const DAYS: std::ops::RangeInclusive<i64> = -4_400_000..=3_000_000;

fn damaged() -> Invalid {
    Invalid::new("", phrase!("damaged-inputs"))
}

pub fn write(inputs: &Inputs) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(MAGIC.len() + inputs.encoded_len());
    bytes.extend(MAGIC);
    inputs.encode(&mut bytes).expect("memory takes any bytes");
    bytes
}

pub fn open(bytes: &[u8]) -> Result<Inputs, Invalid> {
    let inputs = bytes.strip_prefix(MAGIC).and_then(|rest| Inputs::decode(rest).ok());
    inputs.filter(|inputs| count_values(inputs) <= MOST_VALUES.into()).ok_or_else(damaged)
}

/// In the order of the names.
pub fn file_names(inputs: &Inputs) -> Vec<&String> {
    let mut names: Vec<&String> = inputs.series_files.iter().map(|file| &file.name).collect();
    names.extend(inputs.station_lists.iter().map(|list| &list.name));
    names.extend(inputs.grid_files.iter().map(|file| &file.name));
    names.extend(inputs.track_files.iter().map(|file| &file.name));
    names.sort();
    names
}

pub fn count_values(inputs: &Inputs) -> u64 {
    inputs.blocks.iter().chain(&inputs.accompanying_blocks).map(|block| u64::from(block.count)).sum()
}

pub(crate) fn stored_block(Block { station, element, first_day, last_day, count, bytes }: Block) -> DecodedBlock {
    DecodedBlock { station, element: element.name().into(), first_day, last_day, count, bytes }
}

pub(crate) fn block(stored: &DecodedBlock) -> Result<Block, Invalid> {
    let DecodedBlock { station, element, first_day, last_day, count, bytes } = stored.clone();
    Ok(Block { station, element: element.parse().map_err(|_| damaged())?, first_day, last_day, count, bytes })
}

pub(crate) fn unpack(block: &Block, into: &mut Observations) -> Result<(), Invalid> {
    block.unpack(|measurement| into.record(measurement)).map_err(|_| damaged())
}

pub(crate) fn assumption(assumed: &AssumedUnit) -> Phrase {
    phrase!("assumed-unit", unit = assumed.unit, element = assumed.element)
}

/// `None` if it has no position.
pub(crate) fn site(station: &DecodedStation) -> Option<Site> {
    Some(Site {
        id: station.id.clone(),
        name: station.name.clone(),
        latitude: station.latitude?,
        longitude: station.longitude?,
        elevation: station.elevation_m,
    })
}

/// `None` for a quantity that the format has no name for.
pub(crate) fn stored_sample(Sample { label, value, spacing }: Sample) -> Option<GridSample> {
    let (quantity, level) = match label.quantity {
        Quantity::Surface(element) => (element.name(), None),
        Quantity::Orography => ("orography", None),
        Quantity::Height(level) => ("height", Some(level)),
        Quantity::Temperature(level) => ("air_temperature", Some(level)),
        Quantity::EastwardWind(level) => ("eastward_wind", Some(level)),
        Quantity::NorthwardWind(level) => ("northward_wind", Some(level)),
        _ => return None,
    };
    let (day, second) = match label.time {
        Some(Time::Day(day)) => (Some(day), None),
        Some(Time::Instant(instant)) => (None, Some(instant.as_second())),
        None => (None, None),
    };
    let seconds = match label.span {
        Span::Instant => Some(0),
        Span::Seconds(seconds) => Some(seconds),
        _ => None,
    };
    let level_hpa = level.map(Level::hectopascals);
    Some(GridSample { quantity: quantity.into(), level_hpa, day, second, seconds, value, spacing })
}

/// `None` for a quantity of a later release, which no method of this one asks for.
pub(crate) fn sample(stored: &GridSample) -> Option<Sample> {
    let level = || Level::at(stored.level_hpa?);
    let quantity = match stored.quantity.as_str() {
        "orography" => Quantity::Orography,
        "height" => Quantity::Height(level()?),
        "air_temperature" => Quantity::Temperature(level()?),
        "eastward_wind" => Quantity::EastwardWind(level()?),
        "northward_wind" => Quantity::NorthwardWind(level()?),
        element => Quantity::Surface(element.parse().ok()?),
    };
    let time = match (stored.day, stored.second) {
        (Some(day), _) => Some(DAYS.contains(&day).then_some(Time::Day(day))?),
        (None, Some(second)) => Some(Time::Instant(Timestamp::from_second(second).ok()?)),
        (None, None) => None,
    };
    let span = match stored.seconds {
        Some(0) => Span::Instant,
        Some(seconds) => Span::Seconds(seconds),
        None => Span::Unstated,
    };
    Some(Sample { label: Label { quantity, time, span }, value: stored.value, spacing: stored.spacing })
}

const NATURES: [(cyclone::Nature, Nature); 4] = [
    (cyclone::Nature::Tropical, Nature::Tropical),
    (cyclone::Nature::Subtropical, Nature::Subtropical),
    (cyclone::Nature::Extratropical, Nature::Extratropical),
    (cyclone::Nature::Disturbance, Nature::Disturbance),
];

pub(crate) fn stored_fix(fix: &cyclone::Fix) -> Fix {
    Fix {
        latitude: Some(fix.latitude),
        longitude: Some(fix.longitude),
        time: Some(fix.time.to_string()),
        wind_kt: fix.wind_kt,
        pressure_hpa: fix.pressure_hpa,
        status: NATURES.iter().find(|(nature, _)| *nature == fix.nature).map(|&(_, stored)| stored.into()),
    }
}

/// `None` if it has no time.
pub(crate) fn fix(stored: &Fix) -> Option<cyclone::Fix> {
    let nature = NATURES.iter().find(|(_, status)| *status == stored.status());
    Some(cyclone::Fix {
        time: stored.time().parse().ok()?,
        latitude: stored.latitude(),
        longitude: stored.longitude(),
        wind_kt: stored.wind_kt,
        pressure_hpa: stored.pressure_hpa,
        nature: nature.map_or(cyclone::Nature::Unknown, |&(nature, _)| nature),
    })
}

/// A case's slice of the reference network, with what its file holds.
pub struct NetworkSlice {
    pub description: Slice,
    /// In the order of their ids.
    pub(crate) sites: Vec<Site>,
    pub(crate) blocks: Vec<Block>,
}

impl NetworkSlice {
    /// `file` is `None` if the description names none.
    pub fn open(description: Slice, file: Option<&[u8]>) -> Result<Self, Invalid> {
        let opened = file.map(packed::open_slice).transpose().map_err(|_| damaged().within("slice"))?;
        let (mut sites, blocks) = opened.unwrap_or_default();
        sites.sort_by(|a, b| a.id.cmp(&b.id));
        Ok(Self { description, sites, blocks })
    }

    /// The one that is taken to be the claim's.
    pub(crate) fn own_station(&self) -> Option<&Site> {
        let matched = self.description.station.as_ref()?;
        self.sites.iter().find(|site| site.id == matched.id)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use climatology::Element;

    #[test]
    fn every_kind_of_sample_comes_back_as_it_was() {
        let quantities = [
            Quantity::Surface(Element::Temperature),
            Quantity::Orography,
            Quantity::Height(Level::Hpa500),
            Quantity::Temperature(Level::Hpa850),
            Quantity::EastwardWind(Level::Hpa500),
            Quantity::NorthwardWind(Level::Hpa850),
        ];
        let times = [None, Some(Time::Day(-3)), Some(Time::Instant(Timestamp::UNIX_EPOCH))];
        for quantity in quantities {
            for (time, span) in times.into_iter().zip([Span::Unstated, Span::DAY, Span::Instant]) {
                let original = Sample { label: Label { quantity, time, span }, value: 0.1, spacing: 0.25 };
                assert_eq!(sample(&stored_sample(original).unwrap()), Some(original));
            }
        }
    }

    #[test]
    fn bytes_that_are_no_inputs_or_too_many_values_are_refused() {
        let of =
            |count| write(&Inputs { blocks: vec![DecodedBlock { count, ..Default::default() }], ..Inputs::default() });
        assert!(open(&of(MOST_VALUES)).is_ok());
        for bytes in [of(MOST_VALUES + 1), of(1)[1..].into(), [&of(1)[..], b"\x22\x7f"].concat()] {
            assert_eq!(open(&bytes), Err(damaged()));
        }
    }
}
