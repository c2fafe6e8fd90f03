//! An interlaboratory comparison of thermometers in air (EURAMET project 1459, sections 2 to 4).

mod cleaning;
mod consensus;
mod linking;
mod outliers;
mod probes;

use crate::statistics::{bounds, median};
use crate::{Result, require};
use phrasebook::{Phrase, phrase};
pub use probes::{BathDrift, IcePointSpan, ProbeSelfHeating};
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};

/// One row of a participant's report, as typed. Uncertainties are expanded.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Report {
    /// Where the row stands, for findings.
    pub place: String,
    pub lab: String,
    pub point: Kind,
    pub dated: bool,
    pub model: String,
    pub serial: String,
    pub nominal: f64,
    pub resistance: f64,
    pub resistance_uncertainty: f64,
    pub resistance_k: f64,
    pub reference: f64,
    pub reference_uncertainty: f64,
    pub reference_k: f64,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    #[default]
    Main,
    Ice,
    TriplePoint,
    Hysteresis,
}

/// One of the pilot's measurements in a liquid bath, before or after the circulation.
#[derive(Debug, Clone, PartialEq)]
pub struct BathReading {
    pub after_circulation: bool,
    /// In direct contact with the liquid, and not in an air-filled tube.
    pub in_liquid: bool,
    pub current_ma: f64,
    pub point: Kind,
    pub model: String,
    pub serial: String,
    pub nominal: f64,
    pub reference: f64,
    pub resistance: f64,
    /// Expanded, in °C.
    pub uncertainty: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    pub lab: String,
    pub kind: &'static str,
    pub message: String,
    /// The rows that it concerns are kept out of the consensus.
    pub excluded: bool,
    /// The message, in no language.
    #[serde(skip)]
    pub phrase: Phrase,
}

