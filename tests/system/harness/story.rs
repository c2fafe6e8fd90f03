//! The steps of a case, for tests that are about something else. All that is made up here is synthetic.

use super::{Actor, ROOT, Reply, Run, System, each, eventually, extrema};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

pub(crate) fn claim(station: &str, value: f64) -> Value {
    json!({
        "element": "temperature", "extreme": "highest", "value": value, "unit": "°C", "observed_at": "2016-07-21T12:00:00Z", "synthetic": true,
        "station": {"name": station, "country": "KW", "latitude": 29.817, "longitude": 47.35},
    })
}

/// At a station of the synthetic network, on the peak of its heat wave, when that has 47.2 °C.
pub(crate) fn claim_in_the_network(value: f64) -> Value {
    let mut claim = claim("The creek", value);
    claim["observed_at"] = "2021-01-20".into();
    claim["station"] =
        json!({"name": "The creek", "country": "AU", "latitude": -22.4, "longitude": 116.6, "elevation_m": 180});
    claim
}

/// A budget that names no unit.
pub(crate) const BUDGET: &str = "input = [{ name = 'Logger', standard = 0.05 }]";

/// Of a thermometer that reads high by `error`. `rest` is more TOML.
pub(crate) fn certificate(id: &str, year: u32, error: f64, rest: &str) -> String {
    let point = |t: f64| format!("{{ reference = {t}, error = {error}, expanded_uncertainty = 0.06, k = 2 }}");
    format!(
        "id = '{id}'\ninstrument = 'Probe'\ncalibrated_on = {year}-07-21\npoint = [{}, {}]\n{rest}",
        point(0.5),
        point(60.5)
    )
}

pub(crate) fn example(path: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/examples/{path}")).unwrap()
}

pub(crate) fn file(name: &str, content: impl AsRef<[u8]>) -> Value {
    json!({"name": name, "content": BASE64_STANDARD.encode(content)})
}

#[derive(Clone)]
pub(crate) struct Cast {
    pub(crate) public: Actor,
    pub(crate) submitter: Actor,
    pub(crate) laboratory: Actor,
    pub(crate) rapporteur: Actor,
    pub(crate) members: [Actor; 3],
}

impl Cast {
    pub(crate) fn of(system: &System) -> Self {
        Self {
            public: system.public(),
            submitter: system.person("submitter", "Weather service", "Submitter"),
            laboratory: system.person("laboratory", "Laboratory", "Laboratory"),
            rapporteur: system.person("rapporteur", "Archive", "Rapporteur"),
            members: ["Member 1", "Member 2", "Member 3"].map(|name| system.person("member", "Archive", name)),
        }
    }

    /// Everybody repeats a request for as long as the server is unavailable.
    pub(crate) fn persist(&mut self) {
        let others = [&mut self.public, &mut self.submitter, &mut self.laboratory, &mut self.rapporteur];
        for actor in others.into_iter().chain(&mut self.members) {
            actor.persistent = true;
        }
    }

    pub(crate) fn import_examples(&self) {
        self.import(&example("records.csv")).ok();
    }

    /// `extrema network load` of the synthetic network in the examples.
    pub(crate) fn load_network(&self, system: &System, flags: &[&str]) -> Run {
        let files = ["examples/network/series.csv", "--stations=examples/network/stations.csv", "--source=Synthetic"];
        self.network(system, &[&["load"], &files[..], flags].concat())
    }

    pub(crate) fn network(&self, system: &System, arguments: &[&str]) -> Run {
        extrema([&["network"], arguments, &["--url", system.url(), "--token", &self.rapporteur.token]].concat())
    }

    pub(crate) fn import(&self, list: &str) -> Reply {
        self.rapporteur.post("imports", json!({"file": file("records.csv", list)}))
    }

    /// The stations' names in a list of records.
    pub(crate) fn names(&self, query: &str) -> Vec<String> {
        each(&self.public.records(query), "/station/name")
    }

    /// Gives the number of categories. Each must have a page that names whatever stands in it.
    pub(crate) fn visit_every_category(&self) -> usize {
        let categories = self.public.get("categories").ok()["items"].take();
        for category in categories.as_array().unwrap() {
            let [element, extreme, region, duration, qualifier] =
                ["element", "extreme", "region", "duration", "qualifier"].map(|name| category[name].as_str().unwrap());
            let path = format!("categories/{element}/{extreme}/{region}?duration={duration}&qualifier={qualifier}");
            let standing = each(&self.public.get(&path).ok()["standing"], "/id");
            for page in [format!("/{path}"), format!("/regions/{region}")] {
                let page = self.public.get(&page).text();
                assert!(!standing.is_empty() && standing.iter().all(|id| page.contains(id)), "{path}");
            }
        }
        categories.as_array().unwrap().len()
    }

