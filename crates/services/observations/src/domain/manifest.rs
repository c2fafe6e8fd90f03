//! The list of a load's files, as `sha256sum` prints it.

use contracts::Invalid;
use contracts::ids::Sha256;
use std::collections::HashSet;

/// An upload can have no longer name.
const LONGEST_NAME: usize = 200;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Listed {
    pub(crate) sha256: Sha256,
    pub(crate) name: String,
}

fn listed(line: &str) -> Option<Listed> {
    let (sha256, name) = line.split_once(' ')?;
    let name = name.strip_prefix([' ', '*']).unwrap_or(name).trim();
    let is_a_hash = sha256.len() == 64 && sha256.bytes().all(|digit| digit.is_ascii_hexdigit());
    let is_a_name = (1..=LONGEST_NAME).contains(&name.chars().count()) && !name.contains(char::is_control);
    (is_a_hash && is_a_name).then(|| Listed { sha256: sha256.to_lowercase().into(), name: name.into() })
}

pub(crate) fn read(text: &str) -> Result<Vec<Listed>, Invalid> {
    let mut files = Vec::new();
    let mut seen = HashSet::new();
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let fault = |cause: &str| Invalid::new("manifest", format!("line {number} {cause}"));
        let file =
            listed(line).ok_or_else(|| fault("is not a SHA-256, two spaces and a name of up to 200 characters"))?;
        if !seen.insert(file.clone()) {
            return Err(fault("lists a file again"));
        }
        files.push(file);
    }
    if files.is_empty() {
        return Err(Invalid::new("manifest", "lists no file"));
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
