//! The domain's types to and from the messages of `proto/` and the rows of the tables.

pub(super) mod reports;

use crate::network::domain::load::{Load, LoadNumber, Refusal};
use crate::network::domain::matching::{ClaimedStation, Likeness, Source};
use crate::network::domain::neighbours::ClaimedDay;
use crate::network::domain::zones;
use crate::network::tables::{block, site};
use climatology::screening::Site;
use climatology::series::day_number;
use contracts::{Envelope, Event, Field, Invalid, MatchedStation, SliceQuery, same_variants};
use formats::observations::packed::Block;
use phrasebook::Phrase;
use platform::{Aggregate, Error, Result};

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        if refusal == Refusal::Unknown { Self::not_found(refusal) } else { Self::conflict(refusal) }
    }
}

impl Aggregate for Load {
    fn fold(&mut self, envelope: &Envelope) -> std::result::Result<(), Invalid> {
        match envelope.event {
            Some(Event::LoadBegun(_)) => *self = Self::Begun(LoadNumber(envelope.sequence as i64)),
            Some(Event::LoadCompleted(_)) => self.completed(),
            Some(Event::LoadWithdrawn(_)) => *self = Self::Withdrawn,
            _ => {}
        }
        Ok(())
    }
}

impl From<&contracts::Load> for Source {
    fn from(load: &contracts::Load) -> Self {
        if number_of(load) == LoadNumber::FEED {
            return Self::Feed;
        }
        Self::Named(load.origin.as_ref().map(|origin| origin.source.clone()).unwrap_or_default())
    }
}

pub(crate) fn number_of(load: &contracts::Load) -> LoadNumber {
    LoadNumber(load.number as i64)
}

same_variants!(Likeness, contracts::Likeness, [Identifier, Position, Name]);

pub(crate) fn claim_of(query: &SliceQuery) -> std::result::Result<(ClaimedStation, ClaimedDay), Invalid> {
    let SliceQuery { name, identifiers, latitude, longitude, elevation_m, element, on } = query.clone();
    let site = Site { id: String::new(), name, latitude, longitude, elevation: elevation_m };
    let element = element.parse().field("element")?;
    let claimed_day = ClaimedDay { element, day: day_number(on.parse().map_err(Phrase::diagnostic).field("on")?) };
    Ok((ClaimedStation { site, identifiers }, claimed_day))
}

pub(crate) fn matched(claimed: &ClaimedStation, site: &Site, by: Likeness) -> MatchedStation {
    MatchedStation {
        id: site.id.clone(),
        name: site.name.clone(),
        by: by.into(),
        kilometres: claimed.site.kilometres_to(site),
        elevation_m: site.elevation,
    }
}

pub(crate) fn site_row(load: LoadNumber, Site { id, name, latitude, longitude, elevation }: Site) -> site::Model {
    site::Model {
        station: id,
        load: load.0,
        name,
        zone: zones::zone(latitude),
        latitude,
        longitude,
        elevation,
        as_of: None,
    }
}

impl From<site::Model> for Site {
    fn from(site::Model { station, name, latitude, longitude, elevation, .. }: site::Model) -> Self {
        Self { id: station, name, latitude, longitude, elevation }
    }
}

pub(crate) fn block_row(load: LoadNumber, part: i64, piece: i64, block: Block) -> block::Model {
    let Block { station, element, first_day, last_day, count, bytes } = block;
    let element = element.name().into();
    block::Model { station, element, load: load.0, part, piece, first_day, last_day, count: count.into(), bytes }
}

/// `station` is the one of its identifiers that a slice uses.
pub(crate) fn block_of(station: &str, row: block::Model) -> Result<Block> {
    Ok(Block {
        station: station.into(),
        element: row.element.parse().map_err(Error::damaged)?,
        first_day: row.first_day,
        last_day: row.last_day,
        count: row.count.try_into().map_err(Error::damaged)?,
        bytes: row.bytes,
    })
}
