//! The list of a load's files, as `sha256sum` prints it.

use contracts::Invalid;
use contracts::ids::Sha256;
use phrasebook::phrase;
use std::collections::HashSet;

/// An upload can have no longer name.
const LONGEST_NAME: usize = 200;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct ListedFile {
    pub(crate) sha256: Sha256,
    pub(crate) name: String,
}

fn listed(line: &str) -> Option<ListedFile> {
    let (sha256, name) = line.split_once(' ')?;
    let name = name.strip_prefix([' ', '*']).unwrap_or(name).trim();
    let is_a_hash = sha256.len() == 64 && sha256.bytes().all(|digit| digit.is_ascii_hexdigit());
    let is_a_name = (1..=LONGEST_NAME).contains(&name.chars().count()) && !name.contains(char::is_control);
    (is_a_hash && is_a_name).then(|| ListedFile { sha256: sha256.to_lowercase().into(), name: name.into() })
}

pub(crate) fn read(text: &str) -> Result<Vec<ListedFile>, Invalid> {
    let mut files = Vec::new();
    let mut seen = HashSet::new();
    for (number, line) in (1_usize..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let Some(file) = listed(line) else {
            let cause = phrase!("manifest-line-malformed", line = number, longest = LONGEST_NAME);
            return Err(Invalid::new("manifest", cause));
        };
        if !seen.insert(file.clone()) {
            return Err(Invalid::new("manifest", phrase!("manifest-repeats-file", line = number)));
        }
        files.push(file);
    }
    if files.is_empty() {
        return Err(Invalid::new("manifest", phrase!("manifest-empty")));
    }
    Ok(files)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_of_sha256sums_styles_are_read_and_anything_else_names_its_line() {
        let hash = "AB".repeat(32);
        let files = read(&format!("{hash}  a b.csv\n\n{hash} *c.dly\n")).unwrap();
        assert_eq!(Vec::from_iter(files.iter().map(|file| file.name.as_str())), ["a b.csv", "c.dly"]);
        assert_eq!(files[0].sha256.as_str(), "ab".repeat(32));
        assert!(read(&format!("{hash}  a.csv\nb.csv")).unwrap_err().cause.english().starts_with("line 2"));
    }
}
