//! The commands that need no server, against published values. Where a paper misprints, see docs/methods.md.

use crate::harness::{Run, each, example, extrema, near, rows};
use serde_json::{Value, json};

/// Runs a command whose arguments have `{}` for a file with this content.
fn on(content: impl AsRef<[u8]>, command: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    extrema(command.split(' ').map(|word| word.replace("{}", &file.path().display().to_string())))
}

fn json_of(command: &str) -> Value {
    extrema(command.split(' ').chain(["--json"])).json()
}

fn budget(content: &str) -> Value {
    on(content, "budget {} --json").json()
}

#[test]
fn the_budgets_of_the_two_cases() {
    let mitribah = json_of("budget examples/budgets/mitribah.toml");
    near(&mitribah["value"], 53.870, 1e-9);
    near(&mitribah["standard_uncertainty"], 0.0386, 5e-5);
    assert_eq!(
        (&mitribah["dof"], &mitribah["k"], &mitribah["reported"]),
        (&Value::Null, &json!(2.0), &json!("53.870 ± 0.077 °C"))
    );
    let turbat = json_of("budget examples/budgets/turbat.toml --draws 10000000");
    near(&turbat["value"], 53.7233, 5e-5);
    near(&turbat["standard_uncertainty"], 0.2080, 5e-5);
    near(&turbat["expanded_uncertainty"], 0.416, 5e-4);
    near(&turbat["monte_carlo"]["interval"][0], 53.328, 0.001);
    near(&turbat["monte_carlo"]["interval"][1], 54.119, 0.001);
    for (name, repeatability) in [("mitribah", 0.017), ("turbat", 0.025)] {
        let runs = example(&format!("{name}/laboratory/budget.toml"))
            .replace("[side_by_side]", "[side_by_side]\nreading = 54");
        near(&budget(&runs)["side_by_side"]["repeatability"], repeatability, 5e-4);
    }
}

#[test]
fn a_guessed_code_page_is_named() {
    let stations = "check examples/synthetic/claims.csv --series examples/synthetic/series.csv --stations {}";
    for (file, command) in [
        ("budgets/turbat.toml", "budget {}"),
        ("mitribah/laboratory/certificate.toml", "calibration certificate {}"),
        ("calibrations/moncalieri-capannina.csv", "calibration fit {}"),
        ("synthetic/stations.csv", stations),
    ] {
        let text = format!("# In °C\n{}", example(file));
        let western: Vec<u8> = text.chars().map(|letter| u8::try_from(letter).unwrap_or(b'?')).collect();
        let clean = on(text, command);
        let guessed = on(western, command);
        assert_eq!(guessed.text(), clean.text());
        assert!(guessed.errors().contains("read as windows-1252") && !clean.errors().contains("read as"), "{file}");
    }
    let stated = on(b"# In \xb0C\nstation,latitude,longitude\nA,1,2", &format!("{stations} --encoding windows-1252"));
    assert!(!stated.text().is_empty() && !stated.errors().contains("read as"));
}

#[test]
fn the_correction_is_derived_from_the_loggers_curve() {
    let found = json_of("calibration certificate examples/mitribah/laboratory/certificate.toml --at 54");
    for (at, indication) in [20.3379, 39.9313, 54.3802, 60.0709].into_iter().enumerate() {
        near(&found["points"][at]["indication"], indication, 5e-5);
    }
    near(&found["at"]["correction"], -0.12, 0.001);
}

#[test]
fn the_end_gauge_of_jcgm_100_h_1() {
    let found = json_of("budget examples/budgets/gum-h1-end-gauge.toml");
    near(&found["value"], 50_000_838.0, 1e-6);
    near(&found["standard_uncertainty"], 31.664, 5e-4);
    near(&found["dof"], 16.75, 5e-3);
    near(&found["k"], 2.90, 0.005);
}

