//! An organisation's own layouts. All the data are synthetic.

use crate::harness::{Actor, Cast, Reply, System, claim, each};
use serde_json::{Value, json};

/// Nothing in it says what its columns are. K1 is the maximum in tenths of °C, and K2 the rain in inches.
pub(crate) fn table(year: u32) -> String {
    format!("Synthetic data\nA;B;C;K1;K2\n{year};7;20;410;1\n{year};7;21;540;0\n{year};7;22;512;2\n")
}

fn reading(unit_of_rain: &str) -> Value {
    let maximum = json!({"title": "K1", "element": "temperature_max", "unit": "°C", "scale": 0.1});
    let rain = json!({"title": "K2", "element": "precipitation", "unit": unit_of_rain});
    json!({"header": 2, "time": ["A", "B", "C"], "columns": [maximum, rain]})
}

/// The one series of a new case.
struct Series<'a> {
    owner: &'a Actor,
    case: String,
    path: String,
    /// As the upload's answer has it.
    attached: Value,
}

impl<'a> Series<'a> {
    fn attach(owner: &'a Actor, content: &str, flags: &[(&str, &str)]) -> Self {
        let case = owner.post("cases", claim("Synthetic", 54.0)).id();
        let query = [&[("name", "private-name.csv"), ("kind", "series")], flags].concat();
        let attached = owner.attach(&case, &query, content).ok();
        let path = format!("cases/{case}/evidence/{}", attached["sha256"].as_str().unwrap());
        Self { owner, case, path, attached }
    }

    fn of(owner: &'a Actor, year: u32) -> Self {
        Self::attach(owner, &table(year), &[])
    }

    fn explained(owner: &'a Actor, unit_of_rain: &str) -> Self {
        let series = Self::of(owner, 2010);
        series.interpret(json!({"reading": reading(unit_of_rain)})).ok();
        series
    }

    fn interpret(&self, body: Value) -> Reply {
        self.owner.put(&format!("{}/reading", self.path), body)
    }

    fn save(&self, body: Value) -> Reply {
        self.owner.post(&format!("{}/layouts", self.path), body)
    }

    fn preview(&self) -> Value {
        self.owner.get(&format!("{}/preview", self.path)).ok()
    }

    fn whole_case(&self) -> Value {
        self.owner.get(&format!("cases/{}", self.case)).ok()
    }

    fn file(&self) -> Value {
        self.whole_case()["evidence"][0].take()
    }

    fn values(&self, element: &str) -> Vec<f64> {
        let preview = self.preview();
        let rows = preview["rows"].as_array().unwrap().iter().filter(|row| row["element"] == element);
        rows.map(|row| (row["value"].as_f64().unwrap() * 100.0).round() / 100.0).collect()
    }
}

fn names(submitter: &Actor) -> Vec<String> {
    each(&submitter.get("layouts").ok()["items"], "/name")
}

/// Gives the id of the layout "Ours", which fits [`table`].
pub(crate) fn save_one(cast: &Cast) -> String {
    Series::explained(&cast.submitter, "in").save(json!({"name": "Ours"})).id()
}

pub(crate) fn still_reads_the_next_file(cast: &Cast) {
    assert_eq!(names(&cast.submitter), ["Ours"]);
    assert_eq!(Series::of(&cast.submitter, 2012).values("precipitation"), [25.4, 0.0, 50.8]);
}

pub(crate) fn a_saved_layout_reads_the_next_file_and_its_dossier_stands_alone(system: System) {
    let cast = Cast::of(&system);
    let layout = save_one(&cast);
    system.rebuild();
    still_reads_the_next_file(&cast);

    let next = Series::of(&cast.submitter, 2016);
    assert_eq!((&next.attached["saved_layout"], &next.attached), (&json!("Ours"), &next.file()));
    assert!(!next.attached["reading"].to_string().contains("private-name"), "{}", next.attached);
    assert_eq!(next.values("temperature_max"), [41.0, 54.0, 51.2]);
    assert_eq!(next.preview()["rows"][0]["time"], "2016-07-20");
    assert!(cast.screened(&next.case).to_string().contains("read by the layout Ours"));

    let before = next.whole_case();
    Series::explained(&cast.submitter, "mm").save(json!({"name": "UNUSED", "replaces": layout})).ok();
    assert_eq!((next.whole_case(), next.values("precipitation")), (before, vec![25.4, 0.0, 50.8]));
    cast.convene(&next.case);
    cast.decide(&next.case, "accept_observed", &["KW"]);
    cast.published(&next.case);
    system.verify_dossier(&next.case);
    assert!(!cast.disclosed().contains("UNUSED"));
    system.is_sound();
}

