//! Every public item of a release's library crates, in use. `make freeze` wrote this, and it never changes.
#![allow(warnings, clippy::all)]

#[rustfmt::skip]
fn program() {
    |value: metrology::Error| match value { metrology::Error::Input { name: f0, cause: f1,  } => { let _: std::string::String = f0; let _: std::string::String = f1; } metrology::Error::Model { 0: f0,  } => { let _: std::string::String = f0; } metrology::Error::Correlation { 0: f0,  } => { let _: std::string::String = f0; } metrology::Error::Data { 0: f0,  } => { let _: std::string::String = f0; } _ => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::error::Error + std::fmt::Display>() {} has::<metrology::Error>(); }
    let _: & str = metrology::METHOD_VERSION;
    |value: metrology::Quantity| match value { metrology::Quantity::Temperature => {} metrology::Quantity::Pressure => {} metrology::Quantity::WindSpeed => {} metrology::Quantity::RainIntensity => {} metrology::Quantity::RainDepth => {} _ => {} };
    { fn call<>(a0: metrology::Quantity) { let _: &'static str = metrology::Quantity::name(a0); } }
    { fn call<>(a0: metrology::Quantity) { let _: &'static str = metrology::Quantity::unit(a0); } }
    { fn call<>(a0: metrology::Quantity) { let _: &'static str = metrology::Quantity::reading_unit(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<metrology::Quantity>(); }
    { use metrology::Result; }
    |value: metrology::budget::Budget| match value { metrology::budget::Budget { .. } => { } };
    { fn call<>(a0: std::option::Option<& str>, a1: std::vec::Vec<metrology::budget::Input>, a2: & [metrology::budget::Correlation]) { let _: metrology::Result<metrology::budget::Budget> = metrology::budget::Budget::new(a0, a1, a2); } }
    { fn call<>(a0: metrology::budget::Budget, a1: metrology::budget::Coverage) { let _: metrology::Result<metrology::budget::Budget> = metrology::budget::Budget::with_coverage(a0, a1); } }
    { fn call<>(a0: metrology::budget::Budget, a1: & str) { let _: metrology::budget::Budget = metrology::budget::Budget::with_unit(a0, a1); } }
    { fn call<>(a0: & metrology::budget::Budget) { let _: & [metrology::budget::Input] = metrology::budget::Budget::inputs(a0); } }
    { fn call<>(a0: & metrology::budget::Budget, a1: & str) { let _: bool = metrology::budget::Budget::uses(a0, a1); } }
    { fn call<>(a0: & metrology::budget::Budget) { let _: metrology::Result<metrology::budget::Evaluation> = metrology::budget::Budget::evaluate(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone>() {} has::<metrology::budget::Budget>(); }
    |value: metrology::budget::Contribution| match value { metrology::budget::Contribution { name: f0, symbol: f1, value: f2, distribution: f3, standard_uncertainty: f4, dof: f5, sensitivity: f6, share: f7, .. } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: f64 = f2; let _: &'static str = f3; let _: f64 = f4; let _: std::option::Option<f64> = f5; let _: f64 = f6; let _: f64 = f7; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::budget::Contribution>(); }
    |value: metrology::budget::Correlation| match value { metrology::budget::Correlation { between: f0, r: f1,  } => { let _: [std::string::String; 2] = f0; let _: f64 = f1; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<metrology::budget::Correlation>(); }
    |value: metrology::budget::Coverage| match value { metrology::budget::Coverage::Factor { 0: f0,  } => { let _: f64 = f0; } metrology::budget::Coverage::Probability { 0: f0,  } => { let _: f64 = f0; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<metrology::budget::Coverage>(); }
    |value: metrology::budget::Distribution| match value { metrology::budget::Distribution::Normal => {} metrology::budget::Distribution::Rectangular => {} metrology::budget::Distribution::Triangular => {} metrology::budget::Distribution::Arcsine => {} metrology::budget::Distribution::Trapezoidal { beta: f0,  } => { let _: f64 = f0; } metrology::budget::Distribution::Curvilinear { inexactness: f0,  } => { let _: f64 = f0; } metrology::budget::Distribution::Gamma { shape: f0,  } => { let _: f64 = f0; } _ => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<metrology::budget::Distribution>(); }
    |value: metrology::budget::Evaluation| match value { metrology::budget::Evaluation { value: f0, unit: f1, standard_uncertainty: f2, dof: f3, k: f4, expanded_uncertainty: f5, reported: f6, inputs: f7, warnings: f8, .. } => { let _: f64 = f0; let _: std::string::String = f1; let _: f64 = f2; let _: std::option::Option<f64> = f3; let _: f64 = f4; let _: f64 = f5; let _: std::string::String = f6; let _: std::vec::Vec<metrology::budget::Contribution> = f7; let _: std::vec::Vec<std::string::String> = f8; } };
    { fn call<>(a0: & metrology::budget::Evaluation) { let _: metrology::estimate::Estimate = metrology::budget::Evaluation::estimate(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::budget::Evaluation>(); }
    |value: metrology::budget::Input| match value { metrology::budget::Input { name: f0, symbol: f1, value: f2, standard_uncertainty: f3, distribution: f4, dof: f5, .. } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: f64 = f2; let _: f64 = f3; let _: metrology::budget::Distribution = f4; let _: std::option::Option<f64> = f5; } };
    { fn call<>(a0: & str, a1: f64, a2: f64) { let _: metrology::budget::Input = metrology::budget::Input::standard(a0, a1, a2); } }
    { fn call<>(a0: & str, a1: f64, a2: metrology::budget::Distribution, a3: f64) { let _: metrology::budget::Input = metrology::budget::Input::bounded(a0, a1, a2, a3); } }
    { fn call<>(a0: & str, a1: f64) { let _: metrology::budget::Input = metrology::budget::Input::rectangular(a0, a1); } }
    { fn call<>(a0: & str, a1: & [f64]) { let _: metrology::Result<metrology::budget::Input> = metrology::budget::Input::readings(a0, a1); } }
    { fn call<>(a0: metrology::budget::Input, a1: & str) { let _: metrology::budget::Input = metrology::budget::Input::with_symbol(a0, a1); } }
    { fn call<>(a0: metrology::budget::Input, a1: f64) { let _: metrology::budget::Input = metrology::budget::Input::with_dof(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<metrology::budget::Input>(); }
    let _: usize = metrology::budget::MAX_INPUTS;
    |value: metrology::certificate::Certificate| match value { metrology::certificate::Certificate { id: f0, laboratory: f1, instrument: f2, serial: f3, quantity: f4, calibrated_on: f5, issued_on: f6, valid_until: f7, medium: f8, air_speed: f9, current_ma: f10, points: f11, before_adjustment: f12, polynomial: f13, sensor_curve: f14, standards: f15, primary_realisation: f16, notes: f17, .. } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: std::string::String = f2; let _: std::string::String = f3; let _: metrology::Quantity = f4; let _: std::option::Option<jiff::civil::Date> = f5; let _: std::option::Option<jiff::civil::Date> = f6; let _: std::option::Option<jiff::civil::Date> = f7; let _: std::option::Option<metrology::certificate::Medium> = f8; let _: std::option::Option<f64> = f9; let _: std::option::Option<f64> = f10; let _: std::vec::Vec<metrology::certificate::Point> = f11; let _: std::vec::Vec<metrology::certificate::Point> = f12; let _: std::option::Option<metrology::certificate::Polynomial> = f13; let _: std::option::Option<metrology::resistance::CallendarVanDusen> = f14; let _: std::vec::Vec<metrology::certificate::Standard> = f15; let _: std::string::String = f16; let _: std::vec::Vec<std::string::String> = f17; } };
    { fn call<>(a0: & metrology::certificate::Certificate) { let _: metrology::Result<()> = metrology::certificate::Certificate::validate(a0); } }
    { fn call<>(a0: & metrology::certificate::Certificate) { let _: std::option::Option<jiff::civil::Date> = metrology::certificate::Certificate::date(a0); } }
    { fn call<>(a0: & metrology::certificate::Certificate) { let _: [f64; 2] = metrology::certificate::Certificate::range(a0); } }
    { fn call<>(a0: & metrology::certificate::Certificate, a1: metrology::certificate::State, a2: f64) { let _: metrology::Result<metrology::certificate::Correction> = metrology::certificate::Certificate::correction_in(a0, a1, a2); } }
    { fn call<>(a0: & metrology::certificate::Certificate, a1: f64, a2: metrology::certificate::Use) { let _: metrology::Result<metrology::certificate::Correction> = metrology::certificate::Certificate::correction(a0, a1, a2); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default + std::cmp::PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<metrology::certificate::Certificate>(); }
    |value: metrology::certificate::Correction| match value { metrology::certificate::Correction { indication: f0, correction: f1, standard_uncertainty: f2, extrapolated: f3, before_adjustment: f4, warnings: f5, .. } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; let _: bool = f3; let _: bool = f4; let _: std::vec::Vec<std::string::String> = f5; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::certificate::Correction>(); }
    |value: metrology::certificate::Medium| match value { metrology::certificate::Medium::Air => {} metrology::certificate::Medium::Liquid => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<metrology::certificate::Medium>(); }
    |value: metrology::certificate::Point| match value { metrology::certificate::Point { reference: f0, indication: f1, correction: f2, expanded_uncertainty: f3, k: f4, resistance_ohm: f5, .. } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; let _: f64 = f4; let _: std::option::Option<f64> = f5; } };
    { fn call<>(a0: f64, a1: f64, a2: f64, a3: f64) { let _: metrology::certificate::Point = metrology::certificate::Point::new(a0, a1, a2, a3); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<metrology::certificate::Point>(); }
    |value: metrology::certificate::Polynomial| match value { metrology::certificate::Polynomial { coefficients: f0, range: f1, expanded_uncertainty: f2, k: f3,  } => { let _: std::vec::Vec<f64> = f0; let _: [f64; 2] = f1; let _: f64 = f2; let _: f64 = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<metrology::certificate::Polynomial>(); }
    |value: metrology::certificate::Standard| match value { metrology::certificate::Standard { name: f0, certificate: f1, laboratory: f2,  } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: std::string::String = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default + std::cmp::PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<metrology::certificate::Standard>(); }
    |value: metrology::certificate::State| match value { metrology::certificate::State::AsFound => {} metrology::certificate::State::AsLeft => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<metrology::certificate::State>(); }
    |value: metrology::certificate::Use| match value { metrology::certificate::Use { on: f0, current_ma: f1, indication: f2, .. } => { let _: std::option::Option<jiff::civil::Date> = f0; let _: std::option::Option<f64> = f1; let _: std::option::Option<f64> = f2; } };
    { fn call<>(a0: std::option::Option<jiff::civil::Date>, a1: std::option::Option<f64>) { let _: metrology::certificate::Use = metrology::certificate::Use::new(a0, a1); } }
    { fn call<>(a0: metrology::certificate::Use, a1: std::option::Option<f64>) { let _: metrology::certificate::Use = metrology::certificate::Use::indicating(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::default::Default>() {} has::<metrology::certificate::Use>(); }
    |value: metrology::comparison::BathDrift| match value { metrology::comparison::BathDrift { model: f0, serial: f1, nominal: f2, drift: f3, standard_uncertainty: f4, .. } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: f64 = f2; let _: f64 = f3; let _: f64 = f4; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::comparison::BathDrift>(); }
    |value: metrology::comparison::BathReading| match value { metrology::comparison::BathReading { after_circulation: f0, in_liquid: f1, current_ma: f2, point: f3, model: f4, serial: f5, nominal: f6, reference: f7, resistance: f8, uncertainty: f9,  } => { let _: bool = f0; let _: bool = f1; let _: f64 = f2; let _: metrology::comparison::Kind = f3; let _: std::string::String = f4; let _: std::string::String = f5; let _: f64 = f6; let _: f64 = f7; let _: f64 = f8; let _: f64 = f9; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<metrology::comparison::BathReading>(); }
    |value: metrology::comparison::Comparison| match value { metrology::comparison::Comparison { seed: f0, consensus: f1, equivalence: f2, laboratories: f3, drift: f4, self_heating: f5, ice_point_span: f6, findings: f7, .. } => { let _: u64 = f0; let _: std::vec::Vec<metrology::comparison::Consensus> = f1; let _: std::vec::Vec<metrology::comparison::Equivalence> = f2; let _: std::vec::Vec<metrology::comparison::Summary> = f3; let _: std::vec::Vec<metrology::comparison::BathDrift> = f4; let _: std::vec::Vec<metrology::comparison::ProbeSelfHeating> = f5; let _: std::vec::Vec<metrology::comparison::IcePointSpan> = f6; let _: std::vec::Vec<metrology::comparison::Finding> = f7; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::comparison::Comparison>(); }
    |value: metrology::comparison::Consensus| match value { metrology::comparison::Consensus { model: f0, nominal: f1, laboratories: f2, resistance_ohm: f3, standard_uncertainty: f4, dark_uncertainty: f5, .. } => { let _: std::string::String = f0; let _: f64 = f1; let _: usize = f2; let _: f64 = f3; let _: f64 = f4; let _: f64 = f5; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::comparison::Consensus>(); }
    |value: metrology::comparison::Equivalence| match value { metrology::comparison::Equivalence { lab: f0, model: f1, serial: f2, nominal: f3, d: f4, u: f5, en: f6, in_consensus: f7, stated: f8, .. } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: std::string::String = f2; let _: f64 = f3; let _: f64 = f4; let _: f64 = f5; let _: f64 = f6; let _: bool = f7; let _: f64 = f8; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::comparison::Equivalence>(); }
    |value: metrology::comparison::Finding| match value { metrology::comparison::Finding { lab: f0, kind: f1, message: f2, excluded: f3, .. } => { let _: std::string::String = f0; let _: &'static str = f1; let _: std::string::String = f2; let _: bool = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::comparison::Finding>(); }
    |value: metrology::comparison::IcePointSpan| match value { metrology::comparison::IcePointSpan { model: f0, serial: f1, span: f2, .. } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: f64 = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::comparison::IcePointSpan>(); }
    |value: metrology::comparison::Kind| match value { metrology::comparison::Kind::Main => {} metrology::comparison::Kind::Ice => {} metrology::comparison::Kind::TriplePoint => {} metrology::comparison::Kind::Hysteresis => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord>() {} has::<metrology::comparison::Kind>(); }
    |value: metrology::comparison::ProbeSelfHeating| match value { metrology::comparison::ProbeSelfHeating { model: f0, in_liquid: f1, self_heating: f2, pairs: f3, .. } => { let _: std::string::String = f0; let _: bool = f1; let _: f64 = f2; let _: usize = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::comparison::ProbeSelfHeating>(); }
    |value: metrology::comparison::Report| match value { metrology::comparison::Report { place: f0, lab: f1, point: f2, dated: f3, model: f4, serial: f5, nominal: f6, resistance: f7, resistance_uncertainty: f8, resistance_k: f9, reference: f10, reference_uncertainty: f11, reference_k: f12,  } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: metrology::comparison::Kind = f2; let _: bool = f3; let _: std::string::String = f4; let _: std::string::String = f5; let _: f64 = f6; let _: f64 = f7; let _: f64 = f8; let _: f64 = f9; let _: f64 = f10; let _: f64 = f11; let _: f64 = f12; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default + std::cmp::PartialEq>() {} has::<metrology::comparison::Report>(); }
    |value: metrology::comparison::Summary| match value { metrology::comparison::Summary { lab: f0, points: f1, agreeing: f2, median_d: f3, largest_en: f4, median_stated_uncertainty: f5, held_up: f6, .. } => { let _: std::string::String = f0; let _: usize = f1; let _: usize = f2; let _: f64 = f3; let _: f64 = f4; let _: f64 = f5; let _: bool = f6; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::comparison::Summary>(); }
    { fn call<>(a0: & [metrology::comparison::Report], a1: & [metrology::comparison::BathReading], a2: u64) { let _: metrology::Result<metrology::comparison::Comparison> = metrology::comparison::compare(a0, a1, a2); } }
    { fn call<>(a0: & [metrology::comparison::Report]) { let _: std::vec::Vec<metrology::comparison::Finding> = metrology::comparison::review(a0); } }
    |value: metrology::drift::Dated| match value { metrology::drift::Dated { certificate: f0, on: f1, correction: f2, standard_uncertainty: f3, .. } => { let _: std::string::String = f0; let _: jiff::civil::Date = f1; let _: f64 = f2; let _: f64 = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::drift::Dated>(); }
    |value: metrology::drift::Drift| match value { metrology::drift::Drift { other: f0, per_year: f1, correction: f2, standard_uncertainty: f3, extrapolated: f4, history: f5, .. } => { let _: std::string::String = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; let _: bool = f4; let _: std::vec::Vec<metrology::drift::Dated> = f5; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::drift::Drift>(); }
    { fn call<>(a0: f64, a1: jiff::civil::Date, a2: & metrology::certificate::Certificate, a3: & [metrology::certificate::Certificate]) { let _: metrology::Result<std::option::Option<metrology::drift::Drift>> = metrology::drift::at(a0, a1, a2, a3); } }
    |value: metrology::estimate::Estimate| match value { metrology::estimate::Estimate { value: f0, standard_uncertainty: f1,  } => { let _: f64 = f0; let _: f64 = f1; } };
    { fn call<>(a0: f64, a1: f64, a2: f64) { let _: metrology::estimate::Estimate = metrology::estimate::Estimate::from_expanded(a0, a1, a2); } }
    { fn call<>(a0: metrology::estimate::Estimate, a1: metrology::estimate::Estimate) { let _: std::option::Option<f64> = metrology::estimate::Estimate::normalised_error(a0, a1); } }
    { fn call<>(a0: metrology::estimate::Estimate, a1: metrology::estimate::Estimate) { let _: f64 = metrology::estimate::Estimate::probability_above(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<metrology::estimate::Estimate>(); }
    |value: metrology::fit::Fit| match value { metrology::fit::Fit { coefficients: f0, residuals: f1, residual_deviation: f2, dof: f3, range: f4, .. } => { let _: std::vec::Vec<f64> = f0; let _: std::vec::Vec<f64> = f1; let _: f64 = f2; let _: usize = f3; let _: [f64; 2] = f4; } };
    { fn call<>(a0: & [(f64, f64, )], a1: usize) { let _: metrology::Result<metrology::fit::Fit> = metrology::fit::Fit::new(a0, a1); } }
    { fn call<>(a0: & metrology::fit::Fit, a1: f64) { let _: metrology::fit::Prediction = metrology::fit::Fit::at(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::fit::Fit>(); }
    let _: usize = metrology::fit::MAX_DEGREE;
    |value: metrology::fit::Prediction| match value { metrology::fit::Prediction { indication: f0, correction: f1, fit_uncertainty: f2, extrapolated: f3, .. } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; let _: bool = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::fit::Prediction>(); }
    let _: usize = metrology::model::MAX_LENGTH;
    let _: usize = metrology::model::MAX_NESTING;
    |value: metrology::model::Model| match value { metrology::model::Model { .. } => { } };
    { fn call<>(a0: & str, a1: & [& str]) { let _: metrology::Result<metrology::model::Model> = metrology::model::Model::parse(a0, a1); } }
    { fn call<>(a0: & metrology::model::Model, a1: & [f64]) { let _: metrology::Result<f64> = metrology::model::Model::value(a0, a1); } }
    { fn call<>(a0: & metrology::model::Model, a1: & [f64]) { let _: metrology::Result<std::vec::Vec<f64>> = metrology::model::Model::gradient(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone>() {} has::<metrology::model::Model>(); }
    |value: metrology::monte_carlo::Draws| match value { metrology::monte_carlo::Draws::Fixed { 0: f0,  } => { let _: u64 = f0; } metrology::monte_carlo::Draws::Adaptive => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<metrology::monte_carlo::Draws>(); }
    |value: metrology::monte_carlo::Histogram| match value { metrology::monte_carlo::Histogram { low: f0, high: f1, counts: f2, .. } => { let _: f64 = f0; let _: f64 = f1; let _: std::vec::Vec<u32> = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::monte_carlo::Histogram>(); }
    let _: u64 = metrology::monte_carlo::MAX_DRAWS;
    let _: u64 = metrology::monte_carlo::MIN_DRAWS;
    |value: metrology::monte_carlo::Simulation| match value { metrology::monte_carlo::Simulation { draws: f0, seed: f1, mean: f2, standard_uncertainty: f3, coverage: f4, interval: f5, shortest_interval: f6, validation: f7, histogram: f8, warnings: f9, .. } => { let _: u64 = f0; let _: u64 = f1; let _: f64 = f2; let _: f64 = f3; let _: f64 = f4; let _: [f64; 2] = f5; let _: [f64; 2] = f6; let _: metrology::monte_carlo::Validation = f7; let _: metrology::monte_carlo::Histogram = f8; let _: std::vec::Vec<std::string::String> = f9; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::monte_carlo::Simulation>(); }
    |value: metrology::monte_carlo::Validation| match value { metrology::monte_carlo::Validation { linear_interval: f0, differences: f1, tolerance: f2, passed: f3, .. } => { let _: [f64; 2] = f0; let _: [f64; 2] = f1; let _: f64 = f2; let _: bool = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::monte_carlo::Validation>(); }
    { fn call<>(a0: & metrology::budget::Budget, a1: metrology::monte_carlo::Draws, a2: u64, a3: impl std::ops::Fn(u64)) { let _: metrology::Result<metrology::monte_carlo::Simulation> = metrology::monte_carlo::simulate(a0, a1, a2, a3); } }
    |value: metrology::on_site::Equipment| match value { metrology::on_site::Equipment { resolution: f0, reference_calibration: f1, logger: f2,  } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy>() {} has::<metrology::on_site::Equipment>(); }
    { use metrology::on_site::Log; }
    |value: metrology::on_site::OnSite| match value { metrology::on_site::OnSite { fit: f0, points: f1, declared_uncertainty: f2, warnings: f3, .. } => { let _: metrology::fit::Fit = f0; let _: std::vec::Vec<metrology::on_site::Plateau> = f1; let _: f64 = f2; let _: std::vec::Vec<std::string::String> = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::on_site::OnSite>(); }
    |value: metrology::on_site::Plateau| match value { metrology::on_site::Plateau { from: f0, to: f1, readings: f2, reference: f3, indication: f4, correction: f5, budget: f6, .. } => { let _: jiff::Timestamp = f0; let _: jiff::Timestamp = f1; let _: usize = f2; let _: f64 = f3; let _: f64 = f4; let _: f64 = f5; let _: metrology::budget::Evaluation = f6; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::on_site::Plateau>(); }
    { fn call<>(a0: & metrology::on_site::Log, a1: & [metrology::on_site::Log], a2: std::option::Option<usize>, a3: metrology::on_site::Equipment, a4: usize) { let _: metrology::Result<metrology::on_site::OnSite> = metrology::on_site::calibrate(a0, a1, a2, a3, a4); } }
    { fn call<>(a0: impl std::iter::IntoIterator<Item = f64>) { let _: f64 = metrology::on_site::declared(a0); } }
    |value: metrology::reduction::Column| match value { metrology::reduction::Column { station_pressure: f0, height: f1, temperature: f2, vapour_pressure: f3,  } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; } };
    { fn call<>(a0: & metrology::reduction::Column) { let _: metrology::Result<metrology::estimate::Estimate> = metrology::reduction::Column::sea_level_pressure(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<metrology::reduction::Column>(); }
    { fn call<>(a0: f64, a1: f64) { let _: f64 = metrology::reduction::geopotential_height(a0, a1); } }
    |value: metrology::resistance::CallendarVanDusen| match value { metrology::resistance::CallendarVanDusen { r0: f0, a: f1, b: f2, c: f3,  } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; } };
    let _: metrology::resistance::CallendarVanDusen = metrology::resistance::CallendarVanDusen::PT100;
    { fn call<>(a0: f64) { let _: metrology::resistance::CallendarVanDusen = metrology::resistance::CallendarVanDusen::nominal_for(a0); } }
    { fn call<>(a0: & metrology::resistance::CallendarVanDusen, a1: f64) { let _: f64 = metrology::resistance::CallendarVanDusen::resistance(a0, a1); } }
    { fn call<>(a0: & metrology::resistance::CallendarVanDusen, a1: f64) { let _: f64 = metrology::resistance::CallendarVanDusen::slope(a0, a1); } }
    { fn call<>(a0: & metrology::resistance::CallendarVanDusen, a1: f64) { let _: metrology::Result<f64> = metrology::resistance::CallendarVanDusen::temperature(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<metrology::resistance::CallendarVanDusen>(); }
    |value: metrology::resistance::Readout| match value { metrology::resistance::Readout::Curve { 0: f0,  } => { let _: metrology::resistance::CallendarVanDusen = f0; } metrology::resistance::Readout::Formula { 0: f0,  } => { let _: metrology::model::Model = f0; } };
    { fn call<>(a0: & str) { let _: metrology::Result<metrology::resistance::Readout> = metrology::resistance::Readout::formula(a0); } }
    { fn call<>(a0: & metrology::resistance::Readout, a1: f64) { let _: metrology::Result<f64> = metrology::resistance::Readout::temperature(a0, a1); } }
    { fn call<>(a0: & metrology::resistance::Readout, a1: f64, a2: f64) { let _: metrology::Result<f64> = metrology::resistance::Readout::in_kelvins(a0, a1, a2); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone>() {} has::<metrology::resistance::Readout>(); }
    { fn call<>(a0: f64, a1: f64) { let _: std::string::String = metrology::rounding::beside(a0, a1); } }
    { fn call<>(a0: f64, a1: f64) { let _: (f64, f64, ) = metrology::rounding::for_archive(a0, a1); } }
    { fn call<>(a0: f64, a1: f64, a2: i32) { let _: (f64, f64, ) = metrology::rounding::for_archive_to(a0, a1, a2); } }
    { fn call<>(a0: f64, a1: f64, a2: & str) { let _: std::string::String = metrology::rounding::reported(a0, a1, a2); } }
    { fn call<>(a0: f64, a1: i32) { let _: f64 = metrology::rounding::round_to(a0, a1); } }
    { fn call<>(a0: f64, a1: usize) { let _: std::string::String = metrology::rounding::significant(a0, a1); } }
    |value: metrology::self_heating::Conditions| match value { metrology::self_heating::Conditions { air_speed: f0, current_ma: f1,  } => { let _: f64 = f0; let _: f64 = f1; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<metrology::self_heating::Conditions>(); }
    |value: metrology::self_heating::FieldDifference| match value { metrology::self_heating::FieldDifference { correction: f0, standard_uncertainty: f1, extrapolated: f2, .. } => { let _: f64 = f0; let _: f64 = f1; let _: bool = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::self_heating::FieldDifference>(); }
    |value: metrology::self_heating::Reading| match value { metrology::self_heating::Reading { current_ma: f0, resistance_ohm: f1, reference: f2,  } => { let _: f64 = f0; let _: f64 = f1; let _: std::option::Option<f64> = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<metrology::self_heating::Reading>(); }
    |value: metrology::self_heating::SelfHeating| match value { metrology::self_heating::SelfHeating { method: f0, zero_current_ohm: f1, slope_ohm_per_k: f2, at_1ma: f3, standard_uncertainty: f4, errors: f5, .. } => { let _: &'static str = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; let _: std::option::Option<f64> = f4; let _: std::vec::Vec<[f64; 2]> = f5; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::self_heating::SelfHeating>(); }
    |value: metrology::self_heating::Setup| match value { metrology::self_heating::Setup { slope: f0, resistance_uncertainty: f1, current_uncertainty: f2, slope_uncertainty: f3,  } => { let _: std::option::Option<f64> = f0; let _: std::option::Option<f64> = f1; let _: f64 = f2; let _: f64 = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::default::Default>() {} has::<metrology::self_heating::Setup>(); }
    { fn call<>(a0: & [metrology::self_heating::Reading], a1: metrology::self_heating::Setup) { let _: metrology::Result<metrology::self_heating::SelfHeating> = metrology::self_heating::evaluate(a0, a1); } }
    { fn call<>(a0: & str, a1: metrology::self_heating::Conditions, a2: metrology::self_heating::Conditions) { let _: metrology::Result<metrology::self_heating::FieldDifference> = metrology::self_heating::field_difference(a0, a1, a2); } }
    |value: metrology::side_by_side::SideBySide| match value { metrology::side_by_side::SideBySide { mean_error: f0, repeatability: f1, result: f2, en: f3, .. } => { let _: f64 = f0; let _: f64 = f1; let _: metrology::budget::Evaluation = f2; let _: std::option::Option<f64> = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<metrology::side_by_side::SideBySide>(); }
    { fn call<>(a0: f64, a1: & [f64], a2: & [f64], a3: std::vec::Vec<metrology::budget::Input>, a4: & metrology::budget::Evaluation) { let _: metrology::Result<metrology::side_by_side::SideBySide> = metrology::side_by_side::estimate(a0, a1, a2, a3, a4); } }
    |value: metrology::template::Expected| match value { metrology::template::Expected { symbol: f0, name: f1, rectangular: f2, .. } => { let _: &'static str = f0; let _: &'static str = f1; let _: bool = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug>() {} has::<metrology::template::Expected>(); }
    let _: & [metrology::template::Template] = metrology::template::TEMPLATES;
    |value: metrology::template::Template| match value { metrology::template::Template { id: f0, title: f1, unit: f2, contributions: f3, .. } => { let _: &'static str = f0; let _: &'static str = f1; let _: &'static str = f2; let _: &'static [metrology::template::Expected] = f3; } };
    { fn call<>(a0: & str) { let _: std::option::Option<&'static metrology::template::Template> = metrology::template::Template::named(a0); } }
    { fn call<>(a0: & metrology::template::Template, a1: & metrology::budget::Budget, a2: & std::collections::BTreeMap<std::string::String, std::string::String>) { let _: std::vec::Vec<&'static metrology::template::Expected> = metrology::template::Template::unexplained(a0, a1, a2); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug>() {} has::<metrology::template::Template>(); }
    |value: climatology::Duration| match value { climatology::Duration::Fixed { 0: f0,  } => { let _: jiff::SignedDuration = f0; } climatology::Duration::Months { 0: f0,  } => { let _: i32 = f0; } _ => {} };
    let _: climatology::Duration = climatology::Duration::DAY;
    { fn call<>(a0: climatology::Duration) { let _: f64 = climatology::Duration::hours(a0); } }
    { fn call<>(a0: climatology::Duration) { let _: std::string::String = climatology::Duration::words(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr + std::fmt::Display>() {} has::<climatology::Duration>(); }
    |value: climatology::Element| match value { climatology::Element::Temperature => {} climatology::Element::TemperatureMax => {} climatology::Element::TemperatureMin => {} climatology::Element::Precipitation => {} climatology::Element::WindGust => {} climatology::Element::SeaLevelPressure => {} climatology::Element::WaveHeight => {} climatology::Element::HailstoneMass => {} _ => {} };
    let _: & [climatology::Element] = climatology::Element::ALL;
    { fn call<>(a0: climatology::Element) { let _: &'static str = climatology::Element::name(a0); } }
    { fn call<>(a0: climatology::Element) { let _: climatology::Unit = climatology::Element::unit(a0); } }
    { fn call<>(a0: climatology::Element) { let _: bool = climatology::Element::is_temperature(a0); } }
    { fn call<>(a0: climatology::Element) { let _: std::ops::RangeInclusive<f64> = climatology::Element::plausible(a0); } }
    { fn call<>(a0: climatology::Element, a1: climatology::Extreme) { let _: climatology::Element = climatology::Element::ranked_as(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::str::FromStr + std::fmt::Display>() {} has::<climatology::Element>(); }
    |value: climatology::Error| match value { climatology::Error { .. } => { } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::error::Error + std::fmt::Display>() {} has::<climatology::Error>(); }
    |value: climatology::Extreme| match value { climatology::Extreme::Highest => {} climatology::Extreme::Lowest => {} };
    { fn call<>(a0: climatology::Extreme) { let _: &'static str = climatology::Extreme::name(a0); } }
    { fn call<>(a0: climatology::Extreme) { let _: f64 = climatology::Extreme::sign(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::str::FromStr>() {} has::<climatology::Extreme>(); }
    |value: climatology::Finding| match value { climatology::Finding { check: f0, outcome: f1, value: f2, limit: f3, sentence: f4, kind: f5, numbers: f6, words: f7, .. } => { let _: &'static str = f0; let _: climatology::Outcome = f1; let _: std::option::Option<f64> = f2; let _: std::option::Option<f64> = f3; let _: std::string::String = f4; let _: &'static str = f5; let _: std::vec::Vec<climatology::Number> = f6; let _: std::vec::Vec<climatology::Word> = f7; } };
    { fn call<>(a0: &'static str, a1: climatology::Outcome, a2: impl std::convert::Into<std::string::String>) { let _: climatology::Finding = climatology::Finding::new(a0, a1, a2); } }
    { fn call<>(a0: &'static str, a1: climatology::Outcome, a2: climatology::Statement) { let _: climatology::Finding = climatology::Finding::stated(a0, a1, a2); } }
    { fn call<>(a0: &'static str, a1: climatology::Statement) { let _: climatology::Finding = climatology::Finding::no_data(a0, a1); } }
    { fn call<>(a0: &'static str, a1: f64, a2: f64, a3: climatology::Statement) { let _: climatology::Finding = climatology::Finding::measured(a0, a1, a2, a3); } }
    { fn call<>(a0: climatology::Finding, a1: f64, a2: f64) { let _: climatology::Finding = climatology::Finding::held_against(a0, a1, a2); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<climatology::Finding>(); }
    let _: & str = climatology::METHOD_VERSION;
    |value: climatology::Number| match value { climatology::Number { name: f0, value: f1,  } => { let _: &'static str = f0; let _: f64 = f1; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<climatology::Number>(); }
    |value: climatology::Outcome| match value { climatology::Outcome::Passed => {} climatology::Outcome::Notice => {} climatology::Outcome::Suspect => {} climatology::Outcome::NoData => {} climatology::Outcome::NotApplicable => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize>() {} has::<climatology::Outcome>(); }
    |value: climatology::Period| match value { climatology::Period { first_day: f0,  } => { let _: jiff::civil::Date = f0; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::str::FromStr>() {} has::<climatology::Period>(); }
    |value: climatology::Statement| match value { climatology::Statement { kind: f0, numbers: f1, words: f2, sentence: f3, .. } => { let _: &'static str = f0; let _: std::vec::Vec<climatology::Number> = f1; let _: std::vec::Vec<climatology::Word> = f2; let _: std::string::String = f3; } };
    { fn call<>(a0: &'static str, a1: std::string::String) { let _: climatology::Statement = climatology::Statement::new(a0, a1); } }
    { fn call<>(a0: climatology::Statement, a1: &'static str, a2: & impl climatology::Term) { let _: climatology::Statement = climatology::Statement::with(a0, a1, a2); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<climatology::Statement>(); }
    { struct Own; impl climatology::Term for Own { fn add_to(self: & Self, statement: & mut climatology::Statement, name: &'static str) { loop {} } } }
    |value: climatology::Unit| match value { climatology::Unit::Celsius => {} climatology::Unit::Fahrenheit => {} climatology::Unit::Kelvin => {} climatology::Unit::Millimetre => {} climatology::Unit::Centimetre => {} climatology::Unit::Inch => {} climatology::Unit::Foot => {} climatology::Unit::Metre => {} climatology::Unit::MetrePerSecond => {} climatology::Unit::KilometrePerHour => {} climatology::Unit::Knot => {} climatology::Unit::MilePerHour => {} climatology::Unit::Hectopascal => {} climatology::Unit::Pascal => {} climatology::Unit::Kilopascal => {} climatology::Unit::InchOfMercury => {} climatology::Unit::MillimetreOfMercury => {} climatology::Unit::Kilogram => {} climatology::Unit::Gram => {} climatology::Unit::Pound => {} _ => {} };
    { fn call<>(a0: climatology::Unit) { let _: &'static str = climatology::Unit::symbol(a0); } }
    { fn call<>(a0: climatology::Element) { let _: std::vec::Vec<climatology::Unit> = climatology::Unit::of(a0); } }
    { fn call<>(a0: climatology::Unit, a1: climatology::Element) { let _: std::result::Result<climatology::Unit, climatology::Error> = climatology::Unit::measuring(a0, a1); } }
    { fn call<>(a0: climatology::Unit, a1: f64, a2: climatology::Unit) { let _: f64 = climatology::Unit::convert(a0, a1, a2); } }
    { fn call<>(a0: climatology::Unit, a1: f64, a2: climatology::Unit) { let _: f64 = climatology::Unit::convert_difference(a0, a1, a2); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr + std::fmt::Display>() {} has::<climatology::Unit>(); }
    |value: climatology::When| match value { climatology::When { date: f0, instant: f1,  } => { let _: jiff::civil::Date = f0; let _: std::option::Option<jiff::Timestamp> = f1; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::str::FromStr>() {} has::<climatology::When>(); }
    |value: climatology::Word| match value { climatology::Word { name: f0, text: f1,  } => { let _: &'static str = f0; let _: std::string::String = f1; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize>() {} has::<climatology::Word>(); }
    { fn call<>(a0: & str) { let _: std::result::Result<std::string::String, climatology::Error> = climatology::canonical_duration(a0); } }
    |value: climatology::metadata::Instrument| match value { climatology::metadata::Instrument { range_low: f0, range_high: f1, resolution: f2, height_m: f3, shield: f4, in_service_from: f5, in_service_until: f6, certificate: f7, calibrated_on: f8, certificate_valid_until: f9, .. } => { let _: std::option::Option<f64> = f0; let _: std::option::Option<f64> = f1; let _: std::option::Option<f64> = f2; let _: std::option::Option<f64> = f3; let _: std::string::String = f4; let _: std::option::Option<std::string::String> = f5; let _: std::option::Option<std::string::String> = f6; let _: std::string::String = f7; let _: std::option::Option<std::string::String> = f8; let _: std::option::Option<std::string::String> = f9; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default + serde::de::DeserializeOwned>() {} has::<climatology::metadata::Instrument>(); }
    |value: climatology::metadata::Reading| match value { climatology::metadata::Reading { element: f0, value: f1, unit: f2, on: f3,  } => { let _: climatology::Element = f0; let _: f64 = f1; let _: climatology::Unit = f2; let _: jiff::civil::Date = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy>() {} has::<climatology::metadata::Reading>(); }
    |value: climatology::metadata::Station| match value { climatology::metadata::Station { country: f0, latitude: f1, longitude: f2, wmo_id: f3, wigos_id: f4, wmo_region: f5, opened_on: f6, closed_on: f7, siting_class: f8, .. } => { let _: std::string::String = f0; let _: f64 = f1; let _: f64 = f2; let _: std::string::String = f3; let _: std::string::String = f4; let _: std::option::Option<u8> = f5; let _: std::option::Option<std::string::String> = f6; let _: std::option::Option<std::string::String> = f7; let _: std::option::Option<u8> = f8; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default + serde::de::DeserializeOwned>() {} has::<climatology::metadata::Station>(); }
    { fn call<>(a0: & climatology::metadata::Station, a1: & climatology::metadata::Instrument, a2: climatology::metadata::Reading) { let _: std::vec::Vec<climatology::Finding> = climatology::metadata::check(a0, a1, a2); } }
    { fn call<>(a0: & climatology::metadata::Station) { let _: climatology::Finding = climatology::metadata::check_place(a0); } }
    { fn call<>(a0: & climatology::metadata::Station, a1: jiff::civil::Date) { let _: std::vec::Vec<climatology::Finding> = climatology::metadata::check_station(a0, a1); } }
    { fn call<>(a0: f64, a1: f64) { let _: std::option::Option<&'static str> = climatology::metadata::country_at(a0, a1); } }
    |value: climatology::reanalysis::Field| match value { climatology::reanalysis::Field { .. } => { } };
    { fn call<>(a0: std::sync::Arc<climatology::reanalysis::Grid>, a1: std::vec::Vec<f32>) { let _: std::result::Result<climatology::reanalysis::Field, climatology::Error> = climatology::reanalysis::Field::new(a0, a1); } }
    { fn call<>(a0: & climatology::reanalysis::Field) { let _: & climatology::reanalysis::Grid = climatology::reanalysis::Field::grid(a0); } }
    { fn call<>(a0: & climatology::reanalysis::Field, a1: f64, a2: f64) { let _: std::option::Option<f64> = climatology::reanalysis::Field::at(a0, a1, a2); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone>() {} has::<climatology::reanalysis::Field>(); }
    |value: climatology::reanalysis::Grid| match value { climatology::reanalysis::Grid { .. } => { } };
    { fn call<>(a0: std::vec::Vec<f64>, a1: std::vec::Vec<f64>) { let _: std::result::Result<climatology::reanalysis::Grid, climatology::Error> = climatology::reanalysis::Grid::new(a0, a1); } }
    { fn call<>(a0: & climatology::reanalysis::Grid) { let _: (usize, usize, ) = climatology::reanalysis::Grid::shape(a0); } }
    { fn call<>(a0: & climatology::reanalysis::Grid) { let _: f64 = climatology::reanalysis::Grid::spacing(a0); } }
    { fn call<>(a0: & climatology::reanalysis::Grid) { let _: (f64, f64, ) = climatology::reanalysis::Grid::latitude_bounds(a0); } }
    { fn call<>(a0: & climatology::reanalysis::Grid, a1: f64) { let _: std::option::Option<(f64, f64, )> = climatology::reanalysis::Grid::longitude_bounds(a0, a1); } }
    { fn call<>(a0: & climatology::reanalysis::Grid, a1: f64, a2: f64) { let _: std::option::Option<(usize, usize, )> = climatology::reanalysis::Grid::nearest(a0, a1, a2); } }
    { fn call<>(a0: & climatology::reanalysis::Grid, a1: (usize, usize, )) { let _: std::option::Option<(f64, f64, )> = climatology::reanalysis::Grid::position(a0, a1); } }
    { fn call<>(a0: & climatology::reanalysis::Grid) { let _: std::string::String = climatology::reanalysis::Grid::extent(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<climatology::reanalysis::Grid>(); }
    |value: climatology::reanalysis::Label| match value { climatology::reanalysis::Label { quantity: f0, time: f1, span: f2,  } => { let _: climatology::reanalysis::Quantity = f0; let _: std::option::Option<climatology::series::Time> = f1; let _: climatology::series::Span = f2; } };
    { fn call<>(a0: & climatology::reanalysis::Label, a1: & climatology::screening::Claim, a2: & climatology::screening::Site) { let _: std::option::Option<i64> = climatology::reanalysis::Label::distance_from(a0, a1, a2); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<climatology::reanalysis::Label>(); }
    |value: climatology::reanalysis::Level| match value { climatology::reanalysis::Level::Hpa850 => {} climatology::reanalysis::Level::Hpa500 => {} _ => {} };
    { fn call<>(a0: f64) { let _: std::option::Option<climatology::reanalysis::Level> = climatology::reanalysis::Level::at(a0); } }
    { fn call<>(a0: climatology::reanalysis::Level) { let _: f64 = climatology::reanalysis::Level::hectopascals(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord>() {} has::<climatology::reanalysis::Level>(); }
    |value: climatology::reanalysis::Quantity| match value { climatology::reanalysis::Quantity::Surface { 0: f0,  } => { let _: climatology::Element = f0; } climatology::reanalysis::Quantity::Orography => {} climatology::reanalysis::Quantity::Height { 0: f0,  } => { let _: climatology::reanalysis::Level = f0; } climatology::reanalysis::Quantity::Temperature { 0: f0,  } => { let _: climatology::reanalysis::Level = f0; } climatology::reanalysis::Quantity::EastwardWind { 0: f0,  } => { let _: climatology::reanalysis::Level = f0; } climatology::reanalysis::Quantity::NorthwardWind { 0: f0,  } => { let _: climatology::reanalysis::Level = f0; } _ => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::fmt::Display>() {} has::<climatology::reanalysis::Quantity>(); }
    |value: climatology::reanalysis::Sample| match value { climatology::reanalysis::Sample { label: f0, value: f1, spacing: f2,  } => { let _: climatology::reanalysis::Label = f0; let _: f64 = f1; let _: f64 = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<climatology::reanalysis::Sample>(); }
    { fn call<>(a0: & climatology::screening::Claim, a1: & climatology::screening::Site, a2: & climatology::screening::Network, a3: & [climatology::reanalysis::Sample]) { let _: std::vec::Vec<climatology::Finding> = climatology::reanalysis::check(a0, a1, a2, a3); } }
    { fn call<>(a0: & climatology::screening::Claim, a1: & climatology::screening::Site) { let _: i64 = climatology::reanalysis::moment(a0, a1); } }
    let _: [(& str, & str, ); 14] = climatology::region::BUILT_IN;
    |value: climatology::region::Scope| match value { climatology::region::Scope { region: f0, month: f1, .. } => { let _: std::string::String = f0; let _: std::option::Option<u8> = f1; } };
    { fn call<>(a0: & str, a1: & str) { let _: std::option::Option<climatology::region::Scope> = climatology::region::Scope::in_month_of(a0, a1); } }
    { fn call<>(a0: & climatology::region::Scope, a1: & str) { let _: bool = climatology::region::Scope::admits(a0, a1); } }
    { fn call<>(a0: & climatology::region::Scope) { let _: std::option::Option<&'static str> = climatology::region::Scope::month_name(a0); } }
    { fn call<>(a0: & climatology::region::Scope) { let _: std::string::String = climatology::region::Scope::title(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr + std::fmt::Display>() {} has::<climatology::region::Scope>(); }
    { fn call<>(a0: & str, a1: f64, a2: f64) { let _: std::vec::Vec<std::string::String> = climatology::region::containing(a0, a1, a2); } }
    { fn call<>() { let _: std::vec::Vec<(&'static str, &'static str, )> = climatology::region::countries(); } }
    { fn call<>(a0: & str) { let _: std::option::Option<&'static str> = climatology::region::country_name(a0); } }
    { fn call<>(a0: & str) { let _: std::option::Option<&'static str> = climatology::region::name(a0); } }
    { fn call<>(a0: & str, a1: f64, a2: f64) { let _: std::option::Option<u8> = climatology::region::wmo_region(a0, a1, a2); } }
    { use climatology::say; }
    |value: climatology::screening::Claim| match value { climatology::screening::Claim { station: f0, when: f1, element: f2, extreme: f3, value: f4,  } => { let _: std::string::String = f0; let _: climatology::When = f1; let _: climatology::Element = f2; let _: std::option::Option<climatology::Extreme> = f3; let _: f64 = f4; } };
    { fn call<>(a0: & climatology::screening::Claim) { let _: climatology::Element = climatology::screening::Claim::daily_element(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<climatology::screening::Claim>(); }
    |value: climatology::screening::Network| match value { climatology::screening::Network { .. } => { } };
    { fn call<>(a0: std::vec::Vec<climatology::screening::Site>, a1: climatology::series::Observations) { let _: climatology::screening::Network = climatology::screening::Network::new(a0, a1); } }
    { fn call<>(a0: & climatology::screening::Network, a1: & str, a2: climatology::Element, a3: i64) { let _: std::option::Option<f64> = climatology::screening::Network::daily_value(a0, a1, a2, a3); } }
    { fn call<>(a0: & climatology::screening::Network) { let _: std::vec::Vec<& str> = climatology::screening::Network::unplaced(a0); } }
    { fn call<>(a0: & climatology::screening::Network, a1: & climatology::screening::Claim, a2: climatology::Duration) { let _: climatology::screening::Screening = climatology::screening::Network::screen_over(a0, a1, a2); } }
    { fn call<>(a0: & climatology::screening::Network, a1: & climatology::screening::Claim) { let _: climatology::screening::Screening = climatology::screening::Network::screen(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug>() {} has::<climatology::screening::Network>(); }
    |value: climatology::screening::Screening| match value { climatology::screening::Screening { verdict: f0, findings: f1, estimate: f2, tracks: f3, .. } => { let _: climatology::screening::Verdict = f0; let _: std::vec::Vec<climatology::Finding> = f1; let _: std::option::Option<(f64, f64, )> = f2; let _: std::vec::Vec<climatology::screening::Track> = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<climatology::screening::Screening>(); }
    |value: climatology::screening::Site| match value { climatology::screening::Site { id: f0, name: f1, latitude: f2, longitude: f3, elevation: f4,  } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: f64 = f2; let _: f64 = f3; let _: std::option::Option<f64> = f4; } };
    { fn call<>(a0: & climatology::screening::Site, a1: & climatology::series::Measurement<'_>) { let _: i64 = climatology::screening::Site::day_of(a0, a1); } }
    { fn call<>(a0: & climatology::screening::Site, a1: & climatology::screening::Site) { let _: f64 = climatology::screening::Site::remoteness_of(a0, a1); } }
    { fn call<>(a0: & climatology::screening::Site, a1: & climatology::screening::Site) { let _: f64 = climatology::screening::Site::kilometres_to(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<climatology::screening::Site>(); }
    |value: climatology::screening::Spot| match value { climatology::screening::Spot { name: f0, value: f1, elevation: f2,  } => { let _: std::string::String = f0; let _: f64 = f1; let _: std::option::Option<f64> = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<climatology::screening::Spot>(); }
    |value: climatology::screening::Strength| match value { climatology::screening::Strength::Firm => {} climatology::screening::Strength::Weak => {} climatology::screening::Strength::Doubtful => {} climatology::screening::Strength::Improbable => {} climatology::screening::Strength::Impossible => {} _ => {} };
    { fn call<>(a0: & [climatology::Finding]) { let _: std::option::Option<climatology::screening::Strength> = climatology::screening::Strength::of(a0); } }
    { fn call<>(a0: climatology::screening::Strength) { let _: &'static str = climatology::screening::Strength::name(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq>() {} has::<climatology::screening::Strength>(); }
    |value: climatology::screening::Track| match value { climatology::screening::Track { site: f0, values: f1, anomaly: f2, .. } => { let _: std::option::Option<climatology::screening::Site> = f0; let _: std::vec::Vec<std::option::Option<f64>> = f1; let _: std::option::Option<f64> = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<climatology::screening::Track>(); }
    |value: climatology::screening::Verdict| match value { climatology::screening::Verdict::Consistent => {} climatology::screening::Verdict::Suspect => {} climatology::screening::Verdict::InsufficientData => {} };
    { fn call<>(a0: & [climatology::Finding]) { let _: climatology::screening::Verdict = climatology::screening::Verdict::of(a0); } }
    { fn call<>(a0: climatology::screening::Verdict) { let _: &'static str = climatology::screening::Verdict::name(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq>() {} has::<climatology::screening::Verdict>(); }
    { fn call<>(a0: f64, a1: std::option::Option<f64>) { let _: climatology::Finding = climatology::screening::gust_factor(a0, a1); } }
    { fn call<>(a0: climatology::Element) { let _: f64 = climatology::screening::reach_km(a0); } }
    { fn call<>(a0: & climatology::screening::Claim, a1: std::option::Option<f64>, a2: & [climatology::screening::Spot]) { let _: climatology::Finding = climatology::screening::spot_values(a0, a1, a2); } }
    |value: climatology::series::Flag| match value { climatology::series::Flag::Trace => {} climatology::series::Flag::Estimated => {} climatology::series::Flag::Suspect => {} _ => {} };
    { fn call<>(a0: climatology::series::Flag) { let _: &'static str = climatology::series::Flag::name(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord>() {} has::<climatology::series::Flag>(); }
    |value: climatology::series::Measurement| match value { climatology::series::Measurement { station: f0, time: f1, element: f2, value: f3, span: f4, flag: f5, failed_check: f6, .. } => { let _: &'_ str = f0; let _: climatology::series::Time = f1; let _: climatology::Element = f2; let _: f64 = f3; let _: climatology::series::Span = f4; let _: std::option::Option<climatology::series::Flag> = f5; let _: std::option::Option<char> = f6; } };
    { fn call<'a>(a0: &'a str, a1: climatology::series::Time, a2: climatology::Element, a3: f64) { let _: climatology::series::Measurement = climatology::series::Measurement::new(a0, a1, a2, a3); } }
    { fn call<'a>(a0: climatology::series::Measurement, a1: climatology::series::Span) { let _: climatology::series::Measurement = climatology::series::Measurement::over(a0, a1); } }
    { fn call<'a>(a0: climatology::series::Measurement, a1: std::option::Option<climatology::series::Flag>) { let _: climatology::series::Measurement = climatology::series::Measurement::flagged(a0, a1); } }
    { fn call<'a>(a0: climatology::series::Measurement, a1: std::option::Option<char>) { let _: climatology::series::Measurement = climatology::series::Measurement::failing(a0, a1); } }
    { fn call<'a>(a0: & climatology::series::Measurement) { let _: bool = climatology::series::Measurement::covers_several_days(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::convert::From<climatology::series::Observation<'static>> + std::convert::From<climatology::series::Measurement<'static>>>() {} has::<climatology::series::Measurement>(); }
    |value: climatology::series::Observation| match value { climatology::series::Observation { station: f0, time: f1, element: f2, value: f3, flag: f4,  } => { let _: &'_ str = f0; let _: climatology::series::Time = f1; let _: climatology::Element = f2; let _: f64 = f3; let _: std::option::Option<char> = f4; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::convert::From<climatology::series::Observation<'static>> + std::convert::From<climatology::series::Measurement<'static>>>() {} has::<climatology::series::Observation>(); }
    |value: climatology::series::Observations| match value { climatology::series::Observations { .. } => { } };
    { fn call<>(a0: & mut climatology::series::Observations, a1: climatology::series::Observation<'_>) { climatology::series::Observations::add(a0, a1); } }
    { fn call<>(a0: & mut climatology::series::Observations, a1: climatology::series::Measurement<'_>) { climatology::series::Observations::record(a0, a1); } }
    { fn call<>(a0: & mut climatology::series::Observations, a1: climatology::series::Observations) { climatology::series::Observations::merge(a0, a1); } }
    { fn call<>(a0: & climatology::series::Observations, a1: & str, a2: & str) { let _: climatology::series::Observations = climatology::series::Observations::of_station(a0, a1, a2); } }
    { fn call<>(a0: & climatology::series::Observations, a1: & str, a2: climatology::Element, a3: jiff::civil::Date, a4: f64, a5: f64) { let _: bool = climatology::series::Observations::reports(a0, a1, a2, a3, a4, a5); } }
    { fn call<>(a0: & climatology::series::Observations) { climatology::series::Observations::stations(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default>() {} has::<climatology::series::Observations>(); }
    |value: climatology::series::Span| match value { climatology::series::Span::Instant => {} climatology::series::Span::Seconds { 0: f0,  } => { let _: u32 = f0; } climatology::series::Span::Unstated => {} _ => {} };
    let _: climatology::series::Span = climatology::series::Span::DAY;
    { fn call<>(a0: u16) { let _: climatology::series::Span = climatology::series::Span::minutes(a0); } }
    { fn call<>(a0: u16) { let _: climatology::series::Span = climatology::series::Span::hours(a0); } }
    { fn call<>(a0: climatology::Element, a1: climatology::series::Time) { let _: climatology::series::Span = climatology::series::Span::implied(a0, a1); } }
    { fn call<>(a0: std::vec::Vec<i64>) { let _: std::option::Option<climatology::series::Span> = climatology::series::Span::of_steps(a0); } }
    { fn call<>(a0: climatology::series::Span) { let _: bool = climatology::series::Span::is_shorter_than_a_day(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::fmt::Display + std::str::FromStr>() {} has::<climatology::series::Span>(); }
    |value: climatology::series::Time| match value { climatology::series::Time::Day { 0: f0,  } => { let _: i64 = f0; } climatology::series::Time::Instant { 0: f0,  } => { let _: jiff::Timestamp = f0; } };
    { fn call<>(a0: climatology::series::Time) { let _: i64 = climatology::series::Time::utc_day(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::fmt::Display>() {} has::<climatology::series::Time>(); }
    { fn call<>(a0: & str) { let _: std::option::Option<std::string::String> = climatology::series::alias(a0); } }
    { fn call<>(a0: i64) { let _: jiff::civil::Date = climatology::series::date_of(a0); } }
    { fn call<>(a0: jiff::civil::Date) { let _: i64 = climatology::series::day_number(a0); } }
    |value: climatology::standing::Mark| match value { climatology::standing::Mark { value: f0, expanded_uncertainty: f1,  } => { let _: f64 = f0; let _: std::option::Option<f64> = f1; } };
    { fn call<>(a0: climatology::standing::Mark, a1: climatology::standing::Mark) { let _: bool = climatology::standing::Mark::ties(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<climatology::standing::Mark>(); }
    { fn call<>(a0: f64, a1: climatology::Extreme, a2: climatology::Unit, a3: & str, a4: std::option::Option<(climatology::standing::Mark, & str, )>) { let _: climatology::Finding = climatology::standing::compare(a0, a1, a2, a3, a4); } }
    { fn call<>(a0: climatology::standing::Mark, a1: climatology::Extreme, a2: impl std::ops::Fn(f64) -> std::string::String, a3: & str, a4: std::option::Option<(climatology::standing::Mark, & str, )>) { let _: climatology::Finding = climatology::standing::compare_marks(a0, a1, a2, a3, a4); } }
    |value: climatology::synoptic::Situation| match value { climatology::synoptic::Situation { pressure_hpa: f0, wind_speed: f1, relative_humidity: f2, dew_point: f3, height_500_hpa: f4, .. } => { let _: std::option::Option<f64> = f0; let _: std::option::Option<f64> = f1; let _: std::option::Option<f64> = f2; let _: std::option::Option<f64> = f3; let _: std::option::Option<f64> = f4; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default + serde::de::DeserializeOwned>() {} has::<climatology::synoptic::Situation>(); }
    { fn call<>(a0: & climatology::synoptic::Situation, a1: climatology::Element, a2: f64) { let _: std::vec::Vec<climatology::Finding> = climatology::synoptic::check(a0, a1, a2); } }
    |value: formats::DateOrder| match value { formats::DateOrder::DayFirst => {} formats::DateOrder::MonthFirst => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr>() {} has::<formats::DateOrder>(); }
    |value: formats::Dialect| match value { formats::Dialect { date_order: f0, decimal: f1, encoding: f2, sheet: f3, .. } => { let _: std::option::Option<formats::DateOrder> = f0; let _: std::option::Option<char> = f1; let _: std::option::Option<std::string::String> = f2; let _: std::option::Option<std::string::String> = f3; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default>() {} has::<formats::Dialect>(); }
    |value: formats::Error| match value { formats::Error { file: f0, line: f1, cause: f2, .. } => { let _: std::string::String = f0; let _: std::option::Option<u64> = f1; let _: std::string::String = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::error::Error + std::fmt::Display>() {} has::<formats::Error>(); }
    let _: u64 = formats::MAX_SIZE;
    { use formats::Result; }
    |value: formats::Source| match value { formats::Source { .. } => { } };
    { fn call<>(a0: impl std::convert::AsRef<std::path::Path>) { let _: formats::Result<formats::Source> = formats::Source::file(a0); } }
    { fn call<>(a0: & str, a1: impl std::convert::AsRef<[u8]>) { let _: formats::Source = formats::Source::memory(a0, a1); } }
    { fn call<>(a0: & formats::Source) { let _: & str = formats::Source::name(a0); } }
    { fn call<>(a0: & formats::Source, a1: impl std::string::ToString) { let _: formats::Error = formats::Source::error(a0, a1); } }
    { fn call<>(a0: & formats::Source) { let _: std::option::Option<&'static str> = formats::Source::guessed_code_page(a0); } }
    { fn call<>(a0: & formats::Source) { let _: std::option::Option<std::string::String> = formats::Source::code_page_warning(a0); } }
    { fn call<>(a0: & formats::Source) { let _: formats::Result<std::string::String> = formats::Source::text(a0); } }
    { fn call<T: serde::de::DeserializeOwned>(a0: & formats::Source) { let _: formats::Result<T> = formats::Source::toml(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone>() {} has::<formats::Source>(); }
    |value: formats::budget::Amount| match value { formats::budget::Amount::Absolute { 0: f0,  } => { let _: f64 = f0; } formats::budget::Amount::Share { 0: f0,  } => { let _: std::string::String = f0; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<formats::budget::Amount>(); }
    |value: formats::budget::Assessment| match value { formats::budget::Assessment { budget: f0, title: f1, result: f2, unexplained: f3, omitted: f4, side_by_side: f5, .. } => { let _: metrology::budget::Budget = f0; let _: std::string::String = f1; let _: metrology::budget::Evaluation = f2; let _: std::vec::Vec<&'static str> = f3; let _: std::vec::Vec<formats::budget::Omission> = f4; let _: std::option::Option<metrology::side_by_side::SideBySide> = f5; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + serde::Serialize>() {} has::<formats::budget::Assessment>(); }
    |value: formats::budget::Entry| match value { formats::budget::Entry { name: f0, symbol: f1, value: f2, dof: f3, standard: f4, expanded: f5, k: f6, width: f7, half_width: f8, distribution: f9, readings: f10, beta: f11, inexactness: f12, count: f13, .. } => { let _: std::string::String = f0; let _: std::option::Option<std::string::String> = f1; let _: std::option::Option<f64> = f2; let _: std::option::Option<f64> = f3; let _: std::option::Option<formats::budget::Amount> = f4; let _: std::option::Option<formats::budget::Amount> = f5; let _: std::option::Option<f64> = f6; let _: std::option::Option<f64> = f7; let _: std::option::Option<f64> = f8; let _: std::option::Option<std::string::String> = f9; let _: std::option::Option<std::vec::Vec<f64>> = f10; let _: std::option::Option<f64> = f11; let _: std::option::Option<f64> = f12; let _: std::option::Option<u32> = f13; } };
    { fn call<>(a0: & str, a1: & str, a2: f64) { let _: formats::budget::Entry = formats::budget::Entry::new(a0, a1, a2); } }
    { fn call<>(a0: & formats::budget::Entry) { let _: & str = formats::budget::Entry::symbol(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default + std::cmp::PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<formats::budget::Entry>(); }
    |value: formats::budget::Omission| match value { formats::budget::Omission { name: f0, reason: f1, .. } => { let _: std::string::String = f0; let _: std::string::String = f1; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + serde::Serialize>() {} has::<formats::budget::Omission>(); }
    |value: formats::budget::Sheet| match value { formats::budget::Sheet { title: f0, unit: f1, model: f2, k: f3, coverage: f4, template: f5, input: f6, omitted: f7, .. } => { let _: std::option::Option<std::string::String> = f0; let _: std::option::Option<std::string::String> = f1; let _: std::option::Option<std::string::String> = f2; let _: std::option::Option<f64> = f3; let _: std::option::Option<f64> = f4; let _: std::option::Option<std::string::String> = f5; let _: std::vec::Vec<formats::budget::Entry> = f6; let _: std::collections::BTreeMap<std::string::String, std::string::String> = f7; } };
    { fn call<>(a0: & formats::budget::Sheet) { let _: std::string::String = formats::budget::Sheet::to_toml(a0); } }
    { fn call<>(a0: & formats::budget::Sheet) { let _: metrology::Result<formats::budget::Assessment> = formats::budget::Sheet::assess(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default + std::cmp::PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<formats::budget::Sheet>(); }
    { fn call<>(a0: & formats::Source, a1: & metrology::Error) { let _: formats::Error = formats::budget::locate(a0, a1); } }
    { fn call<>(a0: & formats::Source) { let _: formats::Result<formats::budget::Assessment> = formats::budget::read(a0); } }
    |value: formats::calibration::FitPoint| match value { formats::calibration::FitPoint { indication: f0, correction: f1, expanded_uncertainty: f2, .. } => { let _: f64 = f0; let _: f64 = f1; let _: std::option::Option<f64> = f2; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<formats::calibration::FitPoint>(); }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect) { let _: formats::Result<std::vec::Vec<metrology::comparison::BathReading>> = formats::calibration::bath(a0, a1); } }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect) { let _: formats::Result<std::vec::Vec<formats::calibration::FitPoint>> = formats::calibration::fit_points(a0, a1); } }
    { fn call<>(a0: & [formats::Source], a1: & formats::Dialect, a2: std::option::Option<& str>) { let _: formats::Result<std::vec::Vec<(std::string::String, metrology::on_site::Log, )>> = formats::calibration::logs(a0, a1, a2); } }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect, a2: & str) { let _: formats::Result<std::vec::Vec<metrology::comparison::Report>> = formats::calibration::reports(a0, a1, a2); } }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect) { let _: formats::Result<std::vec::Vec<metrology::self_heating::Reading>> = formats::calibration::self_heating(a0, a1); } }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect, a2: std::option::Option<& str>) { let _: formats::Result<metrology::certificate::Certificate> = formats::certificate::read(a0, a1, a2); } }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect, a2: std::option::Option<& str>, a3: & [formats::signature::Authority], a4: jiff::Timestamp) { let _: formats::Result<(metrology::certificate::Certificate, formats::signature::Signature, )> = formats::certificate::read_signed(a0, a1, a2, a3, a4); } }
    |value: formats::grids::Entry| match value { formats::grids::Entry { label: f0, grid: f1, .. } => { let _: climatology::reanalysis::Label = f0; let _: std::sync::Arc<climatology::reanalysis::Grid> = f1; } };
    { fn call<>(a0: & formats::grids::Entry) { let _: std::option::Option<climatology::Unit> = formats::grids::Entry::unit(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone>() {} has::<formats::grids::Entry>(); }
    |value: formats::grids::Grids| match value { formats::grids::Grids { .. } => { } };
    { fn call<>(a0: & formats::Source) { let _: formats::Result<formats::grids::Grids> = formats::grids::Grids::open(a0); } }
    { fn call<>(a0: & formats::grids::Grids) { let _: &'static str = formats::grids::Grids::format(a0); } }
    { fn call<>(a0: & formats::grids::Grids) { let _: & [formats::grids::Entry] = formats::grids::Grids::entries(a0); } }
    { fn call<>(a0: & formats::grids::Grids) { let _: std::vec::Vec<std::string::String> = formats::grids::Grids::notes(a0); } }
    { fn call<>(a0: & formats::grids::Grids, a1: & formats::grids::Entry, a2: (usize, usize, )) { let _: formats::Result<std::option::Option<f64>> = formats::grids::Grids::value(a0, a1, a2); } }
    { fn call<>(a0: & formats::grids::Grids, a1: & formats::grids::Entry) { let _: formats::Result<climatology::reanalysis::Field> = formats::grids::Grids::field(a0, a1); } }
    { fn has<T: >() {} has::<formats::grids::Grids>(); }
    { fn call<>(a0: & formats::Source, a1: impl std::ops::FnMut(& formats::Source) -> formats::Result<()>) { let _: formats::Result<()> = formats::grids::for_each_within(a0, a1); } }
    { fn call<>(a0: & formats::Source) { let _: formats::Result<bool> = formats::grids::recognises(a0); } }
    |value: formats::lists::Inherited| match value { formats::lists::Inherited { line: f0, element: f1, extreme: f2, duration: f3, value: f4, expanded_uncertainty: f5, observed_on: f6, station: f7, country: f8, latitude: f9, longitude: f10, recognised_for: f11, decided_on: f12, revoked_on: f13, .. } => { let _: u64 = f0; let _: climatology::Element = f1; let _: climatology::Extreme = f2; let _: std::string::String = f3; let _: f64 = f4; let _: std::option::Option<f64> = f5; let _: std::string::String = f6; let _: std::string::String = f7; let _: std::string::String = f8; let _: f64 = f9; let _: f64 = f10; let _: std::vec::Vec<std::string::String> = f11; let _: std::option::Option<std::string::String> = f12; let _: std::option::Option<std::string::String> = f13; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<formats::lists::Inherited>(); }
    |value: formats::lists::Listed| match value { formats::lists::Listed { line: f0, element: f1, extreme: f2, duration: f3, qualifier: f4, value: f5, expanded_uncertainty: f6, unit: f7, observed_on: f8, ended_on: f9, station: f10, country: f11, latitude: f12, longitude: f13, recognised_for: f14, decided_on: f15, revoked_on: f16, observed_by: f17, kept_since: f18, source: f19, .. } => { let _: u64 = f0; let _: std::string::String = f1; let _: climatology::Extreme = f2; let _: std::string::String = f3; let _: std::string::String = f4; let _: f64 = f5; let _: std::option::Option<f64> = f6; let _: std::string::String = f7; let _: std::string::String = f8; let _: std::option::Option<std::string::String> = f9; let _: std::string::String = f10; let _: std::string::String = f11; let _: f64 = f12; let _: f64 = f13; let _: std::vec::Vec<std::string::String> = f14; let _: std::option::Option<std::string::String> = f15; let _: std::option::Option<std::string::String> = f16; let _: std::string::String = f17; let _: std::option::Option<std::string::String> = f18; let _: std::string::String = f19; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<formats::lists::Listed>(); }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect) { let _: formats::Result<std::vec::Vec<climatology::screening::Claim>> = formats::lists::claims(a0, a1); } }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect) { let _: formats::Result<std::vec::Vec<(climatology::screening::Claim, std::option::Option<climatology::Duration>, )>> = formats::lists::claims_over(a0, a1); } }
    { fn call<>(a0: & formats::Source) { let _: formats::Result<std::vec::Vec<formats::lists::Listed>> = formats::lists::listed_records(a0); } }
    { fn call<>(a0: & formats::Source) { let _: formats::Result<std::vec::Vec<formats::lists::Inherited>> = formats::lists::records(a0); } }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect) { let _: formats::Result<std::vec::Vec<climatology::screening::Site>> = formats::lists::sites(a0, a1); } }
    |value: formats::observations::Account| match value { formats::observations::Account { file: f0, format: f1, columns: f2, notes: f3, layouts: f4, units: f5, stations: f6, .. } => { let _: std::string::String = f0; let _: &'static str = f1; let _: std::vec::Vec<std::string::String> = f2; let _: std::vec::Vec<std::string::String> = f3; let _: std::vec::Vec<std::string::String> = f4; let _: std::vec::Vec<formats::observations::UnitUsed> = f5; let _: std::vec::Vec<formats::observations::Station> = f6; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<formats::observations::Account>(); }
    |value: formats::observations::BufrHeader| match value { formats::observations::BufrHeader { update: f0, is_marine: f1, .. } => { let _: u8 = f0; let _: bool = f1; } };
    { fn call<>(a0: & [u8]) { let _: std::option::Option<formats::observations::BufrHeader> = formats::observations::BufrHeader::of(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<formats::observations::BufrHeader>(); }
    |value: formats::observations::Count| match value { formats::observations::Count { values: f0, reports: f1, .. } => { let _: u64 = f0; let _: u64 = f1; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq>() {} has::<formats::observations::Count>(); }
    |value: formats::observations::Layout| match value { formats::observations::Layout { .. } => { } };
    { fn call<>() { let _: &'static [formats::observations::Layout] = formats::observations::Layout::shipped(); } }
    { fn call<>(a0: & str) { let _: std::result::Result<formats::observations::Layout, std::string::String> = formats::observations::Layout::named(a0); } }
    { fn call<>(a0: & formats::Source) { let _: formats::Result<formats::observations::Layout> = formats::observations::Layout::read(a0); } }
    { fn call<>(a0: & formats::observations::Layout) { let _: & str = formats::observations::Layout::name(a0); } }
    { fn call<>(a0: & formats::observations::Layout) { let _: & str = formats::observations::Layout::title(a0); } }
    { fn call<>(a0: & formats::observations::Layout) { let _: & str = formats::observations::Layout::documentation(a0); } }
    { fn call<>(a0: & formats::observations::Layout) { let _: bool = formats::observations::Layout::is_recognisable(a0); } }
    { fn call<>(a0: & formats::observations::Layout) { let _: & str = formats::observations::Layout::text(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone>() {} has::<formats::observations::Layout>(); }
    |value: formats::observations::Options| match value { formats::observations::Options { dialect: f0, layout: f1, time: f2, station: f3, station_id: f4, presumed_station: f5, value: f6, element: f7, unit: f8, other_units: f9, scale: f10, period: f11, zone: f12, month: f13, year: f14, at: f15, .. } => { let _: formats::Dialect = f0; let _: std::option::Option<formats::observations::Layout> = f1; let _: std::vec::Vec<std::string::String> = f2; let _: std::option::Option<std::string::String> = f3; let _: std::option::Option<std::string::String> = f4; let _: std::option::Option<std::string::String> = f5; let _: std::vec::Vec<std::string::String> = f6; let _: std::option::Option<climatology::Element> = f7; let _: std::option::Option<climatology::Unit> = f8; let _: std::vec::Vec<climatology::Unit> = f9; let _: std::option::Option<f64> = f10; let _: std::option::Option<climatology::series::Span> = f11; let _: std::option::Option<std::string::String> = f12; let _: std::option::Option<std::string::String> = f13; let _: std::option::Option<i16> = f14; let _: std::option::Option<(f64, f64, )> = f15; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::default::Default>() {} has::<formats::observations::Options>(); }
    |value: formats::observations::Origin| match value { formats::observations::Origin::File => {} formats::observations::Origin::Layout => {} formats::observations::Origin::User => {} formats::observations::Origin::Assumed => {} _ => {} };
    { fn call<>(a0: formats::observations::Origin) { let _: &'static str = formats::observations::Origin::name(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq>() {} has::<formats::observations::Origin>(); }
    |value: formats::observations::Station| match value { formats::observations::Station { id: f0, name: f1, position: f2, elevation: f3, .. } => { let _: std::string::String = f0; let _: std::string::String = f1; let _: std::option::Option<(f64, f64, )> = f2; let _: std::option::Option<f64> = f3; } };
    { fn call<>(a0: & formats::observations::Station) { let _: std::option::Option<climatology::screening::Site> = formats::observations::Station::site(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::default::Default>() {} has::<formats::observations::Station>(); }
    |value: formats::observations::UnitUsed| match value { formats::observations::UnitUsed { element: f0, column: f1, unit: f2, scale: f3, origin: f4, .. } => { let _: climatology::Element = f0; let _: std::option::Option<std::string::String> = f1; let _: climatology::Unit = f2; let _: f64 = f3; let _: formats::observations::Origin = f4; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<formats::observations::UnitUsed>(); }
    { fn call<>(a0: & formats::Source, a1: & formats::Dialect) { let _: std::vec::Vec<std::string::String> = formats::observations::columns(a0, a1); } }
    { fn call<>(a0: & formats::Source, a1: & formats::observations::Options) { let _: formats::observations::Count = formats::observations::count(a0, a1); } }
    { fn call<>(a0: & [(formats::Source, & formats::observations::Options, )]) { let _: (climatology::series::Observations, std::vec::Vec<formats::Result<formats::observations::Account>>, ) = formats::observations::load(a0); } }
    |value: formats::observations::packed::Block| match value { formats::observations::packed::Block { station: f0, element: f1, first_day: f2, last_day: f3, count: f4, bytes: f5,  } => { let _: std::string::String = f0; let _: climatology::Element = f1; let _: i64 = f2; let _: i64 = f3; let _: u32 = f4; let _: std::vec::Vec<u8> = f5; } };
    { fn call<>(a0: & formats::observations::packed::Block, a1: impl std::ops::FnMut(climatology::series::Measurement<'_>)) { let _: std::result::Result<(), formats::observations::packed::Damaged> = formats::observations::packed::Block::unpack(a0, a1); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<formats::observations::packed::Block>(); }
    |value: formats::observations::packed::Damaged| match value { formats::observations::packed::Damaged { .. } => { } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::error::Error + std::fmt::Display>() {} has::<formats::observations::packed::Damaged>(); }
    let _: u64 = formats::observations::packed::MAX_SLICE;
    |value: formats::observations::packed::Packer| match value { formats::observations::packed::Packer { .. } => { } };
    { fn call<>(a0: & mut formats::observations::packed::Packer, a1: climatology::series::Measurement<'_>) { formats::observations::packed::Packer::push(a0, a1); } }
    { fn call<>(a0: formats::observations::packed::Packer) { let _: std::vec::Vec<formats::observations::packed::Block> = formats::observations::packed::Packer::finish(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::default::Default>() {} has::<formats::observations::packed::Packer>(); }
    { fn call<>(a0: std::vec::Vec<climatology::screening::Site>, a1: std::vec::Vec<formats::observations::packed::Block>) { let _: std::vec::Vec<u8> = formats::observations::packed::slice(a0, a1); } }
    { fn call<>(a0: & [formats::Source], a1: & formats::observations::Options, a2: impl std::ops::FnMut(climatology::series::Observation<'_>)) { let _: formats::Result<std::vec::Vec<formats::observations::Account>> = formats::observations::read(a0, a1, a2); } }
    { fn call<>(a0: & [formats::Source], a1: & formats::observations::Options, a2: impl std::ops::FnMut(climatology::series::Measurement<'_>)) { let _: formats::Result<std::vec::Vec<formats::observations::Account>> = formats::observations::read_details(a0, a1, a2); } }
    |value: formats::signature::Authority| match value { formats::signature::Authority { .. } => { } };
    { fn call<>(a0: & formats::Source) { let _: formats::Result<std::vec::Vec<formats::signature::Authority>> = formats::signature::Authority::read(a0); } }
    { fn call<>(a0: & [u8]) { let _: std::option::Option<formats::signature::Authority> = formats::signature::Authority::from_der(a0); } }
    { fn call<>(a0: & formats::signature::Authority) { let _: & [u8] = formats::signature::Authority::der(a0); } }
    { fn call<>(a0: & formats::signature::Authority) { let _: std::string::String = formats::signature::Authority::name(a0); } }
    { fn call<>(a0: & formats::signature::Authority) { let _: bool = formats::signature::Authority::is_root(a0); } }
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq>() {} has::<formats::signature::Authority>(); }
    |value: formats::signature::Signature| match value { formats::signature::Signature { status: f0, signer: f1, issuer: f2, signed_at: f3, doubt: f4, revocation_checked: f5, .. } => { let _: formats::signature::Status = f0; let _: std::string::String = f1; let _: std::string::String = f2; let _: std::option::Option<jiff::Timestamp> = f3; let _: std::string::String = f4; let _: bool = f5; } };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::default::Default + serde::Serialize>() {} has::<formats::signature::Signature>(); }
    |value: formats::signature::Status| match value { formats::signature::Status::None => {} formats::signature::Status::Intact => {} formats::signature::Status::Trusted => {} _ => {} };
    { fn has<T: std::marker::Send + std::marker::Sync + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::default::Default + serde::Serialize>() {} has::<formats::signature::Status>(); }
    { fn call<T: std::convert::AsRef<str>>(a0: impl std::iter::IntoIterator<Item = T>) { let _: std::string::String = formats::spreadsheet::line(a0); } }
    { fn call<>(a0: & str) { let _: std::borrow::Cow<'_, str> = formats::spreadsheet::text(a0); } }
}
