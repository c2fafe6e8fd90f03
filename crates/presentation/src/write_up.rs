//! What the rapporteur has added to a record after its verdict.

use maud::{Markup, html};

/// The address that a word of a reference stands for, if it is a DOI or an address itself.
fn address(word: &str) -> Option<String> {
    if word.starts_with("https://") || word.starts_with("http://") {
        return Some(word.into());
    }
    let (prefix, doi) = word.split_once(':')?;
    (prefix.eq_ignore_ascii_case("doi") && doi.starts_with("10.")).then(|| doi_address(doi))
}

fn doi_address(doi: &str) -> String {
    format!("https://doi.org/{}", doi.replace('%', "%25").replace('#', "%23").replace('?', "%3F"))
}

pub fn doi(doi: &str) -> Markup {
    html! { a href=(doi_address(doi)) rel="nofollow noreferrer" translate="no" { "doi:" (doi) } }
}

/// A DOI may have brackets of its own.
fn without_punctuation(word: &str) -> &str {
    let bare = word.trim_end_matches([' ', '.', ',', ';']);
    if bare.contains('(') { bare } else { bare.trim_end_matches(')') }
}

/// A user's text, in which DOIs and addresses are links.
pub fn with_links(text: &str) -> Markup {
    html! {
        @for piece in text.split_inclusive(' ') {
            @let word = without_punctuation(piece);
            @if let Some(address) = address(word) {
                a href=(address) rel="nofollow noreferrer" { (word) } (&piece[word.len()..])
            } @else {
                (piece)
            }
        }
    }
}

pub fn references(references: &[String]) -> Markup {
    html! { ol.source { @for reference in references { li { (with_links(reference)) } } } }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_doi_or_a_web_address_becomes_a_link() {
        let shown = with_links("<b> javascript:x doi:10.1002/a#b).").into_string();
        assert_eq!(
            shown,
            "&lt;b&gt; javascript:x <a href=\"https://doi.org/10.1002/a%23b\" rel=\"nofollow noreferrer\">doi:10.1002/a#b</a>)."
        );
    }
}
