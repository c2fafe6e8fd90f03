//! From a claim and its material to the findings and their verdict.

use crate::claimed::{Claimed, Measured};
use crate::finding::Findings;
use crate::reference::Reference;
use crate::series::{self, Attached};
use crate::{event, grids, pressure};
use climatology::screening::{Claim, Network, Screening, Spot, Strength, Verdict, gust_factor, spot_values};
use climatology::{Duration, Element, Finding, Outcome, say};
use contracts::{Case, CheckGroup, Evidence, Figure, Invalid, Kind, Provenance, Slice};
use formats::Source;

const NETWORK: &str = "Reference network";
const CONSISTENCY: &str = "Temporal and geographic consistency";
const REANALYSIS: &str = "Reanalysis";
const FILES: &str = "Evidence files";
/// The titles of all the groups that a judgement can have.
pub const GROUPS: [&str; 4] = [NETWORK, CONSISTENCY, REANALYSIS, FILES];

/// The checks that ask other stations.
const OF_NEIGHBOURS: [&str; 3] = ["neighbours", "neighbouring_days", "rarity"];
/// The checks that need no series.
const OF_THE_CLAIM: [&str; 3] = ["plausibility", "envelope", "series"];

/// Whether the checks read a file.
pub fn is_read(file: &Evidence) -> bool {
    matches!(file.kind(), Kind::Series | Kind::Stations | Kind::Reanalysis) || grids::is_named_as_one(file)
}

pub struct Material<'a> {
    pub case: &'a Case,
    /// Those that are [read](is_read).
    pub files: &'a [(Evidence, Source)],
    pub slice: Option<&'a Slice>,
    /// The slice's file, if it has one.
    pub slice_file: Option<&'a Source>,
}

pub struct Judgement {
    pub verdict: Verdict,
    pub strength: Option<Strength>,
    pub groups: Vec<CheckGroup>,
    /// How each file was read.
    pub files: Option<CheckGroup>,
    pub figures: Vec<Figure>,
}

#[derive(Default)]
struct Gathered {
    consistency: Findings,
    network: Findings,
    reanalysis: Findings,
    files: Findings,
    figures: Vec<figures::Figure>,
}

pub fn judge(material: &Material) -> Result<Judgement, Invalid> {
    let claimed = Claimed::of(material.case)?;
    let mut found = Gathered::default();
    match claimed.measured() {
        Some(measured) => {
            found.consistency.add(&[Provenance::Submission], as_stated(&claimed, measured));
            found.examine(material, &claimed, measured)?;
        }
        None => {
            let findings = event::check(&claimed.stated, &claimed.observed, &claimed.definition);
            found.consistency.add(&[Provenance::Submission], findings);
        }
    }
    let weighed: Vec<Finding> = found.consistency.iter().chain(found.reanalysis.iter()).cloned().collect();
    let groups =
        [found.network.titled(NETWORK), found.consistency.titled(CONSISTENCY), found.reanalysis.titled(REANALYSIS)];
    Ok(Judgement {
        verdict: Verdict::of(&weighed),
        strength: Strength::of(&weighed),
        groups: groups.into_iter().flatten().collect(),
        files: found.files.titled(FILES),
        figures: found.figures.into_iter().map(Into::into).collect(),
    })
}

/// The claim against the other values in the submission.
fn as_stated(claimed: &Claimed, measured: Measured) -> Vec<Finding> {
    let Measured { element, unit, .. } = measured;
    let spot = |other: &contracts::Neighbour| Spot {
        name: other.name.clone(),
        value: unit.convert(other.value(), element.unit()),
        elevation: other.elevation_m,
    };
    let spots: Vec<Spot> = claimed.stated.neighbours.iter().map(spot).collect();
    let mut findings = vec![spot_values(&claimed.at("", measured), claimed.station.elevation_m, &spots)];
    if element == Element::WindGust {
        let mean_wind = claimed.stated.synoptic.as_ref().and_then(|situation| situation.wind_speed);
        findings.push(gust_factor(claimed.observed.value, mean_wind));
    }
    if element == Element::SeaLevelPressure {
        findings.extend(pressure::check(&claimed.stated, &claimed.observed));
    }
    findings
}

