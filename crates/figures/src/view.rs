//! Between places and pixels.

use contracts::MapView;

/// In pixels: of a plot that stands alone, and of the view of a stored weather map.
pub(crate) const WIDTH: f64 = 640.0;
/// In degrees of latitude. On a map of less, so coarse a coast would mislead.
pub(crate) const COAST_FROM: f64 = 6.0;

/// To a tenth of a pixel.
pub(crate) fn px(x: f64) -> f64 {
    if x.is_finite() { (x.clamp(-1e5, 1e5) * 10.0).round() / 10.0 } else { 0.0 }
}

/// The short way round.
pub(crate) fn east_of(longitude: f64, origin: f64) -> f64 {
    (longitude - origin + 180.0).rem_euclid(360.0) - 180.0
}

/// How much shorter a degree of longitude is drawn than one of latitude.
pub(crate) fn squeeze(latitude: f64) -> f64 {
    latitude.to_radians().cos().max(0.2)
}

/// An equirectangular view, with pixels to a degree in each direction.
pub(crate) struct View {
    pub(crate) latitude: f64,
    pub(crate) longitude: f64,
    pub(crate) across: f64,
    pub(crate) down: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

impl View {
    pub(crate) fn new(MapView { latitude, longitude, across, down }: MapView, height: f64) -> Self {
        Self { latitude, longitude, across, down, width: WIDTH, height }
    }

    pub(crate) fn of_the_world(width: f64, height: f64) -> Self {
        Self { latitude: 0.0, longitude: 0.0, across: width / 360.0, down: height / 180.0, width, height }
    }

    pub(crate) fn pixel(&self, latitude: f64, longitude: f64) -> (f64, f64) {
        (
            px(self.width / 2.0 + east_of(longitude, self.longitude) * self.across),
            px(self.height / 2.0 - (latitude - self.latitude) * self.down),
        )
    }

    /// The latitude and the longitude of a pixel.
    pub(crate) fn place(&self, x: f64, y: f64) -> (f64, f64) {
        (self.latitude + (self.height / 2.0 - y) / self.down, self.longitude + (x - self.width / 2.0) / self.across)
    }
}