pub(crate) fn of_colleagues_who_save_or_replace_at_once_one_wins(system: System) {
    let cast = Cast::of(&system);
    let all = ["in", "mm", "cm"].map(|unit| Series::explained(&cast.submitter, unit));
    let at_once = |body: &dyn Fn(usize) -> Value| {
        let mut codes: Vec<String> = std::thread::scope(|scope| {
            let bodies = all.iter().zip((0..).map(body));
            let racers: Vec<_> = bodies.map(|(series, body)| scope.spawn(|| series.save(body).code())).collect();
            racers.into_iter().map(|racer| racer.join().unwrap()).collect()
        });
        codes.sort();
        codes
    };
    assert_eq!(at_once(&|_| json!({"name": "Ours"})), ["", "layout-name-taken", "layout-name-taken"]);
    let first = cast.submitter.get("layouts").ok()["items"][0]["id"].take();
    let replacing = |number| json!({"name": format!("Number {number}"), "replaces": first});
    assert_eq!(at_once(&replacing), ["", "replaced-layout-gone", "replaced-layout-gone"]);
    assert_eq!(names(&cast.submitter).len(), 1);
}

#[test]
fn the_preview_of_a_refused_table_has_its_rows_and_no_command() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let series = Series::of(&cast.submitter, 2016);
    let preview = series.preview();
    let columns = &preview["outline"]["columns"];
    assert_eq!(each(columns, "/title"), ["A", "B", "C", "K1", "K2"]);
    assert_eq!((&columns[3]["cells"], &preview["outline"]["header"]), (&json!(["410", "540", "512"]), &json!(2)));
    let said = format!("{} {}", preview["refusal"], cast.screened(&series.case));
    assert!(preview["refusal"] != "" && !said.contains("extrema read"), "{said}");

    let titles: Vec<String> = (1..=600).map(|number| format!("K{number}")).collect();
    let wide = format!("date,{}\n2016-07-21,{}{}\n", titles.join(","), "é".repeat(99), ",1".repeat(599));
    let outline = Series::attach(&cast.submitter, &wide, &[]).preview()["outline"].take();
    assert_eq!((outline["columns"].as_array().unwrap().len(), &outline["columns_left_out"]), (500, &json!(101)));
    assert_eq!(outline["columns"][1]["cells"][0], "é".repeat(60) + "…");
}

#[test]
fn a_bad_reading_names_its_field_and_one_that_was_overtaken_is_refused() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let series = Series::of(&cast.submitter, 2016);
    let fault = series.interpret(json!({"reading": reading("°F")})).refused(400, "unit-of-another-quantity");
    assert_eq!(fault["field"], "reading.columns.1.unit");
    series.interpret(json!({"reading": {"century": 1800}})).refused(400, "not-a-century");

    let seen = series.preview()["revision"].take();
    series.interpret(json!({"reading": reading("in"), "based_on": seen})).ok();
    series.interpret(json!({"reading": reading("mm"), "based_on": seen})).refused(409, "reading-changed-meanwhile");
    series.save(json!({"name": "Ours", "based_on": seen})).refused(409, "layout-of-changed-reading");
    let before = series.whole_case();
    series.interpret(json!({"reading": reading("in")})).ok();
    assert_eq!(series.whole_case(), before);
}

#[test]
fn no_layout_is_made_of_a_refusal_or_of_an_assumed_unit() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    Series::of(&cast.submitter, 2016).save(json!({"name": "Ours"})).refused(400, "layout-not-possible");
    let unstated = Series::attach(&cast.submitter, "date,tmax\n2016-07-20,41\n2016-07-21,44\n", &[]);
    unstated.save(json!({"name": "Ours"})).refused_saying(400, "layout-needs-units", "°C for temperature_max");
    assert_eq!(names(&cast.submitter), [""; 0]);
}

