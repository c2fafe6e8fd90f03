//! A released method of the checks gives the same findings for ever. tests/methods has a dossier of each.

use crate::harness::{Cast, ROOT, System, claim_in_the_network, extrema};
use climatology::METHOD_VERSION;
use consistency::decoding::{self, Originals};
use contracts::{Evidence, Inputs, Invalid, Kind};
use dossier::{Rechecked, Trust};
use formats::Source;
use serde_json::Value;
use std::io::Cursor;
use std::path::PathBuf;

/// Synthetic.
const SERIES: &str = "date,Tmax (°C)\n2021-01-18,41.0\n2021-01-19,44.5\n2021-01-20,56.0\n2021-01-21,43.0\n";

/// A synthetic claim that is too hot, with a series of its own. Gives the case and its screening.
fn screened_with_a_series(cast: &Cast, restricted: &str) -> (String, Value) {
    let case = cast.submitter.post("cases", claim_in_the_network(56.0)).id();
    let description = [("name", "synthetic.csv"), ("kind", "series"), ("restricted", restricted)];
    cast.submitter.attach(&case, &description, SERIES).ok();
    let screening = cast.screened(&case);
    (case, screening)
}

fn published_dossier(cast: &Cast, case: &str) -> Vec<u8> {
    cast.published(case);
    cast.public.get(&format!("records/{case}/dossier.zip")).bytes
}

fn accept(cast: &Cast, case: &str) {
    cast.convene(case);
    cast.decide(case, "accept_observed", &["AU"]);
}

fn names_in(zip: &[u8]) -> Vec<String> {
    let mut zip = zip::ZipArchive::new(Cursor::new(zip)).unwrap();
    (0..zip.len()).map(|at| String::from_utf8(zip.by_index(at).unwrap().name_raw().into()).unwrap()).collect()
}

/// It takes one day of [`SERIES`] for another value than the present readers do.
fn changed_reader(originals: Originals) -> Result<Inputs, Invalid> {
    let misread = |(file, source): &(Evidence, Source)| match file.kind() {
        Kind::Series => (file.clone(), Source::memory(&file.name, SERIES.replace("44.5", "34.5"))),
        _ => (file.clone(), source.clone()),
    };
    decoding::decode(Originals { files: &Vec::from_iter(originals.files.iter().map(misread)), ..originals })
}

#[test]
fn a_changed_reader_is_a_caution_on_an_old_dossier_and_a_new_one_and_a_forged_finding_is_a_fault() {
    let verify = |zip: &[u8]| dossier::verify(Cursor::new(zip), Trust { readers: changed_reader, ..Trust::default() });
    let old = verify(&std::fs::read(format!("{ROOT}/tests/methods/climatology-4.zip")).unwrap()).unwrap();
    assert!(matches!(old.checks, Some(Rechecked::Different { .. })), "{old:?}");
    assert!(old.reread.unwrap().cause.contains("they find what the log does not"));

    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let (case, _) = screened_with_a_series(&cast, "false");
    accept(&cast, &case);
    let zip = published_dossier(&cast, &case);
    assert_eq!(dossier::verify(Cursor::new(&zip), Trust::default()).unwrap().reread, None);
    let new = verify(&zip).unwrap();
    assert!(matches!(new.checks, Some(Rechecked::Same { .. })), "{new:?}");
    assert!(new.reread.unwrap().cause.contains("the series of temperature_max"));

    // An operator rewrites a finding before the log has it, so that every hash and signature is in order.
    system.alter_database(
        "CREATE TRIGGER stalled BEFORE INSERT ON archive_events BEGIN SELECT RAISE(FAIL, 'stalled'); END",
    );
    let (forged, _) = screened_with_a_series(&cast, "false");
    system.kill();
    system.alter_database(&format!(
        "UPDATE checks_events SET envelope = CAST(replace(envelope, 'above', 'below') AS BLOB) WHERE stream = '{forged}';
         DROP TRIGGER stalled"
    ));
    system.start();
    accept(&cast, &forged);
    let fault = verify(&published_dossier(&cast, &forged)).unwrap_err();
    assert!(fault.cause.contains("they find what the log does not") && fault.cause.contains("above"), "{fault}");
    system.try_dossier(&forged).fails(1, &["the checks", "above"]);
}

