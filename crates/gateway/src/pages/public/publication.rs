//! What the page of a record and its report share.

use super::linked_data;
use crate::pages::prelude::*;
use crate::pages::view::Preview;
use contracts::{Dossier, Record};

/// Where the files are that the dossier discloses.
pub(super) fn links<'r>(record: &'r Record, dossier: &Dossier) -> impl Fn(&str) -> Option<String> + use<'r> {
    let files = dossier::files(dossier);
    move |sha256| {
        let is_disclosed = files.iter().any(|file| file.sha256 == sha256);
        is_disclosed.then(|| Route::DisclosedFile { id: &record.id, sha256 }.to_string())
    }
}

/// For search engines and the preview of a link.
pub(super) fn described(page: Page, context: &Context, record: &Record, names: &RegionNames) -> Page {
    let headline = words::headline(record, names).text();
    Page {
        preview: Some(Preview {
            title: headline.clone(),
            summary: Phrase::sentences([phrase!("page-publication-summary", headline), words::uncertainty(record)])
                .text(),
            picture: Route::RecordPicture(&record.id).to_string(),
            linked_data: linked_data::record(context, record, &headline),
        }),
        ..page
    }
}
