//! Shares as bars, each with its name and its percentage.

use super::{ACCENT, Drawing, MUTED, WARM, capped, shortened, text};
use crate::view::px;
use contracts::Bars;
use maud::html;
use phrasebook::phrase;

pub(super) fn draw(bars: &Bars) -> Drawing {
    let bars = capped(&bars.bars);
    let largest = bars.iter().map(|bar| bar.share.abs()).fold(0.0, f64::max);
    let content = html! {
        @for (row, bar) in bars.iter().enumerate() {
            @let y = 12 + 26 * row;
            @let length = px(340.0 * bar.share.abs() / largest);
            @let colour = if bar.share < 0.0 { WARM } else { ACCENT };
            text x="222" y=(y + 13) text-anchor="end" { (shortened(&text(&bar.label), 34)) }
            rect x="230" y=(y) width=(length.max(1.0)) height="18" rx="2" fill=(colour) {}
            text x=(237.0 + length) y=(y + 13) fill=(MUTED) { (phrase!("plot-percent", percent = bar.share * 100.0)) }
        }
    };
    Drawing { height: 16.0 + 26.0 * bars.len() as f64, content }
}
