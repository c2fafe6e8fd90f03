//! What must hold after every step.

use super::World;
use super::state::{Case, Judged};
use crate::harness::each;
use serde_json::{Value, json};
use std::io::Read;

fn sorted(mut texts: Vec<String>) -> Vec<String> {
    texts.sort();
    texts
}

fn assert_that_it_is_what_was_judged(publication: &Value, judged: &Judged) {
    let (record, dossier) = (&publication["record"], &publication["dossier"]);
    assert_eq!((&record["value"], &record["revoked"]), (&json!(judged.value), &json!(judged.revoked)));
    assert_eq!(record["rejected"] == true, judged.rejected);
    assert_eq!(sorted(each(&record["recognised_for"], "")), sorted(judged.regions.clone()));
    assert_eq!(dossier["case"]["claim"]["value"], judged.claim.value);
    assert_eq!(sorted(each(&dossier["findings"], "/text")), sorted(judged.findings.clone()));
    assert_eq!(sorted(each(&dossier["case"]["evidence"], "/name")), sorted(judged.open_files.clone()));
    let reading = format!("{:.1} {}", judged.claim.value, if judged.claim.is_rain { "mm" } else { "°C" });
    let checks = &dossier["screening"];
    assert!(checks.is_null() || checks.to_string().contains(&format!("{reading} is ")), "{reading}: {checks}");
    if dossier["correction"]["traced"].is_object() {
        assert_eq!((&dossier["correction"]["indication"], judged.claim.is_rain), (&json!(judged.claim.value), false));
    }
    if dossier["budget"].is_object() {
        assert_eq!(dossier["budget"]["reading"], judged.claim.value);
    }
}

impl World {
    pub(super) fn is_in_doubt(&self, case: &Case) -> bool {
        let is_withdrawn = |id: &String| self.certificates.iter().any(|one| one.id == *id && one.withdrawn);
        case.standing().is_some_and(|judged| judged.grounds.iter().any(is_withdrawn))
    }

    fn assert_nothing_private_in(&self, public: &str) {
        let words = public.split("word").filter_map(|rest| Some(format!("word{}end", rest.split_once("end")?.0)));
        let leaked: Vec<String> = words.filter(|word| self.private.contains(word)).collect();
        assert_eq!(leaked, [""; 0], "these were never to be public");
    }

    pub(super) fn assert_the_rules(&self) {
        let public = &self.cast.public;
        for case in &self.cases {
            let path = format!("records/{}/dossier", case.id);
            let Some(judged) = &case.published else {
                assert_eq!(public.get(&path).status, 404, "{} is public", case.id);
                continue;
            };
            let is_in_doubt = self.is_in_doubt(case);
            let authors = sorted(case.authors.iter().flatten().cloned().collect());
            let mut publication = public.awaits(&path, |found| {
                let named =
                    if found["authors"].is_null() { Vec::new() } else { sorted(each(&found["authors"], "/name")) };
                let has_the_verdict = each(&found["dossier"]["verdicts"], "/reasons").last() == Some(&judged.reasons);
                has_the_verdict && named == authors && (!is_in_doubt || found["record"]["flags"] != json!([]))
            });
            assert_that_it_is_what_was_judged(&publication, judged);
            let flags = &publication["record"]["flags"];
            assert!(is_in_doubt || case.standing().is_none() || *flags == json!([]), "{}: {flags}", case.id);
            assert_eq!(publication["write_up"]["references"][0].as_str(), case.reference.as_deref());
            publication["authors"].take();
            self.assert_nothing_private_in(&publication.to_string());
        }
        self.assert_the_lists();
        self.assert_nothing_private_in(&self.cast.disclosed());
    }

    fn assert_the_lists(&self) {
        let public = &self.cast.public;
        let ids = |is_listed: fn(&Judged) -> bool| {
            let cases = self.cases.iter().filter(|case| case.published.as_ref().is_some_and(is_listed));
            sorted(cases.map(|case| case.id.clone()).collect())
        };
        assert_eq!(sorted(each(&public.records("include_revoked=true"), "/id")), ids(|judged| !judged.rejected));
        let mut decided = sorted(each(&public.get("verdicts").ok()["items"], "/record/id"));
        decided.dedup();
        assert_eq!(decided, ids(|_| true));

        let announced = self.cases.iter().filter_map(|case| Some(json!([case.id, case.announced?]).to_string()));
        let announced = sorted(announced.collect());
        public.awaits("evaluations", |found| {
            let told = found["items"].as_array().unwrap().iter();
            sorted(told.map(|claim| json!([claim["id"], claim["observed"]["value"]]).to_string()).collect())
                == announced
        });
    }

    pub(super) fn assert_that_every_dossier_verifies(&self) {
        for case in self.cases.iter().filter(|case| case.published.is_some()) {
            let said = self.system.verify_dossier(&case.id);
            assert!(!self.is_in_doubt(case) || said.contains("The record is flagged"), "{said}");
            let zip = self.cast.public.get(&format!("records/{}/dossier.zip", case.id)).bytes;
            let mut zip = zip::ZipArchive::new(std::io::Cursor::new(zip)).unwrap();
            for index in 0..zip.len() {
                let mut content = Vec::new();
                zip.by_index(index).unwrap().read_to_end(&mut content).unwrap();
                self.assert_nothing_private_in(&String::from_utf8_lossy(&content));
            }
        }
        self.system.verify().json();
    }
}
