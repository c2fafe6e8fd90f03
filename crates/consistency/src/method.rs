//! The methods of screening a case, by their versions.
//!
//! A released method never changes, and neither do the checks that it names, since `verify` runs it on old dossiers. A
//! later one gets a list of its own, which names the same functions for the checks that stay.

use crate::checks::{
    cyclone, event, files, network, own_series, particulars, pressure, radiation, reanalysis, series, submission,
};
use crate::examination::{Examination, Found, Material};
use crate::finding::Groups;
use climatology::Finding;
use climatology::screening::{Rules, Strength, Verdict};
use contracts::{Aspect, Figure, Invalid, RadiationError, Screening};

/// It adds nothing where it does not apply.
type Check = fn(&Examination, &mut Found);

pub struct Method {
    pub version: &'static str,
    /// Its screenings keep their decoded inputs, and store phrases in place of sentences.
    pub stores_data: bool,
    checks: &'static [Check],
    /// The checks of series, and the rule for the verdict.
    pub rules: &'static Rules,
    /// The groups whose findings that rule weighs.
    weighed: &'static [Aspect],
}

const CLIMATOLOGY_4: Method = Method {
    version: "climatology/4",
    stores_data: false,
    checks: &[
        particulars::station_and_instrument,
        particulars::situation,
        event::range_and_extent,
        submission::neighbours_values,
        submission::gust_factor,
        pressure::reduction_and_height,
        files::series_files,
        files::station_lists,
        files::own_series,
        files::unplaced_stations,
        files::grid_files,
        network::description,
        network::reported_value,
        network::agreement,
        series::screening,
        reanalysis::coverage,
        reanalysis::comparison,
    ],
    rules: &Rules::FOURTH,
    weighed: &[Aspect::Consistency, Aspect::Reanalysis],
};

/// The same checks. Release 0.2.0 takes its own readers to be a part of `climatology/4`, so this cannot have that name.
const CLIMATOLOGY_5: Method = Method { version: "climatology/5", stores_data: true, ..CLIMATOLOGY_4 };

const CLIMATOLOGY_6: Method = Method {
    version: "climatology/6",
    checks: &[
        radiation::station_and_exposure,
        particulars::situation,
        cyclone::range_and_track,
        submission::neighbours_values,
        submission::gust_factor,
        pressure::reduction_and_height,
        files::series_files,
        files::station_lists,
        files::own_series,
        files::unplaced_stations,
        files::grid_files,
        network::description,
        network::reported_value,
        network::agreement,
        own_series::value_and_slip,
        series::screening,
        reanalysis::coverage,
        reanalysis::comparison,
        radiation::warm_bias,
    ],
    rules: &Rules::SIXTH,
    ..CLIMATOLOGY_5
};

pub struct Judgement {
    pub verdict: Verdict,
    pub strength: Option<Strength>,
    pub detectable_error: Option<f64>,
    pub radiation_error: Option<RadiationError>,
    pub groups: Groups,
    pub figures: Vec<Figure>,
}

impl From<Judgement> for Screening {
    fn from(judgement: Judgement) -> Self {
        Self {
            verdict: judgement.verdict.name().into(),
            strength: judgement.strength.map_or("", |strength| strength.name()).into(),
            detectable_error: judgement.detectable_error,
            radiation_error: judgement.radiation_error,
            groups: judgement.groups.stored(),
            figures: judgement.figures,
            ..Self::default()
        }
    }
}

impl Method {
    pub const ALL: &[Self] = &[CLIMATOLOGY_4, CLIMATOLOGY_5, CLIMATOLOGY_6];
    pub const PRESENT: &Self = &CLIMATOLOGY_6;

    pub fn named(version: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|method| method.version == version)
    }

    pub fn judge(&self, material: Material) -> Result<Judgement, Invalid> {
        let examination = Examination::of(material, self.rules)?;
        let mut found = Found::default();
        for check in self.checks {
            check(&examination, &mut found);
        }

        let weighed: Vec<Finding> = self.weighed.iter().flat_map(|&aspect| found.groups.of(aspect)).cloned().collect();
        Ok(Judgement {
            verdict: self.rules.verdict(&weighed),
            strength: self.rules.strength(&weighed),
            detectable_error: self.rules.detectable_error(&weighed),
            radiation_error: found.radiation_error,
            groups: found.groups,
            figures: found.figures,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_present_method_is_the_last_and_the_one_that_the_library_names() {
        assert_eq!(Method::PRESENT.version, climatology::METHOD_VERSION);
        assert_eq!(Method::ALL.last().unwrap().version, Method::PRESENT.version);
    }
}
