//! Plays the example cases, as nothing more than a client of the HTTP API.

use crate::client::{self, Client};
use crate::network::load::Load;
use crate::operator::keys::token_for;
use crate::output::{self, Output};
use crate::{server, submit};
use anyhow::{Context, Result, bail};
use contracts::{Candidate, Candidates, Dossier, Message, Motion, Proceedings, Record, Role, Screening, json::parse};
use platform::Settings;
use presentation::words;
use reqwest::Method;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

static EXAMPLES: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/../../examples");
const LISTS: [&str; 2] = ["records.csv", "records-more.csv"];
const CASES: [&str; 6] = ["mitribah", "turbat", "synthetic", "lightning", "davies-dome", "seymour-island"];
/// A folder that was copied from the examples of an earlier release may lack these.
const OPTIONAL: [&str; 4] = ["records-more.csv", "lightning", "davies-dome", "seymour-island"];
/// The cases in `network/`, which are left open, with what each has.
const SCREENED: [(&str, &str); 2] = [("unattached", "no file attached"), ("reanalysed", "a reanalysis and its maps")];
const LABORATORY: &str = "INRiM (example)";
const LICENCE: &str = "CC-BY-4.0";
const OFFICE: &str = "The archive (example)";

#[derive(clap::Args)]
pub(crate) struct Demo {
    #[command(flatten)]
    settings: Settings,
    /// Stop once the verdicts are printed
    #[arg(long)]
    exit: bool,
    /// Take the cases from this folder, and not the copy inside the program
    #[arg(long, value_name = "DIR")]
    examples: Option<PathBuf>,
}

impl Demo {
    pub(crate) fn run(mut self, output: Output) -> Result<()> {
        self.settings.licence.get_or_insert_with(|| LICENCE.into());
        let keys = self.settings.key_folder();
        server::run(self.settings, move |url| {
            let unpacked = tempfile::tempdir()?;
            EXAMPLES.extract(unpacked.path())?;
            let stage = Stage::new(Client::new(&url)?, keys)?;
            let examples = self.examples.as_deref().unwrap_or(unpacked.path());
            let (verdicts, links) = stage.play(examples)?;
            let screened = stage.screen(&examples.join("network"))?;
            let candidates = stage.watch(&examples.join("feed/notifications.jsonl"))?;
            let result = json!({"url": url, "verdicts": verdicts, "screened": screened, "candidates": candidates, "links": links});
            output.result(&result, || {
                let mut text = verdicts.join("\n");
                if !screened.is_empty() {
                    text += &format!("\n\nOpen, and screened against a synthetic network:\n{}", screened.join("\n"));
                }
                if !candidates.is_empty() {
                    text += &format!("\n\nNoticed in synthetic live reports:\n{}", candidates.join("\n"));
                }
                text += &format!(
                    "\n\nThe votes are illustrative. The archive is at {url}\nSign in, once with each link:\n"
                );
                for (role, link) in &links {
                    text += &format!("  {role:<11} {}\n", link.as_str().unwrap_or_default());
                }
                if self.exit { text } else { text + "\nPress Ctrl-C to stop." }
            })?;
            Ok(!self.exit)
        })
    }
}

/// Asks until `ready` gives something.
fn wait<T>(what: &str, mut ready: impl FnMut() -> Result<Option<T>>) -> Result<T> {
    let until = Instant::now() + Duration::from_secs(120);
    while Instant::now() < until {
        if let Some(found) = ready()? {
            return Ok(found);
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    bail!("gave up waiting for {what}")
}

fn typed<M: Message>(client: &Client, path: &str) -> Result<M> {
    Ok(parse(&client.get(path)?)?)
}

/// A case that has been filed, with its `committee.toml`.
struct Example {
    name: &'static str,
    id: String,
    script: Value,
}

impl Example {
    /// The ids of those that are judged together with it.
    fn companions<'e>(&self, all: &'e [Example]) -> Vec<&'e str> {
        let is_named = |other: &&Example| {
            self.script["judged_with"].as_array().is_some_and(|names| names.contains(&other.name.into()))
        };
        all.iter().filter(is_named).map(|other| other.id.as_str()).collect()
    }
}

struct Stage {
    public: Client,
    keys: PathBuf,
    rapporteur: Client,
    laboratory: Client,
    members: Vec<Client>,
}

impl Stage {
    fn new(public: Client, keys: PathBuf) -> Result<Self> {
        let mut stage =
            Self { rapporteur: public.clone(), laboratory: public.clone(), members: Vec::new(), public, keys };
        stage.rapporteur = stage.person(Role::Rapporteur, OFFICE, "Rapporteur")?;
        stage.laboratory = stage.person(Role::Laboratory, LABORATORY, "Laboratory")?;
        stage.members = (1..=5)
            .map(|number| stage.person(Role::Member, OFFICE, &format!("Member {number}")))
            .collect::<Result<_>>()?;
        Ok(stage)
    }

