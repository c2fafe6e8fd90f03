//! From a plot to SVG, in the present language. The SVG uses attributes and no styles or scripts, so it works under a
//! strict security policy.
//!
//! A plot may come from a stranger's dossier, so nothing here counts on its numbers being finite or its lists matching.

mod axes;
mod bars;
mod chart;
mod lettering;
mod markers;
mod placement;
mod region;
mod weather;
mod world;

use crate::view::WIDTH;
use contracts::plot::Shape;
use contracts::{MarkerMap, Plot};
use lettering::FONT_SIZE;
use maud::{Markup, PreEscaped, html};
use phrasebook::Phrase;
use weather::Weather;
pub use world::{WORLD_GROUND_PATH, world_ground};

const INK: &str = "#1f2933";
const MUTED: &str = "#5f6b7a";
const GRID: &str = "#e2e6eb";
const ACCENT: &str = "#0b5c8a";
const WARM: &str = "#b8430f";

/// Of any list in a plot. An empty item is two bytes as data and a hundred times that as SVG; no real plot comes near.
const MOST_ITEMS: usize = 20_000;

// The widths of a page's two drawings. The stylesheet shows the one whose text comes out at 11 pixels or more.
const WIDE: f64 = 512.0;
const NARROW: f64 = 304.0;

struct Drawing {
    width: f64,
    height: f64,
    content: Markup,
}

impl Drawing {
    fn on_white(self) -> Self {
        let content = html! { rect width=(self.width) height=(self.height) fill="#fff" {} (self.content) };
        Self { content, ..self }
    }

    fn view_box(&self) -> String {
        format!("0 0 {} {}", self.width, self.height)
    }

    fn svg(&self, plot: &Plot, class: Option<&str>) -> Markup {
        // An image has no parts, and a map of the world has links.
        let role = if is_of_the_world(plot) { "group" } else { "img" };
        let svg = html! {
            svg xmlns="http://www.w3.org/2000/svg" class=[class] viewBox=(self.view_box()) role=(role)
                aria-label=(title(plot)) font-family="system-ui, sans-serif" font-size=(FONT_SIZE) fill=(INK) {
                (self.content)
            }
        };
        // XML has no way to write most control characters.
        PreEscaped(svg.into_string().replace(|c: char| c.is_control(), " "))
    }
}

fn is_of_the_world(plot: &Plot) -> bool {
    matches!(plot.shape, Some(Shape::Markers(MarkerMap { least_span: None, .. })))
}

/// The maps of the world and of the weather are of the full width, whatever is asked for.
fn draw(plot: &Plot, width: f64) -> Drawing {
    match &plot.shape {
        Some(Shape::Chart(chart)) => chart::draw(chart, width),
        Some(Shape::Bars(bars)) => bars::draw(bars, width),
        Some(Shape::Markers(MarkerMap { markers, least_span: None })) => world::draw(capped(markers), world::ground()),
        Some(Shape::Markers(MarkerMap { markers, least_span: Some(span) })) => {
            region::draw(capped(markers), *span, width)
        }
        Some(Shape::Weather(map)) => {
            let weather = Weather::of(map);
            let annotation = weather.annotation(WIDTH);
            Drawing { content: html! { (weather.shading().content) (annotation.content) }, ..annotation }
        }
        // A later release may have shapes that this one does not know.
        None => Drawing { width, height: 0.0, content: html! {} },
    }
}

/// In the present language.
pub fn title(plot: &Plot) -> String {
    text(&plot.title)
}

/// One SVG that stands alone, in the present language. Every text in it is escaped.
pub fn svg(plot: &Plot) -> String {
    draw(plot, WIDTH).on_white().svg(plot, None).into_string()
}

/// For a page with our stylesheet, where it is readable at any width. In the present language.
pub fn html(plot: &Plot) -> Markup {
    let at_both_widths = |draw: &dyn Fn(f64) -> Drawing| {
        html! { (draw(WIDE).svg(plot, Some("for-wide"))) (draw(NARROW).svg(plot, Some("for-narrow"))) }
    };
    match &plot.shape {
        Some(Shape::Markers(MarkerMap { markers, least_span: None })) => {
            html! { .world-plot { (world::draw(capped(markers), world::linked_ground()).svg(plot, None)) } }
        }
        Some(Shape::Weather(map)) => {
            let weather = Weather::of(map);
            let shading = weather.shading();
            html! { .plot {
                svg viewBox=(shading.view_box()) aria-hidden="true" { (shading.content) }
                (at_both_widths(&|width| weather.annotation(width)))
            } }
        }
        _ => html! { .plot { (at_both_widths(&|width| draw(plot, width))) } },
    }
}

fn capped<T>(items: &[T]) -> &[T] {
    &items[..items.len().min(MOST_ITEMS)]
}

fn text(phrase: &Option<Phrase>) -> String {
    phrase.as_ref().map(Phrase::text).unwrap_or_default()
}

/// With a true minus sign.
fn number(value: f64, decimals: usize) -> String {
    format!("{value:.decimals$}").replace('-', "−")
}

#[cfg(test)]
mod tests;
