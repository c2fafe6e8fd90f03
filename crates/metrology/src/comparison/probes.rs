//! How the travelling probes behaved (section 2).

use super::{BathReading, Kind, Report, group, hundredths};
use crate::fit::Fit;
use crate::resistance::CallendarVanDusen;
use crate::statistics::{bounds, mean, median};
use serde::Serialize;
use std::collections::BTreeMap;

/// Each probe's R(T) from the pilot's baths.
pub(super) struct Curves<'a>(BTreeMap<(&'a str, &'a str), Fit>);

/// The Ω/K by which the report states differences of resistance in °C: that of the ITS-90 reference function, here to
/// first order (section 2.2). It is 2 % above an industrial probe's own, which Eₙ does not feel.
pub(super) fn sensitivity(resistance: f64, t: f64) -> f64 {
    CallendarVanDusen::nominal_for(resistance).r0 * (3.9885e-3 - 1.22e-6 * t)
}

fn standard(reading: &BathReading) -> bool {
    reading.in_liquid && (reading.current_ma - 1.0).abs() < 0.01
}

impl<'a> Curves<'a> {
    pub(super) fn from(bath: &[&'a BathReading]) -> Self {
        let probes = group(bath.iter().filter(|r| standard(r)), |r| (r.model.as_str(), r.serial.as_str()));
        let fit = |readings: &[&&BathReading]| {
            let fit = Fit::new(&readings.iter().map(|r| (r.reference, r.resistance)).collect::<Vec<_>>(), 2).ok();
            fit.filter(|fit| fit.range[1] - fit.range[0] > 20.0)
        };
        Self(probes.into_iter().filter_map(|(probe, readings)| Some((probe, fit(&readings)?))).collect())
    }

    /// dR/dT; that of IEC 60751 for a probe that the pilot did not measure over a range.
    pub(super) fn slope(&self, model: &str, serial: &str, resistance: f64, t: f64) -> f64 {
        self.0
            .get(&(model, serial))
            .map_or_else(|| CallendarVanDusen::nominal_for(resistance).slope(t), |fit| fit.slope(t))
    }

    /// A bath reading's resistance at its nominal temperature.
    fn aligned(&self, r: &BathReading) -> f64 {
        r.resistance + (r.nominal - r.reference) * self.slope(&r.model, &r.serial, r.resistance, r.nominal)
    }

    /// The mean change in °C from one set of readings to another at the same nominal temperature.
    fn change(&self, readings: &[&&BathReading], is_later: impl Fn(&BathReading) -> bool) -> Option<f64> {
        let side = |later: bool| {
            let ohms: Vec<f64> = readings.iter().filter(|r| is_later(r) == later).map(|r| self.aligned(r)).collect();
            (!ohms.is_empty()).then(|| mean(&ohms))
        };
        Some((side(true)? - side(false)?) / sensitivity(readings[0].resistance, readings[0].nominal))
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BathDrift {
    pub model: String,
    pub serial: String,
    #[serde(rename = "nominal_C")]
    pub nominal: f64,
    /// Final − initial, in °C.
    pub drift: f64,
    pub standard_uncertainty: f64,
}

pub(super) fn drift(bath: &[&BathReading], curves: &Curves) -> Vec<BathDrift> {
    let wanted = bath.iter().filter(|r| standard(r) && matches!(r.point, Kind::Main | Kind::Ice));
    let points = group(wanted, |r| (&r.model, &r.serial, hundredths(r.nominal)));
    let drift = |readings: Vec<&&BathReading>| {
        Some(BathDrift {
            model: readings[0].model.clone(),
            serial: readings[0].serial.clone(),
            nominal: readings[0].nominal,
            drift: curves.change(&readings, |r| r.after_circulation)?,
            standard_uncertainty: bounds(readings.iter().map(|r| r.uncertainty))[1] / 2.0,
        })
    };
    points.into_values().filter_map(drift).collect()
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProbeSelfHeating {
    pub model: String,
    pub in_liquid: bool,
    /// The median at 1 mA, in °C, without the negative results.
    pub self_heating: f64,
    pub pairs: usize,
}

/// Eqs. 2-1 and 2-2: √2 mA doubles the power, so the change from 1 mA is the self-heating at 1 mA.
pub(super) fn self_heating(bath: &[&BathReading], curves: &Curves) -> Vec<ProbeSelfHeating> {
    let doubled = |r: &BathReading| (r.current_ma - 2f64.sqrt()).abs() < 0.01;
    let wanted = bath.iter().filter(|r| doubled(r) || (r.current_ma - 1.0).abs() < 0.01);
    let of_model = |((model, in_liquid), readings): ((&String, bool), Vec<&&BathReading>)| {
        let pairs = group(readings, |r| (&r.serial, r.after_circulation, r.point, hundredths(r.nominal)));
        let found: Vec<f64> =
            pairs.values().filter_map(|pair| curves.change(pair, doubled)).filter(|&h| h >= 0.0).collect();
        let pairs = found.len();
        (pairs > 0).then(|| ProbeSelfHeating { model: model.clone(), in_liquid, self_heating: median(found), pairs })
    };
    group(wanted, |r| (&r.model, r.in_liquid)).into_iter().filter_map(of_model).collect()
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct IcePointSpan {
    pub model: String,
    pub serial: String,
    /// Of the participants' ice and triple points, in °C.
    pub span: f64,
}

pub(super) fn ice_point_spans(reports: &[&Report], curves: &Curves) -> Vec<IcePointSpan> {
    let fixed = reports.iter().filter(|r| matches!(r.point, Kind::Ice | Kind::TriplePoint));
    let span = |((model, serial), rows): ((&String, &String), Vec<&&Report>)| {
        let slope = curves.slope(model, serial, rows[0].resistance, 0.0);
        let [low, high] = bounds(rows.iter().map(|r| r.resistance / slope - r.reference));
        IcePointSpan { model: model.clone(), serial: serial.clone(), span: high - low }
    };
    group(fixed, |r| (&r.model, &r.serial)).into_iter().map(span).collect()
}
