//! What the rapporteur and the members choose to make public, beside a record.

use super::World;
use super::state::{Judged, Turn};
use serde_json::json;

impl World {
    pub(super) fn publish(&mut self, turn: &Turn, judged: Judged) {
        for word in judged.findings.iter().chain(&judged.open_files).chain([&judged.reasons]) {
            self.private.remove(word);
        }
        self.count(if judged.rejected { "rejection" } else { "record" });
        self.cases[turn.at].published = Some(judged);
    }

    fn count(&mut self, publication: &'static str) {
        *self.publications.entry(publication).or_default() += 1;
    }

    pub(super) fn publish_a_rejection(&mut self, turn: &Turn) {
        if self.post(&self.cast.rapporteur.clone(), turn, "publication", json!({})).is_none() {
            return;
        }
        assert_eq!(turn.stage, "rejected");
        if let Some(judged) = self.cases[turn.at].private_rejection.take() {
            self.count("later rejection");
            self.publish(turn, judged);
        }
    }

    pub(super) fn announce(&mut self, turn: &Turn) {
        let (rapporteur, path) = (self.cast.rapporteur.clone(), format!("{}/announcement", turn.path));
        if self.chance(0.3) {
            let accepted = self.attempt(&rapporteur, "DELETE", &path, json!({})).is_some();
            assert_eq!(accepted, self.cases[turn.at].announced.take().is_some());
        } else if self.attempt(&rapporteur, "POST", &path, json!({})).is_some() {
            let case = &mut self.cases[turn.at];
            assert!(case.standing().is_none(), "a record is announced as a claim");
            case.announced = Some(case.claim.value);
            self.count("announcement");
        }
    }

    /// A name stays a private word: it may be on the report, and never in the log or in a dossier.
    pub(super) fn sign(&mut self, turn: &Turn) {
        let which = self.among(3).unwrap();
        let (member, name) = (self.cast.members[which].clone(), self.private_word());
        if self.chance(0.3) {
            let path = format!("{}/authors/{}", turn.path, member.id());
            let accepted = self.attempt(&member, "DELETE", &path, json!({})).is_some();
            assert_eq!(accepted, self.cases[turn.at].authors[which].is_some());
            self.cases[turn.at].authors[which] = None;
        } else if self.post(&member, turn, "authors", json!({"name": name})).is_some() {
            assert!(!self.cases[turn.at].recused[which], "a recused member is an author");
            self.cases[turn.at].authors[which] = Some(name);
            self.count("author");
        }
    }

    pub(super) fn write_up(&mut self, turn: &Turn) {
        let (path, reference) = (format!("records/{}/write-up", self.cases[turn.at].id), self.private_word());
        let accepted = self.attempt(&self.cast.rapporteur.clone(), "PUT", &path, json!({"references": [reference]}));
        assert_eq!(accepted.is_some(), self.cases[turn.at].published.is_some());
        if accepted.is_some() {
            self.private.remove(&reference);
            self.cases[turn.at].reference = Some(reference);
            self.count("reference");
        }
    }
}