impl Finding {
    fn new(lab: &str, kind: &'static str, phrase: Phrase, excluded: bool) -> Self {
        Self { lab: lab.into(), kind, message: phrase.english(), excluded, phrase }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Consensus {
    pub model: String,
    #[serde(rename = "nominal_C")]
    pub nominal: f64,
    pub laboratories: usize,
    pub resistance_ohm: f64,
    /// In °C, widened by Monte Carlo.
    pub standard_uncertainty: f64,
    /// In °C: the scatter that the stated uncertainties do not explain.
    pub dark_uncertainty: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Equivalence {
    pub lab: String,
    pub model: String,
    pub serial: String,
    #[serde(rename = "nominal_C")]
    pub nominal: f64,
    /// Laboratory − consensus, in °C.
    pub d: f64,
    pub u: f64,
    pub en: f64,
    pub in_consensus: bool,
    /// The laboratory's own standard uncertainty, in °C.
    pub stated: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    pub lab: String,
    pub points: usize,
    /// With |Eₙ| ≤ 1.
    pub agreeing: usize,
    pub median_d: f64,
    pub largest_en: f64,
    pub median_stated_uncertainty: f64,
    /// At least nine points in ten agree.
    pub held_up: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    pub seed: u64,
    pub consensus: Vec<Consensus>,
    pub equivalence: Vec<Equivalence>,
    pub laboratories: Vec<Summary>,
    pub drift: Vec<BathDrift>,
    pub self_heating: Vec<ProbeSelfHeating>,
    pub ice_point_span: Vec<IcePointSpan>,
    pub findings: Vec<Finding>,
}

/// A laboratory's resistance for one probe, brought to the nominal temperature.
#[derive(Debug, Clone)]
struct Aligned<'a> {
    lab: &'a str,
    model: &'a str,
    serial: &'a str,
    nominal: f64,
    ohms: f64,
    u: f64,
    sensitivity: f64,
}

/// Nominal temperatures as keys.
fn hundredths(nominal: f64) -> i64 {
    (nominal * 100.0).round() as i64
}

fn group<T, K: Ord>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> K) -> BTreeMap<K, Vec<T>> {
    let mut groups = BTreeMap::<K, Vec<T>>::new();
    for item in items {
        groups.entry(key(&item)).or_default().push(item);
    }
    groups
}

/// The typing faults of reports that are not to be compared.
pub fn review(reports: &[Report]) -> Vec<Finding> {
    cleaning::clean(reports).1
}

pub fn compare(reports: &[Report], bath: &[BathReading], seed: u64) -> Result<Comparison> {
    const MAX_ROWS: usize = 20_000;
    require(reports.len().max(bath.len()) <= MAX_ROWS, || {
        format!("a comparison has at most {MAX_ROWS} rows in a file")
    })?;
    let (usable, mut findings) = cleaning::clean(reports);
    let bath = cleaning::clean_bath(bath, &mut findings);
    let curves = probes::Curves::from(&bath);
    let aligned = linking::link(linking::align(&usable, &curves), &mut findings);

    let (_, first) = pool(&aligned, &BTreeSet::new(), None);
    let excluded = outliers::find(&first, &mut findings);
    let (consensus, equivalence) = pool(&aligned, &excluded, Some(seed));
    require(!consensus.is_empty(), || "no probe and temperature has usable results from two laboratories".into())?;
    let unmatched = aligned.len() - equivalence.len();
    if unmatched > 0 {
        findings.push(Finding::new("", "unmatched", phrase!("ilc-unmatched", results = unmatched), true));
    }
    Ok(Comparison {
        seed,
        laboratories: group(&equivalence, |e| e.lab.clone())
            .into_iter()
            .map(|(lab, rows)| summarise(lab, &rows))
            .collect(),
        consensus,
        equivalence,
        drift: probes::drift(&bath, &curves),
        self_heating: probes::self_heating(&bath, &curves),
        ice_point_span: probes::ice_point_spans(&usable, &curves),
        findings,
    })
}

/// `excluded` holds pairs of laboratory and serial number. Without a seed the uncertainty is not widened.
fn pool(
    aligned: &[Aligned],
    excluded: &BTreeSet<(String, String)>,
    seed: Option<u64>,
) -> (Vec<Consensus>, Vec<Equivalence>) {
    let mut consensus = Vec::new();
    let mut equivalence = Vec::new();
    let counts = |row: &Aligned| !excluded.contains(&(row.lab.to_owned(), row.serial.to_owned()));
    for rows in group(aligned, |row| (row.model, hundredths(row.nominal))).into_values() {
        let results: Vec<(f64, f64)> = rows.iter().filter(|row| counts(row)).map(|row| (row.ohms, row.u)).collect();
        if results.len() < 2 {
            continue;
        }
        let pooled = consensus::der_simonian_laird(&results);
        let u = seed.map_or(pooled.u, |seed| consensus::widened(&results, &pooled, seed));
        let Aligned { model, nominal, sensitivity, .. } = *rows[0];
        consensus.push(Consensus {
            model: model.into(),
            nominal,
            laboratories: results.len(),
            resistance_ohm: pooled.value,
            standard_uncertainty: u / sensitivity,
            dark_uncertainty: pooled.dark_variance.sqrt() / sensitivity,
        });
        // Eqs. 3-10 to 3-12, with the sign of the report's tables.
        equivalence.extend(rows.iter().map(|row| {
            let d = (row.ohms - pooled.value) / sensitivity;
            let u = u.hypot(row.u) / sensitivity;
            let lab = row.lab.into();
            let model = model.into();
            let serial = row.serial.into();
            Equivalence {
                lab,
                model,
                serial,
                nominal,
                d,
                u,
                en: d / (2.0 * u),
                in_consensus: counts(row),
                stated: row.u / sensitivity,
            }
        }));
    }
    (consensus, equivalence)
}

fn summarise(lab: String, rows: &[&Equivalence]) -> Summary {
    let agreeing = rows.iter().filter(|row| row.en.abs() <= 1.0).count();
    Summary {
        lab,
        points: rows.len(),
        agreeing,
        median_d: median(rows.iter().map(|row| row.d)),
        largest_en: bounds(rows.iter().map(|row| row.en.abs()))[1],
        median_stated_uncertainty: median(rows.iter().map(|row| row.stated)),
        held_up: agreeing * 10 >= rows.len() * 9,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::resistance::CallendarVanDusen;

    /// Synthetic: a laboratory that errs by `error(t)` °C measures a probe that reads `offset` Ω high.
    fn measured(lab: &str, serial: &str, offset: f64, uncertainty: f64, error: impl Fn(f64) -> f64) -> Vec<Report> {
        let report = |nominal: f64| Report {
            lab: lab.into(),
            dated: true,
            model: "Synthetic".into(),
            serial: serial.into(),
            nominal,
            reference: nominal + 0.2,
            resistance: CallendarVanDusen::PT100.resistance(nominal + 0.2 + error(nominal)) + offset,
            resistance_uncertainty: 0.001,
            resistance_k: 2.0,
            reference_uncertainty: uncertainty,
            reference_k: 2.0,
            ..Report::default()
        };
        [-40.0, -20.0, 0.0, 20.0, 40.0, 60.0].map(report).into()
    }

    #[test]
    fn linked_loops_recover_each_laboratorys_known_error() {
        let labs = [
            ("link", "1", 0.0),
            ("link", "2", 0.0),
            ("A", "1", 0.03),
            ("B", "1", -0.01),
            ("C", "2", -0.02),
            ("D", "2", 0.01),
        ];
        let offset = |serial| if serial == "1" { 0.2 } else { -0.1 };
        let reports: Vec<Report> = labs
            .iter()
            .flat_map(|&(lab, serial, error)| measured(lab, serial, offset(serial), 0.04, |_| error))
            .collect();
        let found = compare(&reports, &[], 1).unwrap();
        let d = |lab: &str| found.laboratories.iter().find(|summary| summary.lab == lab).unwrap().median_d;
        for (lab, _, error) in labs {
            assert!((d(lab) - d("link") - error).abs() <= 0.025 * error.abs() + 1e-5, "{lab}");
        }
        assert!((found.consensus[2].resistance_ohm - 100.05).abs() < 0.002 && found.consensus[2].laboratories == 5);
    }

    #[test]
    fn the_three_kinds_of_outlier_are_named_and_the_first_two_left_out() {
        let mut reports: Vec<Report> =
            (0..8).flat_map(|n| measured(&n.to_string(), "1", 0.0, 0.04, |_| 0.004 * f64::from(n))).collect();
        reports.extend(measured("offset", "1", 0.0, 0.04, |_| 0.8));
        reports.extend(measured("trend", "1", 0.0, 0.04, |t| 0.004 * (t - 10.0)));
        reports.extend(measured("vague", "1", 0.0, 0.6, |_| 0.0));
        let found = compare(&reports, &[], 1).unwrap();
        let named: Vec<_> = found.findings.iter().map(|f| (f.lab.as_str(), f.kind, f.excluded)).collect();
        assert_eq!(
            named,
            [
                ("offset", "excessive_offset", true),
                ("trend", "linear_trend", true),
                ("vague", "excessive_uncertainty", false)
            ]
        );
        assert!(found.consensus.iter().all(|consensus| consensus.laboratories == 9));
    }

    #[test]
    fn temperatures_in_the_resistance_column_stay_out_of_the_consensus() {
        let mut reports: Vec<Report> =
            ["A", "B", "typo"].iter().flat_map(|lab| measured(lab, "1", 0.0, 0.04, |_| 0.0)).collect();
        for report in reports[12..].iter_mut() {
            report.resistance = report.reference + 0.1;
        }
        let found = compare(&reports, &[], 1).unwrap();
        assert_eq!(found.findings[0].kind, "temperature_as_resistance");
        assert!(found.equivalence.iter().all(|row| row.lab != "typo"));
    }
}
