//! Checking an archive's log over HTTP, or a dossier offline.

mod log;

use crate::output::Output;
use anyhow::{Context, Result, anyhow};
use dossier::{Cosigned, Fault, Lineage, Rechecked, Trust, WitnessKey};
use presentation::words;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(crate) struct Verify {
    /// The archive's URL, or a dossier: its zip, or the folder that it was unpacked into
    #[arg(value_name = "URL|DOSSIER.zip")]
    target: String,
    /// A verifier key of the log, the present or an earlier one, or a file that holds it; without it, the key that is offered is trusted and shown
    #[arg(long)]
    key: Option<String>,
    /// A witness's verifier key, or a file that holds it. It fails unless that witness has cosigned; repeats
    #[arg(long = "witness-key", value_name = "KEY")]
    witness_keys: Vec<String>,
    /// The slice of the reference network, for a dossier that may disclose only its hash
    #[arg(long, value_name = "FILE")]
    slice: Option<PathBuf>,
    /// Where checkpoints are remembered [default: extrema in XDG_STATE_HOME, or in ~/.local/state]
    #[arg(long, env = "EXTREMA_STATE", value_name = "DIR")]
    state: Option<PathBuf>,
}

fn fault(place: &str, cause: impl ToString) -> Fault {
    Fault { place: place.into(), cause: cause.to_string() }
}

pub(crate) fn key_or_file(key: &str) -> Result<String> {
    let text = if Path::new(key).is_file() { std::fs::read_to_string(key)? } else { key.into() };
    Ok(text.trim().into())
}

/// Adds a line on each, and gives them as JSON.
fn witnessed(all: &[Cosigned], lines: &mut Vec<String>) -> Vec<Value> {
    let mut witnesses = Vec::new();
    for Cosigned { witness, checkpoint, at, .. } in all {
        lines.push(format!("The witness {witness} cosigned its first {} entries at {at}.", checkpoint.size));
        witnesses.push(json!({"name": witness, "size": checkpoint.size, "at": at.to_string()}));
    }
    witnesses
}

impl Verify {
    pub(crate) fn run(self, output: Output) -> Result<()> {
        let witness =
            |key: &String| key_or_file(key)?.parse::<WitnessKey>().map_err(|cause| anyhow!("--witness-key: {cause}"));
        let trust = Trust {
            key: self.key.as_deref().map(key_or_file).transpose()?,
            witnesses: self.witness_keys.iter().map(witness).collect::<Result<_>>()?,
            ..Trust::default()
        };
        let checked = if self.target.starts_with("http://") || self.target.starts_with("https://") {
            self.log(trust, output)
        } else {
            self.dossier(trust, output)
        };
        if let Some(Fault { place, cause }) =
            checked.as_ref().err().and_then(|error| error.downcast_ref()).filter(|_| output.json)
        {
            output.result(&json!({"holds": false, "place": place, "cause": cause}), String::new)?;
        }
        checked
    }

    fn trusted(&self, keys: &Lineage) -> String {
        let key = keys.present();
        if self.key.is_none() {
            return format!("It is signed by this key; compare it with the one that the archive publishes:\n{key}");
        }
        if keys.keys().len() > 1 {
            return format!("The key that you gave has handed over to the one that signs it:\n{key}");
        }
        "It is signed by the key that you gave.".into()
    }

    fn dossier(&self, trust: Trust, output: Output) -> Result<()> {
        let read = |path: &PathBuf| std::fs::read(path).with_context(|| format!("cannot read {}", path.display()));
        let trust = Trust { slice: self.slice.as_ref().map(read).transpose()?, ..trust };
        let target = Path::new(&self.target);
        let found = if target.is_dir() {
            dossier::verify_folder(target, trust)?
        } else {
            let zip = std::fs::File::open(target).with_context(|| format!("cannot read {}", self.target))?;
            dossier::verify(std::io::BufReader::new(zip), trust)?
        };
        let outcome = match (found.record.rejected, found.record.revoked) {
            (true, _) => " (a claim that was rejected)",
            (_, true) => " (revoked)",
            _ => "",
        };
        let mut lines = vec![
            format!("The dossier holds: {}{outcome}.", words::title(&found.record)),
            format!(
                "{} entries are in a log of {}, and {} evidence files have their hashes.",
                found.entries, found.checkpoint.size, found.files
            ),
        ];
        lines.extend(found.record.flags.iter().map(|flag| format!("The record is flagged. {flag}")));
        lines.extend(found.budget.as_ref().map(|budget| format!("The budget, computed again, gives {budget}.")));
        if !found.not_recomputed.is_empty() {
            lines.push("Mind the warning on a later method. Only a later version can check its result.".into());
        }
        let checks = found.checks.as_ref().map(|checks| match checks {
            Rechecked::Same { verdict, findings } => {
                lines.push(format!(
                    "The checks, computed again, give the same {findings} findings: {}.",
                    verdict.replace('_', " ")
                ));
                json!({"recomputed": true, "verdict": verdict, "findings": findings})
            }
            Rechecked::Different { verdict } => {
                let words = verdict.replace('_', " ");
                lines.push(format!("The checks, computed again with today's readers, give other findings: {words}."));
                let because = "today's readers give other findings";
                json!({"recomputed": false, "because": because, "verdict_now": verdict})
            }
            Rechecked::NotRun { because } => {
                lines.push(format!("The checks are as the log has them, and were not computed again: {because}."));
                json!({"recomputed": false, "because": because})
            }
        });
        let cautions = found.cautions.iter().chain(&found.reread).chain(&found.not_recomputed);
        let cautions: Vec<String> = cautions.map(Fault::to_string).collect();
        crate::output::warn(&cautions);
        if found.reread.is_some() {
            lines.push(
                "Mind the warning on the attached files. It is no fault, since the readers may have improved.".into(),
            );
        }
        if !found.cautions.is_empty() {
            lines.push("Mind the warnings. They are no fault only because the case is of an earlier release.".into());
        }
        lines.push(if found.is_sealed {
            "Its seal covers every file, the report too.".into()
        } else {
            "It has no seal, as dossiers of earlier releases have none, so nothing vouches for its report.".into()
        });
        let witnesses = witnessed(&found.witnesses, &mut lines);
        lines.push(self.trusted(&found.keys));
        let summary = json!({
            "holds": true,
            "record": contracts::json::of(&found.record),
            "key": found.keys.present(),
            "size": found.checkpoint.size,
            "entries": found.entries,
            "files": found.files,
            "budget": found.budget,
            "checks": checks,
            "warnings": cautions,
            "sealed": found.is_sealed,
            "witnesses": witnesses,
        });
        output.result(&summary, || lines.join("\n"))
    }
}
