//! Rain gauges, anemometers and barometers, from claim to verdict. The calibrations and the votes are made up.

use crate::harness::{Cast, System, claim, example, extrema, near};
use serde_json::{Value, json};

struct Evaluated {
    findings: Vec<Value>,
    correction: Value,
    budget: Value,
    /// What `extrema verify` says of its dossier.
    verified: String,
}

impl Evaluated {
    fn of(folder: &str) -> Self {
        let system = System::embedded(&[]);
        let cast = Cast::of(&system);
        let path = format!("examples/{folder}");
        let case = extrema(["submit", &path, "--url", system.url(), "--token", &cast.submitter.token]).text();
        let written = |name: &str| example(&format!("{folder}/laboratory/{name}.toml"));
        Self::from_here(&system, &cast, &case, &written("certificate"), &written("budget"))
    }

    fn from_here(system: &System, cast: &Cast, case: &str, certificate: &str, budget: &str) -> Self {
        let groups = cast.screened(case)["groups"].take();
        cast.convene(case);
        let budget = cast.calibrate(case, &cast.register(certificate), budget);
        cast.decide(case, "accept_adjusted", &["world"]);
        cast.published(case);
        Self {
            findings: groups
                .as_array()
                .unwrap()
                .iter()
                .flat_map(|group| group["findings"].as_array().unwrap().clone())
                .collect(),
            correction: cast.rapporteur.get(&format!("cases/{case}/calibration")).ok(),
            budget,
            verified: system.verify_dossier(case),
        }
    }

    #[track_caller]
    fn found(&self, check: &str, outcome: &str, words: &str) {
        let finding = self.findings.iter().find(|finding| finding["check"] == check).unwrap();
        assert!(finding["outcome"] == outcome && finding["sentence"].as_str().unwrap().contains(words), "{finding}");
    }

    #[track_caller]
    fn holds(&self, record: &str) {
        let suspect: Vec<&Value> = self.findings.iter().filter(|finding| finding["outcome"] == "suspect").collect();
        assert!(suspect.is_empty(), "{suspect:?}");
        assert_eq!(self.budget["unexplained"], json!([]));
        assert!(self.verified.contains(record) && self.verified.contains("computed again"), "{}", self.verified);
    }
}

#[test]
fn cherrapunjis_two_days_add_up_to_its_claim() {
    let case = Evaluated::of("cherrapunji");
    case.found("total", "passed", "add up to 2493.0 mm over 48 hours, with 0 missing");
    case.found("durations", "passed", "The wettest 24 hours within the total had 1563.0 mm");
    case.found("envelope", "passed", "94 % of the world's envelope");
    near(&case.correction["correction"], 2493.0 * 0.06 / 35.0, 1e-6);
    assert_eq!(case.correction["extrapolated"], false);
    case.holds("2497.3 ± 63.3 mm at Cherrapunji");
}

#[test]
fn barrow_islands_gust_lies_far_beyond_its_calibration() {
    let case = Evaluated::of("barrow-island");
    case.found("gust_factor", "notice", "2.75 times the mean wind");
    case.found("pressure_trace", "passed", "down to 932.0 hPa");
    assert!(case.correction["warnings"][0].as_str().unwrap().contains("113.2 m/s is outside the calibrated range"));
    // The calibration's own u, 0.25 m/s at its top, grows to 0.57 in proportion. The rest is for the bend.
    assert!(
        case.correction["standard_uncertainty"].as_f64().unwrap() > 0.8,
        "{}",
        case.correction["standard_uncertainty"]
    );
    case.holds("m/s at Barrow Island");
}

#[test]
fn tosontsengels_pressure_is_in_doubt_by_its_reduction() {
    let case = Evaluated::of("tosontsengel");
    case.found("reduction", "passed", "is 1089.1 ± 3.9 hPa at sea level");
    case.found("station_height", "passed", "above-750-m");
    near(&case.correction["correction"], 0.1 * 1089.1 / 846.5, 1e-6);
    let inputs = case.budget["evaluation"]["inputs"].as_array().unwrap();
    near(&inputs.iter().find(|input| input["symbol"] == "reduction").unwrap()["share"], 0.99, 0.01);
    case.holds("1089.2 ± 3.9 hPa at Tosontsengel");
}

#[test]
fn a_tipping_buckets_total_is_corrected_at_its_intensity() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let mut rain = claim("Synthetic bucket", 50.0);
    for (field, value) in [("element", "precipitation"), ("unit", "mm"), ("duration", "15 min")] {
        rain[field] = json!(value);
    }
    let case = cast.submitter.post("cases", rain).id();
    // The true intensity is 0.8 I^1.06.
    let point = |rate: f64| {
        format!("{{ reference = {}, indication = {rate}, expanded_uncertainty = 1 }},", 0.8 * rate.powf(1.06))
    };
    let certificate =
        format!("id = 'Synthetic'\nunit = 'mm/h'\npoint = [{}]", [50.0, 100.0, 150.0, 300.0].map(point).concat());
    let evaluated =
        Evaluated::from_here(&system, &cast, &case, &certificate, "input = [{ name = 'Wind', standard = 1 }]");
    near(&evaluated.correction["correction"], 0.8 * 200f64.powf(1.06) / 4.0 - 50.0, 1e-6);
    assert!(evaluated.correction["warnings"][0].as_str().unwrap().contains("mean intensity of 200.0 mm/h"));
    evaluated.holds("55 ± 2 mm at Synthetic bucket");

    let thermometer = cast.register(&example("mitribah/laboratory/certificate.toml"));
    let applied = cast.laboratory.put(&format!("cases/{case}/calibration"), json!({"certificate_id": thermometer}));
    applied.refused_saying(409, "certificate-of-other-quantity", "the certificate is for temperature");
}
