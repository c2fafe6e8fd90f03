//! Weather maps: the part of a field that lies around a station.

use crate::raster::{HEIGHT, Samples};
use crate::view::{COAST_FROM, View, WIDTH, squeeze};
use climatology::reanalysis::{Field, Grid};
use climatology::screening::Site;
pub use contracts::Palette;
use contracts::plot::Shape;
use contracts::{Arrow, MapView, Marker, Plot, WeatherMap, Wind};
use phrasebook::Phrase;

/// In degrees of latitude: a ridge and the troughs beside it.
const WIDEST: f64 = 26.0;
/// In pixels: where the first arrow is, and how far the next. Both are multiples of the distance between samples.
const FIRST_ARROW: u32 = 24;
const ARROW_STEP: usize = 40;

/// The middle of a view of that half-width, as near to `wanted` as keeps it within the bounds.
fn centred(wanted: f64, half: f64, (low, high): (f64, f64)) -> f64 {
    if high - low <= 2.0 * half { (low + high) / 2.0 } else { wanted.clamp(low + half, high - half) }
}

fn view_of(grid: &Grid, &Site { latitude, longitude, .. }: &Site) -> MapView {
    let latitudes = grid.latitude_bounds();
    let longitudes = grid.longitude_bounds(longitude);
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

/// All that a map needs of a field. It is small however large the field is, so many can be kept at once.
pub struct Excerpt {
    view: MapView,
    samples: Samples,
}

impl Excerpt {
    pub fn of(field: &Field, station: &Site) -> Self {
        let view = view_of(field.grid(), station);
        let samples = Samples::of(|x, y| {
            let (latitude, longitude) = View::new(view, HEIGHT).place(x, y);
            field.at(latitude, longitude)
        });
        Self { view, samples }
    }

    /// `None` out of sight.
    fn at(&self, latitude: f64, longitude: f64) -> Option<f64> {
        let (x, y) = View::new(self.view, HEIGHT).pixel(latitude, longitude);
        self.samples.near(x, y).filter(|_| (0.0..=WIDTH).contains(&x) && (0.0..=HEIGHT).contains(&y))
    }
}

pub struct Map<'a> {
    pub title: Phrase,
    pub field: &'a Excerpt,
    /// Eastward and northward, in m/s.
    pub wind: Option<(&'a Excerpt, &'a Excerpt)>,
}

fn wind(view: &View, (eastward, northward): (&Excerpt, &Excerpt)) -> Wind {
    let along = |length: f64| (FIRST_ARROW..length as u32).step_by(ARROW_STEP);
    let arrow = |(x, y): (u32, u32)| {
        let (latitude, longitude) = view.place(x.into(), y.into());
        let speed = |field: &Excerpt| field.at(latitude, longitude).map(|speed| speed as f32);
        Some(Arrow { x, y, eastward: speed(eastward)?, northward: speed(northward)? })
    };
    Wind { arrows: along(HEIGHT).flat_map(|y| along(WIDTH).map(move |x| (x, y))).filter_map(arrow).collect() }
}

/// Maps of one quantity, on one scale of colours. One whose field has no value in sight is left out.
pub fn plots(maps: &[Map], unit: &str, palette: Palette, station: &Site) -> Vec<Plot> {
    let values = maps.iter().flat_map(|map| map.field.samples.known());
    let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    let Site { latitude, longitude, ref name, .. } = *station;
    let plot = |map: &Map| {
        let stored = WeatherMap {
            view: Some(map.field.view),
            raster: Some(map.field.samples.stored(low, high)),
            unit: unit.into(),
            palette: palette.into(),
            wind: map.wind.map(|fields| wind(&View::new(map.field.view, HEIGHT), fields)),
            station: Some(Marker { latitude, longitude, label: Some(Phrase::verbatim(name)), ..Marker::default() }),
        };
        Plot { title: Some(map.title.clone()), shape: Some(Shape::Weather(stored)) }
    };
    maps.iter().filter(|map| map.field.samples.known().next().is_some()).map(plot).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use prost::Message;
    use std::sync::Arc;

    fn mitribah() -> Site {
        Site { id: "1".into(), name: "Mitribah".into(), latitude: 29.8, longitude: 47.4, elevation: None }
    }

    /// From the value in each row and column of a grid of whole degrees.
    fn excerpt(value: impl Fn(f32, f32) -> f32) -> Excerpt {
        let degrees = |from: u8| Vec::from_iter((from..from + 60).map(f64::from));
        let grid = Arc::new(Grid::new(degrees(0), degrees(20)).unwrap());
        let values = (0..3600u16).map(|at| value((at / 60).into(), (at % 60).into()));
        Excerpt::of(&Field::new(grid, values.collect()).unwrap(), &mitribah())
    }

    #[test]
    fn a_weather_map_with_its_wind_is_stored_in_a_few_kilobytes() {
        let field = excerpt(|row, column| 5800.0 + 90.0 * (row / 4.0).sin() + 3.0 * column);
        let map = Map { title: Phrase::default(), field: &field, wind: Some((&field, &field)) };
        let stored = plots(&[map], "gpm", Palette::Pressure, &mitribah());
        assert!((6_000..12_000).contains(&stored[0].encoded_len()));
    }

    #[test]
    fn the_maps_of_one_quantity_share_their_scale_and_keep_their_own_values() {
        let fields = [30.0, f32::NAN, 46.0].map(|value| excerpt(|_, _| value));
        let maps = fields.each_ref().map(|field| Map { title: Phrase::default(), field, wind: None });
        let described = |plot: Plot| {
            let Some(Shape::Weather(WeatherMap { raster: Some(raster), .. })) = plot.shape else { unreachable!() };
            [raster.low, raster.high, Samples::from(&raster).near(320.0, 220.0).unwrap()].map(f64::round)
        };
        let stored = plots(&maps, "°C", Palette::Warmth, &mitribah());
        assert_eq!(Vec::from_iter(stored.into_iter().map(described)), [[30.0, 46.0, 30.0], [30.0, 46.0, 46.0]]);
    }
}
