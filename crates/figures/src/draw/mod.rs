//! From a plot to SVG, in the present language. The SVG uses attributes and no styles or scripts, so it works under a
//! strict security policy.
//!
//! A plot may come from a stranger's dossier, so nothing here counts on its numbers being finite or its lists matching.

mod bars;
mod chart;
mod markers;
mod weather;

use crate::view::WIDTH;
use contracts::Plot;
use contracts::plot::Shape;
use maud::{Markup, html};
use phrasebook::Phrase;

const INK: &str = "#1f2933";
const MUTED: &str = "#5f6b7a";
const GRID: &str = "#e2e6eb";
const ACCENT: &str = "#0b5c8a";
const WARM: &str = "#b8430f";

/// Of any list in a plot. An empty item is two bytes as data and a hundred times that as SVG; no real plot comes near.
const MOST_ITEMS: usize = 20_000;

struct Drawing {
    height: f64,
    content: Markup,
}

/// In the present language.
pub fn title(plot: &Plot) -> String {
    text(&plot.title)
}

/// In the present language. Every text in it is escaped.
pub fn svg(plot: &Plot) -> String {
    let Drawing { height, content } = match &plot.shape {
        Some(Shape::Chart(chart)) => chart::draw(chart),
        Some(Shape::Bars(bars)) => bars::draw(bars),
        Some(Shape::Markers(map)) => markers::draw(map),
        Some(Shape::Weather(map)) => weather::draw(map),
        // A later release may have shapes that this one does not know.
        None => Drawing { height: 0.0, content: html! {} },
    };
    // An image has no parts, and a map of the world has links.
    let has_links = matches!(&plot.shape, Some(Shape::Markers(map)) if map.least_span.is_none());
    let svg = html! {
        svg xmlns="http://www.w3.org/2000/svg" viewBox={"0 0 " (WIDTH) " " (height)}
            role=(if has_links { "group" } else { "img" }) aria-label=(title(plot))
            font-family="system-ui, sans-serif" font-size="12" fill=(INK) {
            rect width=(WIDTH) height=(height) fill="#fff" {}
            (content)
        }
    };
    // XML has no way to write most control characters.
    svg.into_string().replace(|c: char| c.is_control(), " ")
}

fn capped<T>(items: &[T]) -> &[T] {
    &items[..items.len().min(MOST_ITEMS)]
}

fn text(phrase: &Option<Phrase>) -> String {
    phrase.as_ref().map(Phrase::text).unwrap_or_default()
}

fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most { text.into() } else { text.chars().take(most - 1).chain(['…']).collect() }
}

/// With a true minus sign.
fn number(value: f64, decimals: usize) -> String {
    format!("{value:.decimals$}").replace('-', "−")
}

#[cfg(test)]
mod tests;
