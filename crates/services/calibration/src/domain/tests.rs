use super::actor::Actor;
use super::case::{CaseCalibration, Proceedings, Progress};
use super::certificate::{Certificate, Reference, Standard, Status};
use super::chain::{Chain, Support};
use super::comparison::{Comparison, HeldResult};
use super::correction::{Correction, Reading, derive};
use super::event::Event;
use super::refusal::Refusal;
use super::statement::{Particulars, Statement};
use jiff::civil::date;
use metrology::Quantity;
use metrology::certificate::{Certificate as Stated, Medium, Point};
use phrasebook::Phrase;

const NORTH: &str = "North";
const SOUTH: &str = "South";

fn laboratory(name: &str) -> Actor {
    Actor { organisation: name.into(), is_rapporteur: false }
}

fn rapporteur() -> Actor {
    Actor { organisation: "Secretariat".into(), is_rapporteur: true }
}

/// Synthetic: a thermometer of the laboratory North that reads 0.1 °C high in 2020.
fn certificate(number: &str) -> Certificate {
    let mut stated = Stated::default();
    stated.id = number.into();
    stated.serial = "7".into();
    stated.calibrated_on = Some(date(2020, 1, 1));
    stated.points = vec![Point::new(0.0, 0.1, 0.1, 2.0), Point::new(60.0, 60.1, 0.1, 2.0)];
    Certificate {
        id: format!("id of {number}").into(),
        reference: Reference { laboratory: NORTH.into(), number: number.into() },
        model: "HMP155".into(),
        serial: Some("7".into()),
        standards: Vec::new(),
        primary_realisation: None,
        status: Status::InForce,
        signature: None,
        stated,
    }
}

fn calibrated_against(number: &str, standard: &str) -> Certificate {
    let standard = Standard { name: "SPRT".into(), laboratory: NORTH.into(), number: Some(standard.into()) };
    Certificate { standards: vec![standard], ..certificate(number) }
}

fn traced(register: &[Certificate]) -> Chain {
    let mut chain = Chain::starting_at(&register[0]);
    while let Some(standard) = chain.wanted() {
        let reference = standard.reference();
        chain.add(register.iter().find(|known| Some(&known.reference) == reference.as_ref()));
    }
    chain
}

fn reading() -> Reading {
    Reading {
        element: "temperature".into(),
        amendment: None,
        value: 50.0,
        unit: "°C".into(),
        indication: None,
        states_intensity: false,
        on: Some(date(2021, 1, 1)),
        model: "HMP155".into(),
        serial: Some("7".into()),
        current_ma: None,
        wind_speed: None,
    }
}

fn corrected(reading: &Reading, used: &Certificate, siblings: &[Certificate]) -> Result<Correction, Refusal> {
    derive(reading, used, siblings).map(|derived| derived.correction)
}

fn case_corrected_by(laboratory: &str) -> CaseCalibration {
    let mut case = CaseCalibration::default();
    case.derived("first".into(), laboratory.into());
    case.derived("second".into(), laboratory.into());
    case
}

/// North has registered it, and calls the result of "Lab 1" its own.
fn comparison() -> Comparison {
    Comparison {
        title: "Thermometers in air".into(),
        registered_by: NORTH.into(),
        claimed: Some("Lab 1".into()),
        labs: vec!["Lab 1".into(), "SOUTH".into()],
        attributions: Default::default(),
        files: vec!["hash".into()],
        is_withdrawn: false,
    }
}

#[test]
fn a_number_is_free_only_for_a_replacement_or_after_a_withdrawal() {
    let known = certificate("A");
    assert_eq!(known.yield_number(None), Err(Refusal::NumberTaken { number: "A".into() }));
    assert_eq!(known.yield_number(Some(&known.id)), Ok(()));
    assert_eq!(Certificate { status: Status::Withdrawn, ..known }.yield_number(None), Ok(()));
}

#[test]
fn the_reason_for_a_withdrawal_stays_out_of_what_the_cases_are_told() {
    let withdrawal = certificate("A").withdraw("A faulty bridge".into()).unwrap();
    assert_eq!(withdrawal.event, Event::CertificateWithdrawn { reason: "A faulty bridge".into() });
    assert_eq!(
        withdrawal.cause.english(),
        "The calibration rests on certificate A, which its laboratory has withdrawn."
    );
}

