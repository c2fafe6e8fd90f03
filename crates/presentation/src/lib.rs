//! What the evaluation report and the pages both show: messages as words and as HTML.

pub mod blocks;
pub mod calibration;
pub mod case;
pub mod checks;
pub mod import;
pub mod judgement;
pub mod margins;
pub mod pictures;
pub mod press;
pub mod report;
pub mod story;
pub mod unbroken;
pub mod uncertainty;
pub mod words;
pub mod write_up;

pub use blocks::Links;

/// For the report and for every page.
pub const STYLE: &str = include_str!("style.css");
