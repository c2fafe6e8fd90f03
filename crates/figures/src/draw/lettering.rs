//! How much room a text takes, and how it is fitted into less. The reader's font is unknown, so a wide one is assumed.

use super::INK;
use crate::view::px;
use maud::{Markup, html};

/// In pixels, as all lengths here.
pub(super) const FONT_SIZE: f64 = 12.0;
pub(super) const LINE_HEIGHT: f64 = 15.0;
/// How much wider bold letters are.
const BOLD: f64 = 1.14;

/// After DejaVu Sans, the widest of the usual system fonts.
fn advance(letter: char) -> f64 {
    let ems = match letter {
        ' ' | 'i' | 'j' | 'l' | 'I' | 'J' | '.' | ',' | '\'' => 0.32,
        'f' | 'r' | 't' | '(' | ')' | '-' | ':' | '/' | '|' => 0.42,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' | '—' | '\u{2e80}'.. => 1.0,
        '+' | '−' | '±' | '=' | '<' | '>' | '≤' => 0.84,
        _ if letter.is_uppercase() => 0.78,
        _ => 0.64,
    };
    ems * FONT_SIZE
}

pub(super) fn width_of(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

pub(super) fn widest<'t>(texts: impl IntoIterator<Item = &'t String>) -> f64 {
    texts.into_iter().map(|text| width_of(text)).fold(0.0, f64::max)
}

/// The longest beginning that fits.
fn beginning(text: &str, room: f64) -> &str {
    let mut used = 0.0;
    let too_far = text.find(|letter| {
        used += advance(letter);
        used > room
    });
    &text[..too_far.unwrap_or(text.len())]
}

pub(super) fn shortened(text: &str, room: f64) -> String {
    if beginning(text, room) == text { text.into() } else { format!("{}…", beginning(text, room - advance('…'))) }
}

/// Broken between words where it has any. The last line is shortened if it must be.
pub(super) fn wrapped(text: &str, room: f64, most_lines: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text;
    while lines.len() + 1 < most_lines && beginning(rest, room) != rest {
        let fitting = beginning(rest, room);
        let line = fitting.rsplit_once(' ').map_or(fitting, |(words, _)| words);
        lines.push(line.into());
        rest = rest[line.len()..].trim_start();
    }
    lines.push(shortened(rest, room));
    lines
}

pub(super) fn height_of(lines: &[String]) -> f64 {
    LINE_HEIGHT * lines.len() as f64
}

/// One below the other, with the first on the baseline `y`.
pub(super) fn paragraph(x: f64, y: f64, anchor: &str, lines: &[String]) -> Markup {
    html! {
        @for (at, line) in lines.iter().enumerate() {
            text x=(px(x)) y=(px(y + LINE_HEIGHT * at as f64)) text-anchor=(anchor) { (line) }
        }
    }
}

/// The nearest to `x` at which the middle of a text keeps all of it within a drawing.
pub(super) fn kept_inside(x: f64, text_width: f64, drawing_width: f64) -> f64 {
    x.min(drawing_width - text_width / 2.0).max(text_width / 2.0)
}

/// A text with a white edge, which is readable on any ground.
pub(super) struct Label {
    pub(super) text: String,
    pub(super) is_bold: bool,
    pub(super) colour: &'static str,
}

impl Label {
    pub(super) fn new(text: &str, is_bold: bool, room: f64) -> Self {
        Self { text: shortened(text, if is_bold { room / BOLD } else { room }), is_bold, colour: INK }
    }

    pub(super) fn width(&self) -> f64 {
        width_of(&self.text) * if self.is_bold { BOLD } else { 1.0 }
    }

    pub(super) fn centred_on(&self, (x, y): (f64, f64)) -> Markup {
        html! {
            text x=(px(x)) y=(px(y + FONT_SIZE / 3.0)) text-anchor="middle" font-weight=[self.is_bold.then_some("bold")]
                fill=(self.colour) stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke" {
                (self.text)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_text_is_broken_between_words_and_shortened_only_in_its_last_line() {
        let name = "Self-heating of the platinum sensor";
        assert_eq!(wrapped(name, 300.0, 2), [name]);
        assert_eq!(wrapped(name, 130.0, 2), ["Self-heating of the", "platinum sensor"]);
        assert_eq!(wrapped(name, 90.0, 2), ["Self-heating", "of the platin…"]);
    }
}
