//! The catalogue against the source that uses it.

use std::collections::BTreeSet;
use std::path::Path;

/// That of every crate, up to each file's tests.
fn source(folder: &Path) -> String {
    let mut text = String::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if ["tests", "samples", "frozen", "usage"].contains(&name) {
            continue;
        }
        if path.is_dir() {
            text += &source(&path);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let file = std::fs::read_to_string(&path).unwrap();
            let code = file.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            text.extend(code.filter(|line| !line.trim_start().starts_with("//")).map(str::trim));
        }
    }
    text
}

/// The text in quotes that each use of a call begins with.
fn first_arguments<'s>(source: &'s str, call: &str) -> impl Iterator<Item = &'s str> {
    let start = format!("{call}(\"");
    let places: Vec<usize> = source.match_indices(&start).map(|(at, _)| at + start.len()).collect();
    places.into_iter().filter_map(|at| source[at..].split('"').next())
}

/// The keys that nothing uses, and those that the catalogue lacks. Each family has a test of its own for its names.
fn unused_and_missing<'s>(keys: &BTreeSet<&'s str>, source: &'s str) -> (Vec<&'s str>, Vec<&'s str>) {
    let families: Vec<String> = first_arguments(source, "Phrase::named").map(|family| format!("{family}-")).collect();
    let is_used =
        |key: &str| source.contains(&format!("\"{key}\"")) || families.iter().any(|family| key.starts_with(family));
    let said = first_arguments(source, "phrase!").chain(first_arguments(source, "markup!"));
    (keys.iter().copied().filter(|key| !is_used(key)).collect(), said.filter(|key| !keys.contains(key)).collect())
}

#[test]
fn no_key_is_unused_and_none_is_missing() {
    let source = source(Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/..")));
    assert_eq!(unused_and_missing(&crate::keys().collect(), &source), (vec![], vec![]));
}

#[test]
fn an_unused_key_and_a_missing_one_are_noticed() {
    let source = r#"phrase!("used", n); markup!("absent"); Phrase::named("month", name)"#;
    assert_eq!(unused_and_missing(&["used", "idle", "month-1"].into(), source), (vec!["idle"], vec!["absent"]));
}