#[test]
fn of_several_layouts_that_fit_none_is_used_until_somebody_chooses() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let inches = save_one(&cast);
    let metric = Series::explained(&cast.submitter, "mm").save(json!({"name": "Metric"})).id();
    let next = Series::of(&cast.submitter, 2016);
    assert!(next.attached["possible_layouts"] == 2 && next.attached["reading"].is_null(), "{}", next.attached);
    assert_eq!(each(&cast.submitter.get(&format!("{}/layouts", next.path)).ok()["items"], "/name"), ["Ours", "Metric"]);

    next.interpret(json!({"layout_id": metric, "reading": {"layout": "dwd"}})).refused(400, "saved-and-other-layout");
    next.interpret(json!({"layout_id": metric})).ok();
    assert_eq!(next.values("precipitation"), [1.0, 0.0, 2.0]);
    assert!(next.file()["saved_layout"] == "Metric" && next.file()["possible_layouts"].is_null());
    next.interpret(json!({"layout_id": inches})).ok();
    assert_eq!(next.values("precipitation"), [25.4, 0.0, 50.8]);

    let before = next.file();
    cast.submitter.put(&format!("{}/description", next.path), json!({"kind": "series", "restricted": true})).ok();
    assert_eq!((&next.file()["reading"], &next.file()["saved_layout"]), (&before["reading"], &json!("Ours")));
    let edited = before["reading"]["layout_text"].as_str().unwrap().replace("0.1", "0.01");
    next.interpret(json!({"reading": {"layout_text": edited}})).ok();
    assert!(next.file()["saved_layout"].is_null());
    next.interpret(json!({})).ok();
    assert_ne!(next.preview()["refusal"], "");
}

#[test]
fn a_layout_without_a_header_is_offered_and_never_taken_for_granted() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let first = Series::attach(&cast.submitter, "2016-07-20,41.5\n2016-07-21,44.5\n", &[]);
    let maximum = json!({"title": "column 2", "element": "temperature_max", "unit": "°C"});
    first.interpret(json!({"reading": {"header": 0, "columns": [maximum]}})).ok();
    let layout = first.save(json!({"name": "Bare"})).id();
    let next = Series::attach(&cast.submitter, "2017-07-20,12.5\n2017-07-21,33.5\n", &[]);
    assert!(next.attached["possible_layouts"] == 1 && next.attached["reading"].is_null(), "{}", next.attached);
    next.interpret(json!({"layout_id": layout})).ok();
    assert_eq!(next.values("temperature_max"), [12.5, 33.5]);
}

#[test]
fn a_layout_reads_only_its_own_organisations_series_that_it_fits() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let layout = save_one(&cast);
    let stranger = system.person("submitter", "Elsewhere", "Stranger");
    let theirs = Series::of(&stranger, 2016);
    assert_eq!(names(&stranger), [""; 0]);
    theirs.interpret(json!({"layout_id": layout})).refused(404, "no-such-layout");
    stranger.delete(&format!("layouts/{layout}")).refused(404, "no-such-layout");

    let another_kind = Series::attach(&cast.submitter, &table(2016).replace("K1", "K7"), &[]);
    let ignoring = Series::attach(&cast.submitter, &table(2016), &[("ignore_layouts", "true")]);
    let attach =
        |who: &Actor, kind, year| who.attach(&ignoring.case, &[("name", "x"), ("kind", kind)], table(year)).ok();
    let others = [attach(&cast.submitter, "logbook", 2015), attach(&cast.rapporteur, "series", 2014)];
    for file in [&theirs.attached, &another_kind.attached, &ignoring.attached].into_iter().chain(&others) {
        assert!(file["reading"].is_null() && file["saved_layout"].is_null(), "{file}");
    }
}

#[test]
fn saving_twice_removing_and_the_limit() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let series = Series::explained(&cast.submitter, "in");
    let first = series.save(json!({"name": "Ours"})).id();
    assert_eq!(series.save(json!({"name": " Ours "})).id(), first);
    let namesake = Series::explained(&cast.submitter, "mm").save(json!({"name": "OURS"}));
    assert_eq!(namesake.refused(409, "layout-name-taken")["field"], "name");

    let read_by_it = Series::of(&cast.submitter, 2016);
    cast.submitter.delete(&format!("layouts/{first}")).ok();
    cast.submitter.delete(&format!("layouts/{first}")).refused(404, "no-such-layout");
    assert!(Series::of(&cast.submitter, 2015).attached["reading"].is_null());
    let again = read_by_it.save(json!({"name": "Ours"})).id();
    still_reads_the_next_file(&cast);

    (2..=50).for_each(|number| drop(series.save(json!({"name": format!("Number {number}")})).ok()));
    series.save(json!({"name": "One more"})).refused(409, "too-many-layouts");
    series.save(json!({"name": "Ours", "replaces": again})).ok();
    assert_eq!(Series::of(&cast.submitter, 2014).attached["possible_layouts"], 50);
}
