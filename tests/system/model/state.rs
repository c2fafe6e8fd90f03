//! What the model knows, from the actions that were accepted.

#[derive(Clone, PartialEq, Debug)]
pub(super) struct Claim {
    pub(super) value: f64,
    pub(super) is_rain: bool,
}

#[derive(Clone)]
pub(super) struct File {
    pub(super) name: String,
    pub(super) sha256: String,
    pub(super) restricted: bool,
}

pub(super) struct Certificate {
    pub(super) id: String,
    pub(super) number: String,
    pub(super) error: f64,
    /// The id of its reference standard's.
    pub(super) standard: Option<String>,
    pub(super) withdrawn: bool,
}

/// A case as it was at its last published verdict.
pub(super) struct Judged {
    pub(super) reasons: String,
    pub(super) claim: Claim,
    /// That of the record, which a revocation leaves as it was.
    pub(super) value: f64,
    pub(super) regions: Vec<String>,
    pub(super) revoked: bool,
    /// It is a claim that never was a record.
    pub(super) rejected: bool,
    pub(super) findings: Vec<String>,
    pub(super) open_files: Vec<String>,
    /// The certificates that it rested on, and that were in force.
    pub(super) grounds: Vec<String>,
}

pub(super) struct Case {
    pub(super) id: String,
    pub(super) claim: Claim,
    /// The id of the event that filed it, for an amendment from an old form.
    pub(super) first_event: String,
    pub(super) is_amended: bool,
    /// It was filed or amended while the checks were held back, and they still are.
    pub(super) is_unchecked: bool,
    pub(super) files: Vec<File>,
    /// Each with its author.
    pub(super) findings: Vec<(usize, String)>,
    pub(super) recused: [bool; 3],
    pub(super) published: Option<Judged>,
    /// What publishing the last verdict would make public, while that is a private rejection without an embargo.
    pub(super) private_rejection: Option<Judged>,
    /// The value of which the public is told that it is being evaluated.
    pub(super) announced: Option<f64>,
    /// The name under which each member agrees to be an author.
    pub(super) authors: [Option<String>; 3],
    /// The reference that was added after the verdict.
    pub(super) reference: Option<String>,
}

impl Case {
    pub(super) fn standing(&self) -> Option<&Judged> {
        self.published.as_ref().filter(|judged| !judged.revoked && !judged.rejected)
    }
}

/// A case, and its proceedings before the step.
pub(super) struct Turn {
    pub(super) at: usize,
    pub(super) path: String,
    pub(super) stage: String,
    pub(super) proceedings: serde_json::Value,
}
