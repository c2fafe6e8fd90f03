//! Splitting a long table's rows on one thread, while another makes sense of them.

use super::cells::Cells;
use super::delimited::Text;
use crate::{Result, Source};
use std::ops::{ControlFlow, Range};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

/// In bytes of text, and one more for each cell.
const BATCH: usize = 1 << 16;
const BATCHES_UNDER_WAY: usize = 8;

#[derive(Clone, Default)]
struct Batch {
    /// That of all its rows.
    text: String,
    places: Vec<Range<u32>>,
    /// The line of each row, and where its places end.
    rows: Vec<(u64, usize)>,
}

impl Batch {
    /// A copy, so that this one is filled again. Writing row by row into memory that another core has read stalls.
    fn hand_over(&mut self) -> Self {
        let full = self.clone();
        self.text.clear();
        self.places.clear();
        self.rows.clear();
        full
    }

    fn add(&mut self, line: u64, cells: Cells) {
        let start = self.text.len() as u32;
        match cells {
            Cells::Within(text, places) => {
                self.text.push_str(text);
                self.places.extend(places.iter().map(|place| start + place.start..start + place.end));
            }
            Cells::Record(record) => {
                self.text.push_str(record.as_slice());
                let places = (0..record.len()).filter_map(|at| record.range(at));
                self.places.extend(places.map(|place| start + place.start as u32..start + place.end as u32));
            }
        }
        self.rows.push((line, self.places.len()));
    }
}

fn split(text: &Text, source: &Source, batches: &SyncSender<Batch>) -> Result<()> {
    let mut batch = Batch::default();
    let outcome = text.scan(source, source.open()?, |line, cells| {
        batch.add(line, cells);
        let is_full = batch.text.len() + batch.places.len() >= BATCH;
        if is_full && batches.send(batch.hand_over()).is_err() {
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
    mut visit: impl FnMut(u64, Cells) -> Result<ControlFlow<()>>,
) -> Result<ControlFlow<()>> {
    for batch in batches {
        let mut start = 0;
        for &(line, end) in &batch.rows {
            if visit(line, Cells::Within(&batch.text, &batch.places[start..end]))?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            start = end;
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// Has the outcome of [`Text::scan`] on the whole source.
pub(super) fn scan(
    text: &Text,
    source: &Source,
    visit: impl FnMut(u64, Cells) -> Result<ControlFlow<()>>,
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
            let keep = |kept: &mut Vec<_>, line: u64, cells: Cells| {
                kept.push((line, cells.to_record()));
                Ok(if cells.get(0) == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            };
            let (mut expected, mut found) = (Vec::new(), Vec::new());
            let alone = text.scan(&source, source.open().unwrap(), |line, cells| keep(&mut expected, line, cells));
            assert_eq!(scan(&text, &source, |line, cells| keep(&mut found, line, cells)), alone);
            assert_eq!(alone.is_ok(), holds);
            assert!(found == expected);
        }
    }
}
