//! What people do. Any action may be refused, some must be, and none may make the server fail.

use super::World;
use super::state::{Case, Certificate, Claim, File, Judged, Turn};
use crate::harness::{Actor, BUDGET, certificate, claim, each, file};
use serde_json::{Value, json};

const HOLDABLE: [&str; 3] = ["checks", "calibration", "uncertainty"];
const CLOSED: [&str; 4] = ["accepted", "rejected", "declined", "withdrawn"];
/// Actions go to the latest cases, so that those get far.
const IN_PLAY: usize = 2;

fn message(Claim { value, is_rain }: &Claim, station: usize) -> Value {
    let mut message = claim(&format!("Station {station}"), *value);
    if *is_rain {
        (message["element"], message["unit"], message["duration"]) =
            (json!("precipitation"), json!("mm"), json!("PT24H"));
    }
    message
}

impl World {
    /// Now and then a stranger tries it first. Gives the reply, if it was accepted.
    pub(super) fn attempt(&mut self, actor: &Actor, method: &str, path: &str, body: Value) -> Option<Value> {
        if path.contains('/') && self.chance(0.1) {
            let stranger = self.pick(&self.strangers.clone());
            let reply = stranger.send(method, path, |request| request.json(&body));
            assert!([401, 403, 404].contains(&reply.status), "a stranger's {method} {path}: {}", reply.text());
        }
        let reply = actor.send(method, path, |request| request.json(&body));
        self.steps.push(format!("{method} {path} {:.150} → {} {:.150}", body.to_string(), reply.status, reply.text()));
        assert!(reply.status < 500, "{}", reply.text());
        (reply.status < 300).then(|| reply.ok())
    }

    pub(super) fn post(&mut self, actor: &Actor, turn: &Turn, action: &str, body: Value) -> Option<Value> {
        self.attempt(actor, "POST", &format!("{}/{action}", turn.path), body)
    }

    pub(super) fn step(&mut self) {
        if self.cases.is_empty() || self.chance(0.01) {
            return self.file_a_case();
        }
        let at = self.cases.len() - 1 - self.among(self.cases.len().min(IN_PLAY)).unwrap();
        let proceedings = self.cast.proceedings(&self.cases[at].id);
        let stage = proceedings["summary"]["stage"].as_str().unwrap().to_owned();
        let turn = Turn { at, path: format!("cases/{}", self.cases[at].id), stage, proceedings };
        if self.chance(0.5) {
            return self.go_on(&turn);
        }
        let actions: [fn(&mut Self, &Turn); 22] = [
            Self::withdraw_a_certificate,
            Self::amend,
            Self::amend,
            Self::attach,
            Self::change_a_file,
            Self::register,
            Self::apply,
            Self::apply,
            Self::withdraw_a_certificate,
            Self::propose_a_budget,
            Self::record_a_finding,
            Self::withdraw_a_finding,
            Self::stand_aside,
            Self::hold_back,
            Self::open_a_ballot,
            Self::decide,
            Self::take_something_back,
            Self::announce,
            Self::announce,
            Self::publish_a_rejection,
            Self::sign,
            Self::write_up,
        ];
        self.pick(&actions)(self, &turn);
    }

    /// The next step of the straight path.
    fn go_on(&mut self, turn: &Turn) {
        let rapporteur = self.cast.rapporteur.clone();
        match turn.stage.as_str() {
            "submitted" | "screened" => {
                self.cast.convene(&self.cases[turn.at].id);
                self.post(&rapporteur, turn, "requests", json!({"question": "Calibrate.", "laboratory": "Laboratory"}));
            }
            "evaluation" => {
                if self.chance(0.3) {
                    self.register(turn);
                    self.apply(turn);
                    self.propose_a_budget(turn);
                }
                if self.chance(0.5) {
                    self.await_the_results(turn);
                }
                self.open_a_ballot(turn);
            }
            "ballot" => {
                let ballot = format!("ballots/{}", each(&turn.proceedings["ballots"], "/id").pop().unwrap());
                for member in self.cast.members.clone() {
                    let vote = json!({"choice": "for", "dissent": self.private_word()});
                    self.post(&member, turn, &format!("{ballot}/vote"), vote);
                }
                self.post(&rapporteur, turn, &format!("{ballot}/close"), json!({}));
            }
            "voted" => self.decide(turn),
            "withdrawn" => self.file_a_case(),
            "rejected" if self.cases[turn.at].private_rejection.is_some() && self.chance(0.8) => {
                self.publish_a_rejection(turn)
            }
            "accepted" if self.chance(0.1) => self.file_a_case(),
            _ if self.chance(0.3) => {
                let review = format!("records/{}/reviews", self.cases[turn.at].id);
                self.attempt(&rapporteur, "POST", &review, json!({"reason": "A doubt."}));
            }
            _ => {
                let reason = json!({"reason": self.private_word()});
                self.post(&rapporteur, turn, "reopening", reason);
            }
        }
    }

