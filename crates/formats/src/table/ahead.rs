//! Splitting a long table's rows on one thread, while another makes sense of them.

use super::delimited::Text;
use crate::{Result, Source};
use csv::StringRecord;
use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

/// In bytes of text, and one more for each cell.
const BATCH: usize = 1 << 16;
const BATCHES_UNDER_WAY: usize = 8;

struct Batch {
    /// Those of all its rows.
    cells: StringRecord,
    /// The line of each row, and its number of cells.
    rows: Vec<(u64, usize)>,
}

impl Batch {
    fn new() -> Self {
        Self { cells: StringRecord::with_capacity(BATCH, BATCH / 8), rows: Vec::with_capacity(BATCH / 16) }
    }
}

fn split(text: &Text, source: &Source, batches: &SyncSender<Batch>) -> Result<()> {
    let mut batch = Batch::new();
    let outcome = text.scan(source, source.open()?, |line, cells| {
        batch.cells.extend(cells);
        batch.rows.push((line, cells.len()));
        let is_full = batch.cells.as_slice().len() + batch.cells.len() >= BATCH;
        if is_full && batches.send(std::mem::replace(&mut batch, Batch::new())).is_err() {
            return Ok(ControlFlow::Break(()));
        }
        Ok(ControlFlow::Continue(()))
    });
    // The rows before a fault count too, since one of them may have an earlier fault.
    drop(batches.send(batch));
    outcome
}

fn visit_all(
    batches: Receiver<Batch>,
    mut visit: impl FnMut(u64, &StringRecord) -> Result<ControlFlow<()>>,
) -> Result<ControlFlow<()>> {
    let mut row = StringRecord::new();
    for batch in batches {
        let mut cells = batch.cells.iter();
        for &(line, count) in &batch.rows {
            row.clear();
            row.extend(cells.by_ref().take(count));
            if visit(line, &row)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// Has the outcome of [`Text::scan`] on the whole source.
pub(super) fn scan(
    text: &Text,
    source: &Source,
    visit: impl FnMut(u64, &StringRecord) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let (sender, batches) = sync_channel(BATCHES_UNDER_WAY);
    std::thread::scope(|scope| {
        let splitter = std::thread::Builder::new()
            .spawn_scoped(scope, move || split(text, source, &sender))
            .map_err(|cause| source.error(cause))?;
        if visit_all(batches, visit)?.is_break() {
            return Ok(());
        }
        splitter.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::delimited::sniff;

    #[test]
    fn rows_and_faults_come_as_they_do_on_one_thread() {
        let rows: String =
            (0..100_000).map(|number| format!("{number},\"a\nb\"{}\n\n", ",".repeat(number % 3))).collect();
        let overlong = format!("{rows}{}\n", "x".repeat(2 << 20));
        for (content, last, holds) in
            [(&rows, "", true), (&overlong, "", false), (&overlong, "99999", true), (&rows, "7", true)]
        {
            let source = Source::memory("long.csv", content.clone());
            let (text, _) = sniff(&source, None).unwrap().swap_remove(0);
            let keep = |kept: &mut Vec<_>, line: u64, cells: &StringRecord| {
                kept.push((line, cells.clone()));
                Ok(if &cells[0] == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            };
            let (mut expected, mut found) = (Vec::new(), Vec::new());
            let alone = text.scan(&source, source.open().unwrap(), |line, cells| keep(&mut expected, line, cells));
            assert_eq!(scan(&text, &source, |line, cells| keep(&mut found, line, cells)), alone);
            assert_eq!(alone.is_ok(), holds);
            assert!(found == expected);
        }
    }
}
