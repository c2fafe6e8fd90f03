//! Having checkpoints cosigned, by C2SP tlog-witness. Nothing waits for it, and no witness for another.

use super::key::LogKeys;
use super::tree;
use base64::prelude::{BASE64_STANDARD, Engine};
use contracts::{Cosignature, time};
use dossier::WitnessKey;
use futures::future::BoxFuture;
use jiff::{SignedDuration, Timestamp};
use phrasebook::Phrase;
use platform::{Backoff, Error, Node, Result, Settings, Shelf, outside};
use reqwest::{RequestBuilder, StatusCode};
use std::sync::Arc;
use std::time::Duration;

/// Each witness's latest, by its key. They cannot be entries: each would call for another.
pub(crate) const COSIGNATURES: Shelf<Cosignature> = Shelf::private("cosignature");
const POLL: Duration = Duration::from_millis(200);
/// A log that does not grow is cosigned again, to show that its latest checkpoint is still the latest.
const RENEWAL: SignedDuration = SignedDuration::from_hours(1);
const LONGEST_ANSWER: usize = 64 << 10;

struct Witness {
    /// Without a closing slash.
    url: String,
    /// Otherwise the witness is asked for it.
    stated_key: Option<WitnessKey>,
    client: reqwest::Client,
}

impl Witness {
    fn new(setting: &str, settings: &Settings) -> Result<Self> {
        let (url, key) = setting.split_once('#').map_or((setting, None), |(url, key)| (url, Some(key)));
        let parsed = url.parse::<reqwest::Url>().ok().filter(|url| ["http", "https"].contains(&url.scheme()));
        let parsed = parsed
            .ok_or_else(|| Error::invalid("--witness", Phrase::diagnostic(format!("\"{url}\" is not an HTTP URL"))))?;
        Ok(Self {
            url: url.trim_end_matches('/').into(),
            stated_key: key
                .map(str::parse)
                .transpose()
                .map_err(|cause| Error::invalid("--witness", Phrase::diagnostic(cause)))?,
            client: outside::client(&parsed, settings)?,
        })
    }

    async fn send(&self, request: RequestBuilder) -> Result<(StatusCode, String)> {
        let response = request.send().await.map_err(outside::unreachable)?;
        let status = response.status();
        let body = outside::body(response, LONGEST_ANSWER).await.map_err(Error::unavailable)?;
        Ok((status, String::from_utf8_lossy(&body.unwrap_or_default()).into()))
    }

    async fn post(&self, path: &str, body: String) -> Result<(StatusCode, String)> {
        self.send(self.client.post(format!("{}/{path}", self.url)).body(body)).await
    }

    async fn key(&self) -> Result<WitnessKey> {
        match &self.stated_key {
            Some(key) => Ok(key.clone()),
            None => {
                self.send(self.client.get(format!("{}/key", self.url))).await?.1.parse().map_err(Error::unavailable)
            }
        }
    }

    /// Gives the checkpoint with the lines that the witness answered. `old` is the size that it is thought to know.
    async fn add_checkpoint(&self, node: &Node, mut old: u64) -> Result<String> {
        let mut refusal = String::new();
        // Once more after being told its size, and once more after showing it the rotations.
        for _ in 0..3 {
            let size = node.db().head().await?;
            if old > size {
                return Err(Error::internal(format!("it knows {old} entries, and the log has {size}")));
            }
            let keys = LogKeys::of(node).await?;
            let checkpoint = keys.present.sign_checkpoint(size, tree::root(node.db(), size).await?)?;
            let proof = if old == 0 { Vec::new() } else { tree::prove_consistency(node.db(), old, size).await? };
            let proof: String = proof.iter().map(|hash| BASE64_STANDARD.encode(hash.0) + "\n").collect();
            let (status, answer) = self.post("add-checkpoint", format!("old {old}\n{proof}\n{checkpoint}")).await?;
            refusal = format!("it answers {status}: {:.200}", answer.trim());
            match status {
                StatusCode::OK => return Ok(checkpoint + &answer),
                StatusCode::CONFLICT => old = answer.trim().parse().unwrap_or(old),
                StatusCode::FORBIDDEN => {
                    for note in keys.notes() {
                        self.post("add-rotation", note).await?;
                    }
                }
                StatusCode::UNPROCESSABLE_ENTITY => {
                    return Err(Error::conflict(Phrase::diagnostic(format!(
                        "it has seen another history of this log; {refusal}"
                    ))));
                }
                _ => break,
            }
        }
        Err(Error::unavailable(refusal))
    }

    async fn bring_up_to_date(&self, node: &Node, key: &WitnessKey) -> Result<()> {
        let id = key.to_string();
        let known = COSIGNATURES.get(node.db(), &id).await?.unwrap_or_default();
        let is_fresh = time::read(&known.at).is_ok_and(|at| Timestamp::now().duration_since(at) < RENEWAL);
        if is_fresh && known.size == node.db().head().await? {
            return Ok(());
        }
        let answered = self.add_checkpoint(node, known.size).await?;
        let cosigned =
            key.open(&answered).ok_or_else(|| Error::unavailable("its answer is no cosignature by its key"))?;
        if cosigned.at == Timestamp::UNIX_EPOCH {
            return Err(Error::unavailable("its cosignature states no time"));
        }
        // The body, the empty line and the log's own signature.
        let checkpoint: String = answered.split_inclusive('\n').take(5).collect();
        let latest = Cosignature {
            witness: cosigned.witness,
            key: id.clone(),
            size: cosigned.checkpoint.size,
            at: time::write(cosigned.at),
            checkpoint: checkpoint + &cosigned.line,
        };
        let tx = node.begin_own().await?;
        if COSIGNATURES.get(tx.db(), &id).await?.is_none_or(|other| other.size <= latest.size) {
            COSIGNATURES.put(tx.db(), &id, "", &latest).await?;
        }
        tx.commit().await
    }

    async fn keep_up(&self, node: &Node, backoff: &mut Backoff) -> Result<std::convert::Infallible> {
        let key = self.key().await?;
        loop {
            self.bring_up_to_date(node, &key).await?;
            *backoff = Backoff::default();
            tokio::time::sleep(POLL).await;
        }
    }

    async fn run(&self, node: &Node) {
        let mut backoff = Backoff::default();
        loop {
            let Err(error) = self.keep_up(node, &mut backoff).await;
            backoff.wait(&format!("asking the witness {} to cosign", self.url), &error).await;
        }
    }
}

/// `None` unless a witness is named.
pub(crate) fn keep_cosigned(node: Arc<Node>) -> Result<Option<BoxFuture<'static, ()>>> {
    let witnesses = node
        .settings
        .witnesses
        .iter()
        .map(|setting| Witness::new(setting, &node.settings))
        .collect::<Result<Vec<_>>>()?;
    if witnesses.is_empty() {
        return Ok(None);
    }
    Ok(Some(Box::pin(async move {
        futures::future::join_all(witnesses.iter().map(|witness| witness.run(&node))).await;
    })))
}
