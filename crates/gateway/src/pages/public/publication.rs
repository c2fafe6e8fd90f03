//! What the page of a record and its report share.

use crate::pages::prelude::*;
use contracts::{Dossier, Record};

/// Where the files are that the dossier discloses.
pub(super) fn links<'r>(record: &'r Record, dossier: &Dossier) -> impl Fn(&str) -> Option<String> + use<'r> {
    let files = dossier::files(dossier);
    move |sha256| {
        let is_disclosed = files.iter().any(|file| file.sha256 == sha256);
        is_disclosed.then(|| Route::DisclosedFile { id: &record.id, sha256 }.to_string())
    }
}

/// A link's preview is read without the page, so it begins with whatever speaks against the record.
pub(super) fn summary(record: &Record, names: &RegionNames) -> Phrase {
    let cautions = [
        record.synthetic.then(|| phrase!("page-publication-synthetic")),
        record.revoked.then(|| phrase!("page-publication-revoked")),
        record.under_review.then(|| phrase!("page-publication-under-review")),
        (!record.flags_phrases().is_empty()).then(|| phrase!("page-publication-flagged")),
    ];
    let title = words::title(record);
    let standing = if record.holds.is_empty() {
        phrase!("page-publication-holds-none", title)
    } else {
        let regions = Phrase::commas(record.holds.iter().map(|code| Phrase::verbatim(names.of(code))));
        phrase!("page-publication-holds", title, regions)
    };
    Phrase::sentences(cautions.into_iter().flatten().chain([standing]))
}