    fn hold_back(&mut self, _: &Turn) {
        let service = self.pick(&HOLDABLE);
        if self.held.insert(service) {
            self.steps.push(format!("hold {service} back"));
            self.system.hold_back(service);
        }
    }

    fn await_the_results(&mut self, turn: &Turn) {
        self.steps.push("release all".into());
        for service in std::mem::take(&mut self.held) {
            self.system.release(service);
        }
        self.cases.iter_mut().for_each(|case| case.is_unchecked = false);
        self.cast.screened(&self.cases[turn.at].id);
        self.cast
            .rapporteur
            .awaits(&format!("{}/budgets", turn.path), |found| found["stale"] == false || found["failure"] != "");
    }

    fn a_claim(&mut self) -> Claim {
        Claim { value: self.pick(&[49.0, 50.5, 52.0, 54.0]), is_rain: self.chance(0.15) }
    }

    fn file_a_case(&mut self) {
        let claim = self.a_claim();
        let submitter = self.cast.submitter.clone();
        let filed = self.attempt(&submitter, "POST", "cases", message(&claim, self.cases.len())).unwrap();
        let id = filed["id"].as_str().unwrap().to_owned();
        self.cases.push(Case {
            first_event: each(&submitter.get(&format!("cases/{id}")).ok()["events"], "").remove(0),
            id,
            claim,
            is_amended: false,
            is_unchecked: self.held.contains("checks"),
            files: Vec::new(),
            findings: Vec::new(),
            recused: [false; 3],
            published: None,
            private_rejection: None,
            announced: None,
            authors: Default::default(),
            reference: None,
        });
    }

    fn amend(&mut self, turn: &Turn) {
        let claim = self.a_claim();
        let is_from_an_old_form = self.chance(0.2);
        let based_on = if is_from_an_old_form { &self.cases[turn.at].first_event } else { "" };
        let amendment = json!({"claim": message(&claim, turn.at), "reason": "A slip.", "based_on": based_on});
        let accepted = self.post(&self.cast.submitter.clone(), turn, "amendments", amendment).is_some();
        let case = &mut self.cases[turn.at];
        if accepted && claim != case.claim {
            assert!(!(is_from_an_old_form && case.is_amended), "an amendment has undone another");
            (case.claim, case.is_amended, case.is_unchecked) = (claim, true, self.held.contains("checks"));
        }
    }

    fn attach(&mut self, turn: &Turn) {
        let (name, restricted) = (self.private_word(), self.chance(0.3));
        let upload = format!("evidence?name={name}&kind=logbook&restricted={restricted}");
        if let Some(stored) = self.post(&self.cast.submitter.clone(), turn, &upload, json!(name)) {
            self.cases[turn.at].files.push(File {
                name,
                sha256: stored["sha256"].as_str().unwrap().into(),
                restricted,
            });
        }
    }

    fn change_a_file(&mut self, turn: &Turn) {
        let Some(which) = self.among(self.cases[turn.at].files.len()) else { return };
        let File { sha256, restricted, .. } = self.cases[turn.at].files[which].clone();
        let (submitter, path) = (self.cast.submitter.clone(), format!("{}/evidence/{sha256}", turn.path));
        if self.chance(0.5) {
            let description = json!({"kind": "other", "restricted": !restricted});
            if self.attempt(&submitter, "PUT", &format!("{path}/description"), description).is_some() {
                self.cases[turn.at].files[which].restricted = !restricted;
            }
        } else if self.attempt(&submitter, "DELETE", &path, json!({})).is_some() {
            self.cases[turn.at].files.remove(which);
        }
    }