    fn person(&self, role: Role, organisation: &str, name: &str) -> Result<Client> {
        let client = self.public.with_token(&token_for(&self.keys, role, organisation, name, 1)?);
        client.get("/me").map(|_| client)
    }

    fn play(&self, examples: &Path) -> Result<(Vec<String>, serde_json::Map<String, Value>)> {
        let is_there = |name: &&str| !OPTIONAL.contains(name) || examples.join(name).exists();
        for name in LISTS.into_iter().filter(is_there) {
            let records = std::fs::read(examples.join(name))
                .with_context(|| format!("cannot read {name} in {}", examples.display()))?;
            self.rapporteur.post("/imports", &json!({"file": client::file(name, &records)}))?;
        }
        let mut cases = Vec::new();
        let mut submitters = Vec::new();
        for name in CASES.into_iter().filter(is_there) {
            let folder = examples.join(name);
            let script = submit::read_toml(&examples.join(name).join("committee.toml"))?;
            submitters.push(self.person(
                Role::Submitter,
                script["organisation"].as_str().unwrap_or(name),
                "Submitter",
            )?);
            cases.push(Example { name, id: submit::file(&submitters[submitters.len() - 1], &folder)?, script });
        }
        let mut verdicts = Vec::new();
        for case in &cases {
            output::note("playing", case.name);
            let proceedings: Proceedings = typed(&self.rapporteur, &format!("/cases/{}/proceedings", case.id))?;
            if proceedings.members.is_empty() {
                self.convene(&[vec![case.id.as_str()], case.companions(&cases)].concat())?;
            }
            if proceedings.verdicts.is_empty() {
                self.evaluate(&format!("/cases/{}", case.id), &examples.join(case.name), &case.script)
                    .with_context(|| format!("example {}", case.name))?;
            }
            verdicts.push(self.outcome(&case.id)?);
        }
        for case in &cases {
            self.write_up(case, &case.companions(&cases)).with_context(|| format!("the report of {}", case.name))?;
        }
        let admin = self.person(Role::Admin, OFFICE, "Admin")?;
        let cast = [
            ("submitter", &submitters[0]),
            ("laboratory", &self.laboratory),
            ("member", &self.members[0]),
            ("rapporteur", &self.rapporteur),
            ("admin", &admin),
        ];
        let link = |(role, person): (&str, &Client)| {
            Ok((role.into(), person.post("/sign-in-links", &json!({}))?["link"].take()))
        };
        Ok((verdicts, cast.into_iter().map(link).collect::<Result<_>>()?))
    }

    /// Loads the network, and gives a line on each case that is screened against it.
    fn screen(&self, folder: &Path) -> Result<Vec<String>> {
        if !folder.exists() {
            return Ok(Vec::new());
        }
        let load = Load {
            series: vec![folder.join("series.csv")],
            stations: Some(folder.join("stations.csv")),
            source: "A synthetic network".into(),
            licence: Some("made up, and free to use".into()),
            ..Load::default()
        };
        load.send(&self.rapporteur)?;
        let submitter = self.person(Role::Submitter, "A made-up weather service", "Submitter")?;
        let mut lines = Vec::new();
        for (name, has) in SCREENED {
            let id = submit::file(&submitter, &folder.join(name))?;
            let checks = format!("/cases/{id}/checks");
            let finished = || Ok(Some(typed::<Screening>(&submitter, &checks)?).filter(|found| !found.pending));
            let Screening { verdict, strength, .. } = wait("the checks", finished)?;
            lines.push(format!("{}/cases/{id}, with {has}: {verdict}, {strength}", self.public.url));
        }
        Ok(lines)
    }

    /// Sends the notifications as a broker would have, and gives a line on each candidate.
    fn watch(&self, notifications: &Path) -> Result<Vec<String>> {
        if !notifications.exists() {
            return Ok(Vec::new());
        }
        for notification in std::fs::read_to_string(notifications)?.lines() {
            self.rapporteur.post("/feed/messages", &json!({"notification": notification}))?;
        }
        let raised =
            || Ok(Some(typed::<Candidates>(&self.rapporteur, "/candidates")?.items).filter(|all| !all.is_empty()));
        let line = |candidate: Candidate| {
            let value = words::value(candidate.value, None, &candidate.unit);
            let regions = words::regions(&candidate.regions);
            format!("{}/candidates/{}, {value} for {regions}: {}", self.public.url, candidate.id, candidate.verdict)
        };
        Ok(wait("the candidate", raised)?.into_iter().map(line).collect())
    }

    fn convene(&self, ids: &[&str]) -> Result<()> {
        let members =
            self.members.iter().map(|member| Ok(member.get("/me")?["id"].take())).collect::<Result<Vec<_>>>()?;
        self.rapporteur.post("/committees", &json!({"case_ids": ids, "members": members})).map(drop)
    }

