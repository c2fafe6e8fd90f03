//! Files in a case: how they are read, and how a folder keeps its case up to date. All that is made up is synthetic.

use crate::harness::{Cast, Run, System, each, example, extrema, file, rows};
use serde_json::{Value, json};

struct Folder {
    system: System,
    cast: Cast,
    folder: tempfile::TempDir,
}

impl Folder {
    fn new() -> Self {
        let system = System::embedded(&[]);
        Self { cast: Cast::of(&system), system, folder: tempfile::tempdir().unwrap() }
    }

    fn write(&self, name: &str, content: &str) {
        std::fs::write(self.folder.path().join(name), content).unwrap();
    }

    /// The synthetic example's claim, with this evidence.
    fn describe(&self, evidence: &str) {
        let claim = example("synthetic/case.toml");
        self.write("case.toml", &format!("{}{evidence}", claim.split("[[evidence]]").next().unwrap()));
    }

    fn submit(&self, flags: &[&str]) -> Run {
        let folder = self.folder.path().to_str().unwrap();
        extrema(
            [&["submit", folder, "--url", self.system.url(), "--token", &self.cast.submitter.token], flags].concat(),
        )
    }

    fn submitted(&self, evidence: &str) -> Value {
        self.describe(evidence);
        self.cast.submitter.get(&format!("cases/{}", self.submit(&[]).text())).ok()
    }
}

const SERIES: &str = "[[evidence]]\nfile = 'days.csv'\nkind = 'series'\n";

#[test]
fn submit_leaves_the_case_as_the_folder_describes_it_also_after_an_undoing() {
    let folder = Folder::new();
    folder.write("days.csv", "date,tmax\n2021-01-30,35.4\n");
    let in_unit = |unit: &str| format!("{SERIES}reading = {{ unit = '{unit}' }}\n");
    let first = folder.submitted(&in_unit("°C"));
    let id = first["id"].as_str().unwrap();
    folder.cast.submitter.attach(id, &[("name", "answer.txt")], "Synthetic answer").ok();
    let own =
        |case: &Value| case["evidence"].as_array().unwrap().iter().find(|file| file["name"] == "days.csv").cloned();

    assert_eq!(own(&folder.submitted(&in_unit("°F"))).unwrap()["reading"]["unit"], "°F");
    assert_eq!(own(&folder.submitted(&in_unit("°C"))), own(&first));
    assert_eq!(own(&folder.submitted(SERIES)).unwrap()["reading"], Value::Null);
    assert_eq!(own(&folder.submitted(&format!("{SERIES}restricted = true\n"))).unwrap()["restricted"], true);
    assert_eq!(each(&folder.submitted("")["evidence"], "/name"), ["answer.txt"]);
    let restored = folder.submitted(&in_unit("°C"));
    assert_eq!((&restored["id"], own(&restored)), (&first["id"], own(&first)));
    assert_eq!(folder.submitted(&in_unit("°C"))["events"], restored["events"]);

    folder.write(
        "case.toml",
        &example("synthetic/case.toml").split("[[evidence]]").next().unwrap().replace("53.4", "35.4"),
    );
    assert_eq!(folder.submit(&["--case", id]).text(), id);
    assert_eq!(folder.cast.submitter.get(&format!("cases/{id}")).ok()["claim"]["value"], 35.4);
    assert_eq!(folder.submitted("")["claim"], first["claim"]);
}

