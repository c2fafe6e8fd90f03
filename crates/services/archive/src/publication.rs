//! What publication discloses: a record's dossier, as a message, as files and as a zip.

use crate::views::ANNOUNCEMENTS;
use crate::{log, records};
use contracts::{Announcements, Chunk, Entry, Envelope, FileId, Id, Nothing, Publication, RecordId};
use dossier::Packer;
use futures::{StreamExt, TryStreamExt};
use platform::{Caller, Download, Error, Node, Order, Result, params};
use prost::Message;

pub(crate) async fn announcements(node: &Node, _: &Caller, _: Nothing) -> Result<Announcements> {
    Ok(Announcements { items: ANNOUNCEMENTS.page(node.db(), None, Order::NewestFirst, "", None).await?.items })
}

async fn disclosed(node: &Node, caller: &Caller, id: &str) -> Result<(Publication, Vec<Entry>)> {
    let record = records::get(node, caller, RecordId { id: id.into(), ..RecordId::default() }).await?;
    let entries = log::public_entries(node.db(), "e.stream = $1 AND e.disclosed = 1", params![id]).await?;
    let events = entries.iter().map(|entry| Ok(Envelope::decode(entry.event())?)).collect::<Result<Vec<_>>>()?;
    let dossier = (!record.inherited).then(|| dossier::assemble(dossier::in_force(&events)));
    Ok((
        Publication { record: Some(record), dossier, entries: entries.iter().map(|entry| entry.index).collect() },
        entries,
    ))
}

pub(crate) async fn get(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Publication> {
    Ok(disclosed(node, caller, &id).await?.0)
}

pub(crate) async fn file(node: &Node, caller: &Caller, FileId { id, sha256 }: FileId) -> Result<Download> {
    let files = dossier::files(&disclosed(node, caller, &id).await?.0.dossier.unwrap_or_default());
    node.files
        .download(
            &sha256,
            &files.iter().find(|file| file.sha256 == sha256).ok_or_else(|| Error::not_found("disclosed file"))?.name,
        )
        .await
}

/// Streamed as it is packed, so a large dossier takes neither memory nor disk.
pub(crate) async fn zip(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Download> {
    let (publication, entries) = disclosed(node, caller, &id).await?;
    let size = node.db().head().await?;
    let mut proofs = Vec::new();
    for entry in &entries {
        proofs.push(log::prove(node.db(), entry.index, size).await?);
    }
    let (key, checkpoint) = (log::key(node, caller, Nothing {}).await?.text, log::checkpoint_at(node, size).await?);
    let mut packer = Packer::start(&entries, &proofs, &key, &checkpoint)?;
    let (files, store) = (dossier::files(&publication.dossier.unwrap_or_default()), node.files.clone());

    let (sender, mut receiver) = tokio::sync::mpsc::channel(2);
    tokio::spawn(async move {
        let send = async |content: Vec<u8>| sender.send(Ok(content)).await.map_err(Error::unavailable);
        let packed = async {
            for file in files {
                packer.begin_evidence(&file)?;
                let mut pieces = store.pieces(&file.sha256).await?;
                while let Some(piece) = pieces.try_next().await? {
                    send(packer.write(&piece)?).await?;
                }
            }
            send(packer.finish()?).await
        };
        if let Err(error) = packed.await {
            drop(sender.send(Err(error)).await);
        }
    });
    let mut name = format!("dossier-{id}.zip");
    Ok(futures::stream::poll_fn(move |context| receiver.poll_recv(context))
        .map_ok(move |content| Chunk { name: std::mem::take(&mut name), content })
        .err_into()
        .boxed())
}
