//! What the pages of one record share.

use super::linked_data;
use crate::pages::prelude::*;
use crate::pages::view::Preview;
use contracts::{Author, ClericalCorrection, Dossier, Id, Publication, Record, RecordId, Story, WriteUp};
use presentation::unbroken;

/// A record or a rejection, with all that the public has of it.
pub(super) struct Published {
    pub(super) record: Record,
    pub(super) story: Story,
    /// None for an inherited record.
    pub(super) dossier: Option<Dossier>,
    pub(super) corrections: Vec<ClericalCorrection>,
    pub(super) authors: Vec<Author>,
    pub(super) write_up: WriteUp,
}

impl Published {
    /// The record and its story are in `unit`, where their element has it.
    pub(super) async fn load(visit: &Visit, id: &str, unit: &str) -> Result<Self> {
        let mut archive = visit.peers().archive("");
        let wanted = RecordId { id: id.into(), unit: unit.into(), ..RecordId::default() };
        let mut story = archive.get_story(wanted).await?.into_inner();
        let Publication { dossier, corrections, authors, write_up, .. } =
            archive.get_publication(Id { id: id.into() }).await?.into_inner();
        let record = story.record.take().unwrap_or_default();
        Ok(Self { record, story, dossier, corrections, authors, write_up: write_up.unwrap_or_default() })
    }

    #[cfg(test)]
    pub(super) fn sample(any: &mut Sampler) -> Self {
        Self {
            record: any.message(),
            story: any.message(),
            dossier: any.maybe(Sampler::message),
            corrections: any.messages(),
            authors: any.messages(),
            write_up: any.message(),
        }
    }
}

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
        body: unbroken::figures(&page.body),
        ..page
    }
}
