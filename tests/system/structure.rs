//! The shape of the source, as docs/architecture.md describes it.

use crate::harness::ROOT;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// Each module of a crate by its path, with its text up to its tests.
type Modules = BTreeMap<Vec<String>, String>;

fn gather(folder: &Path, parent: &[String], modules: &mut Modules) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        // A deprecated item calls its successor, and has to stay public at its old path beside that.
        if ["tests", "deprecated"].contains(&name.as_str()) {
            continue;
        }
        let mut module = parent.to_vec();
        if !["mod", "lib", "main"].contains(&name.as_str()) {
            module.push(name);
        }
        if path.is_dir() {
            gather(&path, &module, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            modules.insert(
                module,
                code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
            );
        }
    }
}

fn crates(folder: &str) -> Vec<(PathBuf, Modules)> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(format!("{ROOT}/{folder}")).unwrap() {
        let source = entry.unwrap().path().join("src");
        if source.is_dir() {
            let mut modules = Modules::new();
            gather(&source, &[], &mut modules);
            found.push((source, modules));
        }
    }
    found
}

/// Every path that starts at the beginning of `text`: `a::{b, c::d}` has `a::b` and `a::c::d`.
fn paths(text: &str) -> Vec<Vec<String>> {
    let mut found = Vec::new();
    let mut prefixes: Vec<Vec<String>> = Vec::new();
    let mut path: Vec<String> = Vec::new();
    for piece in text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '_');
        if !word.is_empty() {
            path.push(word.into());
        }
        match &piece[word.len()..] {
            ":" => {}
            "{" if word.is_empty() => prefixes.push(path.clone()),
            " " | "\n" if !prefixes.is_empty() => {}
            end => {
                found.push(path);
                if end == "}" {
                    prefixes.pop();
                }
                let Some(prefix) = prefixes.last() else { break };
                path = prefix.clone();
            }
        }
    }
    found
}

fn imports(module: &[String], modules: &Modules) -> BTreeSet<Vec<String>> {
    let text = &modules[module];
    let mut imported = BTreeSet::new();
    for (at, _) in text.match_indices("crate::").chain(text.match_indices("super::")) {
        for path in paths(&text[at..]) {
            let mut target = module.to_vec();
            for step in path {
                match step.as_str() {
                    "crate" => target.clear(),
                    "super" => drop(target.pop()),
                    _ => target.push(step),
                }
            }
            while !modules.contains_key(&target) {
                target.pop();
            }
            imported.insert(target);
        }
    }
    imported
}

/// A module and its own parts are one whole, and do not count.
fn mutual_imports(modules: &Modules) -> Vec<String> {
    let mut found = Vec::new();
    for first in modules.keys() {
        for second in imports(first, modules) {
            if *first < second && !second.starts_with(first) && imports(&second, modules).contains(first) {
                found.push(format!("{} and {}", first.join("::"), second.join("::")));
            }
        }
    }
    found
}

#[test]
fn no_two_files_import_each_other() {
    let mut found = Vec::new();
    for (source, modules) in crates("crates").into_iter().chain(crates("crates/services")) {
        found.extend(mutual_imports(&modules).into_iter().map(|pair| format!("{}: {pair}", source.display())));
    }
    assert_eq!(found, [""; 0]);
}

/// From each module's path and text.
fn made_up(files: &[(&str, &str)]) -> Modules {
    let module = |name: &str| name.split_terminator("::").map(String::from).collect();
    files.iter().map(|&(name, text)| (module(name), text.into())).collect()
}

#[test]
fn files_that_import_each_other_are_noticed() {
    let files = [("", ""), ("a", "use crate::{Error, b::{self, B}};"), ("b", "super::a::f()"), ("c", "use crate::a;")];
    assert_eq!(mutual_imports(&made_up(&files)), ["a and b"]);
}

/// The top-level modules that lead back to themselves, by any number of steps. Each counts with all its parts.
fn circles(modules: &Modules) -> Vec<String> {
    let mut used: BTreeMap<&String, BTreeSet<String>> = BTreeMap::new();
    for (module, top) in modules.keys().filter_map(|module| Some((module, module.first()?))) {
        let others = imports(module, modules).into_iter().filter_map(|target| target.into_iter().next());
        used.entry(top).or_default().extend(others.filter(|other| other != top));
    }
    let leads_back = |start: &String| {
        let mut reached = BTreeSet::new();
        let mut pending = vec![start];
        while let Some(next) = pending.pop() {
            pending.extend(used.get(next).into_iter().flatten().filter(|&other| reached.insert(other)));
        }
        reached.contains(start)
    };
    used.keys().copied().filter(|top| leads_back(top)).cloned().collect()
}

#[test]
fn the_top_level_modules_of_a_crate_form_no_circle() {
    let mut found = Vec::new();
    for (source, modules) in crates("crates").into_iter().chain(crates("crates/services")) {
        found.extend(circles(&modules).into_iter().map(|module| format!("{}: {module}", source.display())));
    }
    assert_eq!(found, [""; 0]);
}

#[test]
fn a_circle_is_noticed_whichever_files_close_it() {
    let files = [
        ("", "use crate::a;"),
        ("a", ""),
        ("a::part", "use crate::b::B;"),
        ("b", "crate::c::f()"),
        ("c", "use crate::{Error, a};"),
        ("d", "use crate::a;"),
    ];
    assert_eq!(circles(&made_up(&files)), ["a", "b", "c"]);
    assert_eq!(mutual_imports(&made_up(&files)), [""; 0]);
}

/// Each uses only those before it.
const PARTS_OF_OBSERVATIONS: [&str; 3] = ["network", "watch", "feed"];

/// The modules that hold a service's rooms: its parts, or else its root.
fn parts(source: &Path) -> Vec<Vec<String>> {
    if source.ends_with("observations/src") {
        return PARTS_OF_OBSERVATIONS.map(|part| vec![part.to_owned()]).into();
    }
    vec![Vec::new()]
}

#[test]
fn every_service_has_the_same_rooms_and_its_rules_do_no_io() {
    let services = crates("crates/services");
    assert_eq!(services.len(), platform::SERVICES.len());
    for (source, modules) in services {
        assert!(modules.contains_key(&vec!["grpc".to_owned()]), "{} has no grpc", source.display());
        for part in parts(&source) {
            let room = |name: &str| [part.clone(), vec![name.to_owned()]].concat();
            for room in ["domain", "messages", "views"].map(room) {
                assert!(modules.contains_key(&room), "{} has no {}", source.display(), room.join("::"));
            }
            for (module, text) in modules.iter().filter(|(module, _)| module.starts_with(&room("domain"))) {
                for outside in ["platform::", "sea_orm", "tonic", "tokio", "Timestamp::now"] {
                    assert!(!text.contains(outside), "{module:?} of {} uses {outside}", source.display());
                }
            }
        }
    }
}

#[test]
fn a_part_of_observations_uses_only_those_before_it() {
    let (_, modules) =
        crates("crates/services").into_iter().find(|(source, _)| source.ends_with("observations/src")).unwrap();
    let place = |module: &[String]| {
        PARTS_OF_OBSERVATIONS.iter().position(|part| module.first().is_some_and(|first| first == part))
    };
    for module in modules.keys().filter(|module| place(module).is_some()) {
        for imported in imports(module, &modules) {
            assert!(place(&imported) <= place(module), "{module:?} uses {imported:?}");
        }
    }
}
