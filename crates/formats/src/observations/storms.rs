//! The storms of HURDAT2 as stations.

use super::Station;
use super::intake::Intake;
use crate::{Dialect, Result, Source, tracks};
use climatology::series::{Measurement, Time};
use climatology::{Element, Unit};

pub(super) fn read(source: &Source, intake: &mut Intake) -> Result<()> {
    for storm in tracks::read(source, &Dialect::default(), None)? {
        for fix in &storm.fixes {
            let Some(pressure) = fix.pressure_hpa else { continue };
            intake.used_standard(Element::SeaLevelPressure, Unit::Hectopascal);
            intake.put(Measurement::new(&storm.id, Time::Instant(fix.time), Element::SeaLevelPressure, pressure));
        }
        intake.describe(Station { id: storm.id, name: storm.name, ..Station::default() });
    }
    intake.note(
        "each storm is a station, with the pressure at its centre; its winds are no gusts, and `track` gives them",
    );
    Ok(())
}
