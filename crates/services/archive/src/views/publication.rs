//! What publication discloses: a record's dossier, as a message, as files and as a zip.

use super::shelves::REGIONS;
use super::{committees, log, records};
use crate::log::entries;
use crate::log::key::LogKey;
use contracts::{Chunk, ClericalCorrection, Entry, Envelope, Event, FileId, Id, Publication, RecordId, StoredFile};
use dossier::Packer;
use futures::{StreamExt, TryStreamExt};
use phrasebook::phrase;
use platform::{Caller, Download, Error, Files, Node, Result};
use tokio::sync::mpsc;

fn correction(envelope: &Envelope) -> Option<ClericalCorrection> {
    let Some(Event::RecordCorrected(corrected)) = &envelope.event else { return None };
    corrected.correction.clone()
}

struct Disclosed {
    publication: Publication,
    entries: Vec<Entry>,
}

impl Disclosed {
    async fn of(node: &Node, caller: &Caller, id: &str) -> Result<Self> {
        // A verdict that is published between the two reads would put one's value beside the other's dossier.
        let mut entries = entries::disclosed_of(node.db(), id).await?;
        let record = loop {
            let record = records::get(node, caller, RecordId { id: id.into(), ..RecordId::default() }).await?;
            let before = std::mem::replace(&mut entries, entries::disclosed_of(node.db(), id).await?);
            if before.len() == entries.len() {
                break record;
            }
        };
        let events = entries::events(&entries)?;
        let publication = Publication {
            dossier: Some(dossier::assemble(dossier::in_force(&events))).filter(|dossier| dossier.case.is_some()),
            corrections: events.iter().filter_map(correction).collect(),
            write_up: dossier::write_up(&events).cloned(),
            authors: committees::authors(node.db(), id).await?,
            record: Some(record),
            entries: entries.iter().map(|entry| entry.index).collect(),
        };
        Ok(Self { publication, entries })
    }

    fn files(&self) -> Vec<StoredFile> {
        self.publication.dossier.as_ref().map(dossier::files).unwrap_or_default()
    }
}

pub(crate) async fn get(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Publication> {
    Ok(Disclosed::of(node, caller, &id).await?.publication)
}

pub(crate) async fn file(node: &Node, caller: &Caller, FileId { id, sha256 }: FileId) -> Result<Download> {
    let files = Disclosed::of(node, caller, &id).await?.files();
    let file = files
        .iter()
        .find(|file| file.sha256 == sha256)
        .ok_or_else(|| Error::not_found(phrase!("no-such-disclosed-file")))?;
    node.files.download(&sha256, &file.name).await
}

async fn pack(mut packer: Packer, store: Files, key: LogKey, to: &mpsc::Sender<Result<Vec<u8>>>) -> Result<()> {
    let send = async |content: Vec<u8>| to.send(Ok(content)).await.map_err(Error::unavailable);
    for file in packer.enclosures().to_vec() {
        packer.begin_enclosure(&file)?;
        let mut pieces = store.pieces(&file.sha256).await?;
        while let Some(piece) = pieces.try_next().await? {
            send(packer.write(&piece)?).await?;
        }
    }
    let seal = key.sign(packer.seal_text().as_bytes())?;
    send(packer.finish(&seal)?).await
}

/// Streamed as it is packed, so a large dossier takes neither memory nor disk.
pub(crate) async fn zip(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Download> {
    let disclosed = Disclosed::of(node, caller, &id).await?;

    let head = log::Head::now(node).await?;
    let vouchers = head.vouchers(node.db(), &disclosed.entries).await?;
    let flags = disclosed.publication.record.iter().flat_map(|record| record.flags_phrases());
    let flags: Vec<String> = flags.map(|flag| flag.english()).collect();
    let packer = Packer::start(&disclosed.entries, &vouchers, &flags, REGIONS.all(node.db()).await?)?;

    for file in packer.enclosures() {
        node.files.check_ahead(&file.sha256).await?;
    }

    let store = node.files.clone();
    let (sender, mut receiver) = mpsc::channel(2);
    tokio::spawn(async move {
        if let Err(error) = pack(packer, store, head.keys.present, &sender).await {
            drop(sender.send(Err(error)).await);
        }
    });
    // Only the first piece names the file.
    let mut name = format!("dossier-{id}.zip");
    let pieces = futures::stream::poll_fn(move |context| receiver.poll_recv(context));
    Ok(pieces.map_ok(move |content| Chunk { name: std::mem::take(&mut name), content }).err_into().boxed())
}
