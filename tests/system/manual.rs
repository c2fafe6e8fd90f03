//! The contributors' manual against the source.

use crate::harness::ROOT;
use std::path::Path;

fn without_spacing(text: &str) -> String {
    text.split_whitespace().collect()
}

fn files_below(folder: &Path) -> String {
    let text_of =
        |path: &Path| if path.is_dir() { files_below(path) } else { std::fs::read_to_string(path).unwrap_or_default() };
    std::fs::read_dir(folder).unwrap().map(|entry| text_of(&entry.unwrap().path())).collect()
}

#[test]
fn every_example_in_the_guide_to_development_is_real_code() {
    let source =
        ["crates", "locales"].map(|folder| without_spacing(&files_below(&Path::new(ROOT).join(folder)))).concat();
    let guide = std::fs::read_to_string(format!("{ROOT}/docs/development.md")).unwrap();
    let blocks = guide.split("```").skip(1).step_by(2);
    let examples: Vec<&str> =
        blocks.filter_map(|block| block.strip_prefix("rust").or(block.strip_prefix("ftl"))).collect();

    assert!(examples.len() > 10);
    assert_eq!(
        Vec::from_iter(examples.into_iter().filter(|example| !source.contains(&without_spacing(example)))),
        [""; 0]
    );
}