#[test]
fn the_resistance_and_reactance_of_jcgm_100_h_2() {
    let inputs = "input = [\n{ name = 'V', readings = [5.007, 4.994, 5.005, 4.990, 4.999] },\n{ name = 'I', readings = [19.663e-3, 19.639e-3, 19.640e-3, 19.685e-3, 19.678e-3] },\n\
                  { name = 'phi', readings = [1.0456, 1.0438, 1.0468, 1.0428, 1.0433] }]\n\
                  correlation = [{ between = ['V', 'I'], r = -0.3553 }, { between = ['V', 'phi'], r = 0.8576 }, { between = ['I', 'phi'], r = -0.6451 }]";
    for (model, value, u) in
        [("V / I * cos(phi)", 127.732, 0.071), ("V / I * sin(phi)", 219.847, 0.295), ("V / I", 254.260, 0.236)]
    {
        let found = budget(&format!("model = '{model}'\n{inputs}"));
        near(&found["value"], value, 5e-4);
        near(&found["standard_uncertainty"], u, 6e-4);
        near(&found["dof"], 4.0, 1e-9);
        assert!(
            ["Welch–Satterthwaite is invalid", "k = 2 is too small"]
                .iter()
                .all(|warning| found["warnings"].to_string().contains(warning))
        );
    }
}

#[test]
fn budgets_that_trip_other_tools() {
    let twice = budget("model = 'x + x'\ncoverage = 0.95\ninput = [{ name = 'x', value = 10, standard = 1, dof = 4 }]");
    assert_eq!(
        [&twice["value"], &twice["standard_uncertainty"], &twice["dof"]],
        [&json!(20.0), &json!(2.0), &json!(4.0)]
    );
    near(&twice["k"], 2.776, 5e-4);
    near(
        &budget("input = [{ name = 'Gust', value = 113.2, standard = '0.5 %' }]")["standard_uncertainty"],
        0.566,
        1e-9,
    );
    assert_eq!(
        budget("input = [{ name = 'Reading', value = 18.2951, standard = 0.0498 }]")["reported"],
        "18.30 ± 0.10"
    );
    assert_eq!(rows(&on("input = [{ name = '=A1', value = -1 }]", "budget {} --csv").text())[0]["name"], "'=A1");
}

#[test]
fn a_faulty_budget_names_the_input_and_the_cause() {
    let x = |rest: &str| format!("[[input]]\nname = \"Gauge\"\nsymbol = 'x'\nvalue = 1\n{rest}\n");
    let three = "input = [{ name = 'a', standard = 1 }, { name = 'b', standard = 1 }, { name = 'c', standard = 1 }]\n";
    let impossible = "correlation = [{ between = ['a', 'b'], r = 0.9 }, { between = ['a', 'c'], r = 0.9 }, { between = ['b', 'c'], r = -0.9 }]";
    for (content, words) in [
        (format!("model = 'x + y'\n{}", x("")), vec!["line 1", "unknown symbol `y`"]),
        (x("standerd = 1"), vec!["line 5", "unknown field `standerd`"]),
        (x("standard = -1"), vec!["line 2", "Gauge", "negative"]),
        (x("standard = nan"), vec!["Gauge", "not a finite number"]),
        (x("standard = 1\nexpanded = 2\nk = 2"), vec!["Gauge", "two ways"]),
        (x("width = 1"), vec!["Gauge", "`distribution`"]),
        (format!("{three}{impossible}"), vec!["a, b, c", "impossible"]),
        (format!("model = 'ln(x - 1)'\n{}", x("")), vec!["x = 1", "logarithm"]),
        (format!("model = 'sqrt(x - 1)'\n{}", x("standard = 1")), vec!["Gauge", "no derivative"]),
        (format!("model = 'sqrt(x)'\n{}", x("standard = 1")), vec!["some Monte Carlo draws", "x = -"]),
        (x("standard = 1e200"), vec!["too large"]),
        ((0..501).map(|n| format!("[[input]]\nname = 'x{n}'\n")).collect(), vec!["limit of 500"]),
        (format!("input = {}", "[".repeat(5000)), vec!["line 1"]),
    ] {
        on(&content, "budget {} --draws 1000").fails(2, &words);
    }
    on(x(""), "budget {} --draws 1e12").fails(2, &["limit of 100000000"]);
}

