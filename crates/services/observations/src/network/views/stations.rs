//! Queries of the stations and the blocks of the loads that are in use, and of the feed.

use super::{loads, reports};
use crate::network::domain::load::LoadNumber;
use crate::network::domain::matching::{self, LoadedSite, Source, Station, names};
use crate::network::domain::zones::Area;
use crate::network::messages::{block_of, number_of};
use crate::network::tables::{block, site};
use climatology::Element;
use climatology::screening::Site;
use contracts::Load;
use formats::observations::packed::{Block, Packer};
use platform::{Db, Result, batches};
use sea_orm::{ColumnTrait, Condition, EntityTrait, FromQueryResult, QueryFilter, QuerySelect, Select};
use std::collections::HashMap;
use std::ops::RangeInclusive;

pub(crate) struct Network<'a> {
    db: Db<'a>,
    pub(super) loads: Vec<Load>,
    /// That of each of the loads.
    sources: Vec<(LoadNumber, Source)>,
}

/// Some elements of some stations.
#[derive(Clone, Copy)]
pub(super) struct Wanted<'a> {
    pub(super) stations: &'a [Station],
    pub(super) elements: &'a [Element],
}

/// A block without its values.
#[derive(FromQueryResult)]
pub(super) struct Extent {
    station: String,
    load: i64,
    pub(super) first_day: i64,
    pub(super) last_day: i64,
    pub(super) count: i64,
}

impl Wanted<'_> {
    fn select(self) -> Select<block::Entity> {
        let ids = self.stations.iter().flat_map(Station::ids);
        let elements = self.elements.iter().map(|element| element.name());
        block::Entity::find().filter(block::Column::Station.is_in(ids)).filter(block::Column::Element.is_in(elements))
    }
}

impl<'a> Network<'a> {
    pub(crate) async fn now(db: Db<'a>) -> Result<Self> {
        let loads = loads::in_use(db).await?;
        let sources = loads.iter().map(|load| (number_of(load), load.into())).collect();
        Ok(Self { db, loads, sources })
    }

    /// `None` for a load that is not in use.
    fn source_of(&self, number: i64) -> Option<&Source> {
        self.sources.iter().find(|(load, _)| load.0 == number).map(|(_, source)| source)
    }

    async fn stations(&self, home: &Site, select: Select<site::Entity>) -> Result<Vec<Station>> {
        let listed = |row: site::Model| {
            Some(LoadedSite { load: LoadNumber(row.load), source: self.source_of(row.load)?.clone(), site: row.into() })
        };
        Ok(matching::stations(home, self.db.all(select).await?.into_iter().filter_map(listed).collect()))
    }

    /// The least remote first.
    pub(crate) async fn within(&self, home: &Site, kilometres: f64) -> Result<Vec<Station>> {
        let area = Area::around(home.latitude, home.longitude, kilometres);
        let mut longitudes = Condition::any();
        for range in area.longitudes {
            longitudes = longitudes.add(site::Column::Longitude.between(*range.start(), *range.end()));
        }
        let select = site::Entity::find().filter(site::Column::Zone.is_in(area.zones)).filter(longitudes);
        let mut stations = self.stations(home, select).await?;
        stations.retain(|station| home.kilometres_to(&station.site) <= kilometres);
        Ok(stations)
    }

    pub(super) async fn with_ids(&self, home: &Site, ids: Vec<String>) -> Result<Vec<Station>> {
        self.stations(home, site::Entity::find().filter(site::Column::Station.is_in(ids))).await
    }

    /// Where the latest load that knows each station has it.
    pub(crate) async fn sites(&self, ids: impl Iterator<Item = &str>) -> Result<HashMap<String, Site>> {
        let asked: HashMap<String, &str> =
            ids.flat_map(|id| names(id).into_iter().map(move |name| (name, id))).collect();
        let mut rows = Vec::new();
        for some in batches(asked.keys()) {
            rows.extend(self.db.all(site::Entity::find().filter(site::Column::Station.is_in(some))).await?);
        }
        rows.retain(|row| self.source_of(row.load).is_some());
        rows.sort_by_key(|row| row.load);
        let as_asked = |row: site::Model| {
            let id = asked[&row.station];
            (id.into(), Site { id: id.into(), ..row.into() })
        };
        Ok(rows.into_iter().map(as_asked).collect())
    }

    /// Which of the wanted stations a block is of, if its load is in use and of a source that knows the station.
    fn owner<'w>(&self, wanted: Wanted<'w>, id: &String, load: i64) -> Option<&'w Station> {
        let source = self.source_of(load)?;
        let owns = |station: &&Station| station.ids().contains(id) && station.sources.contains(source);
        wanted.stations.iter().find(owns)
    }

    pub(super) async fn extents(&self, wanted: Wanted<'_>) -> Result<Vec<Extent>> {
        use block::Column::{Count, FirstDay, LastDay, Load, Station};
        let select = wanted.select().select_only().columns([Station, Load, FirstDay, LastDay, Count]);
        let mut extents: Vec<Extent> = self.db.rows(&self.db.aimed(select)).await?;
        extents.retain(|extent| self.owner(wanted, &extent.station, extent.load).is_some());
        Ok(extents)
    }

    /// What the feed has brought and has not yet made daily values of.
    async fn recent(&self, wanted: Wanted<'_>, days: RangeInclusive<i64>) -> Result<Vec<Block>> {
        let ids = wanted.stations.iter().filter(|station| station.is_on_the_feed()).flat_map(Station::ids);
        let mut packer = Packer::default();
        for (id, values) in reports::values(self.db, ids.collect::<Vec<_>>(), days).await? {
            let Some(station) = self.owner(wanted, &id, LoadNumber::FEED.0) else { continue };
            for value in values.iter().filter(|value| wanted.elements.contains(&value.element)) {
                packer.push(value.at(&station.site.id));
            }
        }
        Ok(packer.finish())
    }

    /// Those that reach into the days, each with its load. One that overrides another comes after it.
    pub(super) async fn blocks(
        &self,
        wanted: Wanted<'_>,
        days: RangeInclusive<i64>,
    ) -> Result<Vec<(LoadNumber, Block)>> {
        let select = wanted.select().filter(block::Column::LastDay.gte(*days.start()));
        let mut rows = self.db.all(select.filter(block::Column::FirstDay.lte(*days.end()))).await?;
        rows.sort_by_key(|row| (row.load, row.part, row.piece));
        let mut blocks = Vec::new();
        for row in rows {
            if let Some(station) = self.owner(wanted, &row.station, row.load) {
                blocks.push((LoadNumber(row.load), block_of(&station.site.id, row)?));
            }
        }
        blocks.extend(self.recent(wanted, days).await?.into_iter().map(|block| (LoadNumber::FEED, block)));
        blocks.sort_by_key(|(load, _)| *load);
        Ok(blocks)
    }
}
