//! A cyclone's claim against its track. Every storm here is synthetic.

use crate::harness::{Cast, System};
use crate::network::findings;
use serde_json::{Value, json};

/// Every six hours from 4 February 2023, for so many steps. It is a storm from its ninth fix.
fn track(steps: i64) -> Vec<Value> {
    let fix = |step: i64| {
        let time = jiff::Timestamp::from_second(1_675_468_800 + step * 6 * 3600).unwrap().to_string();
        let (longitude, wind) = (120.0 - step as f64 / 8.0, if step < 8 { 25 } else { 65 });
        json!({"latitude": -15.0, "longitude": longitude, "time": time, "wind_kt": wind, "status": "tropical"})
    };
    (0..=steps).map(fix).collect()
}

fn lasting(days: f64, track: Vec<Value>) -> Value {
    json!({
        "element": "cyclone_duration", "extreme": "highest", "value": days, "unit": "d", "observed_at": "2023-02-04",
        "synthetic": true, "event": {"name": "Cyclone Synthetic", "track": track},
    })
}

#[test]
fn a_track_of_38_days_gives_its_duration_and_is_published() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.submitter.post("cases", lasting(38.0, track(38 * 4))).id();
    let screening = cast.screened(&case);
    let said = findings(&screening, "own_track")[0]["sentence"].as_str().unwrap();
    assert!(screening["verdict"] == "suspect" && said.contains("gives 36.00 d, and the claim is 38.00 d"), "{said}");

    cast.amend(&case, lasting(36.0, track(38 * 4)));
    let amended = cast.screened(&case);
    assert!(findings(&amended, "own_track")[0]["outcome"] == "passed" && amended["verdict"] == "insufficient_data");
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["world"]);
    cast.published(&case);
    assert!(cast.public.get(&format!("/records/{case}")).text().contains("in 153 fixes"));
    system.verify_dossier(&case);
}

#[test]
fn a_track_has_a_limit_and_its_times_an_order() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let filed = |track| cast.submitter.post("cases", lasting(36.0, track));
    assert_eq!(findings(&cast.screened(&filed(track(1999)).id()), "own_track")[0]["outcome"], "notice");
    filed(track(2000)).refused_saying(400, "field-too-many-items", "2000");
    filed(track(3).into_iter().rev().collect()).refused_saying(400, "fix-out-of-order", "track.1.time");
    filed(vec![json!({"latitude": -15, "longitude": 120, "wind_kt": 65})]).refused(400, "fix-needs-time");
}

#[test]
fn an_attached_best_track_is_searched_for_the_events_storm() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let storm = |year: u32, last_day: u32| {
        let fix = |day: u32| format!("{year}02{day:02}, 0000,  , TS, 15.0S, {}.0E,  50,  990,\n", 120 - day);
        format!("SH01{year}, SYNTHETIC, {},\n{}", last_day - 3, (4..=last_day).map(fix).collect::<String>())
    };
    let case = cast.submitter.post("cases", lasting(6.0, vec![json!({"latitude": -15, "longitude": 110})])).id();
    assert_eq!(findings(&cast.screened(&case), "cyclone")[0]["kind"], "none");

    let attach =
        |file: String| cast.submitter.attach(&case, &[("name", "synthetic.txt"), ("kind", "track")], file).ok();
    attach(storm(2017, 20));
    assert!(cast.screened(&case).to_string().contains("of other times than 2023-02-04"));
    attach(storm(2017, 20) + &storm(2023, 10));
    let screening = cast.screened(&case);
    let said = findings(&screening, "cyclone")[0]["sentence"].as_str().unwrap();
    assert!(screening["verdict"] == "consistent" && said.contains("SYNTHETIC (SH012023)"), "{said}");
    assert_eq!(screening["detectable_error"], 0.25);

    let far_away = lasting(6.0, vec![json!({"latitude": 25, "longitude": -75})]);
    let mut too_short = lasting(6.0, vec![json!({"latitude": -15, "longitude": 110})]);
    too_short["event"]["ended_at"] = "2023-02-06".into();
    for (claim, check) in [(far_away, "cyclone_place"), (too_short, "span")] {
        cast.amend(&case, claim);
        assert_eq!(findings(&cast.screened(&case), check)[0]["outcome"], "suspect");
    }

    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["world"]);
    cast.published(&case);
    assert!(system.verify_dossier(&case).contains("The checks, computed again, give the same"));
}
