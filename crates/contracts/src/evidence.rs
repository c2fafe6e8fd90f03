//! How a file of a case is to be read.

use crate::{Evidence, EvidenceInterpreted, ids, json};

impl Evidence {
    /// The same for as long as its reading is.
    pub fn reading_revision(&self) -> String {
        ids::derived(&[&json::of(&self.reading.clone().unwrap_or_default()).to_string()])
    }

    /// Whether somebody who has seen that revision has missed a change. Nobody has to say what they have seen.
    pub fn is_read_otherwise_than(&self, revision: &str) -> bool {
        !revision.is_empty() && revision != self.reading_revision()
    }

    pub fn interpret(&mut self, interpreted: EvidenceInterpreted) {
        self.reading = interpreted.reading;
        self.saved_layout = interpreted.saved_layout;
        self.possible_layouts = None;
    }
}
