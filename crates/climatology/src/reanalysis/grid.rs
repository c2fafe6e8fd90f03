//! Grids of parallels and meridians, and values on them.

use crate::Error;
use phrasebook::{Phrase, phrase};
use std::sync::Arc;

/// In degrees. How far the only point along an axis is taken to reach.
const LONE_REACH: f64 = 0.25;

/// The short way round.
fn east_of(longitude: f64, origin: f64) -> f64 {
    (longitude - origin + 180.0).rem_euclid(360.0) - 180.0
}

/// Coordinates that rise or fall throughout.
#[derive(Debug, Clone, PartialEq)]
struct Axis(Vec<f64>);

impl Axis {
    fn new(name: &str, degrees: Vec<f64>) -> Result<Self, Error> {
        let rises = degrees.is_sorted_by(|a, b| a < b);
        let falls = degrees.is_sorted_by(|a, b| a > b);
        if degrees.is_empty() || degrees.iter().any(|degree| !degree.is_finite()) || !(rises || falls) {
            return Err(Error(Phrase::diagnostic(format!("the grid's {name} are not in order"))));
        }
        Ok(Self(degrees))
    }

    fn bounds(&self) -> (f64, f64) {
        let first = self.0[0];
        let last = self.0[self.0.len() - 1];
        (first.min(last), first.max(last))
    }

    fn step(&self) -> f64 {
        let (low, high) = self.bounds();
        if self.0.len() > 1 { (high - low) / (self.0.len() - 1) as f64 } else { 2.0 * LONE_REACH }
    }

    /// The points on either side of a coordinate, and its share of the way from the one to the other. An outermost
    /// point reaches half a step.
    fn around(&self, degree: f64) -> Option<(usize, usize, f64)> {
        let (low, high) = self.bounds();
        let reach = self.step() / 2.0 + 1e-6;
        if !(low - reach..=high + reach).contains(&degree) {
            return None;
        }
        let sign = if self.0[0] == low { 1.0 } else { -1.0 };
        let after = self.0.partition_point(|point| sign * point <= sign * degree);
        if after == 0 || after == self.0.len() {
            let outermost = after.saturating_sub(1);
            return Some((outermost, outermost, 0.0));
        }
        Some((after - 1, after, (degree - self.0[after - 1]) / (self.0[after] - self.0[after - 1])))
    }
}

/// Rows of latitude and columns of longitude, in the order of their file.
#[derive(Debug, Clone, PartialEq)]
pub struct Grid {
    latitudes: Axis,
    /// Without a jump at 180° or at 360°.
    longitudes: Axis,
}

impl Grid {
    pub fn new(latitudes: Vec<f64>, mut longitudes: Vec<f64>) -> Result<Self, Error> {
        if latitudes.iter().any(|latitude| latitude.abs() > 90.01) {
            return Err(Error(Phrase::diagnostic("the grid has latitudes beyond the poles")));
        }
        for at in 1..longitudes.len() {
            longitudes[at] = longitudes[at - 1] + east_of(longitudes[at], longitudes[at - 1]);
        }
        Ok(Self { latitudes: Axis::new("latitudes", latitudes)?, longitudes: Axis::new("longitudes", longitudes)? })
    }

    /// Rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.latitudes.0.len(), self.longitudes.0.len())
    }

    /// In degrees, along the coarser axis.
    pub fn spacing(&self) -> f64 {
        self.latitudes.step().max(self.longitudes.step())
    }

    /// South and north.
    pub fn latitude_bounds(&self) -> (f64, f64) {
        self.latitudes.bounds()
    }

    /// West and east, on the same turn of the globe as `longitude`. `None` if the grid goes all the way round.
    pub fn longitude_bounds(&self, longitude: f64) -> Option<(f64, f64)> {
        let (west, east) = self.longitudes.bounds();
        let half = (east - west) / 2.0;
        let middle = longitude + east_of(west + half, longitude);
        (east - west + 1.5 * self.longitudes.step() < 360.0).then_some((middle - half, middle + half))
    }

    fn columns_around(&self, longitude: f64) -> Option<(usize, usize, f64)> {
        let (west, east) = self.longitudes.bounds();
        let middle = (west + east) / 2.0;
        let longitude = middle + east_of(longitude, middle);
        if self.longitude_bounds(0.0).is_some() || (west..=east).contains(&longitude) {
            return self.longitudes.around(longitude);
        }
        // Between the two ends of a grid that goes all the way round.
        let (eastmost, ..) = self.longitudes.around(east + 1e-9)?;
        let (westmost, ..) = self.longitudes.around(west - 1e-9)?;
        Some((eastmost, westmost, (longitude - east).rem_euclid(360.0) / (west + 360.0 - east)))
    }

    /// The row and the column of the nearest point, if the grid covers the place.
    pub fn nearest(&self, latitude: f64, longitude: f64) -> Option<(usize, usize)> {
        let nearer = |(first, second, share): (usize, usize, f64)| if share <= 0.5 { first } else { second };
        Some((nearer(self.latitudes.around(latitude)?), nearer(self.columns_around(longitude)?)))
    }

    /// The latitude of a row and the longitude of a column, from −180 to 180.
    pub fn position(&self, (row, column): (usize, usize)) -> Option<(f64, f64)> {
        Some((*self.latitudes.0.get(row)?, east_of(*self.longitudes.0.get(column)?, 0.0)))
    }

    /// Such as "50° to 58° north and −10° to 2° east".
    pub fn extent(&self) -> String {
        extent(self.latitude_bounds(), self.longitude_bounds(0.0)).english()
    }
}

/// That of a grid with these [latitudes](Grid::latitude_bounds) and [longitudes](Grid::longitude_bounds).
pub fn extent((south, north): (f64, f64), longitudes: Option<(f64, f64)>) -> Phrase {
    let short = |degree: f64| format!("{}°", (degree * 100.0).round() / 100.0 + 0.0).replace('-', "−");
    let (south, north) = (short(south), short(north));
    match longitudes {
        Some((west, east)) => phrase!("check-grid-extent", south, north, west = short(west), east = short(east)),
        None => phrase!("check-grid-extent-all-round", south, north),
    }
}

/// A value for each point of a grid, row by row. It is NaN where there is none.
#[derive(Debug, Clone)]
pub struct Field {
    grid: Arc<Grid>,
    values: Vec<f32>,
}

impl Field {
    pub fn new(grid: Arc<Grid>, values: Vec<f32>) -> Result<Self, Error> {
        let (rows, columns) = grid.shape();
        if values.len() != rows * columns {
            let fault = format!("a field has {} values for a grid of {rows} by {columns}", values.len());
            return Err(Error(Phrase::diagnostic(fault)));
        }
        Ok(Self { grid, values })
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// Bilinear, between those of the four points around that have a value.
    pub fn at(&self, latitude: f64, longitude: f64) -> Option<f64> {
        let (first_row, second_row, down) = self.grid.latitudes.around(latitude)?;
        let (first_column, second_column, across) = self.grid.columns_around(longitude)?;
        let mut sum = 0.0;
        let mut weights = 0.0;
        for (row, row_weight) in [(first_row, 1.0 - down), (second_row, down)] {
            for (column, column_weight) in [(first_column, 1.0 - across), (second_column, across)] {
                let value = f64::from(self.values[row * self.grid.shape().1 + column]);
                if value.is_finite() {
                    sum += value * row_weight * column_weight;
                    weights += row_weight * column_weight;
                }
            }
        }
        (weights >= 0.5).then(|| sum / weights)
    }
}
