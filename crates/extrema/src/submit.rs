//! Filing a case from a folder.

use crate::client::Client;
use crate::output::Output;
use anyhow::{Context, Result, ensure};
use contracts::{Claim, Reading, Upload, json};
use reqwest::Method;
use serde_json::Value;
use std::path::{Component, Path, PathBuf};

#[derive(clap::Args)]
pub(crate) struct Submit {
    /// A folder with case.toml and the evidence that it names
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The server
    #[arg(long, env = "EXTREMA_URL")]
    url: String,
    /// A submitter's token
    #[arg(long, env = "EXTREMA_TOKEN", hide_env_values = true)]
    token: String,
}

impl Submit {
    pub(crate) fn run(self, output: Output) -> Result<()> {
        let id = file(&Client::new(&self.url)?.with_token(&self.token), &self.folder)?;
        output.result(&serde_json::json!({"id": id}), || id.clone())
    }
}

/// TOML's own dates and times become the texts that the API takes. So do NaN and infinity, which it then refuses.
pub(crate) fn read_toml(path: &Path) -> Result<Value> {
    fn convert(value: toml::Value) -> Value {
        match value {
            toml::Value::Table(table) => {
                Value::Object(table.into_iter().map(|(key, value)| (key, convert(value))).collect())
            }
            toml::Value::Array(items) => items.into_iter().map(convert).collect(),
            toml::Value::String(text) => text.into(),
            toml::Value::Integer(number) => number.into(),
            toml::Value::Float(number) if number.is_finite() => number.into(),
            toml::Value::Boolean(flag) => flag.into(),
            other => other.to_string().into(),
        }
    }
    Ok(convert(toml::Value::Table(crate::offline::open(path)?.toml()?)))
}

struct Attachment {
    path: PathBuf,
    query: serde_json::Map<String, Value>,
    reading: Option<Value>,
}

fn attachment(folder: &Path, entry: &Value) -> Result<Attachment> {
    let mut query = entry.as_object().context("each is a table, written [[evidence]]")?.clone();
    let name =
        query.remove("file").and_then(|name| Some(name.as_str()?.replace('\\', "/"))).context("`file` is required")?;
    // A case's folder may come from somebody else, and must not be able to send the rest of the disk.
    ensure!(
        Path::new(&name).components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)),
        "{name} is outside the case's folder"
    );
    let (path, reading) = (folder.join(&name), query.remove("reading"));
    let size = path.metadata().with_context(|| format!("cannot read {name}"))?.len();
    ensure!(path.canonicalize()?.starts_with(folder.canonicalize()?), "{name} is a link to outside the case's folder");
    ensure!(
        path.is_file() && (1..=platform::MAX_EVIDENCE).contains(&size),
        "{name} is not a file of 1 byte to {} MiB",
        platform::MAX_EVIDENCE >> 20
    );
    query.insert("name".into(), name.into());
    json::parse::<Upload>(&query.clone().into())?;
    reading.as_ref().map(json::parse::<Reading>).transpose()?;
    Ok(Attachment { path, query, reading })
}

/// Nothing is sent unless every file is there. Run again, it finishes what it began and files nothing twice.
pub(crate) fn file(client: &Client, folder: &Path) -> Result<String> {
    let path = folder.join("case.toml");
    let (mut claim, place) = (read_toml(&path)?, || path.display().to_string());
    let evidence =
        claim.as_object_mut().and_then(|fields| fields.remove("evidence")).unwrap_or(Value::Array(Vec::new()));
    let entries =
        evidence.as_array().context("evidence is a list, written [[evidence]]").with_context(place)?.iter().enumerate();
    let attachments = entries
        .map(|(at, entry)| attachment(folder, entry).with_context(|| format!("{}: evidence.{at}", place())))
        .collect::<Result<Vec<_>>>()?;
    json::parse::<Claim>(&claim).with_context(place)?;

    let id =
        client.post("/cases", &claim).with_context(place)?["id"].as_str().context("the server gave no id")?.to_owned();
    let known = client.get(&format!("/cases/{id}"))?["evidence"].as_array().cloned().unwrap_or_default();
    for Attachment { path, query, reading } in attachments {
        let (sha256, route) = (platform::sha256(std::fs::read(&path)?), format!("/cases/{id}/evidence"));
        let failed = || format!("case {id} is filed, but {} is not attached; run this again to finish", path.display());
        if known.iter().all(|file| file["sha256"] != sha256) {
            client
                .send(|| {
                    Ok(client
                        .request(Method::POST, &route)
                        .query(&query)
                        .header("idempotency-key", format!("{id} {sha256}"))
                        .body(std::fs::File::open(&path)?))
                })
                .with_context(failed)?;
        }
        if let Some(reading) = reading {
            client
                .command(Method::PUT, &format!("{route}/{sha256}/reading"), &serde_json::json!({"reading": reading}))
                .with_context(failed)?;
        }
    }
    Ok(id)
}
