//! Plots and maps. The public modules turn results into a [`Plot`], which is data and can be stored. It is drawn as SVG
//! when it is shown, in the language of whoever looks.

pub mod budget;
pub mod calibration;
mod chart;
mod draw;
pub mod field;
mod land;
pub mod map;
pub mod preview;
mod raster;
pub mod reports;
pub mod screening;
pub mod succession;
mod view;

use contracts::Plot;
use contracts::plot::Shape;
pub use draw::{WORLD_GROUND_PATH, html, svg, title, world_ground};
use phrasebook::{Language, Phrase};

pub struct Figure {
    /// For a file name.
    pub name: &'static str,
    plot: Plot,
}

impl Figure {
    fn new(name: &'static str, title: Phrase, shape: Shape) -> Self {
        Self { name, plot: Plot { title: Some(title), shape: Some(shape) } }
    }

    /// In the present language.
    pub fn title(&self) -> String {
        title(&self.plot)
    }

    /// In the present language.
    pub fn svg(&self) -> String {
        svg(&self.plot)
    }

    /// For a page, in the present language.
    pub fn html(&self) -> maud::Markup {
        html(&self.plot)
    }
}

impl From<Plot> for Figure {
    fn from(plot: Plot) -> Self {
        Self { name: "plot", plot }
    }
}

impl From<Figure> for contracts::Figure {
    fn from(figure: Figure) -> Self {
        Self { plot: Some(figure.plot), ..Self::default() }
    }
}

/// Fills in the title and the SVG that the API gives, in English. A figure of an earlier release keeps its own.
pub fn word(figure: &mut contracts::Figure) {
    if let Some(plot) = &figure.plot {
        (figure.title, figure.svg) = Language::english().speak(|| (title(plot), svg(plot)));
    }
}

/// With its fraction.
fn year(date: jiff::civil::Date) -> f64 {
    f64::from(date.year()) + f64::from(date.day_of_year() - 1) / 365.25
}