    /// Those with the serial number share one error, so that their drift is nought.
    fn register(&mut self, _: &Turn) {
        let number = format!("C{}", self.certificates.len());
        let has_a_serial = self.chance(0.5);
        let error = if has_a_serial { 0.2 } else { self.pick(&[0.1, 0.3]) };
        let mut rest = if has_a_serial { "serial = '7'\n".to_owned() } else { String::new() };
        let standard = self.among(self.certificates.len()).filter(|_| self.chance(0.5));
        if let Some(at) = standard {
            let issuer = self.pick(&["Laboratory", "laboratory ", "LABORATORY"]);
            let named = &self.certificates[at].number;
            rest += &format!("[[standard]]\nname = 'Reference'\ncertificate = '{named}'\nlaboratory = '{issuer}'");
        }
        let text = certificate(&number, 2010 + self.certificates.len() as u32 % 12, error, &rest);
        let laboratory = self.cast.laboratory.clone();
        let registered =
            self.attempt(&laboratory, "POST", "certificates", json!({"file": file("c.toml", &text)})).unwrap();
        self.steps.push(text.replace('\n', "; "));
        let id = registered["id"].as_str().unwrap().into();
        let standard = standard.map(|at| self.certificates[at].id.clone());
        self.certificates.push(Certificate { id, number, error, standard, withdrawn: false });
    }

    fn apply(&mut self, turn: &Turn) {
        let Some(any) = self.among(self.certificates.len()) else { return self.register(turn) };
        let which = if self.chance(0.6) { self.certificates.len() - 1 } else { any };
        let application = json!({"certificate_id": self.certificates[which].id});
        let path = format!("{}/calibration", turn.path);
        let accepted = self.attempt(&self.cast.laboratory.clone(), "PUT", &path, application).is_some();
        assert!(!accepted || !(self.certificates[which].withdrawn || self.cases[turn.at].claim.is_rain));
    }

    fn withdraw_a_certificate(&mut self, turn: &Turn) {
        let Some(any) = self.among(self.certificates.len()) else { return };
        let grounds = self.cases[turn.at].standing().map(|judged| judged.grounds.clone()).unwrap_or_default();
        let ground = self.among(grounds.len()).filter(|_| self.chance(0.7)).map(|which| &grounds[which]);
        let which = self.certificates.iter().position(|known| Some(&known.id) == ground).unwrap_or(any);
        let path = format!("certificates/{}/withdrawal", self.certificates[which].id);
        let reason = json!({"reason": self.private_word()});
        let accepted = self.attempt(&self.cast.laboratory.clone(), "POST", &path, reason).is_some();
        assert_eq!(accepted, !std::mem::replace(&mut self.certificates[which].withdrawn, true));
    }

    fn propose_a_budget(&mut self, turn: &Turn) {
        let accepted = self.post(&self.cast.laboratory.clone(), turn, "budgets", json!({"source": BUDGET})).is_some();
        assert!(!accepted || !CLOSED.contains(&self.present_stage(turn).as_str()), "a closed case took a budget");
    }

    fn present_stage(&self, turn: &Turn) -> String {
        self.cast.proceedings(&self.cases[turn.at].id)["summary"]["stage"].as_str().unwrap().into()
    }

    fn record_a_finding(&mut self, turn: &Turn) {
        let (author, text) = (self.among(3).unwrap(), self.private_word());
        let finding = json!({"topic": "documentation", "assessment": "supports", "text": text});
        if self.post(&self.cast.members[author].clone(), turn, "findings", finding).is_some() {
            assert!(!self.cases[turn.at].recused[author], "a recused member has recorded a finding");
            assert_eq!(self.present_stage(turn), "evaluation", "a finding has come after the ballot");
            self.cases[turn.at].findings.push((author, text));
        }
    }

    fn withdraw_a_finding(&mut self, turn: &Turn) {
        let findings = turn.proceedings["findings"].as_array().unwrap();
        let Some(finding) = self.among(findings.len()).map(|which| &findings[which]) else { return };
        let path = format!("{}/findings/{}", turn.path, finding["id"].as_str().unwrap());
        let member = self.pick(&self.cast.members.clone());
        if self.attempt(&member, "DELETE", &path, json!({})).is_some() {
            assert_eq!(finding["author"], member.id(), "a member has withdrawn another's finding");
            self.cases[turn.at].findings.retain(|(_, text)| finding["text"] != *text);
        }
    }

    /// Only one member ever does, so that a quorum remains.
    fn stand_aside(&mut self, turn: &Turn) {
        let member = self.cast.members[2].clone();
        if self.cases[turn.at].recused[2] {
            let path = format!("{}/conflicts", turn.path);
            self.cases[turn.at].recused[2] = self.attempt(&member, "DELETE", &path, json!({})).is_none();
            return;
        }
        let conflict = json!({"text": self.private_word(), "recuse": true});
        if self.post(&member, turn, "conflicts", conflict).is_some() {
            self.cases[turn.at].recused[2] = true;
            self.cases[turn.at].authors[2] = None;
            self.cases[turn.at].findings.retain(|(author, _)| *author != 2);
        }
    }