#[test]
fn the_three_thermometers_of_moncalieri() {
    let expected = [
        ("capannina", [0.58317, -6.86671e-2, 1.92408e-3], 0.5368, 0.1008, 0.31),
        ("vent-capannina", [0.23864, -3.82441e-2, 8.8964e-4], -0.0101, 0.0933, 0.30),
        ("torretta", [-1.06991, 6.97462e-2, -5.8233e-4], 0.6579, 0.2070, 0.62),
    ];
    for (name, coefficients, correction, u, declared) in expected {
        let found = json_of(&format!("calibration fit examples/calibrations/moncalieri-{name}.csv --at 35"));
        coefficients.into_iter().enumerate().for_each(|(power, expected): (_, f64)| {
            near(&found["coefficients"][power], expected, 2e-5 * expected.abs())
        });
        near(&found["at"]["correction"], correction, 5e-5);
        near(&found["at"]["fit_uncertainty"], u, 5e-5);
        assert_eq!((&found["declared_uncertainty"], &found["at"]["extrapolated"]), (&json!(declared), &json!(false)));
    }
    assert_eq!(
        json_of("calibration fit examples/calibrations/moncalieri-torretta.csv --at -30")["at"]["extrapolated"],
        true
    );
    extrema("calibration fit examples/calibrations/moncalieri-torretta.csv --degree 4".split(' '))
        .fails(2, &["too few points for degree 4"]);
}

#[test]
fn on_site_logs_give_back_a_synthetic_curve() {
    let row = |minute: usize| {
        let t = [-20.0, 0.0, 15.0, 27.0, 40.0][minute / 60];
        let wobble = (minute % 3) as f64 * 0.002 - 0.002;
        let truth = t + 0.4 - 0.03 * t + 0.001 * t * t + wobble;
        format!("2022-05-01 {:02}:{:02};{t:.2};{truth:.3};{:.3}\n", minute / 60, minute % 60, truth + 0.05)
            .replace('.', ",")
    };
    let log = format!("Time;Screen (°C);Ref 1 (°C);RT2\n{}", (0..300).map(row).collect::<String>());
    let found = on(&log, "calibration on-site {} --thermometer Screen=RT2 --resolution 0.01 --reference-uncertainty 0.02 --logger-uncertainty 0.01 --at 35 --json").json();
    near(&found["at"]["correction"], 0.575 + 0.05, 0.001);
    assert_eq!(
        (found["points"].as_array().unwrap().len(), found["points"][0]["budget"]["inputs"].as_array().unwrap().len()),
        (5, 8)
    );
}

#[test]
fn the_self_heating_of_a_probe() {
    let found = json_of("calibration self-heating examples/calibrations/self-heating-tmp1.csv");
    near(&found["zero_current_ohm"], 107.7163, 5e-5);
    near(&found["at_1mA"], 0.0145, 5e-5);
    on("current_mA,resistance_ohm\n1,100.01\n1,100.02\n", "calibration self-heating {}").fails(2, &["repeated"]);
    on("current (V),resistance_ohm\n1,100.01\n2,100.02\n", "calibration self-heating {}")
        .fails(2, &["line 2", "unknown unit \"V\""]);
}

