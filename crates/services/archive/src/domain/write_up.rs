//! References, a DOI, a discussion and recommendations, which are added to a record after its verdict.

use contracts::{Invalid, NewWriteUp, WriteUp};
use phrasebook::phrase;

/// What people paste in front of a DOI.
const PREFIXES: [&str; 5] = ["https://", "http://", "dx.", "doi.org/", "doi:"];

/// ISO 26324: "10.", a registrant's number, a slash and a suffix.
fn doi(text: &str) -> Result<String, Invalid> {
    let mut doi = text.trim();
    for prefix in PREFIXES {
        if doi.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix)) {
            doi = doi[prefix.len()..].trim_start();
        }
    }
    let has_the_shape =
        doi.strip_prefix("10.").and_then(|rest| rest.split_once('/')).is_some_and(|(number, suffix)| {
            let is_a_number = number.len() >= 4 && number.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
            is_a_number && !suffix.is_empty() && !suffix.contains(char::is_whitespace)
        });
    if !has_the_shape && !text.trim().is_empty() {
        return Err(Invalid::new("doi", phrase!("not-a-doi")));
    }
    Ok(doi.into())
}

/// Without its time.
pub(crate) fn admit(new: NewWriteUp) -> Result<WriteUp, Invalid> {
    let one_line = |text: &String| Vec::from_iter(text.split_whitespace()).join(" ");
    let mut reported_with = new.reported_with;
    reported_with.retain(|other| *other != new.id);
    reported_with.sort();
    reported_with.dedup();
    Ok(WriteUp {
        title: new.title.trim().into(),
        doi: doi(&new.doi)?,
        references: new.references.iter().map(one_line).filter(|reference| !reference.is_empty()).collect(),
        discussion: new.discussion.trim().into(),
        recommendations: new.recommendations.trim().into(),
        reported_with,
        written_at: String::new(),
    })
}

pub(crate) fn say_the_same(one: &WriteUp, other: &WriteUp) -> bool {
    WriteUp { written_at: other.written_at.clone(), ..one.clone() } == *other
}

/// The write-up of `id` as its `companion` has it.
pub(crate) fn for_companion(write_up: &WriteUp, id: &str, companion: &str) -> WriteUp {
    let others = write_up.reported_with.iter().filter(|other| *other != companion).cloned();
    let mut reported_with: Vec<String> = others.chain([id.into()]).collect();
    reported_with.sort();
    WriteUp { reported_with, ..write_up.clone() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_doi_is_kept_bare_however_it_is_pasted() {
        for pasted in ["10.1002/joc.6132", " DOI: 10.1002/joc.6132", "https://dx.doi.org/10.1002/joc.6132"] {
            assert_eq!(doi(pasted).unwrap(), "10.1002/joc.6132");
        }
        for wrong in
            ["joc.6132", "10.1002", "10.1002/", "10.1002/joc 6132", "https://", "https://example.org/10.1002/a"]
        {
            assert!(doi(wrong).is_err(), "{wrong}");
        }
    }
}
