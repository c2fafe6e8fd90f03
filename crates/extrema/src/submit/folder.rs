//! A case as its folder describes it.

use anyhow::{Context, Result, ensure};
use contracts::{Claim, Evidence, Kind, Reading, Upload, json};
use formats::observations::Layout;
use serde_json::{Map, Value};
use std::path::{Component, Path, PathBuf};

pub(super) struct Folder {
    /// As it is written, since the key that finds the case again is made from it.
    pub(super) written_claim: Value,
    pub(super) claim: Claim,
    pub(super) attachments: Vec<Attachment>,
}

pub(super) struct Attachment {
    pub(super) path: PathBuf,
    pub(super) query: Map<String, Value>,
    /// As the case is to list it.
    pub(super) evidence: Evidence,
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

impl Folder {
    pub(super) fn read(folder: &Path) -> Result<Self> {
        let path = folder.join("case.toml");
        let place = || path.display().to_string();
        let mut written_claim = read_toml(&path)?;
        // Taking a field out moves another into its place. The key must not depend on whether there is evidence.
        let fields = written_claim.as_object_mut().context("expected a table")?;
        fields.entry("evidence").or_insert(Value::Array(Vec::new()));
        fields.sort_keys();
        let evidence = fields.swap_remove("evidence").unwrap_or_default();
        let entries = evidence.as_array().context("evidence is a list, written [[evidence]]").with_context(place)?;
        let mut attachments: Vec<Attachment> = Vec::new();
        for (at, entry) in entries.iter().enumerate() {
            let attachment = attachment(folder, entry).with_context(|| format!("{}: evidence.{at}", place()))?;
            match attachments.iter().find(|other| other.evidence.sha256 == attachment.evidence.sha256) {
                Some(twin) => crate::output::warn([format!(
                    "{} is the same as {}, and is attached once",
                    attachment.evidence.name, twin.evidence.name
                )]),
                None => attachments.push(attachment),
            }
        }
        let mut claim = json::parse::<Claim>(&written_claim).with_context(place)?;
        catalogue::claim::settle_place(&mut claim);
        Ok(Self { written_claim, claim, attachments })
    }
}

/// A case's folder may come from somebody else, and must not be able to send the rest of the disk.
fn within(folder: &Path, name: &str) -> Result<PathBuf> {
    ensure!(
        Path::new(name).components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)),
        "{name} is outside the case's folder"
    );
    let path = folder.join(name);
    let real = path.canonicalize().with_context(|| format!("cannot read {name}"))?;
    ensure!(real.starts_with(folder.canonicalize()?), "{name} is a link to outside the case's folder");
    Ok(path)
}

fn attachment(folder: &Path, entry: &Value) -> Result<Attachment> {
    let mut query = entry.as_object().context("each is a table, written [[evidence]]")?.clone();
    let name = query.remove("file").and_then(|name| Some(name.as_str()?.replace('\\', "/")));
    let name = name.context("`file` is required")?;
    let path = within(folder, &name)?;
    let size = path.metadata()?.len();
    ensure!(
        path.is_file() && (1..=platform::MAX_EVIDENCE).contains(&size),
        "{name} is not a file of 1 byte to {} MiB",
        platform::MAX_EVIDENCE >> 20
    );
    let reading = query.remove("reading").map(|written| reading(folder, &written)).transpose()?;
    query.insert("name".into(), name.clone().into());
    query.insert("from_folder".into(), true.into());
    if reading.is_some() {
        query.insert("ignore_layouts".into(), true.into());
    }
    let upload = json::parse::<Upload>(&query.clone().into())?;
    let evidence = Evidence {
        name: name.rsplit('/').next().unwrap_or_default().trim().into(),
        sha256: platform::sha256(std::fs::read(&path)?),
        size,
        kind: if upload.kind() == Kind::Unspecified { Kind::Other } else { upload.kind() }.into(),
        description: upload.description.trim().into(),
        restricted: upload.restricted,
        reading,
        from_folder: true,
        ..Evidence::default()
    };
    Ok(Attachment { path, query, evidence })
}

/// A `layout` that is no shipped one's name is a file in the folder, and is sent as its text.
fn reading(folder: &Path, written: &Value) -> Result<Reading> {
    let mut reading = json::parse::<Reading>(written)?;
    if ["", Layout::NONE].contains(&reading.layout.as_str()) {
        return Ok(reading);
    }
    if let Err(unknown) = Layout::named(&reading.layout) {
        let path = within(folder, &std::mem::take(&mut reading.layout).replace('\\', "/")).context(unknown)?;
        reading.layout_text = Layout::read(&crate::offline::open(&path)?)?.text().into();
    }
    Ok(reading)
}