#[test]
fn a_withdrawn_file_is_neither_checked_nor_published() {
    let folder = Folder::new();
    folder.write("days.csv", "date,tmax\n2021-01-30,35.4\n");
    let outdated = folder.submitted(SERIES)["evidence"][0]["sha256"].as_str().unwrap().to_owned();
    folder.write("days.csv", "date,tmax (°C)\n2021-01-30,53.4\n");
    let case = folder.submitted(SERIES);
    let id = case["id"].as_str().unwrap();
    let cast = &folder.cast;
    assert!(!cast.screened(id)["inputs"].to_string().contains(&outdated));
    assert_eq!(cast.rapporteur.get(&format!("cases/{id}/evidence/{outdated}")).status, 200);

    let answer = cast.submitter.attach(id, &[("name", "answer.txt")], "Synthetic answer").ok();
    let withdraw = |sha256: &Value| {
        cast.submitter.send("DELETE", &format!("cases/{id}/evidence/{}", sha256.as_str().unwrap()), |request| request)
    };
    withdraw(&answer["sha256"]).ok();
    cast.screened(id);
    cast.convene(id);
    cast.decide(id, "accept_observed", &["AU"]);
    cast.published(id);
    withdraw(&case["evidence"][0]["sha256"]).refused(409, "evidence-in-verdict");
    let dossier = folder.folder.path().join("dossier.zip");
    let zip = cast.public.get(&format!("records/{id}/dossier.zip")).bytes;
    assert_eq!(zip.windows(8).filter(|name| name == b"days.csv").count(), 2, "in one header, and in the directory");
    std::fs::write(&dossier, zip).unwrap();
    assert_eq!(extrema(["verify", dossier.to_str().unwrap(), "--json"]).json()["holds"], true);
}

#[test]
fn an_assumed_unit_is_a_finding_until_a_layout_of_ones_own_states_it() {
    let folder = Folder::new();
    folder.write("days.csv", "date,tmax\n2021-01-29,34.0\n2021-01-30,35.4\n");
    let findings = |case: Value| folder.cast.screened(case["id"].as_str().unwrap()).to_string();
    assert!(findings(folder.submitted(SERIES)).contains("the checks have assumed °C for temperature_max"));

    let with_layout = format!("{SERIES}reading = {{ layout = 'ours.toml' }}\n");
    folder.describe(&with_layout);
    folder.submit(&[]).fails(2, &["there is no layout", "cannot read ours.toml"]);
    folder.write(
        "ours.toml",
        "name = 'ours'\n[time]\nfrom = '{date}'\n[[value]]\ncolumn = 'tmax'\nelement = 'tmax'\nunit = '°C'\n",
    );
    let found = findings(folder.submitted(&with_layout));
    assert!(found.contains("read by the layout ours") && !found.contains("assumed_unit"), "{found}");
}

#[test]
fn a_folder_without_a_reading_keeps_the_organisations_layout_and_one_with_a_reading_overrules_it() {
    let folder = Folder::new();
    let layout = crate::layouts::save_one(&folder.cast);
    folder.write("days.csv", &crate::layouts::table(2021));
    folder.describe(SERIES);
    assert!(folder.submit(&[]).errors().contains("days.csv is read by your organisation's layout \"Ours\""));
    let first = folder.submitted(SERIES);
    assert_eq!(first["evidence"][0]["saved_layout"], "Ours");
    folder.cast.submitter.delete(&format!("layouts/{layout}")).ok();
    assert_eq!(folder.submitted(SERIES), first);

    crate::layouts::save_one(&folder.cast);
    folder.write("days.csv", &crate::layouts::table(2020));
    let column = "{ title = 'K1', element = 'temperature_min', unit = '°F', scale = 0.1 }";
    let reading = format!("reading = {{ header = 2, time = ['A', 'B', 'C'], columns = [{column}] }}\n");
    let case = folder.submitted(&format!("{SERIES}{reading}"));
    let file = &case["evidence"][0];
    assert!(file["saved_layout"].is_null() && file["reading"]["layout_text"] == "", "{file}");
    let preview =
        format!("cases/{}/evidence/{}/preview", case["id"].as_str().unwrap(), file["sha256"].as_str().unwrap());
    let row = folder.cast.submitter.get(&preview).ok()["rows"][0].take();
    assert_eq!((&row["element"], &row["value"]), (&json!("temperature_min"), &json!(5.0)));
}

#[test]
fn series_that_carry_positions_need_no_list_of_stations() {
    let folder = tempfile::tempdir().unwrap();
    let stations = rows(example("synthetic/stations.csv").split_once('\n').unwrap().1);
    let mut table = String::from("station,latitude,longitude,date,element,value\n");
    for row in rows(&extrema(["read", "examples/synthetic/series.csv"]).text()) {
        let site = stations.iter().find(|site| site["station"] == row["station"]).unwrap();
        let cells =
            [&row["station"], &site["latitude"], &site["longitude"], &row["time"], &row["element"], &row["value"]];
        table += &formats::spreadsheet::line(cells);
    }
    let series = folder.path().join("series.csv").display().to_string();
    std::fs::write(&series, table).unwrap();
    assert_eq!(rows(&extrema(["read", "--stations", &series]).text()).len(), stations.len());
    let checked = extrema(["check", "examples/synthetic/claims.csv", "--series", &series, "--json"]).json();
    assert!(checked[0]["findings"][1]["check"] == "neighbours" && checked[0]["findings"][1]["outcome"] != "no_data");
}

