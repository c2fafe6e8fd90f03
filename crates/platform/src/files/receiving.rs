//! A file comes in as a draft. It gets its address only if it is kept, and otherwise leaves nothing behind.

use super::{Files, address};
use crate::{Error, Result};
use contracts::{StoredFile, Upload};
use futures::{Stream, StreamExt, TryStreamExt};
use jiff::Timestamp;
use object_store::{MultipartUpload, ObjectStoreExt, PutPayload, path::Path};
use phrasebook::phrase;
use sha2::{Digest, Sha256};
use std::time::Duration;

/// The largest evidence file, in bytes.
pub const MAX_EVIDENCE: u64 = 256 << 20;
/// S3 takes no smaller parts, and some stores want all but the last to be of one size.
const PART: usize = 5 << 20;
const DRAFTS: &str = "incoming";
/// In a folder a draft grows with every piece, and the gateway ends an upload that is silent for half a minute.
const ABANDONED_IN_A_FOLDER: Duration = Duration::from_secs(60);
/// S3 dates a draft by its beginning, and an upload may take half an hour.
const ABANDONED_IN_S3: Duration = Duration::from_secs(3600);

/// The content of an upload: what its first message has, and then the rest.
pub fn uploaded(first: Vec<u8>, rest: tonic::Streaming<Upload>) -> impl Stream<Item = Result<Vec<u8>>> {
    // An empty message ends an upload. Without it the sender was cut off, and half a file must not be kept.
    let pieces = futures::stream::try_unfold(rest, async |mut rest| match rest.message().await? {
        Some(piece) => Ok((!piece.content.is_empty()).then_some((piece.content, rest))),
        None => Err(Error::invalid("content", phrase!("upload-cut-off"))),
    });
    futures::stream::iter([Ok(first)]).chain(pieces.into_stream())
}

/// Browsers have sent whole paths.
fn without_folders(name: &str) -> String {
    name.rsplit(['/', '\\']).next().unwrap_or(name).into()
}

/// What [`Files::store_whole`] would give, for a command that may yet be refused.
pub fn described(file: &contracts::File) -> StoredFile {
    StoredFile {
        name: without_folders(&file.name),
        sha256: crate::sha256(&file.content),
        size: file.content.len() as u64,
    }
}

/// A whole file that has yet to be kept or discarded.
#[must_use]
pub struct Received {
    pub file: StoredFile,
    draft: Path,
}

impl Files {
    /// Gives the hash and the size.
    async fn write(
        &self,
        upload: &mut dyn MultipartUpload,
        content: impl Stream<Item = Result<Vec<u8>>>,
    ) -> Result<(String, u64)> {
        let mut content = std::pin::pin!(content);
        let mut hash = Sha256::new();
        let mut size = 0;
        let mut unsent = Vec::new();
        while let Some(piece) = content.try_next().await? {
            size += piece.len() as u64;
            if size > MAX_EVIDENCE {
                return Err(Error::too_large(phrase!("uploaded-file-too-large", mebibytes = MAX_EVIDENCE >> 20)));
            }
            hash.update(&piece);
            unsent.extend(piece);
            let part = if self.folder.is_some() { unsent.len().max(1) } else { PART };
            while unsent.len() >= part {
                let rest = unsent.split_off(part);
                upload.put_part(PutPayload::from(std::mem::replace(&mut unsent, rest))).await?;
            }
        }
        if size == 0 {
            return Err(Error::invalid("content", phrase!("uploaded-file-empty")));
        }
        if !unsent.is_empty() {
            upload.put_part(PutPayload::from(unsent)).await?;
        }
        upload.complete().await?;
        Ok((hex::encode(hash.finalize()), size))
    }

    /// Takes a file in as it arrives, holding a few megabytes of it at most.
    pub async fn receive(&self, name: &str, content: impl Stream<Item = Result<Vec<u8>>>) -> Result<Received> {
        let draft = Path::from_iter([DRAFTS, &crate::new_id()]);
        let mut upload = self.store.put_multipart(&draft).await?;
        match self.write(upload.as_mut(), content).await {
            Ok((sha256, size)) => {
                Ok(Received { file: StoredFile { name: without_folders(name), sha256, size }, draft })
            }
            Err(error) => {
                drop(upload.abort().await);
                Err(error)
            }
        }
    }

    /// The file is durable when this returns. It takes the place of a damaged copy.
    pub async fn keep(&self, received: Received) -> Result<StoredFile> {
        self.store.rename(&received.draft, &address(&received.file.sha256)).await?;
        Ok(received.file)
    }

    /// If that fails, a sweep removes it.
    pub async fn discard(&self, received: Received) {
        drop(self.store.delete(&received.draft).await);
    }

    pub async fn store_whole(&self, file: &contracts::File) -> Result<StoredFile> {
        self.keep(self.receive(&file.name, futures::stream::iter([Ok(file.content.clone())])).await?).await
    }

    /// Removes the drafts that have not changed for so long.
    pub(crate) async fn sweep(&self, age: Duration) -> Result<()> {
        let Some(folder) = &self.folder else {
            let oldest_kept = Timestamp::now().as_second().saturating_sub_unsigned(age.as_secs());
            let mut drafts = self.store.list(Some(&Path::from(DRAFTS)));
            while let Some(draft) = drafts.try_next().await? {
                if draft.last_modified.timestamp() < oldest_kept {
                    self.store.delete(&draft.location).await?;
                }
            }
            return Ok(());
        };
        // The store does not list a file that is still being written.
        let Ok(mut drafts) = tokio::fs::read_dir(folder.join(DRAFTS)).await else { return Ok(()) };
        while let Some(draft) = drafts.next_entry().await? {
            let Ok(metadata) = draft.metadata().await else { continue };
            if metadata.modified()?.elapsed().is_ok_and(|unchanged| unchanged >= age) {
                drop(tokio::fs::remove_file(draft.path()).await);
            }
        }
        Ok(())
    }

    /// For what a process was receiving when it was killed.
    pub(crate) async fn keep_sweeping(self) {
        let abandoned = if self.folder.is_some() { ABANDONED_IN_A_FOLDER } else { ABANDONED_IN_S3 };
        loop {
            if let Err(error) = self.sweep(abandoned).await {
                tracing::warn!(%error, "removing abandoned uploads failed");
            }
            tokio::time::sleep(abandoned / 4).await;
        }
    }
}