    /// What somebody has written since an earlier run stays, and so does a report of cases that were judged apart.
    fn write_up(&self, case: &Example, companions: &[&str]) -> Result<()> {
        let Some(mut report) = case.script.get("report").cloned() else { return Ok(()) };
        let proceedings: Proceedings = typed(&self.rapporteur, &format!("/cases/{}/proceedings", case.id))?;
        let published = self.public.get_if_there(&format!("/records/{}/dossier", case.id))?;
        let were_together = companions.iter().all(|other| proceedings.judged_with.iter().any(|known| known == other));
        if !were_together || published.is_none_or(|found| found["write_up"].is_object()) {
            return Ok(());
        }
        for (number, member) in (1..).zip(&self.members[..2]) {
            let author = json!({"name": format!("Member {number}"), "affiliation": OFFICE});
            for id in companions.iter().chain([&case.id.as_str()]) {
                member.post(&format!("/cases/{id}/authors"), &author)?;
            }
        }
        report["reported_with"] = companions.into();
        self.rapporteur.command(Method::PUT, &format!("/records/{}/write-up", case.id), &report).map(drop)
    }

    fn evaluate(&self, case: &str, folder: &Path, script: &Value) -> Result<()> {
        if let Some(question) = script.get("calibration") {
            self.calibrate(case, question, &folder.join("laboratory"))?;
        }
        let calibration = self.rapporteur.get(&format!("{case}/calibration"))?;
        let checks = format!("{case}/checks");
        let current = |found: &Value| {
            found["pending"] == false
                && (calibration["event"] == ""
                    || found["inputs"].as_array().is_some_and(|inputs| inputs.contains(&calibration["event"])))
        };
        wait("the checks", || Ok(current(&self.rapporteur.get(&checks)?).then_some(())))?;
        for finding in script["finding"].as_array().into_iter().flatten() {
            self.members[0].post(&format!("{case}/findings"), finding)?;
        }
        let ballot = self.rapporteur.post(
            &format!("{case}/ballots"),
            &json!({"motion": script["verdict"]["decision"], "illustrative": true}),
        )?;
        let ballot = format!("{case}/ballots/{}", ballot["id"].as_str().unwrap_or_default());
        for (member, choice) in self.members.iter().zip(script["votes"].as_array().into_iter().flatten()) {
            member.post(&format!("{ballot}/vote"), &json!({"choice": choice}))?;
        }
        self.rapporteur.post(&format!("{ballot}/close"), &json!({}))?;
        self.rapporteur.post(&format!("{case}/verdicts"), &script["verdict"]).map(drop)
    }

    fn calibrate(&self, case: &str, question: &Value, folder: &Path) -> Result<()> {
        let request = self.members[0]
            .post(&format!("{case}/requests"), &json!({"question": question, "laboratory": LABORATORY}))?;
        let certificate = folder.join("certificate.toml");
        let answer = if certificate.exists() {
            let file = client::file("certificate.toml", &std::fs::read(certificate)?);
            let registered = self.laboratory.post("/certificates", &json!({"file": file}))?;
            let applied = json!({"certificate_id": registered["id"]});
            self.laboratory.command(Method::PUT, &format!("{case}/calibration"), &applied)?;
            "The certificate is applied to the reading, and a budget is proposed."
        } else {
            "A budget is proposed."
        };
        self.laboratory.post(
            &format!("{case}/budgets"),
            &json!({"source": formats::Source::file(folder.join("budget.toml"))?.text()?}),
        )?;
        let answer = json!({"answer": answer});
        self.laboratory
            .post(&format!("{case}/requests/{}/answer", request["id"].as_str().unwrap_or_default()), &answer)?;
        wait("the budget", || Ok((self.laboratory.get(&format!("{case}/budgets"))?["stale"] == false).then_some(())))
    }

    /// What the public archive says, or for a rejection the committee.
    fn outcome(&self, id: &str) -> Result<String> {
        let proceedings: Proceedings = typed(&self.rapporteur, &format!("/cases/{id}/proceedings"))?;
        let station = proceedings.summary.unwrap_or_default().station;
        let verdict = proceedings.verdicts.last().context("there is no verdict")?;
        let published = || wait("publication", || Ok(typed::<Record>(&self.public, &format!("/records/{id}")).ok()));
        if verdict.decision() == Motion::Reject {
            if verdict.publish {
                published()?;
            }
            return Ok(format!("{station} {}, rejected", words::value(verdict.value, None, &verdict.unit)));
        }
        let record = published()?;
        let dossier: Dossier = parse(&self.public.get(&format!("/records/{id}/dossier"))?["dossier"])?;
        let budget = dossier
            .budget
            .and_then(|budget| budget.evaluation)
            .map(|found| format!("; the budget gives {}", found.reported));
        let standing = if record.holds.is_empty() {
            "verified, holds no category".into()
        } else {
            format!("record for {}", words::regions(&record.holds))
        };
        Ok(format!(
            "{station} {}, {standing}{}",
            words::value(record.value, record.expanded_uncertainty, &record.unit),
            budget.unwrap_or_default()
        ))
    }
}