#[test]
fn an_upload_in_a_guessed_code_page_says_so() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let in_latin_1 = |text: &str| text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect::<Vec<u8>>();
    let imported =
        cast.rapporteur.post("imports", json!({"file": file("records.csv", in_latin_1(&example("records.csv")))}));
    assert!(imported.ok()["warning"].as_str().unwrap().contains("read as windows-1252"));
    let certificate = in_latin_1(&format!("# Température\n{}", example("mitribah/laboratory/certificate.toml")));
    let id = cast.laboratory.post("certificates", json!({"file": file("certificate.toml", certificate)})).id();
    assert!(cast.laboratory.get(&format!("certificates/{id}")).text().contains("read as windows-1252"));
}

#[test]
fn a_claim_that_its_own_series_contradicts_is_suspect_and_the_plot_shows_both() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let series = "date,Tmax (°F)\n2016-07-19,126\n2016-07-20,128\n2016-07-21,130\n2016-07-22,127\n";
    let screened = |value: f64, on: &str| {
        let mut claim = crate::harness::claim("Synthetic", value);
        (claim["unit"], claim["observed_at"]) = ("°F".into(), on.into());
        let case = cast.submitter.post("cases", claim).id();
        cast.submitter.attach(&case, &[("name", "synthetic.csv"), ("kind", "series")], series).ok();
        cast.screened(&case)
    };
    let said = |screening: &serde_json::Value| crate::network::findings(screening, "own_series")[0].to_string();

    let sound = screened(130.0, "2016-07-21");
    assert!(sound["verdict"] != "suspect" && said(&sound).contains("passed"));
    let misread = screened(135.0, "2016-07-21");
    assert!(misread["verdict"] == "suspect" && said(&misread).contains("one digit"));
    let misdated = screened(130.0, "2016-07-22");
    assert!(misdated["verdict"] == "suspect" && said(&misdated).contains("on 2016-07-21"));

    // The station's line has the same shape whatever is claimed: its peak is as far above the day before as that is
    // above the one before it.
    let svg = misread["figures"][0]["svg"].as_str().unwrap();
    let line = svg.split("<path d=\"").find(|path| path.contains("stroke-width=\"2.5\"")).unwrap();
    let height = |point: &str| point.split([' ', 'h', '"']).nth(1).unwrap().parse::<f64>().unwrap();
    let heights: Vec<f64> = line.split('L').take(3).map(height).collect();
    assert!((heights[0] - 2.0 * heights[1] + heights[2]).abs() < 0.5, "{heights:?}");
}

#[test]
fn the_command_of_a_refusal_works_as_it_is_pasted_and_its_flags_make_a_layout() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("our log.csv"), "date,Air temp,slp\n31/01/21,4.5,101325\n").unwrap();
    let in_a_shell = |command: &str| {
        let command = command.replacen("extrema", env!("CARGO_BIN_EXE_extrema"), 1);
        std::process::Command::new("sh").args(["-c", &command]).current_dir(folder.path()).output().unwrap()
    };
    let refusal = String::from_utf8(in_a_shell("extrema read 'our log.csv'").stderr).unwrap();
    let command = refusal.lines().last().unwrap().strip_prefix("Try: ").unwrap();
    let values = "station,time,element,value\nour log,2021-01-31,sea_level_pressure,1013.25\nour log,2021-01-31,temperature,4.5\n";
    assert_eq!(String::from_utf8(in_a_shell(command).stdout).unwrap(), values);

    assert!(in_a_shell(&format!("{} > ours.toml", command.replacen("read", "layouts --draft", 1))).status.success());
    assert_eq!(String::from_utf8(in_a_shell("extrema read 'our log.csv' --layout ours.toml").stdout).unwrap(), values);
}
