//! Finds each label on a map a place where it covers nothing else.

use super::MUTED;
use super::lettering::{LINE_HEIGHT, Label, kept_inside};
use crate::view::px;
use maud::{Markup, html};

/// Across and down, in the order in which they are tried.
const DIRECTIONS: [(f64, f64); 8] =
    [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
/// How many lines away from its dot a label may stand.
const FURTHEST: u8 = 8;

/// A rectangle, in pixels.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    pub(super) middle: (f64, f64),
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Patch {
    pub(super) fn of_dot(middle: (f64, f64), radius: f64) -> Self {
        Self { middle, width: 2.0 * radius, height: 2.0 * radius }
    }

    pub(super) fn of_label(middle: (f64, f64), label: &Label) -> Self {
        Self { middle, width: label.width() + 4.0, height: LINE_HEIGHT }
    }

    fn overlaps(&self, other: &Self) -> bool {
        (self.middle.0 - other.middle.0).abs() < (self.width + other.width) / 2.0
            && (self.middle.1 - other.middle.1).abs() < (self.height + other.height) / 2.0
    }

    /// The one that holds the line from a point to this.
    fn leading_from(&self, from: (f64, f64)) -> Self {
        let to = self.nearest_point(from);
        let middle = ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0);
        Self { middle, width: (to.0 - from.0).abs(), height: (to.1 - from.1).abs() }
    }

    fn nearest_point(&self, (x, y): (f64, f64)) -> (f64, f64) {
        let within = |at: f64, middle: f64, length: f64| px(at.min(middle + length / 2.0).max(middle - length / 2.0));
        (within(x, self.middle.0, self.width), within(y, self.middle.1, self.height))
    }
}

/// A map, and what is on it so far.
pub(super) struct Sheet {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) taken: Vec<Patch>,
    /// From dots to their labels. A later label covers one only for want of a better place.
    lines: Vec<Patch>,
}

impl Sheet {
    pub(super) fn new(width: f64, height: f64, dots: Vec<Patch>) -> Self {
        Self { width, height, taken: dots, lines: Vec::new() }
    }

    pub(super) fn has_room_for(&self, patch: &Patch) -> bool {
        let is_within = |middle: f64, length: f64, all: f64| (length / 2.0..=all - length / 2.0).contains(&middle);
        is_within(patch.middle.0, patch.width, self.width)
            && is_within(patch.middle.1, patch.height, self.height)
            && !self.taken.iter().any(|taken| taken.overlaps(patch))
    }

    /// Beside its dot, or joined to it by a line that crosses as little as it can.
    pub(super) fn label(&mut self, dot: Patch, label: &Label) -> Option<Markup> {
        let size = Patch::of_label(dot.middle, label);
        let place = |lines_away: u8, (across, down): (f64, f64)| {
            let gap = 1.0 + LINE_HEIGHT * f64::from(lines_away);
            let x = dot.middle.0 + across * (gap + (dot.width + size.width) / 2.0);
            let y = dot.middle.1 + down * (gap + (dot.height + size.height) / 2.0);
            (lines_away, Patch { middle: (kept_inside(x, size.width, self.width), y), ..size })
        };
        let places = (0..=FURTHEST).flat_map(|lines_away| DIRECTIONS.map(|direction| place(lines_away, direction)));
        let crossings = |patch: &Patch| {
            let line = patch.leading_from(dot.middle);
            let crossed = self.taken.iter().filter(|taken| taken.overlaps(&line) && !taken.overlaps(&dot));
            crossed.chain(self.lines.iter().filter(|earlier| earlier.overlaps(patch))).count()
        };
        let free = places.filter(|(_, patch)| self.has_room_for(patch));
        let (lines_away, patch) = free.min_by_key(|(lines_away, patch)| *lines_away as usize + 3 * crossings(patch))?;
        self.taken.push(patch);
        self.lines.push(patch.leading_from(dot.middle));

        let (x, y) = patch.nearest_point(dot.middle);
        Some(html! {
            @if lines_away > 0 {
                path d={"M" (px(dot.middle.0)) " " (px(dot.middle.1)) "L" (x) " " (y)}
                    stroke=(MUTED) stroke-width="0.7" {}
            }
            (label.centred_on(patch.middle))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_of_one_dot_keep_apart_until_the_map_is_full() {
        let dot = Patch::of_dot((290.0, 20.0), 5.0);
        let mut sheet = Sheet::new(300.0, 100.0, vec![dot]);
        let label = Label::new("Synthetic North +3.2", false, 300.0);
        let placed = (0..20).filter_map(|_| sheet.label(dot, &label)).count();
        assert!((4..20).contains(&placed), "{placed}");
        for (at, patch) in sheet.taken.iter().enumerate() {
            assert!(patch.middle.0 + patch.width / 2.0 <= 300.0 && patch.middle.1 > 0.0);
            assert!(!sheet.taken[..at].iter().any(|earlier| earlier.overlaps(patch)));
        }
    }
}
