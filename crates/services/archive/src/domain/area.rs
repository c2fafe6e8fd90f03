//! A box on the map.

use phrasebook::{Phrase, phrase};

/// In degrees, with its edges. It does not cross the antimeridian.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Area {
    pub(crate) west: f64,
    pub(crate) south: f64,
    pub(crate) east: f64,
    pub(crate) north: f64,
}

impl Area {
    /// From `W,S,E,N`. A box whose west is beyond its east lies across the antimeridian (RFC 7946, 5.2), and gives two.
    pub(crate) fn parts_of(text: &str) -> Result<Vec<Self>, Phrase> {
        let numbers: Option<Vec<f64>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
        let Some(&[west, south, east, north]) = numbers.as_deref() else {
            return Err(phrase!("bbox-not-four-numbers"));
        };
        if ![west, east].iter().all(|edge| edge.abs() <= 180.0) || ![south, north].iter().all(|edge| edge.abs() <= 90.0)
        {
            return Err(phrase!("bbox-off-the-map"));
        }
        if south > north {
            return Err(phrase!("bbox-upside-down"));
        }
        let whole = Self { west, south, east, north };
        Ok(if west <= east { vec![whole] } else { vec![Self { east: 180.0, ..whole }, Self { west: -180.0, ..whole }] })
    }
}
