//! The frame of a chart: its axes, with as much room for their ticks and titles as those need.

use super::lettering::{LINE_HEIGHT, height_of, kept_inside, paragraph, shortened, widest, width_of, wrapped};
use super::{GRID, MUTED, capped, number, text};
use crate::view::px;
use contracts::Axis;
use maud::{Markup, html};

const RIGHT_MARGIN: f64 = 12.0;
/// Between the labels of two ticks, and between a label and its axis.
const GAP: f64 = 6.0;
const MOST_STEPS: u8 = 7;
const LONGEST_TICK: f64 = 120.0;

struct Tick {
    value: f64,
    label: String,
}

/// Round values, which cut the axis into so many steps or fewer.
fn round_ticks(axis: &Axis, steps: u8) -> Vec<Tick> {
    let rough = (axis.high - axis.low) / f64::from(steps);
    let power = 10f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0].into_iter().map(|m| m * power).find(|&step| step >= rough).unwrap_or(10.0 * power);
    let decimals = (-step.log10().floor()).clamp(0.0, 12.0) as usize;
    let values = (0..12).map(|n| ((axis.low / step).ceil() + f64::from(n)) * step + 0.0);
    let tick = |value| Tick { value, label: shortened(&number(value, decimals), LONGEST_TICK) };
    values.take_while(|&value| value <= axis.high).map(tick).collect()
}

fn widest_label(ticks: &[Tick]) -> f64 {
    widest(ticks.iter().map(|tick| &tick.label))
}

/// Those of the x axis.
struct Ticks {
    all: Vec<Tick>,
    /// Their labels read upwards, since they do not fit side by side.
    are_turned: bool,
}

impl Ticks {
    fn along(axis: &Axis, length: f64) -> Self {
        let pixels_to_a_unit = length / (axis.high - axis.low);
        let fit = |ticks: &Vec<Tick>| match &ticks[..] {
            [first, second, ..] => (second.value - first.value) * pixels_to_a_unit >= widest_label(ticks) + GAP,
            _ => true,
        };
        if axis.names.is_empty() {
            let all = (1..=MOST_STEPS).rev().map(|steps| round_ticks(axis, steps)).find(fit).unwrap_or_default();
            return Self { all, are_turned: false };
        }
        let tick = |(at, name): (usize, &String)| Tick { value: at as f64, label: shortened(name, LONGEST_TICK) };
        let all = capped(&axis.names).iter().enumerate().map(tick).collect();
        if fit(&all) {
            return Self { all, are_turned: false };
        }
        let every = ((LINE_HEIGHT - 1.0) / pixels_to_a_unit).ceil() as usize;
        Self { all: all.into_iter().step_by(every.max(1)).collect(), are_turned: true }
    }

    fn height(&self) -> f64 {
        GAP + if self.are_turned { widest_label(&self.all) } else { LINE_HEIGHT }
    }
}

pub(super) struct Axes {
    x: Axis,
    pub(super) y: Axis,
    x_ticks: Ticks,
    y_ticks: Vec<Tick>,
    x_title: Vec<String>,
    y_title: Vec<String>,
    /// Of the drawing.
    pub(super) width: f64,
    // The edges of the area between the axes.
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Axes {
    pub(super) fn new(x: Axis, y: Axis, width: f64, top: f64) -> Self {
        let bottom = top + (190.0 + width / 10.0).round();
        let y_ticks = round_ticks(&y, MOST_STEPS);
        let y_title = wrapped(&text(&y.title), bottom - top + LINE_HEIGHT, 2);
        let left = (height_of(&y_title) + widest_label(&y_ticks) + 2.0 * GAP).round();
        let right = width - RIGHT_MARGIN;
        let x_ticks = Ticks::along(&x, right - left);
        let x_title = wrapped(&text(&x.title), width, 2);
        Self { x, y, x_ticks, y_ticks, x_title, y_title, width, left, right, top, bottom }
    }

    /// Of the drawing, down to the end of the title of the x axis.
    pub(super) fn height(&self) -> f64 {
        (self.bottom + self.x_ticks.height() + height_of(&self.x_title) + GAP).ceil()
    }

    pub(super) fn pixel(&self, x: f64, y: f64) -> (f64, f64) {
        let share = |axis: &Axis, value: f64| (value - axis.low) / (axis.high - axis.low);
        (
            px(self.left + share(&self.x, x) * (self.right - self.left)),
            px(self.bottom - share(&self.y, y) * (self.bottom - self.top)),
        )
    }

    fn x_label(&self, Tick { value, label }: &Tick) -> Markup {
        let x = self.pixel(*value, 0.0).0;
        html! {
            @if self.x_ticks.are_turned {
                text transform={"translate(" (px(x + 4.0)) " " (self.bottom + GAP) ") rotate(-90)"} text-anchor="end"
                    fill=(MUTED) { (label) }
            } @else {
                text x=(px(kept_inside(x, width_of(label), self.width))) y=(self.bottom + 18.0) text-anchor="middle"
                    fill=(MUTED) { (label) }
            }
        }
    }

    pub(super) fn draw(&self) -> Markup {
        let middle = kept_inside((self.left + self.right) / 2.0, widest(&self.x_title), self.width);
        html! {
            @for Tick { value, label } in &self.y_ticks {
                @let y = self.pixel(0.0, *value).1;
                path d={"M" (self.left) " " (y) "H" (self.right)} stroke=(GRID) {}
                text x=(self.left - GAP) y=(px(y + 4.0)) text-anchor="end" fill=(MUTED) { (label) }
            }
            path d={"M" (self.left) " " (self.bottom) "H" (self.right)} stroke=(MUTED) {}
            @for tick in &self.x_ticks.all { (self.x_label(tick)) }
            (paragraph(middle, self.bottom + self.x_ticks.height() + LINE_HEIGHT, "middle", &self.x_title))
            g transform={"translate(12 " ((self.top + self.bottom) / 2.0) ") rotate(-90)"} {
                (paragraph(0.0, 0.0, "middle", &self.y_title))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(ticks: &Ticks) -> Vec<&str> {
        ticks.all.iter().map(|tick| tick.label.as_str()).collect()
    }

    #[test]
    fn a_short_axis_has_fewer_numbers() {
        let axis = Axis { low: 53.695, high: 54.005, ..Axis::default() };
        assert_eq!(labels(&Ticks::along(&axis, 550.0)).len(), 7);
        assert_eq!(labels(&Ticks::along(&axis, 230.0)), ["53.7", "53.8", "53.9", "54.0"]);
    }

    #[test]
    fn names_that_do_not_fit_side_by_side_are_turned_and_stay_whole() {
        let names = Vec::from_iter((1..=6).map(|number| format!("Laboratory {number}")));
        let axis = Axis { low: -0.5, high: 5.5, names: names.clone(), title: None };
        let [long, short] = [550.0, 230.0].map(|length| Ticks::along(&axis, length));
        assert!(!long.are_turned && short.are_turned);
        assert_eq!(labels(&short), names);
    }
}
