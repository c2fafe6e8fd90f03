//! Loading series. Each command changes nothing when it is repeated.

use crate::network::domain::load::Load;
use crate::network::domain::manifest::{self, ListedFile};
use crate::network::domain::matching::admit_station;
use crate::network::messages::{block_row, site_row};
use crate::network::reactions::PURGE;
use crate::network::tables::{block, part, site};
use crate::network::views::{assumptions, loads};
use climatology::screening::Site;
use consistency::{reading, weight};
use contracts::{
    Field, File, FileLoaded, Id, Invalid, LoadBegun, LoadProgress, LoadWithdrawn, NewLoad, Nothing, Reasoned, Upload,
    ids,
};
use formats::Source;
use formats::observations::packed::{Block, Packer};
use formats::observations::{self, Account, Options, Station};
use futures::TryStreamExt;
use phrasebook::phrase;
use platform::{Caller, Error, MAX_EVIDENCE, Node, Result};
use prost::Message;
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};
use tokio::sync::Semaphore;

/// A smaller file is read without being weighed first, which would take as long again.
const WORTH_WEIGHING: usize = 1 << 20;

/// The room in memory that the files of all loads take turns for.
static VALUES: Semaphore = Semaphore::const_new(weight::HEAVIEST as usize);

fn source(file: &File) -> Source {
    Source::memory(&file.name, &file.content)
}

fn files_and_sites(new: &NewLoad) -> Result<(Vec<ListedFile>, Vec<Site>)> {
    let options = reading::stated(new.reading.clone().unwrap_or_default())?;
    let files = manifest::read(&source(&new.manifest.clone().unwrap_or_default()).text().field("manifest")?)?;
    let Some(stations) = &new.stations else { return Ok((files, Vec::new())) };
    let sites = formats::lists::sites(&source(stations), &options.dialect).field("stations")?;
    sites.iter().try_for_each(|site| admit_station(&site.id, &site.name)).field("stations")?;
    Ok((files, sites))
}

pub(crate) async fn begin(node: &Node, caller: &Caller, new: NewLoad) -> Result<LoadProgress> {
    let (new, (files, sites)) = platform::compute(move || files_and_sites(&new).map(|lists| (new, lists))).await?;
    node.admit_writes().await?;
    let mut begun = LoadBegun {
        source: new.source.trim().into(),
        licence: new.licence.trim().into(),
        restricted: new.restricted,
        manifest: Some(node.files.store_whole(&new.manifest.unwrap_or_default()).await?),
        stations: None,
        reading: new.reading.filter(|reading| *reading != Default::default()),
        files: files.len() as u64,
        ..LoadBegun::default()
    };
    if let Some(stations) = &new.stations {
        begun.stations = Some(node.files.store_whole(stations).await?);
    }
    let id = ids::derived(&["load", &platform::sha256(begun.encode_to_vec())]);

    let mut tx = node.begin(caller).await?;
    if tx.load::<Load>(&id).await?.number().is_err() {
        tx.record(&id, begun).await?;
        let number = tx.load::<Load>(&id).await?.number()?;
        let row = |(position, ListedFile { sha256, name })| part::Model {
            load: number.0,
            position,
            name,
            sha256: sha256.into(),
            count: None,
            assumed: String::new(),
        };
        tx.db().insert(part::Entity, (0..).zip(files).map(row).collect()).await?;
        tx.db().insert_new(site::Entity, sites.into_iter().map(|site| site_row(number, site)).collect()).await?;
    }
    tx.commit().await?;
    loads::progress(node.db(), &id).await
}

async fn receive_whole(first: Vec<u8>, rest: tonic::Streaming<Upload>) -> Result<Vec<u8>> {
    let add = async |mut content: Vec<u8>, piece: Vec<u8>| {
        content.extend(piece);
        if content.len() as u64 > MAX_EVIDENCE {
            return Err(Error::too_large(phrase!("load-file-too-large", limit = MAX_EVIDENCE >> 20)));
        }
        Ok(content)
    };
    platform::uploaded(first, rest).try_fold(Vec::new(), add).await
}