#[test]
fn a_certificate_is_replaced_once_and_by_one_for_the_same_quantity() {
    let mut barometer = certificate("B");
    barometer.stated.quantity = Quantity::Pressure;
    let refusal = Refusal::ReplacesOtherQuantity { new: Quantity::Pressure, old: Quantity::Temperature };
    assert_eq!(certificate("A").replace_by(&barometer), Err(refusal));

    let replaced = Certificate { status: Status::ReplacedBy("id of B".into()), ..certificate("A") };
    assert_eq!(replaced.replace_by(&certificate("C")), Err(Refusal::CertificateWithdrawn { number: "A".into() }));
}

#[test]
fn what_is_signed_can_be_added_to_and_not_changed() {
    let statement = || Statement { stated: certificate("A").stated, notes: Vec::new() };
    let other_serial = || Particulars { serial: Some("8".into()), ..Particulars::default() };
    let refusal = Refusal::ChangesWhatIsSigned { field: "serial", stated: "\"7\"".into() };
    assert_eq!(statement().add(other_serial(), true), Err(refusal));
    assert_eq!(statement().add(other_serial(), false), Ok(()));

    let mut signed = statement();
    let given =
        Particulars { serial: Some("7".into()), medium: Some(Medium::Air), air_speed: Some(1.0), ..Default::default() };
    signed.add(given, true).unwrap();
    assert_eq!(signed.notes[0].english(), "The signature does not cover what the laboratory added: medium, air_speed.");
}

#[test]
fn two_certificates_that_rest_on_each_other_make_a_circle() {
    let register = [calibrated_against("A", "B"), calibrated_against("B", "A")];
    let supports: Vec<Support> = traced(&register).links.into_iter().map(|link| link.support).collect();
    assert_eq!(supports, [Support::Standards, Support::Standards, Support::Circular]);
}

#[test]
fn a_withdrawn_standard_puts_the_calibration_in_doubt() {
    let register = [calibrated_against("A", "B"), Certificate { status: Status::Withdrawn, ..certificate("B") }];
    let doubt = traced(&register).doubt().unwrap();
    assert_eq!(doubt.english(), "The calibration rests on certificate B, which is withdrawn.");
}

#[test]
fn a_laboratory_that_was_asked_may_bring_a_certificate_even_after_the_verdict() {
    let admitted = |progress, laboratory: &str| {
        Proceedings { progress, asked: vec![NORTH.into()] }.admit_a_certificate_of(&laboratory.into())
    };
    assert_eq!(admitted(Progress::Decided, NORTH), Ok(()));
    assert_eq!(admitted(Progress::Abandoned, NORTH), Err(Refusal::CaseAbandoned));
    assert_eq!(admitted(Progress::Open, SOUTH), Err(Refusal::NotAsked));
}

#[test]
fn a_correction_is_taken_back_by_its_laboratory_or_the_rapporteur_while_the_case_is_open() {
    let mut case = case_corrected_by(NORTH);
    assert!(case.take_back(&laboratory(NORTH), Progress::Open).is_ok());
    assert!(case.take_back(&rapporteur(), Progress::Open).is_ok());
    assert_eq!(case.take_back(&laboratory(SOUTH), Progress::Open), Err(Refusal::AnothersCertificate));
    assert_eq!(case.take_back(&rapporteur(), Progress::Decided), Err(Refusal::CaseClosed));
    case.withdrawn();
    assert_eq!(case.take_back(&rapporteur(), Progress::Open), Err(Refusal::NoCalibration));
}

#[test]
fn a_doubt_about_a_correction_that_was_replaced_leaves_the_present_one_alone() {
    let question = |event: &str| case_corrected_by(NORTH).question(vec![event.into()], Phrase::default());
    assert!(matches!(question("first"), Event::EarlierCalibrationQuestioned { .. }));
    assert!(matches!(question("second"), Event::CalibrationQuestioned { .. }));
}

#[test]
fn a_correction_needs_a_reading_of_the_certificates_quantity_and_its_day() {
    let refusal = |reading| corrected(&reading, &certificate("A"), &[]).unwrap_err();
    assert_eq!(refusal(Reading { on: None, ..reading() }), Refusal::NoDay);
    let gust = Reading { element: "wind_gust".into(), unit: "m/s".into(), ..reading() };
    assert_eq!(
        Phrase::from(refusal(gust)).english(),
        "the certificate is for temperature, and the case is about wind gust"
    );
}

