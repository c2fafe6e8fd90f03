//! Listing the gaps in the live feed, and filling one from files.

use super::load::name;
use super::progress::Progress;
use crate::client::{self, Client};
use crate::offline::folders::series_files;
use crate::output::{self, Output};
use anyhow::{Context, Result, ensure};
use contracts::{Gap, GapFilling, Gaps, Named, RefusedFile, json, rules};
use reqwest::Method;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// In bytes, beside the last file of a request.
const BYTES_AT_ONCE: usize = 4 << 20;

fn gap_id(text: &str) -> Result<String, &'static str> {
    let is_an_id = text.contains('-') && text.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-');
    if is_an_id { Ok(text.into()) } else { Err("expected the id of a gap, as `network gaps` shows it") }
}

/// The server knows a repeat by its content, so it has no idempotency key.
fn post(client: &Client, path: &str, body: &Value) -> Result<Value> {
    Ok(client.send(|| Ok(client.request(Method::POST, path).json(body)))?.json()?)
}

fn row(gap: &Gap) -> [String; 6] {
    let until = gap.until.clone().unwrap_or_default();
    let [cause, state] = [gap.cause().name(), gap.state().name()].map(String::from);
    [gap.id.clone(), gap.from.clone(), until, cause, state, gap.files.to_string()]
}

pub(super) fn list(client: &Client, output: Output) -> Result<()> {
    let mut all = Gaps::default();
    let mut query = Some(String::new());
    while let Some(after) = query {
        let page: Gaps = json::parse_reply(&client.get(&format!("/feed/gaps?limit=500{after}"))?)?;
        all.items.extend(page.items);
        query = page.next.map(|cursor| format!("&cursor={cursor}"));
    }
    let headings = ["Id", "From", "Until", "Cause", "State", "#Files"];
    output.result(&json::of(&all), || output::table(headings, all.items.iter().map(row)))
}

fn standing(gap: &Gap) -> String {
    let reports = gap.reports.unwrap_or_default();
    format!(
        "The gap is {}. It has {} file(s) with {} report(s): {} of its time, and {} without a position.",
        gap.state().name(),
        gap.files,
        reports.all,
        reports.of_its_time,
        reports.unplaced
    )
}

#[derive(clap::Args)]
#[group(id = "files")]
pub(crate) struct Fill {
    /// As `network gaps` shows it
    #[arg(value_name = "GAP", value_parser = gap_id)]
    id: String,
    /// Files or folders of core data, as the feed's notifications link to them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The month of SYNOP and METAR [default: that which puts them in the gap, or in the ten days before it]
    #[arg(long, value_name = "YYYY-MM")]
    month: Option<String>,
    /// Their data are made up
    #[arg(long)]
    synthetic: bool,
}

/// The inner error is why no request can carry it.
fn content(path: &Path) -> Result<Result<Vec<u8>, &'static str>> {
    let cannot = || format!("cannot read {}", path.display());
    Ok(match path.metadata().with_context(cannot)?.len() {
        0 => Err("it is empty"),
        size if size > rules::MAX_FILE as u64 => Err("it is too large for a bulletin; split it"),
        _ => Ok(std::fs::read(path).with_context(cannot)?),
    })
}

impl Fill {
    fn send(&self, client: &Client, files: &[Value], total: &mut GapFilling) -> Result<()> {
        let body = json!({"files": files, "month": self.month, "synthetic": self.synthetic});
        let reply: GapFilling = json::parse_reply(&post(client, &format!("/feed/gaps/{}/files", self.id), &body)?)?;
        total.taken += reply.taken;
        total.duplicates += reply.duplicates;
        total.refused.extend(reply.refused);
        Ok(())
    }

    /// A file that is refused holds up no other, and makes the command fail at its end.
    pub(super) fn run(&self, client: &Client, output: Output) -> Result<()> {
        let paths = series_files(&self.paths, None, None)?;
        ensure!(!paths.is_empty(), "there is no file to take in");
        let progress = Progress::new(0, paths.len() as u64)?;
        let mut total = GapFilling::default();
        let mut files = Vec::new();
        let mut bytes = 0;
        for (at, path) in paths.iter().enumerate() {
            let name: String = name(path).chars().take(rules::LINE as usize).collect();
            match content(path)? {
                Ok(content) => {
                    bytes += content.len();
                    files.push(client::file(&name, &content));
                }
                Err(reason) => total.refused.push(RefusedFile { name, reason: reason.into(), reason_phrase: None }),
            }
            let is_due = files.len() == rules::MAX_ITEMS || bytes >= BYTES_AT_ONCE || at + 1 == paths.len();
            if is_due && !files.is_empty() {
                self.send(client, &std::mem::take(&mut files), &mut total)?;
                bytes = 0;
            }
            progress.advance();
        }
        progress.bar.finish_and_clear();

        let gap: Gap = json::parse_reply(&client.get(&format!("/feed/gaps/{}", self.id))?)?;
        let summary =
            format!("Took in {} file(s); {} were there already. {}", total.taken, total.duplicates, standing(&gap));
        total.gap = Some(gap);
        output::warn(total.refused.iter().map(|file| format!("{}: {}", file.name, file.reason)));
        output.result(&json::of(&total), || summary)?;
        ensure!(total.refused.is_empty(), "{} of {} file(s) cannot be used", total.refused.len(), paths.len());
        Ok(())
    }
}

#[derive(clap::Args)]
#[group(id = "which")]
pub(crate) struct Unfill {
    /// As `network gaps` shows it
    #[arg(value_name = "GAP", value_parser = gap_id)]
    id: String,
    /// Only the file with this hash
    #[arg(long, value_name = "HASH")]
    sha256: Option<String>,
    #[arg(long)]
    reason: String,
}

impl Unfill {
    pub(super) fn run(&self, client: &Client, output: Output) -> Result<()> {
        let body = json!({"sha256": self.sha256, "reason": self.reason});
        let gap: Gap = json::parse_reply(&post(client, &format!("/feed/gaps/{}/withdrawal", self.id), &body)?)?;
        output.result(&json::of(&gap), || standing(&gap))
    }
}