fn pack(source: &Source, options: &Options) -> std::result::Result<(Vec<Block>, Account), Invalid> {
    let mut packer = Packer::default();
    let read =
        observations::read_details(std::slice::from_ref(source), options, |measurement| packer.push(measurement));
    let account = read.field("")?.remove(0);
    let blocks = packer.finish();
    blocks.iter().try_for_each(|block| admit_station(&block.station, "")).field("")?;
    account.stations.iter().try_for_each(|station| admit_station(&station.id, &station.name)).field("")?;
    Ok((blocks, account))
}

/// Gives the file's SHA-256, and what [`pack`] does.
async fn read_in_turn(name: String, content: Vec<u8>, options: Options) -> Result<(String, Vec<Block>, Account)> {
    let (sha256, [(source, options)], weight) = platform::compute(move || {
        let sha256 = platform::sha256(&content);
        let is_large = content.len() >= WORTH_WEIGHING;
        let file = [(Source::memory(&name, content), options)];
        let weight = if is_large { weight::of(&file)? } else { 0 };
        Ok((sha256, file, weight))
    })
    .await?;
    let room = VALUES.acquire_many(weight).await.map_err(Error::internal)?;
    platform::compute(move || {
        let _room = room;
        let (blocks, account) = pack(&source, &options)?;
        Ok((sha256, blocks, account))
    })
    .await
}

/// A file's blocks and the mark that it is there are one transaction, so a load that is cut off loses a file at most.
pub(crate) async fn load_file(
    node: &Node,
    caller: &Caller,
    Upload { id, name, content, .. }: Upload,
    rest: tonic::Streaming<Upload>,
) -> Result<FileLoaded> {
    let origin = loads::get(node.db(), &id).await?.origin.unwrap_or_default();
    let content = receive_whole(content, rest).await?;
    let options = reading::stated(origin.reading.unwrap_or_default())?;
    let (sha256, blocks, account) = read_in_turn(name.clone(), content, options).await?;
    let values: u64 = blocks.iter().map(|block| u64::from(block.count)).sum();

    let mut tx = node.begin(caller).await?;
    let number = tx.load::<Load>(&id).await?.number()?;
    let listed = part::Column::Sha256.eq(sha256).and(part::Column::Load.eq(number.0)).and(part::Column::Name.eq(&name));
    let Some(part) = tx.db().first(part::Entity::find().filter(listed.clone())).await? else {
        return Err(Error::invalid("name", phrase!("file-not-in-manifest")));
    };
    if part.count.is_none() {
        let rows = (0..).zip(blocks).map(|(piece, block)| block_row(number, part.position, piece, block));
        tx.db().insert(block::Entity, rows.collect()).await?;
        // The list of stations is there already, and so overrules the files.
        let sites = account.stations.iter().filter_map(Station::site).map(|site| site_row(number, site));
        tx.db().insert_new(site::Entity, sites.collect()).await?;
        assumptions::note(tx.db(), number, reading::assumptions(&account)).await?;
        let done = part::Entity::update_many().col_expr(part::Column::Count, Expr::value(values as i64));
        tx.db().update(done.filter(listed)).await?;
    }
    tx.commit().await?;
    Ok(FileLoaded { values, notes: account.notes })
}

pub(crate) async fn complete(node: &Node, caller: &Caller, Id { id }: Id) -> Result<contracts::Load> {
    let mut tx = node.begin(caller).await?;
    let load: Load = tx.load(&id).await?;
    let missing = loads::missing(tx.db(), load.number()?).await?;
    if load.complete(missing.len())? {
        let content = loads::content(tx.db(), &id).await?;
        tx.record(&id, content).await?;
    }
    tx.commit().await?;
    loads::get(node.db(), &id).await
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    let number = tx.load::<Load>(&id).await?.number()?;
    tx.record(&id, LoadWithdrawn { reason, reason_phrase: None }).await?;
    tx.enqueue(PURGE, &number.0.to_string());
    tx.reply(Nothing {}).await
}