#[test]
fn another_certificate_of_the_instrument_gives_the_drift_and_is_named() {
    let mut later = certificate("B");
    later.stated.calibrated_on = Some(date(2024, 1, 1));
    later.stated.points = vec![Point::new(0.0, 0.5, 0.1, 2.0), Point::new(60.0, 60.5, 0.1, 2.0)];
    let correction = corrected(&reading(), &certificate("A"), &[later]).unwrap();
    assert_eq!(correction.drift.unwrap().basis.english(), "-0.100 °C a year between certificates A and B.");
    assert_eq!(correction.drift_certificates, ["id of B".into()]);
}

#[test]
fn the_basis_of_self_heating_says_what_was_assumed() {
    let mut in_air = certificate("A");
    in_air.stated.medium = Some(Medium::Air);
    in_air.stated.air_speed = Some(0.5);
    let correction = corrected(&Reading { wind_speed: Some(8.0), ..reading() }, &in_air, &[]).unwrap();
    assert_eq!(
        correction.self_heating.unwrap().basis.english(),
        "From 0.5 m/s at 1 mA to 8 m/s at 1 mA, by table 5 of García Izquierdo et al. 2019, at its nearest speeds; the \
         current is assumed."
    );
}

#[test]
fn a_correction_repeats_the_one_that_an_earlier_release_stored_as_sentences() {
    let fresh = corrected(&Reading { serial: Some("8".into()), ..reading() }, &certificate("A"), &[]).unwrap();
    let sentence = "The certificate is for serial number \"7\", and the case names \"8\".";
    let stored = Correction { warnings: vec![Phrase::verbatim(sentence)], element: None, ..fresh.clone() };
    assert!(fresh.repeats(&stored));
    assert!(!fresh.repeats(&Correction { amendment: Some("amended".into()), ..stored.clone() }));
    assert!(!fresh.repeats(&Correction { warnings: Vec::new(), ..stored }));
}

#[test]
fn a_result_under_another_name_is_unconfirmed_until_it_is_attributed() {
    let mut comparison = comparison();
    assert_eq!(comparison.results_of(&SOUTH.into()), [HeldResult { lab: "SOUTH", unconfirmed: false }]);
    assert_eq!(comparison.results_of(&NORTH.into()), [HeldResult { lab: "Lab 1", unconfirmed: true }]);
    comparison.attributions.insert("Lab 1".into(), Some(NORTH.into()));
    assert_eq!(comparison.results_of(&NORTH.into()), [HeldResult { lab: "Lab 1", unconfirmed: false }]);
}

#[test]
fn a_laboratory_cannot_claim_anothers_result() {
    assert_eq!(comparison().allow_claim("SOUTH", &[SOUTH.into()]), Err(Refusal::AnothersName(SOUTH.into())));
    let of_south = Comparison { registered_by: SOUTH.into(), ..comparison() };
    assert_eq!(of_south.allow_claim("Lab 1", &[]), Err(Refusal::AnothersResult { own: "SOUTH".into() }));
}

#[test]
fn a_laboratory_can_disown_its_result_and_only_the_rapporteur_can_give_one_away() {
    let attributed = |actor: Actor, holder: Option<&str>| {
        comparison().attribute(&actor, "SOUTH", holder.map(Into::into), &[NORTH.into()]).map(drop)
    };
    assert_eq!(attributed(laboratory(SOUTH), None), Ok(()));
    assert_eq!(attributed(laboratory(NORTH), None), Err(Refusal::OnlyTheRapporteurAttributes));
    assert_eq!(attributed(laboratory(SOUTH), Some(NORTH)), Err(Refusal::OnlyTheRapporteurAttributes));
    assert_eq!(attributed(rapporteur(), Some(NORTH)), Ok(()));
    assert_eq!(attributed(rapporteur(), Some("West")), Err(Refusal::NotALaboratory));
}

#[test]
fn a_comparison_is_withdrawn_by_whoever_registered_it_and_is_unknown_to_strangers() {
    let withdrawn = |name| comparison().withdraw(&laboratory(name), "A slip".into()).map(drop);
    assert_eq!(withdrawn(NORTH), Ok(()));
    assert_eq!(withdrawn(SOUTH), Err(Refusal::AnothersComparison));
    assert_eq!(withdrawn("West"), Err(Refusal::NoSuchComparison));
}

#[test]
fn the_same_files_are_registered_again_only_after_a_withdrawal() {
    assert!(matches!(comparison().allow_beside(&[comparison()]), Err(Refusal::RegisteredAlready { .. })));
    assert_eq!(comparison().allow_beside(&[Comparison { is_withdrawn: true, ..comparison() }]), Ok(()));
}
