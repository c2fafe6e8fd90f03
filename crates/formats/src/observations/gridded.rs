//! A grid point as a station.

use super::intake::Intake;
use super::{Options, Station};
use crate::grids::Grids;
use crate::{Result, Source};
use climatology::Element;
use climatology::reanalysis::Quantity;
use climatology::series::Measurement;

/// Packing leaves a dry point a little below zero, but not this far, in millimetres.
const BELOW_PACKING: f64 = -0.1;

/// Such as `51.50N 0.50W`.
pub(super) fn name((latitude, longitude): (f64, f64)) -> String {
    let north = if latitude < 0.0 { 'S' } else { 'N' };
    let east = if longitude < 0.0 { 'W' } else { 'E' };
    format!("{:.2}{north} {:.2}{east}", latitude.abs(), longitude.abs())
}

pub(super) fn read(source: &Source, grids: &Grids, options: &Options, intake: &mut Intake) -> Result<()> {
    let Some((latitude, longitude)) = options.at else {
        return Err(source.error("this is a grid; name a place in it with --at LAT,LON"));
    };
    intake.account.format = grids.format();
    for note in grids.notes() {
        intake.note(note);
    }
    let mut stations = Vec::new();
    let mut any_value = false;
    for entry in grids.entries() {
        let (Quantity::Surface(element), Some(time)) = (entry.label.quantity, entry.label.time) else { continue };
        if !options.wants(element) {
            continue;
        }
        let nearest = entry.grid.nearest(latitude, longitude);
        let Some((point, position)) = nearest.and_then(|point| Some((point, entry.grid.position(point)?))) else {
            let extent = entry.grid.extent();
            return Err(source.error(format!("the grid covers {extent}, and not {latitude},{longitude}")));
        };
        let station = options.station_id.clone().unwrap_or_else(|| name(position));
        if !stations.contains(&position) {
            stations.push(position);
            intake.note(format!("the nearest grid point is {}", name(position)));
            intake.describe(Station { id: station.clone(), position: Some(position), ..Station::default() });
        }
        if let Some((value, unit)) = grids.value(entry, point)?.zip(entry.unit()) {
            // Packing leaves digits that mean nothing.
            let mut value = (value * 1000.0).round() / 1000.0 + 0.0;
            if element == Element::Precipitation {
                if value < BELOW_PACKING {
                    intake.note_fault(format!("the precipitation of {value} mm at {time} is left out"));
                    continue;
                }
                value = value.max(0.0);
            }
            intake.used_standard(element, unit);
            intake.put(Measurement::new(&station, time, element, value).over(entry.label.span));
            any_value = true;
        }
    }
    match stations.first() {
        Some(&position) if !any_value => {
            Err(source.error(format!("the nearest grid point, {}, has no values: it may lie at sea", name(position))))
        }
        _ => Ok(()),
    }
}