    pub(crate) fn file(&self, station: &str, value: f64) -> String {
        self.submitter.post("cases", claim(station, value)).id()
    }

    pub(crate) fn amend(&self, case: &str, claim: Value) {
        self.submitter.post(&format!("cases/{case}/amendments"), json!({"claim": claim, "reason": "A slip."})).ok();
    }

    /// As the rapporteur sees them.
    pub(crate) fn proceedings(&self, case: &str) -> Value {
        self.rapporteur.get(&format!("cases/{case}/proceedings")).ok()
    }

    /// What the public has of a record, once that is published.
    pub(crate) fn dossier(&self, case: &str) -> Value {
        self.public.awaits(&format!("records/{case}/dossier"), |found| found["dossier"].is_object())["dossier"].take()
    }

    pub(crate) fn screened(&self, case: &str) -> Value {
        self.submitter.awaits(&format!("cases/{case}/checks"), |screening| screening["pending"] == false)
    }

    pub(crate) fn convene(&self, case: &str) {
        self.rapporteur
            .post("committees", json!({"case_ids": [case], "members": self.members.each_ref().map(Actor::id)}))
            .ok();
    }

    pub(crate) fn register(&self, certificate: &str) -> String {
        self.laboratory.post("certificates", json!({"file": file("certificate.toml", certificate)})).id()
    }

    /// Gives the budget's result.
    pub(crate) fn calibrate(&self, case: &str, certificate: &str, budget: &str) -> Value {
        self.members[0]
            .post(
                &format!("cases/{case}/requests"),
                json!({"question": "Please calibrate.", "laboratory": "Laboratory"}),
            )
            .ok();
        self.laboratory.put(&format!("cases/{case}/calibration"), json!({"certificate_id": certificate})).ok();
        self.laboratory.post(&format!("cases/{case}/budgets"), json!({"source": budget})).ok();
        self.laboratory.awaits(&format!("cases/{case}/budgets"), |budgets| budgets["stale"] == false)["result"].take()
    }

    /// Gives the ballot's path. Results may take longer than a ballot waits for them.
    pub(crate) fn open(&self, case: &str, motion: &str) -> String {
        let opened = eventually("the results", || {
            let reply = self.rapporteur.post(&format!("cases/{case}/ballots"), json!({"motion": motion}));
            (!reply.code().ends_with("-outstanding")).then_some(reply)
        });
        format!("cases/{case}/ballots/{}", opened.id())
    }

    pub(crate) fn carry(&self, case: &str, motion: &str) {
        let ballot = self.open(case, motion);
        self.members
            .iter()
            .for_each(|member| drop(member.post(&format!("{ballot}/vote"), json!({"choice": "for"})).ok()));
        assert_eq!(self.rapporteur.post(&format!("{ballot}/close"), json!({})).ok()["recommendation"], motion);
    }

    pub(crate) fn decide(&self, case: &str, motion: &str, regions: &[&str]) -> Value {
        self.carry(case, motion);
        self.rapporteur
            .post(&format!("cases/{case}/verdicts"), json!({"decision": motion, "recognised_for": regions}))
            .ok()
    }

    pub(crate) fn published(&self, case: &str) -> Value {
        self.public.awaits(&format!("records/{case}"), |_| true)
    }

    /// A record at the adjusted value, with one evidence file.
    pub(crate) fn publish_adjusted(&self, station: &str, certificate: &str) -> String {
        let case = self.file(station, 54.0);
        self.submitter
            .attach(&case, &[("name", "log.txt"), ("kind", "logbook")], format!("Synthetic log of {station}"))
            .ok();
        self.convene(&case);
        self.calibrate(&case, certificate, &example("mitribah/laboratory/budget.toml"));
        self.decide(&case, "accept_adjusted", &["ra-2"]);
        self.published(&case);
        case
    }

    /// The id of the first record whose station's name holds this.
    pub(crate) fn record_at(&self, station: &str) -> String {
        each(&self.public.records(&format!("q={station}&include_revoked=true")), "/id").remove(0)
    }

    /// Everything that the log has disclosed, with the events as their bytes.
    pub(crate) fn disclosed(&self) -> String {
        let mut bytes = Vec::new();
        let mut start = Some(0);
        while let Some(from) = start {
            let page = self.public.get(&format!("log/entries?start={from}")).ok();
            let events = page["items"].as_array().unwrap().iter().filter_map(|entry| entry["event"].as_str());
            bytes.extend(events.flat_map(|event| BASE64_STANDARD.decode(event).unwrap()));
            start = page["next"].as_u64();
        }
        String::from_utf8_lossy(&bytes).into()
    }

    pub(crate) fn reopen(&self, case: &str) {
        self.rapporteur.post(&format!("cases/{case}/reopening"), json!({"reason": "New evidence."})).ok();
    }
}
