//! Taking records over from another list, with a look at what that would do first.

use crate::domain::import::{self, Row, RowFault};
use crate::domain::publication::Case;
use crate::domain::reconciliation::{self, add_to_report};
use crate::log::entries;
use crate::views::elements::catalogue;
use crate::views::held;
use crate::views::shelves::REGIONS;
use contracts::{
    CorrectedField, Field, File, Id, Import, ImportReport, Imported, Record, RecordCorrected, RecordImported,
};
use formats::Source;
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};
use platform::{Aggregate, Caller, Db, Error, Node, Result, Shelf, sha256};
use tokio::sync::Mutex;

/// Records in one transaction, so that a long import does not hold up the log.
const AT_ONCE: usize = 1024;
/// The file that each rapporteur previewed last.
const PREVIEWED: Shelf<File> = Shelf::private("previewed");
/// All of an import's records are in memory until it ends, so one runs at a time.
static ONE_AT_A_TIME: Mutex<()> = Mutex::const_new(());

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Preview,
    Import,
}

/// With what had to be assumed about the file.
async fn read(node: &Node, file: File) -> Result<(Vec<Row>, Option<Phrase>)> {
    let own_regions = REGIONS.all(node.db()).await?;
    let elements = catalogue(node.db()).await?;
    platform::compute(move || {
        let source = Source::memory(&file.name, file.content);
        let (listed, mut notes) = formats::lists::listed_records_with_notes(&source).field("file")?;
        let rows = import::admit(listed, &elements, &own_regions, Timestamp::now());
        let refusal = |RowFault { line, cause }| phrase!("import-row-refused", file = file.name, line, cause);
        notes.extend(source.code_page_warning());
        let warning = (!notes.is_empty()).then(|| Phrase::diagnostic(notes.join("; ")));
        Ok((rows.map_err(refusal).field("file")?, warning))
    })
    .await
}

/// None if the record has become a committee's matter, or has all the row's regions.
async fn extension(db: Db<'_>, id: &str, row: &Record, now: Timestamp) -> Result<Option<RecordCorrected>> {
    let events = entries::events(&entries::all_of(db, id).await?)?;
    if Case::of(&events)?.correctable().is_err() {
        return Ok(None);
    }
    Ok(dossier::published(&events).and_then(|held| reconciliation::extend(held, row, now)))
}

/// Gives the regions before and after, if the row adds some that can be added.
async fn extend(node: &Node, caller: &Caller, mode: Mode, id: &str, row: &Record) -> Result<Vec<CorrectedField>> {
    let mut tx = node.begin(caller).await?;
    let Some(corrected) = extension(tx.db(), id, row, tx.now).await? else { return Ok(Vec::new()) };
    let fields = corrected.correction.clone().unwrap_or_default().fields;
    if mode == Mode::Import {
        entries::append_own(&mut tx, id, corrected);
        tx.commit().await?;
    }
    Ok(fields)
}

/// Another replica may have imported some meanwhile, which then count as the same.
async fn add(node: &Node, caller: &Caller, mode: Mode, rows: &[&Row], report: &mut ImportReport) -> Result<()> {
    let mut tx = node.begin(caller).await?;
    let taken = held::ids_among(tx.db(), rows.iter().map(|row| row.record.id.clone())).await?;
    for row in rows {
        let id = &row.record.id;
        if taken.contains(id) {
            add_to_report(&mut report.same, row, id, Vec::new());
            continue;
        }
        add_to_report(&mut report.added, row, id, Vec::new());
        if mode == Mode::Import {
            entries::append_own(&mut tx, id, RecordImported { record: Some(row.record.clone()), sealed: true });
        }
    }
    tx.commit().await
}

/// An import that was interrupted is finished by running it again.
async fn run(node: &Node, caller: &Caller, mode: Mode, file: File) -> Result<Imported> {
    let _turn = ONE_AT_A_TIME.lock().await;
    let mut report = reconciliation::empty_report(sha256(&file.content));
    let (rows, assumed) = read(node, file).await?;
    let archive = held::possible_matches(node.db(), &rows).await?;
    let mut new = Vec::new();
    let mut doubts = Vec::new();
    for row in &rows {
        let Some(held) = archive.counterpart(&row.record) else {
            new.push(row);
            doubts.extend(archive.doubts(&row.record).into_iter().map(|doubt| (row.line, doubt)));
            continue;
        };
        let mut differences = reconciliation::differences(held, &row.record);
        let mut regions = Vec::new();
        if let Some(wanted) = reconciliation::more_regions(held, &row.record) {
            doubts.extend(reconciliation::foreign_countries(&row.record).into_iter().map(|doubt| (row.line, doubt)));
            // A review may have been opened a moment ago.
            node.catch_up("submissions").await?;
            regions = extend(node, caller, mode, &held.id, &row.record).await?;
            differences.extend(regions.is_empty().then_some(wanted));
        }
        if regions.is_empty() && differences.is_empty() {
            add_to_report(&mut report.same, row, &held.id, Vec::new());
        }
        for (list, fields) in [(&mut report.extended, regions), (&mut report.different, differences)] {
            if !fields.is_empty() {
                add_to_report(list, row, &held.id, fields);
            }
        }
    }
    for some in new.chunks(AT_ONCE) {
        add(node, caller, mode, some, &mut report).await?;
    }
    let added = report.added.as_ref().map_or(0, |rows| rows.count);
    let mut warnings: Vec<Phrase> = assumed.into_iter().chain(reconciliation::warning(&report)).collect();
    warnings.extend(reconciliation::cautions(doubts));
    Ok(Imported {
        added,
        skipped: rows.len() as u32 - added,
        warning_phrase: (!warnings.is_empty()).then(|| Phrase::semicolons(warnings)),
        report: Some(report),
        ..Imported::default()
    })
}

pub(crate) async fn at_once(node: &Node, caller: &Caller, import: Import) -> Result<Imported> {
    let imported = run(node, caller, Mode::Import, import.file.unwrap_or_default()).await?;
    let has_news =
        |report: &ImportReport| [&report.extended, &report.different].into_iter().flatten().any(|rows| rows.count > 0);
    Ok(Imported { report: imported.report.filter(has_news), ..imported })
}

pub(crate) async fn preview(node: &Node, caller: &Caller, import: Import) -> Result<Imported> {
    let file = import.file.unwrap_or_default();
    let preview = run(node, caller, Mode::Preview, file.clone()).await?;
    let tx = node.begin(caller).await?;
    PREVIEWED.put(tx.db(), &caller.id, "", &file).await?;
    tx.commit().await?;
    Ok(preview)
}

pub(crate) async fn confirm(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Imported> {
    let file = PREVIEWED.get(node.db(), &caller.id).await?.filter(|file| sha256(&file.content) == id);
    let file = file.ok_or_else(|| Error::conflict(phrase!("preview-outdated")))?;
    let imported = run(node, caller, Mode::Import, file).await?;
    let tx = node.begin(caller).await?;
    PREVIEWED.remove(tx.db(), &caller.id).await?;
    tx.reply(imported).await
}
