//! A reanalysis as evidence. Its fields are synthetic.

use crate::harness::{Cast, ROOT, System, claim, claim_in_the_network, each, extrema, near, rows};
use crate::network::findings;
use serde_json::Value;

const GRID: &str = "examples/network/reanalysed/synthetic.grib";

fn with_the_grid(cast: &Cast, claim: Value, query: &[(&str, &str)], length: usize) -> (String, Value) {
    let grid = std::fs::read(format!("{ROOT}/{GRID}")).unwrap();
    let case = cast.submitter.post("cases", claim).id();
    cast.rapporteur.attach(&case, query, &grid[..length.min(grid.len())]).ok();
    let screening = cast.screened(&case);
    (case, screening)
}

#[test]
fn a_grid_is_read_at_a_place() {
    let found = rows(&extrema(["read", GRID, "--at", "-22.4,116.6", "--element=sea_level_pressure"]).text());
    assert_eq!([&found[0]["station"], &found[0]["time"]], ["22.50S 116.25E", "2021-01-20T07:00:00Z"]);
    near(&found[0]["value"].parse().unwrap(), 999.81, 0.02);
    extrema(["read", GRID]).fails(2, &["--at"]);
    extrema(["read", GRID, "--at=51.5,0"]).fails(2, &["covers −30° to −15° north and 105° to 129° east"]);
}

#[test]
fn a_reanalysis_judges_a_claim_and_is_drawn_and_runs_again_offline() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let as_one = [("name", "era.grib"), ("kind", "reanalysis")];
    let (case, credible) = with_the_grid(&cast, claim_in_the_network(47.2), &as_one, usize::MAX);
    assert_eq!(
        [&credible["verdict"], &credible["strength"], &findings(&credible, "air_mass")[0]["outcome"]],
        ["consistent", "weak", "passed"]
    );
    assert!(findings(&credible, "reanalysis")[0]["sentence"].as_str().unwrap().contains("to the station's 180 m"));
    let maps = [
        "Temperature at 2 m, 2021-01-18",
        "Temperature at 2 m, 2021-01-19",
        "Temperature at 2 m, 2021-01-20",
        "Pressure at sea level, 2021-01-20",
        "Height of 500 hPa and its wind, 2021-01-20",
    ];
    assert_eq!(each(&credible["figures"], "/title"), maps.map(|map| format!("{map} 07:00 UTC, from era.grib")));
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["AU"]);
    cast.published(&case);
    assert!(system.verify_dossier(&case).contains("computed again, give the same"));
    assert!(cast.public.get(&format!("/records/{case}/report")).text().contains(maps[4]));

    cast.load_network(&system, &[]).text();
    for query in [&as_one[..], &as_one[..1], &[("name", "download"), ("kind", "series")]] {
        let (_, too_hot) = with_the_grid(&cast, claim_in_the_network(56.0), query, usize::MAX);
        let against_the_field = findings(&too_hot, "reanalysis")[0];
        assert_eq!([&against_the_field["outcome"], &findings(&too_hot, "air_mass")[0]["outcome"]], ["suspect"; 2]);
        assert!(against_the_field["sentence"].as_str().unwrap().contains("usual difference"));
    }
}

#[test]
fn a_grid_that_does_not_cover_the_claim_or_is_damaged_says_so() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let mut a_year_later = claim_in_the_network(47.2);
    a_year_later["observed_at"] = "2022-01-20".into();
    let cases = [
        (claim("In Kuwait", 50.0), usize::MAX, "coverage", "does not cover the station"),
        (a_year_later, usize::MAX, "coverage", "does not cover the time of the claim: it runs from 2021-01-12"),
        (claim_in_the_network(47.2), 30_000, "evidence", "cut short"),
    ];
    for (claim, length, check, words) in cases {
        let (_, screening) = with_the_grid(&cast, claim, &[("name", "era.grib"), ("kind", "reanalysis")], length);
        assert!(findings(&screening, check)[0]["sentence"].as_str().unwrap().contains(words), "{screening}");
        assert_eq!(
            (screening["verdict"].as_str(), each(&screening["figures"], "/title").len()),
            (Some("insufficient_data"), 0)
        );
    }
}