#[test]
fn a_restricted_file_stays_restricted_in_its_decoded_form() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    for (restricted, is_enclosed) in [("true", false), ("false", true)] {
        let (case, screening) = screened_with_a_series(&cast, restricted);
        let decoded = screening["decoding"]["parts"][0]["sha256"].as_str().unwrap().to_owned();
        accept(&cast, &case);

        let names = names_in(&published_dossier(&cast, &case));
        assert_eq!(names.contains(&"inputs/1.bin".into()), is_enclosed, "{names:?}");
        assert_eq!(cast.disclosed().contains(&decoded), is_enclosed);
        assert_eq!(cast.public.get(&format!("records/{case}/evidence/{decoded}")).status, 404);
        assert_eq!(cast.submitter.get(&format!("cases/{case}/evidence/{decoded}")).status, 404);
        system.verify_dossier(&case);
    }
}

#[test]
fn files_are_decoded_once_and_again_if_that_form_is_lost() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let (case, first) = screened_with_a_series(&cast, "false");
    let screened_again = |log: &str| {
        cast.submitter.attach(&case, &[("name", "log.txt"), ("kind", "logbook")], log).ok();
        let screening = cast.screened(&case);
        assert_ne!(screening["inputs"], first["inputs"]);
        assert_eq!((&screening["decoding"], &screening["groups"]), (&first["decoding"], &first["groups"]));
    };

    let sha256 = first["decoding"]["parts"][0]["sha256"].as_str().unwrap();
    let decoded = system.evidence().into_iter().find(|path| path.ends_with(sha256)).unwrap();
    let written_at = || decoded.metadata().unwrap().modified().unwrap();
    let at_first = written_at();
    screened_again("A file that is not read.");
    assert_eq!(written_at(), at_first);

    std::fs::write(&decoded, "damaged").unwrap();
    screened_again("The decoded form is damaged.");
    assert_eq!(platform::sha256(std::fs::read(decoded).unwrap()), sha256);
}

fn dossier_of_this_method() -> PathBuf {
    format!("{ROOT}/tests/methods/{}.zip", METHOD_VERSION.replace('/', "-")).into()
}

#[test]
fn the_checks_of_every_frozen_method_give_their_findings_again() {
    let folder = std::fs::read_dir(format!("{ROOT}/tests/methods")).unwrap();
    let mut dossiers: Vec<PathBuf> = folder.map(|entry| entry.unwrap().path()).collect();
    dossiers.retain(|path| path.extension().is_some_and(|extension| extension == "zip"));
    assert!(dossiers.contains(&dossier_of_this_method()), "{METHOD_VERSION} is new: run make freeze-method");
    for dossier in dossiers {
        let verified = extrema(["verify", &dossier.display().to_string()]).text();
        assert!(verified.contains("The checks, computed again, give the same"), "{verified}");
    }
}

/// With a slice of the network and a grid too.
#[test]
#[ignore = "make freeze-method"]
fn freeze_this_method() {
    assert!(!dossier_of_this_method().exists(), "a method is frozen only once");
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.load_network(&system, &["--licence=CC0"]).text();
    let (case, _) = screened_with_a_series(&cast, "false");
    let grid = std::fs::read(format!("{ROOT}/examples/network/reanalysed/synthetic.grib")).unwrap();
    cast.rapporteur.attach(&case, &[("name", "synthetic.grib"), ("kind", "reanalysis")], &grid[..]).ok();
    cast.screened(&case);
    accept(&cast, &case);
    std::fs::write(dossier_of_this_method(), published_dossier(&cast, &case)).unwrap();
}