fn screen(network: &Network, claim: &Claim, claimed: &Claimed) -> Screening {
    network.screen_over(claim, claimed.observed.duration.parse().unwrap_or(Duration::DAY))
}

impl Gathered {
    fn examine(&mut self, material: &Material, claimed: &Claimed, measured: Measured) -> Result<(), Invalid> {
        let (grid_files, series_files) = material.files.iter().partition::<Vec<_>, _>(|file| grids::is_one(file));
        let (attached, read) = series::attached(material.case, &series_files, claimed, measured);
        self.files.add(&[Provenance::Evidence], read);
        let claim = claimed.at(&attached.here.id, measured);
        let on_evidence = screen(&attached.network, &claim, claimed);

        let reference = match material.slice {
            Some(slice) => Reference::open(slice, material.slice_file, &attached, &mut self.network)?,
            None if claimed.slice_query().is_some() => {
                let said = say!("none", "No reference network went into this screening.");
                self.network.add(&[Provenance::Network], [Finding::no_data("network", said)]);
                None
            }
            None => None,
        };
        let (network, claim) = match &reference {
            Some(reference) => {
                let claim = claimed.at(&reference.here.id, measured);
                reference.compare(&claim, &attached, &mut self.network);
                self.by_network(reference, &claim, claimed, on_evidence);
                (&reference.network, claim)
            }
            None => {
                self.by_evidence(&claim, on_evidence);
                (&attached.network, claim)
            }
        };
        let history = reference.as_ref().map_or_else(|| history_of(&attached), |reference| reference.history.clone());
        let here = reference.as_ref().map_or(&attached.here, |reference| &reference.here);
        let reanalysis = grids::examine(&grid_files, &claim, here, network);
        self.files.add(&[Provenance::Reanalysis], reanalysis.files);
        for finding in reanalysis.findings {
            let uses_history = finding.numbers.iter().any(|number| number.name == "days");
            let others = history.iter().copied().filter(|_| uses_history);
            self.reanalysis.add(&Vec::from_iter([Provenance::Reanalysis].into_iter().chain(others)), [finding]);
        }
        self.figures.extend(reanalysis.maps);
        Ok(())
    }

    fn by_evidence(&mut self, claim: &Claim, found: Screening) {
        self.figures.extend(figures::screening::figures(claim, &found));
        for finding in found.findings {
            let is_of_the_claim = OF_THE_CLAIM.contains(&finding.check);
            self.consistency
                .add(&[if is_of_the_claim { Provenance::Submission } else { Provenance::Evidence }], [finding]);
        }
    }

    /// The network's screening has the station's attached series in it. Of the other, only its neighbours add anything.
    fn by_network(&mut self, reference: &Reference, claim: &Claim, claimed: &Claimed, mut on_evidence: Screening) {
        let found = screen(&reference.network, claim, claimed);
        // A plot shows the values themselves, and is published.
        let plotted = if reference.is_restricted { &on_evidence } else { &found };
        self.figures.extend(figures::screening::figures(claim, plotted));
        for finding in found.findings {
            let mut rests_on = reference.history.clone();
            if OF_THE_CLAIM.contains(&finding.check) {
                rests_on = vec![Provenance::Submission];
            } else if OF_NEIGHBOURS.contains(&finding.check) || rests_on.is_empty() {
                rests_on.retain(|&whose| whose != Provenance::Network);
                rests_on.insert(0, Provenance::Network);
            }
            self.consistency.add(&rests_on, [finding]);
        }
        on_evidence
            .findings
            .retain(|finding| OF_NEIGHBOURS.contains(&finding.check) && finding.outcome != Outcome::NoData);
        self.consistency.add(&[Provenance::Evidence], on_evidence.findings);
    }
}

fn history_of(attached: &Attached) -> Vec<Provenance> {
    Vec::from_iter(attached.has_own_series().then_some(Provenance::Evidence))
}
