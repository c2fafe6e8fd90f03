//! Every reading of a file checks its hash.

use super::{Files, address};
use crate::telemetry::METRICS;
use crate::{Error, Result};
use bytes::Bytes;
use contracts::Chunk;
use futures::{StreamExt, TryStreamExt, stream::BoxStream};
use object_store::{GetResult, GetResultPayload, ObjectStoreExt};
use phrasebook::{Phrase, phrase};
use sha2::{Digest, Sha256};
use tokio::io::AsyncReadExt;

pub type Download = BoxStream<'static, std::result::Result<Chunk, tonic::Status>>;
type Pieces = BoxStream<'static, Result<Bytes>>;

const PIECE: usize = 64 << 10;
/// A larger file is not read twice for every download, unless the store says that it has changed.
const QUICKLY_CHECKED: u64 = 4 << 20;
const REMEMBERED: usize = 10_000;

fn pieces_of(found: GetResult) -> Pieces {
    // The store's own pieces of a local file are so small that their number limits the speed.
    let GetResultPayload::File(file, _) = found.payload else { return found.into_stream().err_into().boxed() };
    let next = async |mut file: tokio::fs::File| {
        let mut piece = Vec::with_capacity(PIECE);
        let length = file.read_buf(&mut piece).await?;
        Ok((length > 0).then(|| (piece.into(), file)))
    };
    futures::stream::try_unfold(tokio::fs::File::from_std(file), next).boxed()
}

/// It keeps one piece back, so that a damaged file never comes out whole.
struct Checked {
    files: Files,
    sha256: String,
    rest: Pieces,
    hash: Sha256,
    kept_back: Option<Bytes>,
}

impl Checked {
    async fn next(mut self) -> Result<Option<(Bytes, Self)>> {
        let Some(piece) = self.kept_back.take() else { return Ok(None) };
        self.hash.update(&piece);
        self.kept_back = self.rest.try_next().await?;
        if self.kept_back.is_none() && hex::encode(self.hash.finalize_reset()) != self.sha256 {
            return Err(self.files.damaged(&self.sha256));
        }
        Ok(Some((piece, self)))
    }
}

impl Files {
    fn unusable(&self, sha256: &str, cause: Phrase) -> Error {
        if let Ok(mut sound) = self.sound.lock() {
            sound.remove(sha256);
        }
        METRICS.damaged_files.inc();
        Error::lost(cause)
    }

    fn damaged(&self, sha256: &str) -> Error {
        self.unusable(sha256, phrase!("stored-file-damaged", sha256))
    }

    fn not_read(&self, sha256: &str, cause: object_store::Error) -> Error {
        match cause {
            object_store::Error::NotFound { .. } => self.unusable(sha256, phrase!("stored-file-missing", sha256)),
            cause => cause.into(),
        }
    }

    async fn get(&self, sha256: &str) -> Result<GetResult> {
        self.store.get(&address(sha256)).await.map_err(|cause| self.not_read(sha256, cause))
    }

    pub async fn read(&self, sha256: &str) -> Result<Bytes> {
        let content = self.get(sha256).await?.bytes().await?;
        let (found, content) = crate::compute(move || Ok((crate::sha256(&content), content))).await?;
        if found != sha256 {
            return Err(self.damaged(sha256));
        }
        Ok(content)
    }

    /// They end in an error if the file is damaged.
    pub async fn pieces(&self, sha256: &str) -> Result<Pieces> {
        let checked = Checked {
            files: self.clone(),
            sha256: sha256.into(),
            rest: pieces_of(self.get(sha256).await?),
            hash: Sha256::new(),
            kept_back: Some(Bytes::new()),
        };
        Ok(futures::stream::try_unfold(checked, Checked::next).boxed())
    }

    /// Reads all of it, and keeps none.
    pub(crate) async fn check(&self, sha256: &str) -> Result<()> {
        self.pieces(sha256).await?.try_for_each(async |_| Ok(())).await
    }

    /// For the beginning of an answer, which can no longer become a refusal once it is under way.
    pub async fn check_ahead(&self, sha256: &str) -> Result<()> {
        let found = self.store.head(&address(sha256)).await.map_err(|cause| self.not_read(sha256, cause))?;
        let Some(tag) = found.e_tag.filter(|_| found.size > QUICKLY_CHECKED) else { return self.check(sha256).await };
        if self.sound.lock().is_ok_and(|sound| sound.get(sha256) == Some(&tag)) {
            return Ok(());
        }
        self.check(sha256).await?;
        if let Ok(mut sound) = self.sound.lock() {
            if sound.len() >= REMEMBERED {
                sound.clear();
            }
            sound.insert(sha256.into(), tag);
        }
        Ok(())
    }

    pub async fn download(&self, sha256: &str, name: &str) -> Result<Download> {
        self.check_ahead(sha256).await?;
        // Only the first piece names the file.
        let mut name = name.to_owned();
        let chunk = move |piece: Bytes| Chunk { name: std::mem::take(&mut name), content: piece.into() };
        Ok(self.pieces(sha256).await?.map_ok(chunk).err_into().boxed())
    }
}
