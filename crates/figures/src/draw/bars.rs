//! Shares as bars, each with its name and its percentage.

use super::lettering::{LINE_HEIGHT, height_of, paragraph, wrapped};
use super::{ACCENT, Drawing, MUTED, NARROW, WARM, capped, text};
use crate::view::px;
use contracts::Bars;
use maud::html;
use phrasebook::phrase;

const THICKNESS: f64 = 18.0;
const GAP: f64 = 8.0;
const PERCENTAGE_ROOM: f64 = 72.0;
const MOST_LINES: usize = 3;

/// A name stands beside its bar, or above it in a narrow drawing.
pub(super) fn draw(bars: &Bars, width: f64) -> Drawing {
    let bars = capped(&bars.bars);
    let largest = bars.iter().map(|bar| bar.share.abs()).fold(0.0, f64::max);
    let is_narrow = width <= NARROW;
    let start = if is_narrow { 1.0 } else { px(0.42 * width) };

    let mut rows = Vec::new();
    let mut top = GAP;
    for bar in bars {
        let room = if is_narrow { width - start } else { start - GAP };
        let name = wrapped(&text(&bar.label), room, MOST_LINES);
        let y = if is_narrow { top + height_of(&name) + 3.0 } else { top + (height_of(&name) - LINE_HEIGHT) / 2.0 };
        let (x, anchor) = if is_narrow { (start, "start") } else { (room, "end") };
        let length = px((width - start - PERCENTAGE_ROOM) * bar.share.abs() / largest);
        let colour = if bar.share < 0.0 { WARM } else { ACCENT };
        rows.push(html! {
            (paragraph(x, top + 13.0, anchor, &name))
            rect x=(start) y=(y) width=(length.max(1.0)) height=(THICKNESS) rx="2" fill=(colour) {}
            text x=(px(start + length + 7.0)) y=(y + 13.0) fill=(MUTED) {
                (phrase!("plot-percent", percent = bar.share * 100.0))
            }
        });
        top = (y + THICKNESS).max(top + height_of(&name)) + GAP;
    }
    Drawing { width, height: top, content: html! { @for row in rows { (row) } } }
}
