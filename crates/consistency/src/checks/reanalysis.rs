//! The claim against the grids among its evidence.

use crate::examination::{Examination, Found};
use crate::inputs;
use climatology::reanalysis::{self, Sample};
use climatology::{Finding, Outcome, stated};
use contracts::{Aspect, DecodedGridFile, DecodedGrids, Figure, GridTimes, Inputs, Provenance};

fn all_grids(inputs: &Inputs) -> impl Iterator<Item = &DecodedGrids> {
    inputs.grid_files.iter().flat_map(|file| &file.members)
}

pub(crate) fn coverage(examination: &Examination, found: &mut Found) {
    for grids in all_grids(examination.inputs) {
        let said = if let Some(area) = &grids.other_place {
            let extent = reanalysis::extent((area.south, area.north), area.west.zip(area.east));
            stated!("other_place", "check-coverage-other-place", file = grids.name, extent)
        } else if let Some(GridTimes { first, last }) = &grids.other_time {
            stated!("other_time", "check-coverage-other-time", file = grids.name, first, last)
        } else {
            continue;
        };
        let finding = Finding::stated("coverage", Outcome::Notice, said);
        found.groups.add(Aspect::Reanalysis, &[Provenance::Reanalysis], [finding]);
    }
}

pub(crate) fn comparison(Examination { claimed, inputs, series, .. }: &Examination, found: &mut Found) {
    let covers =
        |file: &DecodedGridFile| file.refusal.is_none() && file.members.iter().any(|grids| grids.covers_the_claim);
    let Some(series) = series.as_ref().filter(|_| inputs.grid_files.iter().any(covers)) else { return };

    let samples: Vec<Sample> = all_grids(inputs).flat_map(|grids| &grids.samples).filter_map(inputs::sample).collect();
    let (network, here) = series.best_network();
    for finding in reanalysis::check(&series.claim(claimed), here, network, &samples) {
        let mut rests_on = vec![Provenance::Reanalysis];
        // Only a finding that allows for the station's usual difference counts its days.
        if finding.numbers.iter().any(|number| number.name == "days") {
            rests_on.extend(series.history());
        }
        found.groups.add(Aspect::Reanalysis, &rests_on, [finding]);
    }
    found.figures.extend(inputs.maps.iter().map(|map| Figure { plot: Some(map.clone()), ..Figure::default() }));
}
