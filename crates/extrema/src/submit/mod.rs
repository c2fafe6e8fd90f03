//! Filing a case from a folder, and keeping it as the folder describes it.

mod folder;

use crate::client::Client;
use crate::output::{self, Output};
use anyhow::{Context, Result};
use contracts::{Case, Evidence, Reading, json};
pub(crate) use folder::read_toml;
use folder::{Attachment, Folder};
use reqwest::Method;
use reqwest::blocking::RequestBuilder;
use serde_json::json;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(crate) struct Submit {
    /// A folder with case.toml and the evidence that it names
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Amend this case to the folder's claim. Without it, another claim is another case
    #[arg(long, value_name = "ID")]
    case: Option<String>,
    /// The server
    #[arg(long, env = "EXTREMA_URL")]
    url: String,
    /// A submitter's token
    #[arg(long, env = "EXTREMA_TOKEN", hide_env_values = true)]
    token: String,
}

impl Submit {
    pub(crate) fn run(self, output: Output) -> Result<()> {
        let client = Client::new(&self.url)?.with_token(&self.token);
        let id = match self.case {
            Some(id) => bring_into_line(&client, &id, &Folder::read(&self.folder)?).map(|()| id)?,
            None => file(&client, &self.folder)?,
        };
        output.result(&json!({"id": id}), || id.clone())
    }
}

/// Nothing is sent unless every file is there. Run again, it finishes what it began and files nothing twice.
pub(crate) fn file(client: &Client, path: &Path) -> Result<String> {
    let folder = Folder::read(path)?;
    let filed =
        client.post("/cases", &folder.written_claim).with_context(|| path.join("case.toml").display().to_string())?;
    let id = filed["id"].as_str().context("the server gave no id")?;
    bring_into_line(client, id, &folder)?;
    Ok(id.into())
}

/// Sends only the differences, since each change voids an open ballot.
fn bring_into_line(client: &Client, id: &str, folder: &Folder) -> Result<()> {
    let case: Case = json::parse_reply(&client.get(&format!("/cases/{id}"))?)?;
    let changes = Changes { client, case: &case };
    let unfinished =
        |what: &str| format!("case {id} is filed, but {what} is not as the folder has it; run this again to finish");
    if case.claim.as_ref() != Some(&folder.claim) {
        changes.amend(folder).with_context(|| unfinished("its claim"))?;
    }
    let is_described =
        |file: &Evidence| folder.attachments.iter().any(|attachment| describe_alike(&attachment.evidence, file));
    // A file that was attached in another way may be an answer to the committee, and stays.
    let (outdated, kept): (Vec<&Evidence>, Vec<&Evidence>) =
        case.evidence.iter().partition(|file| file.from_folder && !is_described(file));
    for file in outdated {
        changes.withdraw(file).with_context(|| unfinished(&file.name))?;
    }
    for attachment in &folder.attachments {
        let wanted = &attachment.evidence;
        let known = match kept.iter().find(|file| file.sha256 == wanted.sha256) {
            None => changes.attach(attachment).with_context(|| unfinished(&wanted.name))?,
            Some(&known) => {
                if !describe_alike(wanted, known) {
                    output::warn([format!(
                        "{} was not attached from this folder, so its name, kind, description and restriction stay as \
                         they are",
                        wanted.name
                    )]);
                }
                known.clone()
            }
        };
        let reading = wanted.reading.clone().or_else(|| by_saved_layout(&known));
        if known.reading.clone().unwrap_or_default() != reading.clone().unwrap_or_default() {
            changes.interpret(&known, reading.as_ref()).with_context(|| unfinished(&wanted.name))?;
        }
        if wanted.reading.is_none() {
            tell_of_layouts(&known);
        }
    }
    Ok(())
}

/// A file of which the folder gives no reading keeps its copy of the organisation's layout.
fn by_saved_layout(file: &Evidence) -> Option<Reading> {
    let reading = file.reading.clone().filter(|_| file.saved_layout.is_some())?;
    Some(Reading { layout_text: reading.layout_text, ..Reading::default() })
}

fn tell_of_layouts(file: &Evidence) {
    if let Some(layout) = &file.saved_layout {
        output::note("note", format!("{} is read by your organisation's layout \"{layout}\"", file.name));
    }
    if let Some(count) = file.possible_layouts {
        output::warn([format!(
            "{count} of your organisation's layouts may fit {}, which is read by none until you choose one in its preview",
            file.name
        )]);
    }
}

fn describe_alike(a: &Evidence, b: &Evidence) -> bool {
    (&a.sha256, &a.name, a.kind, &a.description, a.restricted)
        == (&b.sha256, &b.name, b.kind, &b.description, b.restricted)
}

struct Changes<'a> {
    client: &'a Client,
    /// As it was before any of them.
    case: &'a Case,
}

impl Changes<'_> {
    /// The key holds the case's last event. So a request that is sent twice counts once, but the same request after
    /// another change counts again.
    fn request(&self, method: Method, below: &str, subject: &str) -> RequestBuilder {
        let last_event = self.case.events.last().map_or("", String::as_str);
        let key = platform::sha256(format!("{last_event} {method} {below} {subject}"));
        self.client.request(method, &format!("/cases/{}/{below}", self.case.id)).header("idempotency-key", key)
    }

    fn amend(&self, folder: &Folder) -> Result<()> {
        let body = json!({"claim": folder.written_claim, "reason": "To match the case's folder."});
        self.client.send(|| Ok(self.request(Method::POST, "amendments", &body.to_string()).json(&body)))?;
        output::note("note", "the claim is amended to that of case.toml");
        Ok(())
    }

    fn withdraw(&self, file: &Evidence) -> Result<()> {
        self.client.send(|| Ok(self.request(Method::DELETE, &format!("evidence/{}", file.sha256), "")))?;
        output::note("note", format!("{} is withdrawn as it was, since the folder no longer has it so", file.name));
        Ok(())
    }

    fn attach(&self, Attachment { path, query, evidence }: &Attachment) -> Result<Evidence> {
        let subject = json::of(evidence).to_string();
        let request =
            || Ok(self.request(Method::POST, "evidence", &subject).query(query).body(std::fs::File::open(path)?));
        Ok(json::parse_reply(&self.client.send(request)?.json()?)?)
    }

    fn interpret(&self, file: &Evidence, reading: Option<&Reading>) -> Result<()> {
        let body = json!({"reading": reading.map(json::of)});
        let below = format!("evidence/{}/reading", file.sha256);
        self.client.send(|| Ok(self.request(Method::PUT, &below, &body.to_string()).json(&body))).map(drop)
    }
}
