//! Reading one file while somebody waits: to show how it is read, to make a layout of that, or to find its layout.

use crate::capacity::Reservation;
use crate::evidence::hold;
use consistency::{layouts, preview, reading};
use contracts::{Case, Evidence, FileId, LayoutTrial, NewLayout, Preview, SavedLayouts, Text, required};
use formats::Source;
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result};

fn file_of<'c>(case: &'c Case, sha256: &str) -> Result<&'c Evidence> {
    let file = case.evidence.iter().find(|file| file.sha256 == sha256);
    file.ok_or_else(|| Error::not_found(phrase!("no-such-evidence-file")))
}

pub(crate) async fn get(node: &Node, caller: &Caller, FileId { id, sha256 }: FileId) -> Result<Preview> {
    let case = node.case(&caller.token, &id).await?;
    let file = file_of(&case, &sha256)?;
    let (files, reservation) = hold(node, &case, vec![file], None).await?;
    let (options, revision) = (reading::options(&case, file), file.reading_revision());
    reservation.compute(move || Ok(Preview { revision, ..preview::of(&files[0].1, &options) })).await
}

pub(crate) async fn write_layout(node: &Node, caller: &Caller, new: NewLayout) -> Result<Text> {
    let case = node.case(&caller.token, &new.id).await?;
    let file = file_of(&case, &new.sha256)?;
    if file.is_read_otherwise_than(&new.based_on) {
        return Err(Error::overtaken(phrase!("layout-of-changed-reading")));
    }
    let (files, reservation) = hold(node, &case, vec![file], None).await?;
    let options = reading::options(&case, file);
    reservation.compute(move || Ok(Text { text: layouts::write(&new.name, &files[0].1, &options)? })).await
}

pub(crate) async fn try_layouts(node: &Node, _: &Caller, trial: LayoutTrial) -> Result<SavedLayouts> {
    let file = required("file", trial.file)?;
    let mut reservation = Reservation::default();
    reservation.take_bytes(file.size, None).await?;
    let source = Source::memory(&file.name, node.files.read(&file.sha256).await?);
    reservation.compute(move || Ok(SavedLayouts { items: layouts::fitting(&source, trial.layouts) })).await
}
