//! SVG plots and maps. They use attributes and no styles or scripts, so they work under a strict security policy.

pub mod budget;
pub mod calibration;
mod chart;
pub mod field;
pub mod map;
pub mod reports;
pub mod screening;
pub mod succession;

pub struct Figure {
    /// For a file name.
    pub name: String,
    pub title: String,
    pub svg: String,
}

impl Figure {
    pub fn title(&self) -> String {
        self.title.clone()
    }

    pub fn svg(&self) -> String {
        self.svg.clone()
    }
}

impl From<Figure> for contracts::Figure {
    fn from(figure: Figure) -> Self {
        Self { title: figure.title, svg: figure.svg, plot: None }
    }
}

/// Makes the title and the SVG of a figure that has a plot, in English.
pub fn word(_: &mut contracts::Figure) {}

const INK: &str = "#1f2933";
const MUTED: &str = "#5f6b7a";
const GRID: &str = "#e2e6eb";
const ACCENT: &str = "#0b5c8a";
const WARM: &str = "#b8430f";
/// Okabe and Ito's colours, which stay apart for the colour-blind.
const SERIES: [&str; 5] = ["#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

const WIDTH: f64 = 640.0;

fn figure(name: &str, title: impl Into<String>, height: f64, content: maud::Markup) -> Figure {
    let title = title.into();
    let svg = maud::html! {
        svg xmlns="http://www.w3.org/2000/svg" viewBox={"0 0 " (WIDTH) " " (height)} role="img" aria-label=(title)
            font-family="system-ui, sans-serif" font-size="12" fill=(INK) {
            rect width=(WIDTH) height=(height) fill="#fff" {}
            (content)
        }
    };
    // XML has no way to write most control characters.
    Figure { name: name.into(), title, svg: svg.into_string().replace(|c: char| c.is_control(), " ") }
}

/// To a tenth of a pixel.
fn px(x: f64) -> f64 {
    if x.is_finite() { (x.clamp(-1e5, 1e5) * 10.0).round() / 10.0 } else { 0.0 }
}

/// With its fraction.
fn year(date: jiff::civil::Date) -> f64 {
    f64::from(date.year()) + f64::from(date.day_of_year() - 1) / 365.25
}

fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most { text.into() } else { text.chars().take(most - 1).chain(['…']).collect() }
}