    fn take_something_back(&mut self, turn: &Turn) {
        let (rapporteur, submitter) = (self.cast.rapporteur.clone(), self.cast.submitter.clone());
        let reason = json!({"reason": self.private_word()});
        let action = self.pick(&["calibration", "budgets", "ballot-cancellation", "decline", "withdrawal"]);
        let done = match action {
            part @ ("calibration" | "budgets") => {
                self.attempt(&rapporteur, "DELETE", &format!("{}/{part}", turn.path), json!({}))
            }
            "withdrawal" => self.post(&submitter, turn, "withdrawal", reason),
            action => self.post(&rapporteur, turn, action, reason),
        };
        if done.is_some() && ["decline", "withdrawal"].contains(&action) {
            self.cases[turn.at].announced = None;
        }
    }

    fn open_a_ballot(&mut self, turn: &Turn) {
        let preferred = if turn.proceedings["adjusted"].is_object() { "accept_adjusted" } else { "accept_observed" };
        // Only a claim that is no record yet can be rejected in private.
        let is_rejected = self.chance(if self.cases[turn.at].published.is_none() { 0.6 } else { 0.2 });
        let acceptance = self.pick(&[preferred, preferred, preferred, "accept_adjusted"]);
        let motion = json!({"motion": if is_rejected { "reject" } else { acceptance }});
        let accepted = self.post(&self.cast.rapporteur.clone(), turn, "ballots", motion).is_some();
        assert!(!accepted || !self.cases[turn.at].is_unchecked, "a ballot has opened without the checks");
    }

    /// The case's certificate, the one that gave its drift, and their standards however far up.
    fn grounds(&self, correction: &Value) -> Vec<&Certificate> {
        let mut pending = each(&correction["drift_certificate_ids"], "");
        pending.extend(correction["traced"]["certificate"]["id"].as_str().map(Into::into));
        let mut grounds = Vec::new();
        while let Some(id) = pending.pop() {
            let certificate = self.certificates.iter().find(|known| known.id == id).unwrap();
            pending.extend(certificate.standard.clone());
            grounds.push(certificate);
        }
        grounds
    }

    fn decide(&mut self, turn: &Turn) {
        let decision = each(&turn.proceedings["ballots"], "/motion").pop().unwrap_or_else(|| "reject".into());
        let regions: Vec<String> =
            self.pick(&[&[][..], &["KW"], &["ra-2", "KW"]]).iter().map(|&code| code.into()).collect();
        let embargo = self.pick(&[None, None, None, None, Some("2130-01-01"), Some("2020-01-01")]);
        let reasons = self.private_word();
        let publish = self.chance(0.35);
        let verdict = json!({
            "decision": decision, "recognised_for": regions, "reasons": reasons, "embargo_until": embargo, "publish": publish,
        });
        if self.post(&self.cast.rapporteur.clone(), turn, "verdicts", verdict).is_none() {
            return;
        }
        assert_eq!((turn.stage.as_str(), embargo == Some("2020-01-01")), ("voted", false));
        let rejects = decision == "reject";
        let case = &mut self.cases[turn.at];
        let is_private = rejects && !publish && case.standing().is_none();
        case.private_rejection = None;
        if is_private || embargo.is_none() {
            case.announced = None;
        }
        if embargo.is_some() {
            return;
        }
        let case = &self.cases[turn.at];
        // A rejection leaves the value and the regions of a record as they were, even of one that is revoked already.
        let record = case.published.as_ref().filter(|earlier| rejects && !earlier.rejected);
        let correction = self.cast.rapporteur.get(&format!("{}/calibration", turn.path)).ok();
        let grounds = self.grounds(&correction);
        let error = grounds.first().filter(|_| decision == "accept_adjusted").map_or(0.0, |applied| applied.error);
        let kept = case.standing().map(|standing| standing.regions.clone()).unwrap_or_default();
        let judged = Judged {
            reasons,
            claim: case.claim.clone(),
            value: record.map_or(((case.claim.value - error) * 10.0).round() / 10.0, |record| record.value),
            regions: match record {
                Some(record) => record.regions.clone(),
                None if rejects || regions.is_empty() => kept,
                None => regions,
            },
            revoked: record.is_some(),
            rejected: rejects && record.is_none(),
            findings: case.findings.iter().map(|(_, text)| text.clone()).collect(),
            open_files: case.files.iter().filter(|file| !file.restricted).map(|file| file.name.clone()).collect(),
            grounds: grounds.iter().filter(|ground| !ground.withdrawn).map(|ground| ground.id.clone()).collect(),
        };
        if is_private {
            self.cases[turn.at].private_rejection = Some(judged);
        } else {
            self.publish(turn, judged);
        }
    }
}