#[test]
fn loop_three_of_euramet_1459() {
    let found =
        json_of("calibration compare examples/comparison/participants.csv --pilot examples/comparison/pilot-bath.csv");
    let findings: Vec<String> = each(&found["findings"], "/lab")
        .iter()
        .zip(each(&found["findings"], "/kind"))
        .map(|(lab, kind)| format!("{lab} {kind}"))
        .collect();
    for fault in [
        "BEV temperature_as_resistance",
        "BEV fixed_point_slip",
        "JV no_date",
        "JV no_resistance_uncertainty",
        "pilot mixed_coverage_factors",
    ] {
        assert!(findings.iter().any(|found| found == fault), "{fault} not in {findings:?}");
    }
    assert!(
        found["findings"].to_string().contains("99.9081")
            && !each(&found["equivalence"], "/lab").contains(&"BEV".into())
    );

    // The published consensus pools three loops, so only differences between laboratories can be compared.
    let mut published = rows(&example("comparison/published-equivalence.csv"));
    published.retain(|row| {
        ["BFKH", "CMI", "MIRS/UL-FE/LMK setup 2", "NQIS/EIM", "PTB", "SMU"].contains(&row["lab"].as_str())
    });
    let excess = |row: &std::collections::HashMap<String, String>| {
        let same = |ours: &&Value| {
            row["lab"].starts_with(ours["lab"].as_str().unwrap())
                && ours["model"] == row["model"]
                && ours["nominal_C"] == row["nominal_C"].parse::<f64>().unwrap()
        };
        found["equivalence"].as_array().unwrap().iter().find(same).unwrap()["d"].as_f64().unwrap()
            - row["d_C"].parse::<f64>().unwrap()
    };
    let pairs = published.iter().flat_map(|a| {
        published
            .iter()
            .filter(move |b| a["lab"] < b["lab"] && (&a["model"], &a["nominal_C"]) == (&b["model"], &b["nominal_C"]))
            .map(move |b| (a, b))
    });
    let misses: Vec<f64> = pairs.map(|(a, b)| (excess(a) - excess(b)).abs()).collect();
    assert!(
        misses.len() == 630
            && misses.iter().all(|&miss| miss <= 0.03)
            && misses.iter().filter(|&&miss| miss <= 0.01).count() * 100 >= 95 * misses.len()
    );

    // Table 4, at −40, −20, 20, 40 and 60 °C.
    for (model, drifts) in [
        ("BEV E+E", [-0.005, -0.003, -0.006, -0.010, -0.012]),
        ("BEV E+E HR", [-0.002, 0.001, -0.004, -0.006, -0.009]),
        ("Calpower NS", [0.000, -0.002, 0.007, 0.023, 0.035]),
        ("MBW", [-0.006, -0.007, -0.013, 0.002, -0.003]),
        ("Vaisala TMP1", [-0.055, -0.055, -0.060, -0.060, -0.058]),
        ("Wika CTP5000", [0.006, 0.013, 0.012, 0.015, 0.015]),
        ("Wika TR60", [-0.006, -0.019, -0.012, -0.010, -0.005]),
    ] {
        let ours: Vec<&Value> = found["drift"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|row| row["model"] == model && row["nominal_C"] != 0.0)
            .collect();
        for (at, drift) in drifts.into_iter().enumerate() {
            near(&ours[at]["drift"], drift, 0.004);
        }
    }
}

#[test]
fn check_takes_what_read_prints_and_draws_its_plots() {
    let plots = tempfile::tempdir().unwrap();
    let series = extrema(["read", "examples/synthetic/series.csv"]).text();
    assert!(series.starts_with("station,time,element,value\nSynthetic Flat,2015-01-01,temperature_max,"));
    let command = format!(
        "check examples/synthetic/claims.csv --stations examples/synthetic/stations.csv --series {{}} --plots {}",
        plots.path().display()
    );
    let found = rows(&on(&series, &command).text());
    assert_eq!([&found[0]["verdict"], &found[1]["verdict"]], ["suspect", "consistent"]);
    assert!(
        found[0]["reasons"].contains("swapped digits")
            && std::fs::read_to_string(plots.path().join("1-days.svg")).unwrap().contains("Synthetic North")
    );
    on("date,tmax\n2020-01-01,1\n2020-01-02,x1\n", "read {}").fails(2, &["line 3", "not a number"]);
}

#[test]
fn a_shields_coefficients_from_its_log() {
    let found = json_of("calibration shield examples/calibrations/synthetic-shield.csv");
    near(&found["c0"], 0.10, 0.05);
    near(&found["c1"], 500.0, 25.0);
    near(&found["residual_deviation"], 0.08, 0.02);

    let log = example("calibrations/synthetic-shield.csv");
    let in_other_units = on(log.replace("(m/s)", "(kt)"), "calibration shield {} --json").json();
    near(&in_other_units["c1"], 500.0 * 0.5144, 30.0);
    let with_a_gap = on(format!("{log}2021-07-05T12:00Z,31.2,,2.0,900\n"), "calibration shield {} --json");
    assert!(with_a_gap.json() == found && with_a_gap.errors().contains("1 row(s) lack a value"));
    on(log.replace("(W/m²)", "(J/cm²)"), "calibration shield {}").fails(2, &["line 3", "J/cm²"]);
    on(log.replace("reference (", "other ("), "calibration shield {}").fails(2, &["no column \"reference\""]);
}
