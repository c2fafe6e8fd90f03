//! A weather map: the part of a field that lies around a station.

use crate::raster::{HEIGHT, Samples};
use crate::view::{COAST_FROM, View, WIDTH, squeeze};
use climatology::reanalysis::Field;
use climatology::screening::Site;
pub use contracts::Palette;
use contracts::plot::Shape;
use contracts::{Arrow, MapView, Marker, Plot, WeatherMap, Wind};
use phrasebook::Phrase;

/// In degrees of latitude: a ridge and the troughs beside it.
const WIDEST: f64 = 26.0;
/// Pixels between arrows.
const ARROW_STEP: u32 = 40;

pub struct Map<'a> {
    pub title: Phrase,
    pub unit: &'a str,
    pub palette: Palette,
    pub field: &'a Field,
    /// Eastward and northward, in m/s.
    pub wind: Option<(&'a Field, &'a Field)>,
    pub station: &'a Site,
}

/// The middle of a view of that half-width, as near to `wanted` as keeps it within the bounds.
fn centred(wanted: f64, half: f64, (low, high): (f64, f64)) -> f64 {
    if high - low <= 2.0 * half { (low + high) / 2.0 } else { wanted.clamp(low + half, high - half) }
}

fn wind(view: &View, (eastward, northward): (&Field, &Field)) -> Wind {
    let along = |length: f64| (ARROW_STEP / 2..length as u32).step_by(ARROW_STEP as usize);
    let arrow = |(x, y): (u32, u32)| {
        let (latitude, longitude) = view.place(x.into(), y.into());
        let speed = |field: &Field| field.at(latitude, longitude).map(|speed| speed as f32);
        Some(Arrow { x, y, eastward: speed(eastward)?, northward: speed(northward)? })
    };
    Wind { arrows: along(HEIGHT).flat_map(|y| along(WIDTH).map(move |x| (x, y))).filter_map(arrow).collect() }
}

impl Map<'_> {
    fn view(&self) -> MapView {
        let Site { latitude, longitude, .. } = *self.station;
        let latitudes = self.field.grid().latitude_bounds();
        let longitudes = self.field.grid().longitude_bounds(longitude);
        let squeeze = squeeze(latitude);
        let width = longitudes.map_or(360.0, |(west, east)| east - west);
        let span = (latitudes.1 - latitudes.0).max(width * squeeze * HEIGHT / WIDTH).clamp(COAST_FROM, WIDEST);
        let across = HEIGHT / span * squeeze;
        MapView {
            latitude: centred(latitude, span / 2.0, latitudes),
            longitude: longitudes.map_or(longitude, |bounds| centred(longitude, WIDTH / across / 2.0, bounds)),
            across,
            down: HEIGHT / span,
        }
    }

    /// `None` if the field has no value in sight.
    pub fn plot(&self) -> Option<Plot> {
        let stored_view = self.view();
        let view = View::new(stored_view, HEIGHT);
        let samples = Samples::of(|x, y| {
            let (latitude, longitude) = view.place(x, y);
            self.field.at(latitude, longitude)
        });
        let Site { latitude, longitude, ref name, .. } = *self.station;
        let map = WeatherMap {
            view: Some(stored_view),
            raster: Some(samples.stored()?),
            unit: self.unit.into(),
            palette: self.palette.into(),
            wind: self.wind.map(|fields| wind(&view, fields)),
            station: Some(Marker { latitude, longitude, label: Some(Phrase::verbatim(name)), ..Marker::default() }),
        };
        Some(Plot { title: Some(self.title.clone()), shape: Some(Shape::Weather(map)) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use climatology::reanalysis::Grid;
    use prost::Message;
    use std::sync::Arc;

    #[test]
    fn a_weather_map_with_its_wind_is_stored_in_a_few_kilobytes() {
        let degrees = |from: u8| Vec::from_iter((from..from + 60).map(f64::from));
        let grid = Arc::new(Grid::new(degrees(0), degrees(20)).unwrap());
        let waves = (0..3600u16).map(|at| 5800.0 + 90.0 * (f32::from(at / 60) / 4.0).sin() + 3.0 * f32::from(at % 60));
        let field = Field::new(grid, waves.collect()).unwrap();
        let map = Map {
            title: Phrase::default(),
            unit: "gpm",
            palette: Palette::Pressure,
            field: &field,
            wind: Some((&field, &field)),
            station: &Site {
                id: "1".into(),
                name: "Mitribah".into(),
                latitude: 29.8,
                longitude: 47.4,
                elevation: None,
            },
        };
        assert!(map.plot().unwrap().encoded_len() < 12_000);
    }
}
